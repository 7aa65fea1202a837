import numpy as np
import pytest

from nlroot.replication.papers.abg2011.theorems import proposition, theorem
from nlroot.replication.papers.common.brownian import Brownian


def test_a_lagged_difference_leaves_qem_at_a_third_of_equation_42(rng):
    shocks = rng.standard_normal((5, 100_000))
    printed = theorem.equation_42(Brownian.from_shocks(shocks))
    np.testing.assert_allclose(theorem.qem_under_null(shocks, rho=0.5), printed / 3, atol=0.25)


def test_the_sums_of_proposition_1_follow_their_definitions(rng):
    T = 30
    shocks = rng.standard_normal((1, T))
    u = 1.5 * shocks[0]
    y = [0.0, 0.0, 0.0]
    for error in u:
        y.append(y[-1] + 0.5 * (y[-1] - y[-2]) + error)
    level = np.array(y[2:-1])
    first_lag = np.diff(y)[1:-1]
    second_lag = np.diff(y)[:-2]
    assert proposition.sum_a(shocks)[0] == pytest.approx(np.sum(level**6) / T**4)
    assert proposition.sum_b(shocks)[0] == pytest.approx(level**3 @ u / T**2)
    assert proposition.sum_c(shocks)[0] == pytest.approx(first_lag @ second_lag / T)
    assert proposition.sum_d(shocks)[0] == pytest.approx(level**3 @ first_lag / T**2.5)
    assert proposition.sum_e(shocks)[0] == pytest.approx(first_lag @ u / T**0.5)


def test_the_limits_of_proposition_1_are_near_the_sums_on_a_long_series(rng):
    shocks = rng.standard_normal((5, 50_000))
    W = Brownian.from_shocks(shocks)
    np.testing.assert_allclose(proposition.limit_a(W), proposition.sum_a(shocks), rtol=0.02)
    np.testing.assert_allclose(proposition.limit_b(W), proposition.sum_b(shocks), 0.05, atol=1)
    np.testing.assert_allclose(proposition.sum_c(shocks), proposition.GAMMA_1, rtol=0.05)


def test_the_normal_limit_has_the_spread_of_its_sum(rng):
    shocks = rng.standard_normal((4000, 100))
    limits = proposition.limit_e(Brownian.from_shocks(shocks))
    assert limits.std() == pytest.approx(proposition.sum_e(shocks).std(), rel=0.06)
