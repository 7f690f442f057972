//! Choosing a constructor by its name and the expected type, and building values with it.

use std::rc::Rc;

use super::errors::count;
use super::hints::near_name;
use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{self, Name};
use crate::types::store::decl::{ConstructorDecl, TypeKind};
use crate::types::store::{ConstructorRef, Copies, Desc, Entry, Path, Presence, RowTag, Space, Store, Type};
use crate::types::tree::{Constructor, Expr, ExprKind, Tag};

/// A constructor with its type, as schemes.
pub(super) struct Described {
    pub constructor: Rc<Constructor>,
    pub args: Vec<Type>,
    pub result: Type,
    /// Whether it has its own result type.
    pub generalized: bool,
    pub private: bool,
}

fn owner(constructor: &ConstructorRef) -> Path {
    match constructor {
        ConstructorRef::Variant(path, _) => *path,
        ConstructorRef::Extension(decl, _) => decl.owner,
    }
}

impl Checker<'_> {
    pub(super) fn describe(&mut self, constructor: &ConstructorRef) -> Described {
        let (path, type_decl) = (owner(constructor), self.store.type_decl(owner(constructor)));
        let (decl, params, private, tag) = match (constructor, &type_decl.kind) {
            (ConstructorRef::Extension(decl, identity), _) => {
                (&decl.constructor, &decl.params, decl.private, Tag::Extension(identity.clone()))
            }
            (&ConstructorRef::Variant(_, index), TypeKind::Variant(variant)) => {
                let tag = Tag::Variant { family: variant.family.clone(), index };
                (&variant.constructors[index], &type_decl.params, type_decl.private, tag)
            }
            (ConstructorRef::Variant(..), _) => unreachable!("only a variant type binds constructors"),
        };
        let ConstructorDecl { name, args, inline_record, result } = decl.clone();
        Described {
            constructor: Rc::new(Constructor { name, arity: args.len() as u32, inline_record, tag }),
            args,
            generalized: result.is_some(),
            result: result.unwrap_or_else(|| self.store.named(path, params)),
            private,
        }
    }

    /// The constructor `path` of the type `expected` if that is known, and else the latest of that name.
    pub(super) fn choose_constructor(&mut self, path: &ast::Path, expected: Type) -> Checked<Described> {
        let module = self.runtime_qualifier(path)?;
        let known = self.store.definition(expected);
        let mut found = None;
        if let Some((known, decl)) = &known {
            let original = self.store.original(*known);
            let belongs = |store: &mut Store, entry: &Entry| matches!(entry, Entry::Constructor(constructor) if store.original(owner(constructor)) == original);
            found = self.find_where(module, Space::Constructor, &path.name, belongs);
            if let (None, None, TypeKind::Variant(variant)) = (&found, module, &decl.kind) {
                found =
                    variant.index.get(&path.name.text).map(|&index| Entry::member(Space::Constructor, *known, index));
            }
        }
        match (
            found.or_else(|| self.find(module, Space::Constructor, &path.name)),
            known.as_ref().map(|known| &known.1.kind),
        ) {
            (Some(Entry::Constructor(constructor)), _) => Ok(self.describe(&constructor)),
            (_, Some(TypeKind::Variant(variant))) if module.is_none() => {
                let message = format!("the type `{}` has no constructor `{path}`", self.show(expected));
                self.fail(Diagnostic {
                    hint: near_name(&path.name.text, variant.index.keys()),
                    ..Diagnostic::error(path.span, message)
                })
            }
            _ => self.unbound(module, Space::Constructor, &path.name),
        }
    }

    /// The paths `::` and `[]`, if the program has given list syntax to another type than `list`.
    pub(super) fn redefined_list(&mut self, expected: Type, span: Span) -> Checked<Option<[ast::Path; 2]>> {
        let [cons, nil] = ["::", "[]"].map(|text| ast::Path::from(Name { text: text.into(), span }));
        let result = self.choose_constructor(&cons, expected)?.result;
        Ok((self.store.head_path(result) != Some(Path::LIST)).then_some([cons, nil]))
    }

    pub(super) fn check_arity(&mut self, constructor: &Constructor, given: usize, span: Span) -> Checked<()> {
        if constructor.arity as usize == given {
            return Ok(());
        }
        let takes = count(constructor.arity as usize, "argument");
        self.error(span, format!("the constructor `{}` takes {takes}, but is given {given}", constructor.name))
    }

    pub(super) fn construct(
        &mut self,
        path: &ast::Path,
        arg: Option<&ast::Expr>,
        expected: Type,
        span: Span,
    ) -> Checked<Expr> {
        let Described { constructor, args, result, private, .. } = self.choose_constructor(path, expected)?;
        let sources = match arg {
            Some(ast::Expr { kind: ast::ExprKind::Tuple(parts), .. }) if constructor.arity > 1 => parts,
            Some(arg) => std::slice::from_ref(arg),
            None => &[],
        };
        self.check_arity(&constructor, sources.len(), span)?;
        let mut copies = Copies::default();
        let ty = self.store.instantiate_with(&mut copies, result);
        self.expect(span, ty, expected)?;
        if private {
            return self.error(span, format!("the constructor `{path}` is private, so it cannot make a value here"));
        }
        let check = |(source, &scheme): (&ast::Expr, &Type)| {
            let ty = self.store.instantiate_with(&mut copies, scheme);
            if constructor.inline_record { self.inline_record(source, ty) } else { self.argument(source, ty) }
        };
        let args = sources.iter().zip(&args).map(check).collect::<Checked<_>>()?;
        Ok(Expr { kind: ExprKind::Constructor(constructor, args), ty, span })
    }

    /// `None` or `Some content`, of the option type `ty`.
    pub(super) fn option(&mut self, content: Option<Expr>, ty: Type, span: Span) -> Expr {
        let constructor =
            self.describe(&ConstructorRef::Variant(Path::OPTION, usize::from(content.is_some()))).constructor;
        Expr { kind: ExprKind::Constructor(constructor, content.into_iter().collect()), ty, span }
    }

    /// The type of a polymorphic variant with the tag `name`, and that of its argument if it has one.
    pub(super) fn tagged_type(
        &mut self,
        name: &Name,
        has_arg: bool,
        presence: Presence,
        expected: Type,
    ) -> (Type, Option<Type>) {
        if let Desc::Variant(row) = self.store.head(expected)
            && let Some(tag) =
                row.tag(&name.text).filter(|tag| tag.presence == Presence::Present && tag.constant != has_arg)
        {
            return (expected, tag.args.first().copied());
        }
        let arg = has_arg.then(|| self.store.var());
        (self.store.variant(vec![RowTag::new(name.text.clone(), presence, arg)], false), arg)
    }
}
