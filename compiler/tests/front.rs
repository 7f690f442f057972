//! The front end as a user meets it: messages, files as they are saved, several files, and large inputs.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use clap::ColorChoice;
use shiftc::driver::front::{Options, front};
use shiftc::driver::report::{MessageFormat, Reporter};
use shiftc::source::Sources;
use shiftc::syntax::parse_structure;
use shiftc::term::{Binding, Constant, Term};
use tempfile::TempDir;

/// What the front end says, and what it makes.
#[derive(Debug, Default)]
struct Outcome {
    messages: String,
    accepted: bool,
    checked: bool,
    /// The string that the last phrase binds.
    last_string: Option<Vec<u8>>,
}

fn directory(files: &[(&str, &[u8])]) -> TempDir {
    let directory = TempDir::new().unwrap();
    for (name, text) in files {
        let path = directory.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    directory
}

/// Compiles `main`, with `lib` as an include directory, on a stack as large as the compiler's.
fn compile_in(root: &Path, main: &str, reporter: Reporter) -> Outcome {
    let compile = || {
        let mut sources = Sources::default();
        let mut outcome = Outcome::default();
        let include: [PathBuf; 1] = [root.join("lib")];
        let diagnostics =
            match front(&root.join(main), &Options { include: &include, ..Options::default() }, &mut sources) {
                Ok(accepted) => {
                    outcome.accepted = true;
                    outcome.checked = accepted.program.checked;
                    if let Some(Binding::Value(_, Term::Constant(Constant::String(bytes)))) =
                        accepted.program.phrases.last()
                    {
                        outcome.last_string = Some(bytes.to_vec());
                    }
                    accepted.warnings
                }
                Err(errors) => errors,
            };
        outcome.messages = reporter.render(&diagnostics, &sources).replace(&format!("{}/", root.display()), "");
        outcome
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(1 << 30).spawn_scoped(scope, compile).unwrap().join()
    })
    .unwrap()
}

/// Compiles the first of `files`.
fn compile_files(files: &[(&str, &[u8])]) -> Outcome {
    compile_in(directory(files).path(), files[0].0, Reporter::default())
}

fn compile(text: impl AsRef<[u8]>) -> Outcome {
    compile_files(&[("main.ml", text.as_ref())])
}

/// Each source, followed by the messages about it.
fn transcript(sources: &[&str], accepted: bool) -> String {
    sources.iter().fold(String::new(), |mut all, source| {
        let outcome = compile(source);
        assert_eq!(outcome.accepted, accepted, "{source}\n{}", outcome.messages);
        writeln!(all, "==== {source}\n{}", outcome.messages).unwrap();
        all
    })
}

fn assert_silent(source: &str) {
    let outcome = compile(source);
    assert!(outcome.accepted && outcome.messages.is_empty(), "{:.200}\n{}", source, outcome.messages);
}

#[test]
fn lexical_errors() {
    let sources = [
        "let s = “hello”",
        "let a = “one”\nlet b = 3 − 1",
        "let id = λx. x",
        "let x = 1 + ⟨2⟩",
        "let x =\u{a0}1",
        "let s = \"open",
        "let s = {sql|open|}",
        "(* open (* closed *)",
        "(* a \" in a comment *)",
        "let product = List.fold_left (*) 1",
        "let c = 'é'",
        "let c = '\\q'",
        "let s = \"\\300\"",
        "let s = \"\\u{D800}\"",
        "let n = 4611686018427387905",
        "let n = 0x100000000l",
        "let n = 12abc",
        "let x = 1 [@inline",
    ];
    insta::assert_snapshot!(transcript(&sources, false));
}

#[test]
fn syntax_errors() {
    let sources = [
        "let x = 1 + reset (shift k -> k 2)",
        "let f = fun x. x",
        "// a comment",
        "let x = (1 +\n  2\nlet y = 3",
        "let f () =\n  let x = 1\n  let y = 2 in x + y",
        "let f () =\n  print_int 1;\n\nlet g () = 2",
        "let x = 1\nlet y = 2 in y",
        "let f x = if x then print_int 1; print_int 2 else ()",
        "let f x = match x with None = 0",
        "let f val = val",
        "let f r = r <- 1",
        "let x = Some succ 1",
        "let x = lazy succ 1",
        "let p = { x, y }",
        "let f = function 1 .. 9 -> true",
        "type color = red | green",
        "type t = F of int -> int",
        "type t = unit / int -> int",
        "effect Ask : int",
        "let () = for i = 1 to 3 do print_int i",
        "let a = 1 +\nlet b = 2 in ]\nlet fine = 3\nlet c = [1; 2",
    ];
    insta::assert_snapshot!(transcript(&sources, false));
}

