"""Printed numbers that feed a computation, as when a paper tests with its own critical values.

A `PrintedTable` is the only way from data/published into a table, figure, design, claim or finding.
A correction of its file reruns what uses it, by one of two routes:

- A number that is read while an exhibit is declared becomes part of the declaration and its hash.
- If a job's code can reach `PrintedTable("kss2003", "table1")`, then `nlroot.fingerprint` hashes
  that file with the code. So both names are written out, and are never variables.

Numbers are read inside functions, and are never kept in a module's constants or in a cache. The
folder of a run is not known when a module is imported.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

from nlroot.errors import FileError
from nlroot.fingerprint import EditedError
from nlroot.replication.exhibits.cells import Place, place_of
from nlroot.replication.exhibits.published import Published, read_table
from nlroot.support.printed_files import all_printed_files, printed_file


class PrintedTable:
    """One table of data/published, whose file is read whenever a number is asked for.

    >>> PrintedTable("kss2003", "table1").value(case=2, alpha=0.05)
    -2.93
    """

    def __init__(self, paper: str, name: str) -> None:
        self.paper = paper
        self.name = name

    @property
    def file(self) -> Path:
        """Return the file from which it is read."""
        return printed_file(self.paper, self.name)

    def clean_cells(self) -> list[Published]:
        """Return its numbers that have no flag."""
        return [cell for cell in self._cells().values() if not cell.flag]

    def value(self, **keys: str | float) -> float:
        """Return the one number that has these keys, even if it is flagged."""
        wanted = place_of(keys)
        cells = [cell for place, cell in self._cells().items() if wanted <= place]
        if len(cells) == 1 and cells[0].printed:
            return float(cells[0].printed)

        if not cells:
            problem = "has no row"
        elif len(cells) > 1:
            problem = "has more than one row"
        else:
            problem = "has no number"
        row = ", ".join(f"{key}={value}" for key, value in keys.items())
        raise FileError(f"{self.file} {problem} for {row}, and a computation needs that number")

    def _cells(self) -> dict[Place, Published]:
        file = self.file
        return _cells_by_place(file, file.read_bytes())


@lru_cache
def _cells_by_place(file: Path, contents: bytes) -> dict[Place, Published]:
    """Return a file's cells. Its contents are the cache's key, so a correction is read anew."""
    return {place_of(cell.keys): cell for cell in read_table(file)}


@contextmanager
def refusing_corrections(outputs: Iterable[str]) -> Iterator[None]:
    """Remove a job's outputs and raise, if a file of data/published is saved during the job.

    Hashes alone would miss a correction that is undone before the job ends.
    """
    before = _times_of_saving()
    yield
    after = _times_of_saving()
    saved = sorted(path for path in before | after if before.get(path) != after.get(path))
    if saved:
        for output in outputs:
            Path(output).unlink(missing_ok=True)
        raise EditedError(
            f"{saved[0].as_posix()} changed while this job ran, so it stored nothing; "
            "start the run again"
        )


def _times_of_saving() -> dict[Path, int]:
    return {path: path.stat().st_mtime_ns for path in all_printed_files()}
