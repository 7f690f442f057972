//! The optimiser: from the intermediate language to itself.
//!
//! Functions are improved on demand, callees first, so library code that a program never reaches
//! costs nothing. An improved body is what callers inline or specialise. Last, each function that
//! the program still needs is finished with the passes that would hinder those.

mod base_case;
mod checks;
mod clean;
mod delimiters;
mod environments;
mod finish;
mod handlers;
mod library;
mod loops;
mod outline;
mod phrases;
mod product;
mod refs;
mod simplify;
mod sink;
mod split;
mod ssa;
mod summary;
mod suspend;
mod thread;
mod unbox;

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::ir::{self, Function, FunctionId, Program};
use crate::primitive::{Control, Primitive};
use crate::source::FileId;
use library::{Library, State};
use outline::Outline;
use simplify::Stage;

/// A round that changes nothing ends the work sooner.
const MAX_ROUNDS: usize = 8;

/// `level` is from 0, which changes nothing, to 3.
pub fn optimize(program: Program, level: u8) -> Program {
    let saves = can_save(&program);
    let mut program = each_function(program, level);
    if level >= 2 {
        if !saves {
            program = environments::flatten(program);
        }
        program = delimiters::remove_idle(handlers::inline_clauses(program, level), level);
        // A saved value may come back as anything, and run any code.
        if program.checked && !program.stmts().any(|stmt| stmt.op.marshals()) {
            checks::remove_needless(&mut program);
        }
    }
    if cfg!(debug_assertions) {
        ir::check(&program);
    }
    program
}

/// The passes that come before those on the whole program.
pub fn each_function(mut program: Program, level: u8) -> Program {
    if level == 0 {
        return program;
    }
    let mut optimizer = Optimizer::new(&mut program, level);
    program.phrases.retain(|&phrase| optimizer.phrase(phrase));
    optimizer.finish(&mut program);
    ir::prune(program)
}

fn can_save(program: &Program) -> bool {
    Primitive::named("marshal").is_some_and(|primitive| program.uses(primitive))
}

struct Optimizer {
    library: Library,
    statics: ir::Statics,
    /// What is known of each phrase's result.
    globals: Vec<Outline>,
    level: u8,
    checked: bool,
    /// Whether a call can return twice, or a phrase be answered for by a control operator.
    multi_shot: bool,
    user_files: FxHashSet<FileId>,
    /// Whether frames can be saved. A top-level value that they hold is saved by name but its
    /// parts are copied, so it must stay a global, and not be taken apart ahead of a capture.
    saves: bool,
}

/// Says whether it changed the function.
type Pass<'a> = &'a dyn Fn(&mut Function) -> bool;

/// Checks the invariants in debug builds, and gives `changed` back.
fn verified(function: &Function, pass: &str, changed: bool) -> bool {
    if cfg!(debug_assertions) && changed {
        ir::check_function(function, pass);
    }
    changed
}

impl Optimizer {
    fn new(program: &mut Program, level: u8) -> Optimizer {
        let copies_frames = [Control::Take, Control::Clone].map(Primitive::Control);
        let users = program.functions.iter().filter(|function| !function.about.is_library);
        let saves = can_save(program);
        Optimizer {
            user_files: users.map(|function| function.about.span.file).collect(),
            saves,
            multi_shot: saves || copies_frames.into_iter().any(|primitive| program.uses(primitive)),
            library: Library::new(std::mem::take(&mut program.functions)),
            statics: std::mem::take(&mut program.statics),
            globals: vec![Outline::Unknown; program.globals.len()],
            level,
            checked: program.checked,
        }
    }

    /// A finished program's functions, to work on again.
    fn resume(program: &mut Program, level: u8) -> Optimizer {
        let mut optimizer = Optimizer::new(program, level);
        optimizer.library.settle_all();
        optimizer
    }

    /// Improves again the functions that a pass has changed, and gives the program its own back.
    fn revise(mut self, changed: Vec<FunctionId>, program: &mut Program) {
        for id in changed {
            let body = self.rounds(id, Function::clone(&self.library[id].body));
            self.store(id, body);
        }
        let finished = |id: FunctionId| {
            let mut body = Function::clone(&self.library[id].body);
            sink::allocations(&mut body);
            body
        };
        program.functions = self.library.ids().map(finished).collect();
        program.statics = self.statics;
    }

    /// Improves a function, unless that is done or under way.
    fn improve(&mut self, id: FunctionId) {
        if self.library[id].state != State::Waiting {
            return;
        }
        let source = self.library[id].origin.unwrap_or(id);
        if source != id {
            self.improve(source);
        }
        let mut body = Function::clone(&self.library[source].body);
        self.library[id].state = State::Running;
        if source == id && loops::from_tail_calls(&mut body, id) {
            clean::clean(&mut body);
        }
        let body = self.rounds(id, body);
        self.store(id, body);
        if let Some(worker) = self.split(id) {
            let body = self.rounds(worker, Function::clone(&self.library[worker].body));
            self.store(worker, body);
            self.store(id, Function::clone(&self.library[id].body));
        }
    }

    fn store(&mut self, id: FunctionId, body: Function) {
        let summary = self.library.summarise(id, &body);
        let entry = &mut self.library[id];
        (entry.body, entry.summary, entry.state) = (Rc::new(body), summary, State::Done);
    }

    /// Simplifies until the passes that make work for the simplifier find none.
    fn rounds(&mut self, id: FunctionId, mut body: Function) -> Function {
        for round in 1.. {
            body = self.simplify(id, &body, Stage::Improve);
            let mut changed = clean::clean(&mut body);
            verified(&body, "simplify", true);
            if round == MAX_ROUNDS {
                break;
            }
            let captures = body.edits_stack() || body.calls().any(|call| self.library.may_capture(id, call));
            let may_return_twice = |call: &ir::Call| {
                self.multi_shot && (self.library.may_capture(id, call) || captures && call.function == Some(id))
            };
            let passes: [(&str, Pass); 4] = [
                ("loops", &|body| loops::from_tail_calls(body, id)),
                ("refs", &|body| refs::unbox(body, may_return_twice)),
                ("unbox", &|body| unbox::parameters(body, &self.statics, self.saves && captures)),
                ("thread", &|body| thread::jumps(body)),
            ];
            for (name, pass) in passes {
                if pass(&mut body) {
                    clean::clean(&mut body);
                    changed = verified(&body, name, true);
                }
            }
            if !changed {
                break;
            }
        }
        body
    }
}
