"""Turning torque and power, and the force that they put on the gear."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.bearing_group import BearingGroup, once_a_group
from verification.calculation.formula import Array, Formula, Term, given
from verification.model.inquiry import Drive
from verification.model.publications import ROTEK
from verification.model.text import Note, text
from verification.model.units import M_PER_INCH, NM_PER_FT_LBF
from verification.slewing.loaded_rings import LoadedRings
from verification.slewing.series import series_number

_TORQUE = f"{ROTEK}, Turning Torque Calculations"
_GEAR = f"{ROTEK}, Gear Capacity"

# The freestate graph is a picture; this is its one known point.
_FREESTATE_NM = 250 * NM_PER_FT_LBF
_FREESTATE_AT_M = 35 * M_PER_INCH
_USUAL_TORQUE_FACTOR = 2.0
_USUAL_EFFICIENCY = 0.85
_PRESSURE_ANGLE_DEG = 20

RUNNING_TORQUE = Formula(
    "T_R = mu / 2 * (k * M_k + abs(F_a) * D_L + k * F_r * D_L / 2)",
    text("Running friction torque"),
    "Nm",
    _TORQUE,
    "running_torque",
)
_STARTING = Formula("T_S = 1.33 * T_R", text("Starting friction torque"), "Nm", _TORQUE, "starting_torque")
_WIND = Formula("T_wind = W * r_W", text("Wind torque"), "Nm", _TORQUE, "wind_torque")
_SLOPE = Formula("T_slope = M_k * tan(min(theta, 45))", text("Slope torque"), "Nm", _TORQUE, "slope_torque")
_INERTIA = Formula(
    "T_acc = J * pi * n / 30 / t", text("Acceleration torque"), "Nm", _TORQUE, "inertia_torque"
)
_OTHER = Formula("T_E = a + b", text("Other torque"), "Nm", _TORQUE, "other_torque")
_DESIGN = Formula("T = s_T * (T_F + f_T * T_R) + T_E", text("Design torque"), "Nm", _TORQUE, "torque")
_PLAIN_DESIGN = Formula("T = T_F + f_T * T_R", text("Design torque"), "Nm", _TORQUE, "torque")
_POWER = Formula("P = T * pi * n / 30 / eta", text("Drive power"), "W", _TORQUE, "power")
_TOOTH = Formula("F_t = 2 * T / (PD * n_D)", text("Tangential tooth load"), "N", _GEAR, "tooth_load")
_LARGER = Formula("F_t = max(calculated, stated)", text("Tangential tooth load"), "N", _GEAR, "tooth_load")
_PINION = Formula("T_p = F_t * m * z / 2", text("Torque at each pinion"), "Nm", _GEAR, "pinion_torque")
_AVAILABLE = Formula(
    "T_max = n_D * T_p * PD / (m * z)", text("Torque that the drives give"), "Nm", _GEAR, "available_torque"
)
_LESSER = Formula("T_lim = min(drives, allowed)", text("Torque limit"), "Nm", _GEAR)


class Friction(NamedTuple):
    """A maker's friction torque, and the factor on it that covers scatter and peaks."""

    torque: Term
    factor: Term
    source: str
    details: Callable[[], Sequence[Term]] = tuple
    # The unloaded ring's own torque, where the maker gives a rule for it.
    freestate: Term | None = None


def friction_coefficient(loaded: LoadedRings) -> Term:
    return given("mu", text("Friction coefficient"), series_number(loaded.group, "friction"))


def running_friction(loaded: LoadedRings) -> Friction:
    """Rotek's friction torque, which also serves where a maker prints none."""
    loads, stated = loaded.loads, loaded.inquiry.drive.torque_factor
    torque = RUNNING_TORQUE(
        mu=friction_coefficient(loaded),
        k=loaded.distribution,
        M_k=loads.moment,
        F_a=loads.axial,
        F_r=loads.radial,
        D_L=loaded.diameter,
    )
    factor = given("f_T", text("Torque factor"), stated or _USUAL_TORQUE_FACTOR, estimated=not stated)
    return Friction(torque, factor, _TORQUE, lambda: [_STARTING(T_R=torque)])


