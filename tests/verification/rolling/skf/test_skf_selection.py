"""Which rolling bearing is proposed, what stands beside it, and how a designation is found."""

import numpy as np
import pytest

from tests.verification.cases import shipped
from tests.verification.rolling.shaft_inquiries import shaft_inquiry
from tests.verification.rolling.skf.skf_inquiries import case, judged, lubricated, said
from verification.model.inquiry import Inquiry
from verification.selection.evaluation import evaluate

BALL = "deep groove ball"


def offered(result, role):
    return [it.designation for it in result.alternatives if it.role == role]


@pytest.mark.parametrize(
    ("load", "requirements", "expected"),
    [
        # C = 3 · 1140^(1/3) = 31.3 kN, between the 22.9 of a 6010 and the 37.1 of a 6210.
        (case(3, 0, 1900), {"bore_m": 0.05, "max_outer_diameter_m": 0.1, "bearing_type": BALL}, "6210"),
        (case(3, 0, 1900), {"bore_m": 1.9685 * 0.0254}, "6210"),
        (case(3, 0, 1900), {"bore_m": 0.05, "seals": "sealed"}, "6210-2RSH"),
        (case(3, 0, 1900), {"bore_m": 0.05, "seals": "shielded", "bearing_type": "ball"}, "6210-2Z"),
        # C = 21.9 kN: the lighter 6206 ETN9 would hold too, but is a variant.
        (case(2.6), {"bore_m": 0.03}, "SKF 6306"),
        # Too much for a 6410. Only without axial load can the bearing float.
        (case(14), {"bore_m": 0.05}, "NU 310 ECP"),
        (case(14, 2), {"bore_m": 0.05}, "21310 E"),
        (case(0, 5), {"bore_m": 0.05}, "51210"),
        (case(9, 1), {"bore_m": 0.05, "bearing_type": "cylindrical roller"}, "NJ 210 ECP"),
        (
            case(9),
            {"bore_m": 0.05, "bearing_type": "cylindrical roller", "axial_location": True},
            "NUP 210 ECP",
        ),
    ],
)
def test_with_a_bore_the_usual_bearing_of_the_simplest_type_is_proposed(load, requirements, expected):
    result = judged(None, load, life_h=10_000, **requirements)
    assert (result.verdict, result.bearing.designation) == ("PASS", expected)


def test_without_a_bore_no_lighter_bearing_of_the_usual_types_has_the_rating():
    result = judged(None, case(200, rpm=100), life_h=20_000)
    rollers = [
        it for it in shipped().rolling.bearings() if it.family in ("cylindrical roller", "spherical roller")
    ]
    enough = [it.mass_kg for it in rollers if it.ratings["dynamic_radial_N"].low >= 200e3 * 120**0.3]
    assert (result.verdict, result.bearing.mass_kg) == ("PASS", min(enough))
    assert result.bearing.data.inner_diameter_m <= 0.12


def test_without_a_bore_other_types_are_tried_where_the_usual_ones_cannot_run():
    result = judged(None, case(0, 2, 12_000))
    assert (result.verdict, "thrust" in result.bearing.data.family) == ("PASS", False)


def test_the_alternatives_are_the_next_smaller_and_other_types_for_the_same_shaft():
    result = judged(None, case(3, 0, 1900), life_h=10_000, bore_m=0.05, bearing_type=BALL)
    others = [shipped().find(name) for name in offered(result, "other_type")]
    assert offered(result, "next_smaller") == ["6010"]
    assert len({it.family for it in others} - {BALL}) == len(others) == 3
    assert {it.inner_diameter_m for it in others} == {0.05}


def test_a_tapered_bearing_that_must_locate_the_shaft_is_proposed_as_a_pair():
    result = judged(None, case(14, 3), bore_m=0.05, bearing_type="tapered roller", axial_location=True)
    assert (result.verdict, result.inputs.requirements.arrangement) == ("PASS", "back-to-back")


def test_where_the_catalogue_ends_the_nearest_has_the_type_and_bore_asked_for():
    result = judged(None, case(14, rpm=500), life_h=20_000, bore_m=0.05, bearing_type=BALL)
    assert (result.verdict, result.nearest.designation) == ("FAIL", "6410")
    assert said(result, "fault", "the catalogue ends here")
    # C = 118 kN, which a 6413 is the first to have.
    assert (offered(result, "would_work"), offered(result, "other_type")[0]) == (["6413"], "NU 310 ECP")


@pytest.mark.parametrize(
    ("requirements", "words"),
    [
        ({"bore_m": 0.052}, "with a bore of 52 mm. Its nearest: 50 mm and 55 mm"),
        ({"bore_m": 0.03, "bearing_type": "spherical roller thrust"}, "Its nearest: 60 mm."),
        ({"bearing_type": "tapered roller", "seals": "sealed"}, "with the seals asked for"),
    ],
)
def test_a_kind_that_the_catalogue_lacks_has_no_nearest_bearing(requirements, words):
    result = judged(None, case(2), **requirements)
    assert (result.verdict, result.nearest) == ("FAIL", None)
    assert said(result, "fault", words)


def test_the_textbooks_bearings_are_proposed_when_their_maker_is_asked_for():
    result = judged(
        None,
        case(2.8, 0, 1500),
        life_h=10_000,
        bore_m=0.03,
        axial_location=True,
        fields={"makers": ["standard"]},
    )
    assert (result.bearing.designation, result.bearing.maker) == ("6306", "standard")


def test_a_spare_has_the_size_and_type_of_the_old_bearing():
    result = judged(None, case(1), fields={"replaces": "6310"})
    assert (result.verdict, result.bearing.designation) == ("PASS", "6310")


