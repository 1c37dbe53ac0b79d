"""INA's method: equivalent static loads under the raceway and the bolt curve, and a rating life."""

from dataclasses import replace

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.bearing_group import BearingGroup
from verification.calculation.findings import Findings
from verification.calculation.formula import Formula, Mask, Term, given, highest
from verification.calculation.load_set import LoadSet
from verification.model.inquiry import Inquiry
from verification.model.publications import INA
from verification.model.text import Note, text
from verification.slewing.checks import bolt_diagram, drive, gear, raceway
from verification.slewing.limit_curves import has_curve
from verification.slewing.loaded_rings import LoadedRings
from verification.slewing.methods.slewing_ring import MakersRules, findings

_STATIC = f"{INA}, Static load carrying capacity"
_SCREWS = f"{INA}, Fixing screws"
_RESISTANCE = f"{INA}, Rotational resistance"
_TEETH = f"{INA}, Gear teeth"

# Radial over axial load: above the first INA wants to see the bolts, and the charts end at the second.
_BOLTS_RADIAL_RATIO, _CHARTS_RADIAL_RATIO = 4, 8
# By bolt grade: the factor on the static loads, and that on dynamic loads in place of the application's.
_GRADE_FACTORS = {"8.8": (1.65, 1.8), "SAE 5": (1.65, 1.8), "12.9": (0.8, 1.5)}
_USUAL_GRADE_FACTORS = (1, 1.6)
# Shock factors in normal work and at most, with an electric or hydraulic motor. The tables presume the last.
_SHOCK_FACTORS = {"severe": (1.6, 1.85), "medium": (1.35, 1.6), None: (1.2, 1.35)}
_HIGHEST_TOOTH_SPEED_M_S = 1.5

_RADIAL_FACTOR = Formula(
    "f_0r = 1 + k_R * F_r / (abs(F_a) + k * M_k / D_L)",
    text("Static radial load factor"),
    "",
    f"{INA}, Static radial load factor (rebuilt)",
    "radial_load_factor",
)
_AXIAL = Formula("F_0q = abs(F_a) * f * f_0r", text("Read-off axial load"), "N", _STATIC, "read_off_axial")
_MOMENT = Formula("M_0q = M_k * f * f_0r", text("Read-off moment"), "Nm", _STATIC, "read_off_moment")
_BOLT_FACTOR = Formula("f_B = f * f_0r * f_G", text("Factor on the bolts' loads"), "", _SCREWS)
_RADIAL = Formula("F_rf = f * F_r", text("Factored radial load"), "N", _SCREWS)
_GRIP = Formula("F_grip = F_rperm / max(f_G, 1)", text("Friction grip"), "N", _SCREWS, "friction_grip")
_LOAD_FRICTION = Formula(
    "M_L = D_L / 2 * mu * k * (M_k / D_L + F_r * f_L / 2 + abs(F_a) / k)",
    text("Running friction torque"),
    "Nm",
    _RESISTANCE,
    "running_torque",
)
_SEAL_FRICTION = Formula(
    "T_F = f_T * D_L**2 * W_R / 2", text("Freestate torque"), "Nm", _RESISTANCE, "freestate_torque"
)
_TOOTH_LIMIT = Formula("F_all = F_z * K_0 / K", text("Allowed tooth load"), "N", _TEETH, "allowed_tooth_load")


