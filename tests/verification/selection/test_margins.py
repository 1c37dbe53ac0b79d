"""The maker's own factor and the house's reserve. Rotek's factor for a pedestal crane is 1.45."""

import pytest
from pytest import approx

from tests.verification.cases import case, check, ring, said, verify
from tests.verification.selection.small_catalogues import select, sized

RING = ring(axial=1450, moment=None)


@pytest.mark.parametrize(
    ("asked", "axial", "verdict", "by_makers"),
    [
        ({"service_factor": 1}, 1000, "PASS", 1),
        ({"service_factor": 1}, 1010, "REVIEW", 1.01),
        ({"service_factor": 1}, 1451, "FAIL", None),
        ({"service_factor": 1.45}, 1000, "PASS", None),
        ({"service_factor": 2}, 700, "PASS", None),
        ({"service_factor": 1, "static_safety": 1.45}, 1000, "PASS", None),
        ({"loads_factored": True}, 1000, "PASS", 1),
        ({"loads_factored": True}, 1010, "REVIEW", 1.01),
        ({"loads_factored": True, "service_factor": 2.9}, 600, "REVIEW", 1.2),
        ({"loads_factored": True, "service_factor": 1.1}, 1010, "REVIEW", 1.01),
        ({"loads_factored": True, "included_factor": 1.45}, 1450, "PASS", None),
    ],
)
def test_a_lenient_factor_passes_only_if_the_makers_own_does(asked, axial, verdict, by_makers):
    result = verify(RING, case(axial), application="pedestal crane", requirements=asked)
    margin = check(result, "makers_factor")
    assert (result.verdict, margin and margin.utilisation) == (verdict, by_makers and approx(by_makers))
    if verdict == "REVIEW":
        assert ("unknown size" in said(result, "question")) == ("loads_factored" in asked)


def test_no_table_stands_above_the_factor_of_an_unknown_machine():
    assert verify(RING, case(1400), application="zzyzx", factor=1).verdict == "PASS"


def test_a_selection_takes_a_ring_that_holds_by_the_makers_factor_too():
    rings = [sized("weak", 10, 110), sized("sound", 20, 150)]
    result = select(100, rings, application="pedestal crane")
    assert (result.verdict, result.bearing.designation) == ("PASS", "sound")


@pytest.mark.parametrize(("radial", "verdict"), [(10, "PASS"), (70, "REVIEW")])
def test_a_static_safety_below_the_guide_value_passes_only_if_that_holds(radial, verdict):
    """The textbook's 6306 has a static rating of about 15 kN."""
    result = verify("6306", case(0, radial, speed_rpm=0), requirements={"static_safety": 0.2})
    assert result.verdict == verdict


@pytest.mark.parametrize(("axial", "verdict"), [(1160, "PASS"), (1161, "REVIEW"), (1451, "FAIL")])
def test_a_named_ring_short_of_the_least_reserve_goes_to_review(axial, verdict):
    result = verify(RING, case(axial), house_rules={"least_reserve": 0.25})
    assert (result.verdict, "can grow by 25 %" in said(result, "question")) == (verdict, verdict == "REVIEW")


def test_the_proposal_has_the_least_reserve():
    result = select(100, house_rules={"least_reserve": 0.15})
    assert (result.verdict, result.bearing.designation, result.load_cases[0].reserve) == ("PASS", "B", 0.2)


@pytest.mark.parametrize(("axial", "asked"), [(1010, {"service_factor": 1}), (-10, {})])
def test_one_cause_gives_one_question(axial, asked):
    result = verify(RING, case(axial), application="pedestal crane", requirements=asked)
    assert [note.kind for note in result.notes].count("question") == 1


def test_the_heaviest_case_must_hold_by_the_makers_factor():
    assert verify(RING, case(10), case(1010), application="pedestal crane", factor=1).verdict == "REVIEW"
