"""The checks that every maker's slewing ring gets, around the parts that are the maker's own."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from verification.calculation.assessment import Assessment, Caveat, as_mask
from verification.calculation.findings import Findings
from verification.calculation.formula import Array, Mask, Term, highest
from verification.model.text import Note
from verification.slewing.checks import bolted_joint, bolts, conditions, drive, gear, speed
from verification.slewing.checks.life import SHORT_OF_FULL_LOAD_LIFE, Fatigue
from verification.slewing.facts import OF_SLEWING_RINGS
from verification.slewing.load_diagram import raceway_lines
from verification.slewing.loaded_rings import LoadedRings


class MakersRules(NamedTuple):
    publication: str
    # The first is `raceway`.
    raceways: Sequence[Assessment]
    read_off: Callable[[], tuple[Array, Array]]
    friction: drive.Friction
    # A moment rating above what the axial rating implies earns nothing, as in Rotek's equivalent thrust.
    by_thrust_alone: bool = False
    bolts_by_chart: bool = True
    # Takes the place of Rotek's chart and of Kaydon's formula.
    own_bolt_check: Callable[[LoadedRings], Assessment] | None = None
    shock_share: float = 1.0
    prints_speed_limit: bool = True
    # Applies when the inquiry requires no life of its own.
    full_load_life: Callable[[Fatigue], Assessment | None] = lambda _: None
    further_gear_checks: Callable[[Term], Sequence[Assessment]] = lambda _: ()
    conditions: Sequence[Caveat] = ()
    proposable: Mask | bool = True
    notes: Callable[[int], Sequence[Note]] = lambda _: ()


def findings(loaded: LoadedRings, rules: MakersRules) -> Findings:
    torque = drive.design_torque(loaded, rules.friction)
    tooth = drive.tooth_load(loaded, torque)
    fatigue = Fatigue(loaded)
    chart = rules.bolts_by_chart and not rules.own_bolt_check
    bolt_check = rules.own_bolt_check or (bolts.by_chart if chart else bolts.by_proof_load)
    assessments = [
        *rules.raceways,
        bolt_check(loaded),
        *bolted_joint.assess(loaded),
        drive.torque_check(loaded, rules.friction, torque, tooth),
        *gear.assess(loaded, torque, tooth, rules.publication, rules.shock_share),
        *rules.further_gear_checks(tooth),
        speed.assess(loaded, rules.publication, printed=rules.prints_speed_limit),
        *_life_checks(fatigue, rules),
        conditions.assess(loaded, rules.publication, rules.conditions),
    ]
    # A ring without a rating is REVIEW under any load, so the lightest of them would always be proposed.
    rated = highest(~np.isnan(rules.raceways[0].utilisation))
    return Findings(
        assessments,
        facts=OF_SLEWING_RINGS,
        service_factor=loaded.required_factor,
        notes=lambda ring: [
            *loaded.factor_notes(ring),
            *rules.notes(ring),
            *bolts.notes(loaded, ring, chart=chart),
            *drive.notes(loaded, ring, rules.friction),
            *fatigue.notes(ring),
        ],
        diagram=lambda ring: [
            *raceway_lines(loaded, ring, rules.raceways, by_thrust_alone=rules.by_thrust_alone),
            *bolts.limit_line(loaded, ring, bolt_check),
        ],
        read_off=rules.read_off,
        life=fatigue.summary,
        damage=lambda: fatigue.damage,
        provisions=lambda ring: [*bolted_joint.provisions(loaded, ring), *gear.provisions(loaded, ring)],
        proposable=rated
        & rules.proposable
        & ~conditions.outside_its_duty(loaded)
        & (~conditions.lacks_needed_gear(loaded) | (loaded.inquiry.requirements.gear == "none")),
        precedence=lambda: fatigue.short_of_full_load_life,
        against_precedence=SHORT_OF_FULL_LOAD_LIFE,
    )


def _life_checks(fatigue: Fatigue, rules: MakersRules) -> list[Assessment]:
    customary = fatigue.loaded.customary_life
    full_load = None if fatigue.required and not customary else rules.full_load_life(fatigue)
    if full_load is None:
        return [fatigue.under_duty_cycle()]
    elsewhere = ~highest(as_mask(full_load.applies))
    beside_it = [fatigue.under_duty_cycle(~elsewhere, "customary_life")] if customary else []
    return [full_load, fatigue.under_duty_cycle(elsewhere), *beside_it]
