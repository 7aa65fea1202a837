"""Each kind of standard error, against its formula or the spread over repeated simulations.

An error that is too large widens a tolerance, and so makes a table easier to match.
"""

import numpy as np
import pytest
from scipy import stats
from spread import assert_honest

from nlroot.core.numerics import summaries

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


@pytest.mark.parametrize(("tail", "beyond"), [("lower", 1), ("upper", 2)])
def test_a_tie_does_not_reject_but_counts_in_a_p_value(tail, beyond):
    draws = np.array([1.0, 2.0, 3.0, 4.0, np.nan])
    assert summaries.rejection_rate(draws, 2.0, tail).value == beyond / 4
    assert summaries.monte_carlo_pvalue(2.0, draws, tail) == (1 + beyond + 1) / (1 + 4)


def test_a_critical_values_error_is_carried_into_the_rate():
    critical = summaries.Estimate(79.5, std_error=3.0, replications=1000, failed=0)
    rate = summaries.rejection_rate(np.arange(100.0), critical, "upper")
    assert rate.value == 0.2
    assert rate.std_error == pytest.approx(np.hypot(np.sqrt(0.2 * 0.8 / 100), 0.03))


def test_the_mean_and_standard_deviation_divide_by_n_less_one():
    values = np.array([1.0, 2.0, 6.0])
    assert summaries.mean(values).std_error == pytest.approx(np.sqrt(7 / 3))
    assert summaries.standard_deviation(values).value == pytest.approx(np.sqrt(7))
    assert summaries.standard_deviation(np.ones(3)) == summaries.Estimate(0, 0, 3, 0)


def test_an_estimate_needs_two_values_and_a_critical_value():
    assert np.isnan(summaries.median(np.array([1.0, np.nan])).value)
    assert summaries.median(np.array([1.0, 2.0])).value == 1.5
    assert np.isnan(summaries.rejection_rate(np.ones(5), np.nan, "upper").value)
