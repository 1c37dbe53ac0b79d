"""The cells of a load table brought to plain figures. Whatever else they hold becomes a statement."""

import math
import re
from dataclasses import replace

from inquiries import limits
from inquiries.assembly.draft import is_blank
from inquiries.finding.grids.page import holds_figure, is_plain
from inquiries.finding.load_table import LoadTable, Strip
from inquiries.finding.source import Source
from inquiries.notation.figures import Figure, figures_in
from inquiries.notation.numerals import StoredNumber, UncalculatedFormula
from inquiries.notation.spelling import excerpt, tidy
from inquiries.notation.units import find_unit
from inquiries.vocabulary.fields import find_choice
from inquiries.vocabulary.headings import Meaning, case_field, split_heading
from inquiries.vocabulary.lexicon import wording
from verification.model.text import text

_NO_FIGURE = re.compile(r"#|\d{4}-\d\d-\d\d|\d+:\d\d")
_IN_BRACKETS = re.compile(r"\((\d[\d.,]*)\)|(\d[\d.,]*)-")
_NO_DIGITS = str.maketrans("", "", "0123456789")
_HARMLESS = frozenset({"approx", "max", "plain", "range", "resting", "down"})
# Two figures this close are one load in two units.
SAME_LOAD = 0.025


def state_headings(table: LoadTable, source: Source) -> None:
    """A heading may qualify its loads: "per side", "without wind"."""
    for strip in table.strips if not table.claims else ():
        if strip.is_load and strip.heading:
            statement = source.state(strip.heading, [strip.heading_spot], "load heading")
            statement.explained = {figure.start for figure in statement.figures if figure.unit != "%"}
            statement.use()


def tidy_cells(table: LoadTable, source: Source) -> None:
    for strip in table.strips:
        if strip.meaning and strip.meaning.field.is_numeric and _is_all_words(strip):
            strip.meaning = None
        elif strip.meaning and strip.meaning.field.is_numeric:
            _tidy_figures(strip, table, source)
        elif strip.name in ("kind", "rotating") and not _are_choices(strip):
            strip.meaning = Meaning(case_field("kind"), weak=True)
    _ask_if_formats_contradict(table, source)
    _ask_if_hook_loads(table, source)
    _choose_names(table)
    for strip in table.strips:
        if not strip.label and not table.claims:
            _state_words(strip, source)


def _ask_if_formats_contradict(table: LoadTable, source: Source) -> None:
    """A number format that shows another unit than the heading may be left over from an older sheet."""
    for strip in table.loads if source.part.kind == "workbook" else ():
        assert strip.meaning
        headed = find_unit(strip.meaning.unit, strip.meaning.field.type)
        cell = strip.cells[0]
        figures = figures_in(cell) if headed and isinstance(cell, StoredNumber) else ()
        shown = find_unit(figures[0].unit, strip.meaning.field.type) if figures else None
        if headed and shown and shown.size != headed.size:
            question = text(
                "{place} shows “{typed}” under the heading “{heading}”. Which unit is meant?",
                place=source.place(strip.spot(0)),
                typed=excerpt(cell),
                heading=excerpt(strip.heading),
            )
            source.draft.note("question", question)
            return


def _ask_if_hook_loads(table: LoadTable, source: Source) -> None:
    """If each moment is just the load times its radius, the machine's own weight is missing."""
    if not 1 < table.size <= limits.LISTED_CASES or not table.groups >= {"axial", "moment"}:
        return
    cases = [table.sizes(entry) for entry in range(table.size)]
    for strip in table.strips:
        unit = None if strip.is_load else find_unit(split_heading(strip.heading)[1], "length")
        radii = (
            [strip.figure(entry).magnitude * float(unit.size or 0) for entry in range(table.size)]
            if unit
            else []
        )
        levered = [
            (case["axial"] * radius, case["moment"]) for case, radius in zip(cases, radii, strict=False)
        ]
        if len(set(radii)) > 1 and all(math.isclose(*pair, rel_tol=SAME_LOAD) for pair in levered):
            question = text(
                "Each moment at {place} is the load times its radius. Are the dead weights missing?",
                place=source.place(table.spot()),
            )
            source.draft.note("question", question)


def _is_all_words(strip: Strip) -> bool:
    """A column "Duty" may hold names, not shares."""
    assert strip.meaning
    filled = [cell for cell in strip.cells[:20] if not is_blank(cell)]
    return (
        not strip.meaning.field.is_load
        and bool(filled)
        and all(cell[:3].isalpha() and not figures_in(cell) for cell in filled)
    )


def _are_choices(strip: Strip) -> bool:
    assert strip.meaning
    known = (find_choice(strip.meaning.field, cell) for cell in set(strip.cells) if not is_blank(cell))
    return not strip.meaning.weak and all(known)


def _tidy_figures(strip: Strip, table: LoadTable, source: Source) -> None:
    odd = [
        entry for entry, cell in enumerate(strip.cells) if (cell and not is_plain(cell)) or "-" in cell[1:]
    ]
    for entry in odd:
        cell = strip.cells[entry]
        if isinstance(cell, UncalculatedFormula) or _NO_FIGURE.match(cell):
            continue
        line = type(cell)(
            _IN_BRACKETS.sub(r"-\1\2", tidy(cell)) if _IN_BRACKETS.fullmatch(cell) else tidy(cell)
        )
        figures = figures_in(line)
        if figures:
            _take_figure(strip, entry, line, figures, source)
        elif not strip.meaning or not strip.meaning.field.is_load:
            # "static" for a speed or a share
            strip.cells[entry] = ""
            if wording(line, source.language).has("stationary"):
                _stands_still(table, strip, entry)
            elif not is_blank(line):
                source.state(line, [strip.spot(entry)], label=strip.heading)
        elif wording(line, source.language).has("nil") and not wording(line, source.language).has("pending"):
            strip.cells[entry] = "-"


