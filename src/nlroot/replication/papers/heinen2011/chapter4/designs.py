"""One replication of Tables 4.1 and 4.2: a series and its whole bootstrap.

The statistic is equation (4.19), S = √T mean(d_t) / v. Here d_t is the fitted ESTAR's log-density
less the fitted switching model's, and v² is the sample variance of d_t, equation (4.18). The
bootstrap simulates the fitted ESTAR, and a small S rejects it.
"""

from dataclasses import dataclass

import numpy as np

from nlroot.core.models.non_nested import BootstrapTest, bootstrap_test
from nlroot.core.models.star import StarModel
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.base import Process
from nlroot.montecarlo.designs import Measurements
from nlroot.montecarlo.streams import Draws

ESTAR = StarModel("exponential", locations=1)
"""The fitted model (4.4), with ψ, φ, γ and c all free."""

HIGHEST_LEVEL = 0.1
"""The highest level at which the tables give a rejection rate."""


@dataclass(frozen=True, kw_only=True)
class Bootstrapped:
    """A design that applies the bootstrap test to each series of `length` values."""

    process: Process
    length: int
    burn_in: int
    bootstrap_draws: int
    batch_size: int
    """How many bootstrap draws are made between two looks at whether the test can still reject."""

    @property
    def values(self) -> int:
        """Return the number of values in one series and its bootstrap draws."""
        return self.length * (self.bootstrap_draws + 1)

    def run(self, draws: Draws) -> Measurements:
        """Return each replication's p-value, and how many of its bootstrap draws failed."""
        shocks = draws.shocks((self.burn_in + self.length) * self.process.shocks_per_value)
        paths = self.process.paths(shocks)[:, self.burn_in :]
        generator = draws.generator("bootstrap", self.length)
        tests = [self.test(y, generator) for y in paths]
        return {
            "lr_boot": np.array([test.pvalue for test in tests]),
            "failed_draws": np.array([test.failed for test in tests], dtype=float),
        }

    def test(self, y: Floats, generator: np.random.Generator) -> BootstrapTest:
        """Test one series, and stop drawing once its p-value must exceed `HIGHEST_LEVEL`.

        Stopping changes no decision at that level or below, and halves the work under the null.
        """
        drawn = np.empty(0)
        while True:
            count = min(self.batch_size, self.bootstrap_draws - len(drawn))
            batch = bootstrap_test(y, ESTAR, count, generator)
            drawn = np.concatenate([drawn, batch.draws])
            as_extreme = np.count_nonzero(drawn <= batch.statistic)
            least_pvalue = (1 + as_extreme) / (1 + self.bootstrap_draws)
            if least_pvalue > HIGHEST_LEVEL or len(drawn) == self.bootstrap_draws:
                return BootstrapTest(batch.statistic, drawn)
