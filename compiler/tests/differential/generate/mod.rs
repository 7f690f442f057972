//! Makes random well-typed cases. This file has the scope, bindings, calls and loops.

mod control;
mod data;

use fastrand::Rng;

use crate::tree::*;

/// The control operators that a program may use. Each compiles in its own way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    /// Exceptions alone.
    Plain,
    /// What OCaml 5 itself runs.
    Effects,
    /// `shift` and `reset`, whose answer types may be proved.
    ShiftReset,
    /// Everything that needs no run-time checks: effects, `Multicont` and `Delimcc`.
    Typed,
    Everything,
}

/// Something that makes an expression of the given type and rough size.
type Make<'m> = &'m dyn Fn(&mut Generator, &Type, usize) -> Expr;

/// A way to make an expression, with its weight.
type Production = (u32, fn(&mut Generator, &Type, usize) -> Expr);

pub struct Generator {
    rng: Rng,
    dialect: Dialect,
    is_small: bool,
    vars: Var,
    scope: Vec<(Var, Type)>,
    /// Whether a `try` is in view, which makes raising more likely.
    in_try: bool,
    /// Whether the next continuation is to be resumed twice.
    favours_twice: bool,
}

/// A case: top-level definitions, then an integer expression. Unless it `is_small`, it catches every exception.
pub fn case(seed: u64, dialect: Dialect, is_small: bool) -> Expr {
    let mut g = Generator {
        rng: Rng::with_seed(seed),
        dialect,
        is_small,
        vars: 0,
        scope: Vec::new(),
        in_try: false,
        favours_twice: false,
    };
    let level = g.pick(&[Level::Top, Level::Local]);
    let mut definitions = Vec::new();
    for ty in g.shared_types() {
        definitions.push((node(Form::Annotated(ty.clone()), [simplest(&ty)]), g.declare(&ty)));
    }
    for _ in 0..g.rng.usize(..3).saturating_sub(is_small.into()) {
        let ty = g.function_type(&Type::Int);
        definitions.push((g.lambda(&ty, 12), g.declare(&ty)));
    }
    let size = g.pick(if is_small { &[8, 12, 16] } else { &[12, 25, 40, 70] });
    let body = g.outermost(size);
    let (main, define) = (g.fresh(), |var, value, rest| node(Form::Let(Pattern::Var(var), level), [value, rest]));
    let body = if g.one_in(4) { body } else { define(main, thunk(body), apply(var(main), [simplest(&Type::Unit)])) };
    definitions.into_iter().rfold(body, |rest, (value, var)| define(var, value, rest))
}

