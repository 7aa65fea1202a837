"""Where the public functions begin to refuse an option or a short series."""

from functools import partial

import fixed_series as fixed
import numpy as np
import pytest

import nlroot
from nlroot import NlrootError
from nlroot.api.estimation.selection import largest_order
from nlroot.api.hypothesis_tests import model_tests
from nlroot.core.models.non_nested import BootstrapTest

fit = partial(nlroot.fit, fixed.NOISE)
select = partial(nlroot.select_model, fixed.NOISE)
linearity = partial(nlroot.linearity_test, fixed.NOISE)
unit_root = partial(nlroot.unit_root_test, fixed.NOISE)
monitor = partial(nlroot.monitor_persistence, fixed.NOISE, history=60, replications=99)
walk = partial(nlroot.simulate, "random_walk", 5)


@pytest.mark.parametrize(
    ("call", "option", "value"),
    [
        (partial(fit, "tar"), "order", 61),
        (partial(fit, "markov"), "order", 9),
        (partial(fit, "tar"), "delay", 0),
        (partial(fit, "tar"), "delay", 61),
        (partial(fit, "estar"), "locations", -1),
        (partial(fit, "tar"), "trim", -0.01),
        (partial(fit, "tar"), "trim", 0.31),
        (partial(fit, "tar"), "trim", "0.1"),
        (select, "alpha", 0.0),
        (select, "alpha", 1.0),
        (select, "alpha", "0.05"),
        (select, "max_order", 0),
        (select, "max_delay", 0),
        (linearity, "order", 0),
        (linearity, "delay", 0),
        (partial(linearity, "mtstar"), "locations", 0),
        (partial(linearity, "mtstar"), "locations", 11),
        (unit_root, "batch", True),
        (unit_root, "replications", 98),
        (unit_root, "max_lags", -1),
        (partial(unit_root, np.std, tail="lower"), "grid", "wide"),
        (partial(unit_root, np.std), "tail", "both"),
        (partial(nlroot.estar_vs_markov_test, fixed.NOISE), "seed", -1),
        (monitor, "history", 49),
        (monitor, "horizon", 119),
        (monitor, "alpha", 0.0009),
        (monitor, "alpha", 0.51),
        (monitor, "d", 0.5),
        (monitor, "d", -0.5),
        (monitor, "replications", 98),
        (monitor, "seed", -1),
        (walk, "burn_in", -1),
        (walk, "seed", -1),
    ],
)
def test_an_option_just_out_of_range_is_refused_by_name(call, option, value):
    with pytest.raises(NlrootError, match=f"{option} = "):
        call(**{option: value})


@pytest.mark.parametrize("alpha", [0.001, 0.5])
def test_the_monitor_takes_the_ends_of_its_ranges(alpha):
    assert len(monitor(history=50, horizon=120, alpha=alpha, d=0).detector) == 70


def test_the_monitor_refuses_a_constant_history():
    with pytest.raises(NlrootError, match=r"the history of .* is constant"):
        nlroot.monitor_persistence(np.r_[np.ones(50), fixed.NOISE], 50)


@pytest.mark.parametrize(
    ("call", "shortest"),
    [
        (partial(nlroot.fit, model="ar", order=4), 25),
        (partial(nlroot.fit, model="tar", order=2, delay=5), 23),
        (partial(nlroot.fit, model="estar", delay=6, locations=1), 22),
        (partial(nlroot.linearity_test, order=4), 27),
        (partial(nlroot.linearity_test, order=2, delay=8), 23),
        (partial(nlroot.linearity_test, test="lml", order=6), 23),
        (partial(nlroot.linearity_test, test="mtstar", locations=2), 30),
        (partial(nlroot.select_model, max_order=3), 36),
    ],
)
def test_a_series_must_be_long_enough_for_the_options(call, shortest):
    call(fixed.NOISE[:shortest])
    with pytest.raises(NlrootError, match="too short"):
        call(fixed.NOISE[: shortest - 1])


def test_the_largest_order_leaves_eight_values_to_each_lag_and_twelve_to_spare():
    assert [largest_order(length) for length in (20, 107, 108)] == [1, 11, 12]


@pytest.mark.parametrize("call", [nlroot.linearity_test, nlroot.select_model])
def test_a_series_with_two_values_in_turn_is_refused(call):
    with pytest.raises(NlrootError, match="exactly"):
        call(np.resize([1.0, -1.0], 40))


def test_a_table_names_its_series_that_is_too_short_for_the_lags():
    table = fixed.NOISE.to_frame().assign(brief=fixed.WALK[:25])
    with pytest.raises(NlrootError, match=r"brief.*: 25 values are too short for 8 lags"):
        nlroot.unit_root_tests(table, "adf", lags=8)


def test_a_failed_bootstrap_of_the_estar_is_refused(monkeypatch):
    failed = BootstrapTest(0.0, np.full(99, np.nan))
    monkeypatch.setattr(model_tests, "bootstrap_test", lambda *arguments, wild: failed)
    with pytest.raises(NlrootError, match="its ESTAR is explosive"):
        nlroot.estar_vs_markov_test(fixed.NOISE)
