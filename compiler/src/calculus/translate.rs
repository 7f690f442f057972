//! Translates the calculus to terms. Every operand is named, which fixes the order, and every
//! operation that can go wrong calls a function of the library with its source position.

use rustc_hash::FxHashMap;

use super::tree::{Constant, Expr, Kind, Operator, Prompted, Recursive};
use crate::source::{Sources, Span};
use crate::term::{self, Binding, EvalOrder, Function, Inline, Names, Term, Var};

/// The module that defines the calculus's values and operations.
pub const LIBRARY_MODULE: &str = "Internal_calculus";

/// The phrase that runs the closed term `expr` and prints its value. `library` gives the variable
/// of a value of [`LIBRARY_MODULE`].
pub fn translate(
    expr: &Expr,
    order: EvalOrder,
    sources: &Sources,
    names: &mut Names,
    library: &dyn Fn(&str) -> Var,
) -> Binding {
    let mut translator = Translator { order, sources, names, library, scope: FxHashMap::default(), block: Vec::new() };
    let program = translator.thunk(expr);
    Binding::Effect(translator.call("run", vec![program], expr.span))
}

/// A variable in scope.
#[derive(Clone, Copy)]
struct Local {
    var: Var,
    /// How many arguments it is known to take before it does anything.
    arity: usize,
}

struct Translator<'t, 'a> {
    order: EvalOrder,
    sources: &'t Sources,
    names: &'t mut Names,
    library: &'t dyn Fn(&str) -> Var,
    scope: FxHashMap<&'a str, Vec<Local>>,
    /// What must run before the term being built.
    block: Vec<Binding>,
}

/// The parameters of directly nested functions, and the innermost body.
fn uncurry<'a>(mut expr: &'a Expr<'a>) -> (Vec<&'a str>, &'a Expr<'a>) {
    let mut params = Vec::new();
    while let Kind::Fun(param, body) = expr.kind {
        params.push(param);
        expr = body;
    }
    (params, expr)
}

fn operation(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "add",
        Operator::Subtract => "subtract",
        Operator::Multiply => "multiply",
        Operator::Divide => "divide",
        Operator::Modulo => "modulo",
        Operator::Concatenate => "concatenate",
        Operator::Equal => "equal",
        Operator::NotEqual => "not_equal",
        Operator::Less => "less",
        Operator::LessEqual => "less_equal",
        Operator::Greater => "greater",
        Operator::GreaterEqual => "greater_equal",
    }
}

fn is_comparison(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Binary(operator, ..) if operator.precedence() == Operator::COMPARISON)
}

