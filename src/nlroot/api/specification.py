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
from nlroot.support.arguments import choice, whole_number
from nlroot.support.limits import LAGS

MOST_LAGS = 24
"""Caps Schwert's rule, the default for `max_lags`, which reaches it at 1,600 values."""
DETRENDINGS = ("ols", "gls")
_SPARE_ROWS = 12


@dataclass(frozen=True)
class Specification:
    """`lags` is the number of lagged differences, or with a `rule` the most that it may choose."""

    trend: str
    lags: int
    rule: str = ""
    detrend: str = "ols"

    def orders(self, paths: Floats) -> Integers:
        if not self.rule:
            return np.full(len(paths), self.lags)
        return choose_lags(paths, self.trend, self.rule, self.lags, self.detrend == "gls")

    def statistics(self, paths: Floats, tests: Mapping[str, Statistic]) -> dict[str, Floats]:
        orders, values = self.orders(paths), {name: np.empty(len(paths)) for name in tests}
        trend = self.trend
        if self.detrend == "gls":
            paths, trend = gls_residuals(paths, trend), "n"
        for order in np.unique(orders).tolist():
            rows = orders == order
            sample = Sample(paths if rows.all() else paths[rows], trend, order)
            for name, statistic in tests.items():
                values[name][rows] = statistic(sample)
        return values


def trend_named(trend: object) -> str:
    """statsmodels once wrote "nc" for "n"."""
    return choice("trend", trend, TRENDS, {"nc": "n"})


def removal(detrend: str) -> str:
    """The words that follow the trend in a note."""
    return ", removed by GLS" if detrend == "gls" else ""


def rule_named(lags: str) -> str:
    rule = {"t-stat": "t", "tstat": "t"}.get(lags.strip().lower(), lags.strip().lower())
    require(rule in RULES, "lags", lags, f"a whole number, {', '.join(RULES)}")
    return rule


def specify(
    length: int, trend: str, lags: int | str, max_lags: int | None, detrend: str = "ols"
) -> Specification:
    trend, detrend = trend_named(trend), choice("detrend", detrend, DETRENDINGS)
    removes = detrend == "ols" or trend != "n"
    require(removes, "detrend", detrend, "ols, since trend n leaves nothing to remove")
    room = (length - _SPARE_ROWS) // 2
    if isinstance(lags, str):
        rule = rule_named(lags)
        schwert = min(math.ceil(12 * (length / 100) ** 0.25), MOST_LAGS, room)
        most = schwert if max_lags is None else whole_number("max_lags", max_lags, 0, LAGS)
        specification = Specification(trend, most, rule, detrend)
    else:
        specification = Specification(trend, whole_number("lags", lags, 0, LAGS), "", detrend)
        agree = max_lags is None or whole_number("max_lags", max_lags, 0) >= lags
        require(agree, "max_lags", max_lags, f"none, or at least the {lags} lags that are fixed")
    if specification.lags > room:
        raise SeriesError(
            f"{length} values are too short for {specification.lags} lags; {room} is the most"
        )
    return specification
