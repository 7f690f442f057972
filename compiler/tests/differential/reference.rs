//! The reference interpreter: a CEK machine whose continuation is one list of frames. It shares
//! nothing with the compiler, and every capture is a plain copy of the frames above a delimiter.

use std::cell::RefCell;
use std::rc::Rc;

use crate::tree::{Arm, Expr, Form, Op, Pattern, Record, Var};

/// A case that needs more steps than this is thrown away, so every case that is kept terminates.
const FUEL: usize = 150_000;

/// The prompt of `reset`. Those of `Delimcc` count up from 1.
const UNTAGGED: i64 = 0;

#[derive(Clone)]
enum Value<'e> {
    /// Also a prompt.
    Int(i64),
    Float(f64),
    Data(&'static str, Rc<[Value<'e>]>),
    Mutable(Rc<RefCell<Vec<Value<'e>>>>),
    /// A function, and how many of its parameters the environment binds already.
    Closure(&'e Expr, usize, Env<'e>),
    Handler(&'e Expr, Env<'e>),
    /// Frames captured up to a prompt, and whether applying them sets that prompt again.
    Continuation(Rc<[Frame<'e>]>, i64, bool),
    /// An effect's continuation, until it is spent.
    OneShot(Rc<RefCell<Option<Vec<Frame<'e>>>>>),
}

type Env<'e> = Rc<Scope<'e>>;

enum Scope<'e> {
    Empty,
    One(Var, Value<'e>, Env<'e>),
    Recursive(&'e [Var], &'e [Expr], Env<'e>),
}

#[derive(Clone)]
enum Frame<'e> {
    /// Evaluates a node's parts in turn; holds the values so far.
    Operands(&'e Expr, Vec<Value<'e>>, Env<'e>),
    /// Waits for a function.
    Argument(Value<'e>),
    /// Waits for a function, and only then evaluates its argument.
    LaterArgument(&'e Expr, Env<'e>),
    /// Waits for an argument.
    Function(Value<'e>),
    /// Waits for the first part of a `let`, `if`, `while` or `for`.
    First(&'e Expr, Env<'e>),
    /// Evaluates this again, as a `while` does.
    Again(&'e Expr, Env<'e>),
    /// Waits for the last bound of a `for`.
    Bound(&'e Expr, i64, Env<'e>),
    /// The next and last values of a `for` counter.
    Loop(&'e Expr, i64, i64, Env<'e>),
    /// The arms of a match or handler, and whether its continuations include this frame.
    Arms(&'e [Expr], bool, Env<'e>),
    Prompt(i64),
}

enum Control<'e> {
    Eval(&'e Expr, Env<'e>),
    Return(Value<'e>),
    Raise(Value<'e>),
}

use Control::{Eval, Raise, Return};

/// Which operand runs first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Order {
    /// And `f a b` is `(f a) b`.
    Left,
    #[default]
    Right,
}

pub struct Outcome {
    /// What the compiled case prints.
    pub line: String,
    pub steps: usize,
    pub captures: usize,
    pub resumptions: usize,
}

/// Runs a case, unless it takes too long or ends in an exception.
pub fn run(case: &Expr, order: Order) -> Option<Outcome> {
    let mut machine = Machine { order, ..Machine::default() };
    let result = machine.run(case, Rc::new(Scope::Empty))?.int();
    let Machine { checksum, steps, captures, resumptions, .. } = machine;
    Some(Outcome { line: format!("{result} {checksum}"), steps, captures, resumptions })
}

#[derive(Default)]
struct Machine<'e> {
    order: Order,
    stack: Vec<Frame<'e>>,
    checksum: i64,
    prompts: i64,
    captures: usize,
    resumptions: usize,
    steps: usize,
}

fn wrap(n: i64) -> i64 {
    n << 1 >> 1
}

fn constant<'e>(name: &'static str) -> Value<'e> {
    Value::Data(name, Rc::new([]))
}

fn boolean<'e>(b: bool) -> Value<'e> {
    constant(if b { "true" } else { "false" })
}

/// Raises an exception whose one argument no case looks at.
fn fail<'e>(name: &'static str) -> Control<'e> {
    Raise(Value::Data(name, Rc::new([constant("()")])))
}

