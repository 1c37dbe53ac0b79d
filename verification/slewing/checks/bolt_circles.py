"""The two bolt circles of each ring, as columns."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from verification.calculation.bearing_group import BearingGroup, once_a_group
from verification.calculation.formula import Array, Term, given
from verification.calculation.lazy import cached_property
from verification.model.bearing import BoltCircle
from verification.model.inquiry import BoltGrade
from verification.model.text import Text, text
from verification.model.units import Unit
from verification.slewing.fasteners import Bolt, bolt_of
from verification.slewing.loaded_rings import LoadedRings

Side = Literal["outer", "inner"]
SIDES: tuple[Side, Side] = ("outer", "inner")
SIDE_NAMES: dict[Side, Text] = {"outer": text("outer ring"), "inner": text("inner ring")}
# The two bolts beside an empty position each take half of its load.
_BESIDE_A_GAP = 1.5


@dataclass(frozen=True, eq=False)
class Circles:
    """One side's bolt circle of every ring in a group of bearings."""

    group: BearingGroup
    side: Side
    grade: BoltGrade | None
    circles: list[BoltCircle | None]
    bolts: list[Bolt | None]

    def of_circle(self, name: str) -> Array:
        return self.group.number(f"{self.side}_bolts.{name}")

    def derive(self, key: object, of: Callable[[BoltCircle, Bolt], object]) -> Array:
        """NaN where the circle or its bolt is unknown."""

        def build() -> Array:
            pairs = zip(self.circles, self.bolts, strict=True)
            return np.array([[of(*pair) if pair[0] and pair[1] else None] for pair in pairs], dtype=float)  # type: ignore[arg-type]

        return self.group.cached((self.side, self.grade, key), build)

    def of_bolt(self, name: str) -> Array:
        return self.derive(name, lambda _, bolt: getattr(bolt, name))

    def term(self, symbol: str, label: Text, value: Array, unit: Unit = "", key: str | None = None) -> Term:
        """An input, marked with its side: `N_o` for the outer ring."""
        key = key and f"{self.side}_{key}"
        return given(f"{symbol}_{self.side[0]}", self.label(label), value, unit, key=key)

    def result(self, term: Term, key: str | None = None) -> Term:
        """A result, marked with its side."""
        key = key and f"{self.side}_{key}"
        return term.named(f"{term.symbol}_{self.side[0]}", self.label(term.label), key)

    def label(self, what: Text) -> Text:
        return _sided_label(what.template, self.side)

    @cached_property
    def count(self) -> Term:
        return self.term("N", text("Number of bolts"), self.of_circle("count"), key="bolts")

    @cached_property
    def diameter(self) -> Term:
        return self.term("D", text("Bolt circle"), self.of_circle("diameter_m"), "m")

    @cached_property
    def proof_load(self) -> Term:
        return self.term("P", text("Proof load"), self.of_bolt("proof_N"), "N", "proof_load")

    @cached_property
    def clamp_load(self) -> Term:
        return self.term("F_M", text("Clamp load at 70 % of yield"), self.of_bolt("clamp_N"), "N")

    @cached_property
    def total_clamp_N(self) -> Array:
        return self.count.value * self.clamp_load.value

    @cached_property
    def counted(self) -> Term:
        """The number of bolts, less where a position of the circle is empty."""
        count, omitted = self.count, self.of_circle("omitted")
        counted = np.where(omitted > 0, np.floor((count.value + omitted) / _BESIDE_A_GAP), count.value)
        return given(count.symbol, count.label, counted, key=count.key, estimated=omitted > 0)


@cache
def _sided_label(template: str, side: Side) -> Text:
    return text("{what}, {ring}", what=Text(template=template), ring=SIDE_NAMES[side])


def bolt_circles(loaded: LoadedRings) -> list[Circles]:
    """The outer and the inner circles."""
    return _circles(loaded.group, loaded.inquiry.bolts.grade)


@once_a_group
def _circles(group: BearingGroup, grade: BoltGrade | None) -> list[Circles]:
    by_size: dict[str | None, Bolt | None] = {}

    def bolt(circle: BoltCircle | None) -> Bolt | None:
        size = circle.bolt if circle else None
        if size not in by_size:
            by_size[size] = bolt_of(circle, grade, group.method, group.tables)
        return by_size[size]

    sides = {side: [getattr(ring, f"{side}_bolts") for ring in group.bearings] for side in SIDES}
    return [Circles(group, side, grade, found, [*map(bolt, found)]) for side, found in sides.items()]
