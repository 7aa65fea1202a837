"""Random streams that depend on what is simulated, never on when or where."""

import hashlib
import json

import numpy as np

from nlroot.numerics.arrays import Floats
from nlroot.numerics.compiled import kernel


def stream(seed: int, *identity: str | int) -> np.random.Generator:
    digest = hashlib.sha256(json.dumps(identity).encode()).digest()
    key = np.frombuffer(digest[:16], "<u4").tolist()
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))


class Draws:
    """The random numbers of one block of an experiment's replications.

    Designs that ask for shocks of one length get the same ones. That saves drawing them again,
    and leaves each design's result the same whatever else is in the grid.
    """

    def __init__(self, seed: int, experiment: str, block: int, count: int) -> None:
        self.count = count
        self._seed, self._identity = seed, (experiment, block)
        self._shocks = np.empty((count, 0))

    def shocks(self, length: int) -> Floats:
        """Standard normal, one row a replication. Callers must not change them."""
        if self._shocks.shape[1] != length:
            self._shocks = np.empty((self.count, length))
            _fill_normal(stream(self._seed, *self._identity, length), self._shocks.ravel())
        return self._shocks


@kernel
def _fill_normal(generator: np.random.Generator, values: Floats) -> None:
    """The numbers of `generator.standard_normal`, sooner."""
    for index in range(len(values)):
        values[index] = generator.standard_normal()
