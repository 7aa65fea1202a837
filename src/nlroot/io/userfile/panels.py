"""Long tables, in which a date comes once for each unit."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from nlroot.core.numerics.arrays import Integers
from nlroot.io.userfile.table import Column

_UNIT_NAME = re.compile(
    r"(country|series|location|ref[_ ]area|geo|iso\d?[a-z]?|entity|ticker|symbol|indicator|subject|"
    r"variable|state|region|firm|unit)([_ ]?(code|name|id))?|id|key",
    re.IGNORECASE,
)
_FEWEST_REPEATS = 5


def unit_keys(columns: Sequence[Column], moments: Integers) -> list[Column]:
    """The columns that tell units apart. `moments` are equal for rows of one period."""
    numeric = [column for column in columns if column.kind == "number"]
    candidates = [column for column in columns if _could_be_key(column, len(numeric))]
    keys: list[Column] = []
    cell, repeats = moments, _repeats(moments)
    while repeats and candidates:
        left = {c: (_repeats(combined(cell, c.codes)), c.codes.max()) for c in candidates}
        best = min(candidates, key=left.__getitem__)
        if repeats - left[best][0] < min(_FEWEST_REPEATS, len(moments) // 3):
            break
        keys.append(best)
        cell, repeats = combined(cell, best.codes), left[best][0]
    if repeats > len(moments) / 2:
        return []
    # Units that follow one another in time repeat no date.
    named = [c for c in candidates if _UNIT_NAME.fullmatch(c.name) and "" not in c.labels]
    return keys + [column for column in named if column not in keys]


def combined(first: Integers, second: Integers) -> Integers:
    return pd.factorize(first * (second.max() + 1) + second)[0]


def constant_within(column: Column, groups: Integers) -> bool:
    return bool(combined(groups, column.codes).max() == groups.max())


def _repeats(codes: Integers) -> int:
    return len(codes) - len(np.unique(codes))


def _could_be_key(column: Column, numeric_columns: int) -> bool:
    count = column.codes.max() + 1
    if not 1 < count <= len(column.codes) / 2:
        return False
    if column.kind != "number":
        return True
    whole = all(re.fullmatch(r"-?\d+", label) for label in set(column.labels))
    return whole and numeric_columns > 1
