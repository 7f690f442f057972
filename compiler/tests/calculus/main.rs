//! The calculus: its notation, the papers' examples, its errors, and `shiftc trace`.

mod listing1;
mod random;

use std::process::{Command, Output};

use bumpalo::Bump;
use shiftc::calculus::machines::{Ending, Machine};
use shiftc::calculus::tree::Expr;
use shiftc::diagnostic::Diagnostic;
use shiftc::driver::report::Reporter;
use shiftc::source::Sources;
use shiftc::term::EvalOrder;

/// The printed value, or the message of a run-time error.
type Outcome = Result<String, String>;

const APPENDIX: &str = "1 + ⟨(Fc. 2 × c 3) + Fc'. 4⟩";

fn read<'a>(text: &str, arena: &'a Bump) -> (Sources, Result<&'a Expr<'a>, Vec<Diagnostic>>) {
    let mut sources = Sources::default();
    let file = sources.add("-e".into(), text.into(), false);
    let expr = shiftc::calculus::read(&sources, file, arena);
    (sources, expr)
}

fn order_of(machine: Machine) -> EvalOrder {
    if machine == Machine::Zinc { EvalOrder::Right } else { EvalOrder::Left }
}

/// Nothing, if the term is outside the machine's language or needs more steps.
fn on_machine(machine: Machine, text: &str, steps: usize) -> Option<Outcome> {
    let arena = Bump::new();
    let (sources, expr) = read(text, &arena);
    let mut run = machine.start(expr.unwrap(), &arena, 0, steps).ok()?;
    run.by_ref().for_each(drop);
    match run.ending {
        Ending::Result(value) => Some(Ok(value)),
        Ending::Stuck(error) => Some(Err(format!("{}: error: {}", sources.position(error.span), error.message))),
        Ending::Unfinished => None,
    }
}

fn shiftc(args: &[&str]) -> (Option<i32>, String, String) {
    let Output { status, stdout, stderr } = Command::new(env!("CARGO_BIN_EXE_shiftc")).args(args).output().unwrap();
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

fn compiled(text: &str, order: EvalOrder, level: &str) -> Outcome {
    let order = if order == EvalOrder::Left { "left" } else { "right" };
    match shiftc(&["run", level, "--eval-order", order, "-e", text]) {
        (Some(0), printed, _) => Ok(printed.strip_suffix('\n').unwrap().into()),
        (Some(2), _, message) => Err(message.trim_end().into()),
        other => panic!("{text} gave {other:?}"),
    }
}

/// Checks the compiler, and each machine that takes the term and runs in `order`.
fn check(text: &str, order: EvalOrder, expected: Result<&str, &str>) {
    let expected = expected.map(String::from).map_err(String::from);
    let machines = Machine::ALL.into_iter().filter(|&machine| order_of(machine) == order);
    for outcome in machines.filter_map(|machine| on_machine(machine, text, 100_000)) {
        assert_eq!(outcome, expected, "a machine on {text}");
    }
    assert_eq!(compiled(text, order, "-O2"), expected, "{text}");
}

#[test]
fn the_papers_examples() {
    for (text, value) in [
        ("1 + ⟨(Sc. 2 × c 3) + 4⟩", "15"),
        (APPENDIX, "5"),
        ("1 + reset ((shift c -> 2 * c 3) + (shift d -> 4))", "9"),
        ("⟨1 + ⟨(S₀c. S₀c'. 2 × c' 3) + 4⟩⟩", "8"),
        ("prompt (1 + reset0 ((shift c -> shift c' -> 2 * c' 3) + 4))", "7"),
    ] {
        check(text, EvalOrder::Left, Ok(value));
    }
}

#[test]
fn values() {
    let y = "λf. (λx. f (λv. x x v)) (λx. f (λv. x x v))";
    for (text, value) in [
        (format!("({y}) (fun fact n -> if n = 0 then 1 else n * fact (n - 1)) 10").as_str(), "3628800"),
        ("let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1) in not (even 7)", "true"),
        (
            r#"reset ("Hello " ^ shift k -> k) (if "a" < "b" && false < true then "\"λ\"\n" else "")"#,
            r#""Hello \"λ\"\n""#,
        ),
        ("(* to the end of the line\n4611686018427387903 (* a (* nested *)\n comment *) + 1", "-4611686018427387904"),
        ("-7 / 2 + -7 mod 2 + (control k -> k (k 10))", "2"),
        ("shift k -> k", "<fun>"),
        ("let p = newP in 1 + pushP p (2 * takeSC p (λk. pushSC k (pushSC k 5)))", "21"),
    ] {
        check(text, EvalOrder::Left, Ok(value));
    }
}

#[test]
fn exceptions_and_order() {
    for (text, value) in [
        ("reset ((shift k -> 1) + (shift k -> 2))", "2"),
        ("reset (try (if shift k -> k true + k false then raise else 1) with 10)", "11"),
        ("try reset (try shift k -> raise with 1) with 2", "2"),
        ("1 + (fun x -> reset (fun y -> y) x) 2", "3"),
    ] {
        check(text, EvalOrder::Right, Ok(value));
    }
}

#[test]
fn run_time_errors() {
    for (text, message) in [
        ("1 + 2 3", "-e:1:5: error: expected a function, found an integer"),
        ("1 + (fun x -> x)", "-e:1:3: error: expected an integer, found a function"),
        ("let unused = true + 1 in 0", "-e:1:19: error: expected an integer, found a boolean"),
        ("if 1 then 2 else 3", "-e:1:1: error: expected a boolean, found an integer"),
        ("try 1\n/ 0 with 2", "-e:2:1: error: division by zero"),
        ("⟨shift0 k -> control0 k -> 1⟩", "-e:1:16: error: control0 is used without enclosing reset"),
        ("1 + raise", "-e:1:5: error: raise is used without enclosing try"),
        ("takeSC newP (λk. 1)", "-e:1:1: error: takeSC is used without enclosing pushP"),
    ] {
        check(text, EvalOrder::Left, Err(message));
    }
}

#[test]
fn rejected_terms() {
    let render = |text: &str| {
        let arena = Bump::new();
        let (sources, expr) = read(text, &arena);
        Reporter::default().render(&expr.unwrap_err(), &sources)
    };
    let terms = [
        "1 +",
        "(1 + 2",
        "⟨1 + 2)",
        "shift (fun k -> k 1)",
        "reset (fun () -> 1)",
        "<1 + 2>",
        "“text”",
        "\"text",
        "\"\\q\"",
        "4611686018427387904",
        "0x10",
        "c’ + 1",
        "1; 2",
        "1 )",
        "(fun x -> x) ()",
        "let rec x = 1 in x",
        "let f n = f n in shift c -> c3 + y + y",
    ];
    insta::assert_snapshot!(terms.map(render).join("\n"));
}

#[test]
fn nesting_is_bounded() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("deep.lam");
    for text in ["(".repeat(200_000), "1 + ".repeat(200_000) + "1", "λx. ".repeat(200_000) + "x"] {
        std::fs::write(&path, text).unwrap();
        let (status, _, message) = shiftc(&["trace", path.to_str().unwrap()]);
        assert!(status == Some(1) && message.contains("levels deep"), "{message}");
    }
}

