"""What every surface promises, and the grids that they share."""

import numpy as np
import pytest

from nlroot.core.models import autoregressions
from nlroot.core.models.autoregressions import ArSurface, TarSurface
from nlroot.core.models.mrlstar import MrlstarSurface
from nlroot.core.models.setar import SetarSurface
from nlroot.core.models.star import StarModel
from nlroot.core.models.star_surface import StarSurface
from nlroot.core.models.surface import affordable_points, fewest_in_regime, places_between

SURFACES = {
    "ar": lambda y: ArSurface(y, 2, intercept=True),
    "tar": lambda y: TarSurface(y, 1, 2, intercept=True, trim=0),
    "setar": lambda y: SetarSurface(y, 1, symmetric=False),
    "symmetric setar": lambda y: SetarSurface(y, 1, symmetric=True),
    "mrlstar": lambda y: MrlstarSurface(y, 1),
    "estar": lambda y: StarSurface(y, StarModel("exponential", 2, intercept=True, unit_root=True)),
    "lstar": lambda y: StarSurface(y, StarModel("logistic", delay=2, locations=1)),
}


@pytest.mark.parametrize("name", SURFACES)
def test_a_fit_has_the_surfaces_ssr_and_its_process_turns_its_residuals_into_the_data(name, rng):
    y = rng.standard_normal(40)
    surface = SURFACES[name](y)
    points = surface.candidates()
    ssr = surface.ssr(points)
    fit = surface.fit(points[ssr.argmin()])
    assert fit.residuals @ fit.residuals == pytest.approx(ssr.min())
    rebuilt = fit.process.extend(y[:2], fit.residuals[None, :8] / fit.sigma)
    np.testing.assert_allclose(rebuilt[0], y[2:10], atol=1e-6)


def test_each_tar_regime_needs_five_observations_more_than_it_has_slopes(rng):
    surface = TarSurface(rng.standard_normal(31), 1, 1, intercept=True, trim=0)
    points = surface.candidates()
    counts_below = np.flatnonzero(np.isfinite(surface.ssr(points))) + 1
    assert counts_below.tolist() == list(range(7, 24))
    assert list(surface.open_ends(points[6:22])) == [("threshold", -np.inf)]
    assert list(surface.open_ends(points[7:23])) == [("threshold", np.inf)]


def test_the_tars_running_sums_carry_over_from_block_to_block(rng, monkeypatch):
    y = rng.standard_normal(60)
    whole = SURFACES["tar"](y)
    monkeypatch.setattr(autoregressions, "_BLOCK_NUMBERS", 100)
    in_blocks = SURFACES["tar"](y)
    points = whole.candidates()
    np.testing.assert_allclose(in_blocks.ssr(points), whole.ssr(points))


def test_a_regime_needs_five_observations_or_its_share_rounded_up():
    assert fewest_in_regime(101, 0.01) == 5
    assert fewest_in_regime(101, 0.1) == 11


def test_places_lie_between_distinct_values_and_thin_out_in_the_middle():
    assert places_between(np.array([4.0, 1, 2, 2]), 5).tolist() == [1.5, 3]
    assert places_between(np.arange(102.0), 5).tolist() == [0.5, 15.5, 50.5, 85.5, 100.5]


@pytest.mark.parametrize(("rows", "points"), [(100, 9000), (10_000, 3000), (100_000, 1500)])
def test_a_longer_series_gets_a_smaller_grid_down_to_a_floor(rows, points):
    assert affordable_points(rows, 9000) == points


def test_a_tar_whose_regime_is_as_small_as_it_may_be_is_at_a_bound(rng):
    surface = TarSurface(rng.standard_normal(31), 1, 1, intercept=True, trim=0)
    points = surface.candidates()
    assert surface.fit(points[6]).at_bound == ("threshold",)
    assert surface.fit(points[7]).at_bound == ()
    assert surface.fit(points[7]).weights.sum() == 22
