"""Each stated rule of docs/methods.md and docs/skf-and-ina.md, on both sides of its threshold.

The raceway is 1.3 m, so that a wrong power of the diameter shows, and a harmless load case stands beside the
one in question, so that one case is enough to raise a doubt.
"""

import math

import pytest
from pytest import approx

from tests.verification.cases import GEAR, bolts, case, check, rated, ring, verify

D = 1.3
TINY = 1e-4
RPM_AT_1_M_S = 60 / (math.pi * D)
PRINTED, ESTIMATED = {"dynamic_axial_N": 5000}, {"dynamic_axial_N": rated(5000, 6000)}
INA_GEAR = GEAR | {"normal_force_N": 60e3}
A_LIFE = {"requirements": {"life_rev": 1000}}
CONTINUOUS = {"conditions": {"motion": "continuous"}}


def found(name, method, design, loads, fields):
    bearing = ring(method, **{"moment": 2000, "raceway_diameter_m": D} | design)
    return check(verify(bearing, loads, case(10), **fields), name)


def verdict(*arguments):
    return getattr(found(*arguments), "verdict", None)


@pytest.mark.parametrize(
    ("loads", "fields", "expected"),
    [
        (case(10, torque_Nm=0.1), {}, "REVIEW"),
        (case(10, torque_Nm=0), {}, "PASS"),
        (case(10, torque_Nm=500), {"requirements": {"gear": "none"}}, "PASS"),
        (case(10, torque_Nm=500), {"conditions": {"manual_rotation": True}}, "PASS"),
        (case(10, tooth_force_N=0.1), {}, "REVIEW"),
        (case(10), {"drive": {"count": 2}}, "REVIEW"),
        (case(10), {"drive": {"max_ring_torque_Nm": 500}}, "REVIEW"),
        (case(10), {"drive": {"add_gear_force": True}}, "REVIEW"),
    ],
)
def test_a_drive_needs_a_gear(loads, fields, expected):
    assert verdict("conditions", "rotek", {}, loads, fields) == expected
    assert verdict("conditions", "rotek", {"gear": GEAR}, loads, fields) == "PASS"


@pytest.mark.parametrize(
    ("gear", "loads", "expected"),
    [
        (GEAR, case(10), "REVIEW"),
        (GEAR, case(10, kind="test"), "PASS"),
        (GEAR, case(10, speed_rpm=0), "PASS"),
        (INA_GEAR, case(10), "PASS"),
    ],
)
def test_a_gear_that_turns_continuously_needs_a_printed_working_force(gear, loads, expected):
    assert verdict("gear", "rotek", {"gear": gear}, loads, CONTINUOUS) == expected


@pytest.mark.parametrize(
    ("method", "ratings", "beyond"),
    [("rothe-erde", PRINTED, "REVIEW"), ("rotek", ESTIMATED, "REVIEW"), ("rotek", PRINTED, "PASS")],
)
@pytest.mark.parametrize(
    ("within", "outside"),
    [
        (case(100, 49.9), case(100, 50.1)),
        (case(100, speed_rpm=1.49 * RPM_AT_1_M_S), case(100, speed_rpm=1.51 * RPM_AT_1_M_S)),
        (case(100, 60, kind="test"), case(100, 60)),
    ],
)
def test_a_life_without_a_printed_rule_ends_at_half_the_thrust_and_1_5_m_s(
    method, ratings, beyond, within, outside
):
    verdicts = [verdict("life", method, {"ratings": ratings}, it, A_LIFE) for it in (within, outside)]
    assert verdicts == ["PASS", beyond]


@pytest.mark.parametrize(
    ("loads", "expected"),
    [
        (case(100, 49.9), "PASS"),
        (case(100, 50.1), "REVIEW"),
        (case(100, kind="test"), None),
        (case(100, speed_rpm=0), None),
    ],
)
def test_rothe_erdes_full_load_life_is_for_working_cases_that_turn(loads, expected):
    assert verdict("life", "rothe-erde", {"ratings": PRINTED}, loads, {}) == expected


