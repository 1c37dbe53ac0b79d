"""A spectrum must give what the same rows give as load cases."""

import numpy as np
import pytest
from pytest import approx

from tests.verification.cases import catalogue_of, check, inquiry, rated, ring, shipped, verify
from verification.loads.duty import duty_of
from verification.loads.spectrum import extreme_rows
from verification.selection.evaluation import evaluate


def random_rows(seed, count=60):
    random = np.random.default_rng(seed)
    axial = random.uniform(2e4, 4e5, count)
    return {
        "axial_N": axial,
        "radial_N": random.uniform(0, 8e3, count),
        # Falling as the axial load rises, so that no extreme row governs.
        "moment_Nm": np.sqrt(4e5**2 - axial**2) * random.uniform(0.2, 0.3, count),
        "speed_rpm": random.uniform(0.5, 3, count),
        "time_share": random.dirichlet(np.ones(count)),
    }


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "requirements", [{}, {"life_h": 3000}, {"gear": "internal", "max_outer_diameter_m": 0.5}]
)
def test_a_spectrum_selects_like_its_rows(seed, requirements):
    rows = {name: column.tolist() for name, column in random_rows(seed).items()}
    cases = [dict(zip(rows, row, strict=True)) for row in zip(*rows.values(), strict=True)]
    by_spectrum = evaluate(inquiry(spectrum=rows, requirements=requirements), shipped())
    by_cases = evaluate(inquiry(*cases, requirements=requirements), shipped())
    assert (by_spectrum.verdict, by_spectrum.bearing) == (by_cases.verdict, by_cases.bearing)
    assert by_spectrum.spectrum_rows == 60 > len(by_spectrum.load_cases)
    if by_cases.bearing:
        assert by_spectrum.governing.utilisation == approx(by_cases.governing.utilisation)
        assert by_spectrum.life == by_cases.life


def one_bad_row(count, place):
    """The bad row holds neither the highest thrust nor the highest moment."""
    rows = {"axial_N": [1e5] * count, "radial_N": [0] * count, "moment_Nm": [1e4] * count}
    rows["axial_N"][0], rows["moment_Nm"][1] = 4.3e6, 6e5
    rows["axial_N"][place], rows["moment_Nm"][place] = 3e6, 4e5
    return rows


def test_one_bad_row_among_thousands_fails_and_is_named():
    result = verify(ring(), spectrum=one_bad_row(5000, 3210), factor=1)
    assert (result.verdict, result.governing.load_case) == ("FAIL", "Spectrum row 3211")


@pytest.mark.parametrize(("axial", "verdict"), [(6000, "PASS"), (rated(4370, 6000), "REVIEW")])
def test_a_ring_that_fails_on_one_inconspicuous_row_is_never_chosen_or_offered(axial, verdict):
    rings = [
        ring(designation="weak", mass_kg=100),
        ring(designation="strong", axial=axial, moment=1500),
        ring(designation="other weak", maker="other", mass_kg=300),
        ring(designation="other strong", maker="other", axial=axial, moment=1500, mass_kg=400),
    ]
    asked = inquiry(spectrum=one_bad_row(500, 321), requirements={"service_factor": 1})
    result = evaluate(asked, catalogue_of(*rings))
    assert (result.verdict, result.bearing.designation) == (verdict, "strong")
    assert [it.designation for it in result.alternatives if it.role == "other_maker"] == ["other strong"]


def test_rows_keep_their_names_and_kinds_and_share_the_time_equally():
    rows = {"axial_N": [2e5, 1e5, 9e5], "radial_N": [0] * 3, "moment_Nm": [0] * 3}
    rows |= {"name": ["Full", "Half", "Storm"], "kind": ["working", "working", "extreme"]}
    result = verify(ring(ratings={"dynamic_axial_N": 200}), spectrum=rows, requirements={"life_rev": 1e6})
    assert check(result, "life").utilisation == approx(0.5 + 0.5 / 8)
    assert (result.governing.load_case, result.load_cases[-1].name, result.load_cases[-1].kind) == (
        None,
        "Storm",
        "extreme",
    )


def test_the_other_sign_is_tried_on_a_spectrum_too():
    rows = {"axial_N": [1e5], "radial_N": [0], "moment_Nm": [0]}
    assert verify(ring(), spectrum=rows, axial_sign_uncertain=True).verdict == "REVIEW"


@pytest.mark.parametrize(("names", "shown"), [([], "Spectrum row 2"), (["Idle", "Storm"], "Storm")])
def test_rows_are_counted_from_the_spectrums_start_after_named_cases_too(names, shown):
    rows = {"axial_N": [1e5, 9e5], "radial_N": [0, 0], "moment_Nm": [0, 0], "name": names}
    assert verify(ring(), {"axial_N": 2e5}, spectrum=rows).governing.load_case == shown


def test_the_lowest_axial_load_and_the_highest_of_every_quantity_are_extremes():
    names = ("axial_N", "radial_N", "moment_Nm", "speed_rpm", "torque_Nm", "tooth_force_N")
    rows = {name: [3 if row == peak else 2 for row in range(8)] for peak, name in enumerate(names, 1)}
    rows["axial_N"][7] = 1
    assert extreme_rows(duty_of(inquiry(spectrum=rows)).loads) == {1, 2, 3, 4, 5, 6, 7}


def test_a_case_without_a_speed_does_not_hide_the_fastest_row():
    rows = {"axial_N": [2, 2], "radial_N": [0, 0], "moment_Nm": [0, 0], "speed_rpm": [1, 3]}
    assert extreme_rows(duty_of(inquiry({"axial_N": 2}, spectrum=rows)).loads) == {0, 2}
