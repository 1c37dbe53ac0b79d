"""The service factor of an application, from each maker's own table. See docs/applications.md."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, Literal, TypeVar, TypeVarTuple, get_args

from verification.loads.application_names import Mention, Vocabulary, listed
from verification.model.bearing import Method
from verification.model.catalogue import Row, Tables
from verification.model.text import Text, text

FifthWheel = Literal["vehicle", "slow vehicle", "turntable"]
_FIFTH_WHEEL_DUTIES: tuple[FifthWheel, ...] = ("vehicle", "slow vehicle", "turntable")
GearShock = Literal["severe", "medium"]

_SPECIAL_RULES = {
    "offshore": text("Offshore equipment is designed to special rules: the maker must size the ring."),
    "large excavator": text(
        "An excavator with a bucket above 1.5 m³ is designed to special rules: the maker must size the ring."
    ),
    "own rules": text(
        "No maker's table covers this kind of machine, which has design rules of its own: "
        "the maker must size the ring."
    ),
    "unless listed": text(
        "This maker's table does not cover this kind of machine, which has design rules of its own: "
        "the maker must size the ring."
    ),
    "bucket size": text(
        "rothe erde's factor holds for buckets up to 1.5 m³, and special rules apply above. If the bucket "
        'is no larger, give the application as "excavator up to 1.5 m³".'
    ),
}
# Divides the applications of a machine that has several.
AND = " + "
# A generic word names the same machine as an application with one of these words.
_KINDS_OF = {
    "crane": ("crane", "derrick", "logging", "material handler"),
    "hydraulic excavator": ("excavator", "dragline", "derrick", "material handler", "dredge"),
    "amusement ride": ("packaging", "machine table", "conveyor", "process machine"),
}
# People are the ordinary load of these, and their factors allow for it.
_BUILT_FOR_PEOPLE = {"aerial basket", "fire equipment", "gangway", "revolving stage"}
_LARGE_EXCAVATOR, _LARGEST_BUCKET_M3, _M3_PER_YD3 = "excavator above 1.5 m³", 1.5, 0.7646
_VOLUME = re.compile(
    r"(?<![\d.,])(\d+(?:[.,]\d+)?) ?(m[3³]|cbm|立方|(?:cu\.? ?|cubic )y|yd[3³])(?! ?/)", re.I
)
_NO_APPLICATION = text("No application is given, so the severest service factor is used.")
_BACK_MOMENT_UNKNOWN = text(
    "The tower crane's back moment without load is not known, so the severest life factor is used."
)

T = TypeVar("T")
Constants = TypeVarTuple("Constants")


@dataclass(frozen=True)
class ServiceFactor:
    static: float
    # rothe erde's fL and the full-load revolutions it stands for; None where the ring is sized statically.
    life: float | None
    revolutions: float | None
    entry: str
    source: str
    assumptions: tuple[Text, ...] = ()
    # Gives REVIEW unless the inquiry has a factor of its own.
    unknown: Text | None = None
    # Always gives REVIEW.
    special_rules: Text | None = None
    dynamic_may_govern: bool = False
    # rothe erde series 23 and 25, Rotek Series 2100 and Kaydon RK may be proposed.
    light_duty: bool = False
    # The duty for which Rotek Series 1000 may be proposed.
    fifth_wheel: FifthWheel | None = None
    # INA's class of the drive's shocks, where they exceed those that its tooth forces presume.
    gear_shock: GearShock | None = None


def service_factor(
    application: str | None, method: Method, tables: Tables, *, back_moment_ratio: float | None = None
) -> ServiceFactor:
    """The factor by which `method` judges a slewing ring in this application.

    `back_moment_ratio` is a tower crane's moment without load over that at the largest radius with load.
    """
    if method == "standard":
        raise ValueError("service factors are for slewing rings only")
    factors = application_tables(tables)
    return _look_up(factors, (application or "").strip(), method, factors.band_of(back_moment_ratio))


def applications_named(application: str | None, tables: Tables) -> tuple[Row, ...]:
    """The rows of the `applications` table that these words name."""
    return application_tables(tables).named((application or "").strip())


def gives_way(generic: str, other: str) -> bool:
    """Whether `other` is a kind of what the generic word stands for, as a tower crane is a crane."""
    return other != generic and any(word in other for word in _KINDS_OF.get(generic, ()))


class _Same:
    """Makes the tables a cache key, by identity."""

    def __init__(self, tables: Tables) -> None:
        self.tables = tables

    def __hash__(self) -> int:
        return id(self.tables)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.tables is self.tables


def once_an_application(
    look_up: Callable[[str | None, Tables, *Constants], T],
) -> Callable[[str | None, Tables, *Constants], T]:
    """Remembers what the tables say of an application, which every maker's method asks again."""

    @lru_cache(maxsize=256)
    def remembered(application: str | None, same: _Same, *constants: Any) -> T:
        return look_up(application, same.tables, *constants)

    return lambda application, tables, /, *constants: remembered(application, _Same(tables), *constants)


