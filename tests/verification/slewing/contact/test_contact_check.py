import math

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.verification.slewing.contact.rings import FAMILIES, assess, check, ring
from verification.calculation.assessment import FAIL, REVIEW
from verification.calculation.formula import FUNCTIONS
from verification.model.inquiry import Internals
from verification.slewing.contact import equilibrium, hertz
from verification.slewing.contact.geometry import geometry_of

SIN_45 = math.sqrt(0.5)
LOADS = {"axial": 300e3, "radial": 40e3, "moment": 200e3}


def peak(bearing, **given):
    return check(bearing, **given).values["highest_element_load_N"]


def test_balls_without_play_give_the_classical_factor_4_37():
    load = peak(ring(), moment=1, clearance_m=0, element_count=100)
    assert load * 100 * SIN_45 == pytest.approx(4.37, abs=0.005)


def test_rollers_without_play_give_the_classical_factor_4_08():
    crossed = peak(ring("cross roller"), moment=1, clearance_m=0, element_count=100)
    assert crossed * 50 * SIN_45 == pytest.approx(4.08, abs=0.01)
    radial_row = peak(ring("three-row roller"), radial=1, clearance_m=0, element_count=100)
    assert radial_row * 200 == pytest.approx(4.08, abs=0.01)


def test_a_radial_load_is_shared_by_both_diagonals_of_the_balls():
    load = peak(ring(), radial=1, clearance_m=0, element_count=100)
    assert load * 2 * 100 * SIN_45 == pytest.approx(4.37, abs=0.005)


@pytest.mark.parametrize("axial", [1e3, 1e6, 6e6, -1e6])
@pytest.mark.parametrize("play", [0, 4e-4])
def test_pure_thrust_matches_a_one_dimensional_solution(axial, play):
    """With Hamrock and Brewe's fitted ellipse, which is independent of ours and good to about 2 %."""
    ball, count, conformity, start = 0.025, 100, 0.52, math.radians(45)
    centres, across = (2 * conformity - 1) * ball, conformity * ball / (2 * conformity - 1)

    def approach(load):
        total = 0
        for along in (ball / 2 * (1 + side * ball * math.cos(start)) for side in (-1, 1)):
            ratio, radius = across / along, 1 / (1 / along + 1 / across)
            k, first = 1.0339 * ratio**0.636, 1.5277 + 0.6023 * math.log(ratio)
            second = 1.0003 + 0.5968 / ratio
            total += first * (4.5 / (second * radius) * (load * 0.91 / (math.pi * k * 207e9)) ** 2) ** (1 / 3)
        return total

    def misfit(angle):
        return centres * (math.cos(start) / math.cos(angle) - 1) - approach(
            abs(axial) / count / math.sin(angle)
        )

    angle = brentq(misfit, start, 1.5)
    travel = centres * math.sin(angle - start) / math.cos(angle)
    values = check(ring(), axial, element_count=count, conformity=conformity, clearance_m=play).values
    assert values["contact_angle_deg"] - 45 == pytest.approx(math.degrees(angle) - 45, rel=0.02)
    assert values["element_load_N"] == pytest.approx(abs(axial) / count / math.sin(angle), rel=0.003)
    assert values["axial_deflection_m"] * np.sign(axial) - play / 2 == pytest.approx(travel, rel=0.02)


@pytest.mark.parametrize("family", FAMILIES)
def test_play_concentrates_a_moment_on_fewer_elements(family):
    tight, loose = (peak(ring(family), moment=200e3, clearance_m=play) for play in (0, 5e-4))
    assert loose > 1.1 * tight


@pytest.mark.parametrize("family", FAMILIES)
def test_preload_loads_every_element_and_stiffens_an_unloaded_ring(family):
    assessment, contact = assess(ring(family), [(0, 0, 0)], clearance_m=-2e-5)
    assert all(min(row.loads_N) == pytest.approx(max(row.loads_N)) != 0 for row in contact.rows)
    assert assessment.explain(0, 0, with_steps=False).values["tilting_stiffness_Nm_rad"] > 0


