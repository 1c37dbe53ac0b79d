"""Words that put the loads in doubt: those of the word lists, and sentences that only sound like it."""

import re
from dataclasses import dataclass

from inquiries.assembly.draft import does_it_matter
from inquiries.doubts.subject import MACHINE, is_about_loads, is_about_machine, is_small_print, names_loads
from inquiries.doubts.suspicion import WORDS_OF_A_SENTENCE, suspicion
from inquiries.finding.statement import Statement
from inquiries.interpreting.conditions import hangs
from inquiries.notation.spelling import excerpt
from inquiries.vocabulary.headings import LOAD_NAMES
from inquiries.vocabulary.lexicon import is_unread_language
from verification.model.text import Text, text

_CAUSES = frozenset({*MACHINE, "wind", "effect"})
_FACTORS = frozenset({"factor", "safety", "unfactored", "factored"})
_CUES = {"pending", "unsettled", "elsewhere", "change", "correction", "withdrawn", "instead_of"}
_WORDS_OF_A_STAMP = 4
# Of so few words the models say little.
_WORDS_OF_A_FRAGMENT = 5
# The suspicion that makes a question.
_WHATEVER_ITS_WORDS = 3.5
_IN_A_TITLE = 1.0
_ANYWHERE = 0.0
_NEAR_THE_LOADS = -1.0
# Beside an everyday word for a change, such as "now" or "also".
_WITH_A_CUE = -2.0
# Beside a plain word for a reservation, in a sentence whose loads were all taken or that names none.
_WITH_A_LISTED_WORD = -3.0


@dataclass(frozen=True)
class Circumstances:
    rolling: bool
    # A correction or a newer revision was taken, which explains words that only announce one.
    revised: bool
    # The calculation takes the load as hanging.
    suspended: bool
    # How many mails back the loads were sent. What is written later often concerns them.
    age: int


def _withdraws(statement: Statement) -> bool:
    said = statement.said
    if not (said.affirms("correction") or said.has("withdrawn")):
        return False
    is_stamp = said.length <= 2 and not said.unknown and not said.has("commercial")
    is_free = not said.has("commercial", "picture", "bolt", "finish") and suspicion(statement) > _WITH_A_CUE
    return is_about_loads(statement) or is_stamp or is_free


def _is_provisional(statement: Statement) -> bool:
    said = statement.said
    if not (
        said.affirms("pending") or said.has("unsettled") or (statement.role == "remark" and "?" in said.words)
    ):
        return False
    is_bare = not (said.unknown or statement.figures or said.has("commercial", "gear", "picture"))
    opens_with_it = any(term.start < 3 for term in said.find("pending", "unsettled")) and said.words.isupper()
    if opens_with_it or (is_bare and said.length <= _WORDS_OF_A_STAMP):
        return True
    awaits_a_revision = said.has("revision") and said.length > 8 and not said.has("commercial", "drawing")
    is_of_weights = is_about_machine(statement) and suspicion(statement) > _WITH_A_LISTED_WORD
    return is_about_loads(statement) or is_of_weights or awaits_a_revision


def _is_demanded(statement: Statement) -> bool:
    """A certificate, or a standard that the bearing must meet. One that the loads follow is no demand."""
    said = statement.said
    is_of_bearing = said.has("bearing", "slewing_ring")
    if said.has("harmless_standard", "material", "finish", "seal"):
        return False
    if said.affirms("certificate") or (
        said.affirms("paper") and is_of_bearing and not said.has("commercial")
    ):
        return True
    is_named = any(term.language == "symbols" for term in said.find("standard"))
    is_named = is_named or (said.has("standard") and bool(re.search(r"[A-Z]{2} ?\d", said.words)))
    is_binding = said.has("required") or "standard" in statement.label_concepts
    is_of_loads = (names_loads(statement) and not is_of_bearing) or said.has("bolt", "gear", "unfactored")
    return is_named and is_binding and not is_of_loads


def _is_left_out(statement: Statement) -> bool:
    """As in "wind is not included" or "dead weight only". That no factor is included is what we expect."""
    said = statement.said
    is_of_one_case = statement.role in ("remark", "case name") and not said.has("load")
    for term in said.find("negation"):
        start, end = statement.clause(term.start)
        clause = said.between(start, end)
        is_without = "without" in said.between(term.start, term.end)
        causes = said.between(term.start if is_without else start, end) & _CAUSES
        is_supply = clause & {"commercial", "bolt", "pinion", "finish", "gear", "seal", "motor"}
        causes -= {"effect", "payload"} if clause & _FACTORS else set()
        is_of_loads = causes or (names_loads(statement) and not is_supply and not clause & _FACTORS)
        is_missing = "included" in clause or (is_without and is_about_loads(statement) and not is_of_one_case)
        if is_missing and is_of_loads:
            return True
    is_only = any(said.between(*statement.clause(term.start)) & _CAUSES for term in said.find("partial"))
    return is_only and is_about_loads(statement) and not is_of_one_case


def _is_qualified(statement: Statement) -> bool:
    """From a load chart, per side, reversing, or about another point."""
    said = statement.said
    is_reversing = said.affirms("reversing") and not said.has("slewing", "swing", "speed")
    if (said.has("chart") and said.has("elsewhere")) or (said.has("multiple") and names_loads(statement)):
        return True
    is_multiple = said.has("number_word") and (
        said.has("factor", "addition", "test") or statement.role == "remark"
    )
    is_portion = (
        (said.has("portion") and not said.has("case")) or is_multiple
    ) and statement.role != "case name"
    return is_about_loads(statement) and (
        is_portion or is_reversing or (said.has("datum") and said.has("away"))
    )


