"""A formula is written once, as text. That text computes over all candidates and prints in the report."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from verification.calculation.lazy import cached_property
from verification.model.result import Figure, Step
from verification.model.text import Text
from verification.model.units import Unit

# Bearings run down the first axis and load cases along the second; either may have length 1.
Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

FUNCTIONS: dict[str, Any] = {
    "abs": np.abs,
    "ceil": np.ceil,
    "cos": lambda degrees: np.cos(np.radians(degrees)),
    "exp": np.exp,
    "ln": np.log,
    "max": lambda *values: reduce(np.maximum, values),
    "min": lambda *values: reduce(np.minimum, values),
    "pi": math.pi,
    "sin": lambda degrees: np.sin(np.radians(degrees)),
    "sqrt": np.sqrt,
    "tan": lambda degrees: np.tan(np.radians(degrees)),
}
_NAMESPACE = {"__builtins__": {}, **FUNCTIONS}
_VALUE = attrgetter("value")
_NAME = re.compile(r"(?<![\w.])[A-Za-z]\w*")


def element(values: NDArray[Any], bearing: int, case: int) -> Any:
    """The entry for one bearing and load case, of an array that may not vary with either."""
    rows, columns = values.shape
    return values.item(bearing if rows > 1 else 0, case if columns > 1 else 0)


def highest(values: NDArray[Any]) -> NDArray[Any]:
    """Of each bearing over the load cases, as a column. A short last axis is slow, hence the copy."""
    column: NDArray[Any] = np.maximum.reduce(np.ascontiguousarray(values.T))[:, None]
    return column


@dataclass(slots=True, eq=False)
class Term:
    """A named quantity for every bearing and load case, which remembers how it came about.

    With a `key`, it is also listed in its check's `values`.
    """

    symbol: str
    label: Text
    value: Array
    unit: Unit = ""
    key: str | None = None
    estimated: bool | Mask = False
    formula: "Formula | None" = None
    operands: tuple["Term", ...] = ()

    def named(self, symbol: str, label: Text | None = None, key: str | None = None) -> "Term":
        """The same term under another name, where one formula serves twice in a check."""
        return Term(
            symbol,
            label or self.label,
            self.value,
            self.unit,
            key,
            self.estimated,
            self.formula,
            self.operands,
        )

    def of_case(self, case: int) -> "Term":
        """The term in one load case, with the case's number on each symbol that varies with the case."""
        if self.value.shape[1] == 1:
            return self
        symbol = f"{self.symbol}{'' if '_' in self.symbol else '_'}{case + 1}"
        operands = tuple(operand.of_case(case) for operand in self.operands)
        value = self.value[:, case : case + 1]
        return Term(symbol, self.label, value, self.unit, None, self.estimated, self.formula, operands)

    def at(self, bearing: int, case: int) -> float:
        rows, columns = self.value.shape
        return float(self.value.item(bearing if rows > 1 else 0, case if columns > 1 else 0))

    def figure(self, bearing: int, case: int) -> Figure | None:
        """None where the term has no finite value."""
        value = self.at(bearing, case)
        if not math.isfinite(value):
            return None
        estimated = (
            self.estimated if isinstance(self.estimated, bool) else element(self.estimated, bearing, 0)
        )
        return Figure(
            symbol=self.symbol, label=self.label, value=value, unit=self.unit, estimated=bool(estimated)
        )


def given(
    symbol: str,
    label: Text,
    value: ArrayLike,
    unit: Unit = "",
    *,
    key: str | None = None,
    estimated: bool | Mask = False,
) -> Term:
    """An input: one number, a column over bearings, or a row over load cases. NaN is unknown."""
    return Term(symbol, label, np.array(value, dtype=np.float64, ndmin=2, copy=None), unit, key, estimated)


class Formula:
    """`Formula("v = pi * D * n / 60", text("Raceway speed"), "m/s", source)`, called with its terms.

    The equation is always a literal of ours, never input. It must hold in any coherent system of force
    and length, so a constant with a dimension is an operand, not a number in the text.
    """

    def __init__(self, equation: str, label: Text, unit: Unit, source: str, key: str | None = None) -> None:
        self.symbol, self.expression = (side.strip() for side in equation.split("=", 1))
        self.label = label
        self.unit = unit
        self.source = source
        self.key = key
        self.names = tuple(
            name for name in dict.fromkeys(_NAME.findall(self.expression)) if name not in FUNCTIONS
        )

    def step(self, result: Figure, operands: Sequence[Figure]) -> Step:
        expression = _renamed(self.expression, self.names, tuple([operand.symbol for operand in operands]))
        distinct = {operand.symbol: operand for operand in operands}
        return Step(result=result, expression=expression, operands=(*distinct.values(),), source=self.source)

    @cached_property
    def _function(self) -> Callable[..., Array]:
        code = compile(f"lambda {', '.join(self.names)}: {self.expression}", self.symbol, "eval")
        function: Callable[..., Array] = np.errstate(all="ignore")(eval(code, _NAMESPACE))
        return function

    def __call__(self, **terms: Term) -> Term:
        if len(terms) != len(self.names):
            raise TypeError(f"{self.symbol} takes {self.names}, not {tuple(terms)}")
        operands = tuple(map(terms.__getitem__, self.names))
        value = self._function(*map(_VALUE, operands))
        return Term(self.symbol, self.label, value, self.unit, self.key, False, self, operands)


@lru_cache(maxsize=1024)
def _renamed(expression: str, names: tuple[str, ...], symbols: tuple[str, ...]) -> str:
    renamed = dict(zip(names, symbols, strict=True))
    return _NAME.sub(lambda name: renamed.get(name[0], name[0]), expression)


def in_order_of_calculation(results: Iterable[Term]) -> list[Term]:
    """The terms and all they depend on, each once and after its operands."""
    ordered: dict[Term, None] = {}
    _gather(results, ordered)
    return list(ordered)


def _gather(terms: Iterable[Term], ordered: dict[Term, None]) -> None:
    for term in terms:
        if term not in ordered:
            _gather(term.operands, ordered)
            ordered[term] = None


class Figures:
    """One bearing's figures. Each is made once, though many steps and load cases may show it."""

    def __init__(self, bearing: int) -> None:
        self._bearing = bearing
        self._made: dict[tuple[Term, int], Figure | None] = {}

    def of(self, term: Term, case: int) -> Figure | None:
        key = term, case if term.value.shape[1] > 1 else 0
        if key not in self._made:
            self._made[key] = term.figure(self._bearing, case)
        return self._made[key]

    def steps(self, ordered: Iterable[Term], case: int) -> tuple[Step, ...]:
        """A given has no step, nor has a term whose result or operand has no finite value."""
        steps = []
        for term in ordered:
            if term.formula is None or (result := self.of(term, case)) is None:
                continue
            operands = [figure for operand in term.operands if (figure := self.of(operand, case))]
            if len(operands) == len(term.operands):
                steps.append(term.formula.step(result, operands))
        return tuple(steps)


def steps_of(results: Iterable[Term], bearing: int = 0, case: int = 0) -> tuple[Step, ...]:
    return Figures(bearing).steps(in_order_of_calculation(results), case)
