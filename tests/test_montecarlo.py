from contextlib import ExitStack
from dataclasses import replace

import numpy as np
import pytest
from harness import declared

from nlroot.errors import ChunkError
from nlroot.montecarlo import chunks
from nlroot.montecarlo.streams import Draws, stream


@pytest.fixture
def experiment():
    return declared("kss2003", table3={"T": [30, 40], "gamma": [-1]})["table3"].experiments[0]


def test_shocks_are_numpys_own():
    expected = stream(3, "name", 7, 500).standard_normal((40, 500))
    np.testing.assert_allclose(Draws(3, "name", 7, 40).shocks(500), expected, rtol=1e-14)


def test_streams_differ_by_seed_experiment_and_block():
    identities = [(1, "a", 0), (2, "a", 0), (1, "b", 0), (1, "a", 1)]
    assert len({Draws(*identity, 1).shocks(5)[0, 0] for identity in identities}) == 4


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


def read_all(experiment, path):
    with ExitStack() as files:
        simulation = chunks.Simulation(experiment, [path], files)
        return simulation.values(experiment.points[0], "kss.case1")


def test_a_chunk_keeps_its_values_and_damage_is_found(experiment, tmp_path):
    path = tmp_path / "chunk.npz"
    chunks.write_chunk(path, experiment, 1, range(30))
    values = experiment.run(1, range(30))[f"{experiment.points[0].label}/kss.case1"]
    np.testing.assert_array_equal(read_all(experiment, path), values)
    with pytest.raises(ChunkError, match="another simulation"):
        read_all(replace(experiment, name="other"), path)
    whole = path.read_bytes()
    for damaged in (b"", whole[:-100], whole.replace(values[:1].tobytes(), bytes(8))):
        path.write_bytes(damaged)
        with pytest.raises(ChunkError, match=r"chunk\.npz is damaged"):
            read_all(experiment, path)


def test_a_chunk_from_a_later_release_is_refused(experiment, tmp_path, monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(chunks, "FORMAT", chunks.FORMAT + 1)
        chunks.write_chunk(tmp_path / "chunk.npz", experiment, 1, range(20))
    with pytest.raises(ChunkError, match="newer nlroot"):
        read_all(experiment, tmp_path / "chunk.npz")
