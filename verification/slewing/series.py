"""Each series' constants, from the `series` table, as columns of a group of bearings."""

import math

import numpy as np

from verification.calculation.bearing_group import BearingGroup, once_a_group
from verification.calculation.formula import Array, Mask
from verification.model.bearing import Bearing
from verification.model.catalogue import Row, Tables


def series_row(bearing: Bearing, tables: Tables) -> Row:
    """The first row that fits, where an empty cell fits all. No row: the method does not know the design."""
    for row in tables["series"]:
        if (
            row["method"] == bearing.method
            and row["series"] in ("", bearing.series)
            and row["family"] in ("", bearing.family)
            and bearing.designation.startswith(row["prefix"])
        ):
            return row
    return {}


@once_a_group
def _rows(group: BearingGroup) -> list[Row]:
    own = {"series": [row for row in group.tables["series"] if row["method"] == group.method]}
    return [series_row(ring, own) for ring in group.bearings]


@once_a_group
def series_number(group: BearingGroup, name: str) -> Array:
    """NaN where the table has no figure."""
    return np.array([float(row.get(name) or math.nan) for row in _rows(group)]).reshape(-1, 1)


@once_a_group
def series_is(group: BearingGroup, name: str, value: str) -> Mask:
    return np.array([row.get(name) == value for row in _rows(group)]).reshape(-1, 1)