@pytest.mark.parametrize("family", FAMILIES)
def test_no_load_passes_with_no_pressure(family):
    unloaded = check(ring(family))
    assert (unloaded.verdict, unloaded.utilisation, unloaded.values["pressure_Pa"]) == ("PASS", 0, 0)


@pytest.mark.parametrize("family", ["four-point ball", "eight-point ball", "cross roller"])
def test_a_symmetric_ring_carries_a_suspended_load_as_a_resting_one(family):
    resting, suspended = (peak(ring(family), **LOADS | {"axial": axial}) for axial in (300e3, -300e3))
    assert suspended == pytest.approx(resting, rel=1e-6)


def test_a_suspended_load_hangs_on_the_smaller_rollers_of_a_three_row_ring():
    resting, suspended = (check(ring("three-row roller"), axial) for axial in (1e6, -1e6))
    assert suspended.values["element_diameter_m"] == pytest.approx(0.8 * 0.025)
    assert suspended.utilisation == pytest.approx(resting.utilisation / 0.8, rel=0.01)


def test_a_second_row_of_balls_adds_kaydons_80_percent():
    assert peak(ring("eight-point ball"), axial=1.8e6) == pytest.approx(peak(ring(), axial=1e6))


@pytest.mark.parametrize("family", ["four-point ball", "cross roller"])
def test_axial_stiffness_is_the_slope_of_load_against_deflection(family):
    low, middle, high = (check(ring(family), axial).values for axial in (0.99e6, 1e6, 1.01e6))
    slope = 0.02e6 / (high["axial_deflection_m"] - low["axial_deflection_m"])
    assert middle["axial_stiffness_N_m"] == pytest.approx(slope, rel=1e-3)


@pytest.mark.parametrize("family", ["four-point ball", "cross roller"])
def test_tilting_stiffness_is_the_slope_of_moment_against_tilt(family):
    low, middle, high = (check(ring(family), moment=moment).values for moment in (299e3, 300e3, 301e3))
    slope = 2e3 / (high["tilt_rad"] - low["tilt_rad"])
    assert middle["tilting_stiffness_Nm_rad"] == pytest.approx(slope, rel=1e-2)


@pytest.mark.parametrize("family", FAMILIES)
def test_an_overload_is_review_and_never_fail(family):
    assessment, _ = assess(ring(family), [(3e7, 0, 0), (0, 3e7, 0), (0, 0, 3e7), (1e15, 1e15, 1e15)])
    assert (assessment.ranks == REVIEW).all() and not (assessment.ranks == FAIL).any()
    overloaded = assessment.explain(0, 0, with_steps=False)
    assert overloaded.verdict == "REVIEW" and "above the limit" in str(overloaded.reasons[0])


@pytest.mark.parametrize("family", FAMILIES)
def test_the_verdict_turns_at_the_pressure_limit(family):
    limit = 4000e6 if "roller" in family else 4200e6
    assessment, _ = assess(ring(family), [(0, 0, moment) for moment in np.geomspace(2e5, 1e7, 40)])
    checks = [assessment.explain(0, case, with_steps=False) for case in range(40)]
    assert {each.verdict for each in checks} == {"PASS", "REVIEW"}
    assert all((each.verdict == "PASS") == (each.values["pressure_Pa"] <= limit) for each in checks)


def test_no_convergence_is_not_checked_and_holds_the_verdict(monkeypatch):
    monkeypatch.setattr(equilibrium, "_MOST_STEPS", 1)
    assessment, contact = assess(ring(), [(300e3, 40e3, 200e3), (0, 0, 0)])
    stuck = assessment.explain(0, 0, with_steps=True)
    assert (stuck.verdict, stuck.utilisation, assessment.rank_at(0, 0)) == ("NOT_CHECKED", None, REVIEW)
    assert "did not converge" in str(stuck.reasons[0])
    assert contact.load_case == "Case 1"
    assert assess(ring(), [(300e3, 40e3, 200e3)])[1] is None


