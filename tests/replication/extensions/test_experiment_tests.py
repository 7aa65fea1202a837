"""Which tests an experiment runs, and which of them have power curves."""

from pathlib import Path

import pytest
from exhibit_runs import configure

from nlroot.core.statistics.catalogue import BATTERY, find_test
from nlroot.errors import ParameterError
from nlroot.replication.extensions.experiment_figures import drawn_tests
from nlroot.replication.extensions.experiment_tests import ExperimentTest, experiment_tests


def chosen(tests, **settings):
    experiment = {"tests": tests, "processes": [{"process": "random_walk"}], **settings}
    return experiment_tests(configure(experiments={"x": experiment}).experiments["x"])


def test_an_option_applies_to_its_own_test_alone():
    tests = chosen(["sup_lr", "sup_lr+wide+gls", "kss+gls"])
    assert tests == {
        "sup_lr": ExperimentTest(find_test("sup_lr"), "ols", "SupLR"),
        "sup_lr+wide+gls": ExperimentTest(find_test("sup_lr", "wide"), "gls", "SupLR wide GLS"),
        "kss+gls": ExperimentTest(find_test("kss"), "gls", "KSS GLS"),
    }


def test_the_experiments_options_apply_to_every_test():
    tests = chosen(["sup_lr", "kss"], grid="wide", detrend="gls")
    assert tests == {
        "sup_lr": ExperimentTest(find_test("sup_lr", "wide"), "gls", "SupLR"),
        "kss": ExperimentTest(find_test("kss"), "gls", "KSS"),
    }


@pytest.mark.parametrize(
    ("test", "settings", "message"),
    [
        ("kss+wide", {}, "none of these tests searches"),
        ("kss", {"grid": "wide"}, "none of these tests searches"),
        ("kss+gls", {"trend": "n"}, "nothing to remove"),
        ("kss+fast", {}, "a test, with"),
    ],
)
def test_an_option_that_cannot_apply_is_refused(test, settings, message):
    with pytest.raises(ParameterError, match=message):
        chosen([test], **settings)


@pytest.mark.parametrize(
    ("listed", "drawn"),
    [
        ("eg f2 f_nl w_nl adf kss", "eg f2 f_nl w_nl adf kss"),
        ("eg f2 f_nl w_nl w_sup adf kss", "adf kss"),
        ("eg f2 f_nl w_nl w_sup w_avg kss", "eg f2 f_nl w_nl w_sup w_avg"),
    ],
)
def test_beyond_six_tests_the_battery_is_drawn_if_it_has_two_of_them(listed, drawn):
    assert drawn_tests(chosen(listed.split())) == drawn.split()


def from_entries(*entries, **changes):
    """Return the tests for entries that do not pass through the configuration's schema."""
    tests = [{"tail": "", "batch": False, "name": "", "depends": [], **entry} for entry in entries]
    settings = {"T": [60, 40, 80], "trend": "c", "lags": 0, "detrend": "ols", "grid": "paper"}
    return experiment_tests({"tests": tests, **settings, **changes})


@pytest.fixture
def own(tmp_path, monkeypatch):
    """Return the entry of a user's test, whose file has a plus sign in its name."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    Path("a+b.py").write_text("def last(y): return y[-1]")
    return {"test": "a+b.py:last", "tail": "upper"}


def test_a_users_test_keeps_its_name_tail_and_option(own):
    renamed = own | {"test": "a+b.py:last+gls", "name": "Mine2", "tail": "lower"}
    tests = from_entries(own, renamed)
    assert {name: (t.test.tail, t.detrend, t.label) for name, t in tests.items()} == {
        "last": ("upper", "ols", "last"),
        "Mine2+gls": ("lower", "gls", "Mine2 GLS"),
    }


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({}, "a different one for each"),
        ({"test": "a+b.py:last+wide"}, "your own test without"),
        ({"name": "2nd"}, "letters, digits"),
        ({"name": "my test"}, "letters, digits"),
        ({"name": "Guégan"}, "letters, digits"),
        ({"test": "kss"}, "tail = 'upper'.*kss is not your own"),
        ({"test": "kss", "tail": "", "batch": True}, "batch = .*kss is not your own"),
        ({"test": "kss", "tail": "", "name": "k"}, "name = .*kss is not your own"),
        ({"test": "kss", "tail": "", "depends": ["k"]}, "depends = .*kss is not your own"),
        ({"test": "kss+gls+fast", "tail": ""}, "a test, with"),
    ],
)
def test_an_entry_that_cannot_stand_beside_a_users_test_is_refused(own, changes, message):
    with pytest.raises(ParameterError, match=message):
        from_entries(own, own | changes)


def test_wide_must_apply_to_its_own_entry_even_if_another_has_thresholds():
    with pytest.raises(ParameterError, match="none of these tests searches"):
        from_entries({"test": "sup_lr"}, {"test": "kss+wide"})


def test_a_users_test_is_drawn_in_place_of_the_batterys_first(own):
    tests = from_entries({"test": ",".join(BATTERY)}, own, {"test": "eg"})
    assert drawn_tests(tests) == [*BATTERY[1:], "last"]
