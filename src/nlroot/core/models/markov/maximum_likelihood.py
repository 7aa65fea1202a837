"""Maximum likelihood for the switching-mean autoregression, for one series or thousands."""

from dataclasses import dataclass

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
    PHI,
    WORK_ROWS,
    evaluate,
    negative_loglik,
)
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.numerics.least_squares import copy
from nlroot.core.numerics.minimise import (
    POINT,
    TRIAL,
    TRIAL_GRADIENT,
    advance,
    begin,
    new_searches,
    outcome,
)

NAMES = ("mu1", "mu2", "phi", "sigma", "p11", "p22")
# For a series in units of its AR(1) residuals' standard deviation.
_UPPER = np.array([np.inf, np.inf, 0.9999, 1.0, 12.0, 12.0])
_LOWER = np.array([-np.inf, -np.inf, -0.9999, -7.0, -12.0, -12.0])
_CREEPING, _LIMIT = 7.0, 25.0  # logits
_FEW = 4  # so few searches are quicker one by one than in lanes


@dataclass(frozen=True)
class MarkovFits:
    """One fit for each series, with mu1 <= mu2. `x` is as in `hamilton`, in the series' units."""

    paths: Floats
    x: Floats
    converged: Floats
    at_bound: Floats

    @property
    def parameters(self) -> Floats:
        """In the order of NAMES."""
        x = self.x
        return np.column_stack([x[:, :LOG_SIGMA], np.exp(x[:, LOG_SIGMA]), expit(x[:, LOGIT1:])])

    def names_at_bound(self, index: int = 0) -> list[str]:
        return [name for name, edge in zip(NAMES, self.at_bound[index], strict=True) if edge]

    def log_densities(self) -> Floats:
        """NaN for a series whose search failed."""
        return np.where(self.converged[:, None] == 1, evaluate(self.x, self.paths)[0], np.nan)

    def smoothed(self) -> Floats:
        """The probability of the high-mean state, from the second observation on."""
        return evaluate(self.x, self.paths)[1]

    def residuals(self) -> Floats:
        """The errors of the one-step forecasts."""
        return self.paths[:, 1:] - evaluate(self.x, self.paths)[2]

    def std_errors(self, index: int = 0) -> Floats:
        """From the observed information. NaN for a parameter at a bound, which is held there."""
        x, free = self.x[index], np.flatnonzero(self.at_bound[index] == 0)
        sigma, p11, p22 = self.parameters[index, LOG_SIGMA:]
        units = np.array([sigma, sigma, 1, 1, 1, 1])
        data = (self.paths[index], np.empty((WORK_ROWS, self.paths.shape[1])))

        def score(shift: Floats) -> Floats:
            gradient = np.empty(6)
            negative_loglik(x + shift * units, gradient, data)
            return (gradient * units)[free]

        information = np.array([score(h) - score(-h) for h in 1e-5 * np.eye(6)[free]]) / 2e-5
        errors = np.full(6, np.nan)
        if np.linalg.eigvalsh(information).min() > 0:
            errors[free] = np.sqrt(np.diag(np.linalg.inv(information)))
        return errors * [sigma, sigma, 1, sigma, p11 * (1 - p11), p22 * (1 - p22)]


def fit_markov(series: ArrayLike) -> MarkovFits:
    """The best of several searches, since the likelihood often has more than one peak."""
    paths = np.array(series, dtype=float, order="C", ndmin=2)
    with np.errstate(all="ignore"):  # a constant or explosive series fails in the search
        centre = paths.mean(axis=1, keepdims=True)
        y = paths - centre
        slope = np.einsum("it,it->i", y[:, 1:], y[:, :-1]) / np.einsum("it,it->i", y, y)
        errors = y[:, 1:] - slope[:, None] * y[:, :-1]
        unit = errors.std(axis=1, keepdims=True)
        y /= unit
        x, converged = _best_fits(y, _starts(y, slope, errors / unit))
        swapped = x[:, MU1] > x[:, MU2]
        x[swapped] = x[swapped][:, [MU2, MU1, PHI, LOG_SIGMA, LOGIT2, LOGIT1]]
        at_bound = (x <= _LOWER) | (x >= _UPPER)
        x[:, :PHI] = centre + unit * x[:, :PHI]
        x[:, LOG_SIGMA] += np.log(unit[:, 0])
    return MarkovFits(paths, x, converged, at_bound.astype(float))


