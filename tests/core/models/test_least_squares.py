import numpy as np
import pytest
import statsmodels.api as sm

from nlroot.core.models.least_squares import LeastSquaresFit


@pytest.mark.parametrize(("robust", "theirs"), [(False, "nonrobust"), (True, "HC0")])
def test_a_fits_errors_are_those_of_statsmodels(rng, robust, theirs):
    x = rng.standard_normal((200, 2))
    ols = sm.OLS(x @ [1, 2] + x[:, 0] * rng.standard_normal(200), x).fit(cov_type=theirs)
    names = ("a", "b")
    slopes, gradient = (dict(zip(names, v, strict=True)) for v in (ols.params, x.T))
    fit = LeastSquaresFit(slopes, gradient, ols.resid, None, None)
    np.testing.assert_allclose(list(fit.std_errors(robust).values()), ols.bse)
