"""A sentence, or a label with its value: the unit in which everything outside the load tables is read."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from inquiries.account import Spot
from inquiries.document import Mark
from inquiries.document import Role as PassageRole
from inquiries.notation.figures import Figure, figures_in
from inquiries.vocabulary.headings import split_heading
from inquiries.vocabulary.lexicon import Wording, wording
from verification.model.inquiry import Fate

# Beside the roles of a passage, those in a load table. A "column" is a figure under an unknown heading.
Role = PassageRole | Literal["remark", "load heading", "case name", "column"]

_CLAUSE_END = re.compile(r"[;,](?!\d)|[，；、|]| [-–—] ")
_SAYS_NOTHING = frozenset({"plain", "max", "min", "approx", "preferred", "range", "required", "negation"})


@dataclass(eq=False)
class Statement:
    words: str
    spots: list[Spot]
    place: str
    language: str
    # The start of `words`, where it is a label with a value.
    label: str = ""
    role: Role = "text"
    marks: Mark = Mark.NONE
    age: int = 0
    # The sentence before it in its paragraph.
    previous: "Statement | None" = None
    fate: Fate = "context"
    # Its words have been answered in full, so they raise no doubt.
    settled: bool = False
    # It was settled by its looks alone, as a form's hint or a detail that is only printed.
    presumed: bool = False
    # Where its figures start that are in the calculation, or are known not to belong there.
    explained: set[int] = field(default_factory=set)
    # The log of the odds that it is a reservation, once the language model has weighed it.
    odds: float | None = None

    @cached_property
    def said(self) -> Wording:
        return wording(self.words, self.language)

    @cached_property
    def figures(self) -> tuple[Figure, ...]:
        """A bare number takes the unit in the label: "Bore [mm]: 50"."""
        unit = split_heading(self.label)[1] if self.label else ""
        found = [
            figure for figure in figures_in(self.words) if figure.start >= len(self.label) or figure.is_load
        ]
        return tuple(figure if figure.unit else replace(figure, unit=unit) for figure in found)

    @property
    def counts(self) -> bool:
        """Whether answers may be taken from it."""
        return not self.marks & (Mark.STRUCK | Mark.HIDDEN) and self.role != "envelope"

    @property
    def may_raise_doubt(self) -> bool:
        is_open = self.presumed or not self.settled
        return is_open and not self.marks & Mark.STRUCK and self.role != "envelope"

    def settle(self, *, presumed: bool = False) -> None:
        self.settled, self.presumed = True, presumed
        self.explained = {figure.start for figure in self.figures}

    def set_aside(self) -> None:
        """It belongs to something that was withdrawn."""
        self.marks |= Mark.STRUCK
        self.fate = "context"

    def open_figures(self) -> list[Figure]:
        return [figure for figure in self.figures if figure.start not in self.explained]

    def use(self, figure: Figure | None = None) -> None:
        if figure:
            self.explained.add(figure.start)
        if self.fate == "context":
            self.fate = "used"

    def clause(self, position: int) -> tuple[int, int]:
        ends = [found.start() for found in _CLAUSE_END.finditer(self.words)]
        return (
            max((end + 1 for end in ends if end < position), default=0),
            min((end for end in ends if end >= position), default=len(self.words)),
        )

    def before(self, figure: Figure) -> tuple[int, int]:
        """The words that lead up to a figure: its clause, or the one before if its own names nothing."""
        earliest = max((other.end for other in self.figures if other.end <= figure.start), default=0)
        start = max(earliest, self.clause(figure.start)[0])
        is_free = start > earliest and (not earliest or self.clause(start - 1)[0] > earliest)
        if is_free and self.said.between(start, figure.start) <= _SAYS_NOTHING:
            start = max(earliest, self.clause(start - 1)[0])
        return start, figure.start

    def after(self, figure: Figure) -> tuple[int, int]:
        latest = min(
            (other.start for other in self.figures if other.start >= figure.end), default=len(self.words)
        )
        return figure.end, min(latest, self.clause(figure.end)[1])

    def around(self, figure: Figure) -> frozenset[str]:
        return self.said.between(self.before(figure)[0], self.after(figure)[1])

    @cached_property
    def label_concepts(self) -> frozenset[str]:
        return self.said.between(0, len(self.label))
