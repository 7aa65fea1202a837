"""`hamilton.negative_loglik` for many series at once; that function is its plain reference.

The filter's recursion does not vectorise along time, but it does across series. Each series has a
lane, which is its place in the processor's vector instructions.

With e the error of staying in state 1 and d = mu2 - mu1, a move's error is e - d if it ends in
state 2, plus phi d if it starts there. Relative to staying in state 1, the densities of the moves
1 to 2, 2 to 1 and 2 to 2 are thus A, B and ABC, where

    ln A = (d e - d²/2) / sigma²
    ln B = (-phi d e - phi² d²/2) / sigma²
    ln C = phi d² / sigma²

An evaluation calls `load_parameters` for each lane, `filter_and_smooth` once, and then `result`
for each lane.
"""

from typing import Any

import numpy as np

from nlroot.core.models.markov.hamilton import (
    LOG_SIGMA,
    LOGIT1,
    LOGIT2,
    MU1,
    MU2,
    PHI,
    probabilities,
)
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import no_alloc
from nlroot.core.numerics.elementary import exp, mantissa_and_exponent
from nlroot.core.numerics.least_squares import aligned_zeros

LANES = 32
"""How many series are filtered at once."""
_LARGEST_EXPONENT = 150.0
"""Below this limit on ln A, ln B and ln C, the product ABC stays in range."""


def _record(*names: str) -> np.dtype[Any]:
    """Return a record type in which each named quantity has a number for each lane.

    A record's fields lie at constant offsets, so the compiler can see that they do not overlap.
    """
    fields = np.dtype([(name, float, LANES) for name in names], align=True)
    return np.dtype((np.record, fields))


_STATE = _record(
    # The parameters.
    "phi",
    "intercept",  # (1 - phi) mu1
    "a_intercept",  # ln A = a_intercept + a_slope e
    "a_slope",
    "b_intercept",  # ln B = b_intercept + b_slope e
    "b_slope",
    "p11",
    "p12",
    "p21",
    "p22_c",  # p22 times C
    # The recursions.
    "term1",  # the forward term of each state, and in the second pass the backward one
    "term2",
    "mantissa",  # the relative likelihood so far is mantissa times 2 to the power of exponent
    "exponent",
    "largest_log",  # the largest of |ln C| and |ln A| + |ln B| so far
    # Sums over time, with y = y_{t-1}.
    "sum_e",
    "sum_ee",
    "sum_ey",
    # Sums that are weighted by the smoothed probabilities.
    "count12",
    "count21",
    "count22",
    "e_to2",  # of e, over the moves that end in state 2
    "e_from2",  # of e, over the moves that start there
    "y_to2",
    "y_from2",
)
_PERIOD = _record(
    "y",
    # What the backward pass needs of the filter's step from this value to the next.
    "filtered1",
    "filtered2",
    "a",
    "b",
    "inverse",  # 1 over the next value's relative density
)

LaneState = Any
"""One record of the type `_STATE`."""
LanePeriods = Any
"""An array with a record of the type `_PERIOD` for each value of the series."""


def workspace(length: int) -> tuple[LaneState, LanePeriods]:
    """Return an empty state, and the periods for series of this length."""
    return _zeros(_STATE, 1)[0], _zeros(_PERIOD, length)


def _zeros(record: np.dtype[Any], count: int) -> Any:
    """Return an array of empty records that starts on a cache line."""
    width = record.itemsize // np.dtype(float).itemsize
    return aligned_zeros(count, width).ravel().view(record)


@no_alloc
def load_series(periods: LanePeriods, lane: int, y: Floats) -> None:
    """Put a series into a lane."""
    for t in range(len(y)):
        periods[t].y[lane] = y[t]


@no_alloc
def load_parameters(state: LaneState, lane: int, x: Floats) -> None:
    """Put the parameters `x` into a lane, and start its filter from the ergodic probabilities."""
    phi = x[PHI]
    gap = x[MU2] - x[MU1]
    leave1, leave2, ergodic = probabilities(x)
    slope = gap * np.exp(-2 * x[LOG_SIGMA])
    intercept = (1 - phi) * x[MU1]
    state.phi[lane] = phi
    state.intercept[lane] = intercept
    state.a_intercept[lane] = -slope * gap / 2
    state.a_slope[lane] = slope
    state.b_intercept[lane] = -slope * gap * phi * phi / 2
    state.b_slope[lane] = -slope * phi
    state.p11[lane] = 1 - leave1
    state.p12[lane] = leave1
    state.p21[lane] = leave2
    log_c = slope * gap * phi
    state.p22_c[lane] = (1 - leave2) * exp(log_c)
    state.largest_log[lane] = abs(log_c)
    state.term1[lane] = ergodic
    state.term2[lane] = 1 - ergodic
    state.mantissa[lane] = 1.0
    state.exponent[lane] = 0.0


@no_alloc
def filter_and_smooth(state: LaneState, periods: LanePeriods) -> None:
    """Run the forward and the backward pass in all lanes."""
    for t in range(len(periods) - 1):
        _forward(state, periods[t], periods[t + 1])
    for i in range(LANES):
        state.term1[i] = state.term2[i] = 1.0
        state.sum_e[i] = state.sum_ee[i] = state.sum_ey[i] = 0.0
        state.count12[i] = state.count21[i] = state.count22[i] = 0.0
        state.e_to2[i] = state.e_from2[i] = state.y_to2[i] = state.y_from2[i] = 0.0
    for t in range(len(periods) - 2, -1, -1):
        _backward(state, periods[t], periods[t + 1])


