"""`slewcheck install-model`: the language model that helps to find reservations in customers' prose."""

import argparse
from pathlib import Path

from slewcheck.commands import Commands


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "install-model",
        help="install the language model that helps to read prose",
        description="Fetch the language model from Hugging Face, once (480 MB). Reading needs no network.",
    )
    parser.add_argument(
        "--from",
        dest="source",
        metavar="FOLDER",
        type=Path,
        help="take its model.safetensors and tokenizer.json from this folder",
    )
    parser.add_argument("--force", action="store_true", help="replace an installed model")
    parser.set_defaults(handler=_install)


def _install(arguments: argparse.Namespace) -> int:
    from inquiries.language_model import model_folder
    from inquiries.language_model.installing import install

    if arguments.force or not model_folder().is_dir():
        install(arguments.source)
    print(f"The language model is in {model_folder()}")
    return 0
