"""A compiled quasi-Newton search within bounds, for the fits that simulations repeat.

SciPy's searches cannot be called from a compiled loop. This one is BFGS with Powell's damping:

1. Solve H d = -g for a step d, in the parameters that no bound holds. Here g is the gradient, and
   H approximates the Hessian.
2. Try the point x + a d, moved back within the bounds, starting from a = 1.
3. If the objective did not fall by enough (Armijo's condition), shrink a and go back to step 2.
4. Otherwise update H from the change in the gradient, move to the point, and go back to step 1.

`minimise` runs one search to its end. A caller that evaluates many objectives at once can instead
let the searches take turns, with `begin`, `advance` and `outcome`.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel, no_alloc, template
from nlroot.core.numerics.least_squares import copy

Scale = Floats | tuple[float, ...]
"""A rough standard error for each parameter.

As a tuple, its length is known to the compiler, which then unrolls these small loops.
"""

_SUFFICIENT_DECREASE = 1e-4
"""The share of the fall that the gradient predicts which a step must achieve: the usual value."""
_LEAST_CURVATURE = 0.2
"""Powell's damping keeps at least this share of H's curvature along a step: the usual value."""

# The other limits are rules of thumb.
_MOST_STEPS = 300
_LONGEST_STEP = 3.0
"""No parameter moves by more than this many times its scale in one step."""
_BACKTRACK = 0.3
"""A step that fails is shortened by this factor."""
_SHORTEST_FRACTION = 1e-9
"""The search gives up once a step has shrunk to this fraction of its full length."""
_FLAT = 1e-5
"""The search stops at this slope, in units of log-likelihood for each scale."""
_NEARLY_FLAT = 1e-2
"""This slope still counts as a stationary point when rounding allows no further descent."""

_PROGRESS = np.dtype(
    (
        np.record,
        [
            ("value", float),  # the objective at x
            ("fraction", float),  # a, the share of the step that is being tried
            ("steepest", float),  # the largest slope at x in a free parameter, times its scale
            ("steps", np.int64),  # how many points have been accepted
        ],
    )
)
"""The single numbers of a search. They form a record because a tuple's fields cannot change."""


class Search(NamedTuple):
    """The state of a search. In a stack of searches, each field has one more axis in front."""

    point: Floats
    """x, the best point so far."""
    gradient: Floats
    """g, the gradient at x."""
    hessian: Floats
    """H, the approximation to the Hessian at x."""
    step: Floats
    """d, the full step from x."""
    trial: Floats
    """The point at which the caller must evaluate the objective next."""
    trial_gradient: Floats
    """Where the caller puts the gradient at the trial point."""
    progress: Any
    """A record of the type `_PROGRESS`."""
    spare_vector: Floats
    spare_matrix: Floats


@template
def minimise(  # noqa: PLR0917 (compiled code has no keyword-only arguments)
    objective: Callable[[Floats, Floats, Any], float],
    data: Any,
    x: Floats,
    scale: Scale,
    lower: Floats,
    upper: Floats,
) -> tuple[float, bool]:
    """Move `x` to a local minimum, and return the value there and whether the search converged.

    objective(x, gradient, data) returns a negative log-likelihood and fills in its gradient.
    Equal bounds fix a parameter.
    """
    search = select(new_searches(1, len(x)), 0)
    begin(search, x, scale)
    going = True
    while going:
        value = objective(search.trial, search.trial_gradient, data)
        going = advance(search, value, scale, lower, upper)
    copy(search.point, x)
    return outcome(search)


@kernel
def new_searches(count: int, size: int) -> Search:
    """Return a stack of `count` searches, each in `size` parameters."""
    return Search(
        point=np.zeros((count, size)),
        gradient=np.zeros((count, size)),
        hessian=np.zeros((count, size, size)),
        step=np.zeros((count, size)),
        trial=np.zeros((count, size)),
        trial_gradient=np.zeros((count, size)),
        progress=np.zeros(count, _PROGRESS),
        spare_vector=np.zeros((count, size)),
        spare_matrix=np.zeros((count, size, size)),
    )


@template
def select(searches: Search, index: int) -> Search:
    """Return one search of a stack, which shares the stack's memory."""
    return Search(
        point=searches.point[index],
        gradient=searches.gradient[index],
        hessian=searches.hessian[index],
        step=searches.step[index],
        trial=searches.trial[index],
        trial_gradient=searches.trial_gradient[index],
        progress=searches.progress[index],
        spare_vector=searches.spare_vector[index],
        spare_matrix=searches.spare_matrix[index],
    )


@no_alloc
def begin(search: Search, x: Floats, scale: Scale) -> None:
    """Make `x` the first trial point, with a diagonal H that the standard errors imply."""
    for i in range(len(x)):
        search.trial[i] = x[i]
        for j in range(len(x)):
            search.hessian[i, j] = 1 / scale[i] ** 2 if i == j else 0.0
    search.progress.steps = 0


