"""What a statement is about: the loads, the machine's weights, or neither."""

import re

from inquiries.doubts.suspicion import suspicion
from inquiries.finding.statement import Statement
from inquiries.vocabulary.headings import LOAD_NAMES

# What the loads come from.
MACHINE = ("structure", "payload", "weight")
_SUSPECT = -1.0
_FOOTNOTE = re.compile(r"[*†‡⁽⁰¹²³⁴-⁹]")
_OF_THE_DESIGN = ("bolt", "finish", "gear", "outer_diameter", "inner_diameter", "temperature")


def names_loads(statement: Statement) -> bool:
    if statement.role in ("remark", "load heading", "case name"):
        return True
    said = statement.said
    # "Radial" and "axial" also describe play, seals and run-out.
    if said.has("axial", "radial", "tilting") and not said.has("precision", "seal", "slope"):
        return True
    has_figure = any(figure.is_load and not figure.is_mass for figure in statement.figures)
    return has_figure or said.has("load", *(set(LOAD_NAMES) - {"axial", "radial", "tilting"}))


def _is_about_figures_all_the_same(statement: Statement) -> bool:
    """An office or a phone call in a sentence does not make it commercial."""
    return statement.said.has("figures") and suspicion(statement) > _SUSPECT


def is_about_loads(statement: Statement) -> bool:
    """It names them, speaks of figures and tables, or goes on from a sentence that does."""
    said, previous = statement.said, statement.previous
    if names_loads(statement) or (said.has("case") and said.has("wind", "extreme", "test")):
        return True
    if said.has("legal") or (said.has("commercial") and not _is_about_figures_all_the_same(statement)):
        return False
    if said.has("figures") or _FOOTNOTE.match(statement.words):
        return not said.has(*_OF_THE_DESIGN)
    if previous and _FOOTNOTE.match(previous.words):
        return is_about_loads(previous)
    if previous is None or previous.label or statement.label or not said.has("pronoun"):
        return False
    return names_loads(previous) or previous.said.has("figures")


def is_about_machine(statement: Statement) -> bool:
    return statement.said.has(*MACHINE) and not statement.said.has("commercial")


def is_small_print(statement: Statement) -> bool:
    """A disclaimer, or a sentence without figures that follows one in its paragraph."""
    current: Statement | None = statement
    while current and not names_loads(current):
        if current.said.has("legal"):
            return True
        current = None if current.figures else current.previous
    return False
