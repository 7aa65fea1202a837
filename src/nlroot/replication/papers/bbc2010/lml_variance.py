"""The linearity statistic as it was evidently run, and a design that shows its size."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.base import Process
from nlroot.core.statistics.linearity import lml
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample
from nlroot.errors import require
from nlroot.montecarlo.designs import Measurements


def lml_as_run(y: Floats) -> float:
    """m'A S A m / s⁴, where Appendix B has m'S⁻¹m. It is not a valid test.

    With e the linear model's residuals and X all regressors, m = X'e, A = (X'X)⁻¹ and
    S = X' diag(e²) X. So X A m is the fit of e on X.
    """
    change, level, lagged = variables(Sample(Sample(y, "c").adjusted, lags=1))
    basis = np.linalg.qr(np.column_stack([level**0, lagged[0], level, level**2, level**3])).Q
    errors = change - basis[:, :3] @ (basis[:, :3].T @ change)
    fitted = basis @ (basis.T @ errors)
    return float(np.sum((errors * fitted) ** 2) / np.mean(errors**2) ** 2)


@dataclass(frozen=True)
class LevelVariance(Process):
    """y_t = root y_{t-1} + (1 + growth y²_{t-1})^(1/2) ε_t: linear in the mean."""

    root: float
    growth: float

    def __post_init__(self) -> None:
        finite_variance = self.growth >= 0 and self.root**2 + self.growth < 1
        require(finite_variance, "growth", self.growth, "0 <= growth < 1 - root²")

    def paths(self, shocks: Floats) -> Floats:
        paths, y = np.empty_like(shocks), np.zeros(len(shocks))
        for t in range(shocks.shape[1]):
            paths[:, t] = y = self.root * y + np.sqrt(1 + self.growth * y * y) * shocks[:, t]
        return paths


def three_forms(paths: Floats) -> Measurements:
    return {
        "plain": np.array([lml(y) for y in paths]),
        "robust": np.array([lml(y, robust=True) for y in paths]),
        "as_run": np.array([lml_as_run(y) for y in paths]),
    }
