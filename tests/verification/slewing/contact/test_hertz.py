import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import ellipe, ellipeinc, ellipk, ellipkinc

from verification.calculation.formula import given
from verification.model.text import verbatim
from verification.slewing.contact import hertz


def terms(*values):
    return [given("x", verbatim("x"), value) for value in values]


@pytest.mark.parametrize("radius_ratio", [1.01, 2, 8, 17.7, 26, 100, 5000])
def test_ellipse_agrees_with_root_finding_on_scipys_elliptic_integrals(radius_ratio):
    difference = (radius_ratio - 1) / (radius_ratio + 1)

    def misfit(k):
        m = 1 - 1 / k**2
        return ((k**2 + 1) * ellipe(m) - 2 * ellipk(m)) / ((k**2 - 1) * ellipe(m)) - difference

    k = brentq(misfit, 1.001, 1e4)
    first, second = ellipk(1 - 1 / k**2), ellipe(1 - 1 / k**2)
    expected = (
        (2 * k**2 * second / np.pi) ** (1 / 3),
        (2 * second / (np.pi * k)) ** (1 / 3),
        2 * first / np.pi * (np.pi / (2 * k**2 * second)) ** (1 / 3),
    )
    assert hertz.ellipse(radius_ratio) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("gamma", "f0"), [(0.0, 61.6), (0.02, 59.9), (0.05, 57.5), (0.10, 53.5)])
def test_a_ball_at_the_iso_76_thrust_rating_sees_4200_mpa(gamma, f0):
    """C0a = f0 Z Dw² sin α puts f0 Dw² on each ball, in grooves of 0.54 Dw."""
    ball_mm = 20
    raceway = ball_mm / 1000 * np.cos(np.radians(60)) / max(gamma, 1e-9)
    stress = hertz.ball_stress(*terms(f0 * ball_mm**2, 60, ball_mm / 1000, raceway, 0.54))
    assert stress.pressure.at(0, 0) == pytest.approx(4200e6, rel=0.005)
    assert stress.allowed_load.at(0, 0) == pytest.approx(f0 * ball_mm**2, rel=0.015)


@pytest.mark.parametrize("gamma", [0.001, 0.05])
def test_a_roller_at_the_iso_76_thrust_rating_sees_4000_mpa(gamma):
    load = 220 * (1 - gamma) * 18 * 20
    stress = hertz.roller_stress(*terms(load, 45, 0.020, 0.020 * np.sqrt(0.5) / gamma, 0.018))
    assert stress.pressure.at(0, 0) == pytest.approx(4000e6, rel=0.005)
    assert stress.allowed_load.at(0, 0) == pytest.approx(load, rel=0.01)


@pytest.mark.parametrize("conformity", [0.505, 0.52, 0.54, 0.6, 0.9, 0.999])
def test_shear_under_a_ball_agrees_with_the_stress_field_on_the_axis(conformity):
    stress = hertz.ball_stress(*terms(20e3, 45, 0.025, 1.0, conformity))
    a, b, p = (term.at(0, 0) for term in (stress.half_length, stress.half_width, stress.pressure))
    assert 2 / 3 * np.pi * a * b * p == pytest.approx(20e3)

    z, ratio = np.linspace(0.3, 1, 1401) * b / a, b / a
    m, t = 1 - ratio**2, np.sqrt((ratio**2 + z**2) / (1 + z**2))
    first, second = ellipkinc(np.arctan2(1, z), m), ellipeinc(np.arctan2(1, z), m)
    omega = 0.5 + 0.5 / t - t / ratio**2 + z * (second / ratio**2 - first)
    across = 2 * ratio / m * (omega + 0.3 * (t - 1 + z * (first - second)))
    shear = p * (across + ratio / m * (1 - t**2) / t) / 2
    assert stress.shear.at(0, 0) == pytest.approx(shear.max(), rel=0.003)
    assert stress.shear_depth.at(0, 0) == pytest.approx(a * z[shear.argmax()], rel=0.005)


def test_shear_under_a_roller_is_the_classical_three_tenths():
    stress = hertz.roller_stress(*terms(20e3, 90, 0.02, 1.0, 0.018))
    b, p = stress.half_width.at(0, 0), stress.pressure.at(0, 0)
    assert np.pi / 2 * b * 0.018 * p == pytest.approx(20e3)
    assert stress.shear.at(0, 0) == pytest.approx(0.30 * p, rel=0.005)
    assert stress.shear_depth.at(0, 0) == pytest.approx(0.786 * b, rel=0.005)


def test_a_rollers_approach_is_near_palmgrens_own_formula():
    """Each of its two contacts yields 3.84e-5 Q^0.9 / L^0.8, in newtons and millimetres."""
    approach = (20e3 / hertz.roller_spring(0.018)) ** 0.9
    assert approach == pytest.approx(2 * 3.84e-8 * 20e3**0.9 / 18**0.8, rel=0.04)


@pytest.mark.parametrize(("conformity", "gamma"), [(0.52, 0), (0.6, 0.3)])
def test_a_ball_yields_as_both_its_contacts_do_by_johnsons_formula(conformity, gamma):
    """Contact Mechanics, eq. 4.26: A + B = p b E(e) / (E* b²), and the approach is p b K(e) / E*."""
    load, ball, modulus = 20e3, 0.025, 207e9 / (2 * 0.91)
    across = 2 / ball - 1 / (conformity * ball)

    def approach(along):
        def misfit(k):
            m = 1 - 1 / k**2
            return (k**2 * ellipe(m) - ellipk(m)) / (ellipk(m) - ellipe(m)) - along / across

        k = brentq(misfit, 1.001, 1e4)
        m = 1 - 1 / k**2
        b = (3 * load * ellipe(m) / (np.pi * k * modulus * (along + across))) ** (1 / 3)
        return 3 * load * ellipk(m) / (2 * np.pi * k * b * modulus)

    both = sum(approach(2 / (ball * (1 + side * gamma))) for side in (-1, 1))
    assert hertz.ball_spring(ball, conformity, gamma) == pytest.approx(load / both**1.5, rel=1e-4)
