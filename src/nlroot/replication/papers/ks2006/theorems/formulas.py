"""The limits that the paper prints.

Each of the two limits also serves as a wrong formula for the other one's statistic. In cases 2
and 3 the paper replaces W(s) by the de-meaned and the de-trended Brownian motion.
"""

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.replication.papers.common.brownian import Brownian, integral


def limit_3_10(motion: Brownian, case: int) -> Floats:
    """Return the limit (3.10) of W(0).

    {∫ 1(W ≤ 0) W dW}² / ∫ 1(W ≤ 0) W² ds  +  {∫ 1(W > 0) W dW}² / ∫ 1(W > 0) W² ds
    """
    W = motion.in_case(case)
    lower = np.minimum(W.values, 0)  # 1(W ≤ 0) W
    upper = np.maximum(W.values, 0)  # 1(W > 0) W
    return _squared_t_ratio(W, lower) + _squared_t_ratio(W, upper)


def squared_dickey_fuller(motion: Brownian, case: int) -> Floats:
    """Return the limit of the symmetric statistic W(r), which is {∫ W dW}² / ∫ W² ds."""
    W = motion.in_case(case)
    return _squared_t_ratio(W, W.values)


def _squared_t_ratio(W: Brownian, regressor: Floats) -> Floats:
    """Return {∫ f dW}² / ∫ f² ds. A regime that the path never visits adds nothing."""
    numerator = W.ito(regressor) ** 2
    denominator = integral(regressor**2)
    return np.divide(numerator, denominator, out=np.zeros_like(numerator), where=denominator > 0)
