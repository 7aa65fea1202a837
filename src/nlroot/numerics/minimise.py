"""A compiled quasi-Newton search within bounds, for the fits that simulations repeat."""

from collections.abc import Callable
from typing import Any

import numpy as np

from nlroot.numerics.arrays import Floats
from nlroot.numerics.compiled import helper, template

ITERATIONS = 300
# In units of log-likelihood for each `scale`: where to stop, and what still counts as a
# stationary point when rounding allows no further descent.
_FLAT, _NEARLY_FLAT = 1e-5, 1e-2
_LONGEST_STEP = 3.0


@template
def minimise(
    objective: Callable[[Floats, Floats, Any], float],
    data: Any,
    x: Floats,
    scale: Floats,
    lower: Floats,
    upper: Floats,
) -> tuple[float, bool]:
    """Move `x` to a local minimum by damped BFGS; return the value there and whether it converged.

    objective(x, gradient, data) returns a negative log-likelihood and fills in its gradient.
    `scale` is a rough standard error for each parameter. Equal bounds fix a parameter.
    """
    size = len(x)
    vectors, matrices = np.zeros((5, size)), np.zeros((2, size, size))
    gradient, trial, trial_gradient = vectors[0], vectors[1], vectors[2]
    step, scratch, hessian = vectors[3], vectors[4], matrices[0]
    for i in range(size):
        hessian[i, i] = 1 / scale[i] ** 2
    value, steepest = objective(x, gradient, data), np.inf
    for _ in range(ITERATIONS):
        steepest = _direction(x, gradient, hessian, scale, lower, upper, step, matrices[1], scratch)
        if not steepest > _FLAT:
            break
        length, improved, trial_value = 1.0, False, value
        while length > 1e-9 and not improved:
            slope = 0.0
            for i in range(size):
                trial[i] = min(max(x[i] + length * step[i], lower[i]), upper[i])
                slope += gradient[i] * (trial[i] - x[i])
            trial_value = objective(trial, trial_gradient, data)
            improved = trial_value < value + 1e-4 * min(slope, 0.0)
            length *= 0.3
        if not improved:
            break
        value = trial_value
        _accept(x, gradient, hessian, trial, trial_gradient, step, scratch)
    return value, steepest < _NEARLY_FLAT and np.isfinite(value)


@helper
def _direction(
    x: Floats,
    gradient: Floats,
    hessian: Floats,
    scale: Floats,
    lower: Floats,
    upper: Floats,
    step: Floats,
    system: Floats,
    free: Floats,
) -> float:
    """Newton's step in the parameters that no bound holds. Returns their steepest slope."""
    size, steepest = len(x), 0.0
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
        _eliminate(system, step)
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


@helper
def _eliminate(system: Floats, values: Floats) -> None:
    """Solve a positive definite system in place."""
    size = len(values)
    for i in range(size):
        for j in range(i + 1, size):
            factor = system[j, i] / system[i, i]
            values[j] -= factor * values[i]
            for k in range(i + 1, size):
                system[j, k] -= factor * system[i, k]
    for i in range(size - 1, -1, -1):
        for j in range(i + 1, size):
            values[i] -= system[i, j] * values[j]
        values[i] /= system[i, i]


@helper
def _accept(
    x: Floats,
    gradient: Floats,
    hessian: Floats,
    trial: Floats,
    trial_gradient: Floats,
    change: Floats,
    expected: Floats,
) -> None:
    """Move to the trial point. Powell's damping keeps the updated Hessian positive definite."""
    size, modelled, observed = len(x), 0.0, 0.0
    for i in range(size):
        expected[i] = 0.0
        for j in range(size):
            expected[i] += hessian[i, j] * (trial[j] - x[j])
        # A parameter that did not move says nothing about the curvature.
        change[i] = trial_gradient[i] - gradient[i] if trial[i] != x[i] else expected[i]
        modelled += expected[i] * (trial[i] - x[i])
        observed += change[i] * (trial[i] - x[i])
    weight = 1.0 if observed >= 0.2 * modelled else 0.8 * modelled / (modelled - observed)
    curvature = weight * observed + (1 - weight) * modelled
    for i in range(size):
        change[i] = weight * change[i] + (1 - weight) * expected[i]
        x[i], gradient[i] = trial[i], trial_gradient[i]
    for i in range(size):
        for j in range(size):
            hessian[i, j] += (
                change[i] * change[j] / curvature - expected[i] * expected[j] / modelled
            )
