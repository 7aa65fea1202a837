"""A finished run's outputs, read back and judged."""

import json
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nlroot.pipeline import paths
from nlroot.pipeline.job import Job
from nlroot.replication.exhibits import robustness
from nlroot.replication.exhibits.cells import read_cells
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Table
from nlroot.replication.exhibits.published import read_published
from nlroot.replication.judging.paper import JudgedPaper
from nlroot.replication.papers import catalogue
from nlroot.replication.report import pages
from nlroot.replication.report.scorecard import scale_statement
from nlroot.support.csv_files import read_csv

TEMPLATES = sorted(p.as_posix() for p in (Path(pages.__file__).parent / "templates").iterdir())


@dataclass(frozen=True)
class RunOutputs(Job):
    """`exhibits` and `titles` are by paper, or by group of extensions.

    `judgements` is the hash of the papers' claims and findings, so that an edit to one reruns this.
    """

    exhibits: Mapping[str, list[Exhibit]]
    titles: Mapping[str, str]
    seed: int
    scale: float
    judgements: str

    def files(self) -> list[str]:
        outputs = (
            paths.outputs(group, e) for group, listed in self.exhibits.items() for e in listed
        )
        return [
            *(path for output in outputs for path in output.values()),
            paths.COMPARISON.as_posix(),
            *TEMPLATES,
        ]

    def parts(self) -> list[pages.Part]:
        return [self._part(group) for group in self.exhibits]

    def context(self, parts: Sequence[pages.Part]) -> dict[str, Any]:
        """What every document says about the run."""
        declared = {file for listed in self.exhibits.values() for e in listed for file in e.sources}
        used = {file for part in parts for record in part.records for file in record["data"]}
        return {
            "seed": self.seed,
            "scale": scale_statement(self.scale),
            "reduced": self.scale < 1,
            "missing": sorted(declared - used),
        }

    def _rejections(self) -> list[robustness.Survival]:
        for table in self.exhibits.get("extensions", []):
            if isinstance(table, Table) and table.name == robustness.NAME and table.sources:
                path = Path(paths.outputs("extensions", table)["csv"])
                return robustness.survivals(read_cells(path))
        return []

    def _part(self, group: str) -> pages.Part:
        tables = [e for e in self.exhibits[group] if isinstance(e, Table)]
        figures = sorted((e for e in self.exhibits[group] if isinstance(e, Figure)), key=_number)

        def output(exhibit: Exhibit, kind: str) -> Path:
            return Path(paths.outputs(group, exhibit)[kind])

        def record(exhibit: Exhibit) -> pages.Record:
            return json.loads(output(exhibit, "record").read_text(encoding="utf-8"))

        is_paper = group in catalogue.PAPERS
        judged = JudgedPaper(
            group,
            [*tables, *figures],
            {t.name: read_cells(output(t, "csv")) for t in tables},
            {t.name: read_published(paths.PUBLISHED, group, t.name) for t in tables if t.printed},
            {f.name: read_csv(output(f, "csv")) for f in figures if is_paper and f.experiments},
            catalogue.claims(group) if is_paper else [],
            catalogue.findings(group) if is_paper else [],
            [rejection for rejection in self._rejections() if rejection.keys["paper"] == group],
        )
        return pages.Part(
            self.titles[group],
            judged,
            [
                pages.TablePage(
                    t, judged.cells[t.name], judged.comparisons.get(t.name, []), record(t)
                )
                for t in tables
            ],
            [pages.FigurePage(f, output(f, "png"), record(f)) for f in figures],
        )


def _number(figure: Figure) -> list[float]:
    printed = re.fullmatch(r"figure(\d+)_?(\d*)", figure.name)
    return [float(part or 0) for part in printed.groups()] if printed else [math.inf]
