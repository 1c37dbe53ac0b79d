"""A few load cases that stand in for a long spectrum while the catalogue is screened.

They are real rows, or means of real rows, so a bearing never does worse on them than on the whole. Whatever
is proposed is then checked on every row.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from verification.calculation.formula import Array
from verification.calculation.load_set import LoadSet

_BINS = {"moment_Nm": 6, "axial_N": 4, "radial_N": 2}


def extreme_rows(loads: LoadSet) -> set[int]:
    """The rows with the highest and the lowest of each quantity."""
    columns = [loads.axial_N, -loads.axial_N, loads.radial_N, loads.moment_Nm]
    columns += [loads.speed_rpm, loads.torque_Nm, loads.tooth_force_N]
    return {int(np.nanargmax(column)) for column in columns if not np.isnan(column).all()}


def bin_means(loads: LoadSet) -> LoadSet:
    """The rows that turn, gathered by size of load. The means carry all the revolutions, and no speed."""
    bin_of_row = np.zeros(len(loads), dtype=np.intp)
    for name, count in _BINS.items():
        values = getattr(loads, name)[0]
        edges = np.quantile(values, np.arange(1, count) / count)
        bin_of_row = bin_of_row * count + np.searchsorted(edges, values)
    share = np.bincount(bin_of_row, weights=loads.revolution_share[0]).astype(float)
    used = share > 0

    def mean(values: Array) -> Array:
        weighted = np.bincount(bin_of_row, weights=(values * loads.revolution_share)[0])
        return np.array(weighted[used] / share[used], ndmin=2)

    nothing, never = np.zeros((1, used.sum())), np.zeros((1, used.sum()), dtype=bool)
    return replace(
        loads,
        axial_N=mean(loads.axial_N),
        radial_N=mean(loads.radial_N),
        moment_Nm=mean(loads.moment_Nm),
        opposite_radial_N=None if loads.opposite_radial_N is None else mean(loads.opposite_radial_N),
        speed_rpm=nothing,
        torque_Nm=nothing * np.nan,
        tooth_force_N=nothing * np.nan,
        working=never,
        rotating=never,
        revolution_share=share[used].reshape(1, -1),
    )


def stand_in(loads: LoadSet, rows: Iterable[int], means: LoadSet) -> LoadSet:
    indices: NDArray[np.intp] = np.array(sorted(rows), dtype=np.intp)
    real = loads.take(indices)
    return replace(real, revolution_share=np.zeros((1, len(real)))).joined(means)
