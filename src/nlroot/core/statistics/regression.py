"""The regression behind the unit-root tests: Δy_t on its lags and on functions of y_{t-1}.

    Δy_t = Σ_j a_j Δy_{t-j} + (deterministic terms) + Σ_i b_i f_i(y_{t-1}) + e_t

The f_i are the tested terms, and the null hypothesis is that every b_i is zero. They come last, so
that one pass of `least_squares.regress` also gives what they add to the other regressors.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel, no_alloc, template
from nlroot.core.numerics.least_squares import load_centred, multiply, regress
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.three_powers import regress_by_moments
from nlroot.errors import require


@dataclass(frozen=True)
class Regression:
    """One fitted regression for each series of a batch.

    `effects` has a column for each tested term, whose square is the fall in the residual sum of
    squares when that term joins the earlier ones; see `regress`. `ssr` is that sum with all terms
    in, SSR1, and `dof` its degrees of freedom, n - k. SSR0 is the sum without the tested terms.
    """

    effects: Floats
    ssr: Floats
    dof: int

    @property
    def variance(self) -> Floats:
        """The error variance s² = SSR1 / (n - k)."""
        return error_variance(self.ssr, self.dof)

    @property
    def t_ratio(self) -> Floats:
        """The t ratio of the last tested term."""
        return self.effects[:, -1] / np.sqrt(self.variance)

    @property
    def explained(self) -> Floats:
        """What the tested terms explain: SSR0 - SSR1."""
        return np.einsum("ij,ij->i", self.effects, self.effects)

    @property
    def wald(self) -> Floats:
        """The Wald statistic of all tested terms: (SSR0 - SSR1) / s²."""
        return self.explained / self.variance

    @property
    def f(self) -> Floats:
        """The F statistic: the Wald statistic over the number of tested terms."""
        return self.wald / self.effects.shape[1]

    @property
    def pvalue(self) -> Floats:
        """The p-value by the F distribution, which holds only for a stationary series."""
        from scipy.special import fdtrc  # slow to import

        return fdtrc(self.effects.shape[1], self.dof, self.f)


def error_variance(ssr: Floats, dof: int) -> Floats:
    """Return SSR / (n - k), or NaN for a perfect fit."""
    return np.where((ssr > 0) & (dof > 0), ssr, np.nan) / dof


class _Powers(NamedTuple):
    """A range of powers in a form that compiled code can take."""

    first: int
    step: int
    number: int


def on_powers(sample: Sample, powers: range, deterministic: int = 0) -> Regression:
    """Fit Δy_t = Σ_j a_j Δy_{t-j} + Σ_i b_i y^i_{t-1} + e_t to the adjusted series.

    The tested powers i must start at 1, 2 or 3 and rise in steps of 1 or 2. `deterministic` adds a
    constant (1), or a constant and a trend (2), to the regression.
    """
    computable = powers.start in (1, 2, 3) and powers.step in (1, 2) and len(powers) > 0
    require(computable, "powers", powers, "a range from 1, 2 or 3, in steps of 1 or 2")
    tested = _Powers(first=powers.start, step=powers.step, number=len(powers))
    effects, ssr = _on_powers(sample.adjusted, sample.lags, sample.rows, deterministic, tested)
    regressors = len(sample.lags) + deterministic + len(powers)
    return Regression(effects, ssr, dof=sample.rows - regressors)


def on_signs(sample: Sample) -> Regression:
    """Fit Δy_t = Σ_j a_j Δy_{t-j} + b_1 x 1(x <= 0) + b_2 x 1(x > 0) + e_t, with x = y_{t-1}.

    The series is the adjusted one. An empty side keeps its degree of freedom.
    """
    effects, ssr = _on_signs(sample.adjusted, sample.lags, sample.rows)
    regressors = len(sample.lags) + 2
    return Regression(effects, ssr, dof=sample.rows - regressors)


def variables(sample: Sample) -> tuple[Floats, Floats, Floats]:
    """Return Δy_t, y_{t-1} and the lagged differences, one a row, of a single series as given."""
    y = sample.raw[0]
    differences = np.empty((len(sample.lags) + 1, sample.rows))
    load_differences(differences, y, sample.lags)
    change = differences[-1]
    level = y[-sample.rows - 1 : -1]
    lagged_changes = differences[:-1]
    return change, level, lagged_changes


@no_alloc
def load_differences(work: Floats, y: Floats, lags: Integers) -> None:
    """Put Δy_{t-j} for each lag j in the first rows of `work`, and Δy_t in its last row.

    The columns are the last periods of the series, as many as `work` has room for.
    """
    rows = work.shape[1]
    for index in range(len(lags) + 1):
        if index < len(lags):
            lag = lags[index]
            difference = work[index]
        else:
            lag = 0
            difference = work[-1]
        start = len(y) - rows - lag
        later = y[start:]
        earlier = y[start - 1 :]
        for t in range(rows):
            difference[t] = later[t] - earlier[t]


@no_alloc
def load_deterministic(terms: Floats) -> None:
    """Fill `terms`, which has up to two rows, with a constant and then a trend."""
    rows = terms.shape[1]
    if len(terms) >= 1:
        for t in range(rows):
            terms[0, t] = 1.0
    if len(terms) >= 2:
        for t in range(rows):
            terms[1, t] = t


@template
def _load_powers(terms: Floats, level: Floats, powers: _Powers, factor: Floats) -> None:
    """Fill `terms` with regressors that span these powers of `level`. `factor` is scratch space."""
    lowest = terms[0]
    for t in range(len(lowest)):
        x = level[t]
        if powers.first == 1:
            lowest[t] = x
        elif powers.first == 2:
            lowest[t] = x * x
        else:
            lowest[t] = x * x * x
    # Each further term is the one before it times x^step, less its mean; see `load_centred`.
    if powers.number > 1:
        load_centred(level, powers.step, factor)
    for row in range(1, powers.number):
        multiply(terms[row - 1], factor, terms[row])


@kernel
def _on_powers(
    paths: Floats, lags: Integers, rows: int, deterministic: int, powers: _Powers
) -> tuple[Floats, Floats]:
    """Return the effects of the tested powers and the SSR, for each series."""
    untested = len(lags) + deterministic
    regressors = untested + powers.number
    # One variable a row: [lagged differences, deterministic terms, tested powers, Δy_t].
    matrix = np.empty((regressors + 1, rows))
    deterministic_terms = matrix[len(lags) : untested]
    tested_terms = matrix[untested:regressors]

    squares = np.empty(regressors)
    factor = np.empty(rows)
    effects = np.empty((len(paths), regressors))
    ssr = np.empty(len(paths))
    has_shortcut = untested == 0 and powers.number == 3 and powers.first > 1

    for series in range(len(paths)):
        y = paths[series]
        if has_shortcut:
            ssr[series] = regress_by_moments(y, powers.first, powers.step, effects[series])
            if ssr[series] > 0:  # zero means that the shortcut was not accurate enough
                continue
        level = y[-rows - 1 : -1]
        load_differences(matrix, y, lags)
        load_deterministic(deterministic_terms)
        _load_powers(tested_terms, level, powers, factor)
        ssr[series] = regress(matrix, squares, effects[series])
    return effects[:, untested:], ssr


@kernel
def _on_signs(paths: Floats, lags: Integers, rows: int) -> tuple[Floats, Floats]:
    """Return the effects of y_{t-1} below and above zero and the SSR, for each series."""
    untested = len(lags)
    regressors = untested + 2
    # One variable a row: [lagged differences, y_{t-1} below zero, y_{t-1} above zero, Δy_t].
    matrix = np.empty((regressors + 1, rows))
    below = matrix[untested]
    above = matrix[untested + 1]

    squares = np.empty(regressors)
    effects = np.empty((len(paths), regressors))
    ssr = np.empty(len(paths))

    for series in range(len(paths)):
        load_differences(matrix, paths[series], lags)
        level = paths[series, -rows - 1 : -1]
        for t in range(rows):
            below[t] = level[t] if level[t] <= 0.0 else 0.0
            above[t] = level[t] - below[t]
        ssr[series] = regress(matrix, squares, effects[series])
    return effects[:, untested:], ssr
