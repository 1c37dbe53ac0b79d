"""Which of X, Y and Z is the bearing's axis, and so which components are axial, radial and tilting."""

import re
from collections.abc import Iterable
from dataclasses import replace

from inquiries.assembly.draft import Draft
from inquiries.finding.load_table import LoadTable
from inquiries.finding.source import Source
from inquiries.finding.statement import Statement
from inquiries.notation.spelling import excerpt
from inquiries.vocabulary.headings import case_field
from inquiries.vocabulary.lexicon import wording
from verification.model.text import text

_LETTERS = {"x": "x", "y": "y", "z": "z", "fx": "x", "fy": "y", "fz": "z"}
_ALONG_THE_AXIS = frozenset({"vertical", "up", "down", "axial"})
_COMPARED_ENTRIES = 200


def stated_axis(statements: Iterable[Statement]) -> str:
    """The letter that the file calls vertical, axial or the axis of rotation."""
    for statement in statements:
        said = statement.said
        letters = [
            term
            for term in said.find(*_LETTERS)
            if len(term.concept) > 1
            or statement.words[term.start].isupper()
            or re.match(r"[ -]?(?:=|ax|achse|轴|is |up|vert)", statement.words[term.end :], re.IGNORECASE)
        ]
        for term in letters if statement.counts and statement.role != "load heading" else ():
            start, end = statement.clause(term.start)
            end = min([end, *(other.start for other in letters if other.start > term.start)])
            is_first = not any(start <= other.start < term.start for other in letters)
            around = said.between(start if is_first else term.start, end)
            is_axis = around & _ALONG_THE_AXIS or ("axis" in around and around & {"slewing", "bearing"})
            if is_axis and not around & {"horizontal", "radial", "moment", "torque"}:
                statement.use()
                return _LETTERS[term.concept]
    return ""


def orient(table: LoadTable, stated: str, source: Source) -> None:
    components = [strip for strip in table.strips if strip.meaning and strip.meaning.axis]
    named = (s.meaning.axis for s in components if s.meaning and s.name == "fz" and not s.meaning.by_symbol)
    axis = next(named, stated)
    if not axis:
        _ask_if_not_z(table, source)
    across = [letter for letter in "xyz" if letter != (axis or "z")]
    for strip in components:
        meaning = strip.meaning
        assert meaning
        is_force = meaning.field.type == "force"
        if meaning.by_symbol and meaning.axis not in across:
            name = "fz" if is_force else "max_torque" if strip.name == "max_torque" else "torque"
        elif meaning.axis in across and (meaning.by_symbol or meaning.group in ("radial", "moment")):
            name = f"{'radial' if is_force else 'moment'}_{'xy'[across.index(meaning.axis)]}"
        else:
            continue
        strip.meaning = replace(meaning, field=case_field(name))
    if axis not in ("", "z") and components:
        note = text(
            "The file takes {axis} as the bearing's axis, and its components were read so.", axis=axis.upper()
        )
        source.draft.note("info", note)


def _ask_if_not_z(table: LoadTable, source: Source) -> None:
    """A weight is the largest force in every case, and always has the same sign."""
    forces = {
        strip.meaning.axis: strip
        for strip in table.loads
        if strip.meaning and strip.meaning.by_symbol and strip.meaning.field.type == "force"
    }
    entries = range(min(table.size, _COMPARED_ENTRIES))
    has_moment = "moment" in table.groups or table.strip_of("torque")
    for axis in "xy" if has_moment and (len(forces) > 1 or "axial" not in table.groups) else ():
        strip, vertical = forces.get(axis), forces.get("z")
        if strip is None or (vertical is None and "axial" in table.groups):
            continue
        signs = {strip.cells[entry].startswith("-") for entry in entries}
        if len(signs) == 1 and all(
            strip.size(n) > 1.5 * (vertical.size(n) if vertical else 0) for n in entries
        ):
            question = text(
                "F{axis} is larger than Fz in every load case. Z was taken as the bearing's axis; is it?",
                axis=axis,
            )
            source.draft.note("question", question)


def ask_if_by_gravity(table: LoadTable, source: Source, draft: Draft) -> None:
    """For a rolling bearing. On a lying shaft the vertical load is a radial one, unlike under a crane."""
    for strip in table.loads:
        said = wording(strip.heading, source.language)
        if (
            strip.meaning
            and strip.meaning.group == "axial"
            and said.has("vertical")
            and not said.has("axial")
        ):
            question = text(
                "“{words}” was taken as the axial load. Does it act along the shaft?",
                words=excerpt(strip.heading),
            )
            draft.note("question", question)
