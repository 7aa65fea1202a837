"""The STAR surface's names, bounds, grid and scans."""

import numpy as np
import pytest

from nlroot import simulate
from nlroot.core.models.star import StarModel
from nlroot.core.models.star_surface import StarSurface

Y = simulate("lstar", 40, psi=0.8, phi=-1.2, gamma=3)


@pytest.mark.parametrize(
    ("shape", "locations", "thresholds"),
    [("logistic", 0, ()), ("logistic", 2, ("c1", "c2")), ("exponential", 1, ())],
)
def test_only_a_logistic_models_locations_are_thresholds(shape, locations, thresholds):
    assert StarSurface(Y, StarModel(shape, locations=locations)).thresholds == thresholds


def test_the_locations_are_reported_in_ascending_order():
    surface = StarSurface(Y, StarModel("t", locations=2, asymmetric=True))
    named = surface.named(np.array([np.log(3), 0.5, 1.0, -1.0]))
    assert named == pytest.approx({"gamma": 3, "k": 0.5, "c1": -1, "c2": 1})


def test_a_fit_away_from_the_gradient_search_names_the_settings_at_a_bound(monkeypatch):
    surface = StarSurface(Y, StarModel("logistic", locations=1))
    # With this SSR for the gradient search's end, any other point is preferred.
    monkeypatch.setattr(surface, "ssr", lambda points: np.array([np.inf]))
    middle = (surface.lower + surface.upper) / 2
    assert surface.fit(middle).at_bound == ()
    assert surface.fit(np.r_[surface.upper[0], middle[1:]]).at_bound == ("gamma",)
    assert surface.fit(np.r_[middle[:2], surface.lower[2]]).at_bound == ("c",)


def test_a_scan_moves_one_free_setting_at_a_time_over_its_whole_range():
    surface = StarSurface(Y, StarModel("t", locations=1, asymmetric=True))
    point = np.array([0.1, 0.2, 0.3])
    lines = surface.scan(point)
    assert (lines != point).sum(axis=1).max() == 1
    np.testing.assert_allclose(lines.min(axis=0), surface.lower)
    np.testing.assert_allclose(lines.max(axis=0), surface.upper)


def test_the_grid_of_two_settings_has_a_location_in_every_gap_and_needs_no_scan():
    surface = StarSurface(Y, StarModel("logistic", locations=1))
    points = surface.candidates()
    counts, _ = np.histogram(points[:, 2], bins=np.sort(Y[:-1]))
    assert counts.all()
    assert len(surface.scan(points[0])) == 1
