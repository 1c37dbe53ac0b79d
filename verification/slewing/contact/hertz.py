"""Hertz's theory of contact, for steel elements on the convex (inner) raceway, where pressure is highest.

Importing scipy.special takes longer than solving hundreds of load cases, so the complete elliptic
integrals come from the arithmetic-geometric mean. The tests hold them against scipy's.
"""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from verification.calculation.formula import Array, Formula, Term, given
from verification.model.text import text

# Steel on steel: E / (2 (1 − ν²)), with 207 GPa and 0.3.
CONTACT_MODULUS_PA = 207e9 / (2 * (1 - 0.3**2))
BALL_EXPONENT = 3 / 2
ROLLER_EXPONENT = 10 / 9

# By b / a, the largest shear stress under the centre over the peak pressure, and its depth over b (ν = 0.3).
_AXIS_RATIOS = (0.0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0)
_SHEAR_FACTORS = (0.3003, 0.3085, 0.3144, 0.3186, 0.3215, 0.3246, 0.3252, 0.3241, 0.3221, 0.3165, 0.31)
_DEPTH_FACTORS = (0.786, 0.782, 0.771, 0.757, 0.74, 0.704, 0.667, 0.631, 0.596, 0.534, 0.481)


class Ellipse(NamedTuple):
    """Hertz's dimensionless coefficients of the two semi-axes and of the approach."""

    major: Array
    minor: Array
    approach: Array


def ellipse(radius_ratio: ArrayLike) -> Ellipse:
    """For the effective radius across the groove over that along it, which is above 1."""
    ratios, *coefficients = _log_ellipses()
    return Ellipse(*(np.exp(np.interp(np.log(radius_ratio), ratios, column)) for column in coefficients))


@cache
def _log_ellipses() -> Array:
    """Going from the ellipse's shape to the radii needs no root finding; `ellipse` reads it backwards."""
    elongation = np.geomspace(1.0001, 1e5, 1500)
    first, second = _elliptic_integrals(1 / elongation)
    radius_ratio = (elongation**2 * second - first) / (first - second)
    major = np.cbrt(2 * elongation**2 * second / np.pi)
    return np.log([radius_ratio, major, major / elongation, 2 * first / (np.pi * major)])


def _elliptic_integrals(axis_ratio: Array) -> tuple[Array, Array]:
    arithmetic, geometric = np.ones_like(axis_ratio), axis_ratio
    deficit = (1 - axis_ratio**2) / 2
    for step in range(9):
        deficit = deficit + 2**step * ((arithmetic - geometric) / 2) ** 2
        arithmetic, geometric = (arithmetic + geometric) / 2, np.sqrt(arithmetic * geometric)
    first = np.pi / (2 * arithmetic)
    return first, first * (1 - deficit)


@lru_cache(maxsize=256)
def ball_spring(diameter_m: float, conformity: float, gamma: float) -> float:
    """K in Q = K δ^(3/2), for a ball between its two grooves. `gamma` is Dw cos α / D."""
    along = diameter_m * np.array([1 - gamma, 1 + gamma]) / 2
    across = conformity * diameter_m / (2 * conformity - 1)
    radius = 1 / (1 / along + 1 / across)
    approach = (
        ellipse(across / along).approach * (1.5 * radius / CONTACT_MODULUS_PA) ** (2 / 3) / (2 * radius)
    )
    return float(approach.sum() ** -BALL_EXPONENT)


def roller_spring(length_m: float) -> float:
    """K in Q = K δ^(10/9), for a roller between its two raceways: Palmgren's law, in newtons and metres."""
    return float(35948 * (1e3 * length_m) ** (8 / 9) * 1e3**ROLLER_EXPONENT)


_HERTZ = "K. L. Johnson, Contact Mechanics (Cambridge University Press 1985), chapter 4"
ISO_76 = "ISO 76, Rolling bearings – Static load ratings, contact stress at the rated load"
_MODULUS = given("E_c", text("Contact modulus of steel on steel"), CONTACT_MODULUS_PA, "Pa")
_LIMIT = text("Permissible contact pressure")
_BALL_LIMIT = given("p_lim", _LIMIT, 4200e6, "Pa", key="pressure_limit")
_ROLLER_LIMIT = given("p_lim", _LIMIT, 4000e6, "Pa", key="pressure_limit")
_PRESSURE = text("Highest contact pressure")
_ALLOWED = text("Element load at the permissible pressure")
_HALF_WIDTH = text("Half width of the contact")
_MAJOR_FACTOR = text("Hertz coefficient of the long axis")
_MINOR_FACTOR = text("Hertz coefficient of the short axis")
_SHEAR_FACTOR = text("Hertz coefficient of the shear stress")
_DEPTH_FACTOR = text("Hertz coefficient of its depth")

