"""The job that sets every table beside print."""

from pathlib import Path

from nlroot.pipeline.jobs.comparison_job import ComparisonJob
from nlroot.replication.exhibits.cells import Cell, write_cells
from nlroot.support.csv_files import read_csv
from nlroot.support.files import write_text

JOB = ComparisonJob((("one", "table1"), ("two", "table1")), scale=0.5)


def test_the_inputs_are_our_tables_and_the_printed_ones_with_their_index():
    assert JOB.files() == [
        "results/one/table1.csv",
        "results/two/table1.csv",
        "data/published/one/table1.csv",
        "data/published/two/table1.csv",
        "data/published/index.csv",
    ]


def test_each_table_is_compared_with_its_own_papers_numbers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    index = "paper,table,replications\none,table1,\ntwo,table1,\n"
    write_text(Path("data/published/index.csv"), index)
    for paper, printed, ours in (("one", "1.5", 1.5), ("two", "2.5", 9.0)):
        text = f"T,printed,unit,mark,flag,note\n50,{printed},statistic,,,\n"
        write_text(Path("data/published", paper, "table1.csv"), text)
        write_cells(Path("results", paper, "table1.csv"), [Cell({"T": 50}, ours)])
    JOB.work(comparison="comparison.csv", summary="summary.txt")
    columns = ("paper", "table", "published", "reproduced", "verdict")
    assert [[row[name] for name in columns] for row in read_csv(Path("comparison.csv"))] == [
        ["one", "table1", "1.5", "1.5", "match"],
        ["two", "table1", "2.5", "9.0", "differs"],
    ]
    summary = " ".join(Path("summary.txt").read_text().split())
    assert "two table1 described 1 . . 1" in summary
    assert "Scale 0.5:" in summary
