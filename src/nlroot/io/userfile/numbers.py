"""Numbers as people write them. A column has one decimal mark throughout."""

import math
import re
from collections.abc import Iterable

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.errors import FileError

MISSING = frozenset((
    "", ".", "..", "...", "....", "…", "-", "--", "---", "–", "—", "−", ":", "x", "*", "**", "***",
    "?", "na", "n/a", "n.a.", "n.a", "nan", "nd", "n/d", "n.d.", "nc", "(na)", "<na>", "null",
    "none", "missing", "#n/a", "#value!", "#div/0!", "#ref!", "#num!", "#name?", "#nv", "#wert!",
))  # fmt: skip
_FLAG = r"(?: (?!bn)[bcdefinprsuvz]{1,3}|(?<=\d)[pr]| ?\([A-Za-z]{1,2}\)| ?\*{1,3})"
_FLAGGED = re.compile(rf"(.*\d){_FLAG}")
_MISSING_WITH_FLAG = re.compile(r": ?@?[A-Za-z]{1,3}")
_SENTINELS = (-99.99, -999.0, -999.9, -9999.0, -99999.0)
_TIDY = str.maketrans({"−": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": " ", "'": " "})
_TIDY |= {code: chr(code - 0xFEE0) for code in range(0xFF0B, 0xFF1A)}  # full-width digits


def _pattern(decimal: str, grouping: str) -> re.Pattern[str]:
    whole = rf"(\d+|[1-9]\d{{0,2}}([{grouping} ]\d{{3}})+)"
    return re.compile(
        rf"[-+]?({whole}([{decimal}]\d*)?|[{decimal}]\d+)([eE][-+]?\d+)?( ?%)?", re.ASCII
    )


_STYLES = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def is_missing(cell: str | float) -> bool:
    if not isinstance(cell, str):
        return math.isnan(cell)
    return cell.lower() in MISSING or (cell[0] == ":" and bool(_MISSING_WITH_FLAG.fullmatch(cell)))


def unflagged(cell: str) -> str:
    """Without a flag such as the p of a provisional value."""
    found = None if cell[-1:].isdigit() else _FLAGGED.fullmatch(cell)
    return found[1] if found else cell


def without_sentinels(values: Floats) -> Floats:
    """Codes such as -999 are missing, in a series that otherwise stays far from them."""
    coded = np.isin(values, _SENTINELS)
    if not coded.any() or (values[~coded] < values[coded].max() * 0.6).any():
        return values
    return np.where(coded, np.nan, values)


def marks_of(cell: str | float) -> str:
    """The decimal marks under which the cell is a number: ".", ",", both or none."""
    if not isinstance(cell, str):
        return ".,"
    text = unflagged(cell if cell.isascii() and "'" not in cell else cell.translate(_TIDY))
    return "." * bool(_STYLES["."].fullmatch(text)) + "," * bool(_STYLES[","].fullmatch(text))


def looks_numeric(cell: str | float) -> bool:
    return bool(marks_of(cell))


def evident_mark(cells: Iterable[str | float]) -> str | None:
    """The decimal mark of most of the cells that can be read in one way only."""
    marks = [mark for mark in map(marks_of, cells) if len(mark) == 1]
    return max(".,", key=marks.count) if marks else None


def parse_numbers(
    cells: Iterable[str | float], rows: Iterable[int], name: str, mark: str | None, delimiter: str
) -> Floats:
    """NaN for a missing value. `mark` is the decimal mark where it is known.

    `name` says whose the cells are, as in "column 'x'".
    """
    mark = mark or _assumed_mark(cells, rows, name, delimiter)
    grouping = str.maketrans({",": None, ".": None, " ": None, "%": None} | {mark: "."})
    values, percent = [], None
    for cell, row in zip(cells, rows, strict=True):
        if not isinstance(cell, str):
            values.append(cell)
        elif is_missing(cell):
            values.append(math.nan)
        elif _STYLES[mark].fullmatch(text := unflagged(cell.translate(_TIDY))):
            values.append(float(text.translate(grouping)))
            percent = text.endswith("%") if percent is None else percent
            if math.isinf(values[-1]) or percent != text.endswith("%"):
                problem = (
                    "is too large"
                    if math.isinf(values[-1])
                    else "differs from the rest in its % sign"
                )
                raise FileError(f"{name}, row {row}: {cell!r} {problem}")
        else:
            how = f" with the decimal mark {mark!r} of the others" if looks_numeric(cell) else ""
            raise FileError(f"{name}, row {row}: {cell[:40]!r} is not a number{how}")
    return np.array(values, float)


def _assumed_mark(
    cells: Iterable[str | float], rows: Iterable[int], name: str, delimiter: str
) -> str:
    """For a column in which every mark is followed by three digits, as in 1,234."""
    written = [
        (c, row)
        for c, row in zip(cells, rows, strict=True)
        if isinstance(c, str) and looks_numeric(c)
    ]
    marked = [(cell, row) for cell, row in written if "." in cell or "," in cell]
    if not marked:
        return "."
    (cell, row), always = marked[0], len(marked) == len(written)
    if all("," not in text for text, _ in marked) and (delimiter == "," or always):
        return "."
    if all("." not in text for text, _ in marked) and delimiter == ";" and always:
        return ","
    raise FileError(
        f"{name}, row {row}: {cell!r} is ambiguous, since its mark may set off decimals "
        "or thousands; name the decimal mark with --decimal"
    )
