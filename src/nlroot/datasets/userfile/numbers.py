"""Numbers as people write them. A column has one decimal mark throughout."""

import math
import re
from collections.abc import Iterable, Sequence

from nlroot.errors import FileError

MISSING = frozenset(
    (
        "",
        ".",
        "..",
        "...",
        "-",
        "--",
        "–",
        "—",
        ":",
        "na",
        "n/a",
        "n.a.",
        "nan",
        "#n/a",
        "nd",
        "null",
        "none",
    )
)
_TIDY = str.maketrans({"−": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": " ", "'": " "})


def _pattern(decimal: str, grouping: str) -> re.Pattern[str]:
    whole = rf"(\d+|[1-9]\d{{0,2}}([{grouping} ]\d{{3}})+)"
    return re.compile(
        rf"[-+]?({whole}([{decimal}]\d*)?|[{decimal}]\d+)([eE][-+]?\d+)?( ?%)?", re.ASCII
    )


_STYLES = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def is_missing(cell: str | float) -> bool:
    return isinstance(cell, str) and cell.lower() in MISSING


def marks_of(cell: str | float) -> str:
    """The decimal marks under which the cell is a number: ".", ",", both or none."""
    if not isinstance(cell, str):
        return ".,"
    text = cell if cell.isascii() and "'" not in cell else cell.translate(_TIDY)
    return "." * bool(_STYLES["."].fullmatch(text)) + "," * bool(_STYLES[","].fullmatch(text))


def looks_numeric(cell: str | float) -> bool:
    return bool(marks_of(cell))


def evident_mark(cells: Iterable[str | float]) -> str | None:
    """The decimal mark of most of the cells that can be read in one way only."""
    marks = [mark for mark in map(marks_of, cells) if len(mark) == 1]
    return max(".,", key=marks.count) if marks else None


def parse_numbers(
    cells: Sequence[str | float], rows: Sequence[int], name: str, mark: str | None, delimiter: str
) -> list[float]:
    """NaN for a missing value. `mark` is the decimal mark where it is known."""
    mark = mark or _assumed_mark(cells, rows, name, delimiter)
    grouping = str.maketrans({",": None, ".": None, " ": None, "%": None} | {mark: "."})
    values, percent = [], None
    for cell, row in zip(cells, rows, strict=True):
        if not isinstance(cell, str):
            values.append(cell)
        elif is_missing(cell):
            values.append(math.nan)
        elif _STYLES[mark].fullmatch(text := cell.translate(_TIDY)):
            values.append(float(text.translate(grouping)))
            percent = text.endswith("%") if percent is None else percent
            if math.isinf(values[-1]) or percent != text.endswith("%"):
                problem = (
                    "is too large"
                    if math.isinf(values[-1])
                    else "differs from the rest in its % sign"
                )
                raise FileError(f"column {name!r}, row {row}: {cell!r} {problem}")
        else:
            how = f" with the decimal mark {mark!r} of the others" if looks_numeric(cell) else ""
            raise FileError(f"column {name!r}, row {row}: {cell[:40]!r} is not a number{how}")
    return values


def _assumed_mark(
    cells: Sequence[str | float], rows: Sequence[int], name: str, delimiter: str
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
        f"column {name!r}, row {row}: {cell!r} is ambiguous, since its mark may set off decimals "
        "or thousands; name the decimal mark with --decimal"
    )
