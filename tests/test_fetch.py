import hashlib
from dataclasses import replace

import pytest

from nlroot.datasets import web
from nlroot.datasets.fetch import Fetcher
from nlroot.datasets.sources import Downloads, Source
from nlroot.errors import DataError
from nlroot.pipeline import paths, supply

CONTENT = b"date,value\n" + b"1973-01,1.5\n" * 6000
DIGEST = hashlib.sha256(CONTENT).hexdigest()
FETCHER = Fetcher(client=web.Client(timeout=0.5, pause=0), archive="")
# Each fault with its words, and the requests that it costs if it lasts.
FAULTS = {
    "truncate": ("cut short", 3),
    "corrupt": ("wrong checksum", 1),
    "portal": ("a web page came in its place", 1),
    "stall": ("timed out", 1),
    "silence": ("timed out", 1),
    "busy 3600": ("429, and asks to be tried in 3600 seconds", 1),
    "busy Sun, 01 Jan 2090 00:00:00 GMT": ("429, and asks", 1),
    404: ("answered 404", 1),
    500: ("answered 500", 3),
}


@pytest.fixture
def source(server):
    server.files["rates.csv"] = CONTENT
    return Source("rates.csv", server.url("rates.csv"), DIGEST)


@pytest.fixture
def target(tmp_path):
    (tmp_path / "kept").mkdir()
    return tmp_path / "kept/rates.csv"


@pytest.mark.parametrize("fault", ["truncate", 500, 429])
def test_a_passing_fault_is_retried(server, source, target, fault):
    server.faults = [fault]
    FETCHER.fetch(source, target)
    assert (target.read_bytes(), server.requests) == (CONTENT, 2)


def test_a_short_wait_that_the_server_asks_for_is_kept(server, source, target, monkeypatch):
    waits, server.faults = [], ["busy 7"]
    monkeypatch.setattr(web.time, "sleep", waits.append)
    FETCHER.fetch(source, target)
    assert (target.read_bytes(), waits) == (CONTENT, [7])


@pytest.mark.parametrize("fault", FAULTS)
def test_a_lasting_fault_names_the_file_and_leaves_nothing(server, source, target, fault):
    server.faults, (cause, requests) = [fault] * 3, FAULTS[fault]
    with pytest.raises(DataError, match=rf"rates\.csv.*{cause}"):
        FETCHER.fetch(source, target)
    assert (list(target.parent.iterdir()), server.requests) == ([], requests)


def test_a_trickle_ends_at_the_deadline(server, source, target):
    server.faults = ["slow"]
    with pytest.raises(DataError, match="did not end"):
        replace(FETCHER, client=web.Client(deadline=0.2)).fetch(source, target)


def test_a_failure_of_tls_is_called_so(source, target):
    with pytest.raises(DataError, match="TLS"):
        FETCHER.fetch(replace(source, url=source.url.replace("http", "https")), target)


@pytest.mark.parametrize("fault", [404, "corrupt"])
def test_the_archive_serves_by_checksum_and_is_checked_too(server, source, target, fault):
    fetcher = replace(FETCHER, archive=server.url("sha256:{sha256}/raw/"))
    server.files[f"sha256:{DIGEST}/raw/"], server.faults = CONTENT, [fault, "corrupt", fault]
    with pytest.raises(DataError, match="at the archive, the download has the wrong checksum"):
        fetcher.fetch(source, target)
    fetcher.fetch(source, target)
    assert target.read_bytes() == CONTENT


def test_the_mirror_comes_first_and_a_wrong_file_in_it_is_refused(server, source, target, tmp_path):
    fetcher = replace(FETCHER, mirror=tmp_path)
    (tmp_path / "rates.csv").write_bytes(CONTENT[:-1])
    with pytest.raises(DataError, match=r"rates\.csv has the wrong checksum"):
        fetcher.fetch(source, target)
    (tmp_path / "rates.csv").write_bytes(CONTENT)
    fetcher.fetch(source, target)
    assert (target.read_bytes(), server.requests) == (CONTENT, 0)


def test_offline_opens_no_connection(server, source, target):
    with pytest.raises(DataError, match="offline"):
        replace(FETCHER, offline=True).fetch(source, target)
    assert server.requests == 0


def test_a_kept_file_is_checked_again(source, target):
    target.write_bytes(CONTENT + b"edited")
    with pytest.raises(DataError, match="wrong checksum"):
        Downloads(target.parent, [source])


@pytest.fixture
def planned(source, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def plan(wait=5, dry=False, attempts=1):
        monkeypatch.setattr(supply, "WAIT", wait)
        fetcher = replace(FETCHER, client=web.Client(timeout=5, attempts=attempts))
        run = supply.Supply({source.file: source}, fetcher, dry)
        return run, run.available([source.file], []), run.courier

    return plan


def test_planning_requests_each_file_once_and_a_dry_run_never(server, source, planned, capsys):
    assert (planned(dry=True)[1], server.requests) == ((source,), 0)
    for _ in range(2):
        assert (planned()[1], server.requests) == ((source,), 1)
    assert "waiting up to 5 s for 1 data files from 127.0.0.1" in capsys.readouterr().err


def test_planning_gives_up_on_a_silent_server(server, planned):
    server.faults = ["silence"]
    run, sources, _ = planned(wait=0.2)
    assert (sources, run.missing()) == ((), {"rates.csv": "the server timed out"})


@pytest.mark.parametrize("fault", ["slow", "slow and cut"])
def test_a_slow_download_is_finished_by_its_job_and_may_still_fail(server, source, planned, fault):
    server.faults = [fault]
    run, sources, courier = planned(wait=0.4)
    kept = paths.DOWNLOADS / source.file
    assert (sources, kept.exists()) == ((source,), False)
    courier.fetch(source, kept)
    assert run.missing() == ({} if fault == "slow" else {"rates.csv": "the download was cut short"})
    assert (kept.exists(), server.requests) == (fault == "slow", 1)
