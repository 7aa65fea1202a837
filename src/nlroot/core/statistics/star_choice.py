"""The auxiliary regressions that choose a smooth-transition model: Teräsvirta (1994), and
Escribano and Jordá (1999)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import stats

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.misspecification import lm_test


@dataclass(frozen=True)
class Outcome:
    statistic: float
    dof: int
    pvalue: float
    strength: float
    """Ranks outcomes as the p-value does, also where that underflows."""


@dataclass(frozen=True)
class Auxiliary:
    """y_t on a constant, its lags, and those times powers of y_{t-delay}, for the last `rows`."""

    y: Floats
    order: int
    delay: int
    rows: int
    robust: bool

    def test(self, powers: Sequence[int], beside: Sequence[int] = ()) -> Outcome:
        """An F test of some powers with others kept in, or if `robust` an LM test."""
        kept, tested = self._terms([0, *beside]), self._terms(powers)
        found = lm_test(self.y[None, -self.rows :], kept[None], tested[None], self.robust)
        statistic, dof = float(found.statistic[0]), int(found.dof[0])
        distribution = stats.chi2(dof)
        if not self.robust:
            left, share = self.rows - len(kept) - dof, statistic / self.rows
            statistic, distribution = share / (1 - share) * left / (dof or 1), stats.f(dof, left)
        pvalue = float(distribution.sf(statistic))
        underflow = 1000 + found.statistic[0] - dof
        return Outcome(statistic, dof, pvalue, -np.log(pvalue) if pvalue else float(underflow))

    def _terms(self, powers: Sequence[int]) -> Floats:
        def lagged(lag: int) -> Floats:
            return self.y[-self.rows - lag : -lag]

        terms = []
        for power in powers:
            factors = [lagged(lag) for lag in range(1, self.order + 1)]
            # Where z is one of the lags, its own powers are among the products already.
            factors += [np.ones(self.rows)] * (power == 0 or self.delay > self.order)
            terms += [factor * lagged(self.delay) ** power for factor in factors]
        return np.array(terms)