#[test]
fn left_out_features() {
    let sources = [
        "let o = object method x = 1 end",
        "class point = object end",
        "let f o = o#x",
        "let m = (module List : S)",
        "module M = (val m)",
        "module rec A : sig end = struct end",
        "let%lwt x = 1",
        "#use \"topfind\";;",
        "let f a = a.{0}",
        "external cbrt : float -> float = \"caml_cbrt\"",
        "external f : int -> int = \"%no_such\"",
        "external f : int -> int -> int = \"%identity\"",
    ];
    insta::assert_snapshot!(transcript(&sources, false));
}

/// One program for each message that no other snapshot has.
#[test]
fn other_errors() {
    insta::assert_snapshot!(transcript(&include_str!("rejected.txt").lines().collect::<Vec<_>>(), false));
}

#[test]
fn errors_about_files() {
    let programs: [&[(&str, &[u8])]; 6] = [
        &[("main.ml", b"let caf\xe9 = 1")],
        &[("main.ml", b"let n = A.n"), ("a.ml", b"let n = B.n"), ("b.ml", b"let n = A.n")],
        &[("main.ml", b"let n = A.n"), ("a.ml", b"let n = 1"), ("a.mli", b"val n : string")],
        &[("main.ml", b"let n = A.n"), ("a.mli", b"val n : int")],
        &[("main.ml", b"let n = List.length 1"), ("list.ml", b"let length = 0")],
        &[("main.ml", b"let n = List.length []"), ("list.ml", b"let length = 0")],
    ];
    let show = |files: &[(&str, &[u8])]| {
        let sources: String =
            files.iter().map(|(name, text)| format!("==== {name}: {}\n", text.escape_ascii())).collect();
        sources + &compile_files(files).messages
    };
    insta::assert_snapshot!(programs.map(show).join("\n"));
}

#[test]
fn errors_at_the_limits() {
    let doubling = |line: &str| repeat(40, |i| line.replace('#', &i.to_string()).replace('@', &(i + 1).to_string()));
    let sources = [
        format!("let x = {}", "(".repeat(25_000)),
        format!("let s = Printf.sprintf \"{}\"", "%(".repeat(200)),
        format!("let f0 x = (x, x)\n{}", doubling("let f@ x = f# (f# x)\n")),
        format!(
            "module F0 (X : sig end) = struct end\n{}module M = F40 (List)",
            doubling("module F@ (X : sig end) = F# (F# (X))\n")
        ),
        format!("type t = {}\nlet x = C0 1", repeat(70_000, |i| format!("| C{i} of int"))),
    ];
    insta::assert_snapshot!(sources.map(|source| compile(source).messages).join("\n"));
}

#[test]
fn match_warnings() {
    let sources = [
        "let f = function [] -> 0 | [ _ ] -> 1",
        "let f a b = match a, b with true, _ -> 0 | _, Some 0 -> 1 | _, None -> 2",
        "let f = function Some n when n > 0 -> n | None -> 0",
        "let f = function 'a' .. 'y' -> 0",
        "let f = function \"\" -> 0 | \"a\" -> 1",
        "let f = function [||] -> 0 | [| _; _ |] -> 2",
        "let f : [ `A | `B of int ] -> int = function `A -> 0",
        "type t = { a : int; b : bool }\nlet f { b = true; _ } = 0",
        "let (lazy (Ok x)) = lazy (Ok 1)",
        "let f = function _ -> 0 | 1 -> 1",
        "let f g = try g () with Exit | Not_found -> 0 | Exit -> 1",
        "type _ t = I : int t | J : int t | B : bool t\nlet f : int t -> int = function I -> 0",
        "module F (X : sig end) = struct let f (Some x) = x end\nmodule A = F (List)\nmodule B = F (List)",
    ];
    insta::assert_snapshot!(transcript(&sources, true));
}

