"""Expected values: where a ray from the origin meets a polygon, worked with round figures."""

import pytest
from pytest import approx

from tests.verification.cases import case, check, curve, ring, verify

WHOLE = curve((0, 300), (400, 400), (1000, 250), (2000, 0))
MIDDLE = curve((200, 400), (600, 300), (1000, 100))


def raceway(points, axial, moment, diameter=1):
    bearing = ring("kaydon", curves={"static": points}, raceway_diameter_m=diameter)
    return check(verify(bearing, case(axial, 0, moment), factor=1), "raceway")


@pytest.mark.parametrize(
    ("axial", "moment", "utilisation"),
    [(0, 0, 0), (0, 150, 0.5), (100, 175, 0.5), (400, 400, 1), (700, 325, 1), (3000, 250, 2), (500, 0, 0.25)],
)
def test_utilisation_is_the_way_along_the_ray(axial, moment, utilisation):
    found = raceway(WHOLE, axial, moment, diameter=1.3)
    assert (found.utilisation, found.utilisation_at_high) == (approx(utilisation), None)


@pytest.mark.parametrize(
    ("axial", "moment", "verdict"),
    [
        (0, 299, "PASS"),
        (0, 301, "REVIEW"),
        (0, 449, "REVIEW"),
        (0, 451, "FAIL"),
        (999, 0, "PASS"),
        (1001, 0, "REVIEW"),
        (1199, 0, "REVIEW"),
        (1201, 0, "FAIL"),
        (400, 351, "FAIL"),
    ],
)
@pytest.mark.parametrize("scale", [1, 1e-6])
def test_beyond_its_ends_a_curve_of_any_size_is_a_band(axial, moment, verdict, scale):
    scaled = {"points": [(scale * x, scale * y) for x, y in MIDDLE["points"]]}
    assert raceway(scaled, scale * axial, scale * moment).verdict == verdict


def test_a_curve_that_starts_far_out_passes_only_a_thousandth_of_its_moment_on_its_own():
    far_out = curve((1000, 100), (2000, 0))
    assert [raceway(far_out, 0, it).verdict for it in (0, 0.099, 0.101)] == ["PASS", "PASS", "REVIEW"]


def test_where_a_curve_doubles_back_the_nearest_crossing_counts():
    notched = curve((0, 400), (200, 100), (400, 400), (1000, 0))
    assert raceway(notched, 300, 240).utilisation == approx((300 * 300 + 240 * 200) / (200 * 400))


def test_no_load_passes_on_a_curve_of_two_points():
    assert raceway(curve((0, 400), (2000, 0)), 0, 0).verdict == "PASS"
