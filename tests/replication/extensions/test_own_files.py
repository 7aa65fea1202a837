"""Hashing and running a user's file, apart from all other code in the process."""

import py_compile
import statistics
import sys
import warnings
from pathlib import Path
from types import ModuleType

import numpy as np
import pytest

from nlroot.api.own_functions import FunctionError
from nlroot.replication.extensions import own_files
from nlroot.replication.extensions.own_files import FileFunction, has_run_users_code


def call(reference, *depends):
    """Return what a user's function without arguments returns."""
    return FileFunction.named(reference, depends).apply(lambda function: function())


@pytest.mark.parametrize(
    ("edited", "matters"),
    [
        ("first.py", True),
        ("second.py", True),
        ("pack/deep/inner.py", True),
        ("by_call.py", True),
        ("unused.py", False),
        ("data/deep/k.txt", True),
        ("data/new.txt", True),
        ("data/.DS_Store", False),
        ("data/downloads/rates.csv", False),
        ("data/store/0123-rates.csv", False),
        ("data/deep/store/k.txt", True),
        ("data/__pycache__/far.pyc", False),
    ],
)
def test_the_digest_follows_imports_and_declared_folders(write, edited, matters):
    write("main.py", "from . import nothing\ndef f():\n    import os, first")
    write("first.py", "from second import x\nimport pack.part")
    write("second.py", "import first, third")  # a circle
    write("third.py", "importlib.import_module('by_call'); import_module('.unused'); f('unused')")
    write("pack/deep/inner.py", "")
    write("data/deep/k.txt", "")
    before = FileFunction.named("main.py:f", ["data"]).digest
    write(edited, "x = 1")
    assert (FileFunction.named("main.py:f", ["data"]).digest != before) == matters


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("def f(:", "raised SyntaxError on import.*line 1"),
        ("1 / 0", "raised ZeroDivisionError on import"),
        ("raise SystemExit(2)", "raised SystemExit on import"),
        ("f = 3\ndef g(): pass", "has no function 'f'; it has g$"),
    ],
)
def test_a_file_that_yields_no_function_is_named(write, code, message):
    write("main.py", code)
    with pytest.raises(FunctionError, match=rf"main\.py {message}"):
        call("main.py:f")


def test_a_process_knows_that_it_ran_a_users_file_even_one_that_failed(write, monkeypatch):
    monkeypatch.setattr(own_files, "_files_run", set())
    write("main.py", "1 / 0")
    FileFunction.named("main.py:f")
    assert not has_run_users_code()
    with pytest.raises(FunctionError):
        call("main.py:f")
    assert has_run_users_code()


def test_a_file_that_was_edited_after_planning_is_not_run(write):
    write("main.py", "def f(): return 1")
    function = FileFunction.named("main.py:f")
    write("main.py", "open('ran', 'w').close()")
    with pytest.raises(FunctionError, match="edited after the run was planned"):
        function.apply(lambda f: f())
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    ("siblings", "code"),
    [
        (["common.py"], "import common\ndef f(): return common.K"),
        (["common.py"], "def f():\n    from common import K\n    return K"),
        (
            ["common/__init__.py", "common/a.py"],
            "def f():\n    from common.a import K\n    return K",
        ),
        (["common/a.py"], "import common\ndef f():\n    import common.a\n    return common.a.K"),
        (["common.py"], "import importlib\ndef f(): return importlib.import_module('common').K"),
        (
            ["lib/common.py"],
            "import os, sys\nos.chdir(sys.path[0])\nsys.path.insert(0, 'lib')\n"
            "def f():\n    import common\n    return common.K",
        ),
    ],
)
def test_each_file_gets_its_own_modules(write, siblings, code):
    for folder in ("one", "two"):
        write(f"{folder}/mine.py", code)
        for sibling in siblings:
            write(f"{folder}/{sibling}", f"K = '{folder}'")
    search_path = list(sys.path)
    order = ["one", "two", "one", "two"]
    assert [call(f"{folder}/mine.py:f") for folder in order] == order
    assert sys.path == search_path
    assert not [name for name in sys.modules if name.startswith("_own_")]
    assert not list(Path().rglob("__pycache__"))


