"""The loads that are in the calculation, as everything else in the file is compared with them."""

import math
from dataclasses import dataclass

from inquiries.interpreting.cells import SAME_LOAD
from inquiries.notation.figures import Figure, figures_in
from inquiries.notation.units import find_unit
from verification.model.inquiry import Inquiry

_LOAD_FIELDS = ("axial_N", "radial_N", "moment_Nm", "_x_N", "_y_N", "_x_Nm", "_y_Nm")


def load_unit(spelling: str) -> str:
    unit = find_unit(spelling, "force") or find_unit(spelling, "moment")
    return unit.symbol if unit else ""


@dataclass
class Taken:
    """The sizes of the loads in the calculation, by group; and their numbers as typed."""

    sizes: dict[str, set[float]]
    numbers: set[float]
    units: set[str]
    # As a turntable's ring does. A crane's class or carrier may well outweigh its axial load.
    bears_all: bool
    on_a_shaft: bool

    @classmethod
    def of(cls, inquiry: Inquiry, *, has_boom: bool) -> "Taken":
        sizes: dict[str, set[float]] = {"axial": {0}, "radial": {0}, "moment": {0}, "torque": set()}
        for case in inquiry.load_cases:
            radial = (case.radial_x_N or 0, case.radial_y_N or 0)
            moment = (case.moment_x_Nm or 0, case.moment_y_Nm or 0)
            weights = [load.force_N or 0 for load in case.loads]
            levered = sum((load.force_N or 0) * (load.radius_m or 0) for load in case.loads)
            sizes["axial"] |= {abs(size) for size in (case.axial_N or 0, sum(weights), *weights)}
            sizes["radial"] |= {abs(size) for size in (case.radial_N or 0, math.hypot(*radial), *radial)}
            sizes["moment"] |= {
                abs(size) for size in (case.moment_Nm or 0, math.hypot(*moment), *moment, levered)
            }
            sizes["torque"].add(case.torque_Nm or 0)
        if spectrum := inquiry.spectrum:
            for group, column in (
                ("axial", spectrum.axial_N),
                ("radial", spectrum.radial_N),
                ("moment", spectrum.moment_Nm),
            ):
                sizes[group].add(max(map(abs, column)))
        typed = (value.typed for value in inquiry.as_typed.values if value.field.endswith(_LOAD_FIELDS))
        figures = [figure for each in typed for figure in figures_in(each)[:1]]
        numbers = {number for figure in figures for number in figure.magnitudes()}
        units = {load_unit(figure.unit) for figure in figures} - {""}
        on_a_shaft = inquiry.product == "rolling bearing"
        return cls(sizes, numbers - {0}, units, not (on_a_shaft or has_boom), on_a_shaft)

    def holds(self, figure: Figure, *groups: str) -> bool:
        return any(
            abs(size - own) <= SAME_LOAD * own
            for group in groups
            for size in figure.sizes("moment" if group in ("moment", "torque") else "force")
            for own in self.sizes[group]
        )

    def is_a_thousand_times(self, weight: Figure) -> bool:
        return 900 < max(self.sizes["axial"]) / (weight.size("force") or math.inf) < 1100

    def is_exceeded(self, figure: Figure, group: str) -> bool:
        size = figure.size("moment" if group == "moment" else "force")
        return size > max(self.sizes[group]) and not self.holds(figure, group)
