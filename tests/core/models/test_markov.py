import warnings

import numpy as np
import pytest
from statsmodels.tsa.regime_switching.markov_autoregression import MarkovAutoregression

from nlroot import simulate
from nlroot.core.models.markov.maximum_likelihood import fit_markov

MARKOV = {"mu1": 1, "mu2": 5, "phi": 0.85, "p11": 0.9, "p22": 0.8, "sigma": 1}

# `statsmodels_maximum` of each of `hundred_series`, by statsmodels 0.15.0. They are stored because
# the fits take 20 seconds. Compute them again if the simulated series change.
STATSMODELS_MAXIMA = np.fromstring(
    """
    -178.42690048 -183.70781249 -173.78373258 -183.82926225 -179.68112205
    -192.57040723 -194.87670297 -189.12596804 -190.69274804 -178.30562347
    -171.19526204 -180.06551106 -182.64516159 -182.28250650 -177.43504868
    -189.92272558 -188.11158101 -191.61058816 -183.92411073 -187.61240630
    -201.07714414 -198.61296330 -214.37347697 -192.10426814 -156.26256476
    -200.05770498 -189.85409386 -182.06590832 -183.83936648 -185.93898729
    -184.26347949 -167.83651954 -177.33317318 -197.68849669 -196.07859188
    -172.40668037 -177.71886076 -176.78780758 -186.41055681 -195.33475242
    -178.82568482 -172.70044162 -171.77729086 -186.63809604 -194.24353733
    -192.52185452 -166.90021714 -175.32547140 -179.74563619 -182.47763453
    -145.13729127 -137.07012513 -147.02064642 -133.68012175 -141.47001483
    -126.50656941 -137.78514920 -144.29636260 -136.06282685 -148.34823729
    -134.73628821 -131.49410514 -146.55805855 -136.29200356 -145.41924080
    -142.82549392 -154.88303325 -139.04001377 -134.00630619 -137.83826035
    -143.46657851 -136.87452839 -143.06197855 -146.31293694 -124.70671695
    -143.38502826 -130.34756480 -146.10344541 -144.92424615 -128.83392626
    -142.71348989 -131.09387532 -143.34564151 -138.19716892 -130.55357534
    -133.33444876 -137.41852583 -136.38854874 -139.68610309 -137.28157228
    -125.19234088 -138.68572932 -136.66229649 -142.31463906 -130.86526002
    -149.16241430 -143.97573901 -132.00243126 -146.75750700 -146.95612804
    """,
    sep=" ",
)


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


def hundred_series():
    """Return 50 series that switch, and 50 of the ESTAR that the bootstrap fits the model to."""
    estar = {"psi": 0.95, "phi": -0.55, "gamma": 1, "c": 1}
    series = [simulate("markov", 100, seed=seed, **MARKOV) for seed in range(50)]
    series += [simulate("estar", 100, seed=seed, **estar) for seed in range(50)]
    return series


def statsmodels_maximum(y):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return statsmodels_version(y).fit(cov_type="none").llf


def test_the_stored_maxima_are_those_of_statsmodels():
    series = hundred_series()
    for position in (0, 49, 50, 99):
        found = statsmodels_maximum(series[position])
        assert found == pytest.approx(STATSMODELS_MAXIMA[position], abs=1e-4)


def test_the_markov_maximum_is_rarely_below_that_of_statsmodels():
    ours = fit_markov(hundred_series()).log_densities().sum(axis=1)
    assert np.mean(ours >= STATSMODELS_MAXIMA - 1e-6) >= 0.95


@pytest.mark.parametrize("tails", [100, 1.5])
def test_markov_fits_in_lanes_reach_the_maxima_of_single_fits(rng, tails):
    jumps = 4 * (rng.random((60, 150)).cumsum(axis=1) // 6 % 2) * rng.random((60, 1))
    paths = jumps + rng.standard_t(tails, (60, 150))
    paths[3], paths[4, 70] = 1.0, 1e4
    together = fit_markov(paths).log_densities().sum(axis=1)
    alone = [fit_markov(y).log_densities().sum() for y in paths]
    assert np.flatnonzero(np.isnan(together)).tolist() == [3]
    assert np.mean(np.isclose(together, alone, rtol=0, atol=1e-4, equal_nan=True)) >= 0.95