def test_a_file_in_a_folder_may_import_from_the_workflows_folder(write, capsys):
    def digest():
        return FileFunction.named("lib/mine.py:f").digest

    write(
        "lib/mine.py", "import json, far, near\nfrom lib.k import K\nf = lambda: far.K + near.K + K"
    )
    write("lib/k.py", "K = 1")
    write("lib/near.py", "K = 10")
    write("far.py", "K = 100")
    first = digest()
    write("near.py", "1 / 0")
    write("json.py", "1 / 0")
    assert digest() == first
    assert call("lib/mine.py:f") == 111
    write("far.py", "K = 200")
    assert call("lib/mine.py:f") == 211
    assert not capsys.readouterr().err


@pytest.mark.parametrize("name", ["test", "tests"])
def test_a_sibling_may_have_a_name_that_packages_install_by_mistake(write, name):
    write(f"{name}.py", "K = 1")
    write("main.py", f"import {name}\ndef f(): return {name}.K")
    assert call("main.py:f") == 1


def test_a_sibling_is_preferred_to_a_module_that_other_code_has_imported(write, monkeypatch):
    others = ModuleType("shared_name")
    monkeypatch.setitem(sys.modules, "shared_name", others)
    write("shared_name.py", "K = 1")
    write("main.py", "import shared_name\ndef f(): return shared_name.K")
    assert call("main.py:f") == 1
    assert sys.modules["shared_name"] is others


def test_a_late_import_runs_the_source_that_was_hashed(write):
    write("main.py", "def f():\n    import late\n    return late.K")
    write("late.py", "K = 1")
    stale = py_compile.PycInvalidationMode.UNCHECKED_HASH
    py_compile.compile("late.py", invalidation_mode=stale)
    write("late.py", "K = 2")
    function = FileFunction.named("main.py:f")
    function.apply(lambda f: None)
    write("late.py", "K = 3")
    assert function.apply(lambda f: f()) == 2


@pytest.mark.parametrize(
    ("name", "sibling"), [("statistics", "statistics.py"), ("scipy", "scipy/__init__.py")]
)
def test_a_sibling_with_the_name_of_a_library_is_refused(write, name, sibling):
    write(f"lib/{sibling}", "")
    write("lib/mine.py", f"import {name}\ndef f(): pass")
    with pytest.raises(FunctionError, match=f"`import {name}` could mean .*another name"):
        call("lib/mine.py:f")


def test_a_library_does_not_stand_in_for_a_module_on_the_files_own_search_path(write):
    write("lib/statistics.py", "")
    write("mine.py", "import sys\nsys.path.insert(0, 'lib')\nimport statistics\ndef f(): pass")
    with pytest.raises(FunctionError, match="`import statistics` could mean"):
        call("mine.py:f", "lib")


def test_neither_the_file_itself_nor_a_plain_folder_hides_a_library(write):
    write("json/notes.py", "")
    write("statistics.py", "import json, statistics\ndef f(): return statistics, json.dumps(1)")
    assert call("statistics.py:f") == (statistics, "1")


def test_a_file_that_is_not_imported_does_not_reach_a_library(write, monkeypatch):
    for name in ("mailbox", "calendar"):  # the first imports the second
        monkeypatch.delitem(sys.modules, name, raising=False)
    write("calendar.py", "1 / 0")
    write("main.py", "import mailbox\ndef f(): return mailbox.calendar.isleap(2024)")
    assert call("main.py:f") is True


def test_a_files_settings_last_for_itself_alone(write):
    def settings():
        return Path.cwd(), np.geterr(), list(warnings.filters), sys.dont_write_bytecode

    write(
        "sub/main.py",
        "import os, warnings, numpy as np\n"
        "os.chdir('sub'); np.seterr(all='raise'); warnings.simplefilter('always')\n"
        "def f(): return os.getcwd()[-3:], np.geterr()['over'], warnings.filters[0][0]",
    )
    before = settings()
    assert call("sub/main.py:f") == ("sub", "raise", "always")
    assert settings() == before


def test_what_a_file_draws_as_it_is_loaded_is_the_same_each_time(write):
    code = (
        "from random import random\n"
        "from numpy.random import default_rng, rand\n"
        "K = random(), rand(), default_rng().random(), default_rng(7).random()\n"
        "def f(): return K"
    )
    default_rng = np.random.default_rng
    write("a.py", code)
    write("b.py", code)
    assert call("a.py:f") == call("b.py:f")
    assert call("a.py:f")[-1] == default_rng(7).random()
    assert np.random.default_rng is default_rng


