"""The warnings about a rejection by a unit-root test, for invented p-values and null draws."""

import fixed_series as fixed
import numpy as np
import pytest
import reference
from scipy import optimize

from nlroot import unit_root_test
from nlroot.api.specification import Specification
from nlroot.api.warnings.screening import Screening
from nlroot.api.warnings.series import SeriesWarnings
from nlroot.api.warnings.unit_root import UnitRootWarnings
from nlroot.core.statistics.catalogue import TESTS

DEMEANED = Specification("c", 0)
NEVER_REJECTS = np.full(99, -100.0)


def said(y, test, pvalue, null=NEVER_REJECTS, specification=DEMEANED):
    warnings = UnitRootWarnings(y, specification, specification.lags, bootstrap=True)
    return " ".join(warnings.for_test(TESTS[test], pvalue, null))


@pytest.mark.parametrize(("trend", "detrend"), [("c", "ols"), ("c", "gls"), ("ct", "ols")])
@pytest.mark.parametrize(
    ("pvalue", "with_maic", "warned"),
    [
        (0.05, 0.05, False),
        (0.05, 0.06, True),
        (0.06, 0.1, False),
        (0.1, 0.11, True),
        (0.11, 1, False),
    ],
)
def test_a_moving_average_is_named_if_the_modified_aic_loses_the_rejection_at_its_level(
    pvalue, with_maic, warned, trend, detrend
):
    options = {"trend": trend, "detrend": detrend, "lags": "maic", "replications": 99}
    statistic = unit_root_test(fixed.NOISY_WALK, "adf", **options).statistic
    # The draws lie so close around this statistic that only it has the p-value `with_maic`.
    null = statistic + 1e-6 * (np.arange(99) + 1.5 - 100 * with_maic)
    specification = Specification(trend, 0, detrend=detrend)
    assert (
        "moving average" in said(fixed.NOISY_WALK, "adf", pvalue, null, specification)
    ) == warned


@pytest.mark.parametrize(
    ("theta", "rule", "warned"),
    [(-0.44, "aic", False), (-0.46, "aic", True), (-0.9, "maic", False)],
)
def test_only_a_strong_moving_average_is_named_and_not_if_its_remedy_is_in_use(
    theta, rule, warned, monkeypatch
):
    monkeypatch.setattr(Screening, "moving_average", lambda self, trend: theta)
    text = said(fixed.WALK, "adf", 0.01, specification=Specification("c", 0, rule))
    assert ("moving average" in text) == warned


def test_a_drift_does_not_hide_a_moving_average_if_the_test_allows_for_it():
    steep = fixed.NOISY_WALK + 5 * fixed.TIME
    assert "moving average" in said(steep, "adf", 0.01, specification=Specification("ct", 0))


def walk_that_surges_until(t_ratio, statistic):
    """Return a walk with the late surge at which `statistic` of it equals this t ratio."""
    start = fixed.autoregression("surging", 0.9, fixed.shocks(2))

    def with_surge(size):
        return start + size * 1.05 ** (fixed.TIME - 119)

    def excess(size):
        return statistic(with_surge(size).to_numpy()) - t_ratio

    return with_surge(optimize.brentq(excess, 0, 500, xtol=0.01))


@pytest.mark.parametrize(("trend", "median"), [("n", -0.5), ("c", -1.57), ("ct", -2.18)])
def test_a_squared_test_is_doubted_if_adf_and_kss_both_lie_above_the_nulls_median(
    trend, median, monkeypatch
):
    monkeypatch.setattr(SeriesWarnings, "drift", lambda self, remedy: [])

    def smaller_t_ratio(y):
        return min(reference.adf(y, trend, 1), reference.kss(y, trend, 1))

    specification = Specification(trend, 1)
    reverting = walk_that_surges_until(median - 0.03, smaller_t_ratio)
    straying = walk_that_surges_until(median + 0.03, smaller_t_ratio)
    assert said(reverting, "f_nl", 0.01, specification=specification) == ""
    assert "reverts less" in said(straying, "f_nl", 0.01, specification=specification)
    assert said(straying, "kss", 0.01, specification=specification) == ""


@pytest.mark.parametrize(("trend", "limit"), [("n", 2.0), ("c", 0.6)])
def test_a_series_looks_explosive_beyond_fullers_99_per_cent_point(trend, limit, monkeypatch):
    monkeypatch.setattr(SeriesWarnings, "drift", lambda self, remedy: [])
    for t_ratio in (limit - 0.03, limit + 0.03):
        y = walk_that_surges_until(t_ratio, lambda y: reference.adf(y, trend, 2))
        text = said(y, "adf", 0.5, specification=Specification(trend, 2))
        assert ("looks explosive" in text) == (t_ratio > limit)


def test_a_drift_is_not_also_called_explosive_far_from_zero_or_lacking_reversion():
    text = said(fixed.RISING + 50, "f_nl", 0.01, specification=Specification("n", 0))
    assert text.startswith("The series drifts up")
    assert text.endswith('leaves out; use trend="ct".')
