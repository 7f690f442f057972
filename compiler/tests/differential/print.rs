//! Prints cases as one OCaml program.

use crate::tree::{Arm, EFFECTS, Expr, Form, Level, Pattern, Record, Type};

const PRELUDE: &str = "\
type shape = Dot | Blank | Line of int | Box of float * int | Both of shape * shape
type account = { mutable count : int; weight : float; mutable shape : shape }
type point = { mutable x : float; y : float }
exception Halt
exception Stop of int
exception Carry of float * int
type _ Effect.t +=
  | Ask : int -> int Effect.t
  | Tell : int -> unit Effect.t
  | Scale : float -> float Effect.t
  | Flip : bool Effect.t
let checksum = ref 0
let note n = checksum := (!checksum * 31) + n
let bits (x : float) = if x <> x then 7 else Int64.to_int (Int64.shift_right (Int64.bits_of_float x) 1)
let report result = print_int result; print_char ' '; print_int !checksum; print_newline (); checksum := 0
";

/// A program that prints a line for each case: its result and its checksum.
pub fn program<'e>(cases: impl IntoIterator<Item = &'e Expr>) -> String {
    let mut text = PRELUDE.to_string();
    for mut case in cases {
        text.push('\n');
        while let Form::Let(_, Level::Top) | Form::LetRec(_, Level::Top) = case.form {
            text += &format!("{}\n", definition(case, 1));
            case = &case.parts[case.parts.len() - 1];
        }
        text += &format!("let result : int =\n  {}\nlet () = report result\n", expr(case, 1));
    }
    text
}

fn joined<T>(items: &[T], separator: &str, print: impl Fn(&T) -> String) -> String {
    items.iter().map(print).collect::<Vec<_>>().join(separator)
}

fn ty(t: &Type) -> String {
    match t {
        Type::Tuple(types) => format!("({})", joined(types, " * ", ty)),
        Type::Option(t) => format!("{} option", ty(t)),
        Type::List(t) => format!("{} list", ty(t)),
        Type::Ref(t) => format!("{} ref", ty(t)),
        Type::Array(t) => format!("{} array", ty(t)),
        Type::Prompt(t) => format!("{} Delimcc.prompt", ty(t)),
        Type::Function(param, result) => format!("({} -> {})", ty(param), ty(result)),
        _ => format!("{t:?}").to_lowercase(),
    }
}

fn constructed<T>(name: &str, fields: &[T], print: impl Fn(&T) -> String) -> String {
    match (name, fields) {
        (_, []) => name.into(),
        ("::", _) => format!("({})", joined(fields, " :: ", print)),
        ("", _) => format!("({})", joined(fields, ", ", print)),
        (_, [field]) => format!("({name} {})", print(field)),
        _ => format!("({name} ({}))", joined(fields, ", ", print)),
    }
}

fn pattern(p: &Pattern) -> String {
    match p {
        Pattern::Any => "_".into(),
        Pattern::Var(var) => format!("v{var}"),
        Pattern::Int(n) => n.to_string(),
        Pattern::Data(name, fields) => constructed(name, fields, pattern),
        Pattern::Or(a, b) => format!("({} | {})", pattern(a), pattern(b)),
    }
}

/// A `let` up to its `in`.
fn definition(e: &Expr, depth: usize) -> String {
    match &e.form {
        Form::Let(binder, _) => format!("let {} = {}", pattern(binder), expr(&e.parts[0], depth)),
        Form::LetRec(names, _) => {
            let functions: Vec<_> = names.iter().zip(&e.parts).collect();
            format!("let rec {}", joined(&functions, " and ", |(name, f)| format!("v{name} = {}", expr(f, depth))))
        }
        _ => unreachable!("not a definition"),
    }
}

fn line(depth: usize) -> String {
    format!("\n{}", "  ".repeat(depth))
}

