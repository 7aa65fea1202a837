"""Stored simulations: NumPy .npz archives with one array a column and a JSON header."""

import json
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from nlroot.errors import ChunkError
from nlroot.files import atomic
from nlroot.montecarlo.experiment import Experiment, Point
from nlroot.numerics.arrays import Floats

FORMAT = 1


def write_chunk(path: Path, experiment: Experiment, seed: int, chunk: range) -> None:
    header = {
        "format": FORMAT,
        "experiment": experiment.name,
        "identity": experiment.identity,
        "seed": seed,
        "start": chunk.start,
        "stop": chunk.stop,
        "numpy": np.__version__,
    }
    arrays: dict[str, Any] = {"header": json.dumps(header), **experiment.run(seed, chunk)}
    with atomic(path) as stream:
        np.savez(stream, **arrays)


class Simulation:
    """An experiment's chunks, read one column at a time."""

    def __init__(self, experiment: Experiment, paths: Sequence[Path], files: ExitStack) -> None:
        self.experiment = experiment
        self._archives = {}
        for path in paths:
            with _reading(path):
                archive = np.load(files.enter_context(path.open("rb")))
                header = json.loads(archive["header"].item())
            if header["format"] > FORMAT:
                raise ChunkError(f"{path} has format {header['format']}: it needs a newer nlroot")
            if header["identity"] != experiment.identity:
                raise ChunkError(f"{path} holds another simulation. Delete it and run again.")
            self._archives[path] = archive

    @property
    def points(self) -> tuple[Point, ...]:
        return self.experiment.points

    def values(self, point: Point, column: str) -> Floats:
        parts = []
        for path, archive in self._archives.items():
            with _reading(path):
                parts.append(archive[f"{point.label}/{column}"])
        return np.concatenate(parts)


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, EOFError, ValueError) as error:
        raise ChunkError(f"{path} is damaged ({error}). Delete it and run again.") from error
