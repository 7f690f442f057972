//! What later stages may ask about types.

use std::cell::{RefCell, RefMut};

use super::store::decl::{Item, TypeKind};
use super::store::{Copies, Desc, Equations, GENERIC, Path, Printer, Reason, Store, Type};
use super::tree::{Ident, Pattern, Witness};
use crate::primitive::Boxed;
use crate::syntax::ast::Symbol;

/// What all the values of a type have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Never a block.
    Immediate,
    Boxed(Boxed),
    /// `string` or `bytes`.
    String,
    /// Anything but a float.
    NotFloat,
    Unknown,
}

/// The types of a checked program.
pub struct Types {
    /// Even a question expands abbreviations and fills caches.
    store: RefCell<Store>,
    main: Vec<Item>,
}

impl Types {
    pub(super) fn new(mut store: Store, main: Vec<Item>) -> Types {
        // Deeper than every scope, so that nothing escapes.
        store.level = GENERIC - 1;
        Types { store: RefCell::new(store), main }
    }

    /// For a stage that reads declarations. No other question may be asked while this is held.
    pub fn store(&self) -> RefMut<'_, Store> {
        self.store.borrow_mut()
    }

    /// The source name of `ident`, empty if it has none.
    pub fn name(&self, ident: Ident) -> Symbol {
        self.store.borrow().last_name(ident.into()).clone()
    }

    /// What the main unit defines, one item a line, as `ocamlc -i` puts it.
    pub fn signature(&self) -> Vec<String> {
        Printer::new(&mut self.store.borrow_mut()).items(&self.main)
    }

    /// The type of a top-level expression or variable.
    pub fn show(&self, ty: Type) -> String {
        Printer::new(&mut self.store.borrow_mut()).scheme(ty)
    }

    /// Ignores GADT equations, so the answer holds wherever the code moves.
    pub fn classify(&self, ty: Type) -> Class {
        self.store.borrow_mut().classify(ty)
    }

    /// The class of the elements of an array type, or of the content of a `ref` or `lazy_t`.
    pub fn classify_element(&self, ty: Type) -> Class {
        let mut store = self.store.borrow_mut();
        match store.representation(ty) {
            Desc::Named(Path::FLOATARRAY, _) => Class::Boxed(Boxed::Float),
            Desc::Named(Path::ARRAY | Path::LAZY, args) => store.classify(args[0]),
            Desc::Named(path, args) if args.len() == 1 && !store.type_decl(path).is_abstract() => {
                store.classify(args[0])
            }
            _ => Class::Unknown,
        }
    }

    /// The parameter and result of a function type.
    pub fn arrow(&self, ty: Type) -> Option<(Type, Type)> {
        match self.store.borrow_mut().head(ty) {
            Desc::Arrow(arrow) => Some((arrow.param, arrow.result)),
            _ => None,
        }
    }

    /// Every tag that a polymorphic variant type allows, and whether it has an argument; `None` if it is open.
    pub fn variant_tags(&self, ty: Type) -> Option<Vec<(Symbol, bool)>> {
        match self.store.borrow_mut().head(ty) {
            Desc::Variant(row) if row.closed => {
                Some(row.tags.iter().map(|tag| (tag.name.clone(), !tag.constant)).collect())
            }
            _ => None,
        }
    }

    /// Whether the value that `pattern` meets may be one of `witness`. `false` is a proof.
    pub fn is_possible(&self, pattern: &Pattern, witness: &Witness) -> bool {
        let mut store = self.store.borrow_mut();
        store.equations = pattern.equations;
        let ty = store.duplicate(pattern.ty);
        let mut unexplored = Vec::new();
        let possible = store.admits(ty, witness, &mut unexplored)
            && unexplored.into_iter().all(|ty| store.is_inhabited(ty, INHABITATION_DEPTH));
        store.equations = Equations::default();
        possible
    }
}

/// How far under a wildcard to look for a type with no values.
const INHABITATION_DEPTH: u32 = 3;

