//! Whether a `let rec` can run without looking at a value before it exists, after Reynaud, Scherer
//! and Yallop, "A practical mode system for recursive definitions".
//!
//! In `let rec l = 1 :: l` the use of `l` is guarded by a block of known size, which is allowed; in
//! `let rec l = List.tl l` it is inspected, which is not.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Checked, Checker};
use crate::diagnostic::Diagnostic;
use crate::primitive::Boxed;
use crate::types::Class;
use crate::types::store::Store;
use crate::types::tree::{
    Cases, Expr, ExprKind, FunctionBody, Ident, Item, LetGroup, Module, Pattern, PatternKind, RecordLayout,
};

/// How much of a value is needed, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mode {
    /// Under `fun` or `lazy`.
    Delayed,
    /// Stored in a block, or dropped.
    Guarded,
    Returned,
    Inspected,
}

impl Mode {
    /// The mode of a use that is `inner` within a context that is `self`.
    fn then(self, inner: Mode) -> Mode {
        match (self, inner) {
            (Mode::Delayed | Mode::Inspected, _) | (Mode::Guarded, Mode::Returned) => self,
            _ => inner,
        }
    }
}

/// Whether `callee` applied to `args` only makes a block: a `ref`, or a closure that waits for a labelled argument.
fn only_allocates(callee: &Expr, args: &[Option<Expr>]) -> bool {
    let is_ref = matches!(&callee.kind, ExprKind::Var(_, Some(external)) if &*external.primitive == "%ref");
    is_ref && args.len() == 1 || args.first().is_some_and(Option::is_none)
}

/// Whether the size of the value is known before it is computed. `sized` collects the local variables whose size is.
fn has_known_size(expr: &Expr, sized: &mut FxHashSet<Ident>) -> bool {
    match &expr.kind {
        ExprKind::Let(groups, body) => {
            for binding in groups.iter().flat_map(|group| &group.bindings) {
                if let PatternKind::Var(ident) = binding.pattern.kind
                    && has_known_size(&binding.value, sized)
                {
                    sized.insert(ident);
                }
            }
            has_known_size(body, sized)
        }
        ExprKind::Var(address, _) => sized.contains(&address.root),
        ExprKind::LetModule(_, _, body) | ExprKind::LetException(_, body) => has_known_size(body, sized),
        ExprKind::Sequence(steps) => steps.last().is_some_and(|last| has_known_size(last, sized)),
        ExprKind::Apply(callee, args) => only_allocates(callee, args),
        ExprKind::Match(..) | ExprKind::Try(..) | ExprKind::If(..) | ExprKind::Field(..) | ExprKind::Assert(_) => false,
        _ => true,
    }
}

/// The greatest mode in which each variable is used.
struct Uses<'a> {
    store: &'a mut Store,
    modes: FxHashMap<Ident, Mode>,
}

