import numpy as np
import pytest
import statsmodels.api as sm

from nlroot import simulate
from nlroot.core.statistics import memory
from nlroot.core.statistics.memory import log_periodogram


@pytest.fixture
def y():
    return simulate("tstar", 300, psi=0.7, phi=-0.5, gamma=1, seed=4)


def test_the_log_periodogram_regression(y):
    frequencies = 2 * np.pi * np.arange(1, 18) / 300
    power = np.abs(np.exp(-1j * np.outer(frequencies, np.arange(300))) @ y) ** 2
    fit = sm.OLS(np.log(power), sm.add_constant(np.log(4 * np.sin(frequencies / 2) ** 2))).fit()
    assert memory.log_periodogram(y)[0] == pytest.approx(-fit.params[1])


def test_the_cusum_of_squares(y):
    forward, backward = (
        [x[:i].var() / np.sum(np.diff(x[:i]) ** 2) for i in range(60, 241)] for x in (y, y[::-1])
    )
    ratio, date = memory.cusum_of_squares(y + 50)
    assert (ratio, date) == (pytest.approx(min(forward) / min(backward)), 60 + np.argmin(forward))


def test_the_memory_estimates_error_is_its_spread(rng):
    estimates, error = log_periodogram(rng.standard_normal((3000, 400)))
    assert error == pytest.approx(estimates.std(), rel=0.05)


def test_the_regression_stays_below_the_nyquist_frequency():
    y = simulate("arfima", 16, d=0)
    # The second exponent gives 7 frequencies.
    assert log_periodogram(y, 1) == log_periodogram(y, 0.72)
