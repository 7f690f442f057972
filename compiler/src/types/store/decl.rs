//! Declarations and module types. The types in them are schemes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Path, Type};
use crate::source::Span;
use crate::syntax::ast::Symbol;
use crate::types::tree::{External, Family, Member, Record};

#[derive(Clone, Debug)]
pub struct TypeDecl {
    /// Variables, unless a `constraint` says more.
    pub params: Vec<Type>,
    pub variance: Vec<Variance>,
    pub manifest: Option<Type>,
    pub private: bool,
    pub kind: TypeKind,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Abstract,
    Variant(Rc<VariantDecl>),
    Record(Rc<RecordDecl>),
    Extensible,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// In a structure, so that even an abstract type differs from all others.
    Definition,
    /// In a signature, by `(type a)` or as an existential: it may be any type in disguise.
    Unknown,
    /// The record of a constructor `C of { .. }`, declared beside its type `t` under the name `t.C`.
    InlineRecord,
}

/// How a parameter may occur in a type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Variance {
    pub positive: bool,
    pub negative: bool,
    /// Whether equal instances of the type have equal arguments here.
    pub injective: bool,
}

impl Variance {
    pub const COVARIANT: Variance = Variance { positive: true, negative: false, injective: true };
    pub const CONTRAVARIANT: Variance = Variance { positive: false, negative: true, injective: true };
    pub const INVARIANT: Variance = Variance { positive: true, negative: true, injective: true };
    pub const UNKNOWN: Variance = Variance { positive: true, negative: true, injective: false };
}

impl TypeDecl {
    pub fn new(params: Vec<Type>, origin: Origin) -> TypeDecl {
        let variance = vec![Variance::UNKNOWN; params.len()];
        TypeDecl { params, variance, manifest: None, private: false, kind: TypeKind::Abstract, origin }
    }

    pub fn is_abstract(&self) -> bool {
        matches!(self.kind, TypeKind::Abstract)
    }

    /// Every type written in it.
    pub fn types(&self) -> Vec<Type> {
        let mut types = [&self.params, self.manifest.as_slice()].concat();
        match &self.kind {
            TypeKind::Variant(variant) => types.extend(variant.constructors.iter().flat_map(ConstructorDecl::types)),
            TypeKind::Record(record) => types.extend(record.fields.iter().map(|field| field.ty)),
            TypeKind::Abstract | TypeKind::Extensible => {}
        }
        types
    }

    /// What it is equal to, which a private abbreviation does not tell.
    pub fn expansion(&self) -> Option<Type> {
        self.manifest.filter(|_| !(self.private && self.is_abstract()))
    }
}

#[derive(Debug)]
pub struct VariantDecl {
    pub constructors: Vec<ConstructorDecl>,
    pub family: Rc<Family>,
    pub index: Rc<FxHashMap<Symbol, usize>>,
}

#[derive(Clone, Debug)]
pub struct ConstructorDecl {
    pub name: Symbol,
    pub args: Vec<Type>,
    /// Whether the one argument is an inline record.
    pub inline_record: bool,
    /// A GADT constructor's own result; it does not share the type's parameters.
    pub result: Option<Type>,
}

impl ConstructorDecl {
    pub fn types(&self) -> Vec<Type> {
        [&self.args, self.result.as_slice()].concat()
    }
}

impl VariantDecl {
    pub fn new(constructors: Vec<ConstructorDecl>) -> VariantDecl {
        let generalized = constructors.iter().any(|constructor| constructor.result.is_some());
        let mut family = Family { members: Vec::new(), constants: 0, blocks: 0, generalized };
        for ConstructorDecl { name, args, .. } in &constructors {
            let count = if args.is_empty() { &mut family.constants } else { &mut family.blocks };
            family.members.push(Member { name: name.clone(), arity: args.len() as u32, tag: *count });
            *count += 1;
        }
        let index = constructors.iter().map(|constructor| constructor.name.clone()).zip(0..).collect();
        VariantDecl { constructors, family: Rc::new(family), index: Rc::new(index) }
    }
}

#[derive(Debug)]
pub struct RecordDecl {
    pub fields: Vec<FieldDecl>,
    pub shape: Rc<Record>,
    pub index: Rc<FxHashMap<Symbol, usize>>,
}

#[derive(Clone, Copy, Debug)]
pub struct FieldDecl {
    pub ty: Type,
    /// Whether `ty` quantifies variables besides the record's parameters.
    pub polymorphic: bool,
}

impl RecordDecl {
    pub fn new(fields: Vec<FieldDecl>, shape: Record) -> RecordDecl {
        let index = shape.fields.iter().map(|field| field.name.clone()).zip(0..).collect();
        RecordDecl { fields, shape: Rc::new(shape), index: Rc::new(index) }
    }
}

/// `type params owner += constructor`
#[derive(Clone, Debug)]
pub struct ExtensionDecl {
    pub owner: Path,
    pub params: Vec<Type>,
    pub constructor: ConstructorDecl,
    pub private: bool,
}

#[derive(Clone, Debug)]
pub struct ValueDecl {
    pub ty: Type,
    pub external: Option<Rc<External>>,
}

#[derive(Clone, Debug)]
pub enum ModuleType {
    Named(Path),
    Signature(Rc<[Item]>),
    Functor(Rc<Functor>),
    /// The type of `M` after `module M = N`.
    Alias(Path),
}

#[derive(Debug)]
pub struct Functor {
    /// Absent for a generative functor.
    pub param: Option<(Path, ModuleType)>,
    pub result: ModuleType,
}

/// A member of a signature. Its name is unique in its namespace: one that the source cannot name
/// (shadowed, or an inline record) holds a character that no identifier has.
#[derive(Clone, Debug)]
pub struct Item {
    pub name: Symbol,
    pub kind: ItemKind,
    pub span: Span,
}

/// Each path is the identifier by which the rest of the signature mentions the item.
#[derive(Clone, Debug)]
pub enum ItemKind {
    Value(ValueDecl),
    Extension(Rc<ExtensionDecl>),
    Type(Path, Rc<TypeDecl>),
    Module(Path, ModuleType),
    ModuleType(Path, Option<ModuleType>),
}

impl Item {
    pub fn binder(&self) -> Option<Path> {
        match self.kind {
            ItemKind::Value(_) | ItemKind::Extension(_) => None,
            ItemKind::Type(path, _) | ItemKind::Module(path, _) | ItemKind::ModuleType(path, _) => Some(path),
        }
    }

    pub fn is_hidden(&self) -> bool {
        self.binder().is_some() && (self.name.is_empty() || self.name.contains(['.', '/', '#']))
    }

    pub fn noun(&self) -> &'static str {
        match self.kind {
            ItemKind::Value(_) => "value",
            ItemKind::Extension(_) => "constructor",
            ItemKind::Type(..) => "type",
            ItemKind::Module(..) => "module",
            ItemKind::ModuleType(..) => "module type",
        }
    }
}
