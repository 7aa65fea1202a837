"""Every call that commit 2304235 accepted is still accepted, and means the same.

`released/signatures.json` holds that commit's interface, as the `describe_` functions below give
it. It is never regenerated. Additions are allowed if an old call need not mention them.
"""

import dataclasses
import json

import click
import pytest
from checkout import ROOT
from option_checks import parameters_of, public_classes, public_functions

import nlroot
from nlroot.cli.main import main

RELEASED = json.loads((ROOT / "tests/released/signatures.json").read_text())
REQUIRED = "required"


def describe_function(function):
    """Return the kind and the default of each parameter, in their order."""
    described = {}
    for parameter in parameters_of(function):
        default = repr(parameter.default)
        if parameter.default is parameter.empty:
            default = REQUIRED
        described[parameter.name] = [parameter.kind.name, default]
    return described


def describe_class(result_class):
    """Return the public fields, properties and methods."""
    fields = [field.name for field in dataclasses.fields(result_class)]
    return sorted(name for name in {*fields, *dir(result_class)} if not name.startswith("_"))


def describe_parameter(parameter):
    """Return how a command's option or argument is given, and what holds without it."""
    default = parameter.default
    if parameter.required:
        default = REQUIRED
    elif not isinstance(default, str | int | float) or default is False:
        default = None  # versions of click differ in how they say that there is none
    return {
        "default": default,
        "values": 0 if getattr(parameter, "is_flag", False) else parameter.nargs,
        "repeats": parameter.multiple,
        "type": parameter.type.name,
        "choices": list(getattr(parameter.type, "choices", [])),
        "ignores_case": not getattr(parameter.type, "case_sensitive", True),
    }


def describe_command(command):
    """Return a command's arguments in their order, and its options under each of their flags."""
    arguments = []
    options = {}
    for parameter in command.params:
        if isinstance(parameter, click.Argument):
            arguments.append(describe_parameter(parameter))
        else:
            for flag in parameter.opts:
                options[flag] = describe_parameter(parameter)
    return {"arguments": arguments, "options": options}


def by_position(described):
    return [name for name, (kind, _) in described.items() if kind == "POSITIONAL_OR_KEYWORD"]


def assert_accepts(today, released, name):
    """Require a command's parameter to accept all that it did, with the same default."""
    for key in ("values", "type"):
        assert today[key] == released[key], name
    for key in ("repeats", "ignores_case"):
        assert today[key] or not released[key], name
    assert set(released["choices"]) <= set(today["choices"]), name
    assert released["default"] in (REQUIRED, today["default"]), name


def test_the_released_names_are_still_public():
    assert set(RELEASED["names"]) <= set(nlroot.__all__)
    assert issubclass(nlroot.NlrootError, ValueError)


@pytest.mark.parametrize("name", RELEASED["functions"])
def test_a_function_accepts_every_released_call(name):
    released = RELEASED["functions"][name]
    today = describe_function(public_functions()[name])
    positional = by_position(released)
    assert by_position(today)[: len(positional)] == positional
    for parameter, (kind, default) in released.items():
        kind_today, default_today = today[parameter]
        loosened = (kind, kind_today) == ("KEYWORD_ONLY", "POSITIONAL_OR_KEYWORD")
        assert kind_today == kind or loosened, parameter
        assert default in (REQUIRED, default_today), parameter
    for added in today.keys() - released.keys():
        kind, default = today[added]
        assert default != REQUIRED or kind.startswith("VAR_"), added


@pytest.mark.parametrize("name", RELEASED["classes"])
def test_a_result_keeps_its_released_attributes(name):
    assert set(RELEASED["classes"][name]) <= set(describe_class(public_classes()[name]))


@pytest.mark.parametrize("name", RELEASED["commands"])
def test_a_command_accepts_every_released_line(name):
    released = RELEASED["commands"][name]
    today = describe_command(main.commands[name])
    for flag, option in released["options"].items():
        assert_accepts(today["options"][flag], option, flag)
    for place, argument in enumerate(released["arguments"]):
        assert_accepts(today["arguments"][place], argument, f"argument {place + 1}")

    added = today["arguments"][len(released["arguments"]) :]
    for flag in today["options"].keys() - released["options"].keys():
        added.append(today["options"][flag])
    assert [parameter for parameter in added if parameter["default"] == REQUIRED] == []
