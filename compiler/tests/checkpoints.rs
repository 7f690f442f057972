//! Saved values across processes, programs and targets, and files that are bad.

mod support;

use std::env::consts::ARCH;
use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use support::{FAMILIES, GC_STRESS, Outcome, Scratch, foreign_families, program, program_for, root, run, shiftc};

const HEADER: usize = 20;
const FINGERPRINT: usize = 16;
/// `worker.ml` adds 1 and then 2 to 2^40 - 1, negates an odd sum and adds 1.
const RESUMED: &str = "process resume: 1099511627777 1 1\nprocess resume: -1099511627776 1 2\n";

/// `tests/checkpoints/worker.ml`, built once for all the tests.
fn worker(family: &str, level: &str) -> &'static Path {
    static BUILT: [[OnceLock<PathBuf>; 2]; 3] = [const { [const { OnceLock::new() }; 2] }; 3];
    let index = FAMILIES.iter().position(|&known| known == family).unwrap();
    BUILT[index][usize::from(level == "-O0")].get_or_init(|| {
        let executable = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("worker-{family}{level}"));
        // Each target's build names the source by another path.
        let source = root().join("./".repeat(index)).join("tests/checkpoints/worker.ml");
        run(shiftc().arg("build").arg(source).args([level, "--target", family, "-o"]).arg(&executable), b"")
            .exited(0)
            .unwrap();
        executable
    })
}

fn work_on(family: &str, level: &str, scratch: &Scratch, arguments: &[&str]) -> String {
    let mut command = program_for(family, worker(family, level));
    run(command.args(arguments).current_dir(scratch.folder()), b"").exited(0).unwrap().text()
}

fn work(scratch: &Scratch, arguments: &[&str]) -> String {
    work_on(ARCH, "-O2", scratch, arguments)
}

fn saved(command: &str) -> Vec<u8> {
    let scratch = Scratch::new();
    work(&scratch, &[command, "file"]);
    fs::read(scratch.path("file")).unwrap()
}

/// The reason that the worker gives for refusing each file, which it must leave alone.
fn reasons(files: &[Vec<u8>]) -> Vec<String> {
    let scratch = Scratch::new();
    let names: Vec<String> = (0..files.len()).map(|index| index.to_string()).collect();
    names.iter().zip(files).for_each(|(name, bytes)| _ = scratch.write(name, bytes));
    let printed = work(&scratch, &["load"].into_iter().chain(names.iter().map(String::as_str)).collect::<Vec<_>>());
    assert!(names.iter().zip(files).all(|(name, bytes)| fs::read(scratch.path(name)).unwrap() == *bytes));
    assert_eq!(printed.lines().count(), files.len());
    printed.lines().map(|line| line.rsplit(": ").next().unwrap().to_owned()).collect()
}

/// A header with valid checksums, as `docs/checkpoints.md` specifies it.
fn header(flags: u8, length: usize, body: &[u8]) -> Vec<u8> {
    let checksum = |bytes: &[u8]| (xxhash_rust::xxh64::xxh64(bytes, 0) as u32).to_le_bytes();
    let start = [b"\x89SHC\x01", &[flags][..], &length.to_le_bytes()[..6], &checksum(body)].concat();
    [&start[..], &checksum(&start)].concat()
}

fn sealed(flags: u8, body: &[u8]) -> Vec<u8> {
    [&header(flags, body.len(), body), body].concat()
}

#[test]
fn every_target_resumes_what_every_target_saved() {
    let scratch = Scratch::new();
    for writer in FAMILIES {
        assert_eq!(work_on(writer, "-O2", &scratch, &["save", "file"]), "");
        for reader in FAMILIES {
            assert_eq!(work_on(reader, "-O2", &scratch, &["resume", "file"]), RESUMED, "{writer} to {reader}");
        }
        assert!(fs::read(scratch.path("file")).unwrap() == saved("save"), "{writer} wrote other bytes");
    }
}