@pytest.mark.parametrize("conditions", [{}, lubricated(46, 60)])
def test_a_spectrum_gets_the_bearing_that_its_rows_get_as_load_cases(conditions):
    draw = np.random.default_rng(1).uniform
    columns = {
        "radial_N": (3e3, 2e4),
        "axial_N": (-4e3, 4e3),
        "opposite_radial_N": (3e3, 2e4),
        "speed_rpm": (50, 2000),
    }
    rows = {name: draw(*span, 20).tolist() for name, span in columns.items()} | {"time_share": [0.05] * 20}
    common = {"id": "Q", "product": "rolling bearing", "conditions": conditions}
    common["requirements"] = {"life_h": 20_000, "bearing_type": "tapered roller"}
    cases = [{"name": str(row)} | {name: it[row] for name, it in rows.items()} for row in range(20)]
    listed = evaluate(Inquiry(load_cases=cases, **common), shipped())
    binned = evaluate(Inquiry(spectrum=rows | {"moment_Nm": [0] * 20}, **common), shipped())
    assert (binned.verdict, binned.bearing) == ("PASS", listed.bearing)
    assert binned.life.hours == pytest.approx(listed.life.hours)


@pytest.mark.parametrize(
    ("typed", "designation", "kind", "words"),
    [
        ("6206", "6206", "info", "name the bearing SKF 6206"),
        ("NU310E", "NU310E", None, ""),
        ("skf 6206", "SKF 6206", None, ""),
        ("6208", "6208", "assumption", "figures are those of SKF's 6208"),
        ("6206-2RS1", "6206-2RSH", "assumption", "taken as SKF's 6206-2RSH"),
        ("6206 2RS C3", "6206-2RSH", "assumption", "clearance C3 of the designation is not modelled"),
        ("62062RS", "6206-2RSH", None, ""),
        ("6206 VV", "6206-2RZ", None, ""),
        ("6206 ZZ", "6206-2Z", None, ""),
        ("NU310", "NU 310 ECP", "assumption", "taken as SKF's NU 310 ECP"),
        ("SKF 22220 E", "22220 E", None, ""),
        ("22220 K", "22220 E", "info", "adapter sleeve"),
        ("22220 K W33", "22220 E", "info", "adapter sleeve"),
        ("7210", "7210 BEP", None, ""),
        ("7210 AC", "7210 ACCBM", None, ""),
        ("62/22", "62/22", None, ""),
        ("6222", "6222", None, ""),
        ("6232 Z", "6232", "assumption", "suffix Z is not modelled"),
        ("32210 J2/Q", "32210", "assumption", "suffix J2 is not modelled"),
        ("NJ 2210 ECML", "NJ 2210 ECP", "assumption", "cage ECML is not modelled"),
        ("6208/VA201", "6208", "question", "suffix VA201 is not modelled"),
        ("22220 2RS", "22220 E", "question", "limiting speed"),
        ("FAG 6208", "6208", "question", "another maker's bearing"),
        ("22220 EK", "22220 E", "info", "adapter sleeve it holds an axial load of 13.8 kN"),
    ],
)
def test_a_designation_is_found_however_it_is_typed_and_what_is_not_modelled_is_said(
    typed, designation, kind, words
):
    result = judged(typed, case(2))
    assert result.bearing.designation == designation
    assert kind is None or said(result, kind, words)


def test_the_inquirys_makers_and_seals_complete_a_designation():
    assert judged("6206", case(2), fields={"makers": ["skf"]}).bearing.designation == "SKF 6206"
    assert judged("6210", case(2), seals="sealed").bearing.designation == "6210-2RSH"


def test_more_axial_load_than_an_adapter_sleeve_holds_is_a_question():
    assert said(judged("22220 EK", case(50, 14)), "question", "against a shoulder")


def test_the_textbooks_bearing_does_not_pass_over_a_stated_lubricant():
    assert said(judged("6206", case(2), conditions=lubricated(10, 90)), "question", "Name SKF's bearing")


@pytest.mark.parametrize("typed", ["6299", "UC208", "W 6208", "62080", "SKF", "/"])
def test_a_near_miss_finds_nothing(typed):
    assert judged(typed, case(2)).verdict == "REJECTED"


@pytest.mark.parametrize(("bore_mm", "verdict"), [(50.014, "PASS"), (50.016, "FAIL")])
def test_only_a_bore_that_was_rounded_in_inches_is_taken_as_the_metric_one(bore_mm, verdict):
    assert judged("6210", case(2), bore_m=bore_mm / 1000).verdict == verdict


@pytest.mark.parametrize(("arrangement", "verdict"), [("back-to-back", "PASS"), ("tandem", "REVIEW")])
def test_the_designation_and_the_inquiry_must_agree_on_the_arrangement(arrangement, verdict):
    result = judged("7210 BECBP/DB", case(2), arrangement=arrangement)
    assert (result.verdict, result.inputs.requirements.arrangement) == (verdict, arrangement)


@pytest.mark.parametrize(
    ("load", "requirements", "candidate", "proposed"),
    [
        (case(3), {"bore_m": 0.05}, "6410", "6410"),
        # The candidates were found for the bore as it was typed.
        (case(3, 0, 1900), {"bore_m": 1.9685 * 0.0254}, "6410", "6210"),
        (case(0, 2), {}, "QJ 210 MA", "QJ 210 MA"),
    ],
)
def test_the_proposal_is_among_the_candidates(load, requirements, candidate, proposed):
    result = evaluate(shaft_inquiry(None, load, life_h=10_000, **requirements), shipped(), [candidate])
    assert (result.verdict, result.bearing.designation) == ("PASS", proposed)
