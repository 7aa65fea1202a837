"""The search for a surface's lowest point, on functions whose valleys are known."""

from types import SimpleNamespace

import numpy as np
import pytest

from nlroot.core.models import global_search
from nlroot.core.models.global_search import lowest_point, simplex


def surface_of(height, scan=lambda point: point[None]):
    """Return a surface on the unit square with this height at (a, b)."""
    return SimpleNamespace(
        lower=np.zeros(2),
        upper=np.ones(2),
        response=np.ones(1),
        ssr=lambda points: height(*points.T),
        scan=scan,
    )


def bowl(a, b):
    return 1 + (a - 0.3) ** 2 + (b - 0.5) ** 2


def bowl_with_pit(a, b):
    return np.minimum(bowl(a, b), 0.5 + 2000 * (a - 0.9) ** 2 + (b - 0.5) ** 2)


def search(surface, points):
    points = np.array(points)
    return lowest_point(surface, points, surface.ssr(points))


def test_a_valley_is_followed_although_many_neighbouring_points_of_another_are_lower():
    crowd = [[a, 0.5] for a in np.linspace(0.295, 0.305, 40)]
    point, converged = search(surface_of(bowl_with_pit), [*crowd, [0.88, 0.5]])
    assert point == pytest.approx([0.9, 0.5], abs=1e-5)
    assert converged


def test_a_scan_finds_a_valley_that_the_grid_missed():
    def along_a(point):
        return np.array([[a, point[1]] for a in np.linspace(0, 1, 100)])

    point, _ = search(surface_of(bowl_with_pit, along_a), [[0.2, 0.2]])
    assert point == pytest.approx([0.9, 0.5], abs=1e-5)


def test_the_search_stays_within_the_bounds():
    point, _ = search(surface_of(lambda a, b: bowl(a + 1, b - 1)), [[0.05, 0.95]])
    assert point == pytest.approx([0, 1])


def test_a_simplex_leaves_a_corner_and_holds_a_coordinate_without_a_step():
    point, _ = simplex(surface_of(bowl), np.ones(2), steps=np.array([0.01, 0]))
    assert point == pytest.approx([0.3, 1], abs=1e-5)


def test_a_simplex_that_runs_out_of_evaluations_has_not_converged(monkeypatch):
    monkeypatch.setitem(global_search._SIMPLEX_LIMITS, "maxfev", 5)
    _, converged = search(surface_of(bowl), [[0.2, 0.2]])
    assert not converged
