"""The tables of chapter 6 that the thesis does not print."""

import numpy as np
import pytest
from exhibit_runs import computed, declared
from scipy.linalg import toeplitz

from nlroot.core.processes.arfima import Arfima, autocovariances
from nlroot.errors import ConfigError
from nlroot.montecarlo.experiment import Point
from nlroot.montecarlo.streams import Draws
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.judging.grading import verdict_on
from nlroot.replication.papers.heinen2011.chapter6 import (
    alarms,
    detection,
    estimated_memory,
    fractional,
    limit_sizes,
    procedures,
    scales,
)
from nlroot.replication.papers.heinen2011.chapter6.theorems import claims as theorem_claims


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
    assert gaps["control"] > 7


def test_the_statistic_grows_at_the_rate_of_the_change(tmp_path):
    section = {"replications": 400, "T": [50, 400]}
    table = declared("heinen2011", theorem6_2_1_consistency=section)["theorem6_2_1_consistency"]
    exponents = {}
    for cell in computed(table, tmp_path):
        if cell.keys["quantity"] == "exponent":
            exponents[cell.keys["d0"], cell.keys["d1"]] = cell.value
    assert len(exponents) == 4
    assert exponents[0.4, 1] == pytest.approx(0.6, abs=0.1)


@pytest.mark.parametrize(("exponent", "verdict"), [(0.21, "holds"), (0.1, "holds_in_part")])
def test_a_statistic_that_grows_too_slowly_does_not_bear_out_the_proof(exponent, verdict):
    table = "theorem6_2_1_consistency"
    growth = Number(table, {"d0": "0.4", "d1": "0.6", "T": "800", "quantity": "exponent"}, exponent)
    power = Number(table, {"d0": "0.4", "d1": "1", "T": "800", "quantity": "power"}, 100)
    conditions = theorem_claims.monitor_is_consistent.rule(Numbers({table: [growth, power]}))
    assert verdict_on(list(conditions)) == verdict


def test_an_exact_scale_holds_the_size_only_if_the_estimate_is_right():
    # The peaks are uniform up to exp(d), so their 5% point is 0.95 exp(d).
    uniform = np.linspace(0, 1, 1001)

    class Simulated:
        points = tuple(Point({"d": d}, None) for d in scales.MEMORY_GRID)

        def values(self, point, column):
            return uniform * np.exp(point.keys["d"])

    sizes = []
    for estimate in (0.3, 0.2):
        estimates = np.full(len(uniform), estimate)
        sizes.append(estimated_memory.size_at_estimates(Simulated(), 0.3, "peak", estimates).value)
    assert sizes == pytest.approx([0.05, 1 - 0.95 * np.exp(-0.1)], abs=0.002)


def test_the_alarm_comes_in_the_first_month_above_the_scale():
    monitor = alarms.InflationMonitor(ratios=np.array([10.0, 92, 97, 20]), peaks=np.arange(101.0))
    assert [monitor.month(0.1), monitor.month(0.05)] == [2, 3]
    assert monitor.cell({}, monitor.month(0.01), 0.01).note == "no alarm"


def test_the_printed_boundary_is_flat_for_the_flat_months_and_no_longer():
    q = procedures.boundary("described", "b5", 84, alarms.FLAT_MONTHS + 1)
    assert q[:-1] == pytest.approx(np.sqrt(2))
    assert q[-1] < 1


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
