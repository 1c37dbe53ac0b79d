"""Figures outside the load tables that may be, change or add to one of the loads."""

import re

from inquiries.doubts.subject import MACHINE, is_about_loads, names_loads
from inquiries.doubts.suspicion import suspicion
from inquiries.doubts.taken import Taken
from inquiries.finding.mentions import mentions
from inquiries.finding.statement import Statement
from inquiries.notation.figures import Figure
from inquiries.notation.spelling import excerpt
from inquiries.vocabulary.headings import Meaning
from verification.model.text import Text, text

_OF_THE_MACHINE = frozenset(
    {"payload", "structure", "weight", "other_load", "motor", "bolt", "rating", "pinion", "tooth"}
)
_COUNTS_SOMETHING = frozenset(
    {
        "case",
        "number",
        "revision",
        "commercial",
        "standard",
        "harmless_standard",
        "cycle",
        "module",
        "gear",
        "speed",
        "bolt",
    }
)
_NAMES = ("axial", "radial", "moment", "tilting")
_NAMES_THE_MACHINE = ("slewing_ring", "bearing", "machine", "weight", "crane", "attachment")
_NAMES_NO_LOAD = frozenset({"torque", "moment", "mz", "tooth", "motor", "pinion"})
_CODE_START = re.compile(r"(?:[A-Z]{2,}[ -]|[\w/#][-/.:]|#)$")
_CODE_END = re.compile(r"[-/.:]\d|-[a-z]|\)? \d| ?(?:k?m|ft) ?/ ?(?:s|h|min)\b")
_YEAR = re.compile(r"(?:19|20)\d\d")
_MOST_PER_CENT = 400
_HARMLESS = -2.0
# In characters.
_NEAR = 30


def _contradicts(statement: Statement, figure: Figure, named: Meaning, taken: Taken) -> bool:
    """For a figure with a load's own name. A smaller one may be a part of the load, or another case."""
    if not figure.measures(named.field.type) or taken.is_exceeded(figure, named.group):
        return True
    causes = statement.around(figure) & {
        *MACHINE,
        "wind",
        "effect",
        "included",
        "tooth",
        "min",
        "stationary",
    }
    is_part = causes and statement.role not in ("remark", "subject")
    return not (is_part or taken.holds(figure, named.group))


def _may_be_a_moment(statement: Statement, figure: Figure, around: frozenset[str], taken: Taken) -> bool:
    if around & {"torque", "motor", "bolt", "rating", "pinion", "inertia"} and "tilting" not in around:
        return False
    is_in_the_table = statement.role in ("remark", "column") and "payload" not in around
    return is_in_the_table or taken.is_exceeded(figure, "moment")


def _rests_on_the_ring(statement: Statement, around: frozenset[str], taken: Taken) -> bool:
    """For a mass. Under a label, a crane's payload is only its nominal capacity."""
    said = statement.said
    is_in_passing = statement.role == "text" and statement.fate == "context" and not statement.label
    if taken.bears_all and ("payload" in around or (is_in_passing and not said.has(*_NAMES_THE_MACHINE))):
        return True
    names_others = any(term.language != "symbols" for term in said.find(*_NAMES))
    stands_for_the_axial = names_others and statement.fate == "context"
    is_more = said.has("addition", "instead_of", "but", "total") or stands_for_the_axial
    return said.has("heaviest", "upperworks") or ((is_more or "payload" in around) and not statement.label)


