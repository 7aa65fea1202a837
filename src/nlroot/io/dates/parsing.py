"""From a column of labels to times. Where labels can be read in two ways, spacing decides.

The thresholds here are rules of thumb.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from nlroot.io.dates.conventions import DateConvention, calendar_readings
from nlroot.io.dates.frequencies import COUNTED, DAILY
from nlroot.io.dates.times import DateError, Times

_SPREADSHEET_DAY_ZERO = np.datetime64("1899-12-30")
"""The day from which spreadsheets count their serial days."""
_SERIAL_DAYS = (3_000, 80_000)
"""Numbers between these may be serial days, of 1908 to 2119. Lower ones could be years."""
_UNIX_SECONDS = (1e8, 4e9)
"""Numbers between these may be seconds since 1970, of 1973 to 2096."""
_DECISIVE_FAULTS = 2
"""An order of day and month that has faults itself needs this many fewer than the other order."""
_OPPOSITE_ORDER = {"dmy": "mdy", "mdy": "dmy"}


def read_times(labels: Sequence[str], date_order: str | None = None, counts: bool = True) -> Times:
    """Return the time of each label, or raise a DateError about the first that is to blame.

    `date_order` is "dmy" or "mdy" if it is known. With `counts`, numbers may also just count
    periods, days or seconds.
    """
    if len(labels) == 0:
        raise DateError(0, "there are no dates")
    # Each label is read once, so the dates that a panel repeats are not counted as faults.
    codes, distinct = pd.factorize(np.asarray(labels, object))
    try:
        times = _best_reading(list(distinct), date_order, counts)
    except DateError as error:
        first_occurrence = int(np.argmax(codes == error.position))
        raise DateError(first_occurrence, error.problem) from None
    return times.take(codes)


def _best_reading(labels: list[str], date_order: str | None, counts: bool) -> Times:
    """Return the reading with the fewest faults. In a tie, a calendar date wins over a count."""
    best_count = None
    if counts:
        best_count = min(_count_readings(labels), key=lambda times: times.faults, default=None)
    try:
        readings = calendar_readings(labels, date_order)
    except DateError:
        if best_count is None:
            raise
        return best_count

    faults = {convention: times.faults for convention, times in readings.items()}
    best = min(faults, key=lambda convention: faults[convention])
    if best_count is not None and best_count.faults < faults[best]:
        return best_count
    if _date_order_is_in_doubt(best, readings):
        raise DateError(
            0,
            f"{labels[0]!r} is ambiguous, since the day may come first or second; give "
            "--date-order dmy or mdy",
        )
    return readings[best]


def _date_order_is_in_doubt(best: DateConvention, readings: dict[DateConvention, Times]) -> bool:
    """Say whether swapping day and month does nearly as well, for they are never guessed."""
    if not best.date_order:
        return False
    swapped = best._replace(date_order=_OPPOSITE_ORDER[best.date_order])
    if swapped not in readings:
        return False
    faults = readings[best].faults
    swapped_faults = readings[swapped].faults
    if faults == swapped_faults:
        # The choice does no harm if both put the observations in the same order.
        order = readings[best].stamps.argsort()
        swapped_order = readings[swapped].stamps.argsort()
        return not np.array_equal(order, swapped_order)
    return faults > 0 and swapped_faults < faults + _DECISIVE_FAULTS


def _count_readings(labels: list[str]) -> list[Times]:
    """Return the readings of numbers as a spreadsheet's serial days, Unix time and a counter."""
    values = pd.to_numeric([label.replace(",", ".") for label in labels], errors="coerce")
    if not np.isfinite(values).all():
        return []
    readings = []
    if _all_between(values, _SERIAL_DAYS):
        days = _SPREADSHEET_DAY_ZERO + values.astype(int).astype("timedelta64[D]")
        readings.append(Times.of_one_frequency(days.astype("datetime64[s]"), DAILY))
    for seconds in (values, values / 1000):  # Unix time may be in milliseconds
        if _all_between(seconds, _UNIX_SECONDS):
            moments = seconds.astype(np.int64).astype("datetime64[s]")
            readings.append(Times.of_one_frequency(moments, DAILY))
    readings.append(Times.of_one_frequency(values, COUNTED))
    return readings


def _all_between(values: np.ndarray, bounds: tuple[float, float]) -> bool:
    low, high = bounds
    return bool(low < values.min() and values.max() < high)
