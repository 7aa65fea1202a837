"""Stored simulations: NumPy .npz archives with one array a column and a JSON header."""

import json
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.errors import ChunkError
from nlroot.fingerprint import require_unchanged, versions
from nlroot.montecarlo.experiment import Experiment, Point
from nlroot.support.files import atomic

FORMAT = 1
Read = TypeVar("Read")


def write_chunk(path: Path, experiment: Experiment, seed: int, chunk: range) -> None:
    """Only if this process runs the code that the experiment's identity stands for."""
    header = {
        "format": FORMAT,
        "experiment": experiment.name,
        "identity": experiment.identity,
        "seed": seed,
        "start": chunk.start,
        "stop": chunk.stop,
        "numpy": np.__version__,
        "versions": versions(("numba", "numpy", "scipy")),
    }
    require_unchanged(experiment.identity, *experiment.definition)
    arrays: dict[str, Any] = {"header": json.dumps(header), **experiment.run(seed, chunk)}
    require_unchanged(experiment.identity, *experiment.definition)
    with atomic(path) as stream:
        np.savez(stream, **arrays)


class Simulation:
    """An experiment's chunks, read one column at a time. With a seed, a damaged one is redone."""

    def __init__(
        self,
        experiment: Experiment,
        paths: Sequence[Path],
        files: ExitStack,
        seed: int | None = None,
    ) -> None:
        self.experiment, self._files, self._seed = experiment, files, seed
        self._archives: dict[Path, Any] = {}
        self._headers = {path: self._mended(path, self._open) for path in paths}

    @property
    def points(self) -> tuple[Point, ...]:
        return self.experiment.points

    @property
    def versions(self) -> dict[str, dict[str, str]]:
        """Of the packages that made each chunk. The first release kept only NumPy's."""
        headers = self._headers.items()
        return {path.name: h.get("versions", {"numpy": h["numpy"]}) for path, h in headers}

    def values(self, point: Point, column: str) -> Floats:
        def read(path: Path) -> Floats:
            return self._archives[path][f"{point.label}/{column}"]

        return np.concatenate([self._mended(path, read) for path in self._headers])

    def _open(self, path: Path) -> dict[str, Any]:
        self._archives[path] = np.load(self._files.enter_context(path.open("rb")))
        header = json.loads(self._archives[path]["header"].item())
        if header["format"] > FORMAT:
            raise ChunkError(f"{path} has format {header['format']}: it needs a newer nlroot")
        expected = (self.experiment.identity, self._seed, path.stem)
        found = (header["identity"], header["seed"], f"{header['start']}-{header['stop']}")
        if found[0] != expected[0] or (self._seed is not None and found != expected):
            raise ValueError("it holds another simulation")
        return header

    def _mended(self, path: Path, read: Callable[[Path], Read]) -> Read:
        try:
            return read(path)
        except (ChunkError, FileNotFoundError, PermissionError, MemoryError):
            raise
        except Exception as error:  # a damaged archive fails in many ways
            if self._seed is None:
                raise ChunkError(f"{path} is damaged ({error})") from error
            print(f"nlroot: {path} is damaged ({error}), and is redone", file=sys.stderr)
        if archive := self._archives.pop(path, None):
            archive.zip.fp.close()  # Windows cannot replace an open file
        before = path.stat()
        write_chunk(path, self.experiment, self._seed, range(*map(int, path.stem.split("-"))))
        # The numbers are the same as ever, so nothing else need be rerun.
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        self._open(path)
        return read(path)
