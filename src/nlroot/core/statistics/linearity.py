"""Tests of a linear autoregression against a polynomial in its transition variable.

Their plain versions are in tests/core/statistics/test_linearity.py.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.numerics.least_squares import copy, load_centred, multiply, regress, regress_each
from nlroot.core.statistics.misspecification import LmTest, lm_test
from nlroot.core.statistics.regression import Regression, on_powers, variables
from nlroot.core.statistics.sample import Sample


class _Terms(NamedTuple):
    """The regressors of an expansion.

    The `linear` ones are `order` lags and then the intercept, if there is one. The first `expanded`
    of them are multiplied by z, ..., z^degree, where z is y_{t-delay} to the power `z_power`.
    """

    order: int
    linear: int
    expanded: int
    delay: int
    z_power: int
    degree: int


def expansion(
    series: ArrayLike,
    degree: int,
    *,
    even: bool = False,
    intercept: bool = False,
    order: int = 1,
    delay: int = 1,
) -> Regression:
    """Fit the auxiliary regression of a linearity test, in which the tested terms are those of b_j:

        y_t = ψ'w_t + Σ_{j=1..degree} b_j'w_t z^j + e_t.

    Here w_t holds `order` lags and perhaps an intercept, and z = y_{t-delay}. With `even`, z is the
    square instead. Teräsvirta's test has degree 3 and an intercept. That against TSTAR is even of
    degree 3 where c = 0, and otherwise of degree 6; that against MT-STAR(n) has degree 6n.
    """
    paths = _scaled(series, even=even, intercept=intercept)
    rows = paths.shape[1] - max(order, delay)
    terms = _terms(degree, even=even, intercept=intercept, order=order, delay=delay)
    effects, ssr = _regress_on_expansion(paths, rows, terms)
    regressors = terms.linear + terms.expanded * degree
    return Regression(effects, ssr, dof=rows - regressors)


def robust_expansion(
    y: Floats, degree: int, *, even: bool = False, intercept: bool = False, order: int, delay: int
) -> LmTest:
    """Test the terms of `expansion` on one series, by an LM test robust to heteroskedasticity."""
    (y,) = _scaled(y, even=even, intercept=intercept)
    rows = len(y) - max(order, delay)
    terms = _terms(degree, even=even, intercept=intercept, order=order, delay=delay)

    regressors = [y[-rows - lag : -lag] for lag in range(1, order + 1)]
    if intercept:
        regressors.append(np.ones(rows))
    linear = np.array(regressors)
    expanded = linear[: terms.expanded]
    z = y[-rows - delay : -delay] ** terms.z_power
    tested = np.vstack([expanded * (z - z.mean()) ** power for power in range(1, degree + 1)])
    return lm_test(y[None, -rows:], linear[None], tested[None], robust=True)


def wl(sample: Sample) -> Floats:
    """Return WL, the Wald statistic for β_1 = 0 in

        Δy_t = Σ_j a_j Δy_{t-j} + β_0 y_{t-1} + β_1 y²_{t-1} + e_t.

    Without the lags, and less y_{t-1} on both sides, this is equation (10) of Bec, Ben Salem and
    Carrasco (2010).
    """
    return on_powers(sample, range(1, 3)).t_ratio ** 2


def lml(y: Floats, lags: int = 1, robust: bool = False) -> float:
    """Return LML, the LM statistic for β_2 = β_3 = 0 in

        Δy_t = μ + Σ_j a_j Δy_{t-j} + β_1 y_{t-1} + β_2 y²_{t-1} + β_3 y³_{t-1} + e_t.

    It is chi-square(2) under the null: Bec, Ben Salem and Carrasco (2010), section 4.2. `robust`
    gives the form of their Appendix B.
    """
    demeaned = Sample(y, "c").adjusted
    change, level, lagged = variables(Sample(demeaned, lags=lags))
    ones = np.ones_like(level)
    linear = np.vstack([ones, lagged, level])
    regressors = np.vstack([linear, level**2, level**3])

    # Fit the null. That leaves its residuals in the last row.
    null = np.vstack([linear, change])
    regress_each(null[None])
    residuals = null[-1]

    # The statistic is n R²: of ones on the scores, or of the residuals on all the regressors.
    if robust:
        auxiliary = np.vstack([regressors * residuals, ones])
    else:
        auxiliary = np.vstack([regressors, residuals])
    response = auxiliary[-1]
    total = response @ response
    _, _, ssr = regress_each(auxiliary[None])
    return float(len(level) * (1 - ssr[0] / total))


def _scaled(series: ArrayLike, *, even: bool, intercept: bool) -> Floats:
    """Scale the series, and de-mean it where the statistic does not depend on its origin."""
    trend = "c" if intercept and not even else "n"
    return Sample(series, trend).adjusted


def _terms(degree: int, *, even: bool, intercept: bool, order: int, delay: int) -> _Terms:
    linear = order + 1 if intercept else order
    # Unless z is one of the lags, whose products include them, its own powers are tested too.
    expanded = linear if delay > order else order
    z_power = 2 if even else 1
    return _Terms(
        order=order, linear=linear, expanded=expanded, delay=delay, z_power=z_power, degree=degree
    )


@kernel
def _regress_on_expansion(paths: Floats, rows: int, terms: _Terms) -> tuple[Floats, Floats]:
    """Return the effects of the tested products and the SSR, for each series."""
    regressors = terms.linear + terms.expanded * terms.degree
    # One variable a row: [lags, intercept, products with z, ..., products with z^degree, y_t].
    matrix = np.empty((regressors + 1, rows))
    squares = np.empty(regressors)
    z = np.empty(rows)
    effects = np.empty((len(paths), regressors))
    ssr = np.empty(len(paths))

    for series in range(len(paths)):
        # Step 1: build the linear autoregression.
        y = paths[series]
        for lag in range(1, terms.order + 1):
            copy(y[-rows - lag :], matrix[lag - 1])
        if terms.linear > terms.order:
            matrix[terms.order] = 1.0
        copy(y[-rows:], matrix[regressors])

        # Step 2: add the products. Each block of them is the block before it times z.
        load_centred(y[-rows - terms.delay :], terms.z_power, z)
        previous_block = 0
        for power in range(1, terms.degree + 1):
            block = terms.linear + (power - 1) * terms.expanded
            for offset in range(terms.expanded):
                multiply(matrix[previous_block + offset], z, matrix[block + offset])
            previous_block = block

        ssr[series] = regress(matrix, squares, effects[series])
    return effects[:, terms.linear :], ssr
