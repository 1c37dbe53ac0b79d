"""Expected values: Rotek's Tables 2 and 3 and rothe erde's Table 4, or the formulas with round figures."""

import math

import pytest
from pytest import approx

from tests.verification.cases import FT_LBF, INCH, KN, LBF, PSI, bolts, case, check, ring, verify

M20_CLAMP = 36_241 * LBF


def test_friction_grips_with_the_least_preload_of_the_weaker_ring():
    bearing = ring(inner_bolts=bolts(10))
    result = verify(bearing, case(500, 50), case(-200, 50), case(500, 0))
    assert check(result, "bolt_grip").utilisation == approx(50 * KN / (0.1 * 10 * M20_CLAMP / 1.6), rel=0.002)
    assert check(result, "bolt_grip", 1).limit.value == approx(
        0.1 * (10 * M20_CLAMP / 1.6 - 200 * KN), rel=0.002
    )
    assert check(result, "bolt_grip", 2) is None


@pytest.mark.parametrize(
    ("radial", "joint", "verdict"),
    [
        (100, {}, "PASS"),
        (102, {}, "REVIEW"),
        (400, {}, "REVIEW"),
        (400, {"piloted": True}, "PASS"),
        (200, {"friction_coefficient": 0.2}, "PASS"),
    ],
)
def test_slip_asks_for_a_spigot_and_never_fails_the_ring(radial, joint, verdict):
    assert verify(ring(inner_bolts=bolts(10)), case(100, radial), bolts=joint).verdict == verdict


@pytest.mark.parametrize(
    ("joint", "face_mm", "verdict"),
    [
        ({"washer_diameter_m": 0.037, "structure_yield_Pa": 355e6}, 37, "PASS"),
        ({"washer_diameter_m": 0.037, "structure_yield_Pa": 235e6}, 37, "FAIL"),
        ({"structure_yield_Pa": 355e6}, 28, "REVIEW"),
        ({"structure_yield_Pa": 900e6}, 28, "PASS"),
        ({"washer_diameter_m": 0.037}, 37, "PASS"),
    ],
)
def test_pressure_under_the_head_is_held_to_the_structures_yield(joint, face_mm, verdict):
    result = verify(ring(inner_bolts=bolts(hole_diameter_m=0.023)), case(100), bolts=joint)
    expected = M20_CLAMP / (0.9 * math.pi / 4 * (face_mm**2 - 23**2)) * 1e6
    assert (result.verdict, check(result, "head_pressure").values["head_pressure_Pa"]) == (
        verdict,
        approx(expected),
    )


def test_a_tapped_hole_takes_a_clearance_hole_in_the_structure():
    tapped = bolts(hole_diameter_m=0.0175, tapped=True)
    result = verify(
        ring(outer_bolts=tapped, inner_bolts=tapped), case(1), bolts={"structure_yield_Pa": 355e6}
    )
    assert check(result, "head_pressure").demand.value == approx(
        M20_CLAMP / (0.9 * math.pi / 4 * (28**2 - 22**2)) * 1e6
    )


def test_a_washer_smaller_than_the_hole_fails():
    joint = {"washer_diameter_m": 0.02, "structure_yield_Pa": 355e6}
    assert verify(ring(), case(100), bolts=joint).verdict == "FAIL"


@pytest.mark.parametrize(
    ("size", "grade", "ksi", "inches"),
    [
        ("1", "SAE 8", 30, 1.25),
        ("1", "SAE 8", 40, 1.0),
        ("1", "SAE 8", 60, 0.9),
        ("1-1/4", "SAE 8", 40, 1.2 * 1.25),
        ("1", "12.9", 40, 1.2),
        ("1-1/2", "12.9", 60, 1.1 * 1.5),
        ("1", "SAE 8", 35, 1.25),
        ("1", "SAE 8", 35.1, 1.0),
        ("1", "SAE 8", 49.9, 1.0),
        ("1", "SAE 8", 50.1, 0.9),
    ],
)
def test_thread_engagement_follows_table_3(size, grade, ksi, inches):
    bearing = ring(outer_bolts=bolts(bolt=size), inner_bolts=bolts(bolt="1/2"))
    for share, verdict in ((1, "PASS"), (0.99, "FAIL")):
        joint = {
            "grade": grade,
            "structure_yield_Pa": ksi * 1e3 * PSI,
            "thread_engagement_m": share * inches * INCH,
        }
        assert check(verify(bearing, case(100), bolts=joint), "thread_engagement").verdict == verdict


@pytest.mark.parametrize(
    ("millimetres", "verdict"), [(25, "PASS"), (24, "REVIEW"), (18, "REVIEW"), (17, "FAIL")]
)
def test_in_an_unknown_steel_the_engagement_is_a_band(millimetres, verdict):
    assert verify(ring(), case(100), bolts={"thread_engagement_m": millimetres / 1000}).verdict == verdict


def test_the_strongest_bolts_may_not_go_into_soft_steel():
    joint = {"grade": "12.9", "structure_yield_Pa": 235e6, "thread_engagement_m": 0.1}
    assert check(verify(ring(), case(100), bolts=joint), "thread_engagement").verdict == "FAIL"


@pytest.mark.parametrize(
    ("method", "size", "grade", "preload", "torque"),
    [
        ("rotek", "3/4", None, 30_394 * LBF, 325 * FT_LBF),
        ("rotek", "M20", None, M20_CLAMP, 412 * FT_LBF),
        ("kaydon", "M20", None, M20_CLAMP, 412 * FT_LBF),
        ("rothe-erde", "M20", None, 181_000, 595),
        ("rothe-erde", "M20", "12.9", 212_000, 696),
        ("rothe-erde", "M20", "8.8", 181_000 * 660 / 940, 595 * 660 / 940),
        ("rothe-erde", "M36", None, 608_000, None),
    ],
)
def test_preload_and_tightening_torque_are_the_makers_own(method, size, grade, preload, torque):
    bearing = ring(method, outer_bolts=bolts(bolt=size), inner_bolts=bolts(bolt=size))
    provided = {it.id: it.value for it in verify(bearing, case(100), bolts={"grade": grade}).provisions}
    assert provided["preload"].value == approx(preload)
    assert getattr(provided["tightening_torque"], "value", None) == approx(torque)


@pytest.mark.parametrize(
    ("joint", "verdict", "advised"),
    [
        ({"structure_yield_Pa": 10e6}, "REVIEW", True),
        ({"structure_yield_Pa": 10e6, "washer_diameter_m": 0.037}, "FAIL", False),
        ({"structure_yield_Pa": 2000e6}, "PASS", False),
    ],
)
def test_washers_are_advised_only_where_they_are_needed_and_not_yet_given(joint, verdict, advised):
    found = check(verify(ring(), case(100), bolts=joint), "head_pressure")
    assert (found.verdict, any("washer" in str(it) for it in found.reasons)) == (verdict, advised)


def test_a_resting_load_adds_nothing_to_the_grip():
    result = verify(ring(), case(500, 50), case(0, 50))
    assert check(result, "bolt_grip").limit.value == check(result, "bolt_grip", 1).limit.value
