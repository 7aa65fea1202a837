"""Each limit itself is allowed, and anything more is refused by name."""

import pytest

from nlroot.errors import ConfigError, FileError
from nlroot.support import limits


def test_the_size_of_a_file():
    limits.file_size(200_000_000)
    with pytest.raises(FileError, match="holds 201 MB, and the limit is 200 MB"):
        limits.file_size(201_000_000)


def test_the_cells_and_columns_of_a_table():
    limits.cells(10_000_000, 20_000)
    with pytest.raises(FileError, match="more than 10,000,000 cells"):
        limits.cells(10_000_001)
    with pytest.raises(FileError, match="more than 20,000 columns"):
        limits.cells(10_000_001, 20_001)


def test_the_points_of_a_grid():
    limits.grid_points("table3", 1000)
    with pytest.raises(ConfigError, match="table3 has 1,001 grid points, and the limit is 1,000"):
        limits.grid_points("table3", 1001)


def test_the_replications_and_jobs_of_an_experiment():
    limits.simulation("mine", 2_000_000_000, 5000)
    with pytest.raises(ConfigError, match=r"mine needs 2,000,000,001 replic.* is 2,000,000,000;"):
        limits.simulation("mine", 2_000_000_001, 1)
    with pytest.raises(ConfigError, match=r"mine needs 5,001 jobs .* is 5,000;"):
        limits.simulation("mine", 1, 5001)


def test_the_limits_on_arguments_stay_those_that_users_programs_were_written_for():
    assert (limits.ORDER, limits.LAGS, limits.HORIZON) == (60, 400, 100_000)
    assert (limits.REPLICATIONS, limits.LENGTH) == (1_000_000, 1_000_000)
    assert limits.SIMULATED_VALUES == 50_000_000
