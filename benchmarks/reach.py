"""Which tests can notice a change to a line, from a record of the lines that each test runs."""

import ast
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Generator
from dataclasses import dataclass, field
from itertools import accumulate
from pathlib import Path
from types import FrameType
from typing import Any

import pytest

# Of the tests that run other lines of a module, so many seconds' worth are tried too.
_NEIGHBOURS_S = 5.0


@dataclass
class Record:
    """A pytest plugin: how long each test takes, and which lines under `package` it runs."""

    package: Path
    seconds: dict[str, float] = field(default_factory=dict)
    tests_of_line: dict[tuple[Path, int], set[str]] = field(default_factory=dict)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Generator[None, object, object]:
        folder = str(self.package)
        lines: set[tuple[str, int]] = set()

        def on_line(frame: FrameType, _event: str, _argument: object) -> Any:
            lines.add((frame.f_code.co_filename, frame.f_lineno))

        sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename.startswith(folder) else None)
        try:
            return (yield)
        finally:
            sys.settrace(None)
            paths = {name: Path(name) for name in {name for name, _ in lines}}
            for name, line in lines:
                self.tests_of_line.setdefault((paths[name], line), set()).add(item.nodeid)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self.seconds[report.nodeid] = self.seconds.get(report.nodeid, 0) + report.duration


class Reach:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.trees = {file: ast.parse(file.read_bytes()) for file in record.package.rglob("*.py")}
        self.mentions: dict[str, set[tuple[Path, int]]] = defaultdict(set)
        for file, tree in self.trees.items():
            for node in ast.walk(tree):
                if isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Load):
                    name = node.id if isinstance(node, ast.Name) else node.attr
                    self.mentions[name].add((file, node.lineno))

    def likely_killers(self, file: Path, line: int, *, every_test: bool = False) -> list[str]:
        """The tests that reach the line, and then its module's nearest: a cache may hide it from them."""
        reaching = set(self.record.seconds) if every_test else self.tests(file, line)
        of_module = (tests for (path, _), tests in self.record.tests_of_line.items() if path == file)
        others = self._nearest_first(set().union(*of_module) - reaching, file)
        spent = accumulate(self.record.seconds[test] for test in others)
        return [*self._nearest_first(reaching, file), *others[: sum(it <= _NEIGHBOURS_S for it in spent)]]

    def _nearest_first(self, tests: set[str], file: Path) -> list[str]:
        """Quick ones, those named like the module, and the first rows of a table before its last."""
        words = set(re.split("[/_]", file.relative_to(self.record.package).with_suffix("").as_posix()))
        rows: Counter[str] = Counter()
        cost = {}
        for test in sorted(tests):
            function = test.split("[")[0]
            rows[function] += 1
            shared = words.intersection(re.split("[/_.]", test.split("::")[0]))
            cost[test] = (self.record.seconds[test] + 0.005) * rows[function] ** 0.5 / 6 ** len(shared)
        return sorted(cost, key=cost.__getitem__)

    def tests(self, file: Path, line: int, followed: frozenset[str] = frozenset()) -> set[str]:
        """The tests that run the line. If it runs once for all, those that use its result, or else all."""
        around = [
            node
            for node in ast.walk(self.trees[file])
            if isinstance(node, ast.stmt) and node.lineno <= line <= (node.end_lineno or 0)
        ]
        if any(isinstance(node, ast.FunctionDef) for node in around[:-1]):
            # A constant on a line of its own leaves no trace, but its statement does.
            ran = self.record.tests_of_line
            found = ran.get((file, line)) or ran.get((file, around[-1].lineno), set())
            if not _is_cached(around[0]):
                return found
        elif not around or not _names(around[0]):
            return set(self.record.seconds)
        names = _names(around[0]) - followed
        uses = {
            (user, number)
            for name in names
            for user, number in self.mentions[name]
            if user == file or not name.startswith("_")
        }
        return {test for use in uses for test in self.tests(*use, followed | names)}


def _is_cached(statement: ast.stmt) -> bool:
    return any("cache" in ast.unparse(it) for it in getattr(statement, "decorator_list", ()))


def _names(statement: ast.stmt) -> set[str]:
    """What a function or an assignment defines."""
    match statement:
        case ast.FunctionDef(name=name):
            return {name}
        case ast.Assign(targets=[target]) | ast.AnnAssign(target=target):
            return {node.id for node in ast.walk(target) if isinstance(node, ast.Name)}
    return set()
