//! Exceptions, the four operators, prompts and effect handlers.
//!
//! Every untagged delimiter gives an integer, so a case never fails a run-time check.

use super::{Dialect, Generator, Make, Production};
use crate::tree::*;

const EXCEPTIONS: &[(&str, &[Type])] =
    &[("Halt", &[]), ("Not_found", &[]), ("Stop", &[Type::Int]), ("Carry", &[Type::Float, Type::Int])];

/// The exceptions that operations raise, and whether each has an argument.
const FAILURES: &[(&str, bool)] = &[
    ("Division_by_zero", false),
    ("Invalid_argument", true),
    ("Failure", true),
    ("Effect.Unhandled", true),
    ("Effect.Continuation_already_resumed", false),
];

/// Each operator, with its syntax for the untagged delimiter and for a prompt.
const CAPTURES: &[(Op, &str, &str)] = &[
    (Op::Capture { keeps_delimiter: true, resumes_delimited: true }, "shift $", "Delimcc.shift $ $"),
    (Op::Capture { keeps_delimiter: true, resumes_delimited: false }, "control $", "Delimcc.control $ $"),
    (Op::Capture { keeps_delimiter: false, resumes_delimited: true }, "shift0 $", "Delimcc.shift0 $ $"),
    (Op::Capture { keeps_delimiter: false, resumes_delimited: false }, "control0 $", "Delimcc.control0 $ $"),
];

/// A continuation in scope, and how to resume it.
#[derive(Clone, Copy)]
enum Continuation {
    Function(Var),
    Subcont(Var),
    Deep(Var),
    /// With the function from an integer to the next handler.
    Shallow(Var, Var),
}

/// The type of the ref in which a case stores a continuation.
fn store_type() -> Type {
    Type::Ref(Box::new(Type::function(&[Type::Int], &Type::Int)))
}

impl Dialect {
    fn has_effects(self) -> bool {
        matches!(self, Dialect::Effects | Dialect::Typed | Dialect::Everything)
    }

    /// `Delimcc` and `Multicont`
    fn has_libraries(self) -> bool {
        matches!(self, Dialect::Typed | Dialect::Everything)
    }

    fn has_untagged(self) -> bool {
        matches!(self, Dialect::ShiftReset | Dialect::Everything)
    }
}

impl Generator {
    /// The types of the variables that every case starts with.
    pub(super) fn shared_types(&self) -> Vec<Type> {
        let mut types = vec![Type::Ref(Box::new(Type::Int))];
        if self.dialect.has_effects() {
            types.push(store_type());
        }
        if self.dialect.has_libraries() {
            let answers = [Type::Int, Type::Int, Type::Float].into_iter().take(if self.is_small { 1 } else { 3 });
            types.extend(answers.map(|answer| Type::Prompt(Box::new(answer))));
        }
        types
    }

    /// `large` is 1 if there is room for a compound form, else 0.
    pub(super) fn control_productions(&self, large: u32) -> [Production; 7] {
        let dialect = self.dialect;
        [
            (if dialect == Dialect::Plain { 3 } else { 7 } * large, |g, ty, size| g.delimited(ty, size, &Self::expr)),
            (u32::from(self.in_try) * 3, |g, ty, size| {
                choose(g.expr(&Type::Bool, size / 3), g.raise(size / 3), g.expr(ty, size / 2))
            }),
            (u32::from(dialect.has_effects()) * 8, Self::perform),
            (u32::from(dialect.has_effects()), |g, ty, size| {
                let value = apply(get(g.store()), [g.expr(&Type::Int, size / 2)]);
                g.converted(&Type::Int, value, ty, size / 2)
            }),
            (u32::from(dialect.has_untagged()) * 4, Self::untagged_capture),
            (u32::from(dialect.has_libraries()) * 3, Self::prompt_capture),
            (u32::from(dialect != Dialect::Plain) * 3 * large, Self::state_across_control),
        ]
    }

