"""Plain statsmodels and NumPy versions of the compiled statistics.

Each test of the catalogue needs a function `name(y, trend, lags)` here.
"""

from functools import cache
from itertools import product

import numpy as np
import statsmodels.api as sm
from scipy.special import expit
from statsmodels.tsa.stattools import adfuller


def adjust(y, trend):
    y = np.asarray(y, float)
    if trend != "n":
        y = y - y.mean()
    if trend == "ct":
        y = sm.OLS(y, sm.add_constant(np.arange(len(y)))).fit().resid
    return y / np.sqrt(np.mean(y**2))


def pieces(y, lags):
    """Δy_t, y_{t-1} and the lagged differences."""
    lags = range(1, lags + 1) if isinstance(lags, int) else lags
    change, skip = np.diff(y), max(lags, default=0)
    return change[skip:], y[skip:-1], [change[skip - lag : -lag] for lag in lags]


def ols(response, columns):
    return sm.OLS(response, np.column_stack(columns)).fit(method="qr")


def ssr(response, columns):
    columns = [column for column in columns if column.any()]
    return ols(response, columns).ssr if columns else response @ response


def wald(change, lagged, tested):
    full = ssr(change, lagged + tested)
    return (ssr(change, lagged) - full) / (full / (len(change) - len(lagged) - len(tested)))


def t_on_power(y, trend, lags, power):
    change, level, lagged = pieces(adjust(y, trend), lags)
    return ols(change, [level**power, *lagged]).tvalues[0]


def df(y, trend, lags):
    return t_on_power(y, trend, lags, 1)


def kss(y, trend, lags):
    return t_on_power(y, trend, lags, 3)


def eg(y, trend, lags):
    change, level, lagged = pieces(adjust(y, trend), lags)
    return wald(change, lagged, [level * (level <= 0), level * (level > 0)]) / 2


def adf(y, trend, lags):
    if isinstance(lags, int):
        return adfuller(y, lags, trend, None, result_object=False)[0]
    change, level, lagged = pieces(np.asarray(y), lags)
    terms = [np.arange(len(level)) ** power for power in range({"n": 0, "c": 1, "ct": 2}[trend])]
    return ols(change, [level, *lagged, *terms]).tvalues[0]


def maic(y, trend, most):
    """The order that minimises equation (12) of Ng and Perron (2001)."""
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
    """From the covariance matrix, as Abadir and Distaso define it."""
    change, level, lagged = pieces(adjust(y, trend), lags)
    fit = ols(change, [level**3, level**2, *lagged])
    (cube, square), v = fit.params[:2], fit.cov_params()
    free = (square - cube * v[0, 1] / v[0, 0]) ** 2 / (v[1, 1] - v[0, 1] ** 2 / v[0, 0])
    return free + (cube < 0) * cube**2 / v[0, 0]


def threshold_walds(y, trend, lags, symmetric, trim):
    y = adjust(y, trend)
    change, x, lagged = pieces(y, lags)
    (low, high), steps = np.quantile(y, [trim, 1 - trim]), np.arange(1, 9) / 8
    if symmetric:
        return np.array(
            [wald(change, lagged, [x * (abs(x) > r)]) for r in steps * (high - low) / 2]
        )
    pairs = product(min(low, 0) * steps, max(high, 0) * steps)
    return np.array([wald(change, lagged, [x * (x <= r1), x * (x > r2)]) for r1, r2 in pairs])


def _over_thresholds(summary, symmetric):
    return lambda y, trend, lags, trim=0.1: summary(
        threshold_walds(y, trend, lags, symmetric, trim)
    )


def _exponential_average(walds):
    return 2 * np.log(np.mean(np.exp(walds / 2)))


w_sup, w_avg, w_exp, ws_sup, ws_avg, ws_exp = (
    _over_thresholds(summary, symmetric)
    for symmetric in (False, True)
    for summary in (np.max, np.mean, _exponential_average)
)


def _over_the_grid(name):
    return lambda y, trend, lags, trim=0.15: sup_tests(tuple(y), trend, lags, round(100 * trim))[
        name
    ]


sup_w, sup_lm, sup_lr, sup_lrh, sup_lrh_uncentred = map(
    _over_the_grid, ("sup_w", "sup_lm", "sup_lr", "sup_lrh", "sup_lrh_uncentred")
)


@cache
def sup_tests(y, trend, lags, percent):
    """With the regressors of the paper's equation (17), and a QR factorisation at each point."""
    change, x, lagged = pieces(adjust(y, trend), lags)
    rows = len(x)

    def residuals(response, columns):
        basis = np.linalg.qr(np.column_stack(columns)).Q
        return response - basis @ (basis.T @ response)

    errors = residuals(change, lagged) if lagged else change
    null, full, robust, uncentred = errors @ errors, np.inf, 0, 0
    thresholds = np.sort(abs(x))[percent * rows // 100 - 1 : (100 - percent) * rows // 100]
    for threshold, beta in product(thresholds, (0.2, 0.3, 0.4, 0.5, 0.6)):
        low, high = expit(-beta * (x / threshold + 1)), expit(beta * (x / threshold - 1))
        middle = 1 - low - high
        columns = [*lagged, high - low, middle, x * (low + high), x * middle]
        full = min(full, np.sum(residuals(change, columns) ** 2))
        scores = np.column_stack(columns) * errors[:, None]
        triangle = np.linalg.qr(scores - scores.mean(axis=0), "r")
        robust = max(robust, np.sum(np.linalg.solve(triangle.T, scores.sum(axis=0)) ** 2))
        triangle = np.linalg.qr(scores, "r")
        uncentred = max(uncentred, np.sum(np.linalg.solve(triangle.T, scores.sum(axis=0)) ** 2))
    return {
        "sup_w": rows * (null - full) / full,
        "sup_lm": rows * (null - full) / null,
        "sup_lr": rows * np.log(null / full),
        "sup_lrh": robust,
        "sup_lrh_uncentred": uncentred,
    }
