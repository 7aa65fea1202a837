import warnings

import numpy as np
import pytest
from statsmodels.tsa.regime_switching.markov_autoregression import MarkovAutoregression

from nlroot import simulate
from nlroot.core.models.markov.maximum_likelihood import fit_markov

MARKOV = {"mu1": 1, "mu2": 5, "phi": 0.85, "p11": 0.9, "p22": 0.8, "sigma": 1}


def statsmodels_version(y):
    return MarkovAutoregression(y, k_regimes=2, order=1, switching_ar=False)


def test_the_markov_likelihood_and_states_are_those_of_statsmodels():
    y = simulate("markov", 300, **MARKOV)
    fits = fit_markov(y)
    mu1, mu2, phi, sigma, p11, p22 = fits.parameters[0]
    theirs = statsmodels_version(y).smooth(
        [p11, 1 - p22, mu1, mu2, sigma**2, phi], cov_type="approx"
    )
    assert fits.log_densities().sum() == pytest.approx(theirs.llf, abs=1e-8)
    np.testing.assert_allclose(fits.log_densities()[0], theirs.llf_obs, atol=1e-8)
    np.testing.assert_allclose(
        fits.smoothed()[0], theirs.smoothed_marginal_probabilities[:, 1], atol=1e-8
    )
    np.testing.assert_allclose(
        fits.residuals()[0], y[1:] - theirs.predict(probabilities="predicted"), atol=1e-8
    )
    np.testing.assert_allclose(
        fits.std_errors()[[4, 5, 0, 1, 2]], theirs.bse[[0, 1, 2, 3, 5]], rtol=1e-3
    )


def test_the_markov_maximum_is_rarely_below_that_of_statsmodels():
    """Half the series switch, and half are the ESTAR that the bootstrap fits the model to."""
    estar = {"psi": 0.95, "phi": -0.55, "gamma": 1, "c": 1}
    series = [simulate("markov", 100, seed=seed, **MARKOV) for seed in range(50)]
    series += [simulate("estar", 100, seed=seed, **estar) for seed in range(50)]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        theirs = np.array([statsmodels_version(y).fit(cov_type="none").llf for y in series])
    assert np.mean(fit_markov(series).log_densities().sum(axis=1) >= theirs - 1e-6) >= 0.95


@pytest.mark.parametrize("tails", [100, 1.5])
def test_markov_fits_in_lanes_reach_the_maxima_of_single_fits(rng, tails):
    jumps = 4 * (rng.random((60, 150)).cumsum(axis=1) // 6 % 2) * rng.random((60, 1))
    paths = jumps + rng.standard_t(tails, (60, 150))
    paths[3], paths[4, 70] = 1.0, 1e4
    together = fit_markov(paths).log_densities().sum(axis=1)
    alone = [fit_markov(y).log_densities().sum() for y in paths]
    assert np.flatnonzero(np.isnan(together)).tolist() == [3]
    assert np.mean(np.isclose(together, alone, rtol=0, atol=1e-4, equal_nan=True)) >= 0.95
