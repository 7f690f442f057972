#!/usr/bin/env python3
"""Checks the corpus's expected outputs and rejections against OCaml 5.3 and Racket. See tests/README.md."""

import argparse
import difflib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ORACLE = Path(__file__).resolve().parent
ROOT = ORACLE.parent.parent


class Mismatch(Exception):
    """An oracle disagrees with a test."""


def sources(folder: Path) -> list[Path]:
    """The entry file of every program under `folder`."""
    if (folder / "main.ml").exists():
        return [folder / "main.ml"]
    nested = [path for child in sorted(folder.iterdir()) if child.is_dir() for path in sources(child)]
    return sorted(folder.glob("*.ml")) + nested


def header(source: Path) -> dict[str, str]:
    """The fields of a first line such as `(* test: exit 2; stderr Not_found *)`."""
    line = re.match(r"\(\* test: (.*) \*\)", source.read_text(errors="replace"))
    return dict(field.partition(" ")[::2] for field in line[1].split("; ")) if line else {}


class Oracles:
    def __init__(self, ocaml: Path, scratch: Path, update: bool):
        self.ocaml, self.scratch, self.update = ocaml, scratch, update

    def tool(self, name: str, *arguments: object, cwd: Path) -> str:
        command = [self.ocaml / name, *map(str, arguments)]
        result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, errors="replace")
        if result.returncode != 0:
            raise Mismatch(result.stderr)
        return result.stdout

    def prepare_racket(self) -> None:
        for name in ("transcribe.ml", "control.mli", "prelude.rkt"):
            shutil.copy(ORACLE / name, self.scratch)
        self.tool("ocamlc", "-c", "control.mli", cwd=self.scratch)
        libraries = ("-I", "+compiler-libs", "ocamlcommon.cma")
        self.tool("ocamlc", *libraries, "transcribe.ml", "-o", "transcribe", cwd=self.scratch)
        (self.scratch / "library.rkt").write_text(self.transcribe("library", [], self.scratch))
        subprocess.run(["raco", "make", "library.rkt"], cwd=self.scratch, check=True)

    def transcribe(self, mode: str, files: list[str], cwd: Path) -> str:
        return self.tool("ocamlrun", self.scratch / "transcribe", mode, ORACLE / "library.ml", *files, cwd=cwd)

    def stage(self, source: Path) -> tuple[Path, list[str]]:
        """Copies a program to a folder of its own, and lists its files in dependency order."""
        folder = Path(tempfile.mkdtemp(dir=self.scratch))
        if source.name != "main.ml":
            shutil.copy(source, folder)
            return folder, [source.name]
        names = [Path(shutil.copy(path, folder)).name for path in sorted(source.parent.glob("*.ml*"))]
        return folder, self.tool("ocamldep", "-sort", *names, cwd=folder).split()

    def check_program(self, source: Path) -> None:
        fields = header(source)
        oracle = fields.get("from", "ocaml")
        folder, files = self.stage(source)
        if oracle == "ocaml":
            self.tool("ocamlopt", "-w", "-a", *files, "-o", "program", cwd=folder)
            command = [folder / "program"]
        else:
            self.tool("ocamlc", "-w", "-a", "-I", self.scratch, "-open", "Control", "-c", *files, cwd=folder)
            if oracle == "design":
                return
            order = "left" if "--eval-order left" in fields.get("flags", "") else "right"
            modules = [name for name in files if name.endswith(".ml")]
            (folder / "program.rkt").write_text(self.transcribe(order, modules, folder))
            command = ["racket", "program.rkt"]
        self.compare(source, fields, command + fields.get("args", "").split(), folder)

    def compare(self, source: Path, fields: dict[str, str], command: list, folder: Path) -> None:
        given = source.with_suffix(".in")
        # A small stack limit keeps the tests of Stack_overflow quick.
        environment = {**os.environ, "OCAMLRUNPARAM": "l=8M"}
        stdin = given.read_bytes() if given.exists() else b""
        result = subprocess.run(command, cwd=folder, env=environment, input=stdin, capture_output=True, timeout=120)
        stderr = result.stderr.decode(errors="replace")
        if result.returncode != int(fields.get("exit", 0)) or fields.get("stderr", "") not in stderr:
            raise Mismatch(f"exit status {result.returncode}, standard error:\n{stderr}")
        expected = source.with_suffix(".out")
        if self.update and fields.get("from") != "paper":
            expected.write_bytes(result.stdout)
        wanted = expected.read_bytes() if expected.exists() else b"(no .out file)\n"
        if wanted != result.stdout:
            lines = [text.decode(errors="replace").splitlines(True) for text in (wanted, result.stdout)]
            raise Mismatch("".join(difflib.unified_diff(*lines, "expected", "oracle")))

    def check_rejection(self, source: Path) -> None:
        folder, files = self.stage(source)
        try:
            self.tool("ocamlc", "-w", "-a", "-c", *files, cwd=folder)
        except Mismatch as error:
            line = re.search(r"lines? (\d+)", str(error))
            if line and line[1] == header(source).get("line"):
                return
            raise
        raise Mismatch("OCaml accepts it")

    def check(self, source: Path) -> bool:
        try:
            (self.check_rejection if ROOT / "tests/errors" in source.parents else self.check_program)(source)
        except (Mismatch, subprocess.TimeoutExpired) as error:
            print(f"FAIL {source.relative_to(ROOT)}\n{error}", flush=True)
            return False
        return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("filters", nargs="*", help="check only paths that contain one of these")
    parser.add_argument("--update", action="store_true", help="write what the oracle prints to each .out file")
    options = parser.parse_args()
    found = subprocess.run([ROOT / "scripts/ocaml"], stdout=subprocess.PIPE, text=True)
    if found.returncode != 0:
        return found.returncode
    chosen = [
        source
        for folder in ("tests/programs", "tests/errors", "examples")
        for source in sources(ROOT / folder)
        if not options.filters or any(word in str(source.relative_to(ROOT)) for word in options.filters)
    ]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
        oracles = Oracles(Path(found.stdout.strip()), Path(scratch), options.update)
        if any(header(source).get("from", "ocaml") != "ocaml" for source in chosen):
            oracles.prepare_racket()
        agreed = sum(pool.map(oracles.check, chosen))
    print(f"{agreed} of {len(chosen)} agree with their oracle")
    return 0 if agreed == len(chosen) else 1


if __name__ == "__main__":
    sys.exit(main())
