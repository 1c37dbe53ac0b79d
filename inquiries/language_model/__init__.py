"""A pretrained model that knows what words mean in their sentence, in all the languages that we read."""

import os
import sys
from pathlib import Path

NAME = "paraphrase-multilingual-MiniLM-L12-v2"


def model_folder() -> Path:
    """Within the installation, so that every user of it and every worker reads alike."""
    return Path(os.environ.get("SLEWCHECK_MODELS") or Path(sys.prefix, "share", "slewcheck"), NAME)
