"""Whether the bolts of both rings hold the moment: by Rotek's chart, Kaydon's formula or a user's curve."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.bearing_group import BearingGroup, once_a_group
from verification.calculation.formula import Array, Formula, Mask, Term, given
from verification.model.publications import KAYDON, ROTEK
from verification.model.result import LimitCurve, Point
from verification.model.text import Note, text
from verification.slewing.checks.bolt_circles import Circles, bolt_circles
from verification.slewing.checks.bolt_limits import CHART_SHARE_HIGH, clamp_share, is_lowered
from verification.slewing.checks.raceway import banded, suspended_caveat
from verification.slewing.limit_curves import allowed_moment, has_curve
from verification.slewing.loaded_rings import LoadedRings

_TITLE = text("Bolts")
_CHART = f"{ROTEK}, Bolt Capacity"
_LOADING = f"{KAYDON}, Bolt Loading"

_CHART_BOLT = "3/4"
# Utilisation is straight in the moment, but for a kink where the other ring takes over.
_TRIAL_MOMENTS_NM = np.geomspace(1, 1e10, 81)
_MOST_CASES_DRAWN = 12

_CLAMPING = Formula(
    "BCC = k * M_k / D_L - F_a", text("Required clamping capacity"), "N", _CHART, "required_clamping"
)
_CAPACITY = Formula("B = N * c * F_M", text("Clamping capacity"), "N", _CHART)
_LESSER = Formula("B = min(outer, inner)", text("Clamping capacity of the weaker ring"), "N", _CHART)
_REQUIRED = Formula(
    "N_req = ceil(max(BCC, 0) / (c * F_M))", text("Bolts required"), "", _CHART, "bolts_required"
)
_CLAMPING_FACTOR = Formula("BCF = N / N_req", text("Bolt clamping factor"), "", _CHART, "clamping_factor")

_FLEXIBILITY = given("F_f", text("Flexibility factor of an average structure"), 3)
_LEAST_SAFETY = given("F_smin", text("Required factor of safety"), 3, key="required_safety_factor")
_BOLT_LOAD = Formula("R = M_k * F_f / (D * N) - F_a / N", text("Load on the worst bolt"), "N", _LOADING)
_PROOF_SHARE = Formula(
    "q = max(R_o / P_o, R_i / P_i)", text("Share of the proof load on the worse ring"), "", _LOADING
)
_ALLOWED_SHARE = Formula("q_max = 1 / F_smin", text("Allowed share of the proof load"), "", _LOADING)
_SAFETY = Formula("F_s = 1 / max(q, 0)", text("Factor of safety"), "", _LOADING, "safety_factor")

_UNEQUAL = text("The holes are unequally spaced, which the bolt rule does not cover: ask the maker.")
_UNKNOWN = text(
    "The catalogue gives no bolt size or number for one ring, or the size is not made in this grade."
)


def by_chart(loaded: LoadedRings) -> Assessment:
    """Rotek's rule, scaled to other sizes by clamp load, with Kaydon's as the band's lenient end."""
    if has_curve(loaded.group, "bolt"):
        return by_curve(loaded)
    loads, sides = loaded.loads, bolt_circles(loaded)
    required = _CLAMPING(k=loaded.distribution, M_k=loads.moment, D_L=loaded.diameter, F_a=loads.axial)
    share = clamp_share(loaded.group)
    counts = [side.counted for side in sides]
    clamps = [side.clamp_load for side in sides]
    outer, inner = (
        side.result(_CAPACITY(N=count, c=share, F_M=clamp), "clamping_capacity")
        for side, count, clamp in zip(sides, counts, clamps, strict=True)
    )

    def bolts_required() -> list[Term]:
        def of_weaker(terms: Sequence[Term]) -> Array:
            return np.where(outer.value <= inner.value, terms[0].value, terms[1].value)

        count = given("N", text("Number of bolts in the weaker ring"), of_weaker(counts), key="bolts")
        clamp = given("F_M", text("Clamp load in the weaker ring"), of_weaker(clamps), "N", key="clamp_load")
        return [_CLAMPING_FACTOR(N=count, N_req=_REQUIRED(BCC=required, c=share, F_M=clamp))]

    second_opinion = _proof_share(loaded, sides, cautious=False).value * _LEAST_SAFETY.value
    at_high = np.minimum(
        required.value / _chart_high(sides), np.where(_charted(loaded.group), np.inf, second_opinion)
    )
    return Assessment(
        "bolts",
        _TITLE,
        _CHART,
        required,
        _LESSER(outer=outer, inner=inner),
        at_high=at_high,
        basis="estimated",
        caveats=bolt_caveats(loaded, sides, in_tension=required.value > 0),
        details=bolts_required,
    )


