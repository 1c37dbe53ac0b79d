"""Units as engineers write them. `data/units.csv` has the spellings; a moment is any force times a length."""

import re
import unicodedata
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, lru_cache
from typing import Literal

from inquiries.notation.spelling import alternatives, data_rows

System = Literal["metric", "us"]

_SEPARATORS = re.compile(r"[\s·⋅∙•*×.\-−–‐_()\[\]]")
_LOOKALIKES = str.maketrans({"º": "°", "˚": "°", "’": "'", "′": "'", "”": '"', "″": '"'})
# Letter case is ignored, except where it makes mega of milli.
_MILLI = re.compile(r"mN\W?m?$")
_LONGEST_SPELLING = 40
_POWER = (
    r"10 ?(?:\^|\*\*|[eE]) ?\d|10[²³⁴-⁹]|1[eE]\+?0?\d|1[ ,.']?000|100?\b"
    r"|[Mm]illions?|Mio\.?|thousands?(?: of)?|万"
)
_SCALED = (
    re.compile(
        rf"(?:x(?!10 )|[×*]|(?!1[0 ,.']*[ A-DF-Za-df-z])) ?(?P<scale>{_POWER}) ?[x×*·]? ?(?P<unit>[^\d\s].*)"
    ),
    re.compile(rf"(?P<unit>.+?) ?[x×*·] ?(?P<scale>{_POWER})"),
)
_SCALABLE = ("force", "moment", "revolutions", "hours")
_RAISED_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_SYSTEMS: dict[str, System] = {"metric": "metric", "us": "us"}


@dataclass(frozen=True)
class TypedUnit:
    dimension: str
    symbol: str
    # In the internal unit. None for "ton", whose size the rest of the file decides.
    size: Decimal | None
    system: System | None


def _key(spelling: str) -> str:
    plain = unicodedata.normalize("NFKC", spelling.translate(_LOOKALIKES))
    return _SEPARATORS.sub("", plain).casefold()


@cache
def _listed() -> dict[str, dict[str, TypedUnit]]:
    units: dict[str, dict[str, TypedUnit]] = {}
    for row in data_rows("units"):
        size = Decimal(row["size"]) if row["size"] else None
        unit = TypedUnit(row["dimension"], row["symbol"], size, _SYSTEMS.get(row["system"]))
        for spelling in (unit.symbol, *alternatives(row["spellings"])):
            units.setdefault(unit.dimension, {})[_key(spelling)] = unit
    return units


def ton(system: System) -> TypedUnit:
    return _listed()["force"]["t" if system == "metric" else "shortton"]


def _force_times_length(key: str) -> TypedUnit | None:
    forces, lengths = _listed()["force"], _listed()["length"]
    for cut in range(1, len(key)):
        force, length = forces.get(key[:cut]), lengths.get(key[cut:])
        if not (force and length):
            # Only feet and inches may come first: "mN" must never be a metre-newton.
            force, length = forces.get(key[cut:]), lengths.get(key[:cut])
            if force and length and "metric" in (force.system, length.system):
                continue
        if force and length and length.size and length.system:
            size = force.size or ton(length.system).size
            assert size
            return TypedUnit("moment", f"{force.symbol}·{length.symbol}", size * length.size, length.system)
    return None


def _scale(typed: str) -> Decimal:
    if typed[0] != "1":
        return Decimal(10) ** {"m": 6, "t": 3, "万": 4}[typed[0].lower()]
    if re.fullmatch(r"[0-9 ,.']+", typed):
        return Decimal(re.sub(r"\D", "", typed))
    return Decimal(10) ** int(typed[-1].translate(_RAISED_DIGITS))


def _scaled(spelling: str, dimension: str) -> TypedUnit | None:
    """A unit with a multiplier: `10^4 N`, `lbs x 1000`, `million ft-lb`."""
    for pattern in _SCALED:
        found = pattern.fullmatch(spelling.strip("[]() "))
        if found and (unit := find_unit(found["unit"], dimension)) and unit.size:
            return replace(unit, size=unit.size * _scale(found["scale"]))
    return None


@lru_cache(maxsize=16384)
def find_unit(spelling: str, dimension: str | None = None) -> TypedUnit | None:
    """The unit of that dimension, or without one the first unit that is spelt so."""
    if len(spelling) > _LONGEST_SPELLING or _MILLI.match(spelling):
        return None
    key, listed = _key(spelling), _listed()
    for each in listed if dimension is None else (dimension,):
        unit = listed.get(each, {}).get(key) or (_force_times_length(key) if each == "moment" else None)
        if unit := unit or (_scaled(spelling, each) if each in _SCALABLE else None):
            return unit
    return None


def symbols(dimension: str) -> list[str]:
    """The usual spelling of each unit, the most usual first."""
    return list(dict.fromkeys(unit.symbol for unit in _listed().get(dimension, {}).values() if unit.size))
