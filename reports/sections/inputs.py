"""The inquiry as it was understood, beside what the customer typed."""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple, get_args

from pydantic import BaseModel

from reports.reader import INPUT_DIGITS, Reader
from reports.sections.checks import NumberedCase
from verification.model.inquiry import Inputs, Load, LoadCase
from verification.model.result import Result
from verification.model.text import text
from verification.model.units import Unit, key_with_unit

# On page one, or in the tables of load cases.
_PRINTED_ELSEWHERE = frozenset({"id", "customer", "project", "load_cases", "details"})
# Defaults that a slewing ring's verdict rests on. Others mean "no such requirement".
_TELLING_DEFAULTS = frozenset({"conditions.axis", "conditions.mounting"})
_FRACTIONS = frozenset({"reliability", "efficiency", "time_share"})
# In metres or feet, unlike the bearing's own dimensions.
_LEVERS = ("radius_m", "wind_height_m", "lever_m")
_TYPED_AS = {f"conditions.{end}_temperature_degC": "conditions.temperature" for end in ("min", "max")}
_FREE_TEXT = frozenset({"bearing", "special"})
_IN_CASE_TABLES = ("name", "kind", "loads", "axial_N", "radial_N", "moment_Nm", "speed_rpm", "time_share")


class Entry(NamedTuple):
    label: str
    understood: str
    typed: str
    is_default: bool = False


@cache
def _unit_of(name: str) -> str:
    units = sorted(filter(None, get_args(Unit)), key=len, reverse=True)
    return next((unit for unit in units if name.endswith(key_with_unit("", unit))), "")


def _other_answers(case: LoadCase) -> list[tuple[str, object]]:
    return [(name, value) for name, value in case if name not in _IN_CASE_TABLES and value is not None]


class Answers:
    def __init__(self, result: Result, reader: Reader) -> None:
        self._inputs = result.inputs
        self._reader = reader
        # A negative axial load says how the ring is mounted, whatever the default.
        hangs = any(case.axial_N < 0 for case in result.load_cases)
        self._telling_defaults = _TELLING_DEFAULTS - ({"conditions.mounting"} if hangs else set())
        # By the path of the field and of each list or table that holds it.
        self._typed: dict[str, list[tuple[str, str]]] = {}
        for value in result.as_typed.values if result.as_typed else ():
            parts = value.field.split(".")
            typed = reader.say(text("{typed} (amended)", typed=value.typed)) if value.amended else value.typed
            for depth in range(1, len(parts) + 1):
                self._typed.setdefault(".".join(parts[:depth]), []).append((parts[-1], typed))

    def typed(self, path: str) -> str:
        path = path if path in self._typed else _TYPED_AS.get(path, path)
        return " · ".join(dict.fromkeys(words for name, words in self._typed.get(path, ()) if name != "name"))

    def general(self) -> list[Entry]:
        if self._inputs is None:
            return []
        details = [
            Entry(self._reader.translated(key), words, "") for key, words in self._inputs.details.items()
        ]
        return [*details, *self._entries(self._inputs, self._inputs, "")]

    def typed_cases(self, cases: list[NumberedCase]) -> dict[int, str]:
        """By case number, what was typed for the columns of the load case table."""
        found = {}
        for case, given, path in self._given_cases(cases):
            elsewhere = {"name", "kind", *Load.model_fields, *(name for name, _ in _other_answers(given))}
            typed = (words for name, words in self._typed.get(path, ()) if name not in elsewhere)
            found[case.number] = " · ".join(typed)
        return {number: words for number, words in found.items() if words}

    def details_of(self, cases: list[NumberedCase]) -> Iterator[tuple[NumberedCase, Entry]]:
        """The single loads, and the other answers for which the load case table has no column."""
        for case, given, path in self._given_cases(cases):
            for index, load in enumerate(given.loads):
                yield case, self._load(load, f"{path}.loads.{index}", index + 1)
            for field, value in _other_answers(given):
                label = self._reader.term(f"load_cases.{field}")
                yield case, Entry(label, self._value(field, value), self.typed(f"{path}.{field}"))

    def _given_cases(self, cases: list[NumberedCase]) -> Iterator[tuple[NumberedCase, LoadCase, str]]:
        """Those of the result's cases that stand in the inquiry, matched by name and then by order."""
        given: dict[str, list[tuple[LoadCase, str]]] = {}
        for index, load_case in enumerate(self._inputs.load_cases if self._inputs else ()):
            given.setdefault(load_case.name, []).append((load_case, f"load_cases.{index}"))
        for case in cases:
            if given.get(case.data.name):
                yield case, *given[case.data.name].pop(0)

    def _entries(self, inputs: Inputs, model: BaseModel, prefix: str) -> Iterator[Entry]:
        for name, field in type(model).model_fields.items():
            path, value = prefix + name, getattr(model, name)
            if isinstance(value, BaseModel):
                yield from self._entries(inputs, value, f"{path}.")
            elif value is None or path in _PRINTED_ELSEWHERE:
                continue
            elif path in self._typed or value != field.default:
                yield Entry(self._reader.term(path), self._value(name, value), self.typed(path))
            elif path in self._telling_defaults and inputs.product == "slewing ring":
                yield Entry(self._reader.term(path), self._value(name, value), "", is_default=True)

    def _value(self, name: str, value: object) -> str:
        reader = self._reader
        if isinstance(value, bool):
            return reader.say(text("yes") if value else text("no"))
        if isinstance(value, tuple):
            return "; ".join(self._value(name, item) for item in value)
        if isinstance(value, int | float):
            if name in _FRACTIONS:
                return reader.share(value, INPUT_DIGITS)
            if name.endswith(_LEVERS):
                scale = reader.scale("m", math.inf)
                return reader.with_unit(reader.number(scale.of(value), INPUT_DIGITS), scale.name)
            return reader.quantity(value, _unit_of(name), INPUT_DIGITS)
        if name == "application":
            return reader.application(str(value))
        return str(value) if name in _FREE_TEXT else reader.term(str(value))

    def _load(self, load: Load, path: str, number: int) -> Entry:
        force = self._value("force_N", load.horizontal_N if load.force_N is None else load.force_N)
        radius, height = (self._value("lever_m", lever) for lever in (load.radius_m, load.height_m))
        if load.force_N is None:
            understood = text("{force} horizontal, at height {height}", force=force, height=height)
        elif load.height_m is None:
            understood = text("{force} at radius {radius}", force=force, radius=radius)
        else:
            understood = text(
                "{force} at radius {radius}, height {height}", force=force, radius=radius, height=height
            )
        label = load.name or self._reader.say(text("Load {number}", number=number))
        return Entry(label, self._reader.say(understood), self.typed(path))
