import numpy as np
import pandas as pd
import pytest

import nlroot
from nlroot import simulate, unit_root_test

WALK = simulate("random_walk", 120, rho=0.4, seed=3)


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        (np.r_[WALK, np.nan, 1], {}, "is nan at 120"),
        (np.ma.masked_greater(WALK, WALK.mean()), {}, "is nan at"),
        ([*WALK, "x"], {}, "other than numbers"),
        (WALK * 1j, {}, "not real numbers"),
        (WALK[:10], {}, "too short"),
        (WALK.reshape(60, 2), {}, "one series is needed"),
        (None, {}, "one series is needed"),
        ([2.5] * 50, {}, "constant"),
        (np.arange(50) / 7, {}, "straight line"),
        ([1, -1] * 25, {"lags": 0}, "fit exactly"),
        (pd.Series(WALK, pd.date_range("2000", periods=60).repeat(2)), {}, "dates that repeat"),
        (WALK, {"test": "ks"}, "test = 'ks' .* adf, kss"),
        (WALK, {"trend": "t"}, "n, c, ct"),
        (WALK, {"lags": -1}, "lags = -1"),
        (WALK, {"lags": 1.5}, "lags = 1.5"),
        (WALK, {"lags": "hq"}, "aic, bic, t"),
        (WALK, {"lags": 80}, "too short for 80 lags"),
        (WALK, {"seed": -1}, "seed = -1"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(y, options, message):
    with pytest.raises(ValueError, match=message):
        unit_root_test(y, **options)


@pytest.mark.parametrize(
    "call",
    [
        lambda y: nlroot.fit(y, "estar").sigma,
        lambda y: nlroot.linearity_test(y).statistic,
        lambda y: nlroot.estar_vs_markov_test(y, replications=99).statistic,
        lambda y: nlroot.monitor_persistence(y, 60, replications=99).pvalue,
    ],
)
def test_every_function_trims_the_ends(call):
    y = nlroot.simulate("ar", 120, psi=0.5)
    assert call(np.r_[np.nan, y, np.nan, np.nan]) == call(y)
