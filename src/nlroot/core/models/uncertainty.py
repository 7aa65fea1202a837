"""How far a least-squares fit could be off: profile intervals, and draws of the model."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from nlroot.core.models.least_squares import LeastSquaresFit
from nlroot.core.models.surface import Surface
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.regimes import Regimes

Intervals = dict[str, tuple[float, float]]
"""The lower and the upper end of an interval for each parameter."""

# All of these are rules of thumb.
_CHAINS = 50
_STEPS = 80
_BURN_IN = 40
"""The chains' states in these first steps are not used as draws."""
_LOG10_STEP_SIZES = (-4, -0.3)
"""A random step's size lies between 0.0001 and about half of the parameter's range."""
_JITTER_DIVISOR = 20
"""A proposal along a ridge adds a random step that is this many times smaller than usual."""
_REGRESSIONS = 250
"""The slopes' intervals are worked out at about this many of the points that pass."""
_SINGULAR = 1e-12
"""A singular value below this share of the largest is taken for rounding error."""


class _Exploration(NamedTuple):
    """What the search and the Metropolis chains saw of the surface."""

    points: Floats
    """Every point that was tried, whether or not a chain moved to it."""
    ratios: Floats
    """The likelihood-ratio statistic of each of those points."""
    draws: Floats
    """The chains' states after the burn-in."""


