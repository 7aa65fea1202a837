from dataclasses import replace

import numpy as np


def test_results_do_not_depend_on_the_chunks(experiment):
    whole = experiment.run(1, range(450))
    late, early = experiment.run(1, range(200, 450)), experiment.run(1, range(200))
    for name, values in whole.items():
        np.testing.assert_array_equal(values, np.concatenate([early[name], late[name]]))


def test_a_design_does_not_depend_on_the_rest_of_the_grid(experiment):
    whole = experiment.run(1, range(50))
    for name, values in (
        replace(experiment, points=experiment.points[-1:]).run(1, range(50)).items()
    ):
        np.testing.assert_array_equal(values, whole[name])


def test_chunks_cover_the_replications_and_do_not_grow(experiment):
    large, larger = experiment.chunks(100), experiment.chunks(1000)
    assert sum(map(len, large)) == 100 * experiment.replications
    assert all(chunk.start % experiment.block == 0 for chunk in large)
    assert max(map(len, large)) == max(map(len, larger))


def test_the_identity_follows_the_designs_alone(experiment):
    assert replace(experiment, replications=5, nanoseconds=1).identity == experiment.identity
    assert replace(experiment, points=experiment.points[1:]).identity != experiment.identity
