"""Naming the columns from the rows above a table.

Those rows may be titles, units and codes as well as names, and a name may be spread over several.
"""

import re
from dataclasses import dataclass

from nlroot.core.numerics.arrays import Integers
from nlroot.errors import FileError
from nlroot.io.dates.indexes import label_text
from nlroot.io.dates.spellings import TIME_NAME
from nlroot.io.userfile.grid import CellGrid
from nlroot.io.userfile.table import CellKind, kind_of

HeaderRows = dict[int, list[str]]
"""Rows above the table under their indexes in the grid, with the nearest to the table first."""

LEADING_COLUMNS = 5
"""While the table is being sought, its dates are expected within this many columns of the left."""
_NEAREST_ROWS = 30
"""So many rows above the data may give names."""
_COLUMNS_FOR_WORDS = 50
"""So many columns of numbers are looked at to see whether a row has words above them."""
_SHARE_OF_WORDS = 0.25
"""A row may give names if it has words above more than this share of those columns."""
_ROWS_FOR_DECIMALS = 200
"""So many rows are looked at to see whether a last column holds decimals that were split off."""
_DESCRIPTION = re.compile(
    r"(pre)?unit|einheit|source|quelle|.*note|.*release|.*update|frequency|multiplier|currency|"
    r"transform|factors|type|publication|stand|de[cz]imal",
    re.IGNORECASE,
)
"""How a row starts that describes the series and does not name them."""
_DELIMITER_NAMES = {",": "comma", ";": "semicolon", " ": "blank", "|": "bar"}


@dataclass(frozen=True)
class Header:
    """What the rows above a table call each of the grid's columns."""

    names: list[str]
    """The name of each column, which may be empty."""
    aliases: list[tuple[str, ...]]
    """The other names of each column, by which a user may pick it too."""
    rows: list[int]
    """The indexes in the grid of the rows that gave the names."""

    @classmethod
    def without_aliases(cls, names: list[str], rows: list[int]) -> "Header":
        """Return a header in which each column has just one name."""
        return cls(names, [() for _ in names], rows)


def row_as_names(grid: CellGrid, index: int) -> list[str]:
    """Return the cells of a row as text, with single blanks in place of any line breaks."""
    return [" ".join(label_text(cell).split()) for cell in grid.cells[index]]


def find_header(grid: CellGrid, body: Integers, kinds: list[CellKind]) -> Header:
    """Return the header above the rows `body`, whose columns are of these kinds."""
    if len(body) == 0 or body[0] == 0:
        return Header.without_aliases(["" for _ in kinds], rows=[])
    nearest = int(body[0]) - 1
    indexes = range(nearest, -1, -1)[:_NEAREST_ROWS]
    above = {index: row_as_names(grid, index) for index in indexes}
    if _lacks_a_name_for_row_names(grid, body, above[nearest]):
        moved_right = ["", *above[nearest][:-1]]
        return Header.without_aliases(moved_right, rows=[nearest])

    numeric = [place for place, kind in enumerate(kinds) if kind == "number"]
    candidates = {
        index: row
        for index, row in above.items()
        if _names_the_time(row, kinds) or _has_words(row, numeric)
    }
    best = _best_single_row(candidates, numeric, kinds)
    if best is not None:
        rows = [best]
        names = above[best]
    else:
        rows, names = _joined_rows(candidates or above, numeric)
    names = _with_time_names(names, above, numeric)
    _refuse_split_values(grid, body, names, rows[0])
    return Header(names, _aliases(candidates, len(names)), rows)


def _is_description(first_cell: str) -> bool:
    return bool(_DESCRIPTION.match(first_cell))


def _filled(cells: list[str]) -> list[str]:
    return [cell for cell in cells if cell]


def _names_the_time(row: list[str], kinds: list[CellKind]) -> bool:
    """Say whether a row has a name such as "date", but not "release date", above possible dates."""
    for name, kind in zip(row, kinds, strict=True):
        if kind in ("date", "number") and TIME_NAME.fullmatch(name) and not _is_description(name):
            return True
    return False


def _has_words(row: list[str], numeric: list[int]) -> bool:
    """Say whether a row has words above enough of the columns of numbers."""
    places = numeric[:_COLUMNS_FOR_WORDS]
    kinds = [kind_of(row[place]) for place in places]
    return kinds.count("text") > _SHARE_OF_WORDS * len(places)


