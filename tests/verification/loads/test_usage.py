"""Customary lives are the low ends of SKF, Rolling bearings (2018), B.3, Table 1."""

import pytest
from pytest import approx

from tests.verification.cases import GEAR, case, check, inquiry, rated, ring, said, shipped, verify
from tests.verification.selection.small_catalogues import sized
from verification.loads.application_names import listed
from verification.loads.duty import duty_of
from verification.loads.usage import customary_life, is_driven, least_life_factor, turns_continuously

# Under 100 kN it lasts a million revolutions.
RING = ring(ratings={"dynamic_axial_N": 100})


@pytest.mark.parametrize(
    ("application", "hours"),
    [
        ("mini excavator", 3000),
        ("deck crane", 8000),
        ("turntable", 10_000),
        ("grab crane", 20_000),
        ("Radialventilator", 20_000),
        ("pump with its motor", 40_000),
        ("Kolbenkompressor", 40_000),
        ("airlift", 20_000),
        ("Backenbrecher", 10_000),
        ("ethanol biopump", 20_000),
        ("Heimtextilien", 40_000),
        ("thickener", 60_000),
        (None, 20_000),
    ],
)
def test_a_machine_has_the_life_of_its_row(application, hours):
    assert customary_life(application, shipped().tables).hours == hours


def test_the_table_names_only_known_applications():
    known = {row["application"] for row in shipped().tables["applications"]}
    rows = [*shipped().tables["customary_lives"], *shipped().tables["machine_motions"]]
    assert {name for row in rows for name in listed(row["applications"])} <= known


@pytest.mark.parametrize(
    ("loads", "fields", "hours"),
    [
        ({"speed_rpm": 1}, {"conditions": {"motion": "continuous"}}, 10_000),
        ({"speed_rpm": 1, "time_share": 1}, {}, 10_000),
        ({}, {"conditions": {"slewing_angle_deg": 90, "cycles_per_hour": 10}}, 10_000),
        ({"speed_rpm": 16}, {}, 10_000),
        ({"speed_rpm": 1}, {"application": "clarifier"}, 60_000),
        ({"speed_rpm": 15}, {}, None),
        ({"speed_rpm": 16}, {"conditions": {"motion": "positioning"}}, None),
        ({"speed_rpm": 16}, {"conditions": {"slewing_angle_deg": 180}}, None),
        ({"time_share": 1}, {}, None),
        ({"speed_rpm": 1, "time_share": 1}, {"requirements": {"life_h": 50}}, 50),
    ],
)
def test_continuous_rotation_or_a_duty_cycle_brings_the_customary_life(loads, fields, hours):
    result = verify(RING, case(10) | loads, **fields)
    assert (result.verdict, result.life.required_hours) == ("PASS", hours and approx(hours))
    assert ("customary" in said(result, "assumption")) == (hours not in (None, 50))


@pytest.mark.parametrize(("rpm", "verdict"), [(1.66, "PASS"), (1.67, "REVIEW"), (20, "REVIEW")])
@pytest.mark.parametrize(("method", "name"), [("rotek", "life"), ("rothe-erde", "customary_life")])
def test_missing_only_the_customary_life_is_review_and_never_fail(method, name, rpm, verdict):
    """10,000 h at 1.667 rpm are a million revolutions."""
    result = verify(ring(method, ratings={"dynamic_axial_N": 100}), case(100, speed_rpm=rpm, time_share=1))
    assert (result.verdict, check(result, name).utilisation) == (verdict, approx(0.6 * rpm))
    assert ("What life is required?" in said(result, "question")) == (verdict == "REVIEW")


@pytest.mark.parametrize("method", ["rotek", "rothe-erde", "kaydon"])
def test_continuous_rotation_without_a_speed_is_a_question_for_every_maker(method):
    result = verify(sized("X", 10, 500, method), case(1), conditions={"motion": "continuous"})
    assert "give a speed or a required life" in said(result, "question")


@pytest.mark.parametrize(
    ("method", "rating", "excluded"),
    [("rothe-erde", rated(1e4), True), ("rotek", rated(1e4, 2e4), True), ("rotek", rated(1e4), False)],
)
@pytest.mark.parametrize(("radial", "rpm", "outside"), [(50, 28.6, False), (51, 1, True), (0, 28.7, True)])
def test_rothe_erdes_life_method_excludes_high_radial_loads_and_speeds(
    method, rating, excluded, radial, rpm, outside
):
    """On a raceway of 1 m, 1.5 m/s are 28.65 rpm. A case that uses no life is not asked."""
    cases = case(100, radial, speed_rpm=rpm), case(10, 50, kind="extreme", speed_rpm=29)
    result = verify(ring(method, ratings={"dynamic_axial_N": rating}), *cases, requirements={"life_rev": 1})
    assert check(result, "life").verdict == ("REVIEW" if excluded and outside else "PASS")


