"""A fitted model's responses to a shock, and how far estimation error could move them."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from nlroot.core.models import impulse
from nlroot.core.models.explosion import DRAW_RATIO, FAILURE_RATIO
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes
from nlroot.errors import SeriesError, require
from nlroot.io.progress import Progress
from nlroot.montecarlo.streams import stream
from nlroot.support import limits
from nlroot.support.arguments import whole_number

DrawModels = Callable[[int, np.random.Generator], Iterable[Regimes | None]]
"""A function that draws so many models that the data allow. None stands for one that explodes."""

MODELS = 299
"""The number of drawn models behind a band or an interval."""

# The remaining constants are rules of thumb.
_LEAST_USABLE_SHARE = 0.25
"""At least this share of the drawn models must not explode."""
_FEWEST_PATHS = 200
"""A drawn model gets at least this many paths, if the fitted one has as many."""
_TRIAL_HORIZONS = (12, 40, 150)
"""The horizons within which half-lives are sought before the full one is tried."""
_FURTHEST_HISTORY = 1.0
"""A history may lie outside the fitted series by this share of the series' range."""
_FURTHEST_SUSPECT_HISTORY = 0.25
"""The same limit for a history that looks like a value from before the trend was removed."""


@dataclass(frozen=True, kw_only=True)
class Dynamics:
    """What is needed to simulate from a fit.

    `name` is the model's. `y` is the fitted series, and `original` is the series before its trend
    was removed. `process` has the estimates, and `models` draws others that the data allow.
    """

    name: str
    process: Regimes
    y: Floats
    original: Floats
    residuals: Floats
    models: DrawModels

    def checked_history(self, history: Any) -> Floats:
        """Return a user's history as an array. A single number stands for all the last values."""
        order = self.process.order
        try:
            past = np.asarray(history, float)
        except (TypeError, ValueError):
            past = np.array(np.nan)  # it is refused below
        if past.ndim == 0:
            past = np.full(order, past)
        usable = past.ndim == 1 and len(past) >= order and bool(np.isfinite(past).all())
        require(usable, "history", history, f"a number, or the last {order} or more values")

        # A linear model's response is the same from anywhere.
        if self.process.shifts:
            self._require_near_series(past[-order:])
        return past

    def _require_near_series(self, values: Floats) -> None:
        """Refuse values far outside the fitted series, which were probably not de-trended."""
        low = self.y.min()
        high = self.y.max()
        distances = np.maximum(low - values, values - high) / (high - low)
        within_original = (self.original.min() <= values) & (values <= self.original.max())
        furthest = np.where(within_original, _FURTHEST_SUSPECT_HISTORY, _FURTHEST_HISTORY)
        if (distances > furthest).any():
            raise SeriesError(
                f"history = {values[distances.argmax()]:g} lies far outside the fitted series, "
                f"which runs from {low:.3g} to {high:.3g}. A history is a value of `series`, from "
                "which any mean or trend was removed: it is a distance from that, and 0 is the "
                "centre"
            )


