//! Visits every part of a typed tree once.

use crate::types::tree::{Case, Expr, ExprKind, FunctionBody, Ident, Item, LetGroup, Module, Structure};

pub trait Visitor {
    /// Called on each expression, before those inside it.
    fn expr(&mut self, expr: &Expr);

    /// Called on each `let`, whether local or in a structure.
    fn group(&mut self, _group: &LetGroup) {}
}

/// Whether `expr` uses a value whose identifier is `wanted`.
pub fn mentions(expr: &Expr, wanted: impl Fn(Ident) -> bool) -> bool {
    struct Search<F> {
        wanted: F,
        found: bool,
    }
    impl<F: Fn(Ident) -> bool> Visitor for Search<F> {
        fn expr(&mut self, expr: &Expr) {
            self.found |= matches!(&expr.kind, ExprKind::Var(address, _) if (self.wanted)(address.root));
        }
    }
    let mut search = Search { wanted, found: false };
    walk_expr(expr, &mut search);
    search.found
}

pub fn walk_structure(structure: &Structure, visitor: &mut dyn Visitor) {
    for item in &structure.items {
        match item {
            Item::Expr(expr) => walk_expr(expr, visitor),
            Item::Let(group) => walk_group(group, visitor),
            Item::Module(_, module) => walk_module(module, visitor),
            Item::External(..) | Item::Extension(_) => {}
        }
    }
}

fn walk_module(module: &Module, visitor: &mut dyn Visitor) {
    match module {
        Module::Address(_) => {}
        Module::Structure(structure) => walk_structure(structure, visitor),
        Module::Functor(_, body) => walk_module(body, visitor),
        Module::Apply(functor, arg) => [functor].into_iter().chain(arg).for_each(|part| walk_module(part, visitor)),
    }
}

fn walk_group(group: &LetGroup, visitor: &mut dyn Visitor) {
    visitor.group(group);
    walk_all(group.bindings.iter().map(|binding| &binding.value), visitor);
}

fn walk_all<'a>(exprs: impl IntoIterator<Item = &'a Expr>, visitor: &mut dyn Visitor) {
    exprs.into_iter().for_each(|expr| walk_expr(expr, visitor));
}

fn case_parts(case: &Case) -> impl Iterator<Item = &Expr> {
    case.guard.iter().chain([&case.body])
}

fn walk_expr(expr: &Expr, visitor: &mut dyn Visitor) {
    visitor.expr(expr);
    match &expr.kind {
        ExprKind::Var(..) | ExprKind::Literal(_) | ExprKind::Refuted => {}
        ExprKind::Let(groups, body) => {
            groups.iter().for_each(|group| walk_group(group, visitor));
            walk_expr(body, visitor);
        }
        ExprKind::LetModule(_, module, body) => {
            walk_module(module, visitor);
            walk_expr(body, visitor);
        }
        ExprKind::Function(function) => {
            walk_all(function.params.iter().flat_map(|param| &param.default), visitor);
            match &function.body {
                FunctionBody::Expr(body) => walk_expr(body, visitor),
                FunctionBody::Cases(cases, _) => walk_all(cases.iter().flat_map(case_parts), visitor),
            }
        }
        ExprKind::Apply(callee, args) => walk_all([&**callee].into_iter().chain(args.iter().flatten()), visitor),
        ExprKind::Match(subject, cases) | ExprKind::Try(subject, cases) => {
            walk_expr(subject, visitor);
            walk_all(cases.cases.iter().flat_map(|case| case.guard.iter().chain([&case.body])), visitor);
            walk_all(cases.effects.iter().flat_map(|effect| case_parts(&effect.case)), visitor);
        }
        ExprKind::Tuple(parts)
        | ExprKind::Constructor(_, parts)
        | ExprKind::List(parts)
        | ExprKind::Array(parts)
        | ExprKind::Sequence(parts) => walk_all(parts, visitor),
        ExprKind::Variant(_, arg) => walk_all(arg.as_deref(), visitor),
        ExprKind::Record { base, fields, .. } => {
            walk_all(base.as_deref().into_iter().chain(fields.iter().flatten()), visitor);
        }
        ExprKind::LetException(_, inner)
        | ExprKind::Field(inner, ..)
        | ExprKind::Assert(inner)
        | ExprKind::Lazy(inner) => {
            walk_expr(inner, visitor);
        }
        ExprKind::SetField(first, _, _, second) | ExprKind::While(first, second) => {
            walk_all([&**first, second], visitor)
        }
        ExprKind::If(test, yes, no) => walk_all([&**test, yes].into_iter().chain(no.as_deref()), visitor),
        ExprKind::For { first, last, body, .. } => walk_all([&**first, last, body], visitor),
    }
}
