//! Makes closures hold what their code reads, and nothing else.
//!
//! Specialisation leaves closures that hold a function only for the values inside it, or hold one
//! that they no longer use. With the whole program in view, every reader of a closure is known:
//!
//! ```text
//! f = closure f(x); g = closure g(f, unused)     =>     g = closure g(x)
//! in g: captured 0(captured 0(self))             =>     in g: captured 0(self)
//! ```

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::clean;
use super::product::Product;
use crate::ir::{self, Atom, Function, FunctionId, Op, Program, Static, Statics, Stmt};
use crate::primitive::Primitive;

/// Each round opens one more level of nesting.
const MAX_ROUNDS: usize = 4;
/// Copying more parts of a captured block than this would cost more than reading them through it.
const MAX_PARTS: usize = 4;
const MAX_SIZE: usize = 16;

/// An environment, and an index in it.
type Slot = (u32, u32);

/// What can be taken apart.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Whole {
    Closure(u32),
    Tuple(Product),
}

pub fn flatten(mut program: Program) -> Program {
    for _ in 0..MAX_ROUNDS {
        separate(&mut program);
        let changed = add_parts(&mut program) | drop_unread(&mut program);
        if !changed {
            break;
        }
        program = ir::prune(program);
        make_constants(&mut program);
    }
    ir::prune(program)
}

fn slot_of(op: Op) -> Option<Slot> {
    if let Op::Captured { environment, index } = op { Some((environment, index)) } else { None }
}

fn projection(op: Op) -> Option<(Whole, u32)> {
    match op {
        Op::Captured { environment, index } => Some((Whole::Closure(environment), index)),
        Op::Primitive(Primitive::Field { layout, index, mutable: false }) => {
            Some((Whole::Tuple(Product::Tuple(layout)), index))
        }
        _ => None,
    }
}

fn environments(program: &Program) -> Vec<u32> {
    program.functions.iter().map(|function| function.about.environment.id).collect()
}

/// The environments that some code reads from a closure that may be of another function.
fn shared(program: &Program) -> FxHashSet<u32> {
    let (mut shared, codes) = (FxHashSet::default(), program.closure_codes());
    for (id, function) in program.numbered() {
        let own = function.params().first().filter(|_| codes.contains(&id)).map(|&param| Atom::Var(param));
        for stmt in function.stmts() {
            match stmt.op {
                Op::Captured { environment, .. } if Some(stmt.args[0]) != own => _ = shared.insert(environment),
                Op::Sibling(code) => _ = shared.insert(program.function(code).about.environment.id),
                _ => {}
            }
        }
        let definitions = function.definitions();
        for call in function.calls() {
            let Some(callee) = call.function.filter(|callee| codes.contains(callee)) else { continue };
            let code = if Some(call.args[0]) == own {
                Some(id)
            } else {
                ir::closure_code(call.args[0], &definitions, &program.statics)
            };
            shared.extend((code != Some(callee)).then_some(program.function(callee).about.environment.id));
        }
    }
    shared
}

/// Gives an environment of its own to each function that is the only reader of its closures.
fn separate(program: &mut Program) {
    let shared = shared(program);
    let mut numbers: FxHashMap<(u32, Option<usize>), u32> = FxHashMap::default();
    for (index, function) in program.functions.iter_mut().enumerate() {
        let mut renumber = |old: &mut u32| {
            let next = numbers.len() as u32;
            *old = *numbers.entry((*old, (!shared.contains(old)).then_some(index))).or_insert(next);
        };
        renumber(&mut function.about.environment.id);
        for stmt in function.blocks.iter_mut().flat_map(|block| &mut block.stmts) {
            if let Op::Captured { environment, .. } = &mut stmt.op {
                renumber(environment);
            }
        }
    }
}