impl Generator {
    fn one_in(&mut self, n: u32) -> bool {
        self.rng.u32(..n) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn fresh(&mut self) -> Var {
        self.vars += 1;
        self.vars
    }

    /// A variable that is in scope until the enclosing [`Generator::scoped`] ends.
    fn declare(&mut self, ty: &Type) -> Var {
        let var = self.fresh();
        self.scope.push((var, ty.clone()));
        var
    }

    fn scoped(&mut self, make: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let (outer, in_try) = (self.scope.len(), self.in_try);
        let expr = make(self);
        self.scope.truncate(outer);
        self.in_try = in_try;
        expr
    }

    /// A variable whose type is accepted, most often a recent one.
    fn find(&mut self, accepts: impl Fn(&Type) -> bool) -> Option<(Var, Type)> {
        let found: Vec<_> = self.scope.iter().rev().filter(|(_, ty)| accepts(ty)).collect();
        let count = found.len().max(1);
        found.get(self.rng.usize(..count).min(self.rng.usize(..count))).copied().cloned()
    }

    fn produce(&mut self, productions: &[Production], ty: &Type, size: usize) -> Expr {
        let mut ticket = self.rng.u32(..productions.iter().map(|(weight, _)| weight).sum::<u32>());
        let chosen =
            productions.iter().find(|(weight, _)| ticket.checked_sub(*weight).map(|rest| ticket = rest).is_none());
        let expr = self.scoped(|g| chosen.unwrap().1(g, ty, size));
        Expr { ty: Some(ty.clone()), ..expr }
    }

    fn expr(&mut self, ty: &Type, size: usize) -> Expr {
        if size <= 1 {
            return self.produce(&[(1, |g, ty, _| g.leaf(ty))], ty, size);
        }
        let large = u32::from(size > 5);
        let mut productions: Vec<Production> = vec![
            (if size > 12 { 4 } else { 14 }, Self::construct),
            (6 + 8 * large, |g, ty, size| g.prefixed(ty, size, &Self::expr)),
            (4, |g, ty, size| g.branching(ty, size, &Self::expr)),
            (7, Self::call),
            (3, Self::projection),
            (4 * large, Self::local_function),
            (3 * large, Self::recursion),
            (large, Self::descent),
            (large, Self::tree_recursion),
            (large, Self::nested_closures),
            (large, Self::fold),
            (if *ty == Type::Unit { 10 * large } else { 0 }, |g, _, size| g.repetition(size)),
        ];
        productions.extend(self.control_productions(large));
        self.produce(&productions, ty, size - 1)
    }

    fn exprs(&mut self, types: &[Type], size: usize) -> Vec<Expr> {
        types.iter().map(|ty| self.expr(ty, size / types.len())).collect()
    }

    /// A binding or a statement, then `rest`.
    fn prefixed(&mut self, ty: &Type, size: usize, rest: Make) -> Expr {
        let bound = if self.one_in(3) { Type::Unit } else { self.any_type(2) };
        let value = self.expr(&bound, size / 2);
        self.binding(&bound, value, ty, size - size / 3, rest)
    }

    /// Binds `value`, often makes it count towards the checksum, and goes on with `rest`.
    fn binding(&mut self, bound: &Type, value: Expr, ty: &Type, size: usize, rest: Make) -> Expr {
        self.scoped(|g| {
            let pattern = g.binder(bound);
            let body = match g.rng.u32(..6) {
                0 | 1 => then(g.observation(), rest(g, ty, size)),
                2 => {
                    let (result, rest) = (g.fresh(), rest(g, ty, size));
                    bind(result, rest, then(g.observation(), var(result)))
                }
                _ => rest(g, ty, size),
            };
            Expr { ty: Some(ty.clone()), ..node(Form::Let(pattern, Level::Local), [value, body]) }
        })
    }

    /// A conditional or a match, with `branch` in each branch.
    fn branching(&mut self, ty: &Type, size: usize, branch: Make) -> Expr {
        if self.one_in(2) {
            return choose(self.expr(&Type::Bool, size / 3), branch(self, ty, size / 2), branch(self, ty, size / 2));
        }
        let matched = self.matched_type();
        let (name, scrutinee) = (self.fresh(), self.expr(&matched, size / 3));
        let arms = self.value_arms(&matched, ty, size / 2, branch);
        // OCaml runs the components of a matched tuple in an order of its own.
        if let Type::Tuple(_) = matched {
            bind(name, scrutinee, matching(var(name), arms))
        } else {
            matching(scrutinee, arms)
        }
    }

    /// An expression with `last` in most of its tail positions.
    fn ending_in(&mut self, ty: &Type, size: usize, last: Make) -> Expr {
        let shorter: Make = &|g, ty, size| g.ending_in(ty, size, last);
        let expr = match self.rng.u32(..6) {
            0 | 1 if size > 2 => self.prefixed(ty, size - 1, shorter),
            2 if size > 2 => self
                .branching(ty, size, &|g, ty, size| if g.one_in(5) { g.expr(ty, size) } else { shorter(g, ty, size) }),
            _ => last(self, ty, size),
        };
        Expr { ty: Some(ty.clone()), ..expr }
    }

    fn param_types(&mut self) -> Vec<Type> {
        let count = if self.one_in(8) { self.rng.usize(7..15) } else { self.rng.usize(1..4) };
        (0..count).map(|_| self.any_type(if count > 3 { 0 } else { 2 })).collect()
    }

    fn function_type(&mut self, result: &Type) -> Type {
        Type::function(&self.param_types(), result)
    }

    /// A function that may do some work before it takes its later arguments.
    fn lambda(&mut self, mut ty: &Type, size: usize) -> Expr {
        self.scoped(|g| {
            let mut params = Vec::new();
            while let Type::Function(param, result) = ty
                && (params.is_empty() || !g.one_in(8))
            {
                params.push(g.binder(param));
                ty = result;
            }
            let body = g.expr(ty, size);
            let body = if size > 1 && g.one_in(2) { then(g.observation(), body) } else { body };
            node(Form::Fun(params, g.pick(&["", "", "", "[@inline never]", "[@inline always]"])), [body])
        })
    }

    /// Applies `function` to arguments until it gives `result`, now and then in two steps.
    fn saturate(&mut self, function: Expr, ty: &Type, result: &Type, size: usize) -> Expr {
        let mut args = self.exprs(&params_before(ty, result).unwrap(), size);
        if args.len() > 1 && self.one_in(5) {
            let (partial, later) = (self.fresh(), args.split_off(self.rng.usize(1..args.len())));
            return bind(partial, apply(function, args), apply(var(partial), later));
        }
        apply(function, args)
    }

    fn call(&mut self, ty: &Type, size: usize) -> Expr {
        match self.find(|candidate| matches!(candidate, Type::Function(..))) {
            Some((f, function)) if params_before(&function, ty).is_some() => self.saturate(var(f), &function, ty, size),
            Some((f, function)) => {
                let result = final_result(&function);
                let value = self.saturate(var(f), &function, result, size / 2);
                self.binding(result, value, ty, size / 2, &Self::expr)
            }
            None => self.construct(ty, size),
        }
    }

    /// Defines a function and calls it once or more.
    fn local_function(&mut self, ty: &Type, size: usize) -> Expr {
        let result = if self.one_in(2) { ty.clone() } else { self.any_type(1) };
        let function = self.function_type(&result);
        let value = if self.one_in(5) { self.expr(&function, size / 2) } else { self.lambda(&function, size / 2) };
        let f = self.declare(&function);
        bind(f, value, self.using(f, &function, &result, ty, size / 2))
    }

    fn using(&mut self, f: Var, function: &Type, result: &Type, ty: &Type, size: usize) -> Expr {
        let call: Make = &|g, _, size| g.saturate(var(f), function, result, size);
        if result == ty && self.one_in(2) {
            return self.ending_in(ty, size, call);
        }
        let value = call(self, result, size);
        self.binding(result, value, ty, size / 2, &Self::call)
    }

    /// One or two functions that count down to a multiple of 8, in tail position or not.
    fn recursion(&mut self, ty: &Type, size: usize) -> Expr {
        let result = if self.one_in(2) { ty.clone() } else { self.any_type(1) };
        let params = self.param_types();
        let names: Vec<_> = (0..self.pick(&[1, 1, 1, 2])).map(|_| self.fresh()).collect();
        let mut parts = Vec::new();
        for _ in &names {
            parts.push(self.scoped(|g| {
                let vars: Vec<_> = [Type::Int].iter().chain(&params).map(|ty| g.declare(ty)).collect();
                let again: Make = &|g, _, size| {
                    let mut args = vec![add(var(vars[0]), int(-1))];
                    for (&same, ty) in vars[1..].iter().zip(&params) {
                        args.push(if g.one_in(3) { var(same) } else { g.expr(ty, size / params.len() + 1) });
                    }
                    apply(var(g.pick(&names)), args)
                };
                let step = g.ending_in(&result, size / 2, &|g, ty, size| match g.rng.u32(..6) {
                    0 | 1 => {
                        let value = again(g, ty, size / 2);
                        g.binding(ty, value, ty, size / 2 + 2, &Self::expr)
                    }
                    2 => g.delimited(ty, size, again),
                    _ => again(g, ty, size),
                });
                fun(&vars, choose(equal(mask(var(vars[0]), 7), int(0)), g.expr(&result, size / 6), step))
            }));
        }
        let function = Type::function(&[Type::Int], &Type::function(&params, &result));
        self.scope.push((names[0], function.clone()));
        parts.push(self.using(names[0], &function, &result, ty, size / 3));
        node(Form::LetRec(names, Level::Local), parts)
    }

    /// Runs an expression under many frames, each of which holds a value and counts on the way out.
    fn descent(&mut self, ty: &Type, size: usize) -> Expr {
        let (down, depth, result) = (self.fresh(), self.pick(&[3, 10, 20, 40, 150, 1500]), self.fresh());
        let mut bottom = self.expr(ty, size * 2 / 3);
        if depth == 1500 {
            // A deep stack that two collections find at rest moves to the heap at the next delimiter.
            let collect = || op(Op::Collect, "Gc.minor ()", []);
            bottom = then(collect(), then(collect(), bottom));
        }
        let (n, held) = (self.declare(&Type::Int), self.any_type(1));
        let (value, holder) = (self.construct(&held, 1), self.fresh());
        let mut leaving = op(Op::Note, "note $", [self.digest(var(holder), &held)]);
        if self.one_in(2) {
            leaving = then(
                choose(equal(mask(var(n), 15), int(2)), self.expr(&Type::Unit, size / 4), data("()", [])),
                leaving,
            );
        }
        let step =
            bind(holder, value, bind(result, apply(var(down), [add(var(n), int(-1))]), then(leaving, var(result))));
        bind_recursive(down, fun(&[n], choose(equal(var(n), int(0)), bottom, step)), apply(var(down), [int(depth)]))
    }

    /// A function that calls itself twice, unless it is at a cheap leaf.
    fn tree_recursion(&mut self, ty: &Type, size: usize) -> Expr {
        let (walk, depth, n) = (self.fresh(), self.rng.i64(1..5), self.declare(&Type::Int));
        let leaf = self.expr(ty, 2);
        let [first, second] = [-1, -2].map(|step| apply(var(walk), [add(var(n), int(step))]));
        let node =
            self.binding(ty, first, ty, size / 2, &|g, ty, size| g.binding(ty, second.clone(), ty, size, &Self::expr));
        let is_leaf = op(Op::Compare(|o| o.is_some_and(|o| o.is_le())), "$ <= $", [var(n), int(0)]);
        bind_recursive(walk, fun(&[n], choose(is_leaf, leaf, node)), apply(var(walk), [int(depth)]))
    }

    /// A closure that outlives its maker, and holds another closure and a tuple only for their parts.
    fn nested_closures(&mut self, ty: &Type, size: usize) -> Expr {
        let (pair, function) =
            (Type::Tuple(vec![self.any_type(1), self.any_type(0)]), Type::function(&[Type::Int], ty));
        let maker = self.scoped(|g| {
            let (param, value) = (g.declare(&Type::Int), g.construct(&pair, 4));
            let [tuple, inner] = [g.fresh(), g.fresh()];
            let first = g.binding(&pair, var(tuple), ty, size / 3, &Self::expr);
            let argument = g.declare(&Type::Int);
            let call = apply(var(inner), [g.expr(&Type::Int, 2)]);
            let outer = fun(&[argument], g.binding(ty, call, ty, size / 3, &Self::expr));
            let body = bind(tuple, value, bind(inner, fun(&[g.fresh()], first), outer));
            node(Form::Fun(vec![Pattern::Var(param)], "[@inline never]"), [body])
        });
        let (made, f) = (apply(maker, [self.leaf(&Type::Int)]), self.declare(&function));
        bind(f, made, self.using(f, &function, ty, ty, size / 3))
    }

    /// `List.fold_left f init (List.map g items)`
    fn fold(&mut self, ty: &Type, size: usize) -> Expr {
        let [go, f, total, list, head, tail, first] = std::array::from_fn(|_| self.fresh());
        let cases = |empty, more| {
            let cons = Pattern::Data("::", vec![Pattern::Var(head), Pattern::Var(tail)]);
            matching(var(list), [arm(Arm::Value, Pattern::Data("[]", vec![]), empty), arm(Arm::Value, cons, more)])
        };
        let library =
            |name, params: &[Var], body| node(Form::Library(name), [bind_recursive(go, fun(params, body), var(go))]);
        let folded = apply(var(go), [var(f), apply(var(f), [var(total), var(head)]), var(tail)]);
        let mapped =
            bind(first, apply(var(f), [var(head)]), data("::", [var(first), apply(var(go), [var(f), var(tail)])]));
        let (fold_left, map) = (
            library("List.fold_left", &[f, total, list], cases(var(total), folded)),
            library("List.map", &[f, list], cases(data("[]", []), mapped)),
        );
        let element = self.any_type(1);
        let items = (0..3).fold(self.leaf(&Type::List(Box::new(Type::Int))), |rest, n| data("::", [int(n), rest]));
        let items = apply(map, [self.lambda(&Type::function(&[Type::Int], &element), size / 3), items]);
        let step = self.lambda(&Type::function(&[ty.clone(), element], ty), size / 2);
        apply(fold_left, [step, self.expr(ty, size / 6), items])
    }

    /// A loop that updates a local ref, which is observed afterwards.
    fn repetition(&mut self, size: usize) -> Expr {
        let contents = self.any_type(1);
        let initial = reference(self.leaf(&contents));
        let cell = self.declare(&Type::Ref(Box::new(contents.clone())));
        let body = |g: &mut Self| {
            let old = g.declare(&contents);
            bind(
                old,
                get(var(cell)),
                g.ending_in(&Type::Unit, size, &|g, _, size| set(var(cell), g.expr(&contents, size))),
            )
        };
        let repeated = if self.one_in(3) {
            let left = self.fresh();
            let more = op(Op::Compare(|o| o.is_some_and(|o| o.is_gt())), "$ > $", [get(var(left)), int(0)]);
            let step = then(set(var(left), add(get(var(left)), int(-1))), self.scoped(body));
            bind(left, reference(int(self.rng.i64(0..5))), node(Form::While, [more, step]))
        } else {
            let (low, high) = (mask(self.expr(&Type::Int, 2), 1), mask(self.expr(&Type::Int, 2), 7));
            let counter = self.declare(&Type::Int);
            let body = self.scoped(body);
            if self.one_in(3) {
                node(Form::For(counter, -1), [high, low, body])
            } else {
                node(Form::For(counter, 1), [low, high, body])
            }
        };
        self.scope.retain(|(var, _)| *var <= cell);
        bind(cell, initial, then(repeated, op(Op::Note, "note $", [self.digest(get(var(cell)), &contents)])))
    }
}

/// The arguments, at least one, after which a function gives `result`.
fn params_before(mut function: &Type, result: &Type) -> Option<Vec<Type>> {
    let mut params = Vec::new();
    while let Type::Function(param, rest) = function {
        params.push((**param).clone());
        if **rest == *result {
            return Some(params);
        }
        function = rest;
    }
    None
}

fn final_result(ty: &Type) -> &Type {
    if let Type::Function(_, result) = ty { final_result(result) } else { ty }
}