@pytest.mark.parametrize(
    ("motion", "gear", "verdict"),
    [("continuous", {}, "REVIEW"), ("continuous", {"normal_force_N": 50e3}, "PASS"), ("slewing", {}, "PASS")],
)
def test_a_gear_in_continuous_rotation_needs_a_rating_for_normal_work(motion, gear, verdict):
    geared = ring(gear=GEAR | gear, ratings={"dynamic_axial_N": 100})
    result = verify(geared, case(10, speed_rpm=1), conditions={"motion": motion})
    provided = {it.id: str(it.value) for it in result.provisions}
    assert (result.verdict, "gear_flanks" in provided) == (verdict, motion == "continuous")
    assert "up to 1 mm on each flank" in provided["gear_wear"]


def test_cycles_without_an_angle_or_a_speed_count_as_full_turns():
    """50 cycles make 100 revolutions an hour, so a million last 10,000 h."""
    result = verify(RING, case(100), conditions={"cycles_per_hour": 50})
    assert (result.life.hours, result.life.required_hours) == (approx(10_000), approx(10_000))
    assert "full turn and back" in said(result, "assumption")


@pytest.mark.parametrize(
    ("second", "fields", "hours"),
    [
        ({"speed_rpm": 1}, {}, 5000),
        ({"speed_rpm": 0}, {}, 20_000),
        ({"speed_rpm": 1}, {"conditions": {"motion": "continuous"}}, 20_000),
        ({"speed_rpm": 1}, {"conditions": {"slewing_angle_deg": 90, "cycles_per_hour": 10}}, 20_000),
        ({"speed_rpm": 1}, {"application": "grab crane and reclaimer"}, 20_000),
        ({"speed_rpm": 1}, {"application": "zzyzx"}, 20_000),
        ({"speed_rpm": 1}, {"application": "crane + clarifier", "conditions": {"motion": "slewing"}}, 60_000),
    ],
)
def test_a_crane_slews_for_a_quarter_of_its_hours_unless_its_duty_says(second, fields, hours):
    cases = case(10, speed_rpm=1, time_share=0.5), case(5, time_share=0.5) | second
    assert verify(RING, *cases, **{"application": "grab crane"} | fields).life.required_hours == approx(hours)


@pytest.mark.parametrize(
    ("axial", "radial", "verdict"), [(100, 20, "PASS"), (100, 21, "REVIEW"), (210, 21, "PASS")]
)
def test_a_life_may_leave_out_a_radial_row_that_is_nearly_idle(axial, radial, verdict):
    rollers = ring(family="three-row roller", ratings={"dynamic_axial_N": 1000, "static_radial_N": 400})
    assert (
        check(verify(rollers, case(axial, radial), requirements={"life_rev": 1}), "life").verdict == verdict
    )


def test_a_bearing_that_stands_still_does_not_turn_continuously_whatever_its_top_speed():
    result = verify(RING, case(10, speed_rpm=0), conditions={"max_speed_rpm": 30})
    assert (result.verdict, "continuously" in " ".join(result.messages)) == ("PASS", False)


def test_the_rows_of_a_spectrum_turn_unless_their_speed_is_zero():
    rows = {"axial_N": [100e3], "radial_N": [0], "moment_Nm": [0]}
    assert verify(RING, spectrum=rows, requirements={"life_rev": 1.1e6}).verdict == "FAIL"


@pytest.mark.parametrize(
    ("speed", "fields", "driven", "continuous"),
    [
        (None, {}, False, False),
        (0.001, {}, True, False),
        (None, {"conditions": {"max_speed_rpm": 16}}, True, True),
        (None, {"conditions": {"motion": "continuous"}}, True, True),
        (None, {"conditions": {"motion": "slewing"}}, False, False),
        (None, {"application": "crane"}, True, False),
        (None, {"application": "clarifier"}, True, False),
        (0.001, {"application": "clarifier"}, True, True),
        (16, {"conditions": {"slewing_angle_deg": 360}}, True, True),
        (16, {"conditions": {"slewing_angle_deg": 359}}, True, False),
        (16, {"conditions": {"cycles_per_hour": 10}}, True, False),
        (1, {"conditions": {"manual_rotation": True}}, False, False),
        (1, {"requirements": {"gear": "none"}}, False, False),
        (1, {"application": "highway trailer"}, False, False),
    ],
)
def test_whether_a_machine_is_driven_and_turns_continuously(speed, fields, driven, continuous):
    """The rules of docs/selection.md and docs/methods.md."""
    asked = inquiry(case(1, speed_rpm=speed), case(1, speed_rpm=0), **fields)
    arguments = asked, duty_of(asked).loads, shipped().tables
    assert (is_driven(*arguments), turns_continuously(*arguments)) == (driven, continuous)


@pytest.mark.parametrize(
    ("application", "factor"),
    [("mobile crane", 1), ("shipyard crane + grab crane", 1.7), ("mini excavator", None), (None, None)],
)
def test_a_name_is_held_to_its_mildest_row_and_several_names_to_the_severest(application, factor):
    """rothe erde's fL, as in docs/applications.md."""
    assert least_life_factor(application, shipped().tables) == factor
