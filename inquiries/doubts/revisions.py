"""Of all the loads in a mail thread, a workbook or an archive: which are meant, repeated or superseded."""

import re

from inquiries import limits
from inquiries.account import file_of
from inquiries.assembly.draft import Draft
from inquiries.doubts.marks import doubt_hidden
from inquiries.finding.load_table import LoadTable
from inquiries.finding.source import Source
from inquiries.interpreting.case_tables import parts_question
from inquiries.interpreting.cells import SAME_LOAD
from inquiries.notation.spelling import excerpt, folded
from inquiries.vocabulary.lexicon import wording
from verification.model.text import text

Found = tuple[Source, LoadTable]

_INDEX = re.compile(
    r"(?i)(?<![a-z])(?:rev(?:ision)?|issue|index|ind|vers?(?:ion)?|v|stand)[ ._-]*(\d{1,2}|[a-h])"
    r"(?![a-z\d]|[./-]\d+[./-]\d)"
)
_DATE = re.compile(r"\b(\d\d?)\.(\d\d?)\.(20\d\d)\b|\b(20\d\d)-(\d\d)-(\d\d)\b")


def _is_repeated(table: LoadTable, other: LoadTable) -> bool:
    """Whether each of its cases stands in the other table. A sentence may mix loads of several cases."""
    if (
        max(table.size, other.size) > limits.LISTED_CASES
        or not table.groups <= other.groups
        or table.has_parts
    ):
        return False
    theirs = [other.sizes(entry) for entry in range(other.size)]

    def agrees(size: float, group: str, case: dict[str, float]) -> bool:
        return abs(size - case[group]) <= (SAME_LOAD if table.claims else SAME_LOAD / 5) * case[group]

    for own in map(table.sizes, range(table.size)):
        if table.claims and all(
            any(agrees(size, group, case) for case in theirs) for group, size in own.items()
        ):
            continue
        if not any(all(agrees(size, group, case) for group, size in own.items()) for case in theirs):
            return False
    return True


def _name(found: Found) -> str:
    source, table = found
    return " ".join([file_of(source.part).replace("_", " "), source.name.replace("_", " "), table.title])


def _titles(found: Found) -> list[str]:
    source = found[0]
    firsts = source.statements[:8] if source.name or source.part.path else []
    return [source.name, _name(found), *(each.words for each in firsts if each.said.length < 10)]


def _date(found: Found) -> tuple[int, ...]:
    date = next(filter(None, map(_DATE.search, _titles(found))), None)
    return tuple(map(int, date.group(3, 2, 1) if date[1] else date.group(4, 5, 6))) if date else ()


def _index(found: Found) -> str:
    index = next(filter(None, map(_INDEX.search, _titles(found))), None)
    return index[1].lower().rjust(2, "0" if index[1].isdigit() else "#") if index else ""


def _supersedes(newer: Found, older: Found) -> bool:
    if not older[1].groups <= newer[1].groups:
        return False
    is_old, is_also_old = (wording(_name(each), each[0].language).has("old") for each in (older, newer))
    if is_old != is_also_old:
        return is_old and newer[1].age <= older[1].age
    names, old_names = ({folded(name) for name in each[1].names[:200]} for each in (newer, older))
    covers = old_names <= names or (
        newer[1].size == older[1].size and bool(newer[1].claims) == bool(older[1].claims) and not names - {""}
    )
    own, theirs = _index(newer), _index(older)
    is_later = own[:1].isdigit() == theirs[:1].isdigit() and own > theirs > "" and newer[0] is not older[0]
    return (
        covers
        and newer[1].size >= older[1].size
        and (newer[1].age < older[1].age or (is_later and newer[1].age == older[1].age))
    )


def _set_aside(found: Found) -> None:
    source, table = found
    for statement, figure in table.claims:
        statement.explained.add(figure.start)
    if not table.claims:
        source.set_aside(table, range(table.size))


def _state_lifts(source: Source, table: LoadTable) -> None:
    """The rows of a load chart, so that they are compared with the loads like any other statement."""
    force, radius = table.strip_of("force"), table.strip_of("radius")
    if force and radius and parts_question(table, source):
        for entry in range(min(table.size, limits.LISTED_FAULTS)):
            source.state(f"{force.figure(entry).typed} @ {radius.figure(entry).typed}", [force.spot(entry)])


