"""Autoregressions whose coefficients move with a lag of the series: one recursion for all."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel
from nlroot.core.processes.base import Process
from nlroot.core.processes.transitions import SHAPES, Transition, weigh

Slopes = tuple[float, ...]
"""On w_t = (1, y_{t-1}, ..., y_{t-p}). Those left off the end are zero."""


@dataclass(frozen=True)
class Regimes(Process):
    """y_t = base·w_t + Σ_k (shift_k·w_t) G_k(y_{t-delay}) + sigma ε_t.

    It may be explosive, as a fitted model can be; `processes.nonlinear` builds stable ones.
    """

    base: Slopes
    shifts: tuple[tuple[Slopes, Transition], ...] = ()
    delay: int = 1
    sigma: float = 1.0

    @property
    def order(self) -> int:
        """How many past values the next one depends on."""
        return max(self.delay, len(self.base) - 1, *(len(shift) - 1 for shift, _ in self.shifts))

    def paths(self, shocks: Floats) -> Floats:
        return self.extend(np.zeros(self.order), shocks)

    def extend(self, history: Floats, shocks: Floats) -> Floats:
        """The values that follow `history`, which is one series or one for each row of shocks."""
        recent = np.broadcast_to(history[..., -self.order :], (len(shocks), self.order))
        slopes = np.zeros((1 + len(self.shifts), 1 + self.order))
        for row, values in enumerate([self.base, *(shift for shift, _ in self.shifts)]):
            slopes[row, : len(values)] = values
        transitions = [transition for _, transition in self.shifts]
        return _recurse(
            np.array(recent.T, dtype=float, order="C"),
            np.ascontiguousarray(shocks),
            float(self.sigma),
            slopes,
            np.array([SHAPES.index(transition.shape) for transition in transitions], np.int64),
            np.array([transition.settings for transition in transitions], ndmin=2),
            self.delay,
        )


@kernel
def _recurse(
    recent: Floats,
    shocks: Floats,
    sigma: float,
    slopes: Floats,
    shapes: Integers,
    settings: Floats,
    delay: int,
) -> Floats:
    """All series take each step together, so that the transition functions vectorise.

    `recent` is a ring of the last values: y_{t-lag} is in row (t - lag) modulo its length.
    """
    order, count = recent.shape
    paths = np.empty_like(shocks)
    level, weight = np.empty(count), np.empty(count)
    for t in range(shocks.shape[1]):
        for regime in range(len(slopes)):
            constant = slopes[regime, 0]
            if regime == 0:
                for row in range(count):
                    level[row], weight[row] = constant, 1.0
            else:
                weigh(shapes[regime - 1], settings[regime - 1], recent[(t - delay) % order], weight)
                if constant != 0.0:
                    for row in range(count):
                        level[row] += constant * weight[row]
            for lag in range(1, order + 1):
                slope, place = slopes[regime, lag], (t - lag) % order
                if slope != 0.0:
                    for row in range(count):
                        level[row] += slope * weight[row] * recent[place, row]
        place = t % order
        for row in range(count):
            paths[row, t] = recent[place, row] = level[row] + sigma * shocks[row, t]
    return paths
