//! Top-level phrases: what their results are known to be, and moving their data into the executable.

use shiftc_runtime::layout::tag;

use super::Optimizer;
use crate::ir::{Atom, Exit, Function, Op, Phrase, Static};
use crate::primitive::{ArrayKind, Primitive};

impl Optimizer {
    /// Phrases come in order, so a global is settled before any code that reads it is improved.
    /// Says whether the phrase must still run.
    pub(super) fn phrase(&mut self, Phrase { function: id, global }: Phrase) -> bool {
        self.improve(id);
        let mut body = Function::clone(&self.library[id].body);
        if !self.saves && self.make_static(&mut body) {
            body = self.rounds(id, body);
            self.store(id, body);
        }
        let (entry, Some(global)) = (&self.library[id], global) else { return true };
        // An edit of the stack may give the phrase a result that it never returns itself.
        if !(entry.summary.edits_stack || self.multi_shot && entry.summary.may_capture) {
            self.globals[global.index()] = self.result_outline(id, &entry.body.clone());
        }
        let start = &self.library[id].body.blocks[0];
        !(start.stmts.is_empty() && matches!(start.exit, Exit::Return(_)))
    }

    /// A phrase runs once, so the blocks that it makes of constants can be static even if mutable.
    fn make_static(&mut self, phrase: &mut Function) -> bool {
        let [block] = &mut phrase.blocks[..] else { return false };
        if !matches!(block.exit, Exit::Return(_)) || !block.stmts.iter().all(|stmt| stmt.op.is_droppable()) {
            return false;
        }
        let mut constants: Vec<Option<Atom>> = vec![None; phrase.vars.len()];
        for stmt in &mut block.stmts {
            let known = |arg: &Atom| arg.as_var().map_or(Some(*arg), |var| constants[var.index()]);
            let Some(fields) = stmt.args.iter().map(known).collect::<Option<Vec<Atom>>>() else { continue };
            let mut mutable =
                |tag: u16| Some(self.statics.add(Static::Block { tag, fields: fields.clone(), mutable: true }));
            let constant = match stmt.op {
                Op::Primitive(Primitive::Make { layout, mutable: true }) => mutable(layout.tag),
                Op::Primitive(Primitive::MakeFloats { .. } | Primitive::MakeArray { kind: ArrayKind::Float, .. }) => {
                    mutable(tag::FLOAT_ARRAY)
                }
                Op::Primitive(Primitive::MakeArray { .. }) => mutable(0),
                Op::Primitive(Primitive::NewExtension) => Some(self.statics.fresh_extension(fields[0])),
                op => self.statics.construct(op, &fields),
            };
            if let Some(constant) = constant {
                (stmt.op, stmt.args, constants[stmt.var.index()]) =
                    (Op::Primitive(Primitive::Identity), vec![constant], Some(constant));
            }
        }
        constants.iter().any(Option::is_some)
    }
}
