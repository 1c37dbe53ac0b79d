"""What a heading or label in a customer's own words means for a load case: by its unit and its head word."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from inquiries.notation.figures import figures_in, unit_at
from inquiries.notation.units import find_unit
from inquiries.vocabulary.conventions import sign_convention
from inquiries.vocabulary.fields import LOAD_GROUPS, Field, fields
from inquiries.vocabulary.labels import LONGEST_LABEL, find_label, spaced
from inquiries.vocabulary.lexicon import Wording, wording

# Concepts that name one of the three loads on a bearing.
LOAD_NAMES = ("axial", "radial", "moment", "tilting", "mt", "fx", "fy", "fz", "mx", "my")
# Concepts that tell two columns of one load apart.
QUALIFIERS = frozenset(
    {"min", "max", "working", "test", "extreme", "stationary", "factored", "unfactored", "old", "current"}
)
_OF_SOMETHING_ELSE = ("other_load", "bolt", "motor", "pinion", "inertia", "rating")
_BRACKETED = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_UNIT_START = re.compile(r"(?<![A-Za-z\d^])[^\s_/,:;]")
# In "A N F R A G E", F R is no symbol.
_LETTER_SPACED = re.compile(r"(?:\b[^\W\d] ){5}")
_GROUP_OF = {name: group for group, names in LOAD_GROUPS.items() for name in names}
_BARE_AXIS = {"x", "y", "z", "axis", "plain", "max", "min"}
_OWN_AXIS = {"fz": "z", "radial_x": "x", "radial_y": "y", "moment_x": "x", "moment_y": "y"}


@dataclass(frozen=True)
class Meaning:
    field: Field
    unit: str = ""
    # "x", "y" or "z" for a component; `by_symbol` if only that says which way it acts.
    axis: str = ""
    by_symbol: bool = False
    # A guess that any plainer name goes before: "Load", "Weight on the ring", "Mt".
    weak: bool = False
    convention: str | None = None
    qualifiers: frozenset[str] = frozenset()

    @property
    def group(self) -> str:
        """The resultant that it is part of, or else the field's name."""
        return _GROUP_OF.get(self.field.name, self.field.name)

    @property
    def is_load(self) -> bool:
        return self.field.is_load and self.field.scope == "case"


def case_field(name: str) -> Field:
    return fields()[f"case.{name}"]


def split_heading(heading: str) -> tuple[str, str]:
    """The words and the unit, wherever it stands: "Fa, kN", "轴向力/kN", "Thrust (kips, max.)"."""
    for aside in reversed(list(_BRACKETED.finditer(heading))):
        inner = re.sub(r"^(?=1,?000s? ?(?:lb|ft|in))", "×", aside[1].strip().removeprefix("in "))
        for part in (inner, *re.split(r"[,;] ?", inner)):
            if part and part not in ("Mt", "M", "A", "a") and find_unit(part):
                rest = inner.replace(part, "", 1).strip(" ,;")
                kept = f" ({rest}) " if rest else " "
                return f"{heading[: aside.start()]}{kept}{heading[aside.end() :]}".strip(), part
    plain = heading.replace("_", " ")
    for start in _UNIT_START.finditer(plain):
        before = plain[: start.start()]
        unit, end = unit_at(plain, start.start() + (start[0] in "(["))
        is_last = not plain[end:].strip(" .:*)]")
        # A letter alone is a symbol, unless a slash, a comma or "in" sets it off.
        is_set_off = re.search(r"(?:[/,_]| in| en| w) ?$", heading[: start.start()]) or unit.islower()
        is_clear = (len(unit) > 1 and unit.lower() not in ("mt", "to", "te", "in")) or (
            is_last and is_set_off
        )
        if (
            unit
            and before.strip()
            and not before.rstrip()[-1].isdigit()
            and is_clear
            and (is_last or not find_unit(unit, "length"))
        ):
            return (
                f"{re.sub(r'(?:[/,( []+| in | en | w )$', '', before)} {plain[end:].strip(')]')}".strip(),
                unit,
            )
    return heading, ""


