//! The typed tree: names are resolved, labels are gone, and every expression and pattern has a type.
//!
//! Signatures leave no trace: `(M : S)` is `M`. `open` leaves none either, since names reach
//! their module's members by [`Address`]. A module that has no name in the source (in `include M`
//! or `open struct .. end`) is bound to an identifier all the same.

use std::rc::Rc;

use super::{Equations, Type};
use crate::source::Span;
use crate::syntax::ast::{Inline, Literal, Symbol};
use crate::term::Predefined;

/// A value, module or extension constructor. Each has one binding, but that the alternatives of
/// an or-pattern bind the same ones. `Types::name` gives its source name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ident(pub(super) u32);

/// `root.M.N.x`: every member but the last is a module.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    pub root: Ident,
    pub members: Vec<Symbol>,
}

impl From<Ident> for Address {
    fn from(root: Ident) -> Address {
        Address { root, members: Vec::new() }
    }
}

/// One `.ml` file, as the module `ident`.
#[derive(Debug)]
pub struct Unit {
    pub name: Symbol,
    pub ident: Ident,
    pub is_library: bool,
    pub structure: Structure,
}

#[derive(Debug, Default)]
pub struct Structure {
    pub items: Vec<Item>,
    /// The members, one for each namespace and name, whether or not a signature hides them.
    pub exports: Vec<Export>,
}

#[derive(Debug)]
pub struct Export {
    pub namespace: Namespace,
    pub name: Symbol,
    pub address: Address,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Value,
    Module,
    Extension,
}

#[derive(Debug)]
pub enum Item {
    Expr(Expr),
    Let(LetGroup),
    /// With its declared type.
    External(Ident, Rc<External>, Type),
    Extension(Extension),
    Module(Ident, Module),
}

/// `external f : t = "primitive"`
#[derive(Debug, PartialEq, Eq)]
pub struct External {
    pub primitive: Symbol,
    /// The number of arrows written in its type.
    pub arity: u32,
    pub span: Span,
}

/// `exception E`, `type t += E`, or either with `= F`.
#[derive(Debug)]
pub struct Extension {
    pub ident: Ident,
    pub rebinds: Option<Identity>,
    pub span: Span,
}

/// Where an extension constructor's identity is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Identity {
    Predefined(Predefined),
    Defined(Address),
}

#[derive(Debug)]
pub enum Module {
    Address(Address),
    Structure(Structure),
    /// `functor (X : S) -> M`, or `functor () -> M` with no parameter.
    Functor(Option<Ident>, Box<Module>),
    /// `F (M)`, or `F ()` with no argument.
    Apply(Box<Module>, Option<Box<Module>>),
}

#[derive(Debug)]
pub struct Constructor {
    pub name: Symbol,
    /// An inline record counts as one argument, whose value is the constructor's own block.
    pub arity: u32,
    pub inline_record: bool,
    pub tag: Tag,
}

#[derive(Clone, Debug)]
pub enum Tag {
    /// The constructor at `index` in its type's declaration.
    Variant {
        family: Rc<Family>,
        index: usize,
    },
    Extension(Identity),
}

/// The constructors of one variant type.
#[derive(Debug)]
pub struct Family {
    pub members: Vec<Member>,
    pub constants: u32,
    pub blocks: u32,
    /// Whether any has its own result type, so that `Types::is_possible` may rule it out.
    pub generalized: bool,
}

#[derive(Debug)]
pub struct Member {
    pub name: Symbol,
    pub arity: u32,
    /// Its integer if it has no arguments, else its block's tag.
    pub tag: u32,
}

/// The fields of a record type, in order of declaration.
#[derive(Debug)]
pub struct Record {
    pub fields: Vec<RecordField>,
    pub layout: RecordLayout,
}

#[derive(Clone, Debug)]
pub struct RecordField {
    pub name: Symbol,
    pub mutable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordLayout {
    /// A block of this tag, which is 0 but for an inline record.
    Block(u32),
    Floats,
    /// The inline record of an extension constructor: its identity comes before the fields. A
    /// [`ExprKind::Record`] of this layout is always the direct argument of that constructor.
    Extension,
}

#[derive(Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub ty: Type,
    /// What enclosing GADT matches have established.
    pub equations: Equations,
    pub span: Span,
}

