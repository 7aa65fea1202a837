"""A user's own file, through the pipeline to a table and a figure."""

from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from nlroot.api.hypothesis_tests import from_file
from nlroot.api.hypothesis_tests.procedure import default_replications
from nlroot.core.statistics.catalogue import chosen_tests
from nlroot.errors import ConfigError, ParameterError
from nlroot.io.markup import literal
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.extensions import result_table
from nlroot.replication.extensions.setting_checks import (
    require_usable_detrending,
    require_usable_grid,
)

_MEAN_YEAR = pd.Timedelta(days=365.2425)  # of the Gregorian calendar


def declare(settings: Mapping[str, Any]) -> list[Exhibit]:
    """Return the table of tests and the figure for one entry of `series` in config.yaml."""
    name = settings["name"]
    file = settings["file"]
    _require_usable_file(file)
    _require_usable_tests(settings)

    origin = f"From {literal(Path(file).name)}"
    if settings["log"]:
        origin += ", in logs"
    return [
        Table(
            name,
            f"{result_table.CAPTION}: {literal(name)}",
            compute=partial(_test_cells, settings=settings),
            layout=result_table.LAYOUT,
            note=f"{origin}. {from_file.method_note(settings)} {result_table.MARKS}",
            files=(file,),
            printed=False,
        ),
        Figure(
            name,
            f"The series of {literal(name)}",
            compute=partial(_levels, settings=settings),
            picture=_chart,
            note=f"{origin}.",
            files=(file,),
        ),
    ]


def _require_usable_file(file: str) -> None:
    if "{" in file or "}" in file:  # Snakemake would take them for wildcards
        raise ConfigError(
            f"series.file = {file!r} is not admissible; allowed: a path without braces"
        )
    if not Path(file).is_file():
        raise ConfigError(
            f"series.file = {file!r} is not a file; allowed: a path from the workflow's folder"
        )


def _require_usable_tests(settings: Mapping[str, Any]) -> None:
    try:
        tests = chosen_tests(settings["tests"] or None)  # None gives the default battery
        require_usable_grid(tests, settings["grid"])
        require_usable_detrending(settings["trend"], settings["detrend"])
    except ParameterError as error:
        raise ConfigError(f"series.{error}") from None


def _test_cells(inputs: Inputs, settings: Mapping[str, Any]) -> Iterator[Cell | Note]:
    contents = from_file.read_testable(settings["file"], settings)
    replications = default_replications(settings["bootstrap"], inputs.scale)
    options = {**settings, "replications": replications, "seed": inputs.seed}
    results = from_file.run_on_contents(contents, options)

    yield from result_table.result_cells(results)
    yield Note(f"{replications:,} replications.")
    for warning in result_table.warning_notes(results):
        yield Note(warning)
    if contents.remarks:
        yield Note(f"On reading the file: {literal('; '.join(contents.remarks))}.")


def _levels(inputs: Inputs, settings: Mapping[str, Any]) -> Iterator[pd.DataFrame]:
    """Yield each series as it is tested, as the numbers of the figure."""
    contents = from_file.read_testable(settings["file"], settings)
    for name, series in contents.series.items():
        yield pd.DataFrame(
            {
                "series": name,
                "period": series.index.astype(str),
                "time": _time_axis(series.index),
                "value": series.to_numpy(),
            }
        )


def _time_axis(index: pd.Index) -> pd.Index:
    """Return dates as years with a fraction, and any other index as it is."""
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    if isinstance(index, pd.DatetimeIndex):
        return 1970 + (index - pd.Timestamp("1970")) / _MEAN_YEAR
    return index


def _chart(numbers: pd.DataFrame) -> tuple[Chart, pd.DataFrame]:
    """Return a chart with a panel for each series, titled with the user's own name for it."""
    titles = {f"series={name}": literal(name) for name in numbers["series"].unique()}
    chart = Chart(x="time", x_label="", y_label="", panel="series", columns=2, labels=titles)
    return chart, numbers
