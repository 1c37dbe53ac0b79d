"""The equilibrium of two rigid rings on elastic contacts, for many load cases at once.

A load is (axial force, radial force, moment / raceway radius), and a shift is (axial, radial, tilt ×
raceway radius), so all three parts have one unit. The elastic energy is convex in the shift. Damped
Newton steps that lower the total energy therefore lead to the equilibrium from any start.
"""

from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from verification.calculation.formula import Array, Mask
from verification.slewing.contact import hertz
from verification.slewing.contact.geometry import Geometry, Row

Indices = NDArray[np.intp]

_IDENTITY = np.eye(3)
_TOLERANCE = 1e-9
_MOST_STEPS = 300
# Load cases times contacts in one batch: this keeps the arrays in the processor's cache.
_BATCH_SIZE = 16_000
# Of the ring's nominal capacity: where a lighter load is approached from, and what is lost in rounding.
_LIGHT_LOAD, _NEGLIGIBLE_LOAD = 1e-3, 1e-14


@dataclass(frozen=True)
class Equilibrium:
    """Each array has one row a load case. Those that did not converge hold NaN."""

    converged: Mask
    shift_m: Array
    # In each direction, with the other two held.
    stiffness_N_m: Array
    # A column for each row of elements: the most heavily loaded one.
    peak_load_N: Array
    peak_angle_deg: Array


class _Reaction(NamedTuple):
    energy: Array
    force: Array
    stiffness: Array


