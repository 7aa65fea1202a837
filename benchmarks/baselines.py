"""The same computations as a researcher would write them with NumPy and statsmodels."""

import numpy as np
import statsmodels.api as sm
from scipy.special import expit

from nlroot.numerics.arrays import Floats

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
    """Three cases for each walk, by the normal equations of the scaled series."""
    statistics = []
    for errors in shocks:
        for adjusted in cases(errors.cumsum()[:, None]):
            y = adjusted[:, 0] / adjusted.std()
            x, change = y[:-1], np.diff(y)
            square = x * x
            cube = square * x
            design = np.array([cube, cube * square, cube * square * square])
            moments = design @ change
            explained = moments @ np.linalg.solve(design @ design.T, moments)
            statistics.append(explained / 3 / ((change @ change - explained) / (len(x) - 3)))
    return np.reshape(statistics, (-1, 3)).T


def sup_lr(y: Floats) -> float:
    """One QR factorisation at each point of the grid, as the near-collinearity requires."""
    y = y - y.mean()
    x, change, lagged = y[1:-1], np.diff(y)[1:], np.diff(y)[:-1]
    rows, smallest = len(x), np.inf
    for threshold in np.sort(abs(x))[15 * rows // 100 - 1 : 85 * rows // 100]:
        for beta in (0.2, 0.3, 0.4, 0.5, 0.6):
            low, high = expit(-beta * (x / threshold + 1)), expit(beta * (x / threshold - 1))
            middle = 1 - low - high
            columns = [lagged, high - low, middle, x * (low + high), x * middle, change]
            smallest = min(
                smallest, np.asarray(np.linalg.qr(np.column_stack(columns), "r"))[-1, -1] ** 2
            )
    null = change @ change - (change @ lagged) ** 2 / (lagged @ lagged)
    return float(rows * np.log(null / smallest))


def markov_loglik(y: Floats) -> float:
    return float(sm.tsa.MarkovAutoregression(y, 2, order=1, switching_ar=False).fit().llf)