/// The arms that `keep` accepts, each on its own line. `record` is the module of a handler record.
fn arms(parts: &[Expr], record: Option<&str>, keep: fn(Arm) -> bool, depth: usize) -> String {
    let is_try = !parts.iter().any(|part| matches!(part.form, Form::Arm(Arm::Value, _)));
    let print = |part: &Expr| {
        let Form::Arm(kind, p) = &part.form else { unreachable!("not an arm") };
        let (mut left, mut right) = (pattern(p), keep(*kind).then(|| expr(&part.parts[0], depth + 1))?);
        match (kind, p) {
            (Arm::Exception, _) if !is_try && record.is_none() => left = format!("exception {left}"),
            (Arm::Effect(k), Pattern::Data(name, _)) => {
                // Without its plain type, `k` would make the types of outer variables ambiguous.
                let hole = ty(&EFFECTS.iter().find(|effect| effect.0 == *name).unwrap().2);
                let module = record.unwrap_or("Effect.Deep");
                right = format!("let v{k} : ({hole}, _) {module}.continuation = k in {right}");
                match record {
                    Some(_) => right = format!("Some (fun (k : (c, _) {module}.continuation) -> {right})"),
                    None => left = format!("effect {left}, k"),
                }
            }
            _ => {}
        }
        let guard = part.parts.get(1).map_or(String::new(), |guard| format!(" when {}", expr(guard, depth)));
        Some(format!("{}| {left}{guard} -> {right}", line(depth)))
    };
    parts.iter().filter_map(print).collect()
}

fn handler(record: Record, parts: &[Expr], depth: usize) -> String {
    let module = if record == Record::Shallow { "Effect.Shallow" } else { "Effect.Deep" };
    let those = |keep| arms(parts, Some(module), keep, depth);
    let clauses = those(|kind| matches!(kind, Arm::Effect(_)));
    let effc = format!("effc = (fun (type c) (e : c Effect.t) -> match e with{clauses} | _ -> None)");
    if record == Record::TryWith {
        return format!("{{ {module}.{effc} }}");
    }
    let (retc, exnc, line) = (those(|kind| kind == Arm::Value), those(|kind| kind == Arm::Exception), line(depth));
    format!("{{ {module}.retc = (function{retc});{line}exnc = (function{exnc} | e -> raise e);{line}{effc} }}")
}

/// An expression that can be an argument.
fn expr(e: &Expr, depth: usize) -> String {
    let inner = |part: &Expr| expr(part, depth + 1);
    let part = |index: usize| inner(&e.parts[index]);
    let text = match &e.form {
        Form::Int(n @ 0..) => return n.to_string(),
        Form::Var(var) => return format!("v{var}"),
        Form::Library(name) => return name.to_string(),
        Form::Data(name) => return constructed(name, &e.parts, inner),
        Form::Handler(record) => return handler(*record, &e.parts, depth + 1),
        Form::Int(n) => n.to_string(),
        Form::Float(x) => format!("{x:?}"),
        Form::Fun(params, attribute) => format!("fun{attribute} {} -> {}", joined(params, " ", pattern), part(0)),
        Form::Apply => joined(&e.parts, " ", inner),
        Form::Let(Pattern::Data("()", _), _) => format!("{};{}{}", part(0), line(depth), expr(&e.parts[1], depth)),
        Form::Let(..) | Form::LetRec(..) => {
            format!("{} in{}{}", definition(e, depth + 1), line(depth), expr(&e.parts[e.parts.len() - 1], depth))
        }
        Form::If(syntax) | Form::Op(_, syntax) => {
            // `$ || $` shows the first and last of its three parts.
            let shown = e.parts.iter().enumerate().filter(|(index, _)| *syntax != "$ || $" || *index != 1);
            let mut operands = shown.map(|(_, part)| inner(part));
            syntax.chars().map(|c| if c == '$' { operands.next().unwrap() } else { c.into() }).collect()
        }
        Form::While => format!("while {} do {} done", part(0), part(1)),
        Form::For(counter, step) => {
            format!(
                "for v{counter} = {} {} {} do {} done",
                part(0),
                if *step > 0 { "to" } else { "downto" },
                part(1),
                part(2)
            )
        }
        Form::Match => {
            let is_try = !e.parts.iter().any(|part| matches!(part.form, Form::Arm(Arm::Value, _)));
            let arms = arms(&e.parts[1..], None, |_| true, depth + 1);
            format!("{} {} with{arms}", if is_try { "try" } else { "match" }, part(0))
        }
        Form::Annotated(t) => format!("{} : {}", part(0), ty(t)),
        Form::Arm(..) => unreachable!("an arm is printed with its match"),
    };
    format!("({text})")
}
