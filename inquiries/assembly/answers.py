"""The answers about the inquiry as a whole, read and put where `Inquiry` has them."""

from collections import Counter
from dataclasses import replace
from typing import Any

from inquiries.assembly.draft import Answer, Draft, is_blank
from inquiries.assembly.filters import FIGURE_TYPES, as_figure
from inquiries.assembly.values import Value, label_of, life_dimension, read_value, unit_of
from inquiries.errors import BadInput
from inquiries.notation.numerals import StoredNumber, Style, split_numeral
from inquiries.notation.spelling import excerpt, folded
from inquiries.notation.units import System, find_unit
from inquiries.vocabulary.fields import Field, fields, find_choice
from verification.model.inquiry import TypedValue
from verification.model.text import text


class Transcript:
    """Reads typed values for one inquiry, and keeps how and where each was typed."""

    def __init__(self, draft: Draft, style: Style) -> None:
        self.draft = draft
        self.style = style
        self.values: list[TypedValue] = []
        self.systems: Counter[System | None] = Counter()

    def read(self, answer: Answer) -> Value | None:
        """The value, or None after recording the fault."""
        try:
            return read_value(answer.field, answer.typed, answer.unit, self.style)
        except BadInput as error:
            self.refuse(answer, error)
            return None

    def refuse(self, answer: Answer, error: BadInput) -> None:
        label = label_of(answer.field)
        self.draft.fault(answer.place, text("{label}: {cause}", label=label, cause=error.cause))
        if answer.field.is_numeric:
            self.draft.questions.append(
                text(
                    "{label}: please give the figure and unit meant by “{typed}”.",
                    label=label,
                    typed=excerpt(answer.typed),
                )
            )

    def keep(self, path: str, answer: Answer) -> None:
        typed = answer.typed
        if answer.field.dimensions:
            self.count_unit(answer)
            self._note_thousands(answer)
            if answer.unit and not unit_of(typed, ""):
                typed = f"{typed} {answer.unit}"
        self.values.append(
            TypedValue(field=path, typed=excerpt(answer.words or typed), place=excerpt(answer.place))
        )

    def _note_thousands(self, answer: Answer) -> None:
        numeral = split_numeral(answer.typed) if self.style.customary else None
        if numeral and numeral.ambiguous and not isinstance(answer.typed, StoredNumber):
            unit = find_unit(numeral.unit or answer.unit)
            if self.style.evident_mark(numeral, unit.system if unit else None) is None:
                self.draft.note("assumption", text("Numbers such as 1,250 were read with a thousands comma."))

    def count_unit(self, answer: Answer) -> None:
        if answer.field.type not in ("force", "moment"):
            return
        unit = find_unit(unit_of(answer.typed, answer.unit), answer.field.type)
        self.systems[unit.system if unit else None] += 1
        if unit and unit.size is None and self.style.system:
            tonne = text("“ton” was read as the tonne of 1000 kg, since the file's other units are metric.")
            short = text(
                "“ton” was read as the short ton of 2000 lb, since the file's other units are US units."
            )
            self.draft.note("assumption", tonne if self.style.system == "metric" else short)


_WITHOUT_A_SAFE_SIDE = ("bore", "module", "diametral_pitch")
# Two different answers to one of these are a contradiction even if one is only read from a sentence.
_DECISIVE = ("gear", "axis", "mounting", "axial_positive")


def _precedence(answer: Answer) -> tuple[int, bool]:
    return answer.field.position, answer.inferred and not answer.labelled


def _path(answer: Answer) -> str:
    field = answer.field
    if field.type == "life":
        hours = life_dimension(answer.typed, answer.unit) == "hours"
        return "requirements.life_h" if hours else "requirements.life_rev"
    if field.use:
        return field.key
    return f"{field.section}.{field.attribute}".lstrip(".")


def _is_unanswered(answer: Answer) -> bool:
    if answer.field.type in ("choice", "flag") and find_choice(answer.field, answer.typed):
        return False
    if answer.field.key in ("id", "customer", "project"):
        return not answer.typed.strip(" _")
    return is_blank(answer.typed)