def _states_a_case(statement: Statement) -> bool:
    """ "Parked, the moment rises to 90 kNm" only compares load cases, if all its loads were taken."""
    figures = [figure for figure in statement.figures if figure.is_load and not figure.is_mass]
    return bool(figures) and statement.fate == "used" and all(f.start in statement.explained for f in figures)


def _gives_a_portion(statement: Statement) -> bool:
    """As "8.5 kN through each leg", where the words stand by the figure and name no bearing."""
    after = (statement.said.between(*statement.after(each)) for each in statement.figures if each.is_load)
    return any("portion" in each and not each & {"bearing", "slewing_ring", "case"} for each in after)


def _may_change(statement: Statement) -> bool:
    """Everyday words for a change or an addition, which need the sentence to sound like one too."""
    said = statement.said
    if (
        statement.role == "case name"
        or _states_a_case(statement)
        or (said.has("unchanged") and not said.has("but", "factor", "number_word"))
    ):
        return False
    is_a_name = statement.role == "heading" and not names_loads(statement)
    if said.affirms("addition") and not (said.has("usual", "resting") or is_a_name):
        if said.concepts & _FACTORS:
            return not said.has("unfactored", "negation", "included")
        return is_about_loads(statement) or bool(said.concepts & _CAUSES and not said.has("commercial"))
    if said.affirms("change", "instead_of"):
        return is_about_loads(statement) or is_about_machine(statement)
    return said.has("elsewhere", "number_word") and is_about_loads(statement)


def _is_expected(statement: Statement) -> bool:
    """Words that only sound like a reservation: on a factor taken, tooth loads, no hanging, no factors."""
    said = statement.said
    if said.has("safety") and statement.fate == "used" and statement.figures and not statement.open_figures():
        return True
    if said.has("tooth") and not said.has(*LOAD_NAMES, "figures", *_CUES):
        return True
    if said.has("hanging") and not said.affirms("hanging") and said.length < 8:
        return True
    causes = said.concepts & _CAUSES - ({"payload"} if said.length <= 5 else set())
    says_unfactored = said.has("unfactored") or (said.has(*_FACTORS) and said.has("negation"))
    return says_unfactored and not causes and not said.has("pending", "unsettled", "addition", "but")


def _is_surely_a_reservation(statement: Statement) -> bool:
    """So surely that it is asked about even where the word lists find small print, or what we expect."""
    return statement.said.length > _WORDS_OF_A_FRAGMENT and suspicion(statement) > _WHATEVER_ITS_WORDS


def is_more_than_it_looks(statement: Statement) -> bool:
    """For a letterhead, a form's hint or a detail, whose words and figures are otherwise let be."""
    bound = _WHATEVER_ITS_WORDS if _is_expected(statement) else _ANYWHERE
    return statement.said.length > _WORDS_OF_A_FRAGMENT and suspicion(statement) > bound


def _sounds_like_a_reservation(statement: Statement, age: int) -> bool:
    said = statement.said
    is_title = statement.role in ("load heading", "case name", "heading") or said.has("case")
    if said.length < WORDS_OF_A_SENTENCE + 2 * is_title or _is_expected(statement):
        return _is_surely_a_reservation(statement)
    is_fragment = said.length <= _WORDS_OF_A_FRAGMENT or statement.role in ("load heading", "heading")
    leads_to_loads = statement.words.endswith((":", "：")) or _states_a_case(statement)
    if (is_fragment or leads_to_loads) and not said.concepts & _CUES:
        return suspicion(statement) > _IN_A_TITLE
    is_near = is_about_loads(statement) or (statement.age < age and not said.has("commercial"))
    return suspicion(statement) > (_NEAR_THE_LOADS if is_near and statement.fate == "context" else _ANYWHERE)


def cue_question(statement: Statement, circumstances: Circumstances) -> Text | None:
    said, words = statement.said, excerpt(statement.words)
    if is_unread_language(said):
        return text(
            "The inquiry says “{words}”, in a language that is not read. Does it bear on the loads?",
            words=words,
        )
    if is_small_print(statement) and not _is_surely_a_reservation(statement):
        return None
    is_announcement = circumstances.revised and not statement.open_figures() and said.has("correction")
    is_announcement = is_announcement and not said.has("current", "attachment", "but", "addition", "pending")
    if is_announcement:
        return None
    if _withdraws(statement):
        return text("The inquiry says “{words}”. Which loads are valid?", words=words)
    if _is_provisional(statement):
        return text("The inquiry says “{words}”. Are the loads final and complete?", words=words)
    if _is_demanded(statement):
        return text(
            "The inquiry asks for “{words}”, which no calculation here covers. Can it be met?", words=words
        )
    if not circumstances.rolling and hangs(statement) and statement.role != "load heading":
        hanging = text("The inquiry says “{words}”. Does the load hang from the bearing?", words=words)
        return None if circumstances.suspended else hanging
    is_listed = _is_qualified(statement) or _is_left_out(statement)
    if (
        (is_listed and (not _states_a_case(statement) or suspicion(statement) > _WITH_A_LISTED_WORD))
        or (_states_a_case(statement) and _gives_a_portion(statement))
        or (_may_change(statement) and suspicion(statement) > _WITH_A_CUE)
        or _sounds_like_a_reservation(statement, circumstances.age)
    ):
        return does_it_matter(statement.words)
    return None
