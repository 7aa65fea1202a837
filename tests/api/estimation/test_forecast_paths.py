"""How simulated paths become a forecast, when some of them explode."""

import numpy as np
import pandas as pd
import pytest

from nlroot import NlrootError
from nlroot.api.estimation.forecasts import Futures, forecasts
from nlroot.api.estimation.responses import Dynamics
from nlroot.core.processes.regimes import Regimes

# Its range is 2, so a path explodes if it strays 2,000 from the mean of 5,000.
Y = np.array([4999.0, 5001.0, 5000.0])
DYNAMICS = Dynamics(
    name="tar", process=Regimes((0.0, 0.5)), y=Y, original=Y, residuals=Y[1:], models=None
)


def forecast(for_mean, for_interval):
    """Return the 50% forecast from paths that start at these distances from the mean."""

    def drawing(distances):
        paths = 5000 + np.column_stack([distances, np.zeros(len(distances))])
        return lambda horizon, count, generator: paths

    futures = Futures(for_mean=drawing(for_mean), for_interval=drawing(for_interval))
    (table,) = forecasts(
        DYNAMICS, futures, pd.RangeIndex(3), horizon=2, levels=[0.5], replications=100, seed=0
    )
    return (table.iloc[0] - 5000).tolist()


def test_paths_that_explode_are_left_out_of_the_mean_and_of_the_interval():
    for_mean = [0] * 98 + [1980, -2001]
    for_interval = [1, 2, 3, 4, 5, 2001, np.inf, np.nan]
    assert forecast(for_mean, for_interval) == pytest.approx([20, 2, 4])


def test_there_is_no_forecast_if_more_than_one_path_in_a_hundred_explodes():
    with pytest.raises(NlrootError, match="tar explodes within 2 periods on 2% of its paths"):
        forecast([0] * 98 + [2001, np.nan], [0])
