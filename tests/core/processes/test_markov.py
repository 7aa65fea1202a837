import numpy as np
import pytest

from nlroot.core.processes.markov import MarkovSwitching


def test_the_markov_chain_stays_as_often_as_it_should(rng):
    process = MarkovSwitching(0, 1, phi=0, p11=0.9, p22=0.6, sigma=1e-3)
    states = process.paths(rng.standard_normal((2000, 100))).round()
    before, after = states[:, :-1], states[:, 1:]
    observed = [1 - after[before == 0].mean(), after[before == 1].mean(), states[:, 0].mean()]
    assert observed == pytest.approx([0.9, 0.6, 0.2], abs=0.025)


def test_each_state_has_its_own_mean(rng):
    process = MarkovSwitching(mu1=2, mu2=5, phi=0, p11=0.9, p22=0.6, sigma=1e-3)
    y = process.paths(rng.standard_normal((200, 100))).round()
    assert set(y.flat) == {2, 5}
    assert np.mean(y == 5) == pytest.approx(0.2, abs=0.03)
