"""The benchmarks, their answers and their targets."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import generate

BENCH = Path(__file__).resolve().parent
PROGRAMS = BENCH.parent / "examples/bench"


@dataclass(frozen=True)
class Run:
    """One program on one system. `answer` is the last line that it must print."""

    label: str
    system: str
    source: str
    arguments: str
    answer: str
    level: str = "-O2"
    times_compiler: bool = False


@dataclass(frozen=True)
class Target:
    """The `metric` of the run labelled `of` is at most `factor` times that of `against`, plus `allowance`."""

    metric: str
    of: str
    against: str | None = None
    factor: float = 0
    allowance: float = 0


@dataclass(frozen=True)
class Benchmark:
    group: str
    name: str
    runs: list[Run]
    targets: list[Target]


# The most that the geometric mean of a group's time ratios to OCaml may be.
MEAN_TARGETS = {"handlers": 1 / 3, "plain": 0.85}
MEMORY = Target("megabytes", "shiftc", "ocaml", 2, 16)

USES_CONTROL = "let () = prompt (fun () -> control (fun k -> k ()))\n"
CAPTURES_ELSEWHERE = """\
let () =
  let twice (x : int) : int = shift (fun k -> k x + k (x + 1)) in
  let paths = reset (fun () ->
    Array.iter (fun x -> ignore (twice x)) [| 1; 2 |];
    List.fold_left (fun sum x -> sum + twice x) 0 (List.map twice [ 1; 2 ])) in
  assert (paths = 320)
