"""From a customer's document to its inquiries: find, interpret, assemble, doubt, and account for the rest."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from inquiries import limits
from inquiries.account import Account, Spot, place_of, words_of
from inquiries.assembly.draft import Draft
from inquiries.assembly.readings import Reading, assemble, with_notes
from inquiries.document import Block
from inquiries.doubts.corrections import apply_corrections
from inquiries.doubts.marks import without_withdrawn
from inquiries.doubts.parts import parts_doubt
from inquiries.doubts.questions import doubts_of
from inquiries.doubts.revisions import Found, meant_loads
from inquiries.doubts.unread import Enclosures, unread_notes, unread_of
from inquiries.errors import BadInput
from inquiries.finding.load_table import LoadTable
from inquiries.finding.source import Source
from inquiries.finding.sources import sources_of
from inquiries.interpreting.axes import ask_if_by_gravity, orient, stated_axis
from inquiries.interpreting.case_tables import add_kinds, add_table, parts_question, with_names
from inquiries.interpreting.cells import tidy_cells
from inquiries.interpreting.dossiers import Dossier, dossiers_of
from inquiries.interpreting.requirements import add_requirements, is_rolling_bearing
from inquiries.interpreting.variants import joined, settle_guesses, split_variants
from inquiries.notation.numerals import Mark
from inquiries.notation.spelling import excerpt, folded, keyword
from verification.model.inquiry import AccountEntry
from verification.model.text import Note, Text, text

# What a file's language counts against the language of single labels.
_MAIN_LANGUAGE = 3
_DECIMAL_POINT = ("en", "zh")


def understand(
    account: Account, file: str, stem: str, taught: Mapping[str, str], amend: Callable[[Draft], None] | None
) -> list[Reading]:
    sources = list(sources_of(account, {keyword(label): key for label, key in taught.items()}))
    dossiers = dossiers_of(sources)
    for dossier in dossiers:
        _draft(dossier, account)
        if amend:
            amend(dossier.draft)
    drafts = [dossier.draft for dossier in dossiers]
    readings = assemble(drafts, file, stem, *_marks(dossiers[0]))
    has_loads = any(draft.tables for draft in drafts)
    of_the_file = [note for note in unread_notes(account) if has_loads]
    enclosures = Enclosures.of(account)
    doubts = [list(doubts_of(*each, enclosures, stem)) for each in zip(dossiers, readings, strict=True)]
    for dossier in dossiers:
        for statement in dossier.statements:
            for spot in statement.spots:
                account.enter(spot, statement.fate, statement.words)
    of_the_file += [Note(kind="question", text=question) for question in _passed_over(account)]
    document, entries = account.document, _entries(account, dossiers)
    return [
        with_notes(
            reading,
            [*own, *of_the_file],
            account=tuple(listed),
            sender=document.sender or next(dossier.draft.typed("contact.email"), ""),
            subject=document.subject,
            message_id=document.message_id,
        )
        for reading, own, listed, dossier in zip(readings, doubts, entries, dossiers, strict=True)
    ]


def _whole_tables(source: Source, axis: str) -> Iterator[LoadTable]:
    tables = []
    for table in (table for table in source.tables if table.size):
        settle_guesses(table)
        tidy_cells(table, source)
        tables += split_variants(without_withdrawn(table, source), source)
    for table in joined(tables):
        settle_guesses(table)
        orient(table, axis, source)
        yield table


def _with_distinct_names(kept: list[Found]) -> list[Found]:
    """A lone load case takes its title, and cases of two blocks with the same names their blocks' titles."""
    if len(kept) < 2:
        return kept
    counts = Counter(name for _, table in kept for name in {folded(name) for name in table.names[:200]})
    titles = [table.title or source.name for source, table in kept]
    named = []
    for (source, table), title in zip(kept, titles, strict=True):
        if table.has_parts or table.size > limits.LISTED_CASES:
            pass
        elif any(name and counts[folded(name)] > 1 for name in table.names):
            is_one_source = all(other is source for other, _ in kept)
            is_numbered = all(len(name) <= 4 for name in table.names)
            if (is_one_source or is_numbered) and titles.count(title) == 1:
                table = with_names(table, [f"{excerpt(title)[:40]}: {name}" for name in table.names])
            elif table.size == 1 and not table.strip_of("name"):
                table = replace(table, title="")
        elif table.size == 1 and table.title and not table.strip_of("name"):
            table = with_names(table, [excerpt(table.title)[:80]])
        named.append((source, table))
    return named