def _may_be_a_force(statement: Statement, figure: Figure, around: frozenset[str], taken: Taken) -> bool:
    said, is_heavier = statement.said, taken.is_exceeded(figure, "axial")
    if taken.on_a_shaft and "other_load" in said.concepts and not (figure.is_mass or "rating" in around):
        # A belt's pull is a shaft bearing's load, unlike a rope's on a crane.
        return is_heavier and taken.is_exceeded(figure, "radial")
    is_elsewhere = around & {"other_load", "rating", "bolt"} or said.has("commercial")
    if not is_elsewhere:
        if group := next((group for group in ("axial", "radial") if group in around), ""):
            return taken.is_exceeded(figure, group)
        if is_heavier and not figure.is_mass and around & {*MACHINE} and taken.bears_all:
            return True
        if figure.is_mass and is_heavier and _rests_on_the_ring(statement, around, taken):
            return True
    if figure.is_mass and "weight" in around and not is_elsewhere and taken.is_a_thousand_times(figure):
        return True
    is_on_ring = said.between(figure.start - _NEAR, figure.end + _NEAR) & {"bearing", "slewing_ring"}
    if around & _OF_THE_MACHINE and not (is_on_ring and around & {"weight", "load"}):
        return False
    if statement.role == "column":
        return not (figure.is_mass and "load" in around)
    if figure.is_mass:
        return is_heavier and bool(around & {"load", "weight"})
    may_be_radial = around & {"wind", "horizontal", "effect"} or not max(taken.sizes["radial"])
    return taken.is_exceeded(figure, "radial") if may_be_radial else is_heavier


def _adds_to_a_load(statement: Statement, figure: Figure) -> bool:
    """It follows a load that was taken from the same sentence: "19 kN plus 12 kN dead weight"."""
    dimension = "moment" if figure.measures("moment") and not figure.is_mass else "force"
    earlier = (each for each in statement.figures if each.start < figure.start and each.measures(dimension))
    first = next((each for each in earlier if each.start in statement.explained), None)
    if first is None or statement.fate != "used" or statement.around(figure) & {*_NAMES_NO_LOAD, "bolt"}:
        return False
    between = statement.said.between(first.end, figure.end + _NEAR)
    is_added = "addition" in between or "+" in statement.words[first.end : figure.start]
    return is_added and "included" not in between


def _may_be_a_load(statement: Statement, figure: Figure, taken: Taken) -> bool:
    if _adds_to_a_load(statement, figure):
        return True
    around = statement.around(figure) | statement.label_concepts
    named = next((each.meaning for each in mentions(statement) if each.figure.start == figure.start), None)
    # As in "a 3 t tilting table".
    is_a_class = named and named.group == "moment" and figure.is_mass and "moment" not in around
    if named and named.is_load and not (named.weak or is_a_class):
        return _contradicts(statement, figure, named, taken)
    # "The slewing part" does not make a torque of a figure that exceeds the tilting moment.
    is_other = (
        named and not named.is_load and (around & _NAMES_NO_LOAD or not taken.is_exceeded(figure, "moment"))
    )
    if taken.holds(figure, "axial", "radial", "moment", "torque") or is_other:
        return False
    is_moment = figure.measures("moment") and not figure.is_mass
    return (_may_be_a_moment if is_moment else _may_be_a_force)(statement, figure, around, taken)


def _is_a_name_or_count(statement: Statement, figure: Figure) -> bool:
    """Part of a model's name, a date or a telephone number, or a number of things."""
    said, before, after = statement.said, statement.words[: figure.start], statement.words[figure.end :]
    follows_load = any(
        0 <= figure.start - term.end <= 3 for term in said.find(*_NAMES) if term.end - term.start > 3
    )
    if _CODE_START.search(before) and not follows_load:
        return True
    if _YEAR.fullmatch(figure.number) or _CODE_END.match(after):
        return True
    following = said.between(figure.end, figure.end + 2) - {"structure", "other_part", "machine"}
    is_counted = re.match(r" ?[^\W\d]{2,}", after) and not following
    # What stands before the load's name says nothing about the figure after it.
    names = [term.end for term in said.find(*_NAMES) if term.end <= figure.start]
    start = max(figure.start - 16, statement.clause(figure.start)[0] if names else 0, *names)
    return bool(is_counted or said.between(start, figure.end + 12) & _COUNTS_SOMETHING)


def _repeats_a_load(statement: Statement, taken: Taken) -> bool:
    large = (each for each in statement.figures if each.magnitude >= 10 and (each.is_load or not each.unit))
    return any(each.magnitudes() & taken.numbers for each in large)


