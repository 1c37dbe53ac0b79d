"""Fatigue life of ordinary rolling bearings: textbook sections 3 to 5."""

import numpy as np
from numpy.typing import NDArray

from verification.calculation.assessment import Assessment
from verification.calculation.bearing_group import BearingGroup
from verification.calculation.formula import Array, Formula, Term, given
from verification.calculation.lazy import cached_property
from verification.calculation.load_set import LoadSet
from verification.calculation.reliability import RATED_RELIABILITY, life_factor
from verification.model.inquiry import Inquiry
from verification.model.result import Life
from verification.model.text import text
from verification.rolling.loads import (
    TEXTBOOK,
    ShaftLoads,
    dynamic_equivalent_load,
    load_factor,
    table_entry,
    type_figure,
)
from verification.rolling.required_life import RequiredLife, known

# The loads of the life diagram, as multiples of the equivalent load.
_DIAGRAM_LOADS = tuple(2 ** (step / 4) for step in range(-4, 5))

_TITLE = text("Fatigue life")
_EXPONENT = text("Life exponent")
_DYNAMIC_RATING = text("Basic dynamic load rating")
_RELIABILITY = text("Required reliability")
_BEARING_COUNT = text("Number of bearings")
_DUTY = text("Duty cycle against its heaviest load: Σ share of revolutions · (P_i / P)^p")
_RATING_LIFE_NEEDED = text("Required rating life L10")
_LIFE = text("Life")

_HOURS = f"{TEXTBOOK}, eq. 5"
_WEIBULL = f"{TEXTBOOK}, eq. 9"
_MEAN_LOAD = Formula(
    "P_m = P * q ** (1 / p)", text("Mean equivalent load"), "N", f"{TEXTBOOK}, eq. 6", "equivalent_load"
)
_RELIABILITY_OF_EACH = Formula(
    "R_1 = R ** (1 / z)",
    text("Required reliability of each bearing"),
    "",
    f"{TEXTBOOK}, section 5",
    "reliability_of_each",
)
_REQUIRED_RATING_LIFE = Formula(
    "L_10req = L_req / a_1", _RATING_LIFE_NEEDED, "rev", _WEIBULL, "required_rating_life"
)
_REQUIRED_RATING_HOURS = Formula(
    "L_10hreq = L / (60 * n_m)", _RATING_LIFE_NEEDED, "h", _HOURS, "required_rating_life"
)
_REQUIRED_RATING = Formula(
    "C_req = P * (L / 10**6) ** (1 / p)",
    text("Required dynamic load rating"),
    "N",
    f"{TEXTBOOK}, eq. 3",
    "required_dynamic_rating",
)
_RATING_LIFE = Formula(
    "L_10 = 10**6 * (C / P) ** p", text("Rating life L10"), "rev", f"{TEXTBOOK}, eq. 2", "rating_life"
)
_RELIABLE_LIFE = Formula("L_R = a_1 * L_10", text("Life at the required reliability"), "rev", _WEIBULL)
_RELIABILITY_REACHED = Formula(
    "R_z = exp(-z * (max(0, L_req / L_10 - 0.02) / 4.439) ** 1.483)",
    text("Reliability of all bearings together at the required life"),
    "",
    f"{TEXTBOOK}, eq. 8",
    "reliability_reached",
)


