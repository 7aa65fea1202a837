"""Unit-root statistics from one regression on the adjusted series, without a constant."""

from nlroot.numerics.arrays import Floats
from nlroot.statistics.regression import on_powers, on_signs
from nlroot.statistics.sample import Sample


def df(sample: Sample) -> Floats:
    """Dickey-Fuller: the t ratio of y_{t-1}. Small values reject."""
    return on_powers(sample, (1,)).t_ratio


def kss(sample: Sample) -> Floats:
    """t_NL, the t ratio of y³_{t-1}: Kapetanios, Shin and Snell (14). Small values reject."""
    return on_powers(sample, (3,)).t_ratio


def eg(sample: Sample) -> Floats:
    """Enders-Granger: F for the slopes on y_{t-1} below and above zero. Large values reject."""
    return sample.shared(on_signs).f
