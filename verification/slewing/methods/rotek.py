"""Rotek's method: an equivalent thrust load against the static rating, with a service factor."""

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.bearing_group import BandEnd, BearingGroup, once_a_group
from verification.calculation.findings import Findings
from verification.calculation.formula import Formula, Term, given
from verification.calculation.load_set import LoadSet
from verification.model.inquiry import Inquiry
from verification.model.publications import ROTEK
from verification.model.text import Note, text
from verification.slewing.checks import drive, raceway
from verification.slewing.limit_curves import has_curve
from verification.slewing.loaded_rings import LoadedRings, radial_load_factor
from verification.slewing.methods import rotek_fifth_wheel
from verification.slewing.methods.slewing_ring import MakersRules, findings

_CAPACITY = f"{ROTEK}, Raceway Capacity"
_SHOCK_SHARE = 1.4
_NEGLIGIBLE_RADIAL_SHARE = 0.05

_EQUIVALENT_THRUST = Formula(
    "ETL = k * M_k / D_L + abs(F_a) + k_R * F_r",
    text("Equivalent thrust load"),
    "N",
    _CAPACITY,
    "equivalent_thrust",
)
_REQUIRED_RATING = Formula("A_req = f * ETL", text("Required axial rating"), "N", _CAPACITY)
_SERVICE_FACTOR = Formula("RWSF = A_0 / ETL", text("Service factor reached"), "", _CAPACITY, "service_factor")


def assess(group: BearingGroup, loads: LoadSet, inquiry: Inquiry) -> Findings:
    loaded = rotek_fifth_wheel.with_own_factor(
        drive.with_gear_force(LoadedRings(group, loads, inquiry), drive.running_friction)
    )
    axial, moment = raceway.read_off_loads(loaded, loaded.radial_factor)
    main = _on_curve(loaded, axial, moment) if has_curve(group, "static") else _by_equivalent_thrust(loaded)
    piloted = group.is_in("series", "2100") & inquiry.bolts.piloted
    not_centred = text(
        "Rotek advises against piloting Series 2100, whose diameters are not held true to the raceway."
    )
    rules = MakersRules(
        ROTEK,
        [
            main,
            *_moment_rating(loaded, axial, moment),
            *raceway.retaining_race(loaded),
            *raceway.radial_race(loaded),
            *rotek_fifth_wheel.braking(loaded),
        ],
        read_off=lambda: (axial.value, moment.value),
        friction=drive.running_friction(loaded),
        by_thrust_alone=True,
        shock_share=_SHOCK_SHARE,
        conditions=[
            Caveat("review", piloted, not_centred),
            *rotek_fifth_wheel.duty(loaded),
        ],
        proposable=rotek_fifth_wheel.proposable(loaded),
        notes=lambda ring: _notes(loaded, ring),
    )
    return findings(loaded, rules)


@once_a_group
def _axial_rating(group: BearingGroup, end: BandEnd) -> Term:
    """Series 6000 prints a radial rating only; the equivalent thrust formula implies this axial one."""
    printed = raceway.rating(group, "static_axial_N", end)
    implied = group.is_in("family", "radial ball") & np.isnan(printed.value)
    rating = np.where(
        implied, radial_load_factor(group).value * group.rating("static_radial_N", end), printed.value
    )
    return given("A_0", printed.label, rating, "N", key=printed.key, estimated=implied | printed.estimated)


