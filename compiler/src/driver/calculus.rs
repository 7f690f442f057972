//! The front end for `.lam` files and `-e`: a term of the calculus to a program, or to a listing.

use bumpalo::Bump;

use super::front::Accepted;
use super::load::Units;
use crate::calculus::{self, LIBRARY_MODULE, machines};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources};
use crate::term::EvalOrder;
use crate::timings::Timings;
use crate::types::Loader;
use crate::{lower, types};

/// The program that prints the value of the term in `file`.
pub fn front(file: FileId, order: EvalOrder, sources: &mut Sources) -> Result<Accepted, Vec<Diagnostic>> {
    let (arena, mut timings) = (Bump::new(), Timings::default());
    let expr = calculus::read(sources, file, &arena)?;
    let mut units = Units::new(LIBRARY_MODULE.as_ref(), &[], sources);
    let library = units.load(LIBRARY_MODULE, true)?.expect("the library is embedded");
    let typed = types::check(LIBRARY_MODULE, library, &mut units)?;
    let (mut program, exports) = lower::lower_with_exports(&typed, sources, order)?;
    let phrase = calculus::translate(expr, order, sources, &mut program.names, &|name| exports[name]);
    program.phrases.push(phrase);
    program.checked = true;
    timings.finished("calculus");
    Ok(Accepted { program, warnings: Vec::new(), listing: Vec::new(), timings })
}

/// `--emit vm`: the virtual machine's instructions for the term in `file`.
pub fn vm_listing(file: FileId, sources: &Sources) -> Result<String, Vec<Diagnostic>> {
    let arena = Bump::new();
    machines::vm_listing(calculus::read(sources, file, &arena)?, &arena).map_err(|error| vec![error])
}
