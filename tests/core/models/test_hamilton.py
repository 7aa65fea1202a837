"""Hamilton's filter and its version in lanes, away from the maximum of the likelihood."""

import numpy as np
import pytest
from scipy.optimize import approx_fprime

from nlroot.core.models.markov import hamilton_lanes as lanes
from nlroot.core.models.markov.hamilton import evaluate, filter_space, negative_loglik

X = np.array([-0.5, 1.5, 0.6, -0.2, 2.0, 0.5])


def value_and_gradient(x, y):
    gradient = np.empty(6)
    value = negative_loglik(x, gradient, y, filter_space(len(y)))
    return value, gradient


def in_a_lane(x, y):
    state, periods = lanes.workspace(len(y))
    lanes.load_series(periods, 5, y)
    lanes.load_parameters(state, 5, x)
    lanes.filter_and_smooth(state, periods)
    gradient = np.empty(6)
    value = lanes.result(state, 5, len(y) - 1, x, gradient)
    return value, gradient


# The longer series makes the recursions rescale.
@pytest.mark.parametrize("length", [10, 1000])
def test_the_gradient_is_the_slope_of_the_summed_log_densities(rng, length):
    y = 2 * rng.standard_normal(length)

    def expected(x):
        return -evaluate(x[None], y[None]).log_densities.sum()

    value, gradient = value_and_gradient(X, y)
    assert value == pytest.approx(expected(X))
    np.testing.assert_allclose(gradient, approx_fprime(X, expected, 1e-7), rtol=1e-3, atol=1e-4)


def test_a_lane_gives_the_value_and_gradient_of_the_plain_filter(rng):
    y = 2 * rng.standard_normal(60)
    value, gradient = in_a_lane(X, y)
    expected_value, expected_gradient = value_and_gradient(X, y)
    assert value == pytest.approx(expected_value, rel=1e-10)
    np.testing.assert_allclose(gradient, expected_gradient, rtol=1e-9)


def test_a_lane_gives_no_value_when_an_outlier_sets_the_densities_far_apart(rng):
    y = rng.standard_normal(60)
    y[30] = 100
    value, _ = in_a_lane(X, y)
    assert np.isnan(value)
