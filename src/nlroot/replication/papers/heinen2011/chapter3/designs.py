"""The chapter's processes, its linearity pre-test, and what it measures."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.compiled import kernel
from nlroot.core.processes.base import Process
from nlroot.core.processes.linear import autoregress
from nlroot.core.processes.nonlinear import star
from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import Transition
from nlroot.core.statistics.linearity import expansion
from nlroot.errors import require
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.montecarlo.streams import Draws, normals
from nlroot.replication.papers.heinen2011.chapter3.checks import ThesisChecks

TSTAR = star("t", psi=0.7, phi=-0.5, gamma=1)
LSTAR = star("logistic", psi=0.7, phi=-0.5, gamma=2)
ESTAR = star("exponential", psi=0.7, phi=-0.5, gamma=2)
THREE_REGIMES = Regimes(
    (0.0, 0.3), (((0.0, -0.1), Transition("t", 1)), ((0.0, 0.75), Transition("t", 3.5)))
)
SERIAL_ORDERS = (1, 2, 5)
SECOND_DELAY = 2
"""The text requires the second transition's delay to differ from the first's."""
MOST_DRAWS = 200
"""For each replication, on average over a block. Those still missing then count as failed."""
_BATCH = 64


@dataclass(frozen=True)
class Pretested:
    """Keeps only series for which linearity is rejected at 5%. "drawn" counts the tries."""

    design: SeriesDesign

    @property
    def values(self) -> int:
        return self.design.values

    def run(self, draws: Draws) -> Measurements:
        generator = draws.generator("pretest", self.values)
        kept: list[Floats] = []
        positions: list[int] = []
        for start in range(0, MOST_DRAWS * draws.count, _BATCH):
            paths = self.design.series(normals(generator, _BATCH, self.values))
            passed = np.flatnonzero(expansion(paths, 3, even=True).pvalue < 0.05)
            kept.extend(paths[passed])
            positions.extend(start + passed + 1)
            if len(kept) >= draws.count:
                break
        found = min(len(kept), draws.count)
        series, drawn = (
            np.full((draws.count, self.design.length), np.nan),
            np.full(draws.count, np.nan),
        )
        if found:
            series[:found], drawn[:found] = kept[:found], np.diff(positions[:found], prepend=0)
        return self.design.measure(series) | {"drawn": drawn}


@dataclass(frozen=True)
class CorrelatedErrors(Process):
    process: Process
    rho: float

    def __post_init__(self) -> None:
        require(abs(self.rho) < 1, "rho", self.rho, "-1 < rho < 1")

    def paths(self, shocks: Floats) -> Floats:
        return self.process.paths(autoregress(shocks, float(self.rho)))


@dataclass(frozen=True)
class Drifting(Process):
    """Table 3.9: y_t = 2K - 0.2y + (1.1 - 0.9K) y G(y) + ε_t, whose clock starts after `wait`."""

    wait: int

    def paths(self, shocks: Floats) -> Floats:
        elapsed = (np.arange(1, shocks.shape[1] + 1) - self.wait).clip(0)
        return _drift(shocks, Transition("t", 3)(elapsed / elapsed[-1]))


@kernel
def _drift(shocks: Floats, change: Floats) -> Floats:
    paths = np.empty_like(shocks)
    for t in range(shocks.shape[1]):
        for row in range(len(shocks)):
            y = paths[row, t - 1] if t else 0.0
            slope = -0.2 + (1.1 - 0.9 * change[t]) * y * y / (1 + y * y)
            paths[row, t] = 2 * change[t] + slope * y + shocks[row, t]
    return paths


def pvalues(paths: Floats, tests: tuple[str, ...]) -> Measurements:
    """Of the named tests of a TSTAR fitted with c = 0 and no intercept."""
    fits = fit_star(paths, StarModel("t"))
    checks, measured = ThesisChecks(paths, fits), {"at_bound": fits.at_bound[:, 0]}
    if "lm_lstar" in tests:
        measured["lm_lstar"] = checks.against_lstar().pvalue
    if "lm_serial" in tests:
        measured |= {f"lm_serial{q}": checks.serial_independence(q).pvalue for q in SERIAL_ORDERS}
    if "lm_remaining" in tests:
        measured["lm_remaining"] = checks.remaining_nonlinearity(SECOND_DELAY).pvalue
    if "lm_constancy" in tests:
        measured["lm_constancy"] = checks.parameter_constancy().pvalue
        measured["with_intercepts"] = checks.constancy_with_intercepts().pvalue
    if "wrong_model" in tests:
        wrong = ThesisChecks(paths, fit_star(paths, StarModel("logistic")))
        measured["wrong_model"] = wrong.remaining_nonlinearity(SECOND_DELAY).pvalue
    return measured
