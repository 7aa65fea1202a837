"""The models of Tables 4.4 and 4.5 as they were evidently fitted."""

import warnings

import numpy as np
from scipy.optimize import minimize_scalar

from nlroot.core.numerics.arrays import Floats


def ssr_with_fixed_increment(y: Floats) -> float:
    """Of equation (4.23) with psi and gamma free, but phi kept at -1."""
    level, scale = y[:-1], np.mean(y[:-1] ** 2)

    def ssr(log_speed: float) -> float:
        response = y[1:] - level * np.expm1(-np.exp(log_speed) * level**2 / scale)
        return float(response @ response - (response @ level) ** 2 / (level @ level))

    grid = np.linspace(np.log(1e-6), np.log(100), 81)
    best = int(np.argmin([ssr(point) for point in grid]))
    bounds = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    return minimize_scalar(ssr, bounds=bounds, method="bounded", options={"xatol": 1e-9}).fun


def switching_mean(y: Floats) -> dict[str, float]:
    """A switching mean with no dynamics, the best of three starts. The first mean is the lower."""
    from statsmodels.tools.sm_exceptions import ConvergenceWarning
    from statsmodels.tsa.regime_switching.markov_regression import MarkovRegression

    unit = y.std()
    model, fits = MarkovRegression(y / unit, k_regimes=2), []
    for split in np.quantile(y / unit, [0.25, 0.5, 0.75]):
        means = [(y / unit)[side].mean() for side in (y / unit <= split, y / unit > split)]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ConvergenceWarning)  # at rounding's level
            fits.append(model.fit([0.95, 0.05, *means, 0.5], cov_type="none", gtol=1e-7))
    stay, enter, low, high, variance = max(fits, key=lambda fit: fit.llf).params
    (mu1, p11), (mu2, p22) = sorted([(low * unit, stay), (high * unit, 1 - enter)])
    return {"mu1": mu1, "mu2": mu2, "p11": p11, "p22": p22, "sigma": unit * np.sqrt(variance)}
