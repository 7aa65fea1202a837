"""Maximum likelihood for the switching-mean autoregression, for one series or thousands."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, logit

from nlroot.models.hamilton import (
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
from nlroot.numerics.arrays import Floats
from nlroot.numerics.compiled import kernel
from nlroot.numerics.least_squares import copy
from nlroot.numerics.minimise import minimise

NAMES = ("mu1", "mu2", "phi", "sigma", "p11", "p22")
# For a series in units of its AR(1) residuals' standard deviation.
_UPPER = np.array([np.inf, np.inf, 0.9999, 1.0, 12.0, 12.0])
_LOWER = np.array([-np.inf, -np.inf, -0.9999, -7.0, -12.0, -12.0])
_CREEPING, _LIMIT = 7.0, 25.0  # logits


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
        x, converged = _fit_each(y, _starts(y, slope, errors / unit), _LOWER, _UPPER)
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


@kernel
def _fit_each(paths: Floats, starts: Floats, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    count, length = paths.shape
    best, converged = np.full((count, 6), np.nan), np.zeros(count)
    work, x, gradient = np.empty((WORK_ROWS, length)), np.empty(6), np.empty(6)
    scale = np.array([5.0, 5.0, 0.8, 1.0, 8.0, 8.0]) / np.sqrt(length)
    for i in range(count):
        lowest = np.inf
        for start in range(starts.shape[1]):
            copy(starts[i, start], x)
            value, done = minimise(negative_loglik, (paths[i], work), x, scale, lower, upper)
            if done and value < lowest:
                lowest, converged[i] = value, 1.0
                copy(x, best[i])
        # A search only creeps towards a probability of 0 or 1, so try the limit itself.
        for place in (LOGIT1, LOGIT2):
            if abs(best[i, place]) > _CREEPING:
                copy(best[i], x)
                x[place] = np.sign(x[place]) * _LIMIT
                value = negative_loglik(x, gradient, (paths[i], work))
                if value < lowest:
                    lowest, best[i, place] = value, x[place]
    return best, converged
