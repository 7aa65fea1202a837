"""No output of a command changes unnoticed.

After an intended change, run `make pins` and read the diff of tests/library_pins.
"""

import click
import command_cases
import library_pinning
import pytest
from checkout import ROOT
from library_pinning import pinned_lines

from nlroot.cli.main import main

# `nlroot run` starts Snakemake, which is too slow for a pin.
WORKFLOW_TESTS = {"run": "test_a_quiet_run_on_one_core_gives_the_same_bytes_as_eight"}
PINNED_COMMANDS = sorted(set(main.commands) - set(WORKFLOW_TESTS))


def pinned_runs(name):
    lines = pinned_lines(f"$ nlroot {name}")
    return [line for line in lines if not line.endswith("--help")]


def options_of(name):
    return [option for option in main.commands[name].params if isinstance(option, click.Option)]


@pytest.mark.parametrize("name", command_cases.CASES)
def test_the_outputs_are_the_pinned_ones(name):
    library_pinning.assert_pinned(name)


@pytest.mark.parametrize("name", sorted(main.commands))
def test_every_commands_help_is_pinned(name):
    assert pinned_lines(f"$ nlroot {name} --help")


@pytest.mark.parametrize("name", PINNED_COMMANDS)
def test_every_command_is_pinned_in_each_of_its_formats(name):
    runs = "\n".join(pinned_runs(name))
    assert runs, f"no pin runs nlroot {name}"
    for option in options_of(name):
        if "--format" in option.opts:
            assert [form for form in option.type.choices if f"--format {form}" not in runs] == []


def test_every_option_is_pinned():
    """An option that two commands share, as those for reading a file are, is pinned in one."""
    words = set(" ".join(pinned_lines("$ nlroot ")).split())
    for name in PINNED_COMMANDS:
        assert [option.opts for option in options_of(name) if words.isdisjoint(option.opts)] == []


@pytest.mark.parametrize("name", WORKFLOW_TESTS)
def test_a_command_without_a_pin_has_a_workflow_test(name):
    sources = [path.read_text(encoding="utf-8") for path in ROOT.glob("tests/workflow/*.py")]
    assert any(f"def {WORKFLOW_TESTS[name]}(" in source for source in sources)
