"""Fatigue life of a slewing ring, from the user's life curve or a dynamic rating."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verification.calculation.assessment import Assessment, Caveat, as_mask
from verification.calculation.formula import Array, Formula, Mask, Term, element, given
from verification.calculation.lazy import cached_property
from verification.calculation.reliability import AT_RATED_RELIABILITY, RATED_RELIABILITY, life_factor
from verification.loads.applications import service_factor
from verification.loads.usage import least_life_factor
from verification.model.bearing import Basis
from verification.model.publications import ROTHE_ERDE
from verification.model.result import Life
from verification.model.text import Note, text
from verification.slewing.checks.drive import top_speed
from verification.slewing.checks.equivalent_load import equivalent_load
from verification.slewing.checks.raceway import rating
from verification.slewing.limit_curves import has_curve, radial_utilisation
from verification.slewing.loaded_rings import LoadedRings
from verification.slewing.series import series_is

_TITLE = text("Life")
_PERIOD = f"{ROTHE_ERDE}, Utilization period"
_RATING_LIFE = "Rating life after ISO 281"
_CURVE_REVOLUTIONS = 30_000
_RATING_REVOLUTIONS = 1_000_000
# Below this the elements never leave their own track, and wear decides before fatigue does.
_LEAST_SWING_DEG = 10
# rothe erde's life method excludes high radial loads and high speeds. The figures are ours.
_HIGH_RADIAL_SHARE = 0.5
_SLOW_M_S = 1.5
# Under this share of its static rating a radial row lasts some hundred million revolutions, if its dynamic
# rating is a quarter of that.
_IDLE_ROW_SHARE = 0.05
_MOST_PRINTED_CASES = 6

_MEAN_RATIO = text("Mean load over rated load")
_LOAD_RATIO = Formula("q = P / C_a", text("Load over dynamic rating"), "", _RATING_LIFE)
_MEAN_LOAD = Formula("P_m = q_m * C_a", text("Mean equivalent load"), "N", _RATING_LIFE, "equivalent_load")
_CURVE_RATIO = Formula("q = 1 / f_L", text("Load over the life curve"), "", _PERIOD)
_CASE_LIFE = Formula("G_i = G_0 / q**p", text("Life under this load alone"), "rev", _PERIOD, "life")
_CASE_USE = Formula("D = G_req * q**p / G_0", text("Share of the life used"), "", _PERIOD)
_DUTY_LIFE = Formula("G = a_1 * G_0 / q_m**p", text("Life under the duty cycle"), "rev", _PERIOD, "life")
_DUTY_USE = Formula("D = G_req * q_m**p / (a_1 * G_0)", text("Share of the life used"), "", _PERIOD)
_HOURS = Formula("L_h = G / n_h", text("Life in hours"), "h", _PERIOD, "life")
_FROM_HOURS = Formula("G_req = L_req * n_h", text("Required life"), "rev", _PERIOD, "required_life")
_WHOLE_LIFE = given("D_max", text("Limit"), 1)
_NONE_REQUIRED = given("G_req", _FROM_HOURS.label, math.nan, "rev")
_NONE_USED = given(_DUTY_USE.symbol, _DUTY_USE.label, math.nan)


SHORT_OF_FULL_LOAD_LIFE = text(
    "Its maker sizes it statically. It is not shown to reach the full-load revolutions that rothe erde asks "
    "for in this application."
)


def full_load_factor(loaded: LoadedRings) -> float | None:
    """rothe erde's fL. An unknown application for which the inquiry sets a factor is sized statically."""
    inquiry, ratio = loaded.inquiry, loaded.loads.back_moment_ratio
    tabled = service_factor(inquiry.application, "rothe-erde", loaded.group.tables, back_moment_ratio=ratio)
    return None if tabled.unknown and inquiry.requirements.service_factor else tabled.life


@lru_cache(maxsize=64)
def _mean_ratio_formula(mean: str) -> Formula:
    """A formula is compiled before its first use."""
    return Formula(f"q_m = {mean}", _MEAN_RATIO, "", _PERIOD)


