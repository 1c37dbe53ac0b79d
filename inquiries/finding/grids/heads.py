"""The head of a table whose load cases are rows. It is read upwards from the first row of figures."""

from dataclasses import dataclass, field
from itertools import islice

from inquiries.assembly.draft import is_blank
from inquiries.finding.grids.page import (
    Page,
    bare_unit,
    holds_figure,
    is_heading_word,
    is_unit,
    stands_for_figure,
)
from inquiries.notation.spelling import tidy
from inquiries.notation.units import find_unit
from inquiries.vocabulary.fields import fields
from inquiries.vocabulary.headings import Meaning, split_heading
from inquiries.vocabulary.labels import Label, find_label
from inquiries.vocabulary.lexicon import wording
from verification.model.text import text

_MOST_LINES = 5
_WORDS_OF_A_HEADING = 12
_WORDS_OF_A_GROUP = 6
# Without a load among them, it takes this many known labels to make a table.
_LEAST_LABELS = 3


@dataclass
class Heading:
    words: str
    row: int
    meaning: Meaning | None = None
    label: Label | None = None
    group: str = ""


@dataclass
class Head:
    top: int
    bottom: int
    first: int
    last: int
    headings: dict[int, Heading] = field(default_factory=dict)

    @property
    def loads(self) -> dict[int, Meaning]:
        """With the weights and radii of a table of parts."""
        found = ((column, heading.meaning) for column, heading in self.headings.items())
        return {column: meaning for column, meaning in found if meaning and meaning.field.is_load}

    def column_of(self, key: str) -> int | None:
        for column, heading in self.headings.items():
            known = heading.label or heading.meaning
            if known and known.field.key == key:
                return column
        return None


def _joined(lines: list[str]) -> str:
    lines = list(dict.fromkeys(map(tidy, lines)))
    kept = [line for line in lines if not is_blank(line.strip("[]()")) and not is_heading_word(line)]
    parts = [
        f"[{bare_unit(line)}]" if n and is_unit(line) and line != "M" else line for n, line in enumerate(kept)
    ]
    return " ".join(parts or lines[:1])


def _over(page: Page, row: int, column: int) -> str:
    """The cell, or the group heading to its left that also stands over it."""
    cell = page.spread(row, column)
    left = [words for position, words in page.filled(row) if position < column]
    if cell or not left or any(holds_figure(words, page.source.language) for _, words in page.filled(row)):
        return cell
    return left[-1] if len(left[-1].split()) <= _WORDS_OF_A_GROUP and not left[-1].endswith(".") else ""


def _load_heading(page: Page, lines: list[int], column: int) -> tuple[Heading, int] | None:
    """The fewest lines that name a load and its unit, and the lowest of them."""
    language = page.source.language
    stack: list[str] = []
    best: Heading | None = None
    lowest = -1
    for row in lines:
        cell = _over(page, row, column) if stack else page.spread(row, column)
        if not cell or (
            not stack and stands_for_figure(cell, language) and wording(cell, language).length < 2
        ):
            continue
        if holds_figure(cell, language) or wording(tidy(cell), language).length > _WORDS_OF_A_HEADING:
            break
        if stack and best is None and not _may_go_on(_joined(stack), language):
            break
        lowest = row if not stack else lowest
        stack.insert(0, cell)
        meaning = page.source.meaning(_joined(stack))
        if meaning is None or not meaning.is_load:
            if best or (meaning and meaning.field.type != "text" and len(stack) > 1):
                break
            continue
        fits = bool(find_unit(meaning.unit, meaning.field.type))
        was = best and best.meaning
        if (
            not was
            or (was.weak and not meaning.weak)
            or (fits and not was.unit and meaning.group == was.group)
        ):
            best = Heading(_joined(stack), row, meaning)
        if fits and not meaning.weak:
            break
    return (best, lowest) if best else None


def _may_go_on(lower: str, language: str) -> bool:
    """Whether the lower lines of a heading leave room for a load above them: "max.", "[kN]", "static"."""
    name, unit = ("", bare_unit(lower)) if is_unit(lower) else split_heading(lower)
    is_load_unit = not unit or find_unit(unit, "force") or find_unit(unit, "moment")
    said = wording(name, language)
    return (
        bool(is_load_unit)
        and said.length <= 3
        and not said.has("case", "remark", "description", "number", "speed", "share")
    )


def _lines_above(page: Page, row: int) -> list[int]:
    lines = [line for line in range(row - 1, max(row - 2 * _MOST_LINES, -1), -1) if any(page.rows[line])]
    return list(islice(lines, _MOST_LINES))


