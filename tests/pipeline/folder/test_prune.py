"""Which stored simulations are kept, on invented chunks and on those of both releases."""

import json
import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from checkout import ROOT

from nlroot.errors import NlrootError
from nlroot.fingerprint import versions
from nlroot.pipeline.execution import run_lock
from nlroot.pipeline.folder import prune

PLANNED = "a" * 16
RECORDED = "b" * 16
OLD = "0123456789abcdef"
RECORD = Path("results/provenance/tables/extensions/mine.json")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def store(name, date=1000, numpy=None):
    """Store a chunk of the experiment `mine` in a folder of this name, and return the folder."""
    chunk = Path("results/chunks/mine", name, "0-200.npz")
    chunk.parent.mkdir(parents=True)
    made_with = {"numpy": numpy} if numpy else versions(["numpy", "numba"])
    np.savez(chunk, header=json.dumps({"versions": made_with}))
    os.utime(chunk, (date, date))
    return chunk.parent


def record(identity=RECORDED, date=2000, path=RECORD):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps({"format": 1, "simulations": {"mine": identity}}))
    os.utime(path, (date, date))


def superseded():
    return prune.survey_chunks({PLANNED}).superseded


def test_what_is_planned_or_recorded_stays_at_every_seed_and_so_does_what_is_not_ours(tmp_path):
    record()
    names = [f"{identity}-seed{seed}" for identity in (PLANNED, RECORDED) for seed in (1, 2)]
    kept = {store(name) for name in [*names, f"{OLD}-seed1-copy", "abc-seed1"]}
    link = Path(f"results/chunks/mine/{OLD}-seed5")
    link.symlink_to(tmp_path / "results/provenance")
    file = Path(f"results/chunks/mine/{OLD}-seed6")
    file.touch()
    old = [store(f"{OLD}-seed1"), store(f"{OLD}-seed20")]

    removed = prune.remove_chunks(superseded(), {PLANNED})
    assert [simulation.folder for simulation in removed] == old
    assert set(Path("results/chunks/mine").iterdir()) == kept | {link, file}


@pytest.mark.parametrize("release", ["v1", "v2"])
def test_a_releases_records_keep_its_chunks_whatever_is_planned_today(release):
    shutil.copytree(ROOT / "tests/released" / release / "results", "results")
    chunks = sorted(Path("results/chunks").glob("*/*"))
    assert prune.survey_chunks(set()) == prune.Survey(needed=chunks)
    shutil.rmtree("results/provenance")
    assert prune.survey_chunks(set()).needed == []


def test_records_in_a_linked_folder_count_and_hidden_files_do_not(tmp_path):
    store(f"{RECORDED}-seed1")
    record(path=Path("elsewhere/mine.json"))
    Path("elsewhere/._mine.json").write_bytes(b"\0\5")
    Path("results/provenance").mkdir()
    Path("results/provenance/figures").symlink_to(tmp_path / "elsewhere")
    assert superseded() == []
    shutil.rmtree("elsewhere")
    with pytest.raises(prune.UnreadableRecordError, match="figures cannot be read"):
        superseded()


@pytest.mark.parametrize(
    "content",
    [b"", b"\xff{", b"[]", b"{}", b'{"simulations": []}', b'{"simulations": {"mine": {"id": 1}}}'],
)
def test_an_unreadable_record_stops_all_removal(content):
    old = store(f"{OLD}-seed1")
    record()
    agreed = superseded()
    RECORD.write_bytes(content)
    with pytest.raises(prune.UnreadableRecordError, match=r"mine\.json cannot be read"):
        prune.remove_chunks(agreed, {PLANNED})
    assert old.exists()


def test_a_simulation_awaits_a_result_if_it_is_newer_than_its_experiments_records():
    store(f"{OLD}-seed1", date=1000)
    store(f"{OLD}-seed2", date=3000)
    assert [simulation.awaits_result for simulation in superseded()] == [True, True]
    record(date=2000)
    assert [simulation.awaits_result for simulation in superseded()] == [False, True]


def test_another_environments_simulation_is_kept_until_a_later_result_supersedes_it():
    other = store(f"{OLD}-seed1", date=3000, numpy="1.0")
    record(date=2000)
    assert prune.survey_chunks({PLANNED}) == prune.Survey(of_other_environment=[other])
    record(date=4000)
    assert [simulation.folder for simulation in superseded()] == [other]


def test_no_chunk_is_removed_during_a_run():
    old = store(f"{OLD}-seed1")
    agreed = superseded()
    with run_lock.held(), pytest.raises(NlrootError, match="a run is going"):
        prune.remove_chunks(agreed, {PLANNED})
    assert old.exists()
    prune.remove_chunks(agreed, {PLANNED})
    assert not old.parent.exists()


def test_what_a_run_made_or_used_after_the_listing_is_not_removed():
    used = store(f"{OLD}-seed1")
    agreed = superseded()
    record(OLD)
    made = store(f"{RECORDED}-seed1")
    assert prune.remove_chunks(agreed, {PLANNED}) == []
    assert used.exists()
    assert made.exists()
