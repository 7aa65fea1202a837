"""Hamilton's filter for the switching-mean autoregression, with its exact gradient.

The model is equation (4.7) of Heinen (2011), in which the state s_t is 1 or 2:

    y_t - mu(s_t) = phi (y_{t-1} - mu(s_{t-1})) + sigma ε_t

The likelihood is conditional on the first value, and the chain starts from its ergodic
probabilities. A move is a pair of states (s_{t-1}, s_t), and its weight w_ij(t) is its probability
p_ij times the density of y_t on that move. The filter and the smoother are the recursions

    forward_j(t + 1) = Σ_i forward_i(t) w_ij(t)
    backward_i(t - 1) = Σ_j w_ij(t) backward_j(t)

The likelihood is the sum of the last forward terms. Given the whole series, the probability of a
move is proportional to forward_i(t) w_ij(t) backward_j(t).
"""

from typing import NamedTuple

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel, no_alloc
from nlroot.core.numerics.elementary import exp

MU1, MU2, PHI, LOG_SIGMA, LOGIT1, LOGIT2 = range(6)
"""Places in the vector of parameters, x = (mu1, mu2, phi, ln sigma, logit p11, logit p22)."""
PARAMETER_COUNT = 6
"""The length of x."""

_MOVE11, _MOVE12, _MOVE21, _MOVE22 = range(4)
_RESCALE_BELOW = 1e-30
"""The recursions are rescaled only below this, because dividing at every step is slow."""
_LOWEST_EXPONENT = -280.0
"""This floor keeps products of three scaled terms clear of underflow."""


class FilterSpace(NamedTuple):
    """The filter's working arrays. Column t belongs to the move from y[t] to y[t + 1]."""

    weights: Floats
    """A row for each move. The smoother turns these weights into the moves' probabilities."""
    least_exponent: Floats
    """The smallest error² / (2 sigma²) of the four moves. The weights leave this factor out."""
    forward: Floats
    """A row for each state at the start of the move, up to scale."""
    backward: Floats
    """A row for each state at the end of the move, up to scale."""


@kernel
def filter_space(length: int) -> FilterSpace:
    """Return the working arrays for a series of this length."""
    rows = length - 1
    return FilterSpace(
        np.empty((4, rows)), np.empty(rows), np.empty((2, rows)), np.empty((2, rows))
    )


@no_alloc
def probabilities(x: Floats) -> tuple[float, float, float]:
    """Return the probabilities of leaving state 1 and state 2, and state 1's ergodic one."""
    leave1 = 1 / (1 + np.exp(x[LOGIT1]))
    leave2 = 1 / (1 + np.exp(x[LOGIT2]))
    return leave1, leave2, leave2 / (leave1 + leave2)


@no_alloc
def _means(x: Floats) -> tuple[float, float, float, float]:
    """Return the mean of y_t - phi y_{t-1} on each move, which is mu_j - phi mu_i."""
    mu1 = x[MU1]
    mu2 = x[MU2]
    phi = x[PHI]
    return mu1 - phi * mu1, mu2 - phi * mu1, mu1 - phi * mu2, mu2 - phi * mu2


@no_alloc
def _weigh_moves(x: Floats, y: Floats, space: FilterSpace) -> None:
    """Fill in the weights, with each density relative to that of the move that fits best."""
    leave1, leave2, _ = probabilities(x)
    m11, m12, m21, m22 = _means(x)
    phi = x[PHI]
    half_precision = 0.5 * np.exp(-2 * x[LOG_SIGMA])
    now = y[1:]
    least_exponent = space.least_exponent
    for t in range(len(now)):
        u = now[t] - phi * y[t]
        best_from1 = min((u - m11) ** 2, (u - m12) ** 2)
        best_from2 = min((u - m21) ** 2, (u - m22) ** 2)
        least_exponent[t] = half_precision * min(best_from1, best_from2)

    means = (m11, m12, m21, m22)
    move_probabilities = (1 - leave1, leave1, leave2, 1 - leave2)
    for move in range(4):
        mean = means[move]
        probability = move_probabilities[move]
        weight = space.weights[move]
        for t in range(len(now)):
            exponent = least_exponent[t] - half_precision * (now[t] - phi * y[t] - mean) ** 2
            weight[t] = probability * exp(max(exponent, _LOWEST_EXPONENT))


@no_alloc
def _run_recursions(x: Floats, space: FilterSpace) -> float:
    """Run both recursions in one loop, and return the log of the last forward terms' sum."""
    w = space.weights
    rows = w.shape[1]
    _, _, forward1 = probabilities(x)
    forward2 = 1 - forward1
    backward1 = backward2 = 1.0
    log_scale = 0.0
    for t in range(rows):
        s = rows - 1 - t  # the date of the backward recursion
        space.forward[0, t] = forward1
        space.forward[1, t] = forward2
        space.backward[0, s] = backward1
        space.backward[1, s] = backward2

        into1 = forward1 * w[_MOVE11, t] + forward2 * w[_MOVE21, t]
        forward2 = forward1 * w[_MOVE12, t] + forward2 * w[_MOVE22, t]
        forward1 = into1

        out_of1 = w[_MOVE11, s] * backward1 + w[_MOVE12, s] * backward2
        backward2 = w[_MOVE21, s] * backward1 + w[_MOVE22, s] * backward2
        backward1 = out_of1

        # The forward scale is part of the likelihood. The backward one cancels in the smoother.
        if forward1 + forward2 < _RESCALE_BELOW:
            total = forward1 + forward2
            forward1 /= total
            forward2 /= total
            log_scale += np.log(total)
        if backward1 + backward2 < _RESCALE_BELOW:
            total = backward1 + backward2
            backward1 /= total
            backward2 /= total
    return log_scale + np.log(forward1 + forward2)


