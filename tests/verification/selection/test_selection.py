"""Selection from small catalogues whose right answer can be seen at a glance."""

import pytest
from pytest import approx

from tests.verification.cases import (
    GEAR,
    case,
    check,
    inquiry,
    rated,
    ring,
    said,
    shipped,
    verify,
)
from tests.verification.selection.small_catalogues import RINGS, select, sized
from verification.selection.evaluation import evaluate


def offered(result):
    return {(it.role, it.designation, it.verdict) for it in result.alternatives}


def test_the_lightest_pass_wins_and_a_tie_goes_by_designation():
    result = select(100)
    assert (result.verdict, result.bearing.designation, result.mode) == ("PASS", "A", "select")
    assert offered(result) == {
        ("next_smaller", "small", "FAIL"),
        ("lighter_review", "hopeful", "REVIEW"),
        ("other_maker", "erde", "PASS"),
        ("other_maker", "custom", "PASS"),
    }
    smaller = next(it for it in result.alternatives if it.role == "next_smaller")
    assert (smaller.governing.check, smaller.governing.utilisation) == ("raceway", approx(100 / 90))
    assert [it.designation for it in result.alternatives if it.custom] == ["custom"]


def test_a_question_on_every_ring_leaves_the_proposal_as_it_would_be_without():
    result = select(100, conditions={"axis": "horizontal"})
    assert (result.verdict, result.bearing.designation) == ("REVIEW", "A")
    assert ("lighter_review", "hopeful", "REVIEW") in offered(result)


def test_where_no_figures_hold_the_ring_nearest_to_holding_is_proposed():
    bands = [sized(f"R{low}", low, rated(low, 200)) for low in (50, 90, 70)]
    result = select(100, bands)
    assert (result.verdict, result.bearing.designation) == ("REVIEW", "R90")


def test_when_nothing_works_the_nearest_is_named_and_no_bearing_is_proposed():
    result = select(500)
    assert (result.verdict, result.bearing, result.nearest.designation) == ("FAIL", None, "large")
    assert "No bearing meets this inquiry" in said(result, "fault")
    assert check(result, "raceway").utilisation == approx(1.25)


def test_a_ring_outside_the_envelope_is_offered_as_what_would_work():
    huge = sized("huge", 35, 400, outer_diameter_m=3)
    result = select(300, [*RINGS, huge], requirements={"max_outer_diameter_m": 1.4})
    assert result.verdict == "FAIL"
    assert "large" in {result.nearest.designation, *(it.designation for it in result.alternatives)}


def test_the_nearest_is_of_the_right_kind_if_any_is():
    rings = [sized("plain", 10, 99), sized("geared", 20, 50, gear=GEAR)]
    assert select(100, rings, requirements={"gear": "external"}).nearest.designation == "geared"


def test_only_candidates_and_allowed_makers_are_proposed():
    assert select(100, candidates=["large", "erde", "no such ring"]).bearing.designation == "large"
    assert select(100, makers=["kaydon"]).bearing.designation == "custom"
    assert select(100, candidates=[]).verdict == "FAIL"


def test_a_catalogue_with_nothing_to_propose_fails_and_still_lists_the_loads():
    result = select(100, [sized("unrated", 5, None)])
    assert (result.verdict, result.nearest, result.load_cases[0].axial_N) == ("FAIL", None, 100e3)


def test_a_failing_named_ring_is_offered_one_with_the_same_gear():
    result = select(100, [*RINGS, sized("geared", 1, 500, gear=GEAR)], bearing="small")
    assert (result.verdict, result.bearing.designation, result.mode) == ("FAIL", "small", "verify")
    assert ("would_work", "A", "PASS") in offered(result)


def test_a_pinion_drive_gets_a_geared_ring():
    rings = [*RINGS, sized("geared", 99, 500, gear=GEAR)]
    assert (
        select(100, rings, drive={"pinion_teeth": 14}, conditions={"axis": "horizontal"}).bearing.designation
        == "geared"
    )


def test_a_ring_whose_contact_pressure_is_too_high_is_passed_over():
    pinched = sized("pinched", 1, 500, element_diameter_m=0.003, element_count=10)
    assert select(100, [pinched]).verdict == "REVIEW"
    result = select(100, [pinched, sized("sound", 2, 500)])
    assert (result.verdict, result.bearing.designation) == ("PASS", "sound")
    assert offered(result) == {("next_smaller", "pinched", "REVIEW")}


