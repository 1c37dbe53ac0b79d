"""Logistic regression on a sentence's words, word pairs and concepts."""

from collections import Counter
from pathlib import Path

import numpy as np
from scipy import optimize, sparse, special

from inquiries.doubts.suspicion import scale

PENALTY = 0.1
LEAST_SENTENCES = 2
# In hundredths. Smaller weights hardly change an outcome, and would slow the start.
LEAST_WEIGHT = 30


def feature_matrix(found: list[set[str]]) -> tuple[sparse.csr_matrix, list[str]]:
    """A row for each sentence, and the features that name the columns."""
    counts = Counter(feature for each in found for feature in each)
    columns = {name: n for n, name in enumerate(sorted(f for f in counts if counts[f] >= LEAST_SENTENCES))}
    cells = sorted(
        (row, columns[f], scale(len(each))) for row, each in enumerate(found) for f in each if f in columns
    )
    rows, positions, values = zip(*cells, strict=True)
    return sparse.csr_matrix((values, (rows, positions)), shape=(len(found), len(columns))), list(columns)


def fit(matrix: sparse.csr_matrix, doubts: np.ndarray) -> np.ndarray:
    """In whole hundredths. The last weight is the constant."""

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        odds = matrix @ weights[:-1] + weights[-1]
        errors = special.expit(odds) - doubts
        total = np.logaddexp(0, odds).sum() - odds @ doubts + PENALTY / 2 * weights[:-1] @ weights[:-1]
        return total, np.append(matrix.T @ errors + PENALTY * weights[:-1], errors.sum())

    best = optimize.minimize(loss, np.zeros(matrix.shape[1] + 1), jac=True, method="L-BFGS-B").x
    weights = np.rint(100 * best).astype(int)
    return np.where(abs(weights) >= LEAST_WEIGHT, weights, 0)


def odds(weights: np.ndarray, matrix: sparse.csr_matrix) -> np.ndarray:
    return np.asarray((matrix @ weights[:-1] + weights[-1]) / 100)


def save(weights: np.ndarray, names: list[str], path: Path) -> None:
    kept = [f"{name},{weight}" for name, weight in zip(names, weights[:-1], strict=True) if weight]
    path.write_text("\n".join(["feature,weight", f",{weights[-1]}", *kept, ""]), encoding="utf-8")
