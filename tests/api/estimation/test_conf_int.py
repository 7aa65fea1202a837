"""Confidence intervals for the parameters of a fit."""

import math

import numpy as np

from nlroot import fit, simulate


def test_in_a_long_series_the_profile_interval_is_the_usual_one():
    fitted = fit(simulate("estar", 10_000, psi=0.9, phi=-0.8, gamma=0.5), "estar")
    ends = fitted.conf_int()
    np.testing.assert_allclose(ends["upper"] - ends["lower"], 3.92 * fitted.std_errors, rtol=0.1)


def test_a_thresholds_interval_covers_and_is_in_the_summary():
    series = (simulate("setar", 300, phi1=0.5, phi2=0.5, r1=-4, r2=4, seed=s) for s in range(40))
    fits = [fit(y, "setar", trend="n", symmetric=True) for y in series]
    low, high = np.array([fitted.conf_int().loc["r"] for fitted in fits]).T
    assert sum((low <= 4) & (high >= 4)) >= 36
    assert np.median(high - low) < 1
    assert f"95% from {low[0]:.3g} to {high[0]:.3g}" in fits[0].summary()


def test_an_interval_that_meets_a_bound_of_the_search_is_open():
    ends = fit(simulate("ar", 200, psi=0.5), "estar").conf_int().loc["gamma"]
    assert ends.tolist() == [0, math.inf]
