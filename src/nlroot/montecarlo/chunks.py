"""Stored simulations: NumPy .npz archives with one array a column and a JSON header.

A chunk's file is named after its replications: `200-400.npz` holds those from 200 up to 400.
"""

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
"""The version of the archives' layout. A chunk with a higher one is refused."""

Read = TypeVar("Read")
"""Whatever is read from a chunk."""


def write_chunk(path: Path, experiment: Experiment, seed: int, chunk: range) -> None:
    """Run these replications and store them.

    Nothing is stored unless this process runs the code that the experiment's identity stands for.
    """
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
    # Check before the work, so as not to waste it, and after, since a file may be edited meanwhile.
    require_unchanged(experiment.identity, *experiment.definition)
    arrays: dict[str, Any] = {"header": json.dumps(header), **experiment.run(seed, chunk)}
    require_unchanged(experiment.identity, *experiment.definition)
    with atomic(path) as stream:
        np.savez(stream, **arrays)


class Simulation:
    """An experiment's chunks, read one column at a time.

    The files stay open until `files` is closed. With a seed, a damaged chunk is simulated again.
    """

    def __init__(
        self,
        experiment: Experiment,
        paths: Sequence[Path],
        files: ExitStack,
        seed: int | None = None,
    ) -> None:
        self.experiment = experiment
        self._files = files
        self._seed = seed
        self._archives: dict[Path, Any] = {}
        self._headers = {path: self._read_or_redo(path, self._open) for path in paths}

    @property
    def points(self) -> tuple[Point, ...]:
        """The experiment's designs, with their keys."""
        return self.experiment.points

    @property
    def versions(self) -> dict[str, dict[str, str]]:
        """The versions of the packages that made each chunk, by the name of its file."""
        found = {}
        for path, header in self._headers.items():
            numpy_alone = {"numpy": header["numpy"]}  # all that the first release kept
            found[path.name] = header.get("versions", numpy_alone)
        return found

    def values(self, point: Point, column: str) -> Floats:
        """Return one column of one design, over the replications of all chunks."""

        def read(path: Path) -> Floats:
            return self._archives[path][f"{point.label}/{column}"]

        return np.concatenate([self._read_or_redo(path, read) for path in self._headers])

    def _open(self, path: Path) -> dict[str, Any]:
        """Open a chunk, check that it is the one expected, and return its header."""
        stream = self._files.enter_context(path.open("rb"))
        self._archives[path] = np.load(stream)
        header = json.loads(self._archives[path]["header"].item())
        if header["format"] > FORMAT:
            raise ChunkError(f"{path} has format {header['format']}: it needs a newer nlroot")
        if not self._is_expected(path, header):
            # This is no ChunkError, so that `_read_or_redo` treats it as damage.
            raise ValueError("it holds another simulation")
        return header

    def _is_expected(self, path: Path, header: dict[str, Any]) -> bool:
        """Compare a header with the experiment and, given a seed, with that and the file name."""
        same_experiment = header["identity"] == self.experiment.identity
        same_seed = header["seed"] == self._seed
        same_replications = f"{header['start']}-{header['stop']}" == path.stem
        if self._seed is None:
            return same_experiment
        return same_experiment and same_seed and same_replications

    def _read_or_redo(self, path: Path, read: Callable[[Path], Read]) -> Read:
        """Return read(path). If the chunk is damaged, simulate it again first, or else raise."""
        try:
            return read(path)
        except (ChunkError, FileNotFoundError, PermissionError, MemoryError):
            raise  # none of these is damage
        except Exception as error:  # a damaged archive fails in many ways
            if self._seed is None:
                raise ChunkError(f"{path} is damaged ({error})") from error
            print(f"nlroot: {path} is damaged ({error}), and is redone", file=sys.stderr)
        self._redo(path, self._seed)
        return read(path)

    def _redo(self, path: Path, seed: int) -> None:
        """Simulate a chunk again, replace its file, and open the new one."""
        archive = self._archives.pop(path, None)
        if archive:
            archive.zip.fp.close()  # Windows cannot replace an open file
        before = path.stat()
        start, stop = path.stem.split("-")
        write_chunk(path, self.experiment, seed, range(int(start), int(stop)))
        # The numbers are the same as ever, so the old dates keep anything else from being rerun.
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        self._open(path)
