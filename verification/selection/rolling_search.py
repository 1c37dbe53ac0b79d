"""Choosing a rolling bearing: the part of the range that is in question, other types, and its limits."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from verification.calculation.assessment import FAIL, PASS, REVIEW
from verification.calculation.formula import Array, Mask
from verification.loads.duty import Duty
from verification.model.bearing import Bearing
from verification.model.catalogue import Catalogue
from verification.model.inquiry import Inquiry, Seals, is_of_type
from verification.model.result import AlternativeRole
from verification.model.rolling_range import Designation, Entry, seals_of
from verification.model.text import Text, quantity, text
from verification.rolling.skf.preference import fitting_types
from verification.selection.search import CatalogueSearch

_MOST_OTHER_TYPES = 3
_LARGER_BORES_TRIED = 4
# On every row of a spectrum.
_MOST_TRIALS = 10


class _Part(NamedTuple):
    """Which bearings a search looks at. No bores means all."""

    bores_mm: tuple[float, ...]
    families: frozenset[str]
    seals: Seals
    with_textbook: bool


class _Parts:
    """A catalogue's parts, of which a backlog asks for the same few again and again."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self.of = lru_cache(maxsize=64)(self._cut)

    def _cut(self, part: _Part) -> Catalogue:
        whole = self._catalogue

        def belongs(family: str, bore_mm: float) -> bool:
            return family in part.families and (bore_mm in part.bores_mm or not part.bores_mm)

        def is_offered(bearing: Bearing) -> bool:
            seals = bearing.rolling.seals if bearing.rolling else "open"
            return seals == part.seals and (part.with_textbook or bearing.maker != "standard")

        rows = (it for it in whole.rolling.entries if belongs(it.family, it.bore_mm))
        others = (it for it in whole.bearings if it.product == "rolling bearing")
        bearings = [
            *(whole.rolling.bearing(it) for it in rows if seals_of(it.designation) == part.seals),
            *(it for it in others if belongs(it.family, _mm(it.inner_diameter_m)) and is_offered(it)),
        ]
        return Catalogue(bearings, whole.tables)


def _mm(length_m: float) -> float:
    return round(length_m * 1e3, 6)


class _Search(CatalogueSearch):
    def alternatives(self, chosen: int, rank: int) -> list[tuple[AlternativeRole, int]]:
        """Without those that would only raise another question."""
        found = super().alternatives(chosen, rank)
        return [(role, it) for role, it in found if role == "next_smaller" or self._ranks[it] != REVIEW]

    def _next_smaller(self, chosen: int, lighter: Mask) -> int | None:
        """The strongest lighter one of as usual a design; of the same series if the bore is open."""
        bearings = self._by_weight.bearings
        own = bearings[chosen]

        def is_smaller(other: Bearing) -> bool:
            alike = (other.family, _letters(other)) == (own.family, _letters(own))
            return alike and (other.series != own.series or other.inner_diameter_m < own.inner_diameter_m)

        usual = self._usual <= self._usual[chosen]
        smaller = [it for it in np.flatnonzero(lighter & usual).tolist() if is_smaller(bearings[it])]
        of_series = [it for it in smaller if bearings[it].series == own.series]
        return max(of_series or smaller, key=lambda it: _dynamic_rating(bearings[it]), default=None)

    @property
    def may_pass(self) -> bool:
        return bool((self._candidate & self._allowed & (self._ranks == PASS)).any())

    @property
    def _usual(self) -> Array:
        return self._column(
            lambda it: np.broadcast_to(it.findings.precedence(), (len(it.group.bearings), 1))[:, 0]
        )

    def best_of_other_types(self, family: str | None) -> list[int]:
        """Of each other type the first that passes, in the order in which they would be proposed."""
        bearings, best = self._by_weight.bearings, dict[str, int]()
        for position in self._in_order(self._ranks == PASS):
            other = bearings[position].family
            if other != family and other not in best and self._has_rank(position, PASS):
                best[other] = position
                if len(best) == _MOST_OTHER_TYPES:
                    break
        return list(best.values())

    def best_with_another_bore(self) -> int | None:
        """The thinnest shaft for which a bearing passes, within the other limits if any is."""
        holding = self._column(lambda screen: screen.ranks_without_envelope) == PASS
        bores = np.array([bearing.inner_diameter_m for bearing in self._by_weight.bearings])
        for position in self._in_order(holding, self._utilisations > 1, bores)[:_MOST_TRIALS]:
            screened = self.screened(position)
            if screened.screen.ranks_without_envelope[screened.row] == PASS:
                return position
        return None


def _dynamic_rating(bearing: Bearing) -> float:
    return max((it.low for name, it in bearing.ratings.items() if name.startswith("dynamic")), default=0)


def _letters(bearing: Bearing) -> str:
    """NU, NJ and the like."""
    return Designation.of(bearing.designation).prefix


