import threading
from dataclasses import replace

import pytest
from served_file import FETCHER

from nlroot.datasets import web
from nlroot.pipeline import paths, supply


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