def _stands_still(table: LoadTable, beside: Strip, entry: int) -> None:
    rotating = table.strip_of("rotating")
    if rotating is None:
        rotating = replace(
            beside, meaning=Meaning(case_field("rotating")), cells=[""] * table.size, other_ends={}
        )
        table.strips.append(rotating)
    rotating.cells[entry] = rotating.cells[entry] or "no"


def _take_figure(strip: Strip, entry: int, line: str, figures: tuple[Figure, ...], source: Source) -> None:
    assert strip.meaning
    dimension, unit = strip.meaning.field.type, strip.meaning.unit
    own = [
        figure for figure in figures if not figure.unit or figure.measures(*strip.meaning.field.dimensions)
    ]
    if not own:
        # A load in a wrong unit is a fault. For anything else the column is not what it seemed.
        strip.cells[entry] = line if strip.is_load else ""
        return

    def size(figure: Figure) -> float:
        return replace(figure, unit=figure.unit or own[-1].unit or unit).size(dimension) or figure.magnitude

    is_aside = "(" in line[own[0].end :] and wording(line, source.language).length > 2
    rivals = [each for each in own[1:] if abs(size(each) - size(own[0])) > SAME_LOAD * size(own[0])]
    figure = max([own[0], *rivals], key=size) if not is_aside else own[0]
    ends = sorted(
        filter(None, (figure.other_end, figure.number)), key=lambda end: Figure(0, 0, end).magnitude
    )
    kind = StoredNumber if isinstance(line, StoredNumber) else str
    typed = [kind(f"{end} {figure.unit or own[-1].unit}".strip()) for end in ends]
    strip.cells[entry] = typed[-1]
    if len(typed) > 1 or figure.both_signs:
        strip.other_ends[entry] = typed[0] if len(typed) > 1 else f"-{typed[0].lstrip('-')}"
    rest = line[: own[0].start] + " " + line[own[-1].end :]
    said = wording(rest, source.language)
    # In "as case 4" the figure is a name.
    is_reference = not figure.unit and not holds_figure(line, source.language)
    if strip.is_load and ((rivals and not is_aside) or said.has("min", "thousands") or is_reference):
        source.account.enter(strip.spot(entry), "doubt")
        question = text(
            "{place} holds “{typed}”. Which figure is the load?",
            place=source.place(strip.spot(entry)),
            typed=excerpt(line),
        )
        source.draft.note("question", question)
    elif said.unknown or not said.concepts <= _HARMLESS or is_aside:
        statement = source.state(line, [strip.spot(entry)], "remark" if strip.is_load else "text")
        statement.use(figure)


def _choose_names(table: LoadTable) -> None:
    """Where the load cases have numbers or nothing, the first column of words names them."""
    named = [strip for strip in table.strips if strip.name == "name" and not strip.label]
    for strip in named[1:] if _once(table) else ():
        strip.meaning = Meaning(case_field("comment"))
    if (
        (named and _has_words(named[0]))
        or table.has_parts
        or (not named and any(s.label for s in table.strips))
    ):
        return
    free = [
        strip for strip in table.strips if not strip.label and (not strip.meaning or strip.name == "comment")
    ]
    first_load = table.strips.index(table.loads[0]) if table.loads else 0
    worded = next((s for s in free if _has_words(s) and table.strips.index(s) < first_load), None)
    if worded and named and all(worded.cells):
        named[0].cells = [
            f"{code} {words}".strip() for code, words in zip(named[0].cells, worded.cells, strict=True)
        ]
        table.strips.remove(worded)
    elif not named and (worded or (free and table.strips.index(free[0]) == 0 and not free[0].heading)):
        (worded or free[0]).meaning = Meaning(case_field("name"))


def _once(table: LoadTable) -> bool:
    names = [strip.name for strip in table.loads]
    return len(names) == len(set(names))


def _has_words(strip: Strip) -> bool:
    return any(re.search(r"[^\W\d_]{4}|[\u3400-\u9fff]", cell) for cell in strip.cells[:100])


def _state_words(strip: Strip, source: Source) -> None:
    """Names, remarks and unknown columns, each different cell once."""
    if (
        strip.meaning
        and strip.meaning.field.type != "text"
        and not (strip.name == "kind" and strip.meaning.weak)
    ):
        return
    for entry in range(min(len(strip.cells), 200)) if strip.name in ("", "comment") else ():
        source.account.set_aside(strip.spot(entry))
    cells = strip.cells
    if len(cells) > limits.LISTED_CASES and strip.meaning:
        # "Step 17" says what "Step 1" does.
        cells = [cell.translate(_NO_DIGITS) for cell in cells]
    firsts = dict(zip(reversed(cells), range(len(cells) - 1, -1, -1), strict=True))
    if strip.meaning is None and all(is_plain(cell) for cell in firsts if cell):
        largest = max(firsts, key=lambda cell: Figure(0, 0, cell).magnitude)
        firsts = {largest: firsts[largest]}
    limits.LOOSE_CELLS.enforce(len(firsts), source.name)
    firsts = {cell: entry for cell, entry in firsts.items() if not is_blank(strip.cells[entry])}
    for entry in sorted(firsts.values()):
        cell, spot = strip.cells[entry], strip.spot(entry)
        if strip.name in ("name", "number", "kind"):
            source.state(cell, [spot], "case name").use()
        elif strip.meaning is None and is_plain(cell.partition(" ")[0] or "x"):
            source.state(cell, [spot], "column", label=strip.heading)
        else:
            source.narrate(cell, [spot], "remark")
