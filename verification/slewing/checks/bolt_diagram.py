"""The bolts against SKF's and INA's bolt diagrams, which take factored loads and whose curves we lack."""

from dataclasses import replace

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.formula import Array, Formula, Mask, Term, given
from verification.model.publications import ROTEK
from verification.model.text import Note, text
from verification.slewing.checks.bolt_circles import bolt_circles
from verification.slewing.checks.bolt_limits import CHART_SHARE_HIGH, clamp_share, most_clamp_share
from verification.slewing.checks.bolts import bolt_caveats, by_curve
from verification.slewing.limit_curves import has_curve
from verification.slewing.limit_diagrams import diagram_axes
from verification.slewing.loaded_rings import LoadedRings

_ESTIMATE = f"{ROTEK}, Bolt Capacity as an estimate of another maker's curve"
_REQUIRED = Formula(
    "BCC = k * f_B * M_k / D_L - min(f_B * F_a, F_rel)",
    text("Required clamping capacity"),
    "N",
    _ESTIMATE,
    "required_clamping",
)
_CAPACITY = Formula("B = c * F_V", text("Clamping capacity of the weaker ring"), "N", _ESTIMATE)

_ESTIMATED = Note(
    kind="assumption",
    text=text(
        "The maker's bolt limit is printed only as a curve. It is estimated by clamp load from the maker's "
        "worked example, and kept within the axis of the diagram."
    ),
)


def relative_strength(loaded: LoadedRings) -> Array:
    """Of the inquiry's bolts, against the grade 10.9 that the diagrams presume."""
    strength: Array = np.minimum(*(side.of_bolt("relative_strength") for side in bolt_circles(loaded)))
    return strength


def assess(
    loaded: LoadedRings, factor: Term, source: str, *caveats: Caveat, applies: Mask | bool = True
) -> Assessment:
    """`factor` is all that the maker multiplies the loads by before they go into the bolt diagram."""
    group, loads, sides = loaded.group, loaded.loads, bolt_circles(loaded)
    if has_curve(group, "bolt"):
        return _on_users_curve(loaded, factor, caveats, applies)
    clamped = np.minimum(*(side.total_clamp_N / side.of_bolt("relative_strength") for side in sides))
    capacity = _CAPACITY(
        c=clamp_share(group),
        F_V=given("F_V", text("Clamp load of the weaker ring's bolts, in grade 10.9"), clamped, "N"),
    )
    axis = group.column("bolt axis", lambda ring: getattr(diagram_axes(ring, group.tables), "bolt_Nm", None))
    per_moment = loaded.distribution.value / loaded.diameter.value
    # A resting load relieves the bolts, but no curve rises above its diagram.
    top = np.fmin(axis * per_moment, most_clamp_share(group) * clamped)
    relief = np.minimum(top - capacity.value, clamped)
    required = _REQUIRED(
        k=loaded.distribution,
        f_B=factor,
        M_k=loads.moment,
        D_L=loaded.diameter,
        F_a=loads.axial,
        F_rel=given("F_rel", text("Most relief by the axial load"), relief, "N", estimated=True),
    )
    moment, axial = factor.value * loads.moment_Nm, factor.value * loads.axial_N
    pull = moment * per_moment
    return Assessment(
        "bolts",
        text("Bolts"),
        source,
        required,
        capacity,
        at_high=np.fmax((pull - axial) / (CHART_SHARE_HIGH * clamped), moment / axis),
        basis="estimated",
        applies=applies,
        caveats=[*bolt_caveats(loaded, sides, in_tension=pull > axial), *caveats],
        details=lambda: _read_off(moment, axial),
    )


def _on_users_curve(
    loaded: LoadedRings, factor: Term, caveats: tuple[Caveat, ...], applies: Mask | bool
) -> Assessment:
    """The factor holds the bolts' grade, so the curve is read as for the grade that it presumes."""
    loads, inquiry = loaded.loads, loaded.inquiry
    factored = replace(loads, axial_N=loads.axial_N * factor.value, moment_Nm=loads.moment_Nm * factor.value)
    usual = inquiry.model_copy(update={"bolts": inquiry.bolts.model_copy(update={"grade": None})})
    read = by_curve(replace(loaded, loads=factored, inquiry=usual))
    return replace(
        read,
        applies=applies,
        caveats=[*read.caveats, *caveats],
        details=lambda: _read_off(factored.moment_Nm, factored.axial_N),
    )


def _read_off(moment: Array, axial: Array) -> list[Term]:
    return [
        given("F_ro", text("Read-off axial load"), axial, "N", key="read_off_axial"),
        given("M_ro", text("Read-off moment"), moment, "Nm", key="read_off_moment"),
    ]


def notes(loaded: LoadedRings) -> list[Note]:
    return [] if has_curve(loaded.group, "bolt") else [_ESTIMATED]
