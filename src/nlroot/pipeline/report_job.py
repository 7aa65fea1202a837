"""The report on a whole run: as HTML, and as a Markdown scorecard."""

import json
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nlroot.exhibits.cells import read_cells
from nlroot.exhibits.declarations import Exhibit, Table
from nlroot.exhibits.published import read_published
from nlroot.files import write_text
from nlroot.judging.comparison import compare
from nlroot.pipeline import paths
from nlroot.report import pages
from nlroot.report.scorecard import scale_statement

TEMPLATES = sorted(map(str, (Path(pages.__file__).parent / "templates").iterdir()))


@dataclass(frozen=True)
class WholeRun:
    """`exhibits` and `titles` are by paper, or by group of extensions."""

    exhibits: Mapping[str, list[Exhibit]]
    titles: Mapping[str, str]
    seed: int
    scale: float

    def files(self) -> list[str]:
        outputs = (
            paths.outputs(group, e) for group, listed in self.exhibits.items() for e in listed
        )
        return [
            *(path for output in outputs for path in output.values()),
            str(paths.COMPARISON),
            *TEMPLATES,
        ]

    def in_order(self, group: str) -> list[Exhibit]:
        """The tables as declared, then the figures by their printed numbers."""

        def place(exhibit: Exhibit) -> list[float]:
            if isinstance(exhibit, Table):
                return []
            printed = re.fullmatch(r"figure(\d+)_?(\d*)", exhibit.name)
            return [float(part or 0) for part in printed.groups()] if printed else [math.inf]

        return sorted(self.exhibits[group], key=place)


class ReportJob(WholeRun):
    def run(self, html: str, markdown: str) -> None:
        parts = [self._part(group) for group in self.exhibits]
        declared = {file for listed in self.exhibits.values() for e in listed for file in e.sources}
        used = {file for part in parts for record in part.records for file in record["data"]}
        context = {
            "seed": self.seed,
            "scale": scale_statement(self.scale),
            "reduced": self.scale < 1,
            "missing": sorted(declared - used),
        }
        write_text(Path(html), pages.render("report.html", parts, **context))
        write_text(Path(markdown), pages.render("scorecard.md", parts, **context))

    def _part(self, group: str) -> pages.Part:
        part = pages.Part(group, self.titles[group], [], [])
        for exhibit in self.in_order(group):
            output = paths.outputs(group, exhibit)
            record: dict[str, Any] = json.loads(Path(output["record"]).read_text(encoding="utf-8"))
            if isinstance(exhibit, Table):
                cells = read_cells(Path(output["csv"]))
                printed = (
                    read_published(paths.PUBLISHED, group, exhibit.name) if exhibit.printed else []
                )
                part.tables.append(
                    pages.TablePage(exhibit, cells, list(compare(printed, cells)), record)
                )
            else:
                part.figures.append(pages.FigurePage(exhibit.name, Path(output["png"]), record))
        return part