    /// The body of a case, under a delimiter or handler for nearly everything it may do.
    pub(super) fn outermost(&mut self, size: usize) -> Expr {
        let result = self.fresh();
        let body = bind(result, self.expr(&Type::Int, size), then(op(Op::Note, "note $", [var(result)]), var(result)));
        let mut body = self.delimited(&Type::Int, size / 2, &|_, _, _| body.clone());
        for (prompt, ty) in self.scope.clone() {
            if let Type::Prompt(answer) = ty {
                body = self.under_prompt(Some((prompt, &answer)), body, &Type::Int);
            }
        }
        if self.dialect.has_effects() && !self.one_in(if self.is_small { 2 } else { 10 }) {
            let clause = |(name, params, result): &(&'static str, &[Type], Type)| {
                let k = self.fresh();
                let resume = Op::Resume { raises: false, spends: true };
                let body = op(resume, "Effect.Deep.continue $ $", [var(k), self.leaf(result)]);
                arm(Arm::Effect(k), Pattern::Data(name, vec![Pattern::Any; params.len()]), body)
            };
            body = matching(body, EFFECTS.iter().map(clause).collect::<Vec<_>>());
        }
        for _ in 0..if self.dialect.has_untagged() { self.rng.usize(..if self.is_small { 2 } else { 4 }) } else { 0 } {
            body = add(self.under_prompt(None, body, &Type::Int), int(1));
        }
        if self.is_small {
            return body;
        }
        let mut arms: Vec<_> =
            (0..EXCEPTIONS.len()).map(|index| self.exception_arm(index, &Type::Int, 1, false)).collect();
        for (code, &(name, has_argument)) in FAILURES.iter().enumerate() {
            let pattern = Pattern::Data(name, vec![Pattern::Any; has_argument.into()]);
            arms.push(arm(Arm::Exception, pattern, int(-100 - code as i64)));
        }
        Expr { ty: Some(Type::Int), ..matching(body, arms) }
    }

    /// A ref that nothing else sees, updated after a control operator: every resumption must share it.
    fn state_across_control(&mut self, ty: &Type, size: usize) -> Expr {
        let contents = self.pick(&[Type::Int, Type::Float]);
        let (cell, initial) = (self.fresh(), reference(self.leaf(&contents)));
        let dialect = self.dialect;
        let operators: [Production; 3] = [
            (dialect.has_effects().into(), Self::perform),
            (u32::from(dialect.has_untagged()) * 2, Self::untagged_capture),
            (u32::from(dialect.has_libraries()) * 2, Self::prompt_capture),
        ];
        self.favours_twice = !self.one_in(4);
        let (step, operator) = (self.fresh(), self.produce(&operators, &contents, size / 2));
        let sum = match contents {
            Type::Int => add(get(var(cell)), var(step)),
            _ => op(Op::Float(|a, b| a + b), "$ +. $", [get(var(cell)), var(step)]),
        };
        let observed = op(Op::Note, "note $", [self.digest(get(var(cell)), &contents)]);
        let rest = then(set(var(cell), sum), then(observed, self.expr(ty, size / 2)));
        bind(cell, initial, bind(step, operator, rest))
    }

    /// `value`, if it has the type `ty`; otherwise binds it and goes on.
    fn converted(&mut self, actual: &Type, value: Expr, ty: &Type, size: usize) -> Expr {
        if actual == ty { value } else { self.binding(actual, value, ty, size, &Self::expr) }
    }

    fn store(&mut self) -> Expr {
        self.find(|ty| *ty == store_type()).map_or(simplest(&store_type()), |(name, _)| var(name))
    }

    fn exception(&mut self, size: usize) -> Expr {
        let (name, params) = self.pick(EXCEPTIONS);
        data(name, self.exprs(params, size))
    }

    fn raise(&mut self, size: usize) -> Expr {
        op(Op::Raise, self.pick(&["raise $", "raise_notrace $"]), [self.exception(size)])
    }

    fn exception_arm(&mut self, index: usize, ty: &Type, size: usize, may_guard: bool) -> Expr {
        self.scoped(|g| {
            let (name, params) = EXCEPTIONS[index];
            let pattern = Pattern::Data(name, params.iter().map(|param| g.binder(param)).collect());
            let body = g.expr(ty, size);
            if may_guard { g.guarded(Arm::Exception, pattern, body) } else { arm(Arm::Exception, pattern, body) }
        })
    }

