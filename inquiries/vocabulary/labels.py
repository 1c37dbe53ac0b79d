"""From a key, heading or label as typed to its field."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from inquiries.notation.quantities import unit_readings
from inquiries.notation.spelling import data_rows, keyword, tidy, words
from inquiries.notation.units import find_unit
from inquiries.vocabulary.conventions import sign_convention
from inquiries.vocabulary.fields import LOAD_GROUPS, Field, Language, Scope, fields, find_choice, sections

LONGEST_LABEL = 120
_BRACKETED = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_WIDE_BRACKETS = str.maketrans("（）［］【】：，", "()[][]:,")
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?!(?<=da)Nm)(?=[A-Z][a-z])")
# Names that say nothing outside their section: `count` needs `drive`.
_NEED_THEIR_SECTION = {
    "count",
    "system",
    "ratio",
    "pitch",
    "positions",
    "payload",
    "radius",
    "jib_radius",
    "wind",
}
_REFINEMENTS = {(group[0], name) for group in LOAD_GROUPS.values() for name in group} | {
    ("torque", "max_torque")
}


@dataclass(frozen=True)
class Label:
    field: Field
    unit: str = ""
    # None where both languages spell it so.
    language: Language | None = None
    # A sign convention that the label states: "Fz (positive down)".
    convention: str | None = None


@cache
def _abbreviations() -> dict[str, str]:
    return {row["word"]: row["short"] for row in data_rows("abbreviations")}


@lru_cache(maxsize=4096)
def _keys(label: str) -> tuple[str, str]:
    """One key that ignores the spaces between words, and one that ignores their order."""
    short = _abbreviations()
    parts = [part for word in words(label) if (part := short.get(word, word))]
    return "".join(parts), " ".join(sorted(parts))


def _spellings(field: Field) -> Iterator[tuple[str, Language]]:
    for language, label in field.labels.items():
        for spelling in (label, *field.synonyms[language]):
            yield spelling, language


@cache
def _index(scope: str) -> dict[str, Label]:
    """`scope` is a `Scope` or a section. Where two fields share a spelling, the earlier has it."""
    index: dict[str, Label] = {}
    members = [field for field in fields().values() if scope in (field.scope, field.section)]
    named = [(field, *spelling) for field in members for spelling in _spellings(field)]
    for field in members:
        named.append((field, field.key, "en"))
        if scope != "inquiry" or field.name not in _NEED_THEIR_SECTION:
            named.append((field, field.name, "en"))
    for field, spelling, language in named:
        for key in _keys(spelling):
            known = index.setdefault(key, Label(field, language=language))
            if known.field is field and known.language != language:
                index[key] = Label(field)
    return index


def _exact(label: str, scope: str) -> Label | None:
    joined, ordered = _keys(label)
    return _index(scope).get(joined) or _index(scope).get(ordered)


def _in_two_parts(label: str, scope: str) -> Label | None:
    """A name with its symbol or its translation: "Radial loads Fx", "Kippmoment / Tilting moment"."""
    parts = words(label)
    for cut in range(1, min(len(parts), 8)):
        first = _exact(" ".join(parts[:cut]), scope)
        if first and (second := _exact(" ".join(parts[cut:]), scope)):
            if first.field is second.field or (second.field.name, first.field.name) in _REFINEMENTS:
                return first
            if (first.field.name, second.field.name) in _REFINEMENTS:
                return replace(second, language=first.language)
    if len(parts) > 1 and _abbreviations().get(parts[0], parts[0]) == "max" and scope == "case":
        rest = " ".join(parts[1:])
        largest = _exact(rest, scope) or _in_two_parts(rest, scope)
        return largest if largest and largest.field.is_load else None
    return None


def _fits(label: Label, unit: str) -> bool:
    return any(find_unit(unit, dimension) for dimension in label.field.dimensions)


def _with_unit(label: str, scope: str) -> Label | None:
    readings = unit_readings(label)
    for match in (_exact, _in_two_parts):
        found = [replace(each, unit=unit) for name, unit in readings if (each := match(name, scope))]
        # "Moment in lb": a unit of the wrong kind is kept, so that the fault can name it.
        if best := next((each for each in found if _fits(each, each.unit)), None):
            return best
        if whole := match(label, scope):
            return whole
        if found:
            return found[0]
    return None


def spaced(label: str) -> str:
    """One tidy line with plain brackets, and with "AxialLoad" as two words."""
    return _CAMEL_HUMP.sub(" ", tidy(label).translate(_WIDE_BRACKETS))


@lru_cache(maxsize=8192)
def find_label(typed: str, scope: Scope | str) -> Label | None:
    if not typed or len(typed) > LONGEST_LABEL:
        return None
    label = spaced(typed)
    # What stands in brackets is a unit before it is part of the name.
    if "[" not in label and "(" not in label and (whole := _exact(label, scope)):
        return replace(whole, unit=_unit_in_name(label, whole))
    if found := _with_unit(label, scope):
        return found if found.unit else replace(found, unit=_unit_in_name(label, found))
    for aside in _BRACKETED.finditer(label):
        if not (found := _with_unit(label[: aside.start()] + label[aside.end() :], scope)):
            continue
        if convention := sign_convention(aside[1]):
            return replace(found, convention=convention)
        if not found.field.is_numeric or not keyword(aside[1]):
            return found
        if not found.unit:
            return replace(found, unit=aside[1].strip())
    return None


def _unit_in_name(label: str, found: Label) -> str:
    """A unit that is part of the name itself: "Percent of time", "Life hours"."""
    if found.field.name == "life_hours":
        return "h"
    return "%" if found.field.type == "share" and "percent" in words(label) else ""


@cache
def _section_index() -> dict[tuple[str, str], str]:
    return {
        (key.rpartition(".")[0], keyword(spelling)): key
        for key, section in sections().items()
        for spelling in (key.rpartition(".")[2], *section.labels.values(), *section.synonyms)
    }


def find_section(typed: str, parent: str = "") -> str | None:
    return _section_index().get((parent, keyword(typed)))


def find_option(typed: str) -> Field | None:
    """The one question that a ticked option can answer: "External gear", "Metric only"."""
    asked = (field for field in fields().values() if field.type == "choice" and field.scope == "inquiry")
    found = [
        field for field in asked if field.section not in ("notation", "report") and find_choice(field, typed)
    ]
    return found[0] if len(found) == 1 else None


@lru_cache(maxsize=1024)
def nearest_field(typed: str, *scopes: str) -> Field | None:
    """The field that a misspelt label probably means."""
    from difflib import get_close_matches

    readings = unit_readings(typed[:LONGEST_LABEL])
    joined, _ = _keys(readings[0][0] if readings else typed[:LONGEST_LABEL])
    index = {key: label for scope in reversed(scopes) for key, label in _index(scope).items()}
    close = get_close_matches(
        joined, [key for key in index if len(key) > 3 and key[:1] == joined[:1]], n=1, cutoff=0.79
    )
    return index[close[0]].field if close else None
