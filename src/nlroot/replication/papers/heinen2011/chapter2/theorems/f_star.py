"""Theorems 2.3.2 and 2.3.3: the limit of F* under a unit root, and the test's consistency.

Both state that F* ⇒ v' Q⁻¹ v / 3σ². The error variance cancels, so we set σ = 1. With i and j
running over 3, 5 and 7, Q has the entries ∫ B^(i+j) dr, and v should have the entries ∫ B^i dB.
"""

from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import autoregress
from nlroot.core.processes.nonlinear import star
from nlroot.core.statistics.sample import TRENDS, Sample
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.theorems import PRINTED
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.brownian import Brownian, integral, walk
from nlroot.replication.papers.common.limits import Limit, limit_table
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import CASES_NOTE, case_rules, rejection_rates
from nlroot.replication.papers.heinen2011.chapter2 import departures, measures

POWERS = (3, 5, 7)
"""The powers of y_{t-1} in the regression (2.17)."""

SERIAL_CORRELATION = 0.5
"""Our choice of the coefficient of Δy_{t-1} in the processes for Theorem 2.3.3."""

HARDEST_PHI = 0.95
"""The outer regime's coefficient in the design of Table 2.8 that has the least power."""

HARDEST_KAPPA = 0.5
"""The speed of transition in that design."""

_CASE_LABELS = {"raw": "Raw", "demeaned": "De-meaned", "detrended": "De-trended"}
_CONTROL_NOTE = "The formula that is wrong on purpose leaves out the seventh power."


def printed_limit(W: Brownian, case: int) -> Floats:
    """Return the limit as it is printed, with v_i = B(1)^(i+1) / (i+1) - (i/2) ∫ B dr."""
    B = printed_detrending(W) if case == 3 else W.in_case(case)
    mean = integral(B.values)
    v = [B.end ** (i + 1) / (i + 1) - i / 2 * mean for i in POWERS]
    return _quadratic_form(v, _even_moments(B), POWERS)


def printed_detrending(W: Brownian) -> Brownian:
    """Return B(r) + (6r - 4) ∫ B dr + (12r - 6) ∫ rB dr. De-trending subtracts the last term."""
    r = np.linspace(0, 1, W.path.shape[1])
    first = np.outer(integral(W.values), 6 * r - 4)
    second = np.outer(integral(r[:-1] * W.values), 12 * r - 6)
    return Brownian(W.path + first + second)


def corrected_limit(W: Brownian, case: int, powers: tuple[int, ...] = POWERS) -> Floats:
    """Return the limit with v from Itô's lemma, in which B(0) is zero only for the raw series.

    v_i = [B(1)^(i+1) - B(0)^(i+1)] / (i+1) - (i/2) ∫ B^(i-1) dr
    """
    B = W.in_case(case)
    moments = _even_moments(B)
    v = []
    for i in powers:
        ends = B.end ** (i + 1) - B.start ** (i + 1)
        v.append(ends / (i + 1) - i / 2 * moments[i - 1])
    return _quadratic_form(v, moments, powers)


def _even_moments(B: Brownian) -> dict[int, Floats]:
    """Return ∫ B^n dr for n = 2, 4, ..., 14."""
    square = B.values * B.values
    power = np.ones_like(square)
    moments = {}
    for n in range(2, 2 * max(POWERS) + 1, 2):
        power *= square
        moments[n] = integral(power)
    return moments


def _quadratic_form(v: list[Floats], moments: dict[int, Floats], powers: tuple[int, ...]) -> Floats:
    """Return v' Q⁻¹ v for each path, divided by the number of powers."""
    rows = [np.column_stack([moments[i + j] for j in powers]) for i in powers]
    Q = np.stack(rows, axis=1)
    vector = np.column_stack(v)
    solved = np.linalg.solve(Q, vector[:, :, None])[:, :, 0]
    return np.sum(vector * solved, axis=1) / len(powers)


def statistic(shocks: Floats, case: int) -> Floats:
    """Return F* from the regression (2.17), for the random walks of these shocks."""
    return measures.f_star(Sample(walk(shocks), TRENDS[case - 1]))


