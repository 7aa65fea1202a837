"""The rejections of Tables 5 and 6."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.core.statistics.sample import Sample
from nlroot.datasets import rates
from nlroot.datasets.sources import Downloads
from nlroot.replication.papers.bbc2010 import series
from nlroot.replication.papers.bbc2010.linear_tests import andrews_bandwidth, autoregression_errors
from nlroot.replication.papers.bbc2010.nonlinear_tests import MARK_LEVELS
from nlroot.replication.papers.common.rejections import Rejected, marked_levels

SOURCES = series.SOURCES


def rejected(downloads: Downloads) -> Iterator[Rejected]:
    tables = (
        ("table5", {"*": 0.05}, ("adf", "pp")),
        ("table6", MARK_LEVELS, ("sup_lr", "sup_lrh")),
    )
    for table, marks, tests in tables:
        for pair in series.PAIRS:
            if levels := marked_levels("bbc2010", table, marks, tests, series=pair):
                onward = rates.onward(series.whole_rate(downloads, pair), series.FIRST)
                sample = onward.iloc[: series.sample_size(pair)]
                window = andrews_bandwidth(autoregression_errors(sample.to_numpy()))
                pp = UnitRootTest(partial(phillips_perron, window=window), "PP", "", "lower")
                yield Rejected(
                    table,
                    pair,
                    series=sample,
                    onward=onward,
                    trend="c",
                    lags=(1,),
                    levels=levels,
                    own_tests={"pp": pp},
                )


def phillips_perron(sample: Sample, window: int) -> Floats:
    """Z_t with a constant and a Bartlett window, for a batch. It has no lagged differences."""
    level, change = sample.adjusted[:, :-1], np.diff(sample.adjusted)
    level, change = (x - x.mean(axis=1, keepdims=True) for x in (level, change))
    rows, squares = level.shape[1], (level**2).sum(axis=1)
    slope = (level * change).sum(axis=1) / squares
    errors = change - slope[:, None] * level
    short_run = long_run = (errors**2).mean(axis=1)
    for lag in range(1, window + 1):
        covariance = (errors[:, lag:] * errors[:, :-lag]).sum(axis=1) / rows
        long_run = long_run + 2 * (1 - lag / (window + 1)) * covariance
    ratio = slope * np.sqrt(squares * (rows - 2) / rows / long_run)
    return ratio - (long_run - short_run) * rows / (2 * np.sqrt(long_run * squares))
