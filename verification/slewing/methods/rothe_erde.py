"""rothe erde's method: read-off loads under the static and the life curve."""

from collections.abc import Callable

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.bearing_group import BearingGroup
from verification.calculation.findings import Findings
from verification.calculation.formula import Array, Formula, Term, given
from verification.calculation.load_set import LoadSet
from verification.model.inquiry import Inquiry
from verification.model.publications import ROTHE_ERDE
from verification.model.text import Note, text
from verification.slewing.checks import drive, raceway
from verification.slewing.checks.life import Fatigue, full_load_factor
from verification.slewing.limit_curves import has_curve
from verification.slewing.loaded_rings import LoadedRings
from verification.slewing.methods.slewing_ring import MakersRules, findings
from verification.slewing.series import series_is

_STATIC = f"{ROTHE_ERDE}, Static load capacity"
_PERIOD = f"{ROTHE_ERDE}, Utilization period"
_FRICTION = f"{ROTHE_ERDE}, Calculation of the friction moment"
# The catalogue does not say which radial load on Series 19 is too small to matter. These are our figures.
_NEGLIGIBLE_RADIAL_SHARE = 0.1
_NEGLIGIBLE_ROW_SHARE = 1 / 3
_SCATTER = 1.25
_CURVE_REVOLUTIONS = 30_000

_AXIAL_I = Formula(
    "F_I = (abs(F_a) + k_R * F_r) * f", text("Read-off axial load, combination I"), "N", _STATIC, "axial_I"
)
_MOMENT_I = Formula("M_I = M_k * f", text("Read-off moment, combination I"), "Nm", _STATIC, "moment_I")
_AXIAL_II = Formula(
    "F_II = (1.225 * abs(F_a) + 2.676 * F_r) * f",
    text("Read-off axial load, combination II"),
    "N",
    _STATIC,
    "axial_II",
)
_MOMENT_II = Formula(
    "M_II = 1.225 * M_k * f", text("Read-off moment, combination II"), "Nm", _STATIC, "moment_II"
)
_EITHER = Formula("u = min(u_I, u_II)", text("Share of the static capacity, better combination"), "", _STATIC)

_LIFE_AXIAL = Formula(
    "F_L = abs(F_a) * f_Lreq", text("Read-off axial load for life"), "N", _PERIOD, "read_off_axial"
)
_LIFE_MOMENT = Formula(
    "M_L = M_k * f_Lreq", text("Read-off moment for life"), "Nm", _PERIOD, "read_off_moment"
)
_REQUIRED_LIFE = Formula("G_req = G_c * f_Lreq**p", text("Required life"), "rev", _PERIOD, "required_life")

_FRICTION_MOMENT = Formula(
    "M_r = mu / 2 * (c_M * M_k + abs(F_a) * D_L + c_r * F_r * D_L)",
    text("Starting friction torque"),
    "Nm",
    _FRICTION,
    "starting_torque",
)
_LEAST_FRICTION = Formula(
    "M_rmin = 0.75 * M_r", text("Friction torque, low end"), "Nm", _FRICTION, "friction_low"
)
_MOST_FRICTION = Formula(
    "M_rmax = 1.25 * M_r", text("Friction torque, high end"), "Nm", _FRICTION, "friction_high"
)


def assess(group: BearingGroup, loads: LoadSet, inquiry: Inquiry) -> Findings:
    loaded = drive.with_gear_force(LoadedRings(group, loads, inquiry), _friction)
    raceways, read_off = _static_capacity(loaded)
    rules = MakersRules(
        ROTHE_ERDE,
        [*raceways, *raceway.retaining_race(loaded), *raceway.radial_race(loaded)],
        read_off=read_off,
        friction=_friction(loaded),
        prints_speed_limit=False,
        full_load_life=_utilisation_period,
        notes=lambda ring: _notes(loaded, ring),
    )
    return findings(loaded, rules)


