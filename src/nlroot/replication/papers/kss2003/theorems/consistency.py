"""The power of t_NL at growing sample sizes, which Theorems 2.1 and 2.2 say tends to one."""

from functools import partial

from nlroot.core.processes.base import Process
from nlroot.core.processes.nonlinear import star
from nlroot.core.statistics.unit_root import kss
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import case_rules, rejection_rates
from nlroot.replication.papers.kss2003.simulations import PAPERS_LETTERS

RHO = 0.5
"""The coefficient of the lagged difference for Theorem 2.2. It is that of Table 2."""

# The theorems are about a series with a mean of zero, which is case 1.


def estar_with_lag(rho: float, gamma: float, theta: float) -> Process:
    """Return the process (13) with p = 1, which is (7) if ρ = 0:

    Δy_t = ρ Δy_{t-1} + γ y_{t-1} [1 - exp(-θ y²_{t-1})] + ε_t.
    """
    # The library writes the process in levels, and gives two of these letters other meanings.
    return star("exponential", psi=(1 + rho, -rho), phi=(gamma, 0), gamma=theta)


def declare(settings: Settings) -> list[Table]:
    """Return a table for each theorem."""
    section = settings["consistency"]
    return [
        growing_power("theorem2_1_consistency", "Theorem 2.1", section, rho=0),
        growing_power("theorem2_2_consistency", "Theorem 2.2", section, rho=RHO),
    ]


def growing_power(name: str, theorem: str, section: Section, rho: float) -> Table:
    """Declare the power of t_NL against `estar_with_lag`, with a lagged difference unless ρ = 0."""
    lags = 0 if rho == 0 else 1

    def design(gamma: float, theta: float, T: int) -> SeriesDesign:
        process = estar_with_lag(rho, gamma, theta)
        measure = Battery({"kss": kss}, cases=(1,), lags=lags)
        return SeriesDesign(process, T + 1, measure, burn_in=section["burn_in"])

    grid = section.grid("gamma", "theta", "T")
    experiment = section.experiment(grid, design, aliases=PAPERS_LETTERS, name=f"kss2003.{name}")
    if lags:
        model = rf"The process is (13) with $\rho_1 = {rho:g}$, and the regression has one lag."
    else:
        model = "The process is (7), and the regression has no lags."
    rules = case_rules("kss", {1: critical.KSS[0.05][1]}, "lower")
    return Table(
        name,
        rf"The consistency of $t_{{\mathrm{{NL}}}}$ in {theorem}",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(("gamma", "theta"), ("T",), decimals=1),
        note=f"Power in per cent, for the raw series at the 5% value of Table 1. {model} A burn-in "
        f"of {section['burn_in']} values is dropped.",
        experiments=(experiment,),
        printed=False,
        stage=Stage.THEOREMS,
    )