@pytest.mark.parametrize("family", ["two-row ball", "unhardened ball", "wire race", "deep groove ball"])
def test_another_design_is_not_checked_and_changes_no_verdict(family):
    assessment, contact = assess(ring(family), [(1e3, 0, 0), (1e9, 0, 0)])
    assert contact is None and not assessment.ranks.any()
    assert assessment.explain(0, 1, with_steps=True).verdict == "NOT_CHECKED"


@pytest.mark.parametrize(
    ("family", "internals", "reason"),
    [
        ("four-point ball", {"element_count": 130}, "do not fit"),
        ("four-point ball", {"element_diameter_m": 25}, "do not fit"),
        ("four-point ball", {"clearance_m": 0.3}, "beyond the model"),
        ("cross roller", {"element_count": 4}, "at least three"),
        ("cross roller", {"roller_length_m": 0.2}, "longer than"),
    ],
)
def test_impossible_geometry_is_named_and_holds_the_verdict(family, internals, reason):
    assessment, _ = assess(ring(family), [(1e3, 0, 0)], **internals)
    assert (assessment.verdict_at(0, 0), assessment.rank_at(0, 0)) == ("NOT_CHECKED", REVIEW)
    assert reason in str(assessment.reasons_at(0, 0)[0])


def test_the_inquiry_wins_over_the_catalogue_which_wins_over_defaults():
    _, contact = assess(ring(element_count=90, conformity=0.52), [(1e5, 0, 0)], element_count=80)
    inputs = {figure.symbol: (figure.value, figure.estimated) for figure in contact.inputs}
    assert (inputs["Z"], inputs["f"], inputs["alpha_0"]) == ((80, False), (0.52, False), (45, True))
    assert len(contact.rows[0].loads_N) == 80
    assert any("rigid" in str(remark) for remark in contact.remarks)


def test_an_unknown_element_size_is_estimated_from_the_section():
    _, contact = assess(ring(element_diameter_m=None), [(1e5, 0, 0)])
    (diameter,) = (figure for figure in contact.inputs if figure.symbol == "Dw")
    assert diameter.estimated and 0.2 * 0.08 < diameter.value < 0.6 * 0.08


def test_the_distribution_is_that_of_the_worst_case_and_peaks_under_the_moment():
    _, contact = assess(ring(), [(1e5, 0, 1e4), (3e5, 0, 3e5), (1e5, 0, 2e5)])
    supporting, retaining = contact.rows
    assert contact.load_case == "Case 1"
    assert supporting.angles_deg[np.argmax(supporting.loads_N)] == 0
    assert retaining.angles_deg[np.argmax(retaining.loads_N)] == 180


@pytest.mark.parametrize("family", FAMILIES)
def test_a_case_gives_the_same_figures_alone_and_among_hundreds(family):
    cases = np.random.default_rng(1).uniform((-3e5, 0, 0), (6e5, 5e4, 3e5), (200, 3))
    together, _ = assess(ring(family), cases)
    for case in (0, 117, 199):
        alone = check(ring(family), *cases[case])
        assert together.utilisation_at(0, case) == pytest.approx(alone.utilisation, rel=1e-7)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_pocket_calculator_follows_the_steps_to_the_pressure(family):
    steps = check(ring(family), **LOADS).steps
    assert {"p", "Q_lim", "tau", "z"} <= {step.result.symbol for step in steps}
    for step in steps:
        operands = {operand.symbol: operand.value for operand in step.operands}
        assert eval(step.expression, dict(FUNCTIONS), operands) == pytest.approx(step.result.value)


@pytest.mark.parametrize("angle", [45, 70])
def test_a_remark_says_when_the_ellipse_passes_90_degrees(angle):
    seen = set()
    for axial in np.geomspace(1e4, 1e9, 12):
        assessment, contact = assess(ring(), [(axial, 0, 0)], contact_angle_deg=angle)
        values = assessment.explain(0, 0, with_steps=False).values
        # The ellipse's end lies on the ball, so it passes 90° when its half length exceeds r cos α.
        passes = values["contact_half_length_m"] > 0.0125 * math.cos(
            math.radians(values["contact_angle_deg"])
        )
        assert any("groove edge" in str(remark) for remark in contact.remarks) == passes
        seen.add(passes)
    assert seen == {False, True}