def _draft(dossier: Dossier, account: Account) -> None:
    draft, sources = dossier.draft, [*dossier.sources, *dossier.shared]
    axis = stated_axis(dossier.statements)
    found = [(source, table) for source in dossier.sources for table in _whole_tables(source, axis)]
    kept = _with_distinct_names(meant_loads(found, draft))
    add_kinds(kept, draft)
    if sum(table.size for _, table in kept) == 1:
        # Beside a lone load case, a percentage is how long the machine runs.
        kept[0][1].strips = [s for s in kept[0][1].strips if s.name != "time_share" or s.size(0) in (1, 100)]
    draft.languages["de"] += all(source.language == "de" for source in dossier.sources) * _MAIN_LANGUAGE
    draft.age = min((table.age for _, table in kept), default=0)
    for source in sources:
        draft.absorb(source.draft)
    for source, table in kept:
        add_table(table, source, draft)
        if table.has_parts and parts_question(table, source):
            _refuse_load_chart(table, source, draft)
    if question := parts_doubt(kept):
        draft.note("question", question)
    statements, tables = dossier.statements, [table for _, table in kept]
    apply_corrections(draft, statements, min((table.age for table in tables), default=99))
    labelled = [each for source in sources if not source.hidden for each in source.labelled]
    is_keyed = any(source.part.keyed for source in dossier.sources)
    draft.rolling = any(typed.startswith("rolling") for typed in draft.typed("product")) or (
        not is_keyed and is_rolling_bearing(labelled, statements, tables)
    )
    for source, table in kept if draft.rolling else ():
        ask_if_by_gravity(table, source, draft)
    strict = any(source.is_listed for source in dossier.sources)
    add_requirements(draft, labelled, statements, rolling=draft.rolling, strict=strict)
    if all(source.language not in ("de", "en") for source in dossier.sources):
        # Symbols such as Mk are German labels too.
        draft.languages["de"] = 0
    if not draft.tables and not any(answer.field.key.startswith("crane.") for answer in draft.answers):
        _say_why_no_loads(draft, account)


def _refuse_load_chart(table: LoadTable, source: Source, draft: Draft) -> None:
    cause = text("this looks like a load chart: its rows are alternatives, and it lacks the dead weights")
    draft.fault(source.place(table.spot()), cause)
    draft.questions.append(text("What are the axial load, radial load and tilting moment of each load case?"))


def _say_why_no_loads(draft: Draft, account: Account) -> None:
    for part, block in unread_of(account):
        if block.kind in ("scan", "file"):
            draft.faults.append(BadInput(block.cause, ", ".join(filter(None, (*part.path, block.place)))))


def _marks(dossier: Dossier) -> tuple[Mark | None, Mark | None]:
    """The decimal mark that the format suggests, and that of the language."""
    source = dossier.sources[0]
    if source.part.keyed:
        return "." if dossier.draft.language == "en" else None, None
    customary: Mark = "." if source.language in _DECIMAL_POINT else ","
    delimiter = next(
        (getattr(block, "delimiter", "") for block in source.part.blocks if hasattr(block, "rows")), ""
    )
    if customary == ".":
        return "." if delimiter in (",", "\t") else None, None if delimiter == ";" else "."
    return (None, None) if delimiter == "," else (",", ",")


def _passed_over(account: Account) -> list[Text]:
    """Whatever no finder has seen is a doubt, so that nothing can go unnoticed."""
    missing = list(account.missing())
    for spot in missing:
        account.enter(spot, "doubt")
    return [
        text(
            "“{words}” at {place} was not understood. Does it matter?",
            words=excerpt(words_of(spot)),
            place=place_of(spot),
        )
        for spot in missing[: limits.LISTED_FAULTS]
    ]


def _entries(account: Account, dossiers: list[Dossier]) -> list[list[AccountEntry]]:
    """Each inquiry's account, without the rows and sheets of the other inquiries."""
    owners: dict[tuple[Block, int] | Block, int] = {}
    for number, dossier in enumerate(dossiers if len(dossiers) > 1 else ()):
        for source in dossier.sources:
            owners |= dict.fromkeys(source.rows if source.is_listed else source.blocks, number)
    listed: list[list[AccountEntry]] = [[] for _ in dossiers]
    spot: Spot
    for spot, entry in account.entries():
        owner = owners.get((spot.block, spot.row), owners.get(spot.block))
        for entries in listed if owner is None else [listed[owner]]:
            entries.append(entry)
    return listed
