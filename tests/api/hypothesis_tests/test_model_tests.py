"""The linearity tests, and the test of an ESTAR against Markov switching."""

import numpy as np
import pytest

import nlroot
from nlroot import estar_vs_markov_test, simulate

QUICK = {"replications": 99}


@pytest.mark.parametrize("test", ["terasvirta", "tstar", "mtstar", "lml"])
def test_linearity_tests_tell_linear_from_nonlinear(test):
    linear = [nlroot.linearity_test(simulate("ar", 200, psi=0.5, seed=s), test) for s in range(200)]
    assert 0.01 <= np.mean([result.pvalue < 0.05 for result in linear]) < 0.1
    assert nlroot.linearity_test(simulate("estar", 1000, phi=-1.2, gamma=0.3), test).pvalue < 1e-3


def test_the_bootstrap_keeps_an_estar_and_rejects_a_switching_mean():
    def pvalues(process, **parameters):
        series = (simulate(process, 200, seed=seed, **parameters) for seed in range(5))
        return [estar_vs_markov_test(y, replications=99).pvalue for y in series]

    assert max(pvalues("markov", mu1=0, mu2=5, phi=0.5, p11=0.9, p22=0.9)) <= 0.02
    assert np.median(pvalues("estar", psi=0.95, phi=-0.55, gamma=1)) > 0.1


@pytest.mark.parametrize("test", ["terasvirta", "tstar", "mtstar", "lml"])
def test_robust_linearity_tests_survive_a_break_and_keep_power(test):
    series = [
        simulate("ar", 300, psi=0.5, seed=s) * np.repeat([3, 1], [60, 240]) for s in range(150)
    ]
    plain, robust = (
        np.mean([nlroot.linearity_test(y, test, robust=r).pvalue <= 0.05 for y in series])
        for r in (False, True)
    )
    assert robust <= 0.09 < 0.2 < plain
    nonlinear = simulate("estar", 1000, phi=-1.2, gamma=0.3)
    assert nlroot.linearity_test(nonlinear, test, robust=True).pvalue < 0.01


def test_the_wild_bootstrap_of_the_estar_keeps_a_break_in_variance():
    y = simulate("estar", 300, psi=0.9, phi=-0.8, gamma=0.5) * np.repeat([4, 1], [60, 240])
    plain, wild = (nlroot.estar_vs_markov_test(y, robust=r, **QUICK) for r in (False, True))
    assert plain.statistic == wild.statistic
    assert plain.pvalue <= 0.05 < wild.pvalue
