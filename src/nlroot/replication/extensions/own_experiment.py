"""A simulation that calls users' functions, with the checks that come before and after a chunk."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import numpy as np

from nlroot.api.own_functions import FunctionError
from nlroot.core.numerics.arrays import Floats
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.montecarlo.streams import stream
from nlroot.replication.extensions.measure import LibraryStatistics
from nlroot.replication.extensions.own_code.loading import require_same
from nlroot.replication.extensions.own_files import FileFunction, FileProcess, FileStatistic


@dataclass(frozen=True)
class OwnExperiment(Experiment):
    """An experiment with a user's test or process. `setting` is its key in the configuration."""

    setting: str = field(default="", compare=False)

    def run(self, seed: int, chunk: range) -> Measurements:
        """Try the users' functions, and run the replications. Raise if a file was edited."""
        designs = _series_designs(self)
        try:
            dates = {function: _declared_dates(function) for function in _functions(designs)}
            _try_functions(designs)
            measured = super().run(seed, chunk)
            for function, dates_before in dates.items():
                # The dates reveal an edit that was undone, but may have been read in between.
                if _declared_dates(function) != dates_before:
                    raise function.edited_error()
        except FunctionError as error:
            raise FunctionError(f"{self.setting}: {error}") from error
        return measured


def with_checks(experiment: Experiment, setting: str) -> Experiment:
    """Return the experiment as an OwnExperiment if it calls a user's function, or else as it is."""
    if not _functions(_series_designs(experiment)):
        return experiment
    return OwnExperiment(
        name=experiment.name,
        points=experiment.points,
        replications=experiment.replications,
        block=experiment.block,
        nanoseconds=experiment.nanoseconds,
        setting=setting,
    )


def try_out(reference: str, compute: Callable[[], Floats]) -> None:
    """Raise unless a user's function gives finite and repeatable results.

    `compute` applies it to a few series, and returns a statistic or a simulated path for each.
    """
    first = compute()
    finite = np.isfinite(first)
    # A statistic may fail on some of the series, but a path must be finite throughout.
    are_paths = first.ndim > 1
    if not finite.any() or (are_paths and not finite.all()):
        raise FunctionError(f"{reference} returned NaN or infinity")
    require_same(reference, first, compute())


def _series_designs(experiment: Experiment) -> list[SeriesDesign]:
    return [point.design for point in experiment.points if isinstance(point.design, SeriesDesign)]


def _functions(designs: list[SeriesDesign]) -> set[FileFunction]:
    functions = set()
    for design in designs:
        if isinstance(design.process, FileProcess):
            functions.add(design.process.function)
        functions.update(statistic.function for _, statistic in _own_statistics(design))
    return functions


def _own_statistics(design: SeriesDesign) -> list[tuple[str, FileStatistic]]:
    """Return the users' statistics in a design, each with its way of removing the trend."""
    assert isinstance(design.measure, LibraryStatistics)
    found = []
    for detrend, statistics in design.measure.by_detrending.items():
        for statistic in statistics.values():
            if isinstance(statistic, FileStatistic):
                found.append((detrend, statistic))
    return found


def _declared_dates(function: FileFunction) -> dict[Path, int]:
    """Return when each declared file was last written, or raise if any source has changed."""
    return {path: path.stat().st_mtime_ns for path in function.planned_sources().declared}


def _try_functions(designs: list[SeriesDesign]) -> None:
    """Try each test at the shortest and the longest length, and each process at the shortest."""
    shortest = min(designs, key=lambda design: design.length)
    longest = max(designs, key=lambda design: design.length)
    for design in (shortest, longest):
        for detrend, statistic in _own_statistics(design):
            _try_statistic(statistic, design, detrend)

    for design in designs:
        if isinstance(design.process, FileProcess) and design.length == shortest.length:
            shocks = stream(0, "trial").standard_normal((2, design.values))
            try_out(design.process.function.reference, partial(design.process.paths, shocks))


def _try_statistic(statistic: FileStatistic, design: SeriesDesign, detrend: str) -> None:
    assert isinstance(design.measure, LibraryStatistics)
    specification = replace(design.measure.specification, detrend=detrend)
    walks = stream(0, "trial").standard_normal((3, design.length)).cumsum(axis=1)
    name = statistic.function.reference
    try_out(name, lambda: specification.statistics(walks, {name: statistic})[name])
