"""Which bearings fit in another's place, by the catalogues' printed dimensions."""

import pytest

from tests.verification.cases import GEAR, bolts, case, catalogue_of, inquiry, ring, said, shipped
from verification.selection.equivalents import Equivalent, equivalents, fits
from verification.selection.evaluation import evaluate

OLD = "062.20.1094.500.01.1503"
IN_ITS_PLACE = {
    "062.20.1094.575.01.1403",
    "RKS.062.20.1094",
    "RKS.162.14.1094",
    "VSI 20 1094 N",
    "XSI 14 1094 N",
}


def spare(*cases, replaces=OLD, **fields):
    return evaluate(inquiry(*cases, replaces=replaces, **fields), shipped())


def test_the_rings_of_three_makers_fit_in_the_place_of_one():
    assert {it.bearing.designation for it in equivalents(shipped().find(OLD), shipped())} == IN_ITS_PLACE


@pytest.mark.parametrize(
    "change",
    [
        {"outer_bolts": bolts(count=80)},
        {"outer_bolts": bolts(diameter=1.101)},
        {"outer_bolts": bolts(tapped=True)},
        {"outer_bolts": bolts(omitted=1)},
        {"outer_bolts": bolts(equally_spaced=False)},
        {"outer_bolts": bolts(bolt="M16")},
        {"inner_bolts": None},
        {"height_m": 0.102},
        {"outer_diameter_m": 1.206},
        {"inner_diameter_m": 0.794},
        {"gear": None},
        {"gear": GEAR | {"teeth": 126}},
        {"gear": GEAR | {"module_m": 0.01016}},
        {"gear": GEAR | {"position": "internal"}},
    ],
)
def test_one_figure_keeps_a_ring_from_fitting_either_way(change):
    one, other = ring(gear=GEAR), ring(**{"gear": GEAR} | change)
    assert (fits(one, one), fits(one, other), fits(other, one)) == (True, False, False)


@pytest.mark.parametrize(
    ("change", "name", "needs_checking"),
    [
        ({"outer_bolts": bolts(bolt="3/4")}, "outer_bolt", True),
        ({"outer_diameter_m": 1.205}, "outer_diameter", True),
        ({"outer_diameter_m": 1.202}, "outer_diameter", False),
        ({"inner_diameter_m": 0.805}, "inner_diameter", False),
        ({"gear": GEAR | {"tooth_form": "20° stub"}}, "gear_tooth_form", True),
    ],
)
def test_a_difference_that_may_keep_it_from_fitting_is_a_question(change, name, needs_checking):
    old, new = ring(gear=GEAR, designation="OLD", axial=1), ring(**{"gear": GEAR} | change)
    assert [(it.name, it.needs_checking) for it in Equivalent(old, new).differences] == [
        (name, needs_checking)
    ]
    result = evaluate(inquiry(case(100), replaces="OLD"), catalogue_of(old, new))
    assert (result.bearing.designation, result.verdict) == ("X1", "REVIEW" if needs_checking else "PASS")


def test_a_spare_is_verified_on_its_loads_among_the_rings_that_fit():
    light = spare(case(10, 0, 5))
    assert (light.verdict, light.bearing.designation in {OLD, *IN_ITS_PLACE}) == ("PASS", True)
    # Only SKF's ball ring is rated for this thrust: 2,710 kN against at most 1,490 kN.
    heavy = spare(case(1500))
    assert heavy.bearing.designation == "RKS.062.20.1094"
    assert f"fits in the place of {OLD}" in said(heavy, "info")
    assert "Face width: 44.5 mm instead of 45.5 mm, 1 mm less" in said(heavy, "assumption")


def test_a_spare_fails_when_no_ring_that_fits_holds():
    result = spare(case(4000))
    assert (result.verdict, result.bearing) == ("FAIL", None)
    assert result.nearest.designation in {OLD, *IN_ITS_PLACE}


def test_the_makers_allowed_and_a_spigot_count():
    fields = {"replaces": "062.20.1094.575.01.1403", "makers": ["skf"]}
    assert spare(case(10), **fields).verdict == "PASS"
    centred = spare(case(10), bolts={"piloted": True}, **fields)
    assert (centred.verdict, centred.bearing.maker) == ("REVIEW", "skf")


