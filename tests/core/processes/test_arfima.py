import numpy as np
import pytest
from statsmodels.tsa.stattools import levinson_durbin

from nlroot.core.processes.arfima import Arfima


@pytest.mark.parametrize("d", [-0.4, 0, 0.3, 0.45])
def test_arfima_has_exactly_the_right_covariances(d):
    # The paths are linear in the shocks, so unit shocks give the covariance matrix itself.
    loadings = Arfima(d).paths(np.eye(60))
    covariance = loadings.T @ loadings
    np.testing.assert_allclose(np.diag(covariance, 3), covariance[0, 3], atol=1e-12)
    variance, _, partial, *_ = levinson_durbin(covariance[0], 29, isacov=True)
    np.testing.assert_allclose(partial[1:], d / (np.arange(1, 30) - d), atol=1e-10)
    assert variance == pytest.approx(1, abs=0.01)


def test_nonstationary_arfima_is_a_running_sum(rng):
    shocks = rng.standard_normal((2, 40))
    np.testing.assert_allclose(Arfima(0.8).paths(shocks), Arfima(-0.2).paths(shocks).cumsum(axis=1))
