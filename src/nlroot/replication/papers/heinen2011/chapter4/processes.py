"""The data-generating processes of section 4.3.2, with standard normal ε_t."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.base import Process
from nlroot.core.processes.linear import autoregress
from nlroot.core.processes.markov import MarkovSwitching
from nlroot.core.processes.nonlinear import star
from nlroot.core.processes.regimes import Regimes


def estar(psi: float, phi: float, gamma: float, c: float) -> Regimes:
    """Return the ESTAR process of equation (4.4), of which (4.20) is a case.

    y_t = ψ y_{t-1} + φ y_{t-1} [1 - exp(-γ (y_{t-1} - c)²)] + ε_t
    """
    return star("exponential", psi=psi, phi=phi, gamma=gamma, c=c)


def msar(mu1: float, mu2: float, phi: float, p11: float, p22: float) -> MarkovSwitching:
    """Return the Markov-switching autoregression of equation (4.7).

        y_t - μ(s_t) = φ [y_{t-1} - μ(s_{t-1})] + ε_t

    The state s_t stays at 1 with probability p11, and at 2 with probability p22.
    """
    return MarkovSwitching(mu1=mu1, mu2=mu2, phi=phi, p11=p11, p22=p22)


@dataclass(frozen=True)
class LiteralMsar(Process):
    """Equation (4.21) as printed: y_t = φ [y_{t-1} + μ(s_{t-1})] + ε_t."""

    switching: MarkovSwitching
    """The process (4.7) that has the same means, states and φ."""
    shocks_per_value: ClassVar[int] = 2

    def paths(self, shocks: Floats) -> Floats:
        """Return a series for each row, whose first half gives the errors and second the states."""
        errors, switches = np.hsplit(shocks, 2)
        # Without errors, (4.7) is its mean. The chain is stationary, so it can stand for s_{t-1}.
        lagged_means = self.switching.paths(np.hstack([np.zeros_like(errors), switches]))
        phi = float(self.switching.phi)
        return autoregress(phi * lagged_means + errors, phi)


def literal_msar(mu1: float, mu2: float, phi: float, p11: float, p22: float) -> LiteralMsar:
    """Return the process of equation (4.21) as printed."""
    return LiteralMsar(msar(mu1, mu2, phi, p11, p22))
