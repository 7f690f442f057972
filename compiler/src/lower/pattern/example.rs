//! Examples of the values that take one path through a decision tree.

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Head;
use super::decision::{Branch, Slot};
use crate::syntax::ast::{Literal, Symbol};
use crate::types::Types;
use crate::types::tree::Witness;

/// A pattern: a form, and an example for each of its parts.
#[derive(Clone)]
pub struct Example {
    form: Form,
    parts: Vec<Example>,
}

#[derive(Clone)]
enum Form {
    Any,
    Tuple,
    Record(Vec<Symbol>),
    /// With its index, unless it is an extension constructor.
    Constructor(Symbol, Option<usize>),
    Variant(Symbol),
    Literal(Literal),
    Array,
    Lazy,
}

impl Example {
    const ANY: Example = Example { form: Form::Any, parts: Vec::new() };

    fn new(form: Form, arity: usize) -> Example {
        Example { form, parts: vec![Example::ANY; arity] }
    }

    pub fn witness(&self) -> Witness {
        let mut parts: Vec<Witness> = self.parts.iter().map(Example::witness).collect();
        match &self.form {
            Form::Tuple => Witness::Tuple(parts),
            Form::Record(_) => Witness::Record(parts),
            Form::Constructor(_, Some(index)) => Witness::Constructor(*index, parts),
            Form::Variant(tag) => Witness::Variant(tag.clone(), parts.pop().map(Box::new)),
            Form::Lazy => Witness::Lazy(parts.remove(0).into()),
            Form::Any | Form::Constructor(_, None) | Form::Literal(_) | Form::Array => Witness::Any,
        }
    }
}

/// What the tests on a path have found.
#[derive(Default)]
pub struct Known<'a> {
    facts: FxHashMap<Slot, Fact<'a>>,
}

enum Fact<'a> {
    Tested(&'a Head, &'a [(usize, Slot)]),
    Untested(Example),
}

impl<'a> Known<'a> {
    pub fn tested(&mut self, slot: Slot, head: &'a Head, parts: &'a [(usize, Slot)]) {
        self.facts.insert(slot, Fact::Tested(head, parts));
    }

    pub fn untested(&mut self, slot: Slot, example: Example) {
        self.facts.insert(slot, Fact::Untested(example));
    }

    pub fn forget(&mut self, slot: Slot) {
        self.facts.remove(&slot);
    }

    pub fn example(&self, slot: Slot) -> Example {
        let (head, parts) = match self.facts.get(&slot) {
            None => return Example::ANY,
            Some(Fact::Untested(example)) => return example.clone(),
            Some(&Fact::Tested(head, parts)) => (head, parts),
        };
        let form = match head {
            Head::Tuple(_) => Form::Tuple,
            Head::Record(record) => Form::Record(record.fields.iter().map(|field| field.name.clone()).collect()),
            Head::Constructor(it) => Form::Constructor(it.name.clone(), head.member().map(|(_, index)| index)),
            Head::Variant { tag, .. } => Form::Variant(tag.clone()),
            Head::Literal(literal) => Form::Literal(literal.clone()),
            Head::Array(..) => Form::Array,
            Head::Lazy => Form::Lazy,
        };
        let mut example = Example::new(form, head.arity());
        for &(index, part) in parts {
            example.parts[index] = self.example(part);
        }
        example
    }
}