class FatigueLife:
    """The life of a group of bearings under the whole duty cycle."""

    def __init__(self, group: BearingGroup, loads: LoadSet, inquiry: Inquiry) -> None:
        self._group = group
        self._inquiry = inquiry
        self.required = RequiredLife(loads, inquiry, group.tables, _HOURS)
        self._turns = self.required.turns
        self._exponent = given("p", _EXPONENT, type_figure(group, "life_exponent"))
        self._rating = given(
            "C", _DYNAMIC_RATING, group.rating("dynamic_radial_N", "low"), "N", key="dynamic_rating"
        )
        self._count = given("z", _BEARING_COUNT, inquiry.requirements.bearing_count)
        self.damage, heaviest, duty = self._duty_cycle(loads)
        self._heaviest = ShaftLoads.of(
            loads.axial_N[0, heaviest], loads.radial_N[0, heaviest], load_factor(inquiry)
        )
        self._load = dynamic_equivalent_load(group, self._heaviest, inquiry)
        if loads.shares_given and np.count_nonzero(loads.revolution_share) > 1:
            self._load = _MEAN_LOAD(P=self._load, q=given("q", _DUTY, duty), p=self._exponent)
        elif self._turns:
            self._load.key = _MEAN_LOAD.key

    def _duty_cycle(self, loads: LoadSet) -> tuple[Array, NDArray[np.intp], Array]:
        """Each case's damage against the heaviest load acting all the time, that case, and their sum."""
        shaft = ShaftLoads.of(loads.axial_N, loads.radial_N, load_factor(self._inquiry))
        load = dynamic_equivalent_load(self._group, shaft, self._inquiry).value
        load = np.where(loads.revolution_share > 0, load, 0.0)
        largest = load.max(axis=1, keepdims=True)
        weight = loads.revolution_share if loads.shares_given else 1
        damage = weight * (load / np.where(largest > 0, largest, 1)) ** self._exponent.value
        return damage, load.argmax(axis=1, keepdims=True), damage.sum(axis=1, keepdims=True)

    @cached_property
    def _reliability_factor(self) -> Term | None:
        """None for one bearing at the catalogue's 90 %."""
        wanted = self._inquiry.requirements
        asked = wanted.reliability or RATED_RELIABILITY
        if asked == RATED_RELIABILITY and wanted.bearing_count == 1:
            return None
        each = given("R", _RELIABILITY, asked, key="reliability", estimated=wanted.reliability is None)
        if wanted.bearing_count > 1:
            each = _RELIABILITY_OF_EACH(R=each, z=self._count)
        return life_factor(each)

    @cached_property
    def _required_rating_life(self) -> Term:
        if self._reliability_factor is None:
            return self.required.revolutions
        return _REQUIRED_RATING_LIFE(L_req=self.required.revolutions, a_1=self._reliability_factor)

    def assessment(self) -> Assessment:
        demand = _REQUIRED_RATING(P=self._load, L=self._required_rating_life, p=self._exponent)
        # Missing a life that nobody asked for is a question.
        at_high = (
            (self.required.customary is None) * demand.value / self._group.rating("dynamic_radial_N", "high")
        )
        return Assessment(
            "life",
            _TITLE,
            f"{TEXTBOOK}, sections 3 to 5",
            demand=demand if self._turns else None,
            limit=self._rating,
            at_high=at_high if self._turns else None,
            basis=self._group.basis("dynamic_radial_N"),
            caveats=self.required.caveats,
            details=self._details,
            per_load_case=False,
        )

    def _life_under(self, load: Term) -> tuple[Term, Term]:
        """The rating life L10, and the life at the required reliability."""
        rating_life = _RATING_LIFE(C=self._rating, P=load, p=self._exponent)
        if self._reliability_factor is None:
            return rating_life, rating_life
        return rating_life, _RELIABLE_LIFE(a_1=self._reliability_factor, L_10=rating_life)

    def _details(self) -> list[Term]:
        if not self._turns:
            return []
        rating_life, life = self._life_under(self._load)
        details = [
            *table_entry(self._group, self._heaviest, self._inquiry),
            self.required.in_hours(life),
            given(life.symbol, _LIFE, life.value, "rev", key="life"),
        ]
        if self._reliability_factor is not None:
            details += [
                _REQUIRED_RATING_HOURS(L=self._required_rating_life, n_m=self.required.speed),
                _RELIABILITY_REACHED(z=self._count, L_req=self.required.revolutions, L_10=rating_life),
            ]
        return details

    def life(self, bearing: int) -> Life | None:
        """None where the bearing stands still, carries no load or has no rating."""
        _, life = self._life_under(self._load)
        loads = given("P", self._load.label, self._load.value * _DIAGRAM_LOADS, "N")
        lives = self._life_under(loads)[1].value[bearing]
        if not (self._turns and np.isfinite(lives).all()):
            return None
        required_hours = known(self.required.in_hours(self.required.revolutions).at(bearing, 0))
        return Life(
            basis=self._group.bearings[bearing].ratings["dynamic_radial_N"].basis,
            revolutions=life.at(bearing, 0),
            hours=known(self.required.in_hours(life).at(bearing, 0)),
            required_revolutions=known(self.required.revolutions.at(bearing, 0)),
            required_hours=required_hours or self.required.hours,
            equivalent_load_N=self._load.at(bearing, 0),
            against_load=tuple(zip(loads.value[bearing].tolist(), lives.tolist(), strict=True)),
        )
