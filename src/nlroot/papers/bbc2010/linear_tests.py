"""The standard tests that the paper runs before its own."""

import math

import numpy as np
from arch.unitroot import KPSS, PhillipsPerron
from statsmodels.regression.linear_model import OLS
from statsmodels.stats.diagnostic import het_arch, het_breuschpagan, het_white

from nlroot.numerics.arrays import Floats
from nlroot.statistics.regression import variables
from nlroot.statistics.sample import Sample
from nlroot.statistics.unit_root import adf


def andrews_bandwidth(errors: Floats) -> int:
    """The lags of a Bartlett window by the AR(1) plug-in rule of Andrews (1991)."""
    rho = errors[1:] @ errors[:-1] / (errors[:-1] @ errors[:-1])
    width = 1.1447 * (4 * rho**2 / (1 - rho**2) ** 2 * len(errors)) ** (1 / 3)
    return min(math.floor(width), len(errors) - 2)


def autoregression_errors(y: Floats) -> Floats:
    return OLS(y[1:], np.column_stack([np.ones(len(y) - 1), y[:-1]])).fit().resid


def unit_root_tests(y: Floats) -> dict[str, float]:
    """Each bandwidth comes from the residuals of that test's own regression."""
    return {
        "adf": float(adf(Sample(y, "c", 1))[0]),
        "pp": PhillipsPerron(y, lags=andrews_bandwidth(autoregression_errors(y))).stat,
        "kpss": KPSS(y, lags=andrews_bandwidth(y - y.mean())).stat,
    }


def heteroskedasticity_pvalues(y: Floats) -> dict[str, float]:
    """For the residuals of the augmented Dickey-Fuller regression."""
    change, level, lagged = variables(Sample(y, lags=1))
    design = np.column_stack([np.ones_like(level), level, lagged[0]])
    errors = OLS(change, design).fit().resid
    return {
        "white": het_white(errors, design)[1],
        "engle": het_arch(errors, nlags=1, result_object=True).lmpval,
        "pagan": het_breuschpagan(errors, design)[1],
    }
