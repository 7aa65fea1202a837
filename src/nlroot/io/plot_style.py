"""One look for every figure: journal width, serif type, colours safe for colour-blind readers."""

import math
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from matplotlib import cycler, rc_context, rcdefaults, rcParams  # type: ignore[attr-defined]
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.ticker import MaxNLocator

from nlroot.io import markup
from nlroot.support.files import atomic

WIDTH = 6.5
"""The width of every figure, in inches."""
COLOURS = ("#17456e", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
"""The colours of successive lines."""
DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (7, 2)))
"""The dash patterns of successive lines, which tell them apart without colour."""
# For users' names in other scripts: the usual fonts of Linux, macOS and Windows, where installed.
_FALLBACKS = (
    "DejaVu Sans", "Noto Sans CJK JP", "Noto Sans CJK SC", "Droid Sans Fallback",
    "WenQuanYi Zen Hei", "Arial Unicode MS", "Hiragino Sans", "PingFang SC",
    "Microsoft YaHei", "Yu Gothic", "Malgun Gothic",
)  # fmt: skip
_INSTALLED = {font.name for font in fontManager.ttflist}
STYLE: dict[Any, Any] = {
    "font.family": ["STIXGeneral", *(name for name in _FALLBACKS if name in _INSTALLED)],
    "mathtext.fontset": "stix",
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(color=COLOURS, linestyle=DASHES),
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "lines.linewidth": 1.0,
    "legend.frameon": False,
    "pdf.fonttype": 42,  # embeds the fonts as TrueType
    "savefig.dpi": 200,
}
"""The settings of Matplotlib under which every figure is drawn."""
_EXTRA_HEIGHT = 0.3
"""The inches that a figure has beyond its panels, for a title or a legend."""
_AXIS_MARGIN = 0.03
"""The share of the years' range that is left free at each end of the axis."""
_NOTE_WIDTH = 150
"""The most characters in a line of a note."""
_UNBREAKABLE_BLANK = "\0"
"""This stands for the blanks of a formula while a note is wrapped, so that it stays on one line."""


@contextmanager
def standard_style() -> Iterator[None]:
    """Draw with Matplotlib's defaults and our style, whatever a matplotlibrc or other code set."""
    with rc_context():
        rcdefaults()
        rcParams.update(STYLE)
        yield


def panels(count: int, columns: int, height: float, **shared: Any) -> tuple[Figure, list[Axes]]:
    """Return a figure and its `count` panels, each `height` inches tall.

    `shared` may hold Matplotlib's `sharex` and `sharey`.
    """
    rows = math.ceil(count / columns)
    figure = Figure(figsize=(WIDTH, rows * height + _EXTRA_HEIGHT), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False, **shared).flat)
    for spare in axes[count:]:
        spare.remove()
    return figure, axes[:count]


def no_data() -> Figure:
    """Return the figure that stands in for one whose data could not be had."""
    figure = Figure(figsize=(WIDTH, 1))
    figure.text(0.5, 0.5, "No data on this run", ha="center", fontsize=12)
    return figure


def reference_line(axes: Axes, level: float) -> None:
    """Draw a faint horizontal line at this level, behind the data."""
    axes.axhline(level, color="0.6", linewidth=0.5, zorder=0)


def year_axis(axes: Axes, first: float, last: float) -> None:
    """Let the horizontal axis run from the first year to the last, with ticks at round years."""
    margin = _AXIS_MARGIN * (last - first)
    axes.set_xlim(first - margin, last + margin)
    axes.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True))


def add_note(figure: Figure, note: str) -> None:
    """Write a note below the panels, so that a figure copied elsewhere says what it shows."""
    unbroken = markup.render(note, markup.literal, _unbreakable_formula)
    lines = textwrap.wrap(unbroken, _NOTE_WIDTH, break_long_words=False, break_on_hyphens=False)
    text = "\n".join(lines).replace(_UNBREAKABLE_BLANK, " ")
    figure.text(0.01, -0.005, text, va="top", fontsize=7, color="0.25")


def _unbreakable_formula(formula: str) -> str:
    return "$" + formula.replace(" ", _UNBREAKABLE_BLANK) + "$"


def save(figure: Figure, path: Path) -> None:
    """Write the figure atomically, in the format that the path's suffix names."""
    kind = path.suffix.lstrip(".").lower()
    # Without a date, the same figure is the same file.
    metadata = {"CreationDate": None} if kind == "pdf" else None
    with atomic(path) as stream:
        figure.savefig(stream, format=kind, metadata=metadata, bbox_inches="tight")
