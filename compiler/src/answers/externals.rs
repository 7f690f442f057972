//! Variables, and the values that have no code to infer a type from: control operators and externals.

use super::graph::{Arrow, Effect, Node, Ty};
use super::modules::Meaning;
use super::ordinary::DEEP;
use super::{Inference, Obstacle};
use crate::primitive::Primitive;
use crate::source::Span;
use crate::types::Type;
use crate::types::store::{Desc, Path};
use crate::types::tree::{Address, Expr, External};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Reset,
    Shift,
    /// One that the system does not cover. It is typed as `shift` is, for a guess at what to print.
    Other(&'static str),
}

impl Operator {
    pub fn named(name: &str) -> Option<Operator> {
        match name {
            "reset" | "prompt" | "reset0" | "prompt0" => Some(Operator::Reset),
            "shift" => Some(Operator::Shift),
            _ => ["control", "shift0", "control0"].into_iter().find(|other| *other == name).map(Operator::Other),
        }
    }
}

/// The polymorphic primitives that call nothing and keep to their declared types, by name or by prefix.
const PARAMETRIC: [&str; 24] = [
    "%raise",
    "%ref",
    "%fst",
    "%snd",
    "%ignore",
    "%loc_",
    "%equal",
    "%not_equal",
    "%less",
    "%greater",
    "%compare",
    "%same",
    "%not_same",
    "%is_int",
    "%tag",
    "%array_",
    "%opaque",
    "array_make",
    "array_sub",
    "array_blit",
    "array_append",
    "hash",
    "channel",
    "exit",
];

/// The library's modules that work on the stack itself.
const CONTROL_UNITS: [&str; 3] = ["Delimcc", "Effect", "Multicont"];

impl Inference<'_> {
    pub(super) fn variable(&mut self, address: &Address, expr: &Expr) -> Ty {
        let span = expr.span;
        let root = self.store.last_name(address.root.into()).clone();
        if CONTROL_UNITS.contains(&&*root) && self.is_library_path(address.root.into()) {
            self.obstruct(Obstacle::Operator { span, name: root.to_string() });
            return self.graph.unknown();
        }
        match self.value(address) {
            Some(Meaning::Value(scheme)) => self.graph.instantiate(scheme),
            Some(Meaning::Continuation(ty)) => {
                let Arrow { param, result, .. } = self.arrow(ty, span);
                self.graph.pure(param, result)
            }
            Some(Meaning::Operator(Operator::Reset)) => self.reset(),
            Some(Meaning::Operator(operator)) => {
                if let Operator::Other(name) = operator {
                    self.obstruct(Obstacle::Operator { span, name: name.into() });
                }
                self.frame.operators += 1;
                self.shift(expr)
            }
            Some(Meaning::External(external, declared)) => {
                let ty = self.external(external, declared, span);
                self.confirm(ty, expr.ty, DEEP, span);
                ty
            }
            _ => self.give_up(span, "this value"),
        }
    }

    /// The type of a library value that some syntax stands for.
    pub(super) fn library_value(&mut self, unit: &str, name: &str, span: Span) -> Ty {
        match self.program.library_value(unit, name).and_then(|address| self.value(&address)) {
            Some(Meaning::Value(scheme)) => self.graph.instantiate(scheme),
            _ => self.give_up(span, format!("`{unit}.{name}`")),
        }
    }

    /// `unit / 's -> 's / 't` or, with another parameter, the body of a `shift`. Also gives `'t`.
    fn delimited_function(&mut self, param: Ty) -> (Ty, Ty) {
        let any = self.graph.any_arrow();
        self.graph.effect_of(any.effect).followed = true;
        (self.graph.make(Node::Arrow(Arrow { param, before: any.result, ..any })), any.after)
    }

    /// `(unit / 's -> 's / 't) -> 't`
    fn reset(&mut self) -> Ty {
        let unit = self.base(Path::UNIT);
        let (body, answer) = self.delimited_function(unit);
        self.graph.pure(body, answer)
    }

    /// `(('t -> 'a) / 's -> 's / 'b) / 'a -> 't / 'b`, where `'a` is `'b` if a handler may be captured.
    fn shift(&mut self, expr: &Expr) -> Ty {
        let (result, before, site) = (self.graph.unknown(), self.graph.unknown(), (std::ptr::from_ref(expr).addr(), 1));
        let continuation = self.graph.pure(result, before);
        let (param, after) = self.delimited_function(continuation);
        let mut shifts = None;
        if self.refuted.contains(&site) {
            self.unify(before, after, expr.span);
            self.caveats.insert("a `shift` that captures an exception handler may not change the answer type");
        } else {
            shifts = self.graph.watch(site);
        }
        let effect = self.graph.make(Node::Effect(Effect { captures: true, shifts, ..Effect::default() }));
        self.graph.make(Node::Arrow(Arrow { param, result, before, after, effect }))
    }

    fn external(&mut self, external: &External, declared: Type, span: Span) -> Ty {
        let (name, is_library) = (&*external.primitive, self.is_library_span(external.span));
        let ty = self.external_instance(declared, is_library);
        let parts = self.store.reachable(&[declared]);
        let arrows = parts.iter().filter(|&&part| matches!(self.store.desc(part), Desc::Arrow(_))).count();
        let is_polymorphic = parts.iter().any(|&part| self.store.desc(part).is_flexible());
        let is_parametric = PARAMETRIC.iter().any(|prefix| name.starts_with(prefix));
        let is_trusted = is_library
            && arrows == external.arity as usize
            && (is_parametric || !is_polymorphic)
            && !matches!(Primitive::named(name), Some(Primitive::Control(_)));
        match name {
            "%identity" if is_polymorphic || !is_library => self.cast(ty, is_library, span),
            "%apply" | "%revapply" if is_library => self.applicator(name == "%apply"),
            _ if is_trusted => ty,
            _ => self.give_up(span, format!("the primitive `{name}`")),
        }
    }

    /// A cast such as `Obj.magic` must turn out to change nothing, but that a lazy value is the library's cell.
    fn cast(&mut self, ty: Ty, is_library: bool, span: Span) -> Ty {
        let Arrow { param, result, .. } = self.arrow(ty, span);
        let lazy = self.base(Path::LAZY);
        let Node::Data(lazy) = self.graph.node(lazy).clone() else { unreachable!("`lazy_t` is predefined") };
        let [param, result] = [param, result].map(|side| match self.graph.node(side) {
            Node::Data(data) if is_library && data.meet(&lazy).is_some() => data.args[1],
            _ => side,
        });
        self.unify(param, result, span);
        ty
    }

    /// `@@`, or else `|>`.
    fn applicator(&mut self, function_first: bool) -> Ty {
        let arrow = self.graph.any_arrow();
        let function = self.graph.make(Node::Arrow(arrow));
        if function_first {
            return self.graph.pure(function, function);
        }
        let waiting = self.graph.make(Node::Arrow(Arrow { param: function, ..arrow }));
        self.graph.pure(arrow.param, waiting)
    }
}
