"""The joint around the bolts: friction grip, pressure under the head, thread engagement and preload."""

import math

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.formula import Array, Formula, Term, given
from verification.model.bearing import BoltCircle
from verification.model.publications import INA, ROTEK
from verification.model.result import Provision
from verification.model.text import Text, quantity, text
from verification.model.units import PA_PER_PSI
from verification.slewing.checks.bolt_circles import SIDE_NAMES, Circles, bolt_circles
from verification.slewing.fasteners import ENGAGEMENT_SOURCE, Bolt
from verification.slewing.loaded_rings import LoadedRings
from verification.slewing.series import series_is

_GRIP_METHOD = "VDI 2230 Part 1, Systematic calculation of highly stressed bolted joints, friction grip"
_BOLTING = f"{ROTEK}, Additional Bolting Information"
_ASSUMPTIONS = f"{ROTEK}, Bolting Assumptions"

# Clean but not degreased steel on steel, and the scatter of tightening by torque.
_USUAL_FRICTION = 0.1
_TIGHTENING = given("alpha_A", text("Tightening factor"), 1.6, estimated=True)
# A hexagon head's bearing face, and a clearance hole, in bolt diameters.
_HEAD_FACE = 1.4
_CLEARANCE_HOLE = 1.1
_LEAST_FREE_THREADS = 6

_GRIP = Formula(
    "F_grip = mu * (F_V / alpha_A + min(F_a, 0))", text("Friction grip"), "N", _GRIP_METHOD, "friction_grip"
)
_PRESSURE = Formula(
    "p = F_M / (0.9 * pi / 4 * max(d_w**2 - d_h**2, 0))", text("Pressure under the head"), "Pa", _BOLTING
)
_HIGHER_PRESSURE = Formula(
    "p = max(outer, inner)", text("Pressure under the head"), "Pa", _BOLTING, "head_pressure"
)
_LEAST_CLAMPING = Formula(
    "l_Kmin = c_K * d", text("Least clamping length"), "m", _ASSUMPTIONS, "required_clamping_length"
)
_NEEDS_WASHERS = text("The bolt heads need hardened washers: give their outer diameter.")


def assess(loaded: LoadedRings) -> list[Assessment]:
    """Pressure and engagement depend on the customer's structure, and are checked when it is described."""
    bolting, sides = loaded.inquiry.bolts, bolt_circles(loaded)
    assessments = [_grip(loaded, sides)] if loaded.loads.has_radial_load else []
    if bolting.structure_yield_Pa or bolting.washer_diameter_m:
        assessments.append(_head_pressure(loaded, sides))
    if bolting.thread_engagement_m:
        assessments.append(_engagement(loaded, sides))
    if bolting.clamping_length_m or bolting.free_threads is not None:
        assessments.append(_clamping(loaded, sides))
    return assessments


def _grip(loaded: LoadedRings, sides: list[Circles]) -> Assessment:
    """Slip is cured by a spigot rather than by another ring, so it never gives FAIL."""
    stated = loaded.inquiry.bolts.friction_coefficient
    friction = given("mu", text("Friction in the joint"), stated or _USUAL_FRICTION, estimated=not stated)
    outer, inner = (side.total_clamp_N for side in sides)
    clamped = given("F_V", text("Clamp load of the weaker ring's bolts"), np.minimum(outer, inner), "N")
    grip = _GRIP(mu=friction, F_V=clamped, alpha_A=_TIGHTENING, F_a=loaded.loads.axial)
    held_by_form = series_is(loaded.group, "duty", "fifth wheel") | loaded.inquiry.bolts.piloted
    slips = text("Friction may not hold the radial load: provide a spigot, dowels or stops.")
    return Assessment(
        "bolt_grip",
        text("Friction grip"),
        _GRIP_METHOD,
        loaded.loads.radial,
        grip,
        at_high=np.zeros((1, 1)),
        caveats=[
            Caveat("skip", held_by_form, text("A spigot, dowels or stops carry the radial load.")),
            Caveat("review", (loaded.loads.radial_N > grip.value) & ~held_by_form, slips),
        ],
        applies=loaded.loads.radial_N > 0,
    )


