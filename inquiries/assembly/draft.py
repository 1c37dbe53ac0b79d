"""What a reader found in a file: answers matched to fields, but still as typed."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from inquiries.errors import BadInput
from inquiries.notation.spelling import excerpt, keyword, keywords
from inquiries.notation.units import find_unit
from inquiries.vocabulary.fields import Field, Language, fields
from inquiries.vocabulary.labels import Label
from verification.model.text import Note, NoteKind, Text, text


@dataclass(frozen=True, slots=True)
class Answer:
    field: Field
    typed: str
    place: str
    # The unit that stands in the label or beside the value.
    unit: str = ""
    # Found in a customer's own document, where a second answer need not be a contradiction; and whether it
    # stood under one of our labels there, which goes before what was read from a sentence.
    inferred: bool = False
    labelled: bool = False
    # The customer's words, where `typed` is what was made of them.
    words: str = ""


@dataclass(frozen=True)
class Column:
    """One field of every load case. A cell is None where the case leaves the key out."""

    field: Field
    cells: Sequence[str | None]
    place: Callable[[int], str]
    unit: str = ""


@dataclass
class CaseTable:
    columns: list[Column]
    size: int
    place: Callable[[int], str]
    # The loads at radii of a case, by its row.
    loads: dict[int, list[list[Answer]]] = field(default_factory=dict)
    spectrum: bool = False
    # In YAML and JSON a load that is left out is zero, and needs no remark.
    keyed: bool = False


@dataclass(frozen=True)
class Doubtful:
    """Loads that may or may not be meant, with what to say if the bearing holds them and if not."""

    table: CaseTable
    question: Text
    assumption: Text


def is_blank(typed: str) -> bool:
    """Nothing, a dash, a line to write on, or "n/a"."""
    if typed[:1].isdigit():
        return False
    if typed[:1] == "_" and find_unit(typed.lstrip("_ ")):
        return True
    return not typed.strip(" -–—_.?/~…") or (typed[0] != "#" and keyword(typed) in keywords("no_answer"))


def does_it_matter(sentence: str) -> Text:
    words = excerpt(sentence)
    return text("The inquiry says “{words}”, which is not in the calculation. Does it matter?", words=words)


@dataclass
class Draft:
    answers: list[Answer] = field(default_factory=list)
    tables: list[CaseTable] = field(default_factory=list)
    details: dict[str, str] = field(default_factory=dict)
    faults: list[BadInput] = field(default_factory=list)
    questions: list[Text] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)
    languages: Counter[Language | None] = field(default_factory=Counter)

    doubtful: list[Doubtful] = field(default_factory=list)
    # Words that may name the machine.
    descriptions: list[str] = field(default_factory=list)
    # A correction or a newer revision was taken.
    revised: bool = False
    rolling: bool = False
    # How many mails back the loads were sent.
    age: int = 0
    # The file's first words name a crane or the like.
    has_boom: bool = False
    # From YAML or JSON, where an unknown key is a typing error.
    keyed: bool = False

    def absorb(self, other: "Draft") -> None:
        self.keyed |= other.keyed
        self.doubtful += other.doubtful
        self.answers += other.answers
        self.tables += other.tables
        self.details |= other.details
        self.faults += other.faults
        self.questions += other.questions
        self.notes += other.notes
        self.remarks += other.remarks
        self.languages += other.languages

    def fault(self, place: str, cause: Text) -> None:
        self.faults.append(BadInput(cause, place))

    def note(self, kind: NoteKind, sentence: Text) -> None:
        self.notes.append(Note(kind=kind, text=sentence))

    def saw(self, label: Label, place: str) -> None:
        """Take what a label says beyond naming its field."""
        self.languages[label.language] += 1
        if label.convention:
            self.answers.append(Answer(fields()["notation.axial_positive"], label.convention, place))

    def answer(self, label: Label, typed: str, place: str, unit: str = "") -> None:
        self.saw(label, place)
        self.answers.append(Answer(label.field, typed, place, unit or label.unit))

    def typed(self, key: str) -> Iterator[str]:
        return (answer.typed for answer in self.answers if answer.field.key == key and answer.typed)

    @property
    def language(self) -> Language:
        return "de" if self.languages["de"] > self.languages["en"] else "en"

    def keyed_comments(self) -> dict[str, bool]:
        """The comments in YAML or JSON, each with whether it is on a load case."""
        columns = (column for table in self.tables if table.keyed for column in table.columns)
        on_cases = (cell for each in columns if each.field.name == "comment" for cell in each.cells if cell)
        general = self.typed("order.comments") if self.keyed else ()
        return dict.fromkeys(general, False) | dict.fromkeys(on_cases, True)

    def ask_about(self, sentence: str) -> None:
        self.note("question", does_it_matter(sentence))
