"""Tables in plain text: lines that are aligned with spaces or tabs, or cut by bars, semicolons or commas."""

import csv
import re
from collections.abc import Iterator
from itertools import islice, zip_longest
from typing import NamedTuple
from unicodedata import east_asian_width

from inquiries.document import Table
from inquiries.formats.content import Tally
from inquiries.formats.runs import Run
from inquiries.formats.tables import TableBuilder
from inquiries.formats.texts.columns import (
    MOST_ALIGNED,
    Chunk,
    Word,
    arrange,
    continues,
    is_figure,
    may_be_row,
    may_be_subheading,
)
from inquiries.formats.texts.delimited import COMMA_BESIDE_A_WORD

_RULE = re.compile(r"[\s|+:]*[-=_~*─-╿—][-=_~*─-╿—\s|+:]{2,}")
_BAR = re.compile(r"[|│║]")
# Two spaces after a full stop are a typist's habit. After a row of dots, one is a gap.
_GAP = re.compile(r"\s*\t\s*|(?<=\.{4}) +| {3,}|(?<![a-z]{3}[.?!])  |  (?![A-Z])")
_WORD = re.compile(r"\S+")
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?"
_NUMBERS = re.compile(rf"\s*{_NUMBER}(?:\s+{_NUMBER}){{2,}}+\s*")
_STARTS_WITH_NUMBER = re.compile(rf"\s*{_NUMBER}\s+[-+.\dN*]")
_NAMED_NUMBERS = re.compile(
    r"((?:[^\s\d:=-][^\s:=]{0,30} ){0,7}[^\s\d:=-][^\s:=]{0,30})((?: -?\d[\d.,]*){2,}+)"
)
_WITH_UNIT = re.compile(r"[^\s\[(][^\[(]{0,60}[\[(][^\])]{1,12}[\])]")
# Fortran leaves one space or none between two figures.
_AFTER_EXPONENT = re.compile(r"(?<=\d[eE][-+]\d\d)(?: ?(?=[-+][\d.])| (?=[\d.]))")
_LEADER = re.compile(r"(?<![.]) ?\.{4,}+$")
_TIGHT_COMMA = re.compile(r",(?=\S)")
_SHAPE = str.maketrans("023456789", "111111111")
_LONGEST_LINE = 20_000


class Aligned(NamedTuple):
    """A table, the range of lines that it takes, and the line on which each row starts."""

    start: int
    end: int
    table: Table
    lines: list[int]


class _Line(NamedTuple):
    number: int
    # What cuts it: a space stands for tabs and runs of spaces.
    cut: str
    cells: list[str]

    def has_figure(self) -> bool:
        return any(map(is_figure, self.cells[1:]))


def is_rule(line: str) -> bool:
    return _RULE.fullmatch(line) is not None


def aligned_tables(lines: list[str], tally: Tally) -> Iterator[Aligned]:
    lines = [line.replace("\xa0", " ").replace("\u3000", "  ") for line in lines]
    lines = [_AFTER_EXPONENT.sub("  ", line) if "\t" not in line else line for line in lines]
    start = 0
    while start < len(lines):
        run = _series(lines, start) or _flattened(lines, start) or _run(lines, start)
        if len(run) > 1 and _is_table(run, lines):
            yield _table(run, lines, tally)
        start = run[-1].number + 1 if run else start + 1


def _cut(lines: list[str], number: int) -> _Line | None:
    line = lines[number].strip()
    if not line or len(line) > _LONGEST_LINE or is_rule(line):
        return None
    if _BAR.search(line):
        cells = [cell.strip() for cell in _BAR.split(line)]
        cells = cells[not cells[0] : len(cells) - (not cells[-1])]
        cells = [cell[2:-2] if cell.startswith("**") and cell.endswith("**") else cell for cell in cells]
        return _Line(number, "|", cells) if len(cells) > 1 else None
    if may_be_row(cells := _GAP.split(line)):
        return _Line(number, " ", cells)
    is_prose = " " in line.partition(",")[2] and not COMMA_BESIDE_A_WORD.search(line)
    for mark, count in ((";", line.count(";")), (",", 0 if is_prose else len(_TIGHT_COMMA.findall(line)))):
        if count > 1:
            return _Line(number, mark, [cell.strip() for cell in next(csv.reader([line], delimiter=mark))])
    return None