#[test]
fn complete_matches_are_silent() {
    assert_silent("let f = function [], _ | _, [] -> 0 | _ :: _, _ :: _ -> 1");
    assert_silent("let f = function '\\000' .. 'm' -> 0 | 'n' .. '\\255' -> 1");
    assert_silent("let f = function `A -> 0 | `B n -> n");
    assert_silent("type _ t = I : int t | B : bool t let f : int t -> int = function I -> 0");
    assert_silent(
        "type _ t = I : int t | B : bool t let f (type a) (x : a t * a t) = match x with I, I -> 0 | B, B -> 1",
    );
    assert_silent("type never = | let f : (int, never) result -> int = function Ok n -> n | Error _ -> .");
}

#[test]
fn effect_is_a_name_outside_cases() {
    assert_silent("let effect x = x let f effect = match effect with effect -> effect");
}

#[test]
fn only_the_untyped_operators_call_for_checks() {
    assert!(compile("let x = reset (fun () -> control (fun k -> k 1))").checked);
    assert!(compile("let operator = shift0").checked);
    assert!(!compile("let shift x = x let y = shift 1").checked);
    assert!(!compile("open Delimcc let f p = shift p (fun k -> k 1)").checked);
}

#[test]
fn json_and_colour() {
    let root = directory(&[("say \"hi\".ml", "(* é *) let s = ‘x’".as_bytes())]);
    let render = |format, color| compile_in(root.path(), "say \"hi\".ml", Reporter::new(format, color)).messages;
    let json: serde_json::Value = serde_json::from_str(&render(MessageFormat::Json, ColorChoice::Always)).unwrap();
    assert_eq!(json["file"], "say \"hi\".ml");
    assert_eq!([&json["line"], &json["column"], &json["end_column"]], [1, 17, 18]);
    assert!(render(MessageFormat::Human, ColorChoice::Always).contains('\x1b'));
    assert!(!render(MessageFormat::Human, ColorChoice::Never).contains('\x1b'));
}

