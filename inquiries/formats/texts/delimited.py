"""CSV and TSV."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from inquiries import limits
from inquiries.document import Block, Passage
from inquiries.errors import BadInput
from inquiries.formats.content import Content, Tally
from inquiries.formats.tables import TableBuilder
from verification.model.text import text

_DECLARED = re.compile(r'\A\s*"?sep=(.)"?[,;\t]*(?=\n)', re.IGNORECASE)
_DELIMITERS = "\t;,|"
_SAMPLE_CHARACTERS = 20_000
_SAMPLE_ROWS = 200
# How Excel is told to keep the zeros of ="007".
_FORCED_TEXT = re.compile(r'="(.*)"')
_COMMENT = re.compile(r"^#.*", re.MULTILINE)
# In a sentence a space follows a comma, and in a number digits stand on both sides.
COMMA_BESIDE_A_WORD = re.compile(r"(?<!\d),(?=\S)|,(?=[^\s\d])")
_SEPARATING_COMMA = re.compile(rf"{COMMA_BESIDE_A_WORD.pattern}|^[-+\d.,eE]+,[-+\d.,eE]*$|,$")
_SIGN_OF_PROSE = re.compile(r"=|: |\d,\d+ [^\W\d]")


def _delimiter(content: str) -> str:
    sample = _COMMENT.sub("", content[:_SAMPLE_CHARACTERS])
    return max(_DELIMITERS, key=lambda candidate: _fit(sample, candidate))


def share_delimited(content: str) -> float:
    """How many of the first lines are cut by the likeliest separator, as a fraction."""
    if _DECLARED.match(content):
        return 1
    delimiter = _delimiter(content)
    lines = [line for line in _COMMENT.sub("", content[:_SAMPLE_CHARACTERS]).split("\n") if line.strip()]
    if not lines or (delimiter == "|" and any(line.lstrip().startswith(("|", "--", "+-")) for line in lines)):
        return 0
    commas, alike = Counter(
        0 if _SIGN_OF_PROSE.search(line) else line.count(", ") for line in lines
    ).most_common(1)[0]
    if delimiter != "," or (commas > 1 and alike > max(1, 0.8 * len(lines))):
        return sum(delimiter in line for line in lines) / len(lines)
    return sum(bool(_SEPARATING_COMMA.search(line)) for line in lines) / len(lines)


def read_delimited(content: str, tally: Tally) -> Content:
    content = content.replace("\x00", "")
    if declared := _DECLARED.match(content):
        delimiter, content = declared[1], content[declared.end() :]
    else:
        delimiter = _delimiter(content)
    # A spreadsheet may export a million rows of bare separators.
    last_line_end = content.find("\n", len(content.rstrip(f"{delimiter} \n")))
    content = content[:last_line_end] if last_line_end >= 0 else content
    # Without quotation marks each line is a row, and a long file is refused before it is parsed.
    (limits.MAIL_LINES if '"' in content else limits.ROWS).enforce(content.count("\n") + 1)
    builder = TableBuilder("", tally)
    lines: list[int] = []
    widths: list[int] = []
    comments: list[int] = []
    reader = csv.reader(io.StringIO(content), delimiter=delimiter, skipinitialspace=delimiter != " ")
    has_forced_text, line = '="' in content, 1
    try:
        for cells in reader:
            row = list(map(str.strip, cells))
            if reader.line_num > line:
                _refuse_swallowed_rows(row, delimiter, line)
            if has_forced_text:
                row = [forced[1] if (forced := _FORCED_TEXT.fullmatch(cell)) else cell for cell in row]
            if row and row[0].startswith("#") and reader.line_num == line:
                comments.append(len(lines))
            builder.put_row(len(lines), row)
            lines.append(line)
            widths.append(len(cells))
            line = reader.line_num + 1
    except csv.Error as error:
        if "field limit" in str(error):
            limits.CELL_CHARACTERS.enforce(csv.field_size_limit(), f"line {line}")
        raise BadInput(
            text("this is not valid CSV ({problem})", problem=str(error)), f"line {line}"
        ) from None
    table = builder.table
    table.delimiter = delimiter
    table.lines, table.widths = lines[: len(table.rows)], widths[: len(table.rows)]
    remarks = _taken_comments(comments, content, builder) if comments else []
    first = next((line for line, row in zip(lines, table.rows, strict=False) if row), 0)
    blocks: list[Block] = [passage for line, passage in remarks if line < first]
    return Content("delimited", [*blocks, table, *(passage for line, passage in remarks if line >= first)])


def _taken_comments(candidates: list[int], content: str, builder: TableBuilder) -> list[tuple[int, Passage]]:
    """A line that begins with # leaves its row empty, unless it is a row like the others: `#,Case,Fz`."""
    table, typed = builder.table, content.split("\n")
    excluded = set(candidates)
    usual = Counter(width for row, width in enumerate(table.widths) if row not in excluded and width > 1)
    width = max(usual, key=usual.__getitem__, default=0)
    found = []
    for row in candidates:
        cells, line = table.rows[row], typed[table.lines[row] - 1]
        is_prose = (
            table.delimiter == "," and line.count(", ") == line.count(",") and len(cells[0].split()) > 3
        )
        if table.widths[row] == width and len(cells) > 1 and not is_prose:
            continue
        if not re.match(r"#\d|#$", cells[0]):
            builder.tally.add(limits.PASSAGES)
            words = line.strip(f"{table.delimiter} ").strip('"').lstrip("# ")
            found += [(table.lines[row], Passage(words, f"line {table.lines[row]}"))] if words else []
            table.rows[row] = []
    return found


def _refuse_swallowed_rows(row: list[str], delimiter: str, line: int) -> None:
    """A quotation mark that is never closed makes one cell of the rows that follow."""
    figures = re.compile(rf"{re.escape(delimiter)} ?-?\d[\d.,]*(?:{re.escape(delimiter)}|$)")
    if any(figures.search(later) for cell in row for later in cell.split("\n")[1:]):
        raise BadInput(text("a quotation mark is not closed, so the next rows would be lost"), f"line {line}")


def _fit(sample: str, delimiter: str) -> tuple[int, int]:
    """How well a separator cuts: the words it sets apart, then how many rows it makes equally wide.

    Words go first, since decimal commas cut numbers evenly too.
    """
    try:
        rows = list(islice(csv.reader(io.StringIO(sample), delimiter=delimiter), _SAMPLE_ROWS))
    except csv.Error:
        return 0, 0
    rows = [row for row in rows if len(row) > 1]
    others = re.compile("[\t;]")
    cut_cleanly = sum(not others.search(cell) and any(map(str.isalpha, cell)) for row in rows for cell in row)
    return cut_cleanly, max(Counter(map(len, rows)).values(), default=0)
