"""Maximum likelihood for the switching-mean autoregression, for one series or thousands."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, logit

from nlroot.core.models.markov import hamilton_lanes as lanes
from nlroot.core.models.markov.hamilton import (
    LOG_SIGMA,
    LOGIT1,
    LOGIT2,
    MU1,
    MU2,
    PARAMETER_COUNT,
    PHI,
    FilterSpace,
    evaluate,
    filter_space,
    negative_loglik,
)
from nlroot.core.numerics.arrays import Floats, Integers
from nlroot.core.numerics.compiled import kernel, no_alloc
from nlroot.core.numerics.least_squares import copy
from nlroot.core.numerics.minimise import (
    Search,
    advance,
    begin,
    new_searches,
    outcome,
    select,
)

PARAMETER_NAMES = ("mu1", "mu2", "phi", "sigma", "p11", "p22")
"""The parameters, as they are reported."""

# The bounds of x, for a series in units of its AR(1) residuals' standard deviation.
_UPPER = np.array([np.inf, np.inf, 0.9999, 1.0, 12.0, 12.0])
_LOWER = np.array([-np.inf, -np.inf, -0.9999, -7.0, -12.0, -12.0])
_EXTREME_LOGIT = 7.0
"""Beyond this logit a probability is within 0.001 of 0 or 1, and may belong at the limit."""
_LIMIT_LOGIT = 25.0
"""The logit that stands for a probability of 1."""
_FEW_SEARCHES = 4
"""Up to this many searches are quicker one by one than in lanes."""
_IDLE = -1
"""The task of a lane that has no search."""
_DIFFERENCE_STEP = 1e-5
"""The step of the central differences that turn the exact gradient into the Hessian."""


@dataclass(frozen=True)
class MarkovFits:
    """One fit for each series, with mu1 <= mu2."""

    paths: Floats
    x: Floats
    """The parameters as `hamilton` takes them, in the series' units."""
    converged: Floats
    """1 where a search converged, and otherwise 0."""
    at_bound: Floats
    """1 for each parameter that is at a bound, and otherwise 0."""

    @property
    def parameters(self) -> Floats:
        """Return the estimates in the order of NAMES, with a row for each series."""
        sigma = np.exp(self.x[:, LOG_SIGMA])
        stay_probabilities = expit(self.x[:, LOGIT1:])
        return np.column_stack([self.x[:, :LOG_SIGMA], sigma, stay_probabilities])

    def names_at_bound(self, index: int = 0) -> list[str]:
        """Return the names of one fit's parameters that are at a bound."""
        return [
            name for name, held in zip(PARAMETER_NAMES, self.at_bound[index], strict=True) if held
        ]

    def log_densities(self) -> Floats:
        """Return the log-likelihood of each observation, or NaN where the search failed."""
        densities = evaluate(self.x, self.paths).log_densities
        return np.where(self.converged[:, None] == 1, densities, np.nan)

    def smoothed(self) -> Floats:
        """Return the probability of the high-mean state, from the second observation on."""
        return evaluate(self.x, self.paths).smoothed

    def residuals(self) -> Floats:
        """Return the errors of the one-step forecasts."""
        return self.paths[:, 1:] - evaluate(self.x, self.paths).forecasts

    def std_errors(self, index: int = 0) -> Floats:
        """Return one fit's standard errors, from the observed information.

        A parameter at a bound is held there, and its error is NaN.
        """
        y = self.paths[index]
        free = np.flatnonzero(self.at_bound[index] == 0)
        sigma, p11, p22 = self.parameters[index, LOG_SIGMA:]
        # With the means in units of sigma, one step suits every parameter.
        units = np.array([sigma, sigma, 1, 1, 1, 1])
        space = filter_space(len(y))

        def gradient_at(shift: Floats) -> Floats:
            gradient = np.empty(PARAMETER_COUNT)
            negative_loglik(self.x[index] + shift * units, gradient, y, space)
            return (gradient * units)[free]

        shifts = _DIFFERENCE_STEP * np.eye(PARAMETER_COUNT)[free]
        differences = np.array([gradient_at(shift) - gradient_at(-shift) for shift in shifts])
        information = differences / (2 * _DIFFERENCE_STEP)
        errors = np.full(PARAMETER_COUNT, np.nan)
        if np.linalg.eigvalsh(information).min() > 0:
            errors[free] = np.sqrt(np.diag(np.linalg.inv(information)))
        # The delta method undoes the units, the logarithm and the logits.
        return errors * [sigma, sigma, 1, sigma, p11 * (1 - p11), p22 * (1 - p22)]


