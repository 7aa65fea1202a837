"""The lowest point of a surface with many valleys."""

import numpy as np
from scipy.optimize import minimize

from nlroot.core.models.surface import Surface
from nlroot.core.numerics.arrays import Floats

# All of these are rules of thumb. Distances are shares of each parameter's range.
_VALLEYS = 30
"""How many of the grid's valleys are followed downhill."""
_VALLEYS_AFTER_SCAN = 10
_MOST_SCANS = 4
_POLISHED_VALLEYS = 3
_NEIGHBOURHOOD = 0.02
"""Points this close in every parameter count as one valley. A compass search first steps so far."""
_LEAST_IMPROVEMENT = 1e-9
"""A scan must lower some sum of squares by this share for the scans to go on."""
_COMPASS_ROUNDS = 12
_STEP_AFTER_SUCCESS = 1.5
_STEP_AFTER_FAILURE = 0.4
_POLISHING_STEP = 0.002
_SIMPLEX_LIMITS = {"xatol": 1e-7, "fatol": 1e-12, "maxfev": 2000}


def lowest_point(surface: Surface, points: Floats, values: Floats) -> tuple[Floats, bool]:
    """Return the lowest point, given a grid and its SSRs, and whether its simplex converged."""
    # 1. Go downhill from the best point of each of the grid's best valleys.
    points, values = _best_apart(surface, points, values, _VALLEYS)
    points, values = _compass_search(surface, points, values)

    # 2. Look along each axis for valleys that the grid missed, for as long as that helps.
    for _ in range(_MOST_SCANS):
        scanned = np.array([_best_of_scan(surface, point) for point in points])
        scanned_values = surface.ssr(scanned)
        if not (scanned_values < values * (1 - _LEAST_IMPROVEMENT)).any():
            break
        points, values = _compass_search(surface, scanned, scanned_values)
        points, values = _best_apart(surface, points, values, _VALLEYS_AFTER_SCAN)

    # 3. Find the bottom of the best few.
    points, _ = _best_apart(surface, points, values, _POLISHED_VALLEYS)
    steps = _POLISHING_STEP * (surface.upper - surface.lower)
    ends = [simplex(surface, point, steps) for point in points]
    end_values = surface.ssr(np.array([point for point, _ in ends]))
    return ends[end_values.argmin()]


def simplex(surface: Surface, start: Floats, steps: Floats) -> tuple[Floats, bool]:
    """Return where Nelder and Mead's search ends, and whether it converged.

    `steps` are the sides of the first simplex. A coordinate whose step is zero stays fixed.
    """
    free = steps > 0
    bounds = np.column_stack([surface.lower, surface.upper])[free]
    total_squares = surface.response @ surface.response

    def whole_point(x: Floats) -> Floats:
        point = start.copy()
        point[free] = x
        return point

    def log_ssr(x: Floats) -> float:
        share = surface.ssr(whole_point(x)[None])[0] / total_squares
        # The limits keep the logarithm finite for an exact fit and for an inadmissible point.
        return float(np.log(np.clip(share, 1e-300, 1e300)))

    # The first simplex points towards the middle of the bounds, so that they do not flatten it.
    first = start[free]
    inward = np.where(first < bounds.mean(axis=1), steps[free], -steps[free])
    options = {"initial_simplex": np.vstack([first, first + np.diag(inward)]), **_SIMPLEX_LIMITS}
    found = minimize(log_ssr, first, method="Nelder-Mead", bounds=bounds, options=options)
    return whole_point(found.x), found.success


def _best_of_scan(surface: Surface, point: Floats) -> Floats:
    """Return the lowest point on the surface's lines through this one."""
    lines = np.vstack([point, surface.scan(point)])
    return lines[surface.ssr(lines).argmin()]


def _best_apart(
    surface: Surface, points: Floats, values: Floats, count: int
) -> tuple[Floats, Floats]:
    """Return up to `count` best points that are not neighbours of better ones, and their SSRs."""
    reach = _NEIGHBOURHOOD * (surface.upper - surface.lower)
    remaining = values.copy()
    chosen: list[int] = []
    while len(chosen) < count:
        best = int(remaining.argmin())
        chosen.append(best)
        neighbours = (np.abs(points - points[best]) <= reach).all(axis=1)
        remaining[neighbours] = np.inf
        if not np.isfinite(remaining.min()):
            break
    return points[chosen], values[chosen]


def _compass_search(surface: Surface, points: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Move all the points downhill at once, in place, and return them with their SSRs.

    Each point tries a step up and a step down each axis in turn. It has its own step for each
    axis, which grows after a success and shrinks after a failure.
    """
    spans = surface.upper - surface.lower
    steps = np.tile(_NEIGHBOURHOOD * spans, (len(points), 1))
    for _ in range(_COMPASS_ROUNDS):
        for axis in np.flatnonzero(spans):
            before = values.copy()
            for sign in (1, -1):
                trials = points.copy()
                trials[:, axis] += sign * steps[:, axis]
                trials = trials.clip(surface.lower, surface.upper)
                trial_values = surface.ssr(trials)
                better = trial_values < values
                points[better] = trials[better]
                values[better] = trial_values[better]
            steps[:, axis] *= np.where(values < before, _STEP_AFTER_SUCCESS, _STEP_AFTER_FAILURE)
    return points, values
