"""Plain statsmodels and NumPy versions of the compiled statistics.

Each test of the catalogue needs a function `name(y, trend, lags)` here. It takes one series, and
`lags` is an order or the lags themselves. The formulas are in the docstrings of the compiled ones.
"""

from functools import cache
from itertools import product

import numpy as np
import statsmodels.api as sm
from scipy.special import expit
from statsmodels.tsa.stattools import adfuller


def adjust(y, trend):
    """Return the series less its deterministic terms, scaled to unit mean square."""
    y = np.asarray(y, float)
    if trend != "n":
        y = y - y.mean()
    if trend == "ct":
        y = sm.OLS(y, sm.add_constant(np.arange(len(y)))).fit().resid
    return y / np.sqrt(np.mean(y**2))


def pieces(y, lags):
    """Return Δy_t, y_{t-1} and a list of the lagged differences."""
    if isinstance(lags, int):
        lags = range(1, lags + 1)
    change = np.diff(y)
    skip = max(lags, default=0)
    lagged = [change[skip - lag : -lag] for lag in lags]
    return change[skip:], y[skip:-1], lagged


def ols(response, columns):
    return sm.OLS(response, np.column_stack(columns)).fit(method="qr")


def ssr(response, columns):
    """Return the residual sum of squares, leaving out columns of zeros."""
    columns = [column for column in columns if column.any()]
    if not columns:
        return response @ response
    return ols(response, columns).ssr


def wald(change, lagged, tested):
    """Return (SSR0 - SSR1) / (SSR1 / (n - k)) for the tested columns."""
    null = ssr(change, lagged)
    full = ssr(change, lagged + tested)
    dof = len(change) - len(lagged) - len(tested)
    return (null - full) / (full / dof)


def t_on_power(y, trend, lags, power):
    change, level, lagged = pieces(adjust(y, trend), lags)
    return ols(change, [level**power, *lagged]).tvalues[0]


def df(y, trend, lags):
    return t_on_power(y, trend, lags, 1)


def kss(y, trend, lags):
    """Return the t ratio of δ in Δy_t = δ y³_{t-1} + Σ_j ρ_j Δy_{t-j} + e_t."""
    return t_on_power(y, trend, lags, 3)


def eg(y, trend, lags):
    change, level, lagged = pieces(adjust(y, trend), lags)
    below = np.where(level <= 0, level, 0)
    above = np.where(level > 0, level, 0)
    return wald(change, lagged, [below, above]) / 2


def adf(y, trend, lags):
    if isinstance(lags, int):
        return adfuller(y, lags, trend, None, result_object=False)[0]
    change, level, lagged = pieces(np.asarray(y), lags)
    constant = np.ones(len(level))
    time = np.arange(len(level))
    terms = {"n": [], "c": [constant], "ct": [constant, time]}[trend]
    return ols(change, [level, *lagged, *terms]).tvalues[0]


def maic(y, trend, most):
    """Return the order that minimises equation (12) of Ng and Perron (2001)."""
    change, level, lagged = pieces(adjust(y, trend), most)

    def criterion(order):
        fit = ols(change, [level, *lagged[:order]])
        variance = fit.ssr / len(change)
        tau = fit.params[0] ** 2 * (level @ level) / variance
        return np.log(variance) + 2 * (tau + order) / len(change)

    return min(range(most + 1), key=criterion)


def wald_on_powers(y, trend, lags, powers):
    change, level, lagged = pieces(adjust(y, trend), lags)
    return wald(change, lagged, [level**power for power in powers])


def f2(y, trend, lags):
    return wald_on_powers(y, trend, lags, (2, 3))


def w_nl(y, trend, lags):
    return f2(y, trend, lags) / 2


def f_nl(y, trend, lags):
    return wald_on_powers(y, trend, lags, (2, 3, 4)) / 3


def qem(y, trend, lags):
    return wald_on_powers(y, trend, lags, (3, 5, 7)) / 3


def tau(y, trend, lags):
    """Compute Kruse's tau from the covariance matrix, as Abadir and Distaso define it."""
    change, level, lagged = pieces(adjust(y, trend), lags)
    fit = ols(change, [level**3, level**2, *lagged])
    cube, square = fit.params[:2]
    v = fit.cov_params()
    # The part of the square's slope that is uncorrelated with the cube's, and its variance.
    orthogonal = square - cube * v[0, 1] / v[0, 0]
    variance = v[1, 1] - v[0, 1] ** 2 / v[0, 0]
    statistic = orthogonal**2 / variance
    if cube < 0:
        statistic += cube**2 / v[0, 0]
    return statistic


