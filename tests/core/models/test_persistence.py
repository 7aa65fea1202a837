"""The correction of a drawn model for the bias of least squares near a unit root."""

import numpy as np
import pytest
from scipy import optimize
from scipy.signal import lfilter
from statsmodels.tsa.tsatools import detrend

from nlroot.core.models.persistence import scale_reversion, unbiased
from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import Transition

LENGTH = 150


def adjusted(y, trend):
    if trend == "n":
        return y
    return detrend(y, 1 if trend == "ct" else 0)


def autoregression(root, start, errors):
    return lfilter([1], [1, -root], np.r_[start, errors])


def estimated_root(y):
    return y[1:] @ y[:-1] / (y[:-1] @ y[:-1])


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_the_corrected_root_gives_a_series_whose_estimate_is_the_datas(trend, rng):
    y = adjusted(autoregression(0.8, 0, rng.standard_normal(LENGTH - 1)), trend)
    estimate = estimated_root(y)
    errors = rng.standard_normal(LENGTH - 1)

    def excess(root):
        return estimated_root(adjusted(autoregression(root, y[0], errors), trend)) - estimate

    corrected = unbiased(Regimes((0.0, estimate)), y, trend, errors)
    assert corrected.base[1] == pytest.approx(optimize.brentq(excess, 0, 1), abs=2e-4)


def test_the_correction_does_not_depend_on_where_the_drawn_root_lies(rng):
    y = adjusted(autoregression(0.8, 0, rng.standard_normal(LENGTH - 1)), "c")
    errors = rng.standard_normal(LENGTH - 1)
    from_below = unbiased(Regimes((0.0, 0.5)), y, "c", errors)
    from_above = unbiased(Regimes((0.0, 0.95)), y, "c", errors)
    assert from_below.base == pytest.approx(from_above.base)


def test_the_corrected_root_is_one_if_even_a_walk_reverts_more_than_the_data(rng):
    y = adjusted(np.linspace(0, 50, LENGTH) + rng.standard_normal(LENGTH).cumsum(), "c")
    errors = rng.standard_normal(LENGTH - 1)
    assert estimated_root(adjusted(autoregression(1, y[0], errors), "c")) < estimated_root(y)
    assert unbiased(Regimes((0.0, 0.9)), y, "c", errors).base == pytest.approx((0, 1))


def test_a_corrected_estar_gives_a_series_whose_slope_is_the_datas(rng):
    def estar(phi):
        return Regimes((0.0, 1.0), (((0.0, phi), Transition("exponential", 0.2)),))

    def estimated_phi(y):
        regressor = y[:-1] * (1 - np.exp(-0.2 * y[:-1] ** 2))
        return regressor @ np.diff(y) / (regressor @ regressor)

    y = estar(-0.5).paths(rng.standard_normal((1, 600)))[0]
    errors = rng.standard_normal(599)
    corrected = unbiased(estar(-0.3), y, "n", errors)
    path = np.r_[y[0], corrected.extend(y[:1], errors[None])[0]]
    assert estimated_phi(path) == pytest.approx(estimated_phi(y), abs=1e-3)


def test_a_corrected_model_of_order_two_shows_the_datas_pull_net_of_its_lagged_change(rng):
    def pull(y):
        net_change = np.diff(y)[1:] - 0.4 * np.diff(y)[:-1]
        return net_change @ y[1:-1] / (y[1:-1] @ y[1:-1])

    y = lfilter([1], [1, -1.2, 0.4], rng.standard_normal(LENGTH))
    errors = rng.standard_normal(LENGTH - 2)
    corrected = unbiased(Regimes((0.0, 1.3, -0.4)), y, "n", errors)
    path = np.r_[y[:2], corrected.extend(y[:2], errors[None])[0]]
    assert pull(path) == pytest.approx(pull(y), abs=1e-3)


def test_scaling_the_pull_scales_the_intercepts_and_level_slopes_and_keeps_the_lagged_changes():
    # Δy = 0.2 - 0.1 y + 0.4 Δy_{t-1} + (0.6 - 0.3 y - 0.2 Δy_{t-1}) G, with y = y_{t-1}
    process = Regimes((0.2, 1.3, -0.4), (((0.6, -0.5, 0.2), Transition("logistic")),))
    halved = scale_reversion(process, 0.5)
    assert halved.base == pytest.approx((0.1, 1.35, -0.4))
    assert halved.shifts[0][0] == pytest.approx((0.3, -0.35, 0.2))


def test_a_model_that_explodes_is_given_up(rng):
    y = rng.standard_normal(LENGTH)
    # Its lagged change has the slope 1.2, which no scaling of the mean reversion alters.
    assert unbiased(Regimes((0.0, 2.1, -1.2)), y, "n", rng.standard_normal(LENGTH - 2)) is None


def test_a_random_walk_has_no_reversion_to_correct(rng):
    walk = Regimes((0.0, 1.0))
    assert unbiased(walk, rng.standard_normal(20), "c", rng.standard_normal(19)) == walk


def test_the_correction_of_a_model_with_an_intercept_moves_with_the_series_level(rng):
    y = adjusted(autoregression(0.8, 0, rng.standard_normal(LENGTH - 1)), "c")
    errors = rng.standard_normal(LENGTH - 1)
    _, root = unbiased(Regimes((0.0, 0.8)), y, "c", errors).base
    around_ten = unbiased(Regimes((2.0, 0.8)), y + 10, "c", errors)
    assert around_ten.base == pytest.approx((10 * (1 - root), root))


def test_the_correction_weighs_the_regimes_by_the_lag_that_decides_them(rng):
    def delayed(phi):
        return Regimes((0.0, 1.0), (((0.0, phi), Transition("exponential", 0.2)),), delay=2)

    def estimated_phi(y):
        regressor = y[1:-1] * (1 - np.exp(-0.2 * y[:-2] ** 2))
        return regressor @ np.diff(y)[1:] / (regressor @ regressor)

    y = delayed(-0.5).paths(rng.standard_normal((1, 600)))[0]
    errors = rng.standard_normal(598)
    corrected = unbiased(delayed(-0.3), y, "n", errors)
    path = np.r_[y[:2], corrected.extend(y[:2], errors[None])[0]]
    assert estimated_phi(path) == pytest.approx(estimated_phi(y), abs=1e-3)
