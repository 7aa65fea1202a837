"""The bootstrap test of ESTAR against Markov switching."""

import numpy as np
import pytest
from scipy import stats

from nlroot import simulate
from nlroot.core.models.markov.maximum_likelihood import fit_markov
from nlroot.core.models.non_nested import BootstrapTest, likelihood_ratio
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
