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


def test_chunks_are_joined_in_the_order_given(experiment, tmp_path):
    paths = [tmp_path / "200-205.npz", tmp_path / "1000-1003.npz"]
    chunks.write_chunk(paths[0], experiment, 1, range(200, 205))
    chunks.write_chunk(paths[1], experiment, 1, range(1000, 1003))
    with ExitStack() as files:
        simulation = chunks.Simulation(experiment, paths, files)
        joined = simulation.values(experiment.points[0], "kss.case1")
    assert joined.tolist() == [*read_all(experiment, paths[0]), *read_all(experiment, paths[1])]


def test_a_chunk_of_another_experiment_is_redone_and_says_so(experiment, tmp_path, capsys):
    path = tmp_path / "200-220.npz"
    chunks.write_chunk(path, replace(experiment, name="other"), 1, range(200, 220))
    for _ in range(2):
        with ExitStack() as files:
            chunks.Simulation(experiment, [path], files, seed=1)
    assert capsys.readouterr().err.count("and is redone") == 1
    assert len(read_all(experiment, path)) == 20


@pytest.mark.parametrize("error", [FileNotFoundError, PermissionError, MemoryError, ChunkError])
def test_a_failure_that_is_no_damage_leaves_the_chunk_alone(
    error, experiment, tmp_path, monkeypatch
):
    def fail(stream):
        raise error("not damage")

    path = tmp_path / "0-20.npz"
    path.write_bytes(b"kept")
    monkeypatch.setattr(np, "load", fail)
    with ExitStack() as files, pytest.raises(error):
        chunks.Simulation(experiment, [path], files, seed=1)
    assert path.read_bytes() == b"kept"


@pytest.mark.parametrize("edited_before_the_work", [True, False])
def test_nothing_is_stored_if_the_code_is_edited(
    edited_before_the_work, experiment, tmp_path, monkeypatch
):
    runs = []

    def run(self, seed, chunk):
        runs.append(chunk)
        return {}

    def require_unchanged(*definition):
        if edited_before_the_work or runs:
            raise ChunkError("edited")

    monkeypatch.setattr(type(experiment), "run", run)
    monkeypatch.setattr(chunks, "require_unchanged", require_unchanged)
    with pytest.raises(ChunkError, match="edited"):
        chunks.write_chunk(tmp_path / "0-20.npz", experiment, 1, range(20))
    assert len(runs) == (0 if edited_before_the_work else 1)
    assert list(tmp_path.iterdir()) == []


def test_a_chunk_records_the_versions_that_made_it(experiment, tmp_path):
    path = tmp_path / "0-20.npz"
    chunks.write_chunk(path, experiment, 1, range(20))
    with ExitStack() as files:
        versions = chunks.Simulation(experiment, [path], files).versions["0-20.npz"]
    assert set(versions) >= {"numba", "numpy", "scipy"}
    assert versions["numpy"] == np.__version__