def _by_equivalent_thrust(loaded: LoadedRings) -> Assessment:
    group, loads = loaded.group, loaded.loads
    thrust = _EQUIVALENT_THRUST(
        k=loaded.distribution,
        M_k=loads.moment,
        D_L=loaded.diameter,
        F_a=loads.axial,
        k_R=loaded.radial_factor,
        F_r=loads.radial,
    )
    required, rating = _REQUIRED_RATING(f=loaded.factor, ETL=thrust), _axial_rating(group, "low")
    implied = np.isnan(group.rating("static_axial_N", "low")) & ~np.isnan(rating.value)
    beyond_radial = text("Only a radial rating is printed; Rotek must confirm the axial load and moment.")
    return Assessment(
        "raceway",
        raceway.TITLE,
        _CAPACITY,
        required,
        rating,
        at_high=required.value / _axial_rating(group, "high").value,
        basis=np.where(implied, "estimated", group.basis("static_axial_N")),
        caveats=[
            raceway.unrated_caveat(rating.value),
            Caveat("review", implied & ((loads.axial_N != 0) | (loads.moment_Nm > 0)), beyond_radial),
            *_scope_caveats(loaded),
        ],
        details=lambda: [_SERVICE_FACTOR(A_0=rating, ETL=thrust)],
    )


def _moment_rating(loaded: LoadedRings, axial: Term, moment: Term) -> list[Assessment]:
    """The formula works from the axial rating alone, but some rings have a lower moment rating.

    A moment above that rating fails. A load that is only above the line between the two needs Rotek's word.
    """
    group = loaded.group
    implied = raceway.thrust_row_moment(group, "low") * (1 - 1e-9)
    lower = (group.rating("static_moment_Nm", "low") < implied) & ~loaded.multi_row
    if has_curve(group, "static") or not lower.any():
        return []
    share = raceway.share_of_capacity(loaded, axial, moment)
    line = Assessment(
        "moment_rating",
        text("Moment rating"),
        _CAPACITY,
        share.term,
        raceway.WHOLE_CAPACITY,
        at_high=moment.value / group.rating("static_moment_Nm", "high"),
        basis=share.basis,
        applies=lower & (loaded.loads.moment_Nm > 0),
    )
    return [line]


def _on_curve(loaded: LoadedRings, axial: Term, moment: Term) -> Assessment:
    share = raceway.share_of_capacity(loaded, axial, moment)
    return Assessment(
        "raceway",
        raceway.TITLE,
        _CAPACITY,
        share.term,
        raceway.WHOLE_CAPACITY,
        at_high=share.at_high,
        basis=share.basis,
        caveats=_scope_caveats(loaded),
    )


def _scope_caveats(loaded: LoadedRings) -> list[Caveat]:
    loads = loaded.loads
    thrust_only = loaded.group.is_in("family", "thrust ball", "fifth wheel")
    lifts_off = 2 * loads.moment_Nm > loads.axial_N * loaded.diameter.value
    radial = loads.radial_N > _NEGLIGIBLE_RADIAL_SHARE * np.abs(loads.axial_N)
    return [
        raceway.suspended_caveat(loaded),
        Caveat(
            "fail",
            thrust_only & (loaded.suspended | lifts_off),
            text("This series takes thrust only, and the load would lift the ring off its raceway."),
        ),
        Caveat(
            "review",
            thrust_only & (loads.moment_Nm > 0),
            text("This series is rated for a centred thrust; Rotek must confirm a load off centre."),
        ),
        Caveat(
            "review",
            loaded.group.is_in("family", "thrust ball", "two-row ball") & radial,
            text(
                "The radial load exceeds 5 % of the thrust, and Rotek prints no rule for it in this series."
            ),
        ),
    ]


def _notes(loaded: LoadedRings, ring: int) -> list[Note]:
    notes = []
    if (
        loaded.group.bearings[ring].family in ("four-point ball", "flanged ball")
        and loaded.loads.has_radial_load
    ):
        angle = text("The contact angle is not printed; the radial load is weighed for 60°, the severest.")
        notes.append(Note(kind="assumption", text=angle))
    asked = loaded.inquiry.requirements
    if loaded.application.dynamic_may_govern and not (asked.life_rev or asked.life_h):
        fatigue = text("In this application fatigue may govern if the ring turns much. No life was required.")
        notes.append(Note(kind="info", text=fatigue))
    return notes