/// The slots whose values are only taken apart, with the parts that are read.
fn only_projected(program: &Program) -> FxHashMap<Slot, (Whole, BTreeSet<u32>)> {
    let (mut projected, mut escaping) = (FxHashMap::default(), FxHashSet::default());
    for function in &program.functions {
        let definitions = function.definitions();
        let read_from = |atom: &Atom| slot_of(definitions[atom.as_var()?.index()]?.op);
        for stmt in function.stmts() {
            for slot in stmt.args.iter().filter_map(read_from) {
                let fits = projection(stmt.op).is_some_and(|(whole, index)| {
                    let (known, parts) = projected.entry(slot).or_insert((whole, BTreeSet::new()));
                    parts.insert(index);
                    *known == whole
                });
                escaping.extend((!fits).then_some(slot));
            }
        }
        escaping.extend(function.blocks.iter().flat_map(|block| block.exit.args()).filter_map(read_from));
    }
    projected.retain(|slot, (_, parts)| !escaping.contains(slot) && parts.len() <= MAX_PARTS);
    projected
}

/// The values of a closure or an immutable block whose making is in view.
fn contents<'a>(
    value: Atom,
    definitions: &[Option<&'a Stmt>],
    statics: &'a Statics,
    environments: &[u32],
) -> Option<(Whole, &'a [Atom])> {
    let made = value.as_var().and_then(|var| definitions[var.index()]);
    let whole = match (ir::closure_code(value, definitions, statics), made) {
        (Some(_), Some(Stmt { op: Op::Sibling(_), .. })) => return None,
        (Some(code), _) => Whole::Closure(environments[code.index()]),
        (None, Some(stmt)) => Whole::Tuple(Product::made_by(stmt)?),
        (None, None) => Whole::Tuple(Product::of_constant(value, statics)?),
    };
    Some((whole, if let Atom::Static(id) = value { statics[id].fields() } else { &made?.args }))
}

/// Calls `visit` with each making of a closure, in order, and the definitions around it.
fn each_closure<'a>(program: &'a Program, mut visit: impl FnMut(FunctionId, &'a [Atom], &[Option<&'a Stmt>])) {
    for function in &program.functions {
        let definitions = function.definitions();
        for stmt in function.stmts() {
            if let Op::Closure(code) = stmt.op {
                visit(code, &stmt.args, &definitions);
            }
        }
    }
    for (_, value) in program.statics.iter() {
        if let Static::Closure(code, values) = value {
            visit(*code, values, &[]);
        }
    }
}

/// Changes the values of each closure, in the order of `each_closure`, and its function's size to match.
fn edit_closures(program: &mut Program, mut edit: impl FnMut(FunctionId, &mut Vec<Atom>)) {
    let (environments, mut sizes) = (environments(program), FxHashMap::default());
    let blocks = program.functions.iter_mut().flat_map(|function| &mut function.blocks);
    let made = blocks.flat_map(|block| &mut block.stmts).filter_map(|stmt| match stmt.op {
        Op::Closure(code) => Some((code, &mut stmt.args)),
        _ => None,
    });
    for (code, values) in made.chain(program.statics.closures_mut()) {
        edit(code, values);
        sizes.insert(environments[code.index()], values.len() as u32);
    }
    for ir::Environment { id, size } in program.functions.iter_mut().map(|function| &mut function.about.environment) {
        *size = sizes.get(id).copied().unwrap_or(*size);
    }
}