@once_a_group
def _usual_freestate_Nm(group: BearingGroup) -> Array:
    size = group.number("raceway_diameter_m") / _FREESTATE_AT_M
    torque: Array = _FREESTATE_NM * np.maximum(size, size**2)
    return torque


def _freestate(loaded: LoadedRings, friction: Friction) -> Term:
    """Unless given, Rotek's one known point, growing with the diameter's square above it."""
    stated = loaded.inquiry.drive.freestate_torque_Nm
    if stated is None and friction.freestate:
        return friction.freestate
    torque = _usual_freestate_Nm(loaded.group) if stated is None else stated
    return given(
        "T_F", text("Freestate torque"), torque, "Nm", key="freestate_torque", estimated=stated is None
    )


def top_speed(loaded: LoadedRings) -> Term:
    speed, stated = loaded.loads.speed, loaded.inquiry.conditions.max_speed_rpm
    return given("n", speed.label, np.fmax(speed.value, stated), "rpm") if stated else speed


def _other_torques(loaded: LoadedRings) -> list[Term]:
    drive, loads, slope = loaded.inquiry.drive, loaded.loads, loaded.inquiry.conditions.slope_deg
    torques = []
    if loads.states_torque:
        torques.append(given("M_z", text("Torque given"), np.nan_to_num(loads.torque_Nm), "Nm"))
    if drive.wind_force_N and drive.wind_radius_m:
        force = given("W", text("Side wind"), drive.wind_force_N, "N")
        torques.append(
            _WIND(W=force, r_W=given("r_W", text("Radius of the side wind"), drive.wind_radius_m, "m"))
        )
    if slope:
        torques.append(_SLOPE(M_k=loads.moment, theta=given("theta", text("Slope"), slope, "deg")))
    if drive.inertia_kgm2:
        speed = np.where(loads.rotating, top_speed(loaded).value, 0)
        torques.append(
            _INERTIA(
                J=given("J", text("Moment of inertia"), drive.inertia_kgm2, "kgm2"),
                n=given("n", loads.speed.label, speed, "rpm"),
                t=given("t", text("Time to reach speed"), drive.acceleration_time_s or math.nan, "s"),
            )
        )
    return torques


def design_torque(loaded: LoadedRings, friction: Friction) -> Term:
    terms = {"T_F": _freestate(loaded, friction), "f_T": friction.factor, "T_R": friction.torque}
    others = _other_torques(loaded)
    if not others and loaded.loads.rotating.all():
        return _PLAIN_DESIGN(**terms)
    turning = given("s_T", text("1 when turning, 0 at rest"), loaded.loads.rotating)
    return _DESIGN(s_T=turning, T_E=sum_of("T_E", others, _OTHER), **terms)


def sum_of(symbol: str, parts: Sequence[Term], like: Formula) -> Term:
    if not parts:
        return given(symbol, like.label, 0, like.unit)
    equation = f"{symbol} = {' + '.join(part.symbol for part in parts)}"
    return Formula(equation, like.label, like.unit, like.source, like.key)(**{p.symbol: p for p in parts})


def pitch_diameter(loaded: LoadedRings) -> Term:
    return given("PD", text("Pitch diameter of the gear"), loaded.group.number("gear.pitch_diameter_m"), "m")


def drive_count(loaded: LoadedRings) -> Term:
    return given("n_D", text("Number of drives"), loaded.inquiry.drive.count)


def pinion(loaded: LoadedRings) -> dict[str, Term]:
    return {
        "m": given("m", text("Module"), loaded.group.number("gear.module_m"), "m"),
        "z": given("z", text("Teeth of the pinion"), loaded.inquiry.drive.pinion_teeth or math.nan),
    }


def tooth_load(loaded: LoadedRings, torque: Term) -> Term:
    """From the torque, or as the customer states it if that is more."""
    calculated = _TOOTH(T=torque, PD=pitch_diameter(loaded), n_D=drive_count(loaded))
    if not loaded.loads.states_tooth_force:
        return calculated
    stated = given("F_tg", text("Tooth load given"), np.nan_to_num(loaded.loads.tooth_force_N), "N")
    return _LARGER(calculated=calculated.named("F_tT", key="calculated_tooth_load"), stated=stated)


