import numpy as np
import pytest
import statsmodels.api as sm

import nlroot
from nlroot import fit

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