impl<'a> Translator<'_, 'a> {
    fn bind(&mut self, name: &'a str, arity: usize) -> Var {
        let var = self.names.var(name);
        self.scope.entry(name).or_default().push(Local { var, arity });
        var
    }

    fn unbind(&mut self, name: &'a str) {
        self.scope.entry(name).or_default().pop();
    }

    fn local(&self, name: &str) -> Local {
        *self.scope[name].last().expect("the term is closed")
    }

    fn call(&self, function: &str, args: Vec<Term>, span: Span) -> Term {
        Term::Apply { callee: Box::new(Term::Var((self.library)(function))), args, span }
    }

    /// Calls a library function whose first parameter is the position for its error message.
    fn call_at(&self, function: &str, mut args: Vec<Term>, span: Span) -> Term {
        args.insert(0, Term::Constant(term::Constant::String(self.sources.position(span).as_bytes().into())));
        self.call(function, args, span)
    }

    /// Runs `term` now, and gives its value.
    fn named(&mut self, term: Term) -> Term {
        if matches!(term, Term::Var(_) | Term::Constant(_)) {
            return term;
        }
        let var = self.names.var("");
        self.block.push(Binding::Value(var, term));
        Term::Var(var)
    }

    /// Runs the operands in the program's order, and gives their values in source order.
    fn operands(&mut self, exprs: &[&'a Expr<'a>]) -> Vec<Term> {
        let order = self.order;
        let mut run = |expr: &&'a Expr<'a>| {
            let term = self.expr(expr);
            self.named(term)
        };
        match order {
            EvalOrder::Left => exprs.iter().map(run).collect(),
            EvalOrder::Right => exprs.iter().rev().map(&mut run).collect::<Vec<_>>().into_iter().rev().collect(),
        }
    }

    /// A term that holds its own bindings, since it runs later or not at all.
    fn enclosed(&mut self, expr: &'a Expr<'a>) -> Term {
        let outer = std::mem::take(&mut self.block);
        let term = self.expr(expr);
        let bindings = std::mem::replace(&mut self.block, outer);
        if bindings.is_empty() { term } else { Term::Let(bindings, Box::new(term)) }
    }

    fn function(&mut self, name: &str, params: &[&'a str], body: &'a Expr<'a>) -> Function {
        let vars = params.iter().map(|param| self.bind(param, 0)).collect();
        let term = self.enclosed(body);
        params.iter().for_each(|param| self.unbind(param));
        Function { name: name.into(), params: vars, body: term, inline: Inline::Default, span: body.span }
    }

    fn lambda(&mut self, params: &[&'a str], body: &'a Expr<'a>) -> Term {
        Term::Function(Box::new(self.function("fun", params, body)))
    }

    fn thunk(&mut self, body: &'a Expr<'a>) -> Term {
        self.lambda(&[""], body)
    }

    fn expr(&mut self, expr: &'a Expr<'a>) -> Term {
        let span = expr.span;
        match expr.kind {
            Kind::Constant(Constant::Int(n)) => Term::Constant(term::Constant::Int(n)),
            Kind::Constant(Constant::String(bytes)) => Term::Constant(term::Constant::String(bytes.into())),
            Kind::Constant(Constant::Bool(b)) => {
                self.call("boolean", vec![Term::Constant(term::Constant::Int(b.into()))], span)
            }
            Kind::Var(name) => Term::Var(self.local(name).var),
            Kind::Fun(..) => {
                let (params, body) = uncurry(expr);
                self.lambda(&params, body)
            }
            Kind::App(&Expr { kind: Kind::Fun(name, body), .. }, value) => self.let_value(name, value, body),
            Kind::App(..) => self.application(expr),
            Kind::Binary(..) if is_comparison(expr) => {
                let test = self.test(expr, span);
                self.call("boolean", vec![test], span)
            }
            Kind::Binary(operator, left, right) => self.binary(operation(operator), left, right, span),
            Kind::If(test, yes, no) => {
                let test = Box::new(self.test(test, span));
                Term::If { test, yes: Box::new(self.enclosed(yes)), no: Box::new(self.enclosed(no)), span }
            }
            Kind::LetRec(functions, body) => self.let_rec(functions, body),
            Kind::Capture(capture, k, body) => {
                let body = self.lambda(&[k], body);
                self.call_at(capture.keyword(), vec![body], span)
            }
            Kind::Reset(body) => {
                let body = self.thunk(body);
                self.call("reset", vec![body], span)
            }
            Kind::Try(body, handler) => {
                let thunks = vec![self.thunk(body), self.thunk(handler)];
                self.call("catch", thunks, span)
            }
            Kind::Raise => self.call_at("throw", vec![], span),
            Kind::NewPrompt => self.call("new_prompt", vec![Term::Constant(term::Constant::Int(0))], span),
            Kind::Prompted(Prompted::TakeSubcont, prompt, body) => self.binary("take_subcont", prompt, body, span),
            Kind::Prompted(form, first, body) => {
                let mut args = self.operands(&[first]);
                args.push(self.thunk(body));
                self.call_at(if form == Prompted::PushPrompt { "push_prompt" } else { "push_subcont" }, args, span)
            }
        }
    }

    fn binary(&mut self, function: &str, left: &'a Expr<'a>, right: &'a Expr<'a>, span: Span) -> Term {
        let operands = self.operands(&[left, right]);
        self.call_at(function, operands, span)
    }

    /// `expr` as an OCaml boolean, for the conditional at `span`.
    fn test(&mut self, expr: &'a Expr<'a>, span: Span) -> Term {
        match expr.kind {
            Kind::Binary(operator, left, right) if is_comparison(expr) => {
                self.binary(operation(operator), left, right, expr.span)
            }
            _ => {
                let value = self.operands(&[expr]);
                self.call_at("is_true", value, span)
            }
        }
    }

    fn let_value(&mut self, name: &'a str, value: &'a Expr<'a>, body: &'a Expr<'a>) -> Term {
        let term = self.expr(value);
        let var = self.bind(name, uncurry(value).0.len());
        self.block.push(Binding::Value(var, term));
        let rest = self.expr(body);
        self.unbind(name);
        rest
    }

    fn let_rec(&mut self, functions: &'a [Recursive<'a>], body: &'a Expr<'a>) -> Term {
        let vars: Vec<_> = functions.iter().map(|f| self.bind(f.name, 1 + uncurry(f.body).0.len())).collect();
        let definitions = vars.into_iter().zip(functions).map(|(var, f)| {
            let (mut params, body) = uncurry(f.body);
            params.insert(0, f.param);
            (var, self.function(f.name, &params, body))
        });
        let definitions = definitions.collect();
        self.block.push(Binding::Functions(definitions));
        let rest = self.expr(body);
        functions.iter().for_each(|f| self.unbind(f.name));
        rest
    }

    /// `f a b ..`. A known function takes its arguments at once, since it does nothing before it has them all.
    fn application(&mut self, expr: &'a Expr<'a>) -> Term {
        let (mut head, mut calls) = (expr, Vec::new());
        while let Kind::App(callee, argument) = head.kind
            && !matches!(callee.kind, Kind::Fun(..))
        {
            calls.push((argument, head.span));
            head = callee;
        }
        // Right to left, every argument runs before the first call.
        let mut early = Vec::new();
        if self.order == EvalOrder::Right {
            early = calls.iter().flat_map(|&(argument, _)| self.operands(&[argument])).collect();
        }
        let mut known = if let Kind::Var(name) = head.kind { self.local(name).arity } else { 0 };
        let mut result = self.expr(head);
        while let Some(&(_, span)) = calls.last() {
            let callee = self.named(result);
            let group = calls.split_off(calls.len().saturating_sub(known.max(1)));
            let mut args = Vec::new();
            for &(argument, _) in group.iter().rev() {
                args.extend(early.pop().map_or_else(|| self.operands(&[argument]), |value| vec![value]));
            }
            result = if std::mem::take(&mut known) > 0 {
                Term::Apply { callee: Box::new(callee), args, span }
            } else {
                args.insert(0, callee);
                self.call_at("apply", args, span)
            };
        }
        result
    }
}
