import numpy as np
import pytest
import statsmodels.api as sm

from nlroot.core.statistics.misspecification import lm_test


def test_the_robust_lm_test_is_wooldridges(rng):
    errors, *columns = rng.standard_normal((6, 80))
    known, tested = np.array(columns[:2]), np.array(columns[2:])
    u, *cleared = (sm.OLS(x, known.T).fit().resid for x in (errors, *tested))
    expected = 80 - sm.OLS(np.ones(80), (cleared * u).T).fit().ssr
    found = lm_test(errors[None], known[None], np.vstack([tested, known[:1]])[None], robust=True)
    assert (found.statistic[0], found.dof[0]) == (pytest.approx(expected), 3)
