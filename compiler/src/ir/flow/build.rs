//! Reads the constraints off a program.

use shiftc_runtime::abi::prompt;
use shiftc_runtime::layout::tag;

use super::{Constraint, Flow, Named, Node, Part, shapes};
use crate::ir::{Atom, Exit, FunctionId, Label, Op, Program, Static, StaticId, Stmt, Var};
use crate::primitive::{ArrayKind, Boxed, Control, Effect, Layout, Primitive, RuntimeFunction, Shape};

impl Flow {
    /// `may_capture` is asked of the phrases.
    pub fn of(program: &Program, may_capture: impl Fn(FunctionId) -> bool) -> Flow {
        let mut flow = Flow::default();
        for function in &program.functions {
            flow.first_var.push(flow.is_leaf.len());
            flow.is_leaf.extend(function.vars.iter().map(|_| false));
        }
        let mut builder = Builder { program, flow };
        builder.runtime_values();
        program.closure_codes().into_iter().for_each(|code| builder.closure_code(code));
        program.statics.iter().for_each(|(id, value)| builder.static_value(id, value));
        program.numbered().for_each(|(id, _)| builder.function(id));
        builder.phrases(may_capture);
        builder.flow
    }
}

struct Builder<'a> {
    program: &'a Program,
    flow: Flow,
}

