"""A user's own statistic or process in an experiment."""

import pytest
from exhibit_runs import configure

from nlroot.errors import ConfigError
from nlroot.replication.extensions import experiments

FILE = """
import numpy as np
from helper import SCALE

def span(y): return np.ptp(y) * SCALE
def spans(paths): return np.ptp(paths, axis=1)
def fails(y): return 1 / 0
def pair(y): return y[:2]
def nothing(y): pass
def never(y): return np.nan
def noisy(y): return np.random.default_rng().random()
def walk(shocks, drift=0): return np.cumsum(shocks + drift)
def holes(shocks): return np.where(shocks > 0, shocks, np.nan)
def kss(y): return 1.0
"""


@pytest.fixture
def declare(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "mine.py").write_text(FILE)
    (tmp_path / "helper.py").write_text("SCALE = 1\n")

    def declare(test="kss", process="random_walk"):
        entry = process if isinstance(process, dict) else {"process": process}
        config = configure(experiments={"x": {"tests": [test], "processes": [entry]}})
        return [
            e.identity for e in experiments.declare("x", config.experiments["x"])[0].experiments
        ]

    return declare


def own(name, **options):
    return {"test": f"mine.py:{name}", "tail": "upper", **options}


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"test": own("fails")}, "mine.py:fails raised ZeroDivisionError"),
        ({"test": own("pair")}, r"mine.py:pair returned numbers of shape \(2,\)"),
        ({"test": own("span", batch=True)}, r"span returned one number.*shape \(3,\)"),
        ({"test": own("nothing")}, "returned a NoneType"),
        ({"test": own("never")}, "returned NaN"),
        ({"test": own("noisy")}, "no random numbers of its own"),
        ({"test": own("absent")}, "no function 'absent'; it has span, spans"),
        ({"test": own("kss")}, "no test of ours has"),
        ({"test": "mine.py:span"}, "the side on which span rejects"),
        ({"test": own("span") | {"test": "other.py:span"}}, "there is no file other.py"),
        ({"process": "mine.py"}, "mine.py names no function; write mine.py:FUNCTION"),
        ({"process": "mine.py:holes"}, "holes returned NaN"),
        ({"process": "mine.py:pair"}, r"should return numbers of shape \(300,\)"),
        ({"process": {"process": "mine.py:walk", "speed": 1}}, "walk raised TypeError.*speed"),
    ],
)
def test_a_faulty_function_is_named_before_the_run(declare, given, message):
    with pytest.raises(ConfigError, match=f"experiments.x: .*{message}"):
        declare(**given)


def test_an_edit_changes_the_identity_of_what_uses_the_file(declare, tmp_path):
    def identities():
        return [*declare(own("spans", batch=True)), *declare(process="mine.py:walk"), *declare()]

    before = identities()
    (tmp_path / "mine.py").write_text(f'"""Mine."""\n# and reworded\n{FILE}')
    assert identities() == before
    (tmp_path / "helper.py").write_text("SCALE = 2\n")
    changed = [a != b for a, b in zip(identities(), before, strict=True)]
    assert changed == [True, True, True, False, False, False]
