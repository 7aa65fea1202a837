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
