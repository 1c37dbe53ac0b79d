"""The raceway lines of the load diagram: one for each check, where that check reaches 100 %."""

from collections.abc import Callable, Sequence

import numpy as np

from verification.calculation.assessment import Assessment, as_mask
from verification.calculation.bearing_group import BandEnd
from verification.model.bearing import Basis
from verification.model.result import LimitCurve, LimitName, Point
from verification.slewing.checks.raceway import banded, moment_end
from verification.slewing.limit_curves import closed_and_continued
from verification.slewing.loaded_rings import LoadedRings


def raceway_lines(
    loaded: LoadedRings, ring: int, checks: Sequence[Assessment], *, by_thrust_alone: bool
) -> list[LimitCurve]:
    """For each case's read-off load. `by_thrust_alone`: the main check knows only the axial rating."""
    group, bearing = loaded.group, loaded.group.bearings[ring]
    if "static" in bearing.curves:
        closed, continued = closed_and_continued(bearing, "static")
        return [
            LimitCurve(id="raceway", basis="user", low=closed, high=() if closed == continued else continued)
        ]
    lever = loaded.diameter.at(ring, 0) / loaded.distribution.at(ring, 0)
    if "static_axial_N" not in bearing.ratings or np.isnan(lever):
        return []

    def axial(end: BandEnd) -> float:
        return float(group.rating("static_axial_N", end)[ring, 0])

    def moment(end: BandEnd) -> float:
        return float(group.rating("static_moment_Nm", end)[ring, 0])

    def main(end: BandEnd) -> tuple[Point, ...]:
        top = axial(end) * lever if by_thrust_alone else moment_end(loaded.group, end).at(ring, 0)
        return (0, top), (axial(end), 0)

    def moment_rating(end: BandEnd) -> tuple[Point, ...]:
        return (0, moment(end)), (axial(end), 0 if end == "low" else moment(end))

    def retaining(end: BandEnd) -> tuple[Point, ...]:
        return (0, moment(end)), (axial("high"), moment(end) + axial("high") * lever)

    def hanging(end: BandEnd) -> tuple[Point, ...]:
        return (0, moment(end)), (moment(end) / lever, 0)

    basis: dict[str, Basis] = {
        check.id: check.basis_at(ring) or "estimated"
        for check in checks
        if np.broadcast_to(as_mask(check.applies).any(axis=1), len(group.bearings))[ring]
    }
    pulls, rated = loaded.loads.axial_N < 0, "static_moment_Nm" in bearing.ratings
    lines: list[tuple[LimitName, str, Callable[[BandEnd], tuple[Point, ...]], bool]] = [
        ("raceway", "raceway", main, True),
        ("moment_rating", "moment_rating", moment_rating, rated),
        ("retaining_race", "retaining_race", retaining, rated and not pulls.all()),
        ("retaining_race_suspended", "retaining_race", hanging, rated and bool(pulls.any())),
    ]
    return [
        banded(name, basis[check], line("low"), line("high"))
        for name, check, line, drawn in lines
        if drawn and check in basis
    ]
