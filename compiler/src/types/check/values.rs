//! The value restriction: which expressions make no new mutable state, and so can be polymorphic.

use super::Checker;
use crate::types::tree::{Expr, ExprKind, Item, LetGroup, Module};

impl Checker<'_> {
    pub(super) fn is_value(&self, expr: &Expr) -> bool {
        let is_value = |expr: &Expr| self.is_value(expr);
        match &expr.kind {
            ExprKind::Var(..) | ExprKind::Literal(_) | ExprKind::Function(_) | ExprKind::Refuted => true,
            ExprKind::Constructor(..) if self.formats.contains(&expr.span) => true,
            ExprKind::Tuple(parts) | ExprKind::Constructor(_, parts) | ExprKind::List(parts) => {
                parts.iter().all(is_value)
            }
            ExprKind::Array(elements) => elements.is_empty(),
            ExprKind::Variant(_, arg) => arg.as_deref().is_none_or(is_value),
            ExprKind::Record { record, base, fields } => {
                let given =
                    fields.iter().zip(&record.fields).filter_map(|(value, field)| Some((value.as_ref()?, field)));
                base.as_deref().is_none_or(is_value) && { given }
                    .all(|(value, field)| !field.mutable && is_value(value))
            }
            ExprKind::Field(inner, ..) | ExprKind::Lazy(inner) | ExprKind::Assert(inner) => is_value(inner),
            ExprKind::Let(groups, body) => groups.iter().all(|group| self.binds_values(group)) && is_value(body),
            ExprKind::LetModule(_, module, body) => self.is_value_module(module) && is_value(body),
            ExprKind::If(_, yes, no) => is_value(yes) && no.as_deref().is_none_or(is_value),
            ExprKind::Sequence(steps) => steps.last().is_none_or(is_value),
            ExprKind::Match(scrutinee, cases) => {
                let mut all = cases.cases.iter();
                is_value(scrutinee)
                    && cases.effects.is_empty()
                    && all.all(|case| case.exception.is_none() && case.guard.iter().chain([&case.body]).all(is_value))
            }
            ExprKind::Apply(callee, args) => {
                let raises =
                    matches!(&callee.kind, ExprKind::Var(_, Some(external)) if &*external.primitive == "%raise");
                let waits = args.first().is_some_and(Option::is_none);
                (waits || raises && args.len() == 1) && is_value(callee) && args.iter().flatten().all(is_value)
            }
            ExprKind::LetException(..) | ExprKind::Try(..) | ExprKind::SetField(..) => false,
            ExprKind::While(..) | ExprKind::For { .. } => false,
        }
    }

    fn binds_values(&self, group: &LetGroup) -> bool {
        group.bindings.iter().all(|binding| self.is_value(&binding.value))
    }

    fn is_value_module(&self, module: &Module) -> bool {
        match module {
            Module::Address(_) | Module::Functor(..) => true,
            Module::Apply(..) => false,
            Module::Structure(structure) => structure.items.iter().all(|item| match item {
                Item::Expr(_) | Item::External(..) => true,
                Item::Let(group) => self.binds_values(group),
                Item::Extension(extension) => extension.rebinds.is_some(),
                Item::Module(_, module) => self.is_value_module(module),
            }),
        }
    }
}
