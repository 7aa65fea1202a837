"""Fitting a table to the article class's page: the size of type, and where to break it.

LaTeX is not run to measure anything, so the widths and limits here are rules of thumb.
"""

import re
from dataclasses import replace
from itertools import accumulate

from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.report.arrangement import Arrangement, TablePanel

LINES_ON_A_PAGE = 42
"""The most rows that one float holds."""

TEXT_WIDTH = 338
"""The width that a table may take in points, with a margin for error in the estimates."""

# The lines that a panel takes besides its rows, for its rule and its title.
_LINES_ABOVE_A_PANEL = 2

# Each size of type, the largest first, with the width of its digits in points.
_DIGIT_WIDTHS = {r"\small": 4.65, r"\footnotesize": 4.25, r"\scriptsize": 4.0}
# A table with this many rows is not set in the largest size.
_MANY_ROWS = 28

# The padding on either side of a column, in points. With less than is comfortable the type shrinks,
# and with less than the tightest the table is split.
_WIDEST_PADDING = 6
_COMFORTABLE_PADDING = 2.5
_TIGHTEST_PADDING = 1.2

# The widths of characters, in digits. A hyphen is set as a minus sign.
_CHARACTER_WIDTHS = {
    **dict.fromkeys(".,", 0.56),
    **dict.fromkeys(" filrt", 0.7),
    "-": 1.56,
    "=": 2.0,
    "%": 1.7,
    "W": 2.1,
    "M": 1.9,
    "m": 1.7,
}
_CAPITAL_WIDTH = 1.45
_USUAL_WIDTH = 1.03
_MARK_WIDTH = 0.8
_GAP_WIDTH = 1.0


def pages(grid: Arrangement, layout: Layout) -> list[Arrangement]:
    """Split a table into parts that each fit on a page, first by rows and then by columns."""
    parts = []
    for page in _split_rows(grid):
        parts += _split_columns(page, layout)
    return parts


def type_size(grid: Arrangement, layout: Layout) -> tuple[str, float]:
    """Return the largest type that leaves the columns room, and a column's padding in points.

    If no size leaves a comfortable padding, it is the smallest.
    """
    sizes = list(_DIGIT_WIDTHS)
    if len(grid.rows) >= _MANY_ROWS:
        sizes.remove(r"\small")
    widths = _column_widths(grid, layout)
    # Each gap between two columns holds the padding of both.
    paddings = 2 * max(len(widths) - 1, 1)
    for size in sizes:
        padding = (TEXT_WIDTH - sum(widths) * _DIGIT_WIDTHS[size]) / paddings
        if padding >= _COMFORTABLE_PADDING:
            break
    return size, min(padding, _WIDEST_PADDING)


def _split_rows(grid: Arrangement) -> list[Arrangement]:
    """Fill pages with panels. A panel that does not fit starts a new page."""
    filled = []
    page: list[TablePanel] = []
    for panel in grid.panels:
        for part in _page_sized_parts(panel):
            lines_used = sum(len(placed.rows) + _LINES_ABOVE_A_PANEL for placed in page)
            if page and lines_used + len(part.rows) > LINES_ON_A_PAGE:
                filled.append(page)
                page = []
            page.append(part)
    filled.append(page)
    return [replace(grid, panels=panels) for panels in filled]


def _page_sized_parts(panel: TablePanel) -> list[TablePanel]:
    parts = []
    for start in range(0, len(panel.rows), LINES_ON_A_PAGE):
        rows = panel.rows[start : start + LINES_ON_A_PAGE]
        # The first row of a part has none above it, so it shows all its labels.
        rows[0] = replace(rows[0], repeated=0)
        parts.append(TablePanel(panel.title, rows))
    return parts


def _split_columns(grid: Arrangement, layout: Layout) -> list[Arrangement]:
    """Halve a table until its parts are narrow enough, between column groups if it has any."""
    count = grid.column_count
    _, padding = type_size(grid, layout)
    if count == 1 or padding >= _TIGHTEST_PADDING:
        return [grid]
    outermost_groups = next(spans for spans in grid.header if len(spans) > 1)
    boundaries = accumulate(span.width for span in outermost_groups[:-1])
    cut = min(boundaries, key=lambda boundary: abs(boundary - count / 2))
    left = _split_columns(grid.between(0, cut), layout)
    right = _split_columns(grid.between(cut, count), layout)
    return left + right


def _column_widths(grid: Arrangement, layout: Layout) -> list[float]:
    """Return the width of each column in digits: first those of labels, then those of numbers."""
    widths = []
    for level, heading in enumerate(grid.stub_headings):
        texts = [heading, *(row.stubs[level] for row in grid.rows)]
        widths.append(max(map(_width, texts)))
    return widths + _number_column_widths(grid, layout)


def _number_column_widths(grid: Arrangement, layout: Layout) -> list[float]:
    """Return the width that each column of numbers needs, for them and for its headings."""
    widths = []
    for column in range(grid.column_count):
        cells = grid.cells_in(column)
        number_width = max((_width(layout.number(cell)) for cell in cells), default=0)
        mark_width = max((_MARK_WIDTH * len(cell.mark) for cell in cells), default=0)
        widths.append(number_width + mark_width)
    # LaTeX widens the last column under a heading that is too long for its columns.
    for spans in reversed(grid.header):
        start = 0
        for span in spans:
            stop = start + span.width
            room = sum(widths[start:stop]) + _GAP_WIDTH * (span.width - 1)
            widths[stop - 1] += max(_width(span.text) - room, 0)
            start = stop
    return widths


def _width(markup: str) -> float:
    """Estimate the width of some markup in digits."""
    visible = re.sub(r"\\(mathrm|hat)|[${}^_]", "", markup)
    # Any other command is a symbol, about as wide as a letter.
    characters = re.sub(r"\\[A-Za-z]+", "x", visible)
    return sum(map(_character_width, characters))


def _character_width(character: str) -> float:
    if character in _CHARACTER_WIDTHS:
        return _CHARACTER_WIDTHS[character]
    return _CAPITAL_WIDTH if character.isupper() else _USUAL_WIDTH
