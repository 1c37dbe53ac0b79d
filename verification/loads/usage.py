"""How a machine uses its bearing: whether it turns all the time, is driven, and for how long customarily."""

import re
from dataclasses import dataclass

from verification.calculation.load_set import LoadSet
from verification.loads.application_names import listed
from verification.loads.applications import applications_named, once_an_application
from verification.model.catalogue import Row, Tables
from verification.model.inquiry import Inquiry
from verification.model.text import Note, Text, quantity, text

# No machine slews to and fro this fast: the quickest excavators reach about 12 rpm.
_FASTEST_SLEWING_RPM = 15
# For a machine that the table does not name: in use 8 hours a day at full load.
_USUAL_HOURS = 20_000


@dataclass(frozen=True)
class CustomaryLife:
    """The low end of the range of lives for which such machines are built."""

    hours: float
    note: Note


@once_an_application
def _rows_naming(application: str | None, tables: Tables, table: str) -> list[Row]:
    names = {row["application"] for row in applications_named(application, tables)}
    return [row for row in tables.get(table, ()) if names.intersection(listed(row["applications"]))]


def customary_life(application: str | None, tables: Tables) -> CustomaryLife | None:
    """The longest of the rows that fit. None only for a stored catalogue that lacks the table."""
    table, words = tables.get("customary_lives", ()), (application or "").casefold()
    rows = _rows_naming(application, tables, "customary_lives") or [
        row for row in table if any(_has_word(words, word) for word in listed(row["words"]))
    ]
    usual = [row for row in table if float(row["hours"]) == _USUAL_HOURS]
    row = max(rows or usual, key=lambda row: float(row["hours"]), default=None)
    if row is None:
        return None
    said = text(
        "No life is required, so the bearing is sized for the operating hours that are customary for "
        "{machines} ({source}): {hours}.",
        hours=quantity(float(row["hours"]), "h"),
        machines=Text(template=row["machines"]),
        source=row["source"],
    )
    return CustomaryLife(float(row["hours"]), Note(kind="assumption", text=said))


def while_slewing(life: CustomaryLife, inquiry: Inquiry, loads: LoadSet, tables: Tables) -> CustomaryLife:
    """The part of a crane's hours in which it slews, where neither cycles nor a standstill count that."""
    rows = _rows_naming(inquiry.application, tables, "machine_motions")
    names = {row["application"] for row in applications_named(inquiry.application, tables)}
    all_known = names <= {name for row in rows for name in listed(row["applications"])}
    share = max((float(row["turning_share"]) for row in rows), default=1) if all_known else 1
    if share == 1 or inquiry.conditions.cycles_per_hour or loads.stands_at_times:
        return life
    said = text(
        "{customary} A machine of this kind is taken to slew for {share} % of them.",
        customary=life.note.text,
        share=100 * share,
    )
    return CustomaryLife(share * life.hours, Note(kind="assumption", text=said))


def _has_word(phrase: str, word: str) -> bool:
    """A long word counts inside a compound too, as in Radialventilator; a short one at a word's start."""
    return word in phrase if len(word) > 5 else re.search(rf"\b{re.escape(word)}", phrase) is not None


@once_an_application
def least_life_factor(application: str | None, tables: Tables) -> float | None:
    """rothe erde's fL for the mildest duty that the name may stand for: a mobile crane with a hook."""

    def mildest(named: Row) -> float:
        entries = listed(named["rothe-erde"])
        rows = (row for row in tables["service_factors"] if row["entry"] in entries)
        return min(float(row["life"] or 0) for row in rows if row["method"] == "rothe-erde")

    return max(map(mildest, applications_named(application, tables)), default=0) or None


def turns_continuously(inquiry: Inquiry, loads: LoadSet, tables: Tables) -> bool:
    """As the inquiry says; where it is silent, by the kind of machine or by its speed."""
    conditions = inquiry.conditions
    if conditions.motion or conditions.cycles_per_hour or (conditions.slewing_angle_deg or 360) < 360:
        return conditions.motion == "continuous"
    if not loads.turns:
        return False
    if loads.highest_working_speed_rpm > _FASTEST_SLEWING_RPM:
        return True
    if (conditions.max_speed_rpm or 0) > _FASTEST_SLEWING_RPM and loads.working.any():
        return True
    motions = {row["motion"] for row in _rows_naming(inquiry.application, tables, "machine_motions")}
    return loads.revolutions_per_hour > 0 and "continuous" in motions


def is_driven(inquiry: Inquiry, loads: LoadSet, tables: Tables) -> bool:
    """Whether a slewing ring should have a gear although the inquiry names none."""
    if inquiry.requirements.gear != "any" or inquiry.conditions.manual_rotation:
        return False
    duties = {row["fifth_wheel"] for row in applications_named(inquiry.application, tables)}
    if duties & {"vehicle", "slow vehicle"}:
        return False
    # A turntable or an unknown machine may be pushed round by hand, unless it has a speed.
    moves = inquiry.conditions.max_speed_rpm or inquiry.conditions.motion == "continuous"
    return bool("" in duties or moves or loads.revolutions_per_hour > 0)
