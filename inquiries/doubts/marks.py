"""Load cases that are struck through or hidden."""

from inquiries.assembly.draft import Doubtful
from inquiries.document import Mark, Table
from inquiries.finding.load_table import LoadTable
from inquiries.finding.source import Source
from inquiries.interpreting.case_tables import case_table, with_names
from inquiries.notation.spelling import excerpt, tidy
from inquiries.vocabulary.lexicon import wording
from verification.model.text import text


def _marked(table: LoadTable, entry: int, mark: Mark, source: Source) -> list[bool]:
    return [bool(source.marks(strip.spot(entry)) & mark) for strip in table.loads if strip.cells[entry]]


def _lacks_new_figures(table: LoadTable, entry: int, source: Source) -> bool:
    """The case's name still stands, and no other row takes its place."""
    names = table.strip_of("name")
    if not names or source.marks(names.spot(entry)) & Mark.STRUCK:
        return False
    own, others = names.cells[entry], [*names.cells[:entry], *names.cells[entry + 1 :]]
    return bool(own) and not any(own in other or other in own for other in others)


def without_withdrawn(table: LoadTable, source: Source) -> LoadTable:
    block = table.spot().block if table.size else None
    if not isinstance(block, Table) or not (block.cell_marks or block.struck or block.marks & Mark.STRUCK):
        return table
    kept, hidden = [], []
    for entry in range(table.size):
        struck, place = _marked(table, entry, Mark.STRUCK, source), source.place(table.spot(entry))
        unseen = _marked(table, entry, Mark.HIDDEN, source)
        if struck and all(struck) and not _lacks_new_figures(table, entry, source):
            source.draft.note(
                "assumption",
                text("The load case at {place} is struck through, and was left out.", place=place),
            )
            source.set_aside(table, [entry])
        elif unseen and all(unseen) and table.size > 1:
            hidden.append(entry)
        else:
            kept.append(entry)
            _note_struck_cells(table, entry, block, source)
    if hidden and kept:
        doubt_hidden(table.select(hidden), source)
    return table.select(kept or hidden)


def _note_struck_cells(table: LoadTable, entry: int, block: Table, source: Source) -> None:
    for strip in table.loads:
        spot, typed = strip.spot(entry), excerpt(strip.cells[entry])
        old = block.struck.get((spot.row, spot.column))
        if source.marks(spot) & Mark.STRUCK and typed:
            source.account.enter(spot, "doubt")
            question = text(
                "“{old}” at {place} is struck through. Which figure applies?",
                old=typed,
                place=source.place(spot),
            )
            source.draft.note("question", question)
        elif old and not wording(tidy(old)).length:
            taken = text(
                "At {place}, “{old}” is struck through and “{new}” was taken.",
                place=source.place(spot),
                old=excerpt(old),
                new=typed,
            )
            source.draft.note("assumption", taken)


def doubt_hidden(table: LoadTable, source: Source) -> None:
    """Hidden loads may be left over, or only filtered out: the bearing is checked on them too."""
    place = source.place(table.spot())
    for entry in range(min(table.size, 200)):
        for strip in table.strips:
            source.account.enter(strip.spot(entry), "doubt")
    named = with_names(table, [f"{name or entry + 1} ({place})" for entry, name in enumerate(table.names)])
    source.draft.doubtful.append(
        Doubtful(
            case_table(named, source),
            text("There are hidden loads at {place}, which were left out. Do they apply?", place=place),
            text(
                "There are hidden loads at {place}, which were left out. The bearing holds them too.",
                place=place,
            ),
        )
    )
