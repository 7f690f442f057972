//! The generated programs. Every node has the same shape, so that shrinking needs no cases.

/// Each is bound once in a case.
pub type Var = u32;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Unit,
    Bool,
    Int,
    Float,
    Tuple(Vec<Type>),
    Option(Box<Type>),
    List(Box<Type>),
    Ref(Box<Type>),
    /// Always of three elements.
    Array(Box<Type>),
    Function(Box<Type>, Box<Type>),
    Prompt(Box<Type>),
    /// The prelude's variant.
    Shape,
    /// The prelude's record of mixed fields.
    Account,
    /// The prelude's all-float record.
    Point,
}

/// Each effect's constructor, argument types and result type.
pub const EFFECTS: &[(&str, &[Type], Type)] = &[
    ("Ask", &[Type::Int], Type::Int),
    ("Tell", &[Type::Int], Type::Unit),
    ("Scale", &[Type::Float], Type::Float),
    ("Flip", &[], Type::Bool),
];

#[derive(Clone, Debug)]
pub enum Pattern {
    Any,
    Var(Var),
    Int(i64),
    /// A constructor, or a tuple if the name is empty.
    Data(&'static str, Vec<Pattern>),
    /// Neither side binds a variable.
    Or(Box<Pattern>, Box<Pattern>),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub form: Form,
    pub parts: Vec<Expr>,
    /// Present where any other expression of this type may stand instead.
    pub ty: Option<Type>,
}

/// The comments list the parts.
#[derive(Clone, Debug)]
pub enum Form {
    Int(i64),
    Float(f64),
    Var(Var),
    /// The arguments of a constructor, or the components of a tuple if the name is empty.
    Data(&'static str),
    /// The body. The string is an attribute, such as `[@inline never]`.
    Fun(Vec<Pattern>, &'static str),
    /// The function, then its arguments.
    Apply,
    /// The value, then the body.
    Let(Pattern, Level),
    /// The functions, then the body.
    LetRec(Vec<Var>, Level),
    /// The test and the two branches. The string is the syntax: a `$` for each part that is shown.
    If(&'static str),
    /// The test, then the body.
    While,
    /// The bounds, then the body; the number is the step, 1 or -1.
    For(Var, i64),
    /// The scrutinee, then arms. With no value arm it is a `try`.
    Match,
    /// Arms: a record for `Effect.Deep` or `Effect.Shallow`.
    Handler(Record),
    /// The body, then perhaps a guard, which is pure.
    Arm(Arm, Pattern),
    /// The operands. The string is the syntax, with a `$` for each.
    Op(Op, &'static str),
    /// An expression, printed with its type.
    Annotated(Type),
    /// A definition of the library function with this name.
    Library(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Level {
    Local,
    /// A phrase of its own.
    Top,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Record {
    MatchWith,
    TryWith,
    Shallow,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arm {
    Value,
    Exception,
    /// With the variable of the continuation.
    Effect(Var),
}

#[derive(Clone, Copy, Debug)]
pub enum Op {
    Int(fn(i64, i64) -> Option<i64>),
    Float(fn(f64, f64) -> f64),
    /// Whether the outcome of comparing two integers or two floats is accepted.
    Compare(fn(Option<std::cmp::Ordering>) -> bool),
    /// Structural equality of immutable data.
    Equal,
    FloatOfInt,
    /// The prelude's `bits`.
    Bits,
    /// The prelude's `note`, which adds an integer to the case's checksum.
    Note,
    /// A collection, which nothing can observe.
    Collect,
    /// Makes a ref, record or array.
    Allocate,
    Get(usize),
    Set(usize),
    Index,
    SetIndex,
    Raise,
    NewPrompt,
    IsPromptSet,
    /// `push_prompt p thunk`; without `p`, `reset thunk`. The same goes for `Capture`.
    Delimit,
    Capture {
        keeps_delimiter: bool,
        resumes_delimited: bool,
    },
    TakeSubcont,
    PushSubcont {
        delimited: bool,
    },
    Abort,
    Perform,
    /// `match_with f x handler` or `try_with f x handler`
    Handle,
    Fiber,
    /// `continue k v` or `continue_with k v handler`; `v` is an exception if it `raises`.
    Resume {
        raises: bool,
        spends: bool,
    },
    /// `clone_continuation k`, or `promote k` if it `spends`.
    Clone {
        spends: bool,
    },
}

impl Type {
    pub fn function(params: &[Type], result: &Type) -> Type {
        params.iter().rfold(result.clone(), |rest, param| Type::Function(Box::new(param.clone()), Box::new(rest)))
    }
}

impl Pattern {
    pub fn unit() -> Pattern {
        Pattern::Data("()", vec![])
    }

    pub fn vars(&self) -> Vec<Var> {
        match self {
            Pattern::Var(var) => vec![*var],
            Pattern::Data(_, fields) => fields.iter().flat_map(Pattern::vars).collect(),
            Pattern::Any | Pattern::Int(_) | Pattern::Or(..) => vec![],
        }
    }
}

pub fn node(form: Form, parts: impl Into<Vec<Expr>>) -> Expr {
    Expr { form, parts: parts.into(), ty: None }
}

pub fn int(n: i64) -> Expr {
    node(Form::Int(n), [])
}

pub fn var(var: Var) -> Expr {
    node(Form::Var(var), [])
}

pub fn data(name: &'static str, fields: impl Into<Vec<Expr>>) -> Expr {
    node(Form::Data(name), fields)
}

pub fn op(op: Op, syntax: &'static str, operands: impl Into<Vec<Expr>>) -> Expr {
    node(Form::Op(op, syntax), operands)
}

pub fn fun(params: &[Var], body: Expr) -> Expr {
    node(Form::Fun(params.iter().copied().map(Pattern::Var).collect(), ""), [body])
}

pub fn thunk(body: Expr) -> Expr {
    node(Form::Fun(vec![Pattern::unit()], ""), [body])
}

pub fn apply(function: Expr, args: impl IntoIterator<Item = Expr>) -> Expr {
    node(Form::Apply, [function].into_iter().chain(args).collect::<Vec<_>>())
}

pub fn bind(var: Var, value: Expr, body: Expr) -> Expr {
    node(Form::Let(Pattern::Var(var), Level::Local), [value, body])
}

pub fn bind_recursive(var: Var, function: Expr, body: Expr) -> Expr {
    node(Form::LetRec(vec![var], Level::Local), [function, body])
}

pub fn then(first: Expr, second: Expr) -> Expr {
    node(Form::Let(Pattern::unit(), Level::Local), [first, second])
}

pub fn choose(test: Expr, yes: Expr, no: Expr) -> Expr {
    node(Form::If("if $ then $ else $"), [test, yes, no])
}

pub fn arm(kind: Arm, pattern: Pattern, body: Expr) -> Expr {
    node(Form::Arm(kind, pattern), [body])
}

pub fn matching(scrutinee: Expr, arms: impl IntoIterator<Item = Expr>) -> Expr {
    node(Form::Match, [scrutinee].into_iter().chain(arms).collect::<Vec<_>>())
}

pub fn add(a: Expr, b: Expr) -> Expr {
    op(Op::Int(i64::checked_add), "$ + $", [a, b])
}

pub fn mask(a: Expr, bits: i64) -> Expr {
    op(Op::Int(|a, b| Some(a & b)), "$ land $", [a, int(bits)])
}

pub fn equal(a: Expr, b: Expr) -> Expr {
    op(Op::Equal, "$ = $", [a, b])
}

pub fn reference(contents: Expr) -> Expr {
    op(Op::Allocate, "ref $", [contents])
}

pub fn get(cell: Expr) -> Expr {
    op(Op::Get(0), "! $", [cell])
}

pub fn set(cell: Expr, contents: Expr) -> Expr {
    op(Op::Set(0), "$ := $", [cell, contents])
}

/// The simplest expression of a type.
pub fn simplest(ty: &Type) -> Expr {
    match ty {
        Type::Unit => data("()", []),
        Type::Bool => data("true", []),
        Type::Int => int(1),
        Type::Float => node(Form::Float(1.5), []),
        Type::Tuple(types) => data("", types.iter().map(simplest).collect::<Vec<_>>()),
        Type::Option(_) => data("None", []),
        Type::List(_) => data("[]", []),
        Type::Shape => data("Dot", []),
        Type::Function(_, result) => node(Form::Fun(vec![Pattern::Any], ""), [simplest(result)]),
        Type::Prompt(_) => op(Op::NewPrompt, "Delimcc.new_prompt ()", []),
        Type::Ref(_) | Type::Array(_) | Type::Account | Type::Point => {
            let (syntax, fields) = mutable_layout(ty);
            op(Op::Allocate, syntax, fields.iter().map(simplest).collect::<Vec<_>>())
        }
    }
}

/// The syntax that allocates a mutable type, and the types of its fields.
pub fn mutable_layout(ty: &Type) -> (&'static str, Vec<Type>) {
    match ty {
        Type::Ref(contents) => ("ref $", vec![(**contents).clone()]),
        Type::Array(element) => ("[| $; $; $ |]", vec![(**element).clone(); 3]),
        Type::Account => ("{ count = $; weight = $; shape = $ }", vec![Type::Int, Type::Float, Type::Shape]),
        Type::Point => ("{ x = $; y = $ }", vec![Type::Float, Type::Float]),
        _ => unreachable!("{ty:?} is immutable"),
    }
}
