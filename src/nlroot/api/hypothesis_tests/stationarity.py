"""Checking that a series is stationary, for the procedures that assume it is."""

import pandas as pd

from nlroot.api.hypothesis_tests.null import bootstrap_null
from nlroot.api.specification import Specification, specify
from nlroot.api.warnings.series import SeriesWarnings
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import monte_carlo_pvalue
from nlroot.core.statistics.catalogue import find_tests
from nlroot.io.progress import Progress

_TESTS = find_tests(["adf", "kss"])
_REPLICATIONS = 999
_BEYOND_DOUBT = -8.0
"""An ADF statistic below this lies so far beyond any critical value that no bootstrap is run."""


def unit_root_pvalue(y: Floats, trend: str) -> float:
    """Return twice the smaller bootstrap p-value of ADF and KSS, with lags chosen by BIC.

    The factor is Bonferroni's correction for the two tests.
    """
    by_bic = specify(len(y), trend, "bic", max_lags=None)
    order = int(by_bic.orders(y[None])[0])
    specification = Specification(trend, order)
    statistics = {name: test.statistic for name, test in _TESTS.items()}
    observed = specification.statistics(y[None], statistics)
    if observed["adf"][0] < _BEYOND_DOUBT:
        return 0.0

    null = bootstrap_null(
        _TESTS, y, specification, replications=_REPLICATIONS, seed=0, progress=Progress()
    )
    pvalues = [monte_carlo_pvalue(observed[name][0], null[name], "lower") for name in _TESTS]
    return min(2 * min(pvalues), 1.0)


def stationarity_warnings(series: pd.Series, *, harm: str, robust: bool) -> tuple[str, ...]:
    """Return the warnings for a test that assumes a stationary series.

    `harm` says what a unit root or changing volatility does to that test.
    """
    series_warnings = SeriesWarnings(series)
    found = series_warnings.drift(remedy="remove the trend first, or use the changes")
    if not found:
        pvalue = unit_root_pvalue(series.to_numpy(), "c")
        found += series_warnings.unit_root(pvalue, harm)
    found += series_warnings.steps()
    found += series_warnings.outliers(harm="can pass for a regime")
    if not robust:
        found += series_warnings.volatility(harm, remedy="use robust=True")
    return tuple(found)