def test_a_spare_for_a_ring_without_a_gear_has_none_and_raises_no_question():
    result = spare(case(10, 0, 5), replaces="VSU 20 0744", application="mobile crane")
    assert (result.verdict, result.bearing.data.gear) == ("PASS", None)


def test_a_light_ring_outside_its_duty_is_not_replaced_by_one_that_does_not_fit():
    result = spare(case(10, 0, 5), replaces="VLU 20 0744", application="mobile crane")
    assert (result.verdict, result.bearing.designation) == ("REVIEW", "VLU 20 0744")


def test_a_named_ring_that_does_not_fit_is_a_question():
    result = spare(case(10), bearing="VSI 20 0944 N")
    assert (result.verdict, "does not fit in the place" in said(result, "question")) == ("REVIEW", True)


def test_an_unknown_original_asks_for_a_drawing_unless_the_inquiry_gives_its_bolt_pattern():
    unknown = spare(case(10), replaces="ACME 4711")
    assert (unknown.verdict, "drawing of the old bearing" in said(unknown, "question")) == ("REVIEW", True)
    pattern = {"outer_circle_m": 1.14, "inner_circle_m": 1.055, "outer_count": 48, "inner_count": 48}
    described = spare(case(10), replaces="ACME 4711", bolts=pattern)
    assert (described.verdict, described.bearing.designation in {OLD, *IN_ITS_PLACE}) == ("PASS", True)


def test_the_answer_in_a_form_of_version_1_0_counts_too():
    result = spare(case(10), replaces=None, details={"order.replaces": OLD})
    assert result.bearing.designation in {OLD, *IN_ITS_PLACE}


@pytest.mark.parametrize(
    ("typed", "verdict"), [(f"rothe erde {OLD}", "PASS"), ("INA VSI 20 1094 N ZT", "REVIEW")]
)
def test_the_old_ring_is_found_beside_its_makers_name_and_a_suffix_is_a_question(typed, verdict):
    result = spare(case(10), replaces=typed)
    assert (result.verdict, result.bearing.designation in {OLD, *IN_ITS_PLACE}) == (verdict, True)


def test_a_spare_rolling_bearing_has_the_old_ones_type_and_size():
    result = spare(
        case(0, 1, speed_rpm=1000), replaces="6205", application=None, requirements={"life_h": 1000}
    )
    new = result.bearing.data
    assert (new.family, new.inner_diameter_m, new.outer_diameter_m, new.height_m) == (
        "deep groove ball",
        0.025,
        0.052,
        0.015,
    )


def test_a_lighter_ring_that_may_not_fit_does_not_displace_one_that_does():
    lighter = ring(outer_bolts=bolts(bolt="3/4"), mass_kg=150)
    result = evaluate(inquiry(case(100), replaces="OLD"), catalogue_of(ring(designation="OLD"), lighter))
    assert (result.verdict, result.bearing.designation) == ("PASS", "OLD")


@pytest.mark.parametrize(("outside_m", "fitting"), [(1.205, True), (1.2051, False)])
def test_a_ring_fits_with_a_diameter_up_to_5_mm_off(outside_m, fitting):
    assert fits(ring(), ring(outer_diameter_m=outside_m)) == fitting


def test_another_contact_angle_of_a_rolling_bearing_needs_checking():
    old, new = (shipped().find("6306").model_copy(update={"contact_angle_deg": it}) for it in (25, 40))
    (difference,) = Equivalent(old, new.model_copy(update={"designation": "other"})).differences
    assert (difference.name, difference.needs_checking) == ("contact_angle", True)


def test_a_part_of_the_bolt_pattern_does_not_show_that_a_ring_fits():
    asked = inquiry(case(10), replaces="ACME 4711", bolts={"outer_circle_m": 1.1, "outer_count": 40})
    assert evaluate(asked, catalogue_of(ring())).verdict == "REVIEW"


@pytest.mark.parametrize(("old_rating", "outcome"), [(4370, ("PASS", "OLD")), (1, ("REVIEW", "X1"))])
def test_one_difference_that_needs_checking_among_others_puts_a_ring_last(old_rating, outcome):
    lighter = ring(outer_bolts=bolts(bolt="3/4"), inner_diameter_m=0.801, mass_kg=150)
    rings = catalogue_of(ring(designation="OLD", axial=old_rating), lighter)
    result = evaluate(inquiry(case(100), replaces="OLD"), rings)
    assert (result.verdict, result.bearing.designation) == outcome
