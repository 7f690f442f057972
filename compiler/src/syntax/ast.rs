//! The tree of an OCaml source file.
//!
//! The parser removes some sugar: `a.(i)` is `Array.get a i`, `s.[i]` is `String.get s i`,
//! operators are applications of their names, `let f x : t = e` is `let f = fun x : t -> e`,
//! puns (`{ x }`, `~x`) are spelled out, and a negated literal is a literal.
//! `()`, `true`, `false`, `[]` and `::` are constructors with those names.

use std::fmt;
use std::rc::Rc;

use crate::source::Span;
pub use crate::term::Inline;

pub type Symbol = Rc<str>;

/// A name and where it is written.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: Symbol,
    pub span: Span,
}

/// `M.N.x`
#[derive(Clone, Debug)]
pub struct Path {
    /// The modules before the last dot, outermost first.
    pub modules: Vec<Qualifier>,
    pub name: Name,
    pub span: Span,
}

/// `M`, or `F(X)(Y)` in the path of a type or module type.
#[derive(Clone, Debug)]
pub struct Qualifier {
    pub name: Name,
    pub args: Vec<Path>,
}

impl From<Name> for Path {
    fn from(name: Name) -> Path {
        Path { modules: Vec::new(), span: name.span, name }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for module in &self.modules {
            write!(out, "{}", module.name.text)?;
            module.args.iter().try_for_each(|arg| write!(out, "({arg})"))?;
            write!(out, ".")?;
        }
        write!(out, "{}", self.name.text)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// Within 63 bits.
    Int(i64),
    Int32(i32),
    Int64(i64),
    Nativeint(i64),
    Float(f64),
    Char(u8),
    String(Rc<[u8]>),
}

/// How an argument is passed: `e`, `~l:e` or `?l:e`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ArgLabel {
    None,
    Labelled(Symbol),
    Optional(Symbol),
}

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    /// `_`
    Any,
    /// `'a`, without the quote.
    Var(Symbol),
    /// `l:S -> T`, or `S / A -> T / B` with `answers` holding `A` and `B`.
    Arrow { label: ArgLabel, param: Box<Type>, result: Box<Type>, answers: Option<Box<(Type, Type)>> },
    /// `S * T`
    Tuple(Vec<Type>),
    /// `(S, T) M.t`
    Constructor(Path, Vec<Type>),
    /// `T as 'a`
    Alias(Box<Type>, Name),
    /// ``[ `A | `B of T ]``
    Variant(Vec<RowField>, RowBound),
    /// `'a 'b. T`, with at least one variable: in a record field, a `let` annotation or a `val`.
    Poly(Vec<Name>, Box<Type>),
}

#[derive(Clone, Debug)]
pub enum RowField {
    /// `` `A `` (constant, no types), `` `A of S & T ``, or `` `A of & T `` (constant too).
    Tag { name: Name, constant: bool, args: Vec<Type> },
    /// Another variant type's tags.
    Inherit(Type),
}

