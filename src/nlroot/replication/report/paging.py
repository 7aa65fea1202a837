"""Fitting a table to the article class's page: the size of type, and where to break it."""

import re
from dataclasses import replace
from itertools import accumulate

from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.report.arrangement import Arrangement, TableRow

LINES_ON_A_PAGE = 42
TEXT_WIDTH = 338  # points, with a margin for the estimates below
# Each size with the width of its digits, in points.
_SIZES = ((r"\small", 4.65), (r"\footnotesize", 4.25), (r"\scriptsize", 4.0))
_COMFORTABLE_GAP, _TIGHTEST_GAP = 2.5, 1.2


def pages(grid: Arrangement, layout: Layout) -> list[Arrangement]:
    return [part for page in _by_height(grid) for part in _by_width(page, layout)]


def type_size(grid: Arrangement, layout: Layout) -> tuple[str, float]:
    """The largest type that leaves the columns room, and the padding of a column in points."""
    widths, lines = _widths(grid, layout), sum(len(rows) for _, rows in grid.panels)
    gaps = {
        size: (TEXT_WIDTH - sum(widths) * digit) / (2 * max(len(widths) - 1, 1))
        for size, digit in _SIZES[lines >= 28 :]
    }
    size = next((size for size, gap in gaps.items() if gap >= _COMFORTABLE_GAP), _SIZES[-1][0])
    return size, min(gaps[size], 6)


def _by_height(grid: Arrangement) -> list[Arrangement]:
    full: list[list[tuple[str, list[TableRow]]]] = [[]]
    for title, rows in grid.panels:
        for start in range(0, len(rows), LINES_ON_A_PAGE):
            part = [replace(rows[start], repeated=0), *rows[start + 1 : start + LINES_ON_A_PAGE]]
            if full[-1] and sum(len(r) + 2 for _, r in full[-1]) + len(part) > LINES_ON_A_PAGE:
                full.append([])
            full[-1].append((title, part))
    return [Arrangement(grid.stub_headings, grid.header, panels) for panels in full]


def _by_width(grid: Arrangement, layout: Layout) -> list[Arrangement]:
    """A table that is too wide is halved, between column groups if it has any."""
    columns = len(grid.header[-1])
    if columns == 1 or type_size(grid, layout)[1] >= _TIGHTEST_GAP:
        return [grid]
    spans = next(spans for spans in grid.header if len(spans) > 1)
    cut = min(accumulate(span for _, span in spans[:-1]), key=lambda end: abs(end - columns / 2))
    return _by_width(grid.between(0, cut), layout) + _by_width(grid.between(cut, columns), layout)


def _widths(grid: Arrangement, layout: Layout) -> list[float]:
    """Of each column, in digits."""
    rows = [row for _, listed in grid.panels for row in listed]
    widths = [
        max(map(_digits, column))
        for column in zip(grid.stub_headings, *(row.stubs for row in rows), strict=True)
    ]
    columns = zip(*(row.cells for row in rows), strict=True)
    for (title, _), column in zip(grid.header[-1], columns, strict=True):
        cells = [cell for cell in column if cell]
        numbers = max((_digits(layout.number(cell)) for cell in cells), default=0)
        marks = max((0.8 * len(cell.mark) for cell in cells), default=0)
        widths.append(max(numbers + marks, _digits(title)))
    return widths


def _digits(markup: str) -> float:
    text = re.sub(r"\\[A-Za-z]+", "x", re.sub(r"\\(mathrm|hat)|[${}^_]", "", markup))
    special = {".": 0.56, ",": 0.56, "-": 1.56, "=": 2.0, "%": 1.7, "W": 2.1, "M": 1.9, "m": 1.7}
    narrow = dict.fromkeys(" filrt", 0.7)
    return sum((special | narrow).get(c, 1.45 if c.isupper() else 1.03) for c in text)
