//! Interned paths to types, modules and module types.

use rustc_hash::FxHashMap;

use super::Store;
use crate::syntax::ast::Symbol;
use crate::types::tree::{Address, Ident};

/// Two paths are spelled alike, down to the binding of their identifiers, only if they are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Path(pub(super) u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PathKind {
    /// The name is empty for a module that the source does not name.
    Ident(Symbol),
    /// `M.x`
    Dot(Path, Symbol),
    /// `F(X)`
    Apply(Path, Path),
}

#[derive(Default)]
pub(super) struct Paths {
    kinds: Vec<PathKind>,
    scopes: Vec<u32>,
    interned: FxHashMap<PathKind, Path>,
    /// Where the modules that `include` brings really are.
    included: FxHashMap<Path, Address>,
}

impl Paths {
    fn push(&mut self, kind: PathKind, scope: u32) -> Path {
        self.kinds.push(kind);
        self.scopes.push(scope);
        Path(self.kinds.len() as u32 - 1)
    }

    fn intern(&mut self, kind: PathKind, scope: u32) -> Path {
        if let Some(&path) = self.interned.get(&kind) {
            return path;
        }
        let path = self.push(kind.clone(), scope);
        self.interned.insert(kind, path);
        path
    }
}

impl Path {
    /// The typed tree's name for an identifier.
    pub fn ident(self) -> Ident {
        Ident(self.0)
    }
}

impl From<Ident> for Path {
    fn from(ident: Ident) -> Path {
        Path(ident.0)
    }
}

impl Store {
    /// A new identifier, which no variable of a level below `scope` may mention.
    pub fn ident_at(&mut self, name: Symbol, scope: u32) -> Path {
        self.paths.push(PathKind::Ident(name), scope)
    }

    pub fn ident(&mut self, name: Symbol) -> Path {
        self.ident_at(name, self.level)
    }

    pub fn dot(&mut self, module: Path, name: Symbol) -> Path {
        self.paths.intern(PathKind::Dot(module, name), self.scope(module))
    }

    pub fn applied(&mut self, functor: Path, argument: Path) -> Path {
        self.paths.intern(PathKind::Apply(functor, argument), self.scope(functor).max(self.scope(argument)))
    }

    pub fn kind(&self, path: Path) -> &PathKind {
        &self.paths.kinds[path.0 as usize]
    }

    pub fn scope(&self, path: Path) -> u32 {
        self.paths.scopes[path.0 as usize]
    }

    pub fn last_name(&self, path: Path) -> &Symbol {
        match self.kind(path) {
            PathKind::Ident(name) | PathKind::Dot(_, name) => name,
            PathKind::Apply(functor, _) => self.last_name(*functor),
        }
    }

    pub fn mentions(&self, path: Path, ident: Path) -> bool {
        match *self.kind(path) {
            PathKind::Ident(_) => path == ident,
            PathKind::Dot(module, _) => self.mentions(module, ident),
            PathKind::Apply(functor, argument) => self.mentions(functor, ident) || self.mentions(argument, ident),
        }
    }

    /// The identifier that `path` starts with, if it applies no functor.
    pub fn root(&self, path: Path) -> Option<Path> {
        match *self.kind(path) {
            PathKind::Ident(_) => Some(path),
            PathKind::Dot(module, _) => self.root(module),
            PathKind::Apply(..) => None,
        }
    }

    pub fn set_address(&mut self, module: Path, address: Address) {
        self.paths.included.insert(module, address);
    }

    /// Where `path` is at run time. It applies no functor.
    pub fn address(&self, path: Path) -> Address {
        match self.kind(path) {
            PathKind::Dot(module, name) => self.member_address(*module, name),
            _ => self.paths.included.get(&path).cloned().unwrap_or_else(|| path.ident().into()),
        }
    }

    pub fn member_address(&self, module: Path, name: &Symbol) -> Address {
        let mut address = self.address(module);
        address.members.push(name.clone());
        address
    }

    /// As the user would write it.
    pub fn show_path(&self, path: Path) -> String {
        match self.kind(path) {
            PathKind::Ident(name) => name.to_string(),
            PathKind::Dot(module, name) => match self.show_path(*module) {
                prefix if name.starts_with('/') => prefix,
                prefix if prefix.is_empty() || prefix == "Stdlib" => name.to_string(),
                prefix => format!("{prefix}.{name}"),
            },
            PathKind::Apply(functor, argument) => {
                format!("{}({})", self.show_path(*functor), self.show_path(*argument))
            }
        }
    }
}
