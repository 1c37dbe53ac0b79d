"""Which of two bearings that do the job equally well is proposed first, and the reason in words."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from verification.calculation.bearing_group import BearingGroup
from verification.calculation.findings import Findings
from verification.calculation.formula import Array, Mask
from verification.model.bearing import Bearing
from verification.model.inquiry import HouseRules, Inquiry
from verification.model.text import Text, text

# Sizes that miss the preferred one by about as much count as equal, and the lighter wins.
_SIZE_STEP = 0.05


class Criterion(NamedTuple):
    """A bearing with a lower number goes first. `against` is what speaks against one with a higher."""

    numbers: Array | Mask | float
    against: Text | None


def criteria(group: BearingGroup, inquiry: Inquiry, findings: Findings) -> Iterator[Criterion]:
    """The weightiest first; mass comes after them all. Every group of an inquiry has the same ones."""
    yield Criterion(group.is_in("custom", True), text("It is a custom design."))
    yield Criterion(findings.precedence(), findings.against_precedence)
    if preferred := [(name, size) for name, size in inquiry.preferences if size]:
        misses = np.sum([np.abs(np.log(group.number(name) / size)) for name, size in preferred], axis=0)
        yield Criterion(np.round(misses / _SIZE_STEP), text("It is further from the preferred size."))
    rules = inquiry.house_rules
    if rules and rules.in_stock:
        stock = set(rules.in_stock)
        lacking = np.array([[bearing.designation not in stock] for bearing in group.bearings])
        yield Criterion(lacking, text("It is not in stock."))
    if rules and rules.prices:
        prices = np.array([[rules.prices.get(bearing.designation, np.inf)] for bearing in group.bearings])
        yield Criterion(prices, text("It costs more, or has no price."))


def carries(rules: HouseRules, bearing: Bearing) -> bool:
    maker = bearing.maker.lower()
    return maker in (rules.makers or [maker]) and bearing.series in rules.series.get(maker, [bearing.series])


def is_carried(group: BearingGroup, rules: HouseRules | None) -> Mask | np.bool_:
    if rules is None:
        return np.True_
    key = ("carried", rules.makers, tuple(rules.series.items()))
    return group.column(key, lambda bearing: carries(rules, bearing), bool)
