"""Looking for what breaks the tests' assumptions. docs/methods.md states the rules.

The levels are set so that about one well-behaved series in ten trips any of them. The other
limits are rules of thumb, unless their docstrings say otherwise.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import chdtrc, stdtrit

from nlroot.api.warnings.spikes import OUTLIER_LEVEL, Outlier, harmless_size, remove_spikes
from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.lag_choice import choose_lags
from nlroot.core.statistics.regression import variables
from nlroot.core.statistics.sample import Sample

_MOST_LAGS = 12
"""The highest order of the autoregressions behind the screening."""

_DRIFT_LEVEL = 0.04
_LEAST_REVERSION = 0.1
"""The floor for one minus the sum of the slopes, by which the long-run deviation is divided."""
_LEAST_LONG_RUN_SHARE = 0.5
"""The floor for the changes' long-run standard deviation, as a share of their ordinary one."""

_BREAK_CRITICAL = 10.0
"""About the 3% critical value of a largest likelihood ratio with 10% trimmed at each end."""
_BREAK_RATIO = 1.25
"""A break counts only if the errors' size changes by this factor or more."""
_SHORTEST_SIDE = 5
"""The fewest errors on each side of a break."""
_GAUSSIAN_DISPERSION = math.pi / 2 - 1
"""The variance of |e| / E|e| for a Gaussian error e."""

_CLUSTER_LEVEL = 0.01
_MOST_CLUSTER_LAGS = 8
_LEAST_AUTOCORRELATION = 0.05
"""Clustering counts only if the errors' sizes have this autocorrelation on average."""

_MOST_FILTERED = 2000
"""The likelihood of a moving average is computed from at most this many last changes."""
_NEARLY_AS_GOOD = 6
"""A model fits nearly as well as another within this deviance, or 3 log-likelihood points."""


@dataclass(frozen=True)
class VarianceBreak:
    """A break in volatility. `ratio` is the errors' size from `start` on, over that before."""

    start: int
    ratio: float


