"""The axial load that tires a ring's raceways as much as its axial load, radial load and moment together."""

from typing import NamedTuple

import numpy as np

from verification.calculation.bearing_group import BearingGroup, once_a_group
from verification.calculation.formula import Array, Formula, Mask, Term, given
from verification.model.text import text
from verification.slewing.loaded_rings import (
    LoadedRings,
    distribution_factor,
    has_retaining_row,
    raceway_diameter,
    radial_load_factor,
)

# Kaydon's KH rings, the only ones that print both dynamic ratings, give 2.43 to 2.49 (Table 15A).
_MOMENT_FACTOR = 2.5
# ISO 281's two lines for a double-direction thrust bearing at 45°. Its 1.5 for the second is raised, so that
# they lie above the element loads of the contact analysis and above INA's ratio of Ca to Cr.
_SIDEWAYS_FACTOR, _AXIAL_FACTOR = 1.6, 0.67

_EQUIVALENT = Formula(
    "P = Y * abs(F_a) + X * F_r + Z * M_k / D_L",
    text("Equivalent dynamic axial load"),
    "N",
    "Equivalent load after ISO 281",
    "equivalent_load",
)


class _Factors(NamedTuple):
    axial: Array
    radial: Array
    moment: Array


def equivalent_load(loaded: LoadedRings) -> Term:
    group, loads = loaded.group, loaded.loads
    # To one diagonal of the elements, a moment is a radial load of 2 M / D.
    sideways = _counts_radial_load(group) * loads.radial_N + 2 * loads.moment_Nm / loaded.diameter.value
    mostly_axial = (1 - _AXIAL_FACTOR) * np.abs(loads.axial_N) >= (_SIDEWAYS_FACTOR - 1) * sideways
    lines = zip(_factors(group, 1, 1), _factors(group, _AXIAL_FACTOR, _SIDEWAYS_FACTOR), strict=True)
    axial, radial, moment = (np.where(mostly_axial, first, second) for first, second in lines)
    # A printed rating for a purely radial load goes before any factor of ours.
    if np.count_nonzero(purely_radial := (loads.axial_N == 0) & (loads.moment_Nm == 0)):
        by_radial = group.rating("dynamic_axial_N", "low") / group.rating("dynamic_radial_N", "low")
        radial = np.where(purely_radial & _by_elements(group) & ~np.isnan(by_radial), by_radial, radial)
    return _EQUIVALENT(
        Y=given("Y", text("Factor of the axial load"), axial),
        X=given("X", text("Factor of the radial load"), radial),
        Z=given("Z", text("Factor of the moment"), moment, estimated=np.isnan(_printed_moment_factor(group))),
        F_a=loads.axial,
        F_r=loads.radial,
        M_k=loads.moment,
        D_L=loaded.diameter,
    )


def _by_elements(group: BearingGroup) -> Mask:
    """Roller rings, and the ball rings of makers who rate by ISO 281, go by the load on their elements."""
    return group.is_in("has_rollers", True) | (group.method in ("skf", "ina"))


@once_a_group
def _counts_radial_load(group: BearingGroup) -> Array:
    return np.where(radial_load_factor(group).value > 0, 1.0, 0.0)


@once_a_group
def _printed_moment_factor(group: BearingGroup) -> Array:
    rated = group.rating("dynamic_axial_N", "low")
    return rated * raceway_diameter(group).value / group.rating("dynamic_moment_Nm", "low")


@once_a_group
def _factors(group: BearingGroup, axial: float, sideways: float) -> _Factors:
    """On one of ISO 281's two lines. A printed rating for a moment goes before any factor of ours."""
    by_elements, printed = _by_elements(group), _printed_moment_factor(group)
    moment = np.where(by_elements, 2 * sideways, _MOMENT_FACTOR) / _retaining_share(group)
    return _Factors(
        np.where(by_elements, axial, 1.0),
        np.where(by_elements, _counts_radial_load(group) * sideways, radial_load_factor(group).value),
        np.where(np.isnan(printed), moment, printed),
    )


def _retaining_share(group: BearingGroup) -> Array:
    """A smaller retaining row shortens the lever in fatigue as it does statically."""
    lever = group.rating("static_moment_Nm", "low") / group.rating("static_axial_N", "low")
    share = np.minimum(lever * distribution_factor(group).value / raceway_diameter(group).value, 1)
    return np.where(has_retaining_row(group), share, 1)