def _hole_m(circle: BoltCircle, bolt: Bolt) -> float:
    through = None if circle.tapped else circle.hole_diameter_m
    return through or _CLEARANCE_HOLE * bolt.diameter_m


def _pressure(side: Circles, washer_m: float | None) -> Term:
    face = _HEAD_FACE * side.of_bolt("diameter_m") if washer_m is None else np.full((1, 1), washer_m)
    pressure = _PRESSURE(
        F_M=side.term("F_M", text("Preload"), side.of_bolt("preload_N"), "N"),
        d_w=side.term("d_w", text("Diameter of the head's face or washer"), face, "m"),
        d_h=side.term("d_h", text("Hole diameter"), side.derive("hole", _hole_m), "m"),
    )
    return side.result(pressure)


def _head_pressure(loaded: LoadedRings, sides: list[Circles]) -> Assessment:
    washer, steel = loaded.inquiry.bolts.washer_diameter_m, loaded.inquiry.bolts.structure_yield_Pa
    outer, inner = (_pressure(side, washer) for side in sides)
    pressure = _HIGHER_PRESSURE(outer=outer, inner=inner)
    limit = given("S_y", text("Yield strength of the structure"), steel or math.nan, "Pa")
    return Assessment(
        "head_pressure",
        text("Pressure under the bolt head"),
        _BOLTING,
        pressure,
        limit,
        at_high=None if washer else np.zeros((1, 1)),
        caveats=[
            Caveat("skip", steel is None, text("The structure's yield strength is not given.")),
            Caveat("review", (pressure.value > limit.value) & (washer is None), _NEEDS_WASHERS),
        ],
        per_load_case=False,
    )


def _engagements_m(bolt: Bolt, steel_Pa: float | None) -> list[float]:
    """What the table asks for in that steel, or in each steel if it is unknown."""
    if steel_Pa is None:
        return [length for _, length in bolt.engagements]
    return [length for least, length in bolt.engagements if steel_Pa > least][-1:]


def _engagement(loaded: LoadedRings, sides: list[Circles]) -> Assessment:
    steel = loaded.inquiry.bolts.structure_yield_Pa
    # Only the table's three ranges of strength matter, which keeps the cached columns few.
    ranges = {float(row["from_yield_ksi"]) for row in loaded.group.tables["thread_engagement"]}
    key = None if steel is None else sum(steel > ksi * 1e3 * PA_PER_PSI for ksi in ranges)

    def needed(pick: int) -> Array:
        def of(_: BoltCircle, bolt: Bolt) -> float:
            return (_engagements_m(bolt, steel) or [math.inf])[pick]

        longest: Array = np.maximum(*(side.derive(("engagement", key, pick), of) for side in sides))
        return longest

    required = given("l_req", text("Required thread engagement"), needed(0), "m", key="required_engagement")
    engaged = given("l_e", text("Thread engagement"), loaded.inquiry.bolts.thread_engagement_m or 0, "m")
    too_soft = text("This bolt may not be screwed into so soft a steel: use nuts.")
    return Assessment(
        "thread_engagement",
        text("Thread engagement"),
        ENGAGEMENT_SOURCE,
        required,
        engaged,
        at_high=needed(-1) / engaged.value,
        caveats=[Caveat("fail", np.isinf(required.value), too_soft)],
        per_load_case=False,
    )


def _clamping_diameters(loaded: LoadedRings) -> Array:
    """The least clamping length that the bolt rules presume, in bolt diameters."""
    profiled = loaded.group.is_in("family", "flanged ball", "unhardened ball", "fifth wheel")
    return np.where(profiled | loaded.group.is_in("series", "23", "25", "28"), 3.0, 5.0)


