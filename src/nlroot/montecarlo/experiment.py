"""An experiment is a grid of designs, cut into chunks of whole blocks of replications.

A block is the replications that are drawn from one random stream. A chunk is those that one job
runs and stores. So the size of a block affects the numbers, and that of a chunk does not.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from nlroot.fingerprint import fingerprint
from nlroot.montecarlo.designs import Design, Measurements
from nlroot.montecarlo.streams import Draws, reuse_freed_memory
from nlroot.support import limits

MINIMUM_REPLICATIONS = 20
"""The fewest replications that any scale leaves, so that there is still a standard error."""

CHUNK_SECONDS = 60
"""Roughly the longest that the job of one chunk should run."""

CHUNK_ROWS = 1_000_000
"""The most replications times designs in a chunk. It bounds a job's memory, whatever the scale."""


@dataclass(frozen=True)
class Point:
    """A design with the keys that name it in a table."""

    keys: dict[str, str | float]
    design: Design

    @property
    def label(self) -> str:
        """The keys as text, such as `process=estar;T=100.0`. Stored columns are named after it."""
        parts = []
        for key, value in self.keys.items():
            # 100 and 100.0 must give the same label.
            written = value if isinstance(value, str) else float(value)
            parts.append(f"{key}={written}")
        return ";".join(parts)


@dataclass(frozen=True)
class Experiment:
    """A grid of designs to replicate. Two tables that declare the same one share its chunks.

    `name` and `block`, the replications drawn from one stream, fix the random numbers.
    `nanoseconds` is a rough cost for each simulated value; it decides where chunks are cut.
    """

    name: str
    points: tuple[Point, ...]
    replications: int
    block: int = 200
    nanoseconds: float = field(default=20, compare=False)

    def scaled(self, scale: float) -> int:
        """Return the number of replications at this scale."""
        return scaled(self.replications, scale)

    @cached_property
    def identity(self) -> str:
        """A hash that changes with the designs and their code, but not with the replications."""
        return fingerprint(*self.definition)

    @property
    def definition(self) -> tuple[object, ...]:
        """What `identity` is the hash of. The class stands for the code that runs the designs."""
        return Experiment, self.name, self.points, self.block

    @cached_property
    def seconds(self) -> float:
        """The rough time that one replication of all the designs takes."""
        values = sum(point.design.values for point in self.points)
        return 1e-9 * self.nanoseconds * values

    def chunks(self, scale: float) -> list[range]:
        """Return the replications of each chunk: as many whole blocks as fit, and at least one."""
        within_time = CHUNK_SECONDS / self.seconds
        within_memory = CHUNK_ROWS / len(self.points)
        blocks = math.floor(min(within_time, within_memory) / self.block)
        size = self.block * max(1, blocks)
        total = self.scaled(scale)
        # This raises if the simulation is too large to run.
        limits.simulation(self.name, total * len(self.points), total // size)
        return [range(start, min(start + size, total)) for start in range(0, total, size)]

    def run(self, seed: int, chunk: range) -> Measurements:
        """Run these replications, and return their measurements as `<point label>/<column>`."""
        reuse_freed_memory()
        measured: Measurements = {}
        # In order of length, so that designs which share shocks follow one another.
        points = sorted(self.points, key=lambda point: point.design.values)
        labels = [point.label for point in points]
        for start in range(chunk.start, chunk.stop, self.block):
            count = min(self.block, chunk.stop - start)
            draws = Draws(seed, self.name, block=start // self.block, count=count)
            offset = start - chunk.start
            for label, point in zip(labels, points, strict=True):
                for column, values in point.design.run(draws).items():
                    name = f"{label}/{column}"
                    if name not in measured:
                        measured[name] = np.full(len(chunk), np.nan)
                    measured[name][offset : offset + count] = values
        return measured


def scaled(replications: int, scale: float) -> int:
    """Return the number of replications at this scale, but enough for a standard error."""
    return max(round(replications * scale), MINIMUM_REPLICATIONS)
