//! What tells one compiled program from another.

use super::{Program, print};

/// A hash of the compiler's version and the program, the same on every target and from every folder.
pub fn fingerprint(program: &Program) -> u128 {
    let mut hash = md5::Context::new();
    hash.consume(env!("CARGO_PKG_VERSION"));
    let escaped = |text: &str| text.as_bytes().escape_ascii().to_string();
    let mut text = print::program(program, None);
    for path in &program.paths {
        if let Some((_, name)) = path.rsplit_once('/') {
            text = text.replace(&escaped(path), &escaped(name));
        }
    }
    hash.consume(text);
    for (procedure, global) in &program.phrases {
        hash.consume(format!("phrase {} {:?}\n", procedure.0, global.map(|global| global.0)));
    }
    u128::from_be_bytes(hash.finalize().0)
}
