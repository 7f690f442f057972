//! Long runs of the control benchmarks within a capped heap and stack. A leak exhausts the cap, and quadratic work
//! never ends. `make bench` runs the same programs at full size.

mod support;

use support::{Scratch, program, root, run};

const MILLION: u64 = 1_000_000;

/// The most that a program may use.
struct Caps {
    heap: &'static str,
    stack: &'static str,
}

/// Less than eight bytes for each of five million switches.
const FLAT: Caps = Caps { heap: "32M", stack: "1M" };
const ROOMY: Caps = Caps { heap: "1G", stack: "1G" };

fn triangle(n: u64) -> u64 {
    n * (n + 1) / 2
}

fn prints(benchmark: &str, arguments: &[&str], caps: Caps, answer: impl ToString) {
    for level in ["-O0", "-O2"] {
        let scratch = Scratch::new();
        let executable = scratch.build(&root().join(format!("examples/bench/{benchmark}.ml")), &[level]).unwrap();
        let environment = [("SHIFTC_HEAP", caps.heap), ("SHIFTC_STACK", caps.stack)];
        let outcome = run(program(&executable).args(arguments).envs(environment), b"").exited(0);
        let outcome = outcome.unwrap_or_else(|error| panic!("{level}: {error}"));
        assert_eq!(outcome.text().trim_end(), answer.to_string(), "{level}");
    }
}

#[test]
fn a_task_resumed_by_push_delim_subcont_runs_in_a_flat_heap() {
    prints("limits/paused_task", &["5000000", "delim"], FLAT, 5 * MILLION);
}

#[test]
fn a_task_resumed_by_push_prompt_and_push_subcont_runs_in_a_flat_heap() {
    prints("limits/paused_task", &["5000000", "prompt"], FLAT, 5 * MILLION);
}

#[test]
fn a_scheduler_of_shallow_handlers_runs_in_a_flat_heap() {
    prints("limits/shallow_scheduler", &["5000000"], FLAT, 5 * MILLION);
}

#[test]
fn a_scheduler_of_deep_handlers_runs_in_a_flat_heap() {
    prints("switches/scheduler", &["10000"], FLAT, 249_358_952);
}

#[test]
fn a_pipeline_of_shallow_handlers_runs_in_a_flat_heap() {
    prints("switches/pipeline", &["2000000"], FLAT, 9_333_344_000_003_u64);
}

#[test]
fn dropped_continuations_are_reclaimed() {
    prints("limits/continuations", &["5000000", "dropped"], FLAT, 5 * MILLION);
}

#[test]
fn a_million_live_continuations_fit() {
    prints("limits/continuations", &["1000000", "live"], Caps { heap: "236M", stack: "1M" }, triangle(MILLION));
}

#[test]
fn a_continuation_keeps_nothing_from_beyond_its_delimiter() {
    prints("limits/retention", &["40"], Caps { heap: "96M", stack: "1M" }, triangle(39));
}

#[test]
fn a_hundred_thousand_nested_handlers_survive_collections() {
    prints("limits/nested_handlers", &["100000"], ROOMY, triangle(100_000) + 2);
}

#[test]
fn a_switch_does_not_touch_the_stack_below_its_prompt() {
    prints("limits/coroutines", &["1000000", "1000000"], ROOMY, 2 * triangle(MILLION));
}

#[test]
fn a_trail_grows_in_constant_time() {
    prints("scaling/reversal", &["1000000"], ROOMY, format!("{MILLION} {}", triangle(MILLION)));
}

#[test]
fn a_deep_generator_yields_in_constant_time() {
    prints("scaling/deep_generator", &["1000000"], ROOMY, triangle(MILLION) + MILLION);
}

#[test]
fn a_deep_recursion_can_allocate_at_every_level() {
    prints("scaling/deep_allocation", &["1000000"], ROOMY, triangle(MILLION));
}

#[test]
fn a_million_delimiters_are_peeled_one_at_a_time() {
    prints("scaling/nested_resets", &["1000000"], ROOMY, triangle(MILLION));
}

#[test]
fn a_million_frames_are_saved_and_loaded_in_a_heap_of_their_own_size() {
    prints("scaling/saved_frames", &["1000000"], Caps { heap: "128M", ..ROOMY }, triangle(MILLION));
}