def by_proof_load(loaded: LoadedRings) -> Assessment:
    """Kaydon's rule: the worst bolt's load, three times over, within its proof load."""
    if has_curve(loaded.group, "bolt"):
        return by_curve(loaded)
    sides = bolt_circles(loaded)
    share = _proof_share(loaded, sides, cautious=True)
    weak = (sides[0].of_bolt("relative_strength") < 0.9) | (sides[1].of_bolt("relative_strength") < 0.9)
    low_grade = Caveat("review", weak, text("Kaydon asks for bolts of SAE grade 8 or better."))
    return Assessment(
        "bolts",
        _TITLE,
        _LOADING,
        share,
        _ALLOWED_SHARE(F_smin=_LEAST_SAFETY),
        at_high=_proof_share(loaded, sides, cautious=False).value * _LEAST_SAFETY.value,
        basis="published",
        caveats=[*bolt_caveats(loaded, sides, in_tension=share.value > 0), low_grade],
        details=lambda: [_SAFETY(q=share)],
    )


def _chart_high(sides: Sequence[Circles]) -> Array:
    outer, inner = (side.total_clamp_N for side in sides)
    high: Array = CHART_SHARE_HIGH * np.minimum(outer, inner)
    return high


@once_a_group
def _charted(group: BearingGroup) -> Mask:
    """Rings for which the chart's known point itself holds."""
    return (
        group.is_in("outer_bolts.bolt", _CHART_BOLT)
        & group.is_in("inner_bolts.bolt", _CHART_BOLT)
        & ~group.is_in("family", "flanged ball", "unhardened ball")
        & (group.method == "rotek")
    )


def _proof_share(loaded: LoadedRings, sides: Sequence[Circles], *, cautious: bool) -> Term:
    terms = {}
    for side in sides:
        load = _BOLT_LOAD(
            M_k=loaded.loads.moment,
            F_f=_FLEXIBILITY,
            D=side.diameter,
            N=side.counted if cautious else side.count,
            F_a=loaded.loads.axial,
        )
        terms[f"R_{side.side[0]}"] = side.result(load, "bolt_load")
        terms[f"P_{side.side[0]}"] = side.proof_load
    return _PROOF_SHARE(**terms)


@once_a_group
def _unequally_spaced(group: BearingGroup) -> Mask:
    return group.is_in("outer_bolts.equally_spaced", False) | group.is_in("inner_bolts.equally_spaced", False)


def bolt_caveats(loaded: LoadedRings, sides: Sequence[Circles], in_tension: Mask) -> list[Caveat]:
    outer, inner = sides
    unequal = _unequally_spaced(loaded.group)
    return [
        Caveat("missing", np.isnan(outer.clamp_load.value + inner.clamp_load.value), _UNKNOWN),
        suspended_caveat(loaded),
        Caveat("review", unequal & in_tension, _UNEQUAL),
    ]


def _grade_share(loaded: LoadedRings) -> Array:
    """A printed curve presumes grade 10.9 or SAE 8. A lower grade lowers it; a higher one earns nothing."""
    if loaded.inquiry.bolts.grade is None:
        return np.ones((1, 1))
    outer, inner = (side.of_bolt("relative_strength") for side in bolt_circles(loaded))
    share: Array = np.minimum(np.minimum(outer, inner), 1)
    return share