def with_gear_force(loaded: LoadedRings, friction: Callable[[LoadedRings], Friction]) -> LoadedRings:
    """The rings, each with its pinion forces added to the radial load, if the inquiry asks for that."""
    drive = loaded.inquiry.drive
    if not drive.add_gear_force:
        return loaded
    tangential = tooth_load(loaded, design_torque(loaded, friction(loaded))).value * drive.count
    geared = ~loaded.group.is_in("gear", None)
    force = np.where(geared, tangential / math.cos(math.radians(_PRESSURE_ANGLE_DEG)), 0)
    return loaded.with_loads(replace(loaded.loads, radial_N=loaded.loads.radial_N + force))


def _torque_limit(loaded: LoadedRings) -> Term | None:
    drive, most = loaded.inquiry.drive, loaded.inquiry.requirements.max_torque_Nm
    allowed = given("T_all", text("Highest torque allowed"), most, "Nm") if most else None
    at_pinion = min(filter(None, [drive.rated_torque_Nm, drive.stall_torque_Nm]), default=None)
    if at_pinion is None:
        return allowed
    torque = given("T_pmax", text("Torque that one pinion gives"), at_pinion, "Nm")
    drives = _AVAILABLE(n_D=drive_count(loaded), T_p=torque, PD=pitch_diameter(loaded), **pinion(loaded))
    return _LESSER(drives=drives, allowed=allowed) if allowed else drives


def lacks_inertia_data(loaded: LoadedRings, torque: Term) -> Caveat:
    reason = text("The acceleration torque needs a speed and the time to reach it.")
    return Caveat("missing", bool(loaded.inquiry.drive.inertia_kgm2) and np.isnan(torque.value), reason)


def lacks_pinion_teeth(drive: Drive) -> Caveat:
    return Caveat("missing", drive.pinion_teeth is None, text("The pinion's number of teeth is not given."))


def torque_check(loaded: LoadedRings, friction: Friction, torque: Term, tooth: Term) -> Assessment:
    drive, limit = loaded.inquiry.drive, _torque_limit(loaded)
    caveats = [lacks_inertia_data(loaded, torque)]
    if limit is None:
        no_limit = text("The torque is given for sizing the drive; the inquiry states no limit for it.")
        caveats.append(Caveat("skip", True, no_limit))
    if drive.rated_torque_Nm or drive.stall_torque_Nm:
        caveats.append(lacks_pinion_teeth(drive))

    def details() -> list[Term]:
        efficiency = given(
            "eta",
            text("Drive efficiency"),
            drive.efficiency or _USUAL_EFFICIENCY,
            estimated=not drive.efficiency,
        )
        terms = [*friction.details(), _POWER(T=torque, n=top_speed(loaded), eta=efficiency)]
        return [*terms, _PINION(F_t=tooth, **pinion(loaded))] if drive.pinion_teeth else terms

    limit = limit or given("T_lim", _LESSER.label, math.nan, "Nm")
    return Assessment(
        "torque", text("Turning torque"), friction.source, torque, limit, caveats=caveats, details=details
    )


def notes(loaded: LoadedRings, ring: int, friction: Friction) -> list[Note]:
    drive, assumptions = loaded.inquiry.drive, []
    friction_known: Array = series_number(loaded.group, "friction")
    if np.isnan(friction_known[ring, 0]):
        return []
    if friction.factor.estimated:
        assumptions.append(
            text("The torque factor is taken as 2; Rotek gives 2 to 5, for uneven supports and wear.")
        )
    if drive.freestate_torque_Nm is None and friction.freestate is None:
        torque = text("The unloaded ring's own torque is estimated from its diameter.")
        assumptions.append(torque)
    if drive.acceleration_time_s and not drive.inertia_kgm2:
        assumptions.append(text("No inertia is given, so the torque has no part for acceleration."))
    if drive.count > 1:
        assumptions.append(text("The drives are taken to share the torque equally."))
    if drive.add_gear_force:
        assumptions.append(text("The pinions' force is added to the radial load in its worst direction."))
    return [Note(kind="assumption", text=assumption) for assumption in assumptions]
