"""Theorems 2.3.2 and 2.3.3: the limit of F* under a unit root, and the test's consistency.

Both state that F* ⇒ v' Q⁻¹ v / 3σ². The error variance cancels, so we set σ = 1. The module
`common.qem_limit` has Q, and the forms of v that the thesis shares with Addo, Billio and Guégan.
"""

from functools import partial

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import autoregress
from nlroot.core.processes.nonlinear import star
from nlroot.core.statistics.sample import TRENDS, Sample
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common import qem_limit
from nlroot.replication.papers.common.brownian import Brownian, integral, walk
from nlroot.replication.papers.common.limits import Limit, limit_table
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import CASES_NOTE, case_rules, rejection_rates
from nlroot.replication.papers.heinen2011.chapter2 import departures, measures

SERIAL_CORRELATION = 0.5
"""Our choice of the coefficient of Δy_{t-1} in the processes for Theorem 2.3.3."""

HARDEST_PHI = 0.95
"""The outer regime's coefficient in the design of Table 2.8 that has the least power."""

HARDEST_KAPPA = 0.5
"""The speed of transition in that design."""

_CASE_LABELS = {"raw": "Raw", "demeaned": "De-meaned", "detrended": "De-trended"}


def printed_limit(B: Brownian) -> Floats:
    """Return the limit as it is printed, with v_i = B(1)^(i+1) / (i+1) - (i/2) ∫ B dr."""
    mean = integral(B.values)
    v = [B.end ** (i + 1) / (i + 1) - i / 2 * mean for i in qem_limit.POWERS]
    return qem_limit.quadratic_form(v, qem_limit.even_moments(B)) / 3


def statistic(shocks: Floats, case: int = 1) -> Floats:
    """Return F* from the regression (2.17), for the random walks of these shocks."""
    return measures.f_star(Sample(walk(shocks), TRENDS[case - 1]))


def augmented_statistic(shocks: Floats, case: int) -> Floats:
    """Return F* from the regression (2.19) with one lag, for walks whose steps are an AR(1)."""
    steps = autoregress(shocks, SERIAL_CORRELATION)
    return measures.f_star(Sample(walk(steps), TRENDS[case - 1], lags=1))


def limit_without_lags(section: Section) -> Table:
    """Declare the check of Theorem 2.3.2's limit, which is for the raw series."""
    limit = Limit(
        statistic,
        printed=printed_limit,
        corrected=qem_limit.theorem_form,
        control=qem_limit.wrong_on_purpose,
    )
    return limit_table(
        "theorem2_3_2",
        "Theorem 2.3.2: $F^*$ and its limit",
        section,
        {"raw": limit},
        note=r"The limit is $v' Q^{-1} v / 3$. For $i = 3, 5, 7$, the printed $v$ has the entries "
        r"$B(1)^{i+1}/(i+1) - (i/2) \int B$. The corrected one has $\int B^{i-1}$ in place of "
        rf"$\int B$. {qem_limit.CONTROL_NOTE}",
        labels=_CASE_LABELS,
        departures=(departures.F_FORMULA, departures.INTEGRAL_OF_END),
        nanoseconds=70,
    )


def adjusted_limits(section: Section) -> Table:
    """Declare the check of the limits for de-meaned and de-trended series, in both readings."""
    return limit_table(
        "theorem2_3_2_adjusted",
        "Theorem 2.3.2: $F^*$ for de-meaned and de-trended series, and its limits",
        section,
        qem_limit.adjusted_parts(statistic),
        note="We put the de-meaned or de-trended motion into the theorem's $v$, and into the "
        r"proof's integrals $\int B^i dB$. The corrected formula has $B(1)^n - B(0)^n$ for each "
        f"$B(1)^n$ in $v$. {qem_limit.CONTROL_NOTE}",
        labels=qem_limit.ADJUSTED_LABELS,
        departures=(
            departures.F_FORMULA,
            departures.INTEGRAL_OF_END,
            departures.RESTORED_POWERS,
            departures.TREND_SIGN,
        ),
        nanoseconds=170,
    )


def limit_with_lags(section: Section) -> Table:
    """Declare the check of Theorem 2.3.3, that lagged differences leave the limit as it is."""
    parts = {}
    for case, name in enumerate(_CASE_LABELS, start=1):
        parts[name] = Limit(
            partial(augmented_statistic, case=case),
            printed=partial(qem_limit.proof_form, case=case),
            control=partial(qem_limit.wrong_on_purpose, case=case),
        )
    return limit_table(
        "theorem2_3_3",
        "Theorem 2.3.3: $F^*$ with a lagged difference, and its limit",
        section,
        parts,
        note=rf"The process is $\Delta y_t = {SERIAL_CORRELATION} \Delta y_{{t-1}} + "
        rf"\varepsilon_t$, and the regression (2.19) has one lag. The limit is that of "
        rf"Theorem 2.3.2 in its proof's form, with $\int B^i dB$ in $v$. {qem_limit.CONTROL_NOTE}",
        labels=_CASE_LABELS,
        departures=(departures.F_FORMULA, departures.SAME_LIMIT, departures.TREND_SIGN),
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
        stage=Stage.THEOREMS,
    )
