"""What an experiment's declaration hands to its simulations, notes and figures."""

from pathlib import Path

import pytest

from nlroot.api.specification import Specification
from nlroot.errors import ConfigError
from nlroot.replication.extensions import experiments

PROCESS = {"process": "ar", "label": "", "batch": False, "psi": [0.5]}


def entries(*names, **options):
    return [
        {"test": name, "tail": "", "batch": False, "name": "", "depends": [], **options}
        for name in names
    ]


def declare(**changes):
    """Return the two tables and the two figures of an experiment with these settings changed."""
    settings = {
        "processes": [PROCESS],
        "tests": entries("kss"),
        "T": [50, 100],
        "trend": "c",
        "lags": 0,
        "detrend": "ols",
        "grid": "paper",
        "alpha": 0.05,
        "replications": 300,
        "null_replications": 700,
        "burn_in": 9,
    }
    return experiments.declare("mine", settings | changes)


def test_the_two_simulations_have_their_own_names_counts_and_burn_in():
    power, null = declare()[0].experiments
    assert (power.name, power.replications, power.block) == ("experiments.mine", 300, 50)
    assert (null.name, null.replications, null.block) == ("experiments.mine.null", 700, 50)
    assert [(p.design.length, p.design.burn_in) for p in power.points] == [(50, 9), (100, 9)]
    assert [(p.design.length, p.design.burn_in) for p in null.points] == [(50, 0), (100, 0)]


def test_both_simulations_have_the_trend_and_the_lag_rule_for_each_length():
    table, *_ = declare(trend="ct", lags="bic", tests=entries("kss", "adf+gls", "adf"))
    for experiment in table.experiments:
        short, long = (point.design.measure for point in experiment.points)
        assert short.specification == Specification("ct", 11, "bic")
        assert long.specification == Specification("ct", 12, "bic")
        names = {detrend: list(tests) for detrend, tests in short.by_detrending.items()}
        assert names == {"ols": ["kss", "adf"], "gls": ["adf+gls"]}


def test_a_sup_test_or_a_users_function_makes_for_smaller_jobs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    Path("mine.py").write_text("def last(y): return y[-1]\ndef same(shocks, psi): return shocks")
    slower = [
        {"tests": entries("kss", "sup_lr")},
        {"tests": entries("kss") + entries("mine.py:last", tail="upper")},
        {"processes": [PROCESS, PROCESS | {"process": "mine.py:same"}]},
    ]
    usual = declare()[0].experiments[0].nanoseconds
    for changes in slower:
        power, null = declare(**changes)[0].experiments
        assert power.nanoseconds == null.nanoseconds > usual


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "At 5%, around a constant, with 0 lagged differences. "),
        ({"lags": "bic"}, "a constant, with lags by BIC. "),
        ({"detrend": "gls"}, "a constant, removed by GLS, with"),
        ({"trend": "ct"}, "trend, with"),
        (
            {"detrend": "gls", "grid": "wide", "tests": entries("w_exp")},
            "removed by GLS, on the wide grids, with",
        ),
    ],
)
def test_the_note_says_how_the_tests_were_run(changes, words):
    assert words in declare(**changes)[0].note


def test_a_label_names_its_rows_and_its_sentence_in_the_note():
    walk = {"process": "random_walk", "label": "", "batch": False}
    table, *_ = declare(processes=[walk, PROCESS | {"label": "US$"}], tests=entries("kss+gls"))
    assert table.layout.labels["ar US$"] == r"US\$"
    assert table.layout.labels["random_walk"] == "Random walk"
    assert table.layout.labels["kss+gls"] == "KSS GLS"
    assert table.note.endswith(r"is the size. US\$: $\psi = 0.5$.")


def test_no_table_is_compared_with_print_and_each_has_the_simulations_it_needs():
    powers, critical_values, heat_map, curves = declare()
    assert (powers.name, critical_values.name) == ("mine", "mine_critical_values")
    assert (heat_map.name, curves.name) == ("mine", "mine_curves")
    assert not powers.printed
    assert not critical_values.printed
    assert critical_values.experiments == powers.experiments[1:]
    assert heat_map.experiments == curves.experiments == powers.experiments


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"lags": 30}, "50 values are too short for 30 lags"), ({"tests": []}, "one or more tests")],
)
def test_a_refusal_names_the_experiment(changes, message):
    with pytest.raises(ConfigError, match=rf"experiments\.mine: .*{message}"):
        declare(**changes)


def test_the_critical_values_have_the_tests_labels():
    _, critical_values, *_ = declare(tests=entries("kss+gls"))
    assert critical_values.layout.labels == {"kss+gls": "KSS GLS"}
