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
"""No deterministic term, a constant, a constant and a trend: the papers' cases 1, 2 and 3.

A trend's index here is its number of deterministic terms.
"""

Shared = TypeVar("Shared")
"""The result of a computation that several statistics use."""

_EXACT_LINE = 1e-26
"""Residuals with less than this share of the fitted trend's sum of squares are only rounding.

The share is a rule of thumb.
"""


class Sample:
    """One series, or one a row, with its deterministic terms and lagged differences.

    `lags` is an order, or the lags themselves where some are left out; the attribute always lists
    them. `raw` holds the series as given. `rows` is the number of observations in a regression of
    Δy_t on those lags.
    """

    def __init__(self, series: ArrayLike, trend: str = "n", lags: int | Iterable[int] = 0) -> None:
        require(trend in TRENDS, "trend", trend, ", ".join(TRENDS))
        # Numba would compile each kernel again for an array that is strided or read-only.
        self.raw: Floats = np.require(np.atleast_2d(series), np.float64, ["C", "W"])
        self.trend = trend

        chosen = sorted(lags) if isinstance(lags, Iterable) else range(1, lags + 1)
        self.lags: Integers = np.array(chosen, dtype=np.int64)
        require(bool((self.lags > 0).all()), "lags", lags, "positive whole numbers")

        changes = self.raw.shape[1] - 1
        self.rows = changes - int(self.lags.max(initial=0))
        require(self.rows > len(self.lags), "lags", lags, "fewer than half the observations")
        self._shared: dict[Hashable, Any] = {}

    @property
    def adjusted(self) -> Floats:
        """Each series less its fitted deterministic terms, scaled to unit mean square.

        No statistic depends on the scale, and high powers stay in range.
        """
        adjusted, _ = self._adjustment
        return adjusted

    @property
    def residuals(self) -> Floats:
        """The adjusted series in their own units."""
        adjusted, units = self._adjustment
        return adjusted * units[:, None]

    @cached_property
    def _adjustment(self) -> tuple[Floats, Floats]:
        return _adjust(self.raw, TRENDS.index(self.trend))

    def shared(self, compute: Callable[..., Shared], *arguments: Hashable) -> Shared:
        """Return compute(self, *arguments), worked out once for all the statistics that need it."""
        key = (compute, arguments)
        if key not in self._shared:
            self._shared[key] = compute(self, *arguments)
        return self._shared[key]


Statistic = Callable[[Sample], Floats]
"""A function that gives one value a series, NaN where there is none."""


@elementwise
def _minus(value: float, origin: float) -> float:
    """Subtract, in a way that the compiler does not reorder with the sums around it."""
    return value - origin


@kernel
def _adjust(raw: Floats, terms: int) -> tuple[Floats, Floats]:
    """Return the scaled residuals of each series on 0, 1 or 2 deterministic terms, and their units.

    The regression is y_t = mean + slope (t - middle) + e_t. Time is measured from the middle of the
    sample, so that the two regressors are orthogonal. The unit is the root mean square of e_t.
    """
    length = raw.shape[1]
    middle = (length - 1) / 2
    time_squares = length * (length * length - 1.0) / 12  # the sum of (t - middle)²
    adjusted = np.empty_like(raw)
    units = np.empty(len(raw))
    for row in range(len(raw)):
        # Measured from the first value, a constant series is exactly zero.
        origin = raw[row, 0] if terms > 0 else 0.0
        residuals = adjusted[row]
        y = raw[row]

        # Step 1: fit the mean and the slope, where the trend has them.
        total = 0.0
        cross = 0.0
        squares = 0.0
        for t in range(length):
            total += _minus(y[t], origin)
            cross += _minus(y[t], origin) * (t - middle)
        mean = total / length if terms > 0 else 0.0
        slope = cross / time_squares if terms > 1 else 0.0

        # Step 2: take the residuals.
        for t in range(length):
            residual = _minus(y[t], origin) - (mean + slope * (t - middle))
            residuals[t] = residual
            squares += residual * residual
        units[row] = np.sqrt(squares / length)

        # Step 3: scale them. What is left of an exact line is rounding, and must not be blown up
        # into a series.
        varies = squares > _EXACT_LINE * slope * slope * time_squares
        scale = 1 / units[row] if varies else np.nan
        for t in range(length):
            residuals[t] *= scale
    return adjusted, units
