"""An inquiry's load cases and spectrum as one load set, with the duty cycle that weighs them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from verification.calculation.formula import Array, Mask, Term, steps_of
from verification.calculation.load_set import LoadSet
from verification.loads.machine_loads import ResolvedCase, resolve_cases, side_force, side_force_notes
from verification.model.inquiry import Conditions, Inquiry, LoadKind
from verification.model.result import Step
from verification.model.text import Note, text


@dataclass(frozen=True)
class Duty:
    """The columns of `loads` are the `cases`, followed by the spectrum's rows."""

    cases: Sequence[ResolvedCase]
    loads: LoadSet
    kinds: Sequence[LoadKind]
    time_share: Array
    notes: Sequence[Note]
    # The checks take the force of slope and braking instead, where that is more.
    stated_radial_N: Array
    side_force: Term | None
    # What `loads.revolutions_per_hour` would be without the cycles an hour.
    revolutions_per_hour_by_speed: float

    def steps_of(self, case: int) -> tuple[Step, ...]:
        """How the loads that are checked follow from what was given."""
        steps = self.cases[case].steps if case < len(self.cases) else ()
        raised = self.loads.radial_N[0, case] > self.stated_radial_N[0, case]
        return (*steps, *steps_of([self.side_force], 0, case)) if self.side_force and raised else steps

    @property
    def spectrum_rows(self) -> int:
        return len(self.loads) - len(self.cases)


def duty_of(inquiry: Inquiry) -> Duty:
    cases, spectrum = resolve_cases(inquiry), inquiry.spectrum
    rows = len(spectrum.axial_N) if spectrum else 0

    def row(name: str, of_cases: Sequence[float | None] | None = None) -> Array:
        stated = of_cases if of_cases is not None else [getattr(case.stated, name) for case in cases]
        if not rows:
            return np.array([stated], dtype=float)
        tail = getattr(spectrum, name, None) or np.full(rows, np.nan)
        return np.concatenate([np.array(stated, dtype=float), tail]).reshape(1, -1)

    kinds = [case.stated.kind for case in cases]
    usual: list[LoadKind] = ["working"]
    kinds += spectrum.kind if spectrum and spectrum.kind else usual * rows
    working = np.array([[kind == "working" for kind in kinds]])
    axial, speed = row("axial_N", [case.axial_N for case in cases]), row("speed_rpm")
    said_still = np.array([[case.stated.rotating is False for case in cases] + [False] * rows])
    rotating = (speed > 0) | (np.isnan(speed) & ~said_still)
    radial = row("radial_N", [case.radial_N for case in cases])
    side = side_force(axial, inquiry.conditions)
    # Single loads are summed with their slope and braking, so only resultants can lack them.
    summed = np.array([[bool(case.stated.loads) for case in cases] + [False] * rows])
    checked_radial = radial if side is None else np.where(summed, radial, np.maximum(radial, side.value))
    notes = side_force_notes(inquiry, raised=bool((checked_radial > radial).any()))
    if inquiry.conditions.mounting == "suspended" and (axial > 0).any():
        axial = -np.abs(axial)
        pulls = text("The ring is suspended, so every axial load is taken as pulling on it.")
        notes.append(Note(kind="assumption", text=pulls))

    time_share = row("time_share")
    shares_given = bool(rows) or bool(_or_zero(time_share).sum())
    time = _time_shares(time_share, working, notes, say_so=shares_given)
    turning_speed = _turning_speeds(speed, rotating, time, inquiry.conditions, notes)
    turns = time * np.where(np.isnan(turning_speed), 1, turning_speed)
    mean_rpm = (time * turning_speed).sum() if shares_given else (turning_speed * (time > 0)).max()
    loads = LoadSet(
        axial_N=axial,
        radial_N=checked_radial,
        moment_Nm=row("moment_Nm", [case.moment_Nm for case in cases]),
        speed_rpm=speed,
        torque_Nm=row("torque_Nm"),
        tooth_force_N=row("tooth_force_N"),
        working=working,
        rotating=rotating,
        revolution_share=turns / (turns.sum() or 1),
        revolutions_per_hour=_revolutions_per_hour(float(mean_rpm), inquiry.conditions, notes),
        shares_given=shares_given,
        stands_at_times=bool(((time_share > 0) & ~rotating).any()),
        back_moment_ratio=_back_moment_ratio(cases),
        opposite_radial_N=row("opposite_radial_N") if inquiry.has_opposite_bearing else None,
    )
    return Duty(cases, loads, kinds, time_share, notes, radial, side, 60 * float(mean_rpm))


def _or_zero(values: Array) -> Array:
    return np.where(np.isnan(values), 0.0, values)


def _time_shares(stated: Array, working: Mask, notes: list[Note], *, say_so: bool) -> Array:
    """Shares that add up to 1. Working cases without one divide the time that is left."""
    shares = _or_zero(stated)
    without_share = working & (np.isnan(stated) | (not shares.any()))
    left = round(1 - shares.sum(), 6)
    if without_share.any() and left > 0:
        shares = shares + without_share * left / without_share.sum()
        if say_so:
            equal = text("Working load cases without a time share divide the remaining time equally.")
            notes.append(Note(kind="assumption", text=equal))
    normalised: Array = shares / (shares.sum() or 1)
    return normalised


def _turning_speeds(
    speed: Array, rotating: Mask, time: Array, conditions: Conditions, notes: list[Note]
) -> Array:
    """Each case's speed for counting revolutions; NaN if the duty cycle has no speed at all."""
    unknown = rotating & np.isnan(speed) & (time > 0)
    fastest = max(_or_zero(speed * (time > 0)).max(), conditions.max_speed_rpm or 0)
    if unknown.any() and fastest:
        assumed = text("For counting revolutions, load cases without a speed take the highest one given.")
        notes.append(Note(kind="assumption", text=assumed))
    return np.where(unknown, fastest or np.nan, _or_zero(speed))


def _revolutions_per_hour(mean_rpm: float, conditions: Conditions, notes: list[Note]) -> float:
    if conditions.slewing_angle_deg and conditions.cycles_per_hour:
        return 2 * conditions.slewing_angle_deg / 360 * conditions.cycles_per_hour
    if conditions.cycles_per_hour and math.isnan(mean_rpm) and conditions.motion != "continuous":
        whole_turns = text(
            "No slewing angle or speed is given, so each cycle is taken as a full turn and back."
        )
        notes.append(Note(kind="assumption", text=whole_turns))
        return 2 * conditions.cycles_per_hour
    return 60 * mean_rpm if mean_rpm > 0 else math.nan


def _back_moment_ratio(cases: Sequence[ResolvedCase]) -> float | None:
    working = [case for case in cases if case.stated.kind == "working"]
    backward = [case.moment_Nm for case in working if case.reversed]
    forward = max((case.moment_Nm for case in working if not case.reversed), default=0)
    return max(backward) / forward if backward and forward else None
