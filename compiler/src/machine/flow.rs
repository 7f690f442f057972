//! Which closures may meet at which calls, by unification (Steensgaard's analysis).
//!
//! Values that can flow to the same place are in one class. A class has a class for each of its
//! parts: a field, an element, a function's argument or its result. Functions are curried, so a
//! function of two parameters runs at the second application.

use rustc_hash::FxHashMap;

use crate::ir::{Atom, Exit, Function, FunctionId, Label, Op, Program, Static, Stmt, Var};
use crate::primitive::{Control, Effect, Primitive, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Class(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Field(u32),
    Element,
    Argument,
    Result,
}

/// A class that is not a variable's or a part's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Named {
    Static(u32),
    Global(u32),
    Captured(u32, u32),
    Result(FunctionId),
    Exceptions,
    /// Whatever is returned to a continuation that has been replaced.
    Answers,
    Handlers,
    /// Whatever the runtime is given and may give back.
    Outside,
}

/// The outcome of the analysis.
pub struct Flow {
    /// Each function that has closures, and the class of the application that runs it.
    pub runs_at: Vec<(FunctionId, Class)>,
    /// Each call of a closure, and the classes that it applies.
    pub applies: Vec<(FunctionId, Label, Vec<Class>)>,
}

struct Unifier<'a> {
    program: &'a Program,
    parents: Vec<u32>,
    parts: Vec<FxHashMap<Part, Class>>,
    named: FxHashMap<Named, Class>,
    /// The class of each function's first variable; the others follow.
    first_var: Vec<u32>,
    closures: FxHashMap<FunctionId, Class>,
    flow: Flow,
}

pub fn analyse(program: &Program) -> Flow {
    let mut count = 0;
    let next = |function: &Function| {
        count += function.vars.len() as u32;
        count - function.vars.len() as u32
    };
    let first_var = program.functions.iter().map(next).collect();
    let mut unifier = Unifier {
        program,
        parents: (0..count).collect(),
        parts: vec![FxHashMap::default(); count as usize],
        named: FxHashMap::default(),
        first_var,
        closures: FxHashMap::default(),
        flow: Flow { runs_at: Vec::new(), applies: Vec::new() },
    };
    unifier.statics();
    (0..program.functions.len()).for_each(|index| unifier.function(FunctionId::new(index)));
    let answers = unifier.named(Named::Answers);
    let is_untagged = |stmt: &Stmt| {
        stmt.op == Op::control(Control::Find) && stmt.args[0] == Atom::Int(shiftc_runtime::abi::prompt::RESET)
    };
    let takes = program.stmts().any(is_untagged);
    for phrase in &program.phrases {
        let Some(global) = phrase.global else { continue };
        let (global, result) = (unifier.named(Named::Global(global.0)), unifier.named(Named::Result(phrase.function)));
        unifier.unify(global, result);
        // An operator with no delimiter answers for the whole phrase.
        if takes && program.function(phrase.function).calls().next().is_some() {
            unifier.unify(global, answers);
        }
    }
    let mut flow = std::mem::replace(&mut unifier.flow, Flow { runs_at: Vec::new(), applies: Vec::new() });
    let classes =
        flow.runs_at.iter_mut().map(|run| &mut run.1).chain(flow.applies.iter_mut().flat_map(|call| &mut call.2));
    classes.for_each(|class| *class = unifier.root(*class));
    flow
}

