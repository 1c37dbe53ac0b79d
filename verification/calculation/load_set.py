"""Load cases as rows of numbers, ready to meet the columns of a group of bearings."""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verification.calculation.formula import Array, Mask, Term, given
from verification.calculation.lazy import cached_property
from verification.model.text import text

_AXIAL = text("Axial load")
_RADIAL = text("Radial load")
_MOMENT = text("Tilting moment")
_SPEED = text("Speed")


@dataclass(frozen=True, eq=False)
class LoadSet:
    """Each array has one row and a column a load case. NaN stands for what the inquiry does not give."""

    axial_N: Array
    radial_N: Array
    moment_Nm: Array
    speed_rpm: Array
    torque_Nm: Array
    tooth_force_N: Array
    working: Mask
    # False only where the inquiry says that the bearing stands still.
    rotating: Mask
    # Each case's share of all revolutions: they add up to 1, or are all 0 if nothing turns.
    revolution_share: Array
    # Revolutions an hour of operation, over the whole duty cycle.
    revolutions_per_hour: float
    # Without time shares the working cases share equally, and life is judged by the worst of them alone.
    shares_given: bool = True
    # Some of the duty cycle's time is spent standing still.
    stands_at_times: bool = False
    # A tower crane's backward moment over its largest forward one, where the loads show it.
    back_moment_ratio: float | None = None
    # On a shaft's other bearing; None unless some case gives it.
    opposite_radial_N: Array | None = None

    def __len__(self) -> int:
        return int(self.axial_N.shape[1])

    def take(self, cases: NDArray[np.intp]) -> "LoadSet":
        return replace(self, **{name: row.take(cases, axis=1) for name, row in self._rows().items()})

    def joined(self, other: "LoadSet") -> "LoadSet":
        rows = {name: np.hstack([row, getattr(other, name)]) for name, row in self._rows().items()}
        return replace(self, **rows)  # type: ignore[arg-type]

    def _rows(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in _FIELDS}
        return {name: value for name, value in values.items() if isinstance(value, np.ndarray)}

    @cached_property
    def turns(self) -> bool:
        return bool(self.revolution_share.any())

    @cached_property
    def has_radial_load(self) -> bool:
        return bool(self.radial_N.any())

    @cached_property
    def states_torque(self) -> bool:
        return not np.isnan(self.torque_Nm).all()

    @cached_property
    def states_tooth_force(self) -> bool:
        return not np.isnan(self.tooth_force_N).all()

    @cached_property
    def highest_working_speed_rpm(self) -> float:
        """Zero where no working case has a speed."""
        return float(np.fmax.reduce(self.speed_rpm[self.working], initial=0))

    @cached_property
    def axial(self) -> Term:
        return given("F_a", _AXIAL, self.axial_N, "N")

    @cached_property
    def radial(self) -> Term:
        return given("F_r", _RADIAL, self.radial_N, "N")

    @cached_property
    def moment(self) -> Term:
        return given("M_k", _MOMENT, self.moment_Nm, "Nm")

    @cached_property
    def speed(self) -> Term:
        return given("n", _SPEED, self.speed_rpm, "rpm")


_FIELDS = [field.name for field in fields(LoadSet)]