def _component(said: frozenset[str], kind: str) -> str:
    named = [axis for axis in "xyz" if f"{kind}{axis}" in said]
    is_load = said & {"load", "moment", "tilting", "axial", "radial"} or said <= _BARE_AXIS
    named = named or [axis for axis in "xyz" if axis in said and is_load]
    return named[0] if len(named) == 1 else ""


def _force(said: frozenset[str], has_unit: bool) -> Meaning | None:
    axis = _component(said, "f")
    is_force = has_unit or "load" in said
    axial = (
        "axial" in said
        or (has_unit and "fax" in said)
        or (
            bool(said & {"vertical", "down"})
            and is_force
            and not said & {"radial", "horizontal", "fx", "fy", "fz"}
        )
    )
    radial = "radial" in said or ("horizontal" in said and is_force and "axial" not in said)
    if "tooth" in said and is_force and "radial" not in said:
        return Meaning(case_field("tooth_force"))
    if axial != radial:
        if axial:
            return Meaning(case_field("fz" if axis else "axial"), axis=axis)
        return Meaning(case_field("radial_y" if axis == "y" else "radial_x" if axis else "radial"), axis=axis)
    if axial:
        return None
    if axis and (f"f{axis}" in said or is_force):
        return Meaning(
            case_field({"x": "radial_x", "y": "radial_y", "z": "fz"}[axis]), axis=axis, by_symbol=True
        )
    if "resultant" in said and has_unit and not said & {"moment", "tilting"}:
        return Meaning(case_field("radial"), weak=True)
    return None


def _moment(said: frozenset[str], has_unit: bool) -> Meaning | None:
    axis = _component(said, "m")
    is_moment = has_unit or "moment" in said
    if "tilting" in said:
        name = "moment_y" if axis == "y" else "moment_x" if axis else "moment"
        return Meaning(case_field(name), axis=axis)
    if "torque" in said or (is_moment and {"vertical", "axis"} <= said):
        return Meaning(case_field("torque"), axis=axis)
    if axis and (f"m{axis}" in said or is_moment):
        name = {"x": "moment_x", "y": "moment_y", "z": "torque"}[axis]
        return Meaning(case_field(name), axis=axis, by_symbol=True)
    if has_unit and "slewing" in said and not said & {"moment", "bearing", "slewing_ring", "load"}:
        return Meaning(case_field("torque"))
    if "moment" in said:
        return Meaning(case_field("moment"))
    if has_unit and "payload" in said:
        return Meaning(case_field("moment"), weak=True)
    return Meaning(case_field("moment"), weak=True) if "mt" in said else None


def _guess(said: Wording, concepts: frozenset[str], unit: str) -> Meaning | None:
    """A letter or a general word, which only its unit makes a load."""
    is_letter = said.length == 1 or (said.length == 2 and said.has("max", "min", "resultant"))
    if find_unit(unit, "moment") and (is_letter or "load" in concepts) and not find_unit(unit, "force"):
        return Meaning(case_field("moment"), weak="moment_letter" not in concepts)
    if not find_unit(unit, "force") or concepts & {"payload", "structure"}:
        return None
    if (is_letter and "radial_letter" in concepts) or {"wind", "load"} <= concepts:
        return Meaning(case_field("radial"), weak=True)
    if (is_letter and "axial_letter" in concepts) or concepts & {"load", "weight"}:
        return Meaning(case_field("axial"), weak=True)
    return None


def _head(said: Wording) -> frozenset[str]:
    """The concepts before an aside such as "incl. boom", unless only the aside names a load."""
    asides = [term.start for term in said.find("included", "negation") if term.start]
    asides += [found.start() for found in _BRACKETED.finditer(said.words) if found.start()]
    head = said.between(0, min(asides, default=len(said.words)))
    named = head & {*LOAD_NAMES, "torque", "mz", "tooth", "vertical", "horizontal"}
    symbols = said.concepts & {"fx", "fy", "fz", "mx", "my", "mz", "x", "y", "z", "tilting"}
    return head | symbols if named else said.concepts


