//! `let` in its forms, and functions.

use super::atom::TypeConstraint;
use super::pattern::{annotated, variable};
use super::{Parsed, Parser, expr};
use crate::source::Span;
use crate::syntax::ast::{
    Annotation, ArgLabel, Expr, ExprKind, Function, FunctionBody, Inline, LetBinding, LetGroup, OperatorBinding, Param,
    Pattern, PatternKind, TypeKind,
};
use crate::syntax::lexer::Token;

impl Parser<'_> {
    /// Whether a `let` of values is next.
    pub(super) fn at_let_group(&self) -> bool {
        self.at("let") && !matches!(self.symbol_at(1), "module" | "open" | "exception")
    }

    pub(super) fn let_expr(&mut self) -> Parsed<ExprKind> {
        if self.at_let_group() {
            let first = self.let_group()?;
            return self.let_chain(first);
        }
        let opening = self.advance();
        Ok(if self.eat("module") {
            let (name, module) = self.module_binding()?;
            ExprKind::LetModule(name, module.into(), self.let_body(opening)?)
        } else if self.eat("exception") {
            ExprKind::LetException(self.extension_constructor()?.into(), self.let_body(opening)?)
        } else {
            self.open_keyword();
            ExprKind::Open(self.module()?.into(), self.let_body(opening)?)
        })
    }

    fn let_body(&mut self, opening: Span) -> Parsed<Box<Expr>> {
        self.close("in", opening)?;
        Ok(self.sequence()?.into())
    }

    /// The rest of `let .. in let .. in e` after its first group.
    pub(super) fn let_chain(&mut self, first: LetGroup) -> Parsed<ExprKind> {
        let mut groups = vec![first];
        loop {
            let span = groups[groups.len() - 1].span;
            self.close("in", Span { end: span.start + "let".len() as u32, ..span })?;
            if !self.at_let_group() {
                return Ok(ExprKind::Let(groups, self.sequence()?.into()));
            }
            groups.push(self.let_group()?);
        }
    }

    pub(super) fn let_group(&mut self) -> Parsed<LetGroup> {
        let start = self.advance();
        if self.at("%") {
            return self.unsupported("extension nodes (ppx)");
        }
        let mut before_rec = self.lexeme(0).inline;
        let recursive = self.eat("rec");
        let bindings = self.separated("and", |parser| {
            let before_name = parser.lexeme(0).inline;
            let mut binding = parser.chain(Self::let_binding)?;
            let requests = [std::mem::take(&mut before_rec), before_name, parser.lexeme(0).inline];
            if let ExprKind::Function(function) = &mut binding.value.kind
                && let Some(inline) = requests.into_iter().find(|&inline| inline != Inline::Default)
            {
                function.inline = inline;
            }
            Ok(binding)
        })?;
        Ok(LetGroup { recursive, bindings, span: self.span_from(start) })
    }

    fn let_binding(&mut self) -> Parsed<LetBinding> {
        if self.peek_value_name().is_some_and(|(_, length)| self.at_param(length)) {
            let pattern = variable(self.value_name()?);
            return Ok(LetBinding { pattern, annotation: None, value: self.defined_function()? });
        }
        let pattern = self.pattern()?;
        let mut annotation = self.after(":", Self::annotation)?;
        let is_plain = |it: &Annotation| it.abstract_types.is_empty() && !matches!(it.ty.kind, TypeKind::Poly(..));
        let coercion = if annotation.as_ref().is_none_or(is_plain) { self.after(":>", Self::ty)? } else { None };
        let from = annotation.take_if(|_| coercion.is_some()).map(|annotation| annotation.ty);
        self.expect("=")?;
        let value = TypeConstraint { annotation: from, coercion }.apply(self.sequence()?);
        Ok(LetBinding { pattern, annotation, value })
    }

    fn annotation(&mut self) -> Parsed<Annotation> {
        let Some(abstract_types) = self.after("type", Self::type_names)? else {
            return Ok(Annotation { abstract_types: Vec::new(), ty: self.poly_type()? });
        };
        self.expect(".")?;
        Ok(Annotation { abstract_types, ty: self.ty()? })
    }

    pub(super) fn let_operator(&mut self) -> Parsed<ExprKind> {
        let opening = self.span();
        let mut bindings = Vec::new();
        while let (&Token::LetOperator(text), true) | (&Token::AndOperator(text), false) =
            (self.peek(), bindings.is_empty())
        {
            self.deepen()?;
            let operator = self.take_name(text, 1);
            let is_pun = matches!(self.peek_at(1), Token::Reserved("in") | Token::AndOperator(_));
            let (pattern, value) = if is_pun {
                let name = self.lower()?;
                (variable(name.clone()), expr::variable(name))
            } else {
                let LetBinding { pattern, annotation, value } = self.let_binding()?;
                (annotated(pattern, annotation.map(|annotation| annotation.ty)), value)
            };
            bindings.push(OperatorBinding { operator, pattern, value });
        }
        Ok(ExprKind::LetOperator(bindings, self.let_body(opening)?))
    }

    /// The `x y : T = e` after a function's name.
    fn defined_function(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let params = self.params()?;
        let constraint = self.type_constraint()?;
        self.expect("=")?;
        let (result, body) = match constraint {
            TypeConstraint { annotation, coercion: None } => (annotation, self.function_body()?),
            _ => (None, FunctionBody::Expr(constraint.apply(self.sequence()?))),
        };
        let function = Function { params, result, body, inline: Inline::Default };
        Ok(self.expr_from(start, ExprKind::Function(function.into())))
    }

    /// `fun ..` or `function ..`
    pub(super) fn function(&mut self) -> Parsed<ExprKind> {
        let inline = self.lexeme(1).inline;
        let (mut params, mut result) = (Vec::new(), None);
        if self.eat("fun") {
            params = self.params()?;
            result = self.after(":", Self::applied_type)?;
            self.expect("->")?;
        }
        Ok(ExprKind::Function(Function { params, result, body: self.function_body()?, inline }.into()))
    }

    fn function_body(&mut self) -> Parsed<FunctionBody> {
        let start = self.span();
        Ok(match self.after("function", Self::cases)? {
            Some(cases) => FunctionBody::Cases(cases, self.span_from(start)),
            None => FunctionBody::Expr(self.sequence()?),
        })
    }

    fn at_param(&self, ahead: usize) -> bool {
        self.at_simple_pattern(ahead) || self.at_label(ahead)
    }

    fn params(&mut self) -> Parsed<Vec<Param>> {
        let mut params = Vec::new();
        while params.is_empty() || self.at_param(0) {
            // Each parameter adds a level to the function's type.
            self.deepen()?;
            match self.abstract_types()? {
                names if names.is_empty() => params.push(self.param()?),
                names => params.extend(names.into_iter().map(Param::Type)),
            }
        }
        Ok(params)
    }

    fn param(&mut self) -> Parsed<Param> {
        if matches!(self.symbol(), "~" | "?") {
            let (label, name, opening) = self.punned_label()?;
            return match opening {
                Some(opening) => self.rest_of_param(label, variable(name), opening),
                None => Ok(Param::Value { label, default: None, pattern: variable(name) }),
            };
        }
        let label = self.explicit_label();
        if matches!(label, ArgLabel::Optional(_)) && self.at("(") && self.symbol_at(1) != ")" {
            let opening = self.advance();
            let pattern = self.pattern()?;
            return self.rest_of_param(label, pattern, opening);
        }
        let pattern = self.simple_pattern()?;
        if let (PatternKind::Var(name), ".") = (&pattern.kind, self.symbol()) {
            return Err(self.expected("`->`").with_hint(format!("write `fun {} -> ...`", name.text)).into());
        }
        Ok(Param::Value { label, default: None, pattern })
    }

    /// The `: T = default)` of a labelled parameter.
    fn rest_of_param(&mut self, label: ArgLabel, pattern: Pattern, opening: Span) -> Parsed<Param> {
        let pattern = annotated(pattern, self.after(":", Self::ty)?);
        let default = if matches!(label, ArgLabel::Optional(_)) { self.after("=", Self::sequence)? } else { None };
        self.close(")", opening)?;
        Ok(Param::Value { label, default: default.map(Box::new), pattern })
    }
}
