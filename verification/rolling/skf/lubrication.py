"""The lubricant's viscosity in operation, and what film and dirt do to the life: ISO 281's factor."""

import re
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from verification.calculation.formula import Array, Formula, Term, given
from verification.calculation.lazy import cached_property
from verification.model.bearing import Bearing
from verification.model.catalogue import Row
from verification.model.inquiry import Cleanliness, Conditions
from verification.model.text import text
from verification.rolling.skf.design import MM, Design, page, printed_name

# SKF's speeds and relubrication intervals hold at this temperature.
REFERENCE_DEGC = 70.0
# Outside these viscosity ratios the life model does not reach, or gains nothing.
THINNEST_FILM, FULL_FILM = 0.1, 4.0

# Far above the limit of any bearing, and low enough for every formula.
_HOTTEST_DEGC = 500
_KELVIN = 273.15
_IBC = "IBC, High Precision Bearings TI-I-5050.0/E (2010)"
_ISO = f"{_IBC}, life modification factor of ISO 281"
_WALTHER = "ASTM D341, viscosity against temperature"
_AT_100 = text("Viscosity at 100 °C")
_CONSTANT = text("Constant")

_MINERAL_OIL = Formula(
    "nu_100 = 0.55 * nu_40 ** 0.652", _AT_100, "mm2/s", "A fit to mineral oils with a viscosity index of 95"
)
_PLACE = Formula(
    "t = ln(T / 313.15) / ln(373.15 / 313.15)",
    text("Temperature on the scale from 40 to 100 °C"),
    "",
    _WALTHER,
)
_VISCOSITY = Formula(
    "nu = exp(ln(nu_40 + 0.7) ** (1 - t) * ln(nu_100 + 0.7) ** t) - 0.7",
    text("Viscosity at the operating temperature"),
    "mm2/s",
    _WALTHER,
    "viscosity",
)
_RATED_VISCOSITY = Formula(
    "nu_1 = k_1 / (n ** k_2 * sqrt(d_m / l_1))",
    text("Rated viscosity"),
    "mm2/s",
    f"{_IBC}, rated viscosity of ISO 281",
    "rated_viscosity",
)
_RATIO = Formula("kappa = nu / nu_1", text("Viscosity ratio"), "", page(102), "viscosity_ratio")
_FILM = Formula(
    "h = max(0, c_1 - c_2 / min(max(kappa, 0.1), 4) ** c_3) ** c_4", text("Effect of the film"), "", _ISO
)
_RESISTANCE = Formula(
    "x = min(5, eta_c * P_u / P)", text("Fatigue load limit over load, with dirt"), "", _ISO
)
_TOGETHER = Formula("g = h * (x / c_5) ** c_6", text("Effect of film and load together"), "", _ISO)
_FACTOR = Formula(
    "a_ISO = min(50, 0.1 / max(0.1, 1 - g) ** c_7)",
    text("Life modification factor"),
    "",
    _ISO,
    "life_modification_factor",
)


def rated_viscosity(design: Design, speed: Term) -> Term:
    slow = speed.value < 1000
    return _RATED_VISCOSITY(
        k_1=given("k_1", _CONSTANT, np.where(slow, 45_000, 4500), "mm2/s"),
        k_2=given("k_2", _CONSTANT, np.where(slow, 0.83, 0.5)),
        n=speed,
        d_m=design.mean_diameter,
        l_1=MM,
    )


def viscosity(at_40: Term, at_100: Term | None, temperature_degC: Array | float) -> Term:
    temperature = given("T", text("Bearing temperature"), np.add(temperature_degC, _KELVIN), "K")
    return _VISCOSITY(nu_40=at_40, nu_100=at_100 or _MINERAL_OIL(nu_40=at_40), t=_PLACE(T=temperature))


def factory_grease(design: Design, bearing: Bearing) -> Row:
    """What a capped bearing is filled with; empty if the table has nothing for its type."""

    def fits(row: Row) -> bool:
        return (
            re.search(row["designs"], printed_name(bearing)) is not None
            and round(bearing.outer_diameter_m * 1e3, 6) <= float(row["outside_to_mm"] or "inf")
            and round(bearing.inner_diameter_m * 1e3, 6) < float(row["bore_below_mm"] or "inf")
        )

    return next(filter(fits, design.rows("skf_greases")), {})


