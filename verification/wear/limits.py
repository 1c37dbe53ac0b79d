"""The makers' limits on raceway wear, as the growth of a measurement over its base value."""

import math
from functools import cache
from typing import Literal

from verification.model.bearing import Bearing, Family
from verification.model.catalogue import Row, Tables
from verification.model.text import Frozen
from verification.model.units import M_PER_INCH

# Rotek calls settlement "depression", and rothe erde "axial reduction".
Measurement = Literal["tilting clearance", "settlement"]

_M_PER_UNIT = {"in": M_PER_INCH, "mm": 1e-3}
# A size that was rounded in another unit still finds its own row and column.
_ROUNDING_M = 5e-5


class WearLimit(Frozen):
    increase_m: float
    source: str
    # The table has no column for the ring's elements, so this is the lower limit of the next smaller size.
    from_smaller_element: bool = False


def wear_limit(bearing: Bearing, measurement: Measurement, tables: Tables) -> WearLimit | None:
    """The permissible increase for a catalogue bearing; None where its maker prints none."""
    if bearing.element_diameter_m is None:
        return None
    return wear_limit_by_size(
        bearing.maker,
        bearing.family,
        bearing.raceway_diameter_m,
        bearing.element_diameter_m,
        measurement,
        tables,
    )


def wear_limit_by_size(
    maker: str,
    design: Family,
    raceway_diameter_m: float | None,
    element_diameter_m: float,
    measurement: Measurement,
    tables: Tables,
) -> WearLimit | None:
    """The permissible increase; None outside the maker's table and in its blank cells.

    rothe erde's tables do without the raceway diameter.
    """
    raceway_m = raceway_diameter_m or math.inf
    cells: dict[tuple[float, tuple[float, ...]], Row] = {}
    for cell in tables.get("wear_limits", ()):
        if (
            cell["maker"] == maker
            and cell["measurement"] in ("any", measurement)
            and design in cell["designs"].split("|")
        ):
            cells.setdefault(_place(cell["track_up_to_in"], cell["element_in"], cell["element_mm"]), cell)
    columns = {sizes for _, sizes in cells}
    reached = [sizes for sizes in columns if min(sizes) <= element_diameter_m + _ROUNDING_M]
    tracks = [track for track, _ in cells if raceway_m <= track + _ROUNDING_M]
    if not reached or not tracks or element_diameter_m > max(max(columns)) + _ROUNDING_M:
        return None
    column = max(reached)
    if (found := cells.get((min(tracks), column))) is None:
        return None
    return WearLimit(
        increase_m=float(found["limit"]) * _M_PER_UNIT[found["unit"]],
        source=found["source"],
        from_smaller_element=element_diameter_m > max(column) + _ROUNDING_M,
    )


@cache
def _place(track_in: str, element_in: str, element_mm: str) -> tuple[float, tuple[float, ...]]:
    """A cell's row and column, in metres. Rotek heads each column with an inch size and a metric one."""
    sizes = {"in": element_in, "mm": element_mm}
    column = tuple(float(size) * _M_PER_UNIT[unit] for unit, size in sizes.items() if size)
    return float(track_in or "inf") * M_PER_INCH, column
