"""Expected values: static equilibrium, worked with round figures."""

import math

import pytest
from pytest import approx

from tests.verification.cases import case, inquiry, ring, said, verify
from verification.loads.machine_loads import resolve_cases

CRANE = {
    "largest_radius": {"payload_N": 100, "radius_m": 20, "jib_radius_m": 10},
    "smallest_radius": {"payload_N": 200, "radius_m": 4, "jib_radius_m": 2},
    "jib_N": 50,
    "counterweight_N": 300,
    "counterweight_radius_m": -4,
    "superstructure_N": 100,
    "superstructure_radius_m": -1,
    "wind_N": 10,
    "wind_height_m": 5,
}


def resultants(*cases, **fields):
    return [(it.axial_N, it.radial_N, it.moment_Nm) for it in resolve_cases(inquiry(*cases, **fields))]


def weight(force, radius, height=None):
    return {"force_N": force, "radius_m": radius, "height_m": height}


def test_components_give_their_resultants():
    components = {"radial_x_N": -3, "radial_y_N": 4, "moment_x_Nm": 5, "moment_y_Nm": -12}
    assert resultants(
        components, {"radial_x_N": -3, "moment_y_Nm": -12}, {"radial_y_N": 4, "moment_x_Nm": 5}
    ) == [
        (0, 5, 13),
        (0, 3, 12),
        (0, 4, 5),
    ]


def test_weights_and_horizontal_forces_add_by_their_signs():
    loads = [
        weight(100, 2),
        weight(300, -4),
        {"horizontal_N": 10, "height_m": 5},
        {"horizontal_N": -30, "height_m": 1},
    ]
    assert resultants({"loads": loads}) == [(400, 20, 980)]
    assert resultants({"loads": loads[2:3]}) == [(0, 10, 50)]


def test_a_slope_falls_the_worst_way():
    loads = [weight(100, -2, 3), {"horizontal_N": 10, "height_m": 5}]
    sine, cosine = 0.5, math.sqrt(3) / 2
    assert resultants({"loads": loads}, conditions={"slope_deg": 30}) == [
        approx((100 * cosine, 10 + 100 * sine, 200 * cosine - 50 + 300 * sine))
    ]


def test_a_slope_without_heights_is_never_passed():
    sloping = {"conditions": {"slope_deg": 3}}
    assert verify(ring(), {"loads": [weight(100, 1, 2)]}, **sloping).verdict == "PASS"
    assert verify(ring(), {"loads": [weight(100, 1)]}, **sloping).verdict == "REVIEW"
    assert verify(ring(), crane=CRANE, **sloping).verdict == "REVIEW"
    assert "include the effect of slope" in said(verify(ring(), case(1, 1), **sloping), "assumption")


@pytest.mark.parametrize("slope", [0, 5])
def test_a_thousand_parts_give_the_same_as_their_sums(slope):
    kinds = [
        weight(3, 2, 1),
        weight(-0.0005, 1, 7),
        {"horizontal_N": 2, "height_m": 3},
        {"horizontal_N": -1, "height_m": 1},
    ]
    many, few = resultants({"loads": kinds * 250}, {"loads": kinds}, conditions={"slope_deg": slope})
    assert many == approx([250 * load for load in few], rel=1e-9)


def test_a_crane_gives_the_standard_cases_and_the_unloaded_one():
    cases = resolve_cases(inquiry(crane=CRANE))
    assert resultants(crane=CRANE) == [
        (550, 10, 1250),
        (575, 0, 1700),
        (550, 0, 1200),
        (650, 10, 450),
        (700, 0, 200),
        (650, 0, 400),
        (450, 10, 1250),
    ]
    assert [it.stated.kind for it in cases] == ["working", "test", "working"] * 2 + ["working"]
    assert [it.reversed for it in cases] == [False] * 3 + [True] * 4


def test_a_suspended_mounting_turns_every_axial_load_into_a_pull():
    result = verify(ring(), case(0.0005), case(-50), conditions={"mounting": "suspended"})
    assert [it.axial_N for it in result.load_cases] == [-0.5, -50e3]


@pytest.mark.parametrize("conditions", [{"slope_deg": 30}, {"deceleration_m_s2": 5}])
def test_slope_and_braking_leave_horizontal_forces_as_they_are(conditions):
    loads = [{"horizontal_N": 10, "height_m": 5}]
    assert resultants({"loads": loads}, conditions=conditions) == [(0, 10, 50)]


@pytest.mark.parametrize(("radius", "backwards"), [(-0.1, True), (0, False), (0.1, False)])
def test_only_a_moment_behind_the_axis_is_reversed(radius, backwards):
    assert resolve_cases(inquiry({"loads": [weight(1, radius)]}))[0].reversed == backwards


def test_a_horizontal_force_in_the_rings_plane_makes_no_moment():
    pushed = verify(ring(), {"loads": [{"horizontal_N": 5e3, "height_m": 0}]}).load_cases[0]
    assert (pushed.radial_N, pushed.moment_Nm) == (5e3, 0)


def test_a_long_list_takes_an_unstated_height_as_zero():
    braking = {"conditions": {"deceleration_m_s2": 5}}
    assert resultants({"loads": [weight(1, 0)] * 30}, **braking) == [approx((30, 30 * 5 / 9.80665, 0))]
    assert resultants({"loads": [weight(0, 1)] * 30}) == [(0, 0, 0)]


def test_one_missing_height_is_enough_for_a_question_on_a_slope():
    loads = [weight(100, 1, 2), weight(100, 1)]
    assert verify(ring(), {"loads": loads}, conditions={"slope_deg": 3}).verdict == "REVIEW"
