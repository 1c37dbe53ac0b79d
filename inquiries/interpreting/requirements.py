"""Everything but the loads that a file says about the bearing, as answers of the draft."""

import re
from contextlib import suppress
from dataclasses import replace

from inquiries.assembly.draft import Answer, Draft
from inquiries.assembly.values import read_value
from inquiries.errors import BadInput
from inquiries.finding.load_table import LoadTable
from inquiries.finding.source import Labelled
from inquiries.finding.statement import Statement
from inquiries.interpreting import conditions, sizes
from inquiries.interpreting.designations import designation_in
from inquiries.interpreting.labelled import add_labelled
from inquiries.notation.figures import figures_in
from inquiries.notation.numerals import Style
from inquiries.notation.spelling import excerpt
from inquiries.notation.units import find_unit
from inquiries.vocabulary.fields import fields, find_choice
from verification.model.text import text

_FASTEST_RING_RPM = 150
_MOST_DESCRIPTIONS = 60
_PROMINENT = 25
_LEGAL_FORM = re.compile(
    r"\b(?:(?:Pvt\.? |Pty |\(Pty\) |Co\.,? )?(?:Ltd|LTD|Limited|LIMITED)"
    r"|GmbH(?: & Co\. KG)?|GMBH|AG|Inc|INC|LLC"
    r"|Corp|plc|S\.?r\.?l|S\.?p\.?A|SARL|SAS|S\.A(?:\.S)?|S\.L|B\.V|N\.V|Sp\. z o\.o|ApS|A/S|Oy|AB|Ltda)\b\.?"
)
_COMPANY = re.compile(rf"[^,;|:·•–]{{2,60}}?{_LEGAL_FORM.pattern}|[\u3400-\u9fff]{{2,20}}有限公司")


def company_in(statement: Statement) -> str:
    """The company that a letterhead or a signature names."""
    # Looking for the name tries sixty lengths at each letter, so the legal form is looked for first.
    has_form = _LEGAL_FORM.search(statement.words) or "有限公司" in statement.words
    found = _COMPANY.search(statement.words) if has_form else None
    if (
        found is None
        or statement.said.has("legal")
        or (statement.figures and any(f.is_load and not f.is_mass for f in statement.figures))
    ):
        return ""
    name = found[0].rpartition(" - ")[2].strip()
    is_name = all(not word[0].islower() or len(word) <= 4 for word in name.split()) and len(name.split()) <= 7
    return name if is_name else ""


def is_letterhead(statement: Statement) -> bool:
    company = company_in(statement)
    return bool(company) and not statement.said.has("slewing_ring", "bearing", "load", "required")


def is_rolling_bearing(
    labelled: list[Labelled], statements: list[Statement], tables: list[LoadTable]
) -> bool:
    product = fields()["product"]
    for each in labelled:
        if each.label.field.name in ("product", "bearing_type") and (
            stated := find_choice(product, each.typed)
        ):
            return stated == "rolling bearing"
    tilts = any(
        table.has_parts or table.sizes(entry).get("moment")
        for table in tables
        for entry in range(min(table.size, 20))
    )
    if tilts or any(statement.said.has("slewing_ring") for statement in statements):
        return False
    speeds = [strip.size(0) for table in tables if table.size and (strip := table.strip_of("speed"))]
    for statement in statements:
        found = designation_in(statement.words, is_expected="bearing" in statement.label_concepts)
        if statement.said.has("rolling_bearing", "shaft", "locating", *conditions.rolling_types()):
            return True
        if found and found.product == "rolling bearing":
            return True
        speeds += [
            f.size("speed") for f in statement.figures if not statement.around(f) & {"motor", "pinion"}
        ]
    return max(speeds, default=0) > _FASTEST_RING_RPM


def _infer(draft: Draft, key: str, typed: str, statement: Statement) -> bool:
    field = fields()[key]
    words = statement.words if field.type in ("choice", "flag") else ""
    for style in (Style(customary=".", presumed="."), Style(stated=",")):
        with suppress(BadInput):
            read_value(field, typed, "", style)
            draft.answers.append(Answer(field, typed, statement.place, inferred=True, words=words))
            statement.use()
            return True
    return False


