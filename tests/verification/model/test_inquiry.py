"""What an inquiry accepts, and what it means when it is silent."""

import pytest
from pydantic import ValidationError

from tests.verification.cases import GEAR, case, check, inquiry, ring, verify
from verification.loads.machine_loads import resolve_cases
from verification.model.inquiry import Bolting, Conditions, Drive, Internals, LoadCase, Requirements, Spectrum

BARE_CRANE = {"largest_radius": {"payload_N": 100, "radius_m": 20, "jib_radius_m": 10}, "jib_N": 50}


@pytest.mark.parametrize(
    ("part", "weight"),
    [
        ({}, 0),
        ({"counterweight_N": 30}, 30),
        ({"superstructure_N": 40}, 40),
        ({"counterweight_radius_m": -3, "superstructure_radius_m": -2, "wind_height_m": 9}, 0),
    ],
)
def test_a_cranes_unstated_parts_weigh_nothing_and_stand_on_the_axis(part, weight):
    found = {
        (it.axial_N, it.radial_N, it.moment_Nm) for it in resolve_cases(inquiry(crane=BARE_CRANE | part))
    }
    assert found == {(payload + 50 + weight, 0, payload * 20 + 50 * 10) for payload in (100, 125, 0)}


def test_wind_without_a_height_tilts_nothing():
    in_wind = resolve_cases(inquiry(crane=BARE_CRANE | {"wind_N": 7}))[0]
    assert (in_wind.radial_N, in_wind.moment_Nm) == (7, 100 * 20 + 50 * 10)


@pytest.mark.parametrize(
    "stated",
    [
        {"drive": {"count": 1, "add_gear_force": False}},
        {"bolts": {"piloted": False}},
        {"requirements": {"loads_factored": False, "bearing_count": 1}},
        {"conditions": {"slope_deg": 0, "manual_rotation": False}},
        {"axial_sign_uncertain": False},
    ],
)
def test_silence_means_one_drive_one_bearing_level_ground_and_no_relief(stated):
    assert inquiry(case(1)) == inquiry(case(1), **stated)


def test_without_a_count_one_pinion_takes_the_whole_torque():
    """50 kNm on a pitch diameter of 1.25 m is 80 kN, of the 100 kN allowed."""
    result = verify(ring(gear=GEAR), case(1), drive={"max_ring_torque_Nm": 50e3})
    assert check(result, "gear_stall").utilisation == pytest.approx(0.8)


@pytest.mark.parametrize(
    ("model", "field", "accepted", "refused"),
    [
        (Conditions, "max_speed_rpm", [0, 0.01, 1e15], [-0.01, 1.01e15]),
        (Conditions, "slope_deg", [0, 90], [-0.1, 90.1]),
        (Conditions, "min_temperature_degC", [-273], [-274]),
        (Conditions, "max_temperature_degC", [-273], [-274]),
        (Drive, "count", [1, 100_000], [0, 100_001]),
        (Drive, "efficiency", [0.01, 1], [0, 1.01]),
        (Drive, "stall_torque_Nm", [1e-12], [0]),
        (Bolting, "friction_coefficient", [0.01, 0.6], [0, 0.61]),
        (Requirements, "service_factor", [1, 100], [0.99, 101]),
        (Requirements, "reliability", [0.5, 0.999], [0.49, 1]),
        (Internals, "element_count", [3], [2]),
        (Internals, "conformity", [0.501, 0.99], [0.5, 1]),
        (Internals, "contact_angle_deg", [0.5, 90], [0, 90.5]),
    ],
)
def test_a_figure_is_accepted_only_within_its_physical_range(model, field, accepted, refused):
    assert [getattr(model(**{field: value}), field) for value in accepted] == accepted
    for value in refused:
        with pytest.raises(ValidationError, match=field):
            model(**{field: value})


@pytest.mark.parametrize(
    ("loads", "cause"),
    [
        ({}, "no load"),
        ({"axial_N": 1, "time_share": 1.01}, "time_share"),
        ({"moment_Nm": -1}, "moment_Nm"),
        ({"radial_N": 1, "radial_y_N": 1}, "not both"),
        ({"moment_Nm": 1, "moment_x_Nm": 1}, "not both"),
        ({"moment_y_Nm": 1, "loads": [{"force_N": 1, "radius_m": 1}]}, "not both"),
        ({"loads": [{"force_N": 1}]}, "needs its radius"),
        ({"loads": [{"horizontal_N": 1}]}, "needs its height"),
        ({"loads": [{"force_N": 1, "horizontal_N": 1, "radius_m": 1, "height_m": 1}]}, "give either"),
    ],
)
def test_a_load_case_that_could_be_read_two_ways_is_refused(loads, cause):
    with pytest.raises(ValidationError, match=cause):
        LoadCase(name="Case", **loads)


@pytest.mark.parametrize("column", [{"radial_N": []}, {"moment_Nm": []}, {"speed_rpm": [1]}])
def test_a_spectrum_with_a_short_column_is_refused(column):
    with pytest.raises(ValidationError, match="differ in length"):
        Spectrum(**{"axial_N": [1, 1], "radial_N": [0, 0], "moment_Nm": [0, 0]} | column)
