"""One look for every figure: journal width, serif type, colours safe for colour-blind readers."""

import math
import textwrap
from pathlib import Path
from typing import Any

from matplotlib import cycler  # type: ignore[attr-defined]
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.ticker import MaxNLocator

from nlroot.io import markup
from nlroot.support.files import atomic

WIDTH = 6.5  # inches
COLOURS = ("#17456e", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (7, 2)))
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
    "pdf.fonttype": 42,
    "savefig.dpi": 200,
}


def panels(count: int, columns: int, height: float, **shared: Any) -> tuple[Figure, list[Axes]]:
    """A figure with `count` panels, each `height` inches tall."""
    rows = math.ceil(count / columns)
    figure = Figure(figsize=(WIDTH, rows * height + 0.3), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False, **shared).flat)
    for spare in axes[count:]:
        spare.remove()
    return figure, axes[:count]


def no_data() -> Figure:
    figure = Figure(figsize=(WIDTH, 1))
    figure.text(0.5, 0.5, "No data on this run", ha="center", fontsize=12)
    return figure


def reference_line(axes: Axes, level: float) -> None:
    axes.axhline(level, color="0.6", linewidth=0.5, zorder=0)


def year_axis(axes: Axes, first: float, last: float) -> None:
    margin = 0.03 * (last - first)
    axes.set_xlim(first - margin, last + margin)
    axes.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True))


def add_note(figure: Figure, note: str) -> None:
    """Below the panels, so that a figure copied elsewhere still says what it shows."""
    unbroken = markup.render(note, markup.literal, lambda math: f"${math.replace(' ', chr(0))}$")
    lines = textwrap.wrap(unbroken, 150, break_long_words=False, break_on_hyphens=False)
    figure.text(
        0.01, -0.005, "\n".join(lines).replace(chr(0), " "), va="top", fontsize=7, color="0.25"
    )


def save(figure: Figure, path: Path) -> None:
    kind = path.suffix.lstrip(".").lower()
    # Without a date, the same figure is the same file.
    metadata = {"CreationDate": None} if kind == "pdf" else None
    with atomic(path) as stream:
        figure.savefig(stream, format=kind, metadata=metadata, bbox_inches="tight")
