//! Substitution of paths in types and module types. It renames every identifier that it finds bound.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::decl::{
    ConstructorDecl, ExtensionDecl, FieldDecl, Functor, Item, ItemKind, ModuleType, Origin, RecordDecl, TypeDecl,
    TypeKind, ValueDecl, VariantDecl,
};
use super::{Copies, Desc, GENERIC, Path, PathKind, Store, Type};

#[derive(Clone)]
pub struct TypeFunction {
    pub params: Vec<Type>,
    pub body: Type,
}

#[derive(Default)]
pub struct Subst {
    /// Replaces identifiers and module paths.
    pub paths: FxHashMap<Path, Path>,
    pub types: FxHashMap<Path, TypeFunction>,
    pub module_types: FxHashMap<Path, ModuleType>,
    /// A module that is going out of scope. Its types are expanded, or the equations that mention them dropped.
    pub forget: Option<Path>,
    /// A member of `forget` that had to stay.
    pub stuck: Option<Path>,
    /// Under a functor's parameter or a module type's definition, where dropping an equation is unsound.
    exact: bool,
    /// Whether the types are those of an expression rather than schemes.
    in_place: bool,
    done: Copies,
    /// The abbreviations of `forget` being expanded, and what will stand for each.
    expanding: Vec<(Type, Type)>,
}

impl Store {
    fn subst_module_path(&mut self, subst: &Subst, path: Path) -> Path {
        subst.paths.get(&path).copied().unwrap_or_else(|| self.subst_prefix(subst, path))
    }

    fn subst_prefix(&mut self, subst: &Subst, path: Path) -> Path {
        match self.kind(path).clone() {
            PathKind::Ident(_) => subst.paths.get(&path).copied().unwrap_or(path),
            PathKind::Dot(module, name) => match self.subst_module_path(subst, module) {
                same if same == module => path,
                module => self.dot(module, name),
            },
            PathKind::Apply(functor, argument) => {
                let (functor, argument) =
                    (self.subst_module_path(subst, functor), self.subst_module_path(subst, argument));
                self.applied(functor, argument)
            }
        }
    }

    fn must_forget(&self, subst: &Subst, path: Path) -> bool {
        subst.forget.is_some_and(|module| self.mentions(path, module))
    }

    /// Ends the scope of locally abstract types: in `ty`, each of `paths` becomes its variable.
    pub fn replace_abstract_types(&mut self, paths: &[Path], vars: &[Type], ty: Type) -> Type {
        let types = paths.iter().zip(vars).map(|(&path, &body)| (path, TypeFunction { params: Vec::new(), body }));
        let mut subst = Subst { types: types.collect(), in_place: true, ..Subst::default() };
        self.subst_type(&mut subst, ty)
    }

    pub fn subst_type(&mut self, subst: &mut Subst, ty: Type) -> Type {
        let ty = self.compress(ty);
        let (desc, level) = (self.desc(ty).clone(), self.level_of(ty));
        if level == 0 || matches!(desc, Desc::Var(_) | Desc::Rigid(_)) {
            return ty;
        }
        if let Some(&done) = subst.done.get(&ty) {
            return done;
        }
        let result = match desc {
            Desc::Variant(_) if subst.in_place && level == GENERIC => ty,
            // A weak row is shared with the code that will refine it.
            Desc::Variant(_) if desc.is_flexible() && level != GENERIC && !subst.in_place => ty,
            Desc::Variant(_) => {
                let copy = match subst.in_place {
                    true if desc.is_flexible() => ty,
                    true => self.make_at(Desc::Var(None), level.max(self.level)),
                    false => self.make_at(Desc::Var(None), GENERIC),
                };
                subst.done.insert(ty, copy);
                let desc = desc.map(|child| self.subst_type(subst, child));
                self.node(copy).level = self.level_of(copy).max(self.least_level(&desc));
                self.node(copy).desc = desc;
                copy
            }
            Desc::Named(path, args) => {
                let args: Vec<Type> = args.iter().map(|&arg| self.subst_type(subst, arg)).collect();
                self.subst_named(subst, path, &args)
            }
            desc => {
                let desc = desc.map(|child| self.subst_type(subst, child));
                self.make(desc)
            }
        };
        subst.done.insert(ty, result);
        result
    }

