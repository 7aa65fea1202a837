"""Every row of `Fitted.diagnostics`, for every model, against plain auxiliary regressions."""

from functools import cache

import numpy as np
import pytest
from scipy import stats
from scipy.linalg import orth
from scipy.special import expit
from statsmodels.regression.linear_model import OLS
from statsmodels.stats.diagnostic import acorr_breusch_godfrey, het_arch
from statsmodels.tools import add_constant

import nlroot

# statsmodels announces a new return type for the two tests that we compare with.
pytestmark = pytest.mark.filterwarnings("ignore:acorr_.* returns a plain tuple:FutureWarning")

LAGS = 3
EVEN_POWERS = (2, 4, 6)
ALL_POWERS = (1, 2, 3, 4, 5, 6)
CASES = {
    "ar": ("ar", {}),
    "ar of order 2": ("ar", {"order": 2, "intercept": True}),
    "tar": ("tar", {"intercept": True}),
    "tar with delay 2": ("tar", {"order": 2, "delay": 2}),
    "estar": ("estar", {}),
    "estar with a unit root": ("estar", {"unit_root": True}),
    "estar with delay 2": ("estar", {"order": 2, "delay": 2}),
    "tstar": ("tstar", {}),
    "mtstar": ("mtstar", {}),
    "lstar": ("lstar", {}),
    "lstar with a location": ("lstar", {"locations": 1, "intercept": True}),
    "setar": ("setar", {"order": 2}),
    "mrlstar": ("mrlstar", {"order": 2}),
}
WITH_A_RIVAL = ["estar", "estar with a unit root", "estar with delay 2", "tstar", "mtstar"]
each_case = pytest.mark.parametrize("case", CASES)
each_form = pytest.mark.parametrize("robust", [False, True])


def series(delay=1):
    """Return a series that every model can fit in part, since G is neither odd nor even."""
    return 5 + nlroot.simulate("estar", 300, psi=0.9, phi=-0.9, gamma=0.4, c=0.5, delay=delay)


@cache
def fitted_to(case):
    model, options = CASES[case]
    return nlroot.fit(series(options.get("delay", 1)), model, **options)


def lag(fitted, periods):
    """Return y_{t-periods} at the residuals' dates, with NaN before the series starts."""
    return fitted.series.shift(periods).to_numpy()[-fitted.nobs :]


def linear_part(fitted, params, prefix):
    total = params.get(f"{prefix}0", 0.0)
    for periods in (1, 2):
        if f"{prefix}{periods}" in params:
            total = total + params[f"{prefix}{periods}"] * lag(fitted, periods)
    return total


def conditional_mean(fitted, params, delay):
    """Return the fitted values, by the equations in docs/methods.md."""
    x = lag(fitted, 1)
    z = lag(fitted, delay)
    if fitted.model == "ar":
        return linear_part(fitted, params, "psi")
    if fitted.model == "tar":
        low = linear_part(fitted, params, "low")
        high = linear_part(fitted, params, "high")
        return np.where(z <= params["threshold"], low, high)
    if fitted.model == "setar":
        slope = np.select([x <= params["r1"], x > params["r2"]], [params["beta1"], params["beta2"]])
        return x + slope * x + params["a1"] * (x - lag(fitted, 2))
    if fitted.model == "mrlstar":
        low = expit(-params["gamma"] * (x + params["threshold"]))
        high = expit(params["gamma"] * (x - params["threshold"]))
        outer = params["mu1"] * (high - low) + params["rho1"] * x * (low + high)
        inner = (params["mu2"] + params["rho2"] * x) * (1 - low - high)
        return x + outer + inner + params["a1"] * (x - lag(fitted, 2))
    u = z - params.get("c", 0)
    if fitted.model == "estar":
        weight = 1 - np.exp(-params["gamma"] * u**2)
    elif fitted.model == "lstar":
        weight = expit(params["gamma"] * u)
    else:
        weight = 1 - (1 + u**2 + params.get("k", 0) * u) ** -params["gamma"]
    inner = linear_part(fitted, params, "psi") if "psi1" in params else x
    return inner + linear_part(fitted, params, "phi") * weight


