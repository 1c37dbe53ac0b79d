"""What each type of rolling bearing can do, and what the method leaves to an engineer."""

import random

import pytest

from tests.verification.rolling.shaft_inquiries import (
    case,
    changed,
    check,
    judged,
    reasons,
    textbook_catalogue,
)


@pytest.mark.parametrize(
    ("bearing", "axial_N", "locates", "verdict", "words"),
    [
        ("NU306E", 0, False, "PASS", ""),
        ("NU306E", 0.5, None, "FAIL", "no axial load"),
        ("NU306E", -1, None, "FAIL", "no axial load"),
        ("NU306E", 0, True, "FAIL", "cannot locate"),
        ("7306B", 20_000, None, "PASS", ""),
        ("7306B", 1000, True, "REVIEW", "one direction only"),
        ("6306", 8000, True, "PASS", ""),  # C0 = 16,000 N
        ("6306", -8001, True, "FAIL", "half the static rating"),
        ("6006", 2075, None, "PASS", ""),  # C0 = 8,300 N
        ("6006", 2076, None, "REVIEW", "light series"),
        ("6006", 4151, None, "FAIL", "half the static rating"),
    ],
)
def test_the_type_must_suit_the_axial_duty(bearing, axial_N, locates, verdict, words):
    result = judged(bearing, case(100), case(100, axial_N=axial_N), life_rev=1, axial_location=locates)
    assert result.verdict == check(result, "conditions").verdict == verdict
    assert words in reasons(result, "conditions")
    assert len(check(result, "conditions").reasons) == (verdict != "PASS")


def test_the_service_factor_counts_towards_the_axial_limit():
    assert judged("6306", case(axial_N=5000), life_rev=1, service_factor=2).verdict == "FAIL"


@pytest.mark.parametrize(
    ("axial_loads", "wanted", "verdict"),
    [
        ([1000], None, "REVIEW"),
        ([1000], "angular contact ball", "PASS"),
        ([1001, 5000], None, "PASS"),
        ([-1001], None, "PASS"),
        ([-999], None, "REVIEW"),
        ([5000, -5000], None, "REVIEW"),
    ],
)
def test_an_angular_contact_bearing_that_nothing_seats_needs_an_engineer(axial_loads, wanted, verdict):
    cases = [case(1000, axial_N=axial) for axial in axial_loads]
    result = judged(None, *cases, bore_m=0.040, life_h=1000, bearing_type=wanted)
    assert (result.bearing.designation, result.verdict) == ("7208B", verdict)
    assert "second bearing" in " ".join(result.messages)


@pytest.mark.parametrize(
    ("angle", "verdict"), [(40, "PASS"), (None, "PASS"), (15, "REVIEW"), (40.5, "REVIEW")]
)
def test_the_angular_contact_factors_are_for_40_degrees(angle, verdict):
    catalogue = changed("7306B", {"contact_angle_deg": angle})
    assert judged("7306B", case(100), catalogue=catalogue, life_rev=1).verdict == verdict


@pytest.mark.parametrize(
    ("loads", "options", "words"),
    [
        ({"moment_Nm": 0.5}, {}, "tilting moment"),
        ({}, {"conditions": {"max_temperature_degC": 121}}, "temperature"),
        ({}, {"conditions": {"min_temperature_degC": -21}}, "temperature"),
        ({}, {"conditions": {"motion": "slewing"}}, "oscillation"),
        ({}, {"conditions": {"motion": "positioning"}}, "oscillation"),
        ({}, {"conditions": {"slewing_angle_deg": 30}}, "oscillation"),
        ({}, {"conditions": {"special": ["food grade"]}}, "food grade"),
        ({}, {"conditions": {"slope_deg": 0.5}}, "not checked"),
        ({"tooth_force_N": 0.5}, {}, "not checked"),
        ({}, {"max_torque_Nm": 1}, "not checked"),
        ({}, {"fields": {"drive": {"stall_torque_Nm": 10}}}, "not checked"),
        ({}, {"fields": {"bolts": {"grade": "8.8"}}}, "not checked"),
    ],
)
def test_what_the_method_cannot_judge_gives_review(loads, options, words):
    result = judged("6306", case(100), case(100, **loads), life_rev=1, **options)
    assert result.verdict == "REVIEW"
    assert words in reasons(result, "conditions")


def test_ordinary_conditions_pass():
    ordinary = {
        "min_temperature_degC": -20,
        "max_temperature_degC": 120,
        "motion": "continuous",
        "axis": "horizontal",
    }
    assert judged("6306", case(100, tooth_force_N=0), life_rev=1, conditions=ordinary).verdict == "PASS"


def test_more_load_or_reliability_never_improves_a_verdict():
    chance = random.Random(4)
    rank = ("PASS", "REVIEW", "FAIL").index
    seen = set()
    for bearing in textbook_catalogue().bearings:
        rating = bearing.ratings["dynamic_radial_N"].low
        radial, axial = (rating * chance.uniform(0, 0.15) for _ in range(2))
        axial *= chance.random() < 0.6
        more = chance.uniform(1, 3)
        base, *heavier = (
            judged(
                bearing.designation,
                case(radial_N, 500, axial_N=axial_N),
                life_h=8000,
                reliability=reliability,
            )
            for radial_N, axial_N, reliability in [
                (radial, axial, 0.9),
                (radial * more, axial, 0.9),
                (radial, axial * more, 0.9),
                (radial, axial, 0.97),
            ]
        )
        for result in heavier:
            assert rank(result.verdict) >= rank(base.verdict)
            assert check(result, "life").utilisation >= check(base, "life").utilisation
        seen.add(base.verdict)
    assert {"PASS", "FAIL"} <= seen