@pytest.mark.parametrize(
    ("loads", "angle", "diameter"),
    [({"axial": 1e6}, 90, 0.025), ({"axial": -1e6}, 90, 0.020), ({"radial": 1e5}, 0, 0.0125)],
)
def test_each_row_of_a_three_row_ring_has_its_own_angle_and_rollers(loads, angle, diameter):
    values = check(ring("three-row roller"), **loads).values
    found = abs(values["contact_angle_deg"]), values["element_diameter_m"], values["roller_length_m"]
    assert found == pytest.approx((angle, diameter, 0.9 * diameter))


def test_the_radial_row_closes_half_its_play_before_it_carries():
    tight, loose = (
        check(ring("three-row roller", radial_clearance_m=play), radial=1).values["radial_deflection_m"]
        for play in (0, 4e-4)
    )
    assert loose - tight == pytest.approx(2e-4, rel=1e-3)


@pytest.mark.parametrize(
    ("family", "share", "pitch", "play"),
    [
        ("four-point ball", 0.38, 1.1, 0.014),
        ("flanged ball", 0.35, 1.1, 0.014),
        ("eight-point ball", 0.25, 1.1, 0.014),
        ("cross roller", 0.35, 1.2, 0.005),
        ("three-row roller", 0.17, 1.2, 0.005),
    ],
)
@pytest.mark.parametrize(("height", "section"), [(0.08, 0.08), (0.2, 0.12)])
def test_the_default_geometry_is_the_documented_one(family, share, pitch, play, height, section):
    """The table of docs/contact.md, on a ring that is 0.12 m wide."""
    _, contact = assess(ring(family, element_diameter_m=None, height_m=height), [(1e5, 0, 0)])
    inputs = {figure.symbol: figure.value for figure in contact.inputs}
    diameter = share * section
    assert (inputs["Dw"], inputs["s_a"]) == pytest.approx((diameter, play * diameter))
    assert 0 <= math.pi / (pitch * diameter) - inputs["Z"] < 2


@pytest.mark.parametrize(("family", "power"), [("four-point ball", 3), ("cross roller", 2)])
def test_the_safety_on_load_is_a_power_of_the_safety_on_pressure(family, power):
    values = check(ring(family), **LOADS).values
    assert values["pressure_safety"] == pytest.approx(values["pressure_limit_Pa"] / values["pressure_Pa"])
    assert values["static_safety"] == pytest.approx(values["pressure_safety"] ** power)


@pytest.mark.parametrize("axial", [600e3, -600e3])
def test_the_radial_load_is_taken_in_its_worse_sense(axial):
    """Equal rollers at 45°, so the highest load is the highest pressure. Each sense is solved on its own."""
    springs = equilibrium.Springs(geometry_of(ring("cross roller"), Internals()))
    senses = np.array([[axial, radial, 2 * 100e3] for radial in (200e3, -200e3)])
    milder, worse = sorted(equilibrium.solve(springs, senses).peak_load_N.max(axis=1))
    assert worse > 1.05 * milder
    assert peak(ring("cross roller"), axial=axial, radial=200e3, moment=100e3) == pytest.approx(worse)


@pytest.mark.parametrize(
    ("family", "field", "possible", "impossible"),
    [
        ("four-point ball", "element_count", 125, 126),  # π × 1,000 / 25 = 125.7
        ("four-point ball", "clearance_m", 0.0124, 0.0126),
        ("cross roller", "element_count", 6, 5),
        ("cross roller", "roller_length_m", 0.099, 0.101),
    ],
)
def test_the_model_ends_just_where_its_messages_say(family, field, possible, impossible):
    faults = [geometry_of(ring(family), Internals(**{field: it})).fault() for it in (possible, impossible)]
    assert [fault is None for fault in faults] == [True, False]


