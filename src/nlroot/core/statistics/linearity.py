"""Tests of a linear autoregression against a polynomial in its transition variable."""

import numpy as np
from numpy.typing import ArrayLike

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.numerics.least_squares import centred, copy, multiply, regress, regress_each
from nlroot.core.statistics.misspecification import LmTest, lm_test
from nlroot.core.statistics.regression import Regression, on_powers, variables
from nlroot.core.statistics.sample import Sample


def expansion(
    series: ArrayLike,
    degree: int,
    *,
    even: bool = False,
    intercept: bool = False,
    order: int = 1,
    delay: int = 1,
) -> Regression:
    """Tests each of `order` lags times z, ..., z^degree in an autoregression, z = y_{t-delay}.

    With `even`, z is the square instead. Teräsvirta's test has degree 3 and an intercept. That
    against TSTAR is even of degree 3 where c = 0, and otherwise of degree 6; that against
    MT-STAR(n) has degree 6n.
    """
    paths = Sample(series, "c" if intercept and not even else "n").adjusted
    rows = paths.shape[1] - max(order, delay)
    # Unless z is one of the lags, whose products include them, its own powers are tested too.
    factors = order + (intercept and delay > order)
    effects, ssr = _expand(paths, rows, intercept, order, delay, factors, 1 + even, degree)
    return Regression(effects, ssr, rows - intercept - order - factors * degree)


def robust_expansion(
    y: Floats, degree: int, *, even: bool = False, intercept: bool = False, order: int, delay: int
) -> LmTest:
    """The terms of `expansion`, in an LM test that allows for heteroskedasticity."""
    (y,) = Sample(y, "c" if intercept and not even else "n").adjusted
    rows = len(y) - max(order, delay)
    lags = [y[-rows - lag : -lag] for lag in range(1, order + 1)]
    z = y[-rows - delay : -delay] ** (1 + even)
    linear = np.array(lags + [np.ones(rows)] * intercept)
    factors = linear[: order + (intercept and delay > order)]
    tested = np.vstack([factors * (z - z.mean()) ** power for power in range(1, degree + 1)])
    return lm_test(y[None, -rows:], linear[None], tested[None], robust=True)


def wl(sample: Sample) -> Floats:
    """The Wald statistic of y²_{t-1} beside y_{t-1}: Bec, Ben Salem and Carrasco, equation (10)."""
    return on_powers(sample, range(1, 3)).t_ratio ** 2


def lml(y: Floats, lags: int = 1, robust: bool = False) -> float:
    """The LM statistic of y² and y³ in the augmented regression with a constant; chi-square(2).

    Bec, Ben Salem and Carrasco, section 4.2. `robust` gives the form of their Appendix B.
    """
    change, level, lagged = variables(Sample(Sample(y, "c").adjusted, lags=lags))
    ones = np.ones_like(level)
    regressors = np.vstack([ones, lagged, level, level**2, level**3])
    null = np.vstack([regressors[:-2], change])[None]
    regress_each(null)
    residuals = null[0, -1]
    stack = np.vstack([regressors * residuals, ones] if robust else [regressors, residuals])
    total = stack[-1] @ stack[-1]
    return float(len(level) * (1 - regress_each(stack[None])[2][0] / total))


@kernel
def _expand(
    paths: Floats,
    rows: int,
    intercept: bool,
    order: int,
    delay: int,
    factors: int,
    step: int,
    degree: int,
) -> tuple[Floats, Floats]:
    linear = order + intercept
    width = linear + factors * degree
    work, squares, z = np.empty((width + 1, rows)), np.empty(width), np.empty(rows)
    effects, ssr = np.empty((len(paths), width)), np.empty(len(paths))
    for series in range(len(paths)):
        y = paths[series]
        for lag in range(1, order + 1):
            copy(y[-rows - lag :], work[lag - 1])
        if intercept:
            work[order] = 1.0
        copy(y[-rows:], work[width])
        centred(y[-rows - delay :], step, z)
        for row in range(linear, width):
            multiply(work[row - (linear if row < linear + factors else factors)], z, work[row])
        ssr[series] = regress(work, squares, effects[series])
    return effects[:, linear:], ssr