impl Value<'_> {
    fn int(&self) -> i64 {
        if let Value::Int(n) = self { *n } else { panic!("the case is ill-typed") }
    }

    fn is_true(&self) -> bool {
        matches!(self, Value::Data("true", _))
    }

    fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Value::Float(a), Value::Float(b)) => a == b,
            (Value::Data(a, xs), Value::Data(b, ys)) => a == b && xs.iter().zip(ys.iter()).all(|(x, y)| x.equals(y)),
            _ => self.int() == other.int(),
        }
    }
}

fn lookup<'e>(var: Var, mut env: &Env<'e>) -> Value<'e> {
    loop {
        env = match &**env {
            Scope::One(name, value, _) if *name == var => return value.clone(),
            Scope::One(_, _, outer) => outer,
            Scope::Recursive(names, functions, outer) => match names.iter().position(|&name| name == var) {
                Some(index) => return Value::Closure(&functions[index], 0, env.clone()),
                None => outer,
            },
            Scope::Empty => panic!("v{var} is unbound"),
        }
    }
}

fn bind<'e>(pattern: &Pattern, value: &Value<'e>, env: Env<'e>) -> Option<Env<'e>> {
    match (pattern, value) {
        (Pattern::Any, _) => Some(env),
        (Pattern::Var(var), _) => Some(Rc::new(Scope::One(*var, value.clone(), env))),
        (Pattern::Int(n), _) => (*n == value.int()).then_some(env),
        (Pattern::Or(a, b), _) => bind(a, value, env.clone()).or_else(|| bind(b, value, env)),
        (Pattern::Data(name, patterns), Value::Data(actual, fields)) if name == actual => {
            patterns.iter().zip(fields.iter()).try_fold(env, |env, (pattern, field)| bind(pattern, field, env))
        }
        (Pattern::Data(..), _) => None,
    }
}

/// The first arm of a wanted kind that takes `value`: its kind, body and environment.
fn select<'e>(
    arms: &'e [Expr],
    wanted: fn(Arm) -> bool,
    value: &Value<'e>,
    env: &Env<'e>,
) -> Option<(Arm, &'e Expr, Env<'e>)> {
    arms.iter().find_map(|arm| {
        let Form::Arm(kind, pattern) = &arm.form else { unreachable!("not an arm") };
        let env = if wanted(*kind) { bind(pattern, value, env.clone())? } else { return None };
        let passes = |guard| Machine::default().run(guard, env.clone()).is_some_and(|value| value.is_true());
        arm.parts.get(1).is_none_or(passes).then(|| (*kind, &arm.parts[0], env))
    })
}