#[test]
fn code_loads_only_at_its_own_level_and_data_anywhere() {
    let scratch = Scratch::new();
    work_on(ARCH, "-O0", &scratch, &["save", "code"]);
    assert_eq!(work_on(ARCH, "-O0", &scratch, &["resume", "code"]), RESUMED);
    assert!(work(&scratch, &["load", "code"]).contains("saved by another program"));
    work_on(ARCH, "-O0", &scratch, &["save-data", "data"]);
    assert_eq!(work(&scratch, &["check-data", "data"]), "true\n");

    let source =
        "let () = List.iter (function Not_found -> print_string \"mine \" | e -> print_string (Printexc.to_string e))
                    (snd (Checkpoint.load \"data\"));
                  Checkpoint.load \"code\"";
    let other = scratch.build(&scratch.write("other.ml", source), &[]).unwrap();
    let outcome = run(program(&other).current_dir(scratch.folder()), b"").exited(2).unwrap();
    assert_eq!(outcome.text(), "mine Worker.Odd(3)");
    assert!(outcome.stderr.contains("Checkpoint.load: code: the data was saved by another program"));
}

#[test]
fn a_top_level_value_must_be_defined_and_alike() {
    for level in ["-O0", "-O2"] {
        let scratch = Scratch::new();
        let work = |arguments: &[&str]| work_on(ARCH, level, &scratch, arguments);
        ["save", "save-pure", "save-arguments"].iter().for_each(|command| _ = work(&[command, command]));
        let printed = work(&["early", "save", "save-pure", "save-arguments"]);
        let [held, pure, array] = printed.lines().collect::<Vec<_>>()[..] else { panic!("{printed}") };
        assert!(held.ends_with("which is not yet defined"), "{held}");
        assert_eq!(pure, "loaded");
        assert!(array.ends_with("top-level value arguments, which is not yet defined"), "{array}");
        assert_eq!(work(&["load", "save-arguments"]), "loaded\n");
        assert!(work(&["load", "save-arguments", "save"]).contains("arguments, which had another size"));
        // No pointer to it is saved: only the code mentions it.
        work(&["save-mention", "mention"]);
        assert!(work(&["early", "mention"]).ends_with("top-level value resumptions, which is not yet defined\n"));
    }
}

#[test]
fn version_1_data_still_loads_and_is_what_the_format_specifies() {
    let path = root().join("tests/checkpoints/version1.data");
    assert_eq!(work(&Scratch::new(), &["check-data", path.to_str().unwrap()]), "true\n");
    let items: [&[u8]; 9] = [
        b"\x82\x82\x82\x89\x46shared\x6f\x02",
        b"\x82\x00\x95",
        b"\x82\x05\x82\x60\xff\x82\x61\x2c\x01\x82\x67\xff\xff\xff\xff\xff\xff\xff\x3f\x00",
        b"\x6a\0\0\0\0\0\0\xe0\x3f",
        b"\x6b\x02\0\0\0\0\0\0\xf0\x3f\0\0\0\0\0\0\0\xc0",
        b"\x6c\xf9\xff\xff\xff\x6d\x09\0\0\0\0\0\0\0",
        b"\x82\x70\x82\x82\x70\x03\x00",
        b"\x71\x0aWorker.Odd\x00",
        b"\x71\x09Not_found\x00",
    ];
    assert_eq!(fs::read(path).unwrap(), sealed(0, &items.concat()));
    assert_eq!(saved("save-data"), sealed(0, &items.concat()));
}

#[test]
fn a_bad_file_is_refused_with_its_fault() {
    let good = saved("save");
    let flipped = |at: usize, bits: u8| [&good[..at], &[good[at] ^ bits], &good[at + 1..]].concat();
    let mut cases = vec![
        (Vec::new(), "empty"),
        (b"hi\n".to_vec(), "not a value saved by shiftc"),
        (flipped(4, 3), "newer version"),
        ([&good[..], b"\n"].concat(), "more bytes follow"),
        (sealed(1, &flipped(HEADER, 1)[HEADER..]), "another program"),
        (sealed(0, &good[HEADER + FINGERPRINT..]), "malformed"),
        (sealed(4, b"\x00"), "malformed"),
        (sealed(0, b"\x00\x00"), "malformed"),
        (sealed(0, b"\x81\x6f\x00"), "malformed"),
        (sealed(0, b"\x81\x6f\x02"), "malformed"),
        (sealed(0, b"\x68\x81\xfe\x01\x01\x00"), "malformed"),
    ];
    cases.extend((1..good.len()).map(|length| (good[..length].to_vec(), "truncated")));
    cases.extend((0..4).map(|at| (flipped(at, 1), "not a value saved by shiftc")));
    cases.extend((5..good.len()).map(|at| (flipped(at, 1 << (at % 8)), "wrong checksum")));
    let (files, wanted): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
    for (index, (reason, wanted)) in reasons(&files).iter().zip(wanted).enumerate() {
        assert!(reason.contains(wanted), "file {index}: expected `{wanted}`, found `{reason}`");
    }
    assert_eq!(
        work(&Scratch::new(), &["load", "absent", "."]),
        "absent: No such file or directory\n.: Is a directory\n"
    );
}

#[test]
fn a_length_alone_takes_no_memory() {
    let huge = b"\xff\xff\xff\xff\xff\x0f";
    let mut inputs: Vec<Vec<u8>> =
        [&b"\x68\x00"[..], b"\x69", b"\x6b"].map(|code| sealed(0, &[code, huge].concat())).into();
    // Each block claims as many fields as there are bytes left.
    inputs.push(sealed(0, &[b"\x68\x00\x80\x80\x04".repeat(10_000), vec![0; 1 << 16]].concat()));
    inputs.push([header(0, 1 << 40, b""), vec![0; 100_000]].concat());
    for input in inputs {
        let mut command = program(worker(ARCH, "-O2"));
        let printed = run(command.args(["input", "-"]).env("SHIFTC_HEAP", "16M"), &input).exited(0).unwrap().text();
        assert!(printed.contains("malformed") || printed.contains("truncated"), "{printed}");
    }
}

#[test]
fn the_reader_survives_any_contents_under_a_valid_checksum() {
    let (seeds, mut random) = (["save", "save-data", "save-arguments"].map(saved), fastrand::Rng::with_seed(8));
    let mut mutant = |_| {
        let seed = &seeds[random.usize(..seeds.len())];
        let (mut body, first) = (seed[HEADER..].to_vec(), if seed[5] == 1 { FINGERPRINT } else { 0 });
        for _ in 0..random.usize(1..4) {
            let at = random.usize(first..body.len());
            match random.u8(..6) {
                0 => body[at] = random.u8(..),
                1 => body[at] = random.u8(0x60..0x80),
                2 => body[at] = body[at].wrapping_add_signed(random.i8(-2..=2)),
                3 => body.insert(at, random.u8(..)),
                4 => body[at] = body[random.usize(first..body.len())],
                _ => _ = body.remove(at),
            }
        }
        sealed(seed[5] | if random.u8(..10) == 0 { 2 } else { 0 }, &body)
    };
    for (count, environment) in [(30_000, None), (1_000, Some(GC_STRESS))] {
        let scratch = Scratch::new();
        let file = scratch.write("mutants", (0..count).flat_map(&mut mutant).collect::<Vec<u8>>());
        let outcome = run(program(worker(ARCH, "-O2")).arg("fuzz").arg(file).envs(environment), b"").exited(0).unwrap();
        let counts: Vec<usize> = outcome.text().split_whitespace().map(|count| count.parse().unwrap()).collect();
        assert!(counts[0] + counts[1] == count && counts.iter().all(|&each| each > count / 20), "{counts:?}");
    }
}

/// Saves over a checkpoint with a limit on the size of files, and checks that the old one is whole.
fn save_past_the_limit(scratch: &Scratch, setup: &str) -> Outcome {
    work(scratch, &["save", "file"]);
    let script = format!("{setup} ulimit -c 0; ulimit -f 100; exec \"$0\" save-large file");
    let outcome =
        run(Command::new("sh").args(["-c", &script]).arg(worker(ARCH, "-O2")).current_dir(scratch.folder()), b"");
    assert_eq!(work(scratch, &["resume", "file"]), RESUMED);
    outcome
}

#[test]
fn a_process_killed_while_saving_leaves_the_previous_checkpoint() {
    const SIGXFSZ: i32 = 25;
    assert_eq!(save_past_the_limit(&Scratch::new(), "").status.signal(), Some(SIGXFSZ));
}

#[test]
fn a_write_that_finds_no_room_leaves_only_the_previous_checkpoint() {
    let scratch = Scratch::new();
    assert_eq!(save_past_the_limit(&scratch, "trap '' XFSZ;").exited(0).unwrap().text(), "file: File too large\n");
    assert_eq!(fs::read_dir(scratch.folder()).unwrap().count(), 1);
    assert_eq!(work(&scratch, &["save-large", "."]), ".: not a regular file\n");
}

#[test]
fn the_example_is_killed_and_finishes_on_another_target() {
    let (first, second, foreign) = (Scratch::new(), Scratch::new(), foreign_families().next().unwrap());
    let (source, file) = (root().join("examples/checkpoint.ml"), first.path("queens"));
    let executables = [first.build(&source, &[]).unwrap(), second.build(&source, &["--target", foreign]).unwrap()];
    // The search may end before the kill on a busy machine.
    let was_killed = |_| {
        let mut child = program(&executables[0]).arg("11").arg(&file).stdout(Stdio::null()).spawn().unwrap();
        while !file.exists() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        child.kill().and_then(|()| child.wait()).unwrap();
        file.exists()
    };
    assert!((0..20).any(was_killed));
    let outcome = run(program_for(foreign, &executables[1]).arg("11").arg(&file), b"").exited(0).unwrap();
    assert!(outcome.stderr.starts_with("resuming"));
    assert_eq!(outcome.text(), "2680 solutions\n");
}

#[test]
fn depth_takes_no_stack_and_an_overflow_harms_nothing() {
    let source = "type tree = Leaf | Node of tree * int
        let copy (v : 'a) : 'a = Marshal.from_string (Marshal.to_string v [ Closures ]) 0
        let rec repeat n f x = if n = 0 then x else repeat (n - 1) f (f x)
        let rec depth n = function Leaf -> n | Node (left, _) -> depth (n + 1) left
        let () = print_int (depth 0 (copy (repeat 1_000_000 (fun t -> Node (t, 0)) Leaf)))
        let () = print_int (copy (repeat 1_000_000 (fun f n -> f (n + 1)) Fun.id) 0)
        let shared = List.init 3 string_of_int
        let rec dive () = if copy shared = shared then 1 + dive () else exit 1
        let () = try print_int (dive ()) with Stack_overflow -> print_string (String.concat \"\" (copy shared))";
    let scratch = Scratch::new();
    let executable = scratch.build(&scratch.write("deep.ml", source), &[]).unwrap();
    assert_eq!(
        run(program(&executable).env("SHIFTC_STACK", "128K"), b"").exited(0).unwrap().text(),
        "10000001000000012"
    );
}
