"""How much a sentence sounds like a reservation about the loads, where no listed word gives it away.

A linear model weighs its words, word pairs and concepts, and `meaning` what the language model makes of
it. `tools/doubt_weights/` fits both to model-labelled sentences. They only ever add a question.
"""

import math
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import combinations, pairwise

from inquiries.finding.statement import Statement
from inquiries.language_model import model_folder
from inquiries.notation.figures import figures_in
from inquiries.notation.spelling import DATA
from inquiries.notation.units import find_unit
from inquiries.vocabulary.lexicon import folded_words, wording

_STEM = 5
_UNTELLING = {"plain", "x", "y", "z", "axial_letter", "radial_letter", "moment_letter", "range", "from"}
_MOST_PAIRED = 14
# What the two models count together.
_WORDS_COUNT, _MEANING_COUNTS = 0.4, 0.6
# The words alone are less sure. With this much off, they raise as few needless questions as both together.
_LESS_BY_WORDS_ALONE = 1.0
# Below this the words alone decide, which saves the language model's time on greetings and prices.
_PLAINLY_HARMLESS = -6.5
# Of one inquiry, which then takes about ten seconds.
_MOST_WEIGHED = 500
WORDS_OF_A_SENTENCE = 3
_WORDS_OF_PROSE = 8


def features(words: str, language: str) -> set[str]:
    """Concepts carry what is learnt in one language over to the others."""
    tokens = [re.sub(r"\d+", "0", token) for token in folded_words(words)]
    concepts = wording(words, language).concepts - _UNTELLING
    units = (find_unit(figure.unit) if figure.unit else None for figure in figures_in(words))
    concepts |= {f"figure_{unit.dimension if unit else 'bare'}" for unit in units}
    found = {*tokens, *(f"{token[:_STEM]}-" for token in tokens if len(token) >= _STEM)}
    found |= {f"{first[:_STEM]} {second[:_STEM]}" for first, second in pairwise(["^", *tokens, "$"])}
    found |= {f"-{token[-_STEM:]}" for token in tokens if len(token) > 2 * _STEM}
    found |= {f"<{concept}>" for concept in concepts}
    return found | {
        f"<{first}+{second}>" for first, second in combinations(sorted(concepts)[:_MOST_PAIRED], 2)
    }


def scale(count: int) -> float:
    """What each of so many features counts, so that a long sentence is not suspect for its length."""
    return 1 / math.sqrt(count + 10)


@cache
def _weights() -> dict[str, int]:
    lines = (DATA / "doubt_weights.csv").read_text(encoding="utf-8").splitlines()[1:]
    return {feature: int(weight) for feature, _, weight in (line.rpartition(",") for line in lines)}


@lru_cache(maxsize=8192)
def _by_words(words: str, language: str) -> float:
    found, weights = features(words, language), _weights()
    return (weights[""] + scale(len(found)) * sum(weights.get(feature, 0) for feature in found)) / 100


def combined(by_words: float, by_meaning: float) -> float:
    """In hundredths, so that the last digits of a machine's arithmetic hardly ever decide."""
    return round(_WORDS_COUNT * by_words + _MEANING_COUNTS * by_meaning, 2)


def weigh(statements: Iterable[Statement]) -> bool:
    """Lets the language model weigh the most suspect sentences. False if it had to leave prose out."""
    # A few words that were used are a label with its value.
    sentences = (it for it in statements if it.said.length >= WORDS_OF_A_SENTENCE + 2 * (it.fate == "used"))
    suspect = [each for each in sentences if suspicion(each) > _PLAINLY_HARMLESS]
    suspect.sort(key=suspicion, reverse=True)
    most = _MOST_WEIGHED if suspect and model_folder().is_dir() else 0
    for each in suspect[:most]:
        # Here, as numpy takes longer to load than most files to read.
        from inquiries.doubts.meaning import by_meaning

        each.odds = combined(_by_words(each.words, each.language), by_meaning(each.words, model_folder()))
    return all(each.said.length < _WORDS_OF_PROSE for each in suspect[most:])


def suspicion(statement: Statement) -> float:
    """The log of the odds; by its words alone if it has not been weighed."""
    if statement.odds is None:
        return _by_words(statement.words, statement.language) - _LESS_BY_WORDS_ALONE
    return statement.odds
