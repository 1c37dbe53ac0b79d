"""From columns of numbers to the load cases and the spectrum of an inquiry."""

import math
from collections import Counter
from typing import Any

from pydantic import ValidationError

from inquiries.assembly.answers import Answers
from inquiries.assembly.cases import Cases
from inquiries.assembly.draft import Draft
from inquiries.assembly.values import explain, label_of
from inquiries.limits import LISTED_FAULTS
from inquiries.notation.spelling import excerpt
from inquiries.vocabulary.fields import LOAD_GROUPS, fields
from verification.model.inquiry import LoadCase
from verification.model.text import text

# Three cases of 33.3 % are a whole duty cycle.
_SHARE_TOLERANCE = 0.0101


def settle(tables: list[Cases], answers: Answers) -> None:
    """Bring what belongs to the whole inquiry and what belongs to each case to their places."""
    _settle_axial_sign(tables, answers)
    for cases in tables:
        for name, path in (
            ("max_speed", "conditions.max_speed_rpm"),
            ("max_torque", "drive.max_ring_torque_Nm"),
        ):
            if peak := max(cases.given(name), default=0):
                answers.raise_to(path, peak)
        _settle_speeds(cases, answers)
        _shares_of_time(cases, answers.draft)
        _keep_comments(cases, answers.draft)
    if "crane.jib_N" in answers.values and (speed := answers.values.get("conditions.normal_speed")):
        answers.values.setdefault("crane.speed_rpm", speed)
    _check_shares(tables, answers.draft)


def _keep_comments(cases: Cases, draft: Draft) -> None:
    rows = {comment: row for row, comment in enumerate(cases.columns.get("comment", ())) if comment}
    draft.remarks += [
        text("Load case “{case}”: “{words}”", case=cases.title(row), words=excerpt(comment))
        for comment, row in list(rows.items())[:LISTED_FAULTS]
    ]


def _settle_axial_sign(tables: list[Cases], answers: Answers) -> None:
    mounting = answers.values.get("conditions.mounting")
    stated = answers.values.get("notation.axial_positive")
    # Weight pulls a hanging ring apart.
    compressing = ("compression", "up" if mounting == "suspended" else "down")
    sign = 1 if stated is None or stated in compressing else -1
    axial = [value for cases in tables for value in cases.given("axial") if value]
    if stated is None and mounting == "resting" and not answers.draft.keyed and max(axial, default=0) < 0:
        for cases in tables:
            cases.columns["fz"], cases.columns["axial"] = cases.column("axial"), [None] * cases.table.size
    fz_sign = sign
    fz = [value for cases in tables for value in cases.given("fz") if value]
    if fz and stated is None:
        weight_is_positive = (sum(math.copysign(1, value) for value in fz), math.fsum(fz)) >= (0, 0)
        fz_sign = 1 if weight_is_positive != (mounting == "suspended") else -1
        # A crane stands on its ring unless the file says otherwise.
        is_open = mounting is None and not answers.draft.has_boom
        answers.values["axial_sign_uncertain"] = is_open or min(fz) < 0 < max(fz)
        answers.draft.note(
            "assumption",
            text("No sign convention is stated for Fz. Positive Fz was read as pressing on the ring.")
            if fz_sign > 0
            else text("No sign convention is stated for Fz. Negative Fz was read as pressing on the ring."),
        )
    elif sign < 0:
        answers.draft.note(
            "info", text("The inquiry counts tension as positive, so its axial loads were reversed.")
        )
    for cases in tables:
        if sign < 0 or "fz" in cases.columns:
            cases.columns["axial"] = [
                fz_sign * z + 0.0 if z is not None else given and sign * given
                for given, z in zip(cases.column("axial"), cases.column("fz"), strict=True)
            ]


def _settle_speeds(cases: Cases, answers: Answers) -> None:
    usual = answers.values.get("conditions.normal_speed")
    if usual is None:
        return
    speeds = cases.column("speed")
    for row, (kind, rotating) in enumerate(zip(cases.column("kind"), cases.column("rotating"), strict=True)):
        if speeds[row] is None and (rotating or (rotating is None and kind in (None, "working"))):
            speeds[row] = usual


