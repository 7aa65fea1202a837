"""The limits of the propositions, against the paper's matrices and the library's statistics."""

from itertools import product

import numpy as np
import pytest
from exhibit_runs import computed, declared

from nlroot.core.processes.linear import RandomWalk
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.sup_tests import sup_lm, sup_lr, sup_w
from nlroot.errors import ConfigError
from nlroot.replication.papers.bbc2010.departures import f2_over_rows
from nlroot.replication.papers.bbc2010.theorems import formulas
from nlroot.replication.papers.common.brownian import Brownian

NULL = RandomWalk(0.3)


@pytest.fixture
def shocks(rng):
    return rng.standard_normal((40, 4000))


def typical_gap(first, second):
    return np.median(abs(first - second))


def test_only_the_corrected_limit_follows_wl(shocks):
    B = Brownian.from_shocks(shocks)
    statistics = formulas.wl_statistic(shocks)
    assert typical_gap(formulas.wl_corrected(B), statistics) < 0.1
    assert typical_gap(formulas.wl_printed(B), statistics) > 0.5


def test_d_is_the_quadratic_form_of_appendix_a(shocks):
    B = Brownian.from_shocks(shocks[:1])
    x = B.values[0]
    beta, ell = 2, 0.25
    g1 = 1 / (1 + np.exp(beta * x / ell + beta))
    g3 = 1 / (1 + np.exp(-beta * x / ell + beta))
    g2 = 1 - g1 - g3
    f = np.array([g3 - g1, g2, (g1 + g3) * x, g2 * x])
    h = f @ np.diff(B.path[0])
    Q = f @ f.T / len(x)
    assert formulas.D(B, beta, ell) == pytest.approx([h @ np.linalg.solve(Q, h)], rel=1e-5)

    Q[2, 3] = Q[3, 2] = np.mean(g2 * (g3 - g1) * x**2)
    displayed = h @ np.linalg.solve(Q, h)
    assert formulas.D_displayed(B, beta, ell) == pytest.approx([displayed], rel=1e-5)


def test_the_displayed_matrix_has_a_table_of_its_own(tmp_path):
    tables = declared("bbc2010", proposition2_displayed={"replications": 200, "T": 400})
    derived, displayed = computed(tables["proposition2_displayed"], tmp_path)
    assert derived.value < 8 < displayed.value
    (experiment,) = tables["proposition2"].experiments
    assert list(experiment.points[0].design.parts) == ["w", "lm", "lr"]


def test_the_largest_of_the_trilogy_are_the_librarys_sup_tests(rng):
    y = NULL.paths(rng.standard_normal((1, 42)))
    thresholds = np.sort(abs(y[0, 1:-1]))[5:34]  # the 6th to the 34th of 40 values
    grid = product((0.2, 0.3, 0.4, 0.5, 0.6), thresholds)
    on_grid = [formulas.trilogy(y, beta, lambda_) for beta, lambda_ in grid]
    for test, supremum in {"w": sup_w, "lm": sup_lm, "lr": sup_lr}.items():
        largest = max(point[test][0] for point in on_grid)
        assert supremum(Sample(y, lags=1)) == pytest.approx([largest], rel=1e-4)


def test_d_follows_the_wald_statistic_at_the_scaled_threshold(shocks):
    statistics = formulas.pointwise_statistic(shocks, "w", NULL, beta=8, ell=0.5)
    B = Brownian.from_shocks(shocks)
    assert typical_gap(formulas.D(B, 8, 0.5), statistics) < 0.3
    assert typical_gap(formulas.D(B, 8, 0.35), statistics) > 0.5


def test_the_supremum_follows_sup_lr(shocks):
    few = shocks[:10]
    limits = formulas.supremum(Brownian.from_shocks(few))
    assert typical_gap(limits, formulas.null_statistic(few, sup_lr, NULL)) < 0.4


def test_equation_24_follows_f2(shocks):
    limits = formulas.f2_printed(Brownian.from_shocks(shocks))
    assert typical_gap(limits, formulas.null_statistic(shocks, f2_over_rows, NULL)) < 0.15


def test_an_explosive_null_is_refused_by_its_setting():
    with pytest.raises(ConfigError, match=r"bbc2010\.proposition3\.a = 1\.5"):
        declared("bbc2010", proposition3={"a": 1.5})
