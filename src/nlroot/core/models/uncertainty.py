"""How far a least-squares fit could be off: profile intervals, and draws of the model."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from scipy.special import ndtri

from nlroot.core.models.least_squares import LeastSquaresFit
from nlroot.core.models.surface import Surface
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes

Intervals = dict[str, tuple[float, float]]
_CHAINS, _STEPS, _REGRESSIONS = 50, 80, 250


class Uncertainty:
    """`points` are those that the search tried, with the fitted one last.

    Metropolis chains on the concentrated likelihood fill in the region near its maxima. Their
    proposals trace the profile likelihood, and their states serve as draws.
    """

    def __init__(
        self,
        surface: Surface,
        points: Floats,
        ssr: Floats,
        fit: LeastSquaresFit,
        *,
        robust: bool,
        generator: np.random.Generator,
    ) -> None:
        self._surface, self._points, self._ssr = surface, points, ssr
        self._fit, self._robust = fit, robust
        self._generator = generator

    def intervals(self, level: float) -> Intervals:
        """Where the likelihood ratio stays below its critical value.

        For a threshold that is Hansen's (2000), and a slope then gets the union of its usual
        intervals over the thresholds that pass.
        """
        surface, (points, ratios, _), z = self._surface, self._explored, ndtri((1 + level) / 2)
        limit = max(-2 * np.log(1 - np.sqrt(level)), z * z) if surface.thresholds else z * z
        points, ratios = points[ratios <= limit], ratios[ratios <= limit]
        some = np.linspace(0, len(points) - 1, _REGRESSIONS).astype(int)
        ends: dict[str, list[float]] = {name: [v] for name, v in self._fit.parameters.items()}
        for index in {*some, *points.argmin(axis=0), *points.argmax(axis=0), ratios.argmin()}:
            reach = z if surface.thresholds else np.sqrt(limit - ratios[index])
            slopes, root = self._regression(points[index])
            errors = reach * np.linalg.norm(root, axis=1)
            for (name, slope), error in zip(slopes.items(), errors, strict=True):
                ends[name] += [slope - error, slope + error]
            for name, value in surface.named(points[index]).items():
                ends[name].append(value)
        for name, end in surface.open_ends(points):
            ends[name].append(end)
        return {name: (float(min(values)), float(max(values))) for name, values in ends.items()}

    def processes(self, count: int, generator: np.random.Generator) -> Iterator[Regimes]:
        for point in generator.choice(self._explored[2], count):
            slopes, root = self._regression(point)
            shifts = (root @ generator.standard_normal(len(root))).tolist()
            drawn = {name: slopes[name] + shift for name, shift in zip(slopes, shifts, strict=True)}
            yield self._surface.process(point, drawn, self._fit.sigma)

    @cached_property
    def _inflation(self) -> float:
        """Under heteroskedasticity the likelihood ratio is too large, by about this factor."""
        if not self._robust:
            return 1.0
        white, plain = (np.array([*self._fit.std_errors(r).values()]) for r in (True, False))
        return float(np.nanmax([1, *(white / plain) ** 2]))

    def _ratio(self, ssr: Floats) -> Floats:
        residuals = self._fit.residuals
        return (
            len(residuals) * np.log(np.maximum(ssr / (residuals @ residuals), 1)) / self._inflation
        )

    @cached_property
    def _explored(self) -> tuple[Floats, Floats, Floats]:
        """All the points tried, their likelihood ratios, and the chains' later states."""
        surface, generator = self._surface, self._generator
        tried, ratios, kept = [self._points], [self._ratio(self._ssr)], []
        weights = np.exp((ratios[0].min() - ratios[0]) / 2)
        first = generator.choice(len(weights), _CHAINS, p=weights / weights.sum())
        states, current = self._points[first], ratios[0][first]
        for step in range(_STEPS):
            # The gaps between chains follow a ridge, and steps of all sizes find the right one.
            gaps = generator.permutation(states) - generator.permutation(states)
            sizes = 10 ** generator.uniform(-4, -0.3, states.shape) * (
                surface.upper - surface.lower
            )
            moves = generator.standard_normal(states.shape) * sizes
            trials = states + (gaps + moves / 20 if step % 2 else moves)
            inside = ((surface.lower <= trials) & (trials <= surface.upper)).all(axis=1)
            tried.append(trials.clip(surface.lower, surface.upper))
            ratios.append(self._ratio(surface.ssr(tried[-1])))
            accepted = inside & (ratios[-1] < current + 2 * generator.exponential(size=_CHAINS))
            states = np.where(accepted[:, None], trials, states)
            current = np.where(accepted, ratios[-1], current)
            kept.append(states)
        return np.vstack(tried), np.concatenate(ratios), np.vstack(kept[_STEPS // 2 :])

    def _regression(self, point: Floats) -> tuple[dict[str, float], Floats]:
        """The slopes at this point, and a square root of their covariance."""
        columns, response = self._surface.columns(point), self._surface.response
        design = np.column_stack(list(columns.values()))
        lengths = np.linalg.norm(design, axis=0).clip(1e-300)
        influence = np.linalg.pinv(design / lengths, rtol=1e-12) / lengths[:, None]
        slopes = influence @ response
        errors = response - design @ slopes
        sizes = errors if self._robust else np.sqrt(errors @ errors / (len(errors) - len(slopes)))
        root = np.linalg.qr((influence * sizes).T).R.T
        return dict(zip(columns, slopes.tolist(), strict=True)), root
