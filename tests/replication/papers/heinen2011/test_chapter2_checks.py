"""The tables and rules that chapter 2 adds to the printed ones."""

import numpy as np
import pytest
from exhibit_runs import computed, declared

from nlroot.core.processes.transitions import Transition
from nlroot.errors import ConfigError
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.papers.common import information
from nlroot.replication.papers.common.brownian import Brownian
from nlroot.replication.papers.heinen2011.chapter2 import processes
from nlroot.replication.papers.heinen2011.chapter2.german_checks.claims import tstar_fits_better
from nlroot.replication.papers.heinen2011.chapter2.german_checks.tables import fit_summary
from nlroot.replication.papers.heinen2011.chapter2.theorems import f_star
from nlroot.replication.papers.heinen2011.chapter2.theorems.claims import speed_variance_diverges


@pytest.mark.parametrize(
    ("shape", "process", "distance"),
    [
        ("exponential", processes.estar, lambda y: y**2),
        ("t", processes.tstar, lambda y: np.log(1 + y**2)),
    ],
)
def test_the_quadrature_agrees_with_averages_over_a_long_series(shape, process, distance, rng):
    y = process(0.3, 0.5, 0.8, sigma=2).paths(rng.standard_normal((1, 400_000)))[0]
    inner = np.exp(-0.8 * distance(y))
    gradient = np.stack([y, y * (1 - inner), 0.5 * y * inner * distance(y)])
    covariance = 2**2 * np.linalg.inv(gradient @ gradient.T / len(y))
    model = information.StationaryStar(shape, 0.3, 0.5, 0.8, sigma=2)
    found = information.asymptotic_deviations(model, ("psi", "phi", "speed"))
    assert list(found.values()) == pytest.approx(np.sqrt(np.diag(covariance)), rel=0.02)


@pytest.mark.parametrize("shape", ["exponential", "t"])
def test_for_tiny_errors_both_speeds_have_the_deviation_of_one_closed_form(shape):
    # The process is then a normal AR(1). The speed is identified only by the term φγy⁵/2 in its
    # derivative, of which 5! Var(y)⁵ is not explained by y and y³.
    psi, phi, speed, sigma = 0.3, 0.65, 0.8, 0.002
    variance = sigma**2 / (1 - psi**2)
    expected = sigma / (phi * speed / 2 * np.sqrt(120 * variance**5))
    model = information.StationaryStar(shape, psi, phi, speed, sigma)
    found = information.asymptotic_deviations(model, ("psi", "phi", "speed"))
    assert found["speed"] == pytest.approx(expected, rel=0.001)


def test_errors_too_small_for_the_quadrature_are_refused():
    with pytest.raises(ConfigError, match=r"theorem2_2_4\.sigma = 1e-06"):
        declared("heinen2011", theorem2_2_4={"sigma": [1e-6]})


@pytest.mark.parametrize(("exponent", "diverges"), [(8, True), (0.1, False)])
def test_a_variance_that_levels_off_does_not_diverge(exponent, diverges):
    variances = [
        Number("theorem2_2_4", {"parameter": "speed", "sigma": str(sigma)}, sigma**-exponent)
        for sigma in (0.1, 0.01)
    ]
    (condition,) = speed_variance_diverges.rule(Numbers({"theorem2_2_4": variances}))
    assert [check.supports for check in condition.checks] == [diverges]


def test_the_printed_limit_is_the_formula_of_theorem_2_3_2(rng):
    W = Brownian.from_shocks(rng.standard_normal((1, 200)))
    B, end = W.values[0], W.end[0]
    Q = [[np.mean(B**n) for n in row] for row in ((6, 8, 10), (8, 10, 12), (10, 12, 14))]
    v = np.array([end**4 / 4, end**6 / 6, end**8 / 8]) - np.array([3, 5, 7]) / 2 * B.mean()
    assert f_star.printed_limit(W)[0] == pytest.approx(v @ np.linalg.solve(Q, v) / 3)


def test_table_2_9_as_described_has_the_stated_errors_and_each_cases_critical_value(tmp_path):
    table = declared("heinen2011", table2_9={"phi": [0.5], "kappa": [1]})["table2_9"]
    cells = computed(table, tmp_path, 0.04)
    described = [cell.value for cell in cells if cell.reading == "described"]
    reconstructed = [cell.value for cell in cells if cell.reading == "reconstructed"]
    assert described == pytest.approx([17, 14, 10], abs=3)
    assert reconstructed == pytest.approx([87.6, 89.0, 91.7], abs=3)


def test_the_summary_of_a_fit():
    # G is 1/2 and 4/5 at the two lagged values, and the residuals are 1.25 and -0.2.
    summary = fit_summary(np.array([1.0, 2.0, 1.0]), -0.5, Transition("t", 1))
    assert summary["largest_weight"] == pytest.approx(0.8)
    assert summary["mean_reversion"] == pytest.approx(0.5 * 0.65)
    assert summary["sigma"] == pytest.approx(np.sqrt((1.25**2 + 0.2**2) / 2))


@pytest.mark.parametrize(
    ("tstar", "free_estar", "met"),
    [(1, 0.05, True), (1, 1, False), (0.05, 0.05, False)],
)
def test_the_tstar_fits_better_only_if_it_alone_switches(tstar, free_estar, met):
    largest = {"tstar": tstar, "free_estar": free_estar}
    weights = [
        Number("text2_4_regimes", {"model": model, "quantity": "largest_weight"}, weight)
        for model, weight in largest.items()
    ]
    (condition,) = tstar_fits_better.rule(Numbers({"text2_4_regimes": weights}))
    assert bool(condition.supporting) == met
