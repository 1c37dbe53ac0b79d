"""Fits `doubt_weights.csv` and `doubt_network.npz` in `inquiries/data/` to `tools/doubt_sentences/`.

There is one file a language. A line is `1 ` and a sentence that puts the loads in doubt, or `0 ` and one that
does not. The sentences are model-written and model-labelled. Run `make doubt-weights` after changing them or
the word lists.
"""

import sys
from itertools import compress
from pathlib import Path

import numpy as np
from scipy import sparse

from inquiries.doubts.suspicion import combined, features
from inquiries.notation.spelling import DATA
from tools.doubt_weights import meaning, words

_TOOLS = Path(__file__).parents[1]
# Neighbouring lines are often about one machine, so they are held back in blocks.
_BLOCK, _BLOCKS = 100, 5


def labelled() -> list[tuple[str, str, bool]]:
    lines = (
        (path.stem, line)
        for path in sorted((_TOOLS / "doubt_sentences").glob("*.txt"))
        for line in path.read_text(encoding="utf-8").splitlines()
    )
    return [(line[2:], language, line[0] == "1") for language, line in lines]


def validate(
    matrix: sparse.csr_matrix, vectors: list[np.ndarray], doubts: np.ndarray, languages: np.ndarray
) -> None:
    """Prints what the models find in a fifth of the sentences, when fitted to the rest."""
    held = np.arange(len(doubts)) // _BLOCK % _BLOCKS == 0
    by_words = words.odds(words.fit(matrix[~held], doubts[~held]), matrix[held])
    network = meaning.fit(list(compress(vectors, ~held)), doubts[~held])
    both = np.array(list(map(combined, by_words, meaning.odds(network, list(compress(vectors, held))))))
    print("doubts found / harmless sentences questioned, above log odds of -2, -1, 0 and 1")
    for language in ("", *dict.fromkeys(languages)):
        for name, odds in (("words", by_words), ("both", both)):
            chosen = np.char.startswith(languages[held], language)
            true, false = (odds[chosen & (doubts[held] == label)] for label in (1, 0))
            shares = (
                f"{(true > bound).mean():5.0%} /{(false > bound).mean():6.1%}" for bound in range(-2, 2)
            )
            print(f"{language or 'all':4}{name:6}", *shares)


def main() -> None:
    sentences, languages, labels = zip(*labelled(), strict=True)
    doubts = np.array(labels, dtype=float)
    matrix, names = words.feature_matrix(list(map(features, sentences, languages)))
    vectors = meaning.vectors_of(list(sentences), _TOOLS.parent / "build" / "doubt-vectors.sqlite")
    words.save(words.fit(matrix, doubts), names, DATA / "doubt_weights.csv")
    meaning.save(meaning.fit(vectors, doubts), DATA / "doubt_network.npz")
    print(f"{len(sentences)} sentences, {sum(labels)} of them doubts")
    if "--validate" in sys.argv:
        validate(matrix, vectors, doubts, np.array(languages))


if __name__ == "__main__":
    main()
