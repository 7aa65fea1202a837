"""What the report shows of each table, figure and paper. The templates read these objects."""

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

from nlroot.replication.exhibits.cells import READINGS, Cell, Place, Reading, place_of
from nlroot.replication.exhibits.declarations import Figure, Table
from nlroot.replication.judging.attribution import JudgedFinding
from nlroot.replication.judging.claim_verdicts import JudgedClaim
from nlroot.replication.judging.comparison import Comparison
from nlroot.replication.judging.paper import JudgedPaper
from nlroot.replication.judging.tally import is_informative, scored_rows, standardised_gap
from nlroot.replication.report.arrangement import Arrangement, arrange
from nlroot.replication.report.latex import count_notes

Record = Mapping[str, Any]
"""An output's provenance, as it is stored under results/provenance."""

# A small palette keeps fifty embedded figures to a few megabytes.
_PALETTE_COLOURS = 128


@dataclass(frozen=True)
class ReadingView:
    """One reading of a table."""

    reading: Reading
    grid: Arrangement
    notes: list[str]
    gaps: list[tuple[str, float]]
    """The name and the standardised gap of each informative simulated cell, for the gap plot."""

    @property
    def mean_gap(self) -> float:
        """Return the mean standardised gap, which shows a bias that no single cell does."""
        return fmean(gap for _, gap in self.gaps)


@dataclass(frozen=True)
class TablePage:
    """A table with its cells, and their verdicts if it is printed."""

    table: Table
    cells: Sequence[Cell]
    comparisons: Sequence[Comparison]
    record: Record

    def compared(self, cell: Cell) -> Comparison | None:
        """Return the cell beside its printed number, if the paper prints one."""
        return self._comparisons_by_place.get((place_of(cell.keys), cell.reading))

    @property
    def views(self) -> list[ReadingView]:
        """Return each reading that has cells."""
        views = []
        for reading in READINGS:
            cells = [cell for cell in self.cells if cell.reading == reading]
            if not cells:
                continue
            own_notes = self.record["notes"] if reading == "described" else []
            notes = [*own_notes, *count_notes(cells)]
            grid = arrange(cells, self.table.layout)
            views.append(ReadingView(reading, grid, notes, self._gaps(reading)))
        return views

    def _gaps(self, reading: Reading) -> list[tuple[str, float]]:
        gaps = []
        for row in scored_rows(self.comparisons, "simulated"):
            if row.ours.reading == reading and is_informative(row):
                gap = standardised_gap(row)
                if math.isfinite(gap):
                    gaps.append((row.published.name, gap))
        return gaps

    @cached_property
    def _comparisons_by_place(self) -> dict[tuple[Place, Reading], Comparison]:
        return {(place_of(row.ours.keys), row.ours.reading): row for row in self.comparisons}


@dataclass(frozen=True)
class FigurePage:
    """A figure with the picture that the run drew."""

    figure: Figure
    png: Path
    record: Record

    @property
    def embedded(self) -> str:
        """Return the picture as a data address, so that the report is one file."""
        packed = io.BytesIO()
        with Image.open(self.png) as image:
            reduced = image.convert("RGB").quantize(_PALETTE_COLOURS, Image.Quantize.FASTOCTREE)
            reduced.save(packed, "png")
        return "data:image/png;base64," + base64.b64encode(packed.getvalue()).decode()


@dataclass(frozen=True)
class Part:
    """One part of the report: a paper, or a group of extensions."""

    title: str
    judged: JudgedPaper
    tables: list[TablePage]
    figures: list[FigurePage]

    @property
    def name(self) -> str:
        """Return the name of its folder in results/, such as "kss2003"."""
        return self.judged.name

    @property
    def records(self) -> list[Record]:
        """Return the provenance of all its tables and figures."""
        return [page.record for page in self.tables] + [page.record for page in self.figures]

    def claims(self, verdict: str) -> list[JudgedClaim]:
        """Return its claims that have this verdict."""
        return [claim for claim in self.judged.claims if claim.verdict == verdict]

    def claims_on(self, exhibit: str) -> list[JudgedClaim]:
        """Return its claims whose rule looked at this table or figure."""
        return [claim for claim in self.judged.claims if exhibit in claim.exhibits]

    def findings_on(self, exhibit: str) -> list[JudgedFinding]:
        """Return its findings that have something to say about this table or figure."""
        return [finding for finding in self.judged.findings if exhibit in finding.exhibits]

    def anchor(self, exhibit: str) -> str:
        """Return the HTML id of the table with this name, or else of the figure.

        The two kinds of id differ, because a table and a figure of an extension may share a name.
        """
        if any(page.table.name == exhibit for page in self.tables):
            return f"{self.name}-{exhibit}"
        return f"{self.name}-{exhibit}-figure"
