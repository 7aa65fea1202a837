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

Models = Callable[[int, np.random.Generator], Iterable[Regimes | None]]
"""Draws so many models that the data allow. None stands for one that explodes."""
MODELS = 299


@dataclass(frozen=True)
class Dynamics:
    """`y` is the fitted series, and `original` the series before its trend was removed."""

    name: str
    process: Regimes
    y: Floats
    original: Floats
    residuals: Floats
    models: Models

    def history(self, history: Any) -> Floats:
        order = self.process.order
        try:
            past = np.asarray(history, float)
        except (TypeError, ValueError):
            past = np.array(np.nan)
        past = np.full(order, past) if past.ndim == 0 else past
        usable = past.ndim == 1 and len(past) >= order and bool(np.isfinite(past).all())
        require(usable, "history", history, f"a number, or the last {order} or more values")
        recent, low, high = past[-order:], self.y.min(), self.y.max()
        beyond = np.maximum(low - recent, recent - high) / (high - low)
        in_own_units = (self.original.min() <= recent) & (recent <= self.original.max())
        # A linear model's response is the same from anywhere.
        if self.process.shifts and (beyond > np.where(in_own_units, 0.25, 1)).any():
            raise SeriesError(
                f"history = {recent[beyond.argmax()]:g} lies far outside the fitted series, which "
                f"runs from {low:.3g} to {high:.3g}. A history is a value of `series`, from which "
                "any mean or trend was removed: it is a distance from that, and 0 is the centre"
            )
        return past


class Impulse:
    """One shock, with the histories and errors that every model is given."""

    def __init__(
        self, dynamics: Dynamics, shock: float, history: Any, horizon: int, count: int, seed: int
    ) -> None:
        require(math.isfinite(shock) and shock != 0, "shock", shock, "a finite number other than 0")
        horizon = whole_number("horizon", horizon, 1, limits.HORIZON)
        size = (
            whole_number("replications", count, 2, limits.SIMULATED_VALUES // horizon),
            horizon + 1,
        )
        self._dynamics, self._seed = dynamics, whole_number("seed", seed, 0)
        generator, process = stream(seed, "impulse"), dynamics.process
        self.shock, self._horizon = shock * process.sigma, horizon
        self._errors = generator.choice(dynamics.residuals / process.sigma, size)
        self._errors -= self._errors.mean(axis=0)
        if history is None:
            self._past = generator.choice(sliding_window_view(dynamics.y, process.order), count)
        else:
            self._past = np.tile(dynamics.history(history), (count, 1))

    def pairs(self, sign: int = 1) -> Floats:
        """The fitted model's shocked paths less their baselines."""
        pairs = self._pairs(self._dynamics.process, sign, len(self._errors), self._horizon)
        if not np.abs(pairs).max() < FAILURE_RATIO * abs(self.shock):
            raise SeriesError(
                f"the fitted {self._dynamics.name} explodes within {self._horizon} periods, so it "
                "has no impulse response; a speed at its lower bound is the usual cause"
            )
        return pairs

    def half_life(self) -> float:
        periods = impulse.half_life(self.pairs(), self.shock).value
        return math.inf if math.isnan(periods) else periods

    def band(self, level: float) -> Floats:
        """The lower and upper response at each horizon."""
        found = (self._mean(model, self._horizon) for model in self._models("impulse response"))
        usable = [path for path in found if path is not None]
        if 4 * len(usable) < MODELS:
            raise SeriesError(
                f"most {self._dynamics.name} models that fit these data explode within "
                f"{self._horizon} periods, so the response has no band; shorten the horizon"
            )
        return np.quantile(usable, [(1 - level) / 2, (1 + level) / 2], axis=0)

    def half_life_range(self, level: float, open_ended: bool) -> tuple[float, float]:
        """Most responses halve early, so the horizon grows only until the ends are known."""
        models = list(self._models("half-life"))
        found, tail = np.full(MODELS, math.inf), (1 - level) / 2
        for horizon in sorted({min(h, self._horizon) for h in (12, 40, 150, self._horizon)}):
            for index in np.flatnonzero(np.isinf(found)):
                if (path := self._mean(models[index], horizon)) is None:
                    found[index] = math.nan
                elif len(below := np.flatnonzero(path / self.shock < 0.5)):
                    found[index] = below[0]
            usable = found[~np.isnan(found)]
            if 4 * len(usable) < MODELS:
                return 1.0, math.inf
            low = np.quantile(usable, tail, method="lower")
            high = math.inf if open_ended else np.quantile(usable, 1 - tail, method="higher")
            if (low if open_ended else high) < math.inf:
                break
        return float(min(low, self._horizon + 1)), float(high)

    def _models(self, task: str) -> Iterator[Regimes | None]:
        drawn = self._dynamics.models(MODELS, stream(self._seed, "models"))
        with Progress(f"{task} under estimation error", shown=True) as progress:
            for done, model in enumerate(drawn):
                progress.reached(done / MODELS)
                yield model

    def _mean(self, model: Regimes | None, horizon: int) -> Floats | None:
        if model is None:
            return None
        # Simulation error is small beside estimation error, so a tenth of the paths will do.
        pairs = self._pairs(model, 1, max(len(self._errors) // 10, 200), horizon)
        widest = DRAW_RATIO * (np.abs(self._dynamics.y).max() + abs(self.shock))
        return pairs.mean(axis=0) if np.abs(pairs).max() < widest else None

    def _pairs(self, model: Regimes, sign: int, count: int, horizon: int) -> Floats:
        errors, past = self._errors[:count, : horizon + 1], self._past[:count]
        with np.errstate(invalid="ignore", over="ignore"):
            return impulse.responses(model, past, sign * self.shock, errors, replace=True)