def _series(lines: list[str], start: int) -> list[_Line]:
    """A program's output, such as OpenFAST's: channels, perhaps their units, and rows of bare numbers."""
    run = [_Line(start, "series", lines[start].split())]
    width = len(run[0].cells)
    if width < 3 or start + 1 == len(lines) or _NUMBERS.fullmatch(lines[start]):
        return []
    units = lines[start + 1].split()
    if has_units := len(units) == width and all(unit[0] in "([" for unit in units):
        run.append(_Line(start + 1, "series", units))
    end = start + len(run)
    # Once the series is sure, a row may hold a NaN or an overflow.
    while end < len(lines) and (_NUMBERS.fullmatch if len(run) < 4 else _STARTS_WITH_NUMBER.match)(
        lines[end]
    ):
        if len(cells := lines[end].split()) != width:
            return []
        run.append(_Line(end, "series", cells))
        end += 1
    is_cut_otherwise = len(_GAP.split(lines[start].strip())) not in (1, width)
    return run if len(run) > 2 and (has_units or not is_cut_otherwise) else []


def _flattened(lines: list[str], start: int) -> list[_Line]:
    """A table that has lost its alignment: each row is a name and a number for each heading."""
    if start + 1 == len(lines) or not _NAMED_NUMBERS.fullmatch(lines[start + 1].strip()):
        return []
    heading = lines[start].strip()
    headings = _WITH_UNIT.findall(heading) if heading.endswith(("]", ")")) else heading.split()[1:]
    if len(headings) < 2 or re.search(r"[:=.!?]$|  |\t|(?<!\S)\d", heading):
        return []
    corner = "" if heading.endswith(("]", ")")) else heading.split()[0]
    run = [_Line(start, "series", [corner, *headings])]
    for number in range(start + 1, len(lines)):
        if not (found := _NAMED_NUMBERS.fullmatch(lines[number].strip())):
            break
        if len(figures := found[2].split()) != len(headings):
            return []
        run.append(_Line(number, "series", [found[1], *figures]))
    return run


def _run(lines: list[str], start: int) -> list[_Line]:
    first = _cut(lines, start)
    if first is None:
        return []
    run, has_figure = [first], first.has_figure()
    between: list[_Line] = []
    blanks = rules = 0
    for number in range(start + 1, len(lines)):
        line, typed = _cut(lines, number), lines[number]
        if line is None:
            if not typed.strip():
                blanks += 1
            elif is_rule(typed):
                rules += 1
            elif first.cut == " " and (
                (not blanks and _is_one_cell(typed, lines[run[-1].number], run[-1]))
                or _is_subheading(lines, number, run[-1])
            ):
                between.append(_Line(number, " ", _GAP.split(typed.strip())))
            else:
                break
            if blanks > 1 or len(between) > 2:
                break
            continue
        alike = len(line.cells) == len(run[-1].cells)
        # A row with empty cells is no new table.
        fits = alike or (line.has_figure() and _ends_alike(typed, line, lines[run[-1].number], run[-1]))
        begins_anew = has_figure and not line.has_figure()
        if line.cut != first.cut or (first.cut in ";," and not alike and not has_figure):
            break
        if (blanks and (begins_anew or (has_figure and not fits))) or (rules and begins_anew and not alike):
            break
        run += [*between, line]
        has_figure = has_figure or line.has_figure()
        between, blanks, rules = [], 0, 0
    # The end of a text that is wrapped in the last row.
    if between and between[0].number == run[-1].number + 1 and between[0].cells[0][0].islower():
        run.append(between[0])
    return run


def _ends_alike(typed: str, line: _Line, above: str, row: _Line) -> bool:
    starts = typed.rfind(line.cells[-1]), above.rfind(row.cells[-1])
    return starts[0] == starts[1] or len(typed.rstrip()) == len(above.rstrip())


def _is_subheading(lines: list[str], number: int, row: _Line) -> bool:
    """A few words above figures that stand in the columns of the row before."""
    below = _cut(lines, number + 1) if number + 1 < len(lines) else None
    if not (below and may_be_subheading(lines[number].strip()) and below.has_figure() and len(row.cells) > 2):
        return False
    return len(below.cells) == len(row.cells) and _ends_alike(
        lines[number + 1], below, lines[row.number], row
    )


def _is_one_cell(typed: str, above: str, row: _Line) -> bool:
    """A lone unit, a wrapped text or a subheading, and not a sentence."""
    if len(row.cells) < 2 or ": " in typed:
        return False
    second = above.find(row.cells[1], above.find(row.cells[0]) + len(row.cells[0]))
    indent = len(typed) - len(typed.lstrip())
    return len(typed.rstrip()) < len(above[:second].expandtabs()) or indent >= max(3, second - 2)


