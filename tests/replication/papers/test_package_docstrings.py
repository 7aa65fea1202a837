"""Each paper's package says where its tables are made, and keeps its departures together."""

import ast
import pkgutil
import re
from importlib import import_module
from pathlib import Path

import pinning
import pytest

from nlroot.replication.papers.catalogue import PAPERS

ALL_PAPERS = "nlroot.replication.papers"
DOTTED_NAME = re.compile(r"`(\w+(?:\.\w+)+)`")
FILE_ENDINGS = (".py", ".yaml", ".csv", ".md")


def packages(paper):
    """Return the paper's package, and those of its chapters."""
    package = import_module(f"{ALL_PAPERS}.{paper}")
    inside = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    return [package, *(import_module(module.name) for module in inside if module.ispkg)]


def exists(name):
    try:
        pkgutil.resolve_name(name)
    except (ImportError, AttributeError):
        return False
    return True


@pytest.mark.parametrize("paper", PAPERS)
def test_the_docstring_names_every_table_and_figure(paper):
    docstrings = " ".join(package.__doc__ for package in packages(paper))
    words = set(re.findall(r"\w+", docstrings))
    assert set(pinning.exhibits(paper)) - words == set()


@pytest.mark.parametrize("paper", PAPERS)
def test_every_function_that_the_docstring_names_exists(paper):
    found = []
    missing = []
    for package in packages(paper):
        # A name is written in full, or from the chapter, the paper or the package of all papers.
        prefixes = ("", f"{package.__name__}.", f"{ALL_PAPERS}.{paper}.", f"{ALL_PAPERS}.")
        for name in DOTTED_NAME.findall(package.__doc__):
            if any(exists(prefix + name) for prefix in prefixes):
                found.append(name)
            elif not name.endswith(FILE_ENDINGS):
                missing.append(name)
    assert not missing
    assert found


@pytest.mark.parametrize("paper", PAPERS)
def test_departures_are_defined_only_in_modules_named_departures(paper):
    folder = Path(import_module(f"{ALL_PAPERS}.{paper}").__file__).parent
    defining_modules = set()
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call) and ast.unparse(node.func) == "Departure":
                defining_modules.add(path.stem)
    assert defining_modules == {"departures"}
