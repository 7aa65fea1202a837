"""How much may be asked for. Each limit lies far above real use, and is checked before the work."""

from nlroot.errors import ConfigError, FileError

REPLICATIONS = 1_000_000
"""Behind one p-value or impulse response."""
LENGTH = 1_000_000
HORIZON = 10_000
SIMULATED_VALUES = 20_000_000
"""Replications times horizon, which are held in memory at once."""
ORDER = 60
GRID_POINTS = 10_000
FILE_BYTES = 200_000_000
CELLS = 10_000_000
COLUMNS = 20_000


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
