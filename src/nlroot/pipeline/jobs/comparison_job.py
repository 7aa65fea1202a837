"""Comparing every table built with its printed numbers."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from nlroot.pipeline import paths
from nlroot.pipeline.jobs.job import Job
from nlroot.replication.exhibits.cells import read_cells
from nlroot.replication.exhibits.published import read_published
from nlroot.replication.judging.comparison import COLUMNS, Comparison, compare
from nlroot.replication.report.terminal_counts import scale_statement, verdict_counts
from nlroot.support.csv_files import write_csv
from nlroot.support.files import write_text


@dataclass(frozen=True)
class ComparisonJob(Job):
    """Gives each printed number its verdict. `tables` are (paper, table) pairs."""

    tables: tuple[tuple[str, str], ...]
    scale: float

    def files(self) -> list[str]:
        """Return the inputs: our tables, and the printed ones with their index."""
        ours = [paths.table_csv(paper, table) for paper, table in self.tables]
        printed = [paths.PUBLISHED / paper / f"{table}.csv" for paper, table in self.tables]
        printed.append(paths.PUBLISHED / "index.csv")
        return ours + [path.as_posix() for path in printed]

    def work(self, comparison: str, summary: str) -> None:
        """Write a row for each printed cell and reading, and a summary of their verdicts."""
        rows = []
        for paper, table in self.tables:
            for compared in _compare_table(paper, table):
                rows.append({"paper": paper, "table": table, **compared.row()})
        write_csv(Path(comparison), COLUMNS, rows)
        write_text(Path(summary), f"{verdict_counts(rows)}\n\n{scale_statement(self.scale)}\n")


def _compare_table(paper: str, table: str) -> Iterator[Comparison]:
    cells = read_cells(Path(paths.table_csv(paper, table)))
    return compare(read_published(paths.PUBLISHED, paper, table), cells)
