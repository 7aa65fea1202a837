"""Unit-root statistics from one regression. Small t ratios reject, and large values of the rest.

All but `adf` regress on the adjusted series without a constant, as the papers do. That is the
series as it is, de-meaned or de-trended, according to the sample's trend.

Each statistic has a plain statsmodels version of the same name in tests/reference.py.
"""

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import on_powers, on_signs
from nlroot.core.statistics.sample import TRENDS, Sample

LINEAR = range(1, 2)
"""The power of y_{t-1} that Dickey and Fuller test: 1."""

CUBE = range(3, 4)
"""The power that KSS tests: 3."""

SQUARE_AND_CUBE = range(2, 4)
"""The powers that tau, W_nl and F_2 test: 2 and 3."""

SQUARE_TO_FOURTH = range(2, 5)
"""The powers that F_NL tests: 2, 3 and 4."""

ODD_POWERS = range(3, 8, 2)
"""The powers that QEM tests: 3, 5 and 7."""


def adf(sample: Sample) -> Floats:
    """Return the augmented Dickey-Fuller statistic: the t ratio of ρ in

        Δy_t = α + β t + Σ_j a_j Δy_{t-j} + ρ y_{t-1} + e_t.

    The deterministic terms that the sample has are in the regression, as in statsmodels.
    """
    return on_powers(sample, LINEAR, deterministic=TRENDS.index(sample.trend)).t_ratio


def df(sample: Sample) -> Floats:
    """Return the Dickey-Fuller statistic of the adjusted series: the t ratio of ρ in

        Δy_t = Σ_j a_j Δy_{t-j} + ρ y_{t-1} + e_t.

    Unlike `adf`, it removes the deterministic terms first.
    """
    return on_powers(sample, LINEAR).t_ratio


def kss(sample: Sample) -> Floats:
    """Return t_NL, the t ratio of δ in

        Δy_t = Σ_j ρ_j Δy_{t-j} + δ y³_{t-1} + e_t.

    This is equation (14) of Kapetanios, Shin and Snell (2003). For a plain version, see `kss` in
    tests/reference.py.
    """
    return on_powers(sample, CUBE).t_ratio


def eg(sample: Sample) -> Floats:
    """Return Enders and Granger's F statistic for φ_1 = φ_2 = 0 in

        Δy_t = Σ_j a_j Δy_{t-j} + φ_1 y_{t-1} 1(y_{t-1} <= 0) + φ_2 y_{t-1} 1(y_{t-1} > 0) + e_t.

    Without the lags, this is equation (15) of Kapetanios, Shin and Snell (2003).
    """
    return sample.shared(on_signs).f


def tau(sample: Sample) -> Floats:
    """Return Kruse's tau: the Wald statistic of β_1 and β_2, with β_1 counted only if negative, in

        Δy_t = Σ_j a_j Δy_{t-j} + β_1 y³_{t-1} + β_2 y²_{t-1} + e_t.

    This is equation (12) of Addo, Billio and Guégan (2011).
    """
    fit = sample.shared(on_powers, SQUARE_AND_CUBE)
    square_effect = fit.effects[:, 0]
    negative_cube_effect = np.minimum(fit.effects[:, 1], 0)
    return (square_effect**2 + negative_cube_effect**2) / fit.variance


def w_nl(sample: Sample) -> Floats:
    """Return the F statistic for β_1 = β_2 = 0 in

        Δy_t = Σ_j a_j Δy_{t-j} + β_1 y²_{t-1} + β_2 y³_{t-1} + e_t.

    This is equation (15) of Addo, Billio and Guégan (2011), divided by 2.
    """
    return sample.shared(on_powers, SQUARE_AND_CUBE).f


def f2(sample: Sample) -> Floats:
    """Return F_2, the Wald statistic for β_1 = β_2 = 0 in

        Δy_t = Σ_j a_j Δy_{t-j} + β_1 y²_{t-1} + β_2 y³_{t-1} + e_t.

    This is equation (15) of Bec, Ben Salem and Carrasco (2010).
    """
    return sample.shared(on_powers, SQUARE_AND_CUBE).wald


def f_nl(sample: Sample) -> Floats:
    """Return Pascalau's F statistic for β_1 = β_2 = β_3 = 0 in

        Δy_t = Σ_j a_j Δy_{t-j} + β_1 y²_{t-1} + β_2 y³_{t-1} + β_3 y⁴_{t-1} + e_t.

    This is equation (13) of Addo, Billio and Guégan (2011), divided by 3.
    """
    return on_powers(sample, SQUARE_TO_FOURTH).f


def qem(sample: Sample) -> Floats:
    """Return the F statistic for β_1 = β_2 = β_3 = 0 in

        Δy_t = Σ_j a_j Δy_{t-j} + β_1 y³_{t-1} + β_2 y⁵_{t-1} + β_3 y⁷_{t-1} + e_t.

    This is equation (41) of Addo, Billio and Guégan (2011), and Heinen's F*.
    """
    return on_powers(sample, ODD_POWERS).f
