//! Holds the README and the pages under docs/ to what they show.
//!
//! An `ocaml` block is compiled; if an `output` block comes next, it is run too. A transcript of `-e` commands is replayed.

mod support;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use support::{root, run, shiftc_on};

struct Block<'a> {
    language: &'a str,
    text: &'a str,
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.chain([root().join("README.md")]).filter(|path| path.extension().is_some_and(|end| end == "md"));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.split_once('\n')).map(|(language, text)| Block { language, text }).collect()
}

#[test]
fn programs_print_what_is_shown() {
    let mut compared = 0;
    for (path, page) in pages() {
        let blocks = blocks(&page);
        for (index, Block { text, .. }) in blocks.iter().enumerate().filter(|(_, block)| block.language == "ocaml") {
            let output = blocks.get(index + 1).filter(|next| next.language == "output");
            let arguments: &[&str] = if output.is_some() { &["run", "-O0", "main.ml"] } else { &["check", "main.ml"] };
            let outcome = shiftc_on(text, arguments).exited(0);
            let outcome = outcome.unwrap_or_else(|error| panic!("{}:\n{text}\n{error}", path.display()));
            if let Some(output) = output {
                assert_eq!(outcome.text().trim_end(), output.text.trim_end(), "{}:\n{text}", path.display());
                compared += 1;
            }
        }
    }
    assert!(compared > 0);
}

#[test]
fn commands_print_what_is_shown() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_shiftc")).parent().unwrap();
    let search = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let mut compared = 0;
    for (path, page) in pages() {
        for transcript in blocks(&page).iter().filter_map(|block| block.text.strip_prefix("$ ")) {
            let steps = transcript.split("\n$ ").filter_map(|step| step.split_once('\n'));
            for (command, shown) in
                steps.filter(|(command, _)| command.starts_with("shiftc") && command.contains(" -e "))
            {
                let outcome = run(Command::new("sh").args(["-c", command]).env("PATH", &search), b"");
                let printed = outcome.text() + &outcome.stderr;
                assert_eq!(printed.trim_end(), shown.trim_end(), "{}: {command}", path.display());
                compared += 1;
            }
        }
    }
    assert!(compared > 0);
}
