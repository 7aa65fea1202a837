import numpy as np
import pytest

from nlroot.core.statistics.gls import gls_residuals


@pytest.mark.parametrize(("trend", "terms", "c"), [("c", 1, -7), ("ct", 2, -13.5)])
def test_the_deterministic_terms_are_fitted_to_the_quasi_differences(rng, trend, terms, c):
    y = 20 + rng.standard_normal(50).cumsum()
    z = np.vander(np.arange(50.0), terms)
    quasi_difference = np.eye(50) - (1 + c / 50) * np.eye(50, k=-1)
    slopes = np.linalg.lstsq(quasi_difference @ z, quasi_difference @ y)[0]
    assert gls_residuals(y[None], trend)[0] == pytest.approx(y - z @ slopes)