    fn exception_arms(&mut self, ty: &Type, size: usize) -> Vec<Expr> {
        let (first, count) = (self.rng.usize(..EXCEPTIONS.len()), self.rng.usize(1..3));
        let mut arms: Vec<_> =
            (0..count).map(|i| self.exception_arm((first + i) % EXCEPTIONS.len(), ty, size / count, true)).collect();
        if !self.one_in(3) {
            arms.push(arm(Arm::Exception, Pattern::Any, self.expr(ty, size / 2)));
        }
        arms
    }

    /// `body` under a `try`, a delimiter or a handler.
    pub(super) fn delimited(&mut self, ty: &Type, size: usize, body: Make) -> Expr {
        let expr = match self.rng.u32(..9) {
            0..=3 if self.dialect.has_effects() => self.handler(ty, size, body),
            0..=5 if self.dialect == Dialect::ShiftReset => self.prompted(None, ty, size, body),
            4 | 5 if self.dialect.has_untagged() => self.prompted(None, ty, size, body),
            4..=7 if self.dialect.has_libraries() => {
                let (prompt, answer) = self.prompt();
                self.prompted(Some((prompt, &answer)), ty, size, body)
            }
            _ => {
                let body = self.scoped(|g| {
                    g.in_try = true;
                    body(g, ty, size * 2 / 3)
                });
                let mut arms = self.exception_arms(ty, size / 4);
                if self.one_in(3) {
                    arms.extend(self.value_arms(ty, ty, size / 4, &Self::expr));
                }
                self.scrutinized(body, ty, arms)
            }
        };
        Expr { ty: Some(ty.clone()), ..expr }
    }

    /// A match whose scrutinee is never a bare tuple, which OCaml would run in an order of its own.
    fn scrutinized(&mut self, body: Expr, ty: &Type, arms: Vec<Expr>) -> Expr {
        let name = self.fresh();
        matching(if let Type::Tuple(_) = ty { bind(name, body, var(name)) } else { body }, arms)
    }

    fn prompt(&mut self) -> (Var, Type) {
        match self.find(|ty| matches!(ty, Type::Prompt(_))) {
            Some((prompt, Type::Prompt(answer))) => (prompt, *answer),
            _ => unreachable!("the dialect declares prompts"),
        }
    }

    /// Delimits `body`, of type `ty`, and gives an integer.
    fn under_prompt(&mut self, prompt: Option<(Var, &Type)>, body: Expr, ty: &Type) -> Expr {
        let body = self.digest(body, ty);
        let Some((prompt, answer)) = prompt else {
            let syntax = self.pick(&["reset $", "reset $", "prompt $", "reset0 $", "prompt0 $"]);
            return node(Form::Annotated(Type::Int), [op(Op::Delimit, syntax, [thunk(body)])]);
        };
        let body = if *answer == Type::Int { body } else { op(Op::FloatOfInt, "float_of_int $", [body]) };
        let delimited = op(Op::Delimit, "Delimcc.push_prompt $ $", [var(prompt), thunk(body)]);
        Expr { ty: Some(Type::Int), ..self.digest(delimited, answer) }
    }

    fn prompted(&mut self, prompt: Option<(Var, &Type)>, ty: &Type, size: usize, body: Make) -> Expr {
        let body = body(self, ty, size * 3 / 4);
        let value = self.under_prompt(prompt, body, ty);
        self.converted(&Type::Int, value, ty, size / 4)
    }

    fn untagged_capture(&mut self, ty: &Type, size: usize) -> Expr {
        let (capture, syntax, _) = if self.dialect == Dialect::ShiftReset { CAPTURES[0] } else { self.pick(CAPTURES) };
        let k = self.fresh();
        let body = self.clause(Continuation::Function(k), ty, &Type::Int, size);
        // The operators' types leave the answer free, and polymorphism must not hide it.
        let k_type = Type::function(std::slice::from_ref(ty), &Type::Int);
        let function = node(Form::Annotated(Type::function(&[k_type], &Type::Int)), [fun(&[k], body)]);
        op(capture, syntax, [function])
    }

    fn prompt_capture(&mut self, ty: &Type, size: usize) -> Expr {
        let ((prompt, answer), k) = (self.prompt(), self.fresh());
        match self.rng.u32(..10) {
            0 => op(Op::Abort, "Delimcc.abort $ $", [var(prompt), self.expr(&answer, size)]),
            1..=3 => {
                let body = self.clause(Continuation::Subcont(k), ty, &answer, size);
                op(Op::TakeSubcont, "Delimcc.take_subcont $ $", [var(prompt), fun(&[k], thunk(body))])
            }
            _ => {
                let (capture, _, syntax) = self.pick(CAPTURES);
                op(capture, syntax, [var(prompt), fun(&[k], self.clause(Continuation::Function(k), ty, &answer, size))])
            }
        }
    }

