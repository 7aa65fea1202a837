"""The processes of an experiment, with the words for each of their settings.

An entry of `processes` in config.yaml lists values for each parameter, and every combination of
them is one alternative. The alternatives that share a label, or else a process, form a family.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from nlroot.core.processes.base import Process
from nlroot.core.processes.catalogue import NO_BURN_IN, PROCESSES, build_process
from nlroot.errors import ConfigError, require
from nlroot.io.markup import literal
from nlroot.replication.exhibits.cells import key_text
from nlroot.replication.exhibits.labels import heading, label
from nlroot.replication.extensions.own_files import FileFunction, FileProcess, is_reference
from nlroot.replication.extensions.process_entries import NOT_PARAMETERS, ProcessEntry, read_entry
from nlroot.replication.papers.common.settings import Section
from nlroot.support import limits

# Each parameter becomes a column of the results, which have these columns already.
_RESERVED = ("T", "test", "alpha", "varied", "value", "reading", "basis", "mark", "note", "failed")


@dataclass(frozen=True)
class Alternative:
    """One process at one set of parameters."""

    keys: dict[str, Any]
    """The name of the process, its label if it has one, and its parameters."""
    varied: tuple[str, ...]
    """The parameters that tell it from the others of its family."""

    @property
    def setting(self) -> str:
        """Return the varied parameters as a key of the results, such as "phi=-1;gamma=0.1"."""
        return ";".join(f"{name}={key_text(self.keys[name])}" for name in self.varied)

    @property
    def fixed_markup(self) -> str:
        """Return markup for the parameters that the whole family shares."""
        fixed = [name for name in _parameter_names(self.keys) if name not in self.varied]
        return parameters_markup(self.keys, fixed)


class Alternatives:
    """The alternatives of an experiment, which `all` lists, and the means to simulate them."""

    def __init__(self, section: Section) -> None:
        self._section = section
        # A user's processes by the name of their function. Each still lacks its parameters.
        self._own: dict[str, partial[FileProcess]] = {}
        key = f"{section.path}.processes"
        self._entries = [read_entry(entry, key) for entry in section["processes"]]

        self._require_manageable_size()
        points = []
        for entry in self._entries:
            points += self._points(entry)
        distinct = {frozenset(point.items()) for point in points}
        if len(distinct) < len(points):
            raise ConfigError(f"{section.path}.processes lists one set of parameters twice")
        self.all = _as_alternatives(points)

    def build(self, name: str, parameters: Mapping[str, float]) -> tuple[Process, int]:
        """Return the process and its burn-in."""
        burn_in = 0 if name in NO_BURN_IN else self._section["burn_in"]
        if name in self._own:
            return self._own[name](parameters), burn_in
        return build_process(name, parameters), burn_in

    def _require_manageable_size(self) -> None:
        """Raise if the grid would be too large, before any of it is built."""
        count = 0
        for entry in self._entries:
            count += math.prod(len(values) for values in entry.parameters.values())
        limits.grid_points(self._section.path, count * len(self._section["T"]))

    def _points(self, entry: ProcessEntry) -> list[dict[str, Any]]:
        """Return the keys of each alternative that an entry of `processes` lists."""
        names = {"process": entry.process}
        if is_reference(entry.process):
            names["process"] = self._register_own(entry)
        else:
            allowed = f"none, since {entry.process} is not your own"
            require(not entry.depends, "depends", entry.depends, allowed)
        if entry.label:
            names["label"] = entry.label
        combinations = Section("", entry.parameters).grid(*entry.parameters)
        return [names | parameters for parameters in combinations]

    def _register_own(self, entry: ProcessEntry) -> str:
        """Keep a user's process under the name of its function, and return that name."""
        path = self._section.path
        # Several entries may use one function, which then depends on all that they declare.
        depends = []
        for other in self._entries:
            if other.process == entry.process:
                depends += other.depends
        function = FileFunction.named(entry.process, depends)
        process = partial(FileProcess, function, entry.batch)

        registered = self._own.setdefault(function.name, process)
        if function.name in PROCESSES or registered.args != process.args:
            raise ConfigError(f"{path}: another process is called {function.name}")
        for name in entry.parameters:
            if name in _RESERVED:
                raise ConfigError(f"{path}: a parameter cannot be called {name}")
        return function.name


def family_markup(keys: Mapping[str, Any]) -> str:
    """Return markup for a process, or for the label that sets some of its settings apart."""
    own_label = keys.get("label")  # NaN in a row of a data frame that has no label
    if isinstance(own_label, str) and own_label:
        return literal(own_label)
    return label(keys["process"], {})


def parameters_markup(keys: Mapping[str, Any], names: Sequence[str]) -> str:
    """Return markup for the named parameters with their values, separated by commas."""
    return ", ".join(heading(name, key_text(keys[name]), {}) for name in names)


def _parameter_names(keys: Mapping[str, Any]) -> list[str]:
    return [key for key in keys if key not in NOT_PARAMETERS]


def _as_alternatives(points: Sequence[dict[str, Any]]) -> list[Alternative]:
    """Return the points in their order, each with the parameters that vary in its family."""
    families: dict[str, list[dict[str, Any]]] = {}
    for point in points:
        families.setdefault(family_markup(point), []).append(point)
    varying = {family: _varying_keys(members) for family, members in families.items()}

    alternatives = []
    for point in points:
        varying_here = varying[family_markup(point)]
        varied = tuple(name for name in _parameter_names(point) if name in varying_here)
        alternatives.append(Alternative(point, varied))
    return alternatives


def _varying_keys(points: Sequence[Mapping[str, Any]]) -> set[str]:
    """Return the keys whose values differ among the points, or which some of them lack."""
    keys: set[str] = set()
    for point in points:
        keys.update(point)

    varying = set()
    for key in keys:
        values = {point.get(key) for point in points}
        if len(values) > 1:
            varying.add(key)
    return varying