def assess(group: BearingGroup, loads: LoadSet, inquiry: Inquiry) -> Findings:
    loaded = drive.with_gear_force(LoadedRings(group, loads, inquiry), _friction)
    terms = {"f": loaded.factor, "f_0r": _radial_factor(loaded)}
    axial, moment = _AXIAL(F_a=loaded.loads.axial, **terms), _MOMENT(M_k=loaded.loads.moment, **terms)
    off_chart = text("The radial load is over 8 times the axial load, beyond INA's charts: ask the maker.")
    combined = (loaded.loads.axial_N != 0) | (loaded.loads.moment_Nm != 0)
    beyond = Caveat("review", raceway.radial_exceeds(loaded, _CHARTS_RADIAL_RATIO) & combined, off_chart)
    main = raceway.under_the_curve(loaded, axial, moment, _STATIC, beyond)
    rules = MakersRules(
        INA,
        [main, *raceway.radial_race(loaded), *_bolt_fatigue(loaded), *_friction_grip(loaded)],
        read_off=lambda: (axial.value, moment.value),
        friction=_friction(loaded),
        own_bolt_check=_bolts,
        further_gear_checks=lambda tooth: _gear_under_shocks(loaded, tooth),
        conditions=[_fast_teeth(loaded)],
        notes=lambda _: _notes(loaded),
    )
    return findings(loaded, rules)


def _radial_factor(loaded: LoadedRings) -> Term:
    """The worst element's load with the radial load, over that without. A radial load alone is rated."""
    loads = loaded.loads
    alone = (loads.axial_N == 0) & (loads.moment_Nm == 0)
    terms = {"F_r": loads.radial, "F_a": loads.axial, "M_k": loads.moment}
    terms |= {"k": loaded.distribution, "D_L": loaded.diameter}
    if not alone.any():
        return _RADIAL_FACTOR(k_R=loaded.radial_factor, **terms)
    # Unknown there, so that the report prints no formula.
    weight = replace(loaded.radial_factor, value=np.where(alone, np.nan, loaded.radial_factor.value))
    factor = _RADIAL_FACTOR(k_R=weight, **terms)
    return replace(factor, value=np.where(alone, 1, factor.value))


def _grade_factors(loaded: LoadedRings) -> tuple[Term, Term]:
    static, dynamic = _GRADE_FACTORS.get(loaded.inquiry.bolts.grade or "", _USUAL_GRADE_FACTORS)
    return (
        given("f_G", text("Factor for the bolts' grade"), static),
        given("f_D", text("Factor for the bolts' fatigue"), dynamic),
    )


def _bolts(loaded: LoadedRings) -> Assessment:
    factor = _BOLT_FACTOR(f=loaded.factor, f_0r=_radial_factor(loaded), f_G=_grade_factors(loaded)[0])
    high = text("The radial load is over 4 times the axial load: INA must confirm the bolts.")
    radial = Caveat("review", raceway.radial_exceeds(loaded, _BOLTS_RADIAL_RATIO), high)
    return bolt_diagram.assess(loaded, factor, _SCREWS, radial)


def _bolt_fatigue(loaded: LoadedRings) -> list[Assessment]:
    """For a ring that is sized dynamically. A higher grade earns only its milder fatigue factor."""
    asked = loaded.inquiry.requirements
    if not (asked.life_h or asked.life_rev or loaded.continuous):
        return []
    grade, fatigue = _grade_factors(loaded)
    grade = replace(grade, value=np.maximum(grade.value, 1))
    factor = _BOLT_FACTOR(f=fatigue, f_0r=_radial_factor(loaded), f_G=grade)
    check = bolt_diagram.assess(loaded, factor, _SCREWS, applies=loaded.loads.working & loaded.loads.rotating)
    return [replace(check, id="bolt_fatigue", title=text("Bolts under dynamic load"))]


def _friction_grip(loaded: LoadedRings) -> list[Assessment]:
    """Slip is cured by a spigot rather than by another ring, so it never gives FAIL."""
    printed = loaded.group.number("friction_grip_N")
    if loaded.inquiry.bolts.piloted or not loaded.loads.has_radial_load:
        return []
    radial = _RADIAL(f=loaded.factor, F_r=loaded.loads.radial)
    allowed = given("F_rperm", text("Radial load that INA lets friction carry"), printed, "N")
    grip = _GRIP(F_rperm=allowed, f_G=_grade_factors(loaded)[0])
    slips = text("Friction may not hold the radial load: provide a spigot, dowels or stops.")
    check = Assessment(
        "permitted_radial_load",
        text("Permitted radial load"),
        _SCREWS,
        radial,
        grip,
        at_high=np.zeros((1, 1)),
        basis="published",
        applies=(loaded.loads.radial_N > 0) & ~np.isnan(printed),
        caveats=[Caveat("review", radial.value > grip.value, slips)],
    )
    return [check]


