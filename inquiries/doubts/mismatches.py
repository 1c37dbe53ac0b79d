"""Statements that do not fit the loads taken, though no single figure of theirs is a larger load."""

import re
from collections.abc import Iterator
from itertools import pairwise

from inquiries.doubts.subject import MACHINE, is_about_loads
from inquiries.doubts.suspicion import suspicion
from inquiries.doubts.taken import Taken, load_unit
from inquiries.finding.statement import Statement
from inquiries.notation.figures import Figure
from inquiries.notation.spelling import excerpt
from inquiries.vocabulary.headings import meaning_of
from verification.model.text import Text, text

_AT = re.compile(r"(?i) ?(?:@|(?:at|bei|à|a|op|na|przy) )[^,;]{0,25}$")
# A counterweight divides the payload's moment by at most this; by less unless the payload is a light share of
# the axial load.
_MOST_BALANCED, _LEAST_BALANCED, _LIGHT_PAYLOAD = 2.5, 1.5, 0.25
_SUSPECT = -2.0
# Those that are no everyday word or symbol as well.
_UNIT_IN_PROSE = re.compile(
    r"\b(?:(?:k|da|M)Nm?|Nm|kgf?|lb[fs]|(?i:kips?|pounds|tonne[sn]?|tons|toneladas|tonnellate|newtons?))\b"
)
_IN_A_UNIT = re.compile(r"\b(?:in|en|w) ([^\s,;)]+)")
_WORDS_OF_A_LEGEND = 5
_GROUPS = {"axial": "axial", "radial": "radial", "tilting": "moment"}


def _lifts(statement: Statement, above: Statement | None) -> Iterator[tuple[Figure, Figure]]:
    """Weights with their reaches: "4 t at 22 m", or a load chart's row of each."""
    figures, upper = statement.figures, above.figures if above else ()
    pairs = [pair for pair in pairwise(figures) if _AT.match(statement.words, pair[0].end, pair[1].start)]
    if len(upper) == len(figures) > 1 and len({each.unit for each in (*upper, *figures)}) == 2:
        pairs += zip(upper, figures, strict=True)
    for pair in pairs:
        yield from (each for each in (pair, pair[::-1]) if each[0].is_mass and each[1].measures("length"))


def _tilts_more(weight: Figure, reach: Figure, taken: Taken) -> bool:
    """Whether it is far more than the moment, even with what counterweight the axial load has room for."""
    force, largest = weight.size("force"), max(taken.sizes["moment"])
    has_room = force < _LIGHT_PAYLOAD * max(taken.sizes["axial"])
    return 0 < largest * (_MOST_BALANCED if has_room else _LEAST_BALANCED) < force * reach.size("length")


def _names_other_units(statement: Statement, taken: Taken) -> bool:
    """As in "the sheet says kN, but we filled it in in kips"."""
    if statement.role == "case name":
        return bool({load_unit(word) for word in _IN_A_UNIT.findall(statement.words)} - {"", *taken.units})
    if statement.role not in ("text", "remark", "subject") or statement.figures or not taken.units:
        return False
    named = {load_unit(word) for word in _UNIT_IN_PROSE.findall(statement.words)} - {""}
    is_of_loads = named & taken.units or is_about_loads(statement) or not named & {"kg", "t"}
    is_of_loads = is_of_loads or suspicion(statement) > _SUSPECT
    is_of_loads = is_of_loads and not (statement.said.has("torque", "bolt", "weight") and len(named) == 1)
    return bool(named - taken.units and is_of_loads and statement.said.length > _WORDS_OF_A_LEGEND)


def _names_a_missing_load(statement: Statement, taken: Taken) -> bool:
    """It speaks of a load that is zero in every case, and does not say that there is none."""
    said = statement.said
    gives_zero = any(not figure.magnitude for figure in statement.figures)
    if statement.role != "text" or statement.label or gives_zero or not said.has("load", "moment"):
        return False
    named = (term for term in said.find(*_GROUPS) if not max(taken.sizes[_GROUPS[term.concept]]))
    return any(named) and not said.has("negation", "nil", "partial")


def _is_an_unreadable_load(statement: Statement) -> bool:
    """A load's own label, with a value that starts like a figure and is none: "Radial load: 14k"."""
    value = statement.words[len(statement.label) + 2 :]
    if statement.fate != "context" or not statement.label or not re.match(r"[1-9]|0[.,]\d", value):
        return False
    meaning = meaning_of(statement.label, statement.language)
    is_a_load = meaning is not None and meaning.is_load and not meaning.weak
    return is_a_load and not any(figure.unit for figure in statement.figures)


def _is_a_row_of_loads(statement: Statement, taken: Taken) -> bool:
    """Bare numbers without a head, about as many and as large as those of a load case."""
    figures = statement.open_figures()
    is_bare = not re.search(r"[^\d\s,.]", statement.words[len(statement.label) + 1 :])
    if len(figures) < 3 or not is_bare or any(figure.unit for figure in figures):
        return False
    if statement.said.has(*MACHINE, "commercial", "gear", "bolt", "temperature", "speed", "radius"):
        return False
    is_like = all(any(0.7 <= each.magnitude / number <= 2 for number in taken.numbers) for each in figures)
    return is_like and not all(each.magnitudes() & taken.numbers for each in figures)


def mismatch_question(statement: Statement, above: Statement | None, taken: Taken) -> Text | None:
    words = excerpt(statement.words)
    if _names_other_units(statement, taken):
        return text("The inquiry says “{words}”. In which units are the loads?", words=words)
    if any(_tilts_more(weight, reach, taken) for weight, reach in _lifts(statement, above)):
        return text(
            "The inquiry says “{words}”, which gives a far larger moment than those that were checked. "
            "Which is right?",
            words=words,
        )
    if _names_a_missing_load(statement, taken):
        return text("The inquiry says “{words}”. Are the loads final and complete?", words=words)
    if _is_a_row_of_loads(statement, taken) or _is_an_unreadable_load(statement):
        return text("The inquiry says “{words}”. Which loads are valid?", words=words)
    return None
