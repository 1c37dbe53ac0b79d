"""What the report's templates print: the result, regrouped and worded, and its charts."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple, get_args

from markupsafe import Markup

from reports.charts.cross_section import cross_section
from reports.charts.element_loads import element_loads
from reports.charts.life import life_against_load, life_and_damage
from reports.charts.load_diagram import load_diagram
from reports.charts.rolling_section import bearings_needed, rolling_section
from reports.charts.sketch import Figures
from reports.charts.viscosity import viscosity_chart
from reports.palette import legible
from reports.reader import Reader, Scale, telling_digits
from reports.sections.bearing_data import main_data, named, ratings
from reports.sections.calculation import Calculation, given
from reports.sections.checks import (
    MOST_CASES_IN_DETAIL,
    CheckGroup,
    NumberedCase,
    check_groups,
    most_telling,
    numbered_cases,
    stated_figure,
)
from reports.sections.formulas import symbol
from reports.sections.inputs import Answers
from reports.sections.provisions import provision_words
from reports.sections.symbol_list import symbol_list
from reports.sections.unused import unused
from reports.typesetting.typeface import width_in_em
from verification.model.bearing import Bearing, Remark
from verification.model.result import Alternative, Check, Figure, Result, Step
from verification.model.text import NoteKind, text

# In per cent of the page, beside the revision.
_HEADING_ROOM = 84


class Column(NamedTuple):
    """Figures under a heading that names their unit."""

    reader: Reader
    scale: Scale

    @property
    def unit(self) -> str:
        return self.scale.name

    def __call__(self, value: float | None, digits: int | None = None) -> str:
        if value is None:
            return "–"
        shown = self.scale.of(value)
        return self.reader.number(shown, digits or telling_digits(shown, self.unit))


def contents(result: Result, reader: Reader, figures: Figures, colour: str) -> dict[str, Any]:
    """The names that `report.html`, and any template that overrides it, can use."""
    proposed = result.bearing or result.nearest
    bearing = proposed.data if proposed else None
    cases, groups = numbered_cases(result, reader), check_groups(result)
    telling = most_telling(cases, groups, MOST_CASES_IN_DETAIL)
    calculation = Calculation(reader)
    derivations = [
        (
            case,
            calculation.working(reader.say(text("load case {number}", number=case.number)), case.data.steps),
        )
        for case in sorted(telling, key=lambda case: case.number)
        if case.data.steps
    ]
    workings = {
        group.letter: calculation.working(group.letter, _steps(group), check.source, _ends(group))
        for group in groups
        if _has_working(check := group.governing)
    }
    forces = [abs(load) for case in result.load_cases for load in (case.axial_N, case.radial_N)]
    moments = [case.moment_Nm for case in result.load_cases]
    return {
        "result": result,
        "heading_widths": _heading_widths(result),
        "bearing": bearing,
        "bearings_needed": bearings_needed(result, bearing) if bearing else 0,
        "main_data": list(main_data(bearing, reader)) if bearing else [],
        "ratings": ratings(bearing, reader) if bearing else [],
        "catalogue_remarks": _unsaid_remarks(bearing, result) if bearing else [],
        "notes": {
            kind: [note.text for note in result.notes if note.kind == kind] for kind in get_args(NoteKind)
        },
        "answers": Answers(result, reader),
        "cases": cases,
        "case_names": {case.data.name: reader.say(case.data.title or case.data.name) for case in cases},
        "case_numbers": {case.data.name: case.number for case in reversed(cases)},
        "named": partial(named, reader=reader),
        "alternatives": _by_role(result.alternatives),
        "telling_cases": telling,
        "groups": groups,
        "derivations": derivations,
        "workings": workings,
        "sources": calculation.sources,
        "force": Column(reader, reader.scale("N", max(forces, default=0))),
        "moment": Column(reader, reader.scale("Nm", max(moments, default=0) or 1e3)),
        "symbol": symbol,
        "symbol_list": partial(symbol_list, reader=reader),
        "contact_givens": [given(figure, reader) for figure in result.contact.inputs]
        if result.contact
        else [],
        "stated_figure": stated_figure,
        "provision_words": partial(provision_words, reader=reader),
        "unused": unused(result.as_typed, reader),
        "charts": _charts(result, cases, telling, reader, figures, legible(colour)),
    }


def _by_role(alternatives: Sequence[Alternative]) -> list[Alternative]:
    roles = [other.role for other in alternatives]
    return sorted(alternatives, key=lambda other: roles.index(other.role))


def _heading_widths(result: Result) -> list[int]:
    """In per cent of the page, for the customer and the project. The inquiry's id gets the rest."""
    needs = [
        min(width_in_em(words or ""), 30) + 7 for words in (result.customer, result.project, result.inquiry)
    ]
    return [round(_HEADING_ROOM * need / sum(needs)) for need in needs[:2]]


def _unsaid_remarks(bearing: Bearing, result: Result) -> list[Remark]:
    """The catalogue's misprints, but for those that a note has already told."""
    said = " ".join(result.messages) if bearing.remarks else ""
    return [remark for remark in bearing.remarks if remark.evidence not in said]


def _ends(group: CheckGroup) -> tuple[Figure | None, ...]:
    """A limit of 1 needs no line of its own."""
    ends = group.compared or (group.governing.demand, group.governing.limit)
    return tuple(end for end in ends if end and (end.unit or end.value != 1))


def _steps(group: CheckGroup) -> list[Step]:
    """Without the share of a limit, where the two figures themselves are compared."""
    check = group.governing
    is_replaced = group.compared and group.compared[0] != check.demand
    return [
        step
        for step in check.steps
        if not (is_replaced and step.result == check.demand and len(step.operands) == 2)
    ]


def _has_working(check: Check) -> bool:
    """A check that was not made, or that passes with nothing to show, is only listed."""
    return bool(check.steps or (check.verdict != "NOT_CHECKED" and (check.demand or check.reasons)))


def _section(result: Result, bearing: Bearing, reader: Reader, figures: Figures, colour: str) -> Markup:
    if bearing.product == "rolling bearing":
        return rolling_section(result, bearing, reader, figures, colour)
    return cross_section(bearing, reader, figures, colour)


def _charts(
    result: Result,
    cases: list[NumberedCase],
    telling: list[NumberedCase],
    reader: Reader,
    figures: Figures,
    colour: str,
) -> dict[str, Markup | None]:
    proposed, life, contact = result.bearing or result.nearest, result.life, result.contact
    lubricant = life.lubricant if life else None
    curves = [curve for curve in result.diagram if curve.low]
    return {
        "section": _section(result, proposed.data, reader, figures, colour) if proposed else None,
        "viscosity": viscosity_chart(lubricant, reader, figures, colour) if lubricant else None,
        "loads": load_diagram(curves, cases, telling, reader, figures, colour) if curves else None,
        "life": life_and_damage(life, cases, reader, figures, colour) if life else None,
        "life_against_load": life_against_load(life, reader, figures, colour) if life else None,
        "element_loads": element_loads(contact, reader, figures, colour) if contact else None,
    }
