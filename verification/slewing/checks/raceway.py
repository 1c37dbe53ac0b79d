"""Static capacity of the raceways, in the forms that the makers' methods share."""

from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.bearing_group import BandEnd, BearingGroup, once_a_group
from verification.calculation.formula import Array, Formula, Mask, Term, given
from verification.model.bearing import Basis, Bearing, RatingName
from verification.model.publications import ROTEK
from verification.model.result import LimitCurve, LimitName, Point
from verification.model.text import Note, Text, text
from verification.model.units import Unit
from verification.slewing.limit_curves import has_curve, radial_utilisation
from verification.slewing.loaded_rings import (
    LoadedRings,
    distribution_factor,
    has_retaining_row,
    raceway_diameter,
)

TITLE = text("Raceway")
_CAPACITY = f"{ROTEK}, Raceway Capacity"
_CURVE = "Limit curve, as imported"
_SHARE = text("Share of the static capacity")
WHOLE_CAPACITY = given("u_max", text("Limit"), 1)

_RATINGS: dict[RatingName, tuple[str, Text, Unit]] = {
    "static_axial_N": ("A_0", text("Static axial rating"), "N"),
    "static_moment_Nm": ("M_0", text("Static moment rating"), "Nm"),
    "static_radial_N": ("R_0", text("Static radial rating"), "N"),
    "dynamic_axial_N": ("C_a", text("Dynamic axial rating"), "N"),
}

_READ_OFF_AXIAL = Formula(
    "F_ro = f * (abs(F_a) + k_R * F_r)", text("Read-off axial load"), "N", _CAPACITY, "read_off_axial"
)
_READ_OFF_MOMENT = Formula("M_ro = f * M_k", text("Read-off moment"), "Nm", _CAPACITY, "read_off_moment")
_ON_LINE = Formula("u = F / A_0 + M / M_0", _SHARE, "", f"{_CAPACITY} as a straight line between two ratings")
_ON_CURVE = Formula("u = (F + M / D_L) / (F_c + M_c / D_L)", _SHARE, "", _CURVE)
_RETAINING_MOMENT = Formula(
    "EML = M_k - F_a * D_L / k",
    text("Equivalent moment on the retaining row"),
    "Nm",
    _CAPACITY,
    "equivalent_moment",
)
_REQUIRED_MOMENT = Formula("M_req = f * EML", text("Required moment rating"), "Nm", _CAPACITY)
_RETAINING_FACTOR = Formula(
    "RWSF_ret = M_0 / max(EML, 0)", text("Service factor reached"), "", _CAPACITY, "service_factor"
)
_REQUIRED_RADIAL = Formula("R_req = f * F_r", text("Required radial rating"), "N", _CAPACITY)
_RADIAL_FACTOR = Formula(
    "RWSF_rad = R_0 / F_r", text("Service factor reached"), "", _CAPACITY, "service_factor"
)

_SUSPENDED = text(
    "The load is suspended. The limits of raceways and bolts hold for a load that rests on the ring: "
    "ask the maker."
)
_UNRATED = text(
    "No rating is printed for this ring and none can be estimated: read it off the maker's curve."
)
STRAIGHT_LINE = Note(
    kind="assumption",
    text=text(
        "The maker's limit curve is taken as a straight line from the moment rating to the axial rating."
    ),
)


def rating(group: BearingGroup, name: RatingName, end: BandEnd = "low") -> Term:
    return _rating(group, name, end)


@once_a_group
def _rating(group: BearingGroup, name: RatingName, end: BandEnd) -> Term:
    symbol, label, unit = _RATINGS[name]
    estimated = group.basis(name) == "estimated"
    key = name.rsplit("_", 1)[0] + "_rating"
    return given(symbol, label, group.rating(name, end), unit, key=key, estimated=estimated)


def suspended_caveat(loaded: LoadedRings) -> Caveat:
    return Caveat("review", loaded.suspended, _SUSPENDED)


def unrated_caveat(share: Array) -> Caveat:
    return Caveat("missing", np.isnan(share), _UNRATED)


def read_off_loads(loaded: LoadedRings, radial_factor: Term) -> tuple[Term, Term]:
    """The axial load, with the radial load turned into thrust, and the moment: both factored."""
    axial = _READ_OFF_AXIAL(
        f=loaded.factor, F_a=loaded.loads.axial, k_R=radial_factor, F_r=loaded.loads.radial
    )
    return axial, _READ_OFF_MOMENT(f=loaded.factor, M_k=loaded.loads.moment)


class Share(NamedTuple):
    """The share of a ring's static capacity that a read-off load takes."""

    term: Term
    at_high: Array
    basis: Basis | NDArray[Any]


