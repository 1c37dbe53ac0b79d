"""A load that a table gives more than once because it gives its parts, which are no load cases."""

from collections.abc import Iterable
from dataclasses import replace

from inquiries.finding.load_table import LoadTable, Strip
from inquiries.finding.source import Source
from inquiries.interpreting.cells import SAME_LOAD
from inquiries.limits import LISTED_CASES
from inquiries.notation.spelling import excerpt
from inquiries.vocabulary.headings import QUALIFIERS, case_field
from inquiries.vocabulary.lexicon import wording
from verification.model.text import Text, text

# "Vertical plane" has the concept of a ring on edge.
_AT_RIGHT_ANGLES = ({"horizontal", "vertical"}, {"horizontal", "on_edge"}, {"lengthwise", "crosswise"})
_CAUSES = ("dead_load", "structure", "payload", "wind")


def do_they_act_together(names: Iterable[str]) -> Text:
    return text(
        "“{words}” were each checked alone. Do they act together, and what are the loads then?",
        words=excerpt(" / ".join(names)),
    )


def unite_parts(table: LoadTable, source: Source) -> None:
    _as_components(table, source)
    if table.size > LISTED_CASES:
        return
    for name in ("axial", "radial", "moment"):
        _keep_the_sum([strip for strip in table.loads if strip.name == name], table, source)
    _without_mere_directions(table, source)


def _as_components(table: LoadTable, source: Source) -> None:
    """A load in each of two directions is one load, not two load cases."""
    for name in ("radial", "moment"):
        twice = [strip for strip in table.loads if strip.name == name]
        said = [wording(f"{strip.group} {strip.heading}", source.language).concepts for strip in twice]
        if len(twice) == 2 and any(len(each & (said[0] ^ said[1])) == 2 for each in _AT_RIGHT_ANGLES):
            for strip, axis in zip(twice, "xy", strict=True):
                assert strip.meaning
                strip.meaning = replace(strip.meaning, field=case_field(f"{name}_{axis}"), axis=axis)


def _drop(strip: Strip, table: LoadTable, source: Source) -> None:
    table.strips.remove(strip)
    for entry in range(table.size):
        source.account.set_aside(strip.spot(entry))


def _keep_the_sum(strips: list[Strip], table: LoadTable, source: Source) -> None:
    """Of "boom", "hook load" and "total", the total. Without one, it is a question."""
    if len(strips) < 2:
        return
    said = {strip: wording(strip.heading, source.language) for strip in strips}
    causes = [
        it
        for it in strips
        if said[it].has(*_CAUSES) and not said[it].has("included", "negation", *QUALIFIERS)
    ]
    entries = range(table.size)
    for whole in strips if len(strips) > 2 else ():
        parts = [strip for strip in strips if strip is not whole]
        gaps = ((abs(sum(part.size(n) for part in parts) - whole.size(n)), whole.size(n)) for n in entries)
        if (causes or said[whole].has("total")) and all(gap <= SAME_LOAD * size for gap, size in gaps):
            for part in parts:
                _drop(part, table, source)
            return
    has_one_set = any(sum(each.name == strip.name for each in table.loads) == 1 for strip in table.loads)
    if len(causes) > 1 and has_one_set and not any(each.has("total") for each in said.values()):
        source.draft.note("question", do_they_act_together(strip.heading for strip in strips))


def _without_mere_directions(table: LoadTable, source: Source) -> None:
    """Beside one axial load and one moment, a "vertical force" is what the axial load was made from."""
    axial = {strip: wording(strip.heading, source.language) for strip in table.loads if strip.name == "axial"}
    named = [strip for strip, said in axial.items() if said.has("axial")]
    if len(named) == 1 == sum(strip.name == "moment" for strip in table.loads):
        for strip, said in axial.items():
            is_less = all(strip.size(n) <= named[0].size(n) for n in range(table.size))
            if said.has("vertical") and not said.has("axial", *QUALIFIERS) and is_less:
                _drop(strip, table, source)
                for entry in range(table.size):
                    source.state(strip.figure(entry).typed, [strip.spot(entry)], label=strip.heading)
