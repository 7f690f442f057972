//! The names in scope, as a stack of bindings and opened modules.

use rustc_hash::FxHashMap;

use crate::syntax::ast::Symbol;
use crate::types::store::decl::TypeDecl;
use crate::types::store::{Entry, Path, Space, Store};

/// Every look-up may search each of this many modules; the members of further ones are bound one by one.
const MAX_LAZILY_OPENED: usize = 12;

enum Change {
    Bound(Space, Symbol),
    Opened,
}

/// Each binding and opening carries its place in `changes`, so that the later one wins.
#[derive(Default)]
pub struct Env {
    changes: Vec<Change>,
    bindings: [FxHashMap<Symbol, Vec<(usize, Entry)>>; 6],
    opened: Vec<(usize, Path)>,
}

impl Env {
    pub fn mark(&self) -> usize {
        self.changes.len()
    }

    pub fn restore(&mut self, mark: usize) {
        for change in self.changes.drain(mark..) {
            match change {
                Change::Bound(space, name) => _ = self.bindings[space as usize].get_mut(&name).and_then(Vec::pop),
                Change::Opened => _ = self.opened.pop(),
            }
        }
    }

    pub fn bind(&mut self, space: Space, name: &Symbol, entry: Entry) {
        self.bindings[space as usize].entry(name.clone()).or_default().push((self.changes.len(), entry));
        self.changes.push(Change::Bound(space, name.clone()));
    }

    /// Binds the constructors or fields of the type `path`.
    pub fn bind_members(&mut self, path: Path, decl: &TypeDecl) {
        if let Some((space, members)) = decl.members() {
            members.iter().for_each(|(name, &index)| self.bind(space, name, Entry::member(space, path, index)));
        }
    }

    pub fn open(&mut self, store: &mut Store, module: Path) {
        if self.opened.len() >= MAX_LAZILY_OPENED {
            for space in [Space::Value, Space::Constructor, Space::Field, Space::Type, Space::Module, Space::ModuleType]
            {
                for name in store.member_names(module, space) {
                    store
                        .member_entries(module, space, &name)
                        .into_iter()
                        .rev()
                        .for_each(|entry| self.bind(space, &name, entry));
                }
            }
            return;
        }
        self.opened.push((self.changes.len(), module));
        self.changes.push(Change::Opened);
    }

    /// The latest meaning of `name` that `accept` takes.
    pub fn find(
        &self,
        store: &mut Store,
        space: Space,
        name: &Symbol,
        mut accept: impl FnMut(&mut Store, &Entry) -> bool,
    ) -> Option<Entry> {
        let mut bound = self.bindings[space as usize].get(name).into_iter().flatten().rev().peekable();
        for &(opened_at, module) in self.opened.iter().rev() {
            while let Some((_, entry)) = bound.next_if(|(bound_at, _)| *bound_at > opened_at) {
                if accept(store, entry) {
                    return Some(entry.clone());
                }
            }
            if let Some(entry) =
                store.member_entries(module, space, name).into_iter().find(|entry| accept(store, entry))
            {
                return Some(entry);
            }
        }
        bound.map(|(_, entry)| entry).find(|entry| accept(store, entry)).cloned()
    }

    pub fn names(&self, store: &mut Store, space: Space) -> Vec<Symbol> {
        let bound = self.bindings[space as usize].iter().filter(|(_, entries)| !entries.is_empty());
        let opened = self.opened.iter().flat_map(|&(_, module)| store.member_names(module, space));
        bound.map(|(name, _)| name.clone()).chain(opened).collect()
    }
}
