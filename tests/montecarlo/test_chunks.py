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
