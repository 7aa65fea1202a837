"""The SETAR's running sums, against a regression at each pair of thresholds."""

from itertools import combinations

import numpy as np
import pytest

from nlroot import simulate
from nlroot.core.models import setar
from nlroot.core.models.setar import SetarSurface


@pytest.fixture
def y(rng):
    walk = rng.standard_normal(33).cumsum()
    return walk - walk.mean()


def plain_ssr(y, r1, r2):
    change = np.diff(y)
    level = y[2:-1]
    low = np.where(level <= r1, level, 0)
    high = np.where(level > r2, level, 0)
    design = np.column_stack([low, high, change[1:-1], change[:-2]])
    return np.linalg.lstsq(design, change[2:])[1].item()


def test_the_best_candidate_is_the_best_of_all_pairs_that_leave_five_in_each_regime(y):
    ordered = np.sort(y[2:-1])
    every_ssr = []
    for below, up_to in combinations(range(5, 26), 2):
        if up_to - below >= 5:
            every_ssr.append(plain_ssr(y, ordered[below - 1], ordered[up_to - 1]))
    surface = SetarSurface(y, 2, symmetric=False)
    assert surface.ssr(surface.candidates()).min() == pytest.approx(min(every_ssr))


@pytest.mark.parametrize(
    ("below", "up_to", "at_bound", "open_ends"),
    [
        (6, 24, (), []),
        (5, 20, ("r1",), [("r1", -np.inf)]),
        (10, 25, ("r2",), [("r2", np.inf)]),
        (10, 15, ("r1", "r2"), []),
    ],
)
def test_a_threshold_beside_a_regime_of_five_is_at_a_bound(y, below, up_to, at_bound, open_ends):
    point = np.sort(y[2:-1])[[below - 1, up_to - 1]]
    surface = SetarSurface(y, 2, symmetric=False)
    fit = surface.fit(point)
    assert surface.ssr(point[None])[0] == pytest.approx(plain_ssr(y, *point))
    assert fit.residuals @ fit.residuals == pytest.approx(plain_ssr(y, *point))
    assert fit.weights.sum() == 30 - (up_to - below)
    assert fit.at_bound == at_bound
    assert list(surface.open_ends(point[None])) == open_ends


def test_a_symmetric_corridor_of_five_is_open_down_to_zero(y):
    distances = np.sort(abs(y[2:-1]))
    surface = SetarSurface(y, 2, symmetric=True)
    assert list(surface.open_ends(distances[[4, 24], None])) == [("r", 0), ("r", np.inf)]
    assert list(surface.open_ends(distances[[5, 23], None])) == []


def test_where_the_splits_are_too_many_the_strongest_are_kept(monkeypatch):
    y = simulate("setar", 200, phi1=0.2, phi2=0.2, r1=-1.5, r2=1.5)
    surface = SetarSurface(y, 0, symmetric=False)
    best = surface.ssr(surface.candidates()).min()
    monkeypatch.setattr(setar, "_MOST_SPLITS", 10)
    assert len(surface.candidates()) == 20
    assert surface.ssr(surface.candidates()).min() == pytest.approx(best)
