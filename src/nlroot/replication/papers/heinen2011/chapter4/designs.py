"""One replication of Tables 4.1 and 4.2: a series and its whole bootstrap.

The statistic is equation (4.19), S = √T mean(d_t) / v. Here d_t is the fitted ESTAR's log-density
less the fitted switching model's, and v² is the sample variance of d_t, equation (4.18). The
bootstrap simulates the fitted ESTAR, and a small S rejects it.
"""

from dataclasses import dataclass

import numpy as np

from nlroot.core.models.non_nested import bootstrap_test
from nlroot.core.models.star import StarModel
from nlroot.core.processes.base import Process
from nlroot.core.processes.transitions import Transition
from nlroot.montecarlo.designs import Measurements
from nlroot.montecarlo.streams import Draws

ESTAR = StarModel("exponential", locations=1)
"""The fitted model (4.4), with ψ, φ, γ and c all free."""

SEARCH_START = Transition("exponential", gamma=1.0, locations=(1.0,))
"""The point γ = 1 and c = 1, from which the local search for the ESTAR starts."""


@dataclass(frozen=True, kw_only=True)
class Bootstrapped:
    """A design that applies the bootstrap test to each series of `length` values."""

    process: Process
    length: int
    burn_in: int
    bootstrap_draws: int

    @property
    def values(self) -> int:
        """Return the number of values in one series and its bootstrap draws."""
        return self.length * (self.bootstrap_draws + 1)

    def run(self, draws: Draws) -> Measurements:
        """Return each replication's p-value, and how many of its bootstrap draws failed."""
        shocks = draws.shocks((self.burn_in + self.length) * self.process.shocks_per_value)
        paths = self.process.paths(shocks)[:, self.burn_in :]
        generator = draws.generator("bootstrap", self.length)
        tests = [
            bootstrap_test(y, ESTAR, self.bootstrap_draws, generator, start=SEARCH_START)
            for y in paths
        ]
        return {
            "lr_boot": np.array([test.pvalue for test in tests]),
            "failed_draws": np.array([test.failed for test in tests], dtype=float),
        }
