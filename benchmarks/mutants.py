"""Do the tests notice a small fault in `verification/`? Run as `python -m benchmarks.mutants`.

Each mutant of a seeded sample meets the tests that reach it, in a process of its own. Every survivor is
printed: read it, and add a test unless it cannot change a verdict. Needs `fork`, so Linux or macOS.
"""

import argparse
import gc
import hashlib
import importlib
import json
import multiprocessing
import os
import pickle
import shutil
import signal
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatch
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from pathlib import Path
from types import CodeType

import pytest

from benchmarks.mutations import Mutation, mutated, mutations
from benchmarks.reach import Reach, Record

PROJECT = Path(__file__).parent.parent
PACKAGE = "verification"
_TESTS = f"tests/{PACKAGE}"
# Imported once here, so that no forked test run pays for them.
_PRELOADED = ("numpy", "pydantic.main", "scipy.optimize", "scipy.special", "pandas", "duckdb", "yaml")
_NOT_COPIED = shutil.ignore_patterns(".*", "__pycache__", "build", "dist", "venv", "out")
# A mutant that makes its tests this many times slower has put them in an endless loop.
_PATIENCE = 5
# So many tests run before the files of the others are even collected.
_FIRST_TESTS = 25
_LOG, _RECORD = "pytest.log", "record.pickle"
_OUTCOMES: dict[int | None, str] = {
    pytest.ExitCode.OK: "SURVIVED",
    pytest.ExitCode.TESTS_FAILED: "killed",
    -signal.SIGALRM: "killed by the clock",
}
_FORK = multiprocessing.get_context("fork")


@dataclass(frozen=True)
class Mutant:
    number: int
    file: Path
    mutation: Mutation
    source_line: str

    def __str__(self) -> str:
        change = self.mutation
        place = f"#{self.number} {self.file}:{change.line}: {self.source_line}"
        return f"{place}\n    - {change.before}\n    + {change.after}"


def sample(project: Path, patterns: Sequence[str], count: int, seed: int) -> list[Mutant]:
    files = [path.relative_to(project) for path in sorted((project / PACKAGE).rglob("*.py"))]
    sources = {
        file: (project / file).read_text(encoding="utf-8")
        for file in files
        if any(fnmatch(file.as_posix(), f"*{pattern}*") for pattern in patterns)
    }
    # Each mutant's lot depends on its own line alone, so an edit elsewhere leaves the sample as it is.
    lots: dict[bytes, tuple[Path, Mutation, str]] = {}
    seen: Counter[str] = Counter()
    for file, source in sources.items():
        lines = source.splitlines()
        for mutation in mutations(source):
            line = lines[mutation.line - 1].strip()
            name = json.dumps([seed, file.as_posix(), line, mutation.before, mutation.after])
            seen[name] += 1
            lots[hashlib.sha256(f"{name}{seen[name]}".encode()).digest()] = file, mutation, line
    chosen = sorted(lots)[:count]
    print(f"{len(chosen)} of {len(lots)} possible mutants, seed {seed}", flush=True)
    return [Mutant(number, *lots[lot]) for number, lot in enumerate(chosen, 1)]