def fit_markov(series: ArrayLike) -> MarkovFits:
    """Fit each series by the best of several searches, since there is often more than one peak."""
    paths = np.array(series, dtype=float, order="C", ndmin=2)
    with np.errstate(all="ignore"):  # a constant or explosive series fails in the search
        # Standardise each series by its AR(1) fit, so that the same starts and bounds suit all.
        centre = paths.mean(axis=1, keepdims=True)
        y = paths - centre
        slope = np.einsum("it,it->i", y[:, 1:], y[:, :-1]) / np.einsum("it,it->i", y, y)
        errors = y[:, 1:] - slope[:, None] * y[:, :-1]
        unit = errors.std(axis=1, keepdims=True)
        y /= unit

        x, converged = _best_fits(y, _starts(y, slope, errors / unit))

        # Number the states so that the first has the lower mean.
        swapped = x[:, MU1] > x[:, MU2]
        x[swapped] = x[swapped][:, [MU2, MU1, PHI, LOG_SIGMA, LOGIT2, LOGIT1]]
        at_bound = (x <= _LOWER) | (x >= _UPPER)

        # Go back to the series' own units.
        x[:, [MU1, MU2]] = centre + unit * x[:, [MU1, MU2]]
        x[:, LOG_SIGMA] += np.log(unit[:, 0])
    return MarkovFits(paths, x, converged, at_bound.astype(float))


def _starts(y: Floats, slope: Floats, errors: Floats) -> Floats:
    """Return four values of x for each standardised series, given its AR(1) slope and errors.

    Each start is a rule of thumb for one thing that the two states could stand for.
    """
    spread = y.std(axis=1)
    phi = np.clip(slope, -0.99, 0.99)
    largest_error = errors[np.arange(len(errors)), np.abs(errors).argmax(axis=1)]
    moderate_jumps = (-1.2, 1.2, phi, np.log(0.7), logit(0.9), logit(0.9))
    lasting_levels = (
        -0.7 * spread,
        0.7 * spread,
        0.7 * phi,
        np.log(0.95),
        logit(0.97),
        logit(0.97),
    )
    alternation = (-0.25, 0.25, phi, np.log(0.9), logit(0.2), logit(0.2))
    brief_outliers = (0.0, largest_error / 2, phi, np.log(0.9), logit(0.9), logit(0.2))
    starts = [moderate_jumps, lasting_levels, alternation, brief_outliers]
    return np.stack([np.column_stack(np.broadcast_arrays(*start)) for start in starts], axis=1)


class _Tasks(NamedTuple):
    """The searches to be run. Those of one series follow each other."""

    paths: Floats
    x: Floats
    """A row for each search, which holds its start and afterwards its end."""
    values: Floats
    """The negative log-likelihood at each end, which is infinite if the search did not converge."""
    per_series: int
    lower: Floats
    upper: Floats


def _best_fits(paths: Floats, starts: Floats) -> tuple[Floats, Floats]:
    """Return the best end of each series' searches, and whether any of them converged."""
    count, per_series, size = starts.shape
    tasks = _Tasks(
        paths=paths,
        x=starts.reshape(-1, size).copy(),
        values=np.full(count * per_series, np.inf),
        per_series=per_series,
        lower=_LOWER,
        upper=_UPPER,
    )
    _search_all(tasks)
    first_tasks = per_series * np.arange(count)
    best = first_tasks + tasks.values.reshape(count, per_series).argmin(axis=1)
    converged = np.isfinite(tasks.values[best])
    x = np.where(converged[:, None], tasks.x[best], np.nan)
    _try_limits(paths, x, tasks.values[best])
    return x, converged.astype(float)


