"""An experiment with a user's test or process: what is checked when, and its identity."""

from pathlib import Path

import numpy as np
import pytest
from exhibit_runs import configure

from nlroot.api.own_functions import FunctionError
from nlroot.errors import ConfigError
from nlroot.replication.extensions import experiments
from nlroot.replication.extensions.own_experiment import OwnExperiment, try_out

FILE = """
import os, random
from pathlib import Path
import numpy as np
from helper import SCALE

held = np.random.default_rng(1)
held_python = random.Random(1)

def span(y): return np.ptp(y) * SCALE
def spans(paths): return np.ptp(paths, axis=1)
def fails(y): return 1 / 0
def pair(y): return y[:2]
def nothing(y): pass
def never(y): return np.nan
def noisy(y): return random.SystemRandom().random()
def walk(shocks, drift=0): return np.cumsum(shocks + drift)
def holes(shocks): return np.where(shocks > 0, shocks, np.nan)
def kss(y): return 1.0

def short(y): return 1 / (len(y) < 80)
def long(y): return 1 / (len(y) > 40)
def report(y, lags): raise ValueError(f"centred: {bool(abs(y.mean()) < 1e-9)}")

# The trial has three series, so only the replications reach these draws.
def late_numpy(paths): return paths[:, 0] + (np.random.rand() if len(paths) > 3 else 0)
def late_python(paths): return paths[:, 0] + (random.random() if len(paths) > 3 else 0)
def late_held(paths): return paths[:, 0] + (held.random() if len(paths) > 3 else 0)
def late_held_python(paths): return paths[:, 0] + (held_python.random() if len(paths) > 3 else 0)
def late_new(paths):
    return paths[:, 0] + (np.random.default_rng().random() if len(paths) > 3 else 0)
def seeded(y):
    np.random.seed(int(abs(y[0]) * 100))
    return np.random.rand()

def edits_helper(y): return Path("helper.py").write_text("SCALE = 2")
def edits_data(y): return Path("k.txt").write_text("2")
def edits_and_undoes(y):
    os.utime("k.txt", (0, 0))
    return 1
"""


@pytest.fixture(autouse=True)
def files(write):
    write("mine.py", FILE)
    write("helper.py", "SCALE = 1\n")
    write("k.txt", "1")
    write("results/earlier.csv", "1")


def declare(test="kss", process="random_walk", **settings):
    """Return the simulation of the alternative, and that of the null."""
    entry = process if isinstance(process, dict) else {"process": process}
    experiment = {"tests": [test], "processes": [entry], "T": [60, 40, 80], **settings}
    config = configure(experiments={"x": experiment})
    return experiments.declare("x", config.experiments["x"])[0].experiments


def own(name, **options):
    return {"test": f"mine.py:{name}", "tail": "upper", **options}


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"test": own("kss")}, "no test of ours has"),
        ({"test": "mine.py:span"}, "the side on which span rejects"),
        ({"test": own("span") | {"test": "other.py:span"}}, "there is no file other.py"),
        ({"process": "mine.py"}, "mine.py names no function; write mine.py:FUNCTION"),
        ({"test": own("span", depends="j.txt")}, "depends lists j.txt, but there is no such"),
        ({"process": {"process": "mine.py:walk", "depends": ["."]}}, "the run's own results"),
        ({"test": own("span", depends="results")}, "the run's own results"),
    ],
)
def test_a_faulty_entry_is_named_before_the_run(given, message):
    with pytest.raises(ConfigError, match=f"experiments.x: .*{message}"):
        declare(**given)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"test": own("fails")}, "mine.py:fails raised ZeroDivisionError"),
        ({"test": own("pair")}, r"mine.py:pair returned numbers of shape \(2,\)"),
        ({"test": own("span", batch=True)}, r"span returned one number.*shape \(3,\)"),
        ({"test": own("nothing")}, "returned a NoneType"),
        ({"test": own("never")}, "returned NaN"),
        ({"test": own("absent")}, "no function 'absent'; it has span, spans"),
        ({"process": "mine.py:holes"}, "holes returned NaN"),
        ({"process": "mine.py:pair"}, r"should return numbers of shape \(240,\)"),
        ({"process": {"process": "mine.py:walk", "speed": 1}}, "walk raised TypeError.*speed"),
        ({"test": own("noisy")}, "no random numbers of its own"),
        # A test is tried as it will run, at the extreme lengths.
        ({"test": own("short")}, r"shape \(80,\)"),
        ({"test": own("long")}, r"shape \(40,\)"),
        ({"test": own("report"), "lags": 3}, "centred: True.*lags=3"),
        ({"test": own("report"), "trend": "n"}, "centred: False"),
        ({"test": own("report+gls")}, "centred: False"),
    ],
)
def test_a_faulty_function_is_named_by_its_job_before_any_replication(given, message):
    power, _ = declare(**given)
    with pytest.raises(FunctionError, match=f"experiments.x: .*{message}"):
        power.run(1, range(0))


def test_a_statistic_may_fail_on_some_series_but_a_path_may_not():
    try_out("statistic", lambda: np.array([1, np.nan]))
    with pytest.raises(FunctionError, match="path returned NaN or infinity"):
        try_out("path", lambda: np.array([[1, np.inf]]))


@pytest.mark.parametrize(
    "name", ["late_numpy", "late_python", "late_held", "late_held_python", "late_new"]
)
def test_random_numbers_that_the_trial_does_not_reach_are_refused(name):
    _, null = declare(own(name, batch=True))
    null.run(1, range(0))
    with pytest.raises(FunctionError, match=f"{name} gave two results for one input"):
        null.run(1, range(10))


def test_a_function_may_draw_after_it_has_set_a_seed():
    _, null = declare(own("seeded"))
    values = null.run(1, range(10))["T=40.0/seeded"]
    assert len(set(values)) > 5


@pytest.mark.parametrize("name", ["edits_helper", "edits_data", "edits_and_undoes"])
def test_an_edit_during_a_job_stops_it(name):
    _, null = declare(own(name, depends=["k.txt"]))
    with pytest.raises(FunctionError, match="edited after the run was planned"):
        null.run(1, range(5))


def test_planning_runs_no_file_even_a_broken_one(write):
    write("mine.py", "import helper\nopen('ran', 'w').close()")
    write("helper.py", "def f(:")
    power, null = declare(own("span"), "mine.py:walk")
    assert power.identity != null.identity
    assert not Path("ran").exists()
    with pytest.raises(FunctionError, match=r"SyntaxError.*helper\.py, line 1"):
        power.run(1, range(0))


def test_only_a_simulation_that_calls_a_users_function_is_marked_as_such():
    power, null = declare(process="mine.py:walk")
    assert isinstance(power, OwnExperiment)
    assert not isinstance(null, OwnExperiment)


def test_an_edit_changes_the_identity_of_what_uses_the_file(write):
    def identities():
        with_test = declare(own("spans", batch=True))
        with_process = declare(process={"process": "mine.py:walk", "depends": "k.txt"})
        return [experiment.identity for experiment in (*with_test, *with_process, *declare())]

    def changed_by(name, text):
        before = identities()
        write(name, text)
        return [old != new for old, new in zip(before, identities(), strict=True)]

    assert not any(changed_by("mine.py", f'"""Mine."""\n# and reworded\n{FILE}'))
    assert changed_by("helper.py", "SCALE = 2") == [True, True, True, False, False, False]
    assert changed_by("k.txt", "2") == [False, False, True, False, False, False]
