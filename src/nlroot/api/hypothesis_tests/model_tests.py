"""Choosing between models: linear against nonlinear, and ESTAR against Markov switching."""

import math
from typing import Any, Literal, cast

import pandas as pd
from scipy import stats

from nlroot.api.hypothesis_tests.results import Result, from_distribution, from_draws, series_name
from nlroot.api.hypothesis_tests.stationarity import unit_root_pvalue
from nlroot.api.warnings.series import SeriesWarnings
from nlroot.core.models.non_nested import bootstrap_test
from nlroot.core.models.star import StarModel
from nlroot.core.statistics.linearity import expansion, lml, robust_expansion
from nlroot.errors import SeriesError, require
from nlroot.io.pandas_input.checks import describe
from nlroot.io.pandas_input.series import as_series
from nlroot.io.progress import Progress
from nlroot.montecarlo.streams import stream
from nlroot.support import limits
from nlroot.support.arguments import choice, whole_number

Linearity = Literal["terasvirta", "tstar", "mtstar", "lml"]
_LINEARITY = {
    "terasvirta": ("Teräsvirta's linearity", "an LSTAR or ESTAR process"),
    "tstar": ("TSTAR linearity", "a TSTAR process centred on its mean"),
    "mtstar": ("MT-STAR linearity", "an MT-STAR process, or a TSTAR with any location"),
    "lml": ("LML linearity", "an MR-LSTAR process"),
}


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
        A list, array or Series.
    test
        `terasvirta` is against LSTAR or ESTAR, `tstar` against a TSTAR centred on the mean,
        `mtstar` against MT-STAR or a TSTAR with any location, and `lml` against MR-LSTAR.
    order, delay
        The lags of the autoregression, and the one that decides the regime.
    demean
        `tstar` and `mtstar` have no intercept, so the mean is removed unless this is False.
    locations
        The n of MT-STAR(n).
    robust
        Allow for heteroskedasticity. The test is then a chi-square LM test.

    Returns
    -------
    Result
        With a p-value from the F or chi-square distribution.

    Raises
    ------
    NlrootError
        If the series is too short for the order and delay, or is fitted exactly.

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
    test = cast(Linearity, choice("test", test, _LINEARITY, {"teräsvirta": "terasvirta"}))
    order, delay = (
        whole_number("order", order, 1, limits.ORDER),
        whole_number("delay", delay, 1, limits.ORDER),
    )
    require(delay == 1 or test != "lml", "delay", delay, "1 for lml")
    require(locations == 1 or test == "mtstar", "locations", locations, "1, except for mtstar")
    series = as_series(y)
    values = series.to_numpy() - series.mean() * bool(demean)
    degree = {"mtstar": 6 * whole_number("locations", locations, 1, 10), "lml": 1}.get(test, 3)
    rows = len(values) - max(order, delay)
    if rows < (order + 1) * (degree + 1) + 3:
        raise SeriesError(
            f"{describe(series)} is too short for {test} with order {order} and delay {delay}"
        )
    form = {"even": test == "tstar", "intercept": test == "terasvirta"}
    if test == "lml":
        statistic, method = lml(values, order - 1, robust), "chi-square(2)" + ", robust" * robust
        distribution = stats.chi2(2)
    elif robust:
        scores = robust_expansion(values, degree, order=order, delay=delay, **form)
        statistic, method = float(scores.statistic[0]), f"chi-square({scores.dof[0]:.0f}), robust"
        distribution = stats.chi2(scores.dof[0])
    else:
        fit = expansion(values, degree, order=order, delay=delay, **form)
        dof = (fit.effects.shape[1], fit.dof)
        statistic, method, distribution = float(fit.f[0]), f"F{dof}", stats.f(*dof)
    if not math.isfinite(statistic):
        raise SeriesError(
            f"{test} has no value for {describe(series)}: the regression fits it exactly"
        )
    return Result(
        test=test,
        series=series_name(series.name),
        lags=order,
        nobs=rows,
        title=_LINEARITY[test][0],
        null_hypothesis="The series is a stationary linear autoregression.",
        alternative_hypothesis=f"It is {_LINEARITY[test][1]}.",
        specification=f"order {order}, delay {delay}",
        method=method,
        warnings=stationary_cautions(series, "linearity is rejected too often", robust),
        **from_distribution(statistic, distribution),
    )


def estar_vs_markov_test(
    y: Any, *, replications: int = 499, seed: int = 0, robust: bool = False
) -> Result:
    """Test an ESTAR against Markov switching.

    The null is a first-order ESTAR around the mean, and the alternative an autoregression whose
    mean switches. Small statistics reject. The p-value is from a bootstrap of the fitted ESTAR.

    Parameters
    ----------
    y
        A stationary list, array or Series.
    replications, seed
        Of the bootstrap.
    robust
        Use the residuals with random signs for Gaussian errors, which keeps fat tails and
        changing volatility.

    Returns
    -------
    Result
        The statistic is the t ratio of the mean difference in log-densities.

    Raises
    ------
    NlrootError
        If a fit fails, or the fitted ESTAR is explosive.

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
    count = whole_number(
        "replications", replications, 99, max(limits.SIMULATED_VALUES // 5 // len(series), 499)
    )
    generator = stream(whole_number("seed", seed, 0), "estar_vs_markov")
    y, model = series.to_numpy() - series.mean(), StarModel("exponential")
    with Progress(f"testing {describe(series)}", shown=None):
        test = bootstrap_test(y, model, count, generator, wild=bool(robust))
    if math.isnan(test.pvalue):
        raise SeriesError(f"the fits to {describe(series)} failed, or its ESTAR is explosive")
    return Result(
        test="lr_boot",
        series=series_name(series.name),
        lags=1,
        nobs=len(series) - 1,
        title="Bootstrap likelihood-ratio",
        null_hypothesis="The series is an ESTAR process.",
        alternative_hypothesis="It is an autoregression around a Markov-switching mean.",
        specification="de-meaned, order 1",
        method=f"{count:,} series drawn from the fitted ESTAR" + ", wild errors" * bool(robust),
        warnings=stationary_cautions(series, "the ESTAR is rejected too often", robust),
        **from_draws(test.statistic, test.draws, "lower"),
    )


def stationary_cautions(series: pd.Series, harm: str, robust: bool) -> tuple[str, ...]:
    cautions = SeriesWarnings(series)
    found = list(cautions.drift("remove the trend first, or use the changes"))
    if not found:
        found += cautions.unit_root(unit_root_pvalue(series.to_numpy(), "c"), harm)
    found += [*cautions.steps(), *cautions.outliers("can pass for a regime")]
    return (*found, *(() if robust else cautions.volatility(harm, "use robust=True")))
