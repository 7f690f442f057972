//! Whether a module has a module type. The module is always given by a path, and the wanted
//! signature's own names are rewritten to that module's members before the two are compared.

use super::decl::{Functor, Item, ItemKind, ModuleType, ValueDecl};
use super::{Copies, Path, Printer, Space, Store, Subst, Type};
use crate::source::Span;

/// Why a module does not fit.
pub struct Mismatch {
    pub message: String,
    pub notes: Vec<String>,
    /// The definition at fault.
    pub span: Option<Span>,
}

impl Mismatch {
    fn new(message: impl Into<String>) -> Mismatch {
        Mismatch { message: message.into(), notes: Vec::new(), span: None }
    }

    fn inside(mut self, place: String) -> Mismatch {
        self.notes.push(format!("this is in {place}"));
        self
    }
}

type Included = Result<(), Mismatch>;

impl Store {
    pub fn include_module(&mut self, module: Path, wanted: &ModuleType) -> Included {
        let actual = self.module_type_of(module);
        match (&actual, wanted) {
            (ModuleType::Named(a), ModuleType::Named(b)) if a == b => return Ok(()),
            (_, &ModuleType::Alias(target)) if self.normalize(module) == self.normalize(target) => return Ok(()),
            (_, &ModuleType::Alias(target)) => {
                return Err(Mismatch::new(format!("the module should be an alias of `{}`", self.show_path(target))));
            }
            _ => {}
        }
        match (self.unfold(&actual), self.unfold(wanted)) {
            (ModuleType::Signature(_), ModuleType::Signature(items)) => self.include_signature(module, &items),
            (ModuleType::Functor(actual), ModuleType::Functor(wanted)) => {
                self.include_functor(module, &actual, &wanted)
            }
            (ModuleType::Named(a), ModuleType::Named(b)) if self.normalize_member(a) == self.normalize_member(b) => {
                Ok(())
            }
            (actual, wanted) => {
                let [actual, wanted] = [actual, wanted].map(|ty| match ty {
                    ModuleType::Named(path) | ModuleType::Alias(path) => format!("a `{}`", self.show_path(path)),
                    ModuleType::Signature(_) => "a structure".to_string(),
                    ModuleType::Functor(_) => "a functor".to_string(),
                });
                Err(Mismatch::new(format!("it is {actual}, but {wanted} is required")))
            }
        }
    }

    fn include_functor(&mut self, module: Path, actual: &Functor, wanted: &Functor) -> Included {
        match (&actual.param, &wanted.param) {
            (None, None) => self.include_type(&actual.result, &wanted.result),
            (Some((_, accepted)), Some((name, offered))) => {
                let argument = self.ident_at(self.last_name(*name).clone(), self.level + 1);
                self.define_module(argument, offered.clone());
                self.include_module(argument, accepted)
                    .map_err(|error| error.inside("the functor's parameter".into()))?;
                let (applied, result) = (self.applied(module, argument), self.instantiate_functor(wanted, argument));
                self.include_module(applied, &result)
            }
            _ => Err(Mismatch::new("only one of the two functors takes `()`")),
        }
    }

    pub fn include_type(&mut self, actual: &ModuleType, wanted: &ModuleType) -> Included {
        let module = self.anonymous_module(actual.clone(), self.level);
        self.include_module(module, wanted)
    }

    fn include_signature(&mut self, module: Path, wanted: &[Item]) -> Included {
        if !self.may_copy(wanted.len()) {
            return Err(Mismatch::new("the signature is too large"));
        }
        let mut prefix = self.prefix(wanted, module);
        self.keep_hidden_types(wanted, &mut prefix);
        let mut pairs = Vec::new();
        let mut missing = Vec::new();
        for item in wanted.iter().filter(|item| !item.is_hidden()) {
            match self.member_item(module, item.space(), &item.name) {
                Some(found) => pairs.push((found, item)),
                None => missing.push(format!("the {} `{}` is required but not provided", item.noun(), item.name)),
            }
        }
        if !missing.is_empty() {
            missing.truncate(10);
            return Err(Mismatch { message: missing.remove(0), notes: missing, span: None });
        }
        for (found, item) in pairs {
            let wanted = Item { kind: self.subst_item(&mut prefix, &item.kind), ..item.clone() };
            self.include_item(module, &found, &wanted)?;
        }
        Ok(())
    }

