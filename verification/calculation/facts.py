"""The facts of an inquiry, and what becomes of each in a maker's method.

A fact is a field of `Inquiry`, known by its path: `drive.count`, `load_cases.speed_rpm`. A method says which
it uses and which cannot matter to it. Any other that an inquiry states is a question.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import get_args

from pydantic import BaseModel

from verification.model.inquiry import Inquiry

# These are about the inquiry rather than about the machine, so their parts are no facts of their own.
_WHOLES = ("notes", "doubts", "as_typed", "house_rules")


@dataclass(frozen=True, eq=False)
class Facts:
    # Changes a figure, gives a note or steers the choice.
    used: frozenset[str] = frozenset()
    # With the reason.
    cannot_matter: Mapping[str, str] = field(default_factory=dict)


def paths(section: str, names: str) -> frozenset[str]:
    """`paths("drive", "count efficiency")`. Each is named, so that a new field is never covered by chance."""
    return frozenset(f"{section}.{name}" if section else name for name in names.split())


def _paths_of(model: type[BaseModel], prefix: str) -> Iterator[str]:
    for name, declared in model.model_fields.items():
        kinds = (declared.annotation, *get_args(declared.annotation))
        inner = next((kind for kind in kinds if isinstance(kind, type) and issubclass(kind, BaseModel)), None)
        if inner is None or prefix + name in _WHOLES:
            yield prefix + name
        else:
            yield from _paths_of(inner, f"{prefix}{name}.")


@cache
def all_paths() -> tuple[str, ...]:
    return tuple(_paths_of(Inquiry, ""))


@cache
def unaccounted(*accounts: Facts) -> tuple[str, ...]:
    """The facts that none of these uses or rules out."""
    covered = {path for facts in accounts for path in (*facts.used, *facts.cannot_matter)}
    return tuple(path for path in all_paths() if path not in covered)


@cache
def _default(model: type[BaseModel], name: str) -> object:
    return model.model_fields[name].get_default(call_default_factory=True)


def is_stated(model: BaseModel, path: str) -> bool:
    """Whether the fact differs from its default, in any load case that has it."""
    name, _, rest = path.partition(".")
    value = getattr(model, name)
    if not rest:
        return bool(value != _default(type(model), name))
    parts = value if isinstance(value, tuple) else () if value is None else (value,)
    return any(is_stated(part, rest) for part in parts)
