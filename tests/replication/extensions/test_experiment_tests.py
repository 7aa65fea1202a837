"""Which tests an experiment runs, and which of them have power curves."""

import pytest
from exhibit_runs import configure

from nlroot.core.statistics.catalogue import find_test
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
