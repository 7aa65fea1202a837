import numpy as np
import pytest
from scipy.optimize import curve_fit

from nlroot import simulate
from nlroot.core.models.estar_speed import fit_speed


def test_the_speed_is_that_of_curve_fit():
    def mean(x, theta, rho):
        return rho * x[1] + x[0] * np.expm1(-theta * x[0] ** 2)

    y = simulate("estar", 1000, phi=-1, gamma=0.05)
    values, covariance = curve_fit(mean, [y[1:-1], np.diff(y)[:-1]], np.diff(y)[1:], [0.05, 0])
    speed = fit_speed(y, [1])
    assert (speed.theta, speed.std_error) == pytest.approx(
        (values[0], covariance[0, 0] ** 0.5), 1e-4
    )
    assert speed.theta == pytest.approx(0.05, abs=3 * speed.std_error)


@pytest.mark.parametrize(
    ("slope", "negative", "at_bound"), [(1.03, True, False), (3, True, True), (-0.8, False, True)]
)
def test_an_explosive_series_has_a_negative_speed_and_the_grids_ends_are_bounds(
    slope, negative, at_bound
):
    speed = fit_speed(slope ** np.arange(12.0))
    assert (speed.theta < 0) == negative
    assert speed.at_bound == at_bound
