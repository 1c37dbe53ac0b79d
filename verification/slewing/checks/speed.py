"""Speed of the raceway."""

import numpy as np

from verification.calculation.assessment import Assessment, Caveat
from verification.calculation.bearing_group import BearingGroup, once_a_group
from verification.calculation.formula import Array, Formula, given
from verification.model.publications import ROTEK
from verification.model.text import text
from verification.model.units import M_S_PER_FT_MIN
from verification.slewing.checks.drive import top_speed
from verification.slewing.loaded_rings import LoadedRings
from verification.slewing.series import series_number

_VELOCITY = f"{ROTEK}, Maximum Raceway Velocity"
_RACEWAY_SPEED = Formula("v = pi * D_L * n / 60", text("Raceway speed"), "m/s", _VELOCITY, "raceway_speed")
# Rotek's advice for its one high-speed series; no other ring is allowed this fast.
_GREASE_LIMIT_M_S = 1000 * M_S_PER_FT_MIN


@once_a_group
def _limits(group: BearingGroup) -> list[Array]:
    return [series_number(group, name) * M_S_PER_FT_MIN for name in ("speed_ft_min", "speed_high_ft_min")]


def assess(loaded: LoadedRings, source: str, *, printed: bool) -> Assessment:
    """Between the series' two limits the maker can adapt the ring."""
    speed = top_speed(loaded)
    raceway = _RACEWAY_SPEED(D_L=loaded.diameter, n=speed)
    low, high = _limits(loaded.group)
    needs_oil = loaded.inquiry.conditions.lubrication != "oil" and raceway.value > _GREASE_LIMIT_M_S
    return Assessment(
        "speed",
        text("Speed"),
        source,
        raceway,
        given("v_max", text("Highest raceway speed"), low, "m/s", key="allowed_speed", estimated=not printed),
        at_high=raceway.value / high,
        basis="published" if printed else "estimated",
        caveats=[
            Caveat("skip", np.isnan(speed.value), text("No speed is given.")),
            Caveat("review", needs_oil, text("At this speed the raceway needs oil rather than grease.")),
        ],
    )
