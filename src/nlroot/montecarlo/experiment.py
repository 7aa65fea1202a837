"""An experiment is a grid of designs, cut into chunks of whole blocks of replications."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from nlroot.fingerprint import fingerprint
from nlroot.montecarlo.designs import Design, Measurements
from nlroot.montecarlo.streams import Draws, reuse_freed_memory
from nlroot.support import limits

MINIMUM_REPLICATIONS = 20
CHUNK_SECONDS = 60
# Replications times designs in a chunk. Bounds a job's memory, whatever the scale.
CHUNK_ROWS = 1_000_000


@dataclass(frozen=True)
class Point:
    """A design with the keys that name it in a table."""

    keys: dict[str, str | float]
    design: Design

    @property
    def label(self) -> str:
        return ";".join(
            f"{key}={value if isinstance(value, str) else float(value)}"
            for key, value in self.keys.items()
        )


@dataclass(frozen=True)
class Experiment:
    """Two tables that declare the same experiment share its chunks.

    `name` and `block`, the replications drawn from one stream, fix the random numbers.
    `nanoseconds` is a rough cost for each simulated value; it decides where chunks are cut.
    """

    name: str
    points: tuple[Point, ...]
    replications: int
    block: int = 200
    nanoseconds: float = field(default=20, compare=False)

    def scaled(self, scale: float) -> int:
        return scaled(self.replications, scale)

    @cached_property
    def identity(self) -> str:
        """Changes with the designs and their code, but not with the number of replications."""
        return fingerprint(*self.definition)

    @property
    def definition(self) -> tuple[object, ...]:
        return Experiment, self.name, self.points, self.block

    @cached_property
    def seconds(self) -> float:
        """Roughly, for one replication."""
        return 1e-9 * self.nanoseconds * sum(point.design.values for point in self.points)

    def chunks(self, scale: float) -> list[range]:
        fitting = min(CHUNK_SECONDS / self.seconds, CHUNK_ROWS / len(self.points))
        size = self.block * max(1, math.floor(fitting / self.block))
        total = self.scaled(scale)
        limits.simulation(self.name, total * len(self.points), total // size)
        return [range(start, min(start + size, total)) for start in range(0, total, size)]

    def run(self, seed: int, chunk: range) -> Measurements:
        """The measurements of these replications, named `<point label>/<column>`."""
        reuse_freed_memory()
        measured: Measurements = {}
        # In order of length, so that designs which share shocks follow one another.
        points = sorted(self.points, key=lambda point: point.design.values)
        labels = [point.label for point in points]
        for start in chunk[:: self.block]:
            count = min(self.block, chunk.stop - start)
            draws = Draws(seed, self.name, start // self.block, count)
            offset = start - chunk.start
            for label, point in zip(labels, points, strict=True):
                for column, values in point.design.run(draws).items():
                    name = f"{label}/{column}"
                    if name not in measured:
                        measured[name] = np.full(len(chunk), np.nan)
                    measured[name][offset : offset + count] = values
        return measured


def scaled(replications: int, scale: float) -> int:
    """A small scale leaves enough replications for a standard error."""
    return max(round(replications * scale), MINIMUM_REPLICATIONS)
