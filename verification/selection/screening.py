"""Every check of a maker's method over a group of bearings, and how each bearing fares."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial, reduce
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from verification.calculation.assessment import FAIL, PASS, Assessment, Ranks, as_mask
from verification.calculation.bearing_group import BearingGroup
from verification.calculation.findings import Findings
from verification.calculation.formula import Array, Mask, element, highest
from verification.calculation.lazy import cached_property
from verification.calculation.load_set import LoadSet
from verification.model.bearing import Basis, Bearing
from verification.model.catalogue import Catalogue
from verification.model.inquiry import Inquiry
from verification.model.result import Governing
from verification.model.text import Text
from verification.selection.checks import envelope, facts, margins
from verification.selection.methods import METHODS

_STEEL_KG_M3 = 7850
# These limit a bearing's use, not its strength, so they govern only when they do not pass.
_GOVERN_ONLY_IF_UNMET = ("envelope", "contact", "clamping", "makers_factor", "least_reserve")
_STATIC = ("raceway", "moment_rating", "retaining_race", "radial_race", "bolts")


def weight_order(bearing: Bearing) -> tuple[float, str]:
    """Lightest first. Where no mass is printed, that of a solid ring of the same size stands in."""
    section = bearing.outer_diameter_m**2 - bearing.inner_diameter_m**2
    return bearing.mass_kg or _STEEL_KG_M3 * np.pi / 4 * section * bearing.height_m, bearing.designation


def groups_of(catalogue: Catalogue) -> list[BearingGroup]:
    """Bearings share a group when the same formulas judge them."""

    def formulas(bearing: Bearing) -> tuple[str, list[str]]:
        if bearing.rolling:
            return bearing.method, [bearing.family, bearing.rolling.seals]
        return bearing.method, sorted(bearing.curves)

    alike = groupby(sorted(catalogue.bearings, key=formulas), key=formulas)
    return [BearingGroup(list(bearings), catalogue.tables) for _, bearings in alike]


@dataclass(frozen=True, eq=False)
class Screen:
    group: BearingGroup
    loads: LoadSet
    findings: Findings
    envelope: Assessment
    # The method's checks, and those that every bearing gets on top.
    checks: Sequence[Assessment]

    @classmethod
    def of(cls, group: BearingGroup, loads: LoadSet, inquiry: Inquiry) -> "Screen":
        return cls.of_each([group], loads, inquiry)[0]

    @classmethod
    @np.errstate(all="ignore")
    def of_each(cls, groups: Sequence[BearingGroup], loads: LoadSet, inquiry: Inquiry) -> "list[Screen]":
        screens, unused_facts = [], cache(partial(facts.assess, inquiry))
        for group in groups:
            findings = METHODS[group.method](group, loads, inquiry)
            own = findings.assessments
            checks = [*own, *margins.assess(group, loads, inquiry, own), *unused_facts(findings.facts)]
            screens.append(cls(group, loads, findings, envelope.assess(group, inquiry), checks))
        return screens

    @property
    def assessments(self) -> list[Assessment]:
        return [*self.checks, self.envelope]

    def _worst(self, arrays: Sequence[Array | Ranks | Mask]) -> Array:
        """Each bearing's highest value. Broadcasting is slow, so columns and tables are gathered apart."""
        of_bearings = np.zeros((len(self.group.bearings), 1))
        if of_cases := [array for array in arrays if array.shape[1] > 1]:
            of_bearings = np.maximum(of_bearings, highest(reduce(np.maximum, of_cases)))
        worst: Array = reduce(np.maximum, [array for array in arrays if array.shape[1] == 1], of_bearings)
        return worst[:, 0]

    @cached_property
    def ranks_without_envelope(self) -> Array:
        return self._worst([it.ranks for it in self.checks if not it.is_idle])

    @cached_property
    def ranks(self) -> Array:
        if self.envelope.is_idle:
            return self.ranks_without_envelope
        return self._worst([self.ranks_without_envelope.reshape(-1, 1), self.envelope.ranks])

    @cached_property
    def utilisations(self) -> Array:
        return self._worst([it.counted_utilisation for it in self.assessments if not it.is_idle]).round(9)

    @cached_property
    def carries_the_loads(self) -> Mask:
        """Whether raceways and bolts hold statically, whatever else speaks against the bearing."""
        return self._worst([it.counted_utilisation for it in self.checks if it.id in _STATIC]) <= 1

    @cached_property
    def objections(self) -> list[tuple[Text, Mask]]:
        """Each reason against a PASS, with the bearings that it holds for."""
        found = (objection for it in self.assessments for objection in it.objections)
        return [(reason, np.broadcast_to(where, len(self.group.bearings))) for reason, where in found]

    @cached_property
    def open_points(self) -> Array:
        """How much must be settled before each bearing passes. A check not made outweighs any question."""
        unmade = self._worst([it.unchecked & (it.ranks > PASS) for it in self.assessments if it.demand])
        questions: dict[str, Mask] = {}
        for reason, where in self.objections:
            questions[str(reason)] = questions.get(str(reason), False) | where
        points: Array = 1000 * unmade + sum(questions.values())
        return points

    def exceeded_most(self, row: int) -> Assessment | None:
        def use(check: Assessment) -> float:
            utilisations = check.counted_utilisation
            return float(utilisations[row if len(utilisations) > 1 else 0].max())

        return max(self.assessments, key=use) if self.utilisations[row] > 1 else None

    @cached_property
    def ruled_out(self) -> Array:
        """1 for a bearing that fails whatever its size."""
        return self._worst([(it.ranks == FAIL) & ~it.exceeded for it in self.assessments])

    @cached_property
    def proposable(self) -> Mask:
        return np.full((len(self.group.bearings), 1), self.findings.proposable)[:, 0]


