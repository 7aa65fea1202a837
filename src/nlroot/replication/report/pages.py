"""What the report shows of each table, figure and paper."""

import base64
import io
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import fmean
from typing import Any

from PIL import Image

from nlroot.replication.exhibits.cells import READINGS, Cell, address
from nlroot.replication.exhibits.declarations import Figure, Table
from nlroot.replication.judging.attribution import JudgedFinding
from nlroot.replication.judging.claim_verdicts import JudgedClaim
from nlroot.replication.judging.comparison import Comparison
from nlroot.replication.judging.paper import JudgedPaper
from nlroot.replication.judging.tally import clean, informative, standardised_gap
from nlroot.replication.report.arrangement import Arrangement, arrange
from nlroot.replication.report.latex import count_notes

Record = Mapping[str, Any]
"""An output's provenance."""


@dataclass(frozen=True)
class View:
    """One reading of a table."""

    reading: str
    grid: Arrangement
    notes: list[str]
    gaps: list[tuple[str, float]]

    @property
    def mean_gap(self) -> float:
        return fmean(gap for _, gap in self.gaps)


@dataclass(frozen=True)
class TablePage:
    table: Table
    cells: Sequence[Cell]
    comparisons: Sequence[Comparison]
    record: Record

    def compared(self, cell: Cell) -> Comparison | None:
        return self._by_place.get((address(cell.keys), cell.reading))

    @property
    def views(self) -> list[View]:
        views = []
        simulated = [row for row in clean(self.comparisons, "simulated") if informative(row)]
        for reading in READINGS:
            if cells := [cell for cell in self.cells if cell.reading == reading]:
                notes = self.record["notes"] if reading == "described" else []
                gaps = [
                    (row.published.name, gap)
                    for row in simulated
                    if row.ours.reading == reading and math.isfinite(gap := standardised_gap(row))
                ]
                grid = arrange(cells, self.table.layout)
                views.append(View(reading, grid, [*notes, *count_notes(cells)], gaps))
        return views

    @cached_property
    def _by_place(self) -> dict[object, Comparison]:
        return {(address(row.ours.keys), row.ours.reading): row for row in self.comparisons}


@dataclass(frozen=True)
class FigurePage:
    figure: Figure
    png: Path
    record: Record

    @property
    def embedded(self) -> str:
        """With a small palette, which keeps fifty figures to a few megabytes."""
        packed = io.BytesIO()
        with Image.open(self.png) as image:
            image.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE).save(packed, "png")
        return "data:image/png;base64," + base64.b64encode(packed.getvalue()).decode()


@dataclass(frozen=True)
class Part:
    """A paper, or a group of extensions."""

    title: str
    judged: JudgedPaper
    tables: list[TablePage]
    figures: list[FigurePage]

    @property
    def name(self) -> str:
        return self.judged.name

    @property
    def records(self) -> list[Record]:
        return [page.record for page in self.tables] + [page.record for page in self.figures]

    def claims(self, verdict: str) -> list[JudgedClaim]:
        return [claim for claim in self.judged.claims if claim.verdict == verdict]

    def claims_on(self, exhibit: str) -> list[JudgedClaim]:
        return [claim for claim in self.judged.claims if exhibit in claim.exhibits]

    def findings_on(self, exhibit: str) -> list[JudgedFinding]:
        return [finding for finding in self.judged.findings if exhibit in finding.exhibits]

    def anchor(self, exhibit: str) -> str:
        """A table and a figure of an extension may share a name."""
        is_table = any(page.table.name == exhibit for page in self.tables)
        return f"{self.name}-{exhibit}" + ("-figure" if not is_table else "")
