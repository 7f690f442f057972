//! Type declarations.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{self, ConstructorArgs, Name, TypeDefinition};
use crate::types::store::decl::{
    ConstructorDecl, FieldDecl, Item, ItemKind, Origin, RecordDecl, TypeDecl, TypeKind, VariantDecl,
};
use crate::types::store::{Desc, Entry, GENERIC, Path, Printer, Row, Space, Type};
use crate::types::tree::{Record, RecordField, RecordLayout};

/// A type of the group being declared.
pub(super) struct Declared<'a> {
    pub path: Path,
    pub decl: TypeDecl,
    /// Absent for an inline record or the rest of a private row.
    pub source: Option<&'a ast::TypeDeclaration>,
    pub span: Span,
}

/// What the constructors of one declaration have in common.
pub(super) struct Owner<'a> {
    pub path: Path,
    pub params: &'a [Type],
    pub private: bool,
    /// That of the identifiers for inline records.
    pub scope: u32,
}

impl Checker<'_> {
    pub(super) fn check_distinct<'a>(&mut self, noun: &str, names: impl Iterator<Item = &'a Name>) -> Checked<()> {
        let mut seen = FxHashSet::default();
        match { names }.find(|name| !seen.insert(&name.text)) {
            Some(name) => self.error(name.span, format!("the {noun} `{}` appears twice", name.text)),
            None => Ok(()),
        }
    }

    /// Declares the types without binding their names, and gives them with their hidden companions.
    pub(super) fn type_group(
        &mut self,
        sources: &[ast::TypeDeclaration],
        recursive: bool,
        origin: Origin,
    ) -> Checked<Vec<Item>> {
        self.check_distinct("type", sources.iter().map(|source| &source.name))?;
        // No earlier weak variable may become one of these types.
        self.store.level += 1;
        let paths: Vec<Path> = sources.iter().map(|source| self.store.ident(source.name.text.clone())).collect();
        let mut group = Vec::new();
        self.scoped(|checker| {
            for (source, &path) in sources.iter().zip(&paths) {
                let params = source.params.iter().map(|_| checker.store.make_at(Desc::Var(None), GENERIC)).collect();
                checker.store.define_type(path, Rc::new(TypeDecl::new(params, origin)));
                if recursive {
                    checker.unit.env.bind(Space::Type, &source.name.text, Entry::Path(path));
                }
            }
            for (source, &path) in sources.iter().zip(&paths) {
                let decl = checker.with_type_vars(|checker| checker.declaration(source, path, origin, &mut group))?;
                group.push(Declared { path, decl, source: Some(source), span: source.span });
            }
            Ok(())
        })?;
        self.complete_group(group)
    }

    /// Generalises the types of `group`, checks them together and defines them.
    pub(super) fn complete_group(&mut self, mut group: Vec<Declared>) -> Checked<Vec<Item>> {
        for Declared { path, decl, .. } in &group {
            decl.types().into_iter().for_each(|ty| self.store.generalize_scheme(ty));
            self.store.define_type(*path, Rc::new(decl.clone()));
        }
        self.check_abbreviations(&group)?;
        group.iter_mut().for_each(|declared| self.choose_layout(&mut declared.decl));
        self.settle_variances(&mut group)?;
        let mut items = Vec::new();
        for Declared { path, span, .. } in group {
            self.check_reexport(path, span)?;
            let kind = ItemKind::Type(path, self.store.type_decl(path));
            items.push(Item { name: self.store.last_name(path).clone(), kind, span });
        }
        Ok(items)
    }

    pub(super) fn type_params(&mut self, params: &[ast::TypeParam]) -> Checked<Vec<Type>> {
        let param = |param: &ast::TypeParam| match &param.name {
            Some(name) if self.unit.type_vars.names.contains_key(name) => {
                self.error(param.span, format!("the type parameter `'{name}` appears twice"))
            }
            Some(name) => Ok(self.type_var(name)),
            None => Ok(self.store.var()),
        };
        params.iter().map(param).collect()
    }

    fn declaration(
        &mut self,
        source: &ast::TypeDeclaration,
        path: Path,
        origin: Origin,
        group: &mut Vec<Declared>,
    ) -> Checked<TypeDecl> {
        let params = self.type_params(&source.params)?;
        for (left, right) in &source.constraints {
            let (span, left, right) = (left.span.to(right.span), self.type_expr(left)?, self.type_expr(right)?);
            self.unify(span, left, right, |left, right| format!("this constraint equates `{left}` and `{right}`"))?;
        }
        let mut decl = TypeDecl { private: source.private, ..TypeDecl::new(params.clone(), origin) };
        if !source.constraints.is_empty() {
            self.store.define_type(path, Rc::new(decl.clone()));
        }
        decl.manifest = source.manifest.as_ref().map(|manifest| self.type_expr(manifest)).transpose()?;
        let owner = Owner { path, params: &params, private: source.private, scope: self.store.scope(path) };
        decl.kind = match &source.definition {
            TypeDefinition::Abstract => TypeKind::Abstract,
            TypeDefinition::Extensible => TypeKind::Extensible,
            TypeDefinition::Record(fields) => TypeKind::Record(Rc::new(self.record(fields, RecordLayout::Block(0))?)),
            TypeDefinition::Variant(sources) => {
                self.check_distinct("constructor", sources.iter().map(|source| &source.name))?;
                let (mut constructors, mut blocks) = (Vec::new(), 0);
                for source in sources {
                    let constructor = self.constructor_decl(source, &owner, RecordLayout::Block(blocks), group)?;
                    blocks += u32::from(!constructor.args.is_empty());
                    constructors.push(constructor);
                }
                TypeKind::Variant(Rc::new(VariantDecl::new(constructors)))
            }
        };
        if source.private && decl.is_abstract() {
            self.close_private_row(&mut decl, &owner, source.span, group);
        }
        let fields = if let TypeKind::Record(record) = &decl.kind { &record.fields[..] } else { &[] };
        let types: Vec<Type> = fields.iter().map(|field| field.ty).chain(decl.manifest).collect();
        self.check_bound(&params, &types, source.span)?;
        Ok(decl)
    }

    /// In ``type t = private [> `A ]`` the rest of the row is an abstract type `t#row`.
    fn close_private_row(&mut self, decl: &mut TypeDecl, owner: &Owner, span: Span, group: &mut Vec<Declared>) {
        let Some(manifest) = decl.manifest.filter(|&manifest| self.store.desc(manifest).is_flexible()) else { return };
        let Desc::Variant(row) = self.store.desc(manifest).clone() else { return };
        let path = self.store.ident_at(format!("{}#row", self.store.last_name(owner.path)).into(), owner.scope);
        let rigid = Some(self.store.named(path, owner.params));
        self.store.refine_row(manifest, Row { rigid, ..Row::clone(&row) });
        group.push(Declared { path, decl: TypeDecl::new(owner.params.to_vec(), Origin::Unknown), source: None, span });
        decl.private = false;
    }

    /// The variables of `types` that no field quantifies.
    fn free_variables(&self, types: &[Type]) -> Vec<Type> {
        let mut vars = self.store.variables(types);
        vars.retain(|&var| self.store.level_of(var) != GENERIC);
        vars
    }

    fn check_bound(&mut self, params: &[Type], types: &[Type], span: Span) -> Checked<()> {
        let bound = self.store.variables(params);
        let Some(var) = self.free_variables(types).into_iter().find(|var| !bound.contains(var)) else { return Ok(()) };
        let (is_row, shown) =
            (matches!(self.store.desc(var), Desc::Variant(_)), Printer::new(&mut self.store).show(var));
        self.fail(match is_row {
            true => Diagnostic::error(
                span,
                format!("the type `{shown}` hides a variable that this declaration does not bind"),
            )
            .with_hint("list the tags exactly, as in [ `A | `B ], or name the row with `as` and make it a parameter"),
            false => Diagnostic::error(span, format!("the type variable `{shown}` is unbound in this declaration")),
        })
    }

    fn record(&mut self, sources: &[ast::FieldDeclaration], layout: RecordLayout) -> Checked<RecordDecl> {
        self.check_distinct("field", sources.iter().map(|source| &source.name))?;
        let field = |source: &ast::FieldDeclaration| {
            let polymorphic = matches!(source.ty.kind, ast::TypeKind::Poly(..));
            Ok(FieldDecl { ty: self.poly_type(&source.ty, source.name.span)?, polymorphic })
        };
        let fields = sources.iter().map(field).collect::<Checked<_>>()?;
        let shape =
            sources.iter().map(|source| RecordField { name: source.name.text.clone(), mutable: source.mutable });
        Ok(RecordDecl::new(fields, Record { fields: shape.collect(), layout }))
    }

    fn choose_layout(&mut self, decl: &mut TypeDecl) {
        let TypeKind::Record(record) = &decl.kind else { return };
        let is_float = |field: &FieldDecl| matches!(self.store.representation(field.ty), Desc::Named(Path::FLOAT, _));
        if decl.origin != Origin::InlineRecord && record.fields.iter().all(is_float) {
            let shape = Record { fields: record.shape.fields.clone(), layout: RecordLayout::Floats };
            decl.kind = TypeKind::Record(Rc::new(RecordDecl::new(record.fields.clone(), shape)));
        }
    }

    /// An inline record, which has `layout`, joins `group`.
    pub(super) fn constructor_decl(
        &mut self,
        source: &ast::ConstructorDeclaration,
        owner: &Owner,
        layout: RecordLayout,
        group: &mut Vec<Declared>,
    ) -> Checked<ConstructorDecl> {
        let (name, inline_record) = (source.name.text.clone(), matches!(source.args, ConstructorArgs::Record(_)));
        let Some(written) = &source.result else {
            let args = self.constructor_args(source, owner, layout, group)?;
            self.check_bound(owner.params, &args, source.name.span)?;
            return Ok(ConstructorDecl { name, args, inline_record, result: None });
        };
        let (args, result) = self.with_type_vars(|checker| {
            Ok((checker.constructor_args(source, owner, layout, group)?, checker.type_expr(written)?))
        })?;
        if !matches!(self.store.desc(result), Desc::Named(path, _) if *path == owner.path) {
            let owner = self.store.show_path(owner.path);
            return self.error(written.span, format!("the result of `{name}` must be an instance of `{owner}`"));
        }
        Ok(ConstructorDecl { name, args, inline_record, result: Some(result) })
    }

    fn constructor_args(
        &mut self,
        source: &ast::ConstructorDeclaration,
        owner: &Owner,
        layout: RecordLayout,
        group: &mut Vec<Declared>,
    ) -> Checked<Vec<Type>> {
        let record = match &source.args {
            ConstructorArgs::Tuple(types) => return self.type_exprs(types),
            ConstructorArgs::Record(fields) => self.record(fields, layout)?,
        };
        let params = self.free_variables(&record.fields.iter().map(|field| field.ty).collect::<Vec<_>>());
        let name = format!("{}.{}", self.store.last_name(owner.path), source.name.text);
        let path = self.store.ident_at(name.into(), owner.scope);
        let ty = self.store.named(path, &params);
        let base = TypeDecl::new(params, Origin::InlineRecord);
        let decl = TypeDecl { kind: TypeKind::Record(Rc::new(record)), private: owner.private, ..base };
        group.push(Declared { path, decl, source: None, span: source.name.span });
        Ok(vec![ty])
    }
}