def _is_loose_number(statement: Statement, figure: Figure, taken: Taken) -> bool:
    """A number without a unit, where the loads are spoken of, that is about as large as one of them."""
    if statement.role in ("case name", "load heading") or figure.magnitudes() & taken.numbers:
        return False
    is_suspect = suspicion(statement) > _HARMLESS
    if _is_a_name_or_count(statement, figure) and not (is_suspect and _repeats_a_load(statement, taken)):
        return False
    if statement.role == "column":
        return not statement.label
    if figure.magnitude < 10 or not any(0.8 <= figure.magnitude / number <= 4 for number in taken.numbers):
        return False
    repeats_one = _repeats_a_load(statement, taken)
    is_told = statement.said.has("change", "instead_of", "correction", "current", "negation", "but", "hedge")
    # A symbol such as FH is also an abbreviation, so it must stand near.
    names = statement.said.find(*_NAMES)
    is_named = any(
        term.end - term.start > 3 or term.language == "zh" or abs(figure.start - term.end) < 20
        for term in names
    )
    is_named = is_named or statement.role == "remark"
    is_larger = any(1 < figure.magnitude / number <= 2.5 for number in taken.numbers)
    in_a_sentence = re.search(r"(?:\b[^\W\dA-Z]+ |[\u3400-\u9fff])$", statement.words[: figure.start])
    names_a_cause = statement.said.has("test", "extreme", "stationary", "wind", "effect", "case", "load")
    names_a_cause = names_a_cause or is_suspect
    return (
        is_named
        or bool(is_larger and in_a_sentence and names_a_cause and not statement.said.has("commercial"))
        or (repeats_one and not statement.label)
        or (is_told and (repeats_one or is_about_loads(statement)))
    )


def _is_open_factor(statement: Statement, figure: Figure) -> bool:
    said, around = statement.said, statement.around(figure) | statement.label_concepts
    is_in = said.affirms("included", "factored") and not said.has(
        "negation", "addition", "unfactored", "pending"
    )
    if (
        is_in
        or statement.role == "case name"
        # "1.25 times the rated load" says how a test case came about.
        or (statement.role == "remark" and "payload" in around and not said.has("addition", "pending"))
        or around & {"test", "commercial"}
        or (around & {"share", "slope", "duration"} and figure.magnitude <= 100)
    ):
        return False
    if figure.unit == "%":
        is_plus = statement.words[: figure.start + 1].rstrip("0123456789 ").endswith(("+", "±"))
        is_more = is_plus or figure.both_signs or said.has("addition", "change", "factor", "safety")
        if 100 < figure.magnitude <= _MOST_PER_CENT and not said.has("test", "commercial", "speed", "motor"):
            return True
        return bool(is_more and (is_about_loads(statement) or said.has("factor", "safety", "effect", "wind")))
    is_factor = around & {"factor", "safety"} or (
        names_loads(statement) and re.search(r"[x×] ?$", statement.words[: figure.start])
    )
    # "The values are unfactored; use 1.35."
    is_fraction = re.fullmatch(r"[12][.,]\d\d?", figure.number) and not _is_a_name_or_count(statement, figure)
    is_told = said.has("unfactored", "factor", "safety", "addition", "effect") or not statement.label
    stands_for_one = is_fraction and figure.start > 3 and is_told and is_about_loads(statement)
    return (
        bool(is_factor or stands_for_one)
        and not figure.unit
        and 1 < min(figure.magnitudes(), default=0) <= 4
        and not statement.said.has("bolt", "gear")
    )


def figure_question(statement: Statement, taken: Taken) -> Text | None:
    words = excerpt(statement.words)
    for figure in statement.open_figures():
        if figure.is_load and not (figure.is_mass and statement.role == "case name"):
            is_doubt = _may_be_a_load(statement, figure, taken)
        elif _is_open_factor(statement, figure):
            return text(
                "The inquiry says “{words}”. Is that factor in the loads, or still to be applied?",
                words=words,
            )
        else:
            is_doubt = not figure.unit and _is_loose_number(statement, figure, taken)
        if is_doubt:
            return text(
                "The inquiry says “{words}”, and {figure} is not among the loads that were checked. "
                "Does it act on the bearing?",
                words=words,
                figure=figure.typed,
            )
    return None
