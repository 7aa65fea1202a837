"""Simulated results as the numbers of a figure."""

from collections.abc import Iterable, Iterator, Sequence

import pandas as pd

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs
from nlroot.replication.papers.common.simulated import RejectionRule, rejection_rates


def frame(cells: Iterable[Cell]) -> pd.DataFrame:
    columns = ("value", "std_error", "replications", "failed")
    return pd.DataFrame({**c.keys, **{name: getattr(c, name) for name in columns}} for c in cells)


def power_curves(inputs: Inputs, rules: Sequence[RejectionRule]) -> Iterator[pd.DataFrame]:
    yield frame(rejection_rates(inputs, rules, unit=100))