class _MutatingImporter(SourceFileLoader):
    """Imports one module with its fault. The file stays as it is, so the catalogue's cache still holds."""

    def __init__(self, project: Path, mutant: Mutant) -> None:
        module = ".".join(mutant.file.with_suffix("").parts).removesuffix(".__init__")
        super().__init__(module, str(project / mutant.file))
        self.mutation = mutant.mutation

    def find_spec(self, name: str, path: Sequence[str] | None, _target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name == self.name else None
        if spec:
            spec.loader = self
        return spec

    def get_code(self, _name: str) -> CodeType:
        return compile(mutated(Path(self.path).read_text(encoding="utf-8"), self.mutation), self.path, "exec")


@dataclass
class _InOrder:
    """A pytest plugin: only these tests, in this order."""

    tests: Sequence[str]

    def pytest_collection_modifyitems(self, session: pytest.Session, items: list[pytest.Item]) -> None:
        if session.testsfailed:
            return
        collected = {item.nodeid: item for item in items}
        items[:] = [collected[test] for test in self.tests]


def _enter(project: Path, log: Path) -> None:
    """Turn a forked process to the copy of the project."""
    with log.open("w") as output:
        os.dup2(output.fileno(), 1)
        os.dup2(output.fileno(), 2)
    os.chdir(project)
    sys.path.insert(0, str(project))
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    os.environ["SLEWCHECK_HOME"] = str(project.parent / "home")
    sys.dont_write_bytecode = False
    gc.freeze()
    gc.set_threshold(100_000)


def _pytest(paths: Sequence[str], plugin: object) -> int:
    # Without `tests/conftest.py`, which would have each run build the catalogue in a new home.
    options = [
        "-xq",
        "--tb=line",
        "--continue-on-collection-errors",
        "-p",
        "no:cacheprovider",
        f"--confcutdir={_TESTS}",
    ]
    return int(pytest.main([*options, *paths], plugins=[plugin]))


def _record(project: Path) -> None:
    _enter(project, project / _LOG)
    record = Record(project / PACKAGE)
    status = _pytest([_TESTS], record)
    (project / _RECORD).write_bytes(pickle.dumps(record))
    sys.exit(status)


def recorded(project: Path) -> Record | None:
    """Of a run without a mutant; None if it fails."""
    process = _FORK.Process(target=_record, args=(project,))
    process.start()
    process.join()
    return None if process.exitcode else pickle.loads((project / _RECORD).read_bytes())


def _try_mutant(project: Path, mutant: Mutant, reach: Reach, every_test: bool) -> None:
    """In a process of its own: exit with pytest's status."""
    _enter(project, Path(os.devnull))
    tests = reach.likely_killers(project / mutant.file, mutant.mutation.line, every_test=every_test)
    signal.alarm(round(_PATIENCE * sum(reach.record.seconds[test] for test in tests)) + 30)
    sys.meta_path.insert(0, _MutatingImporter(project, mutant))
    for batch in filter(None, (tests[:_FIRST_TESTS], tests[_FIRST_TESTS:])):
        if status := _pytest(sorted({test.split("::")[0] for test in batch}), _InOrder(batch)):
            sys.exit(status)


def survivors(
    project: Path, mutants: Sequence[Mutant], reach: Reach, workers: int, *, every_test: bool = False
) -> Iterator[Mutant]:
    waiting = list(reversed(mutants))
    running: dict[int, tuple[BaseProcess, Mutant]] = {}
    while waiting or running:
        while waiting and len(running) < workers:
            mutant = waiting.pop()
            started = _FORK.Process(target=_try_mutant, args=(project, mutant, reach, every_test))
            started.start()
            running[started.sentinel] = started, mutant
        ended = wait(list(running))
        for process, mutant in [running.pop(sentinel) for sentinel in list(running) if sentinel in ended]:
            process.join()
            if process.exitcode not in _OUTCOMES:
                raise RuntimeError(f"could not test {mutant}")
            done = len(mutants) - len(waiting) - len(running)
            print(f"{done}/{len(mutants)} {_OUTCOMES[process.exitcode]} {mutant.file}", file=sys.stderr)
            if process.exitcode == pytest.ExitCode.OK:
                yield mutant


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200, help="size of the sample (default: 200)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument(
        "--files", nargs="+", default=[""], metavar="PATTERN", help="part of a path, or a glob"
    )
    parser.add_argument("--only", nargs="+", type=int, metavar="N", help="these mutants of the sample only")
    parser.add_argument("--every-test", action="store_true", help=f"all of {_TESTS} for each mutant")
    parser.add_argument("--workers", type=int, default=os.cpu_count() or 1)
    return parser.parse_args()


def main() -> int:
    arguments = _arguments()
    for name in _PRELOADED:
        importlib.import_module(name)
    with tempfile.TemporaryDirectory(prefix="slewcheck-mutants-") as folder:
        project = Path(folder, "project").resolve()
        shutil.copytree(PROJECT, project, ignore=_NOT_COPIED)
        mutants = sample(project, arguments.files, arguments.count, arguments.seed)
        mutants = [mutant for mutant in mutants if not arguments.only or mutant.number in arguments.only]
        if not mutants:
            print("No mutant matches the options.", file=sys.stderr)
            return 2
        start = time.monotonic()
        if (record := recorded(project)) is None:
            print(f"The tests fail without any mutant:\n{(project / _LOG).read_text()}", file=sys.stderr)
            return 2
        left, workers = 0, max(1, arguments.workers)
        for mutant in survivors(project, mutants, Reach(record), workers, every_test=arguments.every_test):
            print(mutant, flush=True)
            left += 1
    print(f"{left} of {len(mutants)} mutants survived, in {time.monotonic() - start:.0f} s")
    print("Target: no survivor that could change a verdict")
    return 0


if __name__ == "__main__":
    sys.exit(main())
