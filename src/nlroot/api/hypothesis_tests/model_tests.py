"""Choosing between models: linear against nonlinear, and ESTAR against Markov switching."""

import math
from typing import Any, Literal, NamedTuple, cast

from scipy import stats

from nlroot.api.hypothesis_tests.procedure import FEWEST_REPLICATIONS
from nlroot.api.hypothesis_tests.results import (
    Result,
    fields_from_distribution,
    fields_from_draws,
    series_name,
)
from nlroot.api.hypothesis_tests.stationarity import stationarity_warnings
from nlroot.core.models.non_nested import bootstrap_test
from nlroot.core.models.star import StarModel
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.linearity import expansion, lml, robust_expansion
from nlroot.errors import SeriesError, require
from nlroot.io.pandas_input.checks import describe
from nlroot.io.pandas_input.series import as_series
from nlroot.io.progress import Progress
from nlroot.montecarlo.streams import stream
from nlroot.support import limits
from nlroot.support.arguments import choice, whole_number

Linearity = Literal["terasvirta", "tstar", "mtstar", "lml"]
"""The name of a linearity test."""

_TITLES_AND_ALTERNATIVES = {
    "terasvirta": ("Teräsvirta's linearity", "an LSTAR or ESTAR process"),
    "tstar": ("TSTAR linearity", "a TSTAR process centred on its mean"),
    "mtstar": ("MT-STAR linearity", "an MT-STAR process, or a TSTAR with any location"),
    "lml": ("LML linearity", "an MR-LSTAR process"),
}
_MOST_LOCATIONS = 10
_SPARE_ROWS = 3
"""The rows that a linearity test needs beyond its regressors. It is a rule of thumb."""
_BOOTSTRAP_VALUES = limits.SIMULATED_VALUES // 5
"""The most values in all the bootstrap series of `estar_vs_markov_test`."""
_DEFAULT_REPLICATIONS = 499
"""The default of `estar_vs_markov_test`, which is allowed however long the series is."""


class _LinearityStatistic(NamedTuple):
    """A statistic, its frozen SciPy distribution under the null, and that distribution's name."""

    value: float
    distribution: Any
    method: str


def linearity_test(
    y: Any,
    test: Linearity = "terasvirta",
    *,
    order: int = 1,
    delay: int = 1,
    demean: bool = True,
    locations: int = 1,
    robust: bool = False,
) -> Result:
    """Test a linear autoregression against a smooth transition.

    The null is a stationary linear autoregression. Under a unit root these tests reject too
    often, so reject one first.

    Parameters
    ----------
    y
        The series is a list, array or Series.
    test
        `terasvirta` is against LSTAR or ESTAR, `tstar` against a TSTAR centred on the mean,
        `mtstar` against MT-STAR or a TSTAR with any location, and `lml` against MR-LSTAR.
    order, delay
        These are the number of lags in the autoregression, and the lag that decides the regime.
    demean
        `tstar` and `mtstar` have no intercept, so the mean is removed unless this is False.
    locations
        This is the n of MT-STAR(n).
    robust
        Allow for heteroskedasticity. The test is then a chi-square LM test.

    Returns
    -------
    Result
        Its p-value is from the F or chi-square distribution.

    Raises
    ------
    NlrootError
        It is raised if the series is too short for the order and delay, or is fitted exactly.

    References
    ----------
    Teräsvirta (1994), Journal of the American Statistical Association 89, 208-218. Wooldridge
    (1990), Econometric Theory 6, 17-43. Heinen (2011), chapter 2.

    Examples
    --------
    >>> y = simulate("lstar", 500, psi=0.8, phi=-0.9, gamma=5)
    >>> linearity_test(y).pvalue < 0.01
    True
    """
    spellings = {"teräsvirta": "terasvirta"}
    test = cast(Linearity, choice("test", test, _TITLES_AND_ALTERNATIVES, spellings))
    order = whole_number("order", order, 1, limits.ORDER)
    delay = whole_number("delay", delay, 1, limits.ORDER)
    if test == "lml":
        require(delay == 1, "delay", delay, "1 for lml")
    if test != "mtstar":
        require(locations == 1, "locations", locations, "1, except for mtstar")
    series = as_series(y)
    locations = whole_number("locations", locations, 1, _MOST_LOCATIONS)

    degree = _expansion_degree(test, locations)
    rows = len(series) - max(order, delay)
    most_regressors = (order + 1) * (degree + 1)
    if rows < most_regressors + _SPARE_ROWS:
        raise SeriesError(
            f"{describe(series)} is too short for {test} with order {order} and delay {delay}"
        )

    values = series.to_numpy(copy=True)
    if demean:
        values -= series.mean()
    if test == "lml":
        statistic = _lml_statistic(values, order, robust)
    else:
        statistic = _expansion_statistic(
            values, test, degree=degree, order=order, delay=delay, robust=robust
        )
    if not math.isfinite(statistic.value):
        raise SeriesError(
            f"{test} has no value for {describe(series)}: the regression fits it exactly"
        )

    title, alternative = _TITLES_AND_ALTERNATIVES[test]
    harm = "linearity is rejected too often"
    return Result(
        test=test,
        series=series_name(series.name),
        lags=order,
        nobs=rows,
        title=title,
        null_hypothesis="The series is a stationary linear autoregression.",
        alternative_hypothesis=f"It is {alternative}.",
        specification=f"order {order}, delay {delay}",
        method=statistic.method,
        warnings=stationarity_warnings(series, harm=harm, robust=robust),
        **fields_from_distribution(statistic.value, statistic.distribution),
    )


