"""Fetches the published model, and keeps what the encoder needs of it as files that can be mapped."""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from huggingface_hub import hf_hub_download
from numpy.typing import NDArray
from safetensors.numpy import load_file

from inquiries.language_model import NAME, model_folder
from inquiries.language_model.encoder import LAYERS, LONGEST_PIECE
from verification.errors import SlewcheckError

REPOSITORY = f"sentence-transformers/{NAME}"
_REVISION = "e8f8c211226b894fcb81acc59f3b34ba3efd5f42"
# Our weights are fitted to exactly these.
_SHA256 = {
    "model.safetensors": "eaa086f0ffee582aeb45b36e34cdd1fe2d6de2bef61f8a559a1bbc9bd955917b",
    "tokenizer.json": "2c3387be76557bd40970cec13153b3bbf80407865484b209e655e5e4729076b8",
}


def _fetched(name: str) -> Path:
    try:
        return Path(hf_hub_download(REPOSITORY, name, revision=_REVISION))
    # The hub's versions raise the errors of different HTTP libraries.
    except Exception as error:
        raise SlewcheckError(
            f"{name} of {REPOSITORY} could not be fetched from Hugging Face: {error}\n"
            f"Copy {' and '.join(_SHA256)} to a folder, and name it with --from."
        ) from error


def _checked(path: Path) -> Path:
    with path.open("rb") as file:
        if hashlib.file_digest(file, "sha256").hexdigest() != _SHA256[path.name]:
            raise SlewcheckError(f"{path} is not the file of {REPOSITORY} at revision {_REVISION[:7]}")
    return path


def _arrays(weights: Path, tokenizer: Path) -> Iterator[tuple[str, NDArray[Any]]]:
    vocabulary = json.loads(tokenizer.read_text(encoding="utf-8"))["model"]["vocab"]
    # Those with no score are marks such as "<s>", which a customer's text must not become.
    pieces = sorted((piece, number, score) for number, (piece, score) in enumerate(vocabulary) if score)
    spellings, numbers, scores = zip(*pieces, strict=True)
    yield "spellings", np.array(spellings, dtype=f"<U{LONGEST_PIECE}")
    yield "numbers", np.array(numbers)
    yield "scores", np.array(scores)
    tensors = load_file(weights)
    for name in ("word_embeddings", "position_embeddings", "token_type_embeddings"):
        yield name, tensors[f"embeddings.{name}.weight"]
    for name in ("LayerNorm.weight", "LayerNorm.bias"):
        yield name, tensors[f"embeddings.{name}"][None]
    for name in (key.removeprefix("encoder.layer.0.") for key in tensors if ".layer.0." in key):
        yield name, np.stack([tensors[f"encoder.layer.{layer}.{name}"] for layer in range(LAYERS)])


def install(source: Path | None = None) -> None:
    """From Hugging Face, or from a folder with its two files. The model appears whole or not at all."""
    folder = model_folder()
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        files = (_checked(source / name if source else _fetched(name)) for name in _SHA256)
        made = Path(scratch, NAME)
        made.mkdir()
        for name, array in _arrays(*files):
            np.save(made / f"{name}.npy", array)
        shutil.rmtree(folder, ignore_errors=True)
        made.rename(folder)