@pytest.mark.parametrize(
    ("loads", "conditions", "checked"),
    [
        (case(10, speed_rpm=0.01, time_share=0.5), {}, True),
        (case(10), {"slewing_angle_deg": 90, "cycles_per_hour": 1}, True),
        (case(10, speed_rpm=15.1), {}, True),
        (case(10, speed_rpm=14.9), {}, False),
        (case(10, time_share=0.5), {}, False),
    ],
)
def test_a_duty_cycle_or_continuous_rotation_is_held_to_the_customary_life(loads, conditions, checked):
    life = verdict("life", "rotek", {"ratings": PRINTED}, loads, {"conditions": conditions})
    assert life == ("PASS" if checked else "NOT_CHECKED")


def test_kaydon_must_confirm_continuous_rotation_even_with_a_life():
    assert verdict("conditions", "kaydon", {"ratings": PRINTED}, case(10), CONTINUOUS | A_LIFE) == "REVIEW"


@pytest.mark.parametrize(
    ("axial", "radial", "expected"),
    [(100, 10, "PASS"), (100, 10 + TINY, "REVIEW"), (900, 50, "PASS"), (900, 50 + TINY, "REVIEW")],
)
def test_series_19_takes_a_tenth_of_the_thrust_and_a_third_of_its_radial_row(axial, radial, expected):
    design = {"family": "three-row roller", "ratings": {"static_radial_N": 300}}
    assert verdict("raceway", "rothe-erde", design, case(axial, radial), {"factor": 2}) == expected


@pytest.mark.parametrize(("share", "expected"), [(0.99, "PASS"), (1.01, "REVIEW")])
def test_skfs_radial_load_counts_3_3_times(share, expected):
    loads = case(share * 4370 / 2 / 1.33, share * 437 / 2 / 1.33)
    radial = found("radial_load", "skf", {}, loads, {"factor": 2})
    assert (radial.verdict, radial.utilisation, bool(radial.reasons)) == (expected, approx(share), share > 1)


@pytest.mark.parametrize(
    ("loads", "expected"),
    [(case(0, 50), "PASS"), (case(TINY, 50), "REVIEW"), (case(0, 50, TINY), "REVIEW"), (case(7, 50), "PASS")],
)
def test_inas_charts_end_at_eight_times_the_axial_load_unless_the_load_is_purely_radial(loads, expected):
    assert verdict("raceway", "ina", {"axial": 1e9, "moment": 1e9}, loads, {}) == expected


@pytest.mark.parametrize(("axial", "moment"), [(80, 0), (0, 40), (80, 40), (TINY, 0), (0, TINY)])
def test_inas_radial_factor_raises_the_loads_on_raceway_and_bolts(axial, moment):
    factor = 2 * (1 + 3.3 * 15 / (axial + 4.37 * moment / D))
    for name in ("raceway", "bolts"):
        values = found(name, "ina", {}, case(axial, 15, moment), {"factor": 2}).values
        read_off = values["read_off_axial_N"], values["read_off_moment_Nm"]
        assert read_off == approx((factor * axial * 1e3, factor * moment * 1e3))


@pytest.mark.parametrize(
    ("grade", "static", "dynamic", "grip"),
    [
        ("8.8", 1.65, 1.65 * 1.8, 1.65),
        ("SAE 5", 1.65, 1.65 * 1.8, 1.65),
        ("10.9", 1, 1.6, 1),
        ("12.9", 0.8, 1.5, 1),
    ],
)
def test_ina_has_factors_for_each_bolt_grade(grade, static, dynamic, grip):
    fields = {"bolts": {"grade": grade}, "requirements": {"life_rev": 1, "service_factor": 2}}
    for name, factor in (("bolts", 2 * static), ("bolt_fatigue", dynamic)):
        assert found(name, "ina", {}, case(0, 0, 10), fields).values["read_off_moment_Nm"] == approx(
            factor * 1e4
        )
    friction = found("permitted_radial_load", "ina", {"friction_grip_N": 1e5}, case(100, 20), fields)
    assert friction.utilisation == approx(grip * 2 * 20 / 100)


