"""The first layers of a BERT encoder, which give a vector for each piece of a sentence.

It is plain numpy on mapped files, as the usual libraries take seconds to start and a copy in each worker.
"""

import math
import unicodedata
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Vectors = NDArray[np.float32]

# Of the twelve. The last ones serve paraphrasing, and tell reservations no better.
LAYERS = 8
LONGEST_PIECE = 16
_HEADS = 12
_START, _END, _UNKNOWN = 0, 2, 3
_SCORE_OF_UNKNOWN = -100.0
_MOST_PIECES = 126


class Encoder:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._arrays = {path.stem: np.asarray(np.load(path, mmap_mode="r")) for path in folder.glob("*.npy")}

    def pieces(self, sentence: str) -> list[int]:
        words = unicodedata.normalize("NFKC", sentence).split()[:_MOST_PIECES]
        found = [piece for word in words for piece in self._pieces_of(f"▁{word[:_MOST_PIECES]}")]
        return [_START, *found[:_MOST_PIECES], _END]

    def _pieces_of(self, word: str) -> list[int]:
        """The likeliest way to cut it, as in SentencePiece's unigram model."""
        spellings, numbers, scores = (self._arrays[name] for name in ("spellings", "numbers", "scores"))
        best: list[tuple[float, list[int]]] = [(0.0, [])]
        for end in range(1, len(word) + 1):
            starts = range(max(0, end - LONGEST_PIECE), end)
            cuts = np.array([word[start:end] for start in starts], dtype=spellings.dtype)
            rows = spellings.searchsorted(cuts).clip(max=len(spellings) - 1)
            ways = [
                (best[start][0] + float(scores[row]), [*best[start][1], int(numbers[row])])
                for start, row, is_known in zip(starts, rows, spellings[rows] == cuts, strict=True)
                if is_known
            ]
            best.append(max(ways, default=(best[-1][0] + _SCORE_OF_UNKNOWN, [*best[-1][1], _UNKNOWN])))
        return best[-1][1]

    def vectors(self, sentences: list[list[int]]) -> Vectors:
        """By sentence and piece, for sentences of equally many pieces."""
        arrays, count, length = self._arrays, len(sentences), len(sentences[0])
        # Mapped anew, or its 380 MB would by and by count as the worker's memory.
        meanings = np.load(self._folder / "word_embeddings.npy", mmap_mode="r")
        states = meanings[np.array(sentences)] + arrays["position_embeddings"][:length]
        states = self._normed(states.reshape(count * length, -1) + arrays["token_type_embeddings"][0], "", 0)
        for layer in range(LAYERS):
            query, key, value = (
                self._dense(states, f"attention.self.{part}", layer)
                .reshape(count, length, _HEADS, -1)
                .swapaxes(1, 2)
                for part in ("query", "key", "value")
            )
            fits = query @ key.swapaxes(2, 3) / math.sqrt(query.shape[-1])
            attention = np.exp(fits - fits.max(-1, keepdims=True))
            heard = (attention / attention.sum(-1, keepdims=True) @ value).swapaxes(1, 2)
            heard = self._dense(heard.reshape(states.shape), "attention.output.dense", layer)
            states = self._normed(states + heard, "attention.output.", layer)
            inner = _gelu(self._dense(states, "intermediate.dense", layer))
            states = self._normed(states + self._dense(inner, "output.dense", layer), "output.", layer)
        return states.reshape(count, length, -1)

    def _dense(self, states: Vectors, name: str, layer: int) -> Vectors:
        weight, bias = self._arrays[f"{name}.weight"][layer], self._arrays[f"{name}.bias"][layer]
        return np.asarray(states @ weight.T + bias)

    def _normed(self, states: Vectors, prefix: str, layer: int) -> Vectors:
        weight, bias = (self._arrays[f"{prefix}LayerNorm.{part}"][layer] for part in ("weight", "bias"))
        centred = states - states.mean(-1, keepdims=True)
        return np.asarray(centred / np.sqrt((centred**2).mean(-1, keepdims=True) + 1e-12) * weight + bias)


def _gelu(values: Vectors) -> Vectors:
    """By Hendrycks and Gimpel's approximation, as numpy has no error function."""
    bent = np.tanh(math.sqrt(2 / math.pi) * values * (1 + 0.044715 * values * values))
    return np.asarray(0.5 * values * (1 + bent))


@cache
def encoder_in(folder: Path) -> Encoder:
    return Encoder(folder)
