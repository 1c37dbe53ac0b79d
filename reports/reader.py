"""Words and figures as one reader gets them: in a language, in a system of units, and rounded."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache
from typing import NamedTuple

from reports.assets import table, translations
from reports.settings import Language, Paper, Settings, Units
from verification.loads.applications import AND
from verification.model.inquiry import AsTyped
from verification.model.result import Figure
from verification.model.text import Quantity, Text
from verification.model.utilisation import rounded_utilisation

NO_BREAK = "\u00a0"
# Enough to repeat an input as it was typed.
INPUT_DIGITS = 6
# All that an estimate or a fatigue life is good for.
ESTIMATE_DIGITS = 3
LIFE_UNITS = ("rev", "h")

_NAME_AN_APPLICATION = ("application", "kind")
_GERMAN_MARKS = str.maketrans({",": "\u202f", ".": ","})
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# Control characters, lone surrogates, and the overrides that would reverse the text that follows.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def printable(words: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", words)


class Scale(NamedTuple):
    """A printed unit, and its size in the internal one."""

    name: str
    size: float

    def of(self, value: float) -> float:
        return value / self.size + (32 if self.name == "°F" else 0)


@cache
def _scales(unit: str, units: Units, language: Language) -> list[tuple[float, Scale]]:
    """A quantity's one or two customary units, the larger first, with the value from which each is used."""
    rows = [row for row in table("units.csv") if row["unit"] == unit and row["system"] in (units, "any")]
    found = [
        (float(row["from"]), Scale(row.get(language) or row["name"], float(row["size"]))) for row in rows
    ]
    return sorted(found, reverse=True) or [(0.0, Scale(unit, 1.0))]


@cache
def _terms(language: Language) -> dict[str, str]:
    return {row["key"]: row[language] for row in table("terms.csv")}


def rounded(value: float, digits: int) -> float:
    """To significant digits, but below a thousand million never coarser than whole units."""
    return float(round(value)) if 10 ** (digits - 1) <= abs(value) < 1e9 else float(f"{value:.{digits}g}")


def significant(value: float, digits: int = ESTIMATE_DIGITS) -> float:
    return float(f"{value:.{digits}g}")


def _is_nominal(millimetres: float) -> bool:
    """Whether it is a size such as 15.25 mm."""
    return math.isclose(20 * millimetres, round(20 * millimetres))


def telling_digits(value: float, unit_name: str) -> int:
    """All the digits of a figure as it was typed or printed; four of one that was computed or converted."""
    if unit_name in ("mm", "m"):
        # An inch size is a whole number of micrometres, which nobody reads.
        millimetres = abs(value) * (1 if unit_name == "mm" else 1000)
        return INPUT_DIGITS if _is_nominal(millimetres) else 5 if millimetres >= 1000 else 4
    return INPUT_DIGITS if math.isclose(significant(value, INPUT_DIGITS), value, rel_tol=1e-11) else 4