def heads_above(page: Page, row: int) -> list[Head]:
    """The heads, side by side, of the tables whose first figures stand in this row."""
    language, lines = page.source.language, _lines_above(page, row)
    numeric = [column for column, cell in page.filled(row) if holds_figure(cell, language)]
    if not lines or not any(_load_heading(page, lines, column) for column in numeric):
        return _parts_head(page, row, lines, numeric)
    width = max(len(page.rows[line]) for line in (row, *lines))
    found = {column: each for column in range(width) if (each := _load_heading(page, lines, column))}
    bottom = max(lowest for column, (_, lowest) in found.items() if column in numeric)
    found = {
        column: each
        for column, each in found.items()
        if column in numeric or (each[1] >= bottom - 1 and _may_hold_figures(page, row, column))
    }
    top = min(heading.row for heading, _ in found.values())
    heads = [_head(page, top, bottom, run, found) for run in _runs(page, top, row, width, found)]
    return [head for head in heads if _holds_loads(page, head, row)] or _parts_head(page, row, lines, numeric)


def _may_hold_figures(page: Page, row: int, column: int) -> bool:
    """Whether a column holds loads although its first cell is no figure."""
    first, language = page.cell(row, column), page.source.language
    below = (page.cell(line, column) for line in range(row + 1, row + _MOST_LINES))
    return (
        not first or stands_for_figure(first, language) or any(holds_figure(cell, language) for cell in below)
    )


def _runs(page: Page, top: int, row: int, width: int, found: dict[int, tuple[Heading, int]]) -> list[range]:
    """Columns that touch. Runs with loads are one table, unless a load comes again."""
    filled = [any(page.spread(line, column) for line in range(top, row + 2)) for column in range(width)]
    runs: list[range] = []
    seen: set[str] = set()
    start = None
    for column, is_filled in enumerate([*filled, False]):
        if is_filled and start is None:
            start = column
        elif not is_filled and start is not None:
            meanings = (found[each][0].meaning for each in range(start, column) if each in found)
            names = {meaning.field.name for meaning in meanings if meaning}
            if names and runs and not names & seen:
                runs[-1], seen = range(runs[-1].start, column), seen | names
            elif names:
                runs.append(range(start, column))
                seen = names
            start = None
    if runs and runs[0].start >= 2:
        # The names of the load cases, in a column of their own far to the left.
        left = [column for column, _ in page.filled(row) if column < runs[0].start]
        if len(left) == 1 and not holds_figure(page.cell(row, left[0]), page.source.language):
            runs[0] = range(left[0], runs[0].stop)
    return runs


def _head(page: Page, top: int, bottom: int, run: range, found: dict[int, tuple[Heading, int]]) -> Head:
    head = Head(top, bottom, run.start, run.stop - 1)
    loads = {column: found[column][0] for column in run if column in found}
    names = [heading.meaning.field.name for heading in loads.values() if heading.meaning]
    above = [(column, cell) for column, cell in page.filled(top - 1) if column in run]
    are_groups = len(above) > 1 and not any(
        holds_figure(c, page.source.language) or ":" in c for _, c in above
    )
    heads_a_column = any(
        not page.cell(line, column) for column, _ in above for line in range(top, bottom + 1)
    )
    if are_groups and (len(set(names)) < len(names) or (heads_a_column and _names_column(page, above))):
        head.top = top - 1
    for column in run:
        lines = [line for line in range(head.top, bottom + 1) if page.spread(line, column)]
        if column in loads:
            head.headings[column] = loads[column]
            _check_units(page, lines, column)
        elif lines:
            head.headings[column] = _other_heading(page, head, lines, column)
        if column in head.headings and head.top < bottom:
            head.headings[column].group = tidy(_over(page, head.top, column))
    return head


def _names_column(page: Page, cells: list[tuple[int, str]]) -> bool:
    meanings = (page.source.meaning(cell) for _, cell in cells)
    return any(meaning and not meaning.is_load for meaning in meanings)


def _other_heading(page: Page, head: Head, lines: list[int], column: int) -> Heading:
    own = [page.spread(line, column) for line in lines]
    grouped = [_over(page, line, column) for line in range(head.top, head.bottom + 1)]
    if is_unit(_joined(own)) and not page.source.meaning(_joined(own)):
        own = [cell for cell in grouped if cell]
    for stack in (own, own[1:], [cell for cell in grouped if cell]):
        words = _joined(stack) if stack else ""
        label = page.source.label(words)
        meaning = page.source.meaning(words)
        if label and not find_label(words, "case") and not (meaning and meaning.field.type == "speed"):
            return Heading(words, lines[-1], label=label)
        if meaning and not meaning.is_load:
            return Heading(words, lines[-1], meaning)
    return Heading(_joined(own), lines[-1])


