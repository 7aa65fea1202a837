"""The tables that set each statistic beside its limit, and the table of consistency."""

from collections.abc import Callable
from functools import partial

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.linear import autoregress
from nlroot.core.statistics.sample import TRENDS, Sample
from nlroot.montecarlo.designs import Battery, SeriesDesign
from nlroot.replication.exhibits.declarations import Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.brownian import walk
from nlroot.replication.papers.common.limits import Limit, limit_table
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import CASES_NOTE, case_rules, rejection_rates
from nlroot.replication.papers.ks2006 import corridors, wald_tests
from nlroot.replication.papers.ks2006.simulations import three_regime_setar
from nlroot.replication.papers.ks2006.theorems import formulas

CASES = (1, 2, 3)
"""The raw, de-meaned and de-trended case."""
NARROWEST = 0.15
"""The upper threshold of section 4's narrowest corridor."""
WIDEST = 3.9
"""The upper threshold of section 4's widest corridor."""
THRESHOLD = {1: 0.9, 2: 1.65, 3: 1.65}
"""The threshold r = -r1 = r2 in each case, from among those of section 4.

The gap to the limit depends on r / √T, so a wider corridor needs a longer sample. It closes most
slowly in case 1, where a walk can stay on one side of zero and barely enter the other regime.
"""
RHO = 0.3
"""The autocorrelation of the errors for Theorem 3.4, as in equation (4.2)."""

_GRID_SHARES = (0.25, 0.5, 0.75, 1)
_SUMMARIES = {
    "sup": corridors.supremum,
    "avg": corridors.average,
    "exp": corridors.exponential_average,
}
_CASE_LABELS = {f"case{case}": f"Case {case}" for case in CASES}
_SUMMARY_LABELS = {
    "sup": r"$W_{\mathrm{sup}}$",
    "avg": r"$W_{\mathrm{avg}}$",
    "exp": r"$2 \log W_{\mathrm{exp}}$",
}
_LIMIT_NOTE = (
    r"The limit (3.10) is the sum of $(\int f\,dW)^2 / \int f^2\,ds$ for $f = \min(W, 0)$ and for "
    rf"$f = \max(W, 0)$. {CASES_NOTE}"
)
_SLIP_NOTE = "The wrong formula drops the indicators, and so has one term with $f = W$."
_THRESHOLD_NOTE = f"$r = {THRESHOLD[1]}$ in case 1, and $r = {THRESHOLD[2]}$ in the others"


def declare(settings: Settings) -> list[Table]:
    """Return the tables that check the theorems."""
    return [
        theorem_3_1(settings["theorem3_1"]),
        theorem_3_2(settings["theorem3_2"]),
        consistency(settings["theorem3_2_consistency"]),
        theorem_3_3(settings["theorem3_3"]),
        theorem_3_4(settings["theorem3_4"]),
        symmetric_limit(settings["symmetric_limit"]),
    ]


def theorem_3_1(section: Section) -> Table:
    """Declare the comparison of W(0), equation (3.9), with the limit (3.10)."""
    parts = {f"case{case}": _with_limit_3_10(_w0, case) for case in CASES}
    return limit_table(
        "theorem3_1",
        "Theorem 3.1: $W_{(0)}$ and its limit",
        section,
        parts,
        note=f"Gaussian random walks. {_LIMIT_NOTE} {_SLIP_NOTE}",
        labels=_CASE_LABELS,
    )


def theorem_3_2(section: Section) -> Table:
    """Declare the comparison of W(r1, r2), equation (3.7), with the limit (3.10)."""
    parts = {f"case{case}": _with_limit_3_10(_given_thresholds, case) for case in CASES}
    return limit_table(
        "theorem3_2",
        "Theorem 3.2: the Wald statistic for given thresholds, and its limit",
        section,
        parts,
        note=rf"Gaussian random walks. The thresholds are $\pm r$, with {_THRESHOLD_NOTE}. "
        f"{_LIMIT_NOTE} {_SLIP_NOTE}",
        labels=_CASE_LABELS,
    )


def consistency(section: Section) -> Table:
    """Declare the power of W(r1, r2) for given thresholds, right or wrong, as the sample grows."""
    phi1, phi2 = 0.85, 0.95
    process = three_regime_setar(phi1, phi2, -WIDEST, WIDEST)
    statistics = {
        "true_thresholds": partial(corridors.wald_at, r=WIDEST),
        "wrong_thresholds": partial(corridors.wald_at, r=NARROWEST),
    }
    rules = []
    for test in statistics:
        rules += case_rules(test, critical.WALD[0.05], "upper")

    def design(T: int) -> SeriesDesign:
        return SeriesDesign(process, T + 1, Battery(statistics), burn_in=section["burn_in"])

    labels = {"true_thresholds": rf"$\pm {WIDEST}$", "wrong_thresholds": rf"$\pm {NARROWEST}$"}
    return Table(
        "theorem3_2_consistency",
        "Theorem 3.2: the power of the Wald statistic for given thresholds",
        compute=partial(rejection_rates, rules=rules, unit=100),
        layout=Layout(("T",), ("case", "test"), decimals=1, labels=labels),
        note="Rejection rates in per cent, with the 5% values of Table 1. The process is the one "
        rf"of Table 4 that is hardest to detect: $\phi_1 = {phi1}$, $\phi_2 = {phi2}$ and "
        rf"thresholds of $\pm {WIDEST}$. The columns give the thresholds that the test assumes. "
        f"{CASES_NOTE}",
        experiments=(section.experiment(section.grid("T"), design, nanoseconds=100),),
        printed=False,
        stage=Stage.THEOREMS,
    )


