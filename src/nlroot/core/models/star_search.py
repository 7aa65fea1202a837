"""The compiled least-squares search behind `star.fit_star`.

Given the settings of the transition function G, the model is a regression:

    response_t = psi·w_t + (phi·w_t) G(z_t) + ε_t

So the slopes are concentrated out, and the search minimises n/2 ln SSR over the point
x = (ln gamma, k, c_1, ...). Up to a constant, that is the negative Gaussian log-likelihood.
"""

from typing import NamedTuple

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel, no_alloc
from nlroot.core.numerics.least_squares import copy, multiply, solve
from nlroot.core.numerics.minimise import minimise
from nlroot.core.processes.transitions import GAMMA, differentiate, weigh


class SearchSpace(NamedTuple):
    """Where to look for x. The first axis of each array is the series, and the last is x."""

    starts: Floats
    """The points from whose best the search starts."""
    scale: Floats
    """Rough standard errors."""
    lower: Floats
    upper: Floats


class SearchEnds(NamedTuple):
    """Where the searches ended, with a row for each series."""

    x: Floats
    slopes: Floats
    """psi if it is estimated, and then phi."""
    weights: Floats
    residuals: Floats
    converged: Floats


class _Problem(NamedTuple):
    """One series, and the space in which its regression is worked out."""

    shape: int
    regressors: Floats
    """w_t, one variable a row."""
    z: Floats
    response: Floats
    settings: Floats
    """x, with gamma in place of its logarithm."""
    weights: Floats
    """G(z_t)."""
    slopes: Floats
    derivatives: Floats
    """A row for the derivative of G(z_t) by each setting."""
    work: Floats
    """The regression's variables. The last row is the response, and afterwards the residuals."""
    squares: Floats
    triangle: Floats


@no_alloc
def _concentrated(x: Floats, problem: _Problem) -> float:
    """Return n/2 ln SSR at the best slopes, and leave those and the residuals in `problem`."""
    regressors = problem.regressors
    work = problem.work
    psi_count = len(problem.slopes) - len(regressors)
    # 1. Evaluate G.
    copy(x, problem.settings)
    problem.settings[GAMMA] = np.exp(x[GAMMA])
    weigh(problem.shape, problem.settings, problem.z, problem.weights)
    # 2. Lay out w_t (if psi is estimated), w_t G and the response.
    for row in range(len(regressors)):
        if psi_count > 0:
            copy(regressors[row], work[row])
        multiply(regressors[row], problem.weights, work[psi_count + row])
    copy(problem.response, work[-1])
    # 3. Regress.
    ssr = solve(work, problem.squares, problem.triangle, problem.slopes)
    return 0.5 * len(problem.z) * np.log(ssr)


@no_alloc
def _objective(x: Floats, gradient: Floats, problem: _Problem) -> float:
    """Return n/2 ln SSR, and fill in its gradient.

    The slopes are at their best, so their own change has no effect. With residuals e_t, the
    derivative by a setting s is therefore -(n / SSR) Σ_t e_t (phi·w_t) dG(z_t)/ds.
    """
    value = _concentrated(x, problem)
    regressors = problem.regressors
    derivatives = problem.derivatives
    rows = len(problem.z)
    differentiate(problem.shape, problem.settings, problem.z, problem.weights, derivatives)
    residuals = problem.work[-1]
    psi_count = len(problem.slopes) - len(regressors)
    factor = -rows * np.exp(-2 * value / rows)  # -n / SSR
    for place in range(len(x)):
        total = 0.0
        for row in range(len(regressors)):
            product = 0.0
            for t in range(rows):
                product += residuals[t] * regressors[row, t] * derivatives[place, t]
            total += problem.slopes[psi_count + row] * product
        # x holds ln gamma, so the chain rule multiplies that derivative by gamma.
        gradient[place] = factor * total * (problem.settings[GAMMA] if place == GAMMA else 1.0)
    return value


@kernel
def search_each(  # noqa: PLR0917 (compiled code has no keyword-only arguments)
    shape: int, regressors: Floats, psi_count: int, z: Floats, response: Floats, space: SearchSpace
) -> SearchEnds:
    """Search for the least-squares x of each series. `psi_count` is 0 if psi is not estimated."""
    count, rows = z.shape
    starts = space.starts
    size = starts.shape[2]
    width = psi_count + regressors.shape[1]
    x = np.empty((count, size))
    slopes = np.empty((count, width))
    weights = np.empty((count, rows))
    residuals = np.empty((count, rows))
    converged = np.empty(count)
    # All the series share this working space.
    work = np.empty((width + 1, rows))
    squares = np.empty(width)
    triangle = np.empty((width, width))
    settings = np.empty(size)
    derivatives = np.empty((size, rows))
    for i in range(count):
        problem = _Problem(
            shape=shape,
            regressors=regressors[i],
            z=z[i],
            response=response[i],
            settings=settings,
            weights=weights[i],
            slopes=slopes[i],
            derivatives=derivatives,
            work=work,
            squares=squares,
            triangle=triangle,
        )
        # 1. Find the best of the starting points.
        best = 0
        lowest = np.inf
        for candidate in range(starts.shape[1]):
            value = _concentrated(starts[i, candidate], problem)
            if value < lowest:
                best = candidate
                lowest = value
        # 2. Descend from it.
        copy(starts[i, best], x[i])
        _, converged[i] = minimise(
            _objective, problem, x[i], space.scale[i], space.lower[i], space.upper[i]
        )
        # 3. Regress once more, because the last point tried may not be the best one.
        _concentrated(x[i], problem)
        copy(work[-1], residuals[i])
    return SearchEnds(x, slopes, weights, residuals, converged)


@kernel
def differentiate_each(shape: int, settings: Floats, z: Floats, weights: Floats) -> Floats:
    """Return the derivatives of G, by series, setting and period."""
    out = np.empty((len(z), settings.shape[1], z.shape[1]))
    for i in range(len(z)):
        differentiate(shape, settings[i], z[i], weights[i], out[i])
    return out
