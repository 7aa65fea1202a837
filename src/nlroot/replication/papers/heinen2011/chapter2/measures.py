"""The statistics and estimates of chapter 2, for a batch of series with one in each row."""

import numpy as np

from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.linearity import expansion
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import qem
from nlroot.montecarlo.designs import Measurements
from nlroot.replication.papers.common.departures import OtherDivisor

f_star = OtherDivisor(qem, terms=3, deducted=4)
"""F* of equation (2.18): the F statistic of the three δ in the regression (2.17),

    Δy_t = δ_{1,2} y³_{t-1} + δ_{1,4} y⁵_{t-1} + δ_{1,6} y⁷_{t-1} + u_t.

It is the library's `qem`, except that the thesis divides the sum of squared residuals by T - 4.
"""


def linearity_test(paths: Floats, c: float = 0) -> Measurements:
    """Return the p-value of the F test of the δ in the regression (2.14) with k = 3.

        y_t = ψ y_{t-1} + δ_{1,1} y²_{t-1} + ... + δ_{1,6} y⁷_{t-1} + u_t

    For c = 0 the expansion has only the powers 3, 5 and 7.
    """
    if c == 0:
        return {"lin_tstar": expansion(paths, 3, even=True).pvalue}
    return {"lin_tstar": expansion(paths, 6).pvalue}


def both_tests(paths: Floats) -> Measurements:
    """Return the linearity test's p-value for c = 0, and F* of the raw series."""
    return linearity_test(paths) | {"f_star": f_star(Sample(paths))}


def estimates(paths: Floats, shape: str) -> Measurements:
    """Fit y_t = ψ y_{t-1} + φ y_{t-1} G(y_{t-1}) + ε_t, equation (2.2), by least squares.

    `shape` names G. The column "gamma" is its speed, γ or κ, and "at_bound" is 1 where the search
    for the speed ended at a bound. All columns are NaN where the search did not converge.
    """
    fits = fit_star(paths, StarModel(shape))
    columns = {
        "psi": fits.psi[:, 0],
        "phi": fits.phi[:, 0],
        "gamma": fits.settings[:, 0],
        "at_bound": fits.at_bound[:, 0],
    }
    return {name: np.where(fits.converged, values, np.nan) for name, values in columns.items()}
