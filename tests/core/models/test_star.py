import numpy as np
import pytest

from nlroot.core.models.star import StarModel, fit_star, search_space


def test_a_bound_and_a_failure_are_reported(rng):
    fits = fit_star([*rng.standard_normal((40, 200)), np.full(200, np.nan)], StarModel("t"))
    assert fits.converged.tolist() == [1] * 40 + [0]
    assert np.isnan(fits.residuals[-1]).all()
    assert ["gamma"] in [fits.names_at_bound(index) for index in range(40)]


@pytest.mark.parametrize(
    ("shape", "typical_size"),
    [("exponential", 5), ("logistic", np.sqrt(5)), ("t", (np.log(2) + np.log(10)) / 2)],
)
def test_gamma_times_the_size_of_what_it_multiplies_has_fixed_bounds(shape, typical_size):
    z = np.array([[7.0, 9, 11, 13]])
    space = search_space(StarModel(shape, locations=1), z, None)
    assert space.lower[0] == pytest.approx([np.log(0.01 / typical_size), 0, 7])
    assert space.upper[0] == pytest.approx([np.log(100 / typical_size), 0, 13])