GRID_STEPS = np.arange(1, 9) / 8


def asymmetric_walds(y, trend, lags, trim):
    """Return Kapetanios and Shin's Wald statistic at each pair of thresholds."""
    y = adjust(y, trend)
    change, x, lagged = pieces(y, lags)
    low, high = np.quantile(y, [trim, 1 - trim])
    walds = []
    for r1, r2 in product(min(low, 0) * GRID_STEPS, max(high, 0) * GRID_STEPS):
        below = np.where(x <= r1, x, 0)
        above = np.where(x > r2, x, 0)
        walds.append(wald(change, lagged, [below, above]))
    return np.array(walds)


def symmetric_walds(y, trend, lags, trim):
    """Return the Wald statistic of one slope beyond ±r, at each r."""
    y = adjust(y, trend)
    change, x, lagged = pieces(y, lags)
    low, high = np.quantile(y, [trim, 1 - trim])
    walds = []
    for r in GRID_STEPS * (high - low) / 2:
        outside = np.where(abs(x) > r, x, 0)
        walds.append(wald(change, lagged, [outside]))
    return np.array(walds)


def exponential_average(walds):
    return 2 * np.log(np.mean(np.exp(walds / 2)))


def w_sup(y, trend, lags, trim=0.1):
    return np.max(asymmetric_walds(y, trend, lags, trim))


def w_avg(y, trend, lags, trim=0.1):
    return np.mean(asymmetric_walds(y, trend, lags, trim))


def w_exp(y, trend, lags, trim=0.1):
    return exponential_average(asymmetric_walds(y, trend, lags, trim))


def ws_sup(y, trend, lags, trim=0.1):
    return np.max(symmetric_walds(y, trend, lags, trim))


def ws_avg(y, trend, lags, trim=0.1):
    return np.mean(symmetric_walds(y, trend, lags, trim))


def ws_exp(y, trend, lags, trim=0.1):
    return exponential_average(symmetric_walds(y, trend, lags, trim))


def sup_w(y, trend, lags, trim=0.15):
    return sup_tests(tuple(y), trend, lags, trim)["sup_w"]


def sup_lm(y, trend, lags, trim=0.15):
    return sup_tests(tuple(y), trend, lags, trim)["sup_lm"]


def sup_lr(y, trend, lags, trim=0.15):
    return sup_tests(tuple(y), trend, lags, trim)["sup_lr"]


def sup_lrh(y, trend, lags, trim=0.15):
    return sup_tests(tuple(y), trend, lags, trim)["sup_lrh"]


def sup_lrh_uncentred(y, trend, lags, trim=0.15):
    return sup_tests(tuple(y), trend, lags, trim)["sup_lrh_uncentred"]


@cache
def sup_tests(y, trend, lags, trim):
    """Return Bec, Ben Salem and Carrasco's statistics by name. `y` is a tuple, for the cache.

    This uses the regressors of their equation (17), and a QR factorisation at each point.
    """
    change, x, lagged = pieces(adjust(y, trend), lags)
    rows = len(x)
    errors = residuals(change, lagged) if lagged else change
    null = errors @ errors
    percent = round(100 * trim)
    thresholds = np.sort(abs(x))[percent * rows // 100 - 1 : (100 - percent) * rows // 100]

    full = np.inf
    robust = 0
    uncentred = 0
    for threshold, beta in product(thresholds, (0.2, 0.3, 0.4, 0.5, 0.6)):
        g1 = expit(-beta * (x / threshold + 1))
        g3 = expit(beta * (x / threshold - 1))
        g2 = 1 - g1 - g3
        columns = [*lagged, g3 - g1, g2, x * (g1 + g3), x * g2]
        full = min(full, np.sum(residuals(change, columns) ** 2))
        scores = np.column_stack(columns) * errors[:, None]
        total = scores.sum(axis=0)
        robust = max(robust, quadratic_form(total, scores - scores.mean(axis=0)))
        uncentred = max(uncentred, quadratic_form(total, scores))
    return {
        "sup_w": rows * (null - full) / full,
        "sup_lm": rows * (null - full) / null,
        "sup_lr": rows * np.log(null / full),
        "sup_lrh": robust,
        "sup_lrh_uncentred": uncentred,
    }


def residuals(response, columns):
    basis = np.linalg.qr(np.column_stack(columns)).Q
    return response - basis @ (basis.T @ response)


def quadratic_form(vector, matrix):
    """Return v'(M'M)⁻¹v, without forming M'M."""
    triangle = np.linalg.qr(matrix, "r")
    return np.sum(np.linalg.solve(triangle.T, vector) ** 2)
