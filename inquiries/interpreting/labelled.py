"""Values under the questionnaire's own labels. One that does not fit its field is read as words."""

import re
from contextlib import suppress

from inquiries.assembly.draft import Answer, Draft, is_blank
from inquiries.assembly.values import Value, read_value
from inquiries.errors import BadInput
from inquiries.finding.source import Labelled
from inquiries.interpreting.designations import designation_in
from inquiries.notation.numerals import Style, UncalculatedFormula
from inquiries.notation.spelling import keyword, keywords
from inquiries.vocabulary.fields import Field, find_choice

# No slewing ring is higher, so a height above this is the machine's.
HIGHEST_RING_M = 0.8
_ANY_STYLE = Style(customary=".", presumed=".")


def _value(each: Labelled) -> Value | None:
    for style in (_ANY_STYLE, Style(stated=",")):
        with suppress(BadInput):
            return read_value(each.label.field, each.typed, each.label.unit, style)
    return None


def is_own_label(each: Labelled) -> bool:
    """Whether the label is the very one that our forms print, and so leaves no room for another meaning."""
    field = each.label.field
    name = keyword(re.sub(r"[\[(].*", "", each.statement.label))
    return name in (
        keyword(field.key),
        *(keyword(re.sub(r"\(.*", "", label)) for label in field.labels.values()),
    )


def _fits(each: Labelled, value: Value) -> bool:
    field, statement = each.label.field, each.statement
    if is_own_label(each):
        return True
    if keyword(statement.label) in keywords("vague_label"):
        return field.key == "requirements.max_height" and isinstance(value, float) and value < HIGHEST_RING_M
    if field.key == "id":
        words = re.findall(r"[a-zäöü]{4,}", each.typed)
        return (
            len(each.typed.split()) <= 4 and len(words) < 2 and not any(f.is_load for f in statement.figures)
        )
    if field.key == "makers":
        return isinstance(value, tuple) and all(find_choice(field, str(name)) for name in value)
    if field.key == "bearing":
        return _names_a_bearing(each)
    if field.key == "requirements.max_height":
        return isinstance(value, float) and value < HIGHEST_RING_M
    return not (
        field.use == "special" and field.section == "drive" and not statement.figures and " " in each.typed
    )


def _names_a_bearing(each: Labelled) -> bool:
    statement = each.statement
    if designation_in(each.typed, is_expected=True):
        return "replacement" not in statement.label_concepts or "verify" in statement.label_concepts
    said = statement.said.between(len(statement.label), len(statement.words))
    is_code = re.search(r"\d", each.typed) and len(each.typed.split()) <= 3 and not said - {"plain", "number"}
    is_plain = "bearing" in statement.label_concepts or "slewing_ring" in statement.label_concepts
    has_unit = any(figure.unit and " " in each.typed for figure in statement.figures)
    return bool(
        is_code and is_plain and not has_unit and not statement.label_concepts & {"replacement", "picture"}
    )


def _is_prose(field: Field) -> bool:
    return field.key in ("application", "project", "order.comments", "order.machine_model", "replaces")


def add_labelled(labelled: list[Labelled], draft: Draft, *, has_loads: bool, strict: bool) -> list[Labelled]:
    """Gives those that could not be read, and need a question unless their words settle them."""
    crane = {each.label.field.key for each in labelled if each.label.field.key.startswith("crane.")}
    is_crane = (not has_loads and "crane.largest_radius.payload" in crane) or len(crane) > 4
    unread = []
    for each in labelled:
        field, statement = each.label.field, each.statement
        if not statement.counts or (field.key in crane and not is_crane):
            continue
        is_option = field.type in ("choice", "flag") and find_choice(field, each.typed)
        if is_blank(each.typed) and not is_option and field.key not in ("id", "customer", "project"):
            continue
        value = _value(each)
        if value is None and not isinstance(each.typed, UncalculatedFormula) and field.key not in crane:
            unread += [each] if _cannot_be_dropped(each) else []
            continue
        if value is not None and not _fits(each, value):
            continue
        draft.answers.append(
            Answer(
                field,
                each.typed,
                statement.place,
                each.label.unit,
                inferred=not strict and field.key not in crane,
                labelled=True,
            )
        )
        if field.use != "details":
            statement.use()
        if not _is_prose(field) and not (field.use == "details" and field.section == "conditions"):
            statement.settle(presumed=field.use == "details" and field.type == "text")
    return unread


def _cannot_be_dropped(each: Labelled) -> bool:
    field, figures = each.label.field, each.statement.figures
    if field.use == "details" or field.section in ("report", "contact") or field.key == "product":
        return False
    if keyword(each.statement.label) in keywords("vague_label"):
        return False
    if field.is_numeric:
        is_bare = (
            any(not figure.unit for figure in figures)
            and each.statement.said.length <= len(each.statement.label.split()) + 1
        )
        return bool(figures) and (is_bare or (is_own_label(each) and field.section == "requirements"))
    return is_own_label(each) and field.key in (
        "conditions.axis",
        "conditions.mounting",
        "notation.axial_positive",
        "requirements.loads_factored",
    )
