"""Simulated results as the numbers of a figure."""

from collections.abc import Iterable, Iterator, Sequence

import pandas as pd

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs
from nlroot.replication.papers.common.simulated import RejectionRule, rejection_rates


def cells_frame(cells: Iterable[Cell]) -> pd.DataFrame:
    """Return a row for each cell, with its keys, its value and the precision of that value."""
    rows = [
        {
            **cell.keys,
            "value": cell.value,
            "std_error": cell.std_error,
            "replications": cell.replications,
            "failed": cell.failed,
        }
        for cell in cells
    ]
    return pd.DataFrame(rows)


def power_curves(inputs: Inputs, rules: Sequence[RejectionRule]) -> Iterator[pd.DataFrame]:
    """Yield the rejection rates of these rules, in per cent, as one frame."""
    yield cells_frame(rejection_rates(inputs, rules, unit=100))
