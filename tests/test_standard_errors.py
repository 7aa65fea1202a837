"""Each kind of standard error, against its formula or the spread over repeated simulations.

An error that is too large widens a tolerance, and so makes a table easier to match.
"""

import numpy as np
import pytest
import statsmodels.api as sm
from harness import computed, declared
from scipy import stats

from nlroot import simulate, unit_root_test
from nlroot.models import impulse
from nlroot.models.fit import LeastSquaresFit
from nlroot.models.mrlstar import MrlstarSurface
from nlroot.montecarlo import summaries
from nlroot.processes.nonlinear import star
from nlroot.statistics.memory import log_periodogram

SUMMARIES = {
    "mean": summaries.mean,
    "median": summaries.median,
    "standard deviation": summaries.standard_deviation,
    "quantile": lambda x: summaries.quantile(x, 0.2),
    "lower critical value": lambda x: summaries.critical_value(x, 0.05, "lower"),
    "upper critical value": lambda x: summaries.critical_value(x, 0.05, "upper"),
    "rate": lambda x: summaries.rejection_rate(x, 4.0, "upper"),
    "rate at a simulated critical value": lambda x: summaries.rejection_rate(
        x[:1000] + 2, summaries.critical_value(x[1000:], 0.05, "upper"), "upper"
    ),
}


def assert_honest(estimates, rel=0.12):
    spread = np.std([estimate.value for estimate in estimates])
    assert np.mean([estimate.std_error for estimate in estimates]) == pytest.approx(spread, rel=rel)


@pytest.mark.parametrize("kind", SUMMARIES)
def test_a_summarys_error_is_its_spread_over_repeated_runs(rng, kind):
    assert_honest([SUMMARIES[kind](run) for run in rng.chisquare(3, (600, 2000))])


def test_a_failure_is_counted_and_is_no_acceptance():
    rate = summaries.rejection_rate(np.array([-3, -3, 0, np.nan]), -2, "lower")
    assert (rate.value, rate.replications, rate.failed) == (2 / 3, 4, 1)
    assert rate.std_error == pytest.approx(np.sqrt(2 / 9 / 3))


def test_a_certain_rate_has_a_standard_error():
    certain = summaries.rejection_rate(np.ones(1000), 0, "upper")
    assert certain.std_error == pytest.approx(1e-3, 0.01)


@pytest.mark.parametrize(("tail", "sign"), [("lower", -1), ("upper", 1)])
def test_a_critical_values_error_is_the_asymptotic_one(rng, tail, sign):
    estimate = summaries.critical_value(rng.standard_normal(400_000), 0.05, tail)
    exact = np.sqrt(0.05 * 0.95 / 400_000) / stats.norm.pdf(stats.norm.ppf(0.05))
    assert estimate.std_error == pytest.approx(exact, rel=0.15)
    assert estimate.value == pytest.approx(sign * 1.645, abs=4 * exact)


def test_a_half_lifes_error_is_its_spread(rng):
    process = star("exponential", phi=-0.05, gamma=0.002)
    runs = (rng.standard_normal((30, 300)) for _ in range(300))
    pairs = (impulse.responses(process, np.zeros(1), 1.0, errors) for errors in runs)
    assert_honest([impulse.half_life(pair, 1.0) for pair in pairs], rel=0.2)


def test_the_memory_estimates_error_is_its_spread(rng):
    estimates, error = log_periodogram(rng.standard_normal((3000, 400)))
    assert error == pytest.approx(estimates.std(), rel=0.05)


def test_a_pvalues_error_is_binomial():
    result = unit_root_test(simulate("random_walk", 100, seed=2), lags=0, replications=999)
    binomial = np.sqrt(result.pvalue * (1 - result.pvalue) / 999)
    assert result.pvalue_std_error == pytest.approx(binomial, rel=0.01)


@pytest.mark.parametrize(("robust", "theirs"), [(False, "nonrobust"), (True, "HC0")])
def test_a_fits_errors_are_those_of_statsmodels(rng, robust, theirs):
    x = rng.standard_normal((200, 2))
    ols = sm.OLS(x @ [1, 2] + x[:, 0] * rng.standard_normal(200), x).fit(cov_type=theirs)
    names = ("a", "b")
    slopes, gradient = (dict(zip(names, v, strict=True)) for v in (ols.params, x.T))
    fit = LeastSquaresFit(slopes, gradient, ols.resid, None, None)
    np.testing.assert_allclose(list(fit.std_errors(robust).values()), ols.bse)


def test_the_error_of_the_mrlstars_threshold_uses_the_true_derivative():
    y = simulate("mrlstar", 600, mu1=-0.5, rho1=-0.4, gamma=3, threshold=2, a=0.3)
    fit = MrlstarSurface(y, 1).fit(np.array([1.5, 1.2]))
    p, level = fit.parameters, y[1:-1]

    def conditional_mean(threshold):
        low, high = (stats.logistic.cdf(p["gamma"] * (s * level - threshold)) for s in (-1, 1))
        inner = (p["mu2"] + p["rho2"] * level) * (1 - low - high)
        return p["mu1"] * (high - low) + p["rho1"] * level * (low + high) + inner

    below, above = (conditional_mean(p["threshold"] + step) for step in (-1e-7, 1e-7))
    slope = (above - below) / 2e-7
    np.testing.assert_allclose(fit.gradient["threshold"], slope, atol=1e-4)


def test_a_table_in_per_cent_has_its_errors_in_per_cent(tmp_path):
    table = declared("heinen2011", table2_2={"T": [100], "psi": [0.3]})["table2_2"]
    for cell in computed(table, tmp_path, 0.02):
        assert cell.std_error == pytest.approx(np.sqrt(cell.value * (100 - cell.value) / 1000))