def _clamping(loaded: LoadedRings, sides: list[Circles]) -> Assessment:
    """A short bolt loses its preload sooner. The makers then want to be asked, so it never gives FAIL."""
    length, threads = loaded.inquiry.bolts.clamping_length_m, loaded.inquiry.bolts.free_threads
    required = _LEAST_CLAMPING(
        c_K=given("c_K", text("Least clamping length in bolt diameters"), _clamping_diameters(loaded)),
        d=given("d", text("Bolt diameter"), np.maximum(*(side.of_bolt("diameter_m") for side in sides)), "m"),
    )
    short = text("The bolts are shorter than the bolt rule presumes: use sleeves, or ask the maker.")
    few = text("The bolt rule presumes six free threads in the loaded part of each bolt: ask the maker.")
    return Assessment(
        "clamping",
        text("Clamping length"),
        _ASSUMPTIONS,
        required if length else None,
        given("l_K", text("Clamping length"), length, "m") if length else None,
        at_high=np.zeros((1, 1)),
        caveats=[
            Caveat("review", required.value.round(9) > (length or math.inf), short),
            Caveat("review", threads is not None and threads < _LEAST_FREE_THREADS, few),
        ],
        per_load_case=False,
    )


def provisions(loaded: LoadedRings, ring: int) -> list[Provision]:
    """Bolts, preload, engagement and pressure, once for each size of bolt."""
    sides = [(side, bolt) for side in bolt_circles(loaded) if (bolt := side.bolts[ring])]
    found = []
    for side, bolt in sides:
        bolts = text(
            "{count} × {size}, grade {grade}", count=side.count.at(ring, 0), size=bolt.name, grade=bolt.grade
        )
        label = text("Bolts, {ring}", ring=SIDE_NAMES[side.side])
        found.append(Provision(id=f"{side.side}_bolts", label=label, value=bolts, source=bolt.preload_source))
    for side, bolt in {bolt.size: (side, bolt) for side, bolt in sides}.values():
        found += _fitting(loaded, ring, side, bolt)
    return found


def _fitting(loaded: LoadedRings, ring: int, side: Circles, bolt: Bolt) -> list[Provision]:
    def provision(name: str, what: Text, value: object, source: str) -> Provision:
        label = text("{what}, {size}", what=what, size=bolt.name)
        return Provision.model_validate({"id": name, "label": label, "value": value, "source": source})

    torque = bolt.tightening_torque_Nm
    tightening = (
        quantity(torque, "Nm") if torque else text("Tension hydraulically, or measure the elongation.")
    )
    at_friction = text("Tightening torque at friction 0.14")
    if bolt.preload_source.startswith(INA):
        at_friction = text("Tightening torque at friction 0.12 in the thread and 0.08 under the head")
    found = [
        provision("preload", text("Preload"), quantity(bolt.preload_N, "N"), bolt.preload_source),
        provision("tightening_torque", at_friction, tightening, bolt.preload_source),
    ]
    if lengths := _engagements_m(bolt, loaded.inquiry.bolts.structure_yield_Pa):
        engagement = text("Least engagement in a tapped hole")
        found.append(provision("thread_engagement", engagement, quantity(lengths[0], "m"), ENGAGEMENT_SOURCE))
    clamping = text(
        "At least {length}, with six free threads in the loaded part of the bolt.",
        length=quantity(_clamping_diameters(loaded)[ring, 0] * bolt.diameter_m, "m"),
    )
    found.append(provision("clamping_length", text("Clamping length"), clamping, _ASSUMPTIONS))
    pressure = _pressure(side, None).at(ring, 0)
    if math.isfinite(pressure):
        without_washer = text(
            "{pressure} without a washer; softer steel needs hardened washers.",
            pressure=quantity(pressure, "Pa"),
        )
        found.append(provision("head_pressure", text("Pressure under the head"), without_washer, _BOLTING))
        limits = loaded.group.tables.get("surface_pressures", ())
        if soft := [row["material"] for row in limits if float(row["limit_MPa"]) * 1e6 < pressure]:
            washers = text("Needed on {materials}, in the ring or the structure.", materials=", ".join(soft))
            found.append(provision("washers", text("Washers"), washers, limits[0]["source"]))
    return found
