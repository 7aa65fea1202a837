"""The printed limits, against values worked out by hand and against the statistics."""

import numpy as np
import pytest

from nlroot.core.statistics.sample import TRENDS, Sample
from nlroot.core.statistics.unit_root import df
from nlroot.replication.papers.common.brownian import Brownian, walk
from nlroot.replication.papers.ks2006 import wald_tests
from nlroot.replication.papers.ks2006.theorems import formulas


def test_each_regime_that_a_path_visits_adds_one_squared_ratio():
    motion = Brownian(np.array([[0.0, 1, -2, -1, 3], [0.0, 1, 2, 2, 2]]))
    both_regimes = (1 * -3) ** 2 / (1 / 4) + (-2 * 1 + -1 * 4) ** 2 / (5 / 4)
    upper_regime_only = (1 * 1) ** 2 / (9 / 4)
    assert formulas.limit_3_10(motion, case=1) == pytest.approx([both_regimes, upper_regime_only])


@pytest.mark.parametrize("case", [1, 2, 3])
def test_on_a_long_walk_each_limit_is_near_its_statistic(rng, case):
    # They differ only by the estimate of the error variance.
    shocks = rng.standard_normal((5, 20_000))
    motion = Brownian.from_shocks(shocks)
    sample = Sample(walk(shocks), TRENDS[case - 1])
    assert formulas.limit_3_10(motion, case) == pytest.approx(wald_tests.w0(sample), rel=0.05)
    assert formulas.squared_dickey_fuller(motion, case) == pytest.approx(df(sample) ** 2, rel=0.05)
