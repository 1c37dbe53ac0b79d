"""Fits `inquiries/data/doubt_weights.csv` to the sentences in `tools/doubt_sentences/`, one file a language.

A line is `1 ` and a sentence that puts the loads in doubt, or `0 ` and one that does not. The sentences are
model-written and model-labelled. Run it with `make doubt-weights` after changing them or the word lists.
"""

import sys
from collections import Counter
from pathlib import Path

import numpy as np
from scipy import optimize, sparse, special

from inquiries.doubts.suspicion import features, scale
from inquiries.notation.spelling import DATA

SENTENCES = Path(__file__).parent / "doubt_sentences"
PENALTY = 0.1
LEAST_SENTENCES = 2
# In hundredths. Smaller weights change no outcome, and would only slow the start.
LEAST_WEIGHT = 20
FOLDS = 5


def labelled() -> list[tuple[str, str, bool]]:
    lines = (
        (path.stem, line)
        for path in sorted(SENTENCES.glob("*.txt"))
        for line in path.read_text(encoding="utf-8").splitlines()
    )
    return [(line[2:], language, line[0] == "1") for language, line in lines]


def fit(matrix: sparse.csr_matrix, doubts: np.ndarray) -> np.ndarray:
    """Logistic regression. The last weight is the constant."""

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        odds = matrix @ weights[:-1] + weights[-1]
        errors = special.expit(odds) - doubts
        total = np.logaddexp(0, odds).sum() - odds @ doubts + PENALTY / 2 * weights[:-1] @ weights[:-1]
        return total, np.append(matrix.T @ errors + PENALTY * weights[:-1], errors.sum())

    return np.asarray(optimize.minimize(loss, np.zeros(matrix.shape[1] + 1), jac=True, method="L-BFGS-B").x)


def main() -> None:
    sentences = labelled()
    found = [features(words, language) for words, language, _ in sentences]
    counts = Counter(feature for each in found for feature in each)
    columns = {name: n for n, name in enumerate(sorted(f for f in counts if counts[f] >= LEAST_SENTENCES))}
    cells = [
        (scale(len(each)), row, columns[f]) for row, each in enumerate(found) for f in each & columns.keys()
    ]
    values, rows, positions = zip(*sorted(cells, key=lambda cell: cell[1:]), strict=True)
    matrix = sparse.csr_matrix((values, (rows, positions)), shape=(len(found), len(columns)))
    doubts = np.array([doubt for *_, doubt in sentences], dtype=float)
    *weights, constant = np.rint(100 * fit(matrix, doubts)).astype(int)
    kept = [
        f"{name},{weight}"
        for name, weight in zip(columns, weights, strict=True)
        if abs(weight) >= LEAST_WEIGHT
    ]
    (DATA / "doubt_weights.csv").write_text(
        "\n".join(["feature,weight", f",{constant}", *kept, ""]), encoding="utf-8"
    )
    print(f"{len(sentences)} sentences, {len(kept)} weights")
    if "--validate" in sys.argv:
        validate(matrix, doubts, np.array([language for _, language, _ in sentences]))


def validate(matrix: sparse.csr_matrix, doubts: np.ndarray, languages: np.ndarray) -> None:
    """What the model alone finds among sentences that it was not fitted to."""
    odds, folds = np.zeros(len(doubts)), np.arange(len(doubts)) * 7919 % len(doubts) % FOLDS
    for fold in range(FOLDS):
        weights = fit(matrix[folds != fold], doubts[folds != fold])
        odds[folds == fold] = matrix[folds == fold] @ weights[:-1] + weights[-1]
    for language in dict.fromkeys(languages):
        true, false = (odds[(languages == language) & (doubts == label)] for label in (1, 0))
        shares = (
            f"{bound:+}: {(true > bound).mean():.0%} / {(false > bound).mean():.1%}"
            for bound in (-1, 0, 1, 2)
        )
        print(language, "doubts found / needless, above", "  ".join(shares))


if __name__ == "__main__":
    main()
