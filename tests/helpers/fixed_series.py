"""The series on which the library's outputs are pinned.

They come from plain recursions and from RandomState, whose stream is frozen, so that no change to
nlroot or NumPy can move them. Each has a name, by which the pins refer to it.
"""

import numpy as np
import pandas as pd

LENGTH = 120


def shocks(seed, length=LENGTH):
    return np.random.RandomState(seed).standard_normal(length)


def recursion(name, expected, errors):
    """Return the series y[t] = expected(y[t-1]) + errors[t], started at zero."""
    values = []
    last = 0.0
    for error in errors:
        last = expected(last) + error
        values.append(last)
    return pd.Series(values, name=name)


def autoregression(name, slope, errors):
    return recursion(name, lambda last: slope * last, errors)


def quarterly(series):
    return series.set_axis(pd.period_range("1980Q1", periods=len(series), freq="Q"))


def monthly(series):
    return series.set_axis(pd.date_range("1990-01-01", periods=len(series), freq="MS"))


def with_added(series, name, amounts):
    """Return a copy with each amount added at its position."""
    changed = series.rename(name).copy()
    for position, amount in amounts.items():
        changed.iloc[position] += amount
    return changed


def _exponential_step(last):
    return last - 1.3 * last * (1 - np.exp(-(last**2)))


def _logistic_step(last):
    return 0.8 * last - 1.6 * last / (1 + np.exp(-1.5 * last))


def _band_step(last):
    if abs(last) < 1.5:
        return last
    return 0.2 * last


TIME = np.arange(LENGTH)

WALK = autoregression("walk", 1, shocks(1))
LINEAR = autoregression("linear", 0.5, shocks(2))
EXPONENTIAL = quarterly(recursion("exponential", _exponential_step, shocks(18, 200)))
LOGISTIC = monthly(recursion("logistic", _logistic_step, shocks(3, 200)))
BAND = recursion("band", _band_step, shocks(5, 200))
SWITCHING = quarterly(autoregression("switching", 0.3, shocks(6)) + 3 * (TIME // 20 % 2))
# Its changes are correlated at lags 1 and 4, so that the rules for the lags disagree.
_ERRORS = shocks(7, LENGTH + 4)
LAGGED = autoregression("lagged", 0.85, _ERRORS[4:] + 0.5 * _ERRORS[3:-1] + 0.3 * _ERRORS[:-4])
NOISE = pd.Series(shocks(8), name="noise")
MORE_PERSISTENT = monthly(pd.Series([*NOISE[:80], *WALK[:40]], name="more_persistent"))

# Each of these breaks one assumption of the tests.
RISING = quarterly(autoregression("rising", 1, 0.5 + shocks(9)))
FALLING = monthly(autoregression("falling", 1, shocks(10) - 0.6))
OUTLIER = quarterly(with_added(WALK, "outlier", {40: 15}))
OUTLIERS = monthly(with_added(LINEAR, "outliers", {15: 30, 45: -25, 46: -25, 75: 22, 100: 20}))
LOUDER = quarterly(autoregression("louder", 0.5, shocks(11) * np.where(TIME < 70, 1, 4)))
CALMER = autoregression("calmer", 1, shocks(12) * np.where(TIME < 50, 4, 1))
SPELLS = autoregression("spells", 0.5, shocks(13, 240) * np.tile([1] * 20 + [4] * 20, 6))
JUMP = autoregression("jump", 1, shocks(14) + np.where(TIME == 60, 8, 0))
PEGGED = monthly(autoregression("pegged", 1, shocks(15) * (TIME % 4 == 0)))
FAR_FROM_ZERO = (LINEAR + 50).rename("far_from_zero")
EXPLOSIVE = autoregression("explosive", 1.04, shocks(16))
NOISY_WALK = (0.35 * WALK + shocks(17)).rename("noisy_walk")
# One of the few random walks that F_NL rejects for moving away from its centre.
STRAYING = autoregression("straying", 1, shocks(340))

AWKWARD = (
    RISING,
    FALLING,
    OUTLIER,
    OUTLIERS,
    LOUDER,
    CALMER,
    SPELLS,
    JUMP,
    PEGGED,
    FAR_FROM_ZERO,
    EXPLOSIVE,
    NOISY_WALK,
)

SHORT = LINEAR[:10].rename("short")
CONSTANT = pd.Series(np.ones(LENGTH), name="constant")
GAP = quarterly(with_added(WALK, "gap", {30: np.nan}))
INFINITE = with_added(WALK, "infinite", {5: np.inf})
STRAIGHT = pd.Series(2.0 * TIME, name="straight")
