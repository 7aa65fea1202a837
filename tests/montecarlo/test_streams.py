import numpy as np

from nlroot.montecarlo.streams import Draws, stream


def test_shocks_are_numpys_own():
    expected = stream(3, "name", 7, 500).standard_normal((40, 500))
    np.testing.assert_allclose(Draws(3, "name", 7, 40).shocks(500), expected, rtol=1e-14)


def test_streams_differ_by_seed_experiment_and_block():
    identities = [(1, "a", 0), (2, "a", 0), (1, "b", 0), (1, "a", 1)]
    assert len({Draws(*identity, 1).shocks(5)[0, 0] for identity in identities}) == 4
