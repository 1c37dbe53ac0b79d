from datetime import date, timedelta
from functools import cache

import pytest

from catalog_db.store import open_catalog
from verification.wear.inspection import Inspection, Ring, Survey
from verification.wear.verdict import assess_wear

# rothe erde's Table 12 allows this ring 2.0 mm of tilting clearance and 1.6 mm of settlement.
RING = Ring(maker="rothe-erde", design="four-point ball", element_diameter_m=0.020)
START = date(2020, 1, 1)


@cache
def tables():
    return open_catalog().catalogue.tables


def judged(*rounds_mm, days=365, **fields):
    """A round is the readings of points A to D, or that of A alone while the others stay at 0.3."""
    surveys = []
    for number, readings in enumerate(rounds_mm):
        readings = readings if isinstance(readings, tuple) else (readings, 0.3, 0.3, 0.3)
        when = START + timedelta(days=days[number] if isinstance(days, tuple) else days * number)
        by_point = {name: mm / 1000 for name, mm in zip("ABCD", readings, strict=False) if mm is not None}
        surveys.append(Survey(date=when, readings_m=by_point))
    inspection = Inspection(**{"ring": RING, "measurement": "tilting clearance"} | fields, surveys=surveys)
    return assess_wear(inspection, tables())


def said(result):
    return " ".join(result.messages)


def test_steady_wear_passes_and_reaches_the_limit_when_proportion_says():
    result = judged(0.3, 0.5, 0.7)
    assert (result.verdict, result.utilisation, result.messages) == ("PASS", 0.2, [])
    assert result.limit_date == START + timedelta(days=3650)
    assert result.next_inspection == date(2022, 12, 31)


def test_each_point_is_held_against_its_own_base_and_the_worst_decides():
    result = judged((0.1, 1.5, 0.3, 0.3), (2.15, 2.2, 0.3, 0.3))
    assert (result.verdict, result.worst_point, result.next_inspection) == ("FAIL", "A", None)
    assert result.wear_m == pytest.approx(2.05e-3)


@pytest.mark.parametrize(
    ("reading", "verdict"), [(1.89, "PASS"), (1.9, "REVIEW"), (2.29, "REVIEW"), (2.3, "FAIL")]
)
def test_review_begins_at_80_percent_and_reaching_the_limit_fails(reading, verdict):
    assert judged(0.3, reading, days=3650).verdict == verdict


def test_a_limit_within_the_year_is_review_with_an_inspection_half_way():
    result = judged(0.3, 1.3, days=200)
    assert result.verdict == "REVIEW"
    assert (result.limit_date, result.next_inspection) == (START + timedelta(400), START + timedelta(300))


def test_wear_that_speeds_up_is_projected_at_its_latest_rate_and_measured_sooner():
    result = judged(0.3, 0.35, 0.4, 0.8)
    assert result.limit_date == START + timedelta(days=3 * 365 + int(1.5 / 0.4 * 365))
    assert (result.verdict, result.next_inspection) == ("PASS", date(2023, 6, 30))
    assert "speeding up" in said(result)


def test_the_point_that_reaches_the_limit_first_need_not_be_the_most_worn():
    result = judged((0, 0, 0, 0), (0.7, 0, 0, 0), (0.75, 0.7, 0, 0))
    assert (result.worst_point, result.trend_point) == ("A", "B")


def test_a_check_reading_days_later_is_no_trend():
    assert judged(0.3, 0.5, 0.7, 0.72, days=(0, 365, 730, 732)).verdict == "PASS"


def test_a_limit_once_reached_stays_reached():
    result = judged(0.3, 2.8, 1.0)
    assert (result.verdict, result.limit_date) == ("FAIL", START + timedelta(days=292))


def test_no_wear_gives_no_date():
    result = judged(0.3, 0.3, 0.3)
    assert (result.verdict, result.utilisation, result.limit_date) == ("PASS", 0, None)


@pytest.mark.parametrize("later", [21.7, 18.3])
def test_settlement_is_wear_whether_the_gap_opens_or_closes(later):
    assert judged(20, later, measurement="settlement").verdict == "FAIL"


@pytest.mark.parametrize("base", [-0.3, 0])
def test_a_clearance_read_below_zero_grows_downwards(base):
    assert judged(base, -2.4).verdict == "FAIL"


