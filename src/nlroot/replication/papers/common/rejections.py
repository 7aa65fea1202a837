"""The unit-root rejections that a paper prints, with the series behind them."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field

import pandas as pd

from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.replication.exhibits.cells import StandIn
from nlroot.replication.exhibits.published import shipped_cells


@dataclass(frozen=True)
class Rejected:
    """One series as the paper describes its test. `onward` runs on to the latest data.

    `levels` gives each test that rejects in print the level at which it does. `own_tests` are
    those that the catalogue lacks, and `kind` tells a table's groups of series apart.
    """

    table: str
    label: str
    _: KW_ONLY
    series: pd.Series
    onward: pd.Series
    trend: str
    lags: tuple[int, ...]
    levels: Mapping[str, float]
    own_tests: Mapping[str, UnitRootTest] = field(default_factory=dict)
    stand_in: StandIn = ""
    kind: str = ""


def marked_levels(
    paper: str, table: str, marks: Mapping[str, float], tests: tuple[str, ...], **where: str
) -> dict[str, float]:
    """The level of each printed mark, with any stricter one counted as 5%."""
    return {
        cell.keys["test"]: marks[cell.mark]
        for cell in shipped_cells(paper, table)
        if where.items() <= cell.keys.items() and cell.keys.get("test") in tests and cell.mark
    }
