import numpy as np
import pytest

from nlroot import simulate
from nlroot.core.statistics import mosum


@pytest.fixture
def y():
    return simulate("tstar", 300, psi=0.7, phi=-0.5, gamma=1, seed=4)


def test_the_moving_sums_and_boundaries(y):
    expected = [
        abs(y[k - 50 : k].sum() - y[:100].sum() / 2) / 2 / 100**0.7 for k in range(101, 301)
    ]
    np.testing.assert_allclose(mosum.detector(y, 100, 50, 0.2, 2), expected)
    late = 2 * np.log(np.log(8))
    squares = {"b3": [4, 8 * late], "b4": [8, 8 * late], "b5": [2, late], "b6": [4, late]}
    for name, values in squares.items():
        assert mosum.boundary(name, np.array([2.0, 8.0])) ** 2 == pytest.approx(values)


def test_an_alarm_counts_from_one_and_needs_more_than_a_tie():
    ratios = np.array([[3.0, 0.0, 0.0], [2.0, 1.0, 2.5], [1.0, 2.0, 1.0]])
    np.testing.assert_array_equal(mosum.first_alarm(ratios, 2.0), [1, 3, np.nan])


def test_the_window_and_the_clock():
    assert mosum.window_size(100, 0.29) == 29  # though 100 * 0.29 is computed a little below 29
    assert mosum.window_size(10, 0.29) == 2
    assert mosum.monitoring_times(10, 2) == pytest.approx([1.1, 1.2])


def test_the_window_runs_from_two_values_to_the_whole_history():
    assert [mosum.window_size(100, h) for h in (0.02, 1)] == [2, 100]
    for h in (0.019, 1.01):
        with pytest.raises(ValueError, match="h = "):
            mosum.window_size(100, h)