class Worst(NamedTuple):
    """The load case in which one check is worst for one bearing."""

    assessment: Assessment
    row: int
    case: int
    rank: int
    utilisation: float


def _of_row(values: NDArray[Any], row: int) -> NDArray[Any]:
    found: NDArray[Any] = values[row if len(values) > 1 else 0]
    return found


def worst_case(assessment: Assessment, row: int) -> Worst | None:
    """None if the check applies to none of this bearing's load cases."""
    ranks, size = _of_row(assessment.ranks, row), _of_row(assessment.counted_utilisation, row)
    if assessment.applies is not True:
        applies = _of_row(as_mask(assessment.applies), row)
        if np.count_nonzero(applies) < len(applies):
            ranks = np.where(applies, ranks, -1)
    rank: int = ranks.item(ranks.argmax())
    if rank < 0:
        return None
    if len(ranks) == 1:
        return Worst(assessment, row, 0, rank, size.item(0))
    # A check without a limit, such as a torque for sizing the drive, is governed by its highest demand.
    if assessment.demand and not np.count_nonzero(size):
        size = np.fmax(_of_row(assessment.demand.value, row), 0)
    case = int(size.argmax())
    if ranks.item(case) != rank:
        case = int(np.where(ranks == rank, size, -1).argmax())
    return Worst(assessment, row, case, rank, element(assessment.counted_utilisation, row, case))


def as_governing(worst: Worst, load_case: str) -> Governing:
    assessment = worst.assessment
    # Where a reason rather than a figure rules the bearing out, the figure would only mislead.
    ruled_out = worst.rank == FAIL and worst.utilisation <= 1
    return Governing(
        check=assessment.id,
        title=assessment.title,
        load_case=load_case if assessment.per_load_case else None,
        verdict=assessment.verdict_at(worst.row, worst.case),
        utilisation=None if ruled_out else assessment.utilisation_at(worst.row, worst.case),
    )


class Outline(NamedTuple):
    """What is said of a bearing that is only offered beside another. It holds none of the arrays."""

    bearing: Bearing
    rank: int
    service_factor: float | None
    basis: Basis | None
    # Its load case is yet to be named.
    governing: Governing
    case: int
    reasons: tuple[Text, ...]


@dataclass(frozen=True, eq=False)
class ScreenedBearing:
    """One bearing with all its checks: a row of a screen."""

    screen: Screen
    row: int

    @property
    def bearing(self) -> Bearing:
        return self.screen.group.bearings[self.row]

    @property
    def rank(self) -> int:
        return int(self.screen.ranks[self.row])

    @cached_property
    def worst_cases(self) -> list[Worst]:
        return list(self._worst_of(self.screen.assessments))

    def _worst_of(self, assessments: Sequence[Assessment]) -> Iterator[Worst]:
        return filter(None, (worst_case(assessment, self.row) for assessment in assessments))

    def _governing(self) -> Worst:
        """An idle check can govern only where no other has a rank or a utilisation."""
        active = self._worst_of([it for it in self.screen.assessments if not it.is_idle])
        telling = [worst for worst in active if _weight(worst) > (PASS, 0)]
        return governing(telling or self.worst_cases)

    @property
    def service_factor(self) -> float | None:
        factors = self.screen.findings.service_factor
        return None if factors is None else float(factors[self.row, 0])

    @property
    def outline(self) -> Outline:
        worst = self._governing()
        bases = (it.assessment.basis_at(it.row) for it in self._worst_of(self.screen.assessments))
        basis = next(filter(None, bases), None)
        reasons = worst.assessment.reasons_at(worst.row, worst.case) if self.rank != PASS else ()
        summary = as_governing(worst, "")
        return Outline(self.bearing, self.rank, self.service_factor, basis, summary, worst.case, reasons)


def _weight(worst: Worst) -> tuple[int, float]:
    met = worst.rank == PASS and worst.assessment.id in _GOVERN_ONLY_IF_UNMET
    return worst.rank, -1 if met else worst.utilisation


def governing(worst_cases: Sequence[Worst]) -> Worst:
    return max(worst_cases, key=_weight)