def _expansion_degree(test: Linearity, locations: int) -> int:
    """Return the number of powers of y_{t-delay} by which the test multiplies each lag.

    LML has no such expansion. Its degree serves only to ask for a long enough series.
    """
    if test == "mtstar":
        return 6 * locations
    if test == "lml":
        return 1
    return 3


def _lml_statistic(y: Floats, order: int, robust: bool) -> _LinearityStatistic:
    """Compute LML, whose regression in differences has one lag fewer than the order."""
    method = "chi-square(2), robust" if robust else "chi-square(2)"
    return _LinearityStatistic(lml(y, lags=order - 1, robust=robust), stats.chi2(2), method)


def _expansion_statistic(
    y: Floats, test: Linearity, *, degree: int, order: int, delay: int, robust: bool
) -> _LinearityStatistic:
    """Test the terms of the transition's Taylor expansion by F, or if `robust` by an LM test."""
    even = test == "tstar"
    intercept = test == "terasvirta"
    if robust:
        lm = robust_expansion(y, degree, order=order, delay=delay, even=even, intercept=intercept)
        dof = lm.dof[0]
        method = f"chi-square({dof:.0f}), robust"
        return _LinearityStatistic(float(lm.statistic[0]), stats.chi2(dof), method)

    regression = expansion(y, degree, order=order, delay=delay, even=even, intercept=intercept)
    tested_terms = regression.effects.shape[1]
    distribution = stats.f(tested_terms, regression.dof)
    method = f"F({tested_terms}, {regression.dof})"
    return _LinearityStatistic(float(regression.f[0]), distribution, method)


def estar_vs_markov_test(
    y: Any, *, replications: int = _DEFAULT_REPLICATIONS, seed: int = 0, robust: bool = False
) -> Result:
    """Test an ESTAR against Markov switching.

    The null is a first-order ESTAR around the mean, and the alternative an autoregression whose
    mean switches. Small statistics reject. The p-value is from a bootstrap of the fitted ESTAR.

    Parameters
    ----------
    y
        The series is a list, array or Series, and must be stationary.
    replications, seed
        These set the draws of the bootstrap.
    robust
        Use the residuals with random signs in place of Gaussian errors, which keeps fat tails
        and changing volatility.

    Returns
    -------
    Result
        The statistic is the t ratio of the mean difference in log-densities.

    Raises
    ------
    NlrootError
        It is raised if a fit fails, or the fitted ESTAR is explosive.

    References
    ----------
    Heinen (2011), Essays on nonlinearity in economic time series, section 4.3.

    Examples
    --------
    >>> y = simulate("markov", 200, mu1=0, mu2=5, phi=0.5, p11=0.9, p22=0.9)
    >>> estar_vs_markov_test(y, replications=99).pvalue <= 0.05
    True
    """
    series = as_series(y)
    most = max(_BOOTSTRAP_VALUES // len(series), _DEFAULT_REPLICATIONS)
    count = whole_number("replications", replications, FEWEST_REPLICATIONS, most)
    seed = whole_number("seed", seed, 0)

    demeaned = series.to_numpy() - series.mean()
    estar = StarModel("exponential")
    generator = stream(seed, "estar_vs_markov")
    with Progress(f"testing {describe(series)}", shown=None):
        test = bootstrap_test(demeaned, estar, count, generator, wild=bool(robust))
    if math.isnan(test.pvalue):
        raise SeriesError(f"the fits to {describe(series)} failed, or its ESTAR is explosive")

    method = f"{count:,} series drawn from the fitted ESTAR"
    if robust:
        method += ", wild errors"
    harm = "the ESTAR is rejected too often"
    return Result(
        test="lr_boot",
        series=series_name(series.name),
        lags=1,
        nobs=len(series) - 1,
        title="Bootstrap likelihood-ratio",
        null_hypothesis="The series is an ESTAR process.",
        alternative_hypothesis="It is an autoregression around a Markov-switching mean.",
        specification="de-meaned, order 1",
        method=method,
        warnings=stationarity_warnings(series, harm=harm, robust=robust),
        **fields_from_draws(test.statistic, test.draws, "lower"),
    )