def _check_units(page: Page, lines: list[int], column: int) -> None:
    cells = [tidy(page.spread(line, column)) for line in lines[-2:]]
    if len(cells) < 2 or not is_unit(cells[1]):
        return
    first, second = split_heading(cells[0])[1], bare_unit(cells[1])
    units = [find_unit(spelling, "force") or find_unit(spelling, "moment") for spelling in (first, second)]
    if units[0] and units[1] and units[0].size != units[1].size:
        cause = text("the heading says {first}, but the row of units {second}", first=first, second=second)
        page.source.draft.fault(page.source.place(page.spot(lines[-1], column)), cause)


def _holds_loads(page: Page, head: Head, row: int) -> bool:
    plain = {column: meaning for column, meaning in head.loads.items() if not meaning.weak}
    if len({meaning.group for meaning in plain.values()}) > 1:
        return True
    if not plain:
        return len({meaning.group for meaning in head.loads.values()}) > 2
    if _parts(page, head.bottom, head.top).keys() >= {"force", "radius"}:
        return False
    # One load alone heads a column only if it is not the value of a label.
    lead = next((cell for column, cell in page.filled(row) if head.first <= column < min(plain)), "")
    meaning = page.source.meaning(lead)
    if page.source.label(lead) or (meaning and meaning.field.is_numeric):
        return False
    return any(
        meaning.unit or find_label(head.headings[column].words, "case") for column, meaning in plain.items()
    )


def _parts(page: Page, bottom: int, top: int) -> dict[str, tuple[int, Heading]]:
    """The columns of a table of weights and radii, by the name of their field."""

    found: dict[str, tuple[int, Heading]] = {}
    for column in range(max(len(page.rows[line]) for line in range(top, bottom + 1))):
        words = _joined(
            [page.spread(line, column) for line in range(top, bottom + 1) if page.spread(line, column)]
        )
        name, unit = split_heading(words)
        said, label = wording(name, page.source.language), find_label(words, "load")
        key = label.field.name if label else ""
        if not key and said.length <= 5 and not said.has("moment", "axial", "radial"):
            key = "radius" if said.has("radius") else "force" if said.has("weight", "load", "payload") else ""
        if key and (not unit or find_unit(unit, fields()[f"load.{key}"].type)):
            meaning = Meaning(fields()[f"load.{key}"], unit, weak=label is None)
            found.setdefault(key, (column, Heading(words, bottom, meaning)))
    return found


def _parts_head(page: Page, row: int, lines: list[int], numeric: list[int]) -> list[Head]:
    if not lines or any(holds_figure(cell, page.source.language) for _, cell in page.filled(lines[0])):
        return []
    lead = page.source.meaning(page.filled(row)[0][1]) if page.filled(row) else None
    if lead and lead.is_load and not lead.weak and not lead.by_symbol:
        # "Max. lift" and "Max. outreach" over an axial load are load cases.
        return []
    bottom = lines[0]
    top = lines[1] if len(lines) > 1 and sum(is_unit(cell) for _, cell in page.filled(bottom)) > 1 else bottom
    parts = _parts(page, bottom, top)
    pairs = (("force", "radius"), ("horizontal", "height"))
    if not any(all(name in parts and parts[name][0] in numeric for name in pair) for pair in pairs):
        return []
    columns = [column for line in (top, bottom) for column, _ in page.filled(line)]
    head = Head(top, bottom, min(columns), max(columns), dict(parts.values()))
    for column in sorted(set(columns) - head.headings.keys()):
        own = [line for line in range(top, bottom + 1) if page.spread(line, column)]
        head.headings[column] = _other_heading(page, head, own, column)
    return [head]


def labels_head(page: Page, row: int) -> Head | None:
    """A row of labels with their answers under them, or a list of inquiries without their loads."""
    cells = page.filled(row)
    if len(cells) < _LEAST_LABELS or any(cell.endswith(":") or cell[0].isdigit() for _, cell in cells):
        return None
    labels = {column: page.source.label(cell) for column, cell in cells}
    meanings = [meaning for _, cell in cells if (meaning := page.source.meaning(cell))]
    below = [cell for column, cell in page.filled(row + 1) if column in labels]
    known = [column for column, label in labels.items() if label]
    if len(known) < max(_LEAST_LABELS, len(cells) * 0.6) or any(meaning.is_load for meaning in meanings):
        return None
    if (
        not below
        or page.source.label(below[0])
        or ((first := page.source.meaning(below[0])) and first.is_load)
    ):
        return None
    headings = {column: Heading(tidy(cell), row, label=labels[column]) for column, cell in cells}
    return Head(row, row, cells[0][0], cells[-1][0], headings)