class RollingChoice:
    """The searches of one inquiry in SKF's range, beside which the user's own bearings compete.

    `named` is the bearing to verify or to replace.
    """

    def __init__(self, inquiry: Inquiry, duty: Duty, catalogue: Catalogue, named: Bearing | None) -> None:
        self._inquiry, self._duty, self._catalogue, self._named = inquiry, duty, catalogue, named
        wanted = inquiry.requirements
        self._fitting = fitting_types(duty.loads, inquiry)
        self._bore_mm = _mm(named.inner_diameter_m if named else wanted.bore_m or 0)
        self._seals = named.rolling.seals if named and named.rolling else wanted.seals or "open"
        if named:
            families = [str(named.family)]
        elif asked := wanted.bearing_type:
            families = [row["family"] for row in catalogue.tables["skf_rolling_types"]]
            families = [family for family in families if is_of_type(family, asked)]
        else:
            families = [*self._fitting.first, *(self._fitting.then if self._bore_mm else ())]
        self._families = frozenset(families)
        self._main: _Search | None = None

    def _search(
        self,
        inquiry: Inquiry,
        bores_mm: tuple[float, ...],
        families: frozenset[str],
        candidates: Collection[str] | None = None,
    ) -> _Search | None:
        part = _Part(bores_mm, families, self._seals, "standard" in inquiry.makers)
        catalogue = self._catalogue.derived(_Parts).of(part)
        return (
            _Search(inquiry, self._duty, catalogue, "rolling bearing", candidates)
            if catalogue.bearings
            else None
        )

    def search(self, candidates: Collection[str] | None) -> CatalogueSearch | None:
        """Among the bearings of the type, bore and seals asked for. None if there are none."""
        bores = (self._bore_mm,) if self._bore_mm else ()
        self._main = self._search(self._inquiry, bores, self._families, candidates)
        chosen_by_us = not (self._bore_mm or self._inquiry.requirements.bearing_type)
        if chosen_by_us and not (self._main and self._main.may_pass):
            self._families |= set(self._fitting.then)
            self._main = self._search(self._inquiry, bores, self._families, candidates)
        return self._main

    def further(
        self, chosen: Bearing | None, rank: int
    ) -> Iterator[tuple[AlternativeRole, CatalogueSearch, int]]:
        """Other types for the same shaft; and if nothing holds, this type for a thicker one."""
        inquiry = self._inquiry
        bore_mm = self._bore_mm or (_mm(chosen.inner_diameter_m) if chosen else 0)
        others = self._main
        if self._named or inquiry.requirements.bearing_type or not self._bore_mm:
            any_type = inquiry.requirements.model_copy(update={"bearing_type": None})
            # A few of the likeliest types are enough to choose the alternatives from.
            likeliest = [
                it for it in (*self._fitting.first, *self._fitting.then) if not chosen or it != chosen.family
            ]
            families = frozenset(likeliest[: _MOST_OTHER_TYPES + 1])
            others = self._search(inquiry.model_copy(update={"requirements": any_type}), (bore_mm,), families)
        for position in others.best_of_other_types(chosen.family if chosen else None) if others else ():
            assert others
            yield "other_type", others, position
        if rank == FAIL and self._bore_mm and not self._named:
            larger = tuple(bore for bore in self._bores() if bore > bore_mm)[:_LARGER_BORES_TRIED]
            search = self._search(inquiry, larger, self._families) if larger else None
            if search and (found := search.best_with_another_bore()) is not None:
                yield "would_work", search, found

    def _entries(self) -> Iterator[Entry]:
        entries = (it for it in self._catalogue.rolling.entries if it.family in self._families)
        return (it for it in entries if seals_of(it.designation) == self._seals)

    def _bores(self) -> list[float]:
        return sorted({entry.bore_mm for entry in self._entries()})

    def limit(self, nearest: Bearing | None) -> Text:
        """Says that the catalogue is the limit, where no bearing can be proposed."""
        if nearest:
            return text(
                "No bearing of the kind and size asked for meets this inquiry: the catalogue ends here. "
                "{bearing} comes nearest.",
                bearing=nearest.designation,
            )
        if not (bores := self._bores()):
            return text("The catalogue has no bearing of this type with the seals asked for.")
        below, above = [it for it in bores if it < self._bore_mm], [it for it in bores if it > self._bore_mm]
        near = [quantity(bore / 1e3, "m") for bore in (*below[-1:], *above[:1])]
        if self._bore_mm in bores or not near:
            return text("The makers allowed have no rated bearing of this kind for this duty.")
        return text(
            "The catalogue has no bearing of this kind with a bore of {bore}. Its nearest: {bores}.",
            bore=quantity(self._bore_mm / 1e3, "m"),
            bores=near[0] if len(near) == 1 else text("{one} and {other}", one=near[0], other=near[1]),
        )
