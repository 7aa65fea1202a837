import os
from contextlib import ExitStack
from dataclasses import replace

import numpy as np
import pytest

from nlroot.errors import ChunkError
from nlroot.montecarlo import chunks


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


@pytest.mark.parametrize(("seed", "replications"), [(2, range(20)), (1, range(25))])
def test_a_chunk_of_another_seed_or_range_is_redone_and_keeps_its_date(
    experiment, tmp_path, seed, replications
):
    path = tmp_path / "0-20.npz"
    chunks.write_chunk(path, experiment, seed, replications)
    os.utime(path, (1000, 2000))
    point = experiment.points[0]
    with ExitStack() as files:
        values = chunks.Simulation(experiment, [path], files, seed=1).values(point, "kss.case1")
    expected = experiment.run(1, range(20))[f"{point.label}/kss.case1"]
    np.testing.assert_array_equal(values, expected)
    assert path.stat().st_mtime == 2000
