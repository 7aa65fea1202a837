"""A finished run's outputs, read back and judged."""

import json
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nlroot.pipeline import paths
from nlroot.pipeline.groups import all_exhibits
from nlroot.pipeline.jobs.job import Job
from nlroot.replication.exhibits import robustness
from nlroot.replication.exhibits.cells import read_cells
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Table
from nlroot.replication.exhibits.published import read_published
from nlroot.replication.judging.paper import JudgedPaper
from nlroot.replication.papers import catalogue
from nlroot.replication.report import pages
from nlroot.replication.report.terminal_counts import scale_statement
from nlroot.support.csv_files import read_csv
from nlroot.support.printed_files import all_printed_files

_TEMPLATE_FOLDER = Path(pages.__file__).parent / "templates"
_TEMPLATES = sorted(path.as_posix() for path in _TEMPLATE_FOLDER.iterdir())


@dataclass(frozen=True)
class RunOutputs(Job):
    """What both forms of the report are made from.

    `exhibits` and `titles` are by paper, or by group of extensions. `judgements` is the hash of the
    papers' claims and findings, so that an edit to one reruns the job.
    """

    exhibits: Mapping[str, list[Exhibit]]
    titles: Mapping[str, str]
    seed: int
    scale: float
    judgements: str

    def files(self) -> list[str]:
        """Return the inputs: every table and figure, the comparison, print and the templates."""
        outputs: list[str] = []
        for group, exhibits in self.exhibits.items():
            for exhibit in exhibits:
                outputs += paths.outputs(group, exhibit).values()
        # A claim or a finding may use any paper's printed numbers.
        printed = [path.as_posix() for path in all_printed_files()]
        return [*outputs, paths.COMPARISON.as_posix(), *printed, *_TEMPLATES]

    def parts(self) -> list[pages.Part]:
        """Return each group's part of the report, with its claims judged."""
        return [self._part(group) for group in self.exhibits]

    def context(self, parts: Sequence[pages.Part]) -> dict[str, Any]:
        """Return what every document says about the run."""
        declared: set[str] = set()
        for exhibit in all_exhibits(self.exhibits):
            declared.update(exhibit.sources)
        used: set[str] = set()
        for part in parts:
            for record in part.records:
                used.update(record["data"])
        return {
            "seed": self.seed,
            "scale": scale_statement(self.scale),
            "reduced": self.scale < 1,
            "missing": sorted(declared - used),
        }

    def _rejections(self, paper: str) -> list[robustness.Survival]:
        """Return how the paper's printed rejections fare under further checks, if those ran."""
        for table in self.exhibits.get("extensions", []):
            # A user's experiment may have the same name, but it has no sources.
            if isinstance(table, Table) and table.name == robustness.TABLE_NAME and table.sources:
                cells = read_cells(_output("extensions", table, "csv"))
                rejections = robustness.survivals(cells)
                return [rejection for rejection in rejections if rejection.keys["paper"] == paper]
        return []

    def _part(self, group: str) -> pages.Part:
        exhibits = self.exhibits[group]
        tables = [exhibit for exhibit in exhibits if isinstance(exhibit, Table)]
        figures = [exhibit for exhibit in exhibits if isinstance(exhibit, Figure)]
        figures.sort(key=_printed_number)
        judged = self._judged(group, tables, figures)

        table_pages = []
        for table in tables:
            cells = judged.cells[table.name]
            comparisons = judged.comparisons.get(table.name, [])
            table_pages.append(pages.TablePage(table, cells, comparisons, _record(group, table)))
        figure_pages = []
        for figure in figures:
            picture = _output(group, figure, "png")
            figure_pages.append(pages.FigurePage(figure, picture, _record(group, figure)))
        return pages.Part(self.titles[group], judged, table_pages, figure_pages)

    def _judged(self, group: str, tables: list[Table], figures: list[Figure]) -> JudgedPaper:
        """Set a group's outputs beside print. Only a paper has claims and findings."""
        cells = {}
        published = {}
        for table in tables:
            cells[table.name] = read_cells(_output(group, table, "csv"))
            if table.printed:
                published[table.name] = read_published(paths.PUBLISHED, group, table.name)

        plotted = {}
        claims = []
        findings = []
        if group in catalogue.PAPERS:
            claims = catalogue.claims(group)
            findings = catalogue.findings(group)
            for figure in figures:
                if figure.experiments:
                    plotted[figure.name] = read_csv(_output(group, figure, "csv"))
        return JudgedPaper(
            group,
            [*tables, *figures],
            cells=cells,
            published=published,
            plotted=plotted,
            declared_claims=claims,
            declared_findings=findings,
            rejections=self._rejections(group),
        )


def _output(group: str, exhibit: Exhibit, kind: str) -> Path:
    return Path(paths.outputs(group, exhibit)[kind])


def _record(group: str, exhibit: Exhibit) -> pages.Record:
    return json.loads(_output(group, exhibit, "record").read_text(encoding="utf-8"))


def _printed_number(figure: Figure) -> list[float]:
    """Return [2, 10] for figure2_10, so that it follows figure2_9. Our own figures come last."""
    printed = re.fullmatch(r"figure(\d+)_?(\d*)", figure.name)
    if not printed:
        return [math.inf]
    return [float(part or 0) for part in printed.groups()]