def _search_all(tasks: _Tasks) -> None:
    """Set up the lanes, and run every search to a local maximum of the likelihood."""
    length = tasks.paths.shape[1]
    searches = new_searches(lanes.LANES, PARAMETER_COUNT)
    lane_tasks = np.full(lanes.LANES, _IDLE, dtype=np.int64)
    # A few searches never use the lanes, and so need no room for their series.
    state, periods = lanes.workspace(length if len(tasks.x) > _FEW_SEARCHES else 0)
    _take_turns(tasks, searches, lane_tasks, state, periods, filter_space(length))


@no_alloc
def _take_turns(  # noqa: PLR0917 (compiled code has no keyword-only arguments)
    tasks: _Tasks,
    searches: Search,
    lane_tasks: Integers,
    state: lanes.LaneState,
    periods: lanes.LanePeriods,
    space: FilterSpace,
) -> None:
    """Advance the search of each lane in turn, until all the tasks are done."""
    length = tasks.paths.shape[1]
    rows = length - 1
    # Rough standard errors of x, as rules of thumb.
    unit = 1 / np.sqrt(length)
    scale = (5 * unit, 5 * unit, 0.8 * unit, unit, 8 * unit, 8 * unit)
    started = 0
    busy = 0
    while busy > 0 or started < len(tasks.x):
        # 1. Give each idle lane the next search.
        for lane in range(lanes.LANES):
            if lane_tasks[lane] == _IDLE and started < len(tasks.x):
                begin(select(searches, lane), tasks.x[started], scale)
                if len(periods) > 0:
                    lanes.load_series(periods, lane, tasks.paths[started // tasks.per_series])
                lane_tasks[lane] = started
                started += 1
                busy += 1

        # 2. Filter at all the trial points at once, if enough lanes are busy.
        together = busy > _FEW_SEARCHES
        if together:
            for lane in range(lanes.LANES):
                lanes.load_parameters(state, lane, searches.trial[lane])
            lanes.filter_and_smooth(state, periods)

        for lane in range(lanes.LANES):
            task = lane_tasks[lane]
            if task == _IDLE:
                continue
            # 3. Read the lane's value, or use the plain filter where it has none.
            search = select(searches, lane)
            value = np.nan
            if together:
                value = lanes.result(state, lane, rows, search.trial, search.trial_gradient)
            if np.isnan(value):
                y = tasks.paths[task // tasks.per_series]
                value = negative_loglik(search.trial, search.trial_gradient, y, space)

            # 4. Take the search's next step. If it has ended, store its end and free the lane.
            if not advance(search, value, scale, tasks.lower, tasks.upper):
                value, converged = outcome(search)
                copy(search.point, tasks.x[task])
                tasks.values[task] = value if converged else np.inf
                lane_tasks[lane] = _IDLE
                busy -= 1


@kernel
def _try_limits(paths: Floats, best: Floats, values: Floats) -> None:
    """Set an extreme probability to 0 or 1 where that fits better, since a search only nears it."""
    space = filter_space(paths.shape[1])
    x = np.empty(PARAMETER_COUNT)
    gradient = np.empty(PARAMETER_COUNT)
    for i in range(len(paths)):
        for place in (LOGIT1, LOGIT2):
            if abs(best[i, place]) > _EXTREME_LOGIT:
                copy(best[i], x)
                x[place] = np.sign(x[place]) * _LIMIT_LOGIT
                value = negative_loglik(x, gradient, paths[i], space)
                if value < values[i]:
                    values[i] = value
                    best[i, place] = x[place]
