//! What a path denotes. Identifiers are defined outright; the members of a module are worked out
//! from its signature when first asked for, with `t` rewritten to `M.t`.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::decl::{ExtensionDecl, Functor, Item, ItemKind, ModuleType, Origin, TypeDecl, TypeKind, ValueDecl};
use super::{Path, PathKind, Store, Subst};
use crate::syntax::ast::Symbol;
use crate::types::tree::{Address, Identity};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Space {
    Value,
    Constructor,
    Field,
    Type,
    Module,
    ModuleType,
}

/// What a name means.
#[derive(Clone, Debug)]
pub enum Entry {
    Value(Value),
    Constructor(ConstructorRef),
    /// The record type that has the field.
    Field(Path),
    /// A type, module or module type.
    Path(Path),
}

#[derive(Clone, Debug)]
pub struct Value {
    pub decl: ValueDecl,
    pub address: Address,
}

#[derive(Clone, Debug)]
pub enum ConstructorRef {
    /// A variant type and a constructor's index.
    Variant(Path, usize),
    Extension(Rc<ExtensionDecl>, Identity),
}

#[derive(Default)]
pub(super) struct Tables {
    types: FxHashMap<Path, Rc<TypeDecl>>,
    modules: FxHashMap<Path, ModuleType>,
    module_types: FxHashMap<Path, Option<ModuleType>>,
    components: FxHashMap<Path, Option<Rc<Components>>>,
}

struct Components {
    items: Rc<[Item]>,
    /// Indices in `items`, in order. A constructor or field leads to its type.
    names: FxHashMap<(Space, Symbol), Vec<usize>>,
    prefix: RefCell<Subst>,
    prefixed: RefCell<Vec<Option<ItemKind>>>,
}

impl Item {
    pub fn space(&self) -> Space {
        match self.kind {
            ItemKind::Value(_) => Space::Value,
            ItemKind::Extension(_) => Space::Constructor,
            ItemKind::Type(..) => Space::Type,
            ItemKind::Module(..) => Space::Module,
            ItemKind::ModuleType(..) => Space::ModuleType,
        }
    }
}

impl TypeDecl {
    /// The constructors or fields that the declaration brings into scope, and their indices.
    pub fn members(&self) -> Option<(Space, &FxHashMap<Symbol, usize>)> {
        match &self.kind {
            TypeKind::Variant(variant) => Some((Space::Constructor, &variant.index)),
            TypeKind::Record(record) if self.origin != Origin::InlineRecord => Some((Space::Field, &record.index)),
            _ => None,
        }
    }
}

impl Entry {
    /// The constructor or field at `index` of the type `owner`.
    pub fn member(space: Space, owner: Path, index: usize) -> Entry {
        match space {
            Space::Field => Entry::Field(owner),
            _ => Entry::Constructor(ConstructorRef::Variant(owner, index)),
        }
    }
}

impl Store {
    pub fn define_type(&mut self, ident: Path, decl: Rc<TypeDecl>) {
        self.tables.types.insert(ident, decl);
    }

    pub fn define_module(&mut self, ident: Path, ty: ModuleType) {
        self.tables.modules.insert(ident, ty);
    }

    /// A nameless module of type `ty`, through which to look at the members of that type.
    pub fn anonymous_module(&mut self, ty: ModuleType, scope: u32) -> Path {
        let ident = self.ident_at("".into(), scope);
        self.define_module(ident, ty);
        ident
    }

    /// Makes the identifier that `item` binds denote it.
    pub fn define(&mut self, item: &Item) {
        match &item.kind {
            ItemKind::Type(ident, decl) => self.define_type(*ident, decl.clone()),
            ItemKind::Module(ident, ty) => self.define_module(*ident, ty.clone()),
            ItemKind::ModuleType(ident, ty) => _ = self.tables.module_types.insert(*ident, ty.clone()),
            ItemKind::Value(_) | ItemKind::Extension(_) => {}
        }
    }

    fn components(&mut self, module: Path) -> Option<Rc<Components>> {
        if let Some(known) = self.tables.components.get(&module) {
            return known.clone();
        }
        let components = self.signature_of(module).map(|items| {
            let mut names = FxHashMap::<_, Vec<usize>>::default();
            for (index, item) in items.iter().enumerate() {
                names.entry((item.space(), item.name.clone())).or_default().push(index);
                if let ItemKind::Type(_, decl) = &item.kind
                    && let Some((space, members)) = decl.members()
                {
                    members.keys().for_each(|name| names.entry((space, name.clone())).or_default().push(index));
                }
            }
            let (prefix, prefixed) = (self.prefix(&items, module).into(), vec![None; items.len()].into());
            Rc::new(Components { items, names, prefix, prefixed })
        });
        self.tables.components.insert(module, components.clone());
        components
    }

