"""Bec, Ben Salem and Carrasco's tests against the MR-LSTAR, on their full grid.

With x = y_{t-1} of the adjusted series, the regression is their equation (17):

    Δy_t = Σ_j a_j Δy_{t-j} + μ_1 (G_3 - G_1) + μ_2 G_2 + ρ_1 x (G_1 + G_3) + ρ_2 x G_2 + e_t,

    G_1 = 1 / (1 + exp(γ (x + λ))),  G_3 = 1 / (1 + exp(-γ (x - λ))),  G_2 = 1 - G_1 - G_3.

The null hypothesis is μ_1 = μ_2 = ρ_1 = ρ_2 = 0. SSR0 and SSR1 are the residual sums of squares
without and with those terms, and T is the number of rows. Each statistic is the largest over a grid
of thresholds λ and of β = γ λ, which `sup_search` searches.

Each has a plain version of the same name in tests/reference.py, which tries every point.
"""

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.sup_search import largest_r_squared

TRIM = 0.15
"""The share of |x| that the paper's grid leaves beyond each end."""

_LARGEST_SEARCH = 30_000_000
"""Rows times thresholds. Past about 6,500 rows the thresholds are thinned to stay within it."""

_FEWEST_THRESHOLDS = 50
"""Thinning leaves at least this many thresholds."""

_PERFECT_FIT = 1 - 1e-12
"""From this R² on, the residuals are only rounding and there is no statistic."""


def sup_w(sample: Sample, trim: float = TRIM) -> Floats:
    """Return SupW, the largest T (SSR0 - SSR1) / SSR1."""
    r_squared = sample.shared(_residual_r_squared, trim)
    return sample.rows * r_squared / (1 - r_squared)


def sup_lm(sample: Sample, trim: float = TRIM) -> Floats:
    """Return SupLM, the largest T (SSR0 - SSR1) / SSR0."""
    return sample.rows * sample.shared(_residual_r_squared, trim)


def sup_lr(sample: Sample, trim: float = TRIM) -> Floats:
    """Return SupLR, the largest T ln(SSR0 / SSR1)."""
    r_squared = sample.shared(_residual_r_squared, trim)
    return -sample.rows * np.log1p(-r_squared)


def sup_lrh(sample: Sample, trim: float = TRIM) -> Floats:
    """Return SupLRh, the score test that is robust to heteroskedasticity: the largest T m'V⁻¹m.

    The scores are the regressors times the null's residuals. Their mean is m, and their centred
    covariance is V.
    """
    r_squared = sample.shared(_score_r_squared, trim)
    return sample.rows * r_squared / (1 - r_squared)


def sup_lrh_uncentred(sample: Sample, trim: float = TRIM) -> Floats:
    """Return SupLRh with V not centred, as the paper's Appendix B prints it."""
    return sample.rows * sample.shared(_score_r_squared, trim)


def _residual_r_squared(sample: Sample, trim: float) -> Floats:
    """Return the largest R² of the null's residuals on the regressors: 1 - SSR1 / SSR0."""
    return _search(sample, trim, robust=False)


def _score_r_squared(sample: Sample, trim: float) -> Floats:
    """Return the largest R² of ones on the scores."""
    return _search(sample, trim, robust=True)


def _search(sample: Sample, trim: float, *, robust: bool) -> Floats:
    thresholds = _thresholds(sample, trim)
    r_squared = largest_r_squared(sample.adjusted, sample.lags, sample.rows, thresholds, robust)
    usable = (r_squared >= 0) & (r_squared < _PERFECT_FIT)
    return np.where(usable, r_squared, np.nan)


def _thresholds(sample: Sample, trim: float) -> Floats:
    """Return the values of λ for each series: the order statistics of |x| that `trim` leaves."""
    rows = sample.rows
    ordered = np.sort(np.abs(sample.adjusted[:, -rows - 1 : -1]), axis=1)
    # The ranks count from 1, and whole percentages keep them free of rounding error.
    percent = round(100 * trim)
    first_rank = max(percent * rows // 100, 1)
    last_rank = (100 - percent) * rows // 100
    affordable = max(_LARGEST_SEARCH // rows, _FEWEST_THRESHOLDS)
    count = min(last_rank - first_rank + 1, affordable)
    ranks = np.linspace(first_rank, last_rank, count).round().astype(int)
    return np.ascontiguousarray(ordered[:, ranks - 1])