    fn perform(&mut self, ty: &Type, size: usize) -> Expr {
        let fitting = EFFECTS.iter().find(|(_, _, result)| result == ty).cloned();
        let (name, params, result) = fitting.unwrap_or_else(|| self.pick(EFFECTS));
        let value = op(Op::Perform, "Effect.perform $", [data(name, self.exprs(params, size / 2))]);
        if self.one_in(2) {
            self.converted(&result, value, ty, size)
        } else {
            self.binding(&result, value, ty, size, &Self::expr)
        }
    }

    /// `body` under a handler in one of the four styles.
    fn handler(&mut self, ty: &Type, size: usize, body: Make) -> Expr {
        let record = self.pick(&[None, None, Some(Record::MatchWith), Some(Record::TryWith), Some(Record::Shallow)]);
        let mut body = body(self, ty, size / 2);
        if self.one_in(2) {
            body = then(self.expr(&Type::Unit, 4), then(self.scoped(|g| g.perform(&Type::Unit, 2)), body));
        }
        let (next, outer) = (self.fresh(), self.scope.len());
        let state = if record == Some(Record::Shallow) { self.declare(&Type::Int) } else { self.fresh() };
        let mut arms = Vec::new();
        if record != Some(Record::TryWith) {
            if record.is_some() || self.one_in(2) {
                arms.extend(self.value_arms(ty, ty, size / 8, &Self::expr));
            }
            if self.one_in(3) {
                arms.extend(self.exception_arms(ty, size / 8));
            }
        }
        let (first, is_direct) = (self.rng.usize(..EFFECTS.len()), self.one_in(2));
        for (name, params, result) in EFFECTS.iter().cycle().skip(first).take(self.rng.usize(1..5)) {
            arms.push(self.scoped(|g| {
                let (k, pattern) = (g.fresh(), Pattern::Data(name, params.iter().map(|ty| g.binder(ty)).collect()));
                let resumed = if record == Some(Record::Shallow) {
                    Continuation::Shallow(k, next)
                } else {
                    Continuation::Deep(k)
                };
                let body = if is_direct && !g.one_in(6) {
                    g.direct_clause(resumed, result)
                } else {
                    g.clause(resumed, result, ty, size / 5)
                };
                g.guarded(Arm::Effect(k), pattern, node(Form::Annotated(ty.clone()), [body]))
            }));
        }
        self.scope.truncate(outer);
        let Some(record) = record else { return self.scrutinized(node(Form::Annotated(ty.clone()), [body]), ty, arms) };
        let (handler, unit) = (node(Form::Handler(record), arms), simplest(&Type::Unit));
        match record {
            Record::MatchWith => op(Op::Handle, "Effect.Deep.match_with $ $ $", [thunk(body), unit, handler]),
            Record::TryWith => op(Op::Handle, "Effect.Deep.try_with $ $ $", [thunk(body), unit, handler]),
            Record::Shallow => {
                let operands =
                    [op(Op::Fiber, "Effect.Shallow.fiber $", [thunk(body)]), unit, apply(var(next), [int(0)])];
                let start =
                    op(Op::Resume { raises: false, spends: true }, "Effect.Shallow.continue_with $ $ $", operands);
                bind_recursive(next, fun(&[state], handler), start)
            }
        }
    }

    /// A clause that computes a little and then resumes, raises or asks the next handler out.
    fn direct_clause(&mut self, k: Continuation, hole: &Type) -> Expr {
        let answer = self.expr(hole, 2);
        let plain = self.resumption_with(k, answer, false, false);
        let Some((name, params, _)) = EFFECTS.iter().find(|(_, _, result)| result == hole) else { return plain };
        let asked = op(Op::Perform, "Effect.perform $", [data(name, self.exprs(params, 2))]);
        let relayed = self.resumption_with(k, asked, false, false);
        match self.rng.u32(..7) {
            0 => relayed,
            1 | 2 => choose(self.expr(&Type::Bool, 2), plain, relayed),
            3 => choose(self.expr(&Type::Bool, 2), plain, self.raise(2)),
            _ => then(self.construct(&Type::Unit, 2), plain),
        }
    }