def load_meaning(words: str, unit: str, language: str) -> Meaning | None:
    """The load, torque or tooth force that these words name, given their unit if there is one."""
    said = wording(words, language)
    is_force, is_moment = bool(find_unit(unit, "force")), bool(find_unit(unit, "moment"))
    if (unit and not (is_force or is_moment)) or _LETTER_SPACED.search(words):
        return None
    concepts = _head(said)
    if concepts.intersection(_OF_SOMETHING_ELSE) and not ("rating" in concepts and "required" in concepts):
        first = next(said.find(*LOAD_NAMES, "torque", "vertical", "horizontal", "load"), None)
        other = next(said.find(*_OF_SOMETHING_ELSE))
        if first is None or other.concept in ("rating", "inertia") or 0 <= first.start - other.end < 14:
            return None
        if (
            first.concept in ("torque", "load")
            or (first.concept == "moment" and "tilting" not in concepts)
            or other.start == first.start
        ):
            return None
    force, moment = _force(concepts, is_force), _moment(concepts, is_moment)
    # A load in the other kind of unit is kept, so that the fault can name it.
    found = (moment or force) if is_moment and not (is_force and force) else (force or moment)
    if not unit and (len(said.unknown) > 1 or said.has("speed", "axis", "radius", "factor", "precision")):
        return None
    if found is None and unit:
        found = _guess(said, concepts, unit)
    if found is None:
        return None
    is_compound = any(term.end - term.start > len("momenten") for term in said.find("moment"))
    if found.group == "moment" and is_compound and not concepts & {"tilting", "mx", "my"}:
        found = replace(found, weak=True)
    convention = "up" if said.has("up_positive") else sign_convention(words, language)
    if convention is None and found.group == "axial" and said.affirms("hanging") and not said.has("resting"):
        convention = "tension"
    if found.field.name == "torque" and "max" in concepts and "mz" in concepts:
        found = replace(found, field=case_field("max_torque"))
    return replace(found, unit=unit, convention=convention, qualifiers=said.concepts & QUALIFIERS)


def _other_meaning(words: str, unit: str, language: str) -> Meaning | None:
    said = wording(words, language)
    name = ""
    if find_unit(unit, "speed") or (not unit and said.has("speed") and not said.has("wind", "share")):
        name = "" if said.has("motor", "pinion") else "max_speed" if said.has("max") else "speed"
    elif said.has("share") or unit == "%" or (not unit and said.has("duration") and said.has("working")):
        about_load = said.has("load", "payload", "slope", "factor", "test") and not said.has("duration")
        name = "" if about_load else "rotation_share" if said.has("speed") else "time_share"
    elif find_unit(unit, "hours") and said.has("duration", "working") and not said.has("life"):
        name = "duration"
    elif not unit and said.length <= 4:
        concept = next((each for each in ("remark", "case", "description", "number") if said.has(each)), "")
        name = {"remark": "comment", "case": "name", "description": "comment", "number": "number"}.get(
            concept, ""
        )
    return Meaning(case_field(name), unit, qualifiers=said.concepts & QUALIFIERS) if name else None


@lru_cache(maxsize=8192)
def meaning_of(heading: str, language: str, unit: str = "") -> Meaning | None:
    """`unit` is one that stands apart from the heading."""
    if not heading or len(heading) > 2 * LONGEST_LABEL:
        return None
    words, own_unit = split_heading(spaced(heading))
    if not (own_unit or unit) and any(figure.is_load for figure in figures_in(words)):
        return None
    unit = own_unit or unit
    found = load_meaning(words, unit, language)
    label = find_label(heading, "case")
    other = find_label(heading, "inquiry") if label is None and found and found.is_load else None
    # "F ax [kN]" is no fax number.
    if other and not (other.field.section == "contact" and find_unit(unit, "force")):
        return None
    if label is None or (found and found.is_load and (found.weak or not label.field.is_numeric)):
        return found or _other_meaning(words, unit, language)
    if found and found.field is label.field:
        return replace(found, convention=label.convention or found.convention)
    if label.field.is_load and unit and not (find_unit(unit, "force") or find_unit(unit, "moment")):
        return None
    if label.field.is_load and found and found.is_load:
        return found
    unit = label.unit if find_unit(label.unit) or (label.field.is_load and not unit) else unit
    axis = _OWN_AXIS.get(label.field.name, "")
    return Meaning(label.field, unit, axis, bool(axis), convention=label.convention)
