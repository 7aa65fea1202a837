"""A user's own file, through the pipeline to a table and a figure."""

from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from nlroot.api.hypothesis_tests import from_file
from nlroot.api.hypothesis_tests.unit_root import default_replications
from nlroot.api.specification import specify
from nlroot.core.statistics.catalogue import chosen_tests, find_tests
from nlroot.errors import ConfigError, ParameterError
from nlroot.io.markup import literal
from nlroot.io.pandas_input.checks import SHORTEST
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.extensions import result_table


def declare(settings: Mapping[str, Any]) -> list[Exhibit]:
    name, file = settings["name"], settings["file"]
    if "{" in file or "}" in file:  # Snakemake would take them for wildcards
        raise ConfigError(
            f"series.file = {file!r} is not admissible; allowed: a path without braces"
        )
    if not Path(file).is_file():
        raise ConfigError(
            f"series.file = {file!r} is not a file; allowed: a path from the workflow's folder"
        )
    try:
        find_tests(chosen_tests(settings["tests"] or None), settings["grid"])
        specify(SHORTEST, settings["trend"], 0, None, settings["detrend"])
    except ParameterError as error:
        raise ConfigError(f"series.{error}") from None
    origin = f"From {literal(Path(file).name)}{', in logs' * settings['log']}."
    method = from_file.method_note(settings)
    return [
        Table(
            name,
            f"{result_table.CAPTION}: {literal(name)}",
            compute=partial(_tests, settings=settings),
            layout=result_table.LAYOUT,
            note=f"{origin} {method} {result_table.MARKS}",
            files=(file,),
            printed=False,
        ),
        Figure(
            name,
            f"The series of {literal(name)}",
            compute=partial(_levels, settings=settings),
            picture=_chart,
            note=origin,
            files=(file,),
        ),
    ]


def _tests(inputs: Inputs, settings: Mapping[str, Any]) -> Iterator[Cell | Note]:
    contents = from_file.read_testable(settings["file"], settings)
    count = default_replications(settings["bootstrap"], inputs.scale)
    results = from_file.run_on(contents, {**settings, "replications": count, "seed": inputs.seed})
    yield from result_table.result_cells(results)
    yield Note(f"{count:,} replications.")
    yield from map(Note, result_table.warning_notes(results))
    if notes := contents.remarks:
        yield Note(f"On reading the file: {literal('; '.join(notes))}.")


def _levels(inputs: Inputs, settings: Mapping[str, Any]) -> Iterator[pd.DataFrame]:
    for name, series in from_file.read_testable(settings["file"], settings).series.items():
        time = (
            series.index.to_timestamp()
            if isinstance(series.index, pd.PeriodIndex)
            else series.index
        )
        if isinstance(time, pd.DatetimeIndex):
            time = 1970 + (time - pd.Timestamp("1970")) / pd.Timedelta(days=365.2425)
        yield pd.DataFrame(
            {
                "series": name,
                "period": series.index.astype(str),
                "time": time,
                "value": series.to_numpy(),
            }
        )


def _chart(numbers: pd.DataFrame) -> tuple[Chart, pd.DataFrame]:
    titles = {f"series={name}": literal(name) for name in numbers["series"].unique()}
    return Chart("time", "", "", "series", columns=2, labels=titles), numbers