/// Appends to each environment the parts that are read through it. Older indices stay as they are.
fn add_parts(program: &mut Program) -> bool {
    let (environments, mut projected) = (environments(program), only_projected(program));
    let mut sizes = FxHashMap::default();
    each_closure(program, |code, values, definitions| {
        let environment = environments[code.index()];
        sizes.insert(environment, values.len());
        for (index, &value) in (0..).zip(values) {
            let Some(&(wanted, _)) = projected.get(&(environment, index)) else { continue };
            if contents(value, definitions, &program.statics, &environments).is_none_or(|(whole, _)| whole != wanted) {
                projected.remove(&(environment, index));
            }
        }
    });
    let mut paths: Vec<(Slot, u32)> =
        projected.iter().flat_map(|(&slot, (_, parts))| parts.iter().map(move |&part| (slot, part))).collect();
    paths.sort_unstable();
    let (mut added, mut places) = (FxHashMap::<u32, Vec<(u32, u32)>>::default(), FxHashMap::default());
    for ((environment, index), part) in paths {
        let Some(size) = sizes.get_mut(&environment).filter(|size| **size < MAX_SIZE) else { continue };
        added.entry(environment).or_default().push((index, part));
        places.insert(((environment, index), part), Op::Captured { environment, index: *size as u32 });
        *size += 1;
    }

    let mut additions = Vec::new();
    each_closure(program, |code, values, definitions| {
        let value = |&(index, part): &(u32, u32)| {
            let whole = contents(values[index as usize], definitions, &program.statics, &environments);
            whole.expect("every making was in view").1[part as usize]
        };
        additions.push(added.get(&environments[code.index()]).into_iter().flatten().map(value).collect::<Vec<_>>());
    });
    let mut additions = additions.into_iter();
    edit_closures(program, |_, values| values.extend(additions.next().into_iter().flatten()));
    program.functions.iter_mut().for_each(|function| read_directly(function, &places));
    !places.is_empty()
}

fn read_directly(function: &mut Function, places: &FxHashMap<(Slot, u32), Op>) {
    let reads: FxHashMap<Atom, (Slot, Atom)> =
        function.stmts().filter_map(|stmt| Some((Atom::Var(stmt.var), (slot_of(stmt.op)?, stmt.args[0])))).collect();
    let mut changed = false;
    for stmt in function.blocks.iter_mut().flat_map(|block| &mut block.stmts) {
        if let Some((_, part)) = projection(stmt.op)
            && let Some(&(slot, closure)) = reads.get(&stmt.args[0])
            && let Some(&read) = places.get(&(slot, part))
        {
            (stmt.op, stmt.args[0], changed) = (read, closure, true);
        }
    }
    if changed {
        clean::clean(function);
    }
}

fn drop_unread(program: &mut Program) -> bool {
    let read: BTreeSet<Slot> = program.stmts().filter_map(|stmt| slot_of(stmt.op)).collect();
    let (environments, mut changed) = (environments(program), false);
    edit_closures(program, |code, values| {
        let (before, mut indices) = (values.len(), 0..);
        values.retain(|_| indices.next().is_some_and(|index| read.contains(&(environments[code.index()], index))));
        changed |= values.len() < before;
    });
    if !changed {
        return false;
    }
    let slots: Vec<Slot> = read.into_iter().collect();
    for function in &mut program.functions {
        for stmt in function.blocks.iter_mut().flat_map(|block| &mut block.stmts) {
            if let Op::Captured { environment, index } = &mut stmt.op {
                let rank = |index: u32| slots.partition_point(|&slot| slot < (*environment, index));
                *index = (rank(*index) - rank(0)) as u32;
            }
        }
        clean::clean(function);
    }
    true
}

/// A closure that is left with only constants need not be allocated, nor a block of such closures.
fn make_constants(program: &mut Program) {
    for function in &mut program.functions {
        let mut constants: FxHashMap<Atom, Atom> = FxHashMap::default();
        for block in &mut function.blocks {
            let replace = |constants: &FxHashMap<Atom, Atom>, args: &mut [Atom]| {
                args.iter_mut().for_each(|arg| *arg = constants.get(arg).copied().unwrap_or(*arg));
            };
            block.stmts.retain_mut(|stmt| {
                replace(&constants, &mut stmt.args);
                let constant = program.statics.construct(stmt.op, &stmt.args);
                constants.extend(constant.map(|constant| (Atom::Var(stmt.var), constant)));
                constant.is_none()
            });
            replace(&constants, block.exit.args_mut());
        }
    }
}