def _shares_of_time(cases: Cases, draft: Draft) -> None:
    """Durations, or shares of the revolutions, as shares of time."""
    if cases.given("time_share"):
        return
    weights = cases.columns.get("duration", [])
    if turns := cases.given("rotation_share"):
        _check_total(math.fsum(turns), draft)
        weights = cases.column("rotation_share")
        pairs = list(zip(weights, cases.column("speed"), strict=True))
        if all(speed for share, speed in pairs if share):
            weights = [share and share / speed for share, speed in pairs]
    if total := math.fsum(filter(None, weights)):
        cases.columns["time_share"] = [weight and weight / total for weight in weights]


def _check_total(total: float, draft: Draft) -> None:
    if abs(total - 1) > _SHARE_TOLERANCE:
        draft.note(
            "question",
            text(
                "The shares of the load cases add up to {total} %, not 100 %. Is a load case missing?",
                total=round(100 * total, 2),
            ),
        )


def _check_shares(tables: list[Cases], draft: Draft) -> None:
    shares = [share for cases in tables for share in cases.given("time_share")]
    if shares:
        _check_total(math.fsum(shares), draft)


def load_cases(tables: list[Cases], draft: Draft) -> list[LoadCase]:
    attributes = {
        field.name: field.attribute for field in fields().values() if field.scope == "case" and not field.use
    }
    listed = []
    seen: Counter[str] = Counter()
    for cases in tables:
        for row in range(0 if cases.is_spectrum else cases.table.size):
            values = {
                attributes[name]: column[row]
                for name, column in cases.columns.items()
                if name in attributes and column[row] is not None
            }
            name = cases.title(row)
            seen[name] += 1
            if seen[name] > 1:
                _note_repeated_name(name, cases, draft)
                name = f"{name} ({seen[name]})"
            if row in cases.loads and len(cases.loads[row]) < len(cases.table.loads[row]):
                continue
            try:
                listed.append(LoadCase(**values | {"name": name, "loads": cases.loads.get(row, ())}))
            except ValidationError as error:
                # An earlier fault may be all that is wrong with a case of plain loads.
                if not draft.faults or row in cases.loads:
                    for _, cause in explain(error):
                        draft.fault(cases.table.place(row), cause)
    return listed


def _note_repeated_name(name: str, cases: Cases, draft: Draft) -> None:
    if cases.table.keyed:
        draft.note("info", text("More than one load case is named “{name}”.", name=name))
    else:
        question = text(
            "More than one load case is named “{name}”. Are these two inquiries with one id?", name=name
        )
        draft.note("question", question)


def spectrum(tables: list[Cases], draft: Draft) -> dict[str, list[Any]] | None:
    """The arguments of `Spectrum`."""
    parts = [cases for cases in tables if cases.is_spectrum]
    if not parts:
        return None
    columns: dict[str, list[Any]] = {"axial_N": [], "radial_N": [], "moment_Nm": []}
    for cases in parts:
        if cases.table.loads:
            draft.fault(
                cases.table.place(0), text("a spectrum takes axial, radial and moment, not loads at radii")
            )
            return None
        columns["axial_N"] += cases.column("axial")
        columns["radial_N"] += _resultants(cases, "radial")
        columns["moment_Nm"] += _resultants(cases, "moment")
    if any(cases.given("kind") for cases in parts):
        columns["kind"] = [kind or "working" for cases in parts for kind in cases.column("kind")]
    if any(cases.given("name") for cases in parts):
        columns["name"] = [cases.title(row) for cases in parts for row in range(cases.table.size)]
    for name in ("speed", "time_share", "torque", "tooth_force", "opposite_radial"):
        if any(cases.given(name) for cases in parts):
            attribute = fields()[f"case.{name}"].attribute
            columns[attribute] = [value for cases in parts for value in _without_gaps(cases, name, draft)]
    return columns


def _resultants(cases: Cases, group: str) -> list[float]:
    whole, *parts = LOAD_GROUPS[group]
    if not any(name in cases.columns for name in parts):
        return cases.column(whole)
    rows = zip(cases.column(whole), *map(cases.column, parts), strict=True)
    return [math.hypot(x or 0, y or 0) if size is None else size for size, x, y in rows]


def _without_gaps(cases: Cases, name: str, draft: Draft) -> list[float]:
    values = cases.column(name)
    if None not in values:
        return values
    for row, (value, kind, rotating) in enumerate(
        zip(values, cases.column("kind"), cases.column("rotating"), strict=True)
    ):
        if value is None and kind in (None, "working") and rotating is not False:
            label = label_of(fields()[f"case.{name}"])
            draft.fault(
                cases.table.place(row), text("{label} is empty here, but given in other rows", label=label)
            )
            break
    return [value or 0.0 for value in values]
