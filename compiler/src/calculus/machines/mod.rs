//! The papers' machines, for `shiftc trace`. Each has the rules of its figure, and the usual
//! ones for constants, operators, `if` and `let rec`.

mod abstract_machine;
mod code;
mod data;
mod prompts;
mod store;
mod vm;
mod zinc;

use std::fmt::Display;

use bumpalo::Bump;

use self::data::Observed;
use self::store::{Store, abbreviated};
use super::tree::{Capture, Expr, Kind};
use crate::diagnostic::Diagnostic;

/// The memory, in bytes, that a run may use. Nothing is freed before it ends.
const MAX_MEMORY: usize = 512 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Machine {
    Vm,
    Abstract,
    Zinc,
    Prompts,
}

/// What a run reports. The last event, and only the last, is not a state.
#[derive(Debug)]
pub enum Event {
    State {
        /// One for each of the machine's columns.
        cells: Vec<String>,
        /// The name and contents of the continuation that the step to this state captured.
        captured: Option<(String, String)>,
    },
    /// The printed value.
    Result(String),
    Stuck(Diagnostic),
}

/// One machine's state and its rules.
trait State<'a>: Copy + 'a {
    fn step(self, store: &Store<'a>) -> Result<Next<'a, Self>, Diagnostic>;

    /// Passes each component to `cell`, in the order of the machine's columns.
    fn show(&self, cell: &mut dyn FnMut(&dyn Display));
}

enum Next<'a, S> {
    State(S),
    Done(Observed<'a>),
}

impl Machine {
    pub const ALL: [Machine; 4] = [Machine::Vm, Machine::Abstract, Machine::Zinc, Machine::Prompts];

    pub fn name(self) -> &'static str {
        match self {
            Machine::Vm => "vm",
            Machine::Abstract => "abstract",
            Machine::Zinc => "zinc",
            Machine::Prompts => "prompts",
        }
    }

    pub fn columns(self) -> &'static [&'static str] {
        match self {
            Machine::Vm => &["code", "stack", "trail", "metacontinuation"],
            Machine::Abstract => &["focus", "environment", "continuation", "stack", "trail", "metacontinuation"],
            Machine::Zinc => &["code", "accumulator", "environment", "arguments", "returns", "dump"],
            Machine::Prompts => &["expression", "context", "prompts"],
        }
    }

    /// Runs the closed term `expr`, cutting each cell to `width` characters.
    pub fn run<'a>(
        self,
        expr: &'a Expr<'a>,
        arena: &'a Bump,
        width: usize,
    ) -> Result<Box<dyn Iterator<Item = Event> + 'a>, Diagnostic> {
        self.admit(expr)?;
        let store = Store::new(arena, width);
        Ok(match self {
            Machine::Vm => Box::new(events(vm::start(expr, &store), store, expr)),
            Machine::Abstract => Box::new(events(abstract_machine::start(expr), store, expr)),
            Machine::Zinc => Box::new(events(zinc::start(expr, &store), store, expr)),
            Machine::Prompts => Box::new(events(prompts::start(expr, &store), store, expr)),
        })
    }

    /// Checks that the machine has every construct in `expr`.
    fn admit(self, expr: &Expr) -> Result<(), Diagnostic> {
        let Some((construct, outside)) = self.first_outside(expr) else { return Ok(()) };
        let error = Diagnostic::error(outside.span, format!("the {} machine has no `{construct}`", self.name()));
        Err(error.with_hint(match Machine::ALL.iter().find(|other| other.first_outside(expr).is_none()) {
            Some(other) => format!("`shiftc trace --machine {}` takes this term", other.name()),
            None => "no one machine has all the operators of this term; `shiftc run` takes it".into(),
        }))
    }

    fn first_outside<'a>(self, expr: &'a Expr<'a>) -> Option<(&'static str, &'a Expr<'a>)> {
        let construct = match expr.kind {
            Kind::Reset(_) if self == Machine::Prompts => "reset",
            Kind::Capture(Capture::Shift, ..) if self == Machine::Prompts => "shift",
            Kind::Capture(capture @ (Capture::Control | Capture::Shift0 | Capture::Control0), ..)
                if matches!(self, Machine::Zinc | Machine::Prompts) =>
            {
                capture.keyword()
            }
            Kind::Try(..) if self != Machine::Zinc => "try",
            Kind::Raise if self != Machine::Zinc => "raise",
            Kind::NewPrompt if self != Machine::Prompts => "newP",
            Kind::Prompted(form, ..) if self != Machine::Prompts => form.keyword(),
            kind => return kind.children().into_iter().find_map(|child| self.first_outside(child)),
        };
        Some((construct, expr))
    }
}

/// The virtual machine's instructions for `expr`, a block to a line.
pub fn vm_listing<'a>(expr: &'a Expr<'a>, arena: &'a Bump) -> Result<String, Diagnostic> {
    Machine::Vm.admit(expr)?;
    Ok(vm::listing(expr, &Store::new(arena, 0)))
}

fn events<'a, S: State<'a>>(start: S, store: Store<'a>, expr: &'a Expr<'a>) -> impl Iterator<Item = Event> + 'a {
    let mut pending = Some(Ok(Next::State(start)));
    std::iter::from_fn(move || {
        Some(match pending.take()? {
            Err(error) => Event::Stuck(error),
            Ok(Next::Done(value)) => Event::Result(value.to_string()),
            Ok(Next::State(_)) if store.arena.allocated_bytes() > MAX_MEMORY => {
                Event::Stuck(Diagnostic::error(expr.span, "the machine is out of memory").with_hint("use `shiftc run`"))
            }
            Ok(Next::State(state)) => {
                let mut cells = Vec::new();
                state.show(&mut |component| cells.push(abbreviated(component, store.width)));
                let captured = store.take_captured();
                pending = Some(state.step(&store));
                Event::State { cells, captured }
            }
        })
    })
}
