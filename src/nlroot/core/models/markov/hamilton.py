"""Hamilton's filter for the switching-mean autoregression, with its exact gradient.

Parameters are (mu1, mu2, phi, ln sigma, logit p11, logit p22). The likelihood is conditional on
the first value, and the chain starts from its ergodic probabilities.
"""

from typing import Any

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel, no_alloc
from nlroot.core.numerics.elementary import exp

MU1, MU2, PHI, LOG_SIGMA, LOGIT1, LOGIT2 = range(6)
# Rows of the workspace, which has a column for each value of the series. The first four hold
# each move's probability times its density: 1 to 1, 1 to 2, 2 to 1 and 2 to 2.
_NEAREST, _FORWARD, _BACKWARD, WORK_ROWS = 4, 5, 7, 9
_SMALL = 1e-30  # below this the recursions are rescaled; dividing at every step is slow
_LOWEST_EXPONENT = -280.0  # keeps products of three scaled terms clear of underflow


@no_alloc
def probabilities(x: Floats) -> tuple[float, float, float]:
    """Of leaving the first state, of leaving the second, and the first's ergodic probability."""
    leave1, leave2 = 1 / (1 + np.exp(x[LOGIT1])), 1 / (1 + np.exp(x[LOGIT2]))
    return leave1, leave2, leave2 / (leave1 + leave2)


@no_alloc
def _means(x: Floats) -> tuple[float, float, float, float]:
    """The mean of y_t - phi y_{t-1} on each move."""
    first, second, phi = x[MU1], x[MU2], x[PHI]
    return first - phi * first, second - phi * first, first - phi * second, second - phi * second


@no_alloc
def _densities(x: Floats, y: Floats, work: Floats) -> None:
    """Relative to the best of the four moves, whose exponent goes to the row _NEAREST."""
    leave1, leave2, _ = probabilities(x)
    m11, m12, m21, m22 = _means(x)
    phi, precision = x[PHI], 0.5 * np.exp(-2 * x[LOG_SIGMA])
    now, nearest = y[1:], work[_NEAREST]
    for t in range(len(now)):
        u = now[t] - phi * y[t]
        nearest[t] = precision * min(
            min((u - m11) ** 2, (u - m12) ** 2), min((u - m21) ** 2, (u - m22) ** 2)
        )
    means, moves = (m11, m12, m21, m22), (1 - leave1, leave1, leave2, 1 - leave2)
    for move in range(4):
        mean, probability, row = means[move], moves[move], work[move]
        for t in range(len(now)):
            exponent = nearest[t] - precision * (now[t] - phi * y[t] - mean) ** 2
            row[t] = probability * exp(max(exponent, _LOWEST_EXPONENT))


@no_alloc
def _recursions(x: Floats, work: Floats) -> float:
    """Run forward and backward at once, each up to scale. Returns the log of the forward total."""
    rows, first = work.shape[1] - 1, probabilities(x)[2]
    second, later1, later2, log_total = 1 - first, 1.0, 1.0, 0.0
    for t in range(rows):
        s = rows - 1 - t
        work[_FORWARD, t], work[_FORWARD + 1, t] = first, second
        work[_BACKWARD, s], work[_BACKWARD + 1, s] = later1, later2
        first, second = (
            first * work[0, t] + second * work[2, t],
            first * work[1, t] + second * work[3, t],
        )
        later1, later2 = (
            work[0, s] * later1 + work[1, s] * later2,
            work[2, s] * later1 + work[3, s] * later2,
        )
        if first + second < _SMALL:
            total = first + second
            first, second, log_total = first / total, second / total, log_total + np.log(total)
        if later1 + later2 < _SMALL:
            total = later1 + later2
            later1, later2 = later1 / total, later2 / total
    return log_total + np.log(first + second)


@no_alloc
def _smooth(work: Floats) -> None:
    """Turn the first four rows into the probability of each move, given the whole series."""
    first, second = work[_FORWARD], work[_FORWARD + 1]
    later1, later2 = work[_BACKWARD], work[_BACKWARD + 1]
    w11, w12, w21, w22 = work[0], work[1], work[2], work[3]
    for t in range(work.shape[1] - 1):
        a, b = first[t] * w11[t] * later1[t], first[t] * w12[t] * later2[t]
        c, d = second[t] * w21[t] * later1[t], second[t] * w22[t] * later2[t]
        inverse = 1 / (a + b + c + d)
        w11[t], w12[t], w21[t], w22[t] = a * inverse, b * inverse, c * inverse, d * inverse


@no_alloc
def negative_loglik(x: Floats, gradient: Floats, data: Any) -> float:
    """Fills in the gradient: the complete-data score, averaged over the smoothed moves."""
    y, work = data
    now, rows, phi = y[1:], len(y) - 1, x[PHI]
    _densities(x, y, work)
    value = rows * (x[LOG_SIGMA] + 0.5 * np.log(2 * np.pi)) - _recursions(x, work)
    for t in range(rows):
        value += work[_NEAREST, t]
    _smooth(work)
    leave1, leave2, ergodic = probabilities(x)
    means, precision = _means(x), np.exp(-2 * x[LOG_SIGMA])
    gradient[MU1] = gradient[MU2] = gradient[PHI] = 0.0
    gradient[LOG_SIGMA] = rows
    surplus = work[0, 0] + work[1, 0] - ergodic
    gradient[LOGIT1], gradient[LOGIT2] = -surplus * (1 - leave1), surplus * (1 - leave2)
    for move in range(4):
        origin, target, mean, weight = move // 2, move % 2, means[move], work[move]
        count = errors = squares = products = 0.0
        for t in range(rows):
            error = now[t] - phi * y[t] - mean
            count, errors = count + weight[t], errors + weight[t] * error
            squares, products = squares + weight[t] * error**2, products + weight[t] * error * y[t]
        gradient[MU1 + target] -= precision * errors
        gradient[MU1 + origin] += precision * errors * phi
        gradient[PHI] -= precision * (products - errors * x[MU1 + origin])
        gradient[LOG_SIGMA] -= precision * squares
        leave = leave2 if origin else leave1
        gradient[LOGIT1 + origin] -= count * (leave if origin == target else leave - 1)
    return value


@kernel
def evaluate(x: Floats, paths: Floats) -> tuple[Floats, Floats, Floats]:
    """From each series' second value on: log-density, smoothed P(second state), and forecast."""
    count, length = paths.shape
    work = np.empty((WORK_ROWS, length))
    densities, second = np.empty((count, length - 1)), np.empty((count, length - 1))
    forecasts = np.empty((count, length - 1))
    for i in range(count):
        _densities(x[i], paths[i], work)
        _recursions(x[i], work)
        constant = x[i, LOG_SIGMA] + 0.5 * np.log(2 * np.pi)
        (leave1, leave2, _), (m11, m12, m21, m22) = probabilities(x[i]), _means(x[i])
        from1, from2 = m11 + leave1 * (m12 - m11), m22 + leave2 * (m21 - m22)
        for t in range(length - 1):
            one, two = work[_FORWARD, t], work[_FORWARD + 1, t]
            mixture = one * (work[0, t] + work[1, t]) + two * (work[2, t] + work[3, t])
            densities[i, t] = np.log(mixture / (one + two)) - work[_NEAREST, t] - constant
            forecasts[i, t] = x[i, PHI] * paths[i, t] + (one * from1 + two * from2) / (one + two)
        _smooth(work)
        for t in range(length - 1):
            second[i, t] = work[1, t] + work[3, t]
    return densities, second, forecasts