impl Store {
    pub(super) fn classify(&mut self, ty: Type) -> Class {
        match self.representation(ty) {
            Desc::Named(Path::INT | Path::CHAR, _) => Class::Immediate,
            Desc::Named(Path::STRING | Path::BYTES, _) => Class::String,
            Desc::Named(Path::FLOAT, _) => Class::Boxed(Boxed::Float),
            Desc::Named(Path::INT32, _) => Class::Boxed(Boxed::Int32),
            Desc::Named(Path::INT64, _) => Class::Boxed(Boxed::Int64),
            Desc::Named(Path::NATIVEINT, _) => Class::Boxed(Boxed::Nativeint),
            Desc::Named(path, _) => match &self.type_decl(path).kind {
                TypeKind::Variant(variant) if variant.family.blocks == 0 => Class::Immediate,
                TypeKind::Abstract if path > Path::CONTINUATION => Class::Unknown,
                _ => Class::NotFloat,
            },
            Desc::Variant(row) if row.closed && row.tags.iter().all(|tag| tag.constant) => Class::Immediate,
            Desc::Variant(_) | Desc::Arrow(_) | Desc::Tuple(_) => Class::NotFloat,
            Desc::Var(_) | Desc::Rigid(_) | Desc::Link(_) => Class::Unknown,
        }
    }

    /// Assumes that a value of `ty` is in `witness`, and collects the types under its wildcards.
    fn admits(&mut self, ty: Type, witness: &Witness, unexplored: &mut Vec<Type>) -> bool {
        let (parts, witnesses): (Option<Vec<Type>>, &[Witness]) = match (witness, self.head(ty)) {
            (Witness::Tuple(parts) | Witness::Record(parts), _) => (Some(self.product(ty)), parts),
            (Witness::Constructor(index, args), _) => (self.assume_constructor(ty, *index), args),
            (Witness::Lazy(content), Desc::Named(_, args)) => (Some(args.to_vec()), std::slice::from_ref(content)),
            (Witness::Variant(name, Some(arg)), Desc::Variant(row)) => {
                (Some(row.tag(name).map(|tag| tag.args.clone()).unwrap_or_default()), std::slice::from_ref(arg))
            }
            _ => {
                unexplored.push(ty);
                return true;
            }
        };
        parts.is_some_and(|parts| parts.into_iter().zip(witnesses).all(|(ty, part)| self.admits(ty, part, unexplored)))
    }

    /// The component types of a tuple or record.
    fn product(&mut self, ty: Type) -> Vec<Type> {
        match self.head(ty) {
            Desc::Tuple(types) => types.to_vec(),
            Desc::Named(path, args) => {
                let decl = self.type_decl(path);
                let TypeKind::Record(record) = &decl.kind else { return Vec::new() };
                record.fields.iter().map(|field| self.apply(&decl.params, field.ty, &args)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The argument types of the constructor at `index`, unless it cannot have type `ty`.
    fn assume_constructor(&mut self, ty: Type, index: usize) -> Option<Vec<Type>> {
        let Desc::Named(path, args) = self.head(ty) else { return Some(Vec::new()) };
        let decl = self.type_decl(path);
        let TypeKind::Variant(variant) = &decl.kind else { return Some(Vec::new()) };
        let Some(constructor) = variant.constructors.get(index) else { return Some(Vec::new()) };
        let Some(result) = constructor.result else {
            let mut copies = self.bind_params(&decl.params, &args);
            return Some(self.instantiate_all(&mut copies, &constructor.args));
        };
        let mut copies = Copies::default();
        let result = self.instantiate_with(&mut copies, result);
        match self.unify_refining(result, ty, 0) {
            Err(clash) if !matches!(clash.reason, Reason::Escape(_)) && !self.is_full() => None,
            _ => Some(self.instantiate_all(&mut copies, &constructor.args)),
        }
    }

    fn is_inhabited(&mut self, ty: Type, depth: u32) -> bool {
        if depth == 0 {
            return true;
        }
        let Some(TypeKind::Variant(variant)) = self.head_path(ty).map(|path| self.type_decl(path).kind.clone()) else {
            return self.product(ty).into_iter().all(|part| self.is_inhabited(part, depth - 1));
        };
        if !variant.family.generalized && variant.constructors.len() > 1 {
            return true;
        }
        (0..variant.constructors.len()).any(|index| {
            let (equations, ty) = (self.equations, self.duplicate(ty));
            let args = self.assume_constructor(ty, index);
            let inhabited = args.is_some_and(|args| args.into_iter().all(|arg| self.is_inhabited(arg, depth - 1)));
            self.equations = equations;
            inhabited
        })
    }
}
