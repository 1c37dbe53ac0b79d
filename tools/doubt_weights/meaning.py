"""A small network on the language model's vectors, fitted by Adam (Kingma and Ba, 2015) with weight decay."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import groupby
from pathlib import Path

import numpy as np
from scipy import special

from inquiries.doubts.meaning import activations
from inquiries.language_model import model_folder
from inquiries.language_model.encoder import encoder_in

Network = dict[str, np.ndarray]

WIDTH, SIGNS, FINDINGS = 384, 256, 64
BATCH = 48
EPOCHS = 10
RATE, DECAY = 3e-3, 0.1
# The share of each vector that is blanked while fitting, so that no single trait is relied on.
DROPPED = 0.25


def _batches(lengths: Sequence[int], order: np.ndarray) -> Iterator[list[int]]:
    """The positions of sentences of one length."""
    for _, group in groupby(sorted(order.tolist(), key=lengths.__getitem__), lengths.__getitem__):
        alike = list(group)
        yield from (alike[start : start + BATCH] for start in range(0, len(alike), BATCH))


def vectors_of(sentences: list[str], cache: Path) -> list[np.ndarray]:
    """Kept in `cache`, as they take minutes to compute."""
    encoder = encoder_in(model_folder())
    cache.parent.mkdir(exist_ok=True)
    with closing(sqlite3.connect(cache)) as kept, kept:
        kept.execute("create table if not exists vectors (sentence primary key, halves)")
        known = dict(kept.execute("select * from vectors"))
        new = [sentence for sentence in dict.fromkeys(sentences) if sentence not in known]
        pieces = [encoder.pieces(sentence) for sentence in new]
        for batch in _batches([len(each) for each in pieces], np.arange(len(new))):
            for n, vectors in zip(batch, encoder.vectors([pieces[n] for n in batch]), strict=True):
                known[new[n]] = vectors.astype(np.float16).tobytes()
        kept.executemany("insert into vectors values (?, ?)", ((each, known[each]) for each in new))
    return [np.frombuffer(known[sentence], np.float16).reshape(-1, WIDTH) for sentence in sentences]


def gradients(network: Network, vectors: np.ndarray, doubts: np.ndarray) -> Network:
    """Of the summed cross-entropy."""
    signs, pooled, findings, odds = activations(network, vectors)
    at_odds = special.expit(odds) - doubts
    at_findings = np.outer(at_odds, network["odds"]) * (findings > 0)
    at_greatest, at_mean = np.split((at_findings @ network["findings"].T)[:, None], 2, axis=2)
    is_greatest = signs == signs.max(1, keepdims=True)
    at_signs = (at_greatest * is_greatest + at_mean / signs.shape[1]) * (signs > 0)
    return {
        "signs": np.tensordot(vectors, at_signs, axes=([0, 1], [0, 1])),
        "signs_bias": at_signs.sum((0, 1)),
        "findings": pooled.T @ at_findings,
        "findings_bias": at_findings.sum(0),
        "odds": findings.T @ at_odds,
        "odds_bias": at_odds.sum(keepdims=True),
    }


def random_network(random: np.random.Generator) -> Network:
    shapes = {"signs": (WIDTH, SIGNS), "findings": (2 * SIGNS, FINDINGS), "odds": (FINDINGS, 1)}
    network = {name: random.uniform(-1, 1, shape) / np.sqrt(shape[0]) for name, shape in shapes.items()}
    network |= {f"{name}_bias": np.zeros(shape[1]) for name, shape in shapes.items()}
    return {
        name: each.astype(np.float32) for name, each in (network | {"odds": network["odds"][:, 0]}).items()
    }


def fit(vectors: list[np.ndarray], doubts: np.ndarray) -> Network:
    random = np.random.default_rng(0)
    sample = np.concatenate(vectors[::10]).astype(np.float32)
    centre, spread = sample.mean(0), sample.std(0)
    network, lengths = random_network(random), [len(each) for each in vectors]
    steps = []
    for _ in range(EPOCHS):
        batches = list(_batches(lengths, random.permutation(len(vectors))))
        steps += [batches[n] for n in random.permutation(len(batches))]
    means, squares = ({name: np.zeros_like(each) for name, each in network.items()} for _ in range(2))
    for step, batch in enumerate(steps, 1):
        kept = (random.random((len(batch), 1, WIDTH), np.float32) > DROPPED) / (spread * (1 - DROPPED))
        given = (np.stack([vectors[n] for n in batch]) - centre) * kept
        rate = RATE * min(step / len(steps) / 0.2, (1 - step / len(steps)) / 0.8)
        for name, gradient in gradients(network, given, doubts[batch].astype(np.float32)).items():
            means[name] += 0.1 * (gradient - means[name])
            squares[name] += 0.001 * (gradient**2 - squares[name])
            size = np.sqrt(squares[name] / (1 - 0.999**step)) + 1e-6
            network[name] -= rate * (means[name] / size + DECAY * network[name])
    network["signs"] /= spread[:, None]
    network["signs_bias"] -= centre @ network["signs"]
    return network


def odds(network: Network, vectors: list[np.ndarray]) -> np.ndarray:
    return np.array([activations(network, each[None].astype(np.float32))[-1][0] for each in vectors])


def save(network: Network, path: Path) -> None:
    np.savez(path, allow_pickle=False, **{name: each.astype(np.float16) for name, each in network.items()})
