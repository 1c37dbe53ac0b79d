"""The tolerances of docs/replacements.md, on both sides."""

import pytest

from tests.verification.cases import GEAR, bolts, case, catalogue_of, inquiry, ring, shipped
from verification.selection.equivalents import Equivalent, fits
from verification.selection.evaluation import evaluate


@pytest.mark.parametrize(
    ("within", "beyond"),
    [
        ({"outer_bolts": bolts(diameter=1.1006)}, {"outer_bolts": bolts(diameter=1.10062)}),
        ({"height_m": 0.101}, {"height_m": 0.10105}),
        ({"outer_bolts": bolts(bolt="M21.5")}, {"outer_bolts": bolts(bolt="M21.6")}),
        ({"outer_bolts": bolts(bolt=None)}, {"outer_bolts": None}),
        ({"gear": GEAR | {"module_m": 0.01001}}, {"gear": GEAR | {"module_m": 0.0100105}}),
    ],
)
def test_a_ring_fits_within_the_tolerance(within, beyond):
    assert [fits(ring(gear=GEAR), ring(**{"gear": GEAR} | it)) for it in (within, beyond)] == [True, False]


@pytest.mark.parametrize("figure", ["outer_diameter_m", "inner_diameter_m", "height_m"])
def test_a_rolling_bearing_fits_only_with_the_very_size(figure):
    old = shipped().find("6306")
    assert not fits(old, old.model_copy(update={figure: getattr(old, figure) + 1e-5}))


def doubtful(field):
    return {
        "remarks": [{"status": "doubtful", "field": field, "printed": "", "used": "", "evidence": "None."}]
    }


def tapped(depth):
    return {"outer_bolts": bolts(tapped=True, thread_depth_m=depth)}


@pytest.mark.parametrize(
    ("old", "new", "verdict"),
    [
        ({}, {"outer_diameter_m": 1.2044}, "PASS"),
        ({}, {"outer_diameter_m": 1.1954}, "REVIEW"),
        (tapped(0.03), tapped(0.04), "PASS"),
        (tapped(0.03), tapped(None), "PASS"),
        (tapped(0.03), tapped(0.02986), "PASS"),
        (tapped(0.03), tapped(0.02984), "REVIEW"),
        (
            {"inner_bolts": bolts(equally_spaced=False)},
            {"inner_bolts": bolts(equally_spaced=False)},
            "REVIEW",
        ),
        ({}, doubtful("height"), "REVIEW"),
        (doubtful("inner_bolt"), {}, "REVIEW"),
        ({}, doubtful("mass"), "PASS"),
        ({}, {"family": "cross roller"}, "PASS"),
    ],
)
def test_only_the_listed_differences_need_checking(old, new, verdict):
    rings = ring(gear=GEAR, designation="OLD", axial=1, **old), ring(gear=GEAR, **new)
    assert evaluate(inquiry(case(100), replaces="OLD"), catalogue_of(*rings)).verdict == verdict


def test_other_seals_need_checking():
    (difference,) = Equivalent(shipped().find("6210"), shipped().find("6210-2Z")).differences
    assert (difference.name, difference.needs_checking) == ("seals", True)
