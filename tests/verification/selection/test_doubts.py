"""Worse readings. The test ring's raceway takes 4,370 kN, or 1,000 kNm."""

import pytest
from pytest import approx

from tests.verification.cases import bolts, case, check, ring, said, verify
from tests.verification.selection.small_catalogues import select
from verification.model.text import verbatim

STRONG_BOLTS = {"outer_bolts": bolts(80, "M36"), "inner_bolts": bolts(80, "M36", 0.9)}
# Under 100 kN it lasts a thousand million revolutions, and under 1,000 kN a million.
LASTING = ring(ratings={"dynamic_axial_N": 1000}, **STRONG_BOLTS)


def doubt(*cases, name="Hidden"):
    named = [{"name": name} | loads for loads in cases]
    return {
        "question": verbatim("Does it count?"),
        "assumption": verbatim("Either way."),
        "load_cases": named,
    }


def outcome(result):
    return (
        result.verdict,
        "Does it count?" in said(result, "question"),
        "Either way." in said(result, "assumption"),
    )


@pytest.mark.parametrize(
    ("worse", "expected"),
    [(4370, ("PASS", False, True)), (4371, ("REVIEW", True, False)), (-1, ("REVIEW", True, False))],
)
def test_a_doubt_is_an_assumption_only_if_the_bearing_passes_either_way(worse, expected):
    result = verify(LASTING, case(100), doubts=[doubt(case(worse))])
    assert outcome(result) == expected
    assert [it.axial_N for it in result.load_cases] == [100e3]


def test_a_doubt_neither_changes_the_proposal_nor_softens_a_fail():
    result = select(100, doubts=[doubt(case(300))])
    assert (outcome(result), result.bearing.designation) == (("REVIEW", True, False), "A")
    assert outcome(verify(LASTING, case(5000), doubts=[doubt(case(6000))])) == ("FAIL", True, False)


def test_another_question_does_not_turn_a_harmless_doubt_into_one():
    result = verify(LASTING, case(100), doubts=[doubt(case(200))], conditions={"axis": "horizontal"})
    assert outcome(result) == ("REVIEW", False, True)


def test_a_doubt_inside_an_estimated_band_is_a_question_even_if_the_loads_as_read_are_too():
    band = ring(axial={"low": 1e6, "high": 9e6, "basis": "estimated"}, moment=None)
    assert outcome(verify(band, case(1100), doubts=[doubt(case(1200))])) == ("REVIEW", True, False)


@pytest.mark.parametrize(("name", "verdict"), [("Case 1", "PASS"), ("Hidden", "REVIEW")])
def test_a_doubts_case_replaces_its_namesake_and_is_added_otherwise(name, verdict):
    """1.2 million revolutions allow 941 kN. Replaced, the mean load is 907 kN; added, 980 kN."""
    cases = [case(1100, time_share=0.5), case(500, time_share=0.5)]
    worse = doubt(case(1110, time_share=0.5), name=name)
    assert verify(LASTING, *cases, requirements={"life_rev": 1.2e6}, doubts=[worse]).verdict == verdict


@pytest.mark.parametrize(("axial", "verdict"), [(1000, "PASS"), (1001, "REVIEW")])
@pytest.mark.parametrize("beside", ["a case", "a spectrum", "in a spectrum"])
def test_a_turning_case_without_a_share_must_hold_for_all_the_time(axial, verdict, beside):
    def rows(axial, **more):
        return {"axial_N": [axial * 1e3], "radial_N": [0], "moment_Nm": [0], "speed_rpm": [1]} | more

    idle, full = case(100, speed_rpm=1, time_share=1), case(axial, speed_rpm=1)
    cases, spectrum = {
        "a case": ([idle, full], None),
        "a spectrum": ([full], rows(100, time_share=[1])),
        "in a spectrum": ([idle], rows(axial)),
    }[beside]
    result = verify(LASTING, *cases, spectrum=spectrum, requirements={"life_rev": 1e6})
    assert result.verdict == verdict
    assert "has no time share" in said(result, "assumption" if verdict == "PASS" else "question")


@pytest.mark.parametrize("more", [{"kind": "test"}, {"speed_rpm": 0}, {"time_share": 0}])
def test_a_case_that_is_rare_still_or_said_to_have_no_share_is_no_gap(more):
    cases = case(100, speed_rpm=1, time_share=1), case(2000, speed_rpm=1) | more
    result = verify(LASTING, *cases, requirements={"life_rev": 1e6})
    assert (result.verdict, "time share" in " ".join(result.messages)) == ("PASS", False)


