"""Pictures, scans and attachments that yield no text, where loads may stand in them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from inquiries.account import Account, Spot, file_of
from inquiries.document import Part, Passage, Table, Unread
from inquiries.doubts.subject import is_about_loads, names_loads
from inquiries.doubts.suspicion import suspicion
from inquiries.finding.statement import Statement
from inquiries.notation.spelling import excerpt
from inquiries.vocabulary.headings import LOAD_NAMES
from inquiries.vocabulary.lexicon import wording
from verification.model.text import Note, Text, text

_MAY_HOLD_TEXT = re.compile(r"(?i)\.(?:xls[xmb]?|ods|csv|docx?|pptx?|pdf|zip|7z|rar|eml|msg)$")
_PHOTO = re.compile(r"(?i)\.(?:png|jpe?g|gif|bmp|heic)$")
# So many characters may stand between "see" and "the photo".
_POINTING = 30
_SUSPECT = -1.5


def unread_of(account: Account) -> list[tuple[Part, Unread]]:
    return [
        (part, block) for part in account.document.parts for block in part.blocks if isinstance(block, Unread)
    ]


def _is_announced(part: Part, block: Unread) -> bool:
    """A picture after a colon, in place of what the sentence would go on to say."""
    before = part.blocks[: part.blocks.index(block)][-1:]
    if block.kind != "picture" or not before or not isinstance(before[0], Passage):
        return False
    said = wording(before[0].words.splitlines()[-1])
    is_drawing = said.has("drawing", "axis", "positive") and not said.has("load", "figures", "case")
    return said.words.endswith((":", "：")) and not is_drawing


def unread_notes(account: Account) -> Iterator[Note]:
    for part, block in unread_of(account):
        name = part.path[-1] if part.path else ""
        said = wording(name.rpartition(".")[0].replace("_", " "))
        is_named = said.has("load", "figures", "correction", *LOAD_NAMES)
        is_paper = block.kind == "scan" and not _PHOTO.search(name)
        is_paper = is_paper or (block.kind == "file" and bool(_MAY_HOLD_TEXT.search(name)))
        is_harmless = said.has("picture", "legal", "commercial", "drawing") and not said.has("scan")
        is_doubt = block.kind in ("control", "conflict") or (
            block.kind != "logo" and not block.place and is_named
        )
        is_doubt = is_doubt or (is_paper and not is_harmless) or _is_announced(part, block)
        account.enter(Spot(block), "doubt" if is_doubt else "context")
        place = excerpt(", ".join(filter(None, (file_of(part), block.place))))
        if is_doubt:
            question = text("{place}: {cause}. Does it change the inquiry?", place=place, cause=block.cause)
            yield Note(kind="question", text=question)
        elif block.kind != "logo":
            assumed = text("{place}: {cause}. It is taken to hold no loads.", place=place, cause=block.cause)
            yield Note(kind="assumption", text=assumed)


@dataclass(frozen=True)
class Enclosures:
    """What a sentence may refer to. Found once, as every sentence of the file is compared with it."""

    parts: Sequence[Part]
    has_pictures: bool
    # The ids of the passages that a picture follows.
    before_a_picture: frozenset[int]

    @classmethod
    def of(cls, account: Account) -> "Enclosures":
        parts = account.document.parts
        before = (
            id(first)
            for part in parts
            for first, second in pairwise(part.blocks)
            if isinstance(first, Passage) and isinstance(second, Unread) and second.kind == "picture"
        )
        return cls(parts, any(block.kind != "logo" for _, block in unread_of(account)), frozenset(before))


def _leans_on_a_picture(statement: Statement, enclosures: Enclosures) -> bool:
    """It names a screenshot, or sounds like a reservation and names or precedes a picture."""
    said, block = statement.said, statement.spots[0].block
    if said.has("capture"):
        return True
    is_beside = said.has("picture") or id(block) in enclosures.before_a_picture
    return is_beside and suspicion(statement) > _SUSPECT


def _points_beyond_its_file(statement: Statement, with_loads: list[Part]) -> bool:
    """The one file with loads speaks of figures that are enclosed, or on a tab that it lacks."""
    said = statement.said
    if not (said.has("attachment", "tab") and said.has("figures", "load", "case") and len(with_loads) == 1):
        return False
    (part,) = with_loads
    sheets = sum(isinstance(block, Table) for block in part.blocks)
    is_beyond = (said.has("attachment") and part.path) or (said.has("tab") and sheets == 1)
    return bool(is_beyond) and any(statement.spots[0].block is block for block in part.blocks)


def _goes_on_in_an_attachment(statement: Statement) -> bool:
    """As "The other two are enclosed", straight after a load case."""
    previous, said = statement.previous, statement.said
    follows_loads = previous is not None and bool(previous.figures) and names_loads(previous)
    return follows_loads and said.has("attachment") and not said.has("commercial", "drawing", "picture")


def reference_question(statement: Statement, enclosures: Enclosures, with_loads: list[Part]) -> Text | None:
    """For a sentence that refers to a picture or an attachment for loads that we do not have."""
    said, parts, has_pictures = statement.said, enclosures.parts, enclosures.has_pictures
    names_a_case = said.has("extreme", "test", "stationary", "case", "wind") and statement.role != "margin"
    is_harmless = said.has("commercial") or (said.has("drawing") and not said.has("capture"))
    is_captured = has_pictures and not is_harmless and _leans_on_a_picture(statement, enclosures)
    names_a_case = names_a_case or (len(parts) == 1 and _goes_on_in_an_attachment(statement))
    if statement.role == "case name" or not (names_a_case or is_captured or is_about_loads(statement)):
        return None
    if (
        said.has("positive", "negative", "axis", "outer_diameter", "bolt_circle", "commercial")
        and not names_a_case
    ):
        return None
    attached = [part for part in with_loads if part.path]
    is_in_picture = any(
        abs(picture.start - term.end) < _POINTING
        for picture in said.find("picture")
        for term in said.find("see")
    )
    # The loads may have been read from the very drawing.
    is_in_picture = is_in_picture and (has_pictures or not any(part.kind == "pdf" for part in attached))
    is_alone = len(parts) == 1 and (parts[0].kind == "mail" or said.has("load"))
    is_missing = (
        said.has("attachment") and not attached and (names_a_case or (is_alone and not said.has("picture")))
    )
    is_missing = is_missing or _points_beyond_its_file(statement, with_loads)
    if not (is_in_picture or is_missing or is_captured):
        return None
    return text(
        "The inquiry says “{words}”, and that could not be read or is not there. Which loads does it give?",
        words=excerpt(statement.words),
    )
