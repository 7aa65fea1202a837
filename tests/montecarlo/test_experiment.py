from dataclasses import replace

import numpy as np

from nlroot.core.processes.linear import RandomWalk
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.montecarlo.experiment import Experiment, Point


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


def test_a_chunk_holds_the_whole_blocks_that_fit_in_a_minute():
    design = SeriesDesign(RandomWalk(), length=60, measure=Battery({}), burn_in=40)
    points = (Point({"T": 60}, design),)
    # A replication takes 0.1 seconds, so 600 fit, which is two whole blocks.
    slow = Experiment("slow", points, replications=1100, block=250, nanoseconds=1e6)
    assert slow.chunks(1) == [range(500), range(500, 1000), range(1000, 1100)]
    assert slow.chunks(0.001) == [range(20)]
    assert replace(slow, nanoseconds=1e9).chunks(1)[0] == range(250)