    fn subst_named(&mut self, subst: &mut Subst, path: Path, args: &[Type]) -> Type {
        if let Some(TypeFunction { params, body }) = subst.types.get(&path) {
            return self.in_scheme(|store| store.apply(params, *body, args));
        }
        let path = self.subst_prefix(subst, path);
        let ty = self.named(path, args);
        if !self.must_forget(subst, path) {
            return ty;
        }
        if let Some(&(_, placeholder)) = subst.expanding.iter().find(|(other, _)| self.look_alike(*other, ty, 8)) {
            return placeholder;
        }
        let decl = self.type_decl(path);
        let Some(body) = decl.expansion().filter(|_| !self.is_full()) else {
            subst.stuck = Some(path);
            return ty;
        };
        // A recursive abbreviation meets this placeholder again, and becomes a cycle.
        let placeholder = self.make_at(Desc::Var(None), GENERIC);
        subst.expanding.push((ty, placeholder));
        let expansion = self.in_scheme(|store| store.apply(&decl.params, body, args));
        let expansion = self.subst_type(subst, expansion);
        subst.expanding.pop();
        self.node(placeholder).desc = Desc::Link(expansion);
        expansion
    }

    /// Runs `build` so that the rows it makes are part of a scheme.
    pub fn in_scheme(&mut self, build: impl FnOnce(&mut Store) -> Type) -> Type {
        let level = std::mem::replace(&mut self.level, GENERIC);
        let ty = build(self);
        self.level = level;
        ty
    }

    fn subst_types(&mut self, subst: &mut Subst, types: &[Type]) -> Vec<Type> {
        types.iter().map(|&ty| self.subst_type(subst, ty)).collect()
    }

    fn subst_constructor(&mut self, subst: &mut Subst, constructor: &ConstructorDecl) -> ConstructorDecl {
        let result = constructor.result.map(|result| self.subst_type(subst, result));
        ConstructorDecl { args: self.subst_types(subst, &constructor.args), result, ..constructor.clone() }
    }

    /// Runs `rewrite`, and gives nothing if that could not forget a module but may drop what it rewrote.
    fn or_drop<T>(&mut self, subst: &mut Subst, rewrite: impl FnOnce(&mut Store, &mut Subst) -> T) -> Option<T> {
        let before = subst.stuck.take();
        let rewritten = rewrite(self, subst);
        let dropped = subst.stuck.is_some() && !subst.exact;
        subst.stuck = if dropped { before } else { before.or(subst.stuck) };
        if dropped {
            subst.done.clear();
        }
        (!dropped).then_some(rewritten)
    }

    fn subst_decl(&mut self, subst: &mut Subst, decl: &TypeDecl) -> TypeDecl {
        let manifest = decl.manifest.and_then(|ty| self.or_drop(subst, |store, subst| store.subst_type(subst, ty)));
        let kind = self.or_drop(subst, |store, subst| match &decl.kind {
            TypeKind::Variant(variant) => TypeKind::Variant(Rc::new(VariantDecl {
                constructors: variant.constructors.iter().map(|each| store.subst_constructor(subst, each)).collect(),
                family: variant.family.clone(),
                index: variant.index.clone(),
            })),
            TypeKind::Record(record) => {
                let field = |field: &FieldDecl| FieldDecl { ty: store.subst_type(subst, field.ty), ..*field };
                let fields = record.fields.iter().map(field).collect();
                TypeKind::Record(Rc::new(RecordDecl {
                    fields,
                    shape: record.shape.clone(),
                    index: record.index.clone(),
                }))
            }
            kind => kind.clone(),
        });
        let mut result = TypeDecl { params: self.subst_types(subst, &decl.params), manifest, ..decl.clone() };
        if kind.is_none() || manifest.is_none() && decl.manifest.is_some() {
            result.origin = Origin::Unknown;
            result.private &= kind.as_ref().is_some_and(|kind| !matches!(kind, TypeKind::Abstract));
        }
        TypeDecl { kind: kind.unwrap_or(TypeKind::Abstract), ..result }
    }