#[test]
fn the_appendix_listing() {
    let listing = "\
[IPushEnv; INum(1); IPopEnv; IReset(c1); IOp(+)]
c1 = [IPushEnv; IControl(c2); IPopEnv; IControl(c3); IOp(+)]
c2 = [IPushEnv; INum(2); IPopEnv; IPushEnv; IAccess(0); IPopEnv; INum(3); ICall; IOp(*)]
c3 = [INum(4)]
";
    assert_eq!(shiftc(&["build", "--emit", "vm", "-o", "-", "-e", APPENDIX]), (Some(0), listing.into(), "".into()));
}

#[test]
fn traces() {
    for (machine, text, result) in [
        ("vm", APPENDIX, "result: 5\n"),
        ("abstract", APPENDIX, "result: 5\n"),
        ("zinc", "⟨try (λx y. x) (Sk. k 1) 2 with 0⟩", "result: 1\n"),
        ("prompts", "let p = newP in pushP p (1 + takeSC p (λk. pushSC k 2))", "result: 3\n"),
    ] {
        let (status, table, _) = shiftc(&["trace", "--machine", machine, "-e", text]);
        assert!(status == Some(0) && table.ends_with(result), "{table}");
        insta::assert_snapshot!(format!("trace_{machine}"), table);
    }
}

#[test]
fn json_and_step_limits() {
    let json = |args: &[&str]| {
        let (status, text, _) = shiftc(&[&["trace", "--format", "json"], args].concat());
        (status, serde_json::from_str::<serde_json::Value>(&text).unwrap())
    };
    let (status, trace) = json(&["-e", APPENDIX]);
    assert_eq!((status, &trace["result"]), (Some(0), &"5".into()));
    // The appendix: the second `control` captures both `3 + []` and `2 × []`.
    let captured = trace["steps"].as_array().unwrap().iter().filter_map(|step| step["captured"]["contents"].as_str());
    assert_eq!(captured.collect::<Vec<_>>()[1], "[([IOp(+)], [3]); ([IOp(*)], [2])]");

    let (status, trace) = json(&["--steps", "7", "-e", "(λx. x x) (λx. x x)"]);
    assert_eq!((status, trace["steps"].as_array().unwrap().len(), &trace["stopped"]), (Some(0), 8, &true.into()));

    let (status, trace) = json(&["-e", "1 / 0"]);
    assert_eq!((status, &trace["error"]["message"]), (Some(2), &"division by zero".into()));
}

#[test]
fn a_term_outside_the_language_names_another_machine() {
    for (machine, text, advice) in [
        ("vm", "try raise with 1", "--machine zinc"),
        ("zinc", "control k -> 1", "--machine vm"),
        ("abstract", "newP", "--machine prompts"),
        ("prompts", "try reset newP with 1", "shiftc run"),
    ] {
        let (status, _, message) = shiftc(&["trace", "--machine", machine, "-e", text]);
        assert!(status == Some(1) && message.contains(advice), "{message}");
    }
}
