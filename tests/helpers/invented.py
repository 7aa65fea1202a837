"""Invented series in place of the source files, so that the empirical tables need no download."""

import zlib
from contextlib import contextmanager
from unittest.mock import patch

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from nlroot.datasets import readers
from nlroot.datasets.sources import Downloads

QUARTERLY = (readers.OECD_PRICES, readers.SHORT_RATES, readers.WORLD_BANK_PPI)
ANNUAL = (readers.BIS_ANNUAL_CPI, readers.WORLD_BANK_WPI)


def frequency(dataset):
    if dataset in ANNUAL:
        return "Y"
    return "Q" if dataset in QUARTERLY else "M"


def invented_series(dataset, downloads, column="value"):
    """Positive, persistent and stationary, and the same on every call."""
    periods = pd.period_range("1955", "2013", freq=frequency(dataset))
    # RandomState's stream is frozen, unlike Generator's.
    shocks = np.random.RandomState(zlib.crc32(f"{dataset.file}/{column}".encode()))
    logs = lfilter([0.02], [1, -1.25, 0.28], shocks.standard_normal(len(periods)))
    return pd.Series(5 * np.exp(logs), periods, name=column)


@contextmanager
def invented_sources():
    with (
        patch.object(readers.Dataset, "series", invented_series),
        patch.object(Downloads, "has", return_value=True),
    ):
        yield
