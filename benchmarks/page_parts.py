"""The pieces of a generated page."""

from collections.abc import Iterable, Sequence
from textwrap import fill

import numpy as np
from numpy.typing import ArrayLike


def paragraph(text: str) -> str:
    """Wrap the text as the docs do."""
    return fill(text, 100, break_on_hyphens=False)


def percent(outcomes: ArrayLike, decimals: int = 0) -> str:
    """Return the mean of the outcomes as a percentage, without its sign."""
    return f"{100 * np.mean(np.asarray(outcomes)):.{decimals}f}"


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Return a Markdown table, with all columns but the first aligned to the right."""
    lines = [_line(heads), "|---|" + "--:|" * (len(heads) - 1)]
    lines += [_line(row) for row in rows]
    return "\n".join(lines)


def _line(cells: Sequence[str]) -> str:
    return f"| {' | '.join(cells)} |"
