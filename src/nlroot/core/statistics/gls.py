"""De-trending by generalised least squares: Elliott, Rothenberg and Stock (1996)."""

import numpy as np

from nlroot.core.numerics.arrays import Floats

LOCAL_ALTERNATIVE = {"c": -7.0, "ct": -13.5}
"""Their constant c for each trend. The quasi-differences are taken at the root 1 + c/T."""


def gls_residuals(paths: Floats, trend: str) -> Floats:
    """Return each series less the deterministic terms that fit its quasi-differences.

    The quasi-differences of y are y_1 and then y_t - (1 + c/T) y_{t-1}. They are regressed on those
    of the deterministic terms z_t, which gives slopes b, and the result is y_t - b'z_t.
    """
    length = paths.shape[1]
    root = 1 + LOCAL_ALTERNATIVE[trend] / length
    time = np.arange(length) / length
    term_count = 2 if trend == "ct" else 1
    terms = np.vander(time, term_count).T  # the rows are time, if there is a trend, and ones
    shifted = paths - paths[:, :1]  # so that a distant level costs no digits

    responses = _quasi_differences(shifted, root)
    regressors = _quasi_differences(terms, root)
    # The indices are i for the series, t for time and k for the deterministic term.
    slopes = np.einsum("it,tk->ik", responses, np.linalg.pinv(regressors))
    return shifted - np.einsum("ik,kt->it", slopes, terms)


def _quasi_differences(rows: Floats, root: float) -> Floats:
    first_values = rows[:, :1]
    return np.hstack([first_values, rows[:, 1:] - root * rows[:, :-1]])
