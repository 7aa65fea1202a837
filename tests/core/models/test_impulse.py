import numpy as np
from spread import assert_honest

from nlroot.core.models import impulse
from nlroot.core.processes.nonlinear import star
from nlroot.core.processes.regimes import Regimes


def test_a_half_lifes_error_is_its_spread(rng):
    process = star("exponential", phi=-0.05, gamma=0.002)
    runs = (rng.standard_normal((30, 300)) for _ in range(300))
    pairs = (impulse.responses(process, np.zeros(1), 1.0, errors) for errors in runs)
    assert_honest([impulse.half_life(pair, 1.0) for pair in pairs], rel=0.2)


def test_a_shock_is_added_to_the_first_error_or_takes_its_place():
    process = Regimes((0.0, 0.5), sigma=2.0)
    errors = np.array([[1.0, -0.3, 0.7]])
    added = impulse.responses(process, np.ones(1), 6.0, errors)
    replaced = impulse.responses(process, np.ones(1), 6.0, errors, replace=True)
    np.testing.assert_allclose(added, [[6, 3, 1.5]])
    np.testing.assert_allclose(replaced, [[4, 2, 1]])


def test_the_half_life_is_the_first_horizon_strictly_below_half_the_shock():
    pairs = np.tile([-2, -1.5, -1, -0.9, -1.2], (2, 1))
    assert impulse.half_life(pairs, -2.0).value == 3
    assert np.isnan(impulse.half_life(pairs[:, :3], -2.0).value)
