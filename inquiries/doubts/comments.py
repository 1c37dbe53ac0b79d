"""Prose outside the document: the comments of a YAML or JSON inquiry, and the name of any other file."""

import re

from inquiries.assembly.draft import Draft, does_it_matter
from inquiries.doubts.cues import Circumstances, cue_question
from inquiries.doubts.suspicion import suspicion
from inquiries.finding.source import SENTENCE_END
from inquiries.finding.statement import Statement
from inquiries.notation.spelling import excerpt, mentions
from inquiries.vocabulary.conventions import gives_figure, sign_convention
from inquiries.vocabulary.lexicon import main_language
from verification.model.text import Text, text

# Names are terse and often describe a content, so it takes more than in a sentence.
_WORDS_OF_A_REMARK = 6
_IN_A_NAME = 1.0


def comments_of(draft: Draft) -> list[Statement]:
    comments = draft.keyed_comments()
    language = main_language(comments) if comments else "en"
    return [
        Statement(sentence, [], "", language, role="remark" if is_on_a_case else "text")
        for comment, is_on_a_case in comments.items()
        for sentence in SENTENCE_END.split(" ".join(comment.split()))
    ]


def comment_question(comment: Statement, circumstances: Circumstances) -> Text | None:
    """No load or requirement is read from a comment, so one that gives any must be asked about."""
    words = comment.words
    speaks_of_tension = mentions(words, "tension") and not sign_convention(words)
    if gives_figure(words) or mentions(words, "alarm") or speaks_of_tension:
        return does_it_matter(words)
    return cue_question(comment, circumstances)


def name_as_words(stem: str) -> Statement:
    words = " ".join(re.findall(r"[^\W_]+", stem))
    return Statement(words, [], "", main_language([words]), role="heading")


def name_question(name: Statement) -> Text | None:
    may_be_one = name.said.length >= _WORDS_OF_A_REMARK or name.said.affirms("pending")
    if not (may_be_one and suspicion(name) > _IN_A_NAME):
        return None
    return text("The file is named “{words}”. Are the loads final and complete?", words=excerpt(name.words))