class Answers:
    """Values by their dotted path in `Inquiry`; those of other fields by the field's key."""

    def __init__(self, transcript: Transcript) -> None:
        self.draft = transcript.draft
        self.values: dict[str, Any] = {}
        self.sources: dict[str, Answer] = {}
        for answer in sorted(self.draft.answers, key=_precedence):
            if answer.field.name == "bearing_type" and find_choice(fields()["product"], answer.typed):
                answer = replace(answer, field=fields()["product"])
            answer = as_figure(answer, transcript.style)
            if not _is_unanswered(answer) and (value := transcript.read(answer)) is not None:
                self._add(answer, value, transcript)
        self._merge_temperatures()
        self._merge_shorthands()

    def _add(self, answer: Answer, value: Value, transcript: Transcript) -> None:
        path = _path(answer)
        if path not in self.values:
            self.values[path], self.sources[path] = value, answer
            transcript.keep(path, answer)
            if answer.field.type == "life":
                self._note_years(answer)
        elif answer.field.type == "list" and isinstance(value, tuple):
            self.values[path] += tuple(item for item in value if item not in self.values[path])
            transcript.keep(path, answer)
        elif folded(str(value)) == folded(str(self.values[path])):
            return
        elif answer.inferred and answer.field.use != "special":
            self._add_second(answer, value, path)
        elif answer.field.use in ("details", "special"):
            self.values[path] = f"{self.values[path]}; {value}"
        else:
            first = self.sources[path]
            cause = text(
                "{label} is given twice: “{second}” here and “{first}” at {place}",
                label=label_of(answer.field),
                second=excerpt(answer.typed),
                first=excerpt(first.typed),
                place=first.place,
            )
            self.draft.fault(answer.place, cause)

    def _add_second(self, answer: Answer, value: Value, path: str) -> None:
        """A document may say a thing twice: the stricter figure counts, and two choices are a question."""
        first, known, name = self.sources[path], self.values[path], answer.field.name
        if isinstance(value, tuple):
            self.values[path] = (min(known[0], value[0]), max(known[1], value[1]))
        elif isinstance(value, float) and answer.field.section != "preferences":
            is_ceiling = name.startswith("max_") and answer.field.section == "requirements"
            is_open = name in _WITHOUT_A_SAFE_SIDE
            if not is_open and (value < known) == (is_ceiling or name == "min_temperature"):
                self.values[path], self.sources[path] = value, answer
            elif is_open and answer.labelled == first.labelled:
                self._ask_which(first, answer)
        elif name == "motion":
            self.values[path] = (
                "continuous" if answer.labelled == first.labelled and value == "continuous" else known
            )
        elif (
            answer.field.type in ("choice", "flag")
            and answer.field.use != "details"
            and (name in _DECISIVE or answer.labelled)
        ):
            self._ask_which(first, answer)

    def _ask_which(self, first: Answer, second: Answer) -> None:
        question = text(
            "{label} is “{first}” at {place} and “{second}” at {other}. Which applies?",
            label=label_of(first.field),
            first=excerpt(first.typed),
            place=first.place,
            second=excerpt(second.typed),
            other=second.place,
        )
        self.draft.note("question", question)

    def _note_years(self, answer: Answer) -> None:
        unit = find_unit(unit_of(answer.typed, answer.unit), "hours")
        if unit and unit.symbol == "years":
            self.draft.note("assumption", text("A year of life is taken as 8760 hours of running."))

    def _merge_temperatures(self) -> None:
        low, high = "conditions.min_temperature_degC", "conditions.max_temperature_degC"
        if self.values.get(low, -1e9) > self.values.get(high, 1e9):
            self.draft.fault(self.sources[low].place, text("the lowest temperature is above the highest"))
        if span := self.values.get("conditions.temperature"):
            for path, extreme, end in ((low, min, span[0]), (high, max, span[1])):
                self.values[path] = extreme(end, self.values.get(path, end))
                self.sources.setdefault(path, self.sources["conditions.temperature"])

    def _merge_shorthands(self) -> None:
        values = self.values
        if "conditions.suspended" in values:
            mounting = "suspended" if values["conditions.suspended"] else "resting"
            self._derive("conditions.mounting", mounting, "conditions.suspended")
        if factor := values.get("requirements.safety_factor"):
            name = "included_factor" if values.pop("requirements.loads_factored", False) else "service_factor"
            self._derive(f"requirements.{name}", factor, "requirements.safety_factor")
        if "requirements.bore_m" in values and values.get("product") != "rolling bearing":
            self._derive(
                "requirements.min_inner_diameter_m", values.pop("requirements.bore_m"), "requirements.bore_m"
            )
            self.draft.note(
                "assumption", text("The bore is taken as the slewing ring's smallest inner diameter.")
            )
        if "makers" in values:
            values["makers"] = tuple(dict.fromkeys(values["makers"]))

    def _derive(self, path: str, value: Value, origin: str) -> None:
        source = self.sources.setdefault(path, self.sources[origin])
        if self.values.setdefault(path, value) != value:
            cause = text(
                "{label} contradicts the answer at {place}",
                label=label_of(self.sources[origin].field),
                place=source.place,
            )
            self.draft.fault(self.sources[origin].place, cause)

    def raise_to(self, path: str, value: float) -> None:
        self.values[path] = max(value, self.values.get(path, value))

    def nested(self) -> dict[str, Any]:
        """The arguments of `Inquiry`."""
        arguments: dict[str, Any] = {}
        details = dict(sorted(self.draft.details.items()))
        special: list[str] = []
        for path, value in self.values.items():
            field = self.sources[path].field if path in FIGURE_TYPES else fields().get(path)
            if field is None or not field.use:
                *parents, name = path.split(".")
                target = arguments
                for parent in parents:
                    target = target.setdefault(parent, {})
                target[name] = value
            elif field.use == "special":
                special += _wishes(field, value)
            elif field.use == "details":
                details[field.labels["en"]] = ("yes" if value else "no") if field.type == "flag" else value
        if special:
            arguments.setdefault("conditions", {})["special"] = special
        return arguments | {"details": details}


def _wishes(field: Field, value: Value) -> list[str]:
    flag = fields()["special.cage"]
    if isinstance(value, tuple):
        return [str(wish) for wish in value if find_choice(flag, str(wish)) != "no"]
    said = find_choice(flag, str(value)) if field.type == "flag" or not str(value).isdigit() else None
    if said == "no" or value == "any":
        return []
    return [field.labels["en"] if said == "yes" else f"{field.labels['en']}: {value}"]
