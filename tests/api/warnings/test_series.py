import fixed_series as fixed
import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

import nlroot
from nlroot import fit, simulate, unit_root_test
from nlroot.api.warnings.series import SeriesWarnings

MACRO = sm.datasets.macrodata.load_pandas().data
ESTAR = simulate("estar", 300, psi=0.9, phi=-0.8, gamma=0.5)
QUICK = {"replications": 199}


def said(result):
    return " ".join(result.warnings)


def test_every_kind_of_result_is_silent_when_all_is_well():
    markov = simulate("markov", 400, mu1=0, mu2=5, phi=0.5, p11=0.9, p22=0.9)
    results = [
        unit_root_test(ESTAR, **QUICK),
        nlroot.linearity_test(ESTAR),
        nlroot.estar_vs_markov_test(ESTAR, replications=99),
        nlroot.monitor_persistence(simulate("arfima", 400, d=0.2), 250, replications=300),
        fit(ESTAR, "estar"),
        fit(markov, "markov"),
    ]
    assert [result.warnings for result in results] == [()] * 6


@pytest.mark.parametrize(
    "call",
    [
        nlroot.linearity_test,
        lambda y, **options: nlroot.estar_vs_markov_test(y, replications=99, **options),
        lambda y, **options: fit(y, "estar", **options),
    ],
)
def test_what_assumes_stationarity_and_a_constant_variance_says_when_it_lacks_them(call):
    volatile = ESTAR * np.repeat([3, 1], [60, 240])
    assert "robust=True" in said(call(volatile))
    assert "robust=True" not in said(call(volatile, robust=True))
    assert "do not rule out a unit root" in said(call(simulate("random_walk", 300, seed=1)))
    assert "drifts up" in said(call(np.log(MACRO["realgdp"])))


def test_the_monitor_gives_its_estimate_of_d_and_no_limit():
    result = nlroot.monitor_persistence(MACRO["unemp"], 120, replications=300)
    assert result.d > 1
    assert "valid only below 0.5" in said(result)
    assert f"d = {result.d:.2f}" in result.summary()


@pytest.mark.parametrize(
    ("y", "warned"), [([-50, -51, -50, -52], True), ([50] * 50 + [-50] * 50, False)]
)
def test_a_series_is_far_from_zero_on_either_side_but_not_if_it_leaps_across(y, warned):
    assert bool(SeriesWarnings(pd.Series(y, dtype=float)).far_from_zero("de-mean it")) == warned


def test_selection_screens_the_series_as_it_was_tested():
    rising = fixed.LINEAR + fixed.TIME
    assert "drifts up" in said(nlroot.select_model(rising))
    assert nlroot.select_model(rising, trend="ct").warnings == ()
    assert "robust=True" in said(nlroot.select_model(fixed.LOUDER))
    assert "robust=True" not in said(nlroot.select_model(fixed.LOUDER, robust=True))
