"""Random streams that depend on what is simulated, never on when or where."""

import hashlib
import json

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel

_KEY_BYTES = 16
"""How much of an identity's hash goes into its stream's key: four 32-bit words."""

_LARGE_BLOCK_BYTES = 30 * 2**20
"""A little under 32 MiB, the largest freed block from which glibc learns to keep memory."""


def stream(seed: int, *identity: str | int) -> np.random.Generator:
    """Return the generator that belongs to this root seed and identity."""
    digest = hashlib.sha256(json.dumps(identity).encode()).digest()
    key = np.frombuffer(digest[:_KEY_BYTES], "<u4").tolist()  # little-endian on every machine
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))


class Draws:
    """The random numbers of one block of an experiment's replications.

    Designs that ask for shocks of one length get the same ones. That saves drawing them again,
    and leaves each design's result the same whatever else is in the grid.
    """

    def __init__(self, seed: int, experiment: str, block: int, count: int) -> None:
        self.seed = seed
        self.count = count
        self._identity = (experiment, block)
        self._shocks = np.empty((count, 0))

    def shocks(self, length: int) -> Floats:
        """Return standard normal shocks, one row a replication. Callers must not change them."""
        if self._shocks.shape[1] != length:
            self._shocks = normals(self.generator(length), self.count, length)
        return self._shocks

    def generator(self, *purpose: str | int) -> np.random.Generator:
        """Return a fresh stream, for a design that cannot say in advance how much it will draw."""
        return stream(self.seed, *self._identity, *purpose)


def normals(generator: np.random.Generator, count: int, length: int) -> Floats:
    """Return the numbers of generator.standard_normal((count, length)), by a faster loop."""
    values = np.empty((count, length))
    _fill_normal(generator, values.reshape(-1))
    return values


def reuse_freed_memory() -> None:
    """Make the C library keep the memory that arrays free, which halves page faults.

    Once glibc has freed a large block it keeps smaller ones, so this allocates one and drops it.
    """
    np.empty(_LARGE_BLOCK_BYTES, np.uint8)


@kernel
def _fill_normal(generator: np.random.Generator, values: Floats) -> None:
    for index in range(len(values)):
        values[index] = generator.standard_normal()
