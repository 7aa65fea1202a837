import hashlib
from dataclasses import replace

import pytest

from nlroot.datasets.fetch import Fetcher
from nlroot.datasets.sources import Downloads, Source
from nlroot.errors import DataError

CONTENT = b"date,value\n" + b"1973-01,1.5\n" * 500
FETCHER = Fetcher(timeout=0.3, pause=0)
FAULTS = {
    "truncate": "cut short",
    "corrupt": "wrong checksum",
    "stall": "timed out",
    "silence": "timed out",
    500: "answered 500",
}


@pytest.fixture
def source(server):
    server.files["rates.csv"] = CONTENT
    return Source("rates.csv", server.url("rates.csv"), hashlib.sha256(CONTENT).hexdigest())


@pytest.fixture
def target(tmp_path):
    (tmp_path / "kept").mkdir()
    return tmp_path / "kept/rates.csv"


@pytest.mark.parametrize("fault", FAULTS)
def test_a_passing_fault_is_retried(server, source, target, fault):
    server.faults = [fault]
    replace(FETCHER, timeout=1).fetch(source, target)
    assert target.read_bytes() == CONTENT
    assert server.requests == 2


@pytest.mark.parametrize(("fault", "cause"), [*FAULTS.items(), (404, "answered 404")])
def test_a_lasting_fault_names_the_file_and_leaves_nothing(server, source, target, fault, cause):
    server.faults = [fault] * 3
    with pytest.raises(DataError, match=rf"rates\.csv.*{cause}"):
        FETCHER.fetch(source, target)
    assert list(target.parent.iterdir()) == []
    assert server.requests == (1 if fault == 404 else 3)


def test_the_mirror_comes_first(server, source, target, tmp_path):
    (tmp_path / "rates.csv").write_bytes(CONTENT)
    replace(FETCHER, mirror=tmp_path).fetch(source, target)
    assert target.read_bytes() == CONTENT
    assert server.requests == 0


def test_a_file_that_the_mirror_lacks_is_downloaded(source, target, tmp_path):
    replace(FETCHER, mirror=tmp_path).fetch(source, target)
    assert target.read_bytes() == CONTENT


def test_a_wrong_file_in_the_mirror_is_refused(source, target, tmp_path):
    (tmp_path / "rates.csv").write_bytes(CONTENT[:-1])
    with pytest.raises(DataError, match=r"rates\.csv has the wrong checksum"):
        replace(FETCHER, mirror=tmp_path).fetch(source, target)
    assert list(target.parent.iterdir()) == []


def test_offline_opens_no_connection(server, source, target):
    offline = replace(FETCHER, offline=True)
    assert "offline" in offline.obstacle(source)
    with pytest.raises(DataError, match="offline"):
        offline.fetch(source, target)
    assert server.requests == 0


def test_the_obstacle_is_reported(server, source):
    server.faults = [404]
    assert FETCHER.obstacle(source) == "the server answered 404"
    assert FETCHER.obstacle(source) is None


def test_a_kept_file_is_checked_again(source, target):
    target.write_bytes(CONTENT + b"edited")
    with pytest.raises(DataError, match="wrong checksum"):
        Downloads(target.parent, [source])
