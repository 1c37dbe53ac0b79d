import csv
from importlib.resources import files

import pytest

from verification.model.bearing import Bearing
from verification.wear.limits import wear_limit, wear_limit_by_size

INCH = 0.0254
_CSV = files("catalog_db").joinpath("data/reference/wear_limits.csv").read_text(encoding="utf-8")
TABLES = {"wear_limits": list(csv.DictReader(_CSV.splitlines()))}


def rotek(design, track_in, element_in, measurement="tilting clearance"):
    return wear_limit_by_size("rotek", design, track_in * INCH, element_in * INCH, measurement, TABLES)


@pytest.mark.parametrize("measurement", ["tilting clearance", "settlement"])
@pytest.mark.parametrize(
    ("design", "track_in", "element_in", "limit_in", "table"),
    [
        ("four-point ball", 39, 1.25, 0.058, 8),
        ("four-point ball", 39, 30 / 25.4, 0.058, 8),
        ("four-point ball", 39.1, 1.25, 0.061, 8),
        ("flanged ball", 20, 0.75, 0.054, 8),
        ("four-point ball", 314, 2.75, 0.203, 8),
        ("two-row ball", 39, 0.625, 0.071, 7),
        ("two-row ball", 68, 1, 0.087, 7),
        ("cross roller", 49, 1, 0.017, 9),
        ("three-row roller", 197, 2, 0.051, 9),
    ],
)
def test_roteks_limits_are_as_printed(design, track_in, element_in, limit_in, table, measurement):
    limit = rotek(design, track_in, element_in, measurement)
    assert limit.increase_m == pytest.approx(limit_in * INCH)
    assert limit.source.endswith(f"Table {table}")
    assert not limit.from_smaller_element


@pytest.mark.parametrize(
    ("design", "elements_mm", "settlement_mm", "tilting_mm"),
    [
        ("two-row ball", (18, 20, 22), 1.8, 2.5),
        ("two-row ball", (25, 30, 35), 2.2, 3.0),
        ("thrust ball", (40, 45, 50), 3.0, 4.0),
        ("two-row ball", (60, 70), 3.8, 5.0),
        ("flanged ball", (20, 22), 1.6, 2.0),
        ("four-point ball", (25, 30, 35), 2.0, 2.6),
        ("eight-point ball", (40, 45, 50), 2.6, 3.2),
        ("four-point ball", (60, 70), 3.3, 4.0),
        ("cross roller", (16, 20, 25), 0.8, 1.4),
        ("three-row roller", (28, 32, 36), 1.2, 2.0),
        ("three-row roller", (40, 45, 50), 1.6, 2.8),
        ("three-row roller", (60, 70, 80), 2.0, 3.5),
        ("three-row roller", (90, 100), 2.4, 4.2),
    ],
)
def test_rothe_erdes_limits_are_as_printed(design, elements_mm, settlement_mm, tilting_mm):
    for element_mm in elements_mm:
        for measurement, printed_mm in (("settlement", settlement_mm), ("tilting clearance", tilting_mm)):
            limit = wear_limit_by_size("rothe-erde", design, 2.0, element_mm / 1000, measurement, TABLES)
            assert limit.increase_m == pytest.approx(printed_mm / 1000)


def test_a_size_between_columns_takes_the_lower_limit_and_says_so():
    limit = rotek("four-point ball", 39, 1.125)
    assert limit.increase_m == pytest.approx(0.054 * INCH)
    assert limit.from_smaller_element


@pytest.mark.parametrize(
    ("design", "track_in", "element_in"),
    [
        ("four-point ball", 39, 0.5),
        ("four-point ball", 100, 3),
        ("four-point ball", 315, 2.75),
        ("four-point ball", 100, 1),
        ("thrust ball", 39, 1),
    ],
)
def test_nothing_is_made_up_outside_the_table_or_in_a_blank_cell(design, track_in, element_in):
    assert rotek(design, track_in, element_in) is None


def test_limits_never_fall_as_track_or_element_grow():
    """So the next smaller column is the safe side, and no cell has slipped."""
    tables = {}
    for cell in TABLES["wear_limits"]:
        sizes = (float(cell["track_up_to_in"] or 0), float(cell["element_mm"]), float(cell["limit"]))
        tables.setdefault((cell["maker"], cell["designs"], cell["measurement"]), []).append(sizes)
    for cells in tables.values():
        for track, element, limit in cells:
            assert all(limit <= other for t, e, other in cells if t == track and e >= element)
            # Rotek's Table 7 prints .145 below .146.
            assert all(limit <= other + 0.0011 for t, e, other in cells if t >= track and e == element)


def test_a_bearing_gets_only_its_own_makers_limit():
    bearing = Bearing(
        designation="X", maker="rotek", method="rotek", series="3000", family="four-point ball", source="",
        outer_diameter_m=1.0, inner_diameter_m=0.8, height_m=0.1, raceway_diameter_m=35 * INCH,
        element_diameter_m=1.25 * INCH,
    )  # fmt: skip
    assert wear_limit(bearing, "settlement", TABLES).increase_m == pytest.approx(0.058 * INCH)
    assert wear_limit(bearing.model_copy(update={"maker": "kaydon"}), "settlement", TABLES) is None
    assert wear_limit(bearing.model_copy(update={"element_diameter_m": None}), "settlement", TABLES) is None


@pytest.mark.parametrize(("short_mm", "limit_mm"), [(0.049, 2.6), (0.051, 2.0)])
def test_a_size_that_was_rounded_down_still_finds_its_column(short_mm, limit_mm):
    size_m = (25 - short_mm) / 1000
    limit = wear_limit_by_size("rothe-erde", "four-point ball", None, size_m, "tilting clearance", TABLES)
    assert limit.increase_m == pytest.approx(limit_mm / 1000)


@pytest.mark.parametrize("element_in", [2.75, 70 / 25.4])
def test_the_last_column_holds_for_both_sizes_at_its_head(element_in):
    assert rotek("four-point ball", 314, element_in).increase_m == pytest.approx(0.203 * INCH)
