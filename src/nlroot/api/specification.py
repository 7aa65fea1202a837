"""How a series is tested. Data and simulated series go through the same steps."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.statistics.gls import gls_residuals
from nlroot.core.statistics.lag_choice import RULES, choose_lags
from nlroot.core.statistics.sample import TRENDS, Sample, Statistic
from nlroot.errors import SeriesError, require
from nlroot.support import limits
from nlroot.support.arguments import choice, whole_number

MOST_LAGS = 24
"""The cap on Schwert's rule, which is the default for `max_lags` and reaches it at 1,600 values."""
DETRENDINGS = ("ols", "gls")
"""The methods that remove the deterministic terms."""
_SPARE_VALUES = 12
"""The values that a series must have beyond those that its lags use up. It is a rule of thumb."""
_RULE_SPELLINGS = {"t-stat": "t", "tstat": "t"}


@dataclass(frozen=True)
class Specification:
    """The deterministic terms and the lags with which a series is tested.

    `lags` is the number of lagged differences, or with a `rule` the most that the rule may choose.
    """

    trend: str
    lags: int
    rule: str = ""
    detrend: str = "ols"

    def orders(self, paths: Floats) -> Integers:
        """Return the number of lagged differences for each series, given one a row."""
        if not self.rule:
            return np.full(len(paths), self.lags)
        two_steps = self.detrend == "gls"
        return choose_lags(paths, self.trend, self.rule, self.lags, two_steps=two_steps)

    def statistics(self, paths: Floats, tests: Mapping[str, Statistic]) -> dict[str, Floats]:
        """Return each test's statistic for each series, with the lags chosen for that series."""
        orders = self.orders(paths)
        trend = self.trend
        if self.detrend == "gls":
            paths = gls_residuals(paths, trend)
            trend = "n"

        values = {name: np.empty(len(paths)) for name in tests}
        for order in np.unique(orders).tolist():
            has_order = orders == order
            # Selecting rows copies them, which is needless when all have the same order.
            selected = paths if has_order.all() else paths[has_order]
            sample = Sample(selected, trend, order)
            for name, statistic in tests.items():
                values[name][has_order] = statistic(sample)
        return values


def trend_named(trend: object) -> str:
    """Return the trend that is meant. "nc", which older statsmodels uses, stands for "n"."""
    return choice("trend", trend, TRENDS, {"nc": "n"})


def rule_named(lags: str) -> str:
    """Return the rule for choosing lags that is meant, in any letter case or spelling."""
    spelled = lags.strip().lower()
    rule = _RULE_SPELLINGS.get(spelled, spelled)
    require(rule in RULES, "lags", lags, f"a whole number, {', '.join(RULES)}")
    return rule


def with_constant(trend: str) -> str:
    """Return the trend, with a constant added if it has none."""
    return "c" if trend == "n" else trend


def removal_in_words(detrend: str) -> str:
    """Return the words that follow the trend in a note, to say how it was removed."""
    return ", removed by GLS" if detrend == "gls" else ""


def specify(
    length: int, trend: str, lags: int | str, max_lags: int | None, detrend: str = "ols"
) -> Specification:
    """Check a user's options, and return their specification for a series of this length."""
    trend = trend_named(trend)
    detrend = choice("detrend", detrend, DETRENDINGS)
    if trend == "n":
        require(detrend == "ols", "detrend", detrend, "ols, since trend n leaves nothing to remove")

    # Each lag uses up two values: it takes a row away, and it adds a regressor.
    most_possible = (length - _SPARE_VALUES) // 2
    if isinstance(lags, str):
        rule = rule_named(lags)
        if max_lags is None:
            order = min(_schwert_lags(length), MOST_LAGS, most_possible)
        else:
            order = whole_number("max_lags", max_lags, 0, limits.LAGS)
    else:
        rule = ""
        order = whole_number("lags", lags, 0, limits.LAGS)
        if max_lags is not None:
            agree = whole_number("max_lags", max_lags, 0) >= order
            allowed = f"none, or at least the {order} lags that are fixed"
            require(agree, "max_lags", max_lags, allowed)

    if order > most_possible:
        raise SeriesError(
            f"{length} values are too short for {order} lags; {most_possible} is the most"
        )
    return Specification(trend, order, rule, detrend)


def _schwert_lags(length: int) -> int:
    """Return the most lags by Schwert's rule, which is 12 (n/100)^¼ rounded up."""
    return math.ceil(12 * (length / 100) ** 0.25)