class Springs:
    """The contacts of a ring. Loads are symmetric about the plane of the moment, so half of them serve."""

    def __init__(self, geometry: Geometry) -> None:
        self.rows = geometry.rows
        self.rollers = geometry.conformity is None
        self.exponent = hertz.ROLLER_EXPONENT if self.rollers else hertz.BALL_EXPONENT
        sizes = [row.count // 2 + 1 for row in self.rows]
        ends = accumulate(sizes)
        self.spans = [slice(end - size, end) for end, size in zip(ends, sizes, strict=True)]
        positions = [row.positions_deg()[:size] for row, size in zip(self.rows, sizes, strict=True)]
        cosine = np.cos(np.radians(np.concatenate(positions)))
        copies = np.concatenate([np.bincount(_mirrored(row)) for row in self.rows])

        of_rows = np.array([(row.angle_deg, row.gap_m, _spring(row, geometry)) for row in self.rows])
        angle_deg, gap, self.spring = of_rows.T.repeat(sizes, axis=1)
        angle = np.radians(angle_deg)
        self.sine, self.cosine = np.abs(np.sin(angle)), np.cos(angle).round(15)
        axial_gap, radial_gap = gap * (angle != 0), gap * (angle == 0)
        # The distance between the centres of a ball's two grooves, when it just touches both.
        self.centres = (2 * (geometry.conformity or 0.5) - 1) * self.rows[0].diameter_m

        # How far a shift closes each contact, axially and radially.
        nothing = np.zeros_like(cosine)
        self.axial = np.sign(angle) * np.array([nothing + 1, nothing, cosine])
        self.radial = np.array([nothing, cosine, nothing])
        self._weights = copies * self.spring
        if self.rollers:
            self._normal = self.sine * self.axial + self.cosine * self.radial
            self._normal_gap = self.sine * axial_gap + radial_gap
            self._normal_normal = _outer(self._normal, self._normal)
        else:
            self._axial_offset = self.centres * self.sine - axial_gap
            self._radial_offset = self.centres * self.cosine
            self._axial_axial = _outer(self.axial, self.axial)
            self._radial_radial = _outer(self.radial, self.radial)
            self._axial_radial = _outer(self.axial, self.radial) + _outer(self.radial, self.axial)

        first = self.rows[0]
        self.play_m = float(max(gap.max(), 0))
        self.row_spring = first.count * float(self.spring[0])
        self.capacity_N: float = self.row_spring * (0.01 * first.diameter_m) ** self.exponent

    def squeeze(self, shift: Array) -> tuple[Array, Array, Array]:
        """By load case and contact: the elastic approach, and the sine and cosine of the contact angle."""
        if self.rollers:
            return np.maximum(shift @ self._normal - self._normal_gap, 0.0), self.sine, self.cosine
        axial = np.maximum(shift @ self.axial + self._axial_offset, 0.0)
        radial = shift @ self.radial + self._radial_offset
        distance = np.sqrt(axial * axial + radial * radial) + 1e-30
        return np.maximum(distance - self.centres, 0.0), axial / distance, radial / distance

    def reaction(self, shift: Array) -> _Reaction:
        approach, sine, cosine = self.squeeze(shift)
        secant = self._weights * (_power(approach, self.exponent - 1) if self.rollers else np.sqrt(approach))
        load, tangent = secant * approach, self.exponent * secant
        energy = np.vecdot(load, approach) / (self.exponent + 1)
        if self.rollers:
            return _Reaction(energy, load @ self._normal.T, (tangent @ self._normal_normal).reshape(-1, 3, 3))
        force = (load * sine) @ self.axial.T + (load * cosine) @ self.radial.T
        # A loaded ball also resists being rolled up the side of its groove.
        sideways = load / (approach + self.centres)
        excess = tangent - sideways
        axial_excess = excess * sine
        stiffness = (
            (axial_excess * sine + sideways * (sine > 0)) @ self._axial_axial
            + (excess * cosine * cosine + sideways) @ self._radial_radial
            + (axial_excess * cosine) @ self._axial_radial
        )
        return _Reaction(energy, force, stiffness.reshape(-1, 3, 3))

    def elements(self, shift: Array) -> list[tuple[Array, Array]]:
        """For each row, the load and contact angle in degrees by load case and element of the half ring."""
        approach, sine, cosine = self.squeeze(shift)
        load = self.spring * _power(approach, self.exponent)
        angle = np.broadcast_to(np.degrees(np.arctan2(sine, cosine)), load.shape)
        return [(load[:, span], angle[:, span]) for span in self.spans]

    def all_round(self, shift: Array) -> list[tuple[Array, Array]]:
        """As `elements`, but for one shift and in the order of `Row.positions_deg`."""
        halves = zip(self.rows, self.elements(shift[np.newaxis]), strict=True)
        return [(load[0, _mirrored(row)], angle[0, _mirrored(row)]) for row, (load, angle) in halves]


def solve(springs: Springs, loads: Array) -> Equilibrium:
    """`loads` has one row a load case."""
    size = max(_BATCH_SIZE // springs.spring.size, 1)
    with np.errstate(all="ignore"):
        batches = [_solve_batch(springs, loads[start : start + size]) for start in range(0, len(loads), size)]
    shift, stiffness, peak_load, peak_angle = (np.concatenate(part) for part in zip(*batches, strict=True))
    return Equilibrium(~np.isnan(shift[:, 0]), shift, stiffness, peak_load, peak_angle)


def _solve_batch(springs: Springs, loads: Array) -> tuple[Array, Array, Array, Array]:
    shift, stiffness = _newton(springs, loads)
    cases = np.arange(len(loads))
    rows = springs.elements(shift)
    peak_load = np.column_stack([load.max(axis=1) for load, _ in rows])
    peak_angle = np.column_stack([angle[cases, load.argmax(axis=1)] for load, angle in rows])
    return shift, stiffness, peak_load, peak_angle


def _newton(springs: Springs, loads: Array) -> tuple[Array, Array]:
    """The shift and the stiffness there. Each load case leaves the loop as soon as it is in balance."""
    shifts, stiffnesses = np.full_like(loads, np.nan), np.full_like(loads, np.nan)
    cases = np.arange(len(loads))
    size = _length(loads)
    negligible = _NEGLIGIBLE_LOAD * springs.capacity_N
    # Under a light load the grooves are as good as rigid, and steps along their curve would be tiny.
    # So it starts heavier, and is eased whenever it is nearly in balance.
    boost = np.where(size > negligible, np.maximum(_LIGHT_LOAD * springs.capacity_N / size, 1), 1)
    shift = _first_guess(springs, loads * boost[:, np.newaxis]) * (size > negligible)[:, np.newaxis]
    energy, force, stiffness = springs.reaction(shift)
    stride, allowed_error = np.ones(len(loads)), _TOLERANCE * size + negligible
    target, target_size, boosted = loads * boost[:, np.newaxis], boost * size, boost.max() > 1

    for _ in range(_MOST_STEPS):
        if boosted:
            near = _length(target - force) < 0.1 * boost * size
            boost = np.where(near, np.maximum(boost / 10, 1), boost)
            target, target_size, boosted = loads * boost[:, np.newaxis], boost * size, boost.max() > 1
        residual = target - force
        error = _length(residual)
        done = (error <= allowed_error) & (boost == 1)
        if np.count_nonzero(done):
            shifts[cases[done]] = shift[done]
            stiffnesses[cases[done]] = stiffness.diagonal(axis1=1, axis2=2)[done]
            left = np.flatnonzero(~done)
            if not left.size:
                break
            cases, loads, size, allowed_error, boost, target, target_size = _only(
                left, cases, loads, size, allowed_error, boost, target, target_size
            )
            shift, energy, force, stiffness, stride, residual, error = _only(
                left, shift, energy, force, stiffness, stride, residual, error
            )

        # Within the play nothing resists. The damping limits a step to `reach`, and fades with the error.
        reach = stride * (springs.play_m + 2 * _deflection(springs, target_size + error))
        damping = error / reach + 1e-14 * stiffness.trace(axis1=1, axis2=2)
        damped = stiffness + damping[:, np.newaxis, np.newaxis] * _IDENTITY
        step = np.linalg.solve(damped, residual[..., np.newaxis])[..., 0]

        moved = shift + step
        trial = springs.reaction(moved)
        gain = energy - trial.energy + np.vecdot(target, step)
        # Close to the balance the gain is lost in rounding, but the slopes at both ends still tell.
        slope, end_slope = np.vecdot(residual, step), np.vecdot(target - trial.force, step)
        rounding = 1e-13 * (energy + target_size * (_length(shift) + springs.centres))
        better = np.where(slope > 100 * rounding, gain > 0.05 * slope, end_slope > -0.9 * slope)
        if np.count_nonzero(better) == len(better):
            shift, stride, (energy, force, stiffness) = moved, np.minimum(stride * 3, 10), trial
            continue
        stride = np.where(better, np.minimum(stride * 3, 10), stride * _length(step) / reach / 2)
        shift = np.where(better[:, np.newaxis], moved, shift)
        energy = np.where(better, trial.energy, energy)
        force = np.where(better[:, np.newaxis], trial.force, force)
        stiffness = np.where(better[:, np.newaxis, np.newaxis], trial.stiffness, stiffness)
    return shifts, stiffnesses


def _only(cases: Indices, *arrays: NDArray[Any]) -> list[NDArray[Any]]:
    return [array.take(cases, axis=0) for array in arrays]


def _first_guess(springs: Springs, loads: Array) -> Array:
    """Through the play and into the contacts, in the direction that the load would take without play."""
    direction = loads * np.array([1, 2, 2])
    distance = springs.play_m + _deflection(springs, _length(loads))
    guess: Array = direction * (distance / (np.abs(direction).sum(axis=1) + 1e-300))[:, np.newaxis]
    return guess


def _deflection(springs: Springs, load: Array) -> Array:
    """Roughly how far the contacts yield under a load of this size."""
    return (5 * load / springs.row_spring) ** (1 / springs.exponent)


def _spring(row: Row, geometry: Geometry) -> float:
    if geometry.conformity is None:
        return row.share * hertz.roller_spring(row.length_m or row.diameter_m)
    gamma = row.diameter_m * np.cos(np.radians(row.angle_deg)) / geometry.raceway_diameter_m
    return row.share * hertz.ball_spring(row.diameter_m, geometry.conformity, float(gamma))


def _mirrored(row: Row) -> Indices:
    """For each element, the one of the half ring that carries the same load."""
    elements = np.arange(row.count)
    return np.minimum(elements, row.count - elements)


def _power(approach: Array, exponent: float) -> Array:
    """Half of the contacts are open, and a power of zero is the slowest of all."""
    power: Array = np.power(approach, exponent, out=np.zeros(approach.shape), where=approach != 0)
    return power


def _outer(left: Array, right: Array) -> Array:
    return (left[:, np.newaxis] * right).reshape(9, -1).T


def _length(vectors: Array) -> Array:
    length: Array = np.sqrt(np.vecdot(vectors, vectors))
    return length
