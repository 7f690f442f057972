//! One test of a match: choosing by a value's outermost form, and reading its parts.

use std::cmp::Ordering;

use super::Shared;
use crate::lower::Lowerer;
use crate::lower::build::{branch, field, int, primitive, tuple_layout};
use crate::lower::data::{constant, constructor_layout, record_field};
use crate::lower::pattern::Head;
use crate::primitive::{Boxed, Operands, Primitive, Relation};
use crate::source::Span;
use crate::syntax::ast::Literal;
use crate::term::{Constant, Domain, Label, Switch, Term, Var};
use crate::types::tree::{Tag, variant_hash};

/// Among this many strings or boxed numbers, equality tests beat a binary search.
const LINEAR_SEARCH: usize = 6;

/// The forms that lead to some code.
type Arms<'h> = Vec<(&'h [&'h Head], Term)>;

/// The numbers that lead to some code.
type Numbered = Vec<(Vec<i64>, Term)>;

/// The number that a switch tells `head` by, and whether its values are blocks.
fn number(head: &Head) -> (i64, bool) {
    match head {
        Head::Variant { tag, has_arg, .. } => (variant_hash(tag), *has_arg),
        Head::Literal(Literal::Int(n)) => (*n, false),
        Head::Literal(Literal::Char(byte)) => ((*byte).into(), false),
        Head::Array(length, _) => (*length as i64, false),
        _ => {
            let (family, index) = head.member().expect("other heads are not switched on");
            (family.members[index].tag.into(), head.arity() > 0)
        }
    }
}

fn compare_constants(a: &Constant, b: &Constant) -> Ordering {
    match (a, b) {
        (Constant::String(a), Constant::String(b)) => a.cmp(b),
        (Constant::Boxed(Boxed::Float, a), Constant::Boxed(_, b)) => f64::from_bits(*a).total_cmp(&f64::from_bits(*b)),
        (Constant::Boxed(_, a), Constant::Boxed(_, b)) => (*a as i64).cmp(&(*b as i64)),
        _ => unreachable!("the literals of one test have one type"),
    }
}

fn jump(label: Label) -> Term {
    Term::Exit(label, Vec::new())
}

/// Finds `value` among sorted strings or boxed numbers.
fn search(value: Var, mut arms: Vec<(Constant, Term)>, default: Label, span: Span) -> Term {
    let test = |relation, constant: Constant| {
        let operands = if let Constant::Boxed(kind, _) = constant { Operands::Boxed(kind) } else { Operands::String };
        primitive(Primitive::Test(relation, operands), vec![Term::Var(value), Term::Constant(constant)], span)
    };
    if arms.len() <= LINEAR_SEARCH {
        return arms.into_iter().rfold(jump(default), |no, (it, yes)| branch(test(Relation::Equal, it), yes, no, span));
    }
    let upper = arms.split_off(arms.len() / 2);
    let is_lower = test(Relation::Less, upper[0].0.clone());
    branch(is_lower, search(value, arms, default, span), search(value, upper, default, span), span)
}

impl Lowerer<'_> {
    /// The part at `index` of a value known to have the form `head`.
    pub(super) fn part(&mut self, value: Var, head: &Head, index: usize, span: Span) -> Term {
        let value = Term::Var(value);
        match head {
            Head::Tuple(size) => field(value, tuple_layout(*size), index, span),
            Head::Record(record) => record_field(value, record, index, span),
            Head::Constructor(constructor) if constructor.inline_record => value,
            Head::Constructor(constructor) => {
                let (layout, first) = constructor_layout(constructor);
                field(value, layout, first + index, span)
            }
            Head::Variant { .. } => field(value, tuple_layout(2), 1, span),
            Head::Array(_, kind) => {
                primitive(Primitive::ArrayGet { kind: *kind, bounds: false }, vec![value, int(index as i64)], span)
            }
            Head::Lazy => self.library_call("Lazy", "force", vec![value], span),
            Head::Literal(_) => unreachable!("a literal has no parts"),
        }
    }

    /// Chooses among `arms`, which are not empty, by the form of `value`.
    pub(super) fn switch(&mut self, value: Var, mut arms: Arms, default: Option<Term>, span: Span) -> Term {
        let head = arms[0].0[0];
        if head.is_total() {
            return arms.remove(0).1;
        }
        let mut shared = Vec::new();
        let mut switch = Switch {
            value: Term::Var(value),
            domain: Domain::Integer,
            ints: Vec::new(),
            tags: Vec::new(),
            default,
            span,
        };
        let term = match head {
            Head::Constructor(_) if let Some((family, _)) = head.member() => {
                switch.domain = Domain::Variant { constants: family.constants, blocks: family.blocks as u16 };
                let blocks;
                (switch.ints, blocks) = self.by_number(arms, &mut shared);
                switch.tags =
                    blocks.into_iter().map(|(tags, arm)| (tags.iter().map(|&tag| tag as u16).collect(), arm)).collect();
                Term::Switch(switch.into())
            }
            Head::Literal(Literal::Int(_) | Literal::Char(_)) | Head::Array(..) => {
                if let Head::Array(..) = head {
                    switch.value = primitive(Primitive::ArrayLength, vec![switch.value], span);
                }
                switch.ints = self.by_number(arms, &mut shared).0;
                Term::Switch(switch.into())
            }
            _ => {
                let default = switch.default.expect("only variants and characters can all be listed");
                let default = self.labelled(default, &mut shared);
                self.open_switch(value, arms, default, span, &mut shared)
            }
        };
        shared.into_iter().fold(term, |body, handler: Shared| handler.around(body))
    }

    /// A choice among polymorphic variants, extension constructors, strings or boxed numbers.
    fn open_switch(&mut self, value: Var, arms: Arms, default: Label, span: Span, shared: &mut Vec<Shared>) -> Term {
        let var = || Term::Var(value);
        if let Head::Variant { .. } = arms[0].0[0] {
            let (constants, blocks) = self.by_number(arms, shared);
            let by_hash = |value, ints: Vec<_>| {
                if ints.is_empty() {
                    return jump(default);
                }
                let default = Some(jump(default));
                Term::Switch(Switch { value, domain: Domain::Integer, ints, tags: Vec::new(), default, span }.into())
            };
            let (is_constant, hash) =
                (primitive(Primitive::IsInt, vec![var()], span), field(var(), tuple_layout(2), 0, span));
            return branch(is_constant, by_hash(var(), constants), by_hash(hash, blocks), span);
        }
        let (mut literals, mut extensions) = (Vec::new(), Vec::new());
        for (heads, arm) in arms {
            for (head, arm) in heads.iter().zip(self.copies(arm, heads.len(), shared)) {
                match head {
                    Head::Literal(literal) => literals.push((constant(literal), arm)),
                    Head::Constructor(constructor) if let Tag::Extension(identity) = &constructor.tag => {
                        let own = if constructor.arity == 0 {
                            var()
                        } else {
                            primitive(Primitive::ExtensionOf, vec![var()], span)
                        };
                        extensions.push((primitive(Primitive::Same, vec![own, self.identity(identity)], span), arm));
                    }
                    _ => unreachable!("other heads have their own switches"),
                }
            }
        }
        literals.sort_by(|a, b| compare_constants(&a.0, &b.0));
        extensions
            .into_iter()
            .rfold(search(value, literals, default, span), |no, (test, yes)| branch(test, yes, no, span))
    }

    /// The arms for immediate values, and those for blocks.
    fn by_number(&mut self, arms: Arms, shared: &mut Vec<Shared>) -> (Numbered, Numbered) {
        let mut sides = [Vec::new(), Vec::new()];
        for (heads, arm) in arms {
            let mut numbers = [Vec::new(), Vec::new()];
            heads.iter().map(|head| number(head)).for_each(|(n, is_block)| numbers[usize::from(is_block)].push(n));
            let used: Vec<_> = sides.iter_mut().zip(numbers).filter(|(_, numbers)| !numbers.is_empty()).collect();
            let copies = self.copies(arm, used.len(), shared);
            used.into_iter().zip(copies).for_each(|((side, numbers), arm)| side.push((numbers, arm)));
        }
        sides.into()
    }

    /// `count` terms that each do what `term` does.
    fn copies(&mut self, term: Term, count: usize, shared: &mut Vec<Shared>) -> Vec<Term> {
        if count == 1 {
            return vec![term];
        }
        let label = self.labelled(term, shared);
        (0..count).map(|_| jump(label)).collect()
    }

    /// A label from which `term` runs.
    fn labelled(&mut self, term: Term, shared: &mut Vec<Shared>) -> Label {
        match term {
            Term::Exit(label, args) if args.is_empty() => label,
            handler => {
                let label = self.names.label();
                shared.push(Shared { label, params: Vec::new(), handler });
                label
            }
        }
    }
}
