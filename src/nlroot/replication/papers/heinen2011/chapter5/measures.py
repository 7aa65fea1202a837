"""The KSS regression on the exponential or the logarithm of a random walk.

The walk is equation (5.7) with μ = 0 and z_0 = 0: z_t = z_{t-1} + σ ε_t. Each function takes
`walks` with σ = 1, one in each row, so that every σ sees the same shocks.
"""

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import kss
from nlroot.montecarlo.designs import Measurements


def on_exponential(walks: Floats, sigma: float) -> Measurements:
    """Run the regression on y_t = exp(z_t), from t = 0."""
    z = np.column_stack([np.zeros(len(walks)), sigma * walks])
    # Dividing y by its largest lagged value keeps its powers from overflowing. It multiplies δ by
    # that value's square, which the second argument undoes.
    largest_z = z[:, :-1].max(axis=1)
    rescaled = np.exp(z - largest_z[:, np.newaxis])
    return _kss_regression(rescaled, delta_factor=np.exp(-2 * largest_z))


def on_logarithm(walks: Floats, sigma: float) -> Measurements:
    """Run the regression on y_t = ln|z_t|, from t = 1, since z_0 = 0 has no logarithm."""
    y = np.log(np.abs(sigma * walks))
    return _kss_regression(y, delta_factor=1.0)


def _kss_regression(y: Floats, delta_factor: Floats | float) -> Measurements:
    """Fit Δy_t = δ y³_{t-1} + ε_t, equation (5.5), and multiply δ and its error by the factor.

    The estimate (5.13) is δ = Σ y³_{t-1} Δy_t / Σ y⁶_{t-1}, and (5.10) is t = δ / s.e.(δ).
    """
    lagged = y[:, :-1]
    cubes = lagged**2 * lagged
    cross_products = np.einsum("it,it->i", cubes, np.diff(y))
    sum_of_squares = np.einsum("it,it->i", cubes, cubes)
    delta = delta_factor * cross_products / sum_of_squares
    t = kss(Sample(y))
    return {"delta": delta, "std_error": delta / t, "t": t}
