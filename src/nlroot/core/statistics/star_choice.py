"""The auxiliary regressions that choose a smooth-transition model.

They are those of Teräsvirta (1994), and of Escribano and Jordá (1999).
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import stats

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.misspecification import lm_test

_UNDERFLOW_STRENGTH = 1000
"""A strength above that of any positive p-value: -ln of the smallest double is about 744."""


@dataclass(frozen=True)
class Outcome:
    """The result of one test in an auxiliary regression. `dof` counts the tested terms."""

    statistic: float
    dof: int
    pvalue: float
    strength: float
    """Ranks outcomes as -ln(pvalue) does, also where the p-value underflows."""


@dataclass(frozen=True)
class AuxiliaryRegression:
    """The regression y_t = b_0'w_t + Σ_j b_j'w_t z^j + e_t, on the last `rows` values of y.

    Here w_t holds a constant and `order` lags, and z = y_{t-delay}.
    """

    y: Floats
    order: int
    delay: int
    rows: int
    robust: bool

    def test(self, powers: Sequence[int], beside: Sequence[int] = ()) -> Outcome:
        """Test that b_j = 0 for each j in `powers`, with the powers `beside` kept in.

        It is an F test, or if `robust` an LM test that allows for heteroskedasticity.
        """
        kept = self._terms([0, *beside])
        tested = self._terms(powers)
        found = lm_test(self.y[None, -self.rows :], kept[None], tested[None], self.robust)
        lm_statistic = float(found.statistic[0])
        dof = int(found.dof[0])

        if self.robust:
            statistic = lm_statistic
            pvalue = float(stats.chi2.sf(statistic, dof))
        else:
            r_squared = lm_statistic / self.rows
            residual_dof = self.rows - len(kept) - dof
            statistic = r_squared / (1 - r_squared) * residual_dof / max(dof, 1)
            pvalue = float(stats.f.sf(statistic, dof, residual_dof))

        if pvalue == 0:
            return Outcome(statistic, dof, pvalue, _UNDERFLOW_STRENGTH + lm_statistic - dof)
        return Outcome(statistic, dof, pvalue, -np.log(pvalue))

    def _terms(self, powers: Sequence[int]) -> Floats:
        """Return w_t z^j for each of these powers j, one regressor a row."""
        z = self._lagged(self.delay)
        terms = []
        for power in powers:
            for lag in range(1, self.order + 1):
                terms.append(self._lagged(lag) * z**power)
            # Where z is one of the lags, its own powers are among the products already.
            if power == 0 or self.delay > self.order:
                terms.append(z**power)
        return np.array(terms)

    def _lagged(self, lag: int) -> Floats:
        return self.y[-self.rows - lag : -lag]
