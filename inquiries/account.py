"""What became of every filled cell, field, passage and attachment of a customer's file."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from inquiries.document import Block, Document, FormField, Part, Passage, Table, Unread
from inquiries.notation.spelling import excerpt
from verification.model.inquiry import AccountEntry, Fate

_GRAVITY: dict[Fate | None, int] = {None: 0, "context": 1, "used": 2, "doubt": 3}
# More rows than this, with one fate, are one entry.
_LISTED_ROWS = 200


@dataclass(frozen=True, slots=True)
class Spot:
    """A block, or one cell of a table."""

    block: Block
    row: int = 0
    column: int = 0


class Account:
    """Where a piece has several fates, doubt goes before used, and used before context."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self._spots: dict[Spot, Fate] = {}
        self._areas: dict[Block, list[tuple[range, range, Fate]]] = {}
        self._sentences: dict[Block, dict[str, Fate]] = {}

    def enter(self, spot: Spot, fate: Fate, sentence: str = "") -> None:
        """`sentence` is the part of a passage that has this fate."""
        self._spots[spot] = max(fate, self._spots.get(spot, fate), key=_GRAVITY.__getitem__)
        if sentence and isinstance(spot.block, Passage):
            fates = self._sentences.setdefault(spot.block, {})
            fates[sentence] = max(fate, fates.get(sentence, fate), key=_GRAVITY.__getitem__)

    def set_aside(self, spot: Spot) -> None:
        """A cell of a load table turns out not to be used."""
        if isinstance(spot.block, Table) and self._spots.get(spot) == "used":
            self._spots[spot] = "context"

    def enter_rows(self, table: Table, rows: list[int], columns: range, fate: Fate) -> None:
        for _, run in groupby(enumerate(rows), lambda entry: entry[1] - entry[0]):
            adjacent = [row for _, row in run]
            if len(adjacent) > _LISTED_ROWS:
                self._areas.setdefault(table, []).append(
                    (range(adjacent[0], adjacent[-1] + 1), columns, fate)
                )
                continue
            for row in adjacent:
                for column in columns:
                    if table.cell(row, column):
                        self.enter(Spot(table, row, column), fate)

    def fate(self, block: Block, row: int = 0, column: int = 0) -> Fate | None:
        """None for what is empty, or has no fate yet."""
        own = self._spots.get(Spot(block, row, column))
        if not (areas := self._areas.get(block)):
            return own
        fates = [fate for rows, columns, fate in areas if row in rows and column in columns]
        return max((own, *fates), key=_GRAVITY.__getitem__)

    def _rows(self, table: Table) -> Iterator[tuple[int, range]]:
        """Each filled row, with the columns of the long area that it lies in."""
        areas = {rows.start: (rows, columns) for rows, columns, _ in self._areas.get(table, ())}
        rows = columns = range(0)
        for row, cells in enumerate(table.rows):
            rows, columns = areas.get(row, (rows, columns))
            inside = columns if row in rows else range(0)
            if len(cells) > inside.stop or any(cells[: inside.start]):
                yield row, inside

    def missing(self) -> Iterator[Spot]:
        """What has no fate."""
        for part in self.document.parts:
            for block in part.blocks:
                if not isinstance(block, Table):
                    yield from [Spot(block)] if self.fate(block) is None else []
                    continue
                for row, inside in self._rows(block):
                    for column, cell in enumerate(block.rows[row]):
                        if cell and column not in inside and self.fate(block, row, column) is None:
                            yield Spot(block, row, column)

    def entries(self) -> Iterator[tuple[Spot, AccountEntry]]:
        """In reading order: a sentence, a field, or neighbouring cells with one fate."""
        for part in self.document.parts:
            file = file_of(part)
            if part.keyed:
                yield Spot(Passage("", "")), AccountEntry(fate="used", file=file, place="", words=file)
            for block in part.blocks:
                for spot, fate, place, words in self._pieces(block):
                    yield spot, AccountEntry(fate=fate, file=file, place=excerpt(place), words=excerpt(words))

    def _pieces(self, block: Block) -> Iterator[tuple[Spot, Fate, str, str]]:
        spot, fate = Spot(block), self.fate(block) or "doubt"
        if isinstance(block, Table):
            yield from self._table_pieces(block)
        elif isinstance(block, Passage):
            for sentence, own in self._sentences.get(block, {block.words: fate}).items():
                yield spot, own, block.place, sentence
            if block.struck:
                yield spot, "context", block.place, block.struck
        elif isinstance(block, Unread):
            yield spot, fate, block.place, str(block.cause)
        elif block.value:
            yield spot, fate, place_of(spot), words_of(spot)

    def _table_pieces(self, table: Table) -> Iterator[tuple[Spot, Fate, str, str]]:
        for rows, columns, fate in self._areas.get(table, ()):
            place = f"{table.place(rows[0], columns[0])} – {table.place(rows[-1], columns[-1])}"
            yield Spot(table, rows[0], columns[0]), fate, place, " | ".join(table.rows[rows[0]]) + " …"
        for row, inside in self._rows(table):
            filled = [column for column, cell in enumerate(table.rows[row]) if cell and column not in inside]
            for own, run in groupby(filled, lambda column, row=row: self.fate(table, row, column)):  # type: ignore[misc]
                cells = list(run)
                words = " | ".join(table.cell(row, column) for column in cells)
                yield Spot(table, row, cells[0]), own or "doubt", table.place(row, cells[0]), words
        for (row, column), words in table.struck.items():
            yield Spot(table, row, column), "context", table.place(row, column), words


def file_of(part: Part) -> str:
    return excerpt(", ".join(part.path))


def place_of(spot: Spot) -> str:
    block = spot.block
    if isinstance(block, Table):
        return block.place(spot.row, spot.column)
    return f"page {block.page}, {block.name}" if isinstance(block, FormField) else block.place


def words_of(spot: Spot) -> str:
    block = spot.block
    if isinstance(block, Table):
        return block.cell(spot.row, spot.column)
    if isinstance(block, FormField):
        return f"{block.tooltip or block.name}: {block.value}"
    return block.words if isinstance(block, Passage) else str(block.cause)
