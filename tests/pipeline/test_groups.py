"""Which tables and figures a configuration selects, and in which order they are run."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from exhibit_runs import configure

from nlroot.pipeline.groups import declare_groups, priorities

EXPERIMENT = {"tests": ["kss"], "processes": [{"process": "random_walk"}]}


@pytest.fixture(scope="module")
def config():
    """Returns a configuration that declares one paper, and has two experiments."""
    experiments = {"robustness": EXPERIMENT, "ppp_current": EXPERIMENT}
    whole = configure(papers=["kss2003"], experiments=experiments)
    return replace(whole, sections={"kss2003": whole.sections["kss2003"]})


def names(exhibits):
    return list(dict.fromkeys(exhibit.name for exhibit in exhibits))


def test_what_is_not_selected_can_still_be_asked_for(config):
    declared, selected = declare_groups(replace(config, papers=[], experiments={}, extensions=[]))
    assert selected == {}
    assert "table1" in names(declared["kss2003"])
    assert names(declared["extensions"]) == ["ppp", "ppp_current", "robustness", "convergence"]


@pytest.mark.parametrize("offline", [True, False])
def test_the_table_on_current_data_is_told_whether_the_run_is_offline(config, offline):
    chosen = replace(config, experiments={}, extensions=["ppp", "ppp_current"], offline=offline)
    _, selected = declare_groups(chosen)
    assert names(selected["extensions"]) == ["ppp", "ppp_current"]
    assert selected["extensions"][-1].compute.keywords["offline"] == offline


def test_a_users_experiment_keeps_the_name_of_a_later_extension(config):
    _, selected = declare_groups(config)
    assert list(selected) == ["kss2003", "extensions"]
    simulated = [exhibit for exhibit in selected["extensions"] if exhibit.experiments]
    assert simulated == selected["extensions"]
    assert {"robustness", "ppp_current"} <= set(names(simulated))


def exhibit(identity, seconds, replications):
    experiment = SimpleNamespace(identity=identity, seconds=seconds, replications=replications)
    return SimpleNamespace(experiments=[experiment])


def test_the_cheapest_paper_runs_first_and_the_extensions_last():
    groups = {
        "ks2006": [exhibit("9 s", 1, 9), exhibit("9 s", 1, 9), exhibit("2 s", 2, 1)],
        "extensions": [exhibit("1 s", 1, 1)],
        "kss2003": [exhibit("6 s", 3, 2), exhibit("7 s", 1, 7)],
    }
    ranks = priorities(groups)
    first_to_last = ["ks2006", "2 s", "9 s", "kss2003", "6 s", "7 s", "extensions", "1 s"]
    assert [ranks[name] for name in first_to_last] == [8, 7, 6, 5, 4, 3, 2, 1]


def test_a_users_function_runs_before_any_paper(config, tmp_path):
    (tmp_path / "mine.py").touch()
    own = {"tests": ["kss"], "processes": [{"process": f"{tmp_path}/mine.py:walk"}]}
    experiments = configure(experiments={"own": own}).experiments
    _, selected = declare_groups(replace(config, experiments=experiments, extensions=["own"]))
    power, null = selected["extensions"][0].experiments
    ranks = priorities(selected)
    assert ranks[power.identity] > ranks["kss2003"] > ranks[null.identity]
