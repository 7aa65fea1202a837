"""What every single-series fit reports, and the least squares that most of them share."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes


@dataclass(frozen=True)
class LeastSquaresFit:
    """`gradient` holds the conditional mean's derivative by each parameter that has an error."""

    parameters: dict[str, float]
    gradient: dict[str, Floats]
    residuals: Floats
    process: Regimes
    weights: Floats
    """Of the outer regime, or the upper one, at each observation."""
    converged: bool = True
    at_bound: tuple[str, ...] = ()

    @property
    def sigma(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))

    def std_errors(self, robust: bool = False) -> dict[str, float]:
        """Gauss-Newton errors with SSR/(n-k), or White's. A parameter with no effect has none."""
        active = {name: column for name, column in self.gradient.items() if column.any()}
        jacobian = np.column_stack(list(active.values()))
        lengths = np.linalg.norm(jacobian, axis=0)
        influence = np.linalg.pinv(jacobian / lengths, rtol=1e-14) / lengths[:, None]
        rows, width = jacobian.shape
        squares = self.residuals**2
        variances = influence**2 @ (
            squares if robust else np.full(rows, squares.sum() / (rows - width))
        )
        errors = dict(zip(active, np.sqrt(variances).tolist(), strict=True))
        return {name: errors.get(name, np.nan) for name in self.parameters}


def ordinary(response: Floats, columns: dict[str, Floats]) -> tuple[dict[str, float], Floats]:
    """The named slopes and the residuals."""
    design = np.column_stack(list(columns.values()))
    lengths = np.linalg.norm(design, axis=0)
    lengths[lengths == 0] = 1
    slopes = np.linalg.lstsq(design / lengths, response)[0] / lengths
    return dict(zip(columns, slopes.tolist(), strict=True)), response - design @ slopes


def lag_columns(lagged: Floats) -> dict[str, Floats]:
    return {f"a{lag}": column for lag, column in enumerate(lagged, start=1)}
