"""Expected values: speeds weighted by their time shares, worked with round figures."""

import pytest
from pytest import approx

from tests.verification.cases import case, inquiry
from verification.loads.duty import duty_of


def loads(*cases, **fields):
    return duty_of(inquiry(*cases, **fields)).loads


@pytest.mark.parametrize(
    ("stated", "turns"),
    [
        ({"speed_rpm": 0.001}, True),
        ({"speed_rpm": 0.5, "rotating": False}, True),
        ({"speed_rpm": 0}, False),
        ({"rotating": False}, False),
        ({"rotating": True}, True),
        ({}, True),
    ],
)
def test_a_case_turns_at_any_speed_however_slow_and_unless_it_is_said_to_stand(stated, turns):
    assert loads(case(1, **stated)).rotating.tolist() == [[turns]]


@pytest.mark.parametrize("unit", [0.001, 0.1, 10])
def test_revolutions_are_shared_by_time_and_speed(unit):
    found = loads(case(1, speed_rpm=unit, time_share=0.75), case(1, speed_rpm=5 * unit, time_share=0.25))
    assert found.revolution_share[0] == approx([3 / 8, 5 / 8])
    assert found.revolutions_per_hour == approx(60 * 2 * unit)


def test_working_cases_without_a_share_divide_the_time_that_is_left():
    found = loads(case(1, time_share=0.7), case(1), case(1), case(1), case(1, kind="test"))
    assert found.revolution_share[0] == approx([0.7, 0.1, 0.1, 0.1, 0])


@pytest.mark.parametrize(("top_speed", "assumed"), [(None, 0.2), (0.1, 0.2), (0.6, 0.6)])
def test_a_case_without_a_speed_turns_at_the_highest_one_given(top_speed, assumed):
    cases = case(1, speed_rpm=0.2, time_share=0.5), case(1, time_share=0.5)
    found = loads(*cases, conditions={"max_speed_rpm": top_speed})
    assert found.revolutions_per_hour == approx(60 * (0.2 + assumed) / 2)


def test_without_time_shares_the_fastest_working_case_counts_the_revolutions():
    cases = case(1, speed_rpm=1), case(1, speed_rpm=3), case(1, speed_rpm=9, kind="test")
    assert loads(*cases).revolutions_per_hour == approx(180)


def test_a_case_outside_the_duty_cycle_lends_no_speed():
    cases = case(1, speed_rpm=1, time_share=0.5), case(1, time_share=0.5), case(1, speed_rpm=9, kind="test")
    assert loads(*cases).revolutions_per_hour == approx(60)


@pytest.mark.parametrize(
    ("radii", "ratio"), [((8, 2, -4, -1), 0.5), ((8, 2), None), ((-4,), None), ((0.5, -0.25), 0.5)]
)
def test_the_back_moment_is_the_largest_backwards_over_the_largest_forwards(radii, ratio):
    cases = ({"loads": [{"force_N": 1, "radius_m": radius}]} for radius in radii)
    assert loads(*cases).back_moment_ratio == ratio


def test_a_spectrums_rows_get_the_side_force_that_a_list_of_weights_has_already():
    rows = {"axial_N": [100], "radial_N": [0], "moment_Nm": [0]}
    weights = {"loads": [{"force_N": 100, "radius_m": 0, "height_m": 0}]}
    found = loads(weights, spectrum=rows, conditions={"slope_deg": 30})
    assert found.radial_N[0] == approx([50, 100 / 3**0.5])