@pytest.mark.parametrize(
    ("rounds", "reason"),
    [
        ([0.3], "only the base"),
        ([0.3, (0.4, 0.4, None, 0.4)], "leaves out “C”"),
        ([0.9, 0.5], "fallen at “A”"),
        ([(0.3,), (0.4,)], "four points"),
    ],
)
def test_what_the_measurements_leave_open_is_review(rounds, reason):
    result = judged(*rounds)
    assert result.verdict == "REVIEW" and reason in said(result)


def test_without_a_limit_nothing_passes_until_the_maker_gives_one():
    kaydon = RING.model_copy(update={"maker": "kaydon"})
    unknown = judged(0.3, 0.4, ring=kaydon)
    assert (unknown.verdict, unknown.limit_m, unknown.next_inspection) == ("REVIEW", None, date(2021, 12, 31))
    assert judged(0.3, 0.4, ring=kaydon, limit_m=1e-3).verdict == "PASS"


@pytest.mark.parametrize(("given", "used"), [(1e-3, 1e-3), (5e-3, 2e-3)])
def test_a_given_limit_can_lower_the_tables_but_not_raise_it(given, used):
    assert judged(0.3, 0.4, limit_m=given).limit_m == used


def test_a_fairground_ride_gets_half_the_limit_and_a_question():
    result = judged(0.3, 0.4, application="Ferris wheel")
    assert (result.verdict, result.limit_m) == ("REVIEW", 1e-3)
    assert judged(0.3, 0.4, application="Ferris wheel", limit_m=1e-3).verdict == "PASS"


@pytest.mark.parametrize(
    ("application", "limit"), [("Ferris wheel and turntable", 1e-3), ("offshore crane and excavator", 2e-3)]
)
def test_of_several_applications_the_special_one_decides(application, limit):
    result = judged(0.3, 0.4, application=application)
    assert (result.verdict, result.limit_m) == ("REVIEW", limit)


@pytest.mark.parametrize("application", [None, "excavator", "something unheard of"])
def test_any_other_application_gets_the_tables_limit(application):
    result = judged(0.3, 0.4, application=application)
    assert (result.verdict, result.limit_m) == ("PASS", 2e-3)


@pytest.mark.parametrize(("days", "remarked"), [(366, False), (397, False), (398, True)])
def test_measurements_more_than_13_months_apart_are_remarked_on(days, remarked):
    assert ("further apart" in said(judged(0.3, 0.4, days=days))) == remarked


@pytest.mark.parametrize(("last", "verdict"), [(0.5, "PASS"), (0.49, "REVIEW")])
def test_a_reading_may_fall_by_a_tenth_of_the_limit(last, verdict):
    assert judged(0.3, 0.7, last).verdict == verdict


def test_one_measurement_out_of_order_or_without_its_base_is_refused():
    with pytest.raises(ValueError, match="order of date"):
        judged(0.3, 0.4, 0.5, days=(0, 365, 365))
    with pytest.raises(ValueError, match="no base measurement"):
        judged((0.3, 0.3), (0.4, 0.4), (0.5, 0.5, 0.5))


@pytest.mark.parametrize(
    ("application", "worn", "verdict", "remarked"),
    [
        ("zzyzx", 1.09, "PASS", False),
        ("zzyzx", 1.1, "REVIEW", True),
        ("excavator", 1.1, "PASS", False),
        (None, 1.1, "PASS", True),
    ],
)
def test_an_unknown_machine_must_pass_under_the_limit_for_rides(application, worn, verdict, remarked):
    """Half of 2.0 mm, of which 80 % may be used: 0.8 mm on the base of 0.3."""
    result = judged(0.3, worn, days=3650, application=application)
    assert (result.verdict, "ride" in said(result)) == (verdict, remarked)


def test_a_gauge_that_reads_below_zero_shows_the_same_wear():
    assert judged((-0.3,) * 4, (-0.8,) * 4).wear_m == pytest.approx(0.5e-3)


def test_the_makers_own_limit_is_not_halved_for_an_unknown_machine():
    assert judged(0.3, 1.2, days=3650, application="zzyzx", limit_m=2e-3).verdict == "PASS"


@pytest.mark.parametrize("unknown", ["maker", "design", "element_diameter_m"])
def test_a_ring_that_is_not_fully_described_has_no_limit(unknown):
    assert judged(0.3, 0.4, ring=RING.model_copy(update={unknown: None})).verdict == "REVIEW"