impl Builder<'_> {
    fn fresh(&mut self) -> Node {
        self.flow.is_leaf.push(false);
        self.flow.is_leaf.len() - 1
    }

    fn named(&mut self, name: Named) -> Node {
        self.flow.named.get(&name).copied().unwrap_or_else(|| {
            let node = self.fresh();
            self.flow.named.insert(name, node);
            if let Named::Integer(shape) = name {
                self.make(shape, node);
            }
            node
        })
    }

    fn atoms(&mut self, function: FunctionId, atoms: &[Atom]) -> Vec<Node> {
        atoms.iter().map(|&atom| self.atom(function, atom)).collect()
    }

    fn atom(&mut self, function: FunctionId, atom: Atom) -> Node {
        match atom {
            Atom::Var(var) => self.flow.var(function, var),
            Atom::Static(id) => self.named(Named::Static(id)),
            Atom::Int(n) => self.named(Named::Integer(Shape::of_integer(n))),
            // No check is ever made of an unboxed number.
            Atom::Float(_) | Atom::Word(_) => self.named(Named::Integer(Shape::Int)),
        }
    }

    fn add(&mut self, constraint: Constraint) {
        self.flow.constraints.push(constraint);
    }

    /// A leaf is made only at a node that gets no other values.
    fn make(&mut self, shape: Shape, to: Node) {
        self.flow.is_leaf[to] = shapes::is_leaf(shape);
        self.add(Constraint::Make { shape, to });
    }

    /// Polymorphic code has a branch for float arrays, which must not bring floats to every array.
    fn make_if(&mut self, from: Node, test: fn(Shape) -> bool, shape: Shape, to: Node) {
        self.flow.is_leaf[to] = shapes::is_leaf(shape);
        self.add(Constraint::MakeIf { from, test, shape, to });
    }

    fn copy(&mut self, from: Node, to: Node) {
        self.add(Constraint::Copy { from, to });
    }

    fn read(&mut self, name: Named, to: Node) {
        let from = self.named(name);
        self.copy(from, to);
    }

    fn write(&mut self, from: Node, name: Named) {
        let to = self.named(name);
        self.copy(from, to);
    }

    fn store_fields(&mut self, fields: &[Node], whole: Node, layout: Layout) {
        for (index, &from) in (0..).zip(fields) {
            self.add(Constraint::Store { from, whole, part: Part::Field(layout, index) });
        }
    }

    /// `Stack_overflow`, and the data of the machine's own delimiters.
    fn runtime_values(&mut self) {
        for (name, shape) in [(Named::Exceptions, Shape::Tagged(tag::EXTENSION)), (Named::Handlers, Shape::Int)] {
            let node = self.fresh();
            self.make(shape, node);
            self.write(node, name);
        }
    }

    fn phrases(&mut self, may_capture: impl Fn(FunctionId) -> bool) {
        let is_untagged =
            |stmt: &Stmt| stmt.op == Op::control(Control::Find) && stmt.args[0] == Atom::Int(prompt::RESET);
        let takes = self.program.stmts().any(is_untagged);
        for phrase in &self.program.phrases {
            let result = self.named(Named::Result(phrase.function));
            phrase.global.into_iter().for_each(|global| self.write(result, Named::Global(global)));
        }
        // An operator with no delimiter answers for the whole phrase.
        for id in self.program.entry_points().filter(|&id| takes && may_capture(id)) {
            let result = self.named(Named::Result(id));
            self.answers(result);
        }
    }

    fn answers(&mut self, result: Node) {
        self.write(result, Named::Answers);
        self.read(Named::Answers, result);
    }

    fn closure_code(&mut self, code: FunctionId) {
        let mut applied = self.named(Named::Closure(code));
        let params = self.program.function(code).params();
        self.make(Shape::CLOSURE, applied);
        self.copy(applied, self.flow.var(code, params[0]));
        for (index, &param) in params.iter().enumerate().skip(1) {
            self.add(Constraint::Load { whole: applied, part: Part::Argument, to: self.flow.var(code, param) });
            let result = if index + 1 == params.len() {
                self.flow.runs_at.push((code, applied));
                self.named(Named::Result(code))
            } else {
                let partial = self.fresh();
                self.make(Shape::CLOSURE, partial);
                partial
            };
            self.add(Constraint::Store { from: result, whole: applied, part: Part::Result });
            applied = result;
        }
    }

    fn closure(&mut self, code: FunctionId, captured: &[Node], closure: Node) {
        let environment = self.program.function(code).about.environment.id;
        (0..).zip(captured).for_each(|(index, &value)| self.write(value, Named::Captured(environment, index)));
        self.read(Named::Closure(code), closure);
    }

    fn static_value(&mut self, id: StaticId, value: &Static) {
        // Its fields are constants, which belong to no function.
        let (node, fields) = (self.named(Named::Static(id)), self.atoms(FunctionId(0), value.fields()));
        match (value, value.shape()) {
            (Static::Closure(code, _), _) => self.closure(*code, &fields, node),
            (_, shape) => {
                self.make(shape, node);
                if let Shape::Block(layout) = shape {
                    self.store_fields(&fields, node, layout);
                }
            }
        }
    }

    fn function(&mut self, id: FunctionId) {
        let function = self.program.function(id);
        let result = self.named(Named::Result(id));
        if function.edits_stack() {
            self.answers(result);
        }
        for (label, block) in function.labelled() {
            block.stmts.iter().for_each(|stmt| self.stmt(id, stmt));
            let args = self.atoms(id, block.exit.args());
            match &block.exit {
                Exit::Return(_) => self.copy(args[0], result),
                Exit::Raise(..) => self.write(args[0], Named::Exceptions),
                Exit::Jump(target, _) => self.pass(&args, id, &function.block(*target).params),
                Exit::Call(call) => {
                    let param = |label: Label| self.flow.var(id, function.block(label).params[0]);
                    let (next, caught) = (call.next.map_or(result, param), call.handler.map(param));
                    caught.into_iter().for_each(|caught| self.read(Named::Exceptions, caught));
                    if let Some(callee) = call.function {
                        self.pass(&args, callee, self.program.function(callee).params());
                        self.read(Named::Result(callee), next);
                    } else {
                        let applied = self.apply(args[0], &args[1..], next);
                        self.flow.applies.push((id, label, applied));
                    }
                }
                Exit::Switch { .. } | Exit::Unreachable => {}
            }
        }
    }

    fn pass(&mut self, args: &[Node], callee: FunctionId, params: &[Var]) {
        args.iter().zip(params).for_each(|(&arg, &param)| self.copy(arg, self.flow.var(callee, param)));
    }

    /// Gives what each argument is passed to.
    fn apply(&mut self, mut callee: Node, args: &[Node], result: Node) -> Vec<Node> {
        let mut applied = Vec::new();
        for &from in args {
            let (whole, to) = (callee, self.fresh());
            self.add(Constraint::Store { from, whole, part: Part::Argument });
            self.add(Constraint::Load { whole, part: Part::Result, to });
            applied.push(std::mem::replace(&mut callee, to));
        }
        self.copy(callee, result);
        applied
    }

    fn stmt(&mut self, id: FunctionId, stmt: &Stmt) {
        let (to, args) = (self.flow.var(id, stmt.var), self.atoms(id, &stmt.args));
        let primitive = match stmt.op {
            Op::Closure(code) => return self.closure(code, &args, to),
            Op::Sibling(code) => return self.closure(code, &[], to),
            Op::Captured { environment, index } => return self.read(Named::Captured(environment, index), to),
            Op::Global(global) => return self.read(Named::Global(global), to),
            Op::Box(kind) => return self.make_if(args[0], |_| true, Shape::Boxed(kind), to),
            Op::Unbox(Boxed::Float) => return self.make_if(args[0], may_be_float, Shape::FLOAT, to),
            Op::Primitive(primitive) => primitive,
            op => return self.make(op.result(), to),
        };
        let load = |part: Part| Constraint::Load { whole: args[0], part, to };
        match primitive {
            Primitive::Identity | Primitive::Opaque => return self.copy(args[0], to),
            // The runtime makes identities too.
            Primitive::Field { layout: Layout { tag: tag::EXTENSION, .. }, .. } => {}
            Primitive::Field { layout, index, .. } => return self.add(load(Part::Field(layout, index))),
            Primitive::ArrayGet { kind: ArrayKind::Float, .. } => {
                return self.make_if(args[0], may_hold_floats, Shape::FLOAT, to);
            }
            Primitive::MakeArray { kind: ArrayKind::Float, length: 1.. } => {
                return self.make_if(args[0], |_| true, Shape::FloatArray, to);
            }
            Primitive::ArrayGet { .. } => return self.add(load(Part::Element)),
            Primitive::Control(Control::Data | Control::Leave) => return self.read(Named::Handlers, to),
            Primitive::Runtime(function) if function.name == "array_make" => {
                self.add(Constraint::Store { from: args[1], whole: to, part: Part::Element });
                self.make_if(args[1], may_be_float, Shape::FloatArray, to);
                return self.make_if(args[1], |element| element != Shape::FLOAT, Shape::Tagged(0), to);
            }
            Primitive::Runtime(function) => return self.runtime(function, &args, to),
            Primitive::Make { layout, .. } => self.store_fields(&args, to, layout),
            Primitive::MakeArray { .. } => {
                args.iter().for_each(|&from| self.add(Constraint::Store { from, whole: to, part: Part::Element }));
            }
            Primitive::SetField { layout, index, .. } => {
                self.add(Constraint::Store { from: args[1], whole: args[0], part: Part::Field(layout, index) });
            }
            Primitive::ArraySet { .. } => {
                self.add(Constraint::Store { from: args[2], whole: args[0], part: Part::Element })
            }
            Primitive::Control(Control::Push | Control::SetHandler | Control::SetData | Control::SetMaskedHandler) => {
                self.write(args[args.len() - 1], Named::Handlers);
            }
            _ => {}
        }
        self.make(stmt.op.result(), to);
    }

    /// A runtime function may move elements among the arrays that it is given or gives.
    fn runtime(&mut self, function: &RuntimeFunction, args: &[Node], result: Node) {
        if function.effect <= Effect::Reads && function.result.is_integer() {
            return self.make(function.result, result);
        }
        let given =
            |shape: Shape| args.iter().zip(function.params).filter(move |arg| *arg.1 == shape).map(|arg| *arg.0);
        given(Shape::Any).for_each(|arg| self.write(arg, Named::Outside));
        let (element, gives_array) = (self.fresh(), function.result == Shape::Array);
        given(Shape::Array).for_each(|whole| self.add(Constraint::Load { whole, part: Part::Element, to: element }));
        for whole in given(Shape::Array).chain(gives_array.then_some(result)) {
            self.add(Constraint::Store { from: element, whole, part: Part::Element });
        }
        if gives_array && function.params.contains(&Shape::Array) {
            for array in given(Shape::Array) {
                self.make_if(array, may_hold_floats, Shape::FloatArray, result);
                self.make_if(array, |array| array != Shape::FloatArray, Shape::Tagged(0), result);
            }
        } else if gives_array || function.result == Shape::Any {
            self.make(Shape::Any, result);
            self.read(Named::Outside, result);
        } else {
            self.make(function.result, result);
        }
        if function.name == "uncaught_exception" {
            let exception = self.named(Named::Exceptions);
            self.store_fields(&[exception], result, Layout { tag: 0, size: 1 });
        }
    }
}

fn may_be_float(shape: Shape) -> bool {
    Shape::FLOAT.implies(shape)
}

fn may_hold_floats(shape: Shape) -> bool {
    !shape.is_integer() && shape.tag().is_none_or(|tag| tag == tag::FLOAT_ARRAY)
}
