"""The pre-test of section 3.6: a simulated series is used only if linearity is rejected."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.statistics.linearity import expansion
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.montecarlo.streams import Draws, normals

LEVEL = 0.05
"""The level of the linearity test (3.6)."""

MAX_DRAWS = 200
"""The most series that are drawn for each replication, on average over a block.

The replications that still lack a series then count as failed.
"""

BATCH_SIZE = 64
"""The number of series that are drawn and tested at once."""


@dataclass(frozen=True)
class Pretested:
    """A design that measures only the series for which linearity is rejected."""

    design: SeriesDesign

    @property
    def values(self) -> int:
        """Return the number of values that one draw simulates."""
        return self.design.values

    def run(self, draws: Draws) -> Measurements:
        """Measure a block of replications. The column "drawn" counts the series that each took."""
        kept, draw_numbers = self._draw_until_enough(draws)
        found = min(len(kept), draws.count)
        series = np.full((draws.count, self.design.length), np.nan)
        drawn = np.full(draws.count, np.nan)
        if found > 0:
            series[:found] = kept[:found]
            drawn[:found] = np.diff(draw_numbers[:found], prepend=0)
        return self.design.measure(series) | {"drawn": drawn}

    def _draw_until_enough(self, draws: Draws) -> tuple[list[Floats], list[int]]:
        """Return the series that pass, and the place of each among all drawn, counted from 1."""
        generator = draws.generator("pretest", self.values)
        kept: list[Floats] = []
        draw_numbers: list[int] = []
        for drawn_before in range(0, MAX_DRAWS * draws.count, BATCH_SIZE):
            paths = self.design.series(normals(generator, BATCH_SIZE, self.values))
            pvalues = expansion(paths, 3, even=True).pvalue
            nonlinear = np.flatnonzero(pvalues < LEVEL)
            kept.extend(paths[nonlinear])
            draw_numbers.extend(drawn_before + nonlinear + 1)
            if len(kept) >= draws.count:
                break
        return kept, draw_numbers
