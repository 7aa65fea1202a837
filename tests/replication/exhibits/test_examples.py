"""The examples in the docstrings of the package `exhibits`."""

import doctest
import importlib

import pytest

MODULES = (
    "cells",
    "checks",
    "claims",
    "declarations",
    "departures",
    "findings",
    "labels",
    "numbers",
    "published",
)


@pytest.mark.parametrize("name", MODULES)
def test_the_examples_print_what_is_shown(name):
    result = doctest.testmod(importlib.import_module(f"nlroot.replication.exhibits.{name}"))
    assert result.attempted
    assert not result.failed
