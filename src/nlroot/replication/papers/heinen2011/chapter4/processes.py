"""The data-generating processes of section 4.3.2, with standard normal ε_t."""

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
