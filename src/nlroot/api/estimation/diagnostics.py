"""The misspecification tests that go with each kind of fit, by the name of their null."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from nlroot.core.models.autoregressions import lag_matrix
from nlroot.core.models.least_squares import LeastSquaresFit
from nlroot.core.models.star import StarFits
from nlroot.core.models.star_checks import StarChecks
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics import misspecification
from nlroot.core.statistics.misspecification import LmTest


def star_diagnostics(
    y: Floats, fit: LeastSquaresFit, star: StarFits, lags: int, robust: bool
) -> dict[str, LmTest]:
    """Test the residuals of a STAR model. Unless it is an LSTAR, also test it against one."""
    checks = StarChecks(y[None], star, robust)
    tests = {
        "serial independence": checks.serial_independence(lags),
        "no ARCH": _arch_test(fit.residuals, lags),
        "no remaining nonlinearity": checks.remaining_nonlinearity(_further_delay(fit)),
        "parameter constancy": checks.parameter_constancy(),
    }
    if star.model.shape != "logistic":
        tests["against LSTAR"] = checks.against_lstar()
    return tests


def least_squares_diagnostics(
    y: Floats, fit: LeastSquaresFit, lags: int, robust: bool, *, in_levels: bool
) -> dict[str, LmTest]:
    """Test the residuals of any other model that was fitted by least squares.

    In a model written `in_levels`, the intercept and every lag may switch under the alternatives.
    The other models are written in differences and centred at zero, and only y_{t-1} may switch.
    """
    rows = len(fit.residuals)
    if in_levels:
        y = y - y.mean()
        regressors = lag_matrix(y, len(fit.process.base) - 1, rows, intercept=True)
    else:
        regressors = lag_matrix(y, 1, rows, intercept=False)
    # The further transition variable z may start later than the residuals do.
    z = y[: -_further_delay(fit)][-rows:]
    regressors_beside_z = regressors[:, -len(z) :]

    # The tests take a batch of fits, so each array gets a leading axis of length one.
    residuals = fit.residuals[None]
    gradient = np.array(list(fit.gradient.values()))[None]
    serial = misspecification.serial_independence(residuals, gradient, lags, robust)
    remaining = misspecification.remaining_nonlinearity(
        residuals,
        gradient,
        regressors=regressors_beside_z[None],
        z=z[None],
        centred_at_zero=not in_levels,
        robust=robust,
    )
    constancy = misspecification.parameter_constancy(
        residuals,
        gradient,
        regressors=regressors[None],
        weights=fit.weights[None],
        centred_at_zero=not in_levels,
        robust=robust,
    )
    return {
        "serial independence": serial,
        "no ARCH": _arch_test(fit.residuals, lags),
        "no remaining nonlinearity": remaining,
        "parameter constancy": constancy,
    }


def markov_diagnostics(residuals: Floats, lags: int, robust: bool) -> dict[str, LmTest]:
    """Test the one-step errors of a Markov-switching model for serial correlation.

    Switching makes these errors heteroskedastic, so the test has the robust form whatever `robust`
    says. It regresses ones on the products e_t e_{t-j}.
    """
    lagged, current = _lags_and_current(residuals, lags)
    products = (lagged * current)[None]
    ones = np.ones((1, len(current)))
    no_gradient = np.empty((1, 0, len(current)))
    return {"serial independence": misspecification.lm_test(ones, no_gradient, products)}


def _further_delay(fit: LeastSquaresFit) -> int:
    """Return the lag in which a further transition is sought: the one after the model's own."""
    has_transition = len(fit.process.shifts) > 0
    if has_transition:
        return fit.process.delay + 1
    return fit.process.delay


def _arch_test(residuals: Floats, lags: int) -> LmTest:
    """Run Engle's test, which regresses the squared residuals on a constant and their lags."""
    lagged, current = _lags_and_current(residuals**2, lags)
    constant = np.ones((1, 1, len(current)))
    return misspecification.lm_test(current[None], constant, lagged[None])


def _lags_and_current(values: Floats, lags: int) -> tuple[Floats, Floats]:
    """Return the lagged values, one lag a row and the longest first, and the current values."""
    windows = sliding_window_view(values, lags + 1).T
    return windows[:-1], windows[-1]
