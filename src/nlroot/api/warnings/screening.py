"""Looking for what breaks the tests' assumptions. docs/methods.md states the rules.

The levels are set so that about one well-behaved series in ten trips any of them.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import chdtrc, ndtri, stdtrit

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.lag_choice import choose_lags
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample

_DRIFT_LEVEL, _OUTLIER_LEVEL, _CLUSTER_LEVEL = 0.04, 0.01, 0.01
_BREAK_CRITICAL = 10.0  # about 3% for a largest likelihood ratio with 10% trimmed
_BREAK_RATIO = 1.25
_LONGEST_SPIKE, _NEIGHBOURS = 3, 12
_MAD_EFFICIENCY = 0.37


@dataclass(frozen=True)
class Outlier:
    """It covers `length` values from `start`, and `size` is in usual one-period changes."""

    start: int
    length: int
    size: float


@dataclass(frozen=True)
class VarianceBreak:
    """`ratio` is the errors' typical size from `start` on, over that before."""

    start: int
    ratio: float


class Screening:
    """Of one series. Positions count from its start. `errors` are a model's, if one was fitted."""

    def __init__(self, y: Floats, errors: Floats | None = None) -> None:
        self.y, self._given = y, errors

    @cached_property
    def spikes(self) -> list[Outlier]:
        """Values that leave the series' path and come back, the largest first."""
        return self._despiked[1]

    @cached_property
    def drift(self) -> float:
        """The t ratio of the mean change, or 0 if it is not significant."""
        change = np.diff(self._despiked[0])
        order = self._order
        windows = sliding_window_view(change - change.mean(), order + 1)
        slopes = np.linalg.lstsq(windows[:, :-1], windows[:, -1])[0]
        errors = windows[:, -1] - windows[:, :-1] @ slopes
        # A stationary series' changes have no long-run variance, so that estimate is floored.
        long_run = max(errors.std() / max(1 - slopes.sum(), 0.1), 0.5 * change.std())
        ratio = change.mean() * math.sqrt(len(change)) / long_run if long_run else math.inf
        return ratio if abs(ratio) > stdtrit(len(change) - 1, 1 - _DRIFT_LEVEL / 2) else 0.0

    @cached_property
    def variance_break(self) -> VarianceBreak | None:
        """The largest likelihood ratio for a shift in the mean of the absolute errors."""
        sizes = np.abs(self._errors)
        count = len(sizes)
        edge = max(count // 10, 5)
        if count < 3 * edge or not sizes.std():
            return None
        splits = np.arange(edge, count - edge + 1)
        sums = sizes.cumsum()[splits - 1]
        before, after = sums / splits, (sizes.sum() - sums) / (count - splits)
        floor = 1e-3 * sizes.mean()
        before, after = np.maximum(before, floor), np.maximum(after, floor)
        fits = count * np.log(sizes.mean()) - splits * np.log(before)
        fits -= (count - splits) * np.log(after)
        best = int(fits.argmax())
        relative = sizes / np.where(np.arange(count) < splits[best], before[best], after[best])
        spread = max(relative.var(), math.pi / 2 - 1)  # no less than that of Gaussian errors
        ratio = float(after[best] / before[best])
        if 2 * fits[best] / spread < _BREAK_CRITICAL or 1 / _BREAK_RATIO < ratio < _BREAK_RATIO:
            return None
        return VarianceBreak(len(self.y) - count + int(splits[best]), ratio)

    @cached_property
    def cluster(self) -> int | None:
        """The middle of the most volatile spell, if large errors follow large ones."""
        sizes = np.abs(self._errors) - np.abs(self._errors).mean()
        count, lags = len(sizes), min(8, len(sizes) // 5)
        if not sizes.any():
            return None
        total = sum(sizes[lag:] @ sizes[:-lag] for lag in range(1, lags + 1)) / (sizes @ sizes)
        significant = chdtrc(1, count * total**2 / lags) < 2 * _CLUSTER_LEVEL
        if not significant or total < 0.05 * lags:
            return None
        spell = sliding_window_view(sizes, lags + 1).sum(axis=1).argmax()
        return len(self.y) - count + int(spell) + lags // 2

    @cached_property
    def jump(self) -> Outlier | None:
        """The largest error, if Gaussian ones would hardly ever be so large."""
        errors = self._errors - np.median(self._errors)
        place = int(np.abs(errors).argmax())
        others = np.delete(errors, place).std()
        limit = stdtrit(len(errors) - 2, 1 - _OUTLIER_LEVEL / 2 / len(errors))
        if not others or abs(errors[place]) < max(limit, _harmless(len(errors))) * others:
            return None
        return Outlier(len(self.y) - len(errors) + place, 1, float(abs(errors[place]) / others))

    @property
    def share_unchanged(self) -> float:
        return float(np.mean(np.diff(self.y) == 0))

    def moving_average(self, trend: str) -> float:
        """θ of Δy_t = e_t + θ e_{t-1}, if that walk fits nearly as well as an AR(1); else 0."""
        y = Sample(self.y, "ct" if trend == "ct" else "c").adjusted[0]
        change, level = np.diff(y), y[:-1] - y[:-1].mean()
        linear = np.var(change - level * (level @ change) / (level @ level))
        # Kalman's filter for a local level, at every θ at once, gives the exact likelihood.
        thetas = np.linspace(-1, 0, 51)
        error, variance, squares, logs = np.zeros((4, len(thetas)))
        variance += np.inf
        for step in change[-2000:]:
            error, variance = step - thetas * error / variance, 1 + thetas**2 * (1 - 1 / variance)
            squares, logs = squares + error**2 / variance, logs + np.log(variance)
        rows = min(len(change), 2000)
        deviance = rows * np.log(squares / rows / linear) + logs
        return float(thetas[deviance.argmin()]) if deviance.min() < 6 else 0.0

    @cached_property
    def _order(self) -> int:
        most = min(12, len(self.y) // 10)
        return int(choose_lags(self._despiked[0][None], "c", "bic", most)[0])

    @cached_property
    def _errors(self) -> Floats:
        """A cubic in the level keeps nonlinear adjustment from looking like volatility."""
        if self._given is not None:
            spiked = np.zeros(len(self.y), bool)
            for spike in self.spikes:
                spiked[spike.start : spike.start + spike.length + 1] = True
            return np.where(spiked[-len(self._given) :], np.median(abs(self._given)), self._given)
        clean = self._despiked[0]
        change, level, lagged = variables(Sample(clean - clean.mean(), lags=self._order))
        design = np.column_stack([np.vander(level / (level.std() or 1), 4), *lagged / change.std()])
        return change - design @ np.linalg.lstsq(design, change)[0]

    @cached_property
    def _despiked(self) -> tuple[Floats, list[Outlier]]:
        y = self.y.copy()
        found: list[Outlier] = []
        while len(found) < 10 and (spike := _largest_spike(y)):
            spiked = np.arange(spike.start, spike.start + spike.length)
            y[spiked] = np.interp(
                spiked, np.delete(np.arange(len(y)), spiked), np.delete(y, spiked)
            )
            found.append(spike)
        return (y if np.ptp(np.diff(y)) > 1e-12 * np.ptp(self.y) else self.y), found


def _largest_spike(y: Floats) -> Outlier | None:
    change = np.diff(y) - np.median(np.diff(y))
    usual = _usual_size(change)
    if not usual.all():
        return None
    limit = -ndtri(_OUTLIER_LEVEL / 2 / _LONGEST_SPIKE / len(y))
    limit *= 1 + limit**2 / (4 * _MAD_EFFICIENCY * len(y))  # the scale is itself an estimate
    candidates = []
    for length in range(1, _LONGEST_SPIKE + 1):
        away, back = change[:-length], -change[length:]
        both = (away + back) / 2
        returns = away * back > 0
        shorter, longer = np.sort(np.abs([away, back]), axis=0)
        returns &= shorter > np.maximum(0.4 * longer, 3 * usual[:-length])
        scale = np.maximum(_usual_size(both), usual[:-length] / 2)
        unusual = returns & (abs(both) > limit * scale)
        unusual &= abs(both) > _harmless(len(y)) * change.std()
        candidates += [
            Outlier(t + 1, length, float(abs(both[t]) / usual[t]))
            for t in np.flatnonzero(unusual).tolist()
        ]
    for end, start in ((0, 0), (-1, len(y) - 1)):  # these have only one neighbour
        if abs(change[end]) > max(limit * usual[end], _harmless(len(y)) * change.std()):
            candidates.append(Outlier(start, 1, float(abs(change[end]) / usual[end])))
    return max(candidates, key=lambda spike: spike.size, default=None)


def _usual_size(values: Floats) -> Floats:
    """A robust standard deviation at each date: of all the values, or the nearby ones if larger."""
    sizes = np.abs(values)
    padded = np.pad(sizes, _NEIGHBOURS, "reflect")
    nearby = np.median(sliding_window_view(padded, 2 * _NEIGHBOURS + 1), axis=1)
    return np.maximum(np.median(sizes), 0.8 * nearby) / ndtri(0.75)


def _harmless(length: int) -> float:
    """A value this many standard deviations out holds 1% of the sum of squares."""
    return 0.1 * math.sqrt(length)
