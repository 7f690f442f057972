//! The last passes, on each function that the program still needs.

use rustc_hash::FxHashSet;

use super::outline::Outline;
use super::simplify::Stage;
use super::{Optimizer, base_case, clean, sink, suspend, verified};
use crate::ir::{Atom, Function, FunctionId, Op, Program, Static, StaticId};

impl Optimizer {
    /// Fills in the program's functions and statics. Those that nothing reaches are left empty.
    pub(super) fn finish(mut self, program: &mut Program) {
        let mut finished: Vec<Option<Function>> = Vec::new();
        let mut functions: Vec<FunctionId> = program.entry_points().collect();
        let (mut seen, mut codes) = (FxHashSet::default(), Vec::new());
        while let Some(id) = functions.pop() {
            finished.resize_with(finished.len().max(id.index() + 1), || None);
            if finished[id.index()].is_some() {
                continue;
            }
            let body = finished[id.index()].insert(self.finish_function(id));
            functions.extend(body.calls().filter_map(|call| call.function));
            functions.extend(body.stmts().filter_map(|stmt| stmt.op.code()));
            let mut atoms: Vec<Atom> = body.blocks.iter().flat_map(|block| block.args()).collect();
            while let Some(atom) = atoms.pop() {
                if let Atom::Static(value) = atom
                    && seen.insert(value)
                {
                    atoms.extend(self.statics[value].fields());
                    codes.extend(
                        self.code_of_static(value, id).map(|code| (value, code)).inspect(|pair| functions.push(pair.1)),
                    );
                }
            }
        }
        codes.into_iter().for_each(|(value, code)| self.statics.set_code(value, code));
        finished.resize_with(self.library.next_id().index(), || None);
        let or_empty = |(index, body): (usize, Option<Function>)| {
            body.unwrap_or_else(|| Function::new(self.library[FunctionId::new(index)].body.about.clone()))
        };
        program.functions = finished.into_iter().enumerate().map(or_empty).collect();
        program.statics = self.statics;
    }

    /// A static closure's code, specialised for what it captured.
    fn code_of_static(&mut self, value: StaticId, asker: FunctionId) -> Option<FunctionId> {
        let Static::Closure(code, ref captured) = self.statics[value] else { return None };
        let outline = if captured.is_empty() { Outline::Unknown } else { Outline::Constant(Atom::Static(value)) };
        Some(self.code_for(code, outline, asker))
    }

    /// The code for closures of a function that all look like `closure`.
    pub(super) fn code_for(&mut self, code: FunctionId, closure: Outline, asker: FunctionId) -> FunctionId {
        self.improve(code);
        let mut outlines = vec![Outline::Unknown; self.library[code].outlines.len()];
        if self.is_of_interest(self.library[code].summary.interests[0], &closure) {
            outlines[0] = closure;
        }
        self.library.specialised(code, &outlines, asker)
    }

    fn finish_function(&mut self, id: FunctionId) -> Function {
        self.improve(id);
        let mut body = Function::clone(&self.library[id].body);
        if self.library[id].summary.is_provisional {
            body = self.rounds(id, body);
        }
        let guard = base_case::guard(&body, id).filter(|_| self.level >= 2);
        body = self.simplify(id, &body, Stage::Finish { guard: guard.as_ref() });
        for block in &mut body.blocks {
            block.stmts.retain(|stmt| !matches!(stmt.op, Op::Assume(_)));
        }
        clean::clean(&mut body);
        if suspend::delay(&mut body) {
            clean::clean(&mut body);
            verified(&body, "suspend", true);
        }
        sink::allocations(&mut body);
        verified(&body, "finish", true);
        body
    }
}
