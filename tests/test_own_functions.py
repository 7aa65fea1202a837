"""A user's own statistic or process, in the library and in an experiment."""

import runpy

import numpy as np
import pytest
import reference
from harness import ROOT, configure

from nlroot import NlrootError, simulate, unit_root_test
from nlroot.errors import ConfigError
from nlroot.extensions import experiments
from nlroot.statistics.regression import on_powers
from nlroot.statistics.sample import Sample

EXAMPLE = runpy.run_path(str(ROOT / "examples/sollis.py"))
Y = simulate("estar", 120, phi=-1, gamma=0.02) + 7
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
def kss(y): return 1.0
"""


def cube(y, lags):
    return reference.kss(y, "n", lags)


@pytest.mark.parametrize(
    "options", [{"trend": "ct", "lags": "aic"}, {"detrend": "gls", "lags": 1, "bootstrap": True}]
)
def test_a_plain_function_gets_what_the_same_test_of_ours_gets(options):
    own = unit_root_test(Y, cube, tail="lower", replications=99, **options)
    ours = unit_root_test(Y, "kss", replications=99, **options)
    assert (own.test, own.statistic, own.pvalue) == (
        "cube",
        pytest.approx(ours.statistic),
        ours.pvalue,
    )


def test_a_batch_gives_the_same_and_a_changed_function_is_simulated_anew():
    scale = [1]

    def spread(y):
        return scale[0] * y.std(axis=-1)

    one, batch = (
        unit_root_test(Y, spread, tail="lower", batch=b, replications=99) for b in (False, True)
    )
    assert one == batch
    assert "takes no lags" in one.specification
    scale[0] = 1000
    assert unit_root_test(Y, spread, tail="lower", replications=99).pvalue == one.pvalue


@pytest.mark.parametrize(
    ("test", "options", "message"),
    [
        (cube, {}, "the side on which cube rejects"),
        ("kss", {"tail": "upper"}, "unless the test is your own"),
        (np.diff, {"tail": "upper"}, r"diff returned numbers of shape \(119,\).*one number"),
    ],
)
def test_a_misused_function_is_named(test, options, message):
    with pytest.raises(NlrootError, match=message):
        unit_root_test(Y, test, **options)


@pytest.mark.parametrize("lags", [0, 2])
def test_the_example_is_the_f_test_of_the_third_and_fourth_powers(lags):
    expected = reference.wald_on_powers(Y, "c", lags, (3, 4)) / 2
    assert EXAMPLE["sollis"](Y - Y.mean(), lags) == pytest.approx(expected)
    assert on_powers(Sample(Y, "c", lags), range(3, 5)).f[0] == pytest.approx(expected)


@pytest.mark.parametrize("powers", [range(4, 5), range(0, 2), range(1, 8, 3), range(2, 2)])
def test_powers_that_cannot_be_computed_are_refused(powers):
    with pytest.raises(NlrootError, match="powers = "):
        on_powers(Sample(Y), powers)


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