def _is_on_the_sheet(source: Source, table: LoadTable) -> bool:
    """Whether each load has a cell with its label, as the cases of a table beside it have."""
    is_sheet = source.part.kind in ("workbook", "delimited") and len(source.tables) > 1
    return is_sheet and all(statement.label for statement, _ in table.claims)


def _denied(table: LoadTable) -> set[str]:
    """The loads that its sentences say there are none of."""
    return {
        group
        for statement, _ in table.claims
        for term in statement.said.find("negation")
        for group in statement.said.between(term.end, term.end + 12) & {"axial", "radial", "moment"}
    }


def _from_sentences(tables: list[Found], sentences: list[Found]) -> list[Found]:
    """Whole load cases only. The figures of the others stay open, and are compared with the loads taken."""
    if not tables:
        fullest = max((table.groups for _, table in sentences), key=len, default=set())
        whole = [
            each
            for each in sentences
            if each[1].groups | _denied(each[1]) >= fullest - {"radial"}
            and len(each[1].groups) >= min(len(fullest), 2)
        ]
        return whole if len(fullest) > 1 else whole[:1]
    needed = set.union(*(table.groups for _, table in tables)) - {"radial"}
    return [
        (source, table)
        for source, table in sentences
        if len(table.groups) > 1
        and table.groups >= needed
        and (
            table.age != tables[0][1].age
            or _is_on_the_sheet(source, table)
            or wording(table.title, source.language).has("test", "extreme", "stationary", "case")
        )
    ]


def meant_loads(found: list[Found], draft: Draft) -> list[Found]:
    with_parts = [each for each in found if each[1].has_parts]
    found = [each for each in found if each[1].loads and each[1].size]
    if not any(len(table.groups) > 1 for _, table in found) and with_parts:
        return with_parts
    for each in with_parts:
        _set_aside(each)
        _state_lifts(*each)
    plain = [
        each for each in found if any(strip.meaning and not strip.meaning.weak for strip in each[1].loads)
    ]
    found = plain or found
    distinct: list[Found] = []
    for each in sorted(found, key=lambda each: (each[0].hidden, bool(each[1].claims), each[1].age)):
        is_own_form = (
            not each[1].claims and any(other[0] is each[0] for other in distinct) and each[1].size == 1
        )
        if not is_own_form and any(_is_repeated(each[1], table) for _, table in distinct):
            _set_aside(each)
        else:
            distinct.append(each)
    shown = [each for each in distinct if not each[0].hidden]
    tables = [each for each in shown if not each[1].claims]
    candidates = [*tables, *_from_sentences(tables, [each for each in shown if each[1].claims])]
    kept = []
    for each in (*candidates, *(each for each in distinct if each[0].hidden and not each[1].claims)):
        newer = next((other for other in candidates if other is not each and _supersedes(other, each)), None)
        if newer:
            _note_superseded(each, newer, draft)
        elif each[0].hidden:
            doubt_hidden(each[1], each[0])
        else:
            kept.append(each)
    _ask_if_apart(kept, draft)
    return sorted(kept, key=found.index)


def _note_superseded(older: Found, newer: Found, draft: Draft) -> None:
    _set_aside(older)
    if older[0] is not newer[0] and older[1].age == newer[1].age:
        for statement in older[0].statements:
            statement.set_aside()
    places = {name: source.place(table.spot()) for name, (source, table) in (("old", older), ("new", newer))}
    draft.note(
        "assumption", text("The loads at {new} replace those at {old}, which were left out.", **places)
    )
    draft.revised = True


def _ask_if_apart(kept: list[Found], draft: Draft) -> None:
    """Loads in two mails, two files or sheets of two dates may be two machines, or two states of one."""
    dates = {each[0]: _date(each) for each in kept}
    are_dated = len(set(dates.values()) - {()}) > 1
    firsts = {
        (source.part, table.age, dates[source] if are_dated else ()): (source, table)
        for source, table in reversed(kept)
    }
    if len(firsts) > 1:
        places = "; ".join(source.place(table.spot()) for source, table in reversed(firsts.values()))
        question = text(
            "Different loads stand at {places}. All were checked. Do they all apply?", places=excerpt(places)
        )
        draft.note("question", question)
