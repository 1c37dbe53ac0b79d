"""Tooth loads at work, at stall and under shock."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.bearing_group import BearingGroup, once_a_group
from verification.calculation.formula import Array, Formula, Mask, Term, given
from verification.model.publications import ROTEK, ROTHE_ERDE
from verification.model.result import Provision
from verification.model.text import Text, quantity, text
from verification.slewing.checks.drive import (
    drive_count,
    lacks_inertia_data,
    lacks_pinion_teeth,
    pinion,
    pitch_diameter,
)
from verification.slewing.loaded_rings import LoadedRings

_GEAR = f"{ROTEK}, Gear Capacity"
# Rotek's guide for normal work, which also serves where a maker prints only the highest force.
_WORKING_SHARE = 0.71
_WEAR_PER_MODULE = 0.1

_ALLOWED = Formula("F_all = c_G * F_max", text("Allowed tooth load"), "N", _GEAR, "allowed_tooth_load")
_FROM_PINION = Formula("F_tp = 2 * T_p / (m * z)", text("Tangential tooth load"), "N", _GEAR, "tooth_load")
_FROM_RING = Formula("F_tr = 2 * T / (PD * n_D)", text("Tangential tooth load"), "N", _GEAR, "tooth_load")
_LARGER = Formula("F_ts = max(a, b)", text("Tangential tooth load"), "N", _GEAR, "tooth_load")

_AT_STALL = text("Gear at stall")
_NO_STALL_TORQUE = text("The drive's stall torque is not given.")


def geared(loaded: LoadedRings) -> Mask:
    return _has_gear(loaded.group)


def _has_gear(group: BearingGroup) -> Mask:
    return group.is_in("gear.position", "external", "internal")


@once_a_group
def _basis(group: BearingGroup) -> NDArray[Any]:
    return np.where(group.basis("static_axial_N", "static_moment_Nm") == "user", "user", "published")


@once_a_group
def _highest_force(group: BearingGroup) -> Term:
    force = group.number("gear.max_force_N")
    return given("F_max", text("Highest permitted tooth load"), force, "N", key="tooth_capacity")


@once_a_group
def _unrated(group: BearingGroup) -> Caveat:
    reason = text("The catalogue gives no permitted tooth load for this gear.")
    return Caveat("missing", np.isnan(group.number("gear.max_force_N")), reason)


@once_a_group
def _working_share(group: BearingGroup) -> tuple[Array, Mask]:
    """The share of the highest force that is allowed in normal work, and where none is printed."""
    printed = group.number("gear.normal_force_N") / group.number("gear.max_force_N")
    return np.where(np.isnan(printed), _WORKING_SHARE, printed), np.isnan(printed)


def stall_load(loaded: LoadedRings) -> Term | None:
    """The tooth load when the drive stalls, from the pinion's torque or the ring's."""
    drive, loads = loaded.inquiry.drive, []
    if drive.stall_torque_Nm:
        stall = given("T_stall", text("Stall torque at the pinion"), drive.stall_torque_Nm, "Nm")
        loads.append(_FROM_PINION(T_p=stall, **pinion(loaded)))
    if drive.max_ring_torque_Nm:
        most = given("M_zmax", text("Highest torque on the ring"), drive.max_ring_torque_Nm, "Nm")
        loads.append(_FROM_RING(T=most, PD=pitch_diameter(loaded), n_D=drive_count(loaded)))
    if len(loads) == 2:
        return _LARGER(a=loads[0], b=loads[1])
    return loads[0] if loads else None


def _check(
    group: BearingGroup, source: str, name: str, title: Text, load: Term, limit: Term, *caveats: Caveat
) -> Assessment:
    return Assessment(
        name,
        title,
        source,
        load,
        limit,
        basis=_basis(group),
        applies=_has_gear(group),
        caveats=[_unrated(group), *caveats],
        per_load_case=name == "gear",
    )


@once_a_group
def _without_drive_torque(group: BearingGroup, source: str) -> Assessment:
    unknown = given(_FROM_PINION.symbol, _FROM_PINION.label, np.nan, "N")
    skipped = Caveat("skip", True, _NO_STALL_TORQUE)
    return _check(group, source, "gear_stall", _AT_STALL, unknown, _highest_force(group), skipped)


def assess(
    loaded: LoadedRings, torque: Term, tooth: Term, source: str, shock_share: float
) -> list[Assessment]:
    """`shock_share` is how far above its highest permitted load the maker lets a shock go."""
    if not np.count_nonzero(geared(loaded)):
        return []
    drive, highest = loaded.inquiry.drive, _highest_force(loaded.group)
    check = partial(_check, loaded.group, source)
    # Test and extreme cases are rare, and may reach the highest permitted load.
    share, statically_rated = _working_share(loaded.group)
    if not loaded.loads.working.all():
        share = np.where(loaded.loads.working, share, 1.0)
    allowed = _ALLOWED(
        c_G=given("c_G", text("Share allowed in this kind of load case"), share), F_max=highest
    )
    # A printed force for normal work allows for fatigue; a share of the stall rating does not.
    tires = Caveat(
        "review",
        loaded.continuous and statically_rated & loaded.loads.working & loaded.loads.rotating,
        text("This gear is rated statically only. In continuous rotation the maker must check its fatigue."),
    )
    assessments = [check("gear", text("Gear"), tooth, allowed, lacks_inertia_data(loaded, torque), tires)]

    if stall := stall_load(loaded):
        unknown = [lacks_pinion_teeth(drive)] if drive.stall_torque_Nm else []
        assessments.append(check("gear_stall", _AT_STALL, stall, highest, *unknown))
    elif not drive.rated_torque_Nm:
        assessments.append(_without_drive_torque(loaded.group, source))
    else:
        # A drive stalls at no less than its rated torque, which can therefore fail the gear but not pass it.
        rated = given("T_rated", text("Rated torque at the pinion"), drive.rated_torque_Nm, "Nm")
        least = _FROM_PINION(T_p=rated, **pinion(loaded))
        no_stall = Caveat("skip", ~(least.value > highest.value), _NO_STALL_TORQUE)
        assessments.append(check("gear_stall", _AT_STALL, least, highest, no_stall))
    if drive.shock_torque_Nm:
        shock = given("T_shock", text("Shock torque at the pinion"), drive.shock_torque_Nm, "Nm")
        allowed = _ALLOWED(c_G=given("c_G", text("Share allowed under shock"), shock_share), F_max=highest)
        load = _FROM_PINION(T_p=shock, **pinion(loaded))
        assessments.append(
            check("gear_shock", text("Gear under shock"), load, allowed, lacks_pinion_teeth(drive))
        )
    return assessments


def provisions(loaded: LoadedRings, ring: int) -> list[Provision]:
    gear = loaded.group.bearings[ring].gear
    if gear is None:
        return []
    most = quantity(_WEAR_PER_MODULE * gear.module_m, "m")
    value = text("By experience, up to {most} on each flank, which is a tenth of the module.", most=most)
    found = [Provision(id="gear_wear", label=text("Gear wear"), value=value, source=f"{ROTHE_ERDE}, Gearing")]
    if loaded.continuous and not gear.hardened:
        harden = text("Flank wear is not calculated. In continuous rotation, ask for hardened teeth.")
        source = f"{ROTHE_ERDE}, Gearing"
        found.append(Provision(id="gear_flanks", label=text("Tooth flanks"), value=harden, source=source))
    return found
