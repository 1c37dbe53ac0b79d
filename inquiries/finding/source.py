"""One sheet, letter or attachment while it is read: its load tables, answers and statements."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from inquiries import limits
from inquiries.account import Account, Spot, file_of, place_of
from inquiries.assembly.draft import Draft
from inquiries.document import Block, Mark, Part, Passage, Table
from inquiries.finding.load_table import LoadTable
from inquiries.finding.statement import Role, Statement
from inquiries.forms.wording import is_own_wording
from inquiries.notation.spelling import keyword, tidy
from inquiries.vocabulary.fields import fields
from inquiries.vocabulary.headings import Meaning, meaning_of, split_heading
from inquiries.vocabulary.labels import Label, find_label, spaced
from inquiries.vocabulary.lexicon import LABEL_ROWS, language_rows

# Where a sentence ends: not after an abbreviation, which the next word's small letter or figure gives away.
SENTENCE_END = re.compile(
    r"(?<=[^\s.][.!?])(?<![A-Z]\.)(?<!\b(?i:ca|no|nr|vs)\.)(?<!\b(?i:max|min|rev|res|dia)\.)"
    r"(?<!\b(?i:incl|inkl|excl|zzgl|mind)\.)(?<!(?i:approx)\.)\s+(?=[A-ZÀ-ÞŁŚŻ¿*(])|(?<=[。！？])"
)


@cache
def _foreign_labels() -> dict[str, Label]:
    return {
        keyword(phrase): Label(fields()[key])
        for rows in language_rows().values()
        for key in LABEL_ROWS
        for phrase in rows.get(key, ())
    }


def is_printed(words: str) -> bool:
    """A sentence of our own forms, or one of their labels with no answer beside it."""
    if is_own_wording(words):
        return True
    label = find_label(words, "inquiry") or find_label(words, "case")
    return label is not None and label.field.on_form and words in label.field.labels.values()


def _is_form_hint(statement: Statement) -> bool:
    """What a form prints to say how it is filled in: "e.g. corrosive media", "Please complete annex A"."""
    return any(
        term.start < 3 or term.concept == "fill_in" for term in statement.said.find("example", "fill_in")
    ) and not any(figure.is_load for figure in statement.figures)


@dataclass(frozen=True)
class Labelled:
    """A value under a label that is one of the questionnaire's."""

    label: Label
    typed: str
    statement: Statement


@dataclass(eq=False)
class Source:
    part: Part
    # Of a sheet; else empty.
    name: str
    language: str
    account: Account
    # Field keys by the keyword of a label that an engineer has explained; "" makes it context.
    taught: Mapping[str, str]
    draft: Draft = field(default_factory=Draft)
    tables: list[LoadTable] = field(default_factory=list)
    labelled: list[Labelled] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    hidden: bool = False
    # One inquiry of a list, and the rows that are its own.
    is_listed: bool = False
    rows: set[tuple[Block, int]] = field(default_factory=set)

    @property
    def age_of_loads(self) -> int:
        return min((table.age for table in self.tables), default=self.part.age)

    def place(self, spot: Spot) -> str:
        return ", ".join(filter(None, (file_of(self.part), place_of(spot))))

    def age(self, spot: Spot) -> int:
        return max(self.part.age, getattr(spot.block, "age", 0))

    def marks(self, spot: Spot) -> Mark:
        block = spot.block
        if isinstance(block, Table):
            return block.marks | block.cell_marks.get((spot.row, spot.column), Mark.NONE)
        return block.marks if isinstance(block, Passage) else Mark.NONE

    def state(self, words: str, spots: list[Spot], role: Role = "text", label: str = "") -> Statement:
        """`words` is the value where there is a label."""
        label = spaced(label).rstrip(": ") if label else ""
        words = f"{label}: {tidy(words)}" if label else tidy(words)
        last = spots[-1]
        statement = Statement(
            words, spots, self.place(last), self.language, label, role, self.marks(last), self.age(last)
        )
        ignored = self.taught.get(keyword(split_heading(label or words)[0])) == "" if self.taught else False
        if ignored or is_printed(words):
            statement.settle()
        elif _is_form_hint(statement):
            statement.settle(presumed=True)
        self.statements.append(statement)
        return statement

    def narrate(self, words: str, spots: list[Spot], role: Role = "text") -> None:
        """Running text, sentence by sentence."""
        previous = None
        for sentence in SENTENCE_END.split(tidy(words)):
            if sentence.strip():
                statement = self.state(sentence, spots, role)
                statement.previous, previous = previous, statement

    def set_aside(self, table: LoadTable, entries: Sequence[int]) -> None:
        """These load cases are not used after all, and nor are the remarks on them."""
        spots = {strip.spot(entry) for entry in entries[: limits.LISTED_CASES] for strip in table.strips}
        for spot in spots:
            self.account.set_aside(spot)
        for statement in self.statements:
            if spots.issuperset(statement.spots):
                statement.set_aside()

    def _taught(self, words: str) -> tuple[str, str] | None:
        if not self.taught:
            return None
        name, unit = split_heading(spaced(words))
        key = self.taught.get(keyword(name), self.taught.get(keyword(words)))
        return None if key is None else (key, unit)

    def label(self, words: str) -> Label | None:
        """The question about the inquiry as a whole that these words ask."""
        if taught := self._taught(words):
            known = fields().get(taught[0])
            return Label(known, taught[1]) if known and known.scope == "inquiry" else None
        return find_label(words, "inquiry") or (
            _foreign_labels().get(keyword(words)) if len(words) < 40 else None
        )

    def meaning(self, words: str, unit: str = "") -> Meaning | None:
        if taught := self._taught(words):
            known = fields().get(taught[0])
            return Meaning(known, taught[1] or unit) if known and known.scope == "case" else None
        return meaning_of(words, self.language, unit)
