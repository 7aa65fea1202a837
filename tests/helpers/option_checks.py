"""Lists the options of the public interface, and records which test checks each of them.

To add an option, write a test of what it should change in a file named `test_*options*.py`, and
put `@checks("function", "option")` above it. A method is named as in "Fitted.forecast", and a
command as in "nlroot fit". `api/test_options_are_all_checked.py` fails until that is done.
"""

import inspect

import click
from click.testing import CliRunner

import nlroot
from nlroot.cli.main import main


def checks(owner, *options):
    """Mark a test as the check of these options of a function, method or command."""

    def mark(test):
        earlier = getattr(test, "checked_options", set())
        test.checked_options = earlier | {(owner, option) for option in options}
        return test

    return mark


def public_classes():
    """Return the public classes of results, by name."""
    found = {}
    for name in nlroot.__all__:
        value = getattr(nlroot, name)
        if inspect.isclass(value) and not issubclass(value, Exception):
            found[name] = value
    return found


def public_functions():
    """Return the public functions and the public methods of the results, by name."""
    found = {}
    for name in nlroot.__all__:
        value = getattr(nlroot, name)
        if not inspect.isclass(value):
            found[name] = value
    for class_name, result_class in public_classes().items():
        for name, method in inspect.getmembers(result_class, inspect.isfunction):
            if not name.startswith("_"):
                found[f"{class_name}.{name}"] = method
    return found


def parameters_of(function):
    """Return the parameters that a caller can give, in their order."""
    parameters = inspect.signature(function).parameters.values()
    return [parameter for parameter in parameters if parameter.name != "self"]


def spelling(parameter):
    """Return a command's option as its longest flag, and an argument as its name in capitals."""
    if isinstance(parameter, click.Argument):
        return parameter.name.upper()
    return max(parameter.opts, key=len)


def all_options():
    """Return every (owner, option) of the public functions, methods and commands."""
    found = set()
    for name, function in public_functions().items():
        for parameter in parameters_of(function):
            found.add((name, parameter.name))
    for name, command in main.commands.items():
        for parameter in command.params:
            found.add((f"nlroot {name}", spelling(parameter)))
    return found


def run_command(*arguments, status=0):
    """Run a command in this process, require this exit status, and return what it printed."""
    result = CliRunner().invoke(main, [str(part) for part in arguments], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.stdout
