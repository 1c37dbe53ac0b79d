"""Tables with a load case in each row, and where they end."""

import re
from collections.abc import Iterator
from typing import Literal

from inquiries import limits
from inquiries.assembly.draft import is_blank
from inquiries.finding.grids.heads import Head, heads_above, labels_head
from inquiries.finding.grids.page import Page, holds_figure, is_plain, is_unit, stands_for_figure, with_unit
from inquiries.finding.load_table import LoadTable, Strip
from inquiries.notation.figures import figures_in
from inquiries.notation.spelling import keyword, tidy
from inquiries.vocabulary.headings import Meaning, case_field, split_heading
from inquiries.vocabulary.lexicon import wording
from verification.model.text import text

RowKind = Literal["entry", "unused", "loose", "end"]

_NUMBERED = re.compile(r"(?:load ?case|case|condition|lastfall|lc|lf)?\d+")
_GROUPED = re.compile(r"(?:^|,)-?[1-9]\d{0,2},\d{3}(?:[.,]|$)")
_NAMES_A_CASE = ("case", "test", "extreme", "stationary", "working", "wind")
_NAMES_SOMETHING_ELSE = ("commercial", "speed", "life", "temperature", "factor", "module", "gear", "weight")
_DITTO = frozenset({*'"”“„〃', "''", '-"-', "dto.", "dto", "do.", "dito", "ditto", "idem", "jw.", "同上"})
# So many lines of other text in a row end a table.
_MOST_LOOSE_ROWS = 4


def is_placeholder(name: str) -> bool:
    """What a form prints on a line whether or not it is filled in."""
    return _NUMBERED.fullmatch(keyword(name)) is not None or is_blank(name) or is_unit(name)


def tables_in_rows(page: Page) -> Iterator[LoadTable]:
    looked_at = 0
    for row in range(len(page.rows)):
        if not any(page.rows[row]):
            continue
        looked_at += len(page.rows[row]) - page.rows[row].count("")
        limits.LOOSE_CELLS.enforce(looked_at, page.table.name)
        head = labels_head(page, row)
        for body in [_Body(page, each) for each in ([head] if head else heads_above(page, row))]:
            if body.entries or body.unused:
                yield body.take()