def _starts(y: Floats, slope: Floats, errors: Floats) -> Floats:
    """The states as moderate jumps, as lasting levels, as an alternation, and as brief outliers."""
    spread, phi = y.std(axis=1), np.clip(slope, -0.99, 0.99)
    jump = np.take_along_axis(errors, np.abs(errors).argmax(axis=1)[:, None], axis=1)[:, 0]
    starts = [
        (-1.2, 1.2, phi, np.log(0.7), logit(0.9), logit(0.9)),
        (-0.7 * spread, 0.7 * spread, 0.7 * phi, np.log(0.95), logit(0.97), logit(0.97)),
        (-0.25, 0.25, phi, np.log(0.9), logit(0.2), logit(0.2)),
        (0.0, jump / 2, phi, np.log(0.9), logit(0.9), logit(0.2)),
    ]
    return np.stack([np.column_stack(np.broadcast_arrays(*start)) for start in starts], axis=1)


def _best_fits(paths: Floats, starts: Floats) -> tuple[Floats, Floats]:
    """For each series, the best end of its searches, and whether any of them converged."""
    count, tries, size = starts.shape
    ends, values = starts.reshape(-1, size).copy(), np.full(count * tries, np.inf)
    _search_all(paths, ends, values, _LOWER, _UPPER)
    best = values.reshape(count, tries).argmin(axis=1) + tries * np.arange(count)
    converged = np.isfinite(values[best])
    x = np.where(converged[:, None], ends[best], np.nan)
    _try_limits(paths, x, values[best])
    return x, converged.astype(float)


@kernel
def _search_all(paths: Floats, x: Floats, values: Floats, lower: Floats, upper: Floats) -> None:
    """Move each row of `x` to a local maximum. A lane that is done takes the next search."""
    length, tries = paths.shape[1], len(x) // len(paths)
    unit = 1 / np.sqrt(length)
    scale = (5 * unit, 5 * unit, 0.8 * unit, unit, 8 * unit, 8 * unit)
    searches, work = new_searches(lanes.LANES, 6), np.empty((WORK_ROWS, length))
    state, tape = lanes.workspace(length if len(x) > _FEW else 0)
    tasks, started, busy = np.full(lanes.LANES, -1), 0, 0
    while busy or started < len(x):
        for lane in range(lanes.LANES):
            if tasks[lane] < 0 and started < len(x):
                begin(searches[lane], x[started], scale)
                if len(tape):
                    lanes.load_series(tape, lane, paths[started // tries])
                tasks[lane], started, busy = started, started + 1, busy + 1
        together = busy > _FEW
        if together:
            for lane in range(lanes.LANES):
                lanes.load_parameters(state, lane, searches[lane, TRIAL])
            lanes.filter_and_smooth(state, tape)
        for lane in range(lanes.LANES):
            task, search = tasks[lane], searches[lane]
            if task < 0:
                continue
            trial, gradient = search[TRIAL], search[TRIAL_GRADIENT]
            value = lanes.result(state, lane, length - 1, trial, gradient) if together else np.nan
            if np.isnan(value):
                value = negative_loglik(trial, gradient, (paths[task // tries], work))
            if not advance(search, value, scale, lower, upper):
                value, converged = outcome(search)
                copy(search[POINT], x[task])
                values[task], tasks[lane], busy = value if converged else np.inf, -1, busy - 1


@kernel
def _try_limits(paths: Floats, best: Floats, values: Floats) -> None:
    """A search only creeps towards a probability of 0 or 1, so try the limit itself."""
    work, x, gradient = np.empty((WORK_ROWS, paths.shape[1])), np.empty(6), np.empty(6)
    for i in range(len(paths)):
        for place in (LOGIT1, LOGIT2):
            if abs(best[i, place]) > _CREEPING:
                copy(best[i], x)
                x[place] = np.sign(x[place]) * _LIMIT
                value = negative_loglik(x, gradient, (paths[i], work))
                if value < values[i]:
                    values[i], best[i, place] = value, x[place]