#[derive(Clone, Debug)]
pub enum RowBound {
    /// `[ .. ]`
    Exact,
    /// `[> .. ]`
    AtLeast,
    /// ``[< .. > `A `B ]``, with the tags that must be present.
    AtMost(Vec<Name>),
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    /// `_`
    Any,
    Var(Name),
    /// `P as x`
    Alias(Box<Pattern>, Name),
    Literal(Literal),
    /// `'a' .. 'z'`, lowest first.
    Range(u8, u8),
    /// `P, Q`
    Tuple(Vec<Pattern>),
    /// `C`, `C P` or `C (type a b) P`; several arguments are a tuple.
    Constructor {
        path: Path,
        existentials: Vec<Name>,
        arg: Option<Box<Pattern>>,
    },
    /// `` `A P ``
    Variant(Name, Option<Box<Pattern>>),
    /// `#t`
    VariantsOf(Path),
    /// `{ x = P; _ }`
    Record(Vec<(Path, Pattern)>),
    /// `[P; Q]`, not empty.
    List(Vec<Pattern>),
    /// `[|P; Q|]`
    Array(Vec<Pattern>),
    /// `P | Q | R`
    Or(Vec<Pattern>),
    /// `(P : T)`
    Annotated(Box<Pattern>, Box<Type>),
    /// `lazy P`
    Lazy(Box<Pattern>),
    /// `M.(P)`
    Open(Path, Box<Pattern>),
    /// `exception P`, allowed only at the top of a `match` case or of its alternatives.
    Exception(Box<Pattern>),
    /// `effect P, k`, allowed only at the top of a `match` or `try` case; `k` is `Var` or `Any`.
    Effect(Box<Pattern>, Box<Pattern>),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Var(Path),
    Literal(Literal),
    /// `let .. in let rec .. in e`, outermost first.
    Let(Vec<LetGroup>, Box<Expr>),
    /// `let* P = a and* Q = b in e`
    LetOperator(Vec<OperatorBinding>, Box<Expr>),
    /// `let module M = .. in e`; the name may be `_`.
    LetModule(Name, Box<Module>, Box<Expr>),
    /// `let exception E in e`
    LetException(Box<ExtensionConstructor>, Box<Expr>),
    /// `let open M in e` or `M.(e)`
    Open(Box<Module>, Box<Expr>),
    Function(Box<Function>),
    /// `f a ~l:b`
    Apply(Box<Expr>, Vec<(ArgLabel, Expr)>),
    Match(Box<Expr>, Vec<Case>),
    Try(Box<Expr>, Vec<Case>),
    Tuple(Vec<Expr>),
    /// `C` or `C e`; several arguments are a tuple.
    Constructor(Path, Option<Box<Expr>>),
    /// `` `A e ``
    Variant(Name, Option<Box<Expr>>),
    /// `{ base with x = e }`
    Record {
        base: Option<Box<Expr>>,
        fields: Vec<(Path, Expr)>,
    },
    /// `e.x`
    Field(Box<Expr>, Path),
    /// `e.x <- v`
    SetField(Box<Expr>, Path, Box<Expr>),
    /// `[a; b]`, not empty.
    List(Vec<Expr>),
    /// `[|a; b|]`
    Array(Vec<Expr>),
    If(Box<Expr>, Box<Expr>, Option<Box<Expr>>),
    /// `a; b; c`, with at least two.
    Sequence(Vec<Expr>),
    While(Box<Expr>, Box<Expr>),
    /// `for counter = first to last do body done`; the counter may be `_`.
    For {
        counter: Name,
        first: Box<Expr>,
        last: Box<Expr>,
        upward: bool,
        body: Box<Expr>,
    },
    /// `(e : T)`
    Annotated(Box<Expr>, Box<Type>),
    /// `(e : S :> T)`
    Coerce(Box<Expr>, Option<Box<Type>>, Box<Type>),
    Assert(Box<Expr>),
    Lazy(Box<Expr>),
    /// `.`, the body of a refutation case.
    Refuted,
}

/// `let rec a = .. and b = ..`
#[derive(Clone, Debug)]
pub struct LetGroup {
    pub recursive: bool,
    pub bindings: Vec<LetBinding>,
    /// From `let` to the end of the last binding.
    pub span: Span,
}

/// `P = e` or `P : T = e`
#[derive(Clone, Debug)]
pub struct LetBinding {
    pub pattern: Pattern,
    pub annotation: Option<Annotation>,
    pub value: Expr,
}

/// `T` (perhaps [`TypeKind::Poly`]) or `type a b. T`
#[derive(Clone, Debug)]
pub struct Annotation {
    pub abstract_types: Vec<Name>,
    pub ty: Type,
}

/// `let* P = e` or `and* P = e`; the operator's name includes the keyword.
#[derive(Clone, Debug)]
pub struct OperatorBinding {
    pub operator: Name,
    pub pattern: Pattern,
    pub value: Expr,
}

/// `fun P Q : T -> e`, `function cases` (no parameters) or `fun P -> function cases`.
#[derive(Clone, Debug)]
pub struct Function {
    pub params: Vec<Param>,
    /// The type of the body, which for cases is a function type.
    pub result: Option<Type>,
    pub body: FunctionBody,
    pub inline: Inline,
}

#[derive(Clone, Debug)]
pub enum Param {
    /// `P`, `~l:P` or `?l:(P = default)`
    Value { label: ArgLabel, default: Option<Box<Expr>>, pattern: Pattern },
    /// `(type a)`
    Type(Name),
}

#[derive(Clone, Debug)]
pub enum FunctionBody {
    Expr(Expr),
    /// `function cases`, and its span.
    Cases(Vec<Case>, Span),
}

