import numpy as np
import pytest
import reference
from scipy.signal import lfilter

from nlroot.replication.papers.common.brownian import Brownian
from nlroot.replication.papers.kss2003.theorems import limits
from nlroot.replication.papers.kss2003.theorems.consistency import estar_with_lag


def test_equation_12_has_its_closed_form_on_a_straight_line():
    line = Brownian(np.linspace(0, 1, 10_001)[None, :])
    # With W(r) = r, the integrals of W² and W⁶ are 1/3 and 1/7.
    assert limits.equation_12(line) == pytest.approx([(1 / 4 - 1 / 2) * np.sqrt(7)], rel=1e-3)


@pytest.mark.parametrize("case", [1, 2, 3])
def test_the_right_formulas_follow_the_statistic_path_by_path(rng, case):
    shocks = rng.standard_normal((20, 20_000))
    W = Brownian.from_shocks(shocks)
    statistic = limits.t_nl(shocks, case)
    assert limits.ito_form(W, case) == pytest.approx(statistic, abs=0.06)
    assert limits.with_initial_term(W, case) == pytest.approx(statistic, abs=0.15)
    follows = np.allclose(limits.equation_12(W, case), statistic, atol=0.15)
    assert follows == (case == 1)


def test_the_two_roots_give_the_autoregression_of_the_note(rng):
    shocks = rng.standard_normal((1, 80))
    y = np.r_[0, lfilter([1], [1, 0.3, -0.4], shocks[0]).cumsum()]
    expected = reference.kss(y, "n", 2)
    assert limits.t_nl(shocks, roots=(0.5, -0.8)) == pytest.approx([expected])


def test_the_process_with_a_lag_is_equation_13(rng):
    shocks = rng.standard_normal((1, 50))
    y = [0.0]
    change = 0.0
    for shock in shocks[0]:
        change = 0.5 * change - 1.5 * y[-1] * (1 - np.exp(-0.05 * y[-1] ** 2)) + shock
        y.append(y[-1] + change)
    process = estar_with_lag(rho=0.5, gamma=-1.5, theta=0.05)
    np.testing.assert_allclose(process.paths(shocks)[0], y[1:], atol=1e-9)