@dataclass(frozen=True, eq=False)
class Fatigue:
    loaded: LoadedRings

    @cached_property
    def exponent(self) -> Term:
        rollers = self.loaded.group.is_in("has_rollers", True)
        return given("p", text("Life exponent"), np.where(rollers, 10 / 3, 3))

    @cached_property
    def reference(self) -> Term:
        revolutions = _CURVE_REVOLUTIONS if has_curve(self.loaded.group, "life") else _RATING_REVOLUTIONS
        return given("G_0", text("Life at the rated load"), revolutions, "rev")

    @cached_property
    def basis(self) -> Basis | NDArray[Any]:
        group = self.loaded.group
        return "user" if has_curve(group, "life") else group.basis("dynamic_axial_N", "dynamic_moment_Nm")

    @cached_property
    def ratios(self) -> tuple[Term, Callable[[], Array]]:
        """Each case's load over the rated one: against the band's low end, and against its high end."""
        loaded, loads = self.loaded, self.loaded.loads
        if not has_curve(loaded.group, "life"):
            load = equivalent_load(loaded)
            ratio = _LOAD_RATIO(P=load, C_a=rating(loaded.group, "dynamic_axial_N"))
            return ratio, lambda: load.value / loaded.group.rating("dynamic_axial_N", "high")
        axial = np.abs(loads.axial_N) + loaded.radial_factor.value * loads.radial_N
        low, high = radial_utilisation(loaded.group, "life", axial, loads.moment_Nm)
        with np.errstate(divide="ignore"):
            factor = given(
                "f_L", text("Life curve over load, in the same direction"), 1 / low, key="load_factor"
            )
        return _CURVE_RATIO(f_L=factor), lambda: high

    def _damage(self, ratio: Array) -> Array:
        loads = self.loaded.loads
        weight = loads.revolution_share if loads.shares_given else loads.revolution_share > 0
        damage: Array = weight * ratio**self.exponent.value
        return damage

    @cached_property
    def damage(self) -> Array:
        return self._damage(self.ratios[0].value)

    def _mean_ratio(self, damage: Array) -> Array:
        """The constant load that does the same damage. Without time shares, the worst working load."""
        gather = np.sum if self.loaded.loads.shares_given else np.max
        mean: Array = gather(damage, axis=1, keepdims=True) ** (1 / self.exponent.value)
        return mean

    @cached_property
    def _duty_terms(self) -> tuple[dict[str, Term], dict[str, Term]]:
        asked = self.loaded.inquiry.requirements.reliability or RATED_RELIABILITY
        reliability = given("R", text("Required reliability"), asked)
        factor = AT_RATED_RELIABILITY if asked == RATED_RELIABILITY else life_factor(reliability)
        shared = {"G_0": self.reference, "p": self.exponent, "a_1": factor}
        low, high = (
            shared | {"q_m": given("q_m", _MEAN_RATIO, self._mean_ratio(damage), key="mean_load_ratio")}
            for damage in (self.damage, self._damage(self.ratios[1]()))
        )
        return low, high

    @cached_property
    def _per_hour(self) -> Term:
        return given("n_h", text("Revolutions an hour"), self.loaded.loads.revolutions_per_hour)

    @cached_property
    def required(self) -> Term | None:
        """In revolutions: the life asked for, the longer if there are two, or else the customary one."""
        asked, customary = self.loaded.inquiry.requirements, self.loaded.customary_life
        in_revolutions = given("G_req", _FROM_HOURS.label, asked.life_rev or 0, "rev", key="required_life")
        hours = customary.hours if customary else asked.life_h
        if not hours:
            return in_revolutions if asked.life_rev else None
        wanted = given("L_req", _FROM_HOURS.label, hours, "h", estimated=bool(customary))
        in_hours = _FROM_HOURS(L_req=wanted, n_h=self._per_hour)
        return in_revolutions if in_revolutions.at(0, 0) > in_hours.at(0, 0) else in_hours

    @cached_property
    def _static_only(self) -> Mask:
        return series_is(self.loaded.group, "factored", "no") | series_is(
            self.loaded.group, "duty", "fifth wheel"
        )

    def _mean_ratio_workings(self) -> list[Term]:
        """The mean load written out. Of a long duty cycle, only the first case, as a pattern."""
        loads = self.loaded.loads
        cases = np.flatnonzero(loads.revolution_share).tolist()
        if not 0 < len(cases) <= _MOST_PRINTED_CASES:
            return [self.ratios[0].of_case(case) for case in cases[:1]]
        ratios = [self.ratios[0].of_case(case) for case in cases]
        terms = {ratio.symbol: ratio for ratio in ratios}
        mean = f"max({', '.join(terms)})" if len(cases) > 1 else ratios[0].symbol
        if loads.shares_given and len(cases) > 1:
            every_share = given("s", text("Share of the revolutions"), loads.revolution_share)
            shares = [every_share.of_case(case) for case in cases]
            parts = (
                f"{share.symbol} * {ratio.symbol}**p" for share, ratio in zip(shares, ratios, strict=True)
            )
            mean = f"({' + '.join(parts)})**(1 / p)"
            terms |= {share.symbol: share for share in shares} | {"p": self.exponent}
        return [_mean_ratio_formula(mean)(**terms)]

    def _mean_load(self) -> list[Term]:
        if has_curve(self.loaded.group, "life"):
            return []
        return [_MEAN_LOAD(q_m=self._duty_terms[0]["q_m"], C_a=self.ratios[0].operands[1])]

    def _unrated(self, among: Mask | bool) -> Caveat:
        reason = text("No dynamic rating is printed for this ring, and none can be estimated.")
        return Caveat("missing", np.isnan(self.ratios[0].value[:, :1]) & among, reason)

    def _outside_the_method(self, counted: Mask) -> list[Caveat]:
        """rothe erde's limits, which hold for every life that does not rest on a maker's printed rating."""
        loaded, loads = self.loaded, self.loaded.loads
        counted = counted & ((np.asarray(self.basis) == "estimated") | (loaded.group.method == "rothe-erde"))
        speed = np.where(np.isnan(loads.speed_rpm), top_speed(loaded).value, loads.speed_rpm)
        return [
            Caveat(
                "review",
                counted & (loads.radial_N > _HIGH_RADIAL_SHARE * np.abs(loads.axial_N)),
                text("The life method does not hold for a radial load above half the thrust: ask the maker."),
            ),
            Caveat(
                "review",
                counted & (np.pi * loaded.diameter.value * speed / 60 > _SLOW_M_S),
                text("The life method holds only for slewing and slow rotation: ask the maker."),
            ),
        ]

    def under_duty_cycle(self, applies: Mask | bool = True, name: str = "life") -> Assessment:
        """Against the required life. Missing a customary one is never FAIL. Without any, it is stated."""

        def lives() -> list[Term]:
            life = _DUTY_LIFE(**self._duty_terms[0])
            return [*self._mean_load(), life, _HOURS(G=life, n_h=self._per_hour)]

        def workings() -> list[Term]:
            unused = [] if self.required else [_DUTY_USE(G_req=_NONE_REQUIRED, **self._duty_terms[0])]
            return [*self._mean_ratio_workings(), *unused]

        # Where none is required, only the life of a ring that is explained is ever calculated.
        used, at_high = _NONE_USED, None
        caveats = [Caveat("skip", True, text("The inquiry requires no life."))]
        if required := self.required:
            low, high = self._duty_terms
            used = _DUTY_USE(G_req=required, **low)
            at_high = (
                np.zeros((1, 1)) if self.loaded.customary_life else _DUTY_USE(G_req=required, **high).value
            )
            caveats = self._duty_caveats(required, used)
        return Assessment(
            name,
            _TITLE if name == "life" else text("Customary life"),
            _PERIOD,
            used,
            _WHOLE_LIFE,
            at_high=at_high,
            basis=self.basis,
            applies=applies,
            caveats=caveats,
            details=lives,
            per_load_case=False,
            workings=workings,
        )

    def _duty_caveats(self, required: Term, used: Term) -> list[Caveat]:
        loaded = self.loaded
        swing = loaded.inquiry.conditions.slewing_angle_deg or 360
        radial, row_rating = loaded.loads.radial_N, loaded.group.rating("static_radial_N", "low")
        tiring = (radial > 0.1 * np.abs(loaded.loads.axial_N)) & ~(radial <= _IDLE_ROW_SHARE * row_rating)
        radial_row = (loaded.radial_factor.value == 0) & (tiring & self._in_duty_cycle).any(
            axis=1, keepdims=True
        )
        return [
            self._unrated(~self._static_only),
            Caveat("missing", self._static_only, text("The maker sizes this series statically only.")),
            Caveat("missing", not loaded.loads.turns, text("No working load case turns.")),
            Caveat(
                "missing",
                np.isnan(required.value),
                text("A life in hours needs speeds, or a slewing angle and the cycles an hour."),
            ),
            Caveat(
                "review",
                bool(loaded.customary_life) & (used.value.round(9) > 1),
                text("The ring does not reach the life that is customary. What life is required?"),
            ),
            Caveat(
                "review",
                radial_row,
                text("This life ignores the radial load, which is high: ask the maker."),
            ),
            Caveat(
                "review",
                swing < _LEAST_SWING_DEG,
                text("Such small swings wear the raceway before it tires: ask the maker."),
            ),
            *(
                replace(caveat, where=as_mask(caveat.where).any(axis=1, keepdims=True))
                for caveat in self._outside_the_method(self._in_duty_cycle)
            ),
        ]

    def in_each_working_case(
        self, required: Term, source: str, applies: Mask, details: Sequence[Term] = ()
    ) -> Assessment:
        """Against the full-load revolutions that a maker's method asks of every working case."""
        low, high = self.ratios
        terms = {"G_0": self.reference, "p": self.exponent}
        return Assessment(
            "life",
            _TITLE,
            source,
            _CASE_USE(G_req=required, q=low, **terms),
            _WHOLE_LIFE,
            at_high=_CASE_USE(G_req=required, q=given("q", low.label, high()), **terms).value,
            basis=self.basis,
            applies=applies & self.loaded.loads.working & self.loaded.loads.rotating,
            caveats=[self._unrated(True), *self._outside_the_method(as_mask(True))],
            details=lambda: [_CASE_LIFE(q=low, **terms), *details],
        )

    @property
    def _in_duty_cycle(self) -> Mask:
        return self.loaded.loads.revolution_share > 0

    @cached_property
    def short_of_full_load_life(self) -> Mask:
        """Rings that would miss the full-load revolutions that rothe erde asks for in this application.

        The other makers size such rings statically, which must not be why one of theirs is proposed.
        """
        loaded, loads = self.loaded, self.loaded.loads
        factor = None if self.required else least_life_factor(loaded.inquiry.application, loaded.group.tables)
        counted = (loads.working & loads.rotating)[0]
        if factor is None or not counted.any():
            return as_mask(False)
        heaviest = self.ratios[0].value.T[counted].max(axis=0)[:, None]
        used = _CURVE_REVOLUTIONS * (factor * heaviest) ** self.exponent.value
        exempt = self._static_only | series_is(loaded.group, "duty", "light")
        return as_mask(~((used.round(3) <= self.reference.value) | exempt))

    def summary(self, ring: int) -> Life | None:
        low, high = (_DUTY_LIFE(**terms).at(ring, 0) for terms in self._duty_terms)
        if self._static_only[ring, 0] or not math.isfinite(low + high):
            return None
        per_hour = self.loaded.loads.revolutions_per_hour
        required = self.required.at(0, 0) if self.required else math.nan

        def known(value: float) -> float | None:
            return value if math.isfinite(value) else None

        upper = high if high > low * (1 + 1e-9) else math.nan
        return Life(
            basis=self.basis if isinstance(self.basis, str) else self.basis[ring, 0],
            revolutions=low,
            revolutions_high=known(upper),
            hours=known(low / per_hour),
            hours_high=known(upper / per_hour),
            required_revolutions=known(required),
            required_hours=known(required / per_hour),
        )

    def notes(self, ring: int) -> list[Note]:
        loads, customary = self.loaded.loads, self.loaded.customary_life
        notes = [customary.note] if customary else []
        if self.loaded.continuous and not self.loaded.inquiry.conditions.motion:
            turning = text("By its speed or its kind, the machine is taken to turn continuously.")
            notes.append(Note(kind="assumption", text=turning))
        if self.required and not loads.shares_given and np.count_nonzero(loads.revolution_share) > 1:
            worst = text(
                "No time shares are given, so the worst working load case is taken to act all the time."
            )
            notes.append(Note(kind="assumption", text=worst))
        three_rows = self.loaded.group.bearings[ring].family == "three-row roller"
        if (
            three_rows
            and not has_curve(self.loaded.group, "life")
            and element(np.asarray(self.basis), ring, 0) == "estimated"
        ):
            borrowed = text(
                "No maker prints a dynamic rating for a three-row ring. This one follows ISO 281, calibrated "
                "on crossed roller rings, and its cautious end is lowered by a further quarter."
            )
            notes.append(Note(kind="assumption", text=borrowed))
        if self.loaded.group.method != "rothe-erde" and element(self.short_of_full_load_life, ring, 0):
            bearing = self.loaded.group.bearings[ring].designation
            short = text("{subject}: {reason}", subject=bearing, reason=SHORT_OF_FULL_LOAD_LIFE)
            notes.append(Note(kind="info", text=short))
        return notes