def _static_capacity(loaded: LoadedRings) -> tuple[list[Assessment], Callable[[], tuple[Array, Array]]]:
    """Either combination may hold. Rings with a radial row have one, which leaves the radial load out."""
    loads, factor = loaded.loads, loaded.factor
    axial_i = _AXIAL_I(F_a=loads.axial, k_R=loaded.radial_factor, F_r=loads.radial, f=factor)
    moment_i = _MOMENT_I(M_k=loads.moment, f=factor)
    axial_ii = _AXIAL_II(F_a=loads.axial, F_r=loads.radial, f=factor)
    moment_ii = _MOMENT_II(M_k=loads.moment, f=factor)
    first = raceway.share_of_capacity(loaded, axial_i, moment_i, "u_I")
    second = raceway.share_of_capacity(loaded, axial_ii, moment_ii, "u_II")

    def better_combination() -> tuple[Array, Array]:
        second_is_better = (second.term.value < first.term.value) & ~loaded.multi_row
        return (
            np.where(second_is_better, axial_ii.value, axial_i.value),
            np.where(second_is_better, moment_ii.value, moment_i.value),
        )

    def read_off() -> list[Term]:
        axial, moment = better_combination()
        return [
            given("F_ro", text("Read-off axial load"), axial, "N", key="read_off_axial"),
            given("M_ro", text("Read-off moment"), moment, "Nm", key="read_off_moment"),
        ]

    no_radial_rule = loaded.group.is_in("family", "two-row ball") & (loads.radial_N > 0)
    caveats = [
        _radial_load_to_examine(loaded),
        raceway.unrated_caveat(first.term.value),
        raceway.suspended_caveat(loaded),
        Caveat("review", no_radial_rule, text("The maker prints no rule for a radial load on this design.")),
    ]
    forms = [
        (
            ~loaded.multi_row,
            _EITHER(u_I=first.term, u_II=second.term),
            np.minimum(first.at_high, second.at_high),
        ),
        (loaded.multi_row, first.term, first.at_high),
    ]
    assessments = [
        Assessment(
            "raceway",
            raceway.TITLE,
            _STATIC,
            share,
            raceway.WHOLE_CAPACITY,
            at_high,
            first.basis,
            applies,
            caveats,
            read_off,
        )
        for applies, share, at_high in forms
        if applies.any()
    ]
    return assessments, better_combination


def _radial_load_to_examine(loaded: LoadedRings) -> Caveat:
    loads, row = loaded.loads, loaded.group.rating("static_radial_N", "low")
    against_thrust = raceway.radial_exceeds(loaded, _NEGLIGIBLE_RADIAL_SHARE)
    against_row = np.round(loads.radial_N * loaded.factor.value - _NEGLIGIBLE_ROW_SHARE * row, 6) > 0
    reason = text(
        "rothe erde must examine the radial load in this series: it exceeds 10 % of the thrust, or a third "
        "of the radial row's rating."
    )
    return Caveat(
        "review", loaded.group.is_in("family", "three-row roller") & (against_thrust | against_row), reason
    )


def _utilisation_period(fatigue: Fatigue) -> Assessment | None:
    loaded = fatigue.loaded
    if (tabled := full_load_factor(loaded)) is None:
        return None
    factor = given("f_Lreq", text("Life factor of the application"), tabled, key="life_factor")
    revolutions = given("G_c", text("Revolutions on the life curve"), _CURVE_REVOLUTIONS, "rev")
    return fatigue.in_each_working_case(
        _REQUIRED_LIFE(G_c=revolutions, f_Lreq=factor, p=fatigue.exponent),
        _PERIOD,
        applies=~series_is(loaded.group, "factored", "no"),
        details=[
            _LIFE_AXIAL(F_a=loaded.loads.axial, f_Lreq=factor),
            _LIFE_MOMENT(M_k=loaded.loads.moment, f_Lreq=factor),
        ],
    )


def _friction(loaded: LoadedRings) -> drive.Friction:
    loads, rollers = loaded.loads, loaded.group.is_in("has_rollers", True)
    torque = _FRICTION_MOMENT(
        mu=drive.friction_coefficient(loaded),
        c_M=given("c_M", text("Friction factor of the moment"), np.where(rollers, 4.1, 4.4)),
        c_r=given("c_r", text("Friction factor of the radial load"), np.where(rollers, 2.05, 3.81)),
        M_k=loads.moment,
        F_a=loads.axial,
        F_r=loads.radial,
        D_L=loaded.diameter,
    )
    factor = given("f_T", text("Torque factor"), max(loaded.inquiry.drive.torque_factor or 0, _SCATTER))
    return drive.Friction(
        torque, factor, _FRICTION, lambda: [_LEAST_FRICTION(M_r=torque), _MOST_FRICTION(M_r=torque)]
    )


def _notes(loaded: LoadedRings, ring: int) -> list[Note]:
    notes = [] if has_curve(loaded.group, "static") else [raceway.STRAIGHT_LINE]
    if loaded.multi_row[ring, 0] and loaded.loads.has_radial_load:
        apart = text("rothe erde examines the radial row of this series itself: send it the radial loads.")
        notes.append(Note(kind="info", text=apart))
    return notes
