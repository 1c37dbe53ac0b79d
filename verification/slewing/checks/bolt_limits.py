"""How much of its clamp load a bolt may take where the maker prints the limit only as a curve."""

import math

import numpy as np

from verification.calculation.bearing_group import BearingGroup, once_a_group
from verification.calculation.formula import Array, Term, given
from verification.model.bearing import Bearing
from verification.model.catalogue import Row
from verification.model.text import text
from verification.slewing.fasteners import nominal_diameter_m

# Rotek's chart has one known point, 27 bolts of 3/4 in for 352,527 lb. It puts what a bolt may take between
# these shares of its clamp load (352,527 lb over 27 and over 26 bolts).
_CHART_SHARE, CHART_SHARE_HIGH = 0.43, 0.446


def _row(ring: Bearing, rows: list[Row]) -> Row:
    """The first of `bolt_limits` that holds for the ring's smaller bolts. An empty cell fits all."""
    sizes = (
        nominal_diameter_m(circle.bolt)
        for circle in (ring.outer_bolts, ring.inner_bolts)
        if circle and circle.bolt
    )
    size_mm = round(min(sizes, default=0) * 1e3, 6)
    for row in rows:
        if (
            (not row["series"] or ring.series in row["series"].split("|"))
            and row["family"] in ("", ring.family)
            and size_mm <= float(row["up_to_bolt_mm"] or math.inf)
        ):
            return row
    return {}


@once_a_group
def _rows(group: BearingGroup) -> list[Row]:
    own = [row for row in group.tables.get("bolt_limits", ()) if row["method"] == group.method]
    return [_row(ring, own) if own else {} for ring in group.bearings]


@once_a_group
def clamp_share(group: BearingGroup) -> Term:
    """Rotek's share, unless SKF's or INA's figures show a lower one for such a ring."""
    share = np.array([[float(row.get("share", _CHART_SHARE))] for row in _rows(group)])
    return given("c", text("Share of the clamp load that a bolt may take"), share, estimated=True)


@once_a_group
def most_clamp_share(group: BearingGroup) -> Array:
    """What a resting load may raise the share to; infinite where nothing limits that."""
    return np.array([[float(row.get("most_share") or "inf")] for row in _rows(group)])


def is_lowered(group: BearingGroup, ring: int) -> bool:
    return clamp_share(group).at(ring, 0) < _CHART_SHARE
