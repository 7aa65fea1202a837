"""Finding the table in a grid, between its title rows and its footnotes."""

import re
from collections import Counter
from dataclasses import dataclass

from nlroot.datasets.userfile.dates import looks_like_date
from nlroot.datasets.userfile.grid import Cell
from nlroot.datasets.userfile.numbers import is_missing, looks_numeric
from nlroot.errors import FileError

TIME_NAME = re.compile(
    r"(.*[_ ])?dates?|(sas|[qmd])date|date(n|str|time)|time([_ ]?(period|stamp))?|period|year|yr|"
    r"quarter|qtr|month|day|week|y[qm]|yyyy(q|qq|mm|mmdd)?|datum|jahr|quartal|monat|ann[ée]e|fecha|a[ñn]n?o",
    re.IGNORECASE,
)
_WITH_UNIT = re.compile(r"[$€£¥] ?-?\d[\d.,]*|-?\d[\d.,]* ?(?:[$€£¥]|[A-Za-z]{1,3})")
_SAMPLED = 2000


@dataclass(frozen=True)
class Column:
    """`kind` is what most of its cells hold: "date", "number", "text" or "missing"."""

    name: str
    kind: str
    cells: list[Cell]


@dataclass(frozen=True)
class Block:
    """`rows` are the file's row numbers, and `blanks` those of empty rows inside the table."""

    columns: list[Column]
    rows: list[int]
    blanks: list[int]
    notes: list[str]


def kind_of(cell: Cell) -> str:
    if is_missing(cell):
        return "missing"
    return "number" if looks_numeric(cell) else "date" if looks_like_date(cell) else "text"


def find_block(grid: list[list[Cell]]) -> Block:
    filled = [index for index, row in enumerate(grid) if any(cell != "" for cell in row)]
    if not filled:
        raise FileError("is empty")
    width = max(map(len, grid))
    for row in grid:
        row.extend([""] * (width - len(row)))
    sampled = filled[:: max(1, len(filled) // _SAMPLED)]
    kinds = [_usual_kind([grid[index][place] for index in sampled]) for place in range(width)]
    typed = [place for place, kind in enumerate(kinds) if kind in ("date", "number")]
    if "number" not in kinds:
        raise FileError("has no column of numbers; series must run down the rows")

    def fit(index: int) -> tuple[int, int]:
        """How many of a row's cells are of their column's kind, and how many are of another."""
        found = Counter(_agreement(grid[index][place], kinds[place]) for place in typed)
        return found[True], found[False]

    def whole(index: int) -> bool:
        right, wrong = fit(index)
        return not wrong and right >= min(2, len(typed))

    pairs = zip(filled, [*filled[1:], filled[-1]], strict=True)
    start = next((a for a, b in pairs if whole(a) or (fit(a)[0] and fit(b)[0])), filled[0])
    if any(TIME_NAME.fullmatch(str(grid[start][place])) for place in typed):
        start += 1  # a header whose other names are numbers
    stop = next(index for index in reversed(filled) if fit(index)[0]) + 1
    # Below an empty row, a few stray numbers are footnotes too.
    last_whole = next((index for index in reversed(filled) if whole(index)), stop)
    empty = set(range(start, stop)) - set(filled)
    footnotes = min((index for index in empty if index > last_whole), default=stop)
    dates = [place for place in typed if kinds[place] == "date"]
    if not any(looks_like_date(grid[i][place]) for i in range(footnotes, stop) for place in dates):
        stop = footnotes
    body = [index for index in filled if start <= index < stop]
    if not body:
        raise FileError("has no rows of data")
    header = _header(grid, [index for index in filled if index < start], typed, kinds)
    skipped = [index + 1 for index in filled if not start <= index < stop and index != header]
    columns = _columns(grid, header, body, kinds)
    notes = [f"skipped as titles or footnotes: row{'s' * (len(skipped) > 1)} {_listed(skipped)}"]
    blanks = sorted(index + 1 for index in empty if index < stop)
    return Block(columns, [index + 1 for index in body], blanks, notes * bool(skipped))


def _agreement(cell: Cell, kind: str) -> bool | None:
    return None if is_missing(cell) else kind_of(cell) == kind


def _usual_kind(cells: list[Cell]) -> str:
    """A fifth of numbers, even with units, make a number column, so that its text is reported."""
    counts = Counter("number" if _WITH_UNIT.fullmatch(str(c)) else kind_of(c) for c in cells)
    present = counts.total() - counts["missing"]
    kind = "date" if counts["date"] >= counts["number"] else "number"
    return "missing" if not present else kind if counts[kind] >= present / 5 else "text"


def _header(
    grid: list[list[Cell]], above: list[int], typed: list[int], kinds: list[str]
) -> int | None:
    """Of the rows above the data, one that names the time column, or the nearest full one."""
    numeric = [place for place in typed if kinds[place] == "number"]
    names = {index: [grid[index][place] for place in numeric] for index in reversed(above)}
    full = [
        i for i, row in names.items() if "" not in row[1:] + row[-1:] and len(set(row)) == len(row)
    ]
    timed = [i for i in full if any(TIME_NAME.fullmatch(str(grid[i][place])) for place in typed)]
    return next(iter(timed + full + above[-1:]), None)


def _columns(
    grid: list[list[Cell]], header: int | None, body: list[int], kinds: list[str]
) -> list[Column]:
    titles = grid[header] if header is not None else [""] * len(kinds)
    named = max((place for place, title in enumerate(titles) if title != ""), default=len(kinds))
    columns = []
    for place, (title, kind) in enumerate(zip(titles, kinds, strict=True)):
        cells = [grid[index][place] for index in body]
        first = next((i for i, cell in enumerate(cells) if not is_missing(cell)), None)
        if first is not None and place > named:
            raise FileError(
                f"row {body[first] + 1} has more fields than the header names; a comma or "
                "semicolon inside a value needs quotation marks"
            )
        name = f"{title:g}" if isinstance(title, float) else " ".join(title.split())
        if first is not None or name:
            # The sample that set the kind may have missed a short series.
            kind = _usual_kind(cells) if kind in ("missing", "text") or first is None else kind
            columns.append(Column(name or f"column{place + 1}", kind, cells))
    return columns


def _listed(rows: list[int]) -> str:
    return ", ".join(map(str, rows[:12])) + ", ..." * (len(rows) > 12)
