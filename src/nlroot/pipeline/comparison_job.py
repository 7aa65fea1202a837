"""Comparing every table built with its printed numbers."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from nlroot.pipeline import paths
from nlroot.pipeline.job import Job
from nlroot.replication.exhibits.cells import read_cells
from nlroot.replication.exhibits.published import read_published
from nlroot.replication.judging.comparison import COLUMNS, Comparison, compare
from nlroot.replication.report.scorecard import scale_statement, verdict_counts
from nlroot.support.csv_files import write_csv
from nlroot.support.files import write_text


@dataclass(frozen=True)
class ComparisonJob(Job):
    """`tables` are (paper, table) pairs."""

    tables: tuple[tuple[str, str], ...]
    scale: float

    def files(self) -> list[str]:
        ours = [paths.TABLE["csv"].format(paper=paper, table=table) for paper, table in self.tables]
        printed = [paths.PUBLISHED / paper / f"{table}.csv" for paper, table in self.tables]
        return [*ours, *(path.as_posix() for path in [*printed, paths.PUBLISHED / "index.csv"])]

    def work(self, comparison: str, summary: str) -> None:
        rows = [
            {"paper": paper, "table": table, **compared.row()}
            for paper, table in self.tables
            for compared in _compare_table(paper, table)
        ]
        write_csv(Path(comparison), COLUMNS, rows)
        write_text(Path(summary), f"{verdict_counts(rows)}\n\n{scale_statement(self.scale)}\n")


def _compare_table(paper: str, table: str) -> Iterator[Comparison]:
    cells = read_cells(Path(paths.TABLE["csv"].format(paper=paper, table=table)))
    return compare(read_published(paths.PUBLISHED, paper, table), cells)
