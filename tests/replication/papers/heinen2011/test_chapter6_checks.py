"""The tables of chapter 6 that the thesis does not print."""

import numpy as np
import pytest
from exhibit_runs import computed, declared
from scipy.linalg import toeplitz

from nlroot.core.processes.arfima import Arfima, autocovariances
from nlroot.errors import ConfigError
from nlroot.montecarlo.streams import Draws
from nlroot.replication.papers.heinen2011.chapter6 import (
    detection,
    fractional,
    limit_sizes,
    procedures,
)
from nlroot.replication.papers.heinen2011.chapter6.theorems import continuity


@pytest.mark.parametrize(("shape", "expected"), [("b3", [2, 5]), ("b5", [1, 1]), ("b6", [2, np.e])])
def test_half_the_squared_held_boundary_on_either_side_of_e(shape, expected):
    q = procedures.held_boundary(shape, 10, 200)
    assert q[[9, 39]] ** 2 / 2 == pytest.approx(expected)
    assert (np.diff(q) >= 0).all()


def test_the_series_has_the_covariances_of_an_arfima():
    # The series is linear in its shocks, so unit shocks give its exact covariances.
    weights = fractional.series(np.eye(20), 0.3)
    np.testing.assert_allclose(weights.T @ weights, toeplitz(autocovariances(0.3, 10)))


def test_the_motion_is_of_type_one_with_the_variance_of_the_partial_sums():
    weights = fractional.motion(np.eye(16), 0.3, steps=4)
    n = 1000
    variance = toeplitz(autocovariances(0.3, n)).sum() / n**1.6
    s, t = np.meshgrid(np.arange(9) / 4, np.arange(9) / 4)
    expected = variance * (s**1.6 + t**1.6 - abs(s - t) ** 1.6) / 2
    np.testing.assert_allclose(weights.T @ weights, expected, rtol=1e-3, atol=1e-12)


def test_the_bridges_increments():
    B = np.array([[0.0, 1, 4, 2, 7]])
    # With two steps up to t = 1, the bridge is 0, -1, 0, -4, -1.
    assert fractional.bridge_increments(B, steps=2, window=1).tolist() == [[-4, 3]]


def test_the_statistic_is_near_the_printed_limit_and_far_from_the_wrong_one(tmp_path):
    section = {"replications": 200, "T": [50, 200], "steps": 400}
    table = declared("heinen2011", theorem6_2_1=section)["theorem6_2_1"]
    gaps = {}
    for cell in computed(table, tmp_path):
        if cell.keys.get("T") == 200 and cell.keys["part"] == "d = 0.25":
            gaps[cell.keys["formula"]] = cell.value
    assert gaps["printed"] < 4
    assert gaps["control"] > 15


def test_the_modulus_is_the_largest_move_within_the_distance(rng):
    path = rng.standard_normal(30).cumsum()
    for distance in (1, 4):
        expected = max(np.ptp(path[start : start + distance + 1]) for start in range(30))
        assert continuity.modulus(path[None], distance) == pytest.approx([expected])


def test_whittles_estimate_recovers_d(rng):
    y = Arfima(0.3).paths(rng.standard_normal((40, 1000)))
    assert limit_sizes.whittle(y).mean() == pytest.approx(0.3, abs=0.02)


@pytest.mark.parametrize("shift", [3, -3])
def test_the_distortion_is_the_distance_from_five_per_cent(shift):
    limit = np.arange(100.0)
    assert limit_sizes.distortion_terms(limit + shift, limit).mean() == pytest.approx(0.03)


def test_the_peaks_are_those_of_the_whole_broken_series():
    case = detection.Case("b3", h=0.5, tau=4, rho=0.5, d1=1)
    design = detection.Detection(before=Arfima(0.2), after=(Arfima(1),), T=20, k=15, cases=(case,))
    draws = Draws(1, "test", block=0, count=5)
    peaks = design.run(draws)

    shocks = draws.shocks(design.values)
    broken = np.hstack([Arfima(0.2).paths(shocks[:, 30:])[:, :40], Arfima(1).paths(shocks[:, :30])])
    ratios = procedures.detector("described", broken, 20, 0.5) / np.sqrt(np.arange(21, 56) / 10)
    _null, before, after = detection.columns(case)
    np.testing.assert_allclose(peaks[before], ratios[:, :20].max(axis=1))
    np.testing.assert_allclose(peaks[after], ratios[:, 20:].max(axis=1))


def test_the_chance_leaves_out_the_false_alarms():
    null = np.arange(101.0)  # Its 5% point is 95.
    before = np.where(null < 21, 200.0, 0)
    after = np.where(null < 41, 200.0, 0)
    chance, _influence = detection.chance_of_alarm(null, before, after)
    assert chance == 20 / 80


def test_the_chances_error_is_its_spread_over_repeated_simulations(rng):
    chances = []
    errors = []
    for _ in range(200):
        null, after = rng.standard_normal((2, 1000))
        chance, influence = detection.chance_of_alarm(null, null - 0.2, after + 1.5)
        chances.append(chance)
        errors.append(influence.std() / 1000**0.5)
    assert np.mean(errors) == pytest.approx(np.std(chances), rel=0.15)


@pytest.mark.parametrize("k", [0, 2.5, 5000])
def test_a_wrong_number_of_periods_is_refused(k):
    with pytest.raises(ConfigError, match=r"table6_6_chance\.k"):
        declared("heinen2011", table6_6_chance={"k": k})
