"""The unit-root rejections printed in Tables 5 and 6, which the robustness checks test again."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.core.statistics.sample import Sample
from nlroot.datasets import rates
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.printed_tables import PrintedTable
from nlroot.replication.papers.bbc2010 import series
from nlroot.replication.papers.bbc2010.linear_tests import pp_window
from nlroot.replication.papers.bbc2010.nonlinear_tests import MARK_LEVELS
from nlroot.replication.papers.common.rejections import Rejected, marked_levels

SOURCES = series.SOURCES
"""The files that `rejected` needs."""


def rejected(downloads: Downloads) -> Iterator[Rejected]:
    """Yield each pair for which a table marks a unit-root test as significant."""
    tables = (
        (PrintedTable("bbc2010", "table5"), {"*": 0.05}, ("adf", "pp")),
        (PrintedTable("bbc2010", "table6"), MARK_LEVELS, ("sup_lr", "sup_lrh")),
    )
    for table, marks, tests in tables:
        for pair in series.PAIRS:
            levels = marked_levels(table, marks, tests, series=pair)
            if not levels:
                continue
            onward = rates.onward(series.whole_rate(downloads, pair), series.FIRST_MONTH)
            sample = onward.iloc[: series.sample_size(pair)]
            statistic = partial(phillips_perron, window=pp_window(sample.to_numpy()))
            yield Rejected(
                table.name,
                pair,
                series=sample,
                onward=onward,
                trend="c",
                lags=(1,),
                levels=levels,
                own_tests={"pp": UnitRootTest(statistic, title="PP", alternative="", tail="lower")},
            )


def phillips_perron(sample: Sample, window: int) -> Floats:
    """Return Phillips and Perron's Z_t with a constant, for each series of a batch.

    The regression of Δy_t on y_{t-1} has T rows and no lagged differences. Let t be its t ratio, Q
    the sum of squares of the de-meaned y_{t-1}, s² the variance of the residuals, and ω² their
    long-run variance by a Bartlett window of `window` lags. Then

        Z_t = t s / ω - (ω² - s²) T / (2 ω √Q)
    """
    level = _demeaned(sample.adjusted[:, :-1])
    change = _demeaned(np.diff(sample.adjusted))
    T = level.shape[1]
    Q = (level**2).sum(axis=1)
    slope = (level * change).sum(axis=1) / Q
    residuals = change - slope[:, None] * level

    variance = (residuals**2).mean(axis=1)
    long_run_variance = variance
    for lag in range(1, window + 1):
        autocovariance = (residuals[:, lag:] * residuals[:, :-lag]).sum(axis=1) / T
        weight = 1 - lag / (window + 1)
        long_run_variance = long_run_variance + 2 * weight * autocovariance

    rescaled_t = slope * np.sqrt(Q * (T - 2) / T / long_run_variance)
    correction = (long_run_variance - variance) * T / (2 * np.sqrt(long_run_variance * Q))
    return rescaled_t - correction


def _demeaned(rows: Floats) -> Floats:
    return rows - rows.mean(axis=1, keepdims=True)
