"""The monitor's detector, boundary and p-value, against their formulas and one another."""

import numpy as np
import pytest
from scipy import stats

import nlroot

HISTORY = 60
LENGTH = 200
each_boundary = pytest.mark.parametrize("boundary", ["b3", "b4", "b5", "b6"])


def monitored(y, **options):
    return nlroot.monitor_persistence(y, HISTORY, **({"replications": 2400} | options))


def with_a_small_shift():
    y = nlroot.simulate("arfima", LENGTH, d=0)
    y[120:] += 0.3
    return y


def detector_of(paths, window):
    """Return |the window's sum about the history's mean| / (s √history), one path a row."""
    past = paths[:, :HISTORY]
    centred = paths - past.mean(axis=1, keepdims=True)
    sums = [centred[:, end - window : end].sum(axis=1) for end in range(HISTORY + 1, LENGTH + 1)]
    scale = past.std(axis=1, ddof=1, keepdims=True) * np.sqrt(HISTORY)
    return abs(np.column_stack(sums)) / scale


@pytest.mark.parametrize(("h", "window"), [(0.25, 15), (0.5, 30), (1, 60)])
def test_the_detector_is_the_scaled_moving_sum(h, window):
    y = 10 + 3 * with_a_small_shift()
    found = monitored(y, h=h, d=0, replications=99).detector
    np.testing.assert_allclose(found, detector_of(y[None], window)[0])


@each_boundary
def test_the_boundary_has_its_shape(boundary):
    t = np.arange(HISTORY + 1, LENGTH + 1) / HISTORY
    at_least_one = np.maximum(np.log(t), 1)
    linear_at_first = np.where(t > np.e, np.log(t), t)
    squares = {
        "b3": t * at_least_one,
        "b4": t * linear_at_first,
        "b5": at_least_one,
        "b6": linear_at_first,
    }
    found = monitored(with_a_small_shift(), boundary=boundary, d=0, replications=99).boundary
    scale = found / np.sqrt(squares[boundary])
    np.testing.assert_allclose(scale, scale.iloc[0])


@each_boundary
@pytest.mark.parametrize("d", [None, 0])
def test_there_is_an_alarm_if_and_only_if_the_pvalue_is_at_most_alpha(boundary, d):
    y = with_a_small_shift()
    options = {"boundary": boundary, "d": d}
    pvalue = monitored(y, **options).pvalue
    # The boundary interpolates between draws, and the p-value counts them.
    two_draws = 2 / 2400
    assert monitored(y, alpha=pvalue + two_draws, **options).alarm is not None
    assert monitored(y, alpha=pvalue - two_draws, **options).alarm is None


def test_the_alarm_is_at_the_first_crossing():
    watched = monitored(with_a_small_shift(), d=0, alpha=0.3)
    crossings = watched.detector.index[watched.detector > watched.boundary]
    assert len(crossings) > 1
    assert watched.alarm == crossings[0]


@pytest.mark.parametrize("alpha", [0.05, 0.2])
def test_white_noise_crosses_the_boundary_for_no_memory_with_the_chance_alpha(alpha, rng):
    count = 10_000
    boundary = monitored(with_a_small_shift(), d=0, alpha=alpha, replications=count).boundary
    detectors = detector_of(rng.standard_normal((count, LENGTH)), 30)
    rate = (detectors > boundary.to_numpy()).any(axis=1).mean()
    error = np.sqrt(2 * alpha * (1 - alpha) / count)  # of both simulations
    assert rate == pytest.approx(alpha, abs=3 * error)


def test_the_memory_is_the_slope_of_the_historys_log_periodogram():
    y = nlroot.simulate("arfima", LENGTH, d=0.3)
    count = int(HISTORY**0.8)
    frequencies = 2 * np.pi * np.arange(1, count + 1) / HISTORY
    power = abs(np.fft.fft(y[:HISTORY])[1 : count + 1]) ** 2
    line = stats.linregress(-np.log(4 * np.sin(frequencies / 2) ** 2), np.log(power))
    assert monitored(y).d == pytest.approx(line.slope)