    /// Rewrites what `items` bind to members of `module`.
    pub fn prefix(&mut self, items: &[Item], module: Path) -> Subst {
        let mut subst = Subst::default();
        for item in items {
            if let Some(ident) = item.binder() {
                subst.paths.insert(ident, self.dot(module, item.name.clone()));
            }
        }
        subst
    }

    fn prefixed(&mut self, components: &Components, index: usize) -> ItemKind {
        let mut prefixed = components.prefixed.borrow_mut();
        let prefix = || self.subst_item(&mut components.prefix.borrow_mut(), &components.items[index].kind);
        prefixed[index].get_or_insert_with(prefix).clone()
    }

    /// The last item of `module` that declares `name`, not counting a variant's constructors.
    pub fn member_item(&mut self, module: Path, space: Space, name: &Symbol) -> Option<Item> {
        let components = self.components(module)?;
        let indices = components.names.get(&(space, name.clone()))?;
        let &index = indices.iter().rfind(|&&index| components.items[index].space() == space)?;
        let kind = self.prefixed(&components, index);
        Some(Item { name: name.clone(), kind, span: components.items[index].span })
    }

    /// Every meaning of `module.name`, the latest first.
    pub fn member_entries(&mut self, module: Path, space: Space, name: &Symbol) -> Vec<Entry> {
        let Some(components) = self.components(module) else { return Vec::new() };
        let Some(indices) = components.names.get(&(space, name.clone())) else { return Vec::new() };
        let entry = |&index: &usize| match &components.items[index] {
            Item { name: owner, kind: ItemKind::Type(_, decl), .. } if space != Space::Type => {
                let index = decl.members().map_or(0, |(_, members)| members[name]);
                Entry::member(space, self.dot(module, owner.clone()), index)
            }
            item if item.binder().is_some() => Entry::Path(self.dot(module, name.clone())),
            _ => self.runtime_entry(&components, index, self.member_address(module, name)),
        };
        indices.iter().rev().map(entry).collect()
    }

    fn runtime_entry(&mut self, components: &Components, index: usize, address: Address) -> Entry {
        match self.prefixed(components, index) {
            ItemKind::Value(decl) => Entry::Value(Value { decl, address }),
            ItemKind::Extension(decl) => {
                Entry::Constructor(ConstructorRef::Extension(decl, Identity::Defined(address)))
            }
            ItemKind::Type(path, _) | ItemKind::Module(path, _) | ItemKind::ModuleType(path, _) => Entry::Path(path),
        }
    }

    pub fn member_names(&mut self, module: Path, space: Space) -> Vec<Symbol> {
        let Some(components) = self.components(module) else { return Vec::new() };
        components.names.keys().filter(|(found, _)| *found == space).map(|(_, name)| name.clone()).collect()
    }

    /// The path without aliases that denotes the same module.
    pub fn normalize(&mut self, module: Path) -> Path {
        let module = match self.kind(module).clone() {
            PathKind::Ident(_) => module,
            PathKind::Dot(parent, name) => {
                let parent = self.normalize(parent);
                self.dot(parent, name)
            }
            PathKind::Apply(functor, argument) => {
                let (functor, argument) = (self.normalize(functor), self.normalize(argument));
                self.applied(functor, argument)
            }
        };
        match self.module_type_of(module) {
            ModuleType::Alias(target) => self.normalize(target),
            _ => module,
        }
    }

    /// The same member, reached without aliases.
    pub fn normalize_member(&mut self, path: Path) -> Path {
        let PathKind::Dot(module, name) = self.kind(path).clone() else { return path };
        let module = self.normalize(module);
        self.dot(module, name)
    }

    fn member_at(&mut self, path: Path, space: Space) -> Option<ItemKind> {
        let PathKind::Dot(module, name) = self.kind(path).clone() else { return None };
        self.member_item(module, space, &name).map(|item| item.kind)
    }

    /// A path that denotes nothing, as arises while a mismatch is being found, is abstract.
    pub fn type_decl(&mut self, path: Path) -> Rc<TypeDecl> {
        if let Some(decl) = self.tables.types.get(&path) {
            return decl.clone();
        }
        let Some(ItemKind::Type(_, mut decl)) = self.member_at(path, Space::Type) else {
            return Rc::new(TypeDecl::new(Vec::new(), Origin::Unknown));
        };
        let normal = self.normalize_member(path);
        if normal != path {
            decl = self.strengthen_type(&decl, normal);
        }
        self.define_type(path, decl.clone());
        decl
    }

