"""Naming the columns from the rows above a table."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from nlroot.core.numerics.arrays import Integers
from nlroot.errors import FileError
from nlroot.io.dates.indexes import label_text
from nlroot.io.dates.spellings import TIME_NAME
from nlroot.io.userfile.grid import CellGrid
from nlroot.io.userfile.table import kind_of

_NEAREST = 30
_ABOUT = re.compile(
    r"(pre)?unit|einheit|source|quelle|.*note|.*release|.*update|frequency|multiplier|currency|"
    r"transform|factors|type|publication|stand|de[cz]imal",
    re.IGNORECASE,
)
"""How a row starts that describes the series and does not name them."""
HeaderRows = dict[int, list[str]]


def name_columns(
    grid: CellGrid, body: Integers, kinds: list[str]
) -> tuple[list[str], Sequence[tuple[str, ...]], list[int]]:
    """Each column's name and other names, and the rows that gave the names."""
    first = int(body[0]) if len(body) else 0
    above = {
        index: [" ".join(label_text(cell).split()) for cell in grid.cells[index]]
        for index in reversed(range(max(first - _NEAREST, 0), first))
    }
    if not above:
        return [""] * len(kinds), [()] * len(kinds), []
    if _lacks_a_name_for_row_names(grid, body, above[first - 1]):
        return ["", *above[first - 1][:-1]], [()] * len(kinds), [first - 1]
    numeric = [place for place, kind in enumerate(kinds) if kind == "number"]
    wordy = {
        i: row for i, row in above.items() if _is_timed(row, kinds) or _has_words(row, numeric)
    }
    full = [i for i, row in wordy.items() if _tells_apart([row[place] for place in numeric])]
    if full:
        used = [
            max(
                full,
                key=lambda i: (
                    _is_timed(above[i], kinds),
                    _names(above[i]),
                    sum(map(bool, above[i][1:])),
                ),
            )
        ]
        names = list(above[used[0]])
    else:
        used, names = _joined(wordy or above, numeric)
    for place in range(min(len(names), 5)):
        timed = (row[place] for row in above.values() if TIME_NAME.fullmatch(row[place]))
        names[place] = next(timed, names[place]) if place not in numeric[1:] else names[place]
    _refuse_split_values(grid, body, names, used[0])
    others = [row for row in wordy.values() if _names(row) and sum(map(bool, row)) > 1]
    return names, [tuple(filter(None, (row[p] for row in others))) for p in range(len(names))], used


def _names(row: list[str]) -> bool:
    return not _ABOUT.match(row[0])


def _is_timed(row: list[str], kinds: list[str]) -> bool:
    typed = (name for name, kind in zip(row, kinds, strict=True) if kind in ("date", "number"))
    return any(_names([name]) for name in typed if TIME_NAME.fullmatch(name))


def _has_words(row: list[str], numeric: list[int]) -> bool:
    return (
        2 * sum(kind_of(row[place]) == "text" for place in numeric[:50])
        >= min(len(numeric) // 2, 25) + 1
    )


def _tells_apart(names: list[str]) -> bool:
    """The first may be a column of row numbers or years, and have no name."""
    return "" not in names[1:] + names[-1:] and len(set(names)) == len(names)


def _joined(rows: HeaderRows, numeric: list[int]) -> tuple[list[int], list[str]]:
    """From the nearest row up, until the names differ. A merged cell spans those to its right."""
    used: list[int] = []
    names = [""] * len(next(iter(rows.values())))
    for index, row in rows.items():
        if used and len({row[place] for place in numeric} - {""}) < 2:
            continue
        if not any(row[place] for place in numeric) and len(rows) > 1:
            continue
        spans = pd.Series(row).replace("", None).ffill().fillna("").tolist() if used else row
        joined = [
            f"{upper} {lower}".strip() if lower or not used else row[p]
            for p, (upper, lower) in enumerate(zip(spans, names, strict=True))
        ]
        if not used or len(set(joined)) > len(set(names)):
            used, names = [*used, index], joined
        if _tells_apart([names[place] for place in numeric]):
            break
    return used or [next(iter(rows))], names


def _lacks_a_name_for_row_names(grid: CellGrid, body: Integers, header: list[str]) -> bool:
    """As R writes it. An unquoted decimal comma makes the rows longer too."""
    if not (grid.delimiter and header[0] and not header[-1]) or TIME_NAME.fullmatch(header[0]):
        return False
    longer = (grid.lengths[body] == grid.lengths[body[0] - 1] + 1).all()
    row_names, last = grid.cells[body, 0], grid.cells[body[:200], -1]
    split = grid.delimiter == "," and all(map(str.isdigit, last))
    return bool(longer and not split and len(set(row_names)) == len(row_names))


def _refuse_split_values(grid: CellGrid, body: Integers, names: list[str], header: int) -> None:
    named = max((place for place, name in enumerate(names) if name), default=len(names))
    beyond = (grid.cells[body, named + 1 :] != "").any(axis=1)
    longer = np.flatnonzero(beyond & (grid.lengths[body] > grid.lengths[header]))
    if grid.delimiter and len(longer):
        mark = {",": "comma", ";": "semicolon", " ": "blank", "|": "bar"}.get(grid.delimiter, "tab")
        raise FileError(
            f"row {grid.rows[body[longer[0]]]} has more fields than the header in row "
            f"{grid.rows[header]} names; a {mark} inside a value needs quotation marks"
        )
