//! Functions and their parameters.

use super::Lowerer;
use super::build::{branch, field, primitive, scoped, tuple_layout};
use super::matching::{Arm, Failure, Subject};
use super::pattern::Pat;
use crate::primitive::Primitive;
use crate::source::Span;
use crate::term::{self, Binding, Inline, Term, Var};
use crate::types::Class;
use crate::types::tree::{Expr, ExprKind, Function, FunctionBody, Ident, Param, PatternKind};

impl<'a> Lowerer<'a> {
    /// A function, which `let` may have given a `name`.
    pub(super) fn function(&mut self, function: &'a Function, name: Option<Ident>, span: Span) -> term::Function {
        let outer = self.place.function.clone();
        let name = name.map(|ident| self.program.types.name(ident));
        let full_name = format!("{}{outer}{}", self.place.modules, name.as_deref().unwrap_or("fun")).into();
        if let Some(name) = name.filter(|_| outer.is_empty()) {
            self.place.function = format!("{name}.").into();
        }
        let (params, body) = self.params_and_body(function);
        self.place.function = outer;
        term::Function { name: full_name, params, body, inline: function.inline, span }
    }

    /// `fun x -> fun y -> e` takes both at once, provided that nothing can be seen to happen in between.
    fn params_and_body(&mut self, mut function: &'a Function) -> (Vec<Var>, Term) {
        let (mut params, mut bindings) = (Vec::new(), Vec::new());
        loop {
            params.extend(function.params.iter().map(|param| self.param(param, &mut bindings)));
            let is_silent =
                |param: &Param| param.default.is_none() && Pat::new(&param.pattern, &self.program.types).is_silent();
            let body = match &function.body {
                FunctionBody::Expr(Expr { kind: ExprKind::Function(inner), .. })
                    if inner.inline == Inline::Default && function.params.iter().all(is_silent) =>
                {
                    function = inner;
                    continue;
                }
                FunctionBody::Expr(body) => self.expr(body),
                FunctionBody::Cases(cases, span) => {
                    let param = self.temporary();
                    params.push(param);
                    let arms = cases.iter().map(Arm::from).collect();
                    self.cases(Subject::Whole(param), arms, Failure::NoMatch(*span), *span)
                }
            };
            return (params, scoped(bindings, body));
        }
    }

    fn param(&mut self, Param { pattern, default }: &'a Param, out: &mut Vec<Binding>) -> Var {
        if let (PatternKind::Var(ident), None) = (&pattern.kind, default) {
            let var = self.declare(*ident);
            if let Class::Boxed(kind) = self.program.types.classify(pattern.ty) {
                self.names.set_boxed(var, kind);
            }
            return var;
        }
        let param = self.temporary();
        let mut value = param;
        if let Some(default) = default {
            let is_absent = primitive(Primitive::IsInt, vec![Term::Var(param)], pattern.span);
            let given = field(Term::Var(param), tuple_layout(1), 0, pattern.span);
            let choice = branch(is_absent, self.expr(default), given, pattern.span);
            value = self.named(choice, out);
        }
        self.bind_pattern(pattern, value, Failure::NoMatch(pattern.span), out);
        param
    }
}
