"""Which source files a run counts on, and the job that fetches one."""

import pickle
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from served_file import CONTENT, FETCHER

from nlroot.datasets.fetch import UnavailableError
from nlroot.datasets.store import Store
from nlroot.pipeline import paths
from nlroot.pipeline.execution import run_lock
from nlroot.pipeline.supply import Supply
from nlroot.support.files import write_text

DOWNLOAD = paths.DOWNLOADS / "rates.csv"
STORE = Store(paths.STORE)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def planned(source, **settings):
    """Returns the supply of a run that wants the source, and whether it counts on getting it."""
    supply = Supply({source.file: source}, replace(FETCHER, **settings))
    return supply, supply.available([source.file]) == (source,)


def test_planning_counts_on_a_download_and_neither_requests_nor_writes_anything(server, source):
    _, counted_on = planned(source)
    assert (counted_on, server.requests, list(Path().iterdir())) == (True, 0, [])


def test_offline_a_file_that_is_nowhere_is_missing(source):
    supply, counted_on = planned(source, offline=True, mirror=Path("mirror"))
    assert not counted_on
    assert supply.missing() == {"rates.csv": "offline, and not in the mirror"}


@pytest.mark.parametrize("origin", ["network", "mirror", "earlier release"])
def test_a_file_that_was_verified_once_outlives_its_origin_and_its_output(server, source, origin):
    if origin == "network":
        planned(source)[0].fetch(source, DOWNLOAD)
    elif origin == "mirror":
        write_text(Path("mirror/rates.csv"), CONTENT.decode())
        planned(source, offline=True, mirror=Path("mirror"))[0].fetch(source, DOWNLOAD)
    else:
        write_text(DOWNLOAD, CONTENT.decode())
        planned(source)
    shutil.rmtree(paths.DOWNLOADS)

    supply, counted_on = planned(source, offline=True)
    supply.fetch(source, DOWNLOAD)
    assert (counted_on, DOWNLOAD.read_bytes(), supply.missing()) == (True, CONTENT, {})
    assert server.requests == int(origin == "network")


def test_a_file_outlives_a_change_of_its_listed_checksum(source):
    write_text(DOWNLOAD, CONTENT.decode())
    planned(replace(source, sha256="0" * 64))
    DOWNLOAD.unlink()  # as Snakemake does before it fetches the other vintage

    supply, counted_on = planned(source, offline=True)
    supply.fetch(source, DOWNLOAD)
    assert (counted_on, DOWNLOAD.read_bytes()) == (True, CONTENT)


def test_a_wrong_file_is_never_handed_out_and_a_damaged_copy_is_fetched_again(source):
    write_text(DOWNLOAD, "edited")
    supply, _ = planned(source)
    write_text(STORE.path(source), "damaged")
    supply.fetch(source, DOWNLOAD)
    assert STORE.path(source).read_bytes() == DOWNLOAD.read_bytes() == CONTENT


def test_a_damaged_copy_in_the_store_is_mended_from_the_download(source):
    write_text(DOWNLOAD, CONTENT.decode())
    write_text(STORE.path(source), "damaged")
    planned(source)
    assert STORE.has(source)


def test_two_versions_of_a_file_are_kept_apart(source):
    assert STORE.path(source) != STORE.path(replace(source, sha256="0" * 64))


def test_a_failed_download_lets_the_run_go_on_and_is_reported_at_its_end(server, source):
    server.faults = [404]
    supply, _ = planned(source)
    # The first release sends the supply to a script.
    pickle.loads(pickle.dumps(supply)).fetch(source, DOWNLOAD)
    assert DOWNLOAD.read_bytes() == b""
    assert supply.missing() == {"rates.csv": "the server answered 404"}
    assert not DOWNLOAD.exists()


def test_each_failure_changes_what_the_next_run_plans_with_and_a_success_does_not(server, source):
    server.faults = [404, 404]
    failures = []
    for _ in range(4):
        supply, _ = planned(source)
        failures.append(supply.failed_downloads([source]))
        supply.fetch(source, DOWNLOAD)
    assert failures[0] == ()
    assert failures[0] != failures[1] != failures[2] == failures[3]


def test_a_failure_is_remembered_when_the_user_clears_out_the_data(server, source):
    server.faults = [404]
    planned(source)[0].fetch(source, DOWNLOAD)
    shutil.rmtree("data")
    assert planned(source)[0].failed_downloads([source])


def test_a_download_may_fail_in_a_snakemake_that_was_started_for_that_job_alone(server, source):
    server.faults = [404]
    supply = Supply({source.file: source}, FETCHER)
    with run_lock.held():
        supply_of_the_job = Supply({source.file: source}, FETCHER)
        supply_of_the_job.fetch(source, DOWNLOAD)
        assert (supply_of_the_job.missing(), DOWNLOAD.exists()) == ({}, True)
        assert supply.missing() == {"rates.csv": "the server answered 404"}
    assert not DOWNLOAD.exists()


def test_a_folder_that_cannot_be_written_to_can_be_planned(source, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    other = replace(source, file="other.csv")
    write_text(DOWNLOAD, "")
    write_text(paths.DOWNLOADS / other.file, CONTENT.decode())
    monkeypatch.setattr(Path, "unlink", refuse)
    monkeypatch.setattr(Path, "mkdir", refuse)
    supply = Supply({source.file: source, other.file: other}, FETCHER)
    assert supply.available([source.file, other.file]) == (source, other)


def test_a_file_that_is_asked_for_by_its_path_may_not_fail(server, source):
    server.faults = [404]
    with pytest.raises(UnavailableError):
        Supply({source.file: source}, FETCHER).fetch(source, DOWNLOAD)
    assert not DOWNLOAD.exists()


def test_the_placeholder_of_a_stopped_run_is_removed_and_that_of_a_live_one_is_not(source):
    write_text(DOWNLOAD, "")
    with run_lock.held():
        planned(source)
    assert DOWNLOAD.exists()
    _, counted_on = planned(source, offline=True)
    assert (counted_on, DOWNLOAD.exists()) == (False, False)
    assert not paths.STORE.exists()