@no_alloc
def _forward(state: LaneState, period: Any, following: Any) -> None:
    """Take the filter from one period to the following one."""
    # 1. The relative densities A and B.
    for i in range(LANES):
        e = following.y[i] - state.phi[i] * period.y[i] - state.intercept[i]
        log_a = state.a_intercept[i] + state.a_slope[i] * e
        log_b = state.b_intercept[i] + state.b_slope[i] * e
        state.largest_log[i] = max(state.largest_log[i], abs(log_a) + abs(log_b))
        period.a[i] = exp(log_a)
        period.b[i] = exp(log_b)
    for i in range(LANES):
        # 2. The weight of ending in each state.
        filtered1 = state.term1[i]
        filtered2 = state.term2[i]
        a = period.a[i]
        b = period.b[i]
        into1 = filtered1 * state.p11[i] + filtered2 * b * state.p21[i]
        into2 = (filtered1 * state.p12[i] + filtered2 * b * state.p22_c[i]) * a
        # 3. Scale the two to probabilities, and keep what the backward pass needs.
        inverse = 1 / (into1 + into2)
        period.filtered1[i] = filtered1
        period.filtered2[i] = filtered2
        period.inverse[i] = inverse
        state.term1[i] = into1 * inverse
        state.term2[i] = into2 * inverse
        # 4. Their sum is a factor of the likelihood.
        mantissa, exponent = mantissa_and_exponent(state.mantissa[i] * (into1 + into2))
        state.mantissa[i] = mantissa
        state.exponent[i] += exponent


@no_alloc
def _backward(state: LaneState, period: Any, following: Any) -> None:
    """Take the smoother back over one move, and add that move to the sums."""
    for i in range(LANES):
        y = period.y[i]
        b = period.b[i]
        e = following.y[i] - state.phi[i] * y - state.intercept[i]
        # 1. Each move's weight, times the backward term of the state in which it ends.
        end1 = state.term1[i] * period.inverse[i]
        end2 = state.term2[i] * period.inverse[i] * period.a[i]
        w12 = state.p12[i] * end2
        w21 = state.p21[i] * b * end1
        w22 = state.p22_c[i] * b * end2
        state.term1[i] = state.p11[i] * end1 + w12
        state.term2[i] = w21 + w22
        # 2. The smoothed probabilities of the moves. That of 1 to 1 is the remainder.
        n12 = period.filtered1[i] * w12
        n21 = period.filtered2[i] * w21
        n22 = period.filtered2[i] * w22
        # 3. The sums from which `result` builds the gradient.
        state.count12[i] += n12
        state.count21[i] += n21
        state.count22[i] += n22
        state.e_to2[i] += (n12 + n22) * e
        state.e_from2[i] += (n21 + n22) * e
        state.y_to2[i] += (n12 + n22) * y
        state.y_from2[i] += (n21 + n22) * y
        state.sum_e[i] += e
        state.sum_ee[i] += e * e
        state.sum_ey[i] += e * y


@no_alloc
def result(state: LaneState, lane: int, rows: int, x: Floats, gradient: Floats) -> float:
    """Return a lane's negative log-likelihood of `rows` values, and fill in its gradient.

    The value is NaN if the densities lie too far apart for this form of the filter.
    """
    phi = x[PHI]
    gap = x[MU2] - x[MU1]
    if not state.largest_log[lane] < _LARGEST_EXPONENT:
        return np.nan
    leave1 = state.p12[lane]
    leave2 = state.p21[lane]
    lagged_gap = phi * gap
    precision = np.exp(-2 * x[LOG_SIGMA])
    ergodic = leave2 / (leave1 + leave2)
    n12 = state.count12[lane]
    n21 = state.count21[lane]
    n22 = state.count22[lane]

    # 1. The expected sums of the moves' own errors: over all moves, and to and from state 2.
    errors = state.sum_e[lane] - gap * (n12 + n22) + lagged_gap * (n21 + n22)
    errors_to2 = state.e_to2[lane] - gap * (n12 + n22) + lagged_gap * n22
    errors_from2 = state.e_from2[lane] - gap * n22 + lagged_gap * (n21 + n22)

    # 2. The expected sums of those errors times y_{t-1}, and of their squares.
    products = state.sum_ey[lane] - gap * state.y_to2[lane] + lagged_gap * state.y_from2[lane]
    squares = (
        state.sum_ee[lane]
        - gap * (state.e_to2[lane] + errors_to2)
        + lagged_gap * (state.e_from2[lane] + errors_from2)
    )

    # 3. The gradient. The smoothed probability of starting in state 1 is ergodic times term1.
    start_surplus = ergodic * (state.term1[lane] - 1)
    gradient[MU2] = -precision * (errors_to2 - phi * errors_from2)
    gradient[MU1] = -precision * (1 - phi) * errors - gradient[MU2]
    gradient[PHI] = -precision * (products - x[MU1] * errors - gap * errors_from2)
    gradient[LOG_SIGMA] = rows - precision * squares
    gradient[LOGIT1] = n12 - (rows - n21 - n22) * leave1 - start_surplus * (1 - leave1)
    gradient[LOGIT2] = n21 - (n21 + n22) * leave2 + start_surplus * (1 - leave2)

    # 4. The value: that of the densities in state 1 throughout, less the relative log-likelihood.
    relative = np.log(state.mantissa[lane]) + state.exponent[lane] * np.log(2)
    constant = rows * (x[LOG_SIGMA] + 0.5 * np.log(2 * np.pi))
    return constant + precision * state.sum_ee[lane] / 2 - relative
