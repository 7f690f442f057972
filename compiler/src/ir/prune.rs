//! Drops the functions, statics and phrases that a run cannot need, and renumbers the rest.

use super::{Atom, Exit, Function, FunctionId, GlobalId, Op, Phrase, Program, Static, StaticId, Statics, graph};

#[derive(Clone, Copy)]
enum Item {
    Function(FunctionId),
    Static(StaticId),
    Global(GlobalId),
}

fn items_in(function: &Function) -> impl Iterator<Item = Item> {
    let named = function.stmts().filter_map(|stmt| match stmt.op {
        Op::Global(id) => Some(Item::Global(id)),
        op => op.code().map(Item::Function),
    });
    let called = function.calls().filter_map(|call| call.function.map(Item::Function));
    named.chain(called).chain(statics_in(function.blocks.iter().flat_map(|block| block.args())))
}

fn statics_in(atoms: impl Iterator<Item = Atom>) -> impl Iterator<Item = Item> {
    atoms.filter_map(|atom| if let Atom::Static(id) = atom { Some(Item::Static(id)) } else { None })
}

/// Whether a phrase matters only for its result. The library's checks cannot fail at start-up.
fn is_silent(phrase: &Function) -> bool {
    let is_harmless = |op: Op| op.is_droppable() || phrase.about.is_library && matches!(op, Op::Check(_));
    phrase.stmts().all(|stmt| is_harmless(stmt.op))
        && phrase.blocks.iter().all(|block| !matches!(block.exit, Exit::Call(_) | Exit::Raise(..)))
        && !graph::loop_headers(phrase).contains(&true)
}

/// For each item, whether it is needed.
struct Needed {
    functions: Vec<bool>,
    statics: Vec<bool>,
    globals: Vec<bool>,
}

fn find_needed(program: &Program) -> Needed {
    let mut needed = Needed {
        functions: vec![false; program.functions.len()],
        statics: vec![false; program.statics.count()],
        globals: vec![false; program.globals.len()],
    };
    let mut makers = vec![None; program.globals.len()];
    for phrase in &program.phrases {
        phrase.global.into_iter().for_each(|global| makers[global.index()] = Some(phrase.function));
    }
    let mut pending: Vec<Item> =
        program.entry_points().filter(|&id| !is_silent(program.function(id))).map(Item::Function).collect();
    while let Some(item) = pending.pop() {
        let flag = match item {
            Item::Function(id) => &mut needed.functions[id.index()],
            Item::Static(id) => &mut needed.statics[id.index()],
            Item::Global(id) => &mut needed.globals[id.index()],
        };
        if std::mem::replace(flag, true) {
            continue;
        }
        match item {
            Item::Function(id) => pending.extend(items_in(program.function(id))),
            Item::Global(id) => pending.extend(makers[id.index()].map(Item::Function)),
            Item::Static(id) => {
                if let Static::Closure(function, _) = program.statics[id] {
                    pending.push(Item::Function(function));
                }
                pending.extend(statics_in(program.statics[id].fields().iter().copied()));
            }
        }
    }
    needed
}

/// The new number of each needed item.
fn ranks(needed: &[bool]) -> Vec<usize> {
    needed.iter().scan(0, |count, &is_needed| Some(std::mem::replace(count, *count + usize::from(is_needed)))).collect()
}

fn keep<T>(items: Vec<T>, needed: &[bool]) -> Vec<T> {
    items.into_iter().zip(needed).filter_map(|(item, &is_needed)| is_needed.then_some(item)).collect()
}

pub fn prune(program: Program) -> Program {
    let needed = find_needed(&program);
    let (function_ranks, static_ranks, global_ranks) =
        (ranks(&needed.functions), ranks(&needed.statics), ranks(&needed.globals));
    let function = |id: FunctionId| FunctionId::new(function_ranks[id.index()]);
    let global = |id: GlobalId| GlobalId::new(global_ranks[id.index()]);
    let rename_atom = |atom: &mut Atom| {
        if let Atom::Static(id) = atom {
            *id = StaticId::new(static_ranks[id.index()]);
        }
    };

    let mut statics = Statics::default();
    statics.extensions = program.statics.extensions;
    for (_, value) in program.statics.iter().filter(|(id, _)| needed.statics[id.index()]) {
        let mut value = value.clone();
        if let Static::Closure(code, _) = &mut value {
            *code = function(*code);
        }
        if let Static::Closure(_, fields) | Static::Block { fields, .. } = &mut value {
            fields.iter_mut().for_each(rename_atom);
        }
        statics.add_distinct(value);
    }

    let mut functions = keep(program.functions, &needed.functions);
    for block in functions.iter_mut().flat_map(|function| &mut function.blocks) {
        block.args_mut().for_each(rename_atom);
        for stmt in &mut block.stmts {
            match &mut stmt.op {
                Op::Closure(id) | Op::Sibling(id) | Op::HasCode(id) => *id = function(*id),
                Op::Global(id) => *id = global(*id),
                _ => {}
            }
        }
        if let Exit::Call(call) = &mut block.exit {
            call.function = call.function.map(function);
        }
    }

    let phrases =
        program.phrases.iter().filter(|phrase| needed.functions[phrase.function.index()]).map(|phrase| Phrase {
            function: function(phrase.function),
            global: phrase.global.filter(|id| needed.globals[id.index()]).map(global),
        });
    Program {
        functions,
        statics,
        globals: keep(program.globals, &needed.globals),
        phrases: phrases.collect(),
        at_exit: program.at_exit.filter(|id| needed.functions[id.index()]).map(function),
        checked: program.checked,
    }
}