class Uncertainty:
    """The uncertainty of a fit. `points` are those that the search tried, with the fitted one last.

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
        self._surface = surface
        self._points = points
        self._ssr = ssr
        self._fit = fit
        self._robust = robust
        self._generator = generator

    def intervals(self, level: float) -> Intervals:
        """Return each parameter's range where the likelihood ratio is below its critical value.

        For a threshold that is Hansen's (2000), -2 ln(1 - √level), and a slope then gets the union
        of its usual intervals over the thresholds that pass.
        """
        surface = self._surface
        z = ndtri((1 + level) / 2)
        critical_value = z * z
        if surface.thresholds:
            critical_value = max(-2 * np.log(1 - np.sqrt(level)), critical_value)
        passes = self._exploration.ratios <= critical_value
        points = self._exploration.points[passes]
        ratios = self._exploration.ratios[passes]

        # Collect values that each interval must cover, starting with the estimate itself.
        covered = {name: [estimate] for name, estimate in self._fit.parameters.items()}
        for index in _representatives(points, ratios):
            # Without a threshold, a slope may use up what this point leaves of the critical value.
            multiple = z if surface.thresholds else np.sqrt(critical_value - ratios[index])
            slopes, covariance_root = self._regression(points[index])
            margins = multiple * np.linalg.norm(covariance_root, axis=1)
            for (name, slope), margin in zip(slopes.items(), margins, strict=True):
                covered[name] += [slope - margin, slope + margin]
            for name, value in surface.named(points[index]).items():
                covered[name].append(value)
        for name, end in surface.open_ends(points):
            covered[name].append(end)
        return {name: (float(min(values)), float(max(values))) for name, values in covered.items()}

    def processes(self, count: int, generator: np.random.Generator) -> Iterator[Regimes]:
        """Yield models with a point from the chains, and slopes from their normal distribution."""
        for point in generator.choice(self._exploration.draws, count):
            slopes, covariance_root = self._regression(point)
            shifts = (covariance_root @ generator.standard_normal(len(slopes))).tolist()
            drawn = {name: slopes[name] + shift for name, shift in zip(slopes, shifts, strict=True)}
            yield self._surface.process(point, drawn, self._fit.sigma)

    @cached_property
    def _inflation(self) -> float:
        """Return roughly the factor by which heteroskedasticity inflates the likelihood ratio.

        It is the largest ratio of White's variance to the usual one, and at least 1.
        """
        if not self._robust:
            return 1.0
        white = np.array(list(self._fit.std_errors(robust=True).values()))
        plain = np.array(list(self._fit.std_errors(robust=False).values()))
        variance_ratios = (white / plain) ** 2
        return float(np.nanmax([1, *variance_ratios]))

    def _likelihood_ratio(self, ssr: Floats) -> Floats:
        """Return n ln(SSR / the fit's SSR), which is held at zero or above, over the inflation."""
        residuals = self._fit.residuals
        relative_ssr = np.maximum(ssr / (residuals @ residuals), 1)
        return len(residuals) * np.log(relative_ssr) / self._inflation

    @cached_property
    def _exploration(self) -> _Exploration:
        """Run the Metropolis chains, whose target density is exp(-likelihood ratio / 2)."""
        surface = self._surface
        search_ratios = self._likelihood_ratio(self._ssr)
        all_points = [self._points]
        all_ratios = [search_ratios]
        draws = []

        # 1. Start each chain at one of the search's points, drawn by its likelihood.
        likelihoods = np.exp((search_ratios.min() - search_ratios) / 2)
        starts = self._generator.choice(
            len(likelihoods), _CHAINS, p=likelihoods / likelihoods.sum()
        )
        states = self._points[starts]
        state_ratios = search_ratios[starts]

        for step in range(_STEPS):
            # 2. Propose a point for each chain.
            proposals = states + self._moves(states, along_ridge=step % 2 == 1)
            inside = ((surface.lower <= proposals) & (proposals <= surface.upper)).all(axis=1)

            # 3. Evaluate it. One outside the bounds is tried at the bound, for the intervals' sake.
            tried = proposals.clip(surface.lower, surface.upper)
            ratios = self._likelihood_ratio(surface.ssr(tried))
            all_points.append(tried)
            all_ratios.append(ratios)

            # 4. Accept it with probability exp(-rise in the ratio / 2), which is the probability
            # that twice an exponential draw exceeds that rise.
            allowed_rise = 2 * self._generator.exponential(size=_CHAINS)
            accepted = inside & (ratios < state_ratios + allowed_rise)
            states = np.where(accepted[:, None], proposals, states)
            state_ratios = np.where(accepted, ratios, state_ratios)
            if step >= _BURN_IN:
                draws.append(states)
        return _Exploration(np.vstack(all_points), np.concatenate(all_ratios), np.vstack(draws))

    def _moves(self, states: Floats, along_ridge: bool) -> Floats:
        """Draw a move for each chain.

        The gaps between chains follow any ridge of the likelihood. Random steps come in all sizes,
        so that some have the right one.
        """
        generator = self._generator
        gaps = generator.permutation(states) - generator.permutation(states)
        spans = self._surface.upper - self._surface.lower
        sizes = 10 ** generator.uniform(*_LOG10_STEP_SIZES, states.shape) * spans
        random_steps = generator.standard_normal(states.shape) * sizes
        if along_ridge:
            return gaps + random_steps / _JITTER_DIVISOR
        return random_steps

    def _regression(self, point: Floats) -> tuple[dict[str, float], Floats]:
        """Return the slopes at this point, and a matrix R for which R R' is their covariance."""
        columns = self._surface.columns(point)
        response = self._surface.response
        design = np.column_stack(list(columns.values()))
        # This is (X'X)⁻¹X'. Columns of length 1 make its rank independent of their units.
        lengths = np.linalg.norm(design, axis=0).clip(1e-300)  # an empty column stays empty
        influence = np.linalg.pinv(design / lengths, rtol=_SINGULAR) / lengths[:, None]
        slopes = influence @ response
        residuals = response - design @ slopes
        if self._robust:
            error_sizes = residuals
        else:
            error_sizes = np.sqrt(residuals @ residuals / (len(residuals) - len(slopes)))
        covariance_root = np.linalg.qr((influence * error_sizes).T).R.T
        return dict(zip(columns, slopes.tolist(), strict=True)), covariance_root


def _representatives(points: Floats, ratios: Floats) -> set[int]:
    """Return the indices of an even sample of the points, of the outermost, and of the best."""
    sample = np.linspace(0, len(points) - 1, _REGRESSIONS).astype(int)
    return {*sample, *points.argmin(axis=0), *points.argmax(axis=0), int(ratios.argmin())}
