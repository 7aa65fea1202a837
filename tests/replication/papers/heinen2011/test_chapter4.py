import numpy as np
import pytest
from scipy.optimize import least_squares

from nlroot import simulate
from nlroot.replication.papers.heinen2011.chapter4 import departures


def test_the_fit_with_a_fixed_increment_is_that_of_scipy():
    y = simulate("estar", 400, phi=-1, gamma=0.02)

    def errors(p):
        return y[1:] - y[:-1] * (p[0] + np.expm1(-p[1] * y[:-1] ** 2))

    expected = 2 * least_squares(errors, [1, 0.02]).cost
    assert departures.ssr_with_fixed_increment(y) == pytest.approx(expected, 1e-7)


def test_a_switching_mean_is_recovered():
    truth = {"mu1": -0.1, "mu2": 0.2, "p11": 0.95, "p22": 0.8, "sigma": 0.05}
    found = departures.switching_mean(simulate("markov", 1500, phi=0, **truth))
    assert found == pytest.approx(truth, rel=0.08)
