"""The same computations in a few lines of batched NumPy, or with statsmodels."""

import numpy as np
import statsmodels.api as sm
from scipy.special import expit

from nlroot.core.numerics.arrays import Floats

BURN_IN = 200


def estar_loop(shocks: Floats, gamma: float, theta: float) -> Floats:
    """KSS on the de-meaned series, one replication at a time."""
    statistics = []
    for errors in shocks:
        y = np.zeros(len(errors) + 1)
        for t, error in enumerate(errors):
            y[t + 1] = y[t] + gamma * y[t] * (1 - np.exp(-theta * y[t] ** 2)) + error
        y = y[BURN_IN + 1 :] - y[BURN_IN + 1 :].mean()
        statistics.append(sm.OLS(np.diff(y), y[:-1] ** 3).fit().tvalues[0])
    return np.array(statistics)


def estar_paths(shocks: Floats, gamma: float, theta: float) -> Floats:
    """Time runs down the rows here, so that each step is one contiguous operation."""
    paths, y = np.empty_like(shocks), np.zeros(shocks.shape[1])
    for t, errors in enumerate(shocks):
        paths[t] = y = y + gamma * y * (1 - np.exp(-theta * y * y)) + errors
    return paths[BURN_IN:]


def _dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("tr,tr->r", first, second)


def _t_ratio(x: Floats, change: Floats) -> Floats:
    effect = _dot(x, change) / np.sqrt(_dot(x, x))
    return effect / np.sqrt((_dot(change, change) - effect**2) / (len(x) - 1))


def kss_demeaned(paths: Floats) -> Floats:
    x = paths[:-1] - paths.mean(axis=0)
    return _t_ratio(x * x * x, np.diff(paths, axis=0))


def cases(paths: Floats) -> list[Floats]:
    time = np.arange(len(paths)) - (len(paths) - 1) / 2
    demeaned = paths - paths.mean(axis=0)
    return [paths, demeaned, demeaned - np.outer(time, time @ paths / (time @ time))]


def table3_statistics(paths: Floats) -> Floats:
    """KSS, EG and DF in the three cases, all from one simulation."""
    statistics = []
    for y in cases(paths):
        x, change = y[:-1], np.diff(y, axis=0)
        sides = np.minimum(x, 0), np.maximum(x, 0)
        explained = sum(_dot(s, change) ** 2 / np.maximum(_dot(s, s), 1e-300) for s in sides)
        eg = explained / 2 / ((_dot(change, change) - explained) / (len(x) - 2))
        statistics += [_t_ratio(x * x * x, change), eg, _t_ratio(x, change)]
    return np.array(statistics)


def qem(shocks: Floats) -> Floats:
    """Three cases for a batch of walks, one a row, by the normal equations."""
    paths, time = shocks.cumsum(axis=1), np.linspace(-1, 1, shocks.shape[1])
    demeaned = paths - paths.mean(axis=1, keepdims=True)
    statistics = []
    for y in (paths, demeaned, demeaned - np.outer(paths @ time / (time @ time), time)):
        rows = np.empty((len(y), 4, y.shape[1] - 1))
        x = y[:, :-1] / np.sqrt(y.shape[1])
        square, rows[:, 3] = x * x, np.diff(y)
        for row in range(3):
            np.multiply(rows[:, row - 1] if row else x, square, out=rows[:, row])
        factor = np.linalg.cholesky(rows @ rows.transpose(0, 2, 1))[:, 3] ** 2
        statistics.append(factor[:, :3].mean(axis=1) / (factor[:, 3] / (x.shape[1] - 3)))
    return np.array(statistics)


def sup_lr(y: Floats) -> float:
    """The whole grid as one stack of QR factorisations, which the near-collinearity requires."""
    y = y - y.mean()
    x, change, lagged = y[1:-1], np.diff(y)[1:], np.diff(y)[:-1]
    rows, beta = len(x), np.arange(2, 7)[:, None, None] / 10
    scaled = x / np.sort(abs(x))[15 * rows // 100 - 1 : 85 * rows // 100, None]
    low, high = expit(-beta * (scaled + 1)), expit(beta * (scaled - 1))
    middle = 1 - low - high
    columns = np.broadcast_arrays(lagged, high - low, middle, x, x * middle, change)
    corners = np.asarray(np.linalg.qr(np.stack(columns, axis=-1), "r"))[..., -1, -1]
    null = change @ change - (change @ lagged) ** 2 / (lagged @ lagged)
    return float(rows * np.log(null / (corners**2).min()))


def markov_loglik(y: Floats) -> float:
    return float(sm.tsa.MarkovAutoregression(y, 2, order=1, switching_ar=False).fit().llf)
