"""What the paper concludes."""

import math
from collections.abc import Iterator
from dataclasses import replace

from scipy.special import chdtri

from nlroot.replication.exhibits.checks import below, rejects
from nlroot.replication.exhibits.claims import MOST, Condition, claim, more_power, right_size
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.papers.bbc2010.linear_tests import FIVE_PERCENT
from nlroot.replication.papers.bbc2010.series import sample_size
from nlroot.replication.papers.common import critical_values as critical

WEAKEST_LEVEL = 0.15
"""The paper counts a rejection at this level."""
REJECTED_BY_ADF = ("GBP/USD", "FRF/DEM")


@claim(
    "The tests hold their size",
    where="abstract and section 3.4",
    statement="With Table 2's critical values, SupLR, SupLRh and F2 have about their nominal size.",
)
def holds_size(n: Numbers) -> Iterator[Condition]:
    yield right_size("The size", n.all("table3", alpha=0.05, test=("sup_lr", "sup_lrh", "f2")))


def _wide_band(n: Numbers) -> list[Number]:
    return n.all("table4", test="sup_lr", **{"lambda": 10})


@claim(
    "SupLR beats ADF for a wide band",
    where="sections 1 and 3.4",
    statement="When the threshold is large, SupLR keeps its power and clearly beats ADF.",
)
def beats_adf(n: Numbers) -> Iterator[Condition]:
    yield Condition(
        "At λ = 10, SupLR has more power than ADF", more_power(n, _wide_band(n), test="adf")
    )


@claim(
    "SupLR beats KSS and F2",
    where="section 3.4",
    statement="When the threshold is large, SupLR clearly dominates the tests that use an "
    "auxiliary regression.",
)
def beats_auxiliary_tests(n: Numbers) -> Iterator[Condition]:
    for test in ("kss", "f2"):
        checks = more_power(n, _wide_band(n), test=test)
        yield Condition(f"At λ = 10, SupLR has more power than {test.upper()}", checks)


@claim(
    "ADF and PP reject for only two pairs",
    where="sections 4.1 and 5",
    statement="ADF and PP reject a unit root for GBP/USD and FRF/DEM, and for no other pair.",
    rests_on={"table": "table5"},
)
def linear_tests(n: Numbers) -> Iterator[Condition]:
    either = {
        adf.keys["series"]: rejects(adf, FIVE_PERCENT["adf"], "lower")
        | rejects(n.beside(adf, test="pp"), FIVE_PERCENT["pp"], "lower")
        for adf in n.all("table5", test="adf")
    }
    named = [check for pair, check in either.items() if pair in REJECTED_BY_ADF]
    yield Condition("For those two, one of them rejects at 5%", named)
    others = [~check for pair, check in either.items() if pair not in REJECTED_BY_ADF]
    yield Condition("For the others, neither does", others)


@claim(
    "KPSS rejects stationarity for nearly all pairs",
    where="section 4.1 and Table 5",
    statement="KPSS, with Andrews' window, agrees with the unit-root tests: it rejects "
    "stationarity for nearly every pair.",
)
def kpss(n: Numbers) -> Iterator[Condition]:
    checks = [rejects(k, FIVE_PERCENT["kpss"], "upper") for k in n.all("table5", test="kpss")]
    yield Condition("KPSS rejects at 5%", checks)


@claim(
    "SupLR rejects a unit root for eleven pairs",
    where="abstract and section 5",
    statement="SupLR rejects a unit root for eleven real exchange rates, at 15% or better.",
    caveat="The eleven were picked from 28, of which about four would reject at 15% by chance.",
    rests_on={"table": "table6"},
)
def eleven_pairs(n: Numbers) -> Iterator[Condition]:
    checks = [
        rejects(
            statistic,
            critical.bbc_table2("sup_lr", WEAKEST_LEVEL, sample_size(statistic.keys["series"])),
            "upper",
        )
        for statistic in n.all("table6", test="sup_lr")
    ]
    yield Condition("SupLR rejects at 15%", checks)


@claim(
    "The selected pairs are nonlinear",
    where="sections 4.2 and 5",
    statement="Linearity is rejected for all those pairs but CAD/GBP, so a nonlinear model is "
    "the more relevant one.",
)
def nonlinearity(n: Numbers) -> Iterator[Condition]:
    statistics = [s for s in n.all("table6", test="lml") if s.keys["series"] != "CAD/GBP"]
    bound = float(chdtri(2, WEAKEST_LEVEL))
    yield Condition("LML rejects at 15%", [rejects(s, bound, "upper") for s in statistics])


@claim(
    "Large departures revert strongly",
    where="sections 4.3 and 5",
    statement="For the eleven pairs, the outer regime is mean-reverting, and more so than the "
    "inner one.",
)
def outer_regime_reverts(n: Numbers) -> Iterator[Condition]:
    checks = [
        below(outer, 0) & below(outer, n.beside(outer, parameter="rho2"))
        for outer in n.all("table7", parameter="rho1", quantity="estimate")
    ]
    yield Condition("The outer slope is below zero and below the inner one", checks)


def _half_lives(n: Numbers) -> str:
    """Table 8 itself follows from the printed estimates, so it would test nothing."""
    return "table8" if n.printed else "table8_own"


@claim(
    "Large shocks fade faster",
    where="sections 4.4 and 5",
    statement="From the mean, a large shock has a shorter half-life than a small one.",
)
def large_shocks_fade_faster(n: Numbers) -> Iterator[Condition]:
    checks = [
        below(large, n.beside(large, shock_pct=1))
        for large in n.all(_half_lives(n), start_over_lambda=0, shock_pct=40)
    ]
    yield Condition("A 40% shock halves in fewer months than a 1% shock", checks)


@claim(
    "Large shocks halve within three years",
    where="section 5",
    statement="Large shocks halve sooner than the three to five years of linear models.",
)
def short_half_lives(n: Numbers) -> Iterator[Condition]:
    checks = [below(large, 36) for large in n.all(_half_lives(n), shock_pct=40)]
    yield Condition("A 40% shock halves within 36 months", checks, MOST)


@claim(
    "The FRF/DEM transition is nearly abrupt",
    where="section 5",
    statement="For FRF/DEM the estimated transition is so sharp that a SETAR would do.",
)
def nearly_a_setar(n: Numbers) -> Iterator[Condition]:
    speed = n.one("table7", series="FRF/DEM", parameter="gamma_over_sd_y", quantity="estimate")
    threshold = n.beside(speed, parameter="lambda")
    width = replace(speed, value=2 * math.log(9) / speed.value / threshold.value)
    what = "The weight goes from 10% to 90% within a tenth of the threshold"
    yield Condition(what, [below(width, 0.1)])
