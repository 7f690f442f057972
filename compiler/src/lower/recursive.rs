//! `let rec`. A value that is not a function starts as a placeholder of the right shape, which
//! the others can point to, and is filled in once it has been computed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowerer;
use super::build::{UNIT, apply, field, function, int, primitive, tuple_layout};
use super::data::{array_kind, constructor_layout, record_layout};
use super::walk::mentions;
use crate::diagnostic::Diagnostic;
use crate::primitive::{ArrayKind, Layout, Primitive};
use crate::source::Span;
use crate::term::{Binding, Term, Var};
use crate::types::tree::{Expr, ExprKind, Ident, LetBinding, LetGroup, PatternKind};

#[derive(Clone, Copy)]
enum Shape {
    Block(Layout),
    Array(ArrayKind, u32),
    /// The placeholder calls the function that a cell will hold.
    Function,
    /// The placeholder forces the lazy value that a cell will hold.
    Lazy,
}

fn ident_of(binding: &LetBinding) -> Option<Ident> {
    match binding.pattern.kind {
        PatternKind::Var(ident) => Some(ident),
        _ => None,
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn recursive_group(&mut self, group: &'a LetGroup, out: &mut Vec<Binding>) {
        let idents: FxHashSet<Ident> = group.bindings.iter().filter_map(ident_of).collect();
        let (mut functions, mut placeholders) = (Vec::new(), Vec::new());
        for binding @ LetBinding { value, .. } in &group.bindings {
            let ident = ident_of(binding).expect("`let rec` binds variables");
            let var = self.declare(ident);
            if let ExprKind::Function(function) = &value.kind {
                functions.push((var, function, ident, value.span));
            } else if !mentions(value, |ident| idents.contains(&ident)) {
                out.push(Binding::Value(var, self.expr(value)));
            } else if let Some(shape) = self.shape(value, &mut FxHashMap::default()) {
                placeholders.push((self.placeholder(var, shape, value.span, out), shape, value));
            } else {
                let error = Diagnostic::error(value.span, "this kind of expression cannot be defined by `let rec`");
                self.report(error.with_note("a recursive value must be a function, a lazy value or a constructed one"));
            }
        }
        if !functions.is_empty() {
            let lower =
                |(var, function, ident, span): (_, &'a Box<_>, _, _)| (var, self.function(function, Some(ident), span));
            out.push(Binding::Functions(functions.into_iter().map(lower).collect()));
        }
        for (target, shape, value) in placeholders {
            let term = self.expr(value);
            let result = self.named(term, out);
            fill(target, shape, result, value.span, out);
        }
    }

    /// What `expr` will give, where `locals` are the definitions that lead up to it.
    fn shape(&self, expr: &'a Expr, locals: &mut FxHashMap<Ident, &'a Expr>) -> Option<Shape> {
        let block = |size| Some(Shape::Block(tuple_layout(size)));
        match &expr.kind {
            ExprKind::Let(groups, body) => {
                let bindings = groups.iter().flat_map(|group| &group.bindings);
                locals.extend(bindings.filter_map(|binding| Some((ident_of(binding)?, &binding.value))));
                self.shape(body, locals)
            }
            ExprKind::LetModule(.., body) | ExprKind::LetException(_, body) => self.shape(body, locals),
            ExprKind::Sequence(all) => self.shape(all.last()?, locals),
            ExprKind::Var(address, _) => self.shape(locals.remove(&address.root)?, locals),
            ExprKind::Function(_) => Some(Shape::Function),
            ExprKind::Apply(_, args) if args.iter().any(Option::is_none) => Some(Shape::Function),
            ExprKind::Apply(callee, _) => match &callee.kind {
                ExprKind::Var(_, Some(external)) if &*external.primitive == "%ref" => block(1),
                _ => None,
            },
            ExprKind::Lazy(_) => Some(Shape::Lazy),
            ExprKind::Tuple(parts) => block(parts.len()),
            ExprKind::List(_) | ExprKind::Variant(_, Some(_)) => block(2),
            ExprKind::Constructor(constructor, args) if constructor.inline_record => self.shape(&args[0], locals),
            ExprKind::Constructor(constructor, args) if !args.is_empty() => {
                Some(Shape::Block(constructor_layout(constructor).0))
            }
            ExprKind::Record { record, .. } => Some(Shape::Block(record_layout(record)?.0)),
            ExprKind::Array(elements) => match array_kind(self.program.types.classify_element(expr.ty)) {
                kind @ (ArrayKind::Value | ArrayKind::Int) => Some(Shape::Array(kind, elements.len() as u32)),
                ArrayKind::Any | ArrayKind::Float => None,
            },
            _ => None,
        }
    }

    /// Binds `var` to a placeholder, and gives the block to fill.
    fn placeholder(&mut self, var: Var, shape: Shape, span: Span, out: &mut Vec<Binding>) -> Var {
        let blank = |op, size| primitive(op, (0..size).map(|_| UNIT).collect(), span);
        let block = |layout| blank(Primitive::Make { layout, mutable: true }, layout.size);
        let (value, target) = match shape {
            Shape::Block(layout) => (block(layout), var),
            Shape::Array(kind, length) => (blank(Primitive::MakeArray { kind, length }, length), var),
            Shape::Function | Shape::Lazy => {
                let layout = tuple_layout(1);
                let cell = self.named(block(layout), out);
                let content =
                    primitive(Primitive::Field { layout, index: 0, mutable: true }, vec![Term::Var(cell)], span);
                if let Shape::Lazy = shape {
                    let forced = self.library_call("Lazy", "force", vec![content], span);
                    (self.delay(forced, span), cell)
                } else {
                    let param = self.temporary();
                    let call = apply(content, vec![Term::Var(param)], span);
                    (Term::Function(function(vec![param], call, span).into()), cell)
                }
            }
        };
        out.push(Binding::Value(var, value));
        target
    }
}

fn fill(target: Var, shape: Shape, result: Var, span: Span, out: &mut Vec<Binding>) {
    let set_field = |layout, index, value| {
        let op = Primitive::SetField { layout, index, immediate: false };
        Binding::Effect(primitive(op, vec![Term::Var(target), value], span))
    };
    match shape {
        Shape::Block(layout) => out.extend(
            (0..layout.size)
                .map(|index| set_field(layout, index, field(Term::Var(result), layout, index as usize, span))),
        ),
        Shape::Array(kind, length) => out.extend((0..i64::from(length)).map(|index| {
            let element =
                primitive(Primitive::ArrayGet { kind, bounds: false }, vec![Term::Var(result), int(index)], span);
            let operands = vec![Term::Var(target), int(index), element];
            Binding::Effect(primitive(Primitive::ArraySet { kind, bounds: false }, operands, span))
        })),
        Shape::Function | Shape::Lazy => out.push(set_field(tuple_layout(1), 0, Term::Var(result))),
    }
}
