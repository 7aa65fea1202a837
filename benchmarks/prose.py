"""The pieces of a generated page."""

from collections.abc import Iterable, Sequence
from textwrap import fill

import numpy as np
from numpy.typing import ArrayLike


def paragraph(text: str) -> str:
    return fill(text, 100, break_on_hyphens=False)


def percent(outcomes: ArrayLike, decimals: int = 0) -> str:
    return f"{100 * np.mean(np.asarray(outcomes)):.{decimals}f}"


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (heads, *rows)]
    return "\n".join([lines[0], "|---|" + "--:|" * (len(heads) - 1), *lines[1:]])
