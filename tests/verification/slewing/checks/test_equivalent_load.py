"""Expected values: the formulas for P in docs/methods.md and docs/skf-and-ina.md, worked in kN and kNm."""

import pytest
from pytest import approx

from tests.verification.cases import case, check, ring, verify

D = 1.3
BALLS, ROLLERS, THREE_ROWS = "four-point ball", "cross roller", "three-row roller"
TINY = 1e-4


def equivalent_kN(method, family, loads, moment=2000, **ratings):
    ratings |= {"dynamic_axial_N": 900}
    bearing = ring(method, moment=moment, family=family, raceway_diameter_m=D, ratings=ratings)
    result = verify(bearing, case(*loads), requirements={"life_rev": 1})
    return check(result, "life").values["equivalent_load_N"] / 1e3


@pytest.mark.parametrize(("method", "family"), [("ina", BALLS), ("skf", BALLS), ("rotek", ROLLERS)])
@pytest.mark.parametrize("loads", [(100, 20, 22), (100, 20, 23.5), (-100, 5, 2), (10, 30, 70), (0, 30, 0)])
def test_the_load_on_the_elements_is_the_higher_of_two_lines(method, family, loads):
    axial, sideways = abs(loads[0]), loads[1] + 2 * loads[2] / D
    assert equivalent_kN(method, family, loads) == approx(
        max(axial + sideways, 0.67 * axial + 1.6 * sideways)
    )


@pytest.mark.parametrize(("moment_rating", "share"), [(2000, 1), (0.6 * 4370 * D / 4.1, 0.6)])
def test_three_rows_leave_out_the_radial_load_and_count_a_smaller_retaining_row(moment_rating, share):
    found = equivalent_kN("rotek", THREE_ROWS, (100, 80, 13), moment_rating)
    assert found == approx(100 + 2 * 13 / D / share)


@pytest.mark.parametrize(
    ("method", "loads", "expected"),
    [
        ("ina", (0, 30, 0), 30 * 900 / 450),
        ("ina", (TINY, 30, 0), 1.6 * 30),
        ("ina", (0, 30, TINY), 1.6 * 30),
        ("rotek", (0, 30, 0), 7.57 * 30),
    ],
)
def test_a_printed_radial_rating_counts_under_a_purely_radial_load(method, loads, expected):
    assert equivalent_kN(method, BALLS, loads, dynamic_radial_N=450) == approx(expected, rel=1e-4)


def test_a_printed_moment_rating_goes_before_our_factor():
    assert equivalent_kN("kaydon", BALLS, (100, 0, 30), dynamic_moment_Nm=600) == approx(100 + 900 * 30 / 600)
