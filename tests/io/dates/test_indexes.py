"""The index of a pandas series puts it in time order and shows its gaps."""

import datetime

import numpy as np
import pandas as pd
import pytest
from panels import panel

from nlroot import NlrootError, unit_root_test

QUICK = {"lags": 1, "replications": 99}
INDEXES = {
    "text": lambda index: index.strftime("%d/%m/%Y"),
    "dates": lambda index: [datetime.date(p.year, 1, 1) for p in index],
    "years": lambda index: index.year,
    "float years": lambda index: index.year.astype(float),
    "zoned": lambda index: index.to_timestamp().tz_localize("Europe/Berlin"),
    "codes": lambda index: index.year * 10_000 + 1231,
    "two levels": lambda index: pd.MultiIndex.from_product([["Erewhon"], index]),
}


@pytest.mark.parametrize("kind", INDEXES)
def test_a_series_is_never_tested_backwards_or_across_a_gap(kind):
    y = panel("Y", count=60)["Erewhon"]
    dated = y.set_axis(INDEXES[kind](y.index))
    assert unit_root_test(dated[::-1], **QUICK) == unit_root_test(y, **QUICK)
    with pytest.raises(NlrootError, match="skips a period"):
        unit_root_test(dated.iloc[np.r_[:30, 33:60]])


def test_row_numbers_are_no_time_and_unknown_dates_are_refused():
    y = panel("M")["Erewhon"].reset_index(drop=True)
    for rows in (y[::-1], y.drop([3, 9])):
        assert unit_root_test(rows, **QUICK).pvalue == unit_root_test(list(rows), **QUICK).pvalue
    with pytest.raises(NlrootError, match=r"looks like time.*oldest first"):
        unit_root_test(y.set_axis([f"Oca {year}" for year in range(1980, 2016)]))
