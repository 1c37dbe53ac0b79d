"""The contact check's time for a load case, and how its defaults sit with the makers' ratings."""

import time
from collections.abc import Sequence

import numpy as np

from catalog_db.store import open_catalog
from verification.calculation.assessment import Assessment
from verification.calculation.bearing_group import BandEnd
from verification.calculation.formula import Array
from verification.calculation.load_set import LoadSet
from verification.model.bearing import Bearing
from verification.model.inquiry import Internals
from verification.slewing.contact import assess_contact
from verification.slewing.contact.geometry import MODELLED_FAMILIES

TARGET_MS = 5.0


def modelled_rings() -> list[Bearing]:
    bearings = open_catalog().catalogue.bearings
    return [
        ring for ring in bearings if ring.family in MODELLED_FAMILIES and "static_axial_N" in ring.ratings
    ]


def rated_loads(ring: Bearing, end: BandEnd) -> Array:
    """The axial load, radial load and moment that the ring may carry, each alone."""
    rated = {name: float(getattr(rating, end)) for name, rating in ring.ratings.items()}
    axial = rated["static_axial_N"]
    by_thrust = axial * ring.raceway_diameter_m / (4.1 if ring.has_rollers else 4.37)
    moment = min(by_thrust, rated.get("static_moment_Nm", by_thrust))
    return np.array([axial, rated.get("static_radial_N", 0), moment])


def load_set(cases: Array) -> LoadSet:
    """From rows of axial load, radial load and moment."""
    axial, radial, moment = cases.T[:, np.newaxis]
    unknown, yes = np.full_like(axial, np.nan), np.ones_like(axial, dtype=bool)
    return LoadSet(axial, radial, moment, unknown, unknown, unknown, yes, yes, 0 * axial, 0.0)


def _assess(ring: Bearing, cases: Array) -> Assessment:
    return assess_contact(ring, Internals(), load_set(cases), [""] * len(cases))[0]


def _time(rings: Sequence[Bearing], count: int) -> bool:
    random, times_ms = np.random.default_rng(count), []
    for ring in rings:
        axial, _, moment = rated_loads(ring, "low")
        cases = random.uniform((-0.05, 0, 0), (0.3, 0.03, 0.7), (count, 3)) * (axial, axial, moment)
        start = time.process_time()
        _assess(ring, cases).explain(0, 0, with_steps=True)
        times_ms.append(1e3 * (time.process_time() - start) / count)
    mean, slow = np.mean(times_ms), np.percentile(times_ms, 95)
    print(
        f"{count:3} load cases on each of {len(rings)} rings: {mean:.2f} ms a case, 95th percentile "
        f"{slow:.2f} ms (target {TARGET_MS:g} ms)"
    )
    return bool(mean <= TARGET_MS)


def _against_ratings(rings: Sequence[Bearing]) -> None:
    rated = [ring for ring in rings if any(rating.basis == "published" for rating in ring.ratings.values())]
    mixes = np.array([(1, 0, 0), (0.5, 0, 0.5), (0.125, 0, 0.875), (0, 0, 1), (0, 1, 0)])
    for factor in (1.0, 1.1, 1.25, 1.45):
        ranks = np.vstack([_assess(ring, mixes * rated_loads(ring, "low") / factor).ranks for ring in rated])
        print(
            f"published rating / {factor:.2f}: of {len(rated)} rings, REVIEW for "
            f"{ranks[:, :-1].any(axis=1).sum()} under thrust and moment, "
            f"{ranks[:, -1].sum()} under radial load"
        )


def main() -> int:
    rings = modelled_rings()
    _assess(rings[0], np.ones((1, 3)))
    met = [_time(rings[::step], count) for count, step in ((1, 1), (5, 1), (500, 20))]
    _against_ratings(rings)
    return 0 if all(met) else 1


if __name__ == "__main__":
    raise SystemExit(main())