def _friction(loaded: LoadedRings) -> drive.Friction:
    """INA asks for twice the calculated resistance, where nothing better is known."""
    loads, diameter, rollers = loaded.loads, loaded.diameter, loaded.group.is_in("has_rollers", True)
    mostly_radial = loads.radial_N > 0.45 * loads.moment_Nm / diameter.value + 0.1 * np.abs(loads.axial_N)
    torque = _LOAD_FRICTION(
        D_L=diameter,
        mu=drive.friction_coefficient(loaded),
        k=loaded.distribution,
        M_k=loads.moment,
        F_r=loads.radial,
        F_a=loads.axial,
        f_L=given("f_L", text("Raceway factor"), np.where(rollers | mostly_radial, 1, 1.73)),
    )
    factor = given("f_T", text("Torque factor"), loaded.inquiry.drive.torque_factor or 2)
    # The rollers' figure falls with the diameter; it is not taken below the balls'.
    seals_N_m = 1e3 * np.where(rollers, np.maximum(1 - 0.44 * diameter.value, 0.21), 0.21)
    seals = given("W_R", text("Friction of seals and spacers"), seals_N_m, "N/m")
    return drive.Friction(
        torque, factor, _RESISTANCE, freestate=_SEAL_FRICTION(f_T=factor, D_L=diameter, W_R=seals)
    )


def _gear_under_shocks(loaded: LoadedRings, tooth: Term) -> list[Assessment]:
    """The printed tooth forces, converted to a machine with harder shocks than a crane's."""
    shock, group = loaded.application.gear_shock, loaded.group
    if shock is None:
        return []

    def check(name: str, load: Term, working: Mask | bool) -> Assessment:
        force = np.where(working, group.number("gear.normal_force_N"), group.number("gear.max_force_N"))
        presumed, actual = (np.where(working, *_SHOCK_FACTORS[kind]) for kind in (None, shock))
        limit = _TOOTH_LIMIT(
            F_z=given("F_z", text("Tooth load in the catalogue"), force, "N"),
            K_0=given("K_0", text("Shock factor that the catalogue presumes"), presumed),
            K=given("K", text("Shock factor of this machine"), actual),
        )
        title = text("Gear in a machine with shocks")
        return Assessment(
            name,
            title,
            _TEETH,
            load,
            limit,
            basis="published",
            applies=gear.geared(loaded),
            per_load_case=working is not False,
        )

    stall = gear.stall_load(loaded)
    at_work = check("gear_shock_factor", tooth, loaded.loads.working)
    return [at_work, check("gear_stall_shock_factor", stall, False)] if stall else [at_work]


def _fast_teeth(loaded: LoadedRings) -> Caveat:
    speed = np.pi * loaded.group.number("gear.pitch_diameter_m") * drive.top_speed(loaded).value / 60
    fast = highest(speed > _HIGHEST_TOOTH_SPEED_M_S)
    return Caveat("review", fast, text("INA's tooth forces hold up to 1.5 m/s at the gear: ask the maker."))


def _notes(loaded: LoadedRings) -> list[Note]:
    notes = [
        *([] if has_curve(loaded.group, "static") else [raceway.STRAIGHT_LINE]),
        *bolt_diagram.notes(loaded),
    ]
    if loaded.loads.has_radial_load or loaded.loads.moment_Nm.any():
        rebuilt = text(
            "INA's charts for the load factors f0r and kF are rebuilt from the load on the rolling elements, "
            "on the safe side of its worked examples."
        )
        notes.append(Note(kind="assumption", text=rebuilt))
    return notes