def gradient(fitted, delay):
    """Return the mean's numerical derivative by each parameter that has a standard error."""
    params = fitted.params.to_dict()
    columns = []
    for name in fitted.std_errors.dropna().index:
        step = 1e-5 * max(abs(params[name]), 0.1)
        above = conditional_mean(fitted, params | {name: params[name] + step}, delay)
        below = conditional_mean(fitted, params | {name: params[name] - step}, delay)
        columns.append((above - below) / (2 * step))
    return columns


def basis_of(columns):
    """Return orthonormal columns that span these, of which some may repeat the others."""
    matrix = np.column_stack(columns)
    return orth(matrix / np.linalg.norm(matrix, axis=0), rcond=1e-8)


def unexplained(values, basis):
    return values - basis @ (basis.T @ values)


def lm_test(residuals, known, tested, robust):
    """Return n R², or Wooldridge's (1990) robust form, with the degrees of freedom."""
    usable = np.isfinite(tested).all(axis=0)
    known = [column[usable] for column in known]
    tested = [column[usable] for column in tested]
    null = basis_of(known)
    added = orth(unexplained(basis_of(known + tested), null), rcond=0.5)
    errors = unexplained(residuals[usable], null)
    rows = len(errors)
    if robust:
        return rows - OLS(np.ones(rows), added * errors[:, None]).fit().ssr, added.shape[1]
    return rows * OLS(errors, added).fit().ess / (errors @ errors), added.shape[1]


def assert_row(table, name, statistic, dof):
    row = table.set_index("test").loc[name]
    assert row["dof"] == dof
    assert row["statistic"] == pytest.approx(statistic, rel=1e-3)
    assert row["pvalue"] == pytest.approx(stats.chi2.sf(row["statistic"], dof))


def assert_tests_these_terms(case, robust, name, tested):
    fitted = fitted_to(case)
    known = gradient(fitted, delay_of(case))
    expected = lm_test(fitted.residuals.to_numpy(), known, tested, robust)
    assert_row(fitted.diagnostics(LAGS, robust=robust), name, *expected)


def delay_of(case):
    return CASES[case][1].get("delay", 1)


def alternative(case):
    """Return the regressors that may switch, their centre, and the powers that expand G."""
    fitted = fitted_to(case)
    model, options = CASES[case]
    if model in ("setar", "mrlstar"):
        return [lag(fitted, 1)], 0, EVEN_POWERS
    constant = np.ones(fitted.nobs)
    lags = [lag(fitted, periods) for periods in range(1, options.get("order", 1) + 1)]
    if model in ("ar", "tar"):
        return [constant, *lags], fitted.series.mean(), ALL_POWERS
    if "locations" in options:
        return [constant, *lags], 0, ALL_POWERS
    return lags, 0, EVEN_POWERS


@each_case
def test_the_residuals_are_those_of_the_models_equation(case):
    fitted = fitted_to(case)
    mean = conditional_mean(fitted, fitted.params.to_dict(), delay_of(case))
    np.testing.assert_allclose(fitted.residuals, lag(fitted, 0) - mean, atol=1e-8)


@each_case
def test_the_likelihood_and_criteria_are_gaussian_and_count_sigma(case):
    fitted = fitted_to(case)
    sigma = np.sqrt(np.mean(fitted.residuals**2))
    loglik = stats.norm.logpdf(fitted.residuals, scale=sigma).sum()
    estimated = len(fitted.params) + 1
    assert fitted.sigma == pytest.approx(sigma)
    assert fitted.loglik == pytest.approx(loglik)
    assert fitted.aic == pytest.approx(-2 * loglik + 2 * estimated)
    assert fitted.bic == pytest.approx(-2 * loglik + np.log(fitted.nobs) * estimated)


@each_case
def test_the_standard_errors_are_those_of_a_regression_on_the_gradient(case):
    fitted = fitted_to(case)
    design = np.column_stack(gradient(fitted, delay_of(case)))
    regression = OLS(fitted.residuals.to_numpy(), design).fit()
    np.testing.assert_allclose(fitted.std_errors.dropna(), regression.bse, rtol=5e-3)


