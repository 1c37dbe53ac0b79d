"""Loads that were taken as whole load cases, but may be parts that act together."""

from inquiries.doubts.revisions import Found
from inquiries.finding.load_table import LoadTable, Strip
from inquiries.limits import LISTED_CASES
from inquiries.notation.spelling import excerpt, tidy
from inquiries.vocabulary.lexicon import Wording, wording
from verification.model.text import Text, text

_OF_A_PART = ("dead_load", "structure", "payload", "wind", "effect")
_OF_A_CASE = ("case", "working", "test", "extreme", "stationary", "max", "min", "addition", "included")
_WORDS_OF_A_PART = 3


def _is_a_part(name: Wording) -> bool:
    """As "Dead weight" or "Wind", but not "Wind, boom raised" or "Dead weight + 2 t"."""
    is_composed = any(each.isdigit() or each in "+&," for each in name.words.rpartition(":")[2])
    is_plain = not (is_composed or name.has(*_OF_A_CASE, "partial", "negation"))
    return is_plain and name.length <= _WORDS_OF_A_PART and name.has(*_OF_A_PART)


def _are_parts(names: list[Wording]) -> bool:
    parts = [name for name in names if _is_a_part(name)]
    return len(parts) > 1 and any(name.has("dead_load") for name in parts)


def _names(table: LoadTable) -> Strip | None:
    unknown = (strip for strip in table.strips if not strip.meaning and not strip.label)
    return table.strip_of("name") or next(unknown, None)


def parts_doubt(kept: list[Found]) -> Text | None:
    """Across the tables, as a load given twice side by side has become two."""
    listed = ((source, table) for source, table in kept if not table.has_parts and table.size <= LISTED_CASES)
    columns = [(source.language, column) for source, table in listed if (column := _names(table))]
    names = [wording(tidy(cell), language) for language, column in columns for cell in column.cells]
    headings = (wording(tidy(column.heading), language) for language, column in columns)
    is_headed = len(names) > 1 and any(each.has("constituent") and each.length <= 2 for each in headings)
    # A total that adds up is no longer among them.
    has_total = any(name.concepts - {"plain"} == {"total"} and not name.unknown for name in names[2:])
    if not (is_headed or has_total or _are_parts(names)):
        return None
    return text(
        "“{words}” were each checked alone. Do they act together, and what are the loads then?",
        words=excerpt(" / ".join(name.words for name in names)),
    )
