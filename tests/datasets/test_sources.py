import pytest
from checkout import ROOT
from exhibit_runs import declared
from served_file import CONTENT, DIGEST

from nlroot.datasets.sources import Downloads, MissingSourceError, Source, read_sources
from nlroot.errors import DataError
from nlroot.replication.papers.catalogue import PAPERS


def test_every_source_is_used_and_every_used_one_is_listed():
    used = {file for paper in PAPERS for e in declared(paper).values() for file in e.sources}
    assert used == set(read_sources(ROOT / "data/sources.csv"))


def test_a_list_that_a_spreadsheet_saved_is_read(tmp_path):
    text = "file,note,sha256,url\r\nprés.csv,any,abc,address\r\n"
    (tmp_path / "sources.csv").write_bytes(text.encode("utf-8-sig"))
    sources = read_sources(tmp_path / "sources.csv")
    assert sources == {"prés.csv": Source("prés.csv", url="address", sha256="abc")}


def test_a_job_has_only_the_files_that_were_checked_for_it(tmp_path):
    for name in ("checked.csv", "stray.csv"):
        (tmp_path / name).write_bytes(CONTENT)
    downloads = Downloads(tmp_path, [Source("checked.csv", "", DIGEST)])
    assert downloads.path("checked.csv") == tmp_path / "checked.csv"
    assert downloads.has(["checked.csv"])
    assert not downloads.has(["checked.csv", "stray.csv"])
    with pytest.raises(MissingSourceError, match=r"stray\.csv could not be had"):
        downloads.path("stray.csv")


def test_a_checksum_may_be_in_capitals_and_a_missing_column_is_named(tmp_path):
    listed = tmp_path / "sources.csv"
    listed.write_text("file,url,sha256\na.csv, address, 0AF\n")
    assert read_sources(listed) == {"a.csv": Source("a.csv", "address", "0af")}
    listed.write_text("file;url;sha256\na.csv;address;0af\n")
    with pytest.raises(DataError, match=r"sources\.csv: row 2 has no file"):
        read_sources(listed)
