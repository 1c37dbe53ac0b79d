"""Tables that give a load more than once, or only some of the loads: split and joined to whole load cases."""

from dataclasses import replace

from inquiries.finding.load_table import LoadTable, Strip, in_sequence
from inquiries.finding.source import Source
from inquiries.interpreting.cells import SAME_LOAD
from inquiries.interpreting.summands import unite_parts
from inquiries.notation.spelling import excerpt, folded
from inquiries.vocabulary.headings import Meaning, case_field, split_heading
from inquiries.vocabulary.lexicon import wording
from verification.model.text import text

_RESULTANTS = {"axial": ("fz",), "radial": ("radial_x", "radial_y"), "moment": ("moment_x", "moment_y")}
_COMPARED_ENTRIES = 50


def settle_guesses(table: LoadTable) -> None:
    """A plain name goes before a guess: beside a tilting moment, "Mt" is a torque."""
    plain = {strip.meaning.group for strip in table.loads if strip.meaning and not strip.meaning.weak}
    for strip in table.loads:
        assert strip.meaning
        if strip.meaning.weak and strip.meaning.group in plain:
            is_torque = wording(strip.heading).has("mt") and not table.strip_of("torque")
            strip.meaning = replace(strip.meaning, field=case_field("torque")) if is_torque else None


def _key(strip: Strip) -> tuple[str, str]:
    return strip.name, strip.meaning.axis if strip.meaning else ""


def _restates(strip: Strip, other: Strip) -> bool:
    """The same load in another unit."""
    entries = range(min(len(strip.cells), _COMPARED_ENTRIES))
    is_close = all(abs(strip.size(n) - other.size(n)) <= SAME_LOAD * other.size(n) for n in entries)
    return is_close and strip.figure(0).unit != other.figure(0).unit


def _qualifiers(strip: Strip, source: Source) -> frozenset[str]:
    assert strip.meaning
    return strip.meaning.qualifiers | wording(strip.group, source.language).concepts & {"min", "max"}


def _without_repeats(table: LoadTable, source: Source) -> list[Strip]:
    """Without second units, and with a min and a max column as one range."""
    kept: list[Strip] = []
    for strip in table.strips:
        earlier = [other for other in kept if strip.name and _key(other) == _key(strip) and not other.label]
        if earlier and strip.meaning and strip.meaning.field.is_numeric:
            if _restates(strip, earlier[-1]):
                continue
            own, theirs = _qualifiers(strip, source), _qualifiers(earlier[-1], source)
            if (
                own ^ theirs in ({"min", "max"}, {"min"})
                and strip.figure(0).unit == earlier[-1].figure(0).unit
            ):
                _make_range(earlier[-1], strip)
                continue
        kept.append(strip)
    return kept


def _make_range(strip: Strip, other: Strip) -> None:
    for entry, (cell, second) in enumerate(zip(strip.cells, other.cells, strict=True)):
        larger, smaller = (second, cell) if other.size(entry) > strip.size(entry) else (cell, second)
        strip.cells[entry] = larger or smaller
        if larger and smaller.strip("-"):
            strip.other_ends[entry] = smaller


def split_variants(table: LoadTable, source: Source) -> list[LoadTable]:
    """One table for each set of loads that stands side by side: static and dynamic, working and test."""
    table.strips = _without_repeats(table, source)
    unite_parts(table, source)
    loads = table.loads
    keys = [_key(strip) for strip in loads]
    if len(set(keys)) == len(keys):
        table.strips = _one_of_each(table.strips)
        return [table]
    sets = [[loads[n] for n in chosen] for chosen in in_sequence([s.meaning for s in loads if s.meaning])]
    if len(sets[-1]) == 1 < len(sets[0]):
        sets[-2:] = [sets[-2] + sets[-1]]
    variants = [variant for strips in sets for variant in _by_occurrence(strips, source)]
    titles = [_title(strips, variants, source) for strips in variants]
    if not any(titles) and len(sets) == 1:
        # Nothing tells them apart, which is a fault.
        return [table]
    qualifiers = {each for strip in loads for each in _qualifiers(strip, source)}
    if qualifiers & {"factored", "unfactored", "old", "current"}:
        headings = " / ".join(strip.heading for strip in loads if _key(strip) == max(keys, key=keys.count))
        source.draft.note(
            "question", text("A load is given twice: “{words}”. Which applies?", words=excerpt(headings))
        )
    return [
        _variant(table, strips, title, n, len(variants))
        for n, (strips, title) in enumerate(zip(variants, titles, strict=True))
    ]


