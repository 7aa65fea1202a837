"""The tables that we add in order to judge the paper's conclusions."""

import numpy as np
import pytest
import reference
from exhibit_runs import computed, declared

from nlroot.core.processes.linear import Autoregression
from nlroot.replication.papers.bbc2010 import departures, processes
from nlroot.replication.papers.bbc2010.exchange_rates.tables import (
    gain_over_setar,
    linear_half_life,
)
from nlroot.replication.papers.bbc2010.power_checks import taylor_orders


def test_each_taylor_order_adds_one_power(rng):
    y = rng.standard_normal(80).cumsum()
    change = np.diff(y)[1:]
    lagged = np.diff(y)[:-1]
    level = y[1:-1]
    restricted = reference.ols(change, [lagged])
    measured = taylor_orders(y[None, :])
    for test, powers in {"f1": [2], "f2": [2, 3], "f3": [2, 3, 4]}.items():
        fit = reference.ols(change, [lagged, *(level**power for power in powers)])
        assert measured[test] == pytest.approx([(restricted.ssr - fit.ssr) / fit.scale])


def test_the_twins_follow_the_lengths_of_table_4(tmp_path):
    one_design = {"T": [60, 90], "rho1": [-0.3], "lambda": [2], "gamma": [10], "replications": 20}
    tables = declared("bbc2010", table4=one_design, table2={"replications": 20})
    gains = computed(tables["table4_gain"], tmp_path)
    assert [cell.keys["T"] for cell in gains] == [60] * 4 + [90] * 4


def test_the_other_sign_reverts_to_the_edge_of_the_band():
    settings = {"table4": {"rho1": [-0.1], "lambda": [10]}}
    (experiment,) = declared("bbc2010", **settings)["table4_other_sign"].experiments
    (point,) = experiment.points
    assert point.design.process == processes.mr_lstar(a=0.3, mu1=1, rho1=-0.1, gamma=10, lambda_=10)


def test_a_smooth_transition_gains_over_a_setar_and_an_abrupt_one_does_not(rng):
    shocks = rng.standard_normal((1, 1000))
    gains = {}
    for gamma in (2, 1e7):
        estimates = {"a": 0, "mu1": -3, "mu2": 0, "rho1": -0.5, "rho2": 0.5, "lambda": 2}
        process = processes.estimated_mr_lstar({**estimates, "gamma": gamma, "sigma": 1})
        gains[gamma] = gain_over_setar(process.paths(shocks)[0])
    assert gains[1e7] < 3.84 < gains[2]


def test_the_linear_half_life_of_an_autoregression(rng):
    (y,) = Autoregression(0.82).paths(rng.standard_normal((1, 20_000)))
    assert linear_half_life(y + 5) == 4  # 0.82³ = 0.55 and 0.82⁴ = 0.45


@pytest.mark.parametrize(
    ("pair", "test", "names"),
    [
        ("DEM/USD", "adf", ["sample_ends"]),
        ("DEM/USD", "pp", ["sample_ends", "short_windows"]),
        ("FRF/DEM", "adf", []),
        ("FRF/DEM", "kpss", ["short_windows"]),
        ("GBP/USD", "pp", []),
    ],
)
def test_a_statistic_of_table_5_has_only_the_departures_that_change_it(pair, test, names):
    reconstruction = departures.table5_reconstruction(pair, test)
    assert [departure.name for departure in reconstruction] == names


def test_all_pairs_are_tested_once(downloads, tmp_path):
    cells = computed(declared("bbc2010")["table6_all_pairs"], tmp_path, downloads=downloads)
    assert len({frozenset(cell.keys["series"].split("/")) for cell in cells}) == len(cells) == 28
    assert {cell.keys["group"] for cell in cells if cell.mark} == {"selected"}
