//! What tells one compiled program from another.

use super::{Program, print};

/// A hash of the compiler's version and the program, the same on every target.
pub fn fingerprint(program: &Program) -> u128 {
    let mut hash = md5::Context::new();
    hash.consume(env!("CARGO_PKG_VERSION"));
    hash.consume(print::program(program, None));
    for (procedure, global) in &program.phrases {
        hash.consume(format!("phrase {} {:?}\n", procedure.0, global.map(|global| global.0)));
    }
    u128::from_be_bytes(hash.finalize().0)
}
