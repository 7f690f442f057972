//! Mutates the corpus, and checks that every mutant gets a message or compiles, without a panic.
//!
//! `cargo test --test fuzz -- --ignored --nocapture` runs for `FUZZ_SECONDS` (an hour by default) from `FUZZ_SEED`.
//! Mutants that panic are kept in `target/tmp/fuzz/`, and so is the current one, in case it hangs.

mod support;

use std::panic::catch_unwind;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use fastrand::Rng;
use shiftc::driver::front::{Accepted, Options, front};
use shiftc::driver::report::{MessageFormat, Reporter};
use shiftc::driver::{calculus, load};
use shiftc::source::Sources;
use shiftc::term::EvalOrder;
use shiftc::types::Purpose;
use shiftc::{ir, machine, optimize};
use support::corpus::cases;

const TERMS: [&str; 5] = [
    "1 + reset ((shift c -> 2 * c 3) + (shift d -> 4))",
    "1 + ⟨(Fc. 2 × c 3) + S₀k. λx. k x⟩ (* a comment",
    "let rec f x y = if x <= 0 && not y then \"a\\n\" ^ \"b\" else g (x - 1) and g z = f z true in f 3 false",
    "try prompt0 (control0 k -> k (raise) / 2 mod 3) with (fun a b -> a) 1 2",
    "let p = newP in pushP p (1 + takeSC p (fun k -> pushSC k 2))",
];

/// Pieces that the corpus has few of.
const FRAGMENTS: &str = "_ () [] [||] . .. :: := <- -> => | || & ; ;; , : :> = * ' \" \\ ` ~ ? ! # % @ ( ) [ ] { } [| |] \
    [< [> (* *) {| |} [@ [@@ 'a '_ ~l ?l ~l: ?l: `A 0 -1 0x7fffffffffffffff 1e400 1L 'c' \"%\" \"%*.*a%(%)@[<\" é \r \0 \
    and as assert begin constraint effect end exception external fun function functor if in include lazy let let* match \
    module mutable nonrec of open private rec sig struct then try type val when with shift reset Stdlib List.";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Lower,
    Upper,
    Number,
    Operator,
    Space,
    Single,
}

fn kind(piece: &[u8]) -> Kind {
    match piece[0] {
        b'a'..=b'z' | b'_' | 0x80.. => Kind::Lower,
        b'A'..=b'Z' => Kind::Upper,
        b'0'..=b'9' => Kind::Number,
        b' ' | b'\n' => Kind::Space,
        byte if b"!$%&*+-./:<=>?@^|~".contains(&byte) => Kind::Operator,
        _ => Kind::Single,
    }
}

/// Roughly the tokens, and the spaces between them.
fn pieces(text: &[u8]) -> Vec<&[u8]> {
    let is_word = |kind| matches!(kind, Kind::Lower | Kind::Upper | Kind::Number);
    let joins = |&a: &u8, &b: &u8| match (kind(&[a]), kind(&[b])) {
        (Kind::Single, _) => false,
        (a, b) => a == b || is_word(a) && is_word(b),
    };
    text.chunk_by(joins).collect()
}

/// A bracketed group or a line, since moving a whole one tends to keep the syntax valid.
fn group(pieces: &[&[u8]], open: &[u8], rng: &mut Rng) -> Option<std::ops::Range<usize>> {
    let starts: Vec<usize> = (0..pieces.len()).filter(|&at| pieces[at].starts_with(open)).collect();
    let start = rng.choice(starts)?;
    if open == b"\n" {
        return Some(start..(start + 1..pieces.len()).find(|&at| pieces[at].starts_with(open))?);
    }
    let mut depth = 0;
    let closes = |&at: &usize| {
        depth += i32::from(pieces[at] == b"(") - i32::from(pieces[at] == b")");
        depth == 0
    };
    Some(start..(start..pieces.len()).find(closes)? + 1)
}

fn mutate<'a>(text: &mut Vec<&'a [u8]>, donor: &[&'a [u8]], rng: &mut Rng) -> Option<()> {
    let at = rng.choice(0..text.len())?;
    let fragment = rng.choice(FRAGMENTS.split(' ').map(str::as_bytes).collect::<Vec<_>>())?;
    let (range, replacement) = match rng.u8(..10) {
        0..3 => {
            let alike: Vec<&[u8]> = text.iter().copied().filter(|piece| kind(piece) == kind(text[at])).collect();
            (at..at + 1, vec![rng.choice(alike)?])
        }
        3 => (at..text.len().min(at + rng.usize(1..8)), Vec::new()),
        4 => (at..at + rng.usize(..2), vec![b" ", fragment, b" "]),
        5 => (group(text, b"\n", rng)?, Vec::new()),
        choice => {
            let open: &[u8] = if choice < 8 { b"(" } else { b"\n" };
            let source = if rng.u8(..3) == 0 { donor } else { &text[..] };
            let (target, copy) = (group(text, open, rng)?, source[group(source, open, rng)?].to_vec());
            (target.start..if rng.bool() { target.start } else { target.end }, copy)
        }
    };
    text.splice(range, replacement);
    Some(())
}

