"""A batch of series with the specification under which they are tested."""

from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import elementwise, kernel
from nlroot.errors import require

TRENDS = ("n", "c", "ct")
"""No deterministic term, a constant, a constant and a trend: the papers' cases 1, 2 and 3."""

Shared = TypeVar("Shared")


class Sample:
    """One series, or one a row, with its deterministic terms and lagged differences.

    `lags` is an order, or the lags themselves where some are left out.
    """

    def __init__(self, series: ArrayLike, trend: str = "n", lags: int | Iterable[int] = 0) -> None:
        require(trend in TRENDS, "trend", trend, ", ".join(TRENDS))
        self.raw: Floats = np.require(np.atleast_2d(series), np.float64, ["C", "W"])
        self.trend = trend
        chosen = sorted(lags) if isinstance(lags, Iterable) else range(1, lags + 1)
        self.lags: Integers = np.array(chosen, dtype=np.int64)
        require(bool((self.lags > 0).all()), "lags", lags, "positive whole numbers")
        self.rows = self.raw.shape[1] - 1 - int(self.lags.max(initial=0))
        require(self.rows > len(self.lags), "lags", lags, "fewer than half the observations")
        self._shared: dict[Hashable, Any] = {}

    @property
    def adjusted(self) -> Floats:
        """Each series less its fitted deterministic terms, scaled to unit mean square.

        No statistic depends on the scale, and high powers stay in range.
        """
        return self._adjustment[0]

    @property
    def residuals(self) -> Floats:
        """The adjusted series in their own units."""
        return self.adjusted * self._adjustment[1][:, None]

    @cached_property
    def _adjustment(self) -> tuple[Floats, Floats]:
        return _adjust(self.raw, TRENDS.index(self.trend))

    def shared(self, compute: Callable[..., Shared], *arguments: Hashable) -> Shared:
        """compute(self, *arguments), worked out once for all the statistics that need it."""
        key = (compute, arguments)
        if key not in self._shared:
            self._shared[key] = compute(self, *arguments)
        return self._shared[key]


Statistic = Callable[[Sample], Floats]
"""Gives one value a series, NaN where there is none."""


@elementwise
def _less(value: float, origin: float) -> float:
    """A difference that is not reordered with the sums around it."""
    return value - origin


@kernel
def _adjust(raw: Floats, terms: int) -> tuple[Floats, Floats]:
    length = raw.shape[1]
    middle = (length - 1) / 2
    time_squares = length * (length * length - 1.0) / 12
    adjusted, units = np.empty_like(raw), np.empty(len(raw))
    for row in range(len(raw)):
        # Measured from the first value, a constant series is exactly zero.
        origin = raw[row, 0] if terms > 0 else 0.0
        y, given = adjusted[row], raw[row]
        total = cross = squares = 0.0
        for t in range(length):
            total += _less(given[t], origin)
            cross += _less(given[t], origin) * (t - middle)
        mean = total / length if terms > 0 else 0.0
        slope = cross / time_squares if terms > 1 else 0.0
        for t in range(length):
            y[t] = left = _less(given[t], origin) - (mean + slope * (t - middle))
            squares += left * left
        units[row] = np.sqrt(squares / length)
        # What is left of an exact line is rounding, and must not be blown up into a series.
        scale = 1 / units[row] if squares > 1e-26 * slope * slope * time_squares else np.nan
        for t in range(length):
            y[t] *= scale
    return adjusted, units
