"""The histories from which a user may start an impulse response."""

import numpy as np
import pytest

from nlroot import NlrootError
from nlroot.api.estimation.responses import Dynamics
from nlroot.core.processes.nonlinear import star
from nlroot.core.processes.regimes import Regimes

SECOND_ORDER_ESTAR = star("exponential", phi=-0.5, gamma=1, delay=2)


def checked(history, process=SECOND_ORDER_ESTAR, mean=100):
    """Check a history for a fitted series from -1 to 3, from which this mean was removed."""
    y = np.array([-1.0, 3.0, 0.0])
    dynamics = Dynamics(
        name="estar", process=process, y=y, original=y + mean, residuals=y, models=None
    )
    return dynamics.checked_history(history).tolist()


def test_one_number_stands_for_all_the_last_values():
    assert checked(2) == [2, 2]


@pytest.mark.parametrize("history", [[1], [[1, 2], [1, 2]], [1, np.nan], np.inf, "high", {}])
def test_a_history_is_enough_finite_numbers(history):
    with pytest.raises(NlrootError, match="a number, or the last 2 or more values"):
        checked(history)


@pytest.mark.parametrize(
    ("mean", "near", "far"),
    [
        (100, 7, 7.1),
        (100, -5, -5.1),
        (-100, 7, 7.1),
        # These values lie within the series as it was given, so they may be in its units.
        (4, 4, 4.1),
        (-4, -2, -2.1),
    ],
)
def test_a_history_may_lie_one_range_outside_or_a_quarter_if_it_looks_like_raw_data(
    mean, near, far
):
    assert checked([0, near], mean=mean) == [0, near]
    with pytest.raises(NlrootError, match=f"history = {far} lies far .* from -1 to 3"):
        checked([0, far], mean=mean)


def test_values_that_the_model_does_not_reach_back_to_may_lie_anywhere():
    assert checked([100, 1, 2]) == [100, 1, 2]
    with pytest.raises(NlrootError, match="history = 100 lies far"):
        checked([1, 100, 2])


def test_a_linear_model_may_start_anywhere():
    assert checked(100, Regimes((0.0, 0.5))) == [100]
