"""Bearings as columns, so that one formula serves a single bearing and the whole catalogue."""

from collections.abc import Callable, Hashable, Sequence
from functools import wraps
from typing import Any, Literal, TypeVar, TypeVarTuple

import numpy as np
from numpy.typing import NDArray

from verification.calculation.formula import Array, Mask
from verification.model.bearing import Bearing, RatingName
from verification.model.catalogue import Tables

BandEnd = Literal["low", "high"]
T = TypeVar("T")
Constants = TypeVarTuple("Constants")

_BY_CERTAINTY = ("estimated", "twin", "user", "published")


def once_a_group(
    build: Callable[["BearingGroup", *Constants], T],
) -> Callable[["BearingGroup", *Constants], T]:
    """For what follows from the bearings alone and a few constants. The result is shared: never change it."""

    @wraps(build)
    def remembered(group: "BearingGroup", /, *constants: *Constants) -> T:
        try:
            built: T = group._columns[build, constants]
        except KeyError:
            built = group._columns[build, constants] = build(group, *constants)
        return built

    return remembered


class BearingGroup:
    """Bearings that one method judges. Each column has one row a bearing and is built once."""

    def __init__(self, bearings: Sequence[Bearing], tables: Tables) -> None:
        self.bearings = bearings
        self.tables = tables
        self.method = bearings[0].method
        self._columns: dict[Hashable, Any] = {}

    @once_a_group
    def only(self, row: int) -> "BearingGroup":
        return BearingGroup([self.bearings[row]], self.tables)

    def cached(self, key: Hashable, build: Callable[[], T]) -> T:
        if key not in self._columns:
            self._columns[key] = build()
        column: T = self._columns[key]
        return column

    def column(self, key: Hashable, of: Callable[[Bearing], object], dtype: type = float) -> NDArray[Any]:
        """`of` each bearing, remembered under `key`. In a column of floats, None becomes NaN."""
        return self.cached(key, lambda: _as_column(list(map(of, self.bearings)), dtype))

    @once_a_group
    def _attributes(self, path: str) -> Sequence[object]:
        """Of each bearing; None where it lacks the part that has it."""
        parent, _, name = path.rpartition(".")
        return [getattr(it, name, None) for it in (self._attributes(parent) if parent else self.bearings)]

    @once_a_group
    def number(self, path: str) -> Array:
        """An attribute such as `gear.pitch_diameter_m`; NaN where a bearing lacks it."""
        return _as_column(self._attributes(path), float)

    @once_a_group
    def is_in(self, path: str, *values: object) -> Mask:
        return _as_column([it in values for it in self._attributes(path)], bool)

    @once_a_group
    def rating(self, name: RatingName, end: BandEnd) -> Array:
        return _as_column([getattr(it.ratings.get(name), end, None) for it in self.bearings], float)

    @once_a_group
    def basis(self, *names: RatingName) -> NDArray[Any]:
        """The least certain basis among these ratings; None where a bearing has none of them."""
        if len(names) == 1:
            return _as_column(
                [getattr(it.ratings.get(names[0]), "basis", None) for it in self.bearings], object
            )
        weakest = np.full((len(self.bearings), 1), None)
        for basis in reversed(_BY_CERTAINTY):
            for name in names:
                weakest[self.basis(name) == basis] = basis
        return weakest


def _as_column(values: Sequence[object], dtype: type) -> NDArray[Any]:
    return np.array(values, dtype=dtype).reshape(-1, 1)
