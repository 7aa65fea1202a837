"""Choosing the number of lagged differences in the augmented Dickey-Fuller regression."""

import numpy as np

from nlroot.numerics.arrays import Floats, Integers
from nlroot.numerics.compiled import kernel
from nlroot.numerics.least_squares import copy, regress
from nlroot.statistics.regression import load_differences
from nlroot.statistics.sample import TRENDS, Sample

RULES = ("aic", "bic", "t")
SIGNIFICANT = 1.6448536269514722
"""The general-to-specific rule stops at a last lag that is significant at 10%."""


def choose_lags(paths: Floats, trend: str, rule: str, max_lags: int) -> Integers:
    """For each series. Every order is fitted to the rows that the longest leaves."""
    sample, terms = Sample(paths, trend, max_lags), TRENDS.index(trend)
    effects, last = _nested(sample.adjusted, sample.lags, sample.rows, terms)
    gains = np.column_stack([effects**2, np.zeros(len(last))])
    ssr = last[:, None] + np.cumsum(gains[:, ::-1], axis=1)[:, ::-1]
    orders = np.arange(max_lags + 1)
    if rule == "t":
        significant = (
            gains[:, :-1] * (sample.rows - terms - 1 - orders[1:]) >= SIGNIFICANT**2 * ssr[:, 1:]
        )
        return (significant * orders[1:]).max(axis=1, initial=0)
    penalty = 2 if rule == "aic" else np.log(sample.rows)
    return (ssr * np.exp(penalty * orders / sample.rows)).argmin(axis=1)


@kernel
def _nested(paths: Floats, lags: Integers, rows: int, terms: int) -> tuple[Floats, Floats]:
    """With the lags last, one factorisation gives every order's sum of squares."""
    width = terms + 1 + len(lags)
    work, squares = np.empty((width + 1, rows)), np.empty(width)
    effects, ssr = np.empty((len(paths), width)), np.empty(len(paths))
    for series in range(len(paths)):
        for term in range(terms):
            for t in range(rows):
                work[term, t] = t if term else 1.0
        copy(paths[series, -rows - 1 : -1], work[terms])
        load_differences(work[terms + 1 :], paths[series], lags)
        ssr[series] = regress(work, squares, effects[series])
    return effects[:, terms + 1 :], ssr
