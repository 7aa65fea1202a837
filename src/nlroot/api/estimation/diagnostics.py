"""The misspecification tests that go with each kind of fit."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from nlroot.core.models.autoregressions import lag_matrix
from nlroot.core.models.least_squares import LeastSquaresFit
from nlroot.core.models.star import StarFits
from nlroot.core.models.star_checks import StarChecks
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics import misspecification
from nlroot.core.statistics.misspecification import LmTest


def least_squares(
    y: Floats, fit: LeastSquaresFit, star: StarFits | None, in_levels: bool, lags: int, robust: bool
) -> dict[str, LmTest]:
    """The further transition is in the lag after the model's own delay.

    Every lag may switch in a model written `in_levels`, and y_{t-1} alone in the others.
    """
    delay = fit.process.delay + bool(fit.process.shifts)
    if star:
        checks = StarChecks(y[None], star, robust)
        serial, constancy = checks.serial_independence(lags), checks.parameter_constancy()
        remaining = checks.remaining_nonlinearity(delay)
        rival = {} if star.model.shape == "logistic" else {"against LSTAR": checks.against_lstar()}
    else:
        rows = len(fit.residuals)
        fitted = fit.residuals[None], np.array([list(fit.gradient.values())])
        order = len(fit.process.base) - 1 if in_levels else 1
        level = lag_matrix(y - y.mean() * in_levels, order, rows, in_levels)[None]
        z, centred = (y - y.mean() * in_levels)[None, :-delay][:, -rows:], not in_levels
        serial = misspecification.serial_independence(*fitted, lags, robust)
        switching = level[..., -z.shape[1] :]
        remaining = misspecification.remaining_nonlinearity(*fitted, switching, z, centred, robust)
        constancy = misspecification.parameter_constancy(
            *fitted, level, fit.weights[None], centred, robust
        )
        rival = {}
    return {
        "serial independence": serial,
        "no ARCH": _arch(fit.residuals, lags),
        "no remaining nonlinearity": remaining,
        "parameter constancy": constancy,
        **rival,
    }


def forecast_errors(residuals: Floats, lags: int, robust: bool) -> dict[str, LmTest]:
    """Switching makes these errors heteroskedastic, so the test is always the robust form."""
    windows = sliding_window_view(residuals, lags + 1).T
    scores = (windows[:-1] * windows[-1])[None]
    ones = np.ones((1, scores.shape[-1]))
    return {"serial independence": misspecification.lm_test(ones, scores[:, :0], scores)}


def _arch(residuals: Floats, lags: int) -> LmTest:
    """Engle's test."""
    windows = sliding_window_view(residuals**2, lags + 1).T[None]
    return misspecification.lm_test(windows[:, -1], np.ones_like(windows[:, :1]), windows[:, :-1])
