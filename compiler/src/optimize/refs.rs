//! Keeps the fields of a mutable block in variables, when nothing else can see the block.
//!
//! A resumption copies variables but shares blocks, so a block that changes stays a block if it
//! is live across a call that may return twice.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ssa;
use crate::ir::{Atom, Call, Function, Op, Stmt, Var, VarInfo, liveness};
use crate::primitive::Primitive;

const MAX_FIELDS: usize = 16;

/// The field that an operation reads or writes, and the size that it expects of the block.
fn access(op: Op) -> Option<(u32, u32)> {
    match op {
        Op::Primitive(Primitive::Field { layout, index, .. } | Primitive::SetField { layout, index, .. }) => {
            Some((index, layout.size))
        }
        Op::Primitive(Primitive::FloatField { size, index } | Primitive::SetFloatField { size, index }) => {
            Some((index, size))
        }
        _ => None,
    }
}

fn holds_floats(op: Op) -> bool {
    matches!(
        op,
        Op::Primitive(Primitive::MakeFloats { .. } | Primitive::FloatField { .. } | Primitive::SetFloatField { .. })
    )
}

fn private_blocks(function: &Function, may_return_twice: impl Fn(&Call) -> bool) -> FxHashSet<Var> {
    let is_made = |stmt: &&Stmt| {
        matches!(stmt.op, Op::Primitive(Primitive::Make { mutable: true, .. } | Primitive::MakeFloats { .. }))
            && stmt.args.len() <= MAX_FIELDS
    };
    let mut private: FxHashMap<Var, &Stmt> = function.stmts().filter(is_made).map(|stmt| (stmt.var, stmt)).collect();
    let mut changing = FxHashSet::default();
    for block in &function.blocks {
        let mut escaping = block.exit.args().to_vec();
        for stmt in &block.stmts {
            let made = stmt.args.first().and_then(|arg| private.get(&arg.as_var()?));
            let fits = |made: &&&Stmt| {
                access(stmt.op).is_some_and(|(_, size)| size as usize == made.args.len())
                    && holds_floats(stmt.op) == holds_floats(made.op)
            };
            let accessed = made.filter(fits).map(|made| made.var);
            changing.extend(accessed.filter(|_| stmt.args.len() > 1));
            escaping.extend(&stmt.args[usize::from(accessed.is_some())..]);
        }
        escaping.into_iter().filter_map(Atom::as_var).for_each(|var| _ = private.remove(&var));
    }
    changing.retain(|var| private.contains_key(var));
    if !changing.is_empty() {
        let live_in = liveness::live_in(function, |var| changing.contains(&var));
        for call in function.calls().filter(|call| may_return_twice(call)) {
            let live = call.next.into_iter().chain(call.handler).flat_map(|label| &live_in[label.index()]);
            live.for_each(|var| _ = private.remove(var));
        }
    }
    private.into_keys().collect()
}

pub fn unbox(function: &mut Function, may_return_twice: impl Fn(&Call) -> bool) -> bool {
    let private = private_blocks(function, may_return_twice);
    if private.is_empty() {
        return false;
    }
    let mut fields: FxHashMap<Var, Vec<Var>> = FxHashMap::default();
    for index in 0..function.blocks.len() {
        let mut stmts = Vec::new();
        for stmt in std::mem::take(&mut function.blocks[index].stmts) {
            let copy = |var: Var, value: Atom| Stmt {
                var,
                op: Op::Primitive(Primitive::Identity),
                args: vec![value],
                span: stmt.span,
            };
            if private.contains(&stmt.var) {
                let name = function.vars[stmt.var.index()].name.clone();
                let vars: Vec<Var> = stmt
                    .args
                    .iter()
                    .map(|&arg| function.add_var(VarInfo { name: name.clone(), repr: function.repr(arg) }))
                    .collect();
                stmts.extend(vars.iter().zip(&stmt.args).map(|(&var, &value)| copy(var, value)));
                fields.insert(stmt.var, vars);
                continue;
            }
            let field =
                access(stmt.op).and_then(|(index, _)| Some(fields.get(&stmt.args[0].as_var()?)?[index as usize]));
            match (field, stmt.args.get(1)) {
                (Some(field), Some(&value)) => stmts.extend([copy(field, value), copy(stmt.var, Atom::UNIT)]),
                (Some(field), None) => stmts.push(copy(stmt.var, Atom::Var(field))),
                (None, _) => stmts.push(stmt),
            }
        }
        function.blocks[index].stmts = stmts;
    }
    ssa::repair(function, &fields.into_values().flatten().collect());
    super::clean::forward_copies(function);
    true
}