#[test]
fn saved_forms_are_one_program() {
    let text = "(* a note *)\nlet s =\n\t\"é\nb\\\n  c\"\n";
    let utf16 =
        |mark: &str, bytes: fn(u16) -> [u8; 2]| format!("{mark}{text}").encode_utf16().flat_map(bytes).collect();
    let forms: [Vec<u8>; 12] = [
        text.into(),
        text.trim_end().into(),
        format!("\u{feff}{text}").into(),
        format!("#!/usr/bin/env shiftc\n{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
        [b"(* caf\xe9 *)", text.as_bytes()].concat(),
        // In Shift-JIS these characters end in `\`, `{` and `|`.
        [b"(* \"\x95\x5c\" \x96\x7b| \x83\x7c *)", text.as_bytes()].concat(),
    ];
    for form in forms {
        let outcome = compile(&form);
        assert_eq!(outcome.last_string.as_deref(), Some("é\nbc".as_bytes()), "{form:?}\n{}", outcome.messages);
    }
    assert_eq!(compile(b"let s = \"caf\xe9\"").last_string.unwrap(), b"caf\xe9");
    assert!(compile_files(&[("mes fichiers/déjà-vu 2.ML", text.as_bytes())]).accepted);
    assert!(compile("").accepted);
}

#[test]
fn unreadable_files() {
    let large = vec![b' '; 17 << 20];
    let root =
        directory(&[("folder.ml/inner.ml", b""), ("binary.ml", b"\x7fELF\x02\x01\x01\0\0\0\0"), ("large.ml", &large)]);
    let messages = ["missing.ml", "folder.ml", "binary.ml", "large.ml"]
        .map(|name| compile_in(root.path(), name, Reporter::default()).messages);
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
fn modules_are_found_in_order() {
    let main: (&str, &[u8]) = ("main.ml", b"let () = print_int (Near.n + Far.n + Loud.n + (Stack.n : Only.t))");
    let outcome = compile_files(&[
        main,
        ("near.ml", b"let n = 1"),
        ("lib/near.ml", b"let n = \"hidden by the file beside main\""),
        ("lib/far.ml", b"let n = Near.n"),
        ("Loud.ML", b"let n = 3"),
        ("stack.ml", b"let n = 4"),
        ("only.mli", b"type t = int"),
    ]);
    assert!(outcome.accepted, "{}", outcome.messages);
}

#[test]
fn user_files_do_not_capture_library_names() {
    let outcome =
        compile_files(&[("queue.ml", b"let n = Seq.length (Queue.to_seq (Queue.create ()))"), ("list.ml", b"(")]);
    assert!(outcome.accepted, "{}", outcome.messages);
}

#[test]
fn a_stray_file_gives_way_to_the_library() {
    for stray in ["let length = 0", "let length = (", "let length l = l + \"\""] {
        let outcome = compile_files(&[("main.ml", b"let n = List.length []"), ("list.ml", stray.as_bytes())]);
        assert!(outcome.accepted, "{}", outcome.messages);
        assert!(outcome.messages.contains("the library is used in place of `list.ml`"), "{}", outcome.messages);
    }
}

#[test]
fn names_that_are_elsewhere_or_left_out() {
    let sources = [
        "let () = printf \"a\"",
        "let f k = continue k (perform Exit)",
        "let p = new_prompt ()",
        "let x = Pervasives.compare 1 2",
        "let s = String.lowercase \"A\"",
        "let r = Str.regexp \"a\"",
        "let () = Gc.finalise ignore (ref 0)",
        "let n = 7 % 2",
        "let () = while true do if true then break done",
    ];
    insta::assert_snapshot!(transcript(&sources, false));
}

#[test]
fn errors_name_the_file_they_are_in() {
    let outcome =
        compile_files(&[("main.ml", b"let n = Util.n"), ("util.ml", b"let n ="), ("util.mli", b"let n : int")]);
    insta::assert_snapshot!(outcome.messages);
}

fn repeat(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

#[test]
fn generated_code_is_accepted() {
    assert_silent(&format!("let l = [{}]", repeat(50_000, |i| format!("{i};"))));
    assert_silent(&format!("let () = {}", repeat(10_000, |i| format!("let x = {i} in print_int x;"))));
    assert_silent(&repeat(10_000, |i| format!("let f{i} x = x + {i}\n")));
    assert_silent(&format!("let f = function {} _ -> 0", repeat(2_000, |i| format!("\"{i}\", {i} -> {i} |"))));
    let diagonal = repeat(2_000, |i| format!("C{i}, C{i} -> true |"));
    assert_silent(&format!(
        "type t = {} let equal = function {diagonal} _ -> false",
        repeat(2_000, |i| format!("| C{i}"))
    ));
    assert_silent(&format!("let f {} = x99", repeat(100, |i| format!("x{i} "))));
    assert_silent(&format!("let s = \"{}\"", "x".repeat(1 << 20)));
}

#[test]
fn deep_nesting_is_an_error() {
    for (before, after) in
        [("(", ")"), ("[", "]"), ("", "+ 1"), ("1 ::", ""), ("fun x ->", ""), ("! ", ""), ("", " .x")]
    {
        let messages = compile(format!("let x = {} x {}", before.repeat(25_000), after.repeat(25_000))).messages;
        assert!(
            messages.contains("nested more than 20000 levels") && messages.contains("main.ml:1:"),
            "{messages:.300}"
        );
    }
}

#[test]
fn damaged_files_never_panic() {
    let sample = "type 'a t = A of { x : 'a } | B : [< `C ] -> int t (* é \"s\" *)\n\
                  module F (X : sig val v : unit / 'a -> int / 'b end) = struct end\n\
                  let[@inline] f ?(l = 0x1.8p3) ~k = match {q|s|q}.[0], \"\\u{e9}\" with 'a' .. '\\122', _ -> k | effect E, _ -> .";
    let sample = sample.as_bytes();
    let prefixes = (0..sample.len()).map(|end| sample[..end].to_vec());
    let replaced = (0..sample.len())
        .flat_map(|at| b"\"'\\(.\r\xe9".map(|byte| [&sample[..at], &[byte], &sample[at + 1..]].concat()));
    for text in prefixes.chain(replaced) {
        let mut sources = Sources::default();
        let file = sources.add("main.ml".into(), text.clone(), false);
        if let Err(errors) = parse_structure(file, &text) {
            assert!(Reporter::default().render(&errors, &sources).contains("main.ml:"), "{text:?}");
        }
    }
}
