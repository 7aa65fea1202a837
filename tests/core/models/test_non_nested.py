"""The bootstrap test of ESTAR against Markov switching."""

import numpy as np
import pytest
from scipy import stats

from nlroot import simulate
from nlroot.core.models import non_nested
from nlroot.core.models.markov.maximum_likelihood import fit_markov
from nlroot.core.models.non_nested import BootstrapTest, bootstrap_test, likelihood_ratio
from nlroot.core.models.star import StarModel, fit_star


def test_the_statistic_is_the_t_ratio_of_the_gaps_in_log_density():
    y = simulate("estar", 80, phi=-0.8, gamma=0.5)
    estar = fit_star(y, StarModel("exponential"))
    residuals = estar.residuals[0]
    densities = stats.norm.logpdf(residuals, scale=np.sqrt(np.mean(residuals**2)))
    expected = stats.ttest_rel(densities, fit_markov(y).log_densities()[0]).statistic
    assert likelihood_ratio(y[None], estar)[0] == pytest.approx(expected)


def test_the_pvalue_is_the_lower_tail_of_the_draws_that_did_not_fail():
    test = BootstrapTest(0.0, np.array([-1, 1, 2, 3, np.nan]))
    assert test.failed == 1
    assert test.pvalue == pytest.approx(2 / 5)
    assert np.isnan(BootstrapTest(0.0, np.full(3, np.nan)).pvalue)


@pytest.mark.parametrize("wild", [False, True])
def test_the_drawn_series_follow_the_fitted_estar_from_the_first_value(wild, monkeypatch, rng):
    tested = []

    def record(paths, estar):
        tested.append(paths)
        return np.zeros(len(paths))

    monkeypatch.setattr(non_nested, "likelihood_ratio", record)
    y = 5 * simulate("estar", 80, phi=-0.8, gamma=0.5)
    bootstrap_test(y, StarModel("exponential"), 10, rng, wild=wild)
    _, paths = tested

    fit = fit_star(y, StarModel("exponential")).single()
    psi, phi, gamma = fit.parameters.values()
    level = paths[:, :-1]
    errors = paths[:, 1:] - level * (psi + phi * (1 - np.exp(-gamma * level**2)))
    assert (paths[:, 0] == y[0]).all()
    assert errors.std() == pytest.approx(fit.sigma, rel=0.1)
    assert np.allclose(abs(errors), abs(fit.residuals)) == wild


def test_a_statistic_that_failed_has_no_pvalue():
    assert np.isnan(BootstrapTest(np.nan, np.zeros(3)).pvalue)