class ApplicationTables:
    """The applications, their names and the makers' factors."""

    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self.rows_by_name = {row["application"]: row for row in tables["applications"]}
        self.rows = tables["service_factors"]
        self._bands = sorted({_band(row) for row in self.rows})
        self.named = lru_cache(maxsize=1024)(self._named)

    @cached_property
    def vocabulary(self) -> Vocabulary:
        """Built on first use: an inquiry that uses the table's own names never needs it."""
        return Vocabulary(self._tables)

    def is_plain(self, words: str) -> bool:
        return all(part.lower() in self.rows_by_name for part in words.split(AND))

    def mentions(self, words: str, *, any_order: bool = False) -> list[Mention]:
        found = self.vocabulary.mentions(words, any_order=any_order)
        return [it for it in found if it.application in self.rows_by_name]

    def _named(self, words: str) -> tuple[Row, ...]:
        names = []
        for part in filter(None, words.split(AND)):
            if self.is_plain(part):
                names.append(part.lower())
                continue
            found = self.mentions(part, any_order=True)
            specific = [it.application for it in found if it.kind in ("machine", "loose")]
            others = [it.application for it in found if it.kind not in ("vague", "raising")]
            found = [it for it in found if it.kind != "vague" or not self.say_more(others, it.application)]
            names += [
                it.application
                for it in found
                if it.kind != "generic" or not any(gives_way(it.application, other) for other in specific)
            ]
        if any(map(self.has_bucket, names)) and self.tells_of_large_bucket(words):
            names.append(_LARGE_EXCAVATOR)
        return tuple(self.rows_by_name[name] for name in self.together(names))

    def say_more(self, names: Iterable[str], vague: str) -> bool:
        """Whether one of these says more than a word like "boom". A trailer or turntable may carry a boom."""
        return any(vague == "process machine" or not self.rows_by_name[name]["fifth_wheel"] for name in names)

    def together(self, names: Iterable[str]) -> list[str]:
        """Each once. Passengers add nothing to a machine that is built for people."""
        unique = list(dict.fromkeys(names))
        heavier = (name for name in unique if name not in _BUILT_FOR_PEOPLE and name != "passenger carrier")
        if _BUILT_FOR_PEOPLE.intersection(unique) and not any("crane" in name for name in heavier):
            return [name for name in unique if name != "passenger carrier"]
        return unique

    def is_understood(self, words: str) -> bool:
        if not self.named(words):
            return False
        if self.is_plain(words) or not self.vocabulary.needs_every_word:
            return True
        return not self.vocabulary.unknown_words(words)

    @staticmethod
    def has_bucket(name: str) -> bool:
        return "excavator" in name and name != "bucket-wheel excavator"

    @staticmethod
    def tells_of_large_bucket(words: str) -> bool:
        sizes = (
            float(figure.replace(",", ".")) * (_M3_PER_YD3 if "y" in unit.lower() else 1)
            for figure, unit in _VOLUME.findall(words)
        )
        return any(size > _LARGEST_BUCKET_M3 for size in sizes)

    def band_of(self, back_moment_ratio: float | None) -> float | None:
        """The upper end of the tower crane band that holds this ratio."""
        if back_moment_ratio is None:
            return None
        return next((end for end in self._bands if round(abs(back_moment_ratio), 9) <= end), None)

    def row(self, method: Method, entry: str, band: float | None) -> Row:
        rows = (row for row in self.rows if (row["method"], row["entry"]) == (method, entry))
        return min((row for row in rows if _band(row) >= (band or math.inf)), key=_band)

    def is_banded(self, row: Row) -> bool:
        return any(other["entry"] == row["entry"] and other["back_moment_up_to"] for other in self.rows)


