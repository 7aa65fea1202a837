"""The models that `Uncertainty` draws, against the distributions that they should follow."""

import numpy as np
import pytest
from statsmodels.regression.linear_model import OLS

import nlroot
from nlroot.core.models.autoregressions import ArSurface, TarSurface
from nlroot.core.models.uncertainty import Uncertainty
from nlroot.montecarlo.streams import stream


def drawn_models(surface, count, rng, robust=False):
    points = surface.candidates()
    ssr = surface.ssr(points)
    fit = surface.fit(points[ssr.argmin()])
    generator = stream(0, "uncertainty")
    uncertainty = Uncertainty(surface, points, ssr, fit, robust=robust, generator=generator)
    return list(uncertainty.processes(count, rng))


@pytest.mark.parametrize(("robust", "cov_type"), [(False, "nonrobust"), (True, "HC0")])
def test_drawn_slopes_have_the_mean_and_covariance_of_least_squares(robust, cov_type, rng):
    # The late rise in volatility sets White's covariance apart from the usual one.
    y = nlroot.simulate("ar", 150, psi=0.7) * np.where(np.arange(150) < 120, 1, 5)
    design = np.column_stack([np.ones(148), y[1:-1], y[:-2]])
    theirs = OLS(y[2:], design).fit(cov_type=cov_type)
    slopes = np.array(
        [model.base for model in drawn_models(ArSurface(y, 2, True), 1000, rng, robust)]
    )
    standardised = np.linalg.solve(
        np.linalg.cholesky(theirs.cov_params()), (slopes - theirs.params).T
    )
    np.testing.assert_allclose(standardised.mean(axis=1), 0, atol=0.12)
    np.testing.assert_allclose(np.cov(standardised), np.eye(3), atol=0.15)


def test_drawn_thresholds_follow_the_concentrated_likelihood(rng):
    y = nlroot.simulate("lstar", 200, psi=0.8, phi=-1.4, gamma=2.5, c=0.5)
    level = y[:-1]
    ordered = np.sort(level)[10:-10]
    ssr = []
    for threshold in ordered[:-1]:
        low = level <= threshold
        design = np.column_stack([low, np.where(low, level, 0), ~low, np.where(low, 0, level)])
        ssr.append(np.linalg.lstsq(design, y[1:])[1].item())
    # The likelihood is constant between neighbouring values, so each gap counts by its width.
    weights = (np.array(ssr) / min(ssr)) ** (-len(level) / 2) * np.diff(ordered)
    expected = np.cumsum(weights) / weights.sum()
    models = drawn_models(TarSurface(y, 1, 1, True, 0), 1000, rng)
    thresholds = np.array([model.shifts[0][1].locations[0] for model in models])
    found = (thresholds[:, None] < ordered[1:]).mean(axis=0)
    np.testing.assert_allclose(found, expected, atol=0.08)
