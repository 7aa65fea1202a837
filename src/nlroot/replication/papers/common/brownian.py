"""Brownian motion on a grid, in the terms in which limit theorems are printed."""

from dataclasses import dataclass

import numpy as np

from nlroot.core.numerics.arrays import Floats


@dataclass(frozen=True)
class Brownian:
    """Paths on the unit interval, one a row, at the points r = 0, 1/N, ..., 1.

    The Dickey-Fuller limit, ∫W dW / √(∫W²), is written so:

    >>> W = Brownian.from_shocks(np.array([[1.0, 1.0, 1.0, 1.0]]))
    >>> (W.ito(W.values) / np.sqrt(integral(W.values**2))).round(3)
    array([1.604])
    """

    path: Floats

    @classmethod
    def from_shocks(cls, shocks: Floats) -> "Brownian":
        """Return the standard Brownian motions that take one step for each N(0, 1) shock."""
        return cls(walk(shocks) / np.sqrt(shocks.shape[1]))

    @property
    def values(self) -> Floats:
        """Return W(r) at the start of each step, which is where an integrand is taken."""
        return self.path[:, :-1]

    @property
    def start(self) -> Floats:
        """Return W(0), which is not zero once the path is de-meaned."""
        return self.path[:, 0]

    @property
    def end(self) -> Floats:
        """Return W(1)."""
        return self.path[:, -1]

    def ito(self, integrand: Floats) -> Floats:
        """Return Itô's integral of the integrand against this path, ∫ f(r) dW(r)."""
        return np.einsum("ij,ij->i", integrand, np.diff(self.path, axis=1))

    def in_case(self, case: int) -> "Brownian":
        """Return the raw (case 1), de-meaned (case 2) or de-trended (case 3) motion."""
        if case == 1:
            return self
        adjusted = self.path - self.path.mean(axis=1, keepdims=True)
        if case == 3:
            time = np.linspace(-0.5, 0.5, self.path.shape[1])
            # A matrix product of this length would round differently with each number of threads.
            slopes = np.einsum("ij,j->i", adjusted, time) / np.sum(time**2)
            adjusted -= np.outer(slopes, time)
        return Brownian(adjusted)


def integral(integrand: Floats) -> Floats:
    """Return ∫ f(r) dr over the unit interval, for each row."""
    return integrand.mean(axis=1)


def walk(shocks: Floats) -> Floats:
    """Return the random walks y_0 = 0, y_1, ..., y_T of these T shocks."""
    paths = np.zeros((len(shocks), shocks.shape[1] + 1))
    np.cumsum(shocks, axis=1, out=paths[:, 1:])
    return paths