#[derive(Debug)]
pub enum PatternKind {
    Any,
    Var(Ident),
    Alias(Box<Pattern>, Ident),
    Literal(Literal),
    /// `'a' .. 'z'`, lowest first.
    Range(u8, u8),
    Tuple(Vec<Pattern>),
    /// With exactly the constructor's arity.
    Constructor(Rc<Constructor>, Vec<Pattern>),
    /// `` `A P ``; `Types::variant_tags` gives the other tags.
    Variant(Symbol, Option<Box<Pattern>>),
    /// The fields written, by rising index.
    Record(Rc<Record>, Vec<(usize, Pattern)>),
    /// `[P; Q]`, not empty.
    List(Vec<Pattern>),
    Array(Vec<Pattern>),
    Or(Vec<Pattern>),
    Lazy(Box<Pattern>),
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    /// A value, with its declaration if this use sees it as an `external`.
    Var(Address, Option<Rc<External>>),
    Literal(Literal),
    /// Outermost first. Binding operators become this and [`ExprKind::Apply`].
    Let(Vec<LetGroup>, Box<Expr>),
    LetModule(Ident, Box<Module>, Box<Expr>),
    LetException(Box<Extension>, Box<Expr>),
    Function(Box<Function>),
    /// Arguments are in parameter order, and an optional one is an option: `None` if defaulted.
    /// A missing one was skipped by labels: the result is a function of the missing ones, in order.
    Apply(Box<Expr>, Vec<Option<Expr>>),
    Match(Box<Expr>, Box<Cases>),
    /// It has no value cases.
    Try(Box<Expr>, Box<Cases>),
    Tuple(Vec<Expr>),
    /// With exactly the constructor's arity.
    Constructor(Rc<Constructor>, Vec<Expr>),
    Variant(Symbol, Option<Box<Expr>>),
    /// One entry for each field, in order of declaration; a missing one comes from `base`.
    Record {
        record: Rc<Record>,
        base: Option<Box<Expr>>,
        fields: Vec<Option<Expr>>,
    },
    Field(Box<Expr>, Rc<Record>, usize),
    SetField(Box<Expr>, Rc<Record>, usize, Box<Expr>),
    /// `[a; b]`, not empty.
    List(Vec<Expr>),
    Array(Vec<Expr>),
    If(Box<Expr>, Box<Expr>, Option<Box<Expr>>),
    Sequence(Vec<Expr>),
    While(Box<Expr>, Box<Expr>),
    For {
        counter: Ident,
        first: Box<Expr>,
        last: Box<Expr>,
        upward: bool,
        body: Box<Expr>,
    },
    Assert(Box<Expr>),
    Lazy(Box<Expr>),
    /// `.`; lowering checks that its case cannot match.
    Refuted,
}

/// In a recursive group every pattern is a variable, and no value is inspected before it exists.
#[derive(Debug)]
pub struct LetGroup {
    pub recursive: bool,
    pub bindings: Vec<LetBinding>,
    pub span: Span,
}

#[derive(Debug)]
pub struct LetBinding {
    pub pattern: Pattern,
    pub value: Expr,
}

/// It takes at least one argument, counting that of [`FunctionBody::Cases`].
#[derive(Debug)]
pub struct Function {
    pub params: Vec<Param>,
    pub body: FunctionBody,
    pub inline: Inline,
}

#[derive(Debug)]
pub struct Param {
    pub pattern: Pattern,
    /// With this the argument is an option, and the pattern meets its content or else this.
    pub default: Option<Expr>,
}

#[derive(Debug)]
pub enum FunctionBody {
    Expr(Expr),
    /// `function cases`, and its span.
    Cases(Vec<Case>, Span),
}

/// The cases of a `match` or `try`, in source order.
#[derive(Debug, Default)]
pub struct Cases {
    pub cases: Vec<HandlerCase>,
    pub effects: Vec<EffectCase>,
}

/// `P | exception Q when guard -> body`, with at least one of the patterns.
#[derive(Debug)]
pub struct HandlerCase {
    pub value: Option<Pattern>,
    pub exception: Option<Pattern>,
    pub guard: Option<Expr>,
    pub body: Expr,
}

/// `effect P, k when guard -> body`
#[derive(Debug)]
pub struct EffectCase {
    pub continuation: Option<Ident>,
    pub case: Case,
}

#[derive(Debug)]
pub struct Case {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

/// A set of values, as a check for exhaustiveness proposes it.
#[derive(Clone, Debug)]
pub enum Witness {
    /// Also stands for literals, arrays and extension constructors, which prove nothing of types.
    Any,
    Tuple(Vec<Witness>),
    /// The constructor at this index of [`Family::members`].
    Constructor(usize, Vec<Witness>),
    Variant(Symbol, Option<Box<Witness>>),
    /// One for each field.
    Record(Vec<Witness>),
    Lazy(Box<Witness>),
}

/// A list or array literal of more elements than this may be made by the library's `concat`.
pub const LONG_LITERAL: usize = 200;

/// The integer for a polymorphic variant's tag: its bytes in base 223, as a signed 31-bit number.
pub fn variant_hash(name: &str) -> i64 {
    let hash = name.bytes().fold(0i32, |hash, byte| hash.wrapping_mul(223).wrapping_add(byte.into()));
    (hash << 1 >> 1).into()
}
