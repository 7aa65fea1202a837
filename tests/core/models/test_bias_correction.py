"""Removing the small-sample bias from a fitted model's persistence."""

import numpy as np
import pytest

from nlroot import fit, simulate
from nlroot.core.models.persistence import scale_reversion, unbiased
from nlroot.core.processes.regimes import Regimes

ESTAR = simulate("estar", 400, phi=-1, gamma=0.02)


def test_removing_the_bias_centres_the_draws_on_the_true_root(rng):
    found = []
    for seed in range(300):
        y = simulate("ar", 100, psi=0.9, seed=seed)
        y -= y.mean()
        estimate = Regimes((0.0, y[1:] @ y[:-1] / (y[:-1] @ y[:-1])))
        found.append(
            [estimate.base[1], unbiased(estimate, y, "c", rng.standard_normal(99)).base[1]]
        )
    biased, corrected = np.median(found, axis=0)
    assert biased < 0.88
    assert corrected == pytest.approx(0.9, abs=0.015)


def test_no_pull_is_a_unit_root_in_every_regime():
    process = fit(ESTAR, "lstar", order=2, intercept=True, locations=1)._dynamics.process
    for level in (-9.0, 0.3, 9.0):
        path = scale_reversion(process, 0).extend(np.full(2, level), np.zeros((1, 5)))
        np.testing.assert_allclose(path, level)
