"""`hamilton.negative_loglik` for many series at once; that function is its plain reference.

The filter's recursion does not vectorise along time, but it does across series, one to a lane.
With e the error of staying in state 1 and d = mu2 - mu1, a move's error is e - d if it ends in
state 2, plus phi d if it starts there. Relative to staying in state 1, the four densities are
thus 1, A, B and ABC, where ln A and ln B are linear in e and C is constant.
"""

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
from nlroot.core.numerics.compiled import kernel, no_alloc
from nlroot.core.numerics.elementary import exp, split
from nlroot.core.numerics.least_squares import aligned

LANES = 32
_LARGEST_EXPONENT = 150.0  # of A, B and C: their product stays in range


def _places(count: int, first: int = 0) -> range:
    return range(first * LANES, (first + count) * LANES, LANES)


# Each quantity has LANES adjacent places in a flat array. Constant offsets let the compiler see
# that they do not overlap. In `state`: the parameters, the recursions, and the sums.
_PHI, _MEAN, _A0, _A1, _B0, _B1, _P11, _P12, _P21, _P22C = _places(10)
_ONE, _TWO, _MANTISSA, _EXPONENT, _REACH, _E, _EE, _EY = _places(8, first=10)
_N12, _N21, _N22, _TO_E, _FROM_E, _TO_Y, _FROM_Y, _STATE = _places(8, first=18)
# In `tape`, for each date: the value, and the filter's step from it to the next.
_Y, _FIRST, _SECOND, _A, _B, _INVERSE, _DATE = _places(7)


@kernel
def workspace(length: int) -> tuple[Floats, Floats]:
    return aligned(1, _STATE)[0], aligned(length, _DATE)


@no_alloc
def load_series(tape: Floats, lane: int, y: Floats) -> None:
    for t in range(len(y)):
        tape[t, _Y + lane] = y[t]


@no_alloc
def load_parameters(state: Floats, lane: int, x: Floats) -> None:
    own, phi, gap = state[lane:], x[PHI], x[MU2] - x[MU1]
    (leave1, leave2, ergodic), slope = probabilities(x), gap * np.exp(-2 * x[LOG_SIGMA])
    own[_PHI], own[_MEAN] = phi, (1 - phi) * x[MU1]
    own[_A0], own[_A1] = -slope * gap / 2, slope
    own[_B0], own[_B1] = -slope * gap * phi * phi / 2, -slope * phi
    own[_P11], own[_P12], own[_P21] = 1 - leave1, leave1, leave2
    own[_P22C], own[_REACH] = (1 - leave2) * exp(slope * gap * phi), abs(slope * gap * phi)
    own[_ONE], own[_TWO], own[_MANTISSA], own[_EXPONENT] = ergodic, 1 - ergodic, 1.0, 0.0


@no_alloc
def filter_and_smooth(state: Floats, tape: Floats) -> None:
    for place in range(_E, _STATE):
        state[place] = 0.0
    for t in range(len(tape) - 1):
        _forward(state, tape[t], tape[t + 1])
    for place in range(_ONE, _TWO + LANES):
        state[place] = 1.0
    for t in range(len(tape) - 2, -1, -1):
        _backward(state, tape[t], tape[t + 1])


@no_alloc
def _forward(s: Floats, date: Floats, following: Floats) -> None:
    for i in range(LANES):
        e = following[_Y + i] - s[_PHI + i] * date[_Y + i] - s[_MEAN + i]
        log_a, log_b = s[_A0 + i] + s[_A1 + i] * e, s[_B0 + i] + s[_B1 + i] * e
        s[_REACH + i] = max(s[_REACH + i], abs(log_a) + abs(log_b))
        date[_A + i], date[_B + i] = exp(log_a), exp(log_b)
    for i in range(LANES):
        first, second, a, b = s[_ONE + i], s[_TWO + i], date[_A + i], date[_B + i]
        one = first * s[_P11 + i] + second * b * s[_P21 + i]
        two = (first * s[_P12 + i] + second * b * s[_P22C + i]) * a
        inverse = 1 / (one + two)
        date[_FIRST + i], date[_SECOND + i], date[_INVERSE + i] = first, second, inverse
        s[_ONE + i], s[_TWO + i] = one * inverse, two * inverse
        mantissa, exponent = split(s[_MANTISSA + i] * (one + two))
        s[_MANTISSA + i], s[_EXPONENT + i] = mantissa, s[_EXPONENT + i] + exponent


@no_alloc
def _backward(s: Floats, date: Floats, following: Floats) -> None:
    for i in range(LANES):
        y, b = date[_Y + i], date[_B + i]
        e = following[_Y + i] - s[_PHI + i] * y - s[_MEAN + i]
        one = s[_ONE + i] * date[_INVERSE + i]
        two = s[_TWO + i] * date[_INVERSE + i] * date[_A + i]
        w12, w21, w22 = s[_P12 + i] * two, s[_P21 + i] * b * one, s[_P22C + i] * b * two
        s[_ONE + i], s[_TWO + i] = s[_P11 + i] * one + w12, w21 + w22
        n12, n21, n22 = date[_FIRST + i] * w12, date[_SECOND + i] * w21, date[_SECOND + i] * w22
        s[_N12 + i] += n12
        s[_N21 + i] += n21
        s[_N22 + i] += n22
        s[_TO_E + i] += (n12 + n22) * e
        s[_FROM_E + i] += (n21 + n22) * e
        s[_TO_Y + i] += (n12 + n22) * y
        s[_FROM_Y + i] += (n21 + n22) * y
        s[_E + i] += e
        s[_EE + i] += e * e
        s[_EY + i] += e * y


@no_alloc
def result(state: Floats, lane: int, rows: int, x: Floats, gradient: Floats) -> float:
    """As `negative_loglik` gives it, or NaN if the densities lie too far apart for this form."""
    own, phi, gap = state[lane:], x[PHI], x[MU2] - x[MU1]
    if not own[_REACH] < _LARGEST_EXPONENT:
        return np.nan
    leave1, leave2, lagged = own[_P12], own[_P21], phi * gap
    precision, ergodic = np.exp(-2 * x[LOG_SIGMA]), leave2 / (leave1 + leave2)
    n12, n21, n22 = own[_N12], own[_N21], own[_N22]
    # Expected sums of the errors: all, and those of the moves to and from state 2.
    errors = own[_E] - gap * (n12 + n22) + lagged * (n21 + n22)
    to_second = own[_TO_E] - gap * (n12 + n22) + lagged * n22
    from_second = own[_FROM_E] - gap * n22 + lagged * (n21 + n22)
    products = own[_EY] - gap * own[_TO_Y] + lagged * own[_FROM_Y]
    squares = own[_EE] - gap * (own[_TO_E] + to_second) + lagged * (own[_FROM_E] + from_second)
    surplus = ergodic * (own[_ONE] - 1)
    gradient[MU2] = -precision * (to_second - phi * from_second)
    gradient[MU1] = -precision * (1 - phi) * errors - gradient[MU2]
    gradient[PHI] = -precision * (products - x[MU1] * errors - gap * from_second)
    gradient[LOG_SIGMA] = rows - precision * squares
    gradient[LOGIT1] = n12 - (rows - n21 - n22) * leave1 - surplus * (1 - leave1)
    gradient[LOGIT2] = n21 - (n21 + n22) * leave2 + surplus * (1 - leave2)
    relative = np.log(own[_MANTISSA]) + own[_EXPONENT] * np.log(2)
    return rows * (x[LOG_SIGMA] + 0.5 * np.log(2 * np.pi)) + precision * own[_EE] / 2 - relative