impl Unifier<'_> {
    fn fresh(&mut self) -> Class {
        self.parents.push(self.parents.len() as u32);
        self.parts.push(FxHashMap::default());
        Class(self.parents.len() as u32 - 1)
    }

    fn root(&mut self, Class(mut class): Class) -> Class {
        while self.parents[class as usize] != class {
            self.parents[class as usize] = self.parents[self.parents[class as usize] as usize];
            class = self.parents[class as usize];
        }
        Class(class)
    }

    fn unify(&mut self, a: Class, b: Class) {
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            let (mut kept, mut merged) = (self.root(a).0 as usize, self.root(b).0 as usize);
            if kept == merged {
                continue;
            }
            if self.parts[kept].len() < self.parts[merged].len() {
                std::mem::swap(&mut kept, &mut merged);
            }
            self.parents[merged] = kept as u32;
            for (part, class) in std::mem::take(&mut self.parts[merged]) {
                pending.extend(self.parts[kept].insert(part, class).map(|other| (class, other)));
            }
        }
    }

    fn part(&mut self, whole: Class, part: Part) -> Class {
        let root = self.root(whole).0 as usize;
        self.parts[root].get(&part).copied().unwrap_or_else(|| {
            let class = self.fresh();
            self.parts[root].insert(part, class);
            class
        })
    }

    fn named(&mut self, name: Named) -> Class {
        self.named.get(&name).copied().unwrap_or_else(|| {
            let class = self.fresh();
            self.named.insert(name, class);
            class
        })
    }

    fn var(&self, function: FunctionId, var: Var) -> Class {
        Class(self.first_var[function.index()] + var.0)
    }

    /// Constants that hold nothing are in no class, lest they tie together all their uses.
    fn atom(&mut self, function: FunctionId, atom: Atom) -> Option<Class> {
        match atom {
            Atom::Var(var) => Some(self.var(function, var)),
            Atom::Static(id) => {
                let value = &self.program.statics[id];
                let holds_blocks = value.fields().iter().any(|field| matches!(field, Atom::Static(_)));
                let matters = holds_blocks || value.is_mutable() || matches!(value, Static::Closure(..));
                matters.then(|| self.named(Named::Static(id.0)))
            }
            _ => None,
        }
    }

    fn flows(&mut self, function: FunctionId, atom: Atom, to: Class) {
        if let Some(class) = self.atom(function, atom) {
            self.unify(class, to);
        }
    }

    fn flows_to_part(&mut self, function: FunctionId, atom: Atom, whole: Class, part: Part) {
        let class = self.part(whole, part);
        self.flows(function, atom, class);
    }

    fn flows_to_named(&mut self, function: FunctionId, atom: Atom, name: Named) {
        let class = self.named(name);
        self.flows(function, atom, class);
    }

    fn closure(&mut self, function: FunctionId, code: FunctionId, captured: &[Atom], closure: Class) {
        let body = self.program.function(code);
        for (index, &value) in captured.iter().enumerate() {
            self.flows_to_named(function, value, Named::Captured(body.about.environment.id, index as u32));
        }
        if let Some(earlier) = self.closures.insert(code, closure) {
            return self.unify(earlier, closure);
        }
        self.unify(closure, self.var(code, body.params()[0]));
        let (applied, result) = self.apply(code, closure, &crate::ir::atoms(&body.params()[1..]));
        self.flow.runs_at.extend(applied.last().map(|&class| (code, class)));
        let declared = self.named(Named::Result(code));
        self.unify(result, declared);
    }

    /// The classes applied, and the class of the result.
    fn apply(&mut self, function: FunctionId, mut callee: Class, args: &[Atom]) -> (Vec<Class>, Class) {
        let mut applied = Vec::new();
        for &arg in args {
            applied.push(callee);
            self.flows_to_part(function, arg, callee, Part::Argument);
            callee = self.part(callee, Part::Result);
        }
        (applied, callee)
    }

    fn statics(&mut self) {
        const ANY: FunctionId = FunctionId(0);
        for (id, value) in self.program.statics.iter() {
            let Some(class) = self.atom(ANY, Atom::Static(id)) else { continue };
            match value {
                Static::Closure(code, captured) => self.closure(ANY, *code, captured, class),
                // A mutable block of tag 0 may be a record or an array.
                Static::Block { tag, fields, mutable } => {
                    for (index, &field) in
                        fields.iter().enumerate().filter(|(_, field)| matches!(field, Atom::Static(_)))
                    {
                        self.flows_to_part(ANY, field, class, Part::Field(index as u32));
                        if *mutable && *tag == 0 {
                            self.flows_to_part(ANY, field, class, Part::Element);
                        }
                    }
                }
                Static::String(_) | Static::Boxed(..) => {}
            }
        }
    }

    fn function(&mut self, id: FunctionId) {
        let function = self.program.function(id);
        let param = |label: Label| Atom::Var(function.block(label).params[0]);
        let result = self.named(Named::Result(id));
        if function.edits_stack() {
            let answers = self.named(Named::Answers);
            self.unify(result, answers);
        }
        for (label, block) in function.labelled() {
            block.stmts.iter().for_each(|stmt| self.stmt(id, stmt));
            match &block.exit {
                Exit::Return(value) => self.flows(id, *value, result),
                Exit::Raise(exception, _) => self.flows_to_named(id, *exception, Named::Exceptions),
                Exit::Jump(target, args) => self.pass(id, args, id, &function.block(*target).params),
                Exit::Call(call) => {
                    let given = match call.function {
                        Some(callee) => {
                            self.pass(id, &call.args, callee, self.program.function(callee).params());
                            self.named(Named::Result(callee))
                        }
                        None => {
                            let callee = self.atom(id, call.args[0]).unwrap_or_else(|| self.fresh());
                            let (applied, given) = self.apply(id, callee, &call.args[1..]);
                            self.flow.applies.push((id, label, applied));
                            given
                        }
                    };
                    match call.next {
                        Some(next) => self.flows(id, param(next), given),
                        None => self.unify(result, given),
                    }
                    call.handler
                        .into_iter()
                        .for_each(|handler| self.flows_to_named(id, param(handler), Named::Exceptions));
                }
                Exit::Switch { .. } | Exit::Unreachable => {}
            }
        }
    }

    fn pass(&mut self, caller: FunctionId, args: &[Atom], callee: FunctionId, params: &[Var]) {
        args.iter().zip(params).for_each(|(&arg, &param)| self.flows(caller, arg, self.var(callee, param)));
    }

    fn stmt(&mut self, id: FunctionId, stmt: &Stmt) {
        let (result, own, args) = (Atom::Var(stmt.var), self.var(id, stmt.var), &stmt.args[..]);
        let access = |this: &mut Self, part: Part, value: Atom| {
            if let Some(whole) = this.atom(id, args[0]) {
                this.flows_to_part(id, value, whole, part);
            }
        };
        match stmt.op {
            Op::Closure(code) => self.closure(id, code, args, own),
            Op::Sibling(code) => self.closure(id, code, &[], own),
            Op::Captured { environment, index } => self.flows_to_named(id, result, Named::Captured(environment, index)),
            Op::Global(global) => self.flows_to_named(id, result, Named::Global(global.0)),
            Op::Primitive(primitive) => match primitive {
                Primitive::Identity | Primitive::Opaque => self.flows(id, args[0], own),
                Primitive::Make { .. } => {
                    (0..).zip(args).for_each(|(index, &arg)| self.flows_to_part(id, arg, own, Part::Field(index)));
                }
                Primitive::MakeArray { .. } => {
                    args.iter().for_each(|&arg| self.flows_to_part(id, arg, own, Part::Element))
                }
                Primitive::Field { index, .. } => access(self, Part::Field(index), result),
                Primitive::SetField { index, .. } => access(self, Part::Field(index), args[1]),
                Primitive::ArrayGet { .. } => access(self, Part::Element, result),
                Primitive::ArraySet { .. } => access(self, Part::Element, args[2]),
                Primitive::Control(Control::Data | Control::Leave) => self.flows_to_named(id, result, Named::Handlers),
                Primitive::Control(Control::Push | Control::SetHandler) => {
                    self.flows_to_named(id, args[1], Named::Handlers)
                }
                Primitive::Control(Control::SetMaskedHandler) => self.flows_to_named(id, args[0], Named::Handlers),
                Primitive::Runtime(function) => {
                    let values =
                        args.iter().copied().zip(function.params.iter().copied()).chain([(result, function.result)]);
                    let keeps_nothing = function.effect <= Effect::Reads && function.result.is_integer();
                    if !keeps_nothing {
                        self.runtime(id, values.collect());
                    }
                }
                _ => {}
            },
            _ => {}
        }
    }

    /// A runtime function may move any value it is given among the arrays it is given or gives.
    fn runtime(&mut self, id: FunctionId, values: Vec<(Atom, Shape)>) {
        let has_array = values.iter().any(|value| value.1 == Shape::Array);
        let array = self.fresh();
        let element = if has_array { self.part(array, Part::Element) } else { self.named(Named::Outside) };
        for (value, shape) in values {
            match shape {
                Shape::Array => self.flows(id, value, array),
                Shape::Any => self.flows(id, value, element),
                _ => {}
            }
        }
    }
}
