import numpy as np
import pytest
import statsmodels.api as sm

from nlroot.core.models.least_squares import LeastSquaresFit, ordinary_least_squares


@pytest.mark.parametrize(("robust", "theirs"), [(False, "nonrobust"), (True, "HC0")])
def test_a_fits_errors_are_those_of_statsmodels(rng, robust, theirs):
    x = rng.standard_normal((200, 2))
    ols = sm.OLS(x @ [1, 2] + x[:, 0] * rng.standard_normal(200), x).fit(cov_type=theirs)
    names = ("a", "b")
    slopes, gradient = (dict(zip(names, v, strict=True)) for v in (ols.params, x.T))
    fit = LeastSquaresFit(slopes, gradient, ols.resid, None, None)
    np.testing.assert_allclose(list(fit.std_errors(robust).values()), ols.bse)


def test_a_regressor_that_is_all_zeros_gets_no_slope_no_error_and_no_degree_of_freedom(rng):
    x, y = rng.standard_normal((2, 10))
    columns = {"empty": np.zeros(10), "x": x}
    slopes, residuals = ordinary_least_squares(y, columns)
    errors = LeastSquaresFit(slopes, columns, residuals, None, None).std_errors()
    ols = sm.OLS(y, x).fit()
    assert slopes == pytest.approx({"empty": 0, "x": ols.params[0]})
    assert errors == pytest.approx({"empty": np.nan, "x": ols.bse[0]}, nan_ok=True)


def test_regressors_in_very_different_units_all_count(rng):
    first, second, y = rng.standard_normal((3, 10))
    columns = {"huge": 1e10 * first, "tiny": 1e-10 * second}
    slopes, residuals = ordinary_least_squares(y, columns)
    errors = LeastSquaresFit(slopes, columns, residuals, None, None).std_errors()
    ols = sm.OLS(y, np.column_stack([first, second])).fit()
    np.testing.assert_allclose(list(slopes.values()), ols.params * [1e-10, 1e10])
    np.testing.assert_allclose(list(errors.values()), ols.bse * [1e-10, 1e10])
