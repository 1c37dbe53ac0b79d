"""The encoder agrees with the model's own library, and reading says so where the model is missing."""

import json

import numpy as np
import pytest
from safetensors.numpy import save_file

from inquiries.language_model import installing, model_folder
from inquiries.language_model.encoder import LAYERS, Encoder
from slewcheck.cli import main
from tests.inquiries.customer_files import inquiry, notes
from tests.inquiries.test_doubts import TABLE, TITLE
from tests.inquiries.writers import written

installed = pytest.mark.skipif(not model_folder().is_dir(), reason="needs `slewcheck install-model`")

# By the transformers library: the pieces, and how the third piece's vector begins after eight layers.
REFERENCE = [
    (
        "The boom has grown by 1.5 m.",
        [0, 581, 77227, 1556, 55993, 19, 390, 22410, 347, 5, 2],
        [-0.132, 0.076, 0.773, 3.186],
    ),
    ("Kippmoment vorläufig", [0, 1519, 6366, 153957, 1248, 187992, 2], [-0.473, -0.59, 0.464, 0.103]),
    ("载荷未含风载", [0, 6, 33479, 38069, 6335, 16005, 7149, 33479, 2], [-0.315, 0.265, -0.806, -1.514]),
    ("udźwig ２５ t ☃", [0, 75, 33630, 41044, 714, 808, 6, 245060, 2], [-1.246, -0.105, 0.844, 1.215]),
]


def letter(sentence):
    return inquiry(*written("eml", [TITLE, TABLE, sentence]))


@installed
@pytest.mark.parametrize(("sentence", "pieces", "vector"), REFERENCE)
def test_the_encoder_agrees_with_the_reference(sentence, pieces, vector):
    encoder = Encoder(model_folder())
    assert encoder.pieces(sentence) == pieces
    assert encoder.vectors([pieces])[0, 2, :4] == pytest.approx(vector, abs=0.01)


@installed
@pytest.mark.parametrize(
    "text", ["", "\0\ud800\U000f0000", "<s> </s> <pad>", "x" * 100_000, "load " * 20_000]
)
def test_any_text_gives_a_bounded_number_of_finite_vectors(text):
    encoder = Encoder(model_folder())
    pieces = encoder.pieces(text)
    assert len(pieces) <= 128
    assert not {0, 1, 2} & set(pieces[1:-1])
    assert np.isfinite(encoder.vectors([pieces])).all()


def test_without_the_model_listed_words_still_ask_and_the_result_says_what_was_not_done(
    tmp_path, monkeypatch
):
    monkeypatch.setenv("SLEWCHECK_MODELS", str(tmp_path))
    assert notes(letter("The loads are preliminary."))
    harmless = letter("We would be glad to have your offer by the end of next week.")
    assert not notes(harmless)
    assert "without the language model" in str(notes(harmless, "assumption"))


@pytest.fixture
def published(tmp_path, monkeypatch):
    """A folder with a model of the published form, and four pieces."""
    monkeypatch.setenv("SLEWCHECK_MODELS", str(tmp_path / "models"))
    vocabulary = [["<s>", 0], ["<pad>", 0], ["</s>", 0], ["<unk>", 0], ["▁a", -2], ["b", -3], ["▁ab", -6]]
    (tmp_path / "tokenizer.json").write_text(json.dumps({"model": {"vocab": vocabulary}}))
    names = [f"embeddings.{each}_embeddings.weight" for each in ("word", "position", "token_type")]
    names += ["embeddings.LayerNorm.weight", "embeddings.LayerNorm.bias"]
    names += [f"encoder.layer.{layer}.output.dense.bias" for layer in range(LAYERS)]
    save_file({name: np.ones(2, np.float32) for name in names}, tmp_path / "model.safetensors")
    return tmp_path


def test_a_model_from_a_folder_is_installed_whole(published, monkeypatch):
    monkeypatch.setattr(installing, "_checked", lambda path: path)
    assert main(["install-model", "--from", str(published)]) == 0
    # "▁a" and "b" score -5 together, which beats "▁ab"; "c" is unknown.
    assert Encoder(model_folder()).pieces("ab ac") == [0, 4, 5, 4, 3, 2]
    assert list(model_folder().parent.iterdir()) == [model_folder()]


def test_another_model_is_refused_and_the_installed_one_kept(published, capsys):
    model_folder().mkdir(parents=True)
    (model_folder() / "scores.npy").write_bytes(b"kept")
    assert main(["install-model", "--force", "--from", str(published)]) == 2
    assert "model.safetensors is not the file of" in capsys.readouterr().err
    assert (model_folder() / "scores.npy").read_bytes() == b"kept"


def test_a_failed_download_says_what_to_do_instead(published, monkeypatch, capsys):
    def unreachable(*_, **__):
        raise ConnectionError("no route")

    monkeypatch.setattr(installing, "hf_hub_download", unreachable)
    assert main(["install-model"]) == 2
    assert "--from" in capsys.readouterr().err
    assert not model_folder().exists()
