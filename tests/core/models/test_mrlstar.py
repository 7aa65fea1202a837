import numpy as np
import pytest
import statsmodels.api as sm
from scipy import stats

from nlroot import simulate
from nlroot.core.models.mrlstar import MrlstarSurface

MACRO = sm.datasets.macrodata.load_pandas().data
REAL = [np.diff(np.log(MACRO[name])) for name in ("realinv", "m1")] + [MACRO["tbilrate"].to_numpy()]


def least(response, designs):
    return min(
        np.sum((response - x @ np.linalg.lstsq(x, response)[0]) ** 2)
        for x in map(np.column_stack, designs)
    )


def test_the_compiled_mrlstar_is_its_regression():
    surface = MrlstarSurface(REAL[2] - REAL[2].mean(), 2)
    points = surface.candidates()[::200]
    expected = [least(surface.response, [list(surface.columns(p).values())]) for p in points]
    np.testing.assert_allclose(surface.ssr(points), expected)


def test_the_error_of_the_mrlstars_threshold_uses_the_true_derivative():
    y = simulate("mrlstar", 600, mu1=-0.5, rho1=-0.4, gamma=3, threshold=2, a=0.3)
    fit = MrlstarSurface(y, 1).fit(np.array([1.5, 1.2]))
    p, level = fit.parameters, y[1:-1]

    def conditional_mean(threshold):
        low, high = (stats.logistic.cdf(p["gamma"] * (s * level - threshold)) for s in (-1, 1))
        inner = (p["mu2"] + p["rho2"] * level) * (1 - low - high)
        return p["mu1"] * (high - low) + p["rho1"] * level * (low + high) + inner

    below, above = (conditional_mean(p["threshold"] + step) for step in (-1e-7, 1e-7))
    slope = (above - below) / 2e-7
    np.testing.assert_allclose(fit.gradient["threshold"], slope, atol=1e-4)


@pytest.mark.parametrize(("trim", "narrowest", "widest"), [(0, 5.5, 36.5), (0.2, 9, 33)])
def test_the_threshold_leaves_five_distances_or_their_share_on_each_side(trim, narrowest, widest):
    y = np.arange(1.0, 43) * np.resize([1, -1], 42)
    surface = MrlstarSurface(y, 0, trim)
    spread = y[:-1].std()
    lowest = surface.named(surface.lower)
    highest = surface.named(surface.upper)
    assert lowest == pytest.approx({"gamma": 2.5 / spread, "threshold": narrowest})
    assert highest == pytest.approx({"gamma": 1000 / spread, "threshold": widest})


@pytest.mark.parametrize(
    ("shares", "at_bound", "open_ends"),
    [
        ([0.006, 0.994], (), []),
        ([0.004, 0.996], (), [("gamma", 0), ("threshold", np.inf)]),
        ([1, 0.5], ("gamma",), [("gamma", np.inf)]),
        ([0.5, 0], ("threshold",), [("threshold", 0)]),
    ],
)
def test_an_interval_is_open_near_a_bound_and_an_estimate_is_held_only_at_it(
    shares, at_bound, open_ends, rng
):
    surface = MrlstarSurface(rng.standard_normal(40), 0)
    point = surface.lower + np.array(shares) * (surface.upper - surface.lower)
    assert surface.fit(point).at_bound == at_bound
    assert list(surface.open_ends(point[None])) == open_ends
