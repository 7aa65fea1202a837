import dataclasses

import numpy as np
import pandas as pd
import pytest

from nlroot import simulate, unit_root_test

WALK = simulate("random_walk", 120, rho=0.4, seed=3)
QUICK = {"replications": 199}


def test_the_result_is_frozen_and_speaks():
    result = unit_root_test(pd.Series(WALK, name="<GDP>"), trend="ct", lags="bic", **QUICK)
    for words in ("unit root with drift", "ESTAR", "chosen by BIC", "not rejected"):
        assert words in result.summary()
    assert "&lt;GDP&gt;" in result._repr_html_()
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.pvalue = 0


def test_a_pvalues_error_is_binomial():
    result = unit_root_test(simulate("random_walk", 100, seed=2), lags=0, replications=999)
    binomial = np.sqrt(result.pvalue * (1 - result.pvalue) / 999)
    assert result.pvalue_std_error == pytest.approx(binomial, rel=0.01)
