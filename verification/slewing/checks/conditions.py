"""What lies outside a maker's method, and so needs the maker's word."""

from collections.abc import Sequence

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.formula import Mask
from verification.model.text import Text, text
from verification.slewing.checks.gear import geared
from verification.slewing.loaded_rings import LoadedRings
from verification.slewing.series import series_is, series_number

# A machine parked on a slope still has a vertical axis in the catalogues' sense; a tilted one does not.
_STEEPEST_SLOPE_DEG = 10


def outside_its_duty(loaded: LoadedRings) -> Mask:
    """Light rings in a duty that their maker does not intend them for."""
    return series_is(loaded.group, "duty", "light") & (not loaded.application.light_duty)


def lacks_needed_gear(loaded: LoadedRings) -> Mask:
    inquiry, drive, loads = loaded.inquiry, loaded.inquiry.drive, loaded.loads
    pinion = (drive.pinion_teeth, drive.rated_torque_Nm, drive.stall_torque_Nm, drive.shock_torque_Nm)
    of_gear = (*pinion, drive.max_ring_torque_Nm, drive.count > 1, drive.add_gear_force)
    # A torque alone may also come from a belt, a lever or a hand, if the inquiry says so.
    driven_otherwise = inquiry.requirements.gear == "none" or inquiry.conditions.manual_rotation
    torque = loads.states_torque and (loads.torque_Nm > 0).any() and not driven_otherwise
    tooth_force = loads.states_tooth_force and (loads.tooth_force_N > 0).any()
    return ~geared(loaded) & bool(any(of_gear) or torque or tooth_force)


def turns_without_life(loaded: LoadedRings) -> bool:
    """Continuously, and the inquiry requires no life of its own."""
    asked = loaded.inquiry.requirements
    return loaded.continuous and not (asked.life_rev or asked.life_h)


def assess(loaded: LoadedRings, source: str, makers_own: Sequence[Caveat]) -> Assessment:
    conditions, asked, application = (
        loaded.inquiry.conditions,
        loaded.inquiry.requirements,
        loaded.application,
    )
    temperatures = [
        t for t in (conditions.min_temperature_degC, conditions.max_temperature_degC) if t is not None
    ]
    # Rounded, so that a limit typed in °F is still met in °C.
    out_of_range = bool(temperatures) and (
        (round(min(temperatures), 3) < series_number(loaded.group, "min_temperature_degC"))
        | (round(max(temperatures), 3) > series_number(loaded.group, "max_temperature_degC"))
    )
    reasons: list[tuple[Mask | bool, Text]] = [
        (
            conditions.axis != "vertical" or conditions.slope_deg > _STEEPEST_SLOPE_DEG,
            text("The axis is not vertical, as the maker's method presumes: ask the maker."),
        ),
        (out_of_range, text("The temperature is outside the range of the standard design: ask the maker.")),
        (
            asked.bearing_count > 1 or asked.clearance != "normal",
            text("A number of bearings or a clearance class is not considered for a slewing ring."),
        ),
        (outside_its_duty(loaded), text("This light series is not intended for this application.")),
        (
            lacks_needed_gear(loaded),
            text("The inquiry describes a drive or a torque on the ring, but this ring has no gear."),
        ),
        (
            turns_without_life(loaded) and not loaded.customary_life,
            text("The ring turns continuously, so fatigue may govern: give a speed or a required life."),
        ),
        (
            np.isnan(loaded.distribution.value),
            text("The maker's method does not cover this design of ring."),
        ),
        *(
            (True, text("No calculation answers this wish; the maker must confirm it: {wish}", wish=wish))
            for wish in conditions.special
        ),
    ]
    if application.unknown and not asked.service_factor:
        reasons.append((True, application.unknown))
    if application.special_rules:
        reasons.append((True, application.special_rules))
    caveats = [
        *(Caveat("review", where, reason) for where, reason in reasons if where is not False),
        *makers_own,
    ]
    return Assessment(
        "conditions", text("Operating conditions"), source, caveats=caveats, per_load_case=False
    )