def _tells_apart(row: list[str], numeric: list[int]) -> bool:
    """Say whether a row gives each column of numbers a name of its own."""
    names = [row[place] for place in numeric]
    if len(set(names)) < len(names):
        return False
    if len(names) == 1:
        return names[0] != ""
    # The first of several may be a column of row numbers or years, and have no name.
    return "" not in names[1:]


def _best_single_row(
    candidates: HeaderRows, numeric: list[int], kinds: list[CellKind]
) -> int | None:
    """Return the row that is best as the whole header, if any. Of equals, the nearest wins."""

    def merit(index: int) -> tuple[bool, bool, int]:
        row = candidates[index]
        return _names_the_time(row, kinds), not _is_description(row[0]), len(_filled(row[1:]))

    sufficient = [index for index, row in candidates.items() if _tells_apart(row, numeric)]
    return max(sufficient, key=merit, default=None)


def _joined_rows(rows: HeaderRows, numeric: list[int]) -> tuple[list[int], list[str]]:
    """Join rows from the nearest up until the names differ. Return the rows used and the names."""
    used: list[int] = []
    names: list[str] = []
    for index, row in rows.items():
        distinct = {row[place] for place in numeric if row[place]}
        if not used:
            if not distinct and len(rows) > 1:
                continue
            used = [index]
            names = row
        elif len(distinct) > 1:
            joined = _stacked_names(row, names)
            if len(set(joined)) > len(set(names)):
                used.append(index)
                names = joined
        if _tells_apart(names, numeric):
            break
    if not used:
        nearest = max(rows)
        return [nearest], ["" for _ in rows[nearest]]
    return used, names


def _stacked_names(upper_row: list[str], lower_row: list[str]) -> list[str]:
    """Put the upper names before the lower ones. A merged cell spans blanks to its right."""
    names = []
    spanning = ""
    for upper, lower in zip(upper_row, lower_row, strict=True):
        if upper:
            spanning = upper
        if lower:
            names.append(f"{spanning} {lower}".strip())
        else:
            names.append(upper)
    return names


def _with_time_names(names: list[str], above: HeaderRows, numeric: list[int]) -> list[str]:
    """Return the names, with a name such as "date" wherever any row gives a leading column one."""
    renamed = list(names)
    for place in range(min(len(names), LEADING_COLUMNS)):
        if place in numeric[1:]:  # only the first column of numbers may be the years
            continue
        time_names = [row[place] for row in above.values() if TIME_NAME.fullmatch(row[place])]
        if time_names:
            renamed[place] = time_names[0]
    return renamed


def _aliases(candidates: HeaderRows, width: int) -> list[tuple[str, ...]]:
    """Return what each column is called in the rows that are neither descriptions nor titles."""
    naming_rows = [
        row for row in candidates.values() if not _is_description(row[0]) and len(_filled(row)) > 1
    ]
    aliases = []
    for place in range(width):
        aliases.append(tuple(row[place] for row in naming_rows if row[place]))
    return aliases


def _lacks_a_name_for_row_names(grid: CellGrid, body: Integers, header: list[str]) -> bool:
    """Say whether the header starts one column early, as R writes it above a table's row names."""
    if not grid.delimiter:
        return False
    if not header[0] or header[-1] or TIME_NAME.fullmatch(header[0]):
        return False
    header_length = grid.lengths[body[0] - 1]
    if (grid.lengths[body] != header_length + 1).any():
        return False
    # An unquoted decimal comma makes the rows longer too.
    last_cells = grid.cells[body[:_ROWS_FOR_DECIMALS], -1]
    if grid.delimiter == "," and all(cell.isdigit() for cell in last_cells):
        return False
    row_names = grid.cells[body, 0]
    return len(set(row_names)) == len(row_names)


def _refuse_split_values(grid: CellGrid, body: Integers, names: list[str], header: int) -> None:
    """Refuse a text file in which a row is longer than the header, with a cell past its names."""
    named_places = [place for place, name in enumerate(names) if name]
    if not grid.delimiter or not named_places:
        return
    has_unnamed_cell = (grid.cells[body, named_places[-1] + 1 :] != "").any(axis=1)
    is_longer = grid.lengths[body] > grid.lengths[header]
    faulty = body[has_unnamed_cell & is_longer]
    if len(faulty):
        delimiter = _DELIMITER_NAMES.get(grid.delimiter, "tab")
        raise FileError(
            f"row {grid.rows[faulty[0]]} has more fields than the header in row "
            f"{grid.rows[header]} names; a {delimiter} inside a value needs quotation marks"
        )
