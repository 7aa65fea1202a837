"""Autoregressions whose coefficients move with a lag of the series: one recursion for all."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel
from nlroot.core.processes.base import Process
from nlroot.core.processes.transitions import SHAPES, Transition, weigh

Slopes = tuple[float, ...]
"""Coefficients on w_t = (1, y_{t-1}, ..., y_{t-p}). Those left off the end are zero."""


class _Parameters(NamedTuple):
    """A `Regimes` in a form that compiled code can take."""

    slopes: Floats
    """The base in the first row, and then a row for each shift."""
    shapes: Integers
    """The shape of each shift's transition, as its index in `SHAPES`."""
    settings: Floats
    """The settings of each shift's transition, one a row."""
    delay: int
    sigma: float


@dataclass(frozen=True)
class Regimes(Process):
    """y_t = base·w_t + Σ_k (shift_k·w_t) G_k(y_{t-delay}) + sigma ε_t.

    Each of the `shifts` is a pair of coefficients and their transition function G_k. The process
    may be explosive, as a fitted model can be; `processes.nonlinear` builds stable ones.
    """

    base: Slopes
    shifts: tuple[tuple[Slopes, Transition], ...] = ()
    delay: int = 1
    sigma: float = 1.0

    @property
    def order(self) -> int:
        """How many past values the next one depends on."""
        shift_orders = [len(shift) - 1 for shift, _ in self.shifts]
        return max(self.delay, len(self.base) - 1, *shift_orders)

    def paths(self, shocks: Floats) -> Floats:
        """Return a series for each row of shocks, after a history of zeros."""
        return self.extend(np.zeros(self.order), shocks)

    def extend(self, history: Floats, shocks: Floats) -> Floats:
        """Return the values that follow `history`: one series, or one for each row of shocks."""
        order = self.order
        last_values = np.broadcast_to(history[..., -order:], (len(shocks), order))
        recent = np.array(last_values.T, dtype=float, order="C")  # a copy, which the kernel changes
        return _recurse(self._parameters(), recent, np.ascontiguousarray(shocks))

    def _parameters(self) -> _Parameters:
        slopes = np.zeros((1 + len(self.shifts), 1 + self.order))
        slopes[0, : len(self.base)] = self.base
        shapes = []
        settings = []
        for row, (shift, transition) in enumerate(self.shifts, start=1):
            slopes[row, : len(shift)] = shift
            shapes.append(SHAPES.index(transition.shape))
            settings.append(transition.settings)
        return _Parameters(
            slopes=slopes,
            shapes=np.array(shapes, np.int64),
            settings=np.array(settings, ndmin=2),
            delay=self.delay,
            sigma=float(self.sigma),
        )


@kernel
def _recurse(parameters: _Parameters, recent: Floats, shocks: Floats) -> Floats:
    """Run the recursion of `Regimes` for each row of shocks.

    All series take each step together, so that the transition functions vectorise. `recent` is a
    ring of the last values, with one series a column: y_{t-lag} is in row (t - lag) modulo its
    length.
    """
    slopes, shapes, settings, delay, sigma = parameters
    order, count = recent.shape
    paths = np.empty_like(shocks)
    mean = np.empty(count)  # of y_t given its past, summed one regime at a time
    weight = np.empty(count)  # G_k(y_{t-delay}) of the regime in hand

    for t in range(shocks.shape[1]):
        for regime in range(len(slopes)):
            # Step 1: find the regime's weight, which is 1 for the base, and add its intercept.
            intercept = slopes[regime, 0]
            if regime == 0:
                for series in range(count):
                    mean[series] = intercept
                    weight[series] = 1.0
            else:
                z = recent[(t - delay) % order]
                weigh(shapes[regime - 1], settings[regime - 1], z, weight)
                if intercept != 0.0:
                    for series in range(count):
                        mean[series] += intercept * weight[series]

            # Step 2: add its weighted lags.
            for lag in range(1, order + 1):
                slope = slopes[regime, lag]
                place = (t - lag) % order
                if slope != 0.0:
                    for series in range(count):
                        mean[series] += slope * weight[series] * recent[place, series]

        # Step 3: add the error. The new value takes the place of the oldest in the ring.
        place = t % order
        for series in range(count):
            value = mean[series] + sigma * shocks[series, t]
            paths[series, t] = value
            recent[place, series] = value
    return paths
