"""De-trending by generalised least squares: Elliott, Rothenberg and Stock (1996)."""

import numpy as np

from nlroot.core.numerics.arrays import Floats

LOCAL_ALTERNATIVE = {"c": -7.0, "ct": -13.5}


def gls_residuals(paths: Floats, trend: str) -> Floats:
    """Each series less the deterministic terms that fit its quasi-differences."""
    length = paths.shape[1]
    root = 1 + LOCAL_ALTERNATIVE[trend] / length
    terms = np.vander(np.arange(length) / length, 1 + (trend == "ct")).T
    shifted = paths - paths[:, :1]  # so that a distant level costs no digits

    def quasi_differences(rows: Floats) -> Floats:
        return np.hstack([rows[:, :1], rows[:, 1:] - root * rows[:, :-1]])

    slopes = np.einsum(
        "it,tk->ik", quasi_differences(shifted), np.linalg.pinv(quasi_differences(terms))
    )
    return shifted - np.einsum("ik,kt->it", slopes, terms)
