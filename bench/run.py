#!/usr/bin/env python3
"""Runs the benchmarks on shiftc and its peers in turn, checks every output and judges the targets.

The exit status is 1 if a program failed or printed the wrong thing. A missed target is only reported.
"""

from __future__ import annotations

import argparse
import json
import os
import platform
import re
import statistics
import sys
from dataclasses import asdict
from pathlib import Path

import report
import suite
from systems import GNU_TIME, Failure, Systems

TARGET = suite.BENCH.parent / "target"


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"


def measure(benchmark: suite.Benchmark, systems: Systems, repeat: int) -> dict:
    """Takes the runs in turn, so that a change in the machine's load falls on all of them."""
    runs = [run for run in benchmark.runs if run.system in systems.tools]
    samples: dict[str, list] = {run.label: [] for run in runs}
    results: dict[str, dict] = {run.label: {} for run in runs}
    outputs: dict[tuple, bytes] = {}
    for turn in range(repeat):
        for run in runs:
            if "error" in results[run.label]:
                continue
            try:
                if turn == 0 and not run.times_compiler:
                    systems.build(run)
                sample = systems.sample(run)
                if outputs.setdefault((run.arguments, run.answer), sample.output) != sample.output:
                    raise Failure("its output differs from an earlier run's before the last line")
                samples[run.label].append(sample)
                results[run.label] = {
                    metric: statistics.median(getattr(each, metric) for each in samples[run.label]) for metric in report.UNITS
                }
            except Failure as failure:
                results[run.label] = {"error": str(failure)}
    targets = [asdict(target) for target in benchmark.targets]
    return {"group": benchmark.group, "name": benchmark.name, "runs": results, "targets": targets}


def run_all(chosen: list[suite.Benchmark], options: argparse.Namespace) -> dict:
    wanted = {run.system for benchmark in chosen for run in benchmark.runs} - set(options.without)
    systems = Systems(wanted, options.shiftc, TARGET / "bench")
    if "shiftc" in systems.missing:
        sys.exit(f"{systems.missing['shiftc']}: run `cargo build --release`")
    results = {"machine": machine(), "repeat": options.repeat, "missing": systems.missing, "benchmarks": []}
    for benchmark in chosen:
        results["benchmarks"].append(measure(benchmark, systems, options.repeat))
        print(report.line(results["benchmarks"][-1]), flush=True)
    options.json.parent.mkdir(parents=True, exist_ok=True)
    options.json.write_text(json.dumps(results, indent=1) + "\n")
    return results


def write_table(path: Path, table: str) -> None:
    page = path.read_text(encoding="utf-8") if path.exists() else ""
    marked = re.search(r"(?s)<!-- results -->\n(.*)<!-- end of results -->", page)
    path.write_text(page[: marked.start(1)] + table + page[marked.end(1) :] if marked else table, encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("filters", nargs="*", help="groups, names or group/name pairs to run (default: all)")
    parser.add_argument("--list", action="store_true", help="print the benchmarks' names and stop")
    parser.add_argument("--repeat", type=int, default=3, help="runs of each program (default: 3)")
    parser.add_argument("--shiftc", type=Path, default=TARGET / "release/shiftc", help="the compiler to measure")
    parser.add_argument("--without", action="append", default=[], choices=["shiftc", "ocaml", "chez", "racket", "effekt"])
    parser.add_argument("--json", type=Path, default=TARGET / "bench/results.json", help="where the results go")
    parser.add_argument("--render", type=Path, metavar="JSON", help="report these results instead of running")
    parser.add_argument("--markdown", type=Path, help="also write a table here, or between this page's results marks")
    parser.add_argument("--svg", type=Path, help="also draw a chart here")
    options = parser.parse_args()

    named = [(each, {each.group, each.name, f"{each.group}/{each.name}"}) for each in suite.benchmarks()]
    if unknown := set(options.filters).difference(*(names for _, names in named)):
        parser.error(f"no group or benchmark is called {', '.join(sorted(unknown))}; see --list")
    if options.repeat < 1:
        parser.error("--repeat must be at least 1")
    chosen = [each for each, names in named if not options.filters or names.intersection(options.filters)]
    if options.list:
        print("\n".join(f"{each.group}/{each.name}" for each in chosen))
        return 0
    if options.render:
        results = json.loads(options.render.read_text())
        print("\n".join(map(report.line, results["benchmarks"])))
    elif not os.access(GNU_TIME, os.X_OK):
        sys.exit(f"{GNU_TIME} is needed to measure memory: install the package time")
    else:
        results = run_all(chosen, options)
    print("", *report.summary(results), sep="\n")
    if options.markdown:
        write_table(options.markdown, report.markdown(results))
    if options.svg:
        options.svg.write_text(report.svg(results), encoding="utf-8")
    return int(any("error" in run for benchmark in results["benchmarks"] for run in benchmark["runs"].values()))


if __name__ == "__main__":
    sys.exit(main())
