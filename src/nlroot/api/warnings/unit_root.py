"""The warnings of the unit-root tests. No warning is given if its remedy is already in use."""

from dataclasses import replace
from functools import cached_property

import pandas as pd

from nlroot.api.specification import Specification, specify
from nlroot.api.warnings.series import SeriesWarnings
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import monte_carlo_pvalue
from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import adf, kss

_STRONG_MOVING_AVERAGE = -0.45
"""A moving average at or below this coefficient may explain a rejection. It is a rule of thumb."""
_MEDIAN_T_RATIO = {"n": -0.5, "c": -1.57, "ct": -2.18}
"""The medians of the Dickey-Fuller t ratio under the null, for each trend."""


class UnitRootWarnings:
    """The warnings for all tests of one series, which was tested with `order` lags."""

    def __init__(
        self, series: pd.Series, specification: Specification, order: int, bootstrap: bool
    ) -> None:
        self._series_warnings = SeriesWarnings(series)
        self._y = series.to_numpy()
        self._specification = specification
        self._order = order
        self._bootstrap = bootstrap

    def for_test(self, test: UnitRootTest, pvalue: float, null: Floats) -> tuple[str, ...]:
        """Return the warnings about the series, and those about a rejection by this test.

        `null` holds the replications of the test's statistic under a unit root.
        """
        if pvalue > 0.1:
            return self._about_series
        rejected_at = 0.05 if pvalue <= 0.05 else 0.1
        return (
            *self._about_series,
            *self._moving_average(test, null, rejected_at),
            *self._no_reversion(test),
        )

    @cached_property
    def _about_series(self) -> tuple[str, ...]:
        """The warnings that hold whatever the test and its outcome."""
        series_warnings = self._series_warnings
        trend = self._specification.trend

        # A drift can pass for either of the next two faults, so only the first one found is given.
        found = []
        if trend != "ct":
            found += series_warnings.drift(remedy='use trend="ct"')
        if trend == "n" and not found:
            found += series_warnings.far_from_zero(remedy='use trend="c"')
        if not found:
            found += series_warnings.explosive(trend, self._order)

        found += series_warnings.steps()
        found += series_warnings.outliers(harm="can look like mean reversion even to the bootstrap")
        if not self._bootstrap:
            found += series_warnings.volatility(
                harm="the p-value may be far too small", remedy="use bootstrap=True"
            )
        return tuple(found)

    @cached_property
    def _theta(self) -> float:
        """The coefficient of the moving average in the changes, or 0 if none fits."""
        return self._series_warnings.screening.moving_average(self._specification.trend)

    def _moving_average(self, test: UnitRootTest, null: Floats, level: float) -> list[str]:
        """Warn of a negative moving average, if the test does not reject with the modified AIC."""
        given = self._specification
        if given.rule == "maic" or self._theta > _STRONG_MOVING_AVERAGE:
            return []

        with_maic = specify(len(self._y), given.trend, "maic", max_lags=None)
        with_maic = replace(with_maic, detrend=given.detrend)
        statistics = with_maic.statistics(self._y[None], {"test": test.statistic})
        if monte_carlo_pvalue(statistics["test"][0], null, test.tail) > level:
            return [
                "The changes, over the whole sample, look like a moving average with the "
                f"coefficient {self._theta:.2f}, which makes a unit root look stationary, and the "
                'rejection goes with more lags; use lags="maic".'
            ]
        return []

    def _no_reversion(self, test: UnitRootTest) -> list[str]:
        """Warn if the test rejects although the series does not revert.

        A test that squares its slopes also rejects for movement away from the centre.
        """
        if test.tail == "lower" or self._about_series:
            return []

        sample = Sample(self._y, self._specification.trend, self._order)
        smaller_t_ratio = min(adf(sample)[0], kss(sample)[0])
        if smaller_t_ratio > _MEDIAN_T_RATIO[sample.trend]:
            return [
                "Over the whole sample the series reverts less than a typical random walk, and "
                "this test also rejects for movement away from the centre; plot the series, and "
                "trust the rejection only if kss or adf agrees."
            ]
        return []
