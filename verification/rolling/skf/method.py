"""The checks of SKF's rolling bearings, and the order in which they are proposed."""

from collections.abc import Sequence
from functools import cache, reduce

import numpy as np

from verification.calculation.assessment import Assessment, Caveat, as_mask
from verification.calculation.bearing_group import BearingGroup
from verification.calculation.findings import Findings
from verification.calculation.formula import Array, Mask, element
from verification.calculation.load_set import LoadSet
from verification.model.inquiry import Inquiry
from verification.model.text import Note, text
from verification.rolling.facts import OF_ROLLING_BEARINGS
from verification.rolling.required_life import RequiredLife
from verification.rolling.skf import life, load_limits, running
from verification.rolling.skf.advice import Advice
from verification.rolling.skf.design import Design
from verification.rolling.skf.grease import GreaseDuty
from verification.rolling.skf.life import Fatigue
from verification.rolling.skf.loads import BearingLoads
from verification.rolling.skf.lubrication import REFERENCE_DEGC, running_temperature
from verification.rolling.skf.preference import precedence

_TITLES = {
    "life": text("Fatigue life"),
    "static_safety": text("Static safety"),
    "axial_load": text("Permissible axial load"),
    "minimum_load": text("Minimum load"),
}
_INDUCED_FORCE = text(
    "The bearing holds under the axial load as given, but not if the opposite bearing induces as much again "
    "as this one. What is the radial load on the opposite bearing?"
)
_GREASE_LASTS = text(
    "The bearing's own grease is taken to last the required life, which is not checked: see SKF's diagram "
    "of grease life."
)
_GREASE_LIFE = text(
    "At this temperature the bearing's own grease may not last the required life. Ask the maker for its "
    "life, or for a high-temperature grease."
)


class _Shaft:
    """One group's bearings at each end of the shaft whose loads are given."""

    def __init__(self, group: BearingGroup, loads: LoadSet, inquiry: Inquiry, required: RequiredLife) -> None:
        self.design = Design(group, inquiry)
        self.ends = BearingLoads.of_each_end(self.design, loads, inquiry)
        self.fatigues = [Fatigue(end, loads, inquiry, required) for end in self.ends]

    def shortest_lived(self) -> Fatigue:
        """Of a single bearing."""
        return min(self.fatigues, key=lambda fatigue: fatigue.revolutions.item())

    @property
    def damage(self) -> Array:
        first, last = self.fatigues[0], self.fatigues[-1]
        return (
            first.damage
            if last is first
            else np.where(last.revolutions < first.revolutions, last.damage, first.damage)
        )


def assess(group: BearingGroup, loads: LoadSet, inquiry: Inquiry) -> Findings:
    required = RequiredLife(loads, inquiry, group.tables, life.SOURCE)
    shaft = _Shaft(group, loads, inquiry, required)

    @cache
    def alone(row: int) -> _Shaft:
        return shaft if len(group.bearings) == 1 else _Shaft(group.only(row), loads, inquiry, required)

    def life_reserves(row: int, cases: Sequence[int]) -> Array:
        return reduce(np.minimum, (fatigue.reserves(cases) for fatigue in alone(row).fatigues))

    def notes(row: int) -> list[Note]:
        unshown = not hot and element(as_mask(grease_in_doubt), row, 0)
        of_grease = [Note(kind="assumption", text=_GREASE_LASTS)] if unshown else []
        return [*required.notes, *Advice(alone(row).ends, loads, inquiry).notes(), *of_grease]

    grease_in_doubt = _grease_in_doubt(shaft, loads, inquiry, required)
    hot = running_temperature(inquiry.conditions) > REFERENCE_DEGC
    more = [
        *_induced_force(shaft, loads, inquiry, required),
        Caveat("review", hot and grease_in_doubt, _GREASE_LIFE),
    ]
    return Findings(
        assessments=[
            *_load_checks(shaft, loads, inquiry),
            running.speed(shaft.design, loads, inquiry),
            running.conditions(shaft.ends, loads, inquiry, more),
        ],
        facts=OF_ROLLING_BEARINGS,
        service_factor=np.full((len(group.bearings), 1), inquiry.requirements.service_factor or 1.0),
        notes=notes,
        life=lambda row: alone(row).shortest_lived().life(0),
        life_reserves=life_reserves,
        damage=lambda: shaft.damage,
        provisions=lambda row: Advice(alone(row).ends, loads, inquiry).provisions(),
        precedence=lambda: precedence(shaft.design, loads, inquiry),
        against_precedence=text("Another type or design is more usual for this duty."),
    )


def _load_checks(shaft: _Shaft, loads: LoadSet, inquiry: Inquiry) -> list[Assessment]:
    checks: list[Assessment | None] = []
    for opposite, (end, fatigue) in enumerate(zip(shaft.ends, shaft.fatigues, strict=True)):
        named = {
            name: (f"{name}_opposite", text("{check}, opposite bearing", check=title))
            if opposite
            else (name, title)
            for name, title in _TITLES.items()
        }
        checks += [
            fatigue.assessment(*named["life"]),
            load_limits.static_safety(end, inquiry, *named["static_safety"]),
            load_limits.axial_load(end, loads, inquiry, *named["axial_load"]),
            load_limits.minimum_load(end, loads, inquiry, *named["minimum_load"]),
        ]
    return [check for check in checks if check]


def _induced_force(shaft: _Shaft, loads: LoadSet, inquiry: Inquiry, required: RequiredLife) -> list[Caveat]:
    """The worse reading of an axial load on a bearing whose opposite is not described."""
    design, stated = shaft.design, shaft.ends[0]
    if design.both_ends or not design.needs_opposite:
        return []

    def exceeds(acting: BearingLoads, fatigue: Fatigue) -> Array:
        static = load_limits.required_static_rating(acting, inquiry).value / design.static_rating.value
        highest: Array = np.fmax(static.max(axis=1, keepdims=True), fatigue.utilisation)
        return highest.round(9)

    worse = stated.against_its_equal()
    only_then = (exceeds(worse, Fatigue(worse, loads, inquiry, required)) > 1) & (
        exceeds(stated, shaft.fatigues[0]) <= 1
    )
    return [Caveat("review", only_then, _INDUCED_FORCE)]


def _grease_in_doubt(shaft: _Shaft, loads: LoadSet, inquiry: Inquiry, required: RequiredLife) -> Mask | bool:
    """Where a capped bearing's own grease is not shown to last the required life."""
    if not (shaft.design.capped and required.turns):
        return False
    hours = required.in_hours(required.revolutions).value
    return ~(GreaseDuty.of(shaft.ends, loads, inquiry.conditions).least_life_h >= hours)
