"""Continuing a switching-mean autoregression of a higher order."""

import numpy as np
import pytest

from nlroot.core.models.markov.switching import SwitchingFit, fit_switching


def test_each_lag_is_measured_from_the_mean_of_its_own_state(rng):
    # The last value was in the high state and the one before it in the low. The chain then stays.
    estimate = SwitchingFit(
        parameters={"mu1": 1, "mu2": 10, "phi1": 0.5, "phi2": 0.25, "sigma": 0, "p11": 1, "p22": 1},
        std_errors={},
        loglik=0.0,
        residuals=np.empty(0),
        smoothed=np.empty(0),
        last_states=np.array([[0, 0], [0.5, 0]]),
        at_bound=(),
    )
    (path,) = estimate.paths(np.array([99.0, 5.0, 12.0]), horizon=2, count=1, generator=rng)
    assert path == pytest.approx([10 + 0.5 * 2 + 0.25 * 4, 10 + 0.5 * 2 + 0.25 * 2])


def test_a_series_that_a_linear_model_fits_exactly_has_no_fit():
    assert fit_switching(np.sin(np.arange(40.0)), order=2) is None
