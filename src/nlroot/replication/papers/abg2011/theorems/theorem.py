"""Theorem 1 and the results that build on it: the limit of QEM under the null, and consistency."""

from functools import partial

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.statistics.sample import TRENDS, Sample
from nlroot.core.statistics.unit_root import qem
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.exhibits.theorems import PRINTED
from nlroot.replication.papers.abg2011 import departures
from nlroot.replication.papers.abg2011.simulations import mt_star
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common import qem_limit
from nlroot.replication.papers.common.brownian import Brownian
from nlroot.replication.papers.common.limits import Limit, limit_table
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import CASES_NOTE, case_rules, rejection_rates

RHO = 0.5
"""The coefficient of Δy_{t-1} under the null, where a result allows for lagged differences."""


def equation_42(W: Brownian) -> Floats:
    """Return v'Q⁻¹v, the limit as it is printed.

    Q holds the integrals of the products of W³, W⁵ and W⁷.
    """
    moments = qem_limit.even_moments(W)
    v = [
        W.end**4 / 4 - 3 / 2 * moments[2],
        W.end**6 / 6 - 5 / 2 * moments[4],
        W.end**8 / 8 - 7 / 2 * moments[6],
    ]
    return qem_limit.quadratic_form(v, moments)


def qem_under_null(shocks: Floats, *, case: int = 1, rho: float = 0) -> Floats:
    """Return QEM for Δy_t = ρ Δy_{t-1} + u_t. Unless ρ is zero, its regression has that lag."""
    lags = 0 if rho == 0 else 1
    return qem(Sample(RandomWalk(rho).paths(shocks), TRENDS[case - 1], lags))


def declare(settings: Settings) -> list[Table]:
    """Return the tables that check Theorem 1 and the results that build on it."""
    return [
        with_lags(settings["theorem1"]),
        without_lags(settings["theorem1"]),
        other_cases(settings["theorem1"]),
        consistency(settings["theorem1_consistency"]),
    ]


def with_lags(section: Section) -> Table:
    """Declare the check of Theorem 1: the statistic (41) tends to (42), with p = 1 in (37)."""
    limit = Limit(
        statistic=partial(qem_under_null, rho=RHO),
        printed=equation_42,
        corrected=qem_limit.theorem_form,
        control=qem_limit.wrong_on_purpose,
    )
    return limit_table(
        "theorem1",
        "QEM with a lagged difference, and its limit in Theorem 1",
        section,
        {"one_lag": limit},
        note=rf"The series is raw, with $\rho_1 = {RHO}$. The printed limit is $v'Q^{{-1}}v$, and "
        f"the corrected one is a third of it. {qem_limit.CONTROL_NOTE}",
        labels={"one_lag": "$p = 1$"},
        departures=(departures.LENGTH,),
        nanoseconds=70,
    )


def without_lags(section: Section) -> Table:
    """Declare the check of Corollary 1: the limit is the same in (43), which has no lags."""
    limit = Limit(
        statistic=qem_under_null,
        printed=qem_limit.theorem_form,
        control=qem_limit.wrong_on_purpose,
    )
    return limit_table(
        "corollary1",
        "QEM without lagged differences, and its limit in Corollary 1",
        section,
        {"no_lag": limit},
        note=f"The series is a raw random walk. {qem_limit.CONTROL_NOTE}",
        labels={"no_lag": "$p = 0$", PRINTED: "A third of (42)"},
        departures=(departures.LENGTH, departures.LIMIT_SCALE),
        nanoseconds=65,
    )


def other_cases(section: Section) -> Table:
    """Declare the check of items 2 and 3 in section 4.2, for de-meaned and de-trended series."""
    return limit_table(
        "theorem1_cases",
        "QEM for de-meaned and de-trended series, and its limits",
        section,
        qem_limit.adjusted_parts(qem_under_null),
        note="We put the de-meaned or de-trended motion into the theorem's $v$, and into the "
        r"integrals $\int W^n dW$ of the proof's equation (64). Every formula is divided by 3. The "
        f"corrected one has $W(1)^n - W(0)^n$ for each $W(1)^n$ in $v$. {qem_limit.CONTROL_NOTE}",
        labels=qem_limit.ADJUSTED_LABELS,
        departures=(departures.LENGTH, departures.LIMIT_SCALE),
        nanoseconds=170,
    )


def consistency(section: Section) -> Table:
    """Declare the check of Theorem 1's last sentence: QEM's power against (47) tends to one."""
    battery = Battery({"qem": qem})

    def design(gamma: float, phi: float, sigma: float, k: float, T: int) -> SeriesDesign:
        process = mt_star(1, phi, gamma, k, sigma)
        return SeriesDesign(process, T, battery, burn_in=section["burn_in"])

    grid = section.grid("gamma", "phi", "sigma", "k", "T")
    rules = case_rules("qem", critical.QEM[0.05], "upper")
    return Table(
        "theorem1_consistency",
        "Power of QEM as the sample grows, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(("gamma", "phi", "sigma", "k"), ("T",), panel="case", decimals=1),
        note=r"The process is (47) with $\psi = 1$, after a burn-in of "
        f"{section['burn_in']}. QEM uses the 5% points of the printed Table 1. {CASES_NOTE}",
        experiments=(section.experiment(grid, design, block=50, nanoseconds=25),),
        printed=False,
        departures=(departures.LENGTH,),
        stage=Stage.THEOREMS,
    )
