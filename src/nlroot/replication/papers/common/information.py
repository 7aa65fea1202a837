"""How precisely a speed of transition can be estimated, according to the information matrix.

For y_t = ψ y_{t-1} + φ y_{t-1} G(y_{t-1}) + σ ε_t, the proof of Heinen's Theorem 2.2.4 states that

    √T (estimate - truth) → N(0, σ² U⁻¹),   U = E[g g'],

where g is the derivative of the conditional mean by the parameters. We take the expectation by
quadrature over the stationary distribution, so it needs no simulation, search or bounds.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.errors import ConfigError

# With half the step and an end at 14, no default result moves in its first four digits.
_LARGEST_STEP = 0.06
_GRID_END = 9  # in standard deviations

# Outside this range of γσ², rounding or the grid would spoil the result.
_SCALED_SPEEDS = (1e-6, 1e4)
# A grid that ends further out than this many σ would need too many points.
_FURTHEST_END = 150


@dataclass(frozen=True)
class StationaryStar:
    """An ESTAR (`shape` "exponential"), or a TSTAR or MT-STAR ("t"), with normal errors."""

    shape: str
    psi: float
    phi: float
    speed: float
    sigma: float
    k: float = 0
    """The MT-STAR's asymmetry."""

    def distance(self, y: Floats) -> Floats:
        """Return η in G = 1 - exp(-speed η): y² in the ESTAR, and otherwise ln(1 + y² + ky)."""
        if self.shape == "t":
            return np.log1p(y**2 + self.k * y)
        return y**2

    def transition(self, y: Floats) -> Floats:
        """Return G(y), with full precision even where it is tiny."""
        return -np.expm1(-self.speed * self.distance(y))

    def slope(self, y: Floats) -> Floats:
        """Return ψ + φ G(y)."""
        return self.psi + self.phi * self.transition(y)


def require_admissible(model: StationaryStar, path: str) -> None:
    """Refuse a model that the quadrature cannot handle. `path` names its configuration section."""
    lowest, highest = _SCALED_SPEEDS
    if abs(model.k) >= 2:
        allowed = "k between -2 and 2"
    elif abs(model.psi + model.phi) >= 1:
        allowed = f"phi between {-1 - model.psi:g} and {1 - model.psi:g}"
    elif model.sigma <= 0 or not lowest <= model.speed * model.sigma * model.sigma <= highest:
        allowed = f"positive values with gamma * sigma² between {lowest:g} and {highest:g}"
    elif _grid_end(model) > _FURTHEST_END * model.sigma:
        allowed = f"a process that stays within {_FURTHEST_END} times sigma of zero"
    else:
        return
    raise ConfigError(
        f"{path}.sigma = {model.sigma} with gamma = {model.speed}, phi = {model.phi} and "
        f"k = {model.k} is not admissible; allowed: {allowed}"
    )


def asymptotic_deviations(model: StationaryStar, estimated: Sequence[str]) -> dict[str, float]:
    """Return the square roots of the diagonal of σ² U⁻¹, by parameter.

    `estimated` names some of "psi", "phi", "speed" and "k". The others are taken as known.
    """
    y, probabilities = _stationary_distribution(model)
    G = model.transition(y)
    by_exponent = model.phi * y * (1 - G)
    derivatives = {
        "psi": y,
        "phi": y * G,
        "speed": by_exponent * model.distance(y),
        "k": by_exponent * model.speed * y / (1 + y**2 + model.k * y),
    }
    gradient = np.column_stack([derivatives[name] for name in estimated])

    # U is nearly singular for a small σ. Inverting its triangular root loses half as many digits.
    root = np.linalg.qr(gradient * np.sqrt(probabilities)[:, None], mode="r")
    deviations = model.sigma * np.linalg.norm(np.linalg.inv(root), axis=1)
    return dict(zip(estimated, deviations.tolist(), strict=True))


def _stationary_distribution(model: StationaryStar) -> tuple[Floats, Floats]:
    """Return a grid of values of y_t, and their stationary probabilities."""
    y, widths = _grid(model)

    # Column j holds the chances of moving from y[j] to each point.
    shocks = (y[:, None] - model.slope(y) * y) / model.sigma
    moves = widths[:, None] * np.exp(-0.5 * shocks**2)
    moves /= moves.sum(axis=0)

    # Solve p = moves p. One equation is redundant, and gives way to Σ p = 1.
    equations = moves - np.eye(len(y))
    equations[0] = 1
    right_side = np.zeros(len(y))
    right_side[0] = 1
    probabilities = np.linalg.solve(equations, right_side)
    return y, np.maximum(probabilities, 0)  # rounding can leave the far tail just below zero


def _grid(model: StationaryStar) -> tuple[Floats, Floats]:
    """Return points that are densest near zero, where G bends, and their widths.

    No two neighbours are much more than σ apart, so that the grid resolves the errors' density.
    """
    end = _grid_end(model)
    finest_scale = min(model.sigma, 1 / math.sqrt(model.speed), 1)
    step = min(_LARGEST_STEP, model.sigma / end)
    count = math.ceil(math.asinh(end / finest_scale) / step)
    midpoints = step * (np.arange(-count, count) + 0.5)
    return finest_scale * np.sinh(midpoints), finest_scale * np.cosh(midpoints) * step


def _grid_end(model: StationaryStar) -> float:
    """Return a distance from zero that the process all but never exceeds, or infinity.

    Between 0 and -k, G is negative and pushes the process outwards. Beyond that push we allow
    `_GRID_END` standard deviations of an AR(1) with the slope that the model has at the end.
    """
    pushed = np.linspace(0, -model.k, 50)
    with np.errstate(over="ignore"):
        push = float(np.abs(model.slope(pushed) * pushed).max())
    least = _GRID_END * model.sigma
    margin = least
    while push + margin <= _FURTHEST_END * model.sigma:
        end = push + margin
        persistence = np.abs(model.slope(np.array([-end, end]))).max()
        if margin**2 * (1 - persistence**2) >= least**2:
            return end
        margin *= 1.1
    return math.inf
