"""Settles what machine an inquiry is about, from its application and its other words."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from verification.loads.application_names import Mention
from verification.loads.applications import AND, ApplicationTables, application_tables, gives_way
from verification.model.catalogue import Tables
from verification.model.inquiry import AsTyped, Inquiry
from verification.model.text import Note, Text, text

# A heading is one of the first descriptions, short, and no sentence.
_HEADINGS, _HEADING_WORDS = 6, 14
_LONGEST_QUOTE = 160


class _Found(NamedTuple):
    mention: Mention
    words: str
    # Its place among the descriptions.
    rank: int
    in_heading: bool


def with_settled_application(inquiry: Inquiry, tables: Tables) -> Inquiry:
    """The inquiry with every machine and duty that it names as its application, and notes that say so."""
    known, typed = application_tables(tables), (inquiry.application or "").strip()
    own = [row["application"] for row in known.named(typed)]
    said = []
    if own and not known.is_plain(typed) and known.is_understood(typed):
        said.append(
            text("The application “{words}” is taken as: {kind}.", words=_quote(typed), kind=AND.join(own))
        )
    added = _further(inquiry, typed, own, known) if inquiry.descriptions else {}
    for words in dict.fromkeys(added.values()):
        said.append(_taken_from(words, [name for name in added if added[name] == words], bool(own)))
    if not said:
        return inquiry
    application = AND.join([typed, *added] if own else added)
    notes = (*inquiry.notes, *(Note(kind="assumption", text=sentence) for sentence in said))
    as_typed = _with_used(inquiry.as_typed, set(added.values()))
    return inquiry.model_copy(update={"application": application, "notes": notes, "as_typed": as_typed})


def _with_used(as_typed: AsTyped, descriptions: set[str]) -> AsTyped:
    """The words that named the machine are no longer mere context in the account."""
    used = [re.sub(r"\W", "", words)[: _LONGEST_QUOTE // 2] for words in descriptions]
    account = (
        entry.model_copy(update={"fate": "used"})
        if entry.fate == "context" and any(words in re.sub(r"\W", "", entry.words) for words in used)
        else entry
        for entry in as_typed.account
    )
    return as_typed.model_copy(update={"account": tuple(account)}) if used else as_typed


def _further(inquiry: Inquiry, typed: str, own: list[str], known: ApplicationTables) -> dict[str, str]:
    """The applications that only the descriptions name, each with the words that do."""
    if known.vocabulary.needs_every_word:
        return {}
    found = list(_found(inquiry, known))
    if not own and not _name_the_machine(found, typed, known):
        # Special rules hold for an unknown machine too, even if the inquiry has a factor of its own.
        raising = (it for it in found if it.mention.kind == "raising")
        found = [it for it in raising if known.rows_by_name[it.mention.application]["special_rules"]]
    found = [it for it in found if not _is_superfluous(it, found, own, known)]
    names = known.together([*own, *(it.mention.application for it in found)])
    added: dict[str, str] = {}
    for it in found:
        if it.mention.application in names and it.mention.application not in own:
            added.setdefault(it.mention.application, it.words)
    return added


def _found(inquiry: Inquiry, known: ApplicationTables) -> Iterator[_Found]:
    # A customer's name of one word may be a word for the machine as well.
    customer = re.compile(re.escape(inquiry.customer), re.I) if " " in inquiry.customer.strip() else None
    for rank, words in enumerate(inquiry.descriptions):
        heading = (
            rank < _HEADINGS and len(words.split()) <= _HEADING_WORDS and not words.endswith((".", "。"))
        )
        for mention in known.mentions(customer.sub(" ", words) if customer else words):
            light = mention.kind == "generic" and known.rows_by_name[mention.application]["light_duty"]
            prominent = mention.follows_product or (heading and not mention.is_label)
            if prominent or not (light or mention.kind in ("loose", "vague")):
                # A hook that is mentioned in passing does not rule out a grab.
                wider = mention.application.removesuffix(" (general cargo)")
                yield _Found(replace(mention, application=wider), words, rank, heading)
    bucket = (it for it in enumerate(inquiry.descriptions) if known.tells_of_large_bucket(it[1]))
    for rank, words in bucket:
        yield _Found(Mention("excavator above 1.5 m³", "bucket"), words, rank, False)


def _name_the_machine(found: list[_Found], typed: str, known: ApplicationTables) -> bool:
    """Beside an unknown application: the first heading, one that repeats it, or "a ring for our …"."""
    unknown = known.vocabulary.unknown_words(typed)
    if not unknown:
        return any(it.mention.kind != "raising" or it.in_heading for it in found)
    machines = [it for it in found if it.mention.kind == "machine"]
    return any(it.mention.follows_product for it in machines) or any(
        it.rank == 0 or unknown <= known.vocabulary.unknown_words(it.words)
        for it in machines
        if it.in_heading
    )


def _is_superfluous(it: _Found, found: list[_Found], own: list[str], known: ApplicationTables) -> bool:
    """A generic word where the machine has been named, or a bucket where there is no excavator."""
    name = it.mention.application
    if it.mention.kind == "bucket":
        machines = (other.mention.application for other in found if other.mention.kind != "bucket")
        return not any(map(known.has_bucket, (*own, *machines)))
    if it.mention.kind == "vague":
        others = (other.mention for other in found if other.mention.kind in ("machine", "loose", "generic"))
        return known.say_more((*own, *(other.application for other in others)), name)
    if it.mention.kind != "generic":
        return False
    specific = [other for other in found if other.mention.kind in ("machine", "loose")]
    earlier = [*own, *(other.mention.application for other in specific if other.rank < it.rank)]
    row = known.rows_by_name[name]
    prominent = [other.mention.application for other in specific if other.in_heading or row["special_rules"]]
    if any(gives_way(name, other) for other in (*earlier, *prominent)):
        return True
    if row["light_duty"]:
        return bool(own or specific)
    # A crane in a heading counts beside any other machine; in prose it may only serve that machine.
    settled = known.say_more(earlier, name)
    return settled and not it.in_heading and not row["special_rules"] and not it.mention.follows_product


def _taken_from(words: str, names: list[str], besides: bool) -> Text:
    quoted, kind = _quote(words), AND.join(names)
    if besides:
        return text("Because of “{words}”, this duty counts as well: {kind}.", words=quoted, kind=kind)
    return text("From “{words}”, the application is taken as: {kind}.", words=quoted, kind=kind)


def _quote(words: str) -> str:
    return words if len(words) <= _LONGEST_QUOTE else words[:_LONGEST_QUOTE] + "…"
