"""Finding a module's file and its definitions, and noticing edits to it."""

import ast
import os
import time

import pytest
from toy_package import ToyPackage

from nlroot.errors import NlrootError
from nlroot.support import source_files
from nlroot.support.source_files import EVERYTHING, UNNAMED


@pytest.fixture
def toy(tmp_path, monkeypatch):
    return ToyPackage(tmp_path, monkeypatch)


def test_only_the_packages_own_modules_have_a_file(toy):
    package = toy.write("core/__init__.py", "")
    module = toy.write("core/sample.py", "")
    toy.write("core/Sample.py", "")  # as it is found on a file system that ignores case
    toy.write("core.py", "")  # Python too prefers the package
    assert source_files.source_path("toy.core") == package
    assert source_files.source_path("toy.core.sample") == module
    for other in ("toy.core.Sample", "toy.core.absent", "numpy.core"):
        assert source_files.source_path(other) is None
        assert source_files.definitions_of(other) is None
        assert source_files.edit_mark(other) == 0


@pytest.mark.parametrize(
    ("code", "names"),
    [
        ("a = b", ["a"]),
        ("a = b = 1", ["a", "b"]),
        ("a, (b, *c) = d", ["a", "b", "c"]),
        ("a['key'] = 1", ["a"]),
        ("a.size = 1", ["a"]),
        ("a: int = 1", ["a"]),
        ("a += b", ["a"]),
        ("def a(b): c = 1", ["a"]),
        ("class A(B): c = 1", ["A"]),
        ("import a.b, c as d", ["a", "d"]),
        ("from a import b, c as d", ["b", "d"]),
        ("if TYPE_CHECKING: import a", []),
        ("if a: b = 1", [UNNAMED]),
        ("while TYPE_CHECKING: b = 1", [UNNAMED]),
        ("register(a)", [UNNAMED]),
        ("'A docstring.'", []),
    ],
)
def test_a_statement_is_filed_under_each_name_that_it_binds(toy, code, names):
    toy.write("module.py", code)
    assert sorted(source_files.definitions_of("toy.module")) == names


def test_a_name_keeps_all_its_statements_in_order(toy):
    toy.write("module.py", "a = 1\nb = 2\na += 3")
    statements = source_files.definitions_of("toy.module")["a"]
    assert [ast.unparse(statement) for statement in statements] == ["a = 1", "a += 3"]


@pytest.mark.parametrize(
    ("code", "origins"),
    [
        ("import a.b.c", {"a": ("a.b.c", EVERYTHING)}),
        ("import a.b as c", {"c": ("a.b", EVERYTHING)}),
        ("from a.b import c, d as e", {"c": ("a.b", "c"), "e": ("a.b", "d")}),
    ],
)
def test_an_imported_name_leads_to_its_origin(code, origins):
    (statement,) = ast.parse(code).body
    assert source_files.imported_names(statement) == origins


def test_prose_is_removed_from_every_kind_of_block():
    lines = ["try:", "    a()", "except E:", "    b()", "else:", "    c()", "finally:", "    d = 1"]
    code = "\n".join(lines)
    with_prose = code.replace(":\n", ":\n    'Prose.'\n")
    assert ast.unparse(source_files.without_prose(ast.parse(with_prose))) == code


def test_a_relative_import_is_refused_inside_a_function_too(toy):
    toy.write("module.py", "def f():\n    from . import other")
    with pytest.raises(NlrootError, match=r"module\.py, line 2, has a relative import"):
        source_files.definitions_of("toy.module")


@pytest.mark.parametrize(("source", "edited"), [("a = 1", False), ("a = 2", True)])
@pytest.mark.parametrize("seconds_ahead", [-(10**6), 0, 10**6])
def test_contents_tell_whether_a_file_was_edited_and_dates_do_not(
    toy, source, edited, seconds_ahead
):
    toy.write("module.py", "a = 1")
    toy.pretend_import("toy.module")
    date = time.time() + seconds_ahead
    os.utime(toy.write("module.py", source), (date, date))
    source_files.definitions_of("toy")
    source_files.definitions_of("toy.module")
    assert source_files.edit_mark("toy") == 0
    assert (source_files.edit_mark("toy.module") != 0) == edited
    assert source_files.any_edited_when_read() == edited
    assert source_files.any_edited_by_now() == edited


def test_an_edit_or_removal_after_the_reading_is_noticed_only_in_a_file_that_was_read(toy):
    path = toy.write("module.py", "a = 1")
    toy.write("unread.py", "a = 1")
    toy.pretend_import("toy.unread")
    toy.write("unread.py", "a = 2")
    source_files.definitions_of("toy.module")
    assert not source_files.any_edited_by_now()
    toy.write("module.py", "a = 2")
    assert source_files.any_edited_by_now()
    assert not source_files.any_edited_when_read()
    path.unlink()
    assert source_files.any_edited_by_now()


def test_an_edit_that_was_imported_after_the_reading_counts_even_when_it_is_undone(toy):
    toy.write("module.py", "a = 1")
    source_files.definitions_of("toy.module")
    toy.write("module.py", "a = 2")
    toy.pretend_import("toy.module")
    toy.write("module.py", "a = 1")
    assert source_files.any_edited_when_read()
    assert source_files.any_edited_by_now()