_radius_along = Formula(
    "R_x = Dw * (1 - Dw * cos(alpha) / D) / 2", text("Effective radius along the raceway"), "m", _HERTZ
)
_radius_across = Formula(
    "R_y = f * Dw / (2 * f - 1)", text("Effective radius across the groove"), "m", _HERTZ
)
_radius = Formula("R_e = R_x * R_y / (R_x + R_y)", text("Effective radius of the contact"), "m", _HERTZ)
_major = Formula(
    "a = k_a * (1.5 * Q * R_e / E_c) ** (1 / 3)",
    text("Half length of the contact ellipse"),
    "m",
    _HERTZ,
    "contact_half_length",
)
_minor = Formula("b = a * k_b / k_a", _HALF_WIDTH, "m", _HERTZ, "contact_half_width")
_ball_pressure = Formula(
    "p = (1.5 * Q * (E_c / R_e) ** 2) ** (1 / 3) / (pi * k_a * k_b)", _PRESSURE, "Pa", _HERTZ, "pressure"
)
_ball_allowed = Formula(
    "Q_lim = (pi * k_a * k_b * p_lim) ** 3 * (R_e / E_c) ** 2 / 1.5", _ALLOWED, "N", ISO_76, "allowed_load"
)
_half_width = Formula(
    "b = sqrt(4 * Q * R_x / (pi * Lw * E_c))", _HALF_WIDTH, "m", _HERTZ, "contact_half_width"
)
_roller_pressure = Formula("p = sqrt(Q * E_c / (pi * Lw * R_x))", _PRESSURE, "Pa", _HERTZ, "pressure")
_roller_allowed = Formula("Q_lim = pi * Lw * R_x * p_lim ** 2 / E_c", _ALLOWED, "N", ISO_76, "allowed_load")
_shear = Formula(
    "tau = k_t * p", text("Highest shear stress below the surface"), "Pa", _HERTZ, "shear_stress"
)
_depth = Formula("z = k_z * b", text("Depth of that shear stress"), "m", _HERTZ, "shear_depth")


@dataclass(frozen=True)
class Stress:
    """The contact of one element in each load case."""

    pressure: Term
    pressure_limit: Term
    allowed_load: Term
    # A roller's contact is as long as the roller.
    half_length: Term | None
    half_width: Term
    shear: Term
    shear_depth: Term


def ball_stress(load: Term, angle: Term, ball: Term, raceway: Term, conformity: Term) -> Stress:
    along = _radius_along(Dw=ball, alpha=angle, D=raceway)
    across = _radius_across(f=conformity, Dw=ball)
    shape = ellipse(across.value / along.value)
    k_a, k_b = given("k_a", _MAJOR_FACTOR, shape.major), given("k_b", _MINOR_FACTOR, shape.minor)
    radius = _radius(R_x=along, R_y=across)
    half_length = _major(k_a=k_a, Q=load, R_e=radius, E_c=_MODULUS)
    half_width = _minor(a=half_length, k_b=k_b, k_a=k_a)
    pressure = _ball_pressure(Q=load, E_c=_MODULUS, R_e=radius, k_a=k_a, k_b=k_b)
    allowed = _ball_allowed(k_a=k_a, k_b=k_b, p_lim=_BALL_LIMIT, R_e=radius, E_c=_MODULUS)
    below = _subsurface(pressure, half_width, shape.minor / shape.major)
    return Stress(pressure, _BALL_LIMIT, allowed, half_length, half_width, *below)


def roller_stress(load: Term, angle: Term, roller: Term, raceway: Term, length: Term) -> Stress:
    along = _radius_along(Dw=roller, alpha=angle, D=raceway)
    half_width = _half_width(Q=load, R_x=along, Lw=length, E_c=_MODULUS)
    pressure = _roller_pressure(Q=load, E_c=_MODULUS, Lw=length, R_x=along)
    allowed = _roller_allowed(Lw=length, R_x=along, p_lim=_ROLLER_LIMIT, E_c=_MODULUS)
    return Stress(pressure, _ROLLER_LIMIT, allowed, None, half_width, *_subsurface(pressure, half_width, 0.0))


def _subsurface(pressure: Term, half_width: Term, axis_ratio: Array | float) -> tuple[Term, Term]:
    k_t = given("k_t", _SHEAR_FACTOR, np.interp(axis_ratio, _AXIS_RATIOS, _SHEAR_FACTORS))
    k_z = given("k_z", _DEPTH_FACTOR, np.interp(axis_ratio, _AXIS_RATIOS, _DEPTH_FACTORS))
    return _shear(k_t=k_t, p=pressure), _depth(k_z=k_z, b=half_width)
