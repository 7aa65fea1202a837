"""A user's function, loaded with its own modules and settings."""

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import ModuleType
from typing import Any

import numpy as np

from nlroot.api.own_functions import FunctionError
from nlroot.core.numerics.arrays import Floats
from nlroot.replication.extensions.own_code.generators import (
    Generators,
    new_generators_traced,
    seed_global_generators,
)
from nlroot.replication.extensions.own_code.imports import OwnImports
from nlroot.replication.extensions.own_code.reads import UndeclaredReads
from nlroot.replication.extensions.own_code.settings import OwnSettings
from nlroot.replication.extensions.own_code.sources import Sources

Use = Callable[[Callable[..., Any]], Floats]
"""What is done with a user's function: it is applied to a block of series, or of shocks."""


class LoadedFunction:
    """The function `name` of a user's `file`. To create this runs the file."""

    def __init__(self, file: str, name: str, sources: Sources) -> None:
        self._reference = f"{file}:{name}"
        self._reads = UndeclaredReads(self._reference, sources)
        self._imports = OwnImports(sources, self._reads.note_read)
        self._settings = OwnSettings()

        module = self._run(file)
        with self._surroundings():
            self._imports.require_no_hidden_module()
        self._function = _function_of(module, file, name)
        self._generators = Generators(self._imports.modules())

    def apply(self, use: Use) -> Floats:
        """Return use(function), and raise if it depends on random numbers of the function's own."""
        with self._surroundings():
            state_before = self._generators.state()
            result = use(self._function)
            # To draw is no fault in itself, since a function may first set a seed of its own.
            if self._generators.state() != state_before:
                require_same(self._reference, result, use(self._function))
        return result

    def _run(self, file: str) -> ModuleType:
        seed_global_generators()
        try:
            with self._surroundings():
                return self._imports.run_main()
        except (Exception, SystemExit) as error:
            kind = type(error).__name__
            raise FunctionError(f"{file} raised {kind} on import: {error}") from error

    @contextmanager
    def _surroundings(self) -> Iterator[None]:
        with (
            self._settings.in_place(),
            self._imports.in_place(),
            self._reads.watched(),
            new_generators_traced(),
        ):
            yield


def require_same(reference: str, first: Floats, second: Floats) -> None:
    """Raise unless two results of a user's function, for the same input, are equal."""
    if not np.array_equal(first, second, equal_nan=True):
        raise FunctionError(
            f"{reference} gave two results for one input; it must draw no random numbers of its own"
        )


def _function_of(module: ModuleType, file: str, name: str) -> Callable[..., Any]:
    function = vars(module).get(name)
    if not callable(function):
        known = [key for key, value in vars(module).items() if inspect.isfunction(value)]
        raise FunctionError(f"{file} has no function {name!r}; it has {', '.join(known)}")
    return function
