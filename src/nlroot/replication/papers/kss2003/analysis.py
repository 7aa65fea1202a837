"""The paper's procedure for one series."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from nlroot.core.models.estar_speed import Speed, fit_speed
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import df, kss

ORDER = 8
"""The order of the autoregression that chooses the lags, and of the test for ARCH."""
LAG_LEVEL = 0.05
"""The level at which a lag must be significant to be kept. See `departures.LAG_RULE`."""


@dataclass(frozen=True)
class Analysis:
    """The lags kept for one series, and its entries in Table 5."""

    lags: list[int]
    statistics: dict[str, float]
    speed: Speed


def analyse(series: pd.Series) -> Analysis:
    """Choose the lags, test the de-meaned series and estimate θ, as section 4 describes.

    The lags are those of an AR(8) in Δy_t that are significant by White's standard errors, in one
    pass. With those lags, the results are:

    arch8  the LM test for ARCH(8) in the residuals of that AR(8)
    adf    the t ratio of y_{t-1} in a regression of Δy_t on it and the lags
    kss    the t ratio of δ in Δy_t = Σ_j ρ_j Δy_{t-j} + δ y³_{t-1} + error, equation (14)
    speed  least squares for θ in equation (13) with γ = -1:
           Δy_t = Σ_j ρ_j Δy_{t-j} + γ y_{t-1} [1 - exp(-θ y²_{t-1})] + ε_t
    """
    # statsmodels is slow to import, and most jobs that load this module never call this function.
    from statsmodels.regression.linear_model import OLS
    from statsmodels.stats.diagnostic import het_arch
    from statsmodels.tsa.tsatools import add_trend, lagmat

    # Of all the results, only θ and its standard error depend on the scale.
    y = ((series - series.mean()) / series.std()).to_numpy()

    lagged_changes, change = lagmat(np.diff(y), ORDER, trim="both", original="sep")
    regressors = add_trend(lagged_changes, "c")  # the constant comes last
    autoregression = OLS(change[:, 0], regressors).fit(cov_type="HC0")
    lags = [lag for lag in range(1, ORDER + 1) if autoregression.pvalues[lag - 1] < LAG_LEVEL]

    arch_test = het_arch(autoregression.resid, nlags=ORDER, result_object=True)
    sample = Sample(y, "c", lags)
    statistics = {
        "arch8": float(arch_test.lm),
        # The paper heads this column ADF, but by the note to Table 5 it uses the de-meaned series,
        # as t_NL does. That is the library's `df` with lags. The library's `adf` would put a
        # constant in the regression instead. See `departures.DICKEY_FULLER`.
        "adf": float(df(sample)[0]),
        "kss": float(kss(sample)[0]),
    }
    return Analysis(lags, statistics, fit_speed(y, lags))
