"""A document searched part by part: load tables first, then labelled answers, then statements."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from inquiries.account import Account, Spot
from inquiries.document import Block, FormField, Mark, Part, Passage, Table
from inquiries.finding.form_fields import read_form
from inquiries.finding.grids.columns import tables_in_columns
from inquiries.finding.grids.page import Page
from inquiries.finding.grids.pairs import read_pairs
from inquiries.finding.grids.rows import tables_in_rows
from inquiries.finding.grids.vectors import vector_tables
from inquiries.finding.passages import read_passage
from inquiries.finding.sentence_loads import tables_in_sentences
from inquiries.finding.source import Source
from inquiries.vocabulary.headings import LOAD_NAMES
from inquiries.vocabulary.lexicon import main_language


def sources_of(account: Account, taught: Mapping[str, str]) -> Iterator[Source]:
    for part in account.document.parts:
        language = part.language[:2].lower() if part.language[:2].lower() == "de" else ""
        language = language or main_language(_texts(part))
        for name, blocks in _by_sheet(part):
            source = Source(part, name, language, account, taught, blocks=blocks)
            source.draft.remarks += part.remarks
            _search(source)
            yield source


def _texts(part: Part) -> Iterator[str]:
    for block in part.blocks:
        if isinstance(block, Passage):
            yield block.words
        elif isinstance(block, Table):
            yield from (
                cell for cells in block.rows[:150] for cell in cells if cell and not cell[0].isdigit()
            )


def _by_sheet(part: Part) -> list[tuple[str, list[Block]]]:
    """Each sheet of a workbook may be an inquiry or a revision of its own."""
    sheets: list[tuple[str, list[Block]]] = [("", [])]
    for block in part.blocks:
        if isinstance(block, Table) and part.kind == "workbook":
            sheets.append((block.name, []))
        sheets[-1][1].append(block)
    return sheets[1:] if len(sheets) > 1 and not sheets[0][1] else sheets


def _search(source: Source) -> None:
    blocks = source.blocks
    form = [block for block in blocks if isinstance(block, FormField)]
    title = ""
    for block in blocks:
        if isinstance(block, Table):
            source.hidden |= bool(source.name and block.marks & Mark.HIDDEN)
            _search_table(Page(block, source), title)
        elif isinstance(block, Passage):
            cell = Spot(block.anchor[0], *block.anchor[1]) if block.anchor else None
            is_on_loads = (
                cell is not None and source.account.fate(cell.block, cell.row, cell.column) == "used"
            )
            read_passage(block, source, is_on_loads=is_on_loads)
        title = block.words if isinstance(block, Passage) and len(block.words) < 80 else ""
    if form:
        read_form(form, source)
    _join_answers(source)
    source.tables += tables_in_sentences(source)
    _mark_replies(source)
    if source.tables:
        # A sheet or an attachment may be called "draft" or "do not use".
        for name in filter(None, (source.name, *(name.rpartition(".")[0] for name in source.part.path[-1:]))):
            source.state(name.replace("_", " "), [source.tables[0].strips[0].heading_spot], "case name")


def _join_answers(source: Source) -> None:
    """Under "What is the axial load?", a bare "34 kN" is that load."""
    for n, (question, answer) in enumerate(pairwise(source.statements), 1):
        if not (question.words.endswith(("?", "？")) and not question.figures and answer.figures):
            continue
        names = list(question.said.find(*LOAD_NAMES, "load"))
        is_bare = not (answer.label or answer.said.has(*LOAD_NAMES)) and answer.figures[0].is_load
        if is_bare and question.said.has(*LOAD_NAMES) and len(names) <= 2 and not answer.figures[0].start:
            name = question.words[names[0].start : names[-1].end]
            source.statements[n] = replace(answer, words=f"{name}: {answer.words}", label=name)
            question.settle()


def _mark_replies(source: Source) -> None:
    """What is written straight under a quoted load, between the quoted lines, is a remark on it."""
    quoted = {statement for table in source.tables if table.age for statement, _ in table.claims}
    for above, statement in pairwise(source.statements):
        if above in quoted and statement.age < above.age and statement.role == "text":
            statement.role = "remark"


def _search_table(page: Page, title: str) -> None:
    found = [*vector_tables(page), *tables_in_rows(page), *tables_in_columns(page)]
    page.source.tables += [table if table.title else replace(table, title=title) for table in found]
    read_pairs(page)
