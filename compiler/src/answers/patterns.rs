//! Patterns, and the constructors that they share with expressions.

use rustc_hash::FxHashMap;

use super::Inference;
use super::graph::{Arrow, Head, Node, Ty};
use super::modules::Meaning;
use super::ordinary::DEEP;
use crate::source::Span;
use crate::syntax::ast::Literal;
use crate::term::Predefined;
use crate::types::Type;
use crate::types::store::Path;
use crate::types::tree::{Constructor, Ident, Pattern, PatternKind, Tag, variant_hash};

/// The variables of a pattern.
pub type Bound = FxHashMap<Ident, Ty>;

impl Inference<'_> {
    /// Matches a value of type `ty`, and brings the variables into scope.
    pub(super) fn bind(&mut self, pattern: &Pattern, ty: Ty) -> Bound {
        self.bind_either([(pattern, ty)])
    }

    /// As [`Inference::bind`], for patterns that have the same variables.
    pub(super) fn bind_either<'p>(&mut self, patterns: impl IntoIterator<Item = (&'p Pattern, Ty)>) -> Bound {
        let mut bound = Bound::default();
        patterns.into_iter().for_each(|(pattern, ty)| self.pattern(pattern, ty, &mut bound));
        bound.iter().for_each(|(&ident, &ty)| self.scopes.bind(ident, Meaning::Value(ty)));
        bound
    }

    fn pattern(&mut self, pattern: &Pattern, ty: Ty, bound: &mut Bound) {
        let span = pattern.span;
        let (own, parts): (Ty, Vec<(&Pattern, Ty)>) = match &pattern.kind {
            PatternKind::Any => return,
            PatternKind::Var(ident) => (*bound.entry(*ident).or_insert(ty), Vec::new()),
            PatternKind::Alias(inner, ident) => (*bound.entry(*ident).or_insert(ty), vec![(inner, ty)]),
            PatternKind::Or(alternatives) => (ty, alternatives.iter().map(|each| (each, ty)).collect()),
            PatternKind::Literal(literal) => (self.literal(literal), Vec::new()),
            PatternKind::Range(..) => (self.base(Path::CHAR), Vec::new()),
            PatternKind::Tuple(parts) => {
                let types: Vec<Ty> = parts.iter().map(|_| self.graph.unknown()).collect();
                (self.graph.data(Head::Tuple, types.clone()), parts.iter().zip(types).collect())
            }
            PatternKind::Constructor(constructor, args) => {
                if matches!(&constructor.tag, Tag::Variant { family, .. } if family.generalized && !self.in_library) {
                    self.caveats.insert("the proof does not use the equations of a GADT");
                }
                let own = self.constructed(constructor, pattern.ty, span);
                self.unify(ty, own, span);
                (own, args.iter().zip(self.arguments(constructor, own)).collect())
            }
            PatternKind::Variant(tag, arg) => {
                let (own, content) = self.tagged(tag, arg.is_some());
                (own, arg.as_deref().zip(content).into_iter().collect())
            }
            PatternKind::Record(_, fields) => {
                let own = self.datatype(pattern.ty, span);
                self.unify(ty, own, span);
                (own, fields.iter().map(|(index, field)| (field, self.slot(own, (0, *index)))).collect())
            }
            PatternKind::List(elements) | PatternKind::Array(elements) => {
                let path = if matches!(pattern.kind, PatternKind::List(_)) { Path::LIST } else { Path::ARRAY };
                let element = self.graph.unknown();
                (self.named(path, vec![element]), elements.iter().map(|each| (each, element)).collect())
            }
            PatternKind::Lazy(inner) => {
                // A match may or may not get as far as forcing it.
                let (start, force) = (self.frame.answer, self.library_value("Lazy", "force", span));
                let content = self.call(force, ty, (std::ptr::from_ref(pattern).addr(), 0), span);
                self.return_to(start, span);
                (ty, vec![(inner, content)])
            }
        };
        self.unify(ty, own, span);
        self.confirm(ty, pattern.ty, DEEP, span);
        parts.into_iter().for_each(|(part, ty)| self.pattern(part, ty, bound));
    }

    pub(super) fn literal(&mut self, literal: &Literal) -> Ty {
        self.base(match literal {
            Literal::Int(_) => Path::INT,
            Literal::Char(_) => Path::CHAR,
            Literal::Int32(_) => Path::INT32,
            Literal::Int64(_) => Path::INT64,
            Literal::Nativeint(_) => Path::NATIVEINT,
            Literal::Float(_) => Path::FLOAT,
            Literal::String(_) => Path::STRING,
        })
    }

    /// The type that `constructor` makes, which the ordinary checker calls `ordinary`.
    pub(super) fn constructed(&mut self, constructor: &Constructor, ordinary: Type, span: Span) -> Ty {
        match constructor.tag {
            Tag::Variant { .. } => self.datatype(ordinary, span),
            Tag::Extension(_) => self.base(Path::EXN),
        }
    }

    /// The types of the arguments of `constructor` in a value of type `data`.
    pub(super) fn arguments(&mut self, constructor: &Constructor, data: Ty) -> Vec<Ty> {
        let (owner, index) = match &constructor.tag {
            Tag::Variant { index, .. } => (data, *index),
            Tag::Extension(identity) => match self.identity(identity) {
                Some(Meaning::Extension(owner)) => (owner, 0),
                Some(Meaning::Predefined(exception)) => return vec![self.predefined_argument(exception)],
                _ => (self.graph.unknown(), 0),
            },
        };
        (0..constructor.arity as usize).map(|arg| self.slot(owner, (index as i64, arg))).collect()
    }

    fn predefined_argument(&mut self, exception: Predefined) -> Ty {
        let (string, int) = (self.base(Path::STRING), self.base(Path::INT));
        match exception {
            Predefined::MatchFailure | Predefined::AssertFailure | Predefined::UndefinedRecursiveModule => {
                self.graph.data(Head::Tuple, vec![string, int, int])
            }
            _ => string,
        }
    }

    /// A polymorphic variant type that has `tag`, and the type of the tag's argument.
    pub(super) fn tagged(&mut self, tag: &str, has_arg: bool) -> (Ty, Option<Ty>) {
        let own = self.graph.data(Head::Tags { constant: false }, Vec::new());
        (own, has_arg.then(|| self.slot(own, (variant_hash(tag), 0))))
    }

    /// The parts of `ty`, which must be a function's type.
    pub(super) fn arrow(&mut self, ty: Ty, span: Span) -> Arrow {
        if let Node::Arrow(arrow) = *self.graph.node(ty) {
            return arrow;
        }
        let arrow = self.graph.any_arrow();
        let function = self.graph.make(Node::Arrow(arrow));
        self.unify(ty, function, span);
        arrow
    }
}