impl<'e> Machine<'e> {
    fn run(&mut self, expr: &'e Expr, env: Env<'e>) -> Option<Value<'e>> {
        let mut control = Eval(expr, env);
        while self.steps < FUEL {
            self.steps += 1;
            control = match control {
                Eval(expr, env) => self.eval(expr, env),
                Return(value) => match self.stack.pop() {
                    Some(frame) => self.resume(frame, value),
                    None => return Some(value),
                },
                Raise(exception) => match self.stack.pop()? {
                    Frame::Arms(arms, _, env) => select(arms, |kind| kind == Arm::Exception, &exception, &env)
                        .map_or(Raise(exception), |(_, body, env)| Eval(body, env)),
                    _ => Raise(exception),
                },
            };
        }
        None
    }

    fn under(&mut self, frame: Frame<'e>, control: Control<'e>) -> Control<'e> {
        self.stack.push(frame);
        control
    }

    fn eval(&mut self, e: &'e Expr, env: Env<'e>) -> Control<'e> {
        match &e.form {
            Form::Int(n) => Return(Value::Int(*n)),
            Form::Float(x) => Return(Value::Float(*x)),
            Form::Var(var) => Return(lookup(*var, &env)),
            Form::Fun(..) => Return(Value::Closure(e, 0, env)),
            Form::Handler(..) => Return(Value::Handler(e, env)),
            Form::Annotated(_) | Form::Library(_) => Eval(&e.parts[0], env),
            Form::LetRec(names, _) => Eval(&e.parts[names.len()], Rc::new(Scope::Recursive(names, &e.parts, env))),
            Form::Apply if self.order == Order::Left => {
                self.stack.extend(e.parts[1..].iter().rev().map(|arg| Frame::LaterArgument(arg, env.clone())));
                Eval(&e.parts[0], env)
            }
            Form::Data(_) | Form::Apply | Form::Op(..) => self.operands(e, Vec::new(), env),
            Form::Match => self.under(Frame::Arms(&e.parts[1..], true, env.clone()), Eval(&e.parts[0], env)),
            Form::Let(..) | Form::If(_) | Form::While | Form::For(..) => {
                self.under(Frame::First(e, env.clone()), Eval(&e.parts[0], env))
            }
            Form::Arm(..) => unreachable!("an arm is run by its match"),
        }
    }

    fn operands(&mut self, e: &'e Expr, mut values: Vec<Value<'e>>, env: Env<'e>) -> Control<'e> {
        if let Some(after) = e.parts.len().checked_sub(values.len() + 1) {
            let next = &e.parts[if self.order == Order::Left { values.len() } else { after }];
            return self.under(Frame::Operands(e, values, env.clone()), Eval(next, env));
        }
        if let Form::Apply = e.form {
            let function = values.pop().unwrap();
            self.stack.extend(values.into_iter().map(Frame::Argument));
            return Return(function);
        }
        if self.order == Order::Right {
            values.reverse();
        }
        match e.form {
            Form::Data(name) => Return(Value::Data(name, values.into())),
            Form::Op(op, _) => self.operate(op, &values),
            _ => unreachable!("no other form has operands"),
        }
    }

    fn resume(&mut self, frame: Frame<'e>, value: Value<'e>) -> Control<'e> {
        match frame {
            Frame::Operands(e, mut values, env) => {
                values.push(value);
                self.operands(e, values, env)
            }
            Frame::Argument(argument) => self.call(&value, argument),
            Frame::LaterArgument(argument, env) => self.under(Frame::Function(value), Eval(argument, env)),
            Frame::Function(function) => self.call(&function, value),
            Frame::First(e, env) => match &e.form {
                Form::Let(pattern, _) => Eval(&e.parts[1], bind(pattern, &value, env).unwrap()),
                Form::If(_) => Eval(&e.parts[if value.is_true() { 1 } else { 2 }], env),
                Form::While if value.is_true() => self.under(Frame::Again(e, env.clone()), Eval(&e.parts[1], env)),
                Form::While => Return(constant("()")),
                _ => self.under(Frame::Bound(e, value.int(), env.clone()), Eval(&e.parts[1], env)),
            },
            Frame::Again(e, env) => Eval(e, env),
            Frame::Bound(e, first, env) => self.under(Frame::Loop(e, first, value.int(), env), Return(value)),
            Frame::Loop(e, next, last, env) => match e.form {
                Form::For(counter, step) if (last - next) * step >= 0 => {
                    let body = Eval(&e.parts[2], Rc::new(Scope::One(counter, Value::Int(next), env.clone())));
                    self.under(Frame::Loop(e, next + step, last, env), body)
                }
                _ => Return(constant("()")),
            },
            // Value arms are exhaustive, so only a `try` has none that fits.
            Frame::Arms(arms, _, env) => select(arms, |kind| kind == Arm::Value, &value, &env)
                .map_or(Return(value), |(_, body, env)| Eval(body, env)),
            Frame::Prompt(_) => Return(value),
        }
    }

    fn call(&mut self, function: &Value<'e>, argument: Value<'e>) -> Control<'e> {
        match function {
            Value::Closure(e @ Expr { form: Form::Fun(params, _), .. }, bound, env) => {
                let env = bind(&params[*bound], &argument, env.clone()).unwrap();
                if bound + 1 < params.len() {
                    Return(Value::Closure(e, bound + 1, env))
                } else {
                    Eval(&e.parts[0], env)
                }
            }
            Value::Continuation(frames, prompt, delimited) => {
                self.reinstate(delimited.then_some(Frame::Prompt(*prompt)), frames);
                Return(argument)
            }
            _ => panic!("the case is ill-typed"),
        }
    }

    fn reinstate(&mut self, delimiter: Option<Frame<'e>>, frames: &[Frame<'e>]) {
        self.steps += frames.len() / 8;
        self.resumptions += 1;
        self.stack.extend(delimiter.into_iter().chain(frames.iter().cloned()));
    }

    /// The height of the stack up to and including the nearest delimiter of `prompt`.
    fn find(&self, prompt: i64) -> Option<usize> {
        self.stack.iter().rposition(|frame| matches!(frame, Frame::Prompt(p) if *p == prompt)).map(|index| index + 1)
    }

    /// Removes the frames above a delimiter. The top level counts as an untagged one that cannot go.
    fn capture(&mut self, prompt: i64, keeps_delimiter: bool) -> Option<Rc<[Frame<'e>]>> {
        let height = self.find(prompt).or((prompt == UNTAGGED && keeps_delimiter).then_some(0))?;
        self.captures += 1;
        let frames = self.stack.split_off(height).into();
        self.stack.truncate(height - usize::from(!keeps_delimiter));
        Some(frames)
    }

    fn operate(&mut self, op: Op, operands: &[Value<'e>]) -> Control<'e> {
        use Value::{Float, Int, Mutable};
        let store = |fields: &RefCell<Vec<_>>, index: usize, value: &Value<'e>| {
            fields.borrow_mut()[index] = value.clone();
            constant("()")
        };
        Return(match (op, operands) {
            (Op::Int(operation), [Int(a), Int(b)]) => match operation(*a, *b) {
                Some(n) => Int(wrap(n)),
                None => return Raise(constant("Division_by_zero")),
            },
            (Op::Float(operation), [Float(a), Float(b)]) => Float(operation(*a, *b)),
            (Op::Compare(accepts), [Int(a), Int(b)]) => boolean(accepts(a.partial_cmp(b))),
            (Op::Compare(accepts), [Float(a), Float(b)]) => boolean(accepts(a.partial_cmp(b))),
            (Op::Equal, [a, b]) => boolean(a.equals(b)),
            (Op::FloatOfInt, [Int(n)]) => Float(*n as f64),
            (Op::Bits, [Float(x)]) => Int(if x.is_nan() { 7 } else { x.to_bits() as i64 >> 1 }),
            (Op::Note, [Int(n)]) => {
                self.checksum = wrap(self.checksum.wrapping_mul(31).wrapping_add(*n));
                constant("()")
            }
            (Op::Collect, []) => constant("()"),
            (Op::Allocate, fields) => Mutable(Rc::new(RefCell::new(fields.to_vec()))),
            (Op::Get(index), [Mutable(fields)]) => fields.borrow()[index].clone(),
            (Op::Set(index), [Mutable(fields), value]) => store(fields, index, value),
            (Op::Index, [Mutable(fields), Int(index @ 0..3)]) => fields.borrow()[*index as usize].clone(),
            (Op::SetIndex, [Mutable(fields), Int(index @ 0..3), value]) => store(fields, *index as usize, value),
            (Op::Index | Op::SetIndex, _) => return fail("Invalid_argument"),
            (Op::Raise, [exception]) => return Raise(exception.clone()),
            _ => return self.control(op, operands).unwrap_or_else(|| fail("Failure")),
        })
    }

    /// The operators that work with prompts. Gives nothing if the prompt is not set.
    fn control(&mut self, op: Op, operands: &[Value<'e>]) -> Option<Control<'e>> {
        let prompt = if let [Value::Int(prompt), ..] = operands { *prompt } else { UNTAGGED };
        Some(match (op, operands) {
            (Op::NewPrompt, []) => {
                self.prompts += 1;
                Return(Value::Int(self.prompts))
            }
            (Op::IsPromptSet, _) => Return(boolean(self.find(prompt).is_some())),
            (Op::Delimit, [.., body]) => {
                self.stack.push(Frame::Prompt(prompt));
                self.call(body, constant("()"))
            }
            (Op::Capture { keeps_delimiter, resumes_delimited }, [.., body]) => {
                let k = Value::Continuation(self.capture(prompt, keeps_delimiter)?, prompt, resumes_delimited);
                self.call(body, k)
            }
            (Op::TakeSubcont, [_, body]) => {
                let k = Value::Continuation(self.capture(prompt, false)?, prompt, false);
                self.stack.push(Frame::Argument(constant("()")));
                self.call(body, k)
            }
            (Op::PushSubcont { delimited }, [Value::Continuation(frames, prompt, _), body]) => {
                self.reinstate(delimited.then_some(Frame::Prompt(*prompt)), frames);
                self.call(body, constant("()"))
            }
            (Op::Abort, [_, value]) => self.capture(prompt, false).map(|_| Return(value.clone()))?,
            _ => self.effect(op, operands),
        })
    }

    fn effect(&mut self, op: Op, operands: &[Value<'e>]) -> Control<'e> {
        let one_shot = |frames| Value::OneShot(Rc::new(RefCell::new(Some(frames))));
        let frame_of = |handler: &Value<'e>| match handler {
            Value::Handler(Expr { form: Form::Handler(record), parts, .. }, env) => {
                Frame::Arms(parts, *record != Record::Shallow, env.clone())
            }
            _ => panic!("the case is ill-typed"),
        };
        match (op, operands) {
            (Op::Perform, [effect]) => {
                let clause = self.stack.iter().enumerate().rev().find_map(|(index, frame)| {
                    let Frame::Arms(arms, is_deep, env) = frame else { return None };
                    Some((index, *is_deep, select(arms, |kind| matches!(kind, Arm::Effect(_)), effect, env)?))
                });
                let Some((index, is_deep, (Arm::Effect(k), body, env))) = clause else {
                    return fail("Effect.Unhandled");
                };
                self.captures += 1;
                let frames = self.stack.split_off(index + usize::from(!is_deep));
                self.stack.truncate(index);
                Eval(body, Rc::new(Scope::One(k, one_shot(frames), env)))
            }
            (Op::Handle, [function, argument, handler]) => {
                self.stack.push(frame_of(handler));
                self.call(function, argument.clone())
            }
            (Op::Fiber, [function]) => {
                self.captures += 1;
                Return(one_shot(vec![Frame::Function(function.clone())]))
            }
            (Op::Resume { spends, .. } | Op::Clone { spends }, [Value::OneShot(k), rest @ ..]) => {
                let Some(frames) = (if spends { k.take() } else { k.borrow().clone() }) else {
                    return Raise(constant("Effect.Continuation_already_resumed"));
                };
                let Op::Resume { raises, .. } = op else { return Return(one_shot(frames)) };
                self.reinstate(rest.get(1).map(frame_of), &frames);
                if raises { Raise(rest[0].clone()) } else { Return(rest[0].clone()) }
            }
            _ => panic!("the case is ill-typed at {op:?}"),
        }
    }
}
