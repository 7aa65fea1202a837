"""A user's own statistic or process in an experiment."""

import inspect
import sys
from pathlib import Path

import numpy as np
import pytest
from exhibit_runs import configure

from nlroot.api.own_functions import FunctionError
from nlroot.errors import ConfigError
from nlroot.replication.extensions import experiments
from nlroot.replication.extensions.own_files import FileFunction, try_out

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


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Return a function that writes a file into a folder off Python's path, and gives its path."""
    monkeypatch.setattr(sys, "path", list(sys.path))

    def write(name, code):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(code)
        return path

    return write


@pytest.mark.parametrize(
    ("edited", "matters"),
    [("first.py", True), ("second.py", True), ("pack/deep/inner.py", True), ("unused.py", False)],
)
def test_the_digest_follows_imports_through_files_and_packages(write, edited, matters):
    main = write("main.py", "from . import nothing\ndef f():\n    import os, first")
    write("first.py", "from second import x\nimport pack.part")
    write("second.py", "import first")  # a circle
    write("pack/deep/inner.py", "")
    before = FileFunction.named(f"{main}:f").digest
    with Path(main.parent, edited).open("a") as stream:
        stream.write("\nx = 1")
    assert (FileFunction.named(f"{main}:f").digest != before) == matters


def test_a_file_runs_as_a_module_beside_its_neighbours_and_leaves_no_bytecode(write, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    write("neighbour_of_main.py", "STEP = 2")
    main = write(
        "main.py",
        "import sys\nfrom neighbour_of_main import STEP\n"
        "def f(x, lags=0): return x + STEP * lags, sys.modules[__name__].__file__",
    )
    function = FileFunction.named(f"{main}:f")
    assert function(1, lags=3) == (7, str(main.resolve()))
    assert list(inspect.signature(function).parameters) == ["x", "lags"]
    assert not (main.parent / "__pycache__").exists()
    assert sys.dont_write_bytecode is False


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("def f(:", "is not valid Python"),
        ("1 / 0", "raised ZeroDivisionError on import"),
        ("raise SystemExit(2)", "raised SystemExit on import"),
        ("f = 3\ndef g(): pass", "has no function 'f'; it has g$"),
    ],
)
def test_a_file_that_yields_no_function_is_named(write, code, message):
    with pytest.raises(FunctionError, match=rf"main\.py {message}"):
        FileFunction.named(f"{write('main.py', code)}:f")()


def test_a_file_that_was_edited_after_planning_is_refused(write):
    function = FileFunction.named(f"{write('main.py', 'def f(): return 1')}:f")
    write("main.py", "def f(): return 2")
    with pytest.raises(FunctionError, match="edited after the run was planned"):
        function()


def test_a_statistic_may_fail_on_some_series_but_a_path_may_not():
    try_out("statistic", lambda: np.array([1, np.nan]))
    with pytest.raises(FunctionError, match="path returned NaN or infinity"):
        try_out("path", lambda: np.array([[1, np.inf]]))