@dataclass(frozen=True)
class Reader:
    language: Language = "en"
    units: Units = "metric"
    paper: Paper = "A4"

    @classmethod
    def of(cls, settings: Settings, as_typed: AsTyped | None = None) -> "Reader":
        """The settings decide; where they are silent, the inquiry does."""
        typed = as_typed or AsTyped()
        units = settings.units or typed.units
        paper = settings.paper or typed.paper or ("Letter" if units == "us" else "A4")
        return cls(settings.language or typed.language, units, paper)

    def say(self, value: object) -> str:
        if isinstance(value, str):
            return value
        if isinstance(value, Text):
            template = self.translated(value.template)
            said = {name: self.say(part) for name, part in value.params.items()}
            said |= {name: self.application(said[name]) for name in said.keys() & _NAME_AN_APPLICATION}
            return template.format_map(said)
        if isinstance(value, Quantity | Figure):
            if value.unit in LIFE_UNITS:
                return self.stated(value.value, value.unit)
            return self.quantity(value.value, value.unit)
        if isinstance(value, float):
            return self.number(value)
        if isinstance(value, datetime):
            pattern = "%d.%m.%Y %H:%M UTC" if self.language == "de" else "%Y-%m-%d %H:%M UTC"
            return value.astimezone(UTC).strftime(pattern)
        return "" if value is None else str(value)

    def translated(self, english: str) -> str:
        return translations(self.language).get(english, english)

    def term(self, key: str) -> str:
        """The reader's word for one of our names. A name that the list lacks is printed as it is."""
        return _terms(self.language).get(key, key)

    def application(self, names: str) -> str:
        """Our names for kinds of machine, in the reader's language. Other words stay as they are."""
        terms = _terms(self.language)
        return AND.join(terms.get(f"application.{name}", name) for name in names.split(AND))

    def fixed(self, value: float, decimals: int) -> str:
        return self._local(f"{value:z,.{decimals}f}")

    def number(self, value: float, digits: int = 4) -> str:
        value = rounded(value, digits)
        if value == 0:
            return "0"
        if not 1e-5 <= abs(value) < 1e9:
            mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
            power = str(int(exponent)).translate(_SUPERSCRIPTS)
            return f"{self.number(float(mantissa), digits)}×10{power}"
        decimals = digits - 1 - math.floor(math.log10(abs(value)))
        if decimals <= 0:
            return self.fixed(value, 0)
        return self._local(f"{value:,.{decimals}f}".rstrip("0").rstrip("."))

    def _local(self, english: str) -> str:
        number = english.replace("-", "−")
        return number.translate(_GERMAN_MARKS) if self.language == "de" else number

    def scale(self, unit: str, largest: float = 0) -> Scale:
        """The customary unit for figures up to `largest`."""
        scales = _scales(unit, self.units, self.language)
        return scales[0][1] if abs(largest) >= scales[0][0] else scales[-1][1]

    def with_unit(self, number: str, name: str) -> str:
        return number + name if name in ("", "°") else number + NO_BREAK + name

    def quantity(self, value: float, unit: str, digits: int = 4) -> str:
        # Nothing is best said in the unit of the loads around it.
        scale = self.scale(unit, value or (1e3 if unit in ("N", "Nm") else 0))
        return self.with_unit(self.number(scale.of(value), digits), scale.name)

    def estimate(self, value: float, unit: str) -> str:
        scale = self.scale(unit, value or (1e3 if unit in ("N", "Nm") else 0))
        return self.with_unit(self.number(significant(scale.of(value))), scale.name)

    def stated(self, value: float, unit: str) -> str:
        """A figure with the digits that tell something."""
        scale = self.scale(unit, value)
        digits = telling_digits(scale.of(value), scale.name)
        if unit in LIFE_UNITS and digits < INPUT_DIGITS:
            return self.estimate(value, unit)
        return self.quantity(value, unit, digits)

    def dimension(self, metres: float, *, with_unit: bool = True) -> str:
        """A bearing's size as on a drawing: to 0.001 in, or to 0.1 mm unless it is a size such as 15.25."""
        scale = self.scale("m")
        size = scale.of(metres)
        decimals = 3 if self.units == "us" else 2 if _is_nominal(size) else 1
        number = self.number(round(size, decimals), 8)
        return self.with_unit(number, scale.name) if with_unit else number

    def tolerance(self, metres: float, rounding: Callable[[float], int] = round) -> str:
        """A length as a workshop measures it: to 0.01 mm or 0.001 in, and to no more than three digits."""
        scale = self.scale("m")
        size = scale.of(metres)
        if size <= 0:
            return self.quantity(metres, "m")
        if self.units == "metric" and _is_nominal(size):
            return self.dimension(metres)
        magnitude = math.floor(math.log10(size))
        decimals = 3 if self.units == "us" else min(2, max(0, 2 - magnitude))
        # The finest tolerances keep one digit, so that none reads 0.
        steps = 10 ** max(decimals, -magnitude)
        return self.with_unit(self.number(rounding(round(size * steps, 6)) / steps, 8), scale.name)

    def span(self, low: float, high: float | None, unit: str) -> str:
        """An estimate, or its band."""
        if high is None or high == low:
            return self.estimate(low, unit)
        scale = self.scale(unit, high)
        ends = (self.number(significant(scale.of(end))) for end in (low, high))
        return self.with_unit(" – ".join(ends), scale.name)

    def pair(self, first: Figure, second: Figure) -> tuple[str, str]:
        """A demand and its limit in one unit, with enough digits to tell them apart."""
        if first.unit != second.unit:
            return self.say(first), self.say(second)
        scale = self.scale(first.unit, max(abs(first.value), abs(second.value)))
        one, other = scale.of(first.value), scale.of(second.value)
        coarse = first.unit in LIFE_UNITS
        digits, shorten = (4 if first.unit and not coarse else 3), (significant if coarse else rounded)
        while shorten(one, digits) == shorten(other, digits) and not math.isclose(one, other, rel_tol=5e-10):
            digits += 1
        one, other = shorten(one, digits), shorten(other, digits)
        return (
            self.with_unit(self.number(one, digits), scale.name),
            self.with_unit(self.number(other, digits), scale.name),
        )

    def percent(self, fraction: float, decimals: int = 0) -> str:
        number = (
            self.fixed(100 * fraction, decimals) if abs(fraction) < 1e4 else self.number(100 * fraction, 3)
        )
        return self.with_unit(number, "%")

    def share(self, fraction: float, digits: int = 3) -> str:
        return self.with_unit(self.number(100 * fraction, digits), "%")

    def utilisation(self, fraction: float | None) -> str:
        if fraction is None:
            return "–"
        if fraction >= 100:
            return f">{self.percent(99.99)}"
        return self.percent(*rounded_utilisation(fraction))

    def reserve(self, fraction: float | None) -> str:
        """Rounded down, so that a reserve is never overstated."""
        if fraction is None:
            return "–"
        return ("+" if fraction >= 0 else "") + self.percent(math.floor(round(fraction * 100, 7)) / 100)
