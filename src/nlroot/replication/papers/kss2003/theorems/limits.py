"""The limits of t_NL under the null: Theorems 2.1 and 2.2, and the paragraph between them."""

from functools import partial

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import autoregress
from nlroot.core.statistics.sample import TRENDS, Sample
from nlroot.core.statistics.unit_root import kss
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.papers.common.brownian import Brownian, integral, walk
from nlroot.replication.papers.common.limits import Limit, limit_table
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.kss2003 import departures

IN_EQUATION_12 = ("demeaned", "detrended")
"""The parts of `adjusted_series` that replace W in equation (12)."""
IN_ITO_FORM = ("demeaned_integral", "detrended_integral")
"""The parts of `adjusted_series` that replace W in the appendix's Itô integral."""

_EQUATION_12 = r"$\{\frac{1}{4} W(1)^4 - \frac{3}{2} \int W^2\} / (\int W^6)^{1/2}$"
_CONTROL_NOTE = r"The formula that is wrong on purpose has 1.4 in place of $\frac{3}{2}$."


def equation_12(W: Brownian, case: int = 1) -> Floats:
    """Return {¼ W(1)⁴ - 3/2 ∫W² dr} / √(∫W⁶ dr), with W de-meaned or de-trended in case 2 or 3."""
    W = W.in_case(case)
    squares = W.values**2
    return (W.end**4 / 4 - 3 / 2 * integral(squares)) / _denominator(squares)


def ito_form(W: Brownian, case: int) -> Floats:
    """Return ∫W³ dW / √(∫W⁶ dr), from appendix A.1, with the case's motion throughout.

    In case 3 the integrator must be the de-trended motion too, since de-trending a series also
    takes the fitted slope out of its differences.
    """
    W = W.in_case(case)
    squares = W.values**2
    return W.ito(squares * W.values) / _denominator(squares)


def with_initial_term(W: Brownian, case: int, ito_term: float = 3 / 2) -> Floats:
    """Return {¼ W(1)⁴ - ¼ W(0)⁴ - 3/2 ∫W² dr} / √(∫W⁶ dr), for the case's motion.

    By Itô's formula this equals `ito_form`. It is equation (12) if W(0) = 0, which is true only of
    the raw motion. `ito_term` replaces the 3/2.
    """
    W = W.in_case(case)
    squares = W.values**2
    return (W.end**4 / 4 - W.start**4 / 4 - ito_term * integral(squares)) / _denominator(squares)


def wrong_on_purpose(W: Brownian, case: int = 1) -> Floats:
    """Return the right limit, but with 1.4 in place of 3/2."""
    return with_initial_term(W, case, ito_term=1.4)


def _denominator(squares: Floats) -> Floats:
    """Return √(∫W⁶ dr) from the values of W². Products are much quicker than a power."""
    return np.sqrt(integral(squares * squares * squares))


def t_nl(shocks: Floats, case: int = 1, roots: tuple[float, ...] = ()) -> Floats:
    """Return t_NL for a random walk whose steps are an autoregression with these roots.

    The regression is (14) with a lagged difference for each root, and so (10) if there is none.
    """
    steps = shocks
    for root in roots:
        steps = autoregress(steps, root)
    return kss(Sample(walk(steps), TRENDS[case - 1], lags=len(roots)))


def declare(settings: Settings) -> list[Table]:
    """Return the tables of the limits."""
    return [
        raw_series(settings["theorem2_1"]),
        adjusted_series(settings["theorem2_1"]),
        correlated_errors(settings["theorem2_2"]),
    ]


def raw_series(section: Section) -> Table:
    """Declare the check of Theorem 2.1's limit, equation (12)."""
    return limit_table(
        "theorem2_1",
        r"The limit of $t_{\mathrm{NL}}$ in Theorem 2.1",
        section,
        {"raw": Limit(t_nl, equation_12, wrong_on_purpose, tail="lower")},
        note=f"Gaussian random walks from zero. The limit (12) is {_EQUATION_12}. {_CONTROL_NOTE}",
        labels={"raw": "Raw series"},
        nanoseconds=60,
    )


def adjusted_series(section: Section) -> Table:
    """Declare the check of the limits for de-meaned and de-trended series, in both readings."""
    parts = {}
    for case, part, ito_part in zip((2, 3), IN_EQUATION_12, IN_ITO_FORM, strict=True):
        statistic = partial(t_nl, case=case)
        control = partial(wrong_on_purpose, case=case)
        corrected = partial(with_initial_term, case=case)
        printed = partial(equation_12, case=case)
        parts[part] = Limit(statistic, printed, control, corrected, tail="lower")
        parts[ito_part] = Limit(statistic, partial(ito_form, case=case), control, tail="lower")
    return limit_table(
        "theorem2_1_adjusted",
        r"The limits of $t_{\mathrm{NL}}$ for de-meaned and de-trended series",
        section,
        parts,
        note="The paragraph after Theorem 2.1 replaces $W$ by the de-meaned or de-trended motion. "
        f"We do so in (12), {_EQUATION_12}, and in the appendix's form, "
        r"$\int W^3 dW / (\int W^6)^{1/2}$. The corrected formula subtracts $\frac{1}{4} W(0)^4$ "
        "from the numerator of (12). The formula that is wrong on purpose is the corrected one "
        r"with 1.4 in place of $\frac{3}{2}$.",
        labels={
            "demeaned": "De-meaned, (12)",
            "demeaned_integral": "De-meaned, appendix",
            "detrended": "De-trended, (12)",
            "detrended_integral": "De-trended, appendix",
        },
        departures=(departures.REPLACED_MOTION,),
        nanoseconds=140,
    )


def correlated_errors(section: Section) -> Table:
    """Declare the check of Theorem 2.2's limit, for autoregressive steps of orders one and two."""
    parts = {}
    for part, roots in {"one_lag": (0.5,), "two_lags": (0.5, -0.8)}.items():
        statistic = partial(t_nl, roots=roots)
        parts[part] = Limit(statistic, equation_12, wrong_on_purpose, tail="lower")
    return limit_table(
        "theorem2_2",
        r"The limit of $t_{\mathrm{NL}}$ with lagged differences in Theorem 2.2",
        section,
        parts,
        note=r"The process is (13) with $\theta = 0$, and either $\rho_1 = 0.5$, or "
        r"$\rho_1 = -0.3$ and $\rho_2 = 0.4$. The regression (14) has as many lags. The limit is "
        f"(12), {_EQUATION_12}. {_CONTROL_NOTE}",
        labels={"one_lag": "One lag", "two_lags": "Two lags"},
        nanoseconds=80,
    )
