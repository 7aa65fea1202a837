"""The lowest point of a surface with many valleys."""

import numpy as np
from scipy.optimize import minimize

from nlroot.core.models.surface import Surface
from nlroot.core.numerics.arrays import Floats

_VALLEYS, _SCANS, _POLISHED, _APART = 30, 4, 3, 0.02


def lowest_point(surface: Surface, points: Floats, values: Floats) -> tuple[Floats, bool]:
    """From a grid and its sums of squares. Also says whether the last simplex converged."""
    points, values = _descend(surface, *_distinct(surface, points, values, _VALLEYS))
    for _ in range(_SCANS):
        scanned = [_along_lines(surface, point) for point in points]
        if not (surface.ssr(np.array(scanned)) < values * (1 - 1e-9)).any():
            break
        points, values = _descend(surface, np.array(scanned), surface.ssr(np.array(scanned)))
        points, values = _distinct(surface, points, values, _VALLEYS // 3)
    found = [_polish(surface, point) for point in _distinct(surface, points, values, _POLISHED)[0]]
    return min(found, key=lambda pair: surface.ssr(pair[0][None])[0])


def simplex(surface: Surface, start: Floats, steps: Floats) -> tuple[Floats, bool]:
    """Nelder and Mead's search, in the coordinates whose first step is not zero."""
    free = steps > 0
    bounds = np.column_stack([surface.lower, surface.upper])[free]
    unit = surface.response @ surface.response

    def whole(x: Floats) -> Floats:
        point = start.copy()
        point[free] = x
        return point

    def log_ssr(x: Floats) -> float:
        return float(np.log(np.clip(surface.ssr(whole(x)[None])[0] / unit, 1e-300, 1e300)))

    inward = np.where(start[free] < bounds.mean(axis=1), 1, -1) * steps[free]
    first = np.vstack([start[free], start[free] + np.diag(inward)])
    options = {"initial_simplex": first, "xatol": 1e-7, "fatol": 1e-12, "maxfev": 2000}
    found = minimize(log_ssr, start[free], method="Nelder-Mead", bounds=bounds, options=options)
    return whole(found.x), found.success


def _along_lines(surface: Surface, point: Floats) -> Floats:
    lines = np.vstack([point, surface.scan(point)])
    return lines[surface.ssr(lines).argmin()]


def _polish(surface: Surface, start: Floats) -> tuple[Floats, bool]:
    return simplex(surface, start, 0.002 * (surface.upper - surface.lower))


def _distinct(
    surface: Surface, points: Floats, values: Floats, count: int
) -> tuple[Floats, Floats]:
    """The best points that are not neighbours of better ones."""
    reach, left = _APART * (surface.upper - surface.lower), values.copy()
    chosen: list[int] = []
    while len(chosen) < count and (not chosen or np.isfinite(left.min())):
        chosen.append(int(left.argmin()))
        left[(np.abs(points - points[chosen[-1]]) <= reach).all(axis=1)] = np.inf
    return points[chosen], values[chosen]


def _descend(surface: Surface, points: Floats, values: Floats) -> tuple[Floats, Floats]:
    """A compass search from all the points at once, with a step for each coordinate of each."""
    spans = surface.upper - surface.lower
    steps = np.tile(_APART * spans, (len(points), 1))
    for _ in range(12):
        for axis in np.flatnonzero(spans):
            before = values.copy()
            for sign in (1, -1):
                trials = points.copy()
                trials[:, axis] += sign * steps[:, axis]
                trials = trials.clip(surface.lower, surface.upper)
                tried = surface.ssr(trials)
                better = tried < values
                points[better], values[better] = trials[better], tried[better]
            steps[:, axis] *= np.where(values < before, 1.5, 0.4)
    return points, values
