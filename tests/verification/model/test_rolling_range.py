"""Which rows of the range are candidates. SKF's 6210 measures 50 × 90 × 20 mm and weighs 0.46 kg."""

import pytest
from pytest import approx

from tests.verification.cases import ring, shipped
from verification.model.catalogue import Catalogue
from verification.model.inquiry import Inputs


def is_candidate(makers=(), **requirements):
    asked = Inputs(id="Q", makers=makers, requirements={"bore_m": 0.05} | requirements)
    return "6210" in {entry.designation for entry in shipped().rolling.fitting(asked)}


@pytest.mark.parametrize(
    ("limit", "met", "missed"),
    [
        ("bore_m", 0.05, 0.05001),
        ("min_inner_diameter_m", 0.05, 0.0501),
        ("max_outer_diameter_m", 0.09, 0.0899),
        ("max_height_m", 0.02, 0.0199),
        ("min_raceway_diameter_m", 0.07, 0.0701),
        ("max_raceway_diameter_m", 0.07, 0.0699),
        ("max_mass_kg", 0.46, 0.459),
        ("bearing_type", "ball", "roller"),
        ("gear", "none", "internal"),
        ("makers", ["skf"], ["standard"]),
    ],
)
def test_the_envelope_includes_its_limits(limit, met, missed):
    assert [is_candidate(**{limit: it}) for it in (met, missed)] == [True, False]


@pytest.mark.parametrize(
    ("designation", "series"),
    [
        ("6210", "62xx"),
        ("62/22", "62xx"),
        ("608", "60xx"),
        ("NU 210 ECP", "NU2xx"),
        ("618/500 MA", "618xx"),
        ("BS2-2210-2RS/VT143", "222xx"),
        ("T2ED 045", "T"),
    ],
)
def test_the_series_that_house_rules_name_is_the_designation_without_its_bore(designation, series):
    assert shipped().find(designation).series == series


def test_the_raceway_lies_half_way_between_bore_and_outside():
    assert shipped().find("6210").raceway_diameter_m == approx(0.07)


def test_every_row_of_the_table_is_a_bearing():
    assert len(shipped().rolling.entries) == len(shipped().range_table.rows.splitlines()) - 1


def test_an_imported_bearing_takes_the_place_of_its_row_however_it_is_typed():
    imported = shipped().find("6210").model_copy(update={"mass_kg": 9})
    catalogue = Catalogue([imported], shipped().tables, shipped().range_table)
    assert [catalogue.find(typed) for typed in ("6210", "SKF 6210")] == [imported, imported]


def test_a_bearings_own_name_goes_before_anothers_alias_and_a_shared_alias_finds_nothing():
    own, other = ring(designation="A1", aliases=["C1"]), ring(designation="B1", aliases=["A1", "C1"])
    catalogue = Catalogue([other, own], {})
    assert (catalogue.find("A1"), catalogue.find("C1")) == (own, None)