def application_tables(tables: Tables) -> ApplicationTables:
    return _application_tables(_Same(tables))


@lru_cache(maxsize=4)
def _application_tables(same: _Same) -> ApplicationTables:
    return ApplicationTables(same.tables)


def _band(row: Row) -> float:
    return float(row["back_moment_up_to"] or math.inf)


@lru_cache(maxsize=1024)
def _look_up(factors: ApplicationTables, words: str, method: Method, band: float | None) -> ServiceFactor:
    named = factors.named(words)
    ordinary = [row for row in factors.rows if row["method"] == method and not row["special_rules"]]
    entries = dict.fromkeys(entry for application in named for entry in listed(application[method]))
    rows = [factors.row(method, entry, band) for entry in entries]
    if not all(application[method] for application in named):
        rows = ordinary
    rules = {row["special_rules"] for row in (*named, *rows) if not _is_waived(row, method)}
    special_rules = next((reason for rule, reason in _SPECIAL_RULES.items() if rule in rules), None)
    if not factors.is_understood(words):
        return replace(_severest(ordinary), unknown=_unknown(words), special_rules=special_rules)
    factor = _severest(rows)
    assumptions = _assumptions(words, method, named, rows, factor)
    if band is None and any(map(factors.is_banded, rows)):
        assumptions.append(_BACK_MOMENT_UNKNOWN)
    return replace(
        factor,
        assumptions=tuple(assumptions),
        special_rules=special_rules,
        dynamic_may_govern=any(row["dynamic_may_govern"] for row in rows),
        light_duty=all(application["light_duty"] for application in named),
        fifth_wheel=_fifth_wheel(named),
    )


def _is_waived(row: Row, method: Method) -> bool:
    """Whether the machine's own rules give way to this maker's table, which lists it."""
    return row["special_rules"] == "unless listed" and method not in listed(row["comparable_for"])


def _severest(rows: Sequence[Row]) -> ServiceFactor:
    """The highest static factor and the highest life factor, which may stand in different rows."""
    for_static = max(rows, key=lambda row: (float(row["static"]), float(row["life"] or 0)))
    for_life = max((for_static, *rows), key=lambda row: float(row["life"] or 0))
    shocks = {row.get("gear_shock") for row in rows}
    return ServiceFactor(
        static=float(for_static["static"]),
        life=float(for_life["life"]) if for_life["life"] else None,
        revolutions=float(for_life["revolutions"]) if for_life["life"] else None,
        entry="; ".join(dict.fromkeys((for_static["entry"], for_life["entry"]))),
        source=for_static["source"],
        gear_shock=next((shock for shock in get_args(GearShock) if shock in shocks), None),
    )


def _unknown(words: str) -> Text:
    if not words:
        return _NO_APPLICATION
    return text(
        'No maker\'s table knows the application "{application}", so the severest service factor is used.',
        application=words,
    )


def _assumptions(
    words: str, method: Method, named: Sequence[Row], rows: Sequence[Row], factor: ServiceFactor
) -> list[Text]:
    assumptions = []
    comparable = any(not it[method] or method in listed(it["comparable_for"]) for it in named)
    ambiguous = len({(row["static"], row["life"]) for row in rows}) > 1
    if ambiguous and all(it[method] for it in named):
        assumptions.append(
            text(
                '"{application}" fits more than one row of the maker\'s table. The most severe is used: '
                '"{entry}", with a service factor of {factor}.',
                application=words,
                entry=factor.entry,
                factor=factor.static,
            )
        )
    if comparable:
        assumptions.append(
            text(
                'The maker\'s table does not list "{application}". A comparable duty on the safe side is '
                'used: "{entry}", with a service factor of {factor}.',
                application=words,
                entry=factor.entry,
                factor=factor.static,
            )
        )
    return assumptions


def _fifth_wheel(named: Sequence[Row]) -> FifthWheel | None:
    """Only where every application named has the same duty."""
    duties = {application["fifth_wheel"] for application in named}
    return next((duty for duty in _FIFTH_WHEEL_DUTIES if duties == {duty}), None)
