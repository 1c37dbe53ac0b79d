"""Loads that were taken as whole load cases, but may be parts that act together."""

import re

from inquiries.account import words_of
from inquiries.doubts.revisions import Found
from inquiries.doubts.taken import Taken
from inquiries.finding.load_table import LoadTable, Strip
from inquiries.finding.statement import Statement
from inquiries.interpreting.summands import do_they_act_together
from inquiries.limits import LISTED_CASES
from inquiries.notation.spelling import excerpt, tidy
from inquiries.vocabulary.lexicon import Wording, wording
from verification.model.text import Text, text

_OF_A_PART = ("dead_load", "structure", "payload", "wind", "effect")
_OF_A_CASE = ("case", "working", "test", "extreme", "stationary", "max", "min", "addition", "included")
_WORDS_OF_A_PART = 3
_ROUNDING = 1.05
_POWER_OF_TEN = re.compile(r"1[0,.]*")


def _is_a_part(name: Wording) -> bool:
    """As "Dead weight" or "Wind", but not "Wind, boom raised" or "Dead weight + 2 t"."""
    is_composed = any(each.isdigit() or each in "+&," for each in name.words.rpartition(":")[2])
    is_plain = not (is_composed or name.has(*_OF_A_CASE, "partial", "negation"))
    return is_plain and name.length <= _WORDS_OF_A_PART and name.has(*_OF_A_PART)


def _are_parts(names: list[Wording]) -> bool:
    parts = [name for name in names if _is_a_part(name)]
    nouns = frozenset().union(*(name.concepts for name in parts if name.length == 1))
    has_dead_load = len(parts) > 1 and any(name.has("dead_load") for name in parts)
    # Without a peak, what stands beside a mean is its amplitude.
    has_mean = len(names) == 2 and any(name.has("mean") and name.length == 1 for name in names)
    return (
        has_dead_load
        or nouns >= {"structure", "payload"}
        or (has_mean and not any(n.has("max") for n in names))
    )


def _names(table: LoadTable) -> Strip | None:
    free = (strip for strip in table.strips if strip.name in ("", "number") and not strip.label)
    return table.strip_of("name") or next(free, None)


def _is_relative(table: LoadTable, language: str) -> bool:
    """A row gives what is added to another, "+3 | +9", or what the others are multiplied by."""
    names, loads = _names(table), table.loads
    if len(loads) < 2 or table.size > LISTED_CASES:
        return False
    has_plus = [
        all(words_of(strip.spot(entry)).startswith("+") for strip in loads) for entry in range(table.size)
    ]
    is_added = any(has_plus) and not any(words_of(strip.spot(0)).startswith("+") for strip in loads)
    rows = ({strip.cells[entry].partition(" ")[0] for strip in loads} for entry in range(table.size))
    alike = (n for n, row in enumerate(rows) if len(row) == 1 or all(map(_POWER_OF_TEN.fullmatch, row)))
    factors = (wording(tidy(names.cells[entry]), language) for entry in alike if names)
    return is_added or any(name.has("addition", "factor", "safety", "unit") for name in factors)


def parts_doubt(kept: list[Found]) -> Text | None:
    """Across the tables, as a load given twice side by side has become two."""
    listed = ((source, table) for source, table in kept if not table.has_parts and table.size <= LISTED_CASES)
    columns = [(source.language, column) for source, table in listed if (column := _names(table))]
    names = [wording(tidy(cell), language) for language, column in columns for cell in column.cells]
    headings = (wording(tidy(column.heading), language) for language, column in columns)
    is_headed = len(names) > 1 and any(each.has("constituent") and each.length <= 2 for each in headings)
    # A total that adds up is no longer among them.
    has_total = any(name.concepts - {"plain"} == {"total"} and not name.unknown for name in names[2:])
    # The names of loads side by side end in their headings' own words: "Small reel, dead".
    sides = [wording(name.words.rpartition(", ")[2], kept[0][0].language) for name in names if len(kept) > 1]
    is_relative = any(_is_relative(table, source.language) for source, table in kept)
    if not (is_headed or has_total or is_relative or _are_parts(names) or _are_parts(sides)):
        return None
    return do_they_act_together(name.words for name in names)


def weights_doubt(statements: list[Statement], taken: Taken) -> Text | None:
    """Weights that are listed as forces, and together exceed the axial load."""
    listed = [each for each in statements if each.label_concepts & {"weight", "dead_load"}]
    # A row may give its weight once for each load case.
    rows = ([it.size("force") for it in each.open_figures() if not it.is_mass] for each in listed)
    forces = [max(row) for row in rows if any(row)]
    if len(forces) < 2 or sum(forces) <= _ROUNDING * max(taken.sizes["axial"]):
        return None
    return text(
        "The inquiry says “{words}”. Are the loads final and complete?",
        words=excerpt(" / ".join(each.words for each in listed)),
    )
