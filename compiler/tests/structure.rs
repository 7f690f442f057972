//! The rules of docs/architecture.md that the Rust compiler cannot enforce.

mod support;

use std::fs;

use support::{files_under, root};

/// Each may use only those before it.
const STAGES: &str = "source diagnostic timings stamp target primitive term syntax types answers lower calculus ir \
    optimize machine explain llvm link driver lib main";

/// The stage, path and text of each of the compiler's files.
fn sources() -> Vec<(String, String, String)> {
    let folder = root().join("compiler/src");
    let read = |path: std::path::PathBuf| {
        let name = path.strip_prefix(&folder).unwrap().display().to_string();
        (name.split(['/', '.']).next().unwrap().to_owned(), name, fs::read_to_string(path).unwrap())
    };
    files_under(&folder).into_iter().map(read).collect()
}

#[test]
fn stages_import_one_way() {
    let rank =
        |stage: &str| STAGES.split(' ').position(|known| known == stage).unwrap_or_else(|| panic!("`{stage}` is new"));
    for (stage, name, text) in sources() {
        for path in text.split("crate::").skip(1) {
            let used = match path.strip_prefix('{') {
                Some(group) => group.split('}').next().unwrap().split(", ").collect(),
                None => vec![path.split(|c: char| !c.is_alphanumeric()).next().unwrap()],
            };
            assert!(used.iter().all(|used| rank(used) <= rank(&stage)), "{name} uses {used:?}");
        }
    }
}

#[test]
fn llvm_and_files_stay_in_their_stages() {
    for (stage, name, text) in sources() {
        assert!(stage == "llvm" || !text.contains("inkwell"), "{name} uses inkwell");
        assert!(stage == "driver" || stage == "link" || !text.contains("std::fs"), "{name} touches files");
    }
}
