"""The regression behind the unit-root tests: Δy_t on its lags and on functions of y_{t-1}."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel, no_alloc
from nlroot.core.numerics.least_squares import centred, multiply, regress
from nlroot.core.statistics.sample import Sample
from nlroot.errors import require


@dataclass(frozen=True)
class Regression:
    """One regression a series. `effects` has a column for each tested term; see `regress`."""

    effects: Floats
    ssr: Floats
    dof: int

    @property
    def variance(self) -> Floats:
        return error_variance(self.ssr, self.dof)

    @property
    def t_ratio(self) -> Floats:
        """Of the last tested term."""
        return self.effects[:, -1] / np.sqrt(self.variance)

    @property
    def explained(self) -> Floats:
        return np.einsum("ij,ij->i", self.effects, self.effects)

    @property
    def wald(self) -> Floats:
        return self.explained / self.variance

    @property
    def f(self) -> Floats:
        return self.wald / self.effects.shape[1]

    @property
    def pvalue(self) -> Floats:
        """By the F distribution, which holds only for a stationary series."""
        from scipy.special import fdtrc  # slow to import

        return fdtrc(self.effects.shape[1], self.dof, self.f)


def error_variance(ssr: Floats, dof: int) -> Floats:
    """SSR/(n-k), and NaN for a perfect fit."""
    return np.where((ssr > 0) & (dof > 0), ssr, np.nan) / dof


def on_powers(sample: Sample, powers: range, deterministic: int = 0) -> Regression:
    """Tests powers of the adjusted y_{t-1} that start at 1, 2 or 3 and rise in steps of 1 or 2.

    `deterministic` adds a constant (1), or a constant and a trend (2), to the regression.
    """
    computable = powers.start in (1, 2, 3) and powers.step in (1, 2) and len(powers) > 0
    require(computable, "powers", powers, "a range from 1, 2 or 3, in steps of 1 or 2")
    terms = (deterministic, powers.start, powers.step, len(powers))
    effects, ssr = _on_powers(sample.adjusted, sample.lags, sample.rows, *terms)
    return Regression(effects, ssr, sample.rows - len(sample.lags) - deterministic - len(powers))


def on_signs(sample: Sample) -> Regression:
    """Tests y_{t-1} below and above zero. An empty side keeps its degree of freedom."""
    effects, ssr = _on_signs(sample.adjusted, sample.lags, sample.rows)
    return Regression(effects, ssr, sample.rows - len(sample.lags) - 2)


def variables(sample: Sample) -> tuple[Floats, Floats, Floats]:
    """Δy_t, y_{t-1} and the lagged differences, one a row, of a single series as it was given."""
    y = sample.raw[0]
    work = np.empty((len(sample.lags) + 1, sample.rows))
    load_differences(work, y, sample.lags)
    return work[-1], y[-sample.rows - 1 : -1], work[:-1]


@no_alloc
def load_differences(work: Floats, y: Floats, lags: Integers) -> None:
    """Put the lagged differences in the first rows, and Δy_t in the last."""
    rows = work.shape[1]
    for index in range(len(lags) + 1):
        lag, target = (lags[index], work[index]) if index < len(lags) else (0, work[-1])
        later, earlier = y[len(y) - rows - lag :], y[len(y) - rows - lag - 1 :]
        for t in range(rows):
            target[t] = later[t] - earlier[t]


@no_alloc
def _from_moments(y: Floats, first: int, step: int, effects: Floats) -> float:
    """Three powers and no lags in one pass, which the million long walks of QEM need.

    Returns the SSR, or zero where normal equations would be inaccurate.
    """
    now, rows, centre = y[1:], len(y) - 1, 0.0
    for t in range(rows):
        centre += y[t] * (y[t] if step == 2 else 1.0)
    centre /= rows
    aa = ab = bb = bc = cc = ad = bd = cd = dd = 0.0
    for t in range(rows):
        x, d = y[t], now[t] - y[t]
        a, factor = x * x * (x if first == 3 else 1.0), x * (x if step == 2 else 1.0) - centre
        b = a * factor
        c = b * factor
        aa, ab, bb, bc, cc = aa + a * a, ab + a * b, bb + b * b, bc + b * c, cc + c * c
        ad, bd, cd, dd = ad + a * d, bd + b * d, cd + c * d, dd + d * d
    second = bb - ab * ab / aa
    cross = bc - ab * bb / aa  # the inner product of a and c is bb
    third = cc - bb * bb / aa - cross * cross / second
    effects[0] = ad / np.sqrt(aa)
    effects[1] = (bd - ab * ad / aa) / np.sqrt(second)
    effects[2] = (cd - bb * ad / aa - cross * effects[1] / np.sqrt(second)) / np.sqrt(third)
    ssr = dd - effects[0] ** 2 - effects[1] ** 2 - effects[2] ** 2
    return ssr if second > 1e-4 * bb and third > 1e-5 * cc and ssr > 1e-2 * dd else 0.0


@kernel
def _on_powers(
    paths: Floats, lags: Integers, rows: int, deterministic: int, first: int, step: int, count: int
) -> tuple[Floats, Floats]:
    untested = len(lags) + deterministic
    width = untested + count
    work, squares, factor = np.empty((width + 1, rows)), np.empty(width), np.empty(rows)
    effects, ssr = np.empty((len(paths), width)), np.empty(len(paths))
    lowest = work[untested]
    for series in range(len(paths)):
        if untested == 0 and count == 3 and first > 1:
            ssr[series] = _from_moments(paths[series], first, step, effects[series])
            if ssr[series] > 0:
                continue
        load_differences(work, paths[series], lags)
        for term in range(deterministic):
            for t in range(rows):
                work[len(lags) + term, t] = t if term else 1.0
        level = paths[series, -rows - 1 : -1]
        for t in range(rows):
            lowest[t] = level[t] * (level[t] if first > 1 else 1) * (level[t] if first > 2 else 1)
        if count > 1:
            centred(level, step, factor)
        for row in range(untested + 1, width):
            multiply(work[row - 1], factor, work[row])
        ssr[series] = regress(work, squares, effects[series])
    return effects[:, untested:], ssr


@kernel
def _on_signs(paths: Floats, lags: Integers, rows: int) -> tuple[Floats, Floats]:
    width = len(lags) + 2
    work, squares = np.empty((width + 1, rows)), np.empty(width)
    effects, ssr = np.empty((len(paths), width)), np.empty(len(paths))
    below, above = work[width - 2], work[width - 1]
    for series in range(len(paths)):
        load_differences(work, paths[series], lags)
        level = paths[series, -rows - 1 : -1]
        for t in range(rows):
            below[t] = level[t] if level[t] <= 0.0 else 0.0
            above[t] = level[t] - below[t]
        ssr[series] = regress(work, squares, effects[series])
    return effects[:, len(lags) :], ssr
