"""How precisely a speed of transition can be estimated, according to the information matrix.

For y_t = ψ y_{t-1} + φ y_{t-1} G(y_{t-1}) + σ ε_t, the proof of Theorem 2.2.4 states that

    √T (estimate - truth) → N(0, σ² U⁻¹),   U = E[g g'],

where g is the derivative of the conditional mean by the parameters. We take the expectation by
quadrature over the stationary distribution, so it needs no simulation, search or bounds.
"""

import math
from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.errors import ConfigError
from nlroot.replication.papers.common.settings import Section

# Doubling either of these moves no result of the default designs in its first six digits.
_GRID_POINTS = 300
_GRID_END = 9  # in standard deviations of the more persistent regime

# Outside this range of γσ², rounding or the grid would spoil the result.
_SCALED_SPEEDS = (1e-6, 1e4)


@dataclass(frozen=True)
class StableStar:
    """An ESTAR (`shape` "exponential") or TSTAR ("t") with normal errors and two stable regimes."""

    shape: str
    psi: float
    phi: float
    speed: float
    sigma: float

    def distance(self, y: Floats) -> Floats:
        """Return η in G = 1 - exp(-speed η): y² in the ESTAR, and ln(1 + y²) in the TSTAR."""
        if self.shape == "t":
            return np.log1p(y**2)
        return y**2

    def transition(self, y: Floats) -> Floats:
        """Return G(y), with full precision even where it is tiny."""
        return -np.expm1(-self.speed * self.distance(y))


def asymptotic_deviations(model: StableStar) -> dict[str, float]:
    """Return the square roots of the diagonal of σ² U⁻¹, for "psi", "phi" and "speed"."""
    y, probabilities = _stationary_distribution(model)
    G = model.transition(y)
    by_speed = model.phi * y * (1 - G) * model.distance(y)
    gradient = np.column_stack([y, y * G, by_speed])

    # U is nearly singular for a small σ. Inverting its triangular root loses half as many digits.
    root = np.linalg.qr(gradient * np.sqrt(probabilities)[:, None], mode="r")
    deviations = model.sigma * np.linalg.norm(np.linalg.inv(root), axis=1)
    return dict(zip(("psi", "phi", "speed"), deviations.tolist(), strict=True))


def checked_grid(section: Section) -> list[dict[str, float]]:
    """Return each pair of the section's `gamma` and `sigma`, if the quadrature can handle them."""
    lowest, highest = _SCALED_SPEEDS
    grid = section.grid("gamma", "sigma")
    for keys in grid:
        gamma, sigma = keys["gamma"], keys["sigma"]
        if sigma <= 0 or not lowest <= gamma * sigma * sigma <= highest:
            raise ConfigError(
                f"{section.path}.gamma = {gamma} with {section.path}.sigma = {sigma} is not "
                f"admissible; allowed: positive values with gamma * sigma² between {lowest:g} and "
                f"{highest:g}"
            )
    return grid


def _stationary_distribution(model: StableStar) -> tuple[Floats, Floats]:
    """Return a grid of values of |y_t|, and their stationary probabilities.

    The distribution of y_t is symmetric (Lemma 2.2.3), so its positive half is enough.
    """
    y, widths = _grid(model)
    mean = (model.psi + model.phi * model.transition(y)) * y

    # Column j holds the chances of moving from y[j] to each point or to its mirror image.
    to_point = np.exp(-0.5 * ((y[:, None] - mean) / model.sigma) ** 2)
    to_mirror = np.exp(-0.5 * ((y[:, None] + mean) / model.sigma) ** 2)
    moves = widths[:, None] * (to_point + to_mirror)
    moves /= moves.sum(axis=0)

    # Solve p = moves p. One equation is redundant, and gives way to Σ p = 1.
    equations = moves - np.eye(len(y))
    equations[0] = 1
    right_side = np.zeros(len(y))
    right_side[0] = 1
    probabilities = np.linalg.solve(equations, right_side)
    return y, np.maximum(probabilities, 0)  # rounding can leave the far tail just below zero


def _grid(model: StableStar) -> tuple[Floats, Floats]:
    """Return positive points that are densest near zero, where G bends, and their widths."""
    persistence = max(abs(model.psi), abs(model.psi + model.phi))
    end = _GRID_END * model.sigma / math.sqrt(1 - persistence**2)
    finest_scale = min(model.sigma, 1 / math.sqrt(model.speed), 1)
    step = math.asinh(end / finest_scale) / _GRID_POINTS
    midpoints = step * (np.arange(_GRID_POINTS) + 0.5)
    return finest_scale * np.sinh(midpoints), finest_scale * np.cosh(midpoints) * step