    /// What to do with a continuation from `hole` to `answer`.
    fn clause(&mut self, k: Continuation, hole: &Type, answer: &Type, size: usize) -> Expr {
        let resume: Make = &|g, _, size| g.resumption(k, hole, size, false);
        let favours_twice = std::mem::take(&mut self.favours_twice);
        self.ending_in(answer, size, &|g, ty, size| match if favours_twice { 4 } else { g.rng.u32(..24) } {
            0..=3 => {
                let value = resume(g, ty, size / 2);
                g.binding(ty, value, ty, size / 2 + 2, &Self::expr)
            }
            4..=6 if g.dialect != Dialect::Effects || g.one_in(3) => {
                let value = g.resumption(k, hole, size / 2, true);
                g.binding(ty, value, ty, size / 2, resume)
            }
            7 => g.expr(ty, size),
            8 => choose(g.expr(&Type::Bool, 2), g.raise(size / 2), resume(g, ty, size / 2)),
            9 | 10 => g.delimited(ty, size, resume),
            11 if g.dialect.has_effects() => {
                let stored = g.scoped(|g| {
                    let (param, keeps) = (g.declare(&Type::Int), g.one_in(2));
                    let resumed = g.resumption(k, hole, 2, keeps);
                    // It runs once, or the case would seldom end.
                    let forget = set(g.store(), simplest(&Type::function(&[Type::Int], &Type::Int)));
                    fun(&[param], then(forget, g.digest(resumed, ty)))
                });
                let rest = if g.one_in(2) { g.expr(ty, size / 2) } else { resume(g, ty, size / 2) };
                then(set(g.store(), stored), rest)
            }
            _ => resume(g, ty, size),
        })
    }

    /// Resumes `k`. If it `keeps` a one-shot continuation, it resumes a clone where there are clones.
    fn resumption(&mut self, k: Continuation, hole: &Type, size: usize, keeps: bool) -> Expr {
        let raises = matches!(k, Continuation::Deep(_) | Continuation::Shallow(..)) && self.one_in(10);
        let value = if raises { self.exception(size) } else { self.expr(hole, size) };
        self.resumption_with(k, value, raises, keeps)
    }

    fn resumption_with(&mut self, k: Continuation, value: Expr, raises: bool, keeps: bool) -> Expr {
        let (k, next) = match k {
            Continuation::Function(k) => return apply(var(k), [value]),
            Continuation::Subcont(k) => {
                let delimited = !self.one_in(3);
                let syntax = if delimited { "Delimcc.push_delim_subcont $ $" } else { "Delimcc.push_subcont $ $" };
                return op(Op::PushSubcont { delimited }, syntax, [var(k), thunk(value)]);
            }
            Continuation::Deep(k) => (k, None),
            Continuation::Shallow(k, next) => (k, Some(next)),
        };
        let style = usize::from(next.is_some());
        let mut operands = vec![var(k), value];
        operands.extend(next.map(|next| apply(var(next), [self.expr(&Type::Int, 2)])));
        let promotes = self.dialect.has_libraries() && !keeps && self.one_in(10);
        if promotes || self.dialect.has_libraries() && keeps {
            let syntax = match promotes {
                true => ["Multicont.Deep.promote $", "Multicont.Shallow.promote $"],
                false => ["Multicont.Deep.clone_continuation $", "Multicont.Shallow.clone_continuation $"],
            };
            operands[0] = op(Op::Clone { spends: promotes }, syntax[style], [var(k)]);
        }
        let syntax = match (promotes, raises) {
            (false, false) => ["Effect.Deep.continue $ $", "Effect.Shallow.continue_with $ $ $"],
            (false, true) => ["Effect.Deep.discontinue $ $", "Effect.Shallow.discontinue_with $ $ $"],
            (true, false) => ["Multicont.Deep.resume $ $", "Multicont.Shallow.resume_with $ $ $"],
            (true, true) => ["Multicont.Deep.abort $ $", "Multicont.Shallow.abort_with $ $ $"],
        };
        op(Op::Resume { raises, spends: !promotes }, syntax[style], operands)
    }
}
