"""The switching-mean autoregression of any order, as the library reports and simulates it.

The first order has a compiled filter, which the bootstrap needs. statsmodels fits the others.
"""

import warnings
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import logit

from nlroot.core.models.markov.maximum_likelihood import NAMES, fit_markov
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes

HIGHEST_ORDER = 8
"""The filter follows 2 to the power of order + 1 histories."""
_CERTAIN = 10.0  # logits


@dataclass(frozen=True)
class SwitchingFit:
    """With mu1 <= mu2. `last_states` is the joint probability of the last states, latest first."""

    parameters: dict[str, float]
    std_errors: dict[str, float]
    loglik: float
    residuals: Floats
    smoothed: Floats
    last_states: Floats
    at_bound: tuple[str, ...]

    @property
    def slopes(self) -> dict[str, float]:
        return {name: value for name, value in self.parameters.items() if name.startswith("phi")}

    @property
    def deviations(self) -> Regimes:
        """The process of the series less its state's mean."""
        return Regimes((0.0, *self.slopes.values()), sigma=self.parameters["sigma"])

    def paths(self, y: Floats, horizon: int, count: int, generator: np.random.Generator) -> Floats:
        """Continuations of the fitted series."""
        chances, p = self.last_states / self.last_states.sum(), self.parameters
        drawn = generator.choice(chances.size, count, p=chances.ravel())
        past = np.array(np.unravel_index(drawn, chances.shape))[::-1].T
        means, state = np.array([p["mu1"], p["mu2"]]), past[:, -1]
        shocks = generator.standard_normal((count, horizon))
        paths = self.deviations.extend(y[-chances.ndim :] - means[past], shocks)
        for step in range(horizon):
            state = (generator.random(count) < np.where(state, p["p22"], 1 - p["p11"])).astype(int)
            paths[:, step] += means[state]
        return paths


def fit_switching(y: Floats, order: int) -> SwitchingFit | None:
    """None if no search converged."""
    if order > 1:
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            return _by_statsmodels(y, order)
    fits = fit_markov(y)
    if not fits.converged[0]:
        return None
    smoothed = fits.smoothed()[0]
    return SwitchingFit(
        dict(zip(NAMES, fits.parameters[0].tolist(), strict=True)),
        dict(zip(NAMES, fits.std_errors().tolist(), strict=True)),
        float(fits.log_densities().sum()),
        fits.residuals()[0],
        smoothed,
        np.array([1 - smoothed[-1], smoothed[-1]]).clip(0),
        tuple(fits.names_at_bound()),
    )


def _by_statsmodels(y: Floats, order: int) -> SwitchingFit | None:
    from statsmodels.tsa.ar_model import AutoReg
    from statsmodels.tsa.regime_switching.markov_autoregression import MarkovAutoregression

    linear = AutoReg(y, order).fit()
    centre, unit = y.mean(), np.sqrt(linear.sigma2)
    if not unit > 1e-7 * y.std():
        return None
    model = MarkovAutoregression((y - centre) / unit, 2, order, switching_ar=False)
    found = []
    for start in _starts((y - centre) / unit, linear.params[1:]):
        with suppress(ValueError, RuntimeError):  # a search that strays into a singular chain
            result = model.fit(start, em_iter=0, maxiter=300, cov_type="none")
            if np.isfinite(result.llf) and np.abs(result.mle_retvals["gopt"]).max() < 1e-3:
                found.append(result)
    if not found:
        return None
    stay, enter, first, second, *rest = max(found, key=lambda result: result.llf).params
    ordered = (
        [stay, enter, first, second] if first <= second else [1 - enter, 1 - stay, second, first]
    )
    return _in_own_units(model.smooth([*ordered, *rest], cov_type="approx"), centre, unit)


def _starts(y: Floats, slopes: Floats) -> list[list[float]]:
    """The states as moderate jumps, lasting levels, brief slumps or booms, and an alternation."""
    spread = y.std()
    return [
        [0.9, 0.1, -1.2, 1.2, 0.5, *slopes],
        [0.97, 0.03, -0.7 * spread, 0.7 * spread, 0.9, *(0.7 * slopes)],
        [0.75, 0.1, -1.2 * spread, 0.4 * spread, 0.6, *(0.1 * slopes)],
        [0.9, 0.25, -0.4 * spread, 1.2 * spread, 0.6, *(0.1 * slopes)],
        [0.3, 0.05, -2.0, 0.1, 0.7, *slopes],
        [0.95, 0.7, -0.1, 2.0, 0.7, *slopes],
        [0.2, 0.8, -0.25, 0.25, 0.8, *slopes],
    ]


def _in_own_units(result: Any, centre: float, unit: float) -> SwitchingFit:
    def named(v: Floats, sigma: float, p22: float, shift: float) -> dict[str, float]:
        means = {"mu1": shift + unit * v[2], "mu2": shift + unit * v[3]}
        slopes = {f"phi{lag}": value for lag, value in enumerate(v[5:], start=1)}
        values = means | slopes | {"sigma": unit * sigma, "p11": v[0], "p22": p22}
        return {name: float(value) for name, value in values.items()}

    values, errors, sigma = result.params, result.bse, np.sqrt(result.params[4])
    parameters = named(values, sigma, 1 - values[1], centre)
    held = tuple(name for name in ("p11", "p22") if abs(logit(parameters[name])) > _CERTAIN)
    return SwitchingFit(
        parameters,
        named(errors, errors[4] / 2 / sigma, errors[1], 0) | dict.fromkeys(held, np.nan),
        float(result.llf - result.nobs * np.log(unit)),
        unit * (result.model.endog - result.predict(probabilities="predicted")),
        result.smoothed_marginal_probabilities[:, 1],
        result.filtered_joint_probabilities[..., -1].sum(axis=-1),
        held,
    )
