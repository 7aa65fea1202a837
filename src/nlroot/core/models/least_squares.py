"""What every single-series fit reports, and the least squares that most of them share."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes

EXACT_FIT = 1e-7
"""A fit counts as exact if its sigma is at most this share of the series' standard deviation."""

_SINGULAR = 1e-14
"""A singular value below this share of the largest is taken for rounding error."""


@dataclass(frozen=True)
class LeastSquaresFit:
    """A model that was fitted to one series."""

    parameters: dict[str, float]
    gradient: dict[str, Floats]
    """The conditional mean's derivative by each parameter that has a standard error."""
    residuals: Floats
    process: Regimes
    weights: Floats
    """The weight of the outer regime, or the upper one, at each observation."""
    converged: bool = True
    at_bound: tuple[str, ...] = ()

    @property
    def sigma(self) -> float:
        """Return the errors' standard deviation, with no correction for degrees of freedom."""
        return root_mean_square(self.residuals)

    def std_errors(self, robust: bool = False) -> dict[str, float]:
        """Return the Gauss-Newton standard errors with SSR/(n-k), or if `robust` White's.

        A parameter that has no effect on the fit gets NaN.
        """
        active = {name: column for name, column in self.gradient.items() if column.any()}
        jacobian = np.column_stack(list(active.values()))
        rows, width = jacobian.shape
        # This is (J'J)⁻¹J'. Columns of length 1 make its rank independent of their units.
        lengths = np.linalg.norm(jacobian, axis=0)
        influence = np.linalg.pinv(jacobian / lengths, rtol=_SINGULAR) / lengths[:, None]
        error_variances = self.residuals**2
        if not robust:
            error_variances = np.full(rows, error_variances.sum() / (rows - width))
        variances = influence**2 @ error_variances
        errors = dict(zip(active, np.sqrt(variances).tolist(), strict=True))
        return {name: errors.get(name, np.nan) for name in self.parameters}


def ordinary_least_squares(
    response: Floats, columns: dict[str, Floats]
) -> tuple[dict[str, float], Floats]:
    """Regress the response on the named columns, and return the slopes and the residuals."""
    design = np.column_stack(list(columns.values()))
    # Columns of length 1 make the rank independent of their units.
    lengths = np.linalg.norm(design, axis=0)
    lengths[lengths == 0] = 1
    slopes = np.linalg.lstsq(design / lengths, response)[0] / lengths
    return dict(zip(columns, slopes.tolist(), strict=True)), response - design @ slopes


def root_mean_square(residuals: Floats) -> float:
    """Return the root of SSR/n, which is the maximum-likelihood estimate of sigma."""
    return float(np.sqrt(np.mean(residuals**2)))


def lag_columns(lagged: Floats) -> dict[str, Floats]:
    """Name the lagged differences after their slopes, a1, a2 and so on."""
    return {f"a{lag}": column for lag, column in enumerate(lagged, start=1)}