impl Uses<'_> {
    fn all<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>, mode: Mode) {
        exprs.into_iter().for_each(|expr| self.expr(expr, mode));
    }

    /// The mode in which `pattern`, whose scope has been visited, uses the value that it meets.
    fn pattern(&self, pattern: &Pattern) -> Mode {
        let bound = |ident| self.modes.get(ident).map_or(Mode::Guarded, |&mode| mode.max(Mode::Guarded));
        match &pattern.kind {
            PatternKind::Any => Mode::Guarded,
            PatternKind::Var(ident) => bound(ident),
            PatternKind::Alias(inner, ident) => self.pattern(inner).max(bound(ident)),
            _ => Mode::Inspected,
        }
    }

    fn group(&mut self, group: &LetGroup, mode: Mode) {
        let mut visited = vec![None; group.bindings.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (binding, visited) in group.bindings.iter().zip(&mut visited) {
                let needed = mode.then(self.pattern(&binding.pattern));
                if visited.replace(needed) != Some(needed) {
                    self.expr(&binding.value, needed);
                    changed = true;
                }
            }
        }
    }

    /// Visits the cases, and gives the mode in which they use the matched value.
    fn cases(&mut self, Cases { cases, effects }: &Cases, mode: Mode) -> Mode {
        let plain = cases.iter().map(|case| (&case.guard, &case.body));
        for (guard, body) in plain.chain(effects.iter().map(|effect| (&effect.case.guard, &effect.case.body))) {
            self.all(guard, mode.then(Mode::Inspected));
            self.expr(body, mode);
        }
        cases.iter().flat_map(|case| &case.value).map(|pattern| self.pattern(pattern)).max().unwrap_or(Mode::Returned)
    }

    fn module(&mut self, module: &Module, mode: Mode) {
        match module {
            Module::Address(_) => {}
            Module::Functor(_, body) => self.module(body, mode),
            Module::Apply(functor, argument) => {
                argument.iter().chain([functor]).for_each(|each| self.module(each, mode))
            }
            Module::Structure(structure) => structure.items.iter().for_each(|item| match item {
                Item::Expr(expr) => self.expr(expr, mode),
                Item::Let(group) => self.all(group.bindings.iter().map(|binding| &binding.value), mode),
                Item::Module(_, module) => self.module(module, mode),
                Item::External(..) | Item::Extension(_) => {}
            }),
        }
    }

    fn expr(&mut self, expr: &Expr, mode: Mode) {
        let [delayed, guarded, inspected] =
            [Mode::Delayed, Mode::Guarded, Mode::Inspected].map(|inner| mode.then(inner));
        match &expr.kind {
            ExprKind::Var(address, _) => {
                _ = self.modes.entry(address.root).and_modify(|old| *old = mode.max(*old)).or_insert(mode)
            }
            ExprKind::Literal(_) | ExprKind::Refuted => {}
            ExprKind::Let(groups, body) => {
                self.expr(body, mode);
                groups.iter().rev().for_each(|group| self.group(group, mode));
            }
            ExprKind::LetModule(_, module, body) => {
                self.module(module, inspected);
                self.expr(body, mode);
            }
            ExprKind::LetException(_, body) => self.expr(body, mode),
            ExprKind::Function(function) => {
                self.all(function.params.iter().flat_map(|param| &param.default), delayed);
                match &function.body {
                    FunctionBody::Expr(body) => self.expr(body, delayed),
                    FunctionBody::Cases(cases, _) => {
                        self.all(cases.iter().flat_map(|case| case.guard.iter().chain([&case.body])), delayed)
                    }
                }
            }
            ExprKind::Lazy(content) => self.expr(content, delayed),
            ExprKind::Apply(callee, args) => {
                self.all(
                    args.iter().flatten().chain([&**callee]),
                    if only_allocates(callee, args) { guarded } else { inspected },
                );
            }
            ExprKind::Match(value, cases) | ExprKind::Try(value, cases) => {
                let needed = self.cases(cases, mode);
                self.expr(value, mode.then(needed));
            }
            ExprKind::Tuple(parts) | ExprKind::Constructor(_, parts) | ExprKind::List(parts) => {
                self.all(parts, guarded)
            }
            ExprKind::Variant(_, arg) => self.all(arg.as_deref(), guarded),
            // Storing what may be a float looks at it, to unbox it.
            ExprKind::Array(elements) => elements.iter().for_each(|element| match self.store.classify(element.ty) {
                Class::Unknown | Class::Boxed(Boxed::Float) => self.expr(element, inspected),
                _ => self.expr(element, guarded),
            }),
            ExprKind::Record { record, base, fields } => {
                self.all(base.as_deref(), inspected);
                self.all(
                    fields.iter().flatten(),
                    if record.layout == RecordLayout::Floats { inspected } else { guarded },
                );
            }
            ExprKind::Field(operand, ..) | ExprKind::Assert(operand) => self.expr(operand, inspected),
            ExprKind::SetField(record, _, _, value) => self.all([&**record, value], inspected),
            ExprKind::If(test, yes, no) => {
                self.expr(test, inspected);
                self.all(no.as_deref().into_iter().chain([&**yes]), mode);
            }
            ExprKind::Sequence(steps) => {
                self.all(steps.iter().rev().skip(1), guarded);
                self.all(steps.last(), mode);
            }
            ExprKind::While(test, body) => {
                self.expr(test, inspected);
                self.expr(body, guarded);
            }
            ExprKind::For { first, last, body, .. } => {
                self.all([&**first, last], inspected);
                self.expr(body, guarded);
            }
        }
    }
}

impl Checker<'_> {
    pub(super) fn check_recursion(&mut self, group: &LetGroup) -> Checked<()> {
        let values = group.bindings.iter().map(|binding| &binding.value);
        let ident = |pattern: &Pattern| if let PatternKind::Var(ident) = pattern.kind { Some(ident) } else { None };
        let defined: FxHashSet<Ident> = group.bindings.iter().filter_map(|binding| ident(&binding.pattern)).collect();
        for value in values.filter(|value| !matches!(value.kind, ExprKind::Function(_))) {
            let mut uses = Uses { store: &mut self.store, modes: FxHashMap::default() };
            uses.expr(value, Mode::Returned);
            let forbidden =
                if has_known_size(value, &mut FxHashSet::default()) { Mode::Returned } else { Mode::Delayed };
            let early = uses.modes.into_iter().filter(|(ident, mode)| defined.contains(ident) && *mode >= forbidden);
            if let Some((ident, _)) = early.min() {
                let name = self.store.last_name(ident.into());
                let message =
                    format!("this is not allowed in a `let rec`: it may need `{name}` before that is defined");
                let hint = "a recursive definition can be a function, a `lazy`, or a constructor or record that only stores the name";
                return self.fail(Diagnostic::error(value.span, message).with_hint(hint));
            }
        }
        Ok(())
    }
}
