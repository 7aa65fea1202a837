"""One entry of an experiment's `processes`, whose keys are mostly the process's parameters."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from nlroot.errors import ConfigError

NOT_PARAMETERS = ("process", "label", "batch")
"""The keys of an entry that are never parameters of its process."""


@dataclass(frozen=True)
class ProcessEntry:
    """A process with the values that are listed for each of its parameters."""

    process: str
    label: str
    batch: bool
    depends: list[str]
    parameters: dict[str, list[float]]


def read_entry(entry: Mapping[str, Any], key: str) -> ProcessEntry:
    """Return an entry with its parameters as numbers. `key` is its place in the configuration.

    `depends` lists paths, unless it lists only numbers: a user's process may have a parameter of
    any name. The schema cannot tell these apart, so it lets text through for every parameter.
    """
    depends = []
    parameters = {}
    for name, values in entry.items():
        if name in NOT_PARAMETERS:
            continue
        if name == "depends" and not all(_is_number(value) for value in values):
            depends = [str(value) for value in values]
        else:
            parameters[name] = [_number(value, f"{key}.{name}") for value in values]
    return ProcessEntry(entry["process"], entry["label"], entry["batch"], depends, parameters)


def _is_number(value: str | float) -> bool:
    try:
        return math.isfinite(float(value))
    except (ValueError, OverflowError):
        return False


def _number(value: str | float, key: str) -> float:
    """Return a parameter's value, as an int if it is whole. YAML hands over 1e-3 as text."""
    if not _is_number(value):
        raise ConfigError(f"{key} = {value!r} is not admissible; allowed: a finite number")
    if str(value).removeprefix("-").isdecimal():
        return int(value)  # a float could not hold all the digits of a large seed
    number = float(value)
    return int(number) if number.is_integer() else number
