"""A question for each statement that may change, withdraw, qualify or add to what was used."""

from collections.abc import Iterator
from itertools import islice

from inquiries import limits
from inquiries.assembly.draft import Draft, does_it_matter
from inquiries.assembly.readings import Reading
from inquiries.doubts.comments import comment_question, comments_of, name_as_words, name_question
from inquiries.doubts.cues import Circumstances, cue_question, is_more_than_it_looks
from inquiries.doubts.larger import figure_question
from inquiries.doubts.mismatches import mismatch_question
from inquiries.doubts.parts import weights_doubt
from inquiries.doubts.suspicion import weigh
from inquiries.doubts.taken import Taken
from inquiries.doubts.unread import Enclosures, reference_question
from inquiries.finding.statement import Statement
from inquiries.interpreting.dossiers import Dossier
from inquiries.interpreting.requirements import is_letterhead
from verification.model.inquiry import Inquiry
from verification.model.text import Note, text


def _circumstances(draft: Draft, reading: Reading) -> Circumstances:
    suspended = isinstance(reading, Inquiry) and reading.conditions.mounting == "suspended"
    rolling = draft.rolling or (isinstance(reading, Inquiry) and reading.product == "rolling bearing")
    return Circumstances(rolling, draft.revised, suspended, draft.age)


def _weighed(statements: list[Statement]) -> list[Note]:
    said = text("Prose was searched for reservations by its words alone, without the language model.")
    return [] if weigh(statements) else [Note(kind="assumption", text=said)]


def comment_doubts(draft: Draft, reading: Reading) -> list[Note]:
    comments, circumstances = comments_of(draft), _circumstances(draft, reading)
    notes = _weighed(comments)
    asked = filter(None, (comment_question(comment, circumstances) for comment in comments))
    return notes + [Note(kind="question", text=question) for question in islice(asked, limits.LISTED_FAULTS)]


def doubts_of(dossier: Dossier, reading: Reading, enclosures: Enclosures, stem: str) -> Iterator[Note]:
    """`stem` is the file's name."""
    draft, name = dossier.draft, name_as_words(stem)
    statements = [each for each in dossier.statements if each.may_raise_doubt]
    yield from _weighed([*statements, name]) + comment_doubts(draft, reading)
    if question := name_question(name):
        yield Note(kind="question", text=question)
    has_boom = draft.has_boom or any(each.said.has("radius", "structure") for each in statements)
    taken = Taken.of(reading, has_boom=has_boom) if isinstance(reading, Inquiry) else None
    if taken and taken.bears_all and (question := weights_doubt(statements, taken)):
        yield Note(kind="question", text=question)
    circumstances = _circumstances(draft, reading)
    with_loads = [source.part for source in dossier.sources if source.tables or source.part.keyed]
    for above, statement in zip([None, *statements], statements, strict=False):
        if statement.settled or is_letterhead(statement):
            question = does_it_matter(statement.words) if is_more_than_it_looks(statement) else None
        else:
            question = (
                cue_question(statement, circumstances)
                or (taken and mismatch_question(statement, above, taken))
                or (taken and figure_question(statement, taken))
                or reference_question(statement, enclosures, with_loads)
            )
        if question:
            statement.fate = "doubt"
            yield Note(kind="question", text=question)
