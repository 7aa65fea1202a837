import numpy as np

from nlroot.core.models.star import StarModel, fit_star


def test_a_bound_and_a_failure_are_reported(rng):
    fits = fit_star([*rng.standard_normal((40, 200)), np.full(200, np.nan)], StarModel("t"))
    assert fits.converged.tolist() == [1] * 40 + [0]
    assert np.isnan(fits.residuals[-1]).all()
    assert ["gamma"] in [fits.names_at_bound(index) for index in range(40)]
