"""One check over many bearings and load cases. Its verdict is derived here and nowhere else."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from verification.calculation.formula import (
    Array,
    Figures,
    Mask,
    Term,
    element,
    highest,
    in_order_of_calculation,
)
from verification.calculation.lazy import cached_property
from verification.model.bearing import Basis
from verification.model.result import Check, CheckVerdict
from verification.model.text import Text, text
from verification.model.units import key_with_unit

# Ranks order the verdicts, so that the worst of many is a maximum.
PASS, REVIEW, FAIL = 0, 1, 2
VERDICT_OF_RANK: tuple[Literal["PASS"], Literal["REVIEW"], Literal["FAIL"]] = ("PASS", "REVIEW", "FAIL")
Ranks = NDArray[np.int8]

# Unit conversion leaves noise in the last digits, which must not decide a check that is exactly met.
_DECIMALS = 9
_JUST_MET = 1 + 0.4 * 10**-_DECIMALS

_LACKS_DATA = text("The catalogue lacks a figure that this check needs.")


def as_mask(where: Mask | np.bool_ | bool) -> Mask:
    return np.array(where, dtype=np.bool_, ndmin=2, copy=None)


@dataclass(slots=True, eq=False)
class Caveat:
    """A reason that overrides the numbers wherever it holds.

    `fail` rules the bearing out and `review` holds a passing check at REVIEW. `missing` and `skip` make it
    NOT_CHECKED: the first where the check is needed, which gives REVIEW, the second where nobody asked.
    """

    effect: Literal["fail", "review", "missing", "skip"]
    where: Mask | np.bool_ | bool
    reason: Text


# Not frozen, as `Term` is not: a selection makes hundreds, and a frozen one takes three times as long.
@dataclass(eq=False)
class Assessment:
    """`demand` against `limit`, or with neither, a check that its caveats alone decide."""

    id: str
    title: Text
    source: str
    demand: Term | None = None
    limit: Term | None = None
    # Where the limit is a band: the utilisation against its high end.
    at_high: Array | None = None
    # One basis, or a column with each bearing's.
    basis: Basis | NDArray[Any] | None = None
    # Elsewhere the check does not exist: a gear check on a ring without a gear.
    applies: Mask | np.bool_ | bool = True
    caveats: Sequence[Caveat] = ()
    # Further results to print and to list in `values`. Only the chosen bearing needs them.
    details: Callable[[], Sequence[Term]] = tuple
    per_load_case: bool = True
    # How an operand comes about that was computed as an array, to print before the rest.
    workings: Callable[[], Sequence[Term]] = tuple

    @cached_property
    def utilisation(self) -> Array:
        """NaN where it is unknown. A limit of zero or less allows nothing."""
        if self.demand is None or self.limit is None:
            return np.zeros((1, 1))
        demand: Array = np.maximum(self.demand.value, 0.0)
        limit = self.limit.value
        return demand if limit.size == 1 and limit.item() == 1 else _ratio(demand, limit)

    @cached_property
    def exceeded(self) -> Mask:
        return as_mask(self.counted_utilisation > _JUST_MET)

    @cached_property
    def _holding(self) -> list[tuple[Caveat, Mask]]:
        """The caveats that hold anywhere."""
        return [
            (caveat, as_mask(caveat.where))
            for caveat in self.caveats
            if caveat.where is True or (caveat.where is not False and np.count_nonzero(caveat.where))
        ]

    @cached_property
    def is_idle(self) -> bool:
        """Whether it is plain without any figure that no bearing has a rank or a counted utilisation here."""
        idle = self.demand is None
        for caveat, _ in self._holding:
            if caveat.effect != "skip":
                return False
            idle |= caveat.where is True
        return idle

    @cached_property
    def unchecked(self) -> Mask:
        found = np.isnan(self.utilisation)
        for caveat, mask in self._holding:
            if caveat.effect in ("skip", "missing"):
                found = found | mask
        return found

    @cached_property
    def ranks(self) -> Ranks:
        """What the check contributes to the verdict."""
        unmet = ~(self.utilisation <= _JUST_MET)
        if not self._holding and self.applies is True and not np.count_nonzero(unmet):
            return np.zeros(unmet.shape, np.int8)
        fails = self.utilisation > _JUST_MET
        if self.at_high is not None:
            fails = fails & (self.at_high > _JUST_MET)
        for caveat, mask in sorted(self._holding, key=_weight):
            unmet = unmet & ~mask if caveat.effect == "skip" else unmet | mask
            if caveat.effect != "review":
                fails = fails | mask if caveat.effect == "fail" else fails & ~mask
        ranks: Ranks = unmet.view(np.int8) + fails.view(np.int8)
        return ranks if self.applies is True else ranks * self._applies

    @cached_property
    def _applies(self) -> Mask:
        return as_mask(self.applies)

    @cached_property
    def counted_utilisation(self) -> Array:
        """The utilisation, with zero where the check does not apply or was not made."""
        left_out = self.unchecked if self.applies is True else self.unchecked | ~self._applies
        if left_out.shape == self.utilisation.shape and not np.count_nonzero(left_out):
            return self.utilisation
        return np.where(left_out, 0.0, self.utilisation)

    @cached_property
    def _terms(self) -> list[Term]:
        ends = [term for term in (self.demand, self.limit) if term is not None]
        return in_order_of_calculation([*self.workings(), *ends, *self.details()])

    @cached_property
    def _keyed(self) -> list[tuple[str, Term]]:
        return [(key_with_unit(term.key, term.unit), term) for term in self._terms if term.key]

    @property
    def failing_reasons(self) -> list[Text]:
        return [caveat.reason for caveat in self.caveats if caveat.effect == "fail"]

    def applies_to(self, bearing: int, case: int) -> bool:
        return self.applies is True or bool(element(self._applies, bearing, case))

    def rank_at(self, bearing: int, case: int) -> int:
        return int(element(self.ranks, bearing, case))

    def basis_at(self, bearing: int) -> Basis | None:
        basis: Basis | None = (
            element(self.basis, bearing, 0) if isinstance(self.basis, np.ndarray) else self.basis
        )
        return basis

    def verdict_at(self, bearing: int, case: int) -> CheckVerdict:
        rank = self.rank_at(bearing, case)
        if rank != FAIL and element(self.unchecked, bearing, case):
            return "NOT_CHECKED"
        return VERDICT_OF_RANK[rank]

    def utilisation_at(self, bearing: int, case: int) -> float | None:
        if self.demand is None or element(self.unchecked, bearing, case):
            return None
        return _rounded(element(self.utilisation, bearing, case))

    def reasons_at(self, bearing: int, case: int) -> tuple[Text, ...]:
        holding = [caveat for caveat, mask in self._holding if element(mask, bearing, case)]
        reasons = tuple([caveat.reason for caveat in holding])
        if element(self.unchecked, bearing, case) and all(caveat.effect == "review" for caveat in holding):
            return (_LACKS_DATA, *reasons)
        return reasons

    def reasons_of(self, bearing: int) -> list[Text]:
        """What holds this check back, in any of the bearing's load cases."""
        return [reason for reason, where in self.objections if where[bearing if len(where) > 1 else 0]]

    @cached_property
    def objections(self) -> list[tuple[Text, Mask]]:
        """Each reason against a PASS, with a flat mask of the bearings that it holds for."""
        return [
            (caveat.reason, highest(mask & (self.ranks > PASS))[:, 0])
            for caveat, mask in self._holding
            if caveat.effect != "skip"
        ]

    def explain(self, bearing: int, case: int, *, with_steps: bool, figures: Figures | None = None) -> Check:
        """The check of one bearing and load case, from the very arrays that screened it.

        `figures` are that bearing's, for a caller who explains many checks to share among them.
        """
        figures = figures or Figures(bearing)
        utilisation = self.utilisation_at(bearing, case)
        at_high = None if self.at_high is None else _rounded(element(self.at_high, bearing, case))
        values = {key: value for key, term in self._keyed if math.isfinite(value := term.at(bearing, case))}
        return Check(
            id=self.id,
            verdict=self.verdict_at(bearing, case),
            utilisation=utilisation,
            utilisation_at_high=at_high if at_high is not None and at_high < (utilisation or 0) else None,
            basis=self.basis_at(bearing),
            values=values,
            title=self.title,
            demand=figures.of(self.demand, case) if self.demand else None,
            limit=figures.of(self.limit, case) if self.limit else None,
            source=self.source,
            reasons=self.reasons_at(bearing, case),
            steps=figures.steps(self._terms, case) if with_steps else (),
        )


@np.errstate(all="ignore")
def _ratio(demand: Array, limit: Array) -> Array:
    # Adding zero times the limit turns an infinite one into NaN.
    ratio: Array = demand / (np.maximum(limit, 0.0) + 0.0 * limit)
    return ratio


def _weight(holding: tuple[Caveat, Mask]) -> int:
    """A later effect overrides an earlier one."""
    return ("skip", "missing", "review", "fail").index(holding[0].effect)


def _rounded(utilisation: float) -> float | None:
    """Never down to 1 from above the limit."""
    least = 1 + 10**-_DECIMALS if utilisation > _JUST_MET else 0.0
    return max(round(utilisation, _DECIMALS), least) if math.isfinite(utilisation) else None
