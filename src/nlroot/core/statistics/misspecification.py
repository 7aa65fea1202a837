"""LM tests of a fitted smooth-transition model: Heinen (2011), sections 3.3 and 3.4.

Each test regresses the model's residuals on its gradient and on some tested terms:

    e_t = a'gradient_t + b'tested_t + u_t,  with the null hypothesis b = 0.

Arrays have one series on the first axis and time on the last; a stack of variables lies between.
The plain versions are in tests/core/statistics/test_misspecification.py and
tests/core/models/test_star_checks.py.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.least_squares import regress_each

_HIGHEST_POWER = 6
"""The degree in z of a transition function's third-order Taylor expansion: equation (3.28)."""


@dataclass(frozen=True)
class LmTest:
    """An LM statistic for each series, with its degrees of freedom.

    `dof` counts the tested regressors that the gradient does not already span.
    """

    statistic: Floats
    dof: Floats

    @property
    def pvalue(self) -> Floats:
        """The chi-square p-value, or NaN where nothing is left to test."""
        return np.where(self.dof > 0, chdtrc(self.dof, self.statistic), np.nan)


def lm_test(residuals: Floats, gradient: Floats, tested: Floats, robust: bool = False) -> LmTest:
    """Return n R² of the residuals, once orthogonal to the gradient, on it and the tested terms.

    Only as many of the last periods are used as `tested` covers. The `robust` form is Wooldridge's
    (1990): n R² of ones on the residuals times the tested regressors, net of the gradient.
    """
    rows = tested.shape[-1]
    untested = gradient.shape[1]
    stack = np.concatenate([gradient[..., -rows:], tested, residuals[:, None, -rows:]], axis=1)
    effects, squares, ssr = regress_each(stack)
    tested_effects = effects[:, untested:]
    tested_squares = squares[:, untested:]
    dof = np.count_nonzero(tested_squares > 0, axis=1).astype(float)

    if robust:
        statistic = _robust_statistic(stack[:, untested:], tested_effects, tested_squares)
        return LmTest(np.where(ssr > 0, statistic, np.nan), dof)
    explained = (tested_effects**2).sum(axis=1)
    total = np.where(ssr > 0, ssr + explained, np.nan)
    return LmTest(rows * explained / total, dof)


def _robust_statistic(orthogonal: Floats, effects: Floats, squares: Floats) -> Floats:
    """Return Wooldridge's statistic from what `regress_each` left of the tested terms and response.

    `effects` and `squares` are those of the tested terms.
    """
    # Step 1: scale the tested terms to unit length. A collinear one becomes zero.
    inverse_lengths = 1 / np.sqrt(np.where(squares > 0, squares, np.inf))
    basis = orthogonal[:, :-1] * inverse_lengths[..., None]
    # Step 2: give the residuals back what the tested terms explained, to get those of the null.
    errors = orthogonal[:, -1] + np.einsum("ik,ikt->it", effects, basis)
    # Step 3: regress ones on the scores. Their sum of squares is n, so n R² is n - SSR.
    scores = basis * errors[:, None]
    ones = np.ones_like(errors)[:, None]
    _, _, ssr = regress_each(np.concatenate([scores, ones], axis=1))
    return errors.shape[-1] - ssr


def serial_independence(
    residuals: Floats, gradient: Floats, order: int, robust: bool = False
) -> LmTest:
    """Test against errors that are correlated up to lag `order`.

    The tested terms are e_{t-1}, ..., e_{t-order}. Lags before the sample are zero.
    """
    stack = np.concatenate([gradient, residuals[:, None]], axis=1)
    regress_each(stack)  # leaves in the last row the residuals, net of the gradient
    net_residuals = stack[:, -1]
    lagged = np.zeros((len(residuals), order, residuals.shape[1]))
    for lag in range(1, order + 1):
        lagged[:, lag - 1, lag:] = net_residuals[:, :-lag]
    return lm_test(residuals, gradient, lagged, robust)


def remaining_nonlinearity(
    residuals: Floats,
    gradient: Floats,
    regressors: Floats,
    z: Floats,
    *,
    centred_at_zero: bool,
    robust: bool = False,
) -> LmTest:
    """Test against a further transition in z: equation (3.23).

    The tested terms are the model's regressors w_t times z, ..., z⁶. If the model's transition is
    `centred_at_zero`, only the even powers are used.
    """
    periods = z.shape[-1]
    tested = _times_powers(regressors[..., -periods:], z, even=centred_at_zero)
    return lm_test(residuals, gradient, tested, robust)


def parameter_constancy(
    residuals: Floats,
    gradient: Floats,
    regressors: Floats,
    weights: Floats,
    *,
    centred_at_zero: bool,
    robust: bool = False,
) -> LmTest:
    """Test against coefficients that change smoothly over time: equation (3.29).

    The tested terms are w_t and w_t G_t times t, ..., t⁶, where w_t are the model's regressors and
    G_t its transition's `weights`. If that is `centred_at_zero`, only the even powers are used.
    """
    time = np.arange(1.0, residuals.shape[1] + 1)[None]
    both_regimes = np.concatenate([regressors, regressors * weights[:, None]], axis=1)
    tested = _times_powers(both_regimes, time, even=centred_at_zero)
    return lm_test(residuals, gradient, tested, robust)


def _times_powers(regressors: Floats, z: Floats, *, even: bool) -> Floats:
    """Return the regressors times z, ..., z⁶, or times the even powers alone."""
    scaled = z / np.abs(z).max(axis=-1, keepdims=True)  # keeps high powers in range
    if even:
        factor = scaled * scaled
        power_count = _HIGHEST_POWER // 2
    else:
        factor = scaled
        power_count = _HIGHEST_POWER
    terms = []
    product = regressors
    for _ in range(power_count):
        product = product * factor[:, None]
        terms.append(product)
    return np.concatenate(terms, axis=1)