@pytest.mark.parametrize("application", ["hydraulic excavator", "slewing crane (grapple)"])
@pytest.mark.parametrize("conditions", [{}, {"axis": "horizontal"}])
def test_light_rings_are_never_offered_for_heavy_duty(application, conditions):
    result = evaluate(inquiry(case(2), application=application, conditions=conditions), shipped())
    names = [
        result.bearing.designation,
        *(it.designation for it in result.alternatives if it.role != "next_smaller"),
    ]
    assert not {shipped().find(name).series for name in names} & {"23", "25", "1000", "2100", "RK"}


def test_a_factor_that_the_inquiry_asks_for_holds_for_every_maker():
    result = evaluate(inquiry(case(50, 1, 20), requirements={"service_factor": 1.6}), shipped())
    assert {result.service_factor, *(it.service_factor for it in result.alternatives)} == {1.6}
    assert {result.bearing.maker, *(it.maker for it in result.alternatives)} == {
        "rotek",
        "rothe-erde",
        "kaydon",
        "skf",
        "ina",
    }


def test_a_near_miss_is_rejected_with_suggestions_and_any_spelling_is_found():
    missed = verify("A10-35N1", case(1))
    assert (missed.verdict, missed.bearing, "A10-35N1L" in missed.messages[0]) == ("REJECTED", None, True)
    assert verify(" a10 35.n1l", case(1)).bearing.designation == "A10-35N1L"
    assert evaluate(inquiry(case(1), makers=["acme"]), shipped()).verdict == "REJECTED"
    assert select(1, product="rolling bearing").verdict == "REJECTED"


@pytest.mark.parametrize(
    ("kind", "verdict"), [("question", "REVIEW"), ("assumption", "PASS"), ("info", "PASS")]
)
def test_a_readers_question_holds_the_verdict_but_not_the_choice(kind, verdict):
    result = select(100, notes=[{"kind": kind, "text": {"template": "Is it so?"}}])
    assert (result.verdict, result.bearing.designation, "Is it so?" in result.messages) == (
        verdict,
        "A",
        True,
    )


@pytest.mark.parametrize(("axial", "verdict"), [(100, "REVIEW"), (0, "PASS"), (5000, "FAIL")])
def test_an_unstated_sign_gives_review_only_if_it_matters(axial, verdict):
    assert select(axial, axial_sign_uncertain=True).verdict == verdict


def test_a_different_case_may_govern_each_check():
    result = verify(ring(), case(3000), case(0, 0, 300), factor=1)
    with_steps = [
        [it.id for it in case.checks if it.steps and it.id in ("raceway", "bolts")]
        for case in result.load_cases
    ]
    assert with_steps == [["raceway"], ["bolts"]]
    assert (result.governing.check, result.governing.load_case) == ("raceway", "Case 1")


@pytest.mark.parametrize(("questioned", "verdict", "chosen"), [(39, "PASS", "sound"), (40, "REVIEW", "P1")])
def test_the_contact_analysis_tries_40_rings_and_then_asks_about_the_lightest(questioned, verdict, chosen):
    """The limit is that of docs/selection.md."""
    small_balls = {"element_diameter_m": 0.003, "element_count": 10}
    pinched = [sized(f"P{mass}", mass, 500, **small_balls) for mass in range(1, questioned + 1)]
    result = select(100, [*pinched, sized("sound", 99, 500)])
    assert (result.verdict, result.bearing.designation) == (verdict, chosen)


def test_the_case_that_is_questioned_governs_even_if_another_is_more_loaded():
    result = verify(ring(), case(3000), case(-1))
    assert (result.governing.verdict, result.governing.load_case) == ("REVIEW", "Case 2")


@pytest.mark.parametrize(("axial", "verdict"), [(100, "PASS"), (5000, "REVIEW")])
def test_implausible_loads_turn_a_fail_into_a_question(axial, verdict):
    assert verify(ring(), case(axial), implausible_loads=True).verdict == verdict


@pytest.mark.parametrize("application", ["turntable", "tower crane"])
@pytest.mark.parametrize("rating", [500, rated(80, 500)])
def test_a_ring_that_is_no_candidate_does_not_save_the_verdict(application, rating):
    rings = [sized("weak", 10, 50, gear=GEAR), sized("other", 20, rating)]
    assert select(100, rings, candidates=["weak"], application=application).verdict == "FAIL"
