//! Finds the corpus's programs and holds them to their expectations, as tests/README.md describes them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Scratch, root, run};

/// A source file, and the fields of its first line.
#[derive(Clone, Default)]
pub struct Case {
    pub source: PathBuf,
    pub flags: Vec<String>,
    pub arguments: Vec<String>,
    pub environment: Vec<(String, String)>,
    pub exit: i32,
    pub stderr: String,
    /// Where the compiler must report an error.
    pub line: Option<usize>,
}

/// Every program under `folder`, which is relative to the repository.
pub fn cases(folder: &str) -> Vec<Case> {
    let mut sources = Vec::new();
    collect(&root().join(folder), &mut sources);
    sources.sort();
    sources.into_iter().map(Case::read).collect()
}

fn collect(path: &Path, sources: &mut Vec<PathBuf>) {
    if path.join("main.ml").exists() {
        sources.push(path.join("main.ml"));
    } else if path.is_dir() {
        for entry in fs::read_dir(path).expect("the corpus is readable") {
            collect(&entry.expect("the corpus is readable").path(), sources);
        }
    } else if path.extension().is_some_and(|extension| extension == "ml") {
        sources.push(path.to_owned());
    }
}

impl Case {
    fn read(source: PathBuf) -> Self {
        let bytes = fs::read(&source).expect("the corpus is readable");
        let text = String::from_utf8_lossy(&bytes);
        let header = text.lines().next().and_then(|line| line.strip_prefix("(* test: ")?.strip_suffix(" *)"));
        let mut case = Self { source, ..Self::default() };
        for field in header.into_iter().flat_map(|header| header.split("; ")) {
            assert!(case.set(field).is_some(), "{}: bad field `{field}`", case.source.display());
        }
        case
    }

    fn set(&mut self, field: &str) -> Option<()> {
        let (key, value) = field.split_once(' ')?;
        let words = || value.split(' ').map(str::to_owned).collect();
        match key {
            "flags" => self.flags = words(),
            "args" => self.arguments = words(),
            "env" => self.environment.push(value.split_once('=').map(|(name, value)| (name.into(), value.into()))?),
            "exit" => self.exit = value.parse().ok()?,
            "stderr" => self.stderr = value.to_owned(),
            "line" => self.line = Some(value.parse().ok()?),
            "from" => {}
            _ => return None,
        }
        Some(())
    }

    /// Such as `programs/control/queens` or `examples/query/main`.
    pub fn name(&self) -> String {
        let relative = self.source.strip_prefix(root()).expect("the corpus is in the repository");
        relative.strip_prefix("tests").unwrap_or(relative).with_extension("").display().to_string()
    }

    /// Compiles the program with its own flags and `more`.
    pub fn build(&self, scratch: &Scratch, more: &[&str]) -> Result<PathBuf, String> {
        let flags: Vec<&str> = self.flags.iter().map(String::as_str).chain(more.iter().copied()).collect();
        scratch.build(&self.source, &flags)
    }

    /// Runs `command`, which starts the compiled program, in an empty folder, and checks all that it does.
    pub fn check(&self, command: &mut Command) -> Result<(), String> {
        let input = fs::read(self.source.with_extension("in")).unwrap_or_default();
        let expected = fs::read(self.source.with_extension("out")).map_err(|error| format!("no .out file: {error}"))?;
        let workspace = Scratch::new();
        command.args(&self.arguments).envs(self.environment.iter().cloned()).current_dir(workspace.folder());
        let outcome = run(command, &input).exited(self.exit)?;
        if outcome.stdout != expected {
            return Err(first_difference(&String::from_utf8_lossy(&expected), &outcome.text()));
        }
        if !outcome.stderr.contains(&self.stderr) {
            return Err(format!("expected `{}` on standard error, found: {}", self.stderr, outcome.stderr));
        }
        Ok(())
    }
}

fn first_difference(expected: &str, found: &str) -> String {
    let same = expected.split_inclusive('\n').zip(found.split_inclusive('\n')).take_while(|(a, b)| a == b).count();
    let line = |text: &str| text.split_inclusive('\n').nth(same).map_or("the end".into(), |line| format!("{line:?}"));
    format!("output differs at line {}\nexpected: {}\n   found: {}", same + 1, line(expected), line(found))
}
