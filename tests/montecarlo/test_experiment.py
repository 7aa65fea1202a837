from dataclasses import replace

import numpy as np
import pytest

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


def walks(count, **options):
    """Return an experiment with so many designs, each a walk of 100 values."""
    design = SeriesDesign(RandomWalk(), length=100, measure=Battery({}))
    points = tuple(Point({"number": number}, design) for number in range(count))
    return Experiment("walks", points, **options)


def test_a_chunk_is_limited_by_the_time_and_the_memory_of_all_its_designs():
    assert walks(3, replications=1000, nanoseconds=4e5).chunks(1)[0] == range(400)
    assert walks(500, replications=5000).chunks(1)[0] == range(2000)


@pytest.mark.parametrize(
    ("experiment", "message"),
    [
        (walks(3, replications=10**9), "3,000,000,000 replications"),
        (walks(1, replications=200 * 5001, nanoseconds=1e9), "5,001 jobs"),
    ],
)
def test_an_experiment_that_is_too_large_is_refused(experiment, message):
    with pytest.raises(ValueError, match=message):
        experiment.chunks(1)


def test_the_identity_follows_the_size_of_a_block(experiment):
    assert replace(experiment, block=7).identity != experiment.identity


def test_scaled_replications_are_rounded_to_the_nearest():
    assert walks(1, replications=999).scaled(0.1) == 100


def test_a_label_writes_whole_numbers_as_floats_and_text_as_it_is():
    assert Point({"process": "1", "T": 100}, None).label == "process=1;T=100.0"
