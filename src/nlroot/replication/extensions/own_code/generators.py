"""The random generators from which a user's code might draw, though the seed does not fix them."""

import pickle
import random
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import ModuleType
from typing import Any

import numpy as np

_NUMPYS_DEFAULT_RNG = np.random.default_rng
# Subclasses do not count, since random.SystemRandom has no state.
_GENERATOR_TYPES = (np.random.Generator, np.random.RandomState, random.Random)


def seed_global_generators() -> None:
    """Seed Python's and NumPy's generators, so that a file draws the same whenever it is loaded."""
    random.seed(0)
    np.random.seed(0)  # noqa: NPY002


@contextmanager
def new_generators_traced() -> Iterator[None]:
    """Let a `default_rng()` without a seed take one from Python's generator, during the block.

    Its draws are then repeatable as a file is loaded, and show in `Generators.state` after that.
    """
    np.random.default_rng = _default_rng
    try:
        yield
    finally:
        np.random.default_rng = _NUMPYS_DEFAULT_RNG


def _default_rng(seed: Any = None) -> np.random.Generator:
    if seed is None:
        seed = random.getrandbits(128)
    return _NUMPYS_DEFAULT_RNG(seed)


class Generators:
    """The global generators of Python and NumPy, and those that these modules hold by name."""

    def __init__(self, modules: Iterable[ModuleType]) -> None:
        self._held: list[object] = []
        for module in modules:
            for value in vars(module).values():
                if type(value) in _GENERATOR_TYPES:
                    self._held.append(value)

    def state(self) -> bytes:
        """Return a value that changes whenever a number is drawn from any of them."""
        numpy_state = np.random.get_state(legacy=False)  # noqa: NPY002
        return pickle.dumps([random.getstate(), numpy_state, self._held])
