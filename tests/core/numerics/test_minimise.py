"""The quasi-Newton search, driven one step at a time."""

import numpy as np
import pytest
from scipy.optimize import rosen, rosen_der

from nlroot.core.numerics.minimise import Search, advance, begin, new_searches, outcome

SCALE = np.array([0.5, 2.0])
UNBOUNDED = np.full(2, np.inf)


def started(x):
    search = Search(*(field[0] for field in new_searches(1, 2)))
    begin(search, np.array(x, dtype=float), SCALE)
    return search


def report(search, value, gradient, lower=-UNBOUNDED, upper=UNBOUNDED):
    search.trial_gradient[:] = gradient
    return advance(search, float(value), SCALE, np.array(lower, float), np.array(upper, float))


@pytest.mark.parametrize(
    ("lower", "upper", "expected"),
    [
        ((-5, -5), (5, 5), (1, 1)),
        ((-5, -5), (0.5, 5), (0.5, 0.25)),
        ((1.5, -5), (5, 5), (1.5, 2.25)),
        ((-2, -5), (-2, 5), (-2, 4)),
    ],
)
def test_the_search_finds_the_bottom_of_rosenbrocks_valley_within_bounds(lower, upper, expected):
    search = started(np.clip([-1.2, 1], lower, upper))
    while report(search, rosen(search.trial), rosen_der(search.trial), lower, upper):
        pass
    value, converged = outcome(search)
    assert converged
    assert search.point == pytest.approx(expected, abs=1e-4)
    assert value == pytest.approx(rosen(np.array(expected)), abs=1e-8)


def test_the_first_step_is_newtons_for_the_given_standard_errors():
    search = started([1, 1])
    report(search, 0, [2, -1])
    assert search.trial == pytest.approx(1 - SCALE**2 * [2, -1])


def test_a_long_step_is_cut_to_three_standard_errors_and_keeps_its_direction():
    search = started([0, 0])
    report(search, 0, [-24, 1])
    assert search.trial == pytest.approx([1.5, -1])


def test_a_step_that_gains_too_little_is_shortened():
    search = started([0, 0])
    report(search, 0, [-4, 0])
    # The gradient predicts a fall of 4, of which Armijo's condition asks for 0.0004.
    report(search, -0.0003, [1, 1])
    assert search.point == pytest.approx([0, 0])
    assert search.trial == pytest.approx([0.3, 0])


@pytest.mark.parametrize(("gradient", "curvature"), [(-1, 3), (-9, 0.2 * 4)])
def test_the_hessian_takes_the_observed_curvature_but_keeps_a_fifth_of_its_own(gradient, curvature):
    search = started([0, 0])
    report(search, 0, [-4, 0])
    report(search, -1, [gradient, 0])
    np.testing.assert_allclose(search.hessian, np.diag([curvature, 0.25]))


def test_a_search_that_cannot_descend_a_steep_slope_has_not_converged():
    search = started([0, 0])
    while report(search, 0, [1, 1]):
        pass
    assert outcome(search) == (0, False)
