"""The loads on one bearing of a shaft, and their dynamic and static equivalents by its type."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from verification.calculation.formula import Array, Formula, Mask, Term, given
from verification.calculation.lazy import cached_property
from verification.calculation.load_set import LoadSet
from verification.model.inquiry import Inquiry
from verification.model.text import text
from verification.rolling.loads import load_factor
from verification.rolling.skf.design import Design, page

_AXIAL = text("Axial load")
_RADIAL = text("Radial load")
_RADIAL_FACTOR = text("Radial factor")
_THRUST_FACTOR = text("Thrust factor")
_DYNAMIC = text("Equivalent dynamic load")
_STATIC = text("Equivalent static load")
_SHAFT_FORCE = text("Axial force on the shaft, towards this bearing")
_WITH_FACTOR = text("Load with service factor")
_CHAPTERS = page("92, and Loads in the type's chapter")

_FACTORED = Formula("F_d = f * F", _WITH_FACTOR, "N", "The inquiry's service factor")
# SKF's six load cases of two adjusted bearings all come to this.
_ADJUSTED = Formula(
    "F_a = max(R * F_r, R * F_o + K_a)",
    text("Axial load, with the force that the bearings induce"),
    "N",
    page("401 and 682"),
    "axial_load",
)
_AT_LEAST_INDUCED = Formula(
    "F_a = max(R * F_r, K_a)",
    text("Axial load, at least the induced force"),
    "N",
    page("401 and 682"),
    "axial_load",
)
_INDUCED_SHARE = text("Induced axial force over radial load")
_TAPERED_SHARE = Formula("R = 0.5 / Y", _INDUCED_SHARE, "", page(682))
# ISO 281 and ISO 76 give all factors of a tapered roller bearing by its contact angle, and e = 1.5 tan α.
_PAIR_FACTORS = {
    name: Formula(
        f"{symbol} = {share} * 1.5 / e", _THRUST_FACTOR, "", "ISO 281 and ISO 76, double row roller bearings"
    )
    for name, symbol, share in (("Y1", "Y_1", 0.45), ("Y2", "Y_2", 0.67), ("Y0", "Y_0", 0.44))
}
_AXIAL_RATIO = Formula("r = f_0 * F_a / C_0", text("Relative axial load"), "", page(257), "axial_ratio")
# The printed rule changes branch at F_a / F_r = e, where rounded factors leave a step. The larger of the two
# branches has none, so that more load never gives a smaller P.
_ONE_ROW = Formula("P = max(F_r, X * F_r + Y * F_a)", _DYNAMIC, "N", _CHAPTERS)
_TWO_ROWS = Formula("P = max(F_r + Y_1 * F_a, X * F_r + Y_2 * F_a)", _DYNAMIC, "N", _CHAPTERS)
_THRUST = Formula("P = F_a + X * F_r", _DYNAMIC, "N", _CHAPTERS)
_STATIC_CHAPTERS = page("105, and Loads in the type's chapter")
_RADIAL_STATIC = Formula(
    "P_0 = max(F_r, X_0 * F_r + Y_0 * F_a)", _STATIC, "N", _STATIC_CHAPTERS, "static_equivalent_load"
)
_THRUST_STATIC = Formula("P_0 = F_a + X_0 * F_r", _STATIC, "N", _STATIC_CHAPTERS, "static_equivalent_load")


@dataclass(frozen=True, eq=False)
class BearingLoads:
    """What acts on the bearing at one end of the shaft."""

    design: Design
    clearance: str
    factor: float
    radial_N: Array
    # Positive towards this bearing, where the other end's radial load is known; else its size.
    shaft_force_N: Array
    opposite_N: Array | None
    speed_rpm: Array

    @classmethod
    def of_each_end(cls, design: Design, loads: LoadSet, inquiry: Inquiry) -> list["BearingLoads"]:
        clearance, factor = inquiry.requirements.clearance, load_factor(inquiry)
        radial, size, speed = loads.radial_N, np.abs(loads.axial_N), _turning_speeds(loads, inquiry)
        if not design.both_ends or loads.opposite_radial_N is None:
            return [cls(design, clearance, factor, radial, size, None, speed)]
        other = np.where(np.isnan(loads.opposite_radial_N), radial, loads.opposite_radial_N)
        if not design.needs_opposite:
            return [cls(design, clearance, factor, own, size, None, speed) for own in (radial, other)]
        return [
            cls(design, clearance, factor, radial, loads.axial_N, other, speed),
            cls(design, clearance, factor, other, -loads.axial_N, radial, speed),
        ]

    def in_cases(self, cases: NDArray[np.intp]) -> "BearingLoads":
        """`cases` is a row, or a column with one case for each bearing."""
        return replace(
            self,
            radial_N=self.radial_N[0, cases],
            shaft_force_N=self.shaft_force_N[0, cases],
            opposite_N=None if self.opposite_N is None else self.opposite_N[0, cases],
            speed_rpm=self.speed_rpm[0, cases],
        )

    def times(self, scale: Array | float) -> "BearingLoads":
        return replace(
            self,
            radial_N=self.radial_N * scale,
            shaft_force_N=self.shaft_force_N * scale,
            opposite_N=None if self.opposite_N is None else self.opposite_N * scale,
        )

    def against_its_equal(self) -> "BearingLoads":
        """As if the axial load came on top of what an equally loaded opposite bearing induces."""
        return replace(self, opposite_N=self.radial_N)

    def _factored(self, load: Term) -> Term:
        if self.factor == 1:
            return load
        factor = given("f", text("Service factor"), self.factor, key="service_factor")
        return _FACTORED(f=factor, F=load).named(f"{load.symbol}d")

    @cached_property
    def speed(self) -> Term:
        return given("n", text("Speed"), self.speed_rpm, "rpm")

    @cached_property
    def radial(self) -> Term:
        return self._factored(given("F_r", _RADIAL, self.radial_N, "N"))

    @cached_property
    def axial(self) -> Term:
        design = self.design
        if not design.needs_opposite:
            return self._factored(given("F_a", _AXIAL, self.shaft_force_N, "N"))
        force = self._factored(given("K_a", _SHAFT_FORCE, self.shaft_force_N, "N"))
        share = (
            _TAPERED_SHARE(Y=self._one_row_factor)
            if design.rollers
            else given("R", _INDUCED_SHARE, self._factor("R"))
        )
        if self.opposite_N is None:
            return _AT_LEAST_INDUCED(R=share, F_r=self.radial, K_a=force)
        other = given("F_o", text("Radial load on the opposite bearing"), self.opposite_N, "N")
        return _ADJUSTED(R=share, F_r=self.radial, F_o=self._factored(other), K_a=force)

    def _factor(self, name: str) -> Array:
        """The type's factor, or else the bearing's own."""
        design = self.design
        mounted = {"mounted": "paired" if design.paired else "single"}
        if design.rows("skf_rolling_load_factors", **mounted)[-1][name]:
            return design.figure("skf_rolling_load_factors", name, mounted)
        return design.own("Y" if name == "Y2" and design.family == "tapered roller" else name)

    @cached_property
    def _one_row_factor(self) -> Term:
        return given("Y", _THRUST_FACTOR, self._dynamic_factor("Y2"), key="Y")

    @cached_property
    def _axial_ratio(self) -> Term:
        factor = given("f_0", text("Calculation factor"), self.design.own("f0"))
        return _AXIAL_RATIO(f_0=factor, F_a=self.axial, C_0=self.design.static_rating)

    def _dynamic_factor(self, name: str) -> Array:
        """A deep groove ball bearing's is linear between the table's rows, and constant beyond its ends."""
        if self.design.family != "deep groove ball":
            return self._factor(name)
        kind = "paired" if self.design.paired else self.clearance
        rows = [row for row in self.design.group.tables["skf_deep_groove_factors"] if row["kind"] == kind]
        ratios, factors = ([float(row[column]) for row in rows] for column in ("axial_ratio", name))
        return np.asarray(np.interp(self._axial_ratio.value, ratios, factors))

    @cached_property
    def _limit_ratio(self) -> Term:
        label = text("Axial over radial load from which the axial load counts")
        return given("e", label, self._dynamic_factor("e"), key="e")

    def _thrust_factor(self, name: str) -> Term:
        if self.design.paired and self.design.rollers:
            return _PAIR_FACTORS[name](e=self._limit_ratio)
        value = self._factor(name) if name == "Y0" else self._dynamic_factor(name)
        return given(f"Y_{name[1]}", _THRUST_FACTOR, value, key=name)

    @cached_property
    def dynamic(self) -> Term:
        design = self.design
        loads = {"F_r": self.radial, "F_a": self.axial}
        radial_factor = given("X", _RADIAL_FACTOR, self._dynamic_factor("X"), key="X")
        if design.thrust:
            return _THRUST(X=radial_factor, **loads)
        one_row = design.needs_opposite or design.family in ("deep groove ball", "cylindrical roller")
        if one_row and not design.paired:
            return _ONE_ROW(X=radial_factor, Y=self._one_row_factor, **loads)
        return _TWO_ROWS(
            X=radial_factor, Y_1=self._thrust_factor("Y1"), Y_2=self._thrust_factor("Y2"), **loads
        )

    @cached_property
    def static(self) -> Term:
        terms = {
            "F_r": self.radial,
            "F_a": self.axial,
            "X_0": given("X_0", _RADIAL_FACTOR, self._factor("X0")),
        }
        if self.design.thrust:
            return _THRUST_STATIC(**terms)
        return _RADIAL_STATIC(Y_0=self._thrust_factor("Y0"), **terms)

    def table_entry(self) -> list[Term]:
        """The figures by which a reader finds X and Y in the catalogue."""
        if self.design.thrust or not self.axial.value.any():
            return []
        return [*([self._axial_ratio] if self.design.family == "deep groove ball" else []), self._limit_ratio]


def in_service(loads: LoadSet) -> Mask:
    """The cases in which the bearing turns for long: the working ones, and any with a share of the time."""
    return loads.rotating & (loads.working | (loads.revolution_share > 0))


def _turning_speeds(loads: LoadSet, inquiry: Inquiry) -> Array:
    """The speeds for the lubricant film; NaN if the inquiry has none.

    A case without a speed takes the slowest, which has the thinnest film. The means that stand in for a
    spectrum take the fastest, since no bearing may do worse on them than on the whole.
    """
    known = loads.speed_rpm[loads.speed_rpm > 0]
    peak = inquiry.conditions.max_speed_rpm or np.nan
    slowest, fastest = (known.min(), known.max()) if known.size else (peak, peak)
    speed = np.where(np.isnan(loads.speed_rpm), slowest, loads.speed_rpm)
    return np.where((speed == 0) & (loads.revolution_share > 0), fastest, speed)