def by_curve(loaded: LoadedRings) -> Assessment:
    low, high = (moment * _grade_share(loaded) for moment in allowed_moment(loaded.group, loaded.loads))
    limit = given("M_B", text("Moment on the bolt curve at this axial load"), low, "Nm", key="allowed_moment")
    with np.errstate(all="ignore"):
        at_high = np.nan_to_num(loaded.loads.moment_Nm / high)
    return Assessment(
        "bolts",
        _TITLE,
        "Bolt limit curve, as imported",
        loaded.loads.moment,
        limit,
        at_high=at_high,
        basis="user",
        caveats=[suspended_caveat(loaded)],
    )


def limit_line(
    loaded: LoadedRings, ring: int, check: Callable[[LoadedRings], Assessment]
) -> list[LimitCurve]:
    """The bolt line of the load diagram: the plain loads at which the check reaches 100 %."""
    bearing = loaded.group.bearings[ring]
    if curve := bearing.curves.get("bolt"):
        axials = [axial for axial, _ in curve.points]
    else:
        rating = bearing.ratings.get("static_axial_N")
        axials = [
            min(0, loaded.loads.axial_N.min()),
            max(rating.high if rating else 0, loaded.loads.axial_N.max()),
        ]
    # The line has kinks, so it also gets a point at the axial load of each case, or of some of them.
    at_cases = np.unique_counts(loaded.loads.axial_N).values  # Unlike `unique`, it does not import numpy.ma.
    axials = sorted({*axials, *at_cases[:: 1 + len(at_cases) // _MOST_CASES_DRAWN].tolist()})
    # Where the radial load counts, each point has the highest of the cases nearest to it in axial load.
    radial = loaded.loads.radial_N[[min(ring, len(loaded.loads.radial_N) - 1)]]
    by_radial = np.argsort(-radial[0], kind="stable")
    their_axials = loaded.loads.axial_N[0, by_radial]
    nearest = [by_radial[np.abs(their_axials - axial).argmin()] for axial in axials]
    trials = replace(
        replace(loaded.loads, radial_N=radial).take(np.repeat(nearest, len(_TRIAL_MOMENTS_NM))),
        axial_N=np.repeat([axials], len(_TRIAL_MOMENTS_NM), axis=1),
        moment_Nm=np.tile([_TRIAL_MOMENTS_NM], len(axials)),
    )
    tried = check(LoadedRings(loaded.group.only(ring), trials, loaded.inquiry))
    if (
        tried.demand is None
        or tried.limit is None
        or tried.at_high is None
        or np.isnan(tried.utilisation).any()
    ):
        return []

    def line(utilisation: Array) -> tuple[Point, ...]:
        rows = zip(axials, utilisation.reshape(len(axials), -1), strict=True)
        return tuple((axial, float(np.interp(1, row, _TRIAL_MOMENTS_NM))) for axial, row in rows)

    low, high = line(tried.demand.value / tried.limit.value), line(tried.at_high)
    return [banded("bolts", tried.basis_at(0) or "estimated", low, high)]


def notes(loaded: LoadedRings, ring: int, *, chart: bool) -> list[Note]:
    sides = bolt_circles(loaded)
    assumptions = []
    grades = {bolt.grade for side in sides if (bolt := side.bolts[ring])}
    if grades and loaded.inquiry.bolts.grade is None:
        assumptions.append(
            text("No bolt grade is given; {grade} is assumed.", grade=" / ".join(sorted(grades)))
        )
    if any(side.of_circle("omitted")[ring, 0] > 0 for side in sides):
        assumptions.append(
            text("One position of a bolt circle is empty, so only two thirds of its positions are counted.")
        )
    if chart and not has_curve(loaded.group, "bolt"):
        if is_lowered(loaded.group, ring):
            assumptions.append(
                text(
                    "Less of the clamp load is counted than Rotek's chart gives, "
                    "as INA allows less for rings like this."
                )
            )
        assumptions.append(
            text(
                "The maker's bolt limit is printed only as a chart. It is estimated by clamp load from the "
                "worked example of Rotek's bolt chart, on loads without a service factor."
            )
        )
    return [Note(kind="assumption", text=assumption) for assumption in assumptions]