/// `P when guard -> body`
#[derive(Clone, Debug)]
pub struct Case {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

/// `type nonrec t = .. and u = ..`
#[derive(Clone, Debug)]
pub struct TypeGroup {
    pub recursive: bool,
    pub declarations: Vec<TypeDeclaration>,
}

/// `('a, 'b) t = manifest = private definition constraint S = T`
#[derive(Clone, Debug)]
pub struct TypeDeclaration {
    pub name: Name,
    pub params: Vec<TypeParam>,
    pub manifest: Option<Type>,
    pub private: bool,
    pub definition: TypeDefinition,
    pub constraints: Vec<(Type, Type)>,
    pub span: Span,
}

/// `+!'a`, or `_` with no name.
#[derive(Clone, Debug)]
pub struct TypeParam {
    pub name: Option<Symbol>,
    pub variance: Option<Variance>,
    pub injective: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variance {
    Covariant,
    Contravariant,
}

#[derive(Clone, Debug)]
pub enum TypeDefinition {
    Abstract,
    Variant(Vec<ConstructorDeclaration>),
    Record(Vec<FieldDeclaration>),
    /// `..`
    Extensible,
}

/// `C of args` or `C : args -> result`
#[derive(Clone, Debug)]
pub struct ConstructorDeclaration {
    pub name: Name,
    pub args: ConstructorArgs,
    pub result: Option<Type>,
}

#[derive(Clone, Debug)]
pub enum ConstructorArgs {
    Tuple(Vec<Type>),
    Record(Vec<FieldDeclaration>),
}

/// `mutable x : T`
#[derive(Clone, Debug)]
pub struct FieldDeclaration {
    pub name: Name,
    pub mutable: bool,
    pub ty: Type,
}

/// `type 'a M.t += private A | B`
#[derive(Clone, Debug)]
pub struct TypeExtension {
    pub path: Path,
    pub params: Vec<TypeParam>,
    pub private: bool,
    pub constructors: Vec<ExtensionConstructor>,
}

#[derive(Clone, Debug)]
pub enum ExtensionConstructor {
    New(ConstructorDeclaration),
    /// `E = M.F`
    Rebind(Name, Path),
}

/// `external name : ty = "primitive"`
#[derive(Clone, Debug)]
pub struct External {
    pub name: Name,
    pub ty: Type,
    /// The first string.
    pub primitive: Name,
}

#[derive(Clone, Debug)]
pub struct Module {
    pub kind: ModuleKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ModuleKind {
    Path(Path),
    /// `struct .. end`
    Structure(Vec<Item>),
    /// `functor (X : S) -> M`
    Functor(FunctorParam, Box<Module>),
    /// `F (M)`, or `F ()` with no argument.
    Apply(Box<Module>, Option<Box<Module>>),
    /// `(M : S)`
    Annotated(Box<Module>, Box<ModuleType>),
}

#[derive(Clone, Debug)]
pub enum FunctorParam {
    /// `()`
    Unit,
    /// `(X : S)`; the name may be `_`.
    Named(Name, Box<ModuleType>),
}

/// A phrase of a structure or `.ml` file.
#[derive(Clone, Debug)]
pub struct Item {
    pub kind: ItemKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    Expr(Expr),
    Let(LetGroup),
    External(External),
    Types(TypeGroup),
    Extension(TypeExtension),
    Exception(ExtensionConstructor),
    /// `module M = ..`; the name may be `_`.
    Module(Name, Module),
    /// `module type S = ..`, or an abstract one.
    ModuleType(Name, Option<ModuleType>),
    Open(Module),
    Include(Module),
}

#[derive(Clone, Debug)]
pub struct ModuleType {
    pub kind: ModuleTypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ModuleTypeKind {
    Path(Path),
    /// `sig .. end`
    Signature(Vec<Spec>),
    /// `functor (X : S) -> T` or `S -> T`
    Functor(FunctorParam, Box<ModuleType>),
    /// `S with .. and ..`
    With(Box<ModuleType>, Vec<WithConstraint>),
    /// `module type of M`
    TypeOf(Box<Module>),
}

/// One constraint after `with`; `:=` makes it destructive.
#[derive(Clone, Debug)]
pub enum WithConstraint {
    /// `type 'a M.t = T`; the declaration always has a manifest.
    Type { path: Path, declaration: Box<TypeDeclaration>, destructive: bool },
    /// `module M = N`
    Module { path: Path, target: Path, destructive: bool },
    /// `module type S = T`
    ModuleType { path: Path, target: ModuleType, destructive: bool },
}

/// A phrase of a signature or `.mli` file.
#[derive(Clone, Debug)]
pub struct Spec {
    pub kind: SpecKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum SpecKind {
    /// `val x : T`
    Value(Name, Type),
    External(External),
    Types(TypeGroup),
    /// `type t := T`
    TypeSubstitutions(Vec<TypeDeclaration>),
    Extension(TypeExtension),
    Exception(ExtensionConstructor),
    /// `module M : S`
    Module(Name, ModuleType),
    /// `module M = N`
    ModuleAlias(Name, Path),
    /// `module M := N`
    ModuleSubstitution(Name, Path),
    ModuleType(Name, Option<ModuleType>),
    /// `module type S := T`
    ModuleTypeSubstitution(Name, ModuleType),
    Open(Path),
    Include(ModuleType),
}
