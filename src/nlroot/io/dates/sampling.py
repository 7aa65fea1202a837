"""Taking part of a series' time, and aggregating it to a lower frequency."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from nlroot.errors import NlrootError, ParameterError, SeriesError, require
from nlroot.io.dates.frequencies import ANNUAL, DAILY, MONTHLY, MONTHS_IN_PERIOD, QUARTERLY
from nlroot.io.dates.indexes import label_text
from nlroot.io.dates.parsing import read_times
from nlroot.io.dates.timeline import are_dates

FREQUENCIES = {"monthly": MONTHLY, "quarterly": QUARTERLY, "annual": ANNUAL}
"""The frequencies to which a series can be aggregated, with their codes in pandas."""
_SYNONYMS = {
    "m": "monthly",
    "month": "monthly",
    "q": "quarterly",
    "quarter": "quarterly",
    "a": "annual",
    "y": "annual",
    "year": "annual",
    "yearly": "annual",
}
_SLACK = pd.Timedelta(days=6)
"""Daily or weekly data cover a period if they start and end this near its ends."""
_ALLOWED_BOUNDS = "a date or period such as 1973, 1973Q2, 1973-04 or 1973-04-30"


@dataclass(frozen=True)
class Sampling:
    """The sample and the frequency that a user asks for, as `read_series` describes them."""

    start: Any = None
    end: Any = None
    frequency: str | None = None
    aggregate: str | None = None

    def __post_init__(self) -> None:
        if self.frequency is not None:
            is_known = self._frequency_word in FREQUENCIES
            require(is_known, "frequency", self.frequency, ", ".join(FREQUENCIES))
        require(self.aggregate in (None, "mean", "last"), "aggregate", self.aggregate, "mean, last")
        if self.aggregate and not self.frequency:
            allowed = "none, unless a frequency is given too"
            raise ParameterError("aggregate", self.aggregate, allowed)
        first, after_last = self._bounds
        if first is not None and after_last is not None:
            require(first < after_last, "end", self.end, "one after start")

    def within(self, stamps: NDArray[Any]) -> NDArray[np.bool_]:
        """Return for each stamp whether it lies in the sample."""
        first, after_last = self._bounds
        is_bounded = first is not None or after_last is not None
        if is_bounded and not are_dates(stamps):
            raise SeriesError("it has no dates to take a sample by")
        inside = np.ones(len(stamps), bool)
        if first is not None:
            inside &= stamps >= first
        if after_last is not None:
            inside &= stamps < after_last
        return inside

    def aggregated(self, series: pd.Series) -> pd.Series:
        """Return the series at the lower frequency.

        A first or last period that the data do not cover is dropped.
        """
        periods, covered_from, covered_to = self._periods_and_cover(series.index)
        values = series.groupby(periods).agg(self.aggregate or "mean")
        # A period's last value is known even if the data start in the middle of it.
        if covered_from > periods[0].start_time and self.aggregate != "last":
            values = values.iloc[1:]
        if covered_to < periods[-1].end_time.normalize():
            values = values.iloc[:-1]
        skips = np.flatnonzero(np.diff(values.index.asi8) > 1)
        if len(skips):
            raise SeriesError(f"it has no value in {values.index[skips[0]] + 1}")
        return values

    @property
    def note(self) -> str:
        """Return what the user should be told about the aggregation, if there is one."""
        if not self.frequency:
            return ""
        kind = "last values" if self.aggregate == "last" else "means"
        return f"the series are {self._frequency_word} {kind}, of whole periods"

    def _periods_and_cover(
        self, index: pd.Index
    ) -> tuple[pd.PeriodIndex, pd.Timestamp, pd.Timestamp]:
        """Return each observation's longer period, and the first and last moment covered."""
        target = FREQUENCIES[self._frequency_word]
        if isinstance(index, pd.DatetimeIndex):
            return index.to_period(target), index[0] - _SLACK, index[-1] + _SLACK
        if not isinstance(index, pd.PeriodIndex):
            raise SeriesError("it has no dates to aggregate by")
        has_longer_periods = MONTHS_IN_PERIOD[index.freqstr[0]] > MONTHS_IN_PERIOD[target]
        # Half-years are held as months, with those between them left out.
        omits_periods = (np.diff(index.asi8) > 1).any()
        if has_longer_periods or omits_periods:
            raise SeriesError(f"it is less frequent than {self._frequency_word}")
        return index.asfreq(target), index[0].start_time, index[-1].end_time

    @property
    def _frequency_word(self) -> str:
        """Return the frequency as `FREQUENCIES` spells it."""
        given = str(self.frequency).lower()
        return _SYNONYMS.get(given, given)

    @cached_property
    def _bounds(self) -> tuple[Any, Any]:
        """Return the start of the first period and the moment after the last, where given."""
        first, _ = _period_span("start", self.start)
        _, after_last = _period_span("end", self.end)
        return first, after_last


def _period_span(option: str, label: Any) -> tuple[Any, Any]:
    """Return the start of the period that an option names, and the start of the next one."""
    if label is None:
        return None, None
    # A single date such as 01/02/1973 cannot show whether its day or its month comes first.
    require("/" not in str(label), option, label, _ALLOWED_BOUNDS)
    try:
        times = read_times([label_text(label)], counts=False)
    except NlrootError:
        raise ParameterError(option, label, _ALLOWED_BOUNDS) from None
    start = times.stamps[0]
    frequency = times.frequencies[0]
    if frequency == DAILY:
        return start, start.astype("datetime64[D]") + 1
    return start, start.astype("datetime64[M]") + MONTHS_IN_PERIOD[frequency]
