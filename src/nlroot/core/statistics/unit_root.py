"""Unit-root statistics from one regression. Small t ratios reject, and large values of the rest.

All but `adf` regress on the adjusted series without a constant, as the papers do.
"""

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.regression import on_powers, on_signs
from nlroot.core.statistics.sample import TRENDS, Sample

LINEAR, CUBE = range(1, 2), range(3, 4)
SQUARE_AND_CUBE, SQUARE_TO_FOURTH, ODD_POWERS = range(2, 4), range(2, 5), range(3, 8, 2)


def adf(sample: Sample) -> Floats:
    """The t ratio of y_{t-1} with the deterministic terms in the regression, as in statsmodels."""
    return on_powers(sample, LINEAR, TRENDS.index(sample.trend)).t_ratio


def df(sample: Sample) -> Floats:
    """The t ratio of the adjusted y_{t-1}."""
    return on_powers(sample, LINEAR).t_ratio


def kss(sample: Sample) -> Floats:
    """t_NL, the t ratio of y³_{t-1}: Kapetanios, Shin and Snell (2003), equation (14)."""
    return on_powers(sample, CUBE).t_ratio


def eg(sample: Sample) -> Floats:
    """Enders and Granger's F for the slopes on y_{t-1} below and above zero."""
    return sample.shared(on_signs).f


def tau(sample: Sample) -> Floats:
    """Kruse's test: the Wald statistic of y² and y³, with y³ counted only if its slope is negative.

    Addo, Billio and Guégan (2011), equation (12).
    """
    fit = sample.shared(on_powers, SQUARE_AND_CUBE)
    return (fit.effects[:, 0] ** 2 + np.minimum(fit.effects[:, 1], 0) ** 2) / fit.variance


def w_nl(sample: Sample) -> Floats:
    """F for y² and y³: Addo, Billio and Guégan (2011), equation (15), divided by 2."""
    return sample.shared(on_powers, SQUARE_AND_CUBE).f


def f2(sample: Sample) -> Floats:
    """The Wald statistic of y² and y³: Bec, Ben Salem and Carrasco (2010), equation (15)."""
    return sample.shared(on_powers, SQUARE_AND_CUBE).wald


def f_nl(sample: Sample) -> Floats:
    """F for y², y³ and y⁴: Addo, Billio and Guégan (2011), equation (13), divided by 3."""
    return on_powers(sample, SQUARE_TO_FOURTH).f


def qem(sample: Sample) -> Floats:
    """F for y³, y⁵ and y⁷: Addo, Billio and Guégan (2011), equation (41), and Heinen's F*."""
    return on_powers(sample, ODD_POWERS).f
