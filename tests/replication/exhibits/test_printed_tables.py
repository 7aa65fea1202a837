"""Printed numbers come from the working folder, and a correction reaches all that uses them."""

import ast
import os
import shutil
from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest
from checkout import ROOT
from toy_package import ToyPackage

from nlroot import fingerprint
from nlroot.errors import FileError, NlrootError
from nlroot.fingerprint import EditedError
from nlroot.pipeline.jobs.table_job import TableJob
from nlroot.pipeline.plan import Plan
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.printed_tables import PrintedTable, refusing_corrections
from nlroot.replication.exhibits.published import read_published
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.rejections import marked_levels

PUBLISHED = Path("data/published")
TABLE1 = PUBLISHED / "kss2003/table1.csv"
ROW = "2,0.1,kss,-2.66,quantile,,,\n"
OUTPUTS = {"csv": "mine.csv", "tex": "mine.tex", "record": "mine.json"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / PUBLISHED, tmp_path / PUBLISHED)
    shutil.copy(ROOT / "data/sources.csv", tmp_path / "data")
    monkeypatch.chdir(tmp_path)


def correct(file, old, new):
    text = file.read_text(encoding="utf-8")
    assert old in text
    file.write_text(text.replace(old, new), encoding="utf-8")


def test_a_number_is_read_from_the_working_folder_as_it_stands():
    assert critical.KSS[0.1][2] == -2.66
    correct(TABLE1, ROW, "2, 0.10 ,kss, -2.76,quantile,,,\n")
    assert critical.KSS[0.1][2] == -2.76


def test_a_folder_without_the_file_has_the_packages_numbers():
    TABLE1.unlink()
    assert critical.KSS[0.1][2] == -2.66


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("", "has no row for case=2, alpha=0.1"),
        ("2,0.1,kss,,quantile,,ocr,\n", "has no number for case=2, alpha=0.1"),
        (ROW + "2,0.1,df,-2.57,quantile,,,\n", "more than one row for case=2, alpha=0.1"),
        (ROW + ROW, "row 10 has the same keys as row 9"),
        ("2,0.1,kss,,quantile,,,\n", "row 9 has nothing in the column printed"),
        ("2,0.1,kss,−2.66,quantile,,,\n", "row 9 has '−2.66' in the column printed"),
        ("2,0.1,kss,nan,quantile,,,\n", "row 9 has 'nan' in the column printed"),
        ("2,0.1,kss,-2,66,quantile,,,\n", "row 9 has 9 fields"),
        ("2,0.1,kss,-2.66,quantile,,fixed,\n", "row 9 has the flag 'fixed'"),
    ],
)
def test_a_malformed_correction_is_named_with_its_file(row, problem):
    correct(TABLE1, ROW, row)
    with pytest.raises(FileError, match=f"table1.csv.* {problem}"):
        critical.KSS[0.1]


@pytest.mark.parametrize(
    ("contents", "problem"),
    [
        (b"", "has no rows"),
        (b"case;alpha;printed\n2;0.1;-2.66\n", "has no column 'printed'"),
        (b"case,printed,note\n2,-2.66,Gu\xe9gan\n", "is not in UTF-8"),
    ],
)
def test_a_file_that_a_spreadsheet_saved_badly_is_named(contents, problem):
    TABLE1.write_bytes(contents)
    with pytest.raises(FileError, match=f"table1.csv {problem}"):
        critical.KSS[0.1]


@pytest.mark.parametrize(
    ("old", "new", "problem"),
    [
        ("kss2003,table1,", "kss2003,table0,", "has no row for kss2003/table1"),
        ("statistic,50000,", "statistic,5e4,", "gives '5e4' replications for kss2003/table1"),
    ],
)
def test_a_malformed_index_is_named(old, new, problem):
    correct(PUBLISHED / "index.csv", old, new)
    with pytest.raises(FileError, match=f"index.csv {problem}"):
        read_published(PUBLISHED, "kss2003", "table1")


def test_a_mark_that_the_paper_does_not_use_is_named():
    correct(PUBLISHED / "kss2003/table5.csv", "-4.23,statistic,*,", "-4.23,statistic,***,")
    with pytest.raises(FileError, match=r"table5.csv has the mark '\*\*\*' for .*country=france"):
        marked_levels(PrintedTable("kss2003", "table5"), {"*": 0.05}, ("kss",), country="france")


