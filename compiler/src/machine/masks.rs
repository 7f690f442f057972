//! Pushes a handler's mask only when something could tell.
//!
//! A handler starts with `mask(h)`, but only a call, a raise or another control operation sees
//! the mask. Most clauses pop it before any of those, and then neither need happen:
//!
//! ```text
//! mask(h); unmask()        =>   nothing
//! mask(h); discard()       =>   pop(h)
//! mask(h); k = suspend()   =>   frames = take(h); k = [frames, data(h)]; pop(h)
//! ```

use shiftc_runtime::layout::tag;

use crate::ir::{Atom, Exit, Function, Label, Op, Stmt, graph};
use crate::primitive::{Control, Layout, Primitive};

pub fn postpone(function: &mut Function) {
    let masks: Vec<Stmt> = function.stmts().filter(|stmt| stmt.op == Op::control(Control::Mask)).cloned().collect();
    for mask in &masks {
        let is_pending = graph::pending_after(function, mask.var, |label, at_start| {
            let block = function.block(label);
            let follow = |is_pending: bool, stmt: &Stmt| stmt.var == mask.var || is_pending && !settles(stmt.op);
            block.stmts.iter().fold(at_start, follow) && matches!(block.exit, Exit::Jump(..) | Exit::Switch { .. })
        });
        (0..is_pending.len()).for_each(|index| rewrite(function, Label::new(index), mask, &is_pending));
    }
}

/// Whether the mask cannot wait past an operation.
fn settles(op: Op) -> bool {
    let can_wait = |control| {
        matches!(control, Control::IsSpent | Control::IsMaskSpent | Control::SetHandler | Control::SetMaskedHandler)
    };
    matches!(op, Op::Primitive(Primitive::Control(control)) if !can_wait(control))
}

fn rewrite(function: &mut Function, label: Label, mask: &Stmt, starts_pending: &[bool]) {
    let (handler, mut is_pending) = (mask.args[0], starts_pending[label.index()]);
    let push = |function: &mut Function, control| function.push(label, Op::control(control), vec![handler], mask.span);
    for stmt in std::mem::take(&mut function.block_mut(label).stmts) {
        if stmt.var == mask.var {
            is_pending = true;
            continue;
        }
        let copy = |value: Atom| Stmt { op: Op::Primitive(Primitive::Identity), args: vec![value], ..stmt };
        let replacement = match stmt.op {
            Op::Primitive(Primitive::Control(control)) if is_pending => match control {
                Control::Unmask => copy(handler),
                Control::IsMaskSpent => copy(Atom::bool(false)),
                Control::SetMaskedHandler => {
                    Stmt { op: Op::control(Control::SetData), args: vec![handler, stmt.args[0]], ..stmt }
                }
                Control::Discard => copy(push(function, Control::Pop)),
                Control::Suspend => {
                    let args = vec![push(function, Control::Take), push(function, Control::Data)];
                    push(function, Control::Pop);
                    let layout = Layout { tag: tag::SUSPENSION, size: 2 };
                    Stmt { op: Op::Primitive(Primitive::Make { layout, mutable: true }), args, ..stmt }
                }
                _ => {
                    if settles(stmt.op) {
                        push(function, Control::Mask);
                    }
                    stmt.clone()
                }
            },
            _ => stmt.clone(),
        };
        is_pending &= !settles(stmt.op);
        function.block_mut(label).stmts.push(replacement);
    }
    let exit = &function.block(label).exit;
    let waits =
        matches!(exit, Exit::Switch { .. }) || matches!(exit, Exit::Jump(target, _) if starts_pending[target.index()]);
    if is_pending && !waits {
        push(function, Control::Mask);
    }
}
