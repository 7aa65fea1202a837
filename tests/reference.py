"""Plain statsmodels and NumPy versions of the compiled statistics."""

import numpy as np
import statsmodels.api as sm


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
