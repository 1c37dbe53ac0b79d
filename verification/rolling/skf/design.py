"""Bearings of one type as they are mounted: their ratings, and their rows in SKF's tables."""

import re
from collections.abc import Mapping

import numpy as np

from verification.calculation.bearing_group import BearingGroup
from verification.calculation.formula import Array, Formula, Mask, Term, given
from verification.calculation.lazy import cached_property
from verification.model.bearing import Bearing, RatingName
from verification.model.catalogue import Row
from verification.model.inquiry import Inquiry
from verification.model.publications import SKF_ROLLING
from verification.model.rolling_range import is_thrust
from verification.model.text import text

# A radial load on these pushes the shaft along its axis, so each needs another to hold against it.
ADJUSTED_TYPES = ("angular contact ball", "tapered roller")

# The catalogue's empirical formulas take kN and mm.
MM = given("l_1", text("Unit length"), 1e-3, "m")
KN = given("F_1", text("Unit force"), 1e3, "N")


def page(number: int | str) -> str:
    return f"{SKF_ROLLING}, page {number}"


_MEAN_DIAMETER = Formula("d_m = (d + D) / 2", text("Mean diameter"), "m", page(102))
_DYNAMIC_RATING = text("Basic dynamic load rating")
_STATIC_RATING = text("Basic static load rating")
_FATIGUE_LIMIT = text("Fatigue load limit")
_OF_ONE = text("Figure of one bearing of the pair")
_PAIR_DYNAMIC = Formula("C = k_C * C_1", _DYNAMIC_RATING, "N", page(400), "dynamic_rating")
_PAIR_STATIC = Formula("C_0 = 2 * C_01", _STATIC_RATING, "N", page(400), "static_rating")
_PAIR_LIMIT = Formula("P_u = 2 * P_u1", _FATIGUE_LIMIT, "N", page(400), "fatigue_limit")


def printed_name(bearing: Bearing) -> str:
    return bearing.designation.removeprefix("SKF ")


def _names(bearing: Bearing) -> str:
    return "\n".join((printed_name(bearing), *bearing.aliases))


class Design:
    """A group holds one type, and either open or capped bearings."""

    def __init__(self, group: BearingGroup, inquiry: Inquiry) -> None:
        first = group.bearings[0]
        self.group, self.family = group, first.family
        self.capped = first.rolling is not None and first.rolling.seals != "open"
        self.thrust, self.rollers = is_thrust(self.family), first.has_rollers
        self.type = next(row for row in group.tables["skf_rolling_types"] if row["family"] == self.family)
        self.arrangement = inquiry.requirements.arrangement or "single"
        # The loads of both ends of the shaft are given, and both have this bearing.
        self.both_ends = inquiry.has_opposite_bearing
        self.can_pair = bool(self.type["pair_rating"])
        opposed = self.arrangement in ("back-to-back", "face-to-face")
        # Two side by side that act as one double row bearing.
        self.paired = self.can_pair and opposed and not self.both_ends
        self.tandem = self.can_pair and self.arrangement == "tandem"
        self.needs_opposite = self.family in ADJUSTED_TYPES and not self.paired
        direction = "axial" if self.thrust else "radial"
        self.dynamic_name: RatingName = "dynamic_axial_N" if direction == "axial" else "dynamic_radial_N"
        self.static_name: RatingName = "static_axial_N" if direction == "axial" else "static_radial_N"

    @property
    def is_pair(self) -> bool:
        return self.paired or self.tandem

    def own(self, name: str) -> Array:
        """A figure from each bearing's row of the product table."""
        return self.group.number(f"rolling.{name}")

    def named(self, pattern: str) -> Mask:
        """The bearings whose designation, or the second one of their row, has this in it."""

        def matching() -> Mask:
            search = re.compile(pattern, re.MULTILINE).search
            names = self.group.cached("names", lambda: list(map(_names, self.group.bearings)))
            return np.array([search(lines) is not None for lines in names]).reshape(-1, 1)

        return self.group.cached(("named", pattern), matching)

    def rows(self, table: str, **cells: str) -> list[Row]:
        rows = (row for row in self.group.tables[table] if row["family"] == self.family)
        return [row for row in rows if all(row[name] == cell for name, cell in cells.items())]

    def figure(self, table: str, column: str, where: Mapping[str, str]) -> Array:
        """From the first row of this type whose `designs` fit each bearing; NaN for an empty cell."""

        def look_up() -> Array:
            found = np.full((len(self.group.bearings), 1), np.nan)
            for row in reversed(self.rows(table, **where)):
                fits = self.named(row["designs"]) if row["designs"] else True
                found = np.where(fits, float(row[column] or "nan"), found)
            return found

        return self.group.cached((table, column, *where.items()), look_up)

    def limit(self, figure: str) -> Array:
        return self.figure("skf_rolling_limits", "value", {"figure": figure})

    @cached_property
    def bore(self) -> Term:
        return given("d", text("Bore"), self.group.number("inner_diameter_m"), "m")

    @cached_property
    def outside(self) -> Term:
        return given("D", text("Outer diameter"), self.group.number("outer_diameter_m"), "m")

    @cached_property
    def mean_diameter(self) -> Term:
        return _MEAN_DIAMETER(d=self.bore, D=self.outside)

    @cached_property
    def exponent(self) -> Term:
        return given("p", text("Life exponent"), 10 / 3 if self.rollers else 3)

    @cached_property
    def dynamic_rating(self) -> Term:
        rating = self.group.rating(self.dynamic_name, "low")
        if not self.is_pair:
            return given("C", _DYNAMIC_RATING, rating, "N", key="dynamic_rating")
        factor = given("k_C", text("Rating of a pair over that of one"), float(self.type["pair_rating"]))
        return _PAIR_DYNAMIC(k_C=factor, C_1=given("C_1", _OF_ONE, rating, "N"))

    @cached_property
    def static_rating(self) -> Term:
        rating = self.group.rating(self.static_name, "low")
        if self.is_pair:
            return _PAIR_STATIC(C_01=given("C_01", _OF_ONE, rating, "N"))
        return given("C_0", _STATIC_RATING, rating, "N", key="static_rating")

    @cached_property
    def fatigue_limit(self) -> Term:
        if self.is_pair:
            return _PAIR_LIMIT(P_u1=given("P_u1", _OF_ONE, self.own("fatigue_limit_N"), "N"))
        return given("P_u", _FATIGUE_LIMIT, self.own("fatigue_limit_N"), "N", key="fatigue_limit")
