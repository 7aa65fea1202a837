"""The processes and formulas, against the paper's equations written out."""

import numpy as np
import pytest

from nlroot.replication.papers.bbc2010 import processes
from nlroot.replication.papers.bbc2010.half_lives import outer_half_life
from nlroot.replication.papers.bbc2010.illustrations import mr_lstar_inner_weight
from nlroot.replication.papers.bbc2010.linear_tests import andrews_bandwidth
from nlroot.replication.papers.bbc2010.lml_size import LevelVariance


def weights(y, gamma, lambda_):
    """Return G_1, G_2 and G_3 of equation (4)."""
    g1 = 1 / (1 + np.exp(gamma * (y + lambda_)))
    g3 = 1 / (1 + np.exp(-gamma * (y - lambda_)))
    return g1, 1 - g1 - g3, g3


def equation_17(shocks, *, a, mu1, rho1, gamma, lambda_, mu2=0, rho2=0, sigma=1):
    y = [0, 0]
    for shock in shocks:
        level = y[-1]
        g1, g2, g3 = weights(level, gamma, lambda_)
        drift = mu1 * (g3 - g1) + mu2 * g2
        reversion = rho1 * level * (g1 + g3) + rho2 * level * g2
        y.append(level + a * (level - y[-2]) + drift + reversion + sigma * shock)
    return y[2:]


def test_the_process_of_table_4_is_equation_17(rng):
    shocks = rng.standard_normal((1, 50))
    parameters = {"a": 0.3, "mu1": -0.2, "rho1": -0.1, "gamma": 3, "lambda_": 2}
    (path,) = processes.mr_lstar(**parameters).paths(shocks)
    np.testing.assert_allclose(path, equation_17(shocks[0], **parameters), atol=1e-9)


def test_the_estimated_process_is_equation_17_even_if_it_is_unstable(rng):
    shocks = rng.standard_normal((1, 50))
    others = {"a": 0.3, "mu1": 0.2, "mu2": -0.1, "rho1": 0.01, "rho2": -0.4, "gamma": 3, "sigma": 2}
    (path,) = processes.estimated_mr_lstar({**others, "lambda": 1.5}).paths(shocks)
    np.testing.assert_allclose(path, equation_17(shocks[0], **others, lambda_=1.5), atol=1e-9)


def test_the_inner_weight_is_g2():
    y = np.linspace(-0.4, 0.4, 9)
    _, g2, _ = weights(y, gamma=30, lambda_=0.2)
    np.testing.assert_allclose(mr_lstar_inner_weight(y, gamma=30, lambda_=0.2), g2, atol=1e-12)


@pytest.mark.parametrize(
    ("a", "rho1", "months"),
    [
        (0, -0.1, 7),  # 0.9 to the power 6 is 0.53, and to the power 7 is 0.48
        (0.5, -0.5, 3),  # the response is 1, 1, 0.5, 0
    ],
)
def test_the_outer_half_life_is_the_first_month_below_one_half(a, rho1, months):
    assert outer_half_life({"a": a, "rho1": rho1}) == months


@pytest.mark.parametrize(
    ("rho", "lags"),
    [
        (0.5, 6),  # 1.1447 (16/9 * 100)^(1/3) is 6.4
        (0.9, 23),  # 1.1447 (89.75 * 100)^(1/3) is 23.8
        (0.999, 98),  # the rule exceeds the sample
    ],
)
def test_andrews_bandwidth_on_residuals_of_a_known_slope(rho, lags):
    assert andrews_bandwidth(rho ** np.arange(100)) == lags


def test_the_variance_grows_with_the_last_level():
    (path,) = LevelVariance(root=0.5, growth=0.5).paths(np.array([[4.0, -2.0]]))
    assert list(path) == [4, 0.5 * 4 - 3 * 2]
