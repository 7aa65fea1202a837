from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

import nlroot
from nlroot import fit
from nlroot.api.warnings.fits import FitDetails, fit_warnings
from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import Transition

MACRO = sm.datasets.macrodata.load_pandas().data


def said(result):
    return " ".join(result.warnings)


def test_a_regime_of_a_few_observations_is_called_so_and_trim_removes_it():
    growth = np.diff(np.log(MACRO["realinv"]))
    thin, trimmed = (fit(growth, "estar", locations=1, trim=trim) for trim in (0, 0.1))
    assert "trim=0.1" in said(thin)
    assert "trim=0.1" not in said(trimmed)
    assert trimmed.sigma > thin.sigma


def test_a_markov_fit_that_fails_says_why():
    with pytest.raises(nlroot.NlrootError, match=r"drifts up.*fit its changes"):
        fit(np.log(MACRO["cpi"]), "markov")


def warnings_with(nobs=200, **changes):
    """Return the warnings of a faultless fit of so many observations, with these changes."""
    y = pd.Series(nlroot.simulate("ar", nobs + 1, psi=0.5))
    details = FitDetails(
        model="tar",
        trend="c",
        series=y,
        params=pd.Series({"low1": 0.5, "high1": 0.5}),
        residuals=(y - 0.5 * y.shift()).iloc[1:],
        weights=pd.Series(np.linspace(0, 1, nobs), y.index[1:]),
        converged=True,
        at_bound=(),
        robust=True,
        process=Regimes((0.0, 0.5)),
        unit_root_pvalue=0.1,
    )
    return " ".join(fit_warnings(replace(details, **changes)))


@pytest.mark.parametrize(("nobs", "enough"), [(200, 10), (60, 6)])
@pytest.mark.parametrize(("usual", "rare"), [(0.0, 1.0), (1.0, 0.0), (0.25, 0.5)])
def test_a_regime_needs_ten_observations_or_a_tenth_of_them(nobs, enough, usual, rare):
    weights = pd.Series(np.full(nobs, usual))
    weights.iloc[20 : 20 + enough] = rare
    assert "One regime" not in warnings_with(nobs, weights=weights)
    weights.iloc[20] = usual
    assert f"about {enough - 1} of the observations" in warnings_with(nobs, weights=weights)


def test_the_search_and_the_model_are_warned_of_only_when_at_fault():
    assert warnings_with() == ""
    assert "did not converge" in warnings_with(converged=False)
    assert "holds gamma: the data do not tell" in warnings_with(at_bound=("gamma",))
    assert "holds gamma and c1, and the" in warnings_with(at_bound=("gamma", "c1"))
    # Over 400 periods these roots multiply a value by 54 and by 118, and the limit is 100.
    assert warnings_with(process=Regimes((0.0, 1.01))) == ""
    assert "the fitted model explodes" in warnings_with(process=Regimes((0.0, 1.012)))


def test_an_intercept_ends_the_warning_that_zero_is_never_near():
    far = pd.Series(100 + nlroot.simulate("ar", 201, psi=0.5))
    assert "never comes near zero" in warnings_with(series=far, trend="n")
    assert warnings_with(series=far, trend="n", params=pd.Series({"low0": 50.0})) == ""
    tenth_lag = pd.Series({"psi10": 0.1})
    assert "never comes near zero" in warnings_with(series=far, trend="n", params=tenth_lag)


def test_a_switching_mean_is_not_taken_to_move_around_zero():
    far = pd.Series(100 + nlroot.simulate("ar", 201, psi=0.5))
    means = pd.Series({"mu1": 100.0, "mu2": 100.0})
    assert warnings_with(series=far, trend="n", model="markov", params=means) == ""


def test_a_brief_switch_of_the_mean_is_no_outlier():
    weights = pd.Series(0.1, range(1, 201))
    weights.loc[[50, *range(100, 130)]] = 0.9
    y = pd.Series(nlroot.simulate("ar", 201, psi=0.5))
    y[weights.index[weights > 0.5]] += 100
    means = pd.Series({"mu1": -20.0, "mu2": 80.0})
    assert warnings_with(series=y - 20, weights=weights, model="markov", params=means) == ""


def test_a_drift_is_given_alone_unless_the_fit_allows_for_it():
    rising = pd.Series(50 + np.arange(201) + nlroot.simulate("ar", 201, psi=0.5))
    text = warnings_with(series=rising, trend="n", unit_root_pvalue=0.5)
    assert text.endswith('use trend="ct", or the changes.')
    assert warnings_with(series=rising, trend="ct") == ""


def test_a_small_regime_is_dated_by_its_greatest_weight():
    y = pd.Series(nlroot.simulate("ar", 201, psi=0.5), pd.period_range("1800", "2000", freq="Y"))
    weights = pd.Series(0.0, y.index[1:])
    weights["1900"] = 1
    assert "about 1 of the observations, such as that at 1900," in warnings_with(
        series=y, weights=weights
    )


@pytest.mark.parametrize(("below", "above", "side"), [(1.5, 0.5, "lowest"), (0.5, 1.5, "highest")])
def test_a_model_that_explodes_on_one_side_is_found(below, above, side):
    step = ((0.0, above - below), Transition("step"))
    assert f"From the series' {side} value" in warnings_with(process=Regimes((0.0, below), (step,)))