"""


def shiftc(path: str, arguments: object, answer: object, label: str = "shiftc") -> Run:
    return Run(label, "shiftc", (PROGRAMS / f"{path}.ml").read_text(), str(arguments), str(answer))


def beside_ocaml(group: str, factor: float, table: list[tuple]) -> list[Benchmark]:
    def one(name: str, size: int, answer: object) -> Benchmark:
        run = shiftc(f"{group}/{name}", size, answer)
        targets = [Target("seconds", "shiftc", "ocaml", factor), MEMORY]
        return Benchmark(group, name, [run, replace(run, label="ocaml", system="ocaml")], targets)

    return [one(*row) for row in table]


def beside_scheme(path: str, size: int, answer: int) -> Benchmark:
    name = Path(path).name
    run, body = shiftc(path, size, answer), (BENCH / f"scheme/{name}.scm").read_text()
    peers = [
        replace(run, label=system, system=system, source=(BENCH / "scheme" / prelude).read_text() + body)
        for system, prelude in (("chez", "chez.ss"), ("racket", "racket.rkt"))
    ]
    targets = [Target("seconds", "shiftc", "chez", 1 / 2), Target("seconds", "shiftc", "racket", 1 / 10)]
    return Benchmark("multishot", path.replace("handlers/", "").replace("/", "_"), [run, *peers], targets)


def with_effekt(benchmark: Benchmark) -> Benchmark:
    """Effekt is reported beside the others, with no target."""
    source = "\n".join((BENCH / f"effekt/{name}.effekt").read_text() for name in ("common", benchmark.name))
    return replace(benchmark, runs=[*benchmark.runs, replace(benchmark.runs[0], label="effekt", system="effekt", source=source)])


def triangle(n: int) -> int:
    return n * (n + 1) // 2


def scaling(name: str, size: int, answer) -> Benchmark:
    """Linear time costs ten times as much at ten times the size; caches make it up to half as much again."""
    runs = [shiftc(f"scaling/{name}", n, answer(n), label) for label, n in (("full", size), ("tenth", size // 10))]
    return Benchmark("scaling", name, runs, [Target("seconds", "full", "tenth", 15)])


def flat(name: str, path: str, mode: str = "") -> Benchmark:
    """The allowance is the 6 MB that the old space grows by between collections, in whole huge pages."""
    sizes = (("full", 100_000_000), ("tenth", 10_000_000))
    runs = [shiftc(f"limits/{path}", f"{n} {mode}", n, label) for label, n in sizes]
    targets = [Target("seconds", "full", "tenth", 15), Target("megabytes", "full", "tenth", 1, 8)]
    return Benchmark("limits", name, runs, targets)


def within(group: str, name: str, factor: float, run: Run, baseline: Run) -> Benchmark:
    return Benchmark(group, name, [run, baseline], [Target("seconds", run.label, baseline.label, factor)])


def fits(name: str, megabytes: int, run: Run) -> Benchmark:
    return Benchmark("limits", name, [run], [Target("megabytes", "shiftc", allowance=megabytes)])


def with_addition(name: str, factor: float, baseline: Run, label: str, addition: str) -> Benchmark:
    return within("modes", name, factor, replace(baseline, label=label, source=baseline.source + addition), baseline)


def compile_times() -> list[Benchmark]:
    def timed(label: str, source: str, answer: object, level: str = "-O2") -> Run:
        return Run(label, "shiftc", source, "", str(answer), level, times_compiler=True)

    hello = timed("shiftc", 'let () = print_endline "Hello, world"\n', "Hello, world")
    small, large = timed("1,000", generate.program(1_000), 245076), timed("10,000", generate.program(10_000), 413087)
    targets = [
        Target("seconds", "1,000", allowance=2),
        Target("seconds", "10,000", "1,000", 12),
        Target("seconds", "10,000 -O0", "10,000", 1 / 3),
    ]
    return [
        Benchmark("compile", "hello", [hello], [Target("seconds", "shiftc", allowance=0.25)]),
        Benchmark("compile", "lines", [small, large, replace(large, label="10,000 -O0", level="-O0")], targets),
    ]


# The handlers' sizes and answers are those of the effect-handlers-bench suite; other answers are OCaml's.
HANDLERS = [
    ("countdown", 200_000_000, 0),
    ("fibonacci", 42, 267914296),
    ("product_early", 100_000, 0),
    ("iterator", 40_000_000, 800000020000000),
    ("generator", 25, 67108837),
    ("parsing_dollars", 20_000, 200010000),
    ("resume_nontail", 10_000, 860),
    ("handler_sieve", 60_000, 171848738),
]
SWITCHES = [
    ("scheduler", 10_000, 249358952),
    ("two_generators", 23, 33041011),
    ("pipeline", 2_000_000, 9333344000003),
]
PLAIN = [
    ("maps", 500_000, "74956 7527292295"),
    ("word_counts", 1_200_000, "121979 bg 5084"),
    ("sorting", 500_000, "true 33585701"),
    ("nbody", 5_000_000, "-0.503008 17.801994"),
    ("matrices", 450, "849.409974"),
    ("ray_tracer", 800, "0.398137"),
    ("dynamic_programming", 7000, "3615 166446"),
    ("interpreter", 33, "3524578 3524578"),
    ("short_lived", 700_000, 551246636),
    ("long_lived", 19, "33379672 1048575"),
    ("exceptions", 20_000_000, 312821428),
    ("text_output", 500_000, 13296311),
    ("graph_search", 150_001, "1569248 6182050"),
    ("symbolic", 8, 19110272),
    ("sieve", 30_000_000, "1857859 422"),
]
MARSHAL = [
    ("records", 200_000, 286667455557),
    ("messages", 3_000_000, 4500012000000),
    ("float_rows", 1500, 3372750000),
]


def saved_frames() -> Benchmark:
    sizes = (("full", 10_000_000), ("tenth", 1_000_000), ("hundredth", 100_000))
    runs = [shiftc("scaling/saved_frames", n, triangle(n), label) for label, n in sizes]
    steps = (("full", "tenth"), ("tenth", "hundredth"))
    targets = [Target(metric, *step, factor) for metric, factor in (("seconds", 15), ("megabytes", 11)) for step in steps]
    return Benchmark("scaling", "saved_frames", runs, targets)


def benchmarks() -> list[Benchmark]:
    plain = beside_ocaml("plain", 1.2, PLAIN)
    million, turns = 1_000_000, 10_000_000
    return [
        *map(with_effekt, beside_ocaml("handlers", 1.1, HANDLERS)),
        with_effekt(beside_scheme("handlers/nqueens", 12, 14200)),
        with_effekt(beside_scheme("handlers/tree_explore", 16, 1005)),
        with_effekt(beside_scheme("handlers/triples", 300, 460212934)),
        beside_scheme("shift/generator", 23, 2**24 - 23 - 2),
        beside_scheme("shift/queens", 11, 2680),
        *beside_ocaml("switches", 1 / 1.5, SWITCHES),
        *plain,
        *beside_ocaml("marshal", 2, MARSHAL),
        scaling("reversal", 10 * million, lambda n: f"{n} {triangle(n)}"),
        scaling("deep_generator", 10 * million, lambda n: triangle(n) + n),
        scaling("deep_allocation", 10 * million, triangle),
        scaling("nested_resets", million, triangle),
        saved_frames(),
        flat("paused_task_delim", "paused_task", "delim"),
        flat("paused_task_prompt", "paused_task", "prompt"),
        flat("shallow_scheduler", "shallow_scheduler"),
        # "No more than" and "the same as" leave a tenth for noise.
        within("limits", "abort", 1.1, *(shiftc("limits/abort", f"200000 {how}", 200000, how) for how in ("abort", "raise"))),
        within(
            "limits",
            "coroutines",
            1.1,
            shiftc("limits/coroutines", f"{turns} 100000", 2 * triangle(turns), "deep"),
            shiftc("limits/coroutines", f"{turns} 0", 2 * triangle(turns), "shallow"),
        ),
        fits("dropped_continuations", 24, shiftc("limits/continuations", f"{million} dropped", million)),
        fits("live_continuations", 250, shiftc("limits/continuations", f"{million} live", triangle(million))),
        fits("nested_handlers", 250, shiftc("limits/nested_handlers", 100_000, triangle(100_000) + 2)),
        fits("retention", 100, shiftc("limits/retention", 100, triangle(99))),
        with_addition("hot_loop", 1.05, shiftc("limits/hot_loop", 150_000, 80378736, "alone"), "capturing", CAPTURES_ELSEWHERE),
        *(
            with_addition(f"checked_{each.name}", 1.25, replace(each.runs[0], label="proved"), "checked", USES_CONTROL)
            for each in plain
            if each.name in ("maps", "sorting", "nbody", "interpreter", "short_lived")
        ),
        *compile_times(),
    ]
