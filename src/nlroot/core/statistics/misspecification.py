"""LM tests of a fitted smooth-transition model: Heinen (2011), sections 3.3 and 3.4.

Arrays have one series on the first axis and time on the last; a stack of variables lies between.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.least_squares import regress_each


@dataclass(frozen=True)
class LmTest:
    """`dof` counts the tested regressors that the gradient does not already span."""

    statistic: Floats
    dof: Floats

    @property
    def pvalue(self) -> Floats:
        return np.where(self.dof > 0, chdtrc(self.dof, self.statistic), np.nan)


def lm_test(residuals: Floats, gradient: Floats, tested: Floats, robust: bool = False) -> LmTest:
    """n R² of the residuals, once orthogonal to the gradient, on it and the tested regressors.

    Only as many of the last periods are used as `tested` covers. The `robust` form is Wooldridge's
    (1990): n R² of ones on the residuals times the tested regressors, net of the gradient.
    """
    rows, known = tested.shape[-1], gradient.shape[1]
    stack = np.concatenate([gradient[..., -rows:], tested, residuals[:, None, -rows:]], axis=1)
    effects, squares, ssr = regress_each(stack)
    dof = (squares[:, known:] > 0).sum(axis=1).astype(float)
    if robust:
        # The rows are now orthogonal, and the last has lost what the tested ones explain.
        inverse = 1 / np.sqrt(np.where(squares[:, known:] > 0, squares[:, known:], np.inf))
        basis = stack[:, known:-1] * inverse[..., None]
        errors = stack[:, -1] + np.einsum("ik,ikt->it", effects[:, known:], basis)
        scores = np.concatenate([basis * errors[:, None], np.ones_like(errors)[:, None]], axis=1)
        return LmTest(np.where(ssr > 0, rows - regress_each(scores)[2], np.nan), dof)
    explained = (effects[:, known:] ** 2).sum(axis=1)
    total = np.where(ssr > 0, ssr + explained, np.nan)
    return LmTest(rows * explained / total, dof)


def serial_independence(
    residuals: Floats, gradient: Floats, order: int, robust: bool = False
) -> LmTest:
    """Against errors correlated up to this lag. Lags before the sample are zero."""
    stack = np.concatenate([gradient, residuals[:, None]], axis=1)
    regress_each(stack)
    lagged = np.zeros((len(residuals), order, residuals.shape[1]))
    for lag in range(1, order + 1):
        lagged[:, lag - 1, lag:] = stack[:, -1, :-lag]
    return lm_test(residuals, gradient, lagged, robust)


def remaining_nonlinearity(
    residuals: Floats,
    gradient: Floats,
    regressors: Floats,
    z: Floats,
    centred_at_zero: bool,
    robust: bool = False,
) -> LmTest:
    """Against a further transition in z: equation (3.23)."""
    tested = _expansion(regressors[..., -z.shape[-1] :], z, centred_at_zero)
    return lm_test(residuals, gradient, tested, robust)


def parameter_constancy(
    residuals: Floats,
    gradient: Floats,
    regressors: Floats,
    weights: Floats,
    centred_at_zero: bool,
    robust: bool = False,
) -> LmTest:
    """Against coefficients that change smoothly over time: equation (3.29)."""
    time = np.arange(1.0, residuals.shape[1] + 1)[None]
    both = np.concatenate([regressors, regressors * weights[:, None]], axis=1)
    return lm_test(residuals, gradient, _expansion(both, time, centred_at_zero), robust)


def _expansion(regressors: Floats, z: Floats, even: bool) -> Floats:
    """The regressors times z, ..., z⁶, or times the even powers alone."""
    factor = z / np.abs(z).max(axis=-1, keepdims=True)
    factor = (factor * factor if even else factor)[:, None]
    terms = [regressors * factor]
    for _ in range(2 if even else 5):
        terms.append(terms[-1] * factor)
    return np.concatenate(terms, axis=1)
