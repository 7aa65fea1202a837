"""An experiment's tables and figures, from invented statistics in place of simulated ones."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from exhibit_runs import configure

from nlroot.replication.exhibits.declarations import Inputs
from nlroot.replication.extensions import experiment_figures, experiments

SETTINGS = {
    "tests": ["kss", "tau"],
    "T": [50, 100],
    "alpha": 0.1,
    "lags": 1,
    "processes": [{"process": "random_walk"}, {"process": "estar", "phi": -1, "gamma": [0.1, 0.3]}],
}


def invented_statistics(point, test):
    """Returns 100 statistics, evenly spread from T to T + 99 under the null.

    An ESTAR moves them toward rejection: those of KSS down by 100 γ, and those of τ up by 200 γ.
    """
    speed = {"kss": -100, "tau": 200}[test]
    return np.arange(100.0) + point.keys["T"] + speed * point.keys.get("gamma", 0)


def results(exhibit):
    simulations = {
        experiment.name: SimpleNamespace(
            experiment=experiment, points=experiment.points, values=invented_statistics
        )
        for experiment in exhibit.experiments
    }
    return list(exhibit.compute(Inputs(simulations, None, 1, scale=1)))


@pytest.fixture(scope="module")
def declared():
    config = configure(experiments={"mine": SETTINGS})
    powers, critical_values, heat_map, curves = experiments.declare(
        "mine", config.experiments["mine"]
    )
    return SimpleNamespace(
        powers=powers, critical_values=critical_values, heat_map=heat_map, curves=curves
    )


@pytest.mark.parametrize("T", [50, 100])
def test_each_test_rejects_in_its_own_tail_of_the_null_of_the_same_length(declared, T):
    rates = {
        (cell.keys["process"], cell.keys["varied"], cell.keys["test"]): cell.value
        for cell in results(declared.powers)
        if cell.keys["T"] == T
    }
    assert rates == pytest.approx(
        {
            ("random_walk", "", "kss"): 10,
            ("random_walk", "", "tau"): 10,
            ("estar", "gamma=0.1", "kss"): 20,
            ("estar", "gamma=0.1", "tau"): 30,
            ("estar", "gamma=0.3", "kss"): 40,
            ("estar", "gamma=0.3", "tau"): 70,
        }
    )


def test_the_critical_values_are_the_quantiles_of_the_null(declared):
    cells = results(declared.critical_values)
    found = {(c.keys["T"], c.keys["test"], c.keys["alpha"]): c.value for c in cells}
    expected = {}
    for T in (50, 100):
        for alpha in (0.01, 0.05, 0.1):
            expected[T, "kss", alpha] = T + 99 * alpha
            expected[T, "tau", alpha] = T + 99 * (1 - alpha)
    assert found == pytest.approx(expected)


def test_the_note_states_the_level_the_lags_and_the_fixed_parameters(declared):
    assert declared.powers.note.startswith("At 10%, around a constant, with 1 lagged difference. ")
    assert declared.powers.note.endswith(r"ESTAR: $\phi = -1$.")


def test_the_heat_map_has_a_row_for_each_setting(declared):
    (numbers,) = results(declared.heat_map)
    picture, drawn = declared.heat_map.picture(numbers)
    column = drawn[(drawn[picture.panel] == 50) & (drawn[picture.column] == "KSS")]
    assert dict(
        zip(column[picture.row].str.strip(), column["value"], strict=True)
    ) == pytest.approx(
        {"Random walk": 10, r"ESTAR $\gamma = 0.1$": 20, r"ESTAR $\gamma = 0.3$": 40}
    )


def test_the_curves_run_over_the_varied_parameter_or_else_over_the_length(declared):
    (numbers,) = results(declared.curves)
    chart, drawn = declared.curves.picture(numbers)
    assert chart.x_labels == {
        "Random walk": "$T$",
        "ESTAR, $T = 50$": r"$\gamma$",
        "ESTAR, $T = 100$": r"$\gamma$",
    }
    curves = drawn.groupby([chart.panel, chart.line])[[chart.x, "value"]]
    np.testing.assert_allclose(curves.get_group(("Random walk", "kss")), [[50, 10], [100, 10]])
    np.testing.assert_allclose(curves.get_group(("ESTAR, $T = 50$", "tau")), [[0.1, 30], [0.3, 70]])


def test_with_two_varied_parameters_the_first_has_panels_and_the_last_is_the_axis():
    row = {"process": "estar", "T": 50, "phi": -1, "gamma": 0.3, "varied": "phi=-1;gamma=0.3"}
    chart, drawn = experiment_figures.power_curves(pd.DataFrame([row]), {"kss": "KSS"})
    panel = r"ESTAR, $T = 50$, $\phi = -1$"
    assert drawn[[chart.panel, chart.x]].to_numpy().tolist() == [[panel, 0.3]]
    assert chart.labels == {panel: panel, "kss": "KSS"}
    assert chart.same_scale


def test_only_the_curves_leave_out_tests_when_there_are_too_many(monkeypatch):
    monkeypatch.setattr(experiment_figures, "MOST_CURVES", 1)
    config = configure(experiments={"mine": SETTINGS})
    *_, heat_map, curves = experiments.declare("mine", config.experiments["mine"])
    assert set(results(heat_map)[0]["test"]) == {"kss", "tau"}
    assert set(results(curves)[0]["test"]) == {"tau"}
