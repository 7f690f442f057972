//! Each case in `cases/` is a one-line program and, after `=>`, what OCaml 5.3's `ocamlc -i` says:
//! `rejected`, `accepted`, or its top-level values. A `#` line precedes each case that follows it.
//! With `OCAMLC` naming that compiler, the same tests check these expectations themselves.

use std::process::Command;

use crate::{check, check_beside};

/// The items of the program's signature, if OCaml accepts it.
fn ocaml(ocamlc: &std::ffi::OsStr, source: &str) -> Option<Vec<String>> {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("main.ml"), source).unwrap();
    let output = Command::new(ocamlc).args(["-i", "main.ml"]).current_dir(&directory).output().unwrap();
    let text = String::from_utf8_lossy(&output.stdout).replace("\n ", " ");
    output
        .status
        .success()
        .then(|| text.lines().map(|item| item.split_whitespace().collect::<Vec<_>>().join(" ")).collect())
}

fn run(cases: &str) {
    let (mut prelude, mut failures) = ("", Vec::new());
    for paragraph in cases.trim_end().split("\n\n") {
        if let Some(line) = paragraph.strip_prefix('#') {
            prelude = line;
            continue;
        }
        let (program, expected) = paragraph.split_once("\n=> ").unwrap();
        let source = format!("{prelude}\n{program}");
        let signature =
            std::env::var_os("OCAMLC").map_or_else(|| check(&source).ok(), |ocamlc| ocaml(&ocamlc, &source));
        let found = match signature {
            None => "rejected".into(),
            Some(_) if expected == "accepted" => "accepted".into(),
            Some(items) => items.into_iter().filter(|item| item.starts_with("val ")).collect::<Vec<_>>().join("; "),
        };
        if found != expected {
            failures.push(format!("{paragraph}\nbut found: {found}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

macro_rules! case_files {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            run(include_str!(concat!("cases/", stringify!($name), ".txt")));
        }
    )*};
}

case_files!(inference, datatypes, labels, variants, gadts, effects, modules);

#[test]
fn a_weak_variable_stays_weak_in_other_units() {
    let cell = [("cell.ml", "type a = A type b = B let r = ref []")];
    assert!(check_beside("let () = Cell.r := [1]", &cell).is_ok());
    assert!(check_beside("let r = Cell.r let () = r := [1]; r := [true]", &cell).is_err());
}

#[test]
fn a_file_hides_a_library_module_only_for_the_names_it_defines() {
    let list = [("list.ml", "let length = \"mine\"")];
    let signature = check_beside("let a = List.length let b = List.rev [1]", &list);
    assert_eq!(signature.unwrap(), ["val a : string", "val b : int list"]);
}

#[test]
fn answer_types_leave_an_ordinary_arrow() {
    let source =
        "type 'a t = Done | Next of int * (unit / 'a -> 'a t / 'a) let f = function Next (_, k) -> k () | Done -> Done";
    assert_eq!(check(source).unwrap()[1], "val f : 'a t -> 'a t");
}