@pytest.mark.parametrize(
    ("name", "method", "design", "loads", "fields", "expected"),
    [
        ("bolt_fatigue", "ina", {}, case(10), CONTINUOUS, "PASS"),
        ("bolt_fatigue", "ina", {}, case(10), {"requirements": {"life_h": 1}}, "PASS"),
        ("bolt_fatigue", "ina", {}, case(10, kind="test"), A_LIFE, None),
        ("bolt_fatigue", "ina", {}, case(10, speed_rpm=0), A_LIFE, None),
        ("permitted_radial_load", "ina", {"friction_grip_N": 1e5}, case(10, TINY), {}, "PASS"),
        ("permitted_radial_load", "ina", {}, case(10, 1), {}, None),
        ("bolt_grip", "rotek", {}, case(10, TINY), {}, "PASS"),
        ("conditions", "ina", {"gear": INA_GEAR}, case(10, speed_rpm=22.8), A_LIFE, "PASS"),
        ("conditions", "ina", {"gear": INA_GEAR}, case(10, speed_rpm=23), A_LIFE, "REVIEW"),
        ("moment_rating", "rotek", {"moment": 1299}, case(10, 0, TINY), {}, "PASS"),
        ("moment_rating", "rotek", {"moment": 1299}, case(10), {}, None),
        ("moment_rating", "rotek", {"moment": 1300}, case(10, 0, 10), {}, None),
        ("raceway", "rotek", {"family": "thrust ball"}, case(100, 0, 64.9), {}, "REVIEW"),
        ("raceway", "rotek", {"family": "thrust ball"}, case(100, 0, 65.1), {}, "FAIL"),
        ("radial_race", "rotek", {"family": "fifth wheel"}, case(10, 1000), {}, "FAIL"),
        (
            "clamping",
            "rothe-erde",
            {"series": "28"},
            case(10),
            {"bolts": {"clamping_length_m": 0.06}},
            "PASS",
        ),
        (
            "clamping",
            "rotek",
            {"inner_bolts": bolts(bolt="M16")},
            case(10),
            {"bolts": {"clamping_length_m": 0.099}},
            "REVIEW",
        ),
    ],
)
def test_a_check_is_made_where_its_rule_holds(name, method, design, loads, fields, expected):
    assert verdict(name, method, design, loads, fields) == expected


@pytest.mark.parametrize(("share", "raceway_factor"), [(0.99, 1.73), (1.01, 1)])
def test_inas_raceway_factor_changes_where_the_radial_load_predominates(share, raceway_factor):
    radial = share * (0.45 * 65 / D + 0.1 * 200)
    torque = found("torque", "ina", {}, case(200, radial, 65), {}).values["running_torque_Nm"]
    assert torque == approx(1e3 * D / 2 * 0.01 * 4.37 * (65 / D + radial * raceway_factor / 2 + 200 / 4.37))


def test_inas_seals_on_a_large_roller_ring_drag_as_on_a_ball_ring():
    large = {"family": "cross roller", "raceway_diameter_m": 2}
    assert found("torque", "ina", large, case(0), {}).values["torque_Nm"] == approx(2 * 2**2 * 210 / 2)


def test_a_machine_with_medium_shocks_gets_less_of_inas_tooth_forces():
    fields = {"application": "fork truck rotator", "drive": {"max_ring_torque_Nm": 50e3}}
    arguments = "ina", {"gear": INA_GEAR}, case(10, tooth_force_N=30e3), fields
    assert found("gear_shock_factor", *arguments).utilisation == approx(30 / 60 * 1.35 / 1.2)
    assert found("gear_stall_shock_factor", *arguments).utilisation == approx(80 / 100 * 1.6 / 1.35)


def test_a_case_at_rest_has_no_friction_beside_one_that_turns():
    assert found("torque", "rotek", {}, case(1000, speed_rpm=0), {}).values["torque_Nm"] == 0


def test_the_slope_torque_grows_no_further_above_45_degrees():
    steep = found("torque", "rotek", {}, case(0, 0, 10), {"conditions": {"slope_deg": 60}})
    assert steep.values["slope_torque_Nm"] == approx(1e4)


def test_one_ring_gives_each_steel_its_own_thread_engagement():
    """Rotek's Table 3 for M12: 1.25, 1.0 and 0.9 diameters, with steps at 35 and 50 ksi."""
    for steel_MPa, diameters in ((240, 1.25), (243, 1), (344, 1), (346, 0.9)):
        joint = {"structure_yield_Pa": steel_MPa * 1e6, "thread_engagement_m": 0.012}
        result = verify("VSI 20 0744 N", case(10), bolts=joint)
        assert check(result, "thread_engagement").utilisation == approx(diameters)
