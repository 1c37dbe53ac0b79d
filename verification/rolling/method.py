"""Ordinary rolling bearings, by the textbook's method. See docs/rolling-textbook.md."""

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.bearing_group import BearingGroup
from verification.calculation.findings import Findings
from verification.calculation.formula import Formula, given
from verification.calculation.load_set import LoadSet
from verification.model.bearing import Bearing
from verification.model.inquiry import Inquiry
from verification.model.text import Note, text
from verification.rolling.conditions import NEEDS_OPPOSING_BEARING, conditions, shaft_assumptions
from verification.rolling.facts import OF_ROLLING_BEARINGS
from verification.rolling.life import FatigueLife
from verification.rolling.loads import (
    TEXTBOOK,
    ShaftLoads,
    load_factor,
    static_equivalent_load,
    static_rating,
    type_figure,
)
from verification.rolling.provisions import provisions

_STATIC_SOURCE = "SKF, Static bearing loads (ratings to ISO 76)"
_STATIC_SAFETY = text("Static safety")
_REQUIRED_SAFETY = text("Required static safety")
_SPEED = text("Speed")
_GREASE_LIMIT = text("Speed limit with grease")
_OIL_LIMIT = text("Speed limit with oil")
_NEEDS_OIL = text("The speed is above the limit for grease. Confirm that the bearing is lubricated with oil.")
_NO_SPEED = text("The speed of this load case is not given.")

_SHAFT_ROTATES = text("The inner ring is taken to rotate with the shaft (V = 1).")
_GREASE = text("No lubrication is given, so the speed limit for grease applies.")

_REQUIRED_STATIC_RATING = Formula(
    "C_0req = s_0req * P_0",
    text("Required static load rating"),
    "N",
    _STATIC_SOURCE,
    "required_static_rating",
)
_SAFETY = Formula("s_0 = C_0 / P_0", _STATIC_SAFETY, "", _STATIC_SOURCE, "static_safety")


def assess(group: BearingGroup, loads: LoadSet, inquiry: Inquiry) -> Findings:
    fatigue = FatigueLife(group, loads, inquiry)
    return Findings(
        assessments=[
            fatigue.assessment(),
            _static_safety(group, loads, inquiry),
            _speed(group, loads, inquiry),
            conditions(group, loads, inquiry),
        ],
        facts=OF_ROLLING_BEARINGS,
        service_factor=np.full((len(group.bearings), 1), inquiry.requirements.service_factor or 1.0),
        notes=lambda row: [*fatigue.required.notes, *_notes(group.bearings[row], loads, inquiry)],
        provisions=lambda row: list(provisions(group.bearings[row], inquiry, group.tables)),
        life=fatigue.life,
        damage=lambda: fatigue.damage,
    )


def _static_safety(group: BearingGroup, loads: LoadSet, inquiry: Inquiry) -> Assessment:
    asked = inquiry.requirements.static_safety
    safety = type_figure(group, "static_safety") if asked is None else asked
    required = given(
        "s_0req", _REQUIRED_SAFETY, safety, key="required_static_safety", estimated=asked is None
    )
    load = static_equivalent_load(group, ShaftLoads.of(loads.axial_N, loads.radial_N, load_factor(inquiry)))
    demand = _REQUIRED_STATIC_RATING(s_0req=required, P_0=load)
    rating = static_rating(group)
    return Assessment(
        "static_safety",
        _STATIC_SAFETY,
        _STATIC_SOURCE,
        demand=demand,
        limit=rating,
        at_high=demand.value / group.rating("static_radial_N", "high"),
        basis=group.basis("static_radial_N"),
        details=lambda: [_SAFETY(C_0=rating, P_0=load)],
    )


def _speed(group: BearingGroup, loads: LoadSet, inquiry: Inquiry) -> Assessment:
    """With no lubrication given, a speed that only oil allows gives REVIEW."""
    lubrication, peak = inquiry.conditions.lubrication, inquiry.conditions.max_speed_rpm
    speed = loads.speed_rpm if peak is None else np.fmax(loads.speed_rpm, peak)
    grease, oil = group.number("grease_speed_rpm"), group.number("oil_speed_rpm")
    label, limit = (_OIL_LIMIT, oil) if lubrication == "oil" else (_GREASE_LIMIT, grease)
    at_best = np.fmax(grease, oil) if lubrication is None else limit
    return Assessment(
        "speed",
        _SPEED,
        f"{TEXTBOOK}, Tables 3 to 5",
        demand=given("n", _SPEED, speed, "rpm", key="speed"),
        limit=given("n_lim", label, limit, "rpm", key="speed_limit"),
        at_high=speed / at_best,
        basis=group.basis("dynamic_radial_N"),
        applies=loads.rotating | (speed > 0),
        caveats=[
            Caveat("missing", np.isnan(speed) & loads.working, _NO_SPEED),
            Caveat("skip", np.isnan(speed) & ~loads.working, _NO_SPEED),
            Caveat("review", (speed > limit) & (speed <= at_best), _NEEDS_OIL),
        ],
    )


def _notes(bearing: Bearing, loads: LoadSet, inquiry: Inquiry) -> list[Note]:
    duty = inquiry.conditions
    assumptions = [
        *([_SHAFT_ROTATES] if duty.rotating_ring is None else []),
        *([_GREASE] if duty.lubrication is None else []),
        *shaft_assumptions(loads, inquiry),
        *([NEEDS_OPPOSING_BEARING] if bearing.family == "angular contact ball" else []),
    ]
    return [Note(kind="assumption", text=assumption) for assumption in assumptions]
