from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

import nlroot
from nlroot import fit
from nlroot.api.warnings.fits import FitDetails, fit_warnings
from nlroot.core.processes.regimes import Regimes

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
        weights=pd.Series(np.linspace(0, 1, nobs)),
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
