"""Functions that an experiment names in a user's own Python file.

Planning only reads and hashes such a file. It is first run by a job that calls the function.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from nlroot.api.own_functions import FunctionError, OwnProcess, OwnStatistic
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.base import Process
from nlroot.core.statistics.sample import Sample
from nlroot.replication.extensions.own_code.loading import LoadedFunction, Use
from nlroot.replication.extensions.own_code.sources import Sources

# A function's path is relative, so the workflow's folder is part of each key.
_loaded: dict[tuple[Path, "FileFunction"], LoadedFunction] = {}
_files_run: set[str] = set()


@dataclass(frozen=True)
class FileFunction:
    """A function in a user's file, held as plain data so that it can be hashed and pickled."""

    file: str
    name: str
    depends: tuple[str, ...]
    """The other files and folders that it reads."""
    digest: str
    """A hash of the file's code, of the files beside it which it imports, and of `depends`."""

    @classmethod
    def named(cls, reference: str, depends: Sequence[str] = ()) -> "FileFunction":
        """Return the function that a reference of the form FILE.py:FUNCTION names."""
        if reference.endswith(".py"):
            raise FunctionError(f"{reference} names no function; write {reference}:FUNCTION")
        file, _, name = reference.rpartition(":")
        listed = tuple(sorted(set(depends)))
        return cls(file, name, listed, Sources(file, listed).digest)

    @property
    def reference(self) -> str:
        """The function as the configuration names it."""
        return f"{self.file}:{self.name}"

    def planned_sources(self) -> Sources:
        """Read the function's files, and raise unless they are those that were hashed."""
        sources = Sources(self.file, self.depends)
        if sources.digest != self.digest:
            raise self.edited_error()
        return sources

    def edited_error(self) -> FunctionError:
        """Return the error for an edit to one of the function's files during the run."""
        return FunctionError(
            f"{self.file}, or a file that it imports or depends on, was edited after the run was "
            "planned, so this job stored nothing; start the run again"
        )

    def apply(self, use: Use) -> Floats:
        """Return use(the user's function), loading it if need be.

        The file's modules and settings are put in place once for each such call, so `use` should
        work through a whole block of replications.
        """
        key = (Path.cwd(), self)
        if key not in _loaded:
            sources = self.planned_sources()
            _files_run.add(self.file)
            _loaded[key] = LoadedFunction(self.file, self.name, sources)
        return _loaded[key].apply(use)


@dataclass(frozen=True)
class FileStatistic:
    """A statistic in a user's file."""

    function: FileFunction
    batch: bool

    def __call__(self, sample: Sample) -> Floats:
        """Return the statistic of each series, and NaN where it is not finite."""
        # The sample keeps this for the other tests, so it is computed under our own settings.
        _ = sample.adjusted
        name = self.function.reference
        return self.function.apply(lambda own: OwnStatistic(own, name, self.batch)(sample))


@dataclass(frozen=True)
class FileProcess(Process):
    """A process in a user's file, at one set of parameters."""

    function: FileFunction
    batch: bool
    parameters: Mapping[str, float]

    def paths(self, shocks: Floats) -> Floats:
        """Return a series for each row of shocks."""
        name = self.function.reference
        return self.function.apply(
            lambda own: OwnProcess(own, name, self.batch, self.parameters).paths(shocks)
        )


def is_reference(text: str) -> bool:
    """Say whether a test or process is named by a user's file, even if it lacks the function."""
    return ".py:" in text or text.endswith(".py")


def has_run_users_code() -> bool:
    """Say whether this process has run a user's file, which may have changed any of its state."""
    return bool(_files_run)
