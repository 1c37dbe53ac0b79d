"""What a check says of one ring under one load case does not depend on the other rings and cases."""

import numpy as np
import pytest

from tests.verification.cases import GEAR, case, inquiry, rated, ring, shipped
from verification.calculation.bearing_group import BearingGroup
from verification.loads.duty import duty_of
from verification.selection.screening import Screen

DESIGNS = [
    {"family": "four-point ball", "gear": GEAR | {"normal_force_N": 50e3}, "friction_grip_N": 3e4},
    {"family": "four-point ball", "moment": 300, "ratings": {"dynamic_axial_N": rated(100, 200)}},
    {"family": "flanged ball", "series": "23", "axial": 500},
    {"family": "cross roller", "raceway_diameter_m": 1.3, "ratings": {"static_radial_N": 100}},
    {"family": "three-row roller", "moment": 200, "ratings": {"dynamic_axial_N": 900}},
    {"family": "fifth wheel", "axial": 300, "moment": None},
]
CASES = [case(100, speed_rpm=2), case(200, 90, 250, tooth_force_N=6e4), case(-50, 1, 10, kind="test")]


def ranks(rings, cases, requirements):
    """By check, ring and case; nothing for a check that passes."""
    asked = inquiry(*cases, application="grab crane", requirements=requirements)
    screen = Screen.of(BearingGroup(rings, shipped().tables), duty_of(asked).loads, asked)
    return {
        (check.id, rings[row].designation, cases[column]["axial_N"] if check.per_load_case else None, rank)
        for check in screen.checks
        for (row, column), rank in np.ndenumerate(np.broadcast_to(check.ranks, (len(rings), len(cases))))
        if rank
    }


@pytest.mark.parametrize("requirements", [{}, {"life_rev": 1e5}])
@pytest.mark.parametrize("method", ["rotek", "rothe-erde", "kaydon", "skf", "ina"])
def test_a_ring_and_a_load_case_fare_alone_as_among_others(method, requirements):
    rings = [ring(method, designation=f"R{number}", **design) for number, design in enumerate(DESIGNS)]
    together = ranks(rings, CASES, requirements)
    assert together == set().union(*(ranks([one], CASES, requirements) for one in rings))
    case_by_case = set().union(*(ranks(rings, [one], requirements) for one in CASES))
    by_case = [{it for it in found if it[2] is not None} for found in (together, case_by_case)]
    assert by_case[0] == by_case[1] != set()
