"""The same computations in a few lines of batched NumPy, or with statsmodels."""

import numpy as np
import statsmodels.api as sm
from scipy.special import expit

from nlroot.core.numerics.arrays import Floats

BURN_IN = 200
"""The values that are dropped from the start of each path, as in the paper."""


def estar_loop(shocks: Floats, gamma: float, theta: float) -> Floats:
    """Return KSS on each de-meaned ESTAR series, one replication at a time."""
    statistics = []
    for errors in shocks:
        y = np.zeros(len(errors) + 1)
        for t, error in enumerate(errors):
            y[t + 1] = y[t] + gamma * y[t] * (1 - np.exp(-theta * y[t] ** 2)) + error
        y = y[BURN_IN + 1 :] - y[BURN_IN + 1 :].mean()
        statistics.append(sm.OLS(np.diff(y), y[:-1] ** 3).fit().tvalues[0])
    return np.array(statistics)


def estar_paths(shocks: Floats, gamma: float, theta: float) -> Floats:
    """Simulate ESTAR paths. Time runs down the rows, so that each step is contiguous."""
    paths = np.empty_like(shocks)
    y = np.zeros(shocks.shape[1])
    for t, errors in enumerate(shocks):
        y = y + gamma * y * (1 - np.exp(-theta * y * y)) + errors
        paths[t] = y
    return paths[BURN_IN:]


def _dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("tr,tr->r", first, second)


def _t_ratio(x: Floats, change: Floats) -> Floats:
    effect = _dot(x, change) / np.sqrt(_dot(x, x))
    return effect / np.sqrt((_dot(change, change) - effect**2) / (len(x) - 1))


def kss_demeaned(paths: Floats) -> Floats:
    """Return KSS on each de-meaned path."""
    x = paths[:-1] - paths.mean(axis=0)
    return _t_ratio(x * x * x, np.diff(paths, axis=0))


def cases(paths: Floats) -> list[Floats]:
    """Return the raw, de-meaned and de-trended paths."""
    time = np.arange(len(paths)) - (len(paths) - 1) / 2
    demeaned = paths - paths.mean(axis=0)
    return [paths, demeaned, demeaned - np.outer(time, time @ paths / (time @ time))]


def table3_statistics(paths: Floats) -> Floats:
    """Return KSS, EG and DF in the three cases, all from one simulation."""
    statistics = []
    for y in cases(paths):
        x = y[:-1]
        change = np.diff(y, axis=0)
        # EG's two regressors are orthogonal, and one may be all zero.
        sides = np.minimum(x, 0), np.maximum(x, 0)
        explained = sum(_dot(s, change) ** 2 / np.maximum(_dot(s, s), 1e-300) for s in sides)
        eg = explained / 2 / ((_dot(change, change) - explained) / (len(x) - 2))
        statistics += [_t_ratio(x * x * x, change), eg, _t_ratio(x, change)]
    return np.array(statistics)


def qem(shocks: Floats) -> Floats:
    """Return QEM in the three cases for a batch of walks, one a row, by the normal equations."""
    paths = shocks.cumsum(axis=1)
    time = np.linspace(-1, 1, shocks.shape[1])
    demeaned = paths - paths.mean(axis=1, keepdims=True)
    detrended = demeaned - np.outer(paths @ time / (time @ time), time)
    statistics = []
    for y in (paths, demeaned, detrended):
        # The variables are x³, x⁵, x⁷ and Δy, with x the scaled lagged level.
        variables = np.empty((len(y), 4, y.shape[1] - 1))
        x = y[:, :-1] / np.sqrt(y.shape[1])
        square = x * x
        np.multiply(x, square, out=variables[:, 0])
        np.multiply(variables[:, 0], square, out=variables[:, 1])
        np.multiply(variables[:, 1], square, out=variables[:, 2])
        variables[:, 3] = np.diff(y)
        # The squares of the factor's last row are what each power explains, and then the SSR.
        squares = np.linalg.cholesky(variables @ variables.transpose(0, 2, 1))[:, 3] ** 2
        variance = squares[:, 3] / (x.shape[1] - 3)
        statistics.append(squares[:, :3].mean(axis=1) / variance)
    return np.array(statistics)


def sup_lr(y: Floats) -> float:
    """Return SupLR from one stack of QR factorisations, which the near-collinearity requires."""
    y = y - y.mean()
    x = y[1:-1]
    change = np.diff(y)[1:]
    lagged = np.diff(y)[:-1]
    rows = len(x)
    # The grid has speeds from 0.2 to 0.6, and the middle 70% of the values of |x| as thresholds.
    beta = np.arange(2, 7)[:, None, None] / 10
    thresholds = np.sort(abs(x))[15 * rows // 100 - 1 : 85 * rows // 100, None]
    scaled = x / thresholds
    low = expit(-beta * (scaled + 1))
    high = expit(beta * (scaled - 1))
    middle = 1 - low - high
    columns = np.broadcast_arrays(lagged, high - low, middle, x, x * middle, change)
    # The last entry of each triangular factor is the root of that regression's SSR.
    corners = np.asarray(np.linalg.qr(np.stack(columns, axis=-1), "r"))[..., -1, -1]
    null = change @ change - (change @ lagged) ** 2 / (lagged @ lagged)
    return float(rows * np.log(null / (corners**2).min()))


def markov_loglik(y: Floats) -> float:
    """Return statsmodels' maximum of the likelihood of a switching-mean AR(1)."""
    return float(sm.tsa.MarkovAutoregression(y, 2, order=1, switching_ar=False).fit().llf)
