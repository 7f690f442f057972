"""Builds a program for shiftc or a peer, and measures a command."""

from __future__ import annotations

import hashlib
import os
import resource
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from suite import BENCH, Run

CPU_LIMIT_SECONDS = 120
GNU_TIME = "/usr/bin/time"


class Failure(Exception):
    """A program did not build, did not finish or printed the wrong thing."""


@dataclass
class Sample:
    seconds: float
    megabytes: float
    output: bytes


def measure(command: list) -> Sample:
    """CPU time and peak memory, children included."""

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_LIMIT_SECONDS, CPU_LIMIT_SECONDS))

    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        # A child's peak starts from its parent's size, so the small GNU time is the parent and not Python.
        process = subprocess.Popen([GNU_TIME, "-f", "\n%M", *command], stdout=output, stderr=errors, preexec_fn=limit)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        *messages, kilobytes = errors.read().decode(errors="replace").splitlines()
        if process.returncode != 0:
            raise Failure(f"exit status {process.returncode}: {' '.join(messages)[:400]}")
        return Sample(usage.ru_utime + usage.ru_stime, int(kilobytes) / 1024, output.read())


class Systems:
    """The compilers that could be had; `missing` says why each of the others could not."""

    def __init__(self, wanted: set[str], shiftc: Path, cache: Path):
        self.cache = cache
        self.missing: dict[str, str] = {}
        self.tools: dict[str, str] = {}
        finders = {
            "shiftc": (lambda: shutil.which(shiftc.resolve()), f"{shiftc} does not exist"),
            "ocaml": (lambda: self.fetched("ocaml", "ocamlopt"), "scripts/ocaml could not build OCaml 5.3"),
            "effekt": (lambda: self.fetched("effekt"), "scripts/effekt could not install Effekt 0.76"),
            "chez": (lambda: shutil.which("chezscheme") or shutil.which("chez"), "install the package chezscheme"),
            "racket": (lambda: shutil.which("racket"), "install the package racket"),
        }
        for name in sorted(wanted):
            find, reason = finders[name]
            if tool := find():
                self.tools[name] = tool
            else:
                self.missing[name] = reason

    @staticmethod
    def fetched(script: str, program: str = "") -> str | None:
        """The path that one of `scripts/` prints, or a program in it."""
        found = subprocess.run([BENCH.parent / "scripts" / script], stdout=subprocess.PIPE, text=True)
        return str(Path(found.stdout.strip(), program)) if found.returncode == 0 else None

    def commands(self, run: Run) -> tuple[list, list]:
        """The command that builds `run` and the one that starts it, both in a folder named after its source."""
        tool = self.tools[run.system]
        digest = hashlib.sha256(f"{tool} {run.level} {run.source}".encode()).hexdigest()[:16]
        folder = self.cache / f"{run.system}-{digest}"
        folder.mkdir(parents=True, exist_ok=True)
        source = folder / {"chez": "main.ss", "racket": "main.rkt", "effekt": "program.effekt"}.get(run.system, "main.ml")
        if not source.exists():
            source.write_text(run.source)
        program = folder / "program"
        if run.system == "shiftc":
            return [tool, "build", source, run.level, "-o", program], [program]
        if run.system == "ocaml":
            return [tool, "-O3", "-w", "-a", source, "-o", program], [program]
        if run.system == "effekt":
            return [tool, "--backend", "llvm", "--llvm-version", "19", "--build", "-o", folder, source], [program]
        if run.system == "racket":
            return [tool, "-l-", "raco", "make", source], [tool, source]
        script = folder / "build.ss"
        script.write_text(f'(compile-program "{source}" "{program}")\n')
        return [tool, "--script", script], [tool, "--program", program]

    def build(self, run: Run) -> None:
        """Peers' executables are kept from run to run; shiftc's are always built again."""
        build, start = self.commands(run)
        built = Path(start[-1]).with_name("built")
        if run.system == "shiftc" or not built.exists():
            measure(build)
            built.touch()

    def sample(self, run: Run) -> Sample:
        build, start = self.commands(run)
        compilation = measure(build) if run.times_compiler else None
        sample = measure(start + run.arguments.split())
        last = sample.output.rstrip(b"\n").rpartition(b"\n")[2].decode(errors="replace")
        if last != run.answer:
            raise Failure(f"printed {last[:80]!r} and not {run.answer!r}")
        return Sample(compilation.seconds, compilation.megabytes, sample.output) if compilation else sample
