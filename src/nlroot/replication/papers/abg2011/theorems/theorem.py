"""Theorem 1 and the results that build on it: the limit of QEM under the null, and consistency."""

from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import RandomWalk
from nlroot.core.statistics.sample import TRENDS, Sample
from nlroot.core.statistics.unit_root import qem
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.abg2011 import departures
from nlroot.replication.papers.abg2011.simulations import mt_star
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.brownian import Brownian, integral
from nlroot.replication.papers.common.limits import Limit, limit_table
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import CASES_NOTE, case_rules, rejection_rates

RHO = 0.5
"""The coefficient of Δy_{t-1} under the null, where a result allows for lagged differences."""

_CONTROL_NOTE = "The formula that is wrong on purpose has 3 for 7/2 in the last element of $v$."


def quadratic_form(W: Brownian, *, from_start: bool = False, last_weight: float = 7 / 2) -> Floats:
    """Return v'Q⁻¹v, the limit (42), in which

        v = [W(1)⁴/4 - 3/2 ∫W²,  W(1)⁶/6 - 5/2 ∫W⁴,  W(1)⁸/8 - 7/2 ∫W⁶]',

    and Q holds the integrals of the products of W³, W⁵ and W⁷. With `from_start`, each W(1)ⁿ
    becomes W(1)ⁿ - W(0)ⁿ, as Itô's formula requires of a path that does not start at zero.
    """
    m = _even_moments(W)
    ends = {n: W.end**n for n in (4, 6, 8)}
    if from_start:
        ends = {n: end - W.start**n for n, end in ends.items()}
    v = np.array(
        [
            ends[4] / 4 - 3 / 2 * m[2],
            ends[6] / 6 - 5 / 2 * m[4],
            ends[8] / 8 - last_weight * m[6],
        ]
    )
    Q = np.array(
        [
            [m[6], m[8], m[10]],
            [m[8], m[10], m[12]],
            [m[10], m[12], m[14]],
        ]
    )
    # The paths run along the last axis, and the solver wants them along the first.
    solved = np.linalg.solve(Q.T, v.T[:, :, None])[:, :, 0]
    return np.einsum("ij,ij->i", v.T, solved)


def _even_moments(W: Brownian) -> dict[int, Floats]:
    """Return ∫Wⁿ dr by n, for n = 2, 4, ..., 14."""
    square = W.values * W.values
    power = np.ones_like(square)
    moments = {}
    for n in range(2, 15, 2):
        power *= square
        moments[n] = integral(power)
    return moments


def printed_limit(W: Brownian, case: int) -> Floats:
    """Return a third of (42) for the raw, de-meaned or de-trended motion."""
    return quadratic_form(W.in_case(case)) / 3


def corrected_limit(W: Brownian, case: int) -> Floats:
    """Return the limit of QEM, which is a third of (42) with the terms in W(0)."""
    return quadratic_form(W.in_case(case), from_start=True) / 3


def wrong_limit(W: Brownian, case: int) -> Floats:
    """Return the corrected limit, but with 3 for 7/2 in the last element of v."""
    return quadratic_form(W.in_case(case), from_start=True, last_weight=3) / 3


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
        printed=quadratic_form,
        corrected=partial(corrected_limit, case=1),
        control=partial(wrong_limit, case=1),
    )
    return limit_table(
        "theorem1",
        "QEM with a lagged difference, and its limit in Theorem 1",
        section,
        {"one_lag": limit},
        note=rf"The series is raw, with $\rho_1 = {RHO}$. The printed limit is $v'Q^{{-1}}v$, and "
        f"the corrected one is a third of it. {_CONTROL_NOTE}",
        labels={"one_lag": "$p = 1$"},
        departures=(departures.LENGTH,),
        nanoseconds=70,
    )


def without_lags(section: Section) -> Table:
    """Declare the check of Corollary 1: the limit is the same in (43), which has no lags."""
    limit = Limit(
        statistic=qem_under_null,
        printed=partial(printed_limit, case=1),
        control=partial(wrong_limit, case=1),
    )
    return limit_table(
        "corollary1",
        "QEM without lagged differences, and its limit in Corollary 1",
        section,
        {"no_lag": limit},
        note=f"The series is a raw random walk. {_CONTROL_NOTE}",
        labels={"no_lag": "$p = 0$"},
        departures=(departures.LENGTH, departures.LIMIT_SCALE),
        nanoseconds=65,
    )


def other_cases(section: Section) -> Table:
    """Declare the check of items 2 and 3 in section 4.2, for de-meaned and de-trended series."""
    parts = {}
    for case in (2, 3):
        parts[f"case_{case}"] = Limit(
            statistic=partial(qem_under_null, case=case),
            printed=partial(printed_limit, case=case),
            corrected=partial(corrected_limit, case=case),
            control=partial(wrong_limit, case=case),
        )
    return limit_table(
        "theorem1_cases",
        "QEM for de-meaned and de-trended series, and its limits",
        section,
        parts,
        note="The printed limit puts the de-meaned (case 2) or de-trended (case 3) motion into "
        f"(42). The corrected one has $W(1)^n - W(0)^n$ for each $W(1)^n$ in $v$. {_CONTROL_NOTE}",
        labels={"case_2": "Case 2", "case_3": "Case 3"},
        departures=(departures.LENGTH, departures.LIMIT_SCALE),
        nanoseconds=130,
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
    )
