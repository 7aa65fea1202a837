"""The series of section 6.4, and the window with which it is monitored."""

import numpy as np
import pandas as pd

from nlroot.datasets import readers
from nlroot.replication.exhibits.declarations import Inputs

WINDOW = 0.5
"""The h of section 6.4, the moving window as a share of the history."""

SOURCES = (readers.US_DURABLES_PRICES.file,)
"""The file of the price deflator."""

DATA_NOTE = "Monthly changes in the log deflator for durable goods, 1959-02 to 2003-12."
"""What the table and the figure say of the series."""


def inflation(inputs: Inputs) -> pd.Series:
    """Return the monthly changes in the log deflator."""
    prices = readers.US_DURABLES_PRICES.series(inputs.downloads)
    return np.log(prices).diff().dropna()
