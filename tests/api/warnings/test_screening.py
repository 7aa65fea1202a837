"""The screening rules of docs/methods.md: their statistics, and where each starts to warn."""

import numpy as np
import pytest
import reference
from scipy import optimize, stats
from scipy.signal import lfilter
from statsmodels.tsa.ar_model import AutoReg
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.stattools import acf

import nlroot
from nlroot.api.warnings.screening import Screening

LENGTH = 200


def screened_errors(errors):
    """Screen these as the residuals of a series that is one value longer and has no outliers."""
    return Screening(nlroot.simulate("random_walk", len(errors) + 1), errors)


def walk_with_mean_step(steps, mean):
    return np.r_[0, (steps - steps.mean() + mean).cumsum()]


def warns(y, words, trend="c"):
    result = nlroot.unit_root_test(y, "adf", trend=trend, lags=0, replications=99)
    return any(words in warning for warning in result.warnings)


@pytest.mark.parametrize("sign", [1, -1])
def test_drift_is_the_t_ratio_of_the_mean_change_and_counts_from_four_per_cent(sign, rng):
    steps = rng.standard_normal(LENGTH)
    limit = stats.t.isf(0.02, LENGTH - 1)
    mean_at_limit = sign * limit * steps.std() / np.sqrt(LENGTH)
    assert Screening(walk_with_mean_step(steps, 0.99 * mean_at_limit)).drift == 0
    found = Screening(walk_with_mean_step(steps, 1.01 * mean_at_limit)).drift
    assert found == pytest.approx(sign * 1.01 * limit)


def test_drift_takes_the_long_run_variance_from_an_autoregression():
    steps = nlroot.simulate("ar", LENGTH, psi=0.6)
    fit = AutoReg(steps - steps.mean(), 1, trend="n").fit()
    long_run = fit.resid.std() / (1 - fit.params[0])
    found = Screening(walk_with_mean_step(steps, 0.8)).drift
    assert found == pytest.approx(0.8 * np.sqrt(LENGTH) / long_run)


