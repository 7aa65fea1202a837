"""Each option of `select_model` changes what it should."""

import numpy as np
import pytest
from option_checks import checks
from statsmodels.tsa.ar_model import AutoReg

from nlroot import NlrootError, linearity_test, select_model, simulate


@pytest.fixture(scope="module")
def y():
    return simulate("lstar", 300, psi=0.8, phi=-1.2, gamma=5)


@checks("select_model", "y", "criterion", "max_order")
@pytest.mark.parametrize("criterion", ["aic", "bic"])
def test_the_criterion_compares_the_orders_up_to_the_most(y, criterion):
    fits = [AutoReg(y, order, hold_back=5).fit() for order in range(1, 6)]
    expected = np.array([getattr(fitted, criterion) for fitted in fits])
    chosen = select_model(y, criterion=criterion, max_order=5)
    np.testing.assert_allclose(np.diff(chosen.orders), np.diff(expected), atol=1e-6)
    assert chosen.order == 1 + expected.argmin()


@checks("select_model", "trend")
def test_a_linear_trend_is_removed_only_on_request(y):
    trending = y + 0.05 * np.arange(len(y))
    expected = select_model(y, trend="ct")
    chosen = select_model(trending, trend="ct")
    np.testing.assert_allclose(chosen.delays, expected.delays, rtol=1e-6)
    assert chosen.fit().trend == "ct"
    # Left in, the trend passes for persistence, which takes more lags.
    assert select_model(trending).order > chosen.order


@checks("select_model", "max_delay")
def test_max_delay_lets_a_distant_delay_be_found():
    y = simulate("lstar", 300, psi=0.8, phi=-1.2, gamma=5, delay=5)
    assert list(select_model(y, max_order=1).delays.index) == [1, 2, 3]
    chosen = select_model(y, max_order=1, max_delay=6)
    assert list(chosen.delays.index) == [1, 2, 3, 4, 5, 6]
    assert chosen.delay == 5


@checks("select_model", "alpha")
def test_the_model_is_linear_unless_the_pvalue_is_below_alpha(y):
    pvalue = select_model(y).pvalue
    assert select_model(y, alpha=0.9 * pvalue).model == "ar"
    assert select_model(y, alpha=1.1 * pvalue).model != "ar"


@checks("select_model", "robust")
@pytest.mark.parametrize("robust", [False, True])
def test_robust_reaches_the_linearity_test_and_the_fit(y, robust):
    chosen = select_model(y, max_order=1, max_delay=1, robust=robust)
    expected = linearity_test(y, robust=robust).pvalue
    assert np.log(chosen.pvalue) == pytest.approx(np.log(expected))
    assert chosen.fit().robust == robust


def test_a_delay_may_be_about_twice_the_largest_order():
    short = simulate("ar", 28, psi=0.5)  # its largest order is 2
    assert len(select_model(short, max_delay=5, alpha=1e-9).delays) == 5
    with pytest.raises(NlrootError, match="2 is the most"):
        select_model(short, max_delay=6)