@each_case
def test_the_table_has_these_rows_and_no_others(case):
    names = ["serial independence", "no ARCH", "no remaining nonlinearity", "parameter constancy"]
    if case in WITH_A_RIVAL:
        names.append("against LSTAR")
    assert fitted_to(case).diagnostics()["test"].tolist() == names


@each_case
@each_form
def test_serial_independence_tests_the_lagged_residuals(case, robust):
    fitted = fitted_to(case)
    known = basis_of(gradient(fitted, delay_of(case)))
    errors = unexplained(fitted.residuals.to_numpy(), known)
    lagged = [np.r_[np.zeros(periods), errors[:-periods]] for periods in range(1, LAGS + 1)]
    assert_tests_these_terms(case, robust, "serial independence", lagged)


def test_serial_independence_of_a_linear_model_is_the_breusch_godfrey_test():
    fitted = fitted_to("ar of order 2")
    design = add_constant(np.column_stack([lag(fitted, 1), lag(fitted, 2)]))
    statistic = acorr_breusch_godfrey(OLS(lag(fitted, 0), design).fit(), nlags=LAGS)[0]
    assert_row(fitted.diagnostics(LAGS), "serial independence", statistic, LAGS)


@each_case
def test_no_arch_is_engles_test(case):
    fitted = fitted_to(case)
    statistic = het_arch(fitted.residuals, nlags=LAGS)[0]
    assert_row(fitted.diagnostics(LAGS), "no ARCH", statistic, LAGS)


@each_case
@each_form
def test_remaining_nonlinearity_is_sought_in_the_first_lag_after_the_delay(case, robust):
    fitted = fitted_to(case)
    regressors, centre, powers = alternative(case)
    further_delay = 1 if fitted.model == "ar" else delay_of(case) + 1
    z = lag(fitted, further_delay) - centre
    if fitted.model in ("ar", "tar"):
        regressors = [regressors[0], *(column - centre for column in regressors[1:])]
    tested = [column * z**power for column in regressors for power in powers]
    assert_tests_these_terms(case, robust, "no remaining nonlinearity", tested)


@each_case
@each_form
def test_parameter_constancy_lets_both_regimes_move_with_time(case, robust):
    fitted = fitted_to(case)
    regressors, _, powers = alternative(case)
    if fitted.model != "ar":
        regressors += [column * fitted.weights.to_numpy() for column in regressors]
    time = np.arange(1, fitted.nobs + 1) / fitted.nobs
    tested = [column * time**power for column in regressors for power in powers]
    assert_tests_these_terms(case, robust, "parameter constancy", tested)


@pytest.mark.parametrize("case", WITH_A_RIVAL)
@each_form
def test_against_lstar_tests_the_gradient_of_a_fitted_lstar(case, robust):
    rival = nlroot.fit(series(delay_of(case)), "lstar", **CASES[case][1])
    assert_tests_these_terms(case, robust, "against LSTAR", gradient(rival, delay_of(case)))


def test_a_robust_fit_has_robust_diagnostics_by_default():
    robust_fit = nlroot.fit(series(), "ar", robust=True)
    assert robust_fit.diagnostics().equals(fitted_to("ar").diagnostics(robust=True))


def test_a_markov_fit_has_the_robust_test_of_serial_independence_even_unasked():
    y = nlroot.simulate("markov", 300, mu1=0, mu2=4, phi=0.4, p11=0.95, p22=0.8)
    fitted = nlroot.fit(y, "markov")
    errors = fitted.residuals.to_numpy()
    products = [errors[LAGS:] * errors[LAGS - periods : -periods] for periods in range(1, LAGS + 1)]
    rows = len(errors) - LAGS
    statistic = rows - OLS(np.ones(rows), np.column_stack(products)).fit().ssr
    table = fitted.diagnostics(LAGS, robust=False)
    assert len(table) == 1
    assert_row(table, "serial independence", statistic, LAGS)
