"""The processes of an experiment, their families and their burn-in."""

from pathlib import Path

import numpy as np
import pytest

from nlroot.errors import ConfigError, ParameterError
from nlroot.replication.extensions.alternatives import Alternatives, family_markup
from nlroot.replication.papers.common.settings import Section
from nlroot.support import limits

FILE = """
import numpy as np

def walk(shocks, drift=0): return np.cumsum(shocks + drift)
def walks(shocks): return np.cumsum(shocks, axis=1)
def ar(shocks): return shocks
"""


def alternatives(*entries):
    processes = [{"label": "", "batch": False, **entry} for entry in entries]
    return Alternatives(Section("mine", {"processes": processes, "T": [60, 40], "burn_in": 7}))


@pytest.fixture
def own_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    Path("mine.py").write_text(FILE)
    Path("other.py").write_text(FILE)


def test_a_setting_names_only_what_varies_within_its_family():
    listed = alternatives(
        {"process": "estar", "phi": [-1.0, -0.5], "gamma": [0.1, 0.2], "rho": [0]},
        {"process": "estar", "label": "slow", "phi": [-0.1], "gamma": [0.1]},
        {"process": "ar", "psi": [0.5]},
        {"process": "ar", "psi": [0.5], "rho": [0.3]},
    ).all
    assert [alternative.setting for alternative in listed] == [
        "phi=-1;gamma=0.1",
        "phi=-1;gamma=0.2",
        "phi=-0.5;gamma=0.1",
        "phi=-0.5;gamma=0.2",
        "",
        "",
        "rho=0.3",
    ]
    assert listed[0].fixed_markup == r"$\rho = 0$"
    assert listed[4].fixed_markup == r"$\phi = -0.1$, $\gamma = 0.1$"
    assert listed[4].keys == {"process": "estar", "label": "slow", "phi": -0.1, "gamma": 0.1}
    assert listed[5].keys == {"process": "ar", "psi": 0.5}


@pytest.mark.parametrize(("label", "markup"), [("US$", r"US\$"), ("", "ESTAR"), (np.nan, "ESTAR")])
def test_a_family_is_called_by_its_label_if_it_has_one(label, markup):
    assert family_markup({"process": "estar", "label": label}) == markup


def test_a_setting_that_is_listed_twice_is_refused():
    with pytest.raises(ConfigError, match=r"mine\.processes lists one set of parameters twice"):
        alternatives({"process": "ar", "psi": [0.5, 0.9]}, {"process": "ar", "psi": [0.9]})


def test_the_limit_on_the_grid_counts_all_entries_and_lengths(monkeypatch):
    monkeypatch.setattr(limits, "GRID_POINTS", 13)
    with pytest.raises(ConfigError, match="mine has 14 grid points"):
        alternatives({"process": "estar", "phi": [1, 2], "gamma": [1, 2, 3]}, {"process": "ar"})


@pytest.mark.parametrize(
    ("name", "parameters", "burn_in"), [("ar", {"psi": 0.5}, 7), ("random_walk", {}, 0)]
)
def test_a_random_walk_has_no_burn_in(name, parameters, burn_in):
    assert alternatives({"process": name}).build(name, parameters)[1] == burn_in


def test_a_users_process_gets_its_parameters_and_its_shocks_in_the_form_it_asks_for(own_files):
    listed = alternatives(
        {"process": "mine.py:walk", "drift": [1]},
        {"process": "mine.py:walk", "drift": [2]},
        {"process": "mine.py:walks", "batch": True},
    )
    assert [alternative.keys["process"] for alternative in listed.all] == ["walk", "walk", "walks"]
    walk, burn_in = listed.build("walk", {"drift": 2})
    assert (walk.paths(np.ones((1, 3))).tolist(), burn_in) == ([[3, 6, 9]], 7)
    walks, _ = listed.build("walks", {})
    assert walks.paths(np.ones((1, 3))).tolist() == [[1, 2, 3]]


def test_a_process_depends_on_what_any_of_its_entries_declares(own_files):
    listed = alternatives(
        {"process": "mine.py:walk", "drift": [1], "depends": ["other.py"]},
        {"process": "mine.py:walk", "drift": [2]},
    )
    assert listed.all[0].keys == {"process": "walk", "drift": 1}
    walk, _ = listed.build("walk", {"drift": 2})
    assert walk.function.depends == ("other.py",)


def test_depends_with_numbers_is_a_parameter_and_keeps_its_place(own_files):
    listed = alternatives({"process": "mine.py:walk", "a": [1.0, 2], "depends": ["1e-3", "-4"]})
    settings = [alternative.setting for alternative in listed.all]
    assert settings[:2] == ["a=1;depends=0.001", "a=1;depends=-4"]
    assert [type(value) for value in listed.all[1].keys.values()] == [str, int, int]


@pytest.mark.parametrize("value", ["fast", "nan", float("inf")])
def test_a_parameter_must_be_a_finite_number(value):
    with pytest.raises(ConfigError, match=r"mine\.processes\.psi = .*allowed: a finite number"):
        alternatives({"process": "ar", "psi": [0.5, value]})


def test_a_process_of_ours_depends_on_no_file():
    with pytest.raises(ParameterError, match=r"depends = .*ar is not your own"):
        alternatives({"process": "ar", "depends": ["k.txt"]})


@pytest.mark.parametrize("second", ["mine.py:ar", "other.py:walk"])
def test_two_processes_cannot_share_a_name(own_files, second):
    with pytest.raises(ConfigError, match="another process is called"):
        alternatives({"process": "mine.py:walk"}, {"process": second, "drift": [1]})


def test_a_parameter_cannot_have_the_name_of_a_column_of_the_results(own_files):
    keys = ["T", "test", "alpha", "varied"]
    for name in [*keys, "value", "reading", "basis", "mark", "note", "failed"]:
        with pytest.raises(ConfigError, match=f"a parameter cannot be called {name}"):
            alternatives({"process": "mine.py:walk", name: [1]})
