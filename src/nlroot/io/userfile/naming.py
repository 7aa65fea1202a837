"""Readable names for the series of a panel."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from nlroot.core.numerics.arrays import Integers
from nlroot.io.userfile.table import Column

_LONG = 45


def describe_units(columns: Sequence[Column], rows: Integers) -> list[tuple[str, tuple[str, ...]]]:
    """For the unit of each of these rows, a name and all that the columns say about it.

    A name joins the fewest columns that tell the units apart, with words before codes.
    """
    texts = [column.labels[rows] for column in columns]
    ranked = sorted(range(len(columns)), key=lambda i: _awkwardness(columns[i], texts[i].tolist()))

    def distinct(chosen: Sequence[int]) -> int:
        return len(set(zip(*(texts[i] for i in chosen), strict=True))) or 1

    chosen: list[int] = []
    for index in ranked:
        if distinct(chosen) < len(rows) and distinct([*chosen, index]) > distinct(chosen):
            chosen.append(index)
    for index in chosen[::-1]:
        if distinct([i for i in chosen if i != index]) == distinct(chosen):
            chosen.remove(index)
    shown = sorted(chosen) or [i for i in ranked if columns[i].kind == "text"][:1]
    return [
        (
            ", ".join(filter(None, (" ".join(texts[i][unit].split()) for i in shown))),
            tuple(text[unit] for text in texts),
        )
        for unit in range(len(rows))
    ]


def _awkwardness(column: Column, texts: list[str]) -> tuple[bool, ...]:
    lengths = pd.Series(texts).str.len()
    wordy = np.mean([text != text.upper() for text in texts]) > 0.5
    return column.kind != "text", bool((lengths == 0).any()), lengths.mean() > _LONG, not wordy
