//! Structures, signatures, modules and module types.

use super::declaration::TypePhrase;
use super::name::name;
use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::{
    FunctorParam, Item, ItemKind, Module, ModuleKind, ModuleType, ModuleTypeKind, Name, Spec, SpecKind, WithConstraint,
};
use crate::syntax::lexer::Token;

fn functor(params: Vec<FunctorParam>, start: Span, body: Module) -> Module {
    let span = start.to(body.span);
    params.into_iter().rfold(body, |body, param| Module { kind: ModuleKind::Functor(param, body.into()), span })
}

fn functor_type(params: Vec<FunctorParam>, start: Span, result: ModuleType) -> ModuleType {
    let span = start.to(result.span);
    let wrap = |result: ModuleType, param| ModuleType { kind: ModuleTypeKind::Functor(param, result.into()), span };
    params.into_iter().rfold(result, wrap)
}

impl Parser<'_> {
    /// The phrases of a structure, up to the first token that starts none.
    pub(super) fn items(&mut self) -> Parsed<Vec<Item>> {
        let mut items = Vec::new();
        loop {
            let mut may_be_expr = items.is_empty();
            while self.eat(";;") {
                may_be_expr = true;
            }
            let start = self.span();
            let Some(kind) = self.nested(|parser| parser.item(may_be_expr))? else { return Ok(items) };
            items.push(Item { kind, span: self.span_from(start) });
        }
    }

    fn item(&mut self, may_be_expr: bool) -> Parsed<Option<ItemKind>> {
        let start = self.span();
        self.reject_left_out_phrase()?;
        Ok(Some(if self.at_let_group() {
            let group = self.let_group()?;
            if may_be_expr && self.at("in") {
                let kind = self.let_chain(group)?;
                ItemKind::Expr(self.expr_from(start, kind))
            } else {
                ItemKind::Let(group)
            }
        } else if may_be_expr && self.at_expr() {
            ItemKind::Expr(self.sequence()?)
        } else if self.eat("external") {
            ItemKind::External(self.external()?)
        } else if self.eat("type") {
            match self.type_phrase(false)? {
                TypePhrase::Group(group) => ItemKind::Types(group),
                TypePhrase::Extension(extension) => ItemKind::Extension(extension),
                TypePhrase::Substitutions(_) => unreachable!("only a signature has substitutions"),
            }
        } else if self.eat("exception") {
            ItemKind::Exception(self.extension_constructor()?)
        } else if self.eat("module") {
            if self.eat("type") {
                ItemKind::ModuleType(self.identifier()?, self.after("=", Self::module_type)?)
            } else {
                let (name, module) = self.module_binding()?;
                ItemKind::Module(name, module)
            }
        } else if self.open_keyword() {
            ItemKind::Open(self.module()?)
        } else if self.eat("include") {
            ItemKind::Include(self.module()?)
        } else {
            return Ok(None);
        }))
    }

    fn reject_left_out_phrase(&self) -> Parsed<()> {
        match (self.symbol(), self.peek_at(1)) {
            ("class", _) => self.unsupported("classes and objects"),
            ("module", Token::Reserved("rec")) => self.unsupported("recursive modules"),
            ("#", Token::Lower(_)) => self.unsupported("toplevel directives"),
            ("", Token::Upper(_)) if *self.peek() == Token::Lower("effect") && self.symbol_at(2) == ":" => {
                let error = Diagnostic::error(self.span(), "`effect` does not start a declaration");
                Err(error.with_hint("write `type _ Effect.t += E : int -> unit Effect.t`").into())
            }
            _ => Ok(()),
        }
    }

    /// Reads `open` or `open!`, if it is next.
    pub(super) fn open_keyword(&mut self) -> bool {
        let found = self.eat("open");
        if found && *self.peek() == Token::Prefix("!") {
            self.advance();
        }
        found
    }

    /// `M (X : S) : T = ..`
    pub(super) fn module_binding(&mut self) -> Parsed<(Name, Module)> {
        let name = self.blank_or(Self::upper)?;
        let start = self.span();
        let params = self.functor_params()?;
        let signature = self.after(":", Self::module_type)?;
        self.expect("=")?;
        let mut body = self.module()?;
        if let Some(signature) = signature {
            body = Module { span: body.span, kind: ModuleKind::Annotated(body.into(), signature.into()) };
        }
        Ok((name, functor(params, start, body)))
    }

    fn functor_params(&mut self) -> Parsed<Vec<FunctorParam>> {
        let mut params = Vec::new();
        while self.at("(") {
            self.deepen()?;
            let opening = self.advance();
            if self.eat(")") {
                params.push(FunctorParam::Unit);
                continue;
            }
            let name = self.blank_or(Self::upper)?;
            self.expect(":")?;
            params.push(FunctorParam::Named(name, self.module_type()?.into()));
            self.close(")", opening)?;
        }
        Ok(params)
    }

    pub(super) fn module(&mut self) -> Parsed<Module> {
        self.nested(|parser| {
            let start = parser.span();
            if parser.eat("functor") {
                let params = parser.functor_params()?;
                parser.expect("->")?;
                return Ok(functor(params, start, parser.module()?));
            }
            let mut module = parser.simple_module()?;
            while parser.at("(") {
                parser.deepen()?;
                let arg = if parser.symbol_at(1) == ")" {
                    parser.next += 2;
                    None
                } else {
                    Some(parser.simple_module()?.into())
                };
                module = Module { kind: ModuleKind::Apply(module.into(), arg), span: parser.span_from(start) };
            }
            Ok(module)
        })
    }

    fn simple_module(&mut self) -> Parsed<Module> {
        let start = self.span();
        let kind = if self.eat("struct") {
            let items = self.items()?;
            self.close("end", start)?;
            ModuleKind::Structure(items)
        } else if self.eat("(") {
            if self.at("val") {
                return self.unsupported("first-class modules");
            }
            let inner = self.module()?;
            let signature = self.after(":", Self::module_type)?;
            self.close(")", start)?;
            match signature {
                Some(signature) => ModuleKind::Annotated(inner.into(), signature.into()),
                None => inner.kind,
            }
        } else if matches!(self.peek(), Token::Upper(_)) {
            ModuleKind::Path(self.path(Self::upper)?)
        } else {
            return Err(self.expected("a module"));
        };
        Ok(Module { kind, span: self.span_from(start) })
    }

    fn module_type(&mut self) -> Parsed<ModuleType> {
        self.nested(|parser| {
            let start = parser.span();
            let at_param = parser.at("(") && (parser.symbol_at(1) == ")" || parser.symbol_at(2) == ":");
            if parser.eat("functor") || at_param {
                let params = parser.functor_params()?;
                parser.expect("->")?;
                return Ok(functor_type(params, start, parser.module_type()?));
            }
            let mut ty = parser.simple_module_type()?;
            while parser.eat("with") {
                parser.deepen()?;
                let constraints = parser.separated("and", Self::with_constraint)?;
                ty = ModuleType { kind: ModuleTypeKind::With(ty.into(), constraints), span: parser.span_from(start) };
            }
            Ok(match parser.after("->", Self::module_type)? {
                Some(result) => functor_type(vec![FunctorParam::Named(name("_", start), ty.into())], start, result),
                None => ty,
            })
        })
    }

    fn simple_module_type(&mut self) -> Parsed<ModuleType> {
        let start = self.span();
        let kind = if self.eat("sig") {
            let specs = self.specs()?;
            self.close("end", start)?;
            ModuleTypeKind::Signature(specs)
        } else if self.eat("(") {
            let inner = self.module_type()?;
            self.close(")", start)?;
            inner.kind
        } else if self.eat("module") {
            self.expect("type")?;
            self.expect("of")?;
            ModuleTypeKind::TypeOf(self.module()?.into())
        } else if matches!(self.peek(), Token::Upper(_) | Token::Lower(_)) {
            ModuleTypeKind::Path(self.extended_path(Self::identifier)?)
        } else {
            return Err(self.expected("a module type"));
        };
        Ok(ModuleType { kind, span: self.span_from(start) })
    }

    /// Reads `=` or `:=`, and tells whether it was `:=`.
    fn is_destructive(&mut self) -> Parsed<bool> {
        if self.eat(":=") { Ok(true) } else { self.expect("=").map(|()| false) }
    }

    fn with_constraint(&mut self) -> Parsed<WithConstraint> {
        let start = self.span();
        if self.eat("type") {
            let params = self.type_params()?;
            let path = self.path(Self::lower)?;
            let destructive = self.at(":=");
            let sign = if destructive { ":=" } else { "=" };
            let declaration = self.abbreviation(start, params, path.name.clone(), sign)?.into();
            return Ok(WithConstraint::Type { path, declaration, destructive });
        }
        if !self.eat("module") {
            return Err(self.expected("`type` or `module`"));
        }
        Ok(if self.eat("type") {
            let path = self.path(Self::identifier)?;
            WithConstraint::ModuleType { path, destructive: self.is_destructive()?, target: self.simple_module_type()? }
        } else {
            let path = self.path(Self::upper)?;
            let destructive = self.is_destructive()?;
            WithConstraint::Module { path, destructive, target: self.extended_path(Self::upper)? }
        })
    }

    /// The phrases of a signature, up to the first token that starts none.
    pub(super) fn specs(&mut self) -> Parsed<Vec<Spec>> {
        let mut specs = Vec::new();
        loop {
            while self.eat(";;") {}
            let start = self.span();
            let Some(kind) = self.nested(Self::spec)? else { return Ok(specs) };
            specs.push(Spec { kind, span: self.span_from(start) });
        }
    }

    fn spec(&mut self) -> Parsed<Option<SpecKind>> {
        self.reject_left_out_phrase()?;
        Ok(Some(if self.eat("val") {
            let name = self.value_name()?;
            self.expect(":")?;
            SpecKind::Value(name, self.poly_type()?)
        } else if self.eat("external") {
            SpecKind::External(self.external()?)
        } else if self.eat("type") {
            match self.type_phrase(true)? {
                TypePhrase::Group(group) => SpecKind::Types(group),
                TypePhrase::Extension(extension) => SpecKind::Extension(extension),
                TypePhrase::Substitutions(declarations) => SpecKind::TypeSubstitutions(declarations),
            }
        } else if self.eat("exception") {
            SpecKind::Exception(self.extension_constructor()?)
        } else if self.eat("module") {
            self.module_spec()?
        } else if self.open_keyword() {
            SpecKind::Open(self.extended_path(Self::upper)?)
        } else if self.eat("include") {
            SpecKind::Include(self.module_type()?)
        } else if self.at("let") {
            return Err(self.expected("a specification").with_hint("a signature has `val x : t`, not `let`").into());
        } else {
            return Ok(None);
        }))
    }

    /// What follows `module` in a signature.
    fn module_spec(&mut self) -> Parsed<SpecKind> {
        if self.eat("type") {
            let name = self.identifier()?;
            return Ok(match self.after(":=", Self::module_type)? {
                Some(target) => SpecKind::ModuleTypeSubstitution(name, target),
                None => SpecKind::ModuleType(name, self.after("=", Self::module_type)?),
            });
        }
        let name = self.blank_or(Self::upper)?;
        if matches!(self.symbol(), "=" | ":=") {
            let make = if self.is_destructive()? { SpecKind::ModuleSubstitution } else { SpecKind::ModuleAlias };
            return Ok(make(name, self.extended_path(Self::upper)?));
        }
        let start = self.span();
        let params = self.functor_params()?;
        self.expect(":")?;
        Ok(SpecKind::Module(name, functor_type(params, start, self.module_type()?)))
    }
}
