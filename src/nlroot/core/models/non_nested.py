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
    """The statistic S and its bootstrap draws. Small values reject the ESTAR."""

    statistic: float
    draws: Floats
    """A draw that failed is NaN."""

    @property
    def failed(self) -> int:
        """Return how many draws failed."""
        return int(np.isnan(self.draws).sum())

    @property
    def pvalue(self) -> float:
        """Return the lower-tail p-value, or NaN if the statistic or every draw failed."""
        if np.isnan(self.statistic) or self.failed == len(self.draws):
            return np.nan
        return monte_carlo_pvalue(self.statistic, self.draws, "lower")


def likelihood_ratio(paths: Floats, estar: StarFits) -> Floats:
    """Return S of equation (4.19) for each series: the t ratio of the mean of d_t.

    Here d_t is the log-density under the ESTAR less that under the fitted Markov-switching model.
    """
    d = estar.log_densities() - fit_markov(paths).log_densities()
    return np.sqrt(d.shape[1]) * d.mean(axis=1) / d.std(axis=1, ddof=1)


def bootstrap_test(
    y: Floats,
    model: StarModel,
    draws: int,
    generator: np.random.Generator,
    start: Transition | None = None,
    *,
    wild: bool = False,
) -> BootstrapTest:
    """Test the first-order ESTAR `model` on series that are drawn from its fit.

    Each drawn series starts from the first value of `y`. Its errors are Gaussian, or if `wild` the
    residuals at their own dates with random signs.
    """
    # 1. Fit both models to the data.
    estar = fit_star(y, model, start)
    statistic = float(likelihood_ratio(y[None], estar)[0])
    drawn_statistics = np.full(draws, np.nan)
    if np.isnan(statistic):
        return BootstrapTest(statistic, drawn_statistics)

    # 2. Draw series from the fitted ESTAR.
    process = estar.process()
    errors = generator.standard_normal((draws, len(y) - 1))
    if wild:
        errors = np.sign(errors) * estar.residuals / process.sigma
    paths = np.column_stack([np.full(draws, y[0]), process.extend(y[:1], errors)])

    # 3. Fit both models to each series that did not explode.
    bounded = np.abs(paths).max(axis=1) < FAILURE_RATIO * np.abs(y).max()
    if bounded.any():
        usable = paths[bounded]
        drawn_statistics[bounded] = likelihood_ratio(usable, fit_star(usable, model, start))
    return BootstrapTest(statistic, drawn_statistics)