def identities():
    """Return the identities of some tables' jobs, and of all the simulations together."""
    plan = Plan({"offline": True})
    found = {"simulations": plan.current_identities()}
    for name in (
        "kss2003/table1",
        "kss2003/table2",
        "kss2003/table5",
        "bbc2010/table4_diagnosis",
        "bbc2010/table8",
        "extensions/robustness",
    ):
        found[name] = plan.table_job(*name.split("/")).identity
    return found


@pytest.mark.parametrize(
    ("table", "old", "new", "rerun"),
    [
        # Table 2 is declared with the 5% values alone.
        (
            "kss2003/table1",
            "-2.66",
            "-2.76",
            {"kss2003/table5", "bbc2010/table4_diagnosis", "extensions/robustness"},
        ),
        ("kss2003/footnote6", "4.56", "4.65", {"kss2003/table2"}),
        ("kss2003/table5", "-4.23,statistic,*", "-4.23,statistic,", {"extensions/robustness"}),
        ("bbc2010/table7", "4884.2", "4848.2", {"bbc2010/table8"}),
    ],
)
def test_a_correction_changes_the_identities_of_its_users_alone(table, old, new, rerun):
    before = identities()
    correct(PUBLISHED / f"{table}.csv", old, new)
    after = identities()
    assert {name for name in before if after[name] != before[name]} == rerun


def test_the_report_and_a_table_that_may_lack_data_list_their_printed_files():
    plan = Plan({"offline": True, "papers": ["ks2006"], "extensions": []})
    assert "data/published/ks2006/table5.csv" in plan.table_job("ks2006", "table5").files()
    assert TABLE1.as_posix() in plan.report_job().files()


def test_a_job_that_was_planned_before_a_correction_stores_nothing():
    job = Plan({"offline": True}).table_job("bbc2010", "text4_4")
    assert job.identity
    correct(PUBLISHED / "bbc2010/table7.csv", "4884.2", "4848.2")
    with pytest.raises(EditedError, match="a printed table"):
        job.run(**OUTPUTS)
    assert not Path("mine.csv").exists()

    planned_again = replace(job)
    planned_again.run(**OUTPUTS)
    assert Path("mine.csv").exists()


def value_during_a_passing_edit(inputs):
    correct(TABLE1, "-2.66", "-2.76")
    yield Cell({"case": 2, "test": "kss"}, critical.KSS[0.1][2])
    correct(TABLE1, "-2.76", "-2.66")


def test_a_correction_that_is_undone_within_a_job_stores_nothing():
    layout = Layout(("case",), ("test",))
    table = Table("t", "", compute=value_during_a_passing_edit, layout=layout, printed=False)
    os.utime(TABLE1, (0, 0))  # so that a coarse clock shows the edit too
    with pytest.raises(EditedError, match=r"kss2003/table1\.csv changed while this job ran"):
        TableJob("mine", table, 1, 1, ()).run(**OUTPUTS)
    assert not any(Path(output).exists() for output in OUTPUTS.values())


def test_a_table_that_is_named_by_a_variable_is_refused(tmp_path, monkeypatch):
    toy = ToyPackage(tmp_path, monkeypatch)
    toy.write("mine.py", "def cells(name):\n    return tables.PrintedTable('kss2003', name)\n")
    with pytest.raises(NlrootError, match="line 2, does not say which printed table it reads"):
        fingerprint.source_hash(["toy.mine"])


def test_a_table_cannot_hide_among_the_arguments_of_a_declaration():
    with pytest.raises(TypeError, match="cannot fingerprint"):
        fingerprint.fingerprint(partial(marked_levels, PrintedTable("kss2003", "table5")))


def test_no_paper_or_extension_has_another_way_to_the_printed_numbers():
    readers = {"read_published", "read_table", "printed_file", "PROJECT", "PUBLISHED"}
    replication = ROOT / "src/nlroot/replication"
    for file in [*replication.glob("papers/**/*.py"), *replication.glob("extensions/*.py")]:
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.alias):
                assert node.name not in readers, file
            if isinstance(node, ast.Attribute):
                assert node.attr not in readers, file


@pytest.mark.parametrize("change", [TABLE1.unlink, partial(os.utime, TABLE1, (0, 0))])
def test_a_file_that_is_removed_or_restored_from_a_backup_during_a_job_stops_it(change):
    with pytest.raises(EditedError, match="table1"), refusing_corrections([]):
        change()