class Screening:
    """The faults that can be found in one series. Positions count from the series' start.

    `errors` are a model's residuals, if one was fitted. They end where the series ends.
    """

    def __init__(self, y: Floats, errors: Floats | None = None) -> None:
        self.y = y
        self._model_errors = errors

    @cached_property
    def spikes(self) -> list[Outlier]:
        """The values that leave the series' path and come back, the largest first."""
        _, spikes = self._spike_removal
        return spikes

    @cached_property
    def drift(self) -> float:
        """The t ratio of the mean change, or 0 if it is not significant."""
        change = np.diff(self._without_spikes)
        long_run_std = _long_run_std(change, self._order)
        if long_run_std == 0:
            return math.inf
        t_ratio = change.mean() * math.sqrt(len(change)) / long_run_std
        critical = stdtrit(len(change) - 1, 1 - _DRIFT_LEVEL / 2)
        return t_ratio if abs(t_ratio) > critical else 0.0

    @cached_property
    def variance_break(self) -> VarianceBreak | None:
        """The likeliest shift in the mean of the absolute errors, if it is significant."""
        sizes = np.abs(self._errors)
        count = len(sizes)
        trimmed = max(count // 10, _SHORTEST_SIDE)
        if count < 3 * trimmed or sizes.std() == 0:
            return None

        # Take the mean size on each side of every split. The floor keeps its logarithm finite.
        splits = np.arange(trimmed, count - trimmed + 1)
        sums_before = sizes.cumsum()[splits - 1]
        floor = 1e-3 * sizes.mean()
        before = np.maximum(sums_before / splits, floor)
        after = np.maximum((sizes.sum() - sums_before) / (count - splits), floor)

        # This is what a split adds to the log-likelihood of exponentially distributed sizes.
        gains = count * np.log(sizes.mean()) - splits * np.log(before)
        gains -= (count - splits) * np.log(after)
        best = int(gains.argmax())
        split = int(splits[best])

        # The sizes are not exponential, so the likelihood ratio is divided by their dispersion.
        means = np.where(np.arange(count) < split, before[best], after[best])
        dispersion = max((sizes / means).var(), _GAUSSIAN_DISPERSION)
        if 2 * gains[best] / dispersion < _BREAK_CRITICAL:
            return None

        ratio = float(after[best] / before[best])
        if 1 / _BREAK_RATIO < ratio < _BREAK_RATIO:
            return None
        return VarianceBreak(self._first_error + split, ratio)

    @cached_property
    def cluster(self) -> int | None:
        """The middle of the most volatile spell, if large errors follow large ones."""
        sizes = np.abs(self._errors) - np.abs(self._errors).mean()
        if not sizes.any():
            return None

        lags = min(_MOST_CLUSTER_LAGS, len(sizes) // 5)
        products = [sizes[lag:] @ sizes[:-lag] for lag in range(1, lags + 1)]
        autocorrelation_sum = sum(products) / (sizes @ sizes)
        # The statistic is chi-square(1). Only a positive sum counts, so the level is doubled.
        statistic = len(sizes) * autocorrelation_sum**2 / lags
        significant = chdtrc(1, statistic) < 2 * _CLUSTER_LEVEL
        if not significant or autocorrelation_sum < _LEAST_AUTOCORRELATION * lags:
            return None

        spell_start = int(sliding_window_view(sizes, lags + 1).sum(axis=1).argmax())
        return self._first_error + spell_start + lags // 2

    @cached_property
    def jump(self) -> Outlier | None:
        """The largest error, if Gaussian ones would hardly ever be so large."""
        errors = self._errors - np.median(self._errors)
        count = len(errors)
        position = int(np.abs(errors).argmax())
        largest = abs(errors[position])
        std_of_others = np.delete(errors, position).std()

        # The test is two-sided, with Bonferroni's correction for the number of errors.
        critical = stdtrit(count - 2, 1 - OUTLIER_LEVEL / 2 / count)
        limit = max(critical, harmless_size(count))
        if std_of_others == 0 or largest < limit * std_of_others:
            return None
        return Outlier(self._first_error + position, 1, float(largest / std_of_others))

    @property
    def share_unchanged(self) -> float:
        """The share of the periods in which the series does not change."""
        return float(np.mean(np.diff(self.y) == 0))

    def moving_average(self, trend: str) -> float:
        """Return θ of Δy_t = e_t + θ e_{t-1} if that fits nearly as well as an AR(1), or else 0."""
        removed = "ct" if trend == "ct" else "c"
        y = Sample(self.y, removed).adjusted[0]
        change = np.diff(y)
        level = y[:-1] - y[:-1].mean()
        ar_variance = np.var(change - level * (level @ change) / (level @ level))

        thetas = np.linspace(-1, 0, 51)
        deviance = _moving_average_deviance(change[-_MOST_FILTERED:], thetas, ar_variance)
        if deviance.min() < _NEARLY_AS_GOOD:
            return float(thetas[deviance.argmin()])
        return 0.0

    @cached_property
    def _spike_removal(self) -> tuple[Floats, list[Outlier]]:
        return remove_spikes(self.y)

    @property
    def _without_spikes(self) -> Floats:
        cleaned, _ = self._spike_removal
        return cleaned

    @cached_property
    def _order(self) -> int:
        """The number of lagged differences that BIC chooses."""
        most = min(_MOST_LAGS, len(self.y) // 10)
        return int(choose_lags(self._without_spikes[None], "c", "bic", most)[0])

    @cached_property
    def _errors(self) -> Floats:
        """The errors whose volatility is screened, free of the spikes."""
        if self._model_errors is None:
            return _cubic_residuals(self._without_spikes, self._order)

        # A spike also disturbs the error that follows it. All these are given a typical size.
        disturbed = np.zeros(len(self.y), bool)
        for spike in self.spikes:
            disturbed[spike.start : spike.start + spike.length + 1] = True
        errors = self._model_errors
        return np.where(disturbed[-len(errors) :], np.median(abs(errors)), errors)

    @property
    def _first_error(self) -> int:
        """The position in the series to which the first error belongs."""
        return len(self.y) - len(self._errors)


def _long_run_std(change: Floats, order: int) -> float:
    """Return the changes' long-run standard deviation, from an autoregression of this order."""
    windows = sliding_window_view(change - change.mean(), order + 1)
    lagged = windows[:, :-1]
    current = windows[:, -1]
    slopes = np.linalg.lstsq(lagged, current)[0]
    errors = current - lagged @ slopes
    estimate = errors.std() / max(1 - slopes.sum(), _LEAST_REVERSION)
    # A stationary series' changes have no long-run variance, so the estimate is floored.
    return max(estimate, _LEAST_LONG_RUN_SHARE * change.std())


def _cubic_residuals(y: Floats, order: int) -> Floats:
    """Return the residuals of Δy_t on its own lags and a cubic in y_{t-1}.

    The cubic keeps nonlinear adjustment from looking like volatility.
    """
    change, level, lagged = variables(Sample(y - y.mean(), lags=order))
    if level.std() > 0:
        level = level / level.std()
    cubic = np.vander(level, 4)
    scaled_lags = lagged / change.std()
    design = np.column_stack([cubic, *scaled_lags])
    slopes = np.linalg.lstsq(design, change)[0]
    return change - design @ slopes


def _moving_average_deviance(change: Floats, thetas: Floats, rival_variance: float) -> Floats:
    """Return, for each θ, twice the log-likelihood by which an MA(1) falls short of a rival.

    The rival's errors have the variance given. Kalman's filter for a local level, which is run at
    every θ at once, gives the exact likelihood.
    """
    error = np.zeros(len(thetas))
    variance = np.full(len(thetas), np.inf)  # of the one-step error, relative to that of e_t
    squares = np.zeros(len(thetas))
    log_variances = np.zeros(len(thetas))
    for step in change:
        error = step - thetas * error / variance
        variance = 1 + thetas**2 * (1 - 1 / variance)
        squares += error**2 / variance
        log_variances += np.log(variance)
    rows = len(change)
    return rows * np.log(squares / rows / rival_variance) + log_variances
