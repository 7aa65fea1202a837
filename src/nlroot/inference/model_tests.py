"""Choosing between models: linear against nonlinear, and ESTAR against Markov switching."""

import math
from typing import Any

import pandas as pd
from scipy import stats

from nlroot.arguments import choice, whole_number
from nlroot.errors import SeriesError, require
from nlroot.inference.cautions import Cautions
from nlroot.inference.inputs import as_series, describe
from nlroot.inference.progress import Progress
from nlroot.inference.results import Result, from_distribution, from_draws, series_name
from nlroot.inference.stationarity import unit_root_pvalue
from nlroot.models.non_nested import bootstrap_test
from nlroot.models.star import StarModel
from nlroot.montecarlo.streams import stream
from nlroot.statistics.linearity import expansion, lml, robust_expansion

_LINEARITY = {
    "terasvirta": ("Teräsvirta's linearity", "an LSTAR or ESTAR process"),
    "tstar": ("TSTAR linearity", "a TSTAR process centred on its mean"),
    "mtstar": ("MT-STAR linearity", "an MT-STAR process, or a TSTAR with any location"),
    "lml": ("LML linearity", "an MR-LSTAR process"),
}


def linearity_test(
    y: Any,
    test: str = "terasvirta",
    *,
    order: int = 1,
    delay: int = 1,
    demean: bool = True,
    locations: int = 1,
    robust: bool = False,
) -> Result:
    """Test an autoregression of this order against a smooth transition in y_{t-delay}.

    The series must be stationary: under a unit root these tests reject too often.

    test: terasvirta, tstar, mtstar or lml.
    demean: tstar and mtstar have no intercept, so the mean is removed unless this is False.
    locations: the n of MT-STAR(n), for mtstar.
    robust: allow for heteroskedasticity. The test is then a chi-square LM test.

    >>> y = simulate("lstar", 500, psi=0.8, phi=-0.9, gamma=5)
    >>> linearity_test(y).pvalue < 0.01
    True
    """
    test = choice("test", test, _LINEARITY, {"teräsvirta": "terasvirta"})
    order, delay = whole_number("order", order, 1), whole_number("delay", delay, 1)
    require(delay == 1 or test != "lml", "delay", delay, "1 for lml")
    require(locations == 1 or test == "mtstar", "locations", locations, "1, except for mtstar")
    series = as_series(y)
    values = series.to_numpy() - series.mean() * bool(demean)
    degree = {"mtstar": 6 * whole_number("locations", locations, 1), "lml": 1}.get(test, 3)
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
    """Test a first-order ESTAR around the mean against an autoregression with a switching mean.

    The p-value is from a bootstrap of the fitted ESTAR, and small statistics reject it. The errors
    are Gaussian. With `robust` they are the residuals with random signs, which keeps fat tails and
    changing volatility.

    >>> y = simulate("markov", 200, mu1=0, mu2=5, phi=0.5, p11=0.9, p22=0.9)
    >>> estar_vs_markov_test(y, replications=99).pvalue <= 0.05
    True
    """
    series, count = as_series(y), whole_number("replications", replications, 99)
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
    cautions = Cautions(series)
    found = list(cautions.drift("remove the trend first, or use the changes"))
    if not found:
        found += cautions.unit_root(unit_root_pvalue(series.to_numpy(), "c"), harm)
    found += [*cautions.steps(), *cautions.outliers("can pass for a regime")]
    return (*found, *(() if robust else cautions.volatility(harm, "use robust=True")))