def augmented_statistic(shocks: Floats, case: int) -> Floats:
    """Return F* from the regression (2.19) with one lag, for walks whose steps are an AR(1)."""
    steps = autoregress(shocks, SERIAL_CORRELATION)
    return measures.f_star(Sample(walk(steps), TRENDS[case - 1], lags=1))


def limit_without_lags(section: Section) -> Table:
    """Declare the check of Theorem 2.3.2, and of the paragraph after it on deterministic terms."""
    parts = {}
    for case, name in enumerate(_CASE_LABELS, start=1):
        parts[name] = Limit(
            partial(statistic, case=case),
            printed=partial(printed_limit, case=case),
            corrected=partial(corrected_limit, case=case),
            control=partial(corrected_limit, case=case, powers=(3, 5)),
        )
    return limit_table(
        "theorem2_3_2",
        "Theorem 2.3.2: $F^*$ and its limit",
        section,
        parts,
        note=r"The limit is $v' Q^{-1} v / 3$. For $i = 3, 5, 7$, the printed $v$ has the entries "
        r"$B(1)^{i+1}/(i+1) - (i/2) \int B$. The corrected one has "
        r"$[B(1)^{i+1} - B(0)^{i+1}]/(i+1) - (i/2) \int B^{i-1}$, and its de-trended motion "
        rf"subtracts $(12r - 6) \int rB$ where the printed one adds it. {_CONTROL_NOTE}",
        labels=_CASE_LABELS,
        departures=(departures.F_FORMULA, departures.INTEGRAL_OF_END),
        nanoseconds=200,
    )


def limit_with_lags(section: Section) -> Table:
    """Declare the check of Theorem 2.3.3, that lagged differences leave the limit as it is."""
    parts = {}
    for case, name in enumerate(_CASE_LABELS, start=1):
        parts[name] = Limit(
            partial(augmented_statistic, case=case),
            printed=partial(corrected_limit, case=case),
            control=partial(corrected_limit, case=case, powers=(3, 5)),
        )
    return limit_table(
        "theorem2_3_3",
        "Theorem 2.3.3: $F^*$ with a lagged difference, and its limit",
        section,
        parts,
        note=rf"The process is $\Delta y_t = {SERIAL_CORRELATION} \Delta y_{{t-1}} + "
        rf"\varepsilon_t$, and the regression (2.19) has one lag. {_CONTROL_NOTE}",
        labels={**_CASE_LABELS, PRINTED: "The limit without lags"},
        departures=(departures.F_FORMULA, departures.SAME_LIMIT),
        nanoseconds=150,
    )


def consistency_table(section: Section) -> Table:
    """Declare the power of F* as T grows, without a lagged difference and with one.

    Δy_t = π Δy_{t-1} + (φ - 1) y_{t-1} [1 - (1 + y²_{t-1})^(-κ)] + σ ε_t
    """

    def design(lags: int, sigma: float, T: int) -> SeriesDesign:
        pi = SERIAL_CORRELATION if lags else 0
        process = star(
            "t", psi=(1 + pi, -pi), phi=(HARDEST_PHI - 1, 0), gamma=HARDEST_KAPPA, sigma=sigma
        )
        measure = Battery({"f_star": measures.f_star}, lags=lags)
        return SeriesDesign(process, T, measure, burn_in=section["burn_in"])

    grid = []
    for lags in (0, 1):
        grid += [{"lags": lags, **keys} for keys in section.grid("sigma", "T")]
    rules = case_rules("f_star", critical.F_STAR[0.05], "upper")
    return Table(
        "theorem2_3_2_consistency",
        "Theorems 2.3.2 and 2.3.3: power of $F^*$ as the sample grows, in per cent",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(("lags", "sigma", "case"), ("T",), decimals=1, labels={"lags": "Lags"}),
        note=f"At 5%, against the TSTAR with a unit root inside, the coefficient {HARDEST_PHI} "
        rf"outside and $\kappa = {HARDEST_KAPPA}$, which is the hardest design of Table 2.8. With "
        rf"one lag, the process also has the term ${SERIAL_CORRELATION} \Delta y_{{t-1}}$. "
        f"{CASES_NOTE}",
        experiments=(section.experiment(grid, design, block=50, nanoseconds=40),),
        printed=False,
        departures=(departures.F_FORMULA,),
    )
