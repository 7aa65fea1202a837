"""The warnings of the unit-root tests. None is given whose remedy is in use."""

from collections.abc import Iterator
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

_STRONG_MA = -0.45
# The medians of the Dickey-Fuller t ratio under the null.
_TYPICAL = {"n": -0.5, "c": -1.57, "ct": -2.18}


class UnitRootWarnings:
    def __init__(
        self, series: pd.Series, specification: Specification, order: int, bootstrap: bool
    ) -> None:
        self._cautions, self._y = SeriesWarnings(series), series.to_numpy()
        self._specification, self._order, self._bootstrap = specification, order, bootstrap

    def about(self, test: UnitRootTest, pvalue: float, null: Floats) -> tuple[str, ...]:
        """Those about the series, and those about a rejection by this test."""
        if pvalue > 0.1:
            return self._general
        level = 0.05 if pvalue <= 0.05 else 0.1
        return (*self._general, *self._moving_average(test, null, level), *self._unreverting(test))

    @cached_property
    def _general(self) -> tuple[str, ...]:
        cautions, trend = self._cautions, self._specification.trend
        found = [] if trend == "ct" else list(cautions.drift('use trend="ct"'))
        if trend == "n" and not found:
            found += cautions.far_from_zero('use trend="c"')
        if not found:
            found += cautions.explosive(trend, self._order)
        found += cautions.steps()
        found += cautions.outliers("can look like mean reversion even to the bootstrap")
        if not self._bootstrap:
            found += cautions.volatility("the p-value may be far too small", "use bootstrap=True")
        return tuple(found)

    @cached_property
    def _theta(self) -> float:
        return self._cautions.screening.moving_average(self._specification.trend)

    def _moving_average(self, test: UnitRootTest, null: Floats, level: float) -> Iterator[str]:
        given = self._specification
        if given.rule == "maic" or self._theta > _STRONG_MA:
            return
        modified = replace(specify(len(self._y), given.trend, "maic", None), detrend=given.detrend)
        statistic = modified.statistics(self._y[None], {"": test.statistic})[""][0]
        if monte_carlo_pvalue(statistic, null, test.tail) > level:
            yield (
                "The changes, over the whole sample, look like a moving average with the "
                f"coefficient {self._theta:.2f}, which makes a unit root look stationary, and the "
                'rejection goes with more lags; use lags="maic".'
            )

    def _unreverting(self, test: UnitRootTest) -> Iterator[str]:
        """A test that squares its slopes also rejects for movement away from the centre."""
        if test.tail == "lower" or self._general:
            return
        sample = Sample(self._y, self._specification.trend, self._order)
        if min(adf(sample)[0], kss(sample)[0]) > _TYPICAL[sample.trend]:
            yield (
                "Over the whole sample the series reverts less than a typical random walk, and "
                "this test also rejects for movement away from the centre; plot the series, and "
                "trust the rejection only if kss or adf agrees."
            )