    pub fn subst_item(&mut self, subst: &mut Subst, item: &ItemKind) -> ItemKind {
        subst.done = Copies::default();
        match item {
            ItemKind::Value(decl) => ItemKind::Value(ValueDecl { ty: self.subst_type(subst, decl.ty), ..decl.clone() }),
            ItemKind::Extension(decl) => {
                let params = self.subst_types(subst, &decl.params);
                let owner = self.subst_named(subst, decl.owner, &params);
                let owner = if let Desc::Named(path, _) = self.desc(owner) { *path } else { decl.owner };
                let constructor = self.subst_constructor(subst, &decl.constructor);
                ItemKind::Extension(Rc::new(ExtensionDecl { owner, params, constructor, private: decl.private }))
            }
            ItemKind::Type(ident, decl) => {
                ItemKind::Type(self.subst_prefix(subst, *ident), Rc::new(self.subst_decl(subst, decl)))
            }
            ItemKind::Module(ident, ty) => {
                ItemKind::Module(self.subst_prefix(subst, *ident), self.subst_module_type(subst, ty))
            }
            ItemKind::ModuleType(ident, ty) => {
                let rewrite = |ty| self.or_drop(subst, |store, subst| store.subst_exactly(subst, ty));
                let ty = ty.as_ref().and_then(rewrite);
                ItemKind::ModuleType(self.subst_prefix(subst, *ident), ty)
            }
        }
    }

    fn subst_exactly(&mut self, subst: &mut Subst, ty: &ModuleType) -> ModuleType {
        let exact = std::mem::replace(&mut subst.exact, true);
        let ty = self.subst_module_type(subst, ty);
        subst.exact = exact;
        ty
    }

    /// Runs `rewrite` with `binders` renamed, in `scope` if there is one.
    fn renaming<T>(
        &mut self,
        subst: &mut Subst,
        binders: impl Iterator<Item = Path>,
        scope: Option<u32>,
        rewrite: impl FnOnce(&mut Store, &mut Subst) -> T,
    ) -> T {
        let rename = |old: Path| {
            let new = self.ident_at(self.last_name(old).clone(), scope.unwrap_or(self.scope(old)));
            (old, subst.paths.insert(old, new))
        };
        let shadowed: Vec<_> = binders.map(rename).collect();
        let result = rewrite(self, subst);
        for (old, outer) in shadowed {
            subst.paths.remove(&old);
            subst.paths.extend(outer.map(|outer| (old, outer)));
        }
        result
    }

    pub fn subst_signature(&mut self, subst: &mut Subst, items: &[Item], scope: Option<u32>) -> Vec<Item> {
        self.renaming(subst, items.iter().filter_map(Item::binder), scope, |store, subst| {
            items.iter().map(|item| Item { kind: store.subst_item(subst, &item.kind), ..item.clone() }).collect()
        })
    }

    pub fn subst_module_type(&mut self, subst: &mut Subst, ty: &ModuleType) -> ModuleType {
        match ty {
            ModuleType::Named(path) => {
                if let Some(replacement) = subst.module_types.get(path) {
                    return replacement.clone();
                }
                let path = self.subst_prefix(subst, *path);
                if self.must_forget(subst, path) {
                    match self.module_type_named(path) {
                        Some(definition) => return self.subst_module_type(subst, &definition),
                        None => subst.stuck = Some(path),
                    }
                }
                ModuleType::Named(path)
            }
            ModuleType::Alias(module) => {
                let module = self.subst_module_path(subst, *module);
                if !self.must_forget(subst, module) {
                    return ModuleType::Alias(module);
                }
                let ty = self.module_type_of(module);
                self.subst_module_type(subst, &ty)
            }
            ModuleType::Signature(items) if !self.may_copy(items.len()) => ty.clone(),
            ModuleType::Signature(items) => ModuleType::Signature(self.subst_signature(subst, items, None).into()),
            ModuleType::Functor(functor) => {
                let param = functor.param.as_ref().map(|(ident, ty)| (*ident, self.subst_exactly(subst, ty)));
                self.renaming(subst, functor.param.iter().map(|(ident, _)| *ident), None, |store, subst| {
                    let param = param.map(|(ident, ty)| (store.subst_prefix(subst, ident), ty));
                    ModuleType::Functor(Rc::new(Functor {
                        param,
                        result: store.subst_module_type(subst, &functor.result),
                    }))
                })
            }
        }
    }
}
