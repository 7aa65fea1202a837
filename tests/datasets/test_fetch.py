import pickle
import socket
from dataclasses import replace
from pathlib import Path
from unittest.mock import Mock

import pytest
from served_file import CONTENT, DIGEST, FETCHER

from nlroot.datasets import web
from nlroot.datasets.fetch import Fetcher, UnavailableError
from nlroot.datasets.sources import Downloads
from nlroot.errors import DataError

# Each fault with its words, and the requests that it costs if it lasts.
FAULTS = {
    "truncate": ("cut short", 3),
    "corrupt": ("wrong checksum", 1),
    "portal": ("a web page came in its place", 1),
    "stall": ("timed out", 2),
    "silence": ("timed out", 2),
    "busy 3600": ("429, and asks to be tried in 3600 seconds", 1),
    "busy Sun, 01 Jan 2090 00:00:00 GMT": ("429, and asks", 1),
    404: ("answered 404", 1),
    500: ("answered 500", 3),
}


@pytest.fixture
def target(tmp_path):
    (tmp_path / "kept").mkdir()
    return tmp_path / "kept/rates.csv"


@pytest.mark.parametrize("fault", ["truncate", 500, 429, "silence"])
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


@pytest.mark.parametrize(
    ("words", "offline"),
    [
        (["1", "true", "True", "YES", "on"], True),
        (["0", "false", "False", "NO", "Off", " 0 ", ""], False),
        (["perhaps", "2"], True),
    ],
)
def test_the_environment_says_offline_in_any_letter_case(monkeypatch, words, offline):
    for word in words:
        monkeypatch.setenv("NLROOT_OFFLINE", word)
        assert Fetcher.from_environment().offline is offline, word


def test_by_default_there_is_no_mirror_and_the_network_may_be_used(monkeypatch):
    # These settings are only read. Nothing is fetched with them.
    for name in ("NLROOT_OFFLINE", "NLROOT_DATA_MIRROR", "NLROOT_ARCHIVE_URL"):
        monkeypatch.delenv(name, raising=False)
    for fetcher in (Fetcher(), Fetcher.from_environment()):
        assert (fetcher.mirror, fetcher.offline) == (None, False)
        assert fetcher.archive.endswith("/content/sha256:{sha256}/raw/")


@pytest.mark.parametrize(("given", "mirror"), [("~/data", Path.home() / "data"), ("", None)])
def test_the_environment_names_the_mirror_and_the_archive(server, monkeypatch, given, mirror):
    monkeypatch.setenv("NLROOT_DATA_MIRROR", given)
    monkeypatch.setenv("NLROOT_ARCHIVE_URL", server.url("{sha256}"))
    fetcher = Fetcher.from_environment()
    assert (fetcher.mirror, fetcher.archive) == (mirror, server.url("{sha256}"))


def test_offline_the_reason_says_whether_there_is_a_mirror(source, target, tmp_path):
    reasons = {None: "offline, with no mirror", tmp_path: "offline, and not in the mirror"}
    for mirror, reason in reasons.items():
        with pytest.raises(UnavailableError) as raised:
            replace(FETCHER, mirror=mirror, offline=True).fetch(source, target)
        assert raised.value.reason == reason


def test_offline_the_mirror_still_serves(source, target, tmp_path):
    (tmp_path / "rates.csv").write_bytes(CONTENT)
    replace(FETCHER, mirror=tmp_path, offline=True).fetch(source, target)
    assert target.read_bytes() == CONTENT


def test_a_folder_in_the_mirror_does_not_pass_for_the_file(source, tmp_path):
    (tmp_path / "rates.csv").mkdir()
    assert replace(FETCHER, mirror=tmp_path).mirrored(source) is None


@pytest.mark.parametrize("faults", [[400], [503], ["busy 3600"], ["truncate"], ["silence"] * 2])
def test_the_archive_is_asked_after_any_kind_of_failure(server, source, target, faults):
    client = web.Client(timeout=0.25, attempts=1)
    server.files[DIGEST] = CONTENT
    server.faults = list(faults)
    replace(FETCHER, client=client, archive=server.url("{sha256}")).fetch(source, target)
    assert (target.read_bytes(), server.asked[-1]) == (CONTENT, f"/{DIGEST}")


def test_the_archive_is_asked_when_no_connection_can_be_made(server, source, target):
    server.files[DIGEST] = CONTENT
    with socket.socket() as bound_but_deaf:
        bound_but_deaf.bind(("127.0.0.1", 0))
        refusing = replace(source, url=f"http://127.0.0.1:{bound_but_deaf.getsockname()[1]}/")
        replace(FETCHER, archive=server.url("{sha256}")).fetch(refusing, target)
    assert target.read_bytes() == CONTENT


@pytest.mark.parametrize("address", ["", "rates.csv", "http://[::1", "https://127.0.0.1:{port}/"])
def test_a_request_that_cannot_be_made_is_explained_and_left_to_the_archive(
    server, source, target, monkeypatch, address
):
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(target.with_name("absent.pem")))
    mistaken = replace(source, url=address.format(port=server.server_port))
    with pytest.raises(UnavailableError, match=r"could not be made|not valid"):
        FETCHER.fetch(mistaken, target)
    replace(FETCHER, archive=source.url).fetch(mistaken, target)
    assert target.read_bytes() == CONTENT


def test_a_host_is_given_up_after_four_files_in_a_row_have_timed_out(source, target):
    silence = web.WebTimeoutError()
    client = Mock(get=Mock(side_effect=[silence] * 3 + [CONTENT] + [silence] * 4 + [CONTENT]))
    fetcher = replace(FETCHER, client=client)
    reasons = []
    for _ in range(10):
        try:
            fetcher.fetch(source, target)
        except UnavailableError as error:
            reasons.append(error.reason)
    assert (reasons, client.get.call_count) == (["the server timed out"] * 9, 8)
    fetcher.fetch(replace(source, url="invented://another-host/rates.csv"), target)
    assert client.get.call_count == 9


def test_a_failure_keeps_its_message_between_processes(source):
    copy = pickle.loads(pickle.dumps(UnavailableError(source, "it is gone")))
    assert str(copy).startswith(f"cannot fetch rates.csv from {source.url}: it is gone. ")
