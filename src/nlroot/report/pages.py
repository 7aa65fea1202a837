"""The report's content, and its rendering as one HTML file and as a Markdown scorecard."""

import base64
import io
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import fmean
from typing import Any

import jinja2
from PIL import Image

from nlroot.exhibits.cells import READINGS, Cell, address
from nlroot.exhibits.declarations import Table
from nlroot.judging.comparison import Comparison
from nlroot.judging.tally import (
    HEADINGS,
    LEGEND,
    Tally,
    clean_simulated,
    informative,
    standardised_gap,
    tally,
)
from nlroot.report.grid import Grid, arrange
from nlroot.report.html_text import to_html
from nlroot.report.latex import count_notes

SIGNS = {
    "match": "✓", "close": "≈", "differs": "✗", "unreadable": "?", "undefined": "∅", "given": "=",
    "no_data": "–",
}  # fmt: skip
GAP_LIMIT = 8
"""Standardised gaps beyond this are drawn at the plot's edge."""


@dataclass(frozen=True)
class View:
    """One reading of a table."""

    reading: str
    grid: Grid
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
    record: Mapping[str, Any]

    @cached_property
    def tally(self) -> Tally:
        return tally(self.comparisons, self.table.decisions, self.cells)

    def compared(self, cell: Cell) -> Comparison | None:
        return self._by_place.get((address(cell.keys), cell.reading))

    @property
    def views(self) -> list[View]:
        views = []
        for reading in READINGS:
            if cells := [cell for cell in self.cells if cell.reading == reading]:
                notes = self.record["notes"] if reading == "described" else []
                rows = [r for r in clean_simulated(self.comparisons) if r.ours.reading == reading]
                gaps = [
                    (row.published.name, standardised_gap(row)) for row in rows if informative(row)
                ]
                finite = [(name, gap) for name, gap in gaps if math.isfinite(gap)]
                views.append(
                    View(
                        reading,
                        arrange(cells, self.table.layout),
                        [*notes, *count_notes(cells)],
                        finite,
                    )
                )
        return views

    @cached_property
    def _by_place(self) -> dict[object, Comparison]:
        return {(address(row.ours.keys), row.ours.reading): row for row in self.comparisons}


@dataclass(frozen=True)
class FigurePage:
    name: str
    png: Path
    record: Mapping[str, Any]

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

    name: str
    title: str
    tables: list[TablePage]
    figures: list[FigurePage]

    @property
    def records(self) -> list[Mapping[str, Any]]:
        return [page.record for page in self.tables] + [page.record for page in self.figures]

    @property
    def printed(self) -> list[TablePage]:
        return [page for page in self.tables if page.comparisons]

    @property
    def tally(self) -> Tally:
        return sum((page.tally for page in self.printed), Tally())


def title(name: str) -> str:
    """`table2_10` as "Table 2.10". Other names stay as they are."""
    kinds = {"table": "Table", "figure": "Figure", "text": "Section", "footnote": "Footnote"}
    found = re.fullmatch(rf"({'|'.join(kinds)})([\dC]+(?:_\d+)?)", name)
    return f"{kinds[found[1]]} {found[2].replace('_', '.')}" if found else name


def render(template: str, parts: Sequence[Part], **context: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("nlroot.report"),
        autoescape=jinja2.select_autoescape(["html"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(markup=to_html, title=title)
    records = [record for part in parts for record in part.records]
    versions: dict[str, set[str]] = {}
    for record in records:
        for package, version in record["versions"].items():
            versions.setdefault(package, set()).add(version)
    return environment.get_template(template).render(
        parts=parts,
        papers=[part for part in parts if part.printed],
        overall=sum((part.tally for part in parts), Tally()),
        data={file: digest for record in records for file, digest in record["data"].items()},
        versions={package: " and ".join(sorted(found)) for package, found in versions.items()},
        headings=HEADINGS,
        legend=LEGEND,
        signs=SIGNS,
        gap_limit=GAP_LIMIT,
        **context,
    )