def add_requirements(
    draft: Draft, labelled: list[Labelled], statements: list[Statement], *, rolling: bool, strict: bool
) -> None:
    unread = add_labelled(labelled, draft, has_loads=bool(draft.tables), strict=strict)
    for statement in statements:
        if (
            statement.settled
            or not statement.counts
            or is_letterhead(statement)
            or _is_small_print(statement)
        ):
            continue
        for key, typed in conditions.answers_in(statement, rolling=rolling):
            _infer(draft, key, typed, statement)
        for figure in (
            statement.open_figures() if statement.role not in ("load heading", "case name", "column") else ()
        ):
            for key, typed in sizes.answers_of(statement, figure, rolling=rolling):
                if _infer(draft, key, typed, statement):
                    statement.use(figure)
    for each in unread:
        if each.statement.fate == "context":
            each.statement.fate, each.statement.settled = "doubt", True
            question = text(
                "“{words}” could not be read. What is meant, in which unit?",
                words=excerpt(each.statement.words),
            )
            draft.note("question", question)
    _complete(draft, statements, rolling)


def _is_small_print(statement: Statement) -> bool:
    return statement.said.has("legal") and not statement.said.has("bearing", "slewing_ring")


def _complete(draft: Draft, statements: list[Statement], rolling: bool) -> None:
    given = {answer.field.key: answer for answer in draft.answers}
    if rolling and "product" not in given:
        draft.answers.append(Answer(fields()["product"], "rolling bearing", "", inferred=True))
    peak = given.get("conditions.max_speed")
    has_speeds = any(column.field.name == "speed" for table in draft.tables for column in table.columns)
    if peak and not peak.labelled and "conditions.normal_speed" not in given and not has_speeds:
        draft.answers.append(
            Answer(fields()["conditions.normal_speed"], peak.typed, peak.place, inferred=True)
        )
    if "conditions.slewing_angle" not in given:
        draft.answers = [
            a for a in draft.answers if a.labelled or not a.inferred or a.field.name != "cycles_per_hour"
        ]
    _years_as_hours(draft, statements)
    letterhead = next((each for each in statements if each.counts and company_in(each)), None)
    if "customer" not in given and letterhead:
        draft.answers.append(
            Answer(fields()["customer"], company_in(letterhead), letterhead.place, inferred=True)
        )
        letterhead.use()
    wishes = [
        answer for answer in draft.answers if answer.field.key == "special.remarks" and not answer.labelled
    ]
    if wishes:
        joined = replace(wishes[0], typed="; ".join(dict.fromkeys(answer.typed for answer in wishes)))
        draft.answers = [*(answer for answer in draft.answers if answer not in wishes), joined]
    draft.descriptions = _descriptions(statements)
    named = (each for each in statements[:_PROMINENT] if each.counts and not company_in(each))
    draft.has_boom = any(each.said.has("crane") for each in named)
    if draft.has_boom:
        # Of a crane, "continuous rotation" says that it has no end stops.
        guessed = [a for a in draft.answers if a.inferred and not a.labelled and a.typed == "continuous"]
        draft.answers = [answer for answer in draft.answers if answer not in guessed]


def _years_as_hours(draft: Draft, statements: list[Statement]) -> None:
    for position, answer in enumerate(draft.answers):
        figures = figures_in(f"{answer.typed} {answer.unit}".strip()) if answer.field.type == "life" else ()
        unit = find_unit(figures[0].unit, "hours") if figures else None
        if unit and unit.symbol == "years" and (hours := sizes.running_hours(statements)):
            life = f"{figures[0].magnitude * hours:.0f} h"
            draft.answers[position] = Answer(answer.field, life, answer.place, inferred=True)
            draft.note(
                "assumption", text("A year of life is taken as {hours} hours of running.", hours=hours)
            )


def _descriptions(statements: list[Statement]) -> list[str]:
    """The words that may name the machine, the most prominent first."""

    def prominence(statement: Statement) -> int:
        if statement.label and statement.said.between(0, len(statement.label)) & {"machine"}:
            return 0
        return {"subject": 1, "heading": 2}.get(statement.role, 3)

    said = [
        statement
        for statement in statements
        if statement.counts
        and statement.role in ("text", "subject", "heading", "margin")
        and not _is_small_print(statement)
        and not (statement.settled and statement.fate == "context")
        and "@" not in statement.words
    ]
    without_company = (each.words.replace(company_in(each), "") for each in sorted(said, key=prominence))
    return list(dict.fromkeys(words[:400] for words in without_company if words.strip()))[:_MOST_DESCRIPTIONS]