def share_of_capacity(loaded: LoadedRings, axial: Term, moment: Term, symbol: str = "u") -> Share:
    """Against the user's curve, else against a straight line between the axial and the moment rating."""
    group = loaded.group
    if has_curve(group, "static"):
        low, high = radial_utilisation(group, "static", axial.value, moment.value)
        with np.errstate(all="ignore"):
            curve_axial = np.where(low == 0, group.column("curve end", _last_axial), axial.value / low)
            curve_moment = np.where(low == 0, 0, moment.value / low)
        term = _ON_CURVE(
            F=axial,
            M=moment,
            D_L=loaded.diameter,
            F_c=given("F_c", text("Axial load on the curve, in the same direction"), curve_axial, "N"),
            M_c=given("M_c", text("Moment on the curve, in the same direction"), curve_moment, "Nm"),
        )
        return Share(term.named(symbol), high, "user")

    def on_line(end: BandEnd) -> Term:
        return _ON_LINE(
            F=axial, M=moment, A_0=rating(group, "static_axial_N", end), M_0=moment_end(group, end)
        )

    basis = group.basis("static_axial_N", "static_moment_Nm")
    return Share(on_line("low").named(symbol), on_line("high").value, basis)


def under_the_curve(
    loaded: LoadedRings, axial: Term, moment: Term, source: str, *caveats: Caveat
) -> Assessment:
    """The `raceway` check of a maker who has one read-off load put under its curve."""
    share = share_of_capacity(loaded, axial, moment)
    return Assessment(
        "raceway",
        TITLE,
        source,
        share.term,
        WHOLE_CAPACITY,
        at_high=share.at_high,
        basis=share.basis,
        caveats=[unrated_caveat(share.term.value), suspended_caveat(loaded), *caveats],
    )


def radial_exceeds(loaded: LoadedRings, share: float) -> Mask:
    """Where the radial load is more than this share of the axial load."""
    exceeds: Mask = (loaded.loads.radial_N - share * np.abs(loaded.loads.axial_N)).round(6) > 0
    return exceeds


def _last_axial(ring: Bearing) -> float:
    return ring.curves["static"].points[-1][0]


def thrust_row_moment(group: BearingGroup, end: BandEnd) -> Array:
    """The moment that loads the thrust row's worst element as much as the axial rating does."""
    return (
        group.rating("static_axial_N", end) * raceway_diameter(group).value / distribution_factor(group).value
    )


@once_a_group
def moment_end(group: BearingGroup, end: BandEnd) -> Term:
    """Where the main raceway's line meets the moment axis."""
    printed = rating(group, "static_moment_Nm", end)
    derived = has_retaining_row(group) | np.isnan(printed.value)
    moment = np.where(derived, thrust_row_moment(group, end), printed.value)
    label = text("Moment rating of the main raceway")
    return given("M_0", label, moment, "Nm", key=printed.key, estimated=derived | printed.estimated)


def retaining_race(loaded: LoadedRings) -> list[Assessment]:
    """A resting load relieves the retaining row and a suspended one adds to it. A curve covers both rows."""
    if has_curve(loaded.group, "static") or not loaded.multi_row.any():
        return []
    loads, low = loaded.loads, rating(loaded.group, "static_moment_Nm")
    moment = _RETAINING_MOMENT(M_k=loads.moment, F_a=loads.axial, D_L=loaded.diameter, k=loaded.distribution)
    required = _REQUIRED_MOMENT(f=loaded.factor, EML=moment)
    retaining = Assessment(
        "retaining_race",
        text("Retaining race"),
        _CAPACITY,
        required,
        low,
        at_high=required.value / loaded.group.rating("static_moment_Nm", "high"),
        basis=loaded.group.basis("static_moment_Nm"),
        applies=loaded.multi_row,
        caveats=[suspended_caveat(loaded)],
        details=lambda: [_RETAINING_FACTOR(M_0=low, EML=moment)],
    )
    return [retaining]


@once_a_group
def _with_radial_race(group: BearingGroup) -> Mask | None:
    rings: Mask = ~np.isnan(group.rating("static_radial_N", "low")) | group.is_in(
        "family", "three-row roller"
    )
    return rings if rings.any() else None


def radial_race(loaded: LoadedRings) -> list[Assessment]:
    """For rings with a radial row, and any other with a radial rating."""
    if (applies := _with_radial_race(loaded.group)) is None:
        return []
    low = rating(loaded.group, "static_radial_N")
    unrated = np.isnan(low.value)
    required = _REQUIRED_RADIAL(f=loaded.factor, F_r=loaded.loads.radial)
    under_load = loaded.loads.radial_N > 0
    radial = Assessment(
        "radial_race",
        text("Radial race"),
        _CAPACITY,
        required,
        low,
        at_high=required.value / loaded.group.rating("static_radial_N", "high"),
        basis=loaded.group.basis("static_radial_N"),
        applies=applies,
        caveats=[
            Caveat(
                "missing",
                unrated & under_load,
                text("The radial row has no rating: the maker must check it."),
            ),
            Caveat("skip", unrated & ~under_load, text("There is no radial load.")),
        ],
        details=lambda: [_RADIAL_FACTOR(R_0=low, F_r=loaded.loads.radial)],
    )
    return [radial]


def banded(line: LimitName, basis: Basis, low: tuple[Point, ...], high: tuple[Point, ...]) -> LimitCurve:
    pairs = zip(chain(*low), chain(*high), strict=True)
    alike = all(first == second or abs(second - first) <= 1e-8 + 1e-9 * abs(first) for first, second in pairs)
    return LimitCurve(id=line, basis=basis, low=low, high=() if alike else high)