def _is_table(run: list[_Line], lines: list[str]) -> bool:
    rows = [line for line in run if len(line.cells) > 1]
    if len(rows) < 2 or run[0].cut in ("|", "series"):
        return len(rows) > 1
    if run[0].cut != " ":
        return any(sum(map(is_figure, line.cells)) > 1 for line in rows) and not all(
            map(is_figure, rows[0].cells[1:])
        )
    widths = {len(line.cells) for line in run}
    if max(widths) > MOST_ALIGNED and len(widths) > 1:
        return False
    if any(line.has_figure() or "\t" in lines[line.number] for line in rows):
        return True
    return len({lines[line.number].rfind(line.cells[-1]) for line in rows}) == 1


def _table(run: list[_Line], lines: list[str], tally: Tally) -> Aligned:
    rows = [line.cells for line in run]
    spans: list[tuple[int, int, int]] = []
    if run[0].cut == " ":
        rows, spans = _in_columns(rows, [lines[line.number] for line in run])
    builder = TableBuilder("", tally)
    kept: list[list[str]] = []
    starts: list[int] = []
    for line, cells in zip(run, rows, strict=True):
        has_gaps = len(kept) > 1 and not (all(cells) and all(kept[-1]) and len(cells) == len(kept[-1]))
        if has_gaps and continues(kept[-1], cells):
            kept[-1] = [
                f"{upper} {lower}".strip() for upper, lower in zip_longest(kept[-1], cells, fillvalue="")
            ]
        else:
            kept.append(cells)
            starts.append(line.number)
    for row, cells in enumerate(kept):
        builder.put_row(row, [_LEADER.sub("", cell) if cell.endswith("...") else cell for cell in cells])
    rows_by_line = {number: row for row, number in enumerate(starts)} if spans else {}
    for index, column, across in spans:
        if (top := rows_by_line.get(run[index].number)) is not None:
            builder.span(top, column, top, column + across - 1)
    return Aligned(run[0].number, run[-1].number + 1, builder.table, starts[: len(builder.table.rows)])


def _in_columns(
    rows: list[list[str]], lines: list[str]
) -> tuple[list[list[str]], list[tuple[int, int, int]]]:
    """The rows with their empty cells; and the row, column and width of each heading over several columns."""
    first_ends = len(lines[0].expandtabs()) - len(lines[0].expandtabs().lstrip()) + len(rows[0][0])
    indents = [len(line) - len(line.lstrip()) for line in map(str.expandtabs, lines)]
    starts_alike = all(
        indent < first_ends and indent + len(row[0]) > indents[0]
        for indent, row in zip(indents, rows, strict=True)
    )
    if starts_alike and len(set(map(len, rows))) == 1:
        return rows, []
    if all("\t" in line for line in lines):
        # As pasted from a spreadsheet, with one tab a cell.
        tabbed = [[cell.strip() for cell in line.split("\t")] for line in lines]
        widest = max(map(len, tabbed))
        if len(set(map(len, tabbed))) == 1 or any(len(row) == widest and all(row[1:]) for row in tabbed):
            return tabbed, []
    # Lines of one shape have the same columns, and a long table has few shapes.
    shapes = [line.translate(_SHAPE) for line in lines]
    chunked = {shape: _chunks(shape.expandtabs(), shape) for shape in dict.fromkeys(shapes)}
    arrange(list(chunked.values()))
    placed, spans = [], []
    for row, (line, shape) in enumerate(zip(lines, shapes, strict=True)):
        words = iter(line.split())
        cells = [""] * (max(chunk.column for chunk in chunked[shape]) + 1)
        for chunk in chunked[shape]:
            cells[chunk.column] = " ".join([cells[chunk.column], *islice(words, len(chunk.words))]).strip()
            spans += [(row, chunk.column, chunk.across)] if chunk.across > 1 else []
        placed.append(cells)
    return placed, spans


def _chunks(expanded: str, typed: str) -> list[Chunk]:
    def at(index: int) -> float:
        wide = 0 if expanded.isascii() else sum(east_asian_width(each) in "WF" for each in expanded[:index])
        return (index + wide) / 2

    words = (Word(at(found.start()), at(found.end()), (Run(found[0]),)) for found in _WORD.finditer(expanded))
    return [Chunk([next(words) for _ in cell.split()]) for cell in _GAP.split(typed.strip()) if cell.split()]
