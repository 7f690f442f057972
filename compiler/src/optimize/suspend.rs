//! Runs handler clauses in place.
//!
//! A clause starts with `k = suspend()`. Until something needs `k` as a value, the clause can as
//! well run under its mask, on top of the frames that `k` stands for:
//!
//! ```text
//! k = suspend(); x = f(); resume(k); return x     =>     x = f(); unmask(); return x
//! k = suspend(); raise e                          =>     discard(); raise e
//! ```

use rustc_hash::FxHashSet;

use super::ssa;
use crate::ir::{Atom, Exit, Function, Label, Op, Repr, Stmt, Var, graph, liveness};
use crate::primitive::Control;

pub fn delay(function: &mut Function) -> bool {
    let suspends: Vec<Stmt> =
        function.stmts().filter(|stmt| stmt.op == Op::control(Control::Suspend)).cloned().collect();
    if suspends.is_empty() {
        return false;
    }
    let vars: FxHashSet<Var> = suspends.iter().map(|stmt| stmt.var).collect();
    let live_in = liveness::live_in(function, |var| vars.contains(&var));
    // A clause that only ever keeps its continuation gains nothing by waiting.
    let resumed: FxHashSet<Atom> =
        function.stmts().filter(|stmt| stmt.op == Op::control(Control::Resume)).map(|stmt| stmt.args[0]).collect();
    for suspend in &suspends {
        let clause = Clause { suspend, live_in: &live_in, is_resumed: resumed.contains(&Atom::Var(suspend.var)) };
        clause.delay(function);
    }
    ssa::repair(function, &vars);
    true
}

struct Clause<'a> {
    suspend: &'a Stmt,
    live_in: &'a [Vec<Var>],
    is_resumed: bool,
}

impl Clause<'_> {
    fn delay(&self, function: &mut Function) {
        let starts =
            graph::pending_after(function, self.suspend.var, |label, start| self.rewrite(function, label, start).1);
        for label in (0..starts.len()).map(Label::new) {
            let (mut stmts, in_place) = self.rewrite(function, label, starts[label.index()]);
            if in_place && matches!(function.block(label).exit, Exit::Jump(target, _) if !starts[target.index()]) {
                stmts.push(self.suspend.clone());
            }
            for stmt in
                stmts.iter_mut().filter(|stmt| stmt.op == Op::control(Control::Discard) && stmt.var == self.suspend.var)
            {
                stmt.var = function.add_temporary(Repr::Value);
            }
            function.block_mut(label).stmts = stmts;
        }
    }

    /// A block's new statements, and whether the frames are still in place at its end.
    fn rewrite(&self, function: &Function, label: Label, mut in_place: bool) -> (Vec<Stmt>, bool) {
        let (block, k) = (function.block(label), Atom::Var(self.suspend.var));
        let is_live_out = block.exit.args().contains(&k)
            || block.exit.successors().iter().any(|next| self.live_in[next.index()].contains(&self.suspend.var));
        let last_use = block.stmts.iter().rposition(|stmt| stmt.args.contains(&k));
        let is_needed = |from: usize| is_live_out || last_use.is_some_and(|last| last >= from);
        let discard = Stmt { op: Op::control(Control::Discard), ..self.suspend.clone() };
        let mut stmts = Vec::new();
        for (index, stmt) in block.stmts.iter().enumerate() {
            if stmt.var == self.suspend.var {
                in_place = true;
                continue;
            }
            if !in_place {
                stmts.push(stmt.clone());
                continue;
            }
            let masked = |op: Control, arg: Atom| Stmt { op: Op::control(op), args: vec![arg], ..stmt.clone() };
            match (stmt.op, &stmt.args[..]) {
                _ if !is_needed(index) => {
                    stmts.extend([discard.clone(), stmt.clone()]);
                    in_place = false;
                }
                (op, &[of]) if op == Op::control(Control::IsSpent) && of == k => {
                    stmts.push(masked(Control::IsMaskSpent, Atom::UNIT))
                }
                (op, &[of, handler]) if op == Op::control(Control::SetHandler) && of == k && handler != k => {
                    stmts.push(masked(Control::SetMaskedHandler, handler));
                }
                (op, &[of]) if op == Op::control(Control::Resume) && of == k && !is_needed(index + 1) => {
                    stmts.push(masked(Control::Unmask, Atom::UNIT));
                    in_place = false;
                }
                (op, args) if args.contains(&k) || op.as_control().is_some() && !is_about_suspension(op) => {
                    stmts.extend([self.suspend.clone(), stmt.clone()]);
                    in_place = false;
                }
                _ => stmts.push(stmt.clone()),
            }
        }
        let must_suspend = block.exit.args().contains(&k) || !self.is_resumed && block.call().is_some();
        if in_place && (!is_live_out || must_suspend) {
            stmts.push(if is_live_out { self.suspend.clone() } else { discard });
            in_place = false;
        }
        (stmts, in_place)
    }
}

/// Whether a control operation leaves the stack alone and gives no position in it.
fn is_about_suspension(op: Op) -> bool {
    matches!(op.as_control(), Some(Control::IsSpent | Control::SetHandler | Control::Clone | Control::Spend))
}
