"""Size-adjusted power and its gains, for normal statistics whose answers are known."""

import math

import numpy as np
import pytest
from scipy.stats import norm

from nlroot.core.numerics.equal_size import CalibratedTest, power_gain
from nlroot.core.numerics.summaries import distribution_gap


def contest(rng, count):
    """Returns two correlated tests with shifts of 2 and 1.5, on other scales and tails."""
    null, alternative = rng.multivariate_normal([0, 0], [[1, 0.9], [0.9, 1]], (2, count))
    first = (CalibratedTest(null[:, 0], "upper", 0.05), alternative[:, 0] + 2)
    second = (CalibratedTest(-3 * null[:, 1], "lower", 0.05), -3 * (alternative[:, 1] + 1.5))
    return first, second


def test_the_powers_and_their_gain_are_those_of_the_shifts(rng):
    first, second = contest(rng, 200_000)
    expected = norm.cdf(np.array([2, 1.5]) - norm.ppf(0.95))
    powers = [test.power(statistics).value for test, statistics in (first, second)]
    assert powers == pytest.approx(expected, abs=0.008)
    assert power_gain(*first, *second).value == pytest.approx(powers[0] - powers[1])


def test_the_paired_error_is_the_spread_of_the_gain_over_repeated_experiments(rng):
    contests = [contest(rng, 3000) for _ in range(300)]
    gains = [power_gain(*first, *second) for first, second in contests]
    error = np.mean([gain.std_error for gain in gains])
    assert error == pytest.approx(np.std([gain.value for gain in gains]), rel=0.15)
    unpaired = math.hypot(*(test.power(statistics).std_error for test, statistics in contests[0]))
    assert error < 0.8 * unpaired


def test_a_draw_that_fails_for_either_test_is_counted_and_left_out(rng):
    (test, _), (rival, _) = contest(rng, 100)
    rival_statistics = np.full(100, -99.0)
    rival_statistics[:10] = np.nan
    gain = power_gain(test, np.full(100, 9.0), rival, rival_statistics)
    assert (gain.value, gain.failed) == (0, 10)
    assert gain.std_error > 0


def test_the_gap_between_shifted_normals_is_largest_at_the_median(rng):
    first = rng.standard_normal(100_000)
    gap = distribution_gap(first, first + 0.1)
    expected = 0.5 - norm.cdf(-0.1)
    assert gap.value == pytest.approx(expected, abs=0.002)
    assert gap.std_error == pytest.approx(math.sqrt(expected * (1 - expected) / 1e5), rel=0.05)