@no_alloc
def _smooth(space: FilterSpace) -> None:
    """Turn the weights into the probability of each move, given the whole series."""
    forward1 = space.forward[0]
    forward2 = space.forward[1]
    backward1 = space.backward[0]
    backward2 = space.backward[1]
    w11 = space.weights[_MOVE11]
    w12 = space.weights[_MOVE12]
    w21 = space.weights[_MOVE21]
    w22 = space.weights[_MOVE22]
    for t in range(len(w11)):
        joint11 = forward1[t] * w11[t] * backward1[t]
        joint12 = forward1[t] * w12[t] * backward2[t]
        joint21 = forward2[t] * w21[t] * backward1[t]
        joint22 = forward2[t] * w22[t] * backward2[t]
        inverse = 1 / (joint11 + joint12 + joint21 + joint22)
        w11[t] = joint11 * inverse
        w12[t] = joint12 * inverse
        w21[t] = joint21 * inverse
        w22[t] = joint22 * inverse


@no_alloc
def negative_loglik(x: Floats, gradient: Floats, y: Floats, space: FilterSpace) -> float:
    """Return the negative log-likelihood of `y` at `x`, and fill in its gradient.

    The score is the one that we would have if the states were known, averaged over the smoothed
    probabilities of the moves.
    """
    now = y[1:]
    rows = len(y) - 1
    phi = x[PHI]

    # 1. Filter, and restore the factors of the densities that the weights leave out.
    _weigh_moves(x, y, space)
    value = rows * (x[LOG_SIGMA] + 0.5 * np.log(2 * np.pi)) - _run_recursions(x, space)
    for t in range(rows):
        value += space.least_exponent[t]

    # 2. Smooth.
    _smooth(space)
    smoothed = space.weights

    # 3. Start the gradient with the densities' constant and the probability of the first state.
    leave1, leave2, ergodic = probabilities(x)
    means = _means(x)
    precision = np.exp(-2 * x[LOG_SIGMA])
    gradient[MU1] = gradient[MU2] = gradient[PHI] = 0.0
    gradient[LOG_SIGMA] = rows
    start_surplus = smoothed[_MOVE11, 0] + smoothed[_MOVE12, 0] - ergodic
    gradient[LOGIT1] = -start_surplus * (1 - leave1)
    gradient[LOGIT2] = start_surplus * (1 - leave2)

    # 4. Add each move's share, from its expected count and the expected sums of its errors.
    for move in range(4):
        origin = move // 2
        target = move % 2
        mean = means[move]
        probability = smoothed[move]
        count = errors = squares = products = 0.0
        for t in range(rows):
            error = now[t] - phi * y[t] - mean
            count += probability[t]
            errors += probability[t] * error
            squares += probability[t] * error**2
            products += probability[t] * error * y[t]
        gradient[MU1 + target] -= precision * errors
        gradient[MU1 + origin] += precision * errors * phi
        gradient[PHI] -= precision * (products - errors * x[MU1 + origin])
        gradient[LOG_SIGMA] -= precision * squares
        leave = leave1 if origin == 0 else leave2
        gradient[LOGIT1 + origin] -= count * (leave if origin == target else leave - 1)
    return value


class Filtered(NamedTuple):
    """What the filter says of each series, one a row, from its second value on."""

    log_densities: Floats
    smoothed: Floats
    """The probability of state 2, given the whole series."""
    forecasts: Floats
    """The mean of each value, given the earlier ones."""


@kernel
def evaluate(x: Floats, paths: Floats) -> Filtered:
    """Filter and smooth each series at its own row of parameters."""
    count, length = paths.shape
    space = filter_space(length)
    w = space.weights
    log_densities = np.empty((count, length - 1))
    smoothed = np.empty((count, length - 1))
    forecasts = np.empty((count, length - 1))
    for i in range(count):
        _weigh_moves(x[i], paths[i], space)
        _run_recursions(x[i], space)
        constant = x[i, LOG_SIGMA] + 0.5 * np.log(2 * np.pi)
        # The mean of y_t - phi y_{t-1}, given the state at t - 1.
        leave1, leave2, _ = probabilities(x[i])
        m11, m12, m21, m22 = _means(x[i])
        mean_from1 = m11 + leave1 * (m12 - m11)
        mean_from2 = m22 + leave2 * (m21 - m22)
        for t in range(length - 1):
            forward1 = space.forward[0, t]
            forward2 = space.forward[1, t]
            from1 = forward1 * (w[_MOVE11, t] + w[_MOVE12, t])
            from2 = forward2 * (w[_MOVE21, t] + w[_MOVE22, t])
            relative_density = (from1 + from2) / (forward1 + forward2)
            log_densities[i, t] = np.log(relative_density) - space.least_exponent[t] - constant
            lag_term = x[i, PHI] * paths[i, t]
            mean = (forward1 * mean_from1 + forward2 * mean_from2) / (forward1 + forward2)
            forecasts[i, t] = lag_term + mean
        _smooth(space)
        for t in range(length - 1):
            smoothed[i, t] = w[_MOVE12, t] + w[_MOVE22, t]
    return Filtered(log_densities, smoothed, forecasts)