def _one_of_each(strips: list[Strip]) -> list[Strip]:
    """A resultant goes before its components, and of two speeds or torques the larger counts."""
    names = {strip.name for strip in strips if not strip.label and all(strip.cells)}
    spare = {part for whole, parts in _RESULTANTS.items() if whole in names for part in parts}
    kept: list[Strip] = []
    for strip in strips:
        twin = next((other for other in kept if strip.name and _key(other) == _key(strip)), None)
        if twin and strip.meaning and strip.meaning.field.is_numeric and not strip.is_load:
            kept[kept.index(twin)] = max(twin, strip, key=lambda each: each.size(0))
        elif twin and not strip.is_load:
            kept.append(replace(strip, meaning=None))
        elif strip.name not in spare:
            kept.append(strip)
    return kept


def _by_occurrence(strips: list[Strip], source: Source) -> list[list[Strip]]:
    by_key: dict[tuple[str, str], list[Strip]] = {}
    for strip in strips:
        by_key.setdefault(_key(strip), []).append(strip)
    fullest = max(by_key.values(), key=len)

    def partner(own: list[Strip], n: int) -> Strip:
        wanted = _qualifiers(fullest[n], source)
        alike = [strip for strip in own if wanted and _qualifiers(strip, source) == wanted]
        if len(alike) == 1:
            return alike[0]
        return own[n] if len(own) == len(fullest) else max(own, key=lambda strip: strip.size(0))

    return [[partner(own, n) for own in by_key.values()] for n in range(len(fullest))]


def _title(strips: list[Strip], variants: list[list[Strip]], source: Source) -> str:
    """The words that only this variant's headings have."""
    others = [strip for variant in variants if variant is not strips for strip in variant]

    def words(strip: Strip) -> list[str]:
        return f"{strip.group} {split_heading(strip.heading)[0]}".replace(",", " ").split()

    shared = {folded(word) for strip in others for word in words(strip)}
    own = (word.strip("():") for strip in strips for word in words(strip) if folded(word) not in shared)
    return " ".join(dict.fromkeys(word for word in own if not word[:1].isdigit() or len(word) < 3))


def _variant(table: LoadTable, loads: list[Strip], title: str, number: int, count: int) -> LoadTable:
    others = []
    for key in dict.fromkeys(_key(strip) for strip in table.strips if not strip.is_load):
        alike = [strip for strip in table.strips if _key(strip) == key and not strip.is_load]
        is_shared = len(alike) != count or not key[0]
        # A share of time belongs to one load case only.
        if not (is_shared and number and key[0].endswith(("share", "duration"))):
            others += alike if is_shared else [alike[number]]
    variant = replace(table, strips=_one_of_each([*others, *loads]))
    names = [", ".join(filter(None, (name, title))) for name in variant.names]
    variant.strips = [strip for strip in variant.strips if strip.name != "name"]
    variant.strips.append(replace(loads[0], meaning=Meaning(case_field("name")), cells=names, other_ends={}))
    # A variant that is left empty in a row is no load case.
    return variant.select(
        [
            n
            for n in range(table.size)
            if any(s.cells[n].strip("-") for s in loads if _is_own(s, table, count))
        ]
    )


def _is_own(strip: Strip, table: LoadTable, count: int) -> bool:
    return sum(_key(other) == _key(strip) for other in table.loads) > 1 or count == 1


def joined(tables: list[LoadTable]) -> list[LoadTable]:
    """Forces and moments of the same load cases, which stand apart, as one table."""
    whole: list[LoadTable] = []
    for table in tables:
        partner = next((other for other in reversed(whole[-3:]) if _completes(table, other)), None)
        if partner is None or table.has_parts:
            whole.append(table)
            continue
        known = {strip.name for strip in partner.strips}
        partner.strips += [strip for strip in table.strips if strip.is_load or strip.name not in known]
        partner.claims += table.claims
    return whole


def _completes(table: LoadTable, other: LoadTable) -> bool:
    if table.size != other.size or table.age != other.age or not other.loads:
        return False
    own, theirs = ({_key(strip) for strip in each.loads} for each in (table, other))
    same_group = table.groups & other.groups
    has_resultant = any(name in same_group for name, _ in own | theirs)
    kinds = [wording(each.title).concepts & {"test", "extreme", "working"} for each in (table, other)]
    is_other_case = all(kinds) and kinds[0] != kinds[1]
    return not (own & theirs or has_resultant or is_other_case or (kinds[0] - {"working"} and not kinds[1]))
