"""Taking part of a series' time, and aggregating it to a lower frequency."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from nlroot.errors import NlrootError, SeriesError, require
from nlroot.io.dates.indexes import label_text
from nlroot.io.dates.parsing import read_times

FREQUENCIES = {"monthly": "M", "quarterly": "Q", "annual": "Y"}
_SPELLINGS = {"m": "monthly", "month": "monthly", "q": "quarterly", "quarter": "quarterly"} | (
    dict.fromkeys(("a", "y", "year", "yearly"), "annual")
)
_MONTHS = {"M": 1, "Q": 3, "H": 6, "Y": 12}
_SLACK = pd.Timedelta(days=6)
"""Daily or weekly data cover a period if they start and end this near its ends."""


@dataclass(frozen=True)
class Sampling:
    start: Any = None
    end: Any = None
    frequency: str | None = None
    aggregate: str | None = None

    def __post_init__(self) -> None:
        known = self.frequency is None or self._target in FREQUENCIES
        require(known, "frequency", self.frequency, ", ".join(FREQUENCIES))
        require(self.aggregate in (None, "mean", "last"), "aggregate", self.aggregate, "mean, last")
        alone = self.aggregate and not self.frequency
        require(not alone, "aggregate", self.aggregate, "none, unless a frequency is given too")
        first, last = self._bounds
        require(first is None or last is None or first < last, "end", self.end, "one after start")

    def within(self, stamps: NDArray[Any]) -> NDArray[np.bool_]:
        first, last = self._bounds
        if stamps.dtype.kind != "M" and (self.start, self.end) != (None, None):
            raise SeriesError("it has no dates to take a sample by")
        inside = np.ones(len(stamps), bool) if first is None else stamps >= first
        return inside if last is None else inside & (stamps < last)

    def aggregated(self, series: pd.Series) -> pd.Series:
        """A first or last period that the data do not cover is dropped."""
        target, index = FREQUENCIES[self._target], series.index
        if isinstance(index, pd.PeriodIndex):
            if (
                _MONTHS[index.freqstr[0]] > _MONTHS[target]
                or np.diff(index.asi8).max(initial=1) > 1
            ):
                raise SeriesError(f"it is less frequent than {self._target}")
            periods, first, last = index.asfreq(target), index[0].start_time, index[-1].end_time
        elif isinstance(index, pd.DatetimeIndex):
            periods, first, last = index.to_period(target), index[0] - _SLACK, index[-1] + _SLACK
        else:
            raise SeriesError("it has no dates to aggregate by")
        values = series.groupby(periods).agg(self.aggregate or "mean")
        late = first > periods[0].start_time and self.aggregate != "last"
        early = last < periods[-1].end_time.normalize()
        values = values.iloc[int(late) : len(values) - int(early)]
        if len(skips := np.flatnonzero(np.diff(values.index.asi8) > 1)):
            raise SeriesError(f"it has no value in {values.index[skips[0]] + 1}")
        return values

    @property
    def note(self) -> str:
        kind = "last values" if self.aggregate == "last" else "means"
        return f"the series are {self._target} {kind}, of whole periods" if self.frequency else ""

    @property
    def _target(self) -> str:
        given = str(self.frequency).lower()
        return _SPELLINGS.get(given, given)

    @cached_property
    def _bounds(self) -> tuple[Any, Any]:
        """The start of the first period, and the moment after the last."""
        return _span("start", self.start)[0], _span("end", self.end)[1]


def _span(name: str, label: Any) -> tuple[Any, Any]:
    if label is None:
        return None, None
    try:
        times = read_times([label_text(label)], counts=False)
    except NlrootError:
        times = None
    plain = times is not None and "/" not in str(label)
    require(plain, name, label, "a date or period such as 1973, 1973Q2, 1973-04 or 1973-04-30")
    assert times is not None
    (stamp,), (grain,) = times.stamps, times.grains
    if grain == "D":
        return stamp, stamp.astype("datetime64[D]") + 1
    return stamp, stamp.astype("datetime64[M]") + _MONTHS[grain]
