import threading
from dataclasses import replace
from pathlib import Path

import pytest
from served_file import FETCHER

from nlroot.datasets import web
from nlroot.datasets.fetch import Fetcher, UnavailableError
from nlroot.datasets.sources import Source
from nlroot.pipeline import paths, supply
from nlroot.support.files import write_text


@pytest.fixture
def planned(server, source, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def plan(wait=5, dry=False, attempts=1):
        monkeypatch.setattr(supply, "WAIT", wait)
        fetcher = replace(FETCHER, client=web.Client(timeout=5, attempts=attempts))
        run = supply.Supply({source.file: source}, fetcher, dry)
        return run, run.available([source.file], []), run.courier

    yield plan
    # A download that outlived its test would write into the next test's folder.
    server.closing.set()
    server.resumed.set()
    for thread in threading.enumerate():
        if thread.name.endswith("(stage)"):
            thread.join()


def test_planning_requests_each_file_once_and_a_dry_run_never(server, source, planned, capsys):
    assert (planned(dry=True)[1], server.requests) == ((source,), 0)
    for _ in range(2):
        assert (planned()[1], server.requests) == ((source,), 1)
    assert "waiting up to 5 s for 1 data files from 127.0.0.1" in capsys.readouterr().err


def test_planning_gives_up_on_a_silent_server(server, planned):
    server.faults = ["silence"]
    run, sources, _ = planned(wait=0.2)
    assert (sources, run.missing()) == ((), {"rates.csv": "the server timed out"})


@pytest.mark.parametrize("fault", ["pause", "pause and cut"])
def test_a_slow_download_is_finished_by_its_job_and_may_still_fail(server, source, planned, fault):
    server.faults = [fault]
    run, sources, courier = planned(wait=1.5)
    kept = paths.DOWNLOADS / source.file
    assert (sources, kept.exists()) == ((source,), False)
    server.resumed.set()
    courier.fetch(source, kept)
    expected = {} if fault == "pause" else {"rates.csv": "the download was cut short"}
    assert run.missing() == expected
    assert (kept.exists(), server.requests) == (fault == "pause", 1)


A, B, C = (Source(file, f"invented://host/{file}", "0" * 64) for file in "abc")
SOURCES = {"a": A, "b": B, "c": C}


@pytest.fixture
def fetched(tmp_path, monkeypatch):
    """Replaces all fetching by writing, which fails for `c`. Returns the files asked for."""
    monkeypatch.chdir(tmp_path)
    files = []

    def fetch(self, source, target, transfer=None):
        files.append(source.file)
        if source == C:
            raise UnavailableError(source, "it is gone")
        write_text(target, "fetched")

    monkeypatch.setattr(Fetcher, "fetch", fetch)
    return files


def test_a_runs_downloads_start_together_when_the_first_is_needed(fetched, capsys):
    run = supply.Supply(SOURCES, Fetcher(), dry=False)
    assert run.available([], along=["a", "c"]) == ()
    assert fetched == []
    assert run.available(["a"], along=["a", "c"]) == (A,)
    assert sorted(fetched) == ["a", "c"]
    assert capsys.readouterr().err.endswith("for 2 data files from host\n")
    assert run.available(["c", "b", "a"], along=[]) == (B, A)
    assert sorted(fetched) == ["a", "b", "c"]
    assert run.missing() == {"c": "it is gone"}


def test_offline_a_run_has_what_is_kept_or_mirrored(fetched, capsys):
    write_text(paths.DOWNLOADS / "a", "kept")
    write_text(Path("mirror/b"), "mirrored")
    run = supply.Supply(SOURCES, Fetcher(Path("mirror"), offline=True), dry=False)
    assert run.available(["a", "b", "c"], []) == (A, B)
    assert run.missing() == {"c": "offline, and not in the mirror"}
    assert (fetched, capsys.readouterr().err) == ([], "")


def test_what_an_earlier_run_left_of_a_failure_or_of_another_version_is_not_used(fetched):
    write_text(paths.DOWNLOADS / "a", "")
    write_text(supply.STAGING / "a.failed", "it was gone")
    supply.Courier(Fetcher()).stage(replace(B, sha256="1" * 64), web.Transfer())
    assert supply.Supply(SOURCES, Fetcher(), dry=False).available(["a", "b"], []) == (A, B)
    assert sorted(fetched) == ["a", "b", "b"]
    assert (paths.DOWNLOADS / "a").read_text() == "fetched"


def test_a_file_that_is_lost_for_no_known_reason_is_still_missing(fetched, monkeypatch):
    write_text(paths.DOWNLOADS / "a", "kept")
    monkeypatch.setattr(supply.Courier, "stage", lambda *_: None)
    run = supply.Supply(SOURCES, Fetcher(), dry=False)
    assert run.available(["a", "b"], []) == (A,)
    write_text(paths.DOWNLOADS / "a", "")
    assert run.missing() == {"a": "the download failed", "b": "it could not be stored"}


def test_only_a_promised_file_may_fail_without_stopping_the_run(fetched):
    with pytest.raises(UnavailableError):
        supply.Courier(Fetcher()).fetch(C, Path("c"))
    supply.Courier(Fetcher(), promised={"c"}).fetch(C, Path("c"))
    assert Path("c").read_text() == ""


def test_the_job_says_that_it_waits_only_for_a_download_that_has_not_ended(fetched, capsys):
    courier = supply.Courier(Fetcher(), promised={"a", "b", "c"})
    for ended in (B, C):
        courier.stage(ended, web.Transfer())
    for source in (A, B, C):
        courier.fetch(source, Path(source.file))
    assert capsys.readouterr().err == "nlroot: waiting for a from host\n"
    assert fetched == ["b", "c", "a"]
