import doctest
import inspect
import re
from importlib import metadata
from typing import get_args

import pytest

import nlroot
from nlroot import unit_root_test
from nlroot.api import options, simulation
from nlroot.api.estimation import fit
from nlroot.core.processes.catalogue import PROCESSES


@pytest.mark.parametrize("name", nlroot.__all__)
def test_every_public_name_has_an_example_that_runs(name, tmp_path, monkeypatch, request):
    if name == "real_exchange_rates":
        monkeypatch.setenv("NLROOT_DATA_MIRROR", str(request.getfixturevalue("mirror")))
    monkeypatch.chdir(tmp_path)
    names = {public: getattr(nlroot, public) for public in nlroot.__all__}
    (example,) = doctest.DocTestFinder(recurse=False).find(names[name], globs=names)
    assert any(step.want for step in example.examples)
    assert not doctest.DocTestRunner().run(example).failed


@pytest.mark.parametrize("name", [name for name in nlroot.__all__ if name.islower()])
def test_help_names_every_argument(name):
    function = getattr(nlroot, name)
    text = inspect.getdoc(function)
    described = re.findall(r"^[\w*, ]+$", text.split("Parameters")[1].split("Returns")[0], re.M)
    assert set(re.findall(r"\w+", " ".join(d for d in described if d[0] != " "))) == set(
        inspect.signature(function).parameters
    )
    assert "Raises" in text


def test_the_typed_options_are_those_accepted():
    assert set(get_args(options.Model)) == set(fit.OPTIONS)
    assert set(get_args(simulation.ProcessName)) == set(PROCESSES)
    assert "- sup_lrh: " in unit_root_test.__doc__
    assert nlroot.__version__ == metadata.version("nlroot")