    pub fn module_type_of(&mut self, module: Path) -> ModuleType {
        if let Some(ty) = self.tables.modules.get(&module) {
            return ty.clone();
        }
        let ty = match *self.kind(module) {
            PathKind::Apply(functor, argument) => {
                self.functor_of(functor).map(|functor| self.instantiate_functor(&functor, argument))
            }
            _ => match self.member_at(module, Space::Module) {
                Some(ItemKind::Module(_, ty)) => Some(ty),
                _ => None,
            },
        };
        let Some(ty) = ty else { return ModuleType::Signature([].into()) };
        self.define_module(module, ty.clone());
        ty
    }

    /// The result of `functor` for the module `argument`.
    pub fn instantiate_functor(&mut self, functor: &Functor, argument: Path) -> ModuleType {
        let mut subst = Subst::default();
        subst.paths.extend(functor.param.iter().map(|(param, _)| (*param, argument)));
        self.subst_module_type(&mut subst, &functor.result)
    }

    /// The definition of a module type, unless it is abstract.
    pub fn module_type_named(&mut self, path: Path) -> Option<ModuleType> {
        if let Some(ty) = self.tables.module_types.get(&path) {
            return ty.clone();
        }
        match self.member_at(path, Space::ModuleType)? {
            ItemKind::ModuleType(_, ty) => ty,
            _ => None,
        }
    }

    /// `ty` as a signature, a functor or an abstract name.
    pub fn unfold(&mut self, ty: &ModuleType) -> ModuleType {
        let next = match *ty {
            ModuleType::Named(path) => self.module_type_named(path),
            ModuleType::Alias(module) => Some(self.module_type_of(module)),
            _ => None,
        };
        next.map_or_else(|| ty.clone(), |next| self.unfold(&next))
    }

    pub fn signature_of(&mut self, module: Path) -> Option<Rc<[Item]>> {
        match self.unfold(&ModuleType::Alias(module)) {
            ModuleType::Signature(items) => Some(items),
            _ => None,
        }
    }

    pub fn functor_of(&mut self, module: Path) -> Option<Rc<Functor>> {
        match self.unfold(&ModuleType::Alias(module)) {
            ModuleType::Functor(functor) => Some(functor),
            _ => None,
        }
    }

    fn strengthen_type(&mut self, decl: &Rc<TypeDecl>, path: Path) -> Rc<TypeDecl> {
        if decl.expansion().is_some() {
            return decl.clone();
        }
        let (manifest, private) = (Some(self.named(path, &decl.params)), decl.private && !decl.is_abstract());
        Rc::new(TypeDecl { manifest, private, ..TypeDecl::clone(decl) })
    }

    /// The type of `module`, saying that each of its types is that of `module`, and with `aliases`
    /// that each of its submodules is too.
    pub fn strengthen(&mut self, module: Path, aliases: bool) -> ModuleType {
        let ty = self.unfold(&ModuleType::Alias(module));
        self.strengthen_as(&ty, module, aliases)
    }

    fn strengthen_as(&mut self, ty: &ModuleType, module: Path, aliases: bool) -> ModuleType {
        match self.unfold(ty) {
            _ if matches!(ty, ModuleType::Alias(_)) => ty.clone(),
            ModuleType::Signature(items) if !self.may_copy(items.len()) => ty.clone(),
            ModuleType::Signature(items) => {
                let strengthen = |item: &Item| {
                    let Some(ident) = item.binder() else { return item.clone() };
                    let path = self.dot(module, item.name.clone());
                    let kind = match &item.kind {
                        ItemKind::Type(_, decl) => ItemKind::Type(ident, self.strengthen_type(decl, path)),
                        ItemKind::Module(..) if aliases => ItemKind::Module(ident, ModuleType::Alias(path)),
                        ItemKind::Module(..) => {
                            let ty = self.module_type_of(path);
                            ItemKind::Module(ident, self.strengthen_as(&ty, path, false))
                        }
                        ItemKind::ModuleType(_, None) => ItemKind::ModuleType(ident, Some(ModuleType::Named(path))),
                        kind => kind.clone(),
                    };
                    Item { kind, ..item.clone() }
                };
                ModuleType::Signature(items.iter().map(strengthen).collect())
            }
            ModuleType::Functor(functor) => {
                let Some((param, param_type)) = &functor.param else { return ty.clone() };
                let param = self.ident_at(self.last_name(*param).clone(), self.scope(*param));
                self.define_module(param, param_type.clone());
                let applied = self.applied(module, param);
                let result = self.strengthen(applied, false);
                ModuleType::Functor(Rc::new(Functor { param: Some((param, param_type.clone())), result }))
            }
            unknown => unknown,
        }
    }
}
