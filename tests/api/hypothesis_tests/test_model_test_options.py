"""Each option of `linearity_test` and `estar_vs_markov_test` changes what it should."""

import numpy as np
import pytest
import statsmodels.api as sm
from option_checks import checks
from scipy import stats

from nlroot import estar_vs_markov_test, linearity_test, simulate

POWERS = {"terasvirta": [1, 2, 3], "tstar": [2, 4, 6], "mtstar": [1, 2, 3, 4, 5, 6]}


@pytest.fixture(scope="module")
def y():
    return simulate("estar", 200, psi=0.9, phi=-0.8, gamma=0.5, sigma=0.7) + 0.5


def taylor_f(y, powers, *, intercept=False, order=1, delay=1):
    """Return the F statistic for the lags times these powers of y[t-delay]."""
    lags = [y[order - lag : -lag] for lag in range(1, order + 1)]
    products = [lag * lags[delay - 1] ** power for lag in lags for power in powers]
    linear = list(lags)
    if intercept:
        linear.append(np.ones(len(y) - order))
    restricted = sm.OLS(y[order:], np.column_stack(linear)).fit()
    full = sm.OLS(y[order:], np.column_stack(linear + products)).fit()
    return full.compare_f_test(restricted)[0]


@checks("linearity_test", "y", "test", "order", "delay")
@pytest.mark.parametrize("test", POWERS)
@pytest.mark.parametrize(("order", "delay"), [(1, 1), (2, 1), (2, 2)])
def test_the_regression_has_the_tests_powers_at_that_order_and_delay(y, test, order, delay):
    intercept = test == "terasvirta"
    expected = taylor_f(y - y.mean(), POWERS[test], intercept=intercept, order=order, delay=delay)
    assert linearity_test(y, test, order=order, delay=delay).statistic == pytest.approx(expected)


@checks("linearity_test", "test", "order")
def test_lml_has_two_degrees_of_freedom_at_any_order(y):
    first = linearity_test(y, "lml")
    third = linearity_test(y, "lml", order=3)
    assert (first.nobs, third.nobs) == (199, 197)
    assert third.statistic != first.statistic
    assert third.pvalue == pytest.approx(stats.chi2(2).sf(third.statistic))


@checks("linearity_test", "demean")
@pytest.mark.parametrize("test", ["tstar", "mtstar"])
def test_without_demean_the_series_is_tested_as_given(y, test):
    expected = taylor_f(y, POWERS[test])
    assert linearity_test(y, test, demean=False).statistic == pytest.approx(expected)


@checks("linearity_test", "locations")
def test_each_location_adds_six_powers(y):
    expected = taylor_f(y - y.mean(), range(1, 13))
    found = linearity_test(y, "mtstar", locations=2)
    assert found.statistic == pytest.approx(expected, rel=1e-4)


@checks("linearity_test", "robust")
@pytest.mark.parametrize("test", [*POWERS, "lml"])
def test_robust_does_not_take_changing_volatility_for_nonlinearity(test):
    rejections = {False: 0, True: 0}
    for seed in range(10):
        noise = simulate("ar", 200, psi=0, seed=seed)
        noise[-30:] *= 6
        for robust in rejections:
            rejections[robust] += linearity_test(noise, test, robust=robust).pvalue < 0.05
    assert rejections[True] <= 1
    assert rejections[False] >= 4


@checks("estar_vs_markov_test", "y", "replications")
def test_a_switching_mean_ranks_first_among_so_many_replications(y):
    switching = simulate("markov", 100, mu1=0, mu2=8, phi=0.3, p11=0.9, p22=0.9)
    result = estar_vs_markov_test(switching, replications=104)
    assert result.replications == 104
    assert result.pvalue == pytest.approx(1 / (105 - result.failed))
    assert estar_vs_markov_test(y[:80], replications=99).pvalue > 0.1


@checks("estar_vs_markov_test", "seed")
def test_seed_changes_the_bootstrap_and_not_the_statistic(y):
    first = estar_vs_markov_test(y[:80], replications=99, seed=1)
    second = estar_vs_markov_test(y[:80], replications=99, seed=2)
    assert estar_vs_markov_test(y[:80], replications=99, seed=1) == first
    assert second.statistic == pytest.approx(first.statistic)
    assert second.critical_values != first.critical_values


@checks("estar_vs_markov_test", "robust")
def test_robust_keeps_outliers_in_the_bootstrap_where_they_favour_switching(y):
    spiked = y[:80].copy()
    spiked[[20, 60]] += 8
    plain = estar_vs_markov_test(spiked, replications=99)
    robust = estar_vs_markov_test(spiked, replications=99, robust=True)
    assert robust.statistic == pytest.approx(plain.statistic)
    assert robust.critical_values["10%"] < plain.critical_values["10%"] - 0.5
