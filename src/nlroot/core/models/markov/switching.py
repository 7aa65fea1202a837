"""The switching-mean autoregression of any order, as the library reports and simulates it.

    y_t - mu(s_t) = Σ_j phi_j (y_{t-j} - mu(s_{t-j})) + sigma ε_t

The first order has a compiled filter, which the bootstrap needs. statsmodels fits the others.
"""

import warnings
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import logit

from nlroot.core.models.least_squares import EXACT_FIT
from nlroot.core.models.markov.maximum_likelihood import PARAMETER_NAMES, fit_markov
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes

HIGHEST_ORDER = 8
"""The order is limited because the filter follows 2 to the power of order + 1 histories."""

_P11, _P21, _MU1, _MU2, _VARIANCE, _SLOPES = range(6)
"""Places in statsmodels' vector of parameters. The slopes run from `_SLOPES` to its end."""

# These are rules of thumb.
_BOUND_LOGIT = 10.0
"""A probability beyond this logit, within 0.00005 of 0 or 1, is reported as being at a bound."""
_MOST_ITERATIONS = 300
_FLAT_GRADIENT = 1e-3
"""A search has converged if no derivative is as large as this."""


@dataclass(frozen=True)
class SwitchingFit:
    """A fitted switching-mean autoregression, with mu1 <= mu2."""

    parameters: dict[str, float]
    std_errors: dict[str, float]
    loglik: float
    residuals: Floats
    smoothed: Floats
    """The probability of the high-mean state in each period, given the whole series."""
    last_states: Floats
    """The joint probability of the last states, with an axis for each and the latest first."""
    at_bound: tuple[str, ...]

    @property
    def slopes(self) -> dict[str, float]:
        """Return the autoregressive slopes by name."""
        return {name: value for name, value in self.parameters.items() if name.startswith("phi")}

    @property
    def deviations(self) -> Regimes:
        """Return the process of the series less its state's mean."""
        return Regimes((0.0, *self.slopes.values()), sigma=self.parameters["sigma"])

    def paths(self, y: Floats, horizon: int, count: int, generator: np.random.Generator) -> Floats:
        """Simulate `count` continuations of the fitted series `y`."""
        # Here the states are numbered 0 and 1, and index these arrays.
        means = np.array([self.parameters["mu1"], self.parameters["mu2"]])
        chance_of_high = np.array([1 - self.parameters["p11"], self.parameters["p22"]])

        # 1. Draw each path's last states.
        chances = self.last_states / self.last_states.sum()
        histories = generator.choice(chances.size, count, p=chances.ravel())
        latest_first = np.unravel_index(histories, chances.shape)
        past_states = np.column_stack(latest_first[::-1])

        # 2. Continue the deviations from the states' means.
        order = chances.ndim
        shocks = generator.standard_normal((count, horizon))
        paths = self.deviations.extend(y[-order:] - means[past_states], shocks)

        # 3. Continue the chain, and add its means.
        states = past_states[:, -1]
        for step in range(horizon):
            states = (generator.random(count) < chance_of_high[states]).astype(int)
            paths[:, step] += means[states]
        return paths


def fit_switching(y: Floats, order: int) -> SwitchingFit | None:
    """Return the maximum-likelihood fit of this order, or None if no search converged."""
    if order > 1:
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            return _fit_by_statsmodels(y, order)
    fits = fit_markov(y)
    if not fits.converged[0]:
        return None
    smoothed = fits.smoothed()[0]
    return SwitchingFit(
        parameters=dict(zip(PARAMETER_NAMES, fits.parameters[0].tolist(), strict=True)),
        std_errors=dict(zip(PARAMETER_NAMES, fits.std_errors().tolist(), strict=True)),
        loglik=float(fits.log_densities().sum()),
        residuals=fits.residuals()[0],
        smoothed=smoothed,
        last_states=np.array([1 - smoothed[-1], smoothed[-1]]).clip(0),
        at_bound=tuple(fits.names_at_bound()),
    )