/// Whether the file is accepted. If it is, it goes through the stages before LLVM and their checkers.
fn compiles(path: &Path, purpose: Purpose, level: u8) -> bool {
    let mut sources = Sources::default();
    let outcome = if path.extension().is_some_and(|extension| extension == "lam") {
        let file = load::read_source(path, &mut sources).map_err(|error| vec![error]);
        file.and_then(|file| calculus::front(file, EvalOrder::Left, &mut sources))
    } else {
        front(path, &Options { purpose, ..Options::default() }, &mut sources)
    };
    let diagnostics = outcome.as_ref().map_or_else(|errors| errors, |accepted| &accepted.warnings);
    for format in [MessageFormat::Human, MessageFormat::Json] {
        let messages = Reporter::new(format, clap::ColorChoice::Never).render(diagnostics, &sources);
        assert!(outcome.is_ok() || messages.contains("error"), "rejected without an error");
    }
    let Ok(Accepted { program, .. }) = outcome else { return false };
    let program = ir::flatten(&program, &sources);
    ir::check(&program);
    machine::check(&machine::translate(optimize::optimize(program, level), &sources));
    true
}

/// Tries mutants from the seed `first` on while `goes_on` of their count, and gives how many were accepted.
fn fuzz(first: u64, goes_on: impl Fn(u64) -> bool + Sync) -> u64 {
    let corpus = ["tests/programs", "tests/errors", "examples"].into_iter().flat_map(cases);
    let programs: Vec<Vec<u8>> = corpus.map(|case| fs::read(case.source).unwrap()).collect();
    let terms = TERMS.map(Vec::from);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fuzz");
    fs::create_dir_all(&folder).unwrap();
    let work = || {
        let (mut accepted, mut faults) = (0, Vec::<PathBuf>::new());
        for seed in (first..).take_while(|seed| goes_on(seed - first)) {
            let rng = &mut Rng::with_seed(seed);
            let (seeds, extension) = if rng.u8(..8) == 0 { (&terms[..], "lam") } else { (&programs[..], "ml") };
            let [mut text, donor] = [(); 2].map(|()| pieces(rng.choice(seeds).unwrap()));
            (0..rng.usize(1..4)).for_each(|_| _ = mutate(&mut text, &donor, rng));
            let (path, level) =
                (folder.join(format!("current{first}.{extension}")), if rng.u8(..4) == 0 { 2 } else { 0 });
            fs::write(&path, text.concat()).unwrap();
            let purpose = rng.choice([Purpose::Compile, Purpose::Compile, Purpose::List, Purpose::Echo]).unwrap();
            match catch_unwind(|| compiles(&path, purpose, level)) {
                Ok(is_accepted) => accepted += u64::from(is_accepted),
                Err(_) => {
                    let kept = folder.join(format!("fault{seed}.{extension}"));
                    fs::rename(&path, &kept).unwrap();
                    faults.push(kept);
                }
            }
            if (seed - first + 1).is_multiple_of(1000) {
                println!("{} mutants, {accepted} accepted, {} faults", seed - first + 1, faults.len());
            }
        }
        assert!(faults.is_empty(), "these mutants panic: {faults:?}");
        accepted
    };
    thread::scope(|scope| thread::Builder::new().stack_size(1 << 30).spawn_scoped(scope, work).unwrap().join()).unwrap()
}

#[test]
fn a_slice_of_mutants() {
    let accepted = fuzz(0, |count| count < 200);
    assert!((10..190).contains(&accepted), "{accepted} accepted: the mutations are too wild or too tame");
}

#[test]
#[ignore = "runs for an hour"]
fn many_mutants() {
    let setting = |name, default| env::var(name).map_or(default, |value| value.parse().expect("a number"));
    let end = Instant::now() + Duration::from_secs(setting("FUZZ_SECONDS", 3600));
    fuzz(setting("FUZZ_SEED", 1_000_000), |_| Instant::now() < end);
}