def theorem_3_3(section: Section) -> Table:
    """Declare the comparison of the summaries (3.11), on a bounded grid, with the limit (3.10).

    The supremum asks most of uniform convergence, so it is checked in every case.
    """
    parts = {}
    labels = {}
    for summary, case in (("sup", 1), ("sup", 2), ("sup", 3), ("avg", 2), ("exp", 2)):
        part = f"{summary}_case{case}"
        labels[part] = f"{_SUMMARY_LABELS[summary]}, case {case}"
        statistic = partial(_on_bounded_grid, summary=_SUMMARIES[summary])
        parts[part] = _with_limit_3_10(statistic, case)
    return limit_table(
        "theorem3_3",
        "Theorem 3.3: the summary statistics on a bounded grid, and their limit",
        section,
        parts,
        note=rf"Gaussian random walks. Each threshold has {len(_GRID_SHARES)} equally spaced "
        rf"points up to $\pm r$, with {_THRESHOLD_NOTE}. {_LIMIT_NOTE} {_SLIP_NOTE}",
        labels=labels,
        nanoseconds=300,
    )


def theorem_3_4(section: Section) -> Table:
    """Declare the comparison of W(r1, r2) from equation (3.13) with the limit (3.10)."""
    parts = {f"case{case}": _with_limit_3_10(_with_correlated_errors, case) for case in CASES}
    return limit_table(
        "theorem3_4",
        "Theorem 3.4: the Wald statistic with a lagged difference, and its limit",
        section,
        parts,
        note=rf"Random walks with AR(1) errors, $\rho = {RHO}$. The thresholds are $\pm r$, with "
        f"{_THRESHOLD_NOTE}. {_LIMIT_NOTE} {_SLIP_NOTE}",
        labels=_CASE_LABELS,
    )


def symmetric_limit(section: Section) -> Table:
    """Declare the comparison of W(r), from equation (3.14), with the squared limit of DF."""
    parts = {}
    for case in CASES:
        parts[f"case{case}"] = Limit(
            statistic=partial(_symmetric, case=case),
            printed=partial(formulas.squared_dickey_fuller, case=case),
            control=partial(formulas.limit_3_10, case=case),
        )
    return limit_table(
        "symmetric_limit",
        "The symmetric Wald statistic for a given threshold, and its limit",
        section,
        parts,
        note=f"Gaussian random walks. The threshold is {_THRESHOLD_NOTE}. The limit is "
        rf"$(\int W\,dW)^2 / \int W^2\,ds$. {CASES_NOTE} The wrong formula is the asymmetric "
        "statistic's limit (3.10).",
        labels=_CASE_LABELS,
    )


def _with_limit_3_10(statistic: Callable[..., Floats], case: int) -> Limit:
    """Set `statistic(shocks, case=case)` beside the limit (3.10), and beside a slip in it."""
    return Limit(
        statistic=partial(statistic, case=case),
        printed=partial(formulas.limit_3_10, case=case),
        control=partial(formulas.squared_dickey_fuller, case=case),
    )


def _random_walks(errors: Floats, case: int, lags: int = 0) -> Sample:
    return Sample(walk(errors), TRENDS[case - 1], lags)


def _w0(shocks: Floats, case: int) -> Floats:
    return wald_tests.w0(_random_walks(shocks, case))


def _given_thresholds(shocks: Floats, case: int) -> Floats:
    return corridors.wald_at(_random_walks(shocks, case), THRESHOLD[case])


def _on_bounded_grid(shocks: Floats, case: int, summary: corridors.Summary) -> Floats:
    grid = [share * THRESHOLD[case] for share in _GRID_SHARES]
    return summary(corridors.walds_on_fixed_grid(_random_walks(shocks, case), grid))


def _with_correlated_errors(shocks: Floats, case: int) -> Floats:
    sample = _random_walks(autoregress(shocks, RHO), case, lags=1)
    return corridors.wald_at(sample, THRESHOLD[case])


def _symmetric(shocks: Floats, case: int) -> Floats:
    return corridors.symmetric_wald_at(_random_walks(shocks, case), THRESHOLD[case])
