"""One inquiry, today and in the last release: `check --json`, and the figures of `benchmarks.selection`.

The two take turns and are compared by processor time, so that a busy machine slows both alike.
"""

import argparse
import compileall
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from benchmarks.overnight.measuring import SLEWCHECK, show
from benchmarks.overnight.release import unpacked_release

_ROOT = Path(__file__).parents[1]
_PACKAGES = ("slewcheck", "flows", "inquiries", "catalog_db", "verification")
# Each version runs its own benchmark's functions on the same inquiries.
_SELECTING = """
import statistics, sys, time
from benchmarks.selection import choose, judge, long_spectrum, np, open_catalog, ten_cases

def seconds(step, inquiry):
    start = time.process_time()
    step(inquiry, catalog)
    return time.process_time() - start

random, catalog = np.random.default_rng(1), open_catalog()
for line in sys.stdin:
    step, make, count = line.split()
    inquiries = [globals()[make](random) for _ in range(int(count))]
    print(statistics.median(seconds(globals()[step], inquiry) for inquiry in inquiries), flush=True)
"""
_SELECTIONS = {
    "selection, 10 load cases": "choose ten_cases 10",
    "its whole result": "judge ten_cases 10",
    "a spectrum of 100,000 rows": "judge long_spectrum 1",
}

Environment = Mapping[str, str]


def _check_seconds(environment: Environment, file: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [*SLEWCHECK, "check", "--json", str(file)]
    subprocess.run(command, env=environment, stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


@contextmanager
def _selecting(environment: Environment) -> Iterator[Callable[[str], float]]:
    command, pipe = [sys.executable, "-P", "-c", _SELECTING], subprocess.PIPE
    with subprocess.Popen(command, env=environment, stdin=pipe, stdout=pipe, text=True) as process:

        def seconds(order: str) -> float:
            assert process.stdin and process.stdout
            print(order, file=process.stdin, flush=True)
            return float(process.stdout.readline())

        yield seconds


def _compare(label: str, today: Callable[[], float], release: Callable[[], float], turns: int) -> None:
    # The first turn fills the caches.
    pairs = [(today(), release()) for _ in range(turns + 1)][1:]
    ours, theirs = (1e3 * statistics.median(times) for times in zip(*pairs, strict=True))
    ratio = statistics.median(first / second for first, second in pairs)
    show(label, f"{ours:.1f} against {theirs:.1f} ms, ratio {ratio:.2f}", "at most 1", ratio <= 1)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.against_release", description=__doc__)
    parser.add_argument("--turns", type=int, default=10, help="for each figure (default: 10)")
    turns = parser.parse_args().turns
    for package in _PACKAGES:
        compileall.compile_dir(_ROOT / package, quiet=1)
    with tempfile.TemporaryDirectory(prefix="slewcheck-bench-") as name, ExitStack() as stack:
        scratch = Path(name)
        # Libraries that were installed without bytecode get it in the first turn.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["OPENBLAS_NUM_THREADS"] = "1"
        today = dict(os.environ, PYTHONPATH=str(_ROOT), SLEWCHECK_HOME=str(scratch / "home"))
        with unpacked_release(_ROOT, scratch / "release"):
            release = dict(os.environ)
        print(f"Today against the release: processor time, medians of {turns} turns", flush=True)
        for file in (_ROOT / "examples" / "cargo-crane.yaml", _ROOT / "examples" / "pump-shaft.yaml"):
            ours, theirs = (partial(_check_seconds, version, file) for version in (today, release))
            _compare(f"check --json {file.name}", ours, theirs, turns)
        now, then = (stack.enter_context(_selecting(version)) for version in (today, release))
        for label, order in _SELECTIONS.items():
            _compare(label, partial(now, order), partial(then, order), turns)


if __name__ == "__main__":
    main()
