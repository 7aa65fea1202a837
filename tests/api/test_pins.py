"""No output of the library changes unnoticed.

After an intended change, run `make pins` and read the diff of tests/library_pins.
"""

import dataclasses
import inspect
import re
import typing

import library_cases
import library_pinning
import pytest
from library_pinning import pinned_lines
from pin_comparison import ARITHMETIC, differences
from pin_format import public_attributes

import nlroot
from nlroot.core.statistics.catalogue import TESTS

PUBLIC = {name: getattr(nlroot, name) for name in nlroot.__all__}
FUNCTIONS = {name: value for name, value in PUBLIC.items() if inspect.isfunction(value)}
RESULTS = {name: value for name, value in PUBLIC.items() if dataclasses.is_dataclass(value)}


def public_methods():
    methods = {}
    for owner, kind in RESULTS.items():
        for name, method in inspect.getmembers(kind, inspect.isfunction):
            if not name.startswith("_") or name.startswith("_repr_"):
                methods[f"{owner}.{name}"] = method
    return methods


CALLABLES = FUNCTIONS | public_methods()


def choices(annotation):
    """Return the values of every Literal in a type."""
    if typing.get_origin(annotation) is typing.Literal:
        return list(typing.get_args(annotation))
    return [value for part in typing.get_args(annotation) for value in choices(part)]


def pinned_calls(name):
    return "\n".join(pinned_lines(f">>> {name}("))


@pytest.mark.parametrize("name", library_cases.CASES)
def test_the_outputs_are_the_pinned_ones(name):
    library_pinning.assert_pinned(name)


def test_every_pin_has_a_case():
    assert {path.stem for path in library_pinning.PINS.iterdir()} == set(library_pinning.CASES)


def test_every_public_name_is_a_function_a_result_or_the_error():
    assert set(PUBLIC) == {*FUNCTIONS, *RESULTS, "NlrootError"}
    assert pinned_lines("NlrootError |")


@pytest.mark.parametrize("name", CALLABLES)
def test_every_function_and_method_is_pinned_with_each_of_its_arguments(name):
    calls = pinned_calls(name)
    assert calls, f"no pin calls {name}"
    for parameter in inspect.signature(CALLABLES[name]).parameters.values():
        if parameter.name != "self" and parameter.kind is not parameter.VAR_KEYWORD:
            assert re.search(rf"\b{parameter.name}=", calls), f"no pin gives {parameter.name}"


@pytest.mark.parametrize("name", RESULTS)
def test_every_field_and_property_is_pinned(name):
    for attribute in public_attributes(RESULTS[name]):
        pinned = pinned_lines(f"{name}.{attribute} ") + pinned_lines(f"{name}.{attribute}.")
        assert pinned, f"no pin shows {name}.{attribute}"


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_model_process_and_other_choice_is_pinned(name):
    calls = pinned_calls(name)
    types = typing.get_type_hints(FUNCTIONS[name])
    for parameter in inspect.signature(FUNCTIONS[name]).parameters.values():
        for value in choices(types[parameter.name]):
            argument = f"{parameter.name}={value!r}"
            assert value == parameter.default or argument in calls, f"no pin gives {argument}"


def test_every_unit_root_test_is_pinned():
    calls = pinned_calls("unit_root_test")
    assert [name for name in TESTS if f"test={name!r}" not in calls] == []


@pytest.mark.parametrize(
    ("found", "pinned"),
    [
        ("sigma 0.5000004", "sigma 0.5"),
        ("asymmetry 1e-12", "asymmetry 0.0"),
        ("|t = 2.35, s.e. 0.2", "|t = 2.34, s.e. 0.199"),
        ("|t = -0.00", "|t = 0.00"),
        ("~lower 3.73", "~lower 3.7"),
    ],
)
def test_the_comparison_allows_for_another_processor(found, pinned):
    assert not differences(found, pinned, ARITHMETIC)


@pytest.mark.parametrize(
    ("found", "pinned"),
    [
        ("sigma 0.500001", "sigma 0.5"),
        ("pvalue 0.06", "pvalue 0.05"),
        ("sigma -0.5", "sigma 0.5"),
        ("sigma nan", "sigma 0.5"),
        ("nobs 119.0", "nobs 119"),
        ("|t = 2.36", "|t = 2.34"),
        ("|t = 2.340", "|t = 2.34"),
        ("|at 1990Q2", "|at 1990Q1"),
        ("|drifts up", "|drifts down"),
        ("~lower 3.9", "~lower 3.7"),
        ("~lower 3.7", "lower 3.7"),
        ("|a  b", "|a b"),
        ("|one\n|two", "|one"),
    ],
)
def test_the_comparison_notices_a_change(found, pinned):
    assert differences(found, pinned, ARITHMETIC)