    /// The module has no counterpart of a hidden type, such as an inline record, so `prefix` maps
    /// each to a copy of itself, which is compared where it is used.
    fn keep_hidden_types(&mut self, wanted: &[Item], prefix: &mut Subst) {
        let hidden = || wanted.iter().filter(|item| item.is_hidden() && item.space() == Space::Type);
        for binder in hidden().filter_map(Item::binder) {
            prefix.paths.insert(binder, self.ident_at(self.last_name(binder).clone(), 0));
        }
        for item in hidden() {
            let kind = self.subst_item(prefix, &item.kind);
            self.define(&Item { kind, ..item.clone() });
        }
    }

    /// Whether `found`, a member of `module`, is what `wanted` describes.
    pub fn include_item(&mut self, module: Path, found: &Item, wanted: &Item) -> Included {
        let path = self.dot(module, found.name.clone());
        let fits = match (&found.kind, &wanted.kind) {
            (ItemKind::Value(found), ItemKind::Value(wanted)) => self.include_value(found, wanted),
            (ItemKind::Type(..), ItemKind::Type(_, wanted)) => self.include_decl(path, wanted),
            (ItemKind::Extension(found), ItemKind::Extension(wanted)) => self.include_extension(found, wanted),
            (ItemKind::Module(..), ItemKind::Module(_, ty)) => {
                return self.include_module(path, ty).map_err(|error| error.inside(format!("module `{}`", found.name)));
            }
            (_, ItemKind::ModuleType(_, Some(wanted))) => {
                let found = ModuleType::Named(path);
                let same = self.include_type(&found, wanted).and_then(|()| self.include_type(wanted, &found));
                same.map_err(|error| error.message)
            }
            _ => Ok(()),
        };
        fits.map_err(|reason| {
            let [provided, required] = [found, wanted].map(|item| Printer::new(self).item(item));
            let notes = [format!("provided: {provided}"), format!("required: {required}"), reason];
            Mismatch {
                message: format!("the {} `{}` does not match its specification", found.noun(), found.name),
                notes: notes.into_iter().filter(|note| !note.is_empty()).collect(),
                span: Some(found.span),
            }
        })
    }

    fn include_value(&mut self, found: &ValueDecl, wanted: &ValueDecl) -> Result<(), String> {
        let primitive = |decl: &ValueDecl| decl.external.as_ref().map(|external| external.primitive.clone());
        if wanted.external.is_some() && primitive(found) != primitive(wanted) {
            return Err("an `external` specification needs the same `external` definition".into());
        }
        if self.is_more_general((&[found.ty], &mut Copies::default()), (&[wanted.ty], &mut Copies::default())) {
            return Ok(());
        }
        let is_weak = self.variables(&[found.ty]).iter().any(|&var| self.level_of(var) != super::GENERIC);
        Err(if is_weak { "a weak type variable stands for one type only".into() } else { String::new() })
    }

    /// Whether every instance of the `specific` schemes is an instance of the `general` ones. Each
    /// side comes with the copies already chosen for some of its variables.
    pub(super) fn is_more_general(
        &mut self,
        general: (&[Type], &mut Copies),
        specific: (&[Type], &mut Copies),
    ) -> bool {
        let level = std::mem::replace(&mut self.level, super::GENERIC - 1);
        let fits = general.0.len() == specific.0.len()
            && general.0.iter().zip(specific.0).all(|(&a, &b)| {
                let (a, b) = (self.instantiate_with(general.1, a), self.skolemize(specific.1, b));
                self.unify(a, b).is_ok()
            });
        self.level = level;
        fits
    }
}
