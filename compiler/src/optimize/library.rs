//! All functions, as far as they have been improved, and the copies made of them.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::outline::Outline;
use super::summary::Summary;
use crate::ir::{About, Atom, Call, Environment, Exit, Function, FunctionId, Op};
use crate::term::Inline;

/// A copy of a copy of ... this many deep is not specialised again.
const MAX_GENERATION: u32 = 10;
/// Larger functions are not copied.
const MAX_SPECIALISED_SIZE: usize = 1500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Waiting,
    Running,
    Done,
}

pub struct Entry {
    pub body: Rc<Function>,
    pub summary: Summary,
    pub state: State,
    /// The function that it is a specialised copy of.
    pub origin: Option<FunctionId>,
    /// What every caller's arguments are known to be.
    pub outlines: Vec<Outline>,
    pub generation: u32,
    /// How often it has been inlined for being mentioned only once.
    pub moves: u32,
}

pub struct Library {
    entries: Vec<Entry>,
    copies: FxHashMap<(FunctionId, Vec<Outline>), FunctionId>,
    partials: FxHashMap<(FunctionId, usize), FunctionId>,
    /// How much more code specialisation may make, which keeps compile time linear.
    allowance: usize,
}

impl Index<FunctionId> for Library {
    type Output = Entry;

    fn index(&self, id: FunctionId) -> &Entry {
        &self.entries[id.index()]
    }
}

impl IndexMut<FunctionId> for Library {
    fn index_mut(&mut self, id: FunctionId) -> &mut Entry {
        &mut self.entries[id.index()]
    }
}

impl Library {
    pub fn new(functions: Vec<Function>) -> Library {
        let mut library =
            Library { entries: Vec::new(), copies: FxHashMap::default(), partials: FxHashMap::default(), allowance: 0 };
        functions.into_iter().for_each(|function| _ = library.add(function, Vec::new(), 0));
        library.allowance = 20_000 + 4 * library.entries.iter().map(|entry| entry.summary.size).sum::<usize>();
        library
    }

    pub fn next_id(&self) -> FunctionId {
        FunctionId::new(self.entries.len())
    }

    pub fn ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.entries.len()).map(FunctionId::new)
    }

    /// Takes every function as improved already, and makes no more copies.
    pub fn settle_all(&mut self) {
        self.entries.iter_mut().for_each(|entry| entry.state = State::Done);
        self.allowance = 0;
    }

    /// Parameters past the end of `outlines` are unknown.
    pub fn add(&mut self, body: Function, mut outlines: Vec<Outline>, generation: u32) -> FunctionId {
        let id = self.next_id();
        outlines.resize(body.params().len(), Outline::Unknown);
        let (summary, body) = (self.summarise(id, &body), Rc::new(body));
        self.entries.push(Entry { body, summary, state: State::Waiting, origin: None, outlines, generation, moves: 0 });
        id
    }

    /// The summary of a function whose improvement is done.
    pub fn settled(&self, id: FunctionId) -> Option<&Summary> {
        self.entries.get(id.index()).filter(|entry| entry.state == State::Done).map(|entry| &entry.summary)
    }

    /// A copy of a function for arguments like these, asked for by `asker`; or the function itself.
    pub fn specialised(&mut self, id: FunctionId, outlines: &[Outline], asker: FunctionId) -> FunctionId {
        let entry = &self[id];
        let key: Vec<Outline> = entry.outlines.iter().zip(outlines).map(|(old, new)| old.merged(new)).collect();
        if key == entry.outlines {
            return id;
        }
        let key = (id, key);
        if let Some(&copy) = self.copies.get(&key) {
            return copy;
        }
        let (size, generation) = (entry.summary.size, self[asker].generation + 1);
        if generation > MAX_GENERATION || size > MAX_SPECIALISED_SIZE.min(self.allowance) {
            return id;
        }
        let (body, summary, outlines) = (entry.body.clone(), entry.summary.clone(), key.1.clone());
        let copy = self.next_id();
        self.allowance -= size;
        self.entries.push(Entry {
            body,
            summary,
            state: State::Waiting,
            origin: Some(id),
            outlines,
            generation,
            moves: 0,
        });
        self.copies.insert(key, copy);
        copy
    }

    /// The code of a closure that holds a closure of `code` and its first `given` arguments.
    pub fn partial(&mut self, code: FunctionId, given: usize) -> FunctionId {
        if let Some(&known) = self.partials.get(&(code, given)) {
            return known;
        }
        let target = &self[code].body;
        // Counting down from the top keeps clear of the environments that flattening numbered.
        let environment = Environment { id: u32::MAX - self.partials.len() as u32, size: 1 + given as u32 };
        let name = format!("{}.partial", target.about.name).into();
        let span = target.about.span;
        let about = About { name, environment, inline: Inline::Always, ..target.about.clone() };
        let (mut function, params) = Function::with_params(about, target.params().len() - given);
        let load = |index| {
            function.push(Function::ENTRY, Op::Captured { environment: environment.id, index }, vec![params[0]], span)
        };
        let args: Vec<Atom> = (0..environment.size).map(load).chain(params[1..].iter().copied()).collect();
        function.blocks[0].exit = Exit::Call(Call { function: Some(code), args, next: None, handler: None, span });
        let id = self.add(function, Vec::new(), 0);
        self.partials.insert((code, given), id);
        id
    }
}
