"""Stated rules of docs/rolling-textbook.md that no worked example touches."""

import pytest
from pytest import approx

from tests.verification.rolling.shaft_inquiries import case, changed, check, judged


def test_the_static_load_counts_the_axial_load_and_the_service_factor():
    found = check(judged("6306", case(1000, axial_N=3000), life_h=1, service_factor=2), "static_safety")
    assert found.values["static_equivalent_load_N"] == approx(2 * (0.6 * 1000 + 0.5 * 3000))


@pytest.mark.parametrize(("radial", "verdict"), [(9900, "PASS"), (10_100, "REVIEW"), (20_100, "FAIL")])
def test_a_static_rating_may_be_a_band(radial, verdict):
    banded = changed("6306", static_radial_N=(10_000, 20_000))
    assert judged("6306", case(radial, speed_rpm=0), catalogue=banded).verdict == verdict


@pytest.mark.parametrize("conditions", [{"viscosity_mm2_s": 68}, {"viscosity_100_mm2_s": 9}])
def test_either_viscosity_is_beyond_the_textbook(conditions):
    assert judged("6306", case(1000), life_h=1, conditions=conditions).verdict == "REVIEW"


def test_the_highest_speed_counts_beside_a_case_at_rest():
    assert judged("6306", case(1000, speed_rpm=0), conditions={"max_speed_rpm": 1e5}).verdict == "FAIL"


def test_a_turning_bearing_with_neither_life_nor_speed_is_a_question():
    result = judged("6306", case(1000, speed_rpm=None), conditions={"max_speed_rpm": 0})
    assert (result.verdict, check(result, "speed").verdict) == ("REVIEW", "PASS")


def test_a_creeping_bearing_has_a_life_in_hours():
    assert judged("6306", case(1000, speed_rpm=0.01), life_h=1000).verdict == "PASS"


def test_two_bearings_must_reach_90_percent_together():
    one, two = (judged("6306", case(2000), life_h=1000, bearing_count=count) for count in (1, 2))
    # Textbook eq. 9, with ln(1 / 0.9) = 0.10536.
    assert two.life.revolutions / one.life.revolutions == approx(
        0.02 + 4.439 * 0.05268 ** (1 / 1.483), rel=1e-4
    )
