//! Declarations and module types as OCaml prints them, each on one line.

use super::decl::{ConstructorDecl, ExtensionDecl, Item, ItemKind, ModuleType, Origin, TypeDecl, TypeKind, Variance};
use super::print::Place;
use super::{Desc, Path, Printer, Type};

/// A value's name as a declaration writes it.
fn value_name(name: &str) -> String {
    let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '\'');
    let is_infix = ["mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "or"].contains(&name);
    if is_word && !is_infix { name.into() } else { format!("( {name} )") }
}

impl Printer<'_> {
    pub fn item(&mut self, item: &Item) -> String {
        self.restart();
        let name = &item.name;
        match &item.kind {
            ItemKind::Value(decl) => match (&decl.external, value_name(name), self.show(decl.ty)) {
                (None, name, ty) => format!("val {name} : {ty}"),
                (Some(external), name, ty) => format!("external {name} : {ty} = {:?}", external.primitive),
            },
            ItemKind::Extension(decl) => self.extension(decl),
            ItemKind::Type(_, decl) => self.type_decl(name, decl),
            ItemKind::Module(_, ModuleType::Alias(target)) => {
                format!("module {name} = {}", self.store.show_path(*target))
            }
            ItemKind::Module(_, ty) => format!("module {name} : {}", self.module_type(ty)),
            ItemKind::ModuleType(_, Some(ty)) => format!("module type {name} = {}", self.module_type(ty)),
            ItemKind::ModuleType(_, None) => format!("module type {name}"),
        }
    }

    pub fn items(&mut self, items: &[Item]) -> Vec<String> {
        items.iter().filter(|item| !item.is_hidden()).map(|item| self.item(item)).collect()
    }

    fn module_type(&mut self, ty: &ModuleType) -> String {
        match ty {
            ModuleType::Named(path) => self.store.show_path(*path),
            ModuleType::Alias(path) => format!("(module {})", self.store.show_path(*path)),
            ModuleType::Signature(items) => {
                format!("sig {}end", self.items(items).into_iter().map(|item| item + " ").collect::<String>())
            }
            ModuleType::Functor(functor) => {
                let param = functor.param.as_ref();
                let param =
                    param.map(|(name, ty)| format!("{} : {}", self.store.show_path(*name), self.module_type(ty)));
                let arrow = if matches!(functor.result, ModuleType::Functor(_)) { "" } else { "-> " };
                format!("({}) {arrow}{}", param.unwrap_or_default(), self.module_type(&functor.result))
            }
        }
    }

    /// `('a, 'b) name`; `mark` gives what precedes each parameter.
    fn heading(&mut self, name: &str, params: &[Type], mark: impl Fn(usize) -> String) -> String {
        let param = |(index, &param): (usize, &Type)| match self.store.desc(param) {
            Desc::Var(None) => format!("{}_", mark(index)),
            _ => format!("{}{}", mark(index), self.name(self.store.resolve(param))),
        };
        match &params.iter().enumerate().map(param).collect::<Vec<_>>()[..] {
            [] => name.into(),
            [param] => format!("{param} {name}"),
            params => format!("({}) {name}", params.join(", ")),
        }
    }

    fn type_decl(&mut self, name: &str, decl: &TypeDecl) -> String {
        let mut text = self.unconstrained_decl(name, decl);
        for &param in &decl.params {
            if !matches!(self.store.desc(param), Desc::Var(_)) {
                text += &format!(" constraint {}", self.constraint(param));
            }
        }
        text
    }

    fn unconstrained_decl(&mut self, name: &str, decl: &TypeDecl) -> String {
        self.prepare(&[&decl.params, decl.manifest.as_slice()].concat());
        let mark = |index: usize| {
            let Variance { positive, negative, injective } = decl.variance[index];
            let marks = [(!negative, '+'), (!positive, '-'), (injective && decl.origin != Origin::Definition, '!')];
            let is_opaque = decl.is_abstract() && decl.manifest.is_none();
            marks.into_iter().filter_map(|(holds, mark)| (holds && is_opaque).then_some(mark)).collect()
        };
        let mut text = format!("type {}", self.heading(name, &decl.params, mark));
        let private = if decl.private { "private " } else { "" };
        if let Some(manifest) = decl.manifest {
            let is_private_row = matches!(self.store.desc(manifest), Desc::Variant(row) if row.rigid.is_some());
            let private = if decl.expansion().is_none() || is_private_row { "private " } else { "" };
            text += &format!(" = {private}{}", self.at(manifest, Place::Alias));
        }
        let definition = match &decl.kind {
            TypeKind::Abstract => return text,
            TypeKind::Extensible => "..".into(),
            TypeKind::Record(_) => self.record(decl),
            TypeKind::Variant(variant) if variant.constructors.is_empty() => "|".into(),
            TypeKind::Variant(variant) => {
                variant.constructors.iter().map(|each| self.constructor(each)).collect::<Vec<_>>().join(" | ")
            }
        };
        format!("{text} = {private}{definition}")
    }

    fn record(&mut self, decl: &TypeDecl) -> String {
        let TypeKind::Record(record) = &decl.kind else { return String::new() };
        let params = self.store.variables(&decl.params);
        let mut text = String::from("{ ");
        for (field, shape) in record.fields.iter().zip(&record.shape.fields) {
            self.prepare(&[field.ty]);
            let own = self.store.variables(&[field.ty]).into_iter().filter(|var| !params.contains(var));
            let own: Vec<String> = own.map(|var| self.name(var)).collect();
            let quantifier = if own.is_empty() { String::new() } else { own.join(" ") + ". " };
            let mutable = if shape.mutable { "mutable " } else { "" };
            text += &format!("{mutable}{} : {quantifier}{}; ", shape.name, self.at(field.ty, Place::Alias));
        }
        text + "}"
    }

    fn constructor(&mut self, constructor: &ConstructorDecl) -> String {
        if constructor.result.is_none() {
            self.constructor_in_scope(constructor)
        } else {
            Printer::new(self.store).constructor_in_scope(constructor)
        }
    }

    fn constructor_in_scope(&mut self, constructor: &ConstructorDecl) -> String {
        self.prepare(&[&constructor.args, constructor.result.as_slice()].concat());
        let args = match self.store.inline_record(constructor) {
            Some((_, record)) => self.record(&record),
            None => self.list(&constructor.args, Place::Simple, " * "),
        };
        let name = if &*constructor.name == "::" { "(::)" } else { &constructor.name };
        match (args.is_empty(), constructor.result.map(|result| self.at(result, Place::Simple))) {
            (true, None) => name.into(),
            (false, None) => format!("{name} of {args}"),
            (true, Some(result)) => format!("{name} : {result}"),
            (false, Some(result)) => format!("{name} : {args} -> {result}"),
        }
    }

    fn extension(&mut self, decl: &ExtensionDecl) -> String {
        if decl.owner == Path::EXN {
            return format!("exception {}", self.constructor(&decl.constructor));
        }
        self.prepare(&decl.params);
        let heading = self.heading(&self.store.show_path(decl.owner), &decl.params, |_| String::new());
        format!(
            "type {heading} += {}{}",
            if decl.private { "private " } else { "" },
            self.constructor(&decl.constructor)
        )
    }
}
