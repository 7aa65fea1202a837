"""The bootstrap likelihood-ratio test of ESTAR against Markov switching: Heinen (2011), 4.3.1."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.models.explosion import FAILURE_RATIO
from nlroot.core.models.markov.maximum_likelihood import fit_markov
from nlroot.core.models.star import StarFits, StarModel, fit_star
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import monte_carlo_pvalue
from nlroot.core.processes.transitions import Transition


@dataclass(frozen=True)
class BootstrapTest:
    """Small values reject the ESTAR. Draws that failed are NaN."""

    statistic: float
    draws: Floats

    @property
    def failed(self) -> int:
        return int(np.isnan(self.draws).sum())

    @property
    def pvalue(self) -> float:
        if np.isnan(self.statistic) or self.failed == len(self.draws):
            return np.nan
        return monte_carlo_pvalue(self.statistic, self.draws, "lower")


def likelihood_ratio(paths: Floats, estar: StarFits) -> Floats:
    """S of equation (4.19): the t ratio of the mean difference in log-densities."""
    gaps = estar.log_densities() - fit_markov(paths).log_densities()
    return np.sqrt(gaps.shape[1]) * gaps.mean(axis=1) / gaps.std(axis=1, ddof=1)


def bootstrap_test(
    y: Floats,
    model: StarModel,
    draws: int,
    generator: np.random.Generator,
    start: Transition | None = None,
    wild: bool = False,
) -> BootstrapTest:
    """Resamples from the fitted first-order ESTAR from the first value.

    Errors are Gaussian, or if `wild` the residuals at their own dates with random signs.
    """
    estar = fit_star(y, model, start)
    statistic, values = float(likelihood_ratio(y[None], estar)[0]), np.full(draws, np.nan)
    if not np.isnan(statistic):
        errors = generator.standard_normal((draws, len(y) - 1))
        if wild:
            errors = np.sign(errors) * estar.residuals / estar.process().sigma
        later = estar.process().extend(y[:1], errors)
        paths = np.column_stack([np.full(draws, y[0]), later])
        tame = np.abs(paths).max(axis=1) < FAILURE_RATIO * np.abs(y).max()
        if tame.any():
            values[tame] = likelihood_ratio(paths[tame], fit_star(paths[tame], model, start))
    return BootstrapTest(statistic, values)
