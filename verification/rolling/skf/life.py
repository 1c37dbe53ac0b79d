"""Basic and modified rating life by ISO 281, under the whole duty cycle."""

from collections.abc import Sequence

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.formula import Array, Formula, Term, element, given
from verification.calculation.lazy import cached_property
from verification.calculation.load_set import LoadSet
from verification.calculation.reliability import RATED_RELIABILITY
from verification.model.inquiry import Inquiry
from verification.model.result import Life, Lubricant, Point
from verification.model.text import Text, text
from verification.rolling.required_life import RequiredLife, known
from verification.rolling.skf.design import page
from verification.rolling.skf.loads import BearingLoads
from verification.rolling.skf.lubrication import Lubrication, rated_viscosity

SOURCE = page(89)

# The loads of the life diagram, as multiples of the equivalent load.
_DIAGRAM_LOADS = 2 ** (np.arange(-8, 9) / 8)
# The factors on a load case at which its reserve is sought: from a hundredth to a hundred, 2.3 % apart.
_SCALES = 10 ** (np.arange(-200, 201) / 100)
_HIGHEST_RELIABILITY = 0.9995

_LIFE = text("Life")
_REQUIRED = text("Required dynamic load rating")
_ONLY_ON_ASSUMPTIONS = text(
    "The basic life is enough, but not the life with the temperature or cleanliness that we had to assume. "
    "How warm does the bearing run, and how clean is its lubricant?"
)
_BEYOND_RELIABILITY = text("ISO 281 gives no life for a reliability above 99.95 %.")

_MEAN_LOAD = Formula("P_m = P * q ** (1 / p)", text("Mean equivalent load"), "N", page(90), "equivalent_load")
_MEAN_FACTOR = Formula(
    "a_m = q / q_a",
    text("Life modification factor of the duty cycle"),
    "",
    page(90),
    "life_modification_factor",
)
_NO_GAIN = Formula(
    "a = min(1, a_ISO)", text("Life modification factor, without any gain"), "", "Our own rule"
)
_OF_EACH = Formula(
    "R_1 = R ** (1 / z)", text("Required reliability of each bearing"), "", "ISO 281, reliability"
)
_RELIABILITY_FACTOR = Formula(
    "a_1 = min(1, 0.05 + 0.95 * (ln(R) / ln(0.9)) ** (2 / 3))",
    text("Life factor for reliability"),
    "",
    "ISO 281, reliability",
    "reliability_factor",
)
_REQUIRED_BASIC = Formula(
    "C_req = P * (L_req / (10**6 * a_1)) ** (1 / p)", _REQUIRED, "N", SOURCE, "required_dynamic_rating"
)
_REQUIRED_MODIFIED = Formula(
    "C_req = P * (L_req / (10**6 * a_1 * a)) ** (1 / p)", _REQUIRED, "N", SOURCE, "required_dynamic_rating"
)
_RATING_LIFE = Formula("L_10 = 10**6 * (C / P) ** p", text("Rating life L10"), "rev", SOURCE, "rating_life")
_RELIABLE_LIFE = Formula("L_n = a_1 * L_10", text("Life at the required reliability"), "rev", SOURCE)
_MODIFIED_LIFE = Formula(
    "L_nm = a_1 * a * L_10", text("Modified rating life"), "rev", SOURCE, "modified_life"
)


def gains_by_lubrication(lubrication: Lubrication | None, inquiry: Inquiry) -> bool:
    """A longer life than the basic one counts only on stated conditions, and not towards a required L10."""
    return lubrication is not None and lubrication.is_complete and inquiry.requirements.life_basis != "basic"