def _fit_by_statsmodels(y: Floats, order: int) -> SwitchingFit | None:
    """Return the best of several searches, or None if none converged or a linear fit is exact."""
    # statsmodels is slow to import, and the first order does not need it.
    from statsmodels.tsa.ar_model import AutoReg
    from statsmodels.tsa.regime_switching.markov_autoregression import MarkovAutoregression

    # Standardise the series by its linear fit, so that the same starts suit every series.
    linear = AutoReg(y, order).fit()
    centre = y.mean()
    unit = np.sqrt(linear.sigma2)
    if not unit > EXACT_FIT * y.std():
        return None
    standardised = (y - centre) / unit

    model = MarkovAutoregression(standardised, k_regimes=2, order=order, switching_ar=False)
    maxima = []
    for start in _starts(standardised, linear.params[1:]):
        with suppress(ValueError, RuntimeError):  # a search that strays into a singular chain
            result = model.fit(start, em_iter=0, maxiter=_MOST_ITERATIONS, cov_type="none")
            steepest = np.abs(result.mle_retvals["gopt"]).max()
            if np.isfinite(result.llf) and steepest < _FLAT_GRADIENT:
                maxima.append(result)
    if not maxima:
        return None

    # Number the states so that the first has the lower mean.
    best = max(maxima, key=lambda result: result.llf)
    p11, p21, mu1, mu2, variance, *slopes = best.params
    if mu1 <= mu2:
        ordered = [p11, p21, mu1, mu2, variance, *slopes]
    else:
        ordered = [1 - p21, 1 - p11, mu2, mu1, variance, *slopes]
    return _in_own_units(model.smooth(ordered, cov_type="approx"), centre, unit)


def _starts(y: Floats, slopes: Floats) -> list[list[float]]:
    """Return starting values for a standardised series, given the slopes of its linear fit.

    Each is a rule of thumb, in the order p11, p21, mu1, mu2, variance and slopes.
    """
    spread = y.std()
    return [
        [0.9, 0.1, -1.2, 1.2, 0.5, *slopes],  # moderate jumps
        [0.97, 0.03, -0.7 * spread, 0.7 * spread, 0.9, *(0.7 * slopes)],  # lasting levels
        [0.75, 0.1, -1.2 * spread, 0.4 * spread, 0.6, *(0.1 * slopes)],  # brief slumps
        [0.9, 0.25, -0.4 * spread, 1.2 * spread, 0.6, *(0.1 * slopes)],  # brief booms
        [0.3, 0.05, -2.0, 0.1, 0.7, *slopes],  # still briefer slumps
        [0.95, 0.7, -0.1, 2.0, 0.7, *slopes],  # still briefer booms
        [0.2, 0.8, -0.25, 0.25, 0.8, *slopes],  # an alternation
    ]


def _in_own_units(result: Any, centre: float, unit: float) -> SwitchingFit:
    """Convert statsmodels' result for the standardised series into a fit of the series itself."""
    values = result.params
    errors = result.bse
    sigma = np.sqrt(values[_VARIANCE])

    # Each parameter has an estimate and a standard error. That of sigma is by the delta method.
    estimates = {
        "mu1": (centre + unit * values[_MU1], unit * errors[_MU1]),
        "mu2": (centre + unit * values[_MU2], unit * errors[_MU2]),
    }
    for lag, place in enumerate(range(_SLOPES, len(values)), start=1):
        estimates[f"phi{lag}"] = (values[place], errors[place])
    estimates["sigma"] = (unit * sigma, unit * (errors[_VARIANCE] / 2 / sigma))
    estimates["p11"] = (values[_P11], errors[_P11])
    estimates["p22"] = (1 - values[_P21], errors[_P21])
    parameters = {name: float(value) for name, (value, _) in estimates.items()}
    std_errors = {name: float(error) for name, (_, error) in estimates.items()}

    at_bound = [name for name in ("p11", "p22") if abs(logit(parameters[name])) > _BOUND_LOGIT]
    for name in at_bound:
        std_errors[name] = np.nan
    # The filter follows one state more than a continuation needs, so the oldest is summed out.
    last_states = result.filtered_joint_probabilities[..., -1].sum(axis=-1)
    return SwitchingFit(
        parameters=parameters,
        std_errors=std_errors,
        loglik=float(result.llf - result.nobs * np.log(unit)),
        residuals=unit * (result.model.endog - result.predict(probabilities="predicted")),
        smoothed=result.smoothed_marginal_probabilities[:, 1],
        last_states=last_states,
        at_bound=tuple(at_bound),
    )
