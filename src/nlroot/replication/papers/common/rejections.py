"""The unit-root rejections that a paper prints, with the series behind them."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field

import pandas as pd

from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.errors import FileError
from nlroot.replication.exhibits.cells import StandIn
from nlroot.replication.exhibits.printed_tables import PrintedTable


@dataclass(frozen=True)
class Rejected:
    """A series in which a paper rejects a unit root, with the test as the paper describes it."""

    table: str
    label: str
    _: KW_ONLY
    series: pd.Series
    onward: pd.Series
    """The same series, continued to the latest data."""
    trend: str
    lags: tuple[int, ...]
    levels: Mapping[str, float]
    """The level at which each test rejects in print, for the tests that do."""
    own_tests: Mapping[str, UnitRootTest] = field(default_factory=dict)
    """The paper's tests that the library's catalogue lacks."""
    stand_in: StandIn = ""
    kind: str = ""
    """The group of series, in a table that has several."""


def marked_levels(
    table: PrintedTable, marks: Mapping[str, float], tests: tuple[str, ...], **where: str
) -> dict[str, float]:
    """Return the level at which each of these tests is marked as significant in a printed row.

    `where` holds the row's keys. `marks` gives the level of each mark, and the callers count any
    stricter level as 5%.
    """
    levels = {}
    for cell in table.clean_cells():
        in_row = where.items() <= cell.keys.items()
        if in_row and cell.mark and cell.keys.get("test") in tests:
            if cell.mark not in marks:
                raise FileError(
                    f"{table.file} has the mark {cell.mark!r} for {cell.name}; "
                    f"allowed: {', '.join(marks)}, or none"
                )
            levels[cell.keys["test"]] = marks[cell.mark]
    return levels