class _Body:
    def __init__(self, page: Page, head: Head) -> None:
        self.page, self.head, self.language = page, head, page.source.language
        self.loads = head.loads
        self.entries: list[int] = []
        self.unused: list[int] = []
        # The words over the entries that follow, such as "Out of service".
        self.sections: dict[int, str] = {}
        self._find_entries()

    def _find_entries(self) -> None:
        rows = self.page.rows
        quick = list(self.loads) if len(self.loads) > 1 else []
        after_gap, loose, section = False, 0, ""
        for row in range(self.head.bottom + 1, len(rows)):
            cells = rows[row]
            if quick and len(cells) > max(quick) and all(is_plain(cells[column]) for column in quick):
                kind: RowKind = "entry"
            else:
                kind = self._kind(row, after_gap and bool(self.entries))
            loose = 0 if kind == "entry" else loose + (kind == "loose")
            if kind == "end" or loose > _MOST_LOOSE_ROWS:
                return
            if kind == "entry":
                self.entries.append(row)
                self.sections |= {row: section} if section else {}
            elif kind == "unused":
                self.unused.append(row)
            elif len(inside := self._inside(row)) == 1 and len(inside[0][1]) < 40:
                section = inside[0][1]
            after_gap = kind != "entry"

    def _inside(self, row: int) -> list[tuple[int, str]]:
        return [each for each in self.page.filled(row) if self.head.first <= each[0] <= self.head.last]

    def _kind(self, row: int, after_gap: bool) -> RowKind:
        cells = self._inside(row)
        if not self.loads:
            goes_on = not self.entries or self.head.column_of("id") is not None
            return "entry" if cells and goes_on and not labels_head(self.page, row) else "end"
        under = [(column, cell) for column, cell in cells if column in self.loads]
        figures = [(column, cell) for column, cell in under if holds_figure(cell, self.language)]
        if not figures and all(
            is_placeholder(cell) and self._is_printed(*each) for each in cells for cell in each[1:]
        ):
            return "unused"
        column, lead = next((each for each in cells if not is_plain(each[1])), cells[0])
        worded = [cell for _, cell in under if not holds_figure(cell, self.language) and not is_unit(cell)]
        headings = [
            cell for cell in worded if (meaning := self.page.source.meaning(cell)) and meaning.is_load
        ]
        if headings and not figures and (len(headings) > 1 or len(self.loads) == 1):
            return "end"
        named = self.page.source.meaning(lead) if column not in self.loads else None
        if len(self.loads) > 1 and len(figures) > 1 and all(self._fits(*each) for each in figures):
            return "end" if named and named.is_load and named.unit and not named.weak else "entry"
        if named and named.is_load and not named.weak and (after_gap or named.unit):
            return "end"
        said = wording(tidy(lead), self.language)
        is_other = lead.endswith(":") or split_heading(lead)[1] or said.has(*_NAMES_SOMETHING_ELSE)
        is_full = len(under) == len(self.loads) > 1 and not any(
            is_unit(cell) for cell in {c for _, c in under} - _DITTO
        )
        is_like_the_rest = (
            is_full and self.entries and not (after_gap or is_other or self.page.source.label(lead))
        )
        has_digits = figures or all(cell[0].isdigit() for _, cell in under)
        fitting = sum(self._fits(*each) for each in figures)
        if is_like_the_rest and has_digits and fitting >= min(len(figures), 2):
            # Such as "as case 1" beside a figure: a fault is better than a load case that is lost.
            return "entry"
        is_apart = len(cells) <= 2 or after_gap or self.page.source.label(lead) or not figures
        if is_apart and any(not stands_for_figure(cell, self.language) for cell in worded):
            return "loose"
        if not figures:
            return "entry" if self._lacks_its_loads(row, cells, after_gap) else "loose"
        if not all(self._fits(*each) for each in figures) or any(is_unit(cell) for _, cell in under):
            return "loose"
        if len(cells) <= 3 and column not in self.loads and (is_other or self._is_question(lead, after_gap)):
            return "loose"
        if after_gap and len(cells) <= 3 and (worded or len(self.loads) > 1) and not said.has(*_NAMES_A_CASE):
            return "loose"
        return "entry"

    def _is_question(self, lead: str, after_gap: bool) -> bool:
        label = self.page.source.label(lead)
        return label is not None and (after_gap or not label.field.dimensions)

    def _fits(self, column: int, cell: str) -> bool:
        """Whether the figure may be a load: it has no unit of something else."""
        figures = () if is_plain(cell) else figures_in(tidy(cell))
        return not figures or not figures[0].unit or figures[0].measures("force", "moment")

    def _is_printed(self, column: int, cell: str) -> bool:
        heading = self.head.headings.get(column)
        known = heading and (heading.meaning or heading.label)
        counts = known.field.key in ("case.name", "case.number") if known else column <= self.head.first
        return counts or not cell[-1].isdigit()

    def _lacks_its_loads(self, row: int, cells: list[tuple[int, str]], after_gap: bool) -> bool:
        """Whether a row without figures is a load case all the same, and not a note or a title."""
        if any(column in self.loads and stands_for_figure(cell, self.language) for column, cell in cells):
            return not after_gap or len(cells) > 2
        column, lead = next((each for each in cells if not is_plain(each[1])), cells[0])
        if column == self.head.column_of("id") and " " not in lead:
            return any(character.isdigit() for character in lead)
        said = wording(tidy(lead), self.language)
        if column in self.loads or ":" in lead or lead[0] in "*#(" or lead[-1] in ".!" or said.has("total"):
            return False
        following = self._inside(row + 1)
        if len(cells) == 1 and (len(following) > 1 or said.length > 4):
            return False
        if after_gap or len(cells) == 1:
            return said.has("test", "extreme") or said.concepts == {"wind"}
        is_other = said.has(*_NAMES_SOMETHING_ELSE) or self.page.source.label(lead) or said.length > 7
        is_pair = len(cells) <= 3 and holds_figure(cells[1][1], self.language)
        return said.has(*_NAMES_A_CASE) or not (is_other or is_pair)

    def take(self) -> LoadTable:
        page, head = self.page, self.head
        strips: list[Strip] = []
        for column in range(head.first, head.last + 1):
            cells, heading = self._cells(column), head.headings.get(column)
            filled = {cell for cell in cells[:1000] if cell}
            if filled and strips and all(map(is_unit, filled)) and not (heading and heading.meaning):
                for strip in strips[-1:] if not heading or len(filled) > 1 else strips:
                    strip.cells = list(map(with_unit, strip.cells, cells)) if strip.is_load else strip.cells
            elif heading:
                spot = page.spot(heading.row, column)
                strips.append(self._strip(heading.words, heading.meaning, cells, column))
                strips[-1].heading_spot, strips[-1].label, strips[-1].group = (
                    spot,
                    heading.label,
                    heading.group,
                )
            elif any(cells):
                strips.append(self._strip("", None, cells, column))
        if self.sections:
            sections = [self.sections.get(row, "") for row in self.entries]
            strips.append(self._strip("", Meaning(case_field("kind"), weak=True), sections, head.first))
        self._refuse_slipped_rows()
        title = " ".join(cell for _, cell in self._inside(head.top - 1))
        page.take([*range(head.top, head.bottom + 1), *self.unused], head.first, head.last)
        page.take(self.entries, head.first, head.last)
        return LoadTable(strips, len(self.entries), tidy(title), page.source.age(page.spot(0, 0)))

    def _cells(self, column: int) -> list[str]:
        rows, table = self.page.rows, self.page.table
        cells = [rows[row][column] if column < len(rows[row]) else "" for row in self.entries]
        if table.merged:
            for entry, row in enumerate(self.entries):
                anchor = table.merged.get((row, column))
                if anchor and anchor[1] == column and anchor[0] > self.head.bottom:
                    cells[entry] = table.cell(*anchor)
        for entry in range(1, len(cells)) if not _DITTO.isdisjoint(cells) else ():
            cells[entry] = cells[entry - 1] if cells[entry] in _DITTO else cells[entry]
        return cells

    def _strip(self, heading: str, meaning: Meaning | None, cells: list[str], column: int) -> Strip:
        spot, entries = self.page.spot, self.entries
        return Strip(
            heading, spot(self.head.bottom, column), meaning, cells, lambda n: spot(entries[n], column)
        )

    def _refuse_slipped_rows(self) -> None:
        """Rows with a comma too many, as an unquoted `1,645` gives, even if the last cell is empty."""
        table, source = self.page.table, self.page.source
        if table.delimiter != "," or not self.entries or not table.widths:
            return
        usual = min(table.widths[row] for row in self.entries)
        headed = max(table.widths[self.head.top : self.head.bottom + 1])
        slipped = (
            row
            for row in self.entries
            if table.widths[row] > headed
            and (table.widths[row] > usual or _GROUPED.search(",".join(table.rows[row])))
        )
        cause = text(
            "this row has more cells than the others; put quotation marks around a value with a comma"
        )
        for row, _ in zip(slipped, range(limits.LISTED_FAULTS), strict=False):
            source.draft.fault(source.place(self.page.spot(row, self.head.first)), cause)
