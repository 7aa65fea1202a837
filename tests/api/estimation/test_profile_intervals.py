"""`Fitted.conf_int` against profile likelihoods that are traced by plain regressions."""

import numpy as np
import pytest
from scipy import optimize, stats
from scipy.special import expit
from statsmodels.regression.linear_model import OLS

import nlroot

# Table I of Hansen (2000), Econometrica 68, 575-603.
HANSEN = {0.8: 4.50, 0.95: 7.35, 0.99: 10.59}
each_level = pytest.mark.parametrize("level", HANSEN)


def ssr_of(response, columns):
    design = np.column_stack(columns)
    errors = response - design @ np.linalg.lstsq(design, response)[0]
    return errors @ errors


def likelihood_ratio(fitted, ssr):
    return fitted.nobs * np.log(np.asarray(ssr) / (fitted.residuals**2).sum())


def with_a_blurred_threshold():
    """Return a series whose threshold is so unclear that each level gives another interval."""
    return nlroot.simulate("lstar", 200, psi=0.8, phi=-1.4, gamma=2.5, c=0.5)


def tar_columns(y, threshold):
    level = y[:-1]
    low = level <= threshold
    return [low * 1.0, low * level, ~low * 1.0, ~low * level]


def tar_thresholds_within(limit, fitted):
    """Return the observed values whose likelihood ratio as a threshold is at most the limit."""
    y = fitted.series.to_numpy()
    thresholds = np.sort(y[:-1])
    ssr = [ssr_of(y[1:], tar_columns(y, threshold)) for threshold in thresholds]
    return thresholds[likelihood_ratio(fitted, ssr) <= limit]


def assert_splits_like(interval, passing, values):
    """Any number between two neighbouring values splits the sample as the lower one does."""
    ordered = np.sort(values)
    found = np.searchsorted(ordered, interval, "right")
    expected = np.searchsorted(ordered, [passing.min(), passing.max()], "right")
    assert found.tolist() == expected.tolist()


@each_level
@pytest.mark.parametrize("robust", [False, True])
def test_a_linear_models_intervals_are_those_of_statsmodels(level, robust):
    y = with_a_blurred_threshold()
    design = np.column_stack([np.ones(len(y) - 2), y[1:-1], y[:-2]])
    theirs = OLS(y[2:], design).fit(cov_type="HC0" if robust else "nonrobust", use_t=False)
    fitted = nlroot.fit(y, "ar", order=2, intercept=True, robust=robust)
    np.testing.assert_allclose(fitted.conf_int(level), theirs.conf_int(1 - level))


@each_level
def test_a_tars_threshold_has_hansens_interval(level):
    fitted = nlroot.fit(with_a_blurred_threshold(), "tar", intercept=True)
    passing = tar_thresholds_within(HANSEN[level], fitted)
    assert_splits_like(fitted.conf_int(level).loc["threshold"], passing, fitted.series[:-1])


@each_level
def test_a_tars_slope_has_the_union_of_its_intervals_over_those_thresholds(level):
    fitted = nlroot.fit(with_a_blurred_threshold(), "tar", intercept=True)
    y = fitted.series.to_numpy()
    intervals = []
    for threshold in tar_thresholds_within(HANSEN[level], fitted):
        regression = OLS(y[1:], np.column_stack(tar_columns(y, threshold))).fit(use_t=False)
        intervals.append(regression.conf_int(1 - level))
    found = fitted.conf_int(level).loc[["low0", "low1", "high0", "high1"]]
    # The library runs the regression at a sample of the thresholds, so it may fall a little short.
    np.testing.assert_allclose(found["lower"], np.min(intervals, axis=(0, 2)), atol=0.02)
    np.testing.assert_allclose(found["upper"], np.max(intervals, axis=(0, 2)), atol=0.02)


def test_robust_widens_the_limit_by_the_largest_ratio_of_whites_variance_to_the_usual_one():
    y = with_a_blurred_threshold() * np.where(np.arange(200) < 150, 1, 3)
    fitted = nlroot.fit(y, "tar", intercept=True, robust=True)
    y = fitted.series.to_numpy()
    regression = OLS(y[1:], np.column_stack(tar_columns(y, fitted.params["threshold"]))).fit()
    inflation = max(regression.HC0_se / regression.bse) ** 2
    passing = tar_thresholds_within(inflation * HANSEN[0.8], fitted)
    assert np.ptp(passing) > np.ptp(tar_thresholds_within(HANSEN[0.8], fitted))
    assert_splits_like(fitted.conf_int(0.8).loc["threshold"], passing, fitted.series[:-1])


@each_level
def test_a_symmetric_setars_threshold_has_hansens_interval(level):
    y = nlroot.simulate("estar", 400, phi=-0.8, gamma=0.3)
    fitted = nlroot.fit(y, "setar", symmetric=True)
    x = y[:-1] - y.mean()
    radii = np.sort(abs(x))
    ssr = [ssr_of(np.diff(y), [np.where(abs(x) > radius, x, 0)]) for radius in radii]
    passing = radii[likelihood_ratio(fitted, ssr) <= HANSEN[level]]
    assert_splits_like(fitted.conf_int(level).loc["r"], passing, abs(x))


@each_level
@pytest.mark.parametrize(("model", "speed"), [("estar", 0.4), ("tstar", 1)])
def test_the_likelihood_ratio_is_chi_squares_quantile_at_the_ends_of_a_speeds_interval(
    model, speed, level
):
    y = nlroot.simulate(model, 600, phi=-1, gamma=speed)
    fitted = nlroot.fit(y, model, unit_root=True, trend="n")
    x = y[:-1]
    for gamma in fitted.conf_int(level).loc["gamma"]:
        weight = 1 - np.exp(-gamma * x**2) if model == "estar" else 1 - (1 + x**2) ** -gamma
        ratio = likelihood_ratio(fitted, ssr_of(np.diff(y), [x * weight]))
        assert ratio == pytest.approx(stats.chi2.ppf(level, 1), rel=0.03)


@each_level
def test_the_likelihood_ratio_is_chi_squares_quantile_at_the_ends_of_a_slopes_interval(level):
    y = nlroot.simulate("estar", 600, phi=-1, gamma=0.4)
    fitted = nlroot.fit(y, "estar", unit_root=True, trend="n")
    x = y[:-1]
    weights = 1 - np.exp(-np.outer(np.geomspace(0.02, 5, 500), x**2))
    for phi in fitted.conf_int(level).loc["phi1"]:
        ssr = ((np.diff(y) - phi * x * weights) ** 2).sum(axis=1).min()
        assert likelihood_ratio(fitted, ssr) == pytest.approx(stats.chi2.ppf(level, 1), rel=0.03)


@each_level
def test_the_likelihood_ratio_is_hansens_limit_at_the_ends_of_an_lstars_location(level):
    y = nlroot.simulate("lstar", 600, psi=0.9, phi=-1.6, gamma=3, c=-1)
    fitted = nlroot.fit(y, "lstar", locations=1, trend="n")
    x = y[:-1]

    def ssr_at(log_gamma, c):
        return ssr_of(y[1:], [x, x * expit(np.exp(log_gamma) * (x - c))])

    for c in fitted.conf_int(level).loc["c"]:
        best = optimize.minimize_scalar(ssr_at, bounds=(-1, 3), args=(c,))
        # The ends are the furthest points that a random search found, so they lie just inside.
        assert 0.8 * HANSEN[level] < likelihood_ratio(fitted, best.fun) < HANSEN[level] + 0.01
