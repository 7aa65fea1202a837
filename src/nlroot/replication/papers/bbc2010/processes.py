"""The data-generating processes, in the paper's letters. Throughout, ε_t is standard normal."""

from nlroot.core.processes.linear import RandomWalk
from nlroot.core.processes.nonlinear import in_levels, logistic_regimes, mrlstar
from nlroot.core.processes.regimes import Regimes
from nlroot.replication.papers.bbc2010.printed import ModelEstimates

ALIASES = {"rho": "a", "threshold": "lambda"}
"""The paper's names for the library's parameters, so that an error names the user's setting."""


def random_walk() -> RandomWalk:
    """Return the process of Proposition 1: y_t = y_{t-1} + ε_t, with y_0 = 0."""
    return RandomWalk()


def unit_root(a: float) -> RandomWalk:
    """Return the null hypothesis, equation (18): Δy_t = a Δy_{t-1} + σ ε_t.

    The paper has σ = 0.02. We take σ = 1, since no statistic depends on the scale.
    """
    return RandomWalk(a)


def mr_lstar(*, a: float, mu1: float, rho1: float, gamma: float, lambda_: float) -> Regimes:
    """Return the MR-LSTAR of equation (17), with μ_2 = ρ_2 = 0 and σ = 1 as in section 3.4.

        Δy_t = a Δy_{t-1} + μ_1 (G_3 - G_1) + μ_2 G_2
               + ρ_1 y_{t-1} (G_1 + G_3) + ρ_2 y_{t-1} G_2 + σ ε_t

    By equation (7), the lower, upper and middle regimes have the weights

        G_1 = 1 / (1 + exp(γ (y_{t-1} + λ)))
        G_3 = 1 / (1 + exp(-γ (y_{t-1} - λ)))
        G_2 = 1 - G_1 - G_3

    Parameters that leave the outer regime unstable are refused.
    """
    return mrlstar(a=a, mu1=mu1, rho1=rho1, gamma=gamma, threshold=lambda_)


def estimated_mr_lstar(estimates: ModelEstimates) -> Regimes:
    """Return equation (17), as `mr_lstar` writes it, at estimates that need not be stable."""
    return logistic_regimes(
        a=(estimates["a"],),
        mu1=estimates["mu1"],
        mu2=estimates["mu2"],
        rho1=estimates["rho1"],
        rho2=estimates["rho2"],
        gamma=estimates["gamma"],
        threshold=estimates["lambda"],
        sigma=estimates["sigma"],
    )


def outer_regime(a: float, rho1: float) -> Regimes:
    """Return the AR(2) of section 4.4: y_t = (1 + a + ρ_1) y_{t-1} - a y_{t-2} + ε_t."""
    intercept = 0.0
    phi1, phi2 = in_levels(rho1, [a])
    return Regimes((intercept, phi1, phi2))
