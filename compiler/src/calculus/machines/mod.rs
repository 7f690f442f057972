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
use crate::source::Span;

/// The memory, in bytes, that a run may use. Nothing is freed before it ends.
const MAX_MEMORY: usize = 256 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Machine {
    Vm,
    Abstract,
    Zinc,
    Prompts,
}

/// One state of a machine, printed.
pub struct Step {
    /// One for each of the machine's columns.
    pub cells: Vec<String>,
    /// The name and contents of the continuation that was captured on the way to this state.
    pub captured: Option<(String, String)>,
}

#[derive(Debug)]
pub enum Ending {
    /// The printed value.
    Result(String),
    Stuck(Diagnostic),
    Unfinished,
}

/// The steps of a machine, made as they are asked for.
pub struct Run<'a> {
    /// Gives the current state, and how the run ends if that state is the last.
    advance: Box<dyn FnMut() -> (Step, Ending) + 'a>,
    /// The steps that may still follow the next state, if there may be one.
    steps_left: Option<usize>,
    pub ending: Ending,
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

    /// Runs the closed term `expr` for at most `steps` steps, cutting each cell to `width` characters.
    pub fn start<'a>(
        self,
        expr: &'a Expr<'a>,
        arena: &'a Bump,
        width: usize,
        steps: usize,
    ) -> Result<Run<'a>, Diagnostic> {
        self.admit(expr)?;
        let store = Store::new(arena, width);
        Ok(match self {
            Machine::Vm => Run::new(vm::start(expr, &store), store, steps, expr.span),
            Machine::Abstract => Run::new(abstract_machine::start(expr), store, steps, expr.span),
            Machine::Zinc => Run::new(zinc::start(expr, &store), store, steps, expr.span),
            Machine::Prompts => Run::new(prompts::start(expr, &store), store, steps, expr.span),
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

impl<'a> Run<'a> {
    fn new(mut state: impl State<'a>, store: Store<'a>, steps: usize, span: Span) -> Run<'a> {
        let advance = move || {
            let mut step = Step { cells: Vec::new(), captured: store.take_captured() };
            state.show(&mut |component| step.cells.push(abbreviated(component, store.width)));
            let ending = match state.step(&store) {
                Err(error) => Ending::Stuck(error),
                Ok(Next::Done(value)) => Ending::Result(value.to_string()),
                Ok(Next::State(_)) if store.arena.allocated_bytes() > MAX_MEMORY => {
                    Ending::Stuck(Diagnostic::error(span, "the machine is out of memory").with_hint("use `shiftc run`"))
                }
                Ok(Next::State(next)) => {
                    state = next;
                    Ending::Unfinished
                }
            };
            (step, ending)
        };
        Run { advance: Box::new(advance), steps_left: Some(steps), ending: Ending::Unfinished }
    }
}

impl Iterator for Run<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let left = self.steps_left?;
        let (step, ending) = (self.advance)();
        self.steps_left = left.checked_sub(1).filter(|_| matches!(ending, Ending::Unfinished));
        self.ending = ending;
        Some(step)
    }
}
