"""A compiled quasi-Newton search within bounds, for the fits that simulations repeat."""

from collections.abc import Callable
from typing import Any

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel, no_alloc, template
from nlroot.core.numerics.least_squares import copy

Scale = Floats | tuple[float, ...]
"""As a tuple, its length is known to the compiler, which then unrolls these small loops."""
ITERATIONS = 300
# In units of log-likelihood for each `scale`: where to stop, and what still counts as a
# stationary point when rounding allows no further descent.
_FLAT, _NEARLY_FLAT = 1e-5, 1e-2
_LONGEST_STEP = 3.0
# A search's whole state is one matrix, so that many can take turns. These are its rows; the
# Hessian and a scratch copy of it follow. The entries of the row _STATUS come next.
POINT, _GRADIENT, TRIAL, TRIAL_GRADIENT, _STEP, _SCRATCH, _STATUS, _HESSIAN = range(8)
_VALUE, _LENGTH, _STEEPEST, _STEPS = range(4)


@template
def minimise(
    objective: Callable[[Floats, Floats, Any], float],
    data: Any,
    x: Floats,
    scale: Scale,
    lower: Floats,
    upper: Floats,
) -> tuple[float, bool]:
    """Move `x` to a local minimum by damped BFGS; return the value there and whether it converged.

    objective(x, gradient, data) returns a negative log-likelihood and fills in its gradient.
    `scale` is a rough standard error for each parameter. Equal bounds fix a parameter.
    """
    search, size, going = new_searches(1, len(x))[0], len(x), True
    begin(search, x, scale)
    while going:
        value = objective(search[TRIAL, :size], search[TRIAL_GRADIENT, :size], data)
        going = advance(search, value, scale, lower, upper)
    copy(search[POINT], x)
    return outcome(search)


@kernel
def new_searches(count: int, size: int) -> Floats:
    return np.zeros((count, _HESSIAN + 2 * size, max(size, 4)))


@no_alloc
def begin(search: Floats, x: Floats, scale: Scale) -> None:
    for i in range(len(x)):
        search[TRIAL, i] = x[i]
        for j in range(len(x)):
            search[_HESSIAN + i, j] = 1 / scale[i] ** 2 if i == j else 0.0
    search[_STATUS, _STEPS] = 0


@no_alloc
def advance(search: Floats, value: float, scale: Scale, lower: Floats, upper: Floats) -> bool:
    """Take the value and gradient at the trial point. False at the end, or else sets the next."""
    size, status = len(scale), search[_STATUS]
    x, gradient, step = search[POINT, :size], search[_GRADIENT, :size], search[_STEP, :size]
    trial, trial_gradient, scratch = search[TRIAL], search[TRIAL_GRADIENT], search[_SCRATCH]
    hessian, system = search[_HESSIAN:], search[_HESSIAN + size :]
    slope = 0.0
    for i in range(size):
        slope += gradient[i] * (trial[i] - x[i])
    if status[_STEPS] and not value < status[_VALUE] + 1e-4 * min(slope, 0.0):
        status[_LENGTH] *= 0.3
        if status[_LENGTH] <= 1e-9:
            return False
    else:
        if status[_STEPS]:
            _learn(x, gradient, hessian, trial, trial_gradient, step, scratch, scale)
        for i in range(size):
            x[i], gradient[i] = trial[i], trial_gradient[i]
        status[_VALUE], status[_LENGTH] = value, 1.0
        status[_STEPS] += 1
        if status[_STEPS] > ITERATIONS:
            return False
        steepest = _direction(x, gradient, hessian, scale, lower, upper, step, system, scratch)
        status[_STEEPEST] = steepest
        if not steepest > _FLAT:
            return False
    for i in range(size):
        trial[i] = min(max(x[i] + status[_LENGTH] * step[i], lower[i]), upper[i])
    return True


@no_alloc
def outcome(search: Floats) -> tuple[float, bool]:
    """The lowest value, and whether the search converged."""
    value = search[_STATUS, _VALUE]
    return value, search[_STATUS, _STEEPEST] < _NEARLY_FLAT and np.isfinite(value)


@no_alloc
def _direction(
    x: Floats,
    gradient: Floats,
    hessian: Floats,
    scale: Scale,
    lower: Floats,
    upper: Floats,
    step: Floats,
    system: Floats,
    free: Floats,
) -> float:
    """Newton's step in the parameters that no bound holds. Returns their steepest slope."""
    size, steepest = len(scale), 0.0
    for i in range(size):
        held = (x[i] <= lower[i] and gradient[i] >= 0) or (x[i] >= upper[i] and gradient[i] <= 0)
        free[i] = 0.0 if held else 1.0
        if not abs(gradient[i]) * scale[i] * free[i] <= steepest:
            steepest = abs(gradient[i]) * scale[i] * free[i]
    for _ in range(size):
        for i in range(size):
            step[i] = -gradient[i] * free[i]
            for j in range(size):
                system[i, j] = hessian[i, j] * (1.0 if i == j else free[i] * free[j])
        _eliminate(system, step, scale)
        blocked = False
        for i in range(size):
            if (x[i] <= lower[i] and step[i] < 0) or (x[i] >= upper[i] and step[i] > 0):
                free[i], blocked = 0.0, True
        if not blocked:
            break
    stretch = 1.0
    for i in range(size):
        stretch = max(stretch, abs(step[i]) / (_LONGEST_STEP * scale[i]))
    for i in range(size):
        step[i] /= stretch
    return steepest


@no_alloc
def _eliminate(system: Floats, values: Floats, scale: Scale) -> None:
    """Solve a positive definite system in place."""
    size = len(scale)
    for i in range(size):
        system[i, i] = 1 / system[i, i]
        for j in range(i + 1, size):
            factor = system[j, i] * system[i, i]
            values[j] -= factor * values[i]
            for k in range(i + 1, size):
                system[j, k] -= factor * system[i, k]
    for i in range(size - 1, -1, -1):
        for j in range(i + 1, size):
            values[i] -= system[i, j] * values[j]
        values[i] *= system[i, i]


@no_alloc
def _learn(
    x: Floats,
    gradient: Floats,
    hessian: Floats,
    trial: Floats,
    trial_gradient: Floats,
    change: Floats,
    expected: Floats,
    scale: Scale,
) -> None:
    """Update the Hessian, which Powell's damping keeps positive definite."""
    size, modelled, observed = len(scale), 0.0, 0.0
    for i in range(size):
        expected[i] = 0.0
        for j in range(size):
            expected[i] += hessian[i, j] * (trial[j] - x[j])
        # A parameter that did not move says nothing about the curvature.
        change[i] = trial_gradient[i] - gradient[i] if trial[i] != x[i] else expected[i]
        modelled += expected[i] * (trial[i] - x[i])
        observed += change[i] * (trial[i] - x[i])
    weight = 1.0 if observed >= 0.2 * modelled else 0.8 * modelled / (modelled - observed)
    added, removed = 1 / (weight * observed + (1 - weight) * modelled), 1 / modelled
    for i in range(size):
        change[i] = weight * change[i] + (1 - weight) * expected[i]
    for i in range(size):
        for j in range(size):
            hessian[i, j] += change[i] * change[j] * added - expected[i] * expected[j] * removed
