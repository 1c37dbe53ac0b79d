"""Expected values: Rotek's Table 2 and bolt example, and Kaydon's formula, worked with round figures."""

import pytest
from pytest import approx

from tests.verification.cases import KN, LBF, bolts, case, check, curve, ring, verify

M20_CLAMP = 36_241 * LBF
M20_PROOF = 830 * 245


def bolt_check(bearing, loads, **fields):
    return check(verify(bearing, loads, **fields), "bolts")


@pytest.mark.parametrize("weak_side", ["outer_bolts", "inner_bolts"])
def test_the_weaker_ring_governs_and_no_service_factor_applies(weak_side):
    found = bolt_check(ring(**{weak_side: bolts(20)}), case(137, 0, 200), factor=1.75)
    assert found.utilisation == approx(737 * KN / (20 * 0.43 * M20_CLAMP), rel=0.002)
    assert (found.values["bolts"], found.values["bolts_required"]) == (20, 11)


def test_a_resting_load_relieves_the_bolts_and_a_suspended_one_adds():
    resting, hanging = (bolt_check(ring(), case(axial, 0, 100)) for axial in (500, -500))
    assert (resting.verdict, resting.utilisation) == ("PASS", 0)
    assert (hanging.verdict, hanging.values["required_clamping_N"]) == ("REVIEW", approx(937 * KN))


@pytest.mark.parametrize(
    ("grade", "size", "yield_share"),
    [
        ("8.8", "M20", 660 / 940),
        ("8.8", "M16", 640 / 940),
        ("12.9", "M20", 1100 / 940),
        ("SAE 5", "1", 92 / 130),
        ("SAE 5", "1-1/4", 81 / 130),
        ("10.9", "3/4", 1),
        ("12.9", "3/4", 145 / 130),
    ],
)
def test_capacity_follows_the_grades_yield_strength(grade, size, yield_share):
    sized = ring(outer_bolts=bolts(bolt=size), inner_bolts=bolts(bolt=size))
    usual, other = (bolt_check(sized, case(0, 0, 100), bolts=it) for it in ({}, {"grade": grade}))
    assert usual.utilisation / other.utilisation == approx(yield_share, rel=0.002)


@pytest.mark.parametrize(
    ("bolts_worth", "verdict"), [(26.9, "PASS"), (27.1, "REVIEW"), (27.9, "REVIEW"), (28.1, "FAIL")]
)
def test_for_the_charted_size_the_band_is_one_bolt_wide(bolts_worth, verdict):
    charted = ring(outer_bolts=bolts(27, "3/4"), inner_bolts=bolts(27, "3/4"))
    moment = 352_527 * LBF * bolts_worth / 27 / 4.37
    assert bolt_check(charted, {"moment_Nm": moment}).verdict == verdict


@pytest.mark.parametrize(
    "other", [{}, {"family": "flanged ball", "size": "3/4"}, {"method": "rothe-erde", "size": "3/4"}]
)
@pytest.mark.parametrize(("share", "verdict"), [(0.99, "REVIEW"), (1.01, "FAIL")])
def test_elsewhere_only_what_kaydons_formula_refuses_fails(other, share, verdict):
    fields = dict(other)
    size = fields.pop("size", "M20")
    proof = 40_100 * LBF if size == "3/4" else M20_PROOF
    bearing = ring(outer_bolts=bolts(bolt=size), inner_bolts=bolts(10, size, 0.9), **fields)
    assert bolt_check(bearing, {"moment_Nm": share * proof / 3 * 0.9 * 10 / 3}).verdict == verdict


def test_an_empty_position_loads_its_neighbours_by_half_as_much_again():
    gap = ring(inner_bolts=bolts(29, omitted=1))
    assert bolt_check(gap, case(0, 0, 100)).values["inner_bolts"] == 20


@pytest.mark.parametrize("side", ["outer_bolts", "inner_bolts"])
def test_unequal_spacing_matters_once_the_bolts_are_in_tension(side):
    unequal = ring(**{side: bolts(equally_spaced=False)})
    assert bolt_check(unequal, case(0, 0, 0.0001)).verdict == "REVIEW"
    assert bolt_check(unequal, case(0)).verdict == "PASS"


@pytest.mark.parametrize("circle", [None, bolts(bolt=None), bolts(bolt="M7")])
def test_unknown_bolts_are_never_passed(circle):
    result = verify(ring(inner_bolts=circle), case(100))
    assert (result.verdict, check(result, "bolts").verdict) == ("REVIEW", "NOT_CHECKED")


@pytest.mark.parametrize(("method", "scale"), [("rotek", 1), ("rothe-erde", 1), ("kaydon", 1e-6)])
@pytest.mark.parametrize(
    ("axial", "moment", "verdict"),
    [
        (200, 224, "PASS"),
        (200, 226, "FAIL"),
        (0, 149, "PASS"),
        (0, 151, "REVIEW"),
        (0, 201, "FAIL"),
        (500, 249, "PASS"),
        (500, 251, "REVIEW"),
        (500, 351, "FAIL"),
        (-10, 1, "REVIEW"),
    ],
)
def test_an_imported_bolt_curve_decides_within_its_range(method, scale, axial, moment, verdict):
    digitised = ring(method, curves={"bolt": curve((100 * scale, 200 * scale), (300 * scale, 250 * scale))})
    found = bolt_check(digitised, case(axial * scale, 0, moment * scale))
    assert (found.verdict, found.basis) == (verdict, "user")


def test_a_falling_bolt_curve_goes_on_falling():
    digitised = ring(curves={"bolt": curve((0, 300), (100, 250), (200, 150))})
    assert bolt_check(digitised, case(250, 0, 50)).utilisation == approx(0.5)


@pytest.mark.parametrize(("grade", "share"), [("8.8", 660 / 940), ("12.9", 1)])
def test_a_lower_grade_lowers_an_imported_curve_and_a_higher_one_earns_nothing(grade, share):
    digitised = ring(curves={"bolt": curve((0, 200), (300, 200))})
    assert bolt_check(digitised, case(100, 0, 100), bolts={"grade": grade}).utilisation == approx(0.5 / share)


def test_the_diagrams_bolt_line_is_where_the_verdict_changes():
    bearing = ring(inner_bolts=bolts(10, diameter=0.9))
    line = verify(bearing, case(1)).diagram[-1]
    for points, below, above in ((line.low, "PASS", "REVIEW"), (line.high, "REVIEW", "FAIL")):
        for axial, moment in points:
            verdicts = [
                bolt_check(bearing, {"axial_N": axial, "moment_Nm": moment * it}).verdict
                for it in (0.999, 1.001)
            ]
            assert verdicts == [below, above]
