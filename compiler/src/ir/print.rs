//! The text of `--emit ir`.

use std::fmt::Write;

use super::{About, Atom, Exit, Function, FunctionId, Label, Op, Program, Repr, Static, Statics, Var, VarInfo};
use crate::primitive::Primitive;

/// The whole program, the user's functions first, or `only` the functions of that name.
pub fn program(program: &Program, only: Option<Only>) -> String {
    let mut functions: Vec<_> = program.functions.iter().enumerate().collect();
    functions.retain(|(_, function)| only.is_none_or(|only| only.selects(&function.about)));
    functions.sort_by_key(|(_, function)| function.about.is_library);
    let mut text = String::new();
    for (index, body) in functions {
        let _ = writeln!(
            text,
            "function {}{}",
            function_name(Some(program), FunctionId::new(index)),
            function(body, Some(program))
        );
    }
    if only.is_none() {
        text += &statics(&program.statics, |id| function_name(Some(program), id));
        for phrase in &program.phrases {
            let global = phrase.global.map_or(String::new(), |id| format!("global{} = ", id.0));
            let _ = writeln!(text, "phrase {global}{}", function_name(Some(program), phrase.function));
        }
    }
    text
}

/// The choice of `--only`: the functions of one name, and those that are local to them.
#[derive(Clone, Copy, Debug)]
pub struct Only<'a> {
    pub name: &'a str,
    is_library: bool,
}

impl<'a> Only<'a> {
    /// A function of the user's hides those of the library.
    pub fn find(name: &'a str, program: &Program) -> Option<Only<'a>> {
        let mut choices = [false, true].into_iter().map(|is_library| Only { name, is_library });
        choices.find(|only| only.occurs_in(program))
    }

    pub fn occurs_in(self, program: &Program) -> bool {
        program.functions.iter().any(|function| self.selects(&function.about))
    }

    pub fn selects(self, about: &About) -> bool {
        let is_named = about.name.strip_prefix(self.name).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
        is_named && about.is_library == self.is_library
    }
}

fn function_name(program: Option<&Program>, id: FunctionId) -> String {
    format!("{}#{}", program.map_or("", |program| &program.function(id).about.name), id.0)
}

pub fn statics(statics: &Statics, name: impl Fn(FunctionId) -> String) -> String {
    let mut text = String::new();
    for (id, value) in statics.iter() {
        let fields = atoms(&[], value.fields());
        let contents = match value {
            Static::String(bytes) => format!("\"{}\"", bytes.escape_ascii()),
            Static::Boxed(kind, bits) => format!("box {}", atom(&[], Atom::unboxed(*kind, *bits))),
            Static::Block { tag, mutable, .. } => {
                format!("{} {tag}({fields})", if *mutable { "mutable" } else { "block" })
            }
            Static::Closure(code, _) => format!("closure {}({fields})", name(*code)),
        };
        let _ = writeln!(text, "static{} = {contents}", id.0);
    }
    text
}

pub fn function(function: &Function, program: Option<&Program>) -> String {
    let vars = &function.vars;
    let name = |id: FunctionId| function_name(program, id);
    let mut text = String::new();
    for (label, block) in function.labelled() {
        let _ = match label {
            Function::ENTRY => writeln!(text, "({}){}", params(vars, &block.params), suffix(function.result)),
            _ if block.params.is_empty() => writeln!(text, "  b{}:", label.0),
            _ => writeln!(text, "  b{}({}):", label.0, params(vars, &block.params)),
        };
        for stmt in &block.stmts {
            let _ = writeln!(text, "    {} = {}({})", var(vars, stmt.var), op(stmt.op, name), atoms(vars, &stmt.args));
        }
        let args = atoms(vars, block.exit.args());
        let exit = match &block.exit {
            Exit::Return(_) => format!("return {args}"),
            Exit::Raise(..) => format!("raise {args}"),
            Exit::Jump(target, _) => format!("jump b{}({args})", target.0),
            Exit::Switch { cases, default, .. } => switch(&args, cases, *default),
            Exit::Call(call) => {
                let callee = call.function.map_or("apply".to_owned(), |id| format!("call {}", name(id)));
                let handler = call.handler.map_or(String::new(), |label| format!(" catch b{}", label.0));
                match call.next {
                    Some(next) => format!("{callee}({args}) then b{}{handler}", next.0),
                    None => format!("tail {callee}({args})"),
                }
            }
            Exit::Unreachable => "unreachable".to_owned(),
        };
        let _ = writeln!(text, "    {exit}");
    }
    text
}

pub fn switch(on: &str, cases: &[(i64, Label)], default: Label) -> String {
    let cases: Vec<String> = cases.iter().map(|(value, target)| format!("{value}: b{}", target.0)).collect();
    format!("switch {on} [{}] else b{}", cases.join(", "), default.0)
}

fn suffix(repr: Repr) -> &'static str {
    match repr {
        Repr::Value => "",
        Repr::Float => ": float",
        Repr::Word => ": word",
    }
}

pub fn params(vars: &[VarInfo], params: &[Var]) -> String {
    let typed = params.iter().map(|&param| var(vars, param) + suffix(vars[param.index()].repr));
    typed.collect::<Vec<_>>().join(", ")
}

pub fn var(vars: &[VarInfo], var: Var) -> String {
    format!("{}%{}", vars[var.index()].name.as_deref().unwrap_or(""), var.0)
}

pub fn atom(vars: &[VarInfo], atom: Atom) -> String {
    match atom {
        Atom::Var(id) => var(vars, id),
        Atom::Int(n) => n.to_string(),
        Atom::Float(bits) => format!("{:?}", f64::from_bits(bits)),
        Atom::Word(word) => format!("{word}L"),
        Atom::Static(id) => format!("static{}", id.0),
    }
}

pub fn atoms(vars: &[VarInfo], atoms: &[Atom]) -> String {
    atoms.iter().map(|&each| atom(vars, each)).collect::<Vec<_>>().join(", ")
}

pub fn op(op: Op, name: impl Fn(FunctionId) -> String) -> String {
    let mark = |mutable: bool| if mutable { "mutable_" } else { "" };
    match op {
        Op::Primitive(Primitive::Make { layout, mutable }) => format!("{}block {}", mark(mutable), layout.tag),
        Op::Primitive(Primitive::Field { index, mutable, .. }) => format!("{}field {index}", mark(mutable)),
        Op::Primitive(Primitive::SetField { index, .. }) => format!("set_field {index}"),
        Op::Primitive(primitive) => match primitive.name() {
            Some(name) => name.trim_start_matches('%').to_owned(),
            None => format!("{primitive:?}"),
        },
        Op::Box(_) => "box".to_owned(),
        Op::Unbox(_) => "unbox".to_owned(),
        Op::Closure(id) => format!("closure {}", name(id)),
        Op::Sibling(id) => format!("sibling {}", name(id)),
        Op::Captured { index, .. } => format!("captured {index}"),
        Op::HasCode(id) => format!("has_code {}", name(id)),
        Op::Partial => "partial".to_owned(),
        Op::Global(id) => format!("global{}", id.0),
        Op::InBounds => "in_bounds".to_owned(),
        Op::Check(shape) => format!("check [{shape}]"),
        Op::Assume(shape) => format!("assume [{shape}]"),
        Op::Mark => "mark".to_owned(),
    }
}