@pytest.mark.parametrize(
    ("motion", "cycles", "hours", "verdict", "noted"),
    [
        ("continuous", 2, 1700, "REVIEW", True),
        ("continuous", 2, 1600, "PASS", True),
        ("continuous", 285, 1700, "REVIEW", True),
        ("continuous", 290, 1700, "PASS", False),
        ("slewing", 2, 1700, "PASS", False),
    ],
)
def test_a_continuous_speed_beside_few_cycles_must_hold_by_the_speed(motion, cycles, hours, verdict, noted):
    """10 rpm make the ring's million revolutions in 1,667 h."""
    conditions = {"motion": motion, "slewing_angle_deg": 360, "cycles_per_hour": cycles}
    result = verify(LASTING, case(1000, speed_rpm=10), requirements={"life_h": hours}, conditions=conditions)
    assert (result.verdict, "cycles" in " ".join(result.messages)) == (verdict, noted)


@pytest.mark.parametrize(("counterweight", "verdict"), [(224e3, "PASS"), (225e3, "REVIEW")])
def test_a_counterweight_must_also_hold_with_the_jib_drawn_in(counterweight, verdict):
    """On the axis, jib and test load add 225 kN: 4.37 · 4 m · G + G + 225 reaches 4,370 at G = 224.3 kN."""
    reach = {"payload_N": 100e3, "radius_m": 8, "jib_radius_m": 4}
    crane = {"largest_radius": reach, "jib_N": 100e3, "counterweight_radius_m": -4}
    crane["counterweight_N"] = counterweight
    result = verify(LASTING, crane=crane)
    assert result.verdict == verdict
    assert "largest radius is given" in said(result, "assumption" if verdict == "PASS" else "question")
    both = verify(LASTING, crane=crane | {"smallest_radius": reach})
    assert (both.verdict, "largest radius is given" in " ".join(both.messages)) == ("PASS", False)


@pytest.mark.parametrize(
    ("conditions", "share"),
    [
        ({"slope_deg": 8}, 0.14054),
        ({"deceleration_m_s2": 7}, 0.71380),
        ({"slope_deg": 8, "deceleration_m_s2": 7}, 0.85434),
    ],
)
def test_slope_and_braking_load_any_ring_radially(conditions, share):
    """tan 8° is 0.14054, and 7 / 9.80665 is 0.71380. Rotek weighs a radial load 7.57 times."""
    result = verify(LASTING, case(100), case(100, 90), conditions=conditions)
    thrusts = [check(result, "raceway", number).values["equivalent_thrust_N"] for number in (0, 1)]
    assert thrusts == approx([100e3 * (1 + 7.57 * share), 100e3 * (1 + 7.57 * 0.9)], rel=1e-4)
    assert [len(it.steps) for it in result.load_cases] == [1, 0]
    assert result.load_cases[0].steps[0].result.value == approx(100e3 * share, rel=1e-4)


def test_braking_adds_a_force_and_a_moment_to_a_list_of_weights():
    half_g = {"deceleration_m_s2": 9.80665 / 2}
    weight = {"force_N": 10e3, "radius_m": 1}
    result = verify(LASTING, {"loads": [weight | {"height_m": 3}]}, conditions=half_g)
    braked = result.load_cases[0]
    assert (result.verdict, braked.radial_N, braked.moment_Nm) == ("PASS", approx(5e3), approx(25e3))
    assert "In braking" in said(verify(LASTING, {"loads": [weight]}, conditions=half_g), "question")


@pytest.mark.parametrize(("radial", "verdict"), [(0, "PASS"), (30, "PASS"), (35, "REVIEW")])
@pytest.mark.parametrize("as_spectrum", [False, True])
def test_a_radial_load_too_small_to_hold_the_slope_may_act_on_top(radial, verdict, as_spectrum):
    """2,000 kN on 8° give 281.1 kN, and the raceway has room for (4,370 − 2,000) / 7.57 = 313.1 kN."""
    rows = {"spectrum": {"axial_N": [2e6], "radial_N": [radial * 1e3], "moment_Nm": [0]}}
    cases, more = ([], rows) if as_spectrum else ([case(2000, radial)], {})
    assert verify(LASTING, *cases, conditions={"slope_deg": 8}, **more).verdict == verdict


def test_a_crane_without_a_counterweight_needs_no_smallest_radius():
    crane = {"largest_radius": {"payload_N": 1e3, "radius_m": 8, "jib_radius_m": 4}, "jib_N": 1e3}
    result = verify(LASTING, crane=crane)
    assert (result.verdict, "largest radius is given" in " ".join(result.messages)) == ("PASS", False)


def test_one_case_with_too_small_a_radial_load_is_enough_to_try_both_together():
    assert verify(LASTING, case(2000, 35), case(10, 50), conditions={"slope_deg": 8}).verdict == "REVIEW"
