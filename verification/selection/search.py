"""Choosing among the catalogue's bearings, and what to offer beside the choice."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

import numpy as np

from verification.calculation.assessment import FAIL, PASS, REVIEW
from verification.calculation.bearing_group import BearingGroup
from verification.calculation.formula import Array, Mask
from verification.calculation.lazy import cached_property
from verification.loads import spectrum
from verification.loads.duty import Duty
from verification.loads.usage import is_driven
from verification.model.bearing import Bearing
from verification.model.catalogue import Catalogue
from verification.model.inquiry import Inquiry, Product
from verification.model.result import AlternativeRole
from verification.model.text import Text, text
from verification.selection.checks.envelope import of_other_maker
from verification.selection.precedence import criteria, is_carried
from verification.selection.screening import Outline, Screen, ScreenedBearing, groups_of, weight_order

_MOST_LIGHTER_REVIEWS = 3
# A ring this many times heavier than its static loads need is offered only with the reason.
_OUT_OF_SCALE = 3
_LIGHT_RINGS_ASKED = 20


@dataclass(frozen=True, eq=False)
class _ByWeight:
    """All bearings of one product, lightest first, and where each stands in its group."""

    groups: list[BearingGroup]
    bearings: list[Bearing]
    # Sorts the groups' rows, taken one group after the other, into the order of `bearings`.
    order: np.ndarray
    places: list[tuple[int, int]]
    position: dict[str, int]
    # Each maker, series and kind of gear is a number: its place in the alphabet.
    makers: np.ndarray
    series: np.ndarray
    gears: np.ndarray
    gearless: Mask
    masses: Array


def _numbered(names: list[str]) -> np.ndarray:
    numbers = {name: number for number, name in enumerate(sorted(set(names)))}
    return np.array([numbers[name] for name in names])


def _products_by_weight(catalogue: Catalogue) -> dict[Product, _ByWeight]:
    products = {}
    all_groups = groups_of(catalogue)
    for product in {group.bearings[0].product for group in all_groups}:
        groups = [group for group in all_groups if group.bearings[0].product == product]
        unsorted = [bearing for group in groups for bearing in group.bearings]
        places = [(number, row) for number, group in enumerate(groups) for row in range(len(group.bearings))]
        order = sorted(range(len(unsorted)), key=lambda index: weight_order(unsorted[index]))
        bearings = [unsorted[index] for index in order]
        gears: list[str] = [bearing.gear.position if bearing.gear else "none" for bearing in bearings]
        products[product] = _ByWeight(
            groups,
            bearings,
            np.array(order),
            [places[index] for index in order],
            {bearing.designation: position for position, bearing in enumerate(bearings)},
            _numbered([bearing.maker for bearing in bearings]),
            _numbered([bearing.series for bearing in bearings]),
            _numbered(gears),
            np.array(gears) == "none",
            np.array([weight_order(bearing)[0] for bearing in bearings]),
        )
    return products


@lru_cache(maxsize=16)
def _among(by_weight: _ByWeight, designations: tuple[str, ...] | None) -> Mask:
    """Most inquiries of a backlog have the same few sets of candidates. None stands for all bearings."""
    among = np.full(len(by_weight.bearings), designations is None)
    among[[by_weight.position[name] for name in designations or () if name in by_weight.position]] = True
    among.flags.writeable = False
    return among


def has_product(catalogue: Catalogue, product: Product) -> bool:
    return product in catalogue.derived(_products_by_weight)


class CatalogueSearch:
    """The whole catalogue, screened for one inquiry. A bearing is known by its position by weight."""

    def __init__(
        self,
        inquiry: Inquiry,
        duty: Duty,
        catalogue: Catalogue,
        product: Product,
        candidates: Collection[str] | None,
    ) -> None:
        self._inquiry, self._duty = inquiry, duty
        self._by_weight = catalogue.derived(_products_by_weight)[product]
        # The rank and utilisation of those bearings that have been checked on every row of a spectrum.
        self._confirmed: dict[int, tuple[int, float]] = {}
        self._outlines: dict[int, Outline] = {}
        self._latest: tuple[int, ScreenedBearing] | None = None
        self._candidate = _among(self._by_weight, None if candidates is None else tuple(candidates))
        self.driven = product == "slewing ring" and is_driven(inquiry, duty.loads, catalogue.tables)
        self._lacks_gear: Mask = self._by_weight.gearless & (self.driven and not inquiry.bearing)
        if duty.spectrum_rows:
            self._telling_rows = set(range(len(duty.cases))) | spectrum.extreme_rows(duty.loads)
            self._means = spectrum.bin_means(duty.loads)
        self._screen()

    @np.errstate(all="ignore")
    def _screen(self) -> None:
        loads = self._duty.loads
        if self._duty.spectrum_rows:
            loads = spectrum.stand_in(loads, self._telling_rows, self._means)
        self._screens = Screen.of_each(self._by_weight.groups, loads, self._inquiry)
        self._ranks = self._column(lambda screen: screen.ranks)
        for position, (rank, _) in self._confirmed.items():
            self._ranks[position] = rank
        vars(self).pop("_utilisations", None)
        inquiry = self._inquiry
        self._allowed = self._column(
            lambda it: (
                it.proposable
                & (is_carried(it.group, inquiry.house_rules) & ~of_other_maker(it.group, inquiry))[:, 0]
            )
        )
        self._criteria = {
            screen: list(criteria(screen.group, inquiry, screen.findings)) for screen in self._screens
        }
        self._precedence = [
            self._criterion(number) for number in range(len(self._criteria[self._screens[0]]))
        ]

    @cached_property
    @np.errstate(all="ignore")
    def _utilisations(self) -> Array:
        """Choosing among bearings that pass does not need them."""
        utilisations = self._column(lambda screen: screen.utilisations)
        for position, (_, utilisation) in self._confirmed.items():
            utilisations[position] = utilisation
        return utilisations

    def _criterion(self, number: int) -> Array:
        return self._column(
            lambda it: np.full((len(it.group.bearings), 1), self._criteria[it][number].numbers)[:, 0]
        )

    def _column(self, of: Callable[[Screen], np.ndarray]) -> np.ndarray:
        return np.concatenate([of(screen) for screen in self._screens])[self._by_weight.order]  # type: ignore[no-any-return]

    def position_of(self, bearing: Bearing) -> int:
        return self._by_weight.position[bearing.designation]

    def screened(self, position: int) -> ScreenedBearing:
        """The bearing's checks on every load case and every row of a spectrum."""
        if not self._duty.spectrum_rows:
            number, row = self._by_weight.places[position]
            return ScreenedBearing(self._screens[number], row)
        # Only one is kept, since its arrays are as long as the spectrum.
        if self._latest is None or self._latest[0] != position:
            self._latest = None
            self._latest = position, self._on_whole_spectrum(position)
        return self._latest[1]

    def outline(self, position: int) -> Outline:
        """Without going through a spectrum again for a bearing that has been checked on it."""
        return self._outlines.get(position) or self.screened(position).outline

    def _on_whole_spectrum(self, position: int) -> ScreenedBearing:
        number, row = self._by_weight.places[position]
        group = self._by_weight.groups[number].only(row)
        screened = ScreenedBearing(Screen.of(group, self._duty.loads, self._inquiry), 0)
        holds = self._utilisations[position] <= 1
        overlooked = {
            worst.case
            for worst in screened.worst_cases
            if worst.rank > self._ranks[position] or (holds and worst.utilisation > 1)
        }
        self._outlines[position] = screened.outline
        self._confirmed[position] = screened.rank, float(screened.screen.utilisations[0])
        self._ranks[position], self._utilisations[position] = self._confirmed[position]
        if not overlooked <= self._telling_rows:
            self._telling_rows |= overlooked
            self._screen()
        return screened

    def _has_rank(self, position: int, rank: int, most: float | None = None) -> bool:
        """Also with a utilisation of at most that. The rows that stand in for a spectrum only flatter."""

        def is_within() -> bool:
            return most is None or bool(self._utilisations[position] <= most)

        hopeful = self._ranks[position] <= rank and is_within()
        if hopeful and self._duty.spectrum_rows and position not in self._confirmed:
            self.screened(position)
        return bool(self._ranks[position] == rank and is_within())

    def _in_order(self, among: Mask, *first_by: Array | Mask) -> list[int]:
        pool = np.flatnonzero(among & self._allowed)
        keys = [key[pool] for key in (*first_by, *self._precedence)]
        ordered: list[int] = pool[np.lexsort(keys[::-1])].tolist()
        return ordered

    def holding(self, among: Mask | None = None) -> Iterator[int]:
        """Those whose figures all hold, best first: a PASS, then whichever has least left to settle."""
        among = self._candidate if among is None else among
        for pool in (among & ~self._lacks_gear, among & self._lacks_gear):
            yield from (it for it in self._in_order(pool & (self._ranks == PASS)) if self._has_rank(it, PASS))
            questioned = pool & (self._ranks == REVIEW) & (self._utilisations <= 1)
            if questioned.any():
                ordered = self._in_order(questioned, self._column(lambda screen: screen.open_points))
                yield from (position for position in ordered if self._has_rank(position, REVIEW, 1))

    def nearly_holding(self, among: Mask | None = None) -> Iterator[int]:
        """Those that do not fail but have a figure above its limit, the nearest to holding first."""
        among = (self._candidate if among is None else among) & (self._ranks == REVIEW)
        ordered = self._in_order(among & (self._utilisations > 1), self._lacks_gear, self._utilisations)
        return (position for position in ordered if self._has_rank(position, REVIEW))

    def lacks_gear(self, position: int) -> bool:
        """The machine is driven, and this bearing has no gear although some that fit have one."""
        return bool(
            self._lacks_gear[position] and (self._candidate & self._allowed & ~self._lacks_gear).any()
        )

    def passed_over_for(self, position: int, chosen: int) -> Text | None:
        """Why a bearing that does as well comes after the chosen one, if it is not for its mass."""
        if self._lacks_gear[position] > self._lacks_gear[chosen]:
            return text("It has no gear.")
        screen = self._screens[self._by_weight.places[position][0]]
        for numbers, criterion in zip(self._precedence, self._criteria[screen], strict=True):
            if numbers[position] != numbers[chosen]:
                return criterion.against if numbers[position] > numbers[chosen] else None
        return None

    def out_of_scale(self, chosen: int) -> Text | None:
        """For a ring far heavier than its static loads need: what rules out most of the lighter ones."""
        masses, gears = self._by_weight.masses, self._by_weight.gears
        light = self._allowed & (gears == gears[chosen]) & (masses < masses[chosen] / _OUT_OF_SCALE)
        if not light.any():
            return None
        # The lightest stand for the size that an engineer would expect.
        expected = np.flatnonzero(light & self._column(lambda it: it.carries_the_loads))[:_LIGHT_RINGS_ASKED]
        if not expected.size:
            return None
        causes = [self._against(position, chosen) for position in expected.tolist()]
        wordings = [str(cause) for cause in causes]
        return text(
            "{bearing} weighs {times} times as much as {light}, which would carry the static loads. What "
            "speaks against most rings of that size: {cause}",
            bearing=self._by_weight.bearings[chosen].designation,
            times=round(masses[chosen] / masses[expected[0]]),
            light=self._by_weight.bearings[expected[0]].designation,
            cause=causes[wordings.index(max(wordings, key=wordings.count))],
        )

    def _against(self, position: int, chosen: int) -> Text:
        """The weightiest reason why this bearing is not proposed in place of the chosen one."""

        def objections(of: int) -> list[Text]:
            number, row = self._by_weight.places[of]
            return [reason for reason, where in self._screens[number].objections if where[row]]

        number, row = self._by_weight.places[position]
        if exceeded := self._screens[number].exceeded_most(row):
            return text("The check “{check}” does not hold.", check=exceeded.title)
        shared = objections(chosen)
        own = next((reason for reason in objections(position) if reason not in shared), None)
        return own or self.passed_over_for(position, chosen) or text("Its contact pressure is too high.")

    def nearest(self) -> int | None:
        """The failing bearing that misses by least, among those that fit if there are any."""
        failing = self._allowed & (self._ranks == FAIL)
        fitting = failing & self._candidate
        pool = np.flatnonzero(fitting if fitting.any() else failing)
        if not pool.size:
            return None
        ruled_out = self._column(lambda screen: screen.ruled_out)
        # Of those that hold but are of the wrong kind, the lightest rather than the least loaded.
        misses = np.maximum(self._utilisations[pool], 1)
        return int(pool[np.lexsort([misses, self._lacks_gear[pool], ruled_out[pool]])[0]])

    def _best(self, among: Mask) -> int | None:
        return next(chain(self.holding(among), self.nearly_holding(among)), None)

    def alternatives(self, chosen: int, rank: int) -> list[tuple[AlternativeRole, int]]:
        """What to offer beside the chosen bearing, whose verdict has this rank."""
        found: list[tuple[AlternativeRole, int | None]] = []
        by_weight = self._by_weight
        alike = self._candidate & (
            by_weight.gears == by_weight.gears[chosen] if self._inquiry.bearing else True
        )
        alike &= self._lacks_gear <= self._lacks_gear[chosen]
        if rank == FAIL:
            within = self._best(alike)
            found.append(("would_work", self._outside_envelope(REVIEW) if within is None else within))
        else:
            lighter = alike & (by_weight.masses < by_weight.masses[chosen])
            found.append(("next_smaller", self._next_smaller(chosen, lighter)))
            if rank == REVIEW:
                within = next(self.holding(alike), None)
                found.append(("would_work", self._outside_envelope(PASS) if within is None else within))
            found += [("lighter_review", position) for position in self._worth_asking(lighter)]
        for maker in range(by_weight.makers.max() + 1):
            if maker != by_weight.makers[chosen]:
                found.append(("other_maker", self._best(alike & (by_weight.makers == maker))))
        roles: dict[int | None, AlternativeRole] = {}
        # A bearing is listed once, and each other maker's best is always to be found as such.
        for role, position in found:
            if position not in roles or (role == "other_maker" and roles[position] == "lighter_review"):
                roles[position] = role
        return [
            (role, position)
            for position, role in roles.items()
            if position is not None and position != chosen
        ]

    def _next_smaller(self, chosen: int, lighter: Mask) -> int | None:
        by_weight = self._by_weight
        same_maker = lighter & (by_weight.makers == by_weight.makers[chosen])
        same_series = same_maker & (by_weight.series == by_weight.series[chosen])
        same_gear = same_series & (by_weight.gears == by_weight.gears[chosen])
        for pool in (same_gear, same_series, same_maker & self._allowed):
            if pool.any():
                return int(np.flatnonzero(pool)[-1])
        return None

    def _worth_asking(self, lighter: Mask) -> list[int]:
        """Of each maker, the lighter ring with a REVIEW that is likeliest to be confirmed."""
        doubtful = np.flatnonzero(lighter & self._allowed & (self._ranks == REVIEW))
        if not doubtful.size:
            return []
        best_last = doubtful[np.maximum(self._utilisations[doubtful], 1).argsort(kind="stable")[::-1]]
        first_of_maker = dict(
            zip(self._by_weight.makers[best_last].tolist(), best_last.tolist(), strict=True)
        )
        positions = sorted(first_of_maker.values())[:_MOST_LIGHTER_REVIEWS]
        return [position for position in positions if self._has_rank(position, REVIEW)]

    def _outside_envelope(self, most: int) -> int | None:
        """A bearing that only the inquiry's envelope rules out, whose other checks have at most this rank."""
        strength = self._column(lambda screen: screen.ranks_without_envelope)
        wrong_kind = self._column(lambda screen: screen.ruled_out)
        pool = np.flatnonzero(self._allowed & (strength <= most) & (self._ranks == FAIL))
        # Their figures hold, so a utilisation above 1 says how far they exceed the envelope.
        excess = np.maximum(self._utilisations, 1)
        keys = (self._lacks_gear, ~self._candidate, excess, strength, wrong_kind)
        for position in pool[np.lexsort([key[pool] for key in keys])][:10].tolist():
            screened = self.screened(position)
            if screened.screen.ranks_without_envelope[screened.row] <= most:
                return int(position)
        return None
