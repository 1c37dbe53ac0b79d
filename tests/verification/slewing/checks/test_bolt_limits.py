"""Expected values: the shares and rules under Bolts in docs/methods.md, with Rotek's stress areas."""

import pytest
from pytest import approx

from tests.verification.cases import bolts, case, check, ring, verify

AREA_MM2 = {size: 645.16 * inches for size, inches in {"M16": 0.243, "M20": 0.380, "M24": 0.547}.items()}


@pytest.mark.parametrize(
    ("method", "series", "family", "size", "share"),
    [
        ("rothe-erde", "06", "four-point ball", "M16", 0.24),
        ("rothe-erde", "23", "flanged ball", "M16", 0.24),
        ("rothe-erde", "06", "four-point ball", "M20", 0.34),
        ("rothe-erde", "23", "flanged ball", "M20", 0.43),
        ("rothe-erde", "06", "four-point ball", "M24", 0.43),
        ("rothe-erde", "09", "four-point ball", "M16", 0.43),
        ("rotek", "2100", "flanged ball", "M16", 0.24),
        ("rotek", "3000", "four-point ball", "M16", 0.43),
    ],
)
def test_the_share_of_the_clamp_load_goes_by_series_and_the_smaller_bolts(
    method, series, family, size, share
):
    circles = {"outer_bolts": bolts(bolt="M24"), "inner_bolts": bolts(30, size)}
    bearing = ring(method, series=series, family=family, raceway_diameter_m=1.3, **circles)
    capacity_kN = share * 30 * 0.7 * 0.94 * AREA_MM2[size]
    found = check(verify(bearing, case(50, 0, 100)), "bolts")
    assert found.utilisation == approx((4.37 * 100 / 1.3 - 50) / capacity_kN)


@pytest.mark.parametrize("method", ["rotek", "kaydon"])
def test_an_empty_position_lowers_what_passes_but_not_what_fails(method):
    gap = ring(method, inner_bolts=bolts(11, diameter=0.9, omitted=1))
    found = check(verify(gap, case(0, 0, 200)), "bolts")
    worst_bolt_kN = 3 * 200 / (0.9 * 11)
    assert found.verdict == "REVIEW"
    assert found.utilisation_at_high == approx(3 * worst_bolt_kN / (0.83 * AREA_MM2["M20"]))


@pytest.mark.parametrize("charted_side", ["outer_bolts", "inner_bolts"])
def test_the_chart_alone_fails_a_ring_only_if_both_circles_have_its_bolts(charted_side):
    circles = {"outer_bolts": bolts(10), "inner_bolts": bolts(10)} | {charted_side: bolts(10, "3/4")}
    assert check(verify(ring(**circles), case(0, 0, 180)), "bolts").verdict == "REVIEW"


@pytest.mark.parametrize("metric_side", ["outer_bolts", "inner_bolts"])
def test_kaydon_takes_grade_8_in_either_system(metric_side):
    circles = {"outer_bolts": bolts(bolt="3/4"), "inner_bolts": bolts(bolt="3/4")} | {metric_side: bolts()}
    assert verify(ring("kaydon", **circles), case(100), bolts={"grade": "SAE 8"}).verdict == "PASS"
