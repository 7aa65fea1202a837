"""The processes of an experiment, with the words for each of their settings."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from nlroot.api.own_functions import OwnProcess
from nlroot.core.processes.base import Process
from nlroot.core.processes.catalogue import NO_BURN_IN, PROCESSES, build_process
from nlroot.errors import ConfigError
from nlroot.io.markup import literal
from nlroot.montecarlo.streams import stream
from nlroot.replication.exhibits.cells import key_text
from nlroot.replication.exhibits.labels import heading, label
from nlroot.replication.extensions.own_files import FileFunction, is_reference, try_out
from nlroot.replication.papers.common.settings import Section
from nlroot.support import limits

_NOT_PARAMETERS = ("process", "label", "batch")
_TAKEN = ("T", "test", "alpha", "varied", "value", "reading", "basis", "mark", "note", "failed")


@dataclass(frozen=True)
class Alternative:
    """`varied` names the parameters that tell it from the others of its family."""

    keys: dict[str, Any]
    varied: tuple[str, ...]

    @property
    def setting(self) -> str:
        return ";".join(f"{name}={key_text(self.keys[name])}" for name in self.varied)

    @property
    def fixed(self) -> str:
        others = [key for key in self.keys if key not in (*_NOT_PARAMETERS, *self.varied)]
        return written(self.keys, others)


class Alternatives:
    def __init__(self, section: Section) -> None:
        self._section, points = section, []
        self._own: dict[str, partial[OwnProcess]] = {}
        entries = section["processes"]
        sizes = (math.prod(len(e[k]) for k in e if k not in _NOT_PARAMETERS) for e in entries)
        limits.grid_points(section.path, sum(sizes) * len(section["T"]))
        for entry in entries:
            name, parameters = (
                entry["process"],
                [key for key in entry if key not in _NOT_PARAMETERS],
            )
            if is_reference(name):
                name = self._register(entry, parameters)
            names = {"process": name} | ({"label": entry["label"]} if entry["label"] else {})
            points += [names | point for point in Section("", entry).grid(*parameters)]
        if len({frozenset(point.items()) for point in points}) < len(points):
            raise ConfigError(f"{section.path}.processes lists one set of parameters twice")
        families: dict[str, list[dict[str, Any]]] = {}
        for point in points:
            families.setdefault(family(point), []).append(point)
        varied = {
            name: {key for key in set().union(*peers) if len({p.get(key) for p in peers}) > 1}
            for name, peers in families.items()
        }
        self.all = [
            Alternative(p, tuple(k for k in p if k in varied[family(p)] - {*_NOT_PARAMETERS}))
            for p in points
        ]

    def build(self, name: str, parameters: Mapping[str, float], length: int) -> tuple[Process, int]:
        """The process and its burn-in. A user's own is tried out first."""
        burn_in = 0 if name in NO_BURN_IN else self._section["burn_in"]
        if name not in self._own:
            return build_process(name, parameters), burn_in
        process = self._own[name](parameters)
        if length == min(self._section["T"]):
            shocks = stream(0, "trial").standard_normal((2, burn_in + length))
            try_out(process.name, partial(process.paths, shocks))
        return process, burn_in

    def _register(self, entry: Mapping[str, Any], parameters: Sequence[str]) -> str:
        function = FileFunction.named(entry["process"])
        own = partial(OwnProcess, function, entry["process"], entry["batch"])
        if function.name in PROCESSES or self._own.setdefault(function.name, own).args != own.args:
            raise ConfigError(f"{self._section.path}: another process is called {function.name}")
        if taken := [name for name in parameters if name in _TAKEN]:
            raise ConfigError(f"{self._section.path}: a parameter cannot be called {taken[0]}")
        return function.name


def family(keys: Mapping[str, Any]) -> str:
    """Markup for a process, or for the label that sets some of its settings apart."""
    own = keys.get("label")
    return literal(own) if isinstance(own, str) and own else label(keys["process"], {})


def written(keys: Mapping[str, Any], names: Sequence[str]) -> str:
    return ", ".join(heading(name, key_text(keys[name]), {}) for name in names)