class Impulse:
    """One shock, with the histories and errors that the fitted and the drawn models all share.

    The shock is given in standard deviations of the errors. If `history` is None, the histories
    are drawn from the fitted series.
    """

    def __init__(
        self,
        dynamics: Dynamics,
        shock: float,
        *,
        history: Any,
        horizon: int,
        replications: int,
        seed: int,
    ) -> None:
        require(math.isfinite(shock) and shock != 0, "shock", shock, "a finite number other than 0")
        self._horizon = whole_number("horizon", horizon, 1, limits.HORIZON)
        most = limits.SIMULATED_VALUES // self._horizon
        count = whole_number("replications", replications, 2, most)
        self._seed = whole_number("seed", seed, 0)

        process = dynamics.process
        self._dynamics = dynamics
        self._shock = shock * process.sigma  # in the series' units

        generator = stream(self._seed, "impulse")
        standardised = dynamics.residuals / process.sigma
        self._errors = generator.choice(standardised, (count, self._horizon + 1))
        self._errors -= self._errors.mean(axis=0)
        if history is None:
            observed_histories = sliding_window_view(dynamics.y, process.order)
            self._histories = generator.choice(observed_histories, count)
        else:
            self._histories = np.tile(dynamics.checked_history(history), (count, 1))

    def responses(self, sign: int = 1) -> Floats:
        """Return the fitted model's shocked paths less their baselines, one replication a row.

        A `sign` of -1 gives the responses to the opposite shock.
        """
        responses = self._simulate(
            self._dynamics.process, sign * self._shock, len(self._errors), self._horizon
        )
        stays_bounded = np.abs(responses).max() < FAILURE_RATIO * abs(self._shock)
        if not stays_bounded:
            raise SeriesError(
                f"the fitted {self._dynamics.name} explodes within {self._horizon} periods, so it "
                "has no impulse response; a speed at its lower bound is the usual cause"
            )
        return responses

    def half_life(self) -> float:
        """Return the fitted model's half-life, which is infinite if it lies beyond the horizon."""
        periods = impulse.half_life(self.responses(), self._shock).value
        return math.inf if math.isnan(periods) else periods

    def band(self, level: float) -> Floats:
        """Return the lower and the upper response at each horizon, over the drawn models."""
        usable = []
        for model in self._drawn_models("impulse response"):
            response = self._mean_response(model, self._horizon)
            if response is not None:
                usable.append(response)
        if len(usable) < _LEAST_USABLE_SHARE * MODELS:
            raise SeriesError(
                f"most {self._dynamics.name} models that fit these data explode within "
                f"{self._horizon} periods, so the response has no band; shorten the horizon"
            )
        return np.quantile(usable, [(1 - level) / 2, (1 + level) / 2], axis=0)

    def half_life_range(self, level: float, open_ended: bool) -> tuple[float, float]:
        """Return the lower and the upper half-life over the drawn models.

        An `open_ended` range has no upper end. Most responses halve early, so the horizon grows
        only until the ends are known.
        """
        models = list(self._drawn_models("half-life"))
        tail = (1 - level) / 2
        horizons = [horizon for horizon in _TRIAL_HORIZONS if horizon < self._horizon]
        horizons.append(self._horizon)

        half_lives = np.full(MODELS, math.inf)
        for horizon in horizons:
            not_yet_halved = np.flatnonzero(np.isinf(half_lives))
            for index in not_yet_halved:
                half_lives[index] = self._drawn_half_life(models[index], horizon)
            usable = half_lives[~np.isnan(half_lives)]
            if len(usable) < _LEAST_USABLE_SHARE * MODELS:
                return 1.0, math.inf

            low = np.quantile(usable, tail, method="lower")
            if open_ended:
                high = math.inf
                ends_known = low < math.inf
            else:
                high = np.quantile(usable, 1 - tail, method="higher")
                ends_known = high < math.inf
            if ends_known:
                break
        # Of a lower end that was not reached, we know only that it lies beyond the horizon.
        return float(min(low, self._horizon + 1)), float(high)

    def _drawn_models(self, task: str) -> Iterator[Regimes | None]:
        """Yield the drawn models, and report the progress of the task that uses them."""
        drawn = self._dynamics.models(MODELS, stream(self._seed, "models"))
        with Progress(f"{task} under estimation error", shown=True) as progress:
            for done, model in enumerate(drawn):
                progress.reached(done / MODELS)
                yield model

    def _drawn_half_life(self, model: Regimes | None, horizon: int) -> float:
        """Return a drawn model's half-life: infinite beyond the horizon, and NaN if it explodes."""
        response = self._mean_response(model, horizon)
        if response is None:
            return math.nan
        periods_below_half = np.flatnonzero(response / self._shock < 0.5)
        if len(periods_below_half) == 0:
            return math.inf
        return float(periods_below_half[0])

    def _mean_response(self, model: Regimes | None, horizon: int) -> Floats | None:
        """Return a drawn model's mean response, or None if it explodes."""
        if model is None:
            return None
        # Simulation error is small beside estimation error, so a tenth of the paths will do.
        count = max(len(self._errors) // 10, _FEWEST_PATHS)
        responses = self._simulate(model, self._shock, count, horizon)
        limit = DRAW_RATIO * (np.abs(self._dynamics.y).max() + abs(self._shock))
        if np.abs(responses).max() < limit:
            return responses.mean(axis=0)
        return None

    def _simulate(self, model: Regimes, shock: float, count: int, horizon: int) -> Floats:
        """Return the model's responses in the first `count` replications."""
        errors = self._errors[:count, : horizon + 1]
        histories = self._histories[:count]
        # An explosive model may overflow. The callers detect that.
        with np.errstate(invalid="ignore", over="ignore"):
            return impulse.responses(model, histories, shock, errors, replace=True)
