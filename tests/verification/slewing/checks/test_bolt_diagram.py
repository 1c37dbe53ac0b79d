"""Expected values: the rules of docs/skf-and-ina.md and docs/methods.md, with Rotek's clamp loads."""

import pytest
from pytest import approx

from tests.verification.cases import bolts, case, check, curve, ring, verify

# In kN: 70 % of 940 MPa on Rotek's stress areas.
M16, M20 = (0.7 * 940 * square_inches * 0.64516 for square_inches in (0.243, 0.380))
PER_MOMENT = 4.37 / 1.3


@pytest.mark.parametrize("weak_side", ["outer_bolts", "inner_bolts"])
@pytest.mark.parametrize(
    ("method", "name", "share", "axial", "moment", "relief", "axis"),
    [
        ("skf", "X1", 0.21, 100, 150, 150, None),
        ("skf", "X1", 0.21, 2000, 900, 17 * M20, None),
        ("ina", "X1", 0.24, 100, 150, 0.02 * 17 * M20, None),
        ("ina", "VSU 20 1094", 0.24, 100, 140, 200 * PER_MOMENT - 0.24 * 17 * M20, 200),
    ],
)
def test_a_resting_load_relieves_the_bolts_up_to_the_top_of_the_diagram(
    weak_side, method, name, share, axial, moment, relief, axis
):
    bearing = ring(method, designation=name, raceway_diameter_m=1.3, **{weak_side: bolts(17)})
    found = check(verify(bearing, case(axial, 0, moment), factor=1.5), "bolts")
    pull = 1.5 * moment * PER_MOMENT
    assert found.utilisation == approx((pull - relief) / (share * 17 * M20))
    generous = 1.5 * moment / axis if axis else (pull - 1.5 * axial) / (0.446 * 17 * M20)
    assert found.utilisation_at_high == approx(generous)


@pytest.mark.parametrize(
    ("grade", "factor", "verdict"), [("8.8", 940 / 640, "REVIEW"), ("SAE 8", 940 / 896.32, "PASS")]
)
def test_skf_goes_by_the_grade_of_the_weakest_bolts(grade, factor, verdict):
    mixed = ring("skf", inner_bolts=bolts(bolt="M16"))
    found = check(verify(mixed, case(0, 0, 20), factor=1.5, bolts={"grade": grade}), "bolts")
    assert (found.verdict, found.utilisation) == (verdict, approx(factor * 4.37 * 30 / (0.21 * 40 * M16)))


@pytest.mark.parametrize("method", ["rotek", "kaydon", "skf"])
@pytest.mark.parametrize(("share", "verdict"), [(1.01, "PASS"), (0.99, "REVIEW")])
def test_unequal_spacing_matters_where_the_moment_lifts_more_than_rests(method, share, verdict):
    unequal = ring(method, raceway_diameter_m=1.3, inner_bolts=bolts(equally_spaced=False))
    lifted = 30 * (3 / 1.1 if method == "kaydon" else PER_MOMENT)
    assert check(verify(unequal, case(share * lifted, 0, 30), factor=1.5), "bolts").verdict == verdict


def test_an_imported_curve_is_read_at_the_factored_axial_load():
    rising = ring("skf", curves={"bolt": curve((0, 100), (1000, 300))})
    assert check(verify(rising, case(250, 0, 50), factor=2), "bolts").utilisation == approx(100 / 200)


def test_an_imported_curve_is_lowered_for_the_weakest_bolts():
    mixed = ring(inner_bolts=bolts(bolt="M16"), curves={"bolt": curve((0, 100), (1000, 100))})
    found = check(verify(mixed, case(10, 0, 50), bolts={"grade": "8.8"}), "bolts")
    assert found.utilisation == approx(0.5 * 940 / 640)


def test_nothing_passes_beyond_a_curve_that_ends_in_a_vertical_drop():
    dropping = ring(curves={"bolt": curve((0, 100), (500, 100), (500, 50))})
    assert check(verify(dropping, case(501, 0, 1)), "bolts").verdict == "REVIEW"
