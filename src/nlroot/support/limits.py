"""How much may be asked for. Each limit lies far above real use, and is checked before the work."""

from nlroot.errors import ConfigError, FileError

REPLICATIONS = 1_000_000
"""The most replications behind one p-value, response or forecast."""
LENGTH = 1_000_000
"""The most observations in a series."""
HORIZON = 100_000
"""The most periods in a response or forecast."""
SIMULATED_VALUES = 50_000_000
"""The most replications times their length, where all are held in memory at once."""
ORDER = 60
"""The highest order of a fitted autoregression."""
LAGS = 400
"""The most lagged differences in a test's regression."""
FILE_BYTES = 200_000_000
"""The largest file of a user's, once it is unpacked."""
CELLS = 10_000_000
"""The most cells in a user's file."""
COLUMNS = 20_000
"""The most columns in a user's file."""
GRID_POINTS = 1000
"""The most designs in one section of the configuration."""
RESULTS = 2_000_000_000
"""The most replications times grid points in one experiment."""
CHUNKS = 5000
"""The most jobs in one experiment."""


def file_size(size: int) -> None:
    """Refuse a file of too many bytes."""
    if size > FILE_BYTES:
        raise FileError(f"holds {size / 1e6:,.0f} MB, and the limit is {FILE_BYTES / 1e6:,.0f} MB")


def cells(count: int, columns: int = 0) -> None:
    """Refuse a table of too many cells or columns."""
    for found, most, what in ((columns, COLUMNS, "columns"), (count, CELLS, "cells")):
        if found > most:
            raise FileError(f"has more than {most:,} {what}, which is the limit; export a part")


def grid_points(section: str, count: int) -> None:
    """Refuse a section of the configuration that has too many grid points."""
    if count > GRID_POINTS:
        raise ConfigError(f"{section} has {count:,} grid points, and the limit is {GRID_POINTS:,}")


def simulation(name: str, results: int, chunks: int) -> None:
    """Refuse an experiment that needs too many replications or jobs."""
    for found, most, what in ((results, RESULTS, "replications"), (chunks, CHUNKS, "jobs")):
        if found > most:
            raise ConfigError(
                f"{name} needs {found:,} {what} over its whole grid, and the limit is {most:,}; "
                "lower its replications or the scale"
            )
