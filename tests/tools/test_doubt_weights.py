import numpy as np
import pytest

from inquiries.doubts.meaning import activations
from tools.doubt_weights import meaning, words
from tools.doubt_weights.__main__ import labelled


def test_the_gradients_agree_with_finite_differences():
    random = np.random.default_rng(1)
    network = {name: each.astype(float) for name, each in meaning.random_network(random).items()}
    vectors, doubts = random.normal(size=(3, 5, meaning.WIDTH)), np.array([1.0, 0.0, 1.0])

    def loss(changed):
        odds = activations(network | changed, vectors)[-1]
        return (np.logaddexp(0, odds) - odds * doubts).sum()

    for name, gradient in meaning.gradients(network, vectors, doubts).items():
        step = 1e-7 * random.normal(size=gradient.shape)
        slope = (loss({name: network[name] + step}) - loss({name: network[name] - step})) / 2
        assert (gradient * step).sum() == pytest.approx(slope, rel=1e-4)


def test_the_telling_word_gets_the_weight():
    matrix, _ = words.feature_matrix([{"loads", "guessed"}, {"loads", "final"}] * 10)
    doubt, harmless, *_ = words.odds(words.fit(matrix, np.array([1.0, 0.0] * 10)), matrix)
    assert doubt > 0 > harmless


def test_no_sentence_stands_twice():
    sentences = [(sentence, language) for sentence, language, _ in labelled()]
    assert len(set(sentences)) == len(sentences)
