import numpy as np
from spread import assert_honest

from nlroot.core.models import impulse
from nlroot.core.processes.nonlinear import star


def test_a_half_lifes_error_is_its_spread(rng):
    process = star("exponential", phi=-0.05, gamma=0.002)
    runs = (rng.standard_normal((30, 300)) for _ in range(300))
    pairs = (impulse.responses(process, np.zeros(1), 1.0, errors) for errors in runs)
    assert_honest([impulse.half_life(pair, 1.0) for pair in pairs], rel=0.2)
