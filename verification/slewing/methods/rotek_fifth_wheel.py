"""Rotek Series 1000: fifth wheels, rated for the weight on a steered axle."""

from dataclasses import replace

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.formula import Formula, Mask, given
from verification.model.publications import ROTEK
from verification.model.text import text
from verification.model.units import GRAVITY_M_S2, M_PER_FOOT
from verification.slewing.checks import raceway
from verification.slewing.loaded_rings import LoadedRings
from verification.slewing.series import series_is, series_number

_SERIES_1000 = f"{ROTEK}, Series 1000"
# Printed for turntables turned by hand, and taken for every use off a vehicle.
_TURNTABLE_DERATING = 2.7
_HIGHWAY_FT_S2 = 11.5

_BRAKING_LOAD = Formula("R_B = A_0 * a_max / g", text("Radial load at the rated braking"), "N", _SERIES_1000)
_GRAVITY = given("g", text("Gravity"), GRAVITY_M_S2, "m/s2")


def _fifth_wheels(loaded: LoadedRings) -> Mask:
    return series_is(loaded.group, "duty", "fifth wheel")


def _on_vehicle(loaded: LoadedRings) -> bool:
    return loaded.application.fifth_wheel in ("vehicle", "slow vehicle")


def with_own_factor(loaded: LoadedRings) -> LoadedRings:
    """On a vehicle the full rating may be used."""
    factor = 1.0 if _on_vehicle(loaded) else _TURNTABLE_DERATING
    return replace(loaded, series_factor=np.where(_fifth_wheels(loaded), factor, np.nan))


def braking(loaded: LoadedRings) -> list[Assessment]:
    if not (_fifth_wheels(loaded).any() and loaded.loads.has_radial_load):
        return []
    rated = series_number(loaded.group, "deceleration_ft_s2") * M_PER_FOOT
    limit = _BRAKING_LOAD(
        A_0=raceway.rating(loaded.group, "static_axial_N"),
        a_max=given("a_max", text("Rated deceleration"), rated, "m/s2"),
        g=_GRAVITY,
    )
    radial = given("F_rf", text("Factored radial load"), loaded.loads.radial_N * loaded.factor.value, "N")
    title = text("Radial race")
    return [Assessment("radial_race", title, _SERIES_1000, radial, limit, applies=_fifth_wheels(loaded))]


def _unintended(loaded: LoadedRings) -> Mask:
    conditions, duty = loaded.inquiry.conditions, loaded.application.fifth_wheel
    positions = conditions.motion == "positioning" or (
        conditions.manual_rotation and conditions.motion is None
    )
    intended = _on_vehicle(loaded) or (duty == "turntable" and positions)
    too_slow = series_number(loaded.group, "deceleration_ft_s2") < _HIGHWAY_FT_S2
    on_highway = duty == "vehicle" and conditions.deceleration_m_s2 is None
    return _fifth_wheels(loaded) & ((too_slow & on_highway) | (not intended))


def duty(loaded: LoadedRings) -> list[Caveat]:
    deceleration = (loaded.inquiry.conditions.deceleration_m_s2 or 0) / M_PER_FOOT
    return [
        Caveat(
            "review", _unintended(loaded), text("This fifth wheel is not intended for this duty: ask Rotek.")
        ),
        Caveat(
            "fail",
            round(deceleration, 6) > series_number(loaded.group, "deceleration_ft_s2"),
            text("The vehicle brakes harder than this fifth wheel is rated for."),
        ),
    ]


def proposable(loaded: LoadedRings) -> Mask:
    return ~_unintended(loaded)
