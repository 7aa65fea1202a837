"""One replication of Tables 4.1 and 4.2: a series and its whole bootstrap."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.models.non_nested import bootstrap_test
from nlroot.core.models.star import StarModel
from nlroot.core.processes.base import Process
from nlroot.core.processes.transitions import Transition
from nlroot.montecarlo.designs import Measurements
from nlroot.montecarlo.streams import Draws

ESTAR = StarModel("exponential", locations=1)
START = Transition("exponential", 1.0, (1.0,))


@dataclass(frozen=True)
class Bootstrapped:
    process: Process
    length: int
    burn_in: int
    draws: int

    @property
    def values(self) -> int:
        return self.length * (self.draws + 1)

    def run(self, draws: Draws) -> Measurements:
        shocks = draws.shocks((self.burn_in + self.length) * self.process.shocks_per_value)
        generator = draws.generator("bootstrap", self.length)
        tests = [
            bootstrap_test(y, ESTAR, self.draws, generator, START)
            for y in self.process.paths(shocks)[:, self.burn_in :]
        ]
        return {
            "lr_boot": np.array([test.pvalue for test in tests]),
            "failed_draws": np.array([test.failed for test in tests], dtype=float),
        }
