"""A small network that tells a reservation by what the language model makes of a sentence."""

from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

import numpy as np

from inquiries.language_model.encoder import Vectors, encoder_in
from inquiries.notation.spelling import DATA


@cache
def _network() -> dict[str, Vectors]:
    with np.load(DATA / "doubt_network.npz") as stored:
        return {name: stored[name].astype(np.float32) for name in stored}


def activations(network: Mapping[str, Vectors], vectors: Vectors) -> tuple[Vectors, ...]:
    """Signs in each piece, their greatest and mean over the sentence, what they come to, and the log odds."""
    signs = np.maximum(vectors @ network["signs"] + network["signs_bias"], 0)
    pooled = np.concatenate([signs.max(1), signs.mean(1)], axis=1)
    findings = np.maximum(pooled @ network["findings"] + network["findings_bias"], 0)
    return signs, pooled, findings, findings @ network["odds"] + network["odds_bias"]


@lru_cache(maxsize=8192)
def by_meaning(words: str, folder: Path) -> float:
    encoder = encoder_in(folder)
    return float(activations(_network(), encoder.vectors([encoder.pieces(words)]))[-1][0])
