"""How much may be asked for. Each limit lies far above real use, and is checked before the work."""

from nlroot.errors import ConfigError, FileError

REPLICATIONS = 1_000_000
"""Behind one p-value, response or forecast."""
LENGTH = 1_000_000
HORIZON = 100_000
SIMULATED_VALUES = 50_000_000
"""Replications times their length, where all are held in memory at once."""
ORDER, LAGS = 60, 400
FILE_BYTES, CELLS, COLUMNS = 200_000_000, 10_000_000, 20_000
GRID_POINTS = 1000
RESULTS, CHUNKS = 2_000_000_000, 5000
"""Of one experiment: replications times grid points, and jobs."""


def file_size(size: int) -> None:
    if size > FILE_BYTES:
        raise FileError(f"holds {size / 1e6:,.0f} MB, and the limit is {FILE_BYTES / 1e6:,.0f} MB")


def cells(count: int, columns: int = 0) -> None:
    for found, most, what in ((columns, COLUMNS, "columns"), (count, CELLS, "cells")):
        if found > most:
            raise FileError(f"has more than {most:,} {what}, which is the limit; export a part")


def grid_points(section: str, count: int) -> None:
    if count > GRID_POINTS:
        raise ConfigError(f"{section} has {count:,} grid points, and the limit is {GRID_POINTS:,}")


def simulation(name: str, results: int, chunks: int) -> None:
    for found, most, what in ((results, RESULTS, "replications"), (chunks, CHUNKS, "jobs")):
        if found > most:
            raise ConfigError(
                f"{name} needs {found:,} {what} over its whole grid, and the limit is {most:,}; "
                "lower its replications or the scale"
            )
