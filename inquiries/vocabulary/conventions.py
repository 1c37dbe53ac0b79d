"""What running text in a questionnaire says: a sign convention, a unit, or something to look into."""

import re

from inquiries.notation.spelling import folded, words
from inquiries.notation.units import find_unit
from inquiries.vocabulary.lexicon import wording

_CLAUSE_END = re.compile(r"[,;.，；。]|\b(?:and|und)\b|\((?=[^)]*(?:posit|negat))")
_PLUS = re.compile(r"\+ ?(?:f?z\b|=|\))|= ?\+")
_MINUS = re.compile(r"(?:^|[ (])[-−] ?(?:f?z\b|=|\))|= ?[-−]")
_DIRECTIONS = {"resting": "compression", "hanging": "tension", "down": "down", "up": "up"}
_OPPOSITES = {"compression": "tension", "tension": "compression", "down": "up", "up": "down"}
_NEGATIONS = {"not", "nicht", "no", "kein", "keine", "unless"}
_OTHER_LOADS = ("fx", "fy", "mx", "my", "mz", "x", "y", "moment", "radial", "radius")
_EMPTY_IS_ZERO = re.compile(
    r"\b(?:empty|blanks?|leere?)\b[\w ]{0,30}?"
    r"(?:=|\b(?:is|are|means?|as|sind|ist|bedeute[nt]|als)\b) ?(?:zero|0|null)\b"
)
_FACTORED = re.compile(r"\(?is\)? included in (?:the )?loads(?: above)?\.?")
_NOT_FACTORED = re.compile(r"\(?is not\)? included in (?:the )?loads(?: above)?\.?")
_UNIT_AFTER_IN = re.compile(
    r"\b(?:loads|forces|moments|values|lasten|kräfte|momente|werte)\b[\w ]{0,15}? in (.+)"
)
_FIGURE = re.compile(r"(?<![\w.,-])[-−]?\d[\d.,]{0,30} ?([^\W\d_]{1,8}(?:[-·][a-z]{1,4})?|° ?[CF])(?![\w-])")
_WEIGHTY = ("force", "moment", "speed", "length", "temperature", "revolutions", "hours")
# Units that are also everyday words or initials.
_EVERYDAY = {"in", "to", "a", "y", "u", "c", "f", "k", "te", "um"}


def sign_convention(sentence: str, language: str = "en") -> str | None:
    """What a positive axial load means: "compression", "tension", "down" or "up"."""
    found = set()
    for clause in _CLAUSE_END.split(folded(sentence)):
        said = wording(clause, language)
        directions = [name for concept, name in _DIRECTIONS.items() if said.has(concept)]
        if directions[:1] in (["compression"], ["tension"]) and directions[1:] in (["down"], ["up"]):
            # "Positive downwards, pressing on the ring"
            del directions[1:]
        negative = said.has("negative") or bool(_MINUS.search(clause))
        is_axis = said.has("z") and not said.has("load")
        positive = said.has("positive") or bool(_PLUS.search(clause)) or (is_axis and not negative)
        if not directions or not (positive or negative) or said.has(*_OTHER_LOADS):
            continue
        if len(directions) > 1 or positive == negative or said.has("negation"):
            return None
        found.add(directions[0] if positive else _OPPOSITES[directions[0]])
    found -= {"down"} if "compression" in found else set()
    return found.pop() if len(found) == 1 else None


def stated_answers(sentence: str, language: str = "en") -> dict[str, str]:
    """The answers that a sentence gives, by the key of their field."""
    plain = folded(sentence)
    answers = {}
    if convention := sign_convention(sentence, language):
        answers["notation.axial_positive"] = convention
    if _EMPTY_IS_ZERO.search(plain) and not _NEGATIONS & set(words(plain)):
        answers["notation.empty_is_zero"] = "yes"
    if _FACTORED.fullmatch(plain) or _NOT_FACTORED.fullmatch(plain):
        answers["requirements.loads_factored"] = "yes" if _FACTORED.fullmatch(plain) else "no"
    if stated := _UNIT_AFTER_IN.search(plain):
        spellings = re.split(r"[,;/]|\b(?:and|und|bzw)\b|\w+ in ", stated[1])
        for dimension in ("force", "moment"):
            units = {
                spelling.strip(" .()") for spelling in spellings if find_unit(spelling.strip(), dimension)
            }
            if len(units) == 1:
                answers[f"notation.{dimension}_unit"] = units.pop()
    return answers


def gives_figure(sentence: str) -> bool:
    """Whether a text holds a number with the unit of a load or a requirement."""
    units = {found[1] for found in _FIGURE.finditer(sentence) if found[1].casefold() not in _EVERYDAY}
    return any(find_unit(unit, dimension) for unit in units for dimension in _WEIGHTY)
