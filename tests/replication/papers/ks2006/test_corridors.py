"""The Wald statistics for a corridor of finite width, against statsmodels."""

import numpy as np
import pytest
import reference

from nlroot.core.statistics.sample import Sample
from nlroot.replication.papers.ks2006 import corridors


def plain_wald(y, r1, r2, lags=0):
    change, level, lagged = reference.pieces(y, lags)
    regimes = [np.where(level <= r1, level, 0), np.where(level > r2, level, 0)]
    return reference.wald(change, lagged, regimes)


@pytest.fixture
def y(rng):
    """A de-meaned random walk, whose spread is far from one."""
    walk = 3 * rng.standard_normal(401).cumsum()
    return walk - walk.mean()


def test_fixed_thresholds_are_in_the_series_own_units(y):
    expected = [plain_wald(y, -low, high, lags=1) for low in (2, 5) for high in (2, 5)]
    (walds,) = corridors.walds_on_fixed_grid(Sample(y + 100, "c", 1), (2, 5))
    assert walds == pytest.approx(expected, 1e-7)


def test_the_symmetric_statistic_has_one_slope_outside_the_corridor(y):
    change, level, _ = reference.pieces(y, 0)
    expected = reference.wald(change, [], [np.where(abs(level) > 5, level, 0)])
    assert corridors.symmetric_wald_at(Sample(y, "c"), 5)[0] == pytest.approx(expected, 1e-7)


def test_footnote_9s_grid_reaches_a_tenth_of_400_observations_on_each_side(y):
    share = np.mean(y <= 0)
    low, high = np.quantile(y, [share - 0.1, share + 0.1], method="nearest")
    (walds,) = corridors.walds_on_footnote_9_grid(Sample(y, "c"))
    assert walds[-1] == pytest.approx(plain_wald(y, low, high), 1e-7)
    assert walds[3] == pytest.approx(plain_wald(y, low / 8, high / 2), 1e-7)


def test_the_exponential_average_is_on_the_scale_of_the_wald_statistic():
    expected = 2 * np.log((np.exp(1) + np.exp(3)) / 2)
    assert corridors.exponential_average(np.array([[2.0, 6.0]])) == pytest.approx([expected])
