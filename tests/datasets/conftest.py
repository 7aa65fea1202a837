import pandas as pd
import pytest

from nlroot.datasets.readers import Dataset


@pytest.fixture
def give(monkeypatch):
    """Return a function that invents a column of a source file. Any other column is absent."""
    columns = {}

    def series(dataset, downloads, column="value"):
        return columns[dataset, column]

    def give(dataset, column, start, values):
        periods = pd.period_range(pd.Period(start), periods=len(values))
        columns[dataset, column] = pd.Series(values, periods, float).dropna()

    monkeypatch.setattr(Dataset, "series", series)
    return give