@dataclass(frozen=True)
class Lubrication:
    """The stated lubricant, or at a stated temperature a capped bearing's own grease."""

    design: Design
    stated: Conditions

    @classmethod
    def of(cls, design: Design, stated: Conditions) -> "Lubrication | None":
        filled = design.capped and stated.running_temperature_degC is not None and design.rows("skf_greases")
        return cls(design, stated) if stated.viscosity_mm2_s or filled else None

    @property
    def is_complete(self) -> bool:
        """Whether nothing had to be assumed."""
        return self.stated.running_temperature_degC is not None and self.stated.cleanliness is not None

    @property
    def temperature_degC(self) -> float:
        return running_temperature(self.stated)

    @property
    def cleanliness(self) -> Cleanliness:
        """Unless it is stated, what SKF names as typical of the bearing's caps."""
        return self.stated.cleanliness or (
            "normal cleanliness" if self.design.capped else "typical contamination"
        )

    def _of_grease(self, column: str) -> Array:
        design = self.design
        return design.group.column(("grease", column), lambda it: float(factory_grease(design, it)[column]))

    def viscosity_at(self, temperature_degC: Array | float) -> Term:
        at_40: Array | float | None = self.stated.viscosity_mm2_s
        at_100: Array | float | None = self.stated.viscosity_100_mm2_s
        if at_40 is None:
            at_40, at_100 = self._of_grease("viscosity_40"), self._of_grease("viscosity_100")
        return viscosity(
            given("nu_40", text("Viscosity at 40 °C"), at_40, "mm2/s"),
            None if at_100 is None else given("nu_100", _AT_100, at_100, "mm2/s"),
            temperature_degC,
        )

    @cached_property
    def viscosity(self) -> Term:
        return self.viscosity_at(self.temperature_degC)

    def ratio(self, speed: Term) -> Term:
        return _RATIO(nu=self.viscosity, nu_1=rated_viscosity(self.design, speed))

    @cached_property
    def _contamination(self) -> Term:
        table = self.design.group.tables["skf_contamination"]
        row = next(row for row in table if row["cleanliness"] == self.cleanliness)
        small = np.round(self.design.mean_diameter.value, 9) < 0.1
        factor = np.where(small, float(row["below_100_mm"]), float(row["from_100_mm"]))
        assumed = self.stated.cleanliness is None
        return given(
            "eta_c", text("Contamination factor"), factor, key="contamination_factor", estimated=assumed
        )

    def life_factor(self, load: Term, speed: Term) -> Term:
        design, ratio = self.design, self.ratio(speed)
        elements = "roller" if design.rollers else "ball"
        rows = [row for row in design.group.tables["iso281_life_factor"] if row["elements"] == elements]
        band = np.searchsorted([float(row["kappa_from"]) for row in rows[1:]], ratio.value, side="right")

        def constant(symbol: str, column: str) -> Term:
            values = [row[column] for row in rows]
            varies = len(set(values)) > 1
            value = np.array(values, dtype=float)[band] if varies else float(Fraction(values[0]))
            return given(symbol, _CONSTANT, value)

        film = _FILM(kappa=ratio, **{name: constant(name, name) for name in ("c_1", "c_2", "c_3", "c_4")})
        resistance = _RESISTANCE(eta_c=self._contamination, P_u=design.fatigue_limit, P=load)
        # No load in the worst of dirt is zero over zero.
        resistance.value = np.where(load.value == 0, 0, resistance.value)
        together = _TOGETHER(
            h=film,
            x=resistance,
            c_5=constant("c_5", "thrust_divisor") if design.thrust else given("c_5", _CONSTANT, 1),
            c_6=constant("c_6", "load_exponent"),
        )
        return _FACTOR(g=together, c_7=constant("c_7", "outer_exponent"))


def running_temperature(stated: Conditions) -> float:
    """Where it is not stated, the reference temperature or the highest one given, whichever is more."""
    if stated.running_temperature_degC is not None:
        return stated.running_temperature_degC
    return min(max(REFERENCE_DEGC, stated.max_temperature_degC or 0), _HOTTEST_DEGC)
