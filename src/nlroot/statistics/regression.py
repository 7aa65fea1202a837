"""The regression behind the unit-root tests: Δy_t on its lags and on functions of y_{t-1}."""

from dataclasses import dataclass

import numpy as np

from nlroot.numerics.arrays import Floats, Integers
from nlroot.numerics.compiled import kernel
from nlroot.numerics.least_squares import regress
from nlroot.statistics.sample import Sample


@dataclass(frozen=True)
class Regression:
    """One regression a series. `effects` has a column for each tested term; see `regress`."""

    effects: Floats
    ssr: Floats
    dof: int

    @property
    def variance(self) -> Floats:
        """SSR/(n-k), and NaN for a perfect fit."""
        return np.where((self.ssr > 0) & (self.dof > 0), self.ssr, np.nan) / self.dof

    @property
    def t_ratio(self) -> Floats:
        """Of the last tested term."""
        return self.effects[:, -1] / np.sqrt(self.variance)

    @property
    def wald(self) -> Floats:
        return np.einsum("ij,ij->i", self.effects, self.effects) / self.variance

    @property
    def f(self) -> Floats:
        return self.wald / self.effects.shape[1]


def on_powers(sample: Sample, powers: tuple[int, ...]) -> Regression:
    """Tests ascending powers of the adjusted y_{t-1}."""
    effects, ssr = _on_powers(sample.adjusted, sample.lags, sample.rows, np.array(powers))
    return Regression(effects, ssr, sample.rows - len(sample.lags) - len(powers))


def on_signs(sample: Sample) -> Regression:
    """Tests y_{t-1} below and above zero. An empty side keeps its degree of freedom."""
    effects, ssr = _on_signs(sample.adjusted, sample.lags, sample.rows)
    return Regression(effects, ssr, sample.rows - len(sample.lags) - 2)


@kernel
def load_differences(work: Floats, y: Floats, lags: Integers) -> Floats:
    """Put the lagged differences in the first rows and Δy_t in the last; return y_{t-1}."""
    rows = work.shape[1]
    for index in range(len(lags) + 1):
        lag, target = (lags[index], work[index]) if index < len(lags) else (0, work[-1])
        later, earlier = y[len(y) - rows - lag :], y[len(y) - rows - lag - 1 :]
        for t in range(rows):
            target[t] = later[t] - earlier[t]
    return y[len(y) - rows - 1 : -1]


@kernel
def _on_powers(paths: Floats, lags: Integers, rows: int, powers: Integers) -> tuple[Floats, Floats]:
    width = len(lags) + len(powers)
    work, squares = np.empty((width + 1, rows)), np.empty(width)
    effects, ssr = np.empty((len(paths), width)), np.empty(len(paths))
    for series in range(len(paths)):
        level = load_differences(work, paths[series], lags)
        source, reached = level, 1
        for index, power in enumerate(powers):
            term = work[len(lags) + index]
            for t in range(rows):
                term[t] = source[t]
            for _ in range(power - reached):
                for t in range(rows):
                    term[t] *= level[t]
            source, reached = term, power
        ssr[series] = regress(work, squares, effects[series])
    return effects[:, len(lags) :], ssr


@kernel
def _on_signs(paths: Floats, lags: Integers, rows: int) -> tuple[Floats, Floats]:
    width = len(lags) + 2
    work, squares = np.empty((width + 1, rows)), np.empty(width)
    effects, ssr = np.empty((len(paths), width)), np.empty(len(paths))
    below, above = work[width - 2], work[width - 1]
    for series in range(len(paths)):
        level = load_differences(work, paths[series], lags)
        for t in range(rows):
            below[t] = level[t] if level[t] <= 0.0 else 0.0
            above[t] = level[t] - below[t]
        ssr[series] = regress(work, squares, effects[series])
    return effects[:, len(lags) :], ssr
