"""The paper's procedure for one series."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from nlroot.core.models.estar_speed import Speed, fit_speed
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import df, kss

ORDER = 8


@dataclass(frozen=True)
class Analysis:
    lags: list[int]
    statistics: dict[str, float]
    speed: Speed


def analyse(series: pd.Series) -> Analysis:
    """Keeps the lags of an AR(8) in differences that are significant at 5%, in one pass."""
    from statsmodels.regression.linear_model import OLS
    from statsmodels.stats.diagnostic import het_arch
    from statsmodels.tsa.tsatools import add_trend, lagmat

    y = ((series - series.mean()) / series.std()).to_numpy()
    lagged, change = lagmat(np.diff(y), ORDER, trim="both", original="sep")
    companion = OLS(change[:, 0], add_trend(lagged, "c")).fit(cov_type="HC0")
    lags = [lag for lag in range(1, ORDER + 1) if companion.pvalues[lag - 1] < 0.05]
    sample = Sample(y, "c", lags)
    statistics = {
        "arch8": float(het_arch(companion.resid, nlags=ORDER, result_object=True).lm),
        "adf": float(df(sample)[0]),
        "kss": float(kss(sample)[0]),
    }
    return Analysis(lags, statistics, fit_speed(y, lags))