/// Examples of what none of `branches` accepts: up to `limit` constructors or tags, or one other value.
pub fn forms_outside(branches: &[Branch], types: &Types, limit: usize) -> Vec<Example> {
    let heads = || branches.iter().flat_map(|branch| branch.heads.iter().copied());
    let first = branches[0].heads[0];
    if let Some((family, _)) = first.member() {
        let seen: FxHashSet<usize> = heads().filter_map(Head::member).map(|(_, index)| index).collect();
        let missing = family.members.iter().enumerate().filter(|(index, _)| !seen.contains(index)).take(limit);
        return missing
            .map(|(i, it)| Example::new(Form::Constructor(it.name.clone(), Some(i)), it.arity as usize))
            .collect();
    }
    match first {
        Head::Variant { ty, .. } => {
            let Some(tags) = types.variant_tags(*ty) else {
                return vec![Example::new(Form::Constructor("`AnyOtherTag".into(), None), 0)];
            };
            let seen: FxHashSet<_> = heads()
                .filter_map(|head| if let Head::Variant { tag, .. } = head { Some(tag) } else { None })
                .collect();
            let missing = tags.into_iter().filter(|(tag, _)| !seen.contains(tag)).take(limit);
            missing.map(|(tag, has_arg)| Example::new(Form::Variant(tag), has_arg.into())).collect()
        }
        Head::Array(..) => {
            let seen: FxHashSet<usize> = heads().map(Head::arity).collect();
            (0..)
                .find(|length| !seen.contains(length))
                .map(|length| Example::new(Form::Array, length))
                .into_iter()
                .collect()
        }
        Head::Literal(literal) => {
            let seen: FxHashSet<_> =
                heads().filter_map(|head| if let Head::Literal(it) = head { Some(show(it)) } else { None }).collect();
            let other = (0..).map(|n| nth_literal(literal, n)).find(|candidate| !seen.contains(&show(candidate)));
            other.map(|literal| Example::new(Form::Literal(literal), 0)).into_iter().collect()
        }
        _ => vec![Example::ANY],
    }
}

/// The literals of the same type as `like`, plainest first.
fn nth_literal(like: &Literal, n: i32) -> Literal {
    match like {
        Literal::Int(_) => Literal::Int(n.into()),
        Literal::Int32(_) => Literal::Int32(n),
        Literal::Int64(_) => Literal::Int64(n.into()),
        Literal::Nativeint(_) => Literal::Nativeint(n.into()),
        Literal::Float(_) => Literal::Float(n.into()),
        Literal::Char(_) => Literal::Char(b'a'.wrapping_add(n as u8)),
        Literal::String(_) => Literal::String(vec![b'*'; n as usize].into()),
    }
}

fn show(literal: &Literal) -> String {
    match literal {
        Literal::Int(n) => n.to_string(),
        Literal::Int32(n) => format!("{n}l"),
        Literal::Int64(n) => format!("{n}L"),
        Literal::Nativeint(n) => format!("{n}n"),
        Literal::Float(x) => format!("{:?}", x + 0.0),
        Literal::Char(byte) => format!("'{}'", byte.escape_ascii()),
        Literal::String(bytes) => format!("\"{}\"", bytes.escape_ascii()),
    }
}

fn write_all(out: &mut fmt::Formatter, open: &str, parts: &[Example], separator: &str, close: &str) -> fmt::Result {
    write!(out, "{open}")?;
    for (index, part) in parts.iter().enumerate() {
        write!(out, "{}{part}", if index == 0 { "" } else { separator })?;
    }
    write!(out, "{close}")
}

/// An example where an argument is expected.
struct Argument<'a>(&'a Example);

impl fmt::Display for Argument<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let is_applied = matches!(self.0.form, Form::Constructor(..) | Form::Variant(_) | Form::Lazy);
        if is_applied && !self.0.parts.is_empty() { write!(out, "({})", self.0) } else { self.0.fmt(out) }
    }
}

impl fmt::Display for Example {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (&self.form, &self.parts[..]) {
            (Form::Any, _) => return write!(out, "_"),
            (Form::Literal(literal), _) => return write!(out, "{}", show(literal)),
            (Form::Tuple, parts) => return write_all(out, "(", parts, ", ", ")"),
            (Form::Array, parts) => return write_all(out, "[|", parts, "; ", "|]"),
            (Form::Constructor(name, _), [head, rest]) if &**name == "::" => {
                return write!(out, "{} :: {rest}", Argument(head));
            }
            (Form::Record(names), parts) => {
                let shown = names.iter().zip(parts).filter(|(_, part)| !matches!(part.form, Form::Any));
                let mut fields: Vec<String> = shown.map(|(name, part)| format!("{name} = {part}")).collect();
                if fields.len() < names.len() {
                    fields.push("_".into());
                }
                return write!(out, "{{ {} }}", fields.join("; "));
            }
            (Form::Constructor(name, _), _) => write!(out, "{name}")?,
            (Form::Variant(tag), _) => write!(out, "`{tag}")?,
            (Form::Lazy, _) => write!(out, "lazy")?,
        }
        match &self.parts[..] {
            [] => Ok(()),
            [arg] => write!(out, " {}", Argument(arg)),
            args => write_all(out, " (", args, ", ", ")"),
        }
    }
}
