"""The random generators from which a user's code might draw, though the seed does not fix them."""

import pickle
import random
from collections.abc import Iterable
from types import ModuleType

import numpy as np


def seed_global_generators() -> None:
    """Seed Python's and NumPy's generators, so that a file draws the same whenever it is loaded."""
    random.seed(0)
    np.random.seed(0)  # noqa: NPY002


class Generators:
    """The global generators of Python and NumPy, and those that these modules hold by name."""

    def __init__(self, modules: Iterable[ModuleType]) -> None:
        self._held = []
        for module in modules:
            for value in vars(module).values():
                if isinstance(value, np.random.Generator | np.random.RandomState):
                    self._held.append(value)

    def state(self) -> bytes:
        """Return a value that changes whenever a number is drawn from any of them."""
        numpy_state = np.random.get_state(legacy=False)  # noqa: NPY002
        return pickle.dumps([random.getstate(), numpy_state, self._held])
