import numpy as np
import pytest

from nlroot.replication.papers.abg2011.theorems import proposition, theorem
from nlroot.replication.papers.common.brownian import Brownian


@pytest.mark.parametrize("case", [1, 2, 3])
def test_the_corrected_limit_is_qem_on_a_long_walk(case, rng):
    shocks = rng.standard_normal((5, 100_000))
    limits = theorem.corrected_limit(Brownian.from_shocks(shocks), case)
    np.testing.assert_allclose(limits, theorem.qem_under_null(shocks, case=case), atol=0.25)


def test_a_lagged_difference_leaves_qem_at_a_third_of_equation_42(rng):
    shocks = rng.standard_normal((5, 100_000))
    printed = theorem.quadratic_form(Brownian.from_shocks(shocks))
    np.testing.assert_allclose(theorem.qem_under_null(shocks, rho=0.5), printed / 3, atol=0.25)


def test_the_printed_limit_of_case_3_is_the_papers_formula(rng):
    motion = Brownian.from_shocks(rng.standard_normal((1, 50_000)))
    W = motion.path[0]
    r = np.linspace(0, 1, len(W))
    W = W + (6 * r - 4) * W.mean() + (6 - 12 * r) * (r * W).mean()
    powers = (3, 5, 7)
    v = np.array([W[-1] ** (n + 1) / (n + 1) - n / 2 * np.mean(W ** (n - 1)) for n in powers])
    Q = np.array([[np.mean(W ** (m + n)) for m in powers] for n in powers])
    expected = v @ np.linalg.inv(Q) @ v / 3
    assert theorem.printed_limit(motion, case=3)[0] == pytest.approx(expected, rel=0.01)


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