def best_break(errors):
    """Return the largest likelihood ratio for a shift in the errors' size, its place and ratio."""
    sizes = abs(errors)

    def loglik(part):
        return stats.expon.logpdf(part, scale=part.mean()).sum()

    splits = range(len(sizes) // 10, len(sizes) - len(sizes) // 10 + 1)
    split = max(splits, key=lambda split: loglik(sizes[:split]) + loglik(sizes[split:]))
    before, after = np.split(sizes, [split])
    gain = loglik(before) + loglik(after) - loglik(sizes)
    variance = np.r_[before / before.mean(), after / after.mean()].var()
    return 2 * gain / max(variance, np.pi / 2 - 1), split, after.mean() / before.mean()


@pytest.mark.parametrize("degrees_of_freedom", [4, 100])
def test_a_variance_break_counts_from_a_likelihood_ratio_of_ten(degrees_of_freedom, rng):
    shocks = rng.standard_t(degrees_of_freedom, 60)

    def errors(factor):
        return shocks * np.where(np.arange(60) < 40, 1, factor)

    limit = optimize.brentq(lambda factor: best_break(errors(factor))[0] - 10, 1, 6, xtol=0.005)
    assert screened_errors(errors(0.98 * limit)).variance_break is None
    found = screened_errors(errors(1.02 * limit)).variance_break
    _, split, ratio = best_break(errors(1.02 * limit))
    assert found.start == split + 1
    assert found.ratio == pytest.approx(ratio)


@pytest.mark.parametrize(
    ("ratio", "counts"), [(1.24, False), (1.26, True), (1 / 1.24, False), (1 / 1.26, True)]
)
def test_a_significant_variance_break_must_also_change_the_size_by_a_quarter(ratio, counts):
    errors = np.repeat([1, ratio], 1000) * np.resize([1, -1], 2000)
    assert (screened_errors(errors).variance_break is not None) == counts


def test_clustering_is_a_one_sided_test_at_one_per_cent_on_eight_autocorrelations(rng):
    shocks = rng.standard_normal(LENGTH)

    def errors(factor):
        scaled = shocks.copy()
        scaled[100:120] *= factor
        return scaled

    def excess(factor):
        total = acf(abs(errors(factor)), nlags=8)[1:].sum()
        return total * np.sqrt(LENGTH / 8) - stats.norm.isf(0.01)

    limit = optimize.brentq(excess, 1, 6)
    assert screened_errors(errors(0.99 * limit)).cluster is None
    assert 100 < screened_errors(errors(1.01 * limit)).cluster <= 120


@pytest.mark.parametrize("sign", [1, -1])
def test_one_error_counts_from_one_per_cent_over_all_dates(sign, rng):
    errors = rng.standard_normal(LENGTH)
    errors[50] = sign * 100
    centre = np.median(errors)
    spread = np.delete(errors, 50).std()
    limit = stats.t.isf(0.01 / 2 / LENGTH, LENGTH - 2)
    errors[50] = centre + sign * 0.99 * limit * spread
    assert screened_errors(errors).jump is None
    errors[50] = centre + sign * 1.01 * limit * spread
    found = screened_errors(errors).jump
    assert found.start == 51
    assert found.size == pytest.approx(1.01 * limit)


@pytest.mark.parametrize("length", [1, 2, 3])
def test_an_outliers_size_is_its_mean_step_in_robust_standard_deviations(length, rng):
    y = rng.standard_normal(LENGTH).cumsum()
    y[80 : 80 + length] += 25
    steps = np.diff(y)
    mean_step = (steps[79] - steps[79 + length]) / 2
    (found,) = Screening(y).spikes
    assert (found.start, found.length) == (80, length)
    usual = stats.median_abs_deviation(steps, scale="normal")
    assert found.size == pytest.approx(mean_step / usual)


def test_four_values_off_the_path_are_no_outlier(rng):
    y = rng.standard_normal(LENGTH).cumsum()
    y[80:84] += 25
    assert Screening(y).spikes == []


@pytest.mark.parametrize("theta", [-0.5, -0.8])
def test_the_moving_average_is_the_maximum_likelihood_estimate(theta, rng):
    shocks = rng.standard_normal(LENGTH + 1)
    y = (shocks[1:] + theta * shocks[:-1]).cumsum()
    theirs = ARIMA(np.diff(y), order=(0, 0, 1), trend="n").fit().params[0]
    # The library tries a grid with steps of 0.02.
    assert Screening(y).moving_average("c") == pytest.approx(theirs, abs=0.011)


def test_no_moving_average_is_reported_where_an_autoregression_fits_far_better():
    assert Screening(nlroot.simulate("ar", LENGTH, psi=0.5)).moving_average("c") == 0


@pytest.mark.parametrize(("unchanged", "expected"), [(49, False), (50, True)])
def test_a_series_is_called_a_peg_once_half_its_changes_are_zero(unchanged, expected, rng):
    steps = rng.standard_normal(100)
    steps[rng.choice(100, unchanged, replace=False)] = 0
    assert warns(np.r_[0, steps.cumsum()], "stays unchanged") == expected


def test_a_series_is_called_explosive_beyond_the_99_per_cent_point_of_dickey_and_fuller(rng):
    walk = rng.standard_normal(LENGTH).cumsum()

    def with_surge(size):
        return walk + size * 1.05 ** np.arange(1 - LENGTH, 1)

    def size_for(t_ratio):
        def excess(size):
            return reference.adf(with_surge(size), "ct", 0) - t_ratio

        return optimize.brentq(excess, 0, 500)

    # Fuller's table gives -0.33 for the regression with a trend.
    assert not warns(with_surge(size_for(-0.38)), "looks explosive", "ct")
    assert warns(with_surge(size_for(-0.28)), "looks explosive", "ct")


@pytest.mark.parametrize(("distance", "expected"), [(2.9, False), (3.1, True)])
def test_zero_is_never_near_if_it_is_three_usual_changes_away(distance, expected):
    y = nlroot.simulate("ar", LENGTH, psi=0.5)
    y += distance * np.diff(y).std() - y.min()
    assert warns(y, "never comes near zero", "n") == expected


@pytest.mark.parametrize("position", [0, LENGTH - 1])
def test_a_value_at_either_end_is_an_outlier_after_one_large_step(position, rng):
    y = rng.standard_normal(LENGTH).cumsum()
    y[position] += 25
    (found,) = Screening(y).spikes
    assert found.start == position


@pytest.mark.parametrize(("step_back", "outliers"), [(35, 0), (45, 1)])
def test_an_outlier_must_come_two_fifths_of_the_way_back(step_back, outliers, rng):
    steps = rng.standard_normal(LENGTH)
    steps[80] = 100
    steps[81] = -step_back
    assert len(Screening(steps.cumsum()).spikes) == outliers


def test_the_errors_at_and_just_after_an_outlier_are_not_screened(rng):
    y = rng.standard_normal(LENGTH).cumsum()
    y[80:82] += 25
    errors = np.diff(y)[2:]
    assert Screening(y, errors).jump is None
    errors[83 - 3] = 25
    assert Screening(y, errors).jump.start == 83


def test_errors_of_one_size_have_no_break_and_no_spell():
    screening = screened_errors(np.resize([1.0, -1.0], 50))
    assert screening.variance_break is None
    assert screening.cluster is None


def test_errors_that_alternate_in_size_do_not_come_in_spells():
    # The autocorrelations of these sizes are significant, but their sum is negative.
    assert screened_errors(np.resize([5.0, *[1.0] * 8], 900)).cluster is None


def test_a_spell_is_dated_by_its_middle(rng):
    errors = rng.uniform(0.9, 1.1, LENGTH)
    errors[100:109] = 5
    assert screened_errors(errors).cluster == 105


@pytest.mark.parametrize(("calm", "start"), [(20, 21), (180, 181), (10, 21), (190, 181)])
def test_a_variance_break_leaves_a_tenth_of_the_errors_on_each_side(calm, start):
    sizes = [10.0, 1.0] if calm < 100 else [1.0, 10.0]
    assert screened_errors(np.repeat(sizes, [calm, LENGTH - calm])).variance_break.start == start


def test_errors_that_vanish_are_a_break_in_volatility():
    found = screened_errors(np.repeat([1.0, 0.0], 50)).variance_break
    assert found.start == 51
    assert 0 < found.ratio < 0.001


def test_a_straight_line_drifts_beyond_doubt():
    assert Screening(np.arange(50.0)).drift == np.inf


def test_the_long_run_deviation_is_at_least_half_the_ordinary_one(rng):
    steps = lfilter([1], [1, 0.9], rng.standard_normal(LENGTH))
    found = Screening(walk_with_mean_step(steps, 1.0)).drift
    assert found == pytest.approx(np.sqrt(LENGTH) / (0.5 * steps.std()))


def test_the_autoregression_has_at_most_one_lag_for_every_ten_values(rng):
    # These steps repeat after five periods, which takes four lags, but 39 values allow three.
    steps = np.resize([2.0, 0.0, 1.0, 3.0, -1.0], 50) + 0.01 * rng.standard_normal(50)
    assert Screening(steps[:39].cumsum())._order <= 3
    assert Screening(steps.cumsum())._order >= 4


@pytest.mark.parametrize(("count", "found"), [(14, False), (15, True)])
def test_a_variance_break_needs_fifteen_errors(count, found):
    errors = np.repeat([1.0, 20.0], [count - 5, 5])
    assert (screened_errors(errors).variance_break is not None) == found


def test_in_a_long_series_clustering_must_also_be_large(rng):
    shocks = rng.standard_normal(4000)

    def errors(factor):
        return shocks * np.repeat([1, factor], 2000)

    def excess(factor):
        return acf(abs(errors(factor)), nlags=8)[1:].mean() - 0.05

    limit = optimize.brentq(excess, 1, 3, xtol=0.001)
    assert screened_errors(errors(0.99 * limit)).cluster is None
    assert screened_errors(errors(1.01 * limit)).cluster > 2000


@pytest.mark.parametrize(("size", "found"), [(5.9, False), (6.1, True)])
def test_in_a_long_series_one_error_must_also_hold_a_hundredth_of_the_squares(size, found):
    errors = np.resize([1.0, 0.0, -1.0], 3600) * np.sqrt(1.5)
    errors[1] = size
    assert (screened_errors(errors).jump is not None) == found


def test_the_long_run_deviation_is_at_most_ten_times_that_of_the_errors():
    steps = nlroot.simulate("ar", LENGTH, psi=0.98, seed=1)
    fit = AutoReg(steps - steps.mean(), 1, trend="n").fit()
    assert fit.params[0] > 0.9
    found = Screening(walk_with_mean_step(steps, 5.0)).drift
    assert found == pytest.approx(5 * np.sqrt(LENGTH) / (10 * fit.resid.std()))
