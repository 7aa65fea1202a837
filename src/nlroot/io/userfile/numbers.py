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
"""The ways of writing a missing value, in lower case. A formula's error is one of them."""
_MISSING_WITH_FLAG = re.compile(r": ?@?[A-Za-z]{1,3}")  # as Eurostat writes ": c"

_FLAGS = (
    r" (?!bn)[bcdefinprsuvz]{1,3}",  # "1.2 ep", as Eurostat writes; but "1.2 bn" has a unit
    r"(?<=\d)[pr]",  # "1.2p", for provisional or revised
    r" ?\([A-Za-z]{1,2}\)",  # "1.2 (p)"
    r" ?\*{1,3}",  # "1.2*"
)
_FLAGGED_NUMBER = re.compile(rf"(.*\d)(?:{'|'.join(_FLAGS)})")

_SENTINELS = (-99.99, -999.0, -999.9, -9999.0, -99999.0)
"""Numbers that providers write in place of a missing value."""
_NEAR_SENTINEL = 0.6
"""If any value is below this multiple of a sentinel, the sentinel may be a true value too."""
_QUOTED_LENGTH = 40
"""A message quotes at most this many characters of a cell."""

# The typographic minus becomes a hyphen, and what sets off thousands becomes a plain blank.
_TO_ASCII = str.maketrans(
    {"−": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": " ", "'": " "}
)
# East Asian text has full-width digits and signs.
_TO_ASCII |= str.maketrans(
    dict(zip("＋，－．／０１２３４５６７８９", "+,-./0123456789", strict=True))
)


def _number_pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    """Return the pattern of a number with these marks. A blank may set off thousands too."""
    grouped = rf"[1-9]\d{{0,2}}([{thousands} ]\d{{3}})+"
    with_whole_part = rf"(\d+|{grouped})([{decimal}]\d*)?"
    only_decimals = rf"[{decimal}]\d+"
    exponent = r"([eE][-+]?\d+)?"
    percent = "( ?%)?"
    return re.compile(f"[-+]?({with_whole_part}|{only_decimals}){exponent}{percent}", re.ASCII)


_NUMBER = {
    ".": _number_pattern(decimal=".", thousands=","),
    ",": _number_pattern(decimal=",", thousands="."),
}
_TO_PYTHON = {
    ".": str.maketrans("", "", ", %"),
    ",": str.maketrans(",", ".", ". %"),
}
"""For each decimal mark, what to replace (from, to) and what to delete so that `float` reads it."""


def is_missing(cell: str | float) -> bool:
    """Say whether the cell is empty, or says that its value is missing."""
    if not isinstance(cell, str):
        return math.isnan(cell)
    if cell.lower() in MISSING:
        return True
    return cell[0] == ":" and bool(_MISSING_WITH_FLAG.fullmatch(cell))


def looks_numeric(cell: str | float) -> bool:
    """Say whether the cell is a number under either decimal mark."""
    return bool(_possible_marks(cell))


def evident_mark(cells: Iterable[str | float]) -> str | None:
    """Return the decimal mark of most of the cells that can be read in one way only, if any."""
    marks = [_possible_marks(cell) for cell in cells]
    points = marks.count(".")
    commas = marks.count(",")
    if commas > points:
        return ","
    return "." if points else None


def parse_numbers(
    cells: Iterable[str | float],
    rows: Iterable[int],
    *,
    title: str,
    mark: str | None,
    delimiter: str,
) -> Floats:
    """Return the cells as numbers, with NaN for a missing value.

    `mark` is the decimal mark where it is known. `title` and `rows` say in a message whose the
    cells are, as in "column 'x', row 3". A % sign is dropped, if all of the numbers have one.
    """
    if not mark:
        mark = _assumed_mark(cells, rows, title, delimiter)
    values = []
    are_percentages = None
    for cell, row in zip(cells, rows, strict=True):
        if not isinstance(cell, str):
            values.append(cell)
            continue
        if is_missing(cell):
            values.append(math.nan)
            continue
        text = _bare_number(cell)
        if not _NUMBER[mark].fullmatch(text):
            problem = f"{cell[:_QUOTED_LENGTH]!r} is not a number"
            if looks_numeric(cell):
                problem += f" with the decimal mark {mark!r} of the others"
            raise FileError(f"{title}, row {row}: {problem}")
        value = float(text.translate(_TO_PYTHON[mark]))
        if math.isinf(value):
            raise FileError(f"{title}, row {row}: {cell!r} is too large")
        if are_percentages is None:
            are_percentages = text.endswith("%")
        elif are_percentages != text.endswith("%"):
            raise FileError(f"{title}, row {row}: {cell!r} differs from the rest in its % sign")
        values.append(value)
    return np.array(values, float)


def find_sentinels(values: Floats) -> np.ndarray:
    """Return for each value whether it is a code such as -999 that stands for a missing value.

    The codes count only in a series that otherwise stays far from them.
    """
    is_code = np.isin(values, _SENTINELS)
    if not is_code.any():
        return is_code
    highest_code = values[is_code].max()
    if (values[~is_code] < highest_code * _NEAR_SENTINEL).any():
        return np.zeros(len(values), bool)
    return is_code


def _bare_number(cell: str) -> str:
    """Return the cell in ASCII, and without a flag such as the p of a provisional value."""
    # Most cells need neither change, and the two tests are quicker than making them.
    if not cell.isascii() or "'" in cell:
        cell = cell.translate(_TO_ASCII)
    if cell[-1:].isdigit():
        return cell
    flagged = _FLAGGED_NUMBER.fullmatch(cell)
    return flagged[1] if flagged else cell


def _possible_marks(cell: str | float) -> str:
    """Return the decimal marks under which the cell is a number: ".", ",", both or none."""
    if not isinstance(cell, str):
        return ".,"
    text = _bare_number(cell)
    marks = ""
    if _NUMBER["."].fullmatch(text):
        marks += "."
    if _NUMBER[","].fullmatch(text):
        marks += ","
    return marks


def _assumed_mark(
    cells: Iterable[str | float], rows: Iterable[int], title: str, delimiter: str
) -> str:
    """Return the decimal mark of a column in which three digits follow every mark, as in 1,234."""
    written = [
        (cell, row)
        for cell, row in zip(cells, rows, strict=True)
        if isinstance(cell, str) and looks_numeric(cell)
    ]
    marked = [(cell, row) for cell, row in written if "." in cell or "," in cell]
    if not marked:
        return "."
    # A mark for thousands would be absent from any value below 1,000.
    all_are_marked = len(marked) == len(written)
    has_commas = any("," in cell for cell, _ in marked)
    has_points = any("." in cell for cell, _ in marked)
    if not has_commas and (delimiter == "," or all_are_marked):
        return "."
    if not has_points and delimiter == ";" and all_are_marked:
        return ","
    cell, row = marked[0]
    raise FileError(
        f"{title}, row {row}: {cell!r} is ambiguous, since its mark may set off decimals "
        "or thousands; name the decimal mark with --decimal"
    )