def test_numbas_cache_is_used_and_follows_an_edit_to_a_sibling(write, monkeypatch, capsys):
    def value_and_cache_hits():
        monkeypatch.setattr(own_files, "_loaded", {})  # as in a new process
        function = FileFunction.named("main.py:f")
        return function.apply(lambda f: (f(), sum(f.stats.cache_hits.values())))

    write("main.py", "import numba\nfrom k import K\n@numba.njit(cache=True)\ndef f(): return K")
    write("k.py", "K = 1")
    assert value_and_cache_hits() == (1, 0)
    assert value_and_cache_hits() == (1, 1)
    write("k.py", "K = 2")
    assert value_and_cache_hits() == (2, 0)
    assert not capsys.readouterr().err


READER = """
import sys, tempfile
import numpy as np
sys.path.insert(0, "lib")
import far, near

def f():
    with open("mine.log", "w") as log:
        log.write("2")
    with tempfile.TemporaryFile():
        open("mine.log").close()
    open("compiled.lock").close()
    return np.loadtxt("data/k.txt") + far.K
"""


@pytest.mark.parametrize(
    ("depends", "named"),
    [([], ["lib/far.py", "data/k.txt"]), (["lib"], ["data/k.txt"]), (["lib/far.py", "data"], [])],
)
def test_each_undeclared_file_that_is_read_gets_one_warning(write, capsys, depends, named):
    write("main.py", READER)
    write("near.py", "")
    write("compiled.lock", "")
    write("lib/far.py", "K = 1")
    write("data/k.txt", "2")
    write("ours.txt", "")
    assert [call("main.py:f", *depends) for _ in range(2)] == [3, 3]
    Path("ours.txt").read_text()
    lines = capsys.readouterr().err.splitlines()
    for line, file in zip(lines, named, strict=True):
        assert f"main.py:f reads {file}," in line
        assert f'add depends: ["{file}"]' in line


def test_a_folder_of_undeclared_files_gets_only_a_few_warnings(write, capsys):
    for number in range(20):
        write(f"many/{number}.txt", "1")
    code = "import pathlib\ndef f(): return [p.read_text() for p in pathlib.Path('many').iterdir()]"
    write("main.py", code)
    assert len(call("main.py:f")) == 20
    assert len(capsys.readouterr().err.splitlines()) == 5


def test_a_declared_folder_is_followed_through_its_links(write):
    write("main.py", "")
    write("data/near.txt", "1")
    write("elsewhere/k.txt", "1")
    Path("data/linked").symlink_to("../elsewhere")
    Path("elsewhere/circle").symlink_to("../data")
    before = FileFunction.named("main.py:f", ["data"]).digest
    write("elsewhere/k.txt", "2")
    assert FileFunction.named("main.py:f", ["data"]).digest != before


def test_a_linked_file_imports_what_is_beside_its_target(write):
    write("shared/mine.py", "from k import K\ndef f(): return K")
    write("shared/k.py", "K = 1")
    Path("mine.py").symlink_to("shared/mine.py")
    assert call("mine.py:f") == 1


def test_the_digest_survives_a_move_of_the_workflows_folder(write, monkeypatch, tmp_path):
    digests = set()
    for folder in (tmp_path / "here", tmp_path / "over there"):
        write(folder / "lib/mine.py", "import near, far")
        for name in ("lib/near.py", "far.py", "k.txt"):
            write(folder / name, "1")
        monkeypatch.chdir(folder)
        digests.add(FileFunction.named("lib/mine.py:f", ["k.txt"]).digest)
    assert len(digests) == 1


def test_a_file_keeps_a_search_path_that_it_has_replaced(write):
    write("lib/far.py", "K = 1")
    write(
        "main.py",
        "import sys\nsys.path = ['lib', *sys.path]\ndef f():\n    import far\n    return far.K",
    )
    assert call("main.py:f", "lib") == 1


def test_numbas_cache_follows_an_edit_to_a_module_that_is_in_no_hash(write, monkeypatch):
    write("main.py", "import sys\nsys.path.insert(0, 'lib')\nfrom far import f")
    for value in (1, 2):
        monkeypatch.setattr(own_files, "_loaded", {})  # as in a new process
        write("lib/far.py", f"import numba\n@numba.njit(cache=True)\ndef f(): return {value}")
        assert call("main.py:f") == value
