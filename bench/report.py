"""Judges results against their targets, and renders them as text, Markdown or SVG.

Results are plain JSON: {"machine", "repeat", "missing", "benchmarks": [{"group", "name", "runs", "targets"}]}, where
a run is {"seconds", "megabytes"} or {"error"} under its label, and a target has the fields of `suite.Target`.
"""

from __future__ import annotations

import math
import statistics
from html import escape

from suite import MEAN_TARGETS

UNITS = {"seconds": "s", "megabytes": "MB"}


def value(benchmark: dict, label: str | None, metric: str) -> float | None:
    return benchmark["runs"].get(label, {}).get(metric)


def time_ratio(benchmark: dict, against: str) -> float | None:
    ours, theirs = value(benchmark, "shiftc", "seconds"), value(benchmark, against, "seconds")
    return ours / theirs if ours and theirs else None


def judge(benchmark: dict, target: dict) -> tuple[str, bool] | None:
    """A target in words and whether it is met, unless a run that it needs is absent."""
    metric, against, unit = target["metric"], target["against"], UNITS[target["metric"]]
    ours = value(benchmark, target["of"], metric)
    theirs = value(benchmark, against, metric) if against else 0
    if ours is None or theirs is None:
        return None
    limit = target["factor"] * theirs + target["allowance"]
    if target["allowance"]:
        return f"{target['of']} {ours:.3g} {unit} <= {limit:.3g} {unit}", ours <= limit
    return f"{target['of']}/{against} {ours / theirs:.3g} <= {target['factor']:.3g}", ours <= limit


def verdicts(benchmark: dict) -> list[tuple[str, bool]]:
    return [verdict for target in benchmark["targets"] if (verdict := judge(benchmark, target))]


def means(results: dict) -> list[tuple[str, bool]]:
    found = []
    for group, limit in MEAN_TARGETS.items():
        ratios = [ratio for b in results["benchmarks"] if b["group"] == group and (ratio := time_ratio(b, "ocaml"))]
        if ratios:
            mean = statistics.geometric_mean(ratios)
            found.append((f"{group}: geometric mean of {len(ratios)}, shiftc/ocaml {mean:.3g} <= {limit:.3g}", mean <= limit))
    return found


def worded(verdict: tuple[str, bool]) -> str:
    return f"{verdict[0]} {'met' if verdict[1] else 'MISSED'}"


def cells(benchmark: dict) -> tuple[str, list[str], list[str]]:
    runs = [
        f"{label} FAILED: {run['error']}" if "error" in run else f"{label} {run['seconds']:.3f} s {run['megabytes']:.0f} MB"
        for label, run in benchmark["runs"].items()
    ]
    aside = [f"shiftc/effekt {ratio:.3g}"] if (ratio := time_ratio(benchmark, "effekt")) else []
    return f"{benchmark['group']}/{benchmark['name']}", runs, [*map(worded, verdicts(benchmark)), *aside]


def line(benchmark: dict) -> str:
    name, runs, targets = cells(benchmark)
    return f"{name:<30} {''.join(f'{run:<25} ' for run in runs):<52} {'; '.join(targets)}".rstrip()


def summary(results: dict) -> list[str]:
    judged = [verdict for benchmark in results["benchmarks"] for verdict in verdicts(benchmark)] + means(results)
    return [
        *map(worded, means(results)),
        f"{sum(met for _, met in judged)} of {len(judged)} measured targets met",
        f"median of {results['repeat']}, CPU time and peak memory, on {results['machine']}",
        *(f"not measured: {name} ({reason})" for name, reason in results["missing"].items()),
    ]


def markdown(results: dict) -> str:
    rows = [f"| {name} | {'<br>'.join(runs)} | {'<br>'.join(targets)} |" for name, runs, targets in map(cells, results["benchmarks"])]
    table = ["| benchmark | time and memory | targets |", "| --- | --- | --- |", *rows]
    return "\n".join([*table, "", *(f"- {text}" for text in summary(results)), ""]).replace("<=", "≤")


def svg(results: dict) -> str:
    """A bar for each comparison with a peer: how many times as fast shiftc is, on a logarithmic scale."""
    colours = {"ocaml": "#d9730d", "chez": "#2b7bba", "racket": "#8e5bb5", "effekt": "#3a9a5c"}
    bars = [
        (f"{benchmark['group']}/{benchmark['name']}", peer, 1 / ratio)
        for benchmark in results["benchmarks"]
        for peer in colours
        if (ratio := time_ratio(benchmark, peer))
    ]
    top, step = 48, 18
    bottom = top + step * len(bars)

    def x(speed: float) -> float:
        return 330 + 55 * math.log2(min(max(speed, 1 / 4), 64))

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    parts.append('<text x="10" y="18" font-weight="bold">How many times as fast shiftc is as each peer</text>')
    for tick in (0.25, 0.5, 1, 2, 4, 8, 16, 32, 64):
        parts.append(f'<path d="M{x(tick)} {top - 4}V{bottom}" stroke="{"#333" if tick == 1 else "#ddd"}"/>')
        parts.append(f'<text x="{x(tick)}" y="{top - 8}" text-anchor="middle">{tick}×</text>')
    for row, (name, peer, speed) in enumerate(bars):
        y, (left, right) = top + row * step, sorted((x(1), x(speed)))
        parts.append(f'<text x="10" y="{y + 12}">{escape(name)}</text>')
        parts.append(f'<rect x="{left:.1f}" y="{y + 2}" width="{right - left:.1f}" height="13" fill="{colours[peer]}"/>')
        parts.append(f'<text x="{right + 5:.1f}" y="{y + 12}">{speed:.2f}× {peer}</text>')
    size = f'width="780" height="{bottom + 10}" font-family="sans-serif" font-size="12"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {size}>', *parts, "</svg>", ""])