@no_alloc
def advance(search: Search, value: float, scale: Scale, lower: Floats, upper: Floats) -> bool:
    """Take the objective's value at the trial point, and return whether the search goes on.

    The caller must have filled in `search.trial_gradient`. If the search goes on, then
    `search.trial` holds the next point.
    """
    size = len(scale)
    x = search.point
    trial = search.trial
    progress = search.progress

    predicted_change = 0.0
    for i in range(size):
        predicted_change += search.gradient[i] * (trial[i] - x[i])
    low_enough = value < progress.value + _SUFFICIENT_DECREASE * min(predicted_change, 0.0)
    is_start = progress.steps == 0

    if is_start or low_enough:
        # Step 4: accept the point.
        if not is_start:
            _update_hessian(search, scale)
        for i in range(size):
            x[i] = trial[i]
            search.gradient[i] = search.trial_gradient[i]
        progress.value = value
        progress.fraction = 1.0
        progress.steps += 1
        if progress.steps > _MOST_STEPS:
            return False
        # Step 1: choose a new step. A slope that is NaN ends the search too.
        progress.steepest = _choose_step(search, scale, lower, upper)
        if not progress.steepest > _FLAT:
            return False
    else:
        # Step 3: shorten the step.
        progress.fraction *= _BACKTRACK
        if progress.fraction <= _SHORTEST_FRACTION:
            return False

    # Step 2: set the next trial point.
    for i in range(size):
        trial[i] = min(max(x[i] + progress.fraction * search.step[i], lower[i]), upper[i])
    return True


@no_alloc
def outcome(search: Search) -> tuple[float, bool]:
    """Return the lowest value, and whether the search converged."""
    progress = search.progress
    converged = progress.steepest < _NEARLY_FLAT and np.isfinite(progress.value)
    return progress.value, converged


@no_alloc
def _choose_step(search: Search, scale: Scale, lower: Floats, upper: Floats) -> float:
    """Set Newton's step in the parameters that no bound holds, and return their steepest slope."""
    size = len(scale)
    x = search.point
    gradient = search.gradient
    step = search.step
    system = search.spare_matrix
    # Multiplying by this mask of ones and zeros takes the held parameters out of the system.
    free = search.spare_vector

    # A bound holds a parameter that lies on it, unless the objective falls towards the inside.
    steepest = 0.0
    for i in range(size):
        held = (x[i] <= lower[i] and gradient[i] >= 0) or (x[i] >= upper[i] and gradient[i] <= 0)
        free[i] = 0.0 if held else 1.0
        slope = abs(gradient[i]) * scale[i] * free[i]
        if not slope <= steepest:  # unlike `>`, this takes up a NaN
            steepest = slope

    # Solve H d = -g. If d pushes another parameter against its bound, hold it and solve again.
    for _ in range(size):
        for i in range(size):
            step[i] = -gradient[i] * free[i]
            for j in range(size):
                system[i, j] = search.hessian[i, j] * (1.0 if i == j else free[i] * free[j])
        _solve_in_place(system, step, scale)
        blocked = False
        for i in range(size):
            if (x[i] <= lower[i] and step[i] < 0) or (x[i] >= upper[i] and step[i] > 0):
                free[i] = 0.0
                blocked = True
        if not blocked:
            break

    # Shorten a step that is too long, and keep its direction.
    excess = 1.0
    for i in range(size):
        excess = max(excess, abs(step[i]) / (_LONGEST_STEP * scale[i]))
    for i in range(size):
        step[i] /= excess
    return steepest


@no_alloc
def _solve_in_place(system: Floats, values: Floats, scale: Scale) -> None:
    """Replace `values` by the solution of a positive definite system, which is overwritten.

    `scale` only tells the compiler the size.
    """
    size = len(scale)
    # Gaussian elimination, which leaves the reciprocals of the pivots on the diagonal.
    for i in range(size):
        system[i, i] = 1 / system[i, i]
        for j in range(i + 1, size):
            factor = system[j, i] * system[i, i]
            values[j] -= factor * values[i]
            for k in range(i + 1, size):
                system[j, k] -= factor * system[i, k]
    # Back substitution.
    for i in range(size - 1, -1, -1):
        for j in range(i + 1, size):
            values[i] -= system[i, j] * values[j]
        values[i] *= system[i, i]


@no_alloc
def _update_hessian(search: Search, scale: Scale) -> None:
    """Apply the BFGS update to H, which Powell's damping keeps positive definite.

    With s the move from x to the trial point, and y the change in the gradient,

        r = w y + (1 - w) H s
        H becomes H + r r' / (s'r) - (H s)(H s)' / (s'H s),

    where w is the largest weight up to 1 for which s'r is at least 0.2 s'H s.
    """
    size = len(scale)
    x = search.point
    trial = search.trial
    hessian = search.hessian
    change = search.step  # y and then r, in place of the step that has been taken
    expected = search.spare_vector  # H s

    modelled = 0.0  # s'H s
    observed = 0.0  # s'y
    for i in range(size):
        expected[i] = 0.0
        for j in range(size):
            expected[i] += hessian[i, j] * (trial[j] - x[j])
        # A parameter that did not move says nothing about the curvature.
        moved = trial[i] != x[i]
        change[i] = search.trial_gradient[i] - search.gradient[i] if moved else expected[i]
        modelled += expected[i] * (trial[i] - x[i])
        observed += change[i] * (trial[i] - x[i])

    if observed >= _LEAST_CURVATURE * modelled:
        weight = 1.0
    else:
        weight = (1 - _LEAST_CURVATURE) * modelled / (modelled - observed)
    added = 1 / (weight * observed + (1 - weight) * modelled)
    removed = 1 / modelled
    for i in range(size):
        change[i] = weight * change[i] + (1 - weight) * expected[i]
    for i in range(size):
        for j in range(size):
            hessian[i, j] += change[i] * change[j] * added - expected[i] * expected[j] * removed
