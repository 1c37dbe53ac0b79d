"""Expected values: straight lines through round figures. Four years are 1,461 days."""

from datetime import date, timedelta

import pytest
from pytest import approx

from verification.wear.trend import is_speeding_up, limit_date, months_after, wear_rate


def every_four_years(*wear):
    return [(date(2000 + 4 * number, 1, 1), value) for number, value in enumerate(wear)]


@pytest.mark.parametrize(
    ("wear", "rate"), [((0, 4), 1), ((0, 8, 8), 1), ((0, 0, 8), 2), ((0, -1, -2), 0), ((0, 0), 0)]
)
def test_the_rate_is_the_higher_of_the_overall_and_the_latest_and_never_negative(wear, rate):
    assert wear_rate(every_four_years(*wear)) == approx(rate)


@pytest.mark.parametrize(
    ("wear", "speeding_up"),
    [
        ((0, 9), False),
        ((0, 4, 9.9), False),
        ((0, 4, 10.1), True),
        ((0, 0.2, 0.85), False),
        ((0, 0.2, 0.95), True),
        # After a falling reading no wear is expected, and the scatter alone decides.
        ((0, -1, -1), False),
        ((0, -1, -0.55), False),
        ((0, -1, -0.45), True),
    ],
)
def test_speeding_up_is_half_as_fast_again_and_beyond_the_scatter(wear, speeding_up):
    assert is_speeding_up(every_four_years(*wear), scatter=0.5) is speeding_up


def test_the_limit_is_projected_from_the_greatest_wear_since_wear_does_not_heal():
    """The least-squares slope is 0.5 a year, and 2 remain above the 6 once measured."""
    assert limit_date(every_four_years(0, 6, 4), limit=8) == date(2008, 1, 1) + timedelta(days=1461)


@pytest.mark.parametrize("size", [1e-4, 1, 100])
def test_a_limit_more_than_a_hundred_years_off_has_no_date(size):
    history = every_four_years(0, 4 * size)
    assert limit_date(history, (4 + 99.5) * size).year == 2103
    assert limit_date(history, (4 + 100.5) * size) is None


@pytest.mark.parametrize(
    ("start", "months", "end"),
    [("2023-08-31", 6, "2024-02-29"), ("2023-12-15", 12, "2024-12-15"), ("2023-12-31", 13, "2025-01-31")],
)
def test_months_end_on_the_same_day_or_on_the_months_last(start, months, end):
    assert months_after(date.fromisoformat(start), months) == date.fromisoformat(end)


def test_a_limit_that_was_passed_lies_between_its_two_measurements():
    assert limit_date(every_four_years(0, 2, 6), limit=3) == date(2004, 1, 1) + timedelta(days=365)


@pytest.mark.parametrize(("days", "speeding_up"), [(59, False), (60, True)])
def test_a_trend_needs_60_days(days, speeding_up):
    history = every_four_years(0, 1)
    history.append((history[-1][0] + timedelta(days=days), 2))
    assert is_speeding_up(history, scatter=0.5) is speeding_up