class Fatigue:
    """The life of the bearing at one end of the shaft."""

    def __init__(
        self, acting: BearingLoads, loads: LoadSet, inquiry: Inquiry, required: RequiredLife
    ) -> None:
        self._acting, self._design, self._required = acting, acting.design, required
        self._wanted = inquiry.requirements
        has_speed = required.turns and not np.isnan(acting.speed_rpm).all()
        self.lubrication = Lubrication.of(self._design, inquiry.conditions) if has_speed else None
        self._gains = gains_by_lubrication(self.lubrication, inquiry)
        self._summed = loads.shares_given and np.count_nonzero(loads.revolution_share) > 1
        self._weights = loads.revolution_share if loads.shares_given else np.sign(loads.revolution_share)
        self._basic, self._modified = self._damages(acting, self._weights)
        harm = self._modified if self._gains else np.maximum(self._basic, self._modified)
        # Among cases that do no damage, one that turns.
        self._worst = acting.in_cases(np.where(self._weights > 0, harm, -1).argmax(axis=1, keepdims=True))
        self.load = self._worst.dynamic
        self._factor = (
            self.lubrication.life_factor(self.load, self._worst.speed) if self.lubrication else None
        )
        if self._summed:
            self._sum_up()
        elif required.turns:
            self.load.key = _MEAN_LOAD.key

    def _damages(self, acting: BearingLoads, weights: Array) -> tuple[Array, Array]:
        """Of each case, the share of a million revolutions' life that it uses: basic, and modified."""
        design = self._design
        relative = (acting.dynamic.value / design.dynamic_rating.value) ** design.exponent.value
        basic = np.where(weights > 0, weights * relative, 0.0)
        if self.lubrication is None:
            return basic, basic
        factor = self.lubrication.life_factor(acting.dynamic, acting.speed).value
        return basic, np.where(weights > 0, basic / factor, 0.0)

    def _sum_up(self) -> None:
        design = self._design
        worst = (self.load.value / design.dynamic_rating.value) ** design.exponent.value

        def against_worst(damage: Array) -> Array:
            return np.where(worst > 0, damage.sum(axis=1, keepdims=True) / worst, 1.0)

        label = text("Damage of the duty cycle over that of its worst load")
        duty = given("q", label, against_worst(self._basic))
        self.load = _MEAN_LOAD(P=self.load, q=duty, p=design.exponent)
        if self._factor:
            self._factor.key, self._worst_factor = None, self._factor
            label = text("The same, each case over its own life modification factor")
            self._factor = _MEAN_FACTOR(q=duty, q_a=given("q_a", label, against_worst(self._modified)))

    @cached_property
    def _reliability(self) -> Term:
        wanted = self._wanted
        asked = wanted.reliability or RATED_RELIABILITY
        each = given(
            "R", text("Required reliability"), asked, key="reliability", estimated=not wanted.reliability
        )
        if wanted.bearing_count == 1:
            return each
        return _OF_EACH(R=each, z=given("z", text("Number of bearings"), wanted.bearing_count))

    @cached_property
    def _reliability_factor(self) -> Term:
        if self._reliability.at(0, 0) == RATED_RELIABILITY:
            return given("a_1", _RELIABILITY_FACTOR.label, 1)
        return _RELIABILITY_FACTOR(R=self._reliability)

    @cached_property
    def _deciding_factor(self) -> Term | None:
        return self._factor if self._gains or not self._factor else _NO_GAIN(a_ISO=self._factor)

    def _required_rating(self, factor: Term | None) -> Term:
        terms = {"P": self.load, "L_req": self._required.revolutions, "a_1": self._reliability_factor}
        if factor is None:
            return _REQUIRED_BASIC(p=self._design.exponent, **terms)
        return _REQUIRED_MODIFIED(p=self._design.exponent, a=factor, **terms)

    @cached_property
    def demand(self) -> Term:
        return self._required_rating(self._deciding_factor)

    @cached_property
    def utilisation(self) -> Array:
        return self.demand.value / self._design.dynamic_rating.value

    def assessment(self, name: str, title: Text) -> Assessment:
        design, turns = self._design, self._required.turns
        assumed = self.lubrication is not None and not self.lubrication.is_complete
        excused = assumed and (self._required_rating(None).value <= design.dynamic_rating.value)
        open_to_review = excused | (self._required.customary is not None)
        return Assessment(
            name,
            title,
            SOURCE,
            demand=self.demand if turns else None,
            limit=design.dynamic_rating,
            at_high=np.where(open_to_review & (self.utilisation > 1), 0, self.utilisation) if turns else None,
            basis=design.group.basis(design.dynamic_name),
            caveats=[
                *self._required.caveats,
                Caveat("review", excused & (self.utilisation > 1), _ONLY_ON_ASSUMPTIONS),
                Caveat(
                    "review", turns and self._reliability.at(0, 0) > _HIGHEST_RELIABILITY, _BEYOND_RELIABILITY
                ),
            ],
            details=self._details,
            per_load_case=False,
            workings=lambda: self._workings() if turns else [],
        )

    def _workings(self) -> list[Term]:
        return [*self._worst.table_entry(), *([self._worst_factor] if self._summed and self._factor else [])]

    @cached_property
    def _rating_life(self) -> Term:
        return _RATING_LIFE(C=self._design.dynamic_rating, P=self.load, p=self._design.exponent)

    @cached_property
    def revolutions(self) -> Array:
        """The life that decides."""
        factor = self._deciding_factor.value if self._deciding_factor else 1
        return self._reliability_factor.value * factor * self._rating_life.value

    def _details(self) -> list[Term]:
        if not self._required.turns:
            return []
        in_hours, a_1, basic = self._required.in_hours, self._reliability_factor, self._rating_life
        lives = [in_hours(basic).named("L_10h", basic.label, "rating_life")]
        if self._factor:
            modified = _MODIFIED_LIFE(a_1=a_1, a=self._factor, L_10=basic)
            lives.append(in_hours(modified).named("L_nmh", modified.label, "modified_life"))
        elif a_1.formula:
            reliable = _RELIABLE_LIFE(a_1=a_1, L_10=basic)
            lives.append(in_hours(reliable).named("L_nh", reliable.label))
        deciding = given("L", _LIFE, self.revolutions, "rev", key="life")
        return [*lives, deciding, given("L_h", _LIFE, in_hours(deciding).value, "h", key="life")]

    def _total(self, damage: Array) -> Array:
        total: Array = (
            damage.sum(axis=1, keepdims=True) if self._summed else damage.max(axis=1, keepdims=True)
        )
        return total

    @cached_property
    def damage(self) -> Array:
        """By bearing and load case, in the measure that decides."""
        modified_decides = self._gains | (self._total(self._modified) > self._total(self._basic))
        return np.where(modified_decides, self._modified, self._basic)

    def reserves(self, cases: Sequence[int]) -> Array:
        """For a single bearing: the factor on each case's loads up to which the required life is reached."""
        allowed = 1e6 * self._reliability_factor.at(0, 0) / self._required.revolutions.at(0, 0)
        if not (self._required.turns and np.isfinite(allowed)):
            return np.full(len(cases), np.inf)
        repeated = np.repeat(cases, len(_SCALES)).reshape(1, -1)
        grown = self._acting.in_cases(repeated).times(np.tile(_SCALES, len(cases)))
        pairs = list(
            zip(self._damages(grown, self._weights[0, repeated]), (self._basic, self._modified), strict=True)
        )
        used = np.zeros((len(cases), len(_SCALES)))
        for own, every in pairs[1:] if self._gains else pairs:
            others = every.sum() - every[0, list(cases)].reshape(-1, 1) if self._summed else 0
            used = np.maximum(used, (own.reshape(used.shape) + others) / allowed)
        # Damage is convex in the load, so interpolating errs on the safe side.
        crossings = [
            np.interp(1, row, _SCALES, left=0, right=np.inf) for row in np.maximum.accumulate(used, axis=1)
        ]
        return np.where(self._weights[0, list(cases)] > 0, crossings, np.inf)

    def life(self, row: int) -> Life | None:
        """None where the bearing stands still, carries no load or has no rating."""
        required, revolutions = self._required, element(self.revolutions, row, 0)
        if not (required.turns and np.isfinite(revolutions)):
            return None
        basic, modified = self._curves(row)
        deciding = modified if self._gains else np.minimum(basic, modified)
        loads = (self.load.at(row, 0) * _DIAGRAM_LOADS).tolist()

        def points(lives: Array) -> tuple[Point, ...]:
            return tuple(zip(loads, lives.tolist(), strict=True))

        return Life(
            basis=self._design.group.bearings[row].ratings[self._design.dynamic_name].basis,
            revolutions=revolutions,
            hours=known(revolutions / (60 * required.speed.at(0, 0))),
            required_revolutions=known(required.revolutions.at(0, 0)),
            required_hours=known(required.in_hours(required.revolutions).at(0, 0)) or required.hours,
            equivalent_load_N=self.load.at(row, 0),
            against_load=points(deciding),
            basic_against_load=points(basic) if self.lubrication else (),
            modified_against_load=points(modified) if self.lubrication else (),
            lubricant=self._lubricant(row),
        )

    def _curves(self, row: int) -> tuple[Array, Array]:
        """For a single bearing: its basic and modified life when every equivalent load grows alike."""
        reliable = self._reliability_factor.at(0, 0) * self._rating_life.at(row, 0)
        basic = reliable / _DIAGRAM_LOADS ** self._design.exponent.at(0, 0)
        if self.lubrication is None:
            return basic, basic
        acting, damage = (self._acting, self._basic) if self._summed else (self._worst, np.ones((1, 1)))
        loads = given("P", self.load.label, acting.dynamic.value * _DIAGRAM_LOADS.reshape(-1, 1), "N")
        factors = self.lubrication.life_factor(loads, acting.speed).value
        return basic, basic * damage.sum() / np.where(damage > 0, damage / factors, 0).sum(axis=1)

    def _lubricant(self, row: int) -> Lubricant | None:
        if (lubrication := self.lubrication) is None:
            return None
        running = lubrication.temperature_degC
        lowest, highest = min(20, 20 * (running // 20)), max(120, 20 * (running // 20) + 40)
        temperatures = np.linspace(lowest, highest, 21)
        viscosities = lubrication.viscosity_at(temperatures).value[0]
        if not np.isfinite(viscosities).all():
            return None
        return Lubricant(
            temperature_degC=running,
            viscosity=lubrication.viscosity.at(row, 0),
            rated_viscosity=rated_viscosity(self._design, self._worst.speed).at(row, 0),
            against_temperature=tuple(zip(temperatures.tolist(), viscosities.tolist(), strict=True)),
        )
