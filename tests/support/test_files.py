"""Atomic writing."""

import os

import pytest

from nlroot.support.files import atomic, write_text


def test_text_is_written_as_utf8_into_new_folders(tmp_path):
    path = tmp_path / "results/paper/table.csv"
    write_text(path, "θ\n")
    assert path.read_bytes() == b"\xce\xb8\n"
    assert list(path.parent.iterdir()) == [path]


def test_two_writers_of_one_file_do_not_mix_and_the_last_to_finish_wins(tmp_path):
    path = tmp_path / "table.csv"
    with atomic(path) as slow:
        slow.write(b"slow")
        assert not path.exists()
        write_text(path, "the quick one")
    assert path.read_text() == "slow"


def test_the_whole_content_reaches_the_disk_before_it_gets_its_name(tmp_path, monkeypatch):
    path = tmp_path / "table.csv"
    synced = []
    monkeypatch.setattr(
        os, "fsync", lambda fd: synced.append((os.fstat(fd).st_size, path.exists()))
    )
    write_text(path, "12345")
    assert synced == [(5, False)]


@pytest.mark.parametrize(
    ("error", "message"),
    [
        (KeyError("cell"), "cell"),
        (OSError(28, "No space left"), r"cannot write .*table\.csv: No space left$"),
        (OSError("no reason"), r"cannot write .*table\.csv: no reason$"),
    ],
)
def test_a_failure_leaves_the_old_file_and_nothing_else(tmp_path, error, message):
    path = tmp_path / "table.csv"
    path.write_text("old")
    with pytest.raises(type(error), match=message), atomic(path) as stream:
        stream.write(b"half")
        raise error
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]
