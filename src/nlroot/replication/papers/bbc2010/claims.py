"""What the paper concludes, as rules that are applied to its numbers and to ours."""

import math
from collections.abc import Iterator
from dataclasses import replace

from nlroot.replication.exhibits.checks import below, rejects
from nlroot.replication.exhibits.claims import MOST, NEARLY_ALL, Condition, claim, right_size
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.exhibits.power import more_power
from nlroot.replication.papers.bbc2010.linear_tests import FIVE_PERCENT
from nlroot.replication.papers.bbc2010.nonlinear_tests import lml_critical_value
from nlroot.replication.papers.bbc2010.series import sample_size
from nlroot.replication.papers.common import critical_values as critical

WEAKEST_LEVEL = 0.15
"""The weakest level at which the paper counts a rejection."""
REJECTED_BY_ADF = ("GBP/USD", "FRF/DEM")
"""The pairs for which section 4.1 finds that the standard tests reject a unit root."""


@claim(
    "The tests hold their size",
    where="abstract and section 3.4",
    statement="With Table 2's critical values, SupLR, SupLRh and F2 have about their nominal size.",
)
def holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes at 5% in Table 3."""
    sizes = numbers.all("table3", alpha=0.05, test=("sup_lr", "sup_lrh", "f2"))
    yield right_size("The size", sizes)


def _wide_band_powers(numbers: Numbers) -> list[Number]:
    """Return the powers of SupLR in Table 4 at λ = 10, the larger of its two thresholds."""
    return numbers.all("table4", test="sup_lr", **{"lambda": 10})


@claim(
    "SupLR beats ADF for a wide band",
    where="sections 1 and 3.4",
    statement="When the threshold is large, SupLR keeps its power and clearly beats ADF.",
)
def beats_adf(numbers: Numbers) -> Iterator[Condition]:
    """Compare SupLR with ADF in each design of Table 4 that has a wide band."""
    yield more_power(
        "At λ = 10, SupLR has more power than ADF",
        numbers,
        _wide_band_powers(numbers),
        "adf",
        NEARLY_ALL,
    )


@claim(
    "SupLR beats KSS and F2",
    where="section 3.4",
    statement="When the threshold is large, SupLR clearly dominates the tests that use an "
    "auxiliary regression.",
)
def beats_auxiliary_tests(numbers: Numbers) -> Iterator[Condition]:
    """Compare SupLR with KSS and F_2 in each design of Table 4 that has a wide band."""
    for test in ("kss", "f2"):
        yield more_power(
            f"At λ = 10, SupLR has more power than {test.upper()}",
            numbers,
            _wide_band_powers(numbers),
            test,
            NEARLY_ALL,
        )


@claim(
    "ADF and PP reject for only two pairs",
    where="sections 4.1 and 5",
    statement="ADF and PP reject a unit root for GBP/USD and FRF/DEM, and for no other pair.",
    rests_on={"table": "table5"},
)
def linear_tests(numbers: Numbers) -> Iterator[Condition]:
    """Check for each pair of Table 5 whether ADF or PP rejects."""
    named = []
    others = []
    for adf in numbers.all("table5", test="adf"):
        pp = numbers.beside(adf, test="pp")
        adf_rejects = rejects(adf, FIVE_PERCENT["adf"], "lower")
        pp_rejects = rejects(pp, FIVE_PERCENT["pp"], "lower")
        either_rejects = adf_rejects | pp_rejects
        if adf.keys["series"] in REJECTED_BY_ADF:
            named.append(either_rejects)
        else:
            others.append(~either_rejects)
    yield Condition("For those two, one of them rejects at 5%", named)
    yield Condition("For the others, neither does", others)


@claim(
    "KPSS rejects stationarity for nearly all pairs",
    where="section 4.1 and Table 5",
    statement="KPSS, with Andrews' window, agrees with the unit-root tests: it rejects "
    "stationarity for nearly every pair.",
)
def kpss(numbers: Numbers) -> Iterator[Condition]:
    """Check each KPSS statistic of Table 5."""
    statistics = numbers.all("table5", test="kpss")
    checks = [rejects(statistic, FIVE_PERCENT["kpss"], "upper") for statistic in statistics]
    yield Condition("KPSS rejects at 5%", checks)


@claim(
    "SupLR rejects a unit root for eleven pairs",
    where="abstract and section 5",
    statement="SupLR rejects a unit root for eleven real exchange rates, at 15% or better.",
    caveat="The eleven were picked from 28, of which about four would reject at 15% by chance.",
    rests_on={"table": "table6"},
)
def eleven_pairs(numbers: Numbers) -> Iterator[Condition]:
    """Check each SupLR of Table 6 against the printed Table 2."""
    checks = []
    for statistic in numbers.all("table6", test="sup_lr"):
        T = sample_size(statistic.keys["series"])
        critical_value = critical.bbc_table2("sup_lr", WEAKEST_LEVEL, T)
        checks.append(rejects(statistic, critical_value, "upper"))
    yield Condition("SupLR rejects at 15%", checks)


@claim(
    "The selected pairs are nonlinear",
    where="sections 4.2 and 5",
    statement="Linearity is rejected for all those pairs but CAD/GBP, so a nonlinear model is "
    "the more relevant one.",
)
def nonlinearity(numbers: Numbers) -> Iterator[Condition]:
    """Check each LML of Table 6 against χ²(2), except that of CAD/GBP."""
    checks = []
    for statistic in numbers.all("table6", test="lml"):
        if statistic.keys["series"] != "CAD/GBP":
            checks.append(rejects(statistic, lml_critical_value(WEAKEST_LEVEL), "upper"))
    yield Condition("LML rejects at 15%", checks)


@claim(
    "Large departures revert strongly",
    where="sections 4.3 and 5",
    statement="For the eleven pairs, the outer regime is mean-reverting, and more so than the "
    "inner one.",
)
def outer_regime_reverts(numbers: Numbers) -> Iterator[Condition]:
    """Check that ρ_1 < 0 and ρ_1 < ρ_2 for each pair of Table 7."""
    checks = []
    for rho1 in numbers.all("table7", parameter="rho1", quantity="estimate"):
        rho2 = numbers.beside(rho1, parameter="rho2")
        checks.append(below(rho1, 0) & below(rho1, rho2))
    yield Condition("The outer slope is below zero and below the inner one", checks)


def _half_life_table(numbers: Numbers) -> str:
    """Return the name of the table whose half-lives are judged.

    Our Table 8 follows from the printed estimates, so it would test nothing.
    """
    return "table8" if numbers.printed else "table8_own"


@claim(
    "Large shocks fade faster",
    where="sections 4.4 and 5",
    statement="From the mean, a large shock has a shorter half-life than a small one.",
)
def large_shocks_fade_faster(numbers: Numbers) -> Iterator[Condition]:
    """Compare the half-lives of the largest and the smallest shock, from a start at zero."""
    checks = []
    for large in numbers.all(_half_life_table(numbers), start_over_lambda=0, shock_pct=40):
        small = numbers.beside(large, shock_pct=1)
        checks.append(below(large, small))
    yield Condition("A 40% shock halves in fewer months than a 1% shock", checks)


@claim(
    "Large shocks halve within three years",
    where="section 5",
    statement="Large shocks halve sooner than the three to five years of linear models.",
)
def short_half_lives(numbers: Numbers) -> Iterator[Condition]:
    """Check the half-life of the largest shock, from every start."""
    half_lives = numbers.all(_half_life_table(numbers), shock_pct=40)
    checks = [below(months, 36) for months in half_lives]
    yield Condition("A 40% shock halves within 36 months", checks, share=MOST)


@claim(
    "The FRF/DEM transition is nearly abrupt",
    where="section 5",
    statement="For FRF/DEM the estimated transition is so sharp that a SETAR would do.",
)
def nearly_a_setar(numbers: Numbers) -> Iterator[Condition]:
    """Compare the width of the estimated transition with λ."""
    gamma = numbers.one(
        "table7", series="FRF/DEM", parameter="gamma_over_sd_y", quantity="estimate"
    )
    lambda_ = numbers.beside(gamma, parameter="lambda")
    # A logistic is 0.1 and 0.9 at a distance of ln(9) / γ on either side of its centre.
    width = 2 * math.log(9) / gamma.value
    relative_width = replace(gamma, value=width / lambda_.value)
    what = "The weight goes from 10% to 90% within a tenth of the threshold"
    yield Condition(what, [below(relative_width, 0.1)])