@pytest.mark.parametrize(("angle", "gamma"), [(90, 0), (60, 0.025 * 0.5 / 0.2)])
def test_a_balls_spring_sees_the_raceways_curvature_along_the_line_of_contact(angle, gamma):
    geometry = geometry_of(ring(raceway_diameter_m=0.2), Internals(contact_angle_deg=angle, conformity=0.52))
    assert equilibrium.Springs(geometry).spring == pytest.approx(hertz.ball_spring(0.025, 0.52, gamma))


@pytest.mark.parametrize("plays", [(0.02, 0), (0, 0.02)])
def test_too_much_play_in_any_one_row_is_beyond_the_model(plays):
    loose = ring("three-row roller", axial_clearance_m=plays[0], radial_clearance_m=plays[1])
    assert "beyond the model" in str(geometry_of(loose, Internals()).fault())


def test_a_moment_loads_the_elements_by_the_raceways_own_diameter():
    load = peak(ring(raceway_diameter_m=1.3), moment=1, clearance_m=0, element_count=100)
    assert load * 100 * SIN_45 * 1.3 == pytest.approx(4.37, abs=0.005)


def test_the_default_count_and_conformity_and_a_printed_angle():
    _, contact = assess(ring(raceway_diameter_m=1.3, contact_angle_deg=60), [(1e5, 0, 0)])
    inputs = {figure.symbol: figure.value for figure in contact.inputs}
    # π × 1,300 / (1.1 × 25) = 148.5
    assert (inputs["Z"], inputs["f"], inputs["alpha_0"]) == (148, 0.53, 60)


@pytest.mark.parametrize(("count", "fitting"), [(163, True), (164, False)])
def test_the_elements_must_fit_round_the_raceway(count, fitting):
    """π × 1,300 / 25 = 163.4"""
    assert (
        geometry_of(ring(raceway_diameter_m=1.3), Internals(element_count=count)).fault() is None
    ) == fitting


def test_an_ellipse_longer_than_the_ball_is_wide_is_a_question_below_the_pressure_limit_too():
    assessment, _ = assess(ring(), [(it, 0, 0) for it in np.geomspace(1e4, 2e7, 30)], conformity=0.5005)
    checks = [assessment.explain(0, case, with_steps=False) for case in range(30)]
    bearable = [each for each in checks if each.utilisation <= 1]
    assert {each.verdict for each in bearable} == {"PASS", "REVIEW"}
    assert all(
        (each.verdict == "PASS") == (each.values["contact_half_length_m"] <= 0.0125) for each in bearable
    )


@pytest.mark.parametrize(
    ("family", "internals"),
    [("cross roller", {"conformity": 0.52}), ("four-point ball", {"roller_length_m": 0.02})],
)
def test_the_geometry_of_another_element_is_a_question(family, internals):
    assert assess(ring(family), [(1e3, 0, 0)], **internals)[0].rank_at(0, 0) == REVIEW


def test_smaller_rollers_keep_their_shape():
    rows = geometry_of(ring("three-row roller"), Internals()).rows
    assert [row.length_m for row in rows] == pytest.approx([0.9 * 0.025 * size for size in (1, 0.8, 0.5)])


def test_the_worse_sense_is_that_of_the_most_loaded_row_under_any_loads():
    cases = np.random.default_rng(1).uniform((-6e5, 0, 0), (6e5, 3e5, 2e5), (40, 3))
    springs = equilibrium.Springs(geometry_of(ring("cross roller"), Internals()))
    senses = [equilibrium.solve(springs, cases * (1, it, 2)).peak_load_N.max(axis=1) for it in (1, -1)]
    assert assess(ring("cross roller"), cases)[0].demand.value[0] == pytest.approx(np.maximum(*senses))


def test_the_contact_angle_is_that_of_the_most_loaded_ball():
    """A pure moment shifts no ring sideways, so that ball stands as under a thrust of its load."""
    tilted = check(ring(), moment=5e5, element_count=100).values
    thrust = 100 * tilted["element_load_N"] * math.sin(math.radians(tilted["contact_angle_deg"]))
    pressed = check(ring(), thrust, element_count=100).values
    assert pressed["contact_angle_deg"] == pytest.approx(tilted["contact_angle_deg"], rel=1e-4)
