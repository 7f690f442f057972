//! Blocks that exist before the program starts.

use std::ops::Index;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use shiftc_runtime::layout::tag;

use super::{Atom, FunctionId, Op, StaticId};
use crate::primitive::{Boxed, Layout, Primitive, Shape};
use crate::term::Predefined;

/// Its fields are constants that were added before it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Static {
    String(Rc<[u8]>),
    Boxed(Boxed, u64),
    /// Under `tag::FLOAT_ARRAY` the fields are unboxed floats.
    Block {
        tag: u16,
        fields: Vec<Atom>,
        mutable: bool,
    },
    Closure(FunctionId, Vec<Atom>),
}

impl Static {
    pub fn fields(&self) -> &[Atom] {
        match self {
            Static::String(_) | Static::Boxed(..) => &[],
            Static::Block { fields, .. } | Static::Closure(_, fields) => fields,
        }
    }

    pub fn shape(&self) -> Shape {
        match self {
            Static::String(_) => Shape::STRING,
            Static::Boxed(kind, _) => Shape::Boxed(*kind),
            Static::Block { tag, fields, .. } => Shape::Block(Layout { tag: *tag, size: fields.len() as u32 }),
            Static::Closure(..) => Shape::CLOSURE,
        }
    }

    pub fn is_mutable(&self) -> bool {
        matches!(self, Static::Block { mutable: true, .. })
    }
}

/// Equal immutable statics are one.
#[derive(Debug, Default)]
pub struct Statics {
    all: Vec<Static>,
    immutable: FxHashMap<Static, StaticId>,
    /// How many exceptions, effects and prompts have been numbered.
    pub extensions: i64,
}

impl Statics {
    pub fn add(&mut self, value: Static) -> Atom {
        let fresh = StaticId::new(self.all.len());
        let id = if value.is_mutable() { fresh } else { *self.immutable.entry(value.clone()).or_insert(fresh) };
        if id == fresh {
            self.all.push(value);
        }
        Atom::Static(id)
    }

    pub fn string(&mut self, bytes: &[u8]) -> Atom {
        self.add(Static::String(bytes.into()))
    }

    pub fn tuple(&mut self, fields: Vec<Atom>) -> Atom {
        self.add(Static::Block { tag: 0, fields, mutable: false })
    }

    /// Predefined exceptions have OCaml's numbers, which decide their order and hash.
    pub fn predefined(&mut self, exception: Predefined) -> Atom {
        let name = self.string(exception.name().as_bytes());
        self.extension(name, -1 - exception as i64)
    }

    /// A new identity for an exception, effect or prompt.
    pub fn fresh_extension(&mut self, name: Atom) -> Atom {
        self.extensions += 1;
        self.extension(name, self.extensions - 1)
    }

    fn extension(&mut self, name: Atom, number: i64) -> Atom {
        self.add(Static::Block { tag: tag::EXTENSION, fields: vec![name, Atom::Int(number)], mutable: false })
    }

    /// The result of a constructor whose operands are all constants.
    pub fn construct(&mut self, op: Op, args: &[Atom]) -> Option<Atom> {
        if !args.iter().all(|arg| arg.is_constant()) {
            return None;
        }
        let value = match (op, args) {
            (Op::Box(kind), &[Atom::Float(bits)]) => Static::Boxed(kind, bits),
            (Op::Box(kind), &[Atom::Word(word)]) => Static::Boxed(kind, word as u64),
            (Op::Closure(function), _) => Static::Closure(function, args.to_vec()),
            (Op::Primitive(Primitive::Make { layout, mutable: false }), _) => {
                Static::Block { tag: layout.tag, fields: args.to_vec(), mutable: false }
            }
            (Op::Primitive(Primitive::MakeArray { .. }), []) => return Some(self.tuple(Vec::new())),
            _ => return None,
        };
        Some(self.add(value))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (StaticId, &Static)> {
        self.all.iter().enumerate().map(|(index, value)| (StaticId::new(index), value))
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// Gives a static closure other code of the same meaning.
    pub fn set_code(&mut self, id: StaticId, code: FunctionId) {
        if let Static::Closure(function, _) = &mut self.all[id.index()] {
            *function = code;
        }
    }

    /// The code and values of each closure. After changing them, prune before adding a static.
    pub fn closures_mut(&mut self) -> impl Iterator<Item = (FunctionId, &mut Vec<Atom>)> {
        self.all.iter_mut().filter_map(|value| match value {
            Static::Closure(code, values) => Some((*code, values)),
            _ => None,
        })
    }

    /// Adds a static that stays apart from any equal one.
    pub fn add_distinct(&mut self, value: Static) -> StaticId {
        let id = StaticId::new(self.all.len());
        if !value.is_mutable() {
            self.immutable.entry(value.clone()).or_insert(id);
        }
        self.all.push(value);
        id
    }
}

impl Index<StaticId> for Statics {
    type Output = Static;

    fn index(&self, id: StaticId) -> &Static {
        &self.all[id.index()]
    }
}
