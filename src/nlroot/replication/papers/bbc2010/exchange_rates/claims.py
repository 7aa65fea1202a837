"""What the paper concludes about real exchange rates, as rules for its numbers and for ours."""

from collections.abc import Iterator, Sequence

from scipy.special import chdtri

from nlroot.replication.exhibits.checks import Check, below, rejects
from nlroot.replication.exhibits.claims import MOST, Condition, claim
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.papers.bbc2010.claims import within_errors
from nlroot.replication.papers.bbc2010.linear_tests import FIVE_PERCENT
from nlroot.replication.papers.bbc2010.nonlinear_tests import lml_critical_value
from nlroot.replication.papers.bbc2010.series import sample_size
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.remarks import true_in

WEAKEST_LEVEL = 0.15
"""The weakest level at which the paper counts a rejection."""
REJECTED_BY_ADF = ("GBP/USD", "FRF/DEM")
"""The pairs for which section 4.1 finds that the standard tests reject a unit root."""
SIGNIFICANT_INNER_SLOPE = ("CAD/GBP", "BEF/DEM")
"""The pairs for which section 4.3 finds that ρ_2 differs from zero."""
SLOWEST_REVERSION = -0.05
"""The outer slope ρ_1 of the weakest alternative in the paper's own Table 4."""

_THREE_YEARS = 36
# The SETAR has one parameter fewer. That lies on a boundary, so χ²(1) is only a yardstick.
_SETAR_BOUND = float(chdtri(1, 0.05))
_SETAR_CAVEAT = (
    "The paper argues from the estimated speed. We judge the fit, since the data hardly determine "
    "the speed. The bound is the 5% point of a chi-square with one degree of freedom, which is "
    "only a yardstick here. A small ratio shows that a smooth transition is not needed, and does "
    "not rule one out."
)


@claim(
    "ADF and PP reject for only two pairs",
    where="section 4.1, and the second paragraph of section 5",
    statement="Without a trend, the standard tests ADF and PP reject a unit root for no pair but "
    "GBP/USD and FRF/DEM.",
    caveat="We judge the samples and windows that the text states, although most of Table 5 is "
    "consistent with others.",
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
    yield Condition("For those two, ADF or PP rejects at 5%", named, share=1)
    yield Condition("For the others, neither does", others, share=1)


def _sup_lr_rejections(statistics: Sequence[Number], alpha: float) -> list[Check]:
    """Check each SupLR against the printed Table 2."""
    checks = []
    for statistic in statistics:
        T = sample_size(statistic.keys["series"])
        checks.append(rejects(statistic, critical.bbc_table2("sup_lr", alpha, T), "upper"))
    return checks


def _among_all_pairs(numbers: Numbers) -> str:
    """Say how often SupLR rejects among all 28 pairs, beside what chance would give."""
    statistics = numbers.all("table6_all_pairs")
    sentences = []
    for alpha in (WEAKEST_LEVEL, 0.05):
        rejections = true_in(_sup_lr_rejections(statistics, alpha))
        sentences.append(
            f"At {alpha:.0%} it rejects for {rejections} pairs, where chance would give "
            f"{alpha * len(statistics):.1f}."
        )
    others = _sup_lr_rejections(numbers.all("table6_all_pairs", group="other"), WEAKEST_LEVEL)
    sentences.append(f"It rejects at 15% for {true_in(others)} pairs that Table 6 leaves out.")
    return " ".join(sentences)


@claim(
    "SupLR rejects for eleven pairs, at 15%",
    where="abstract; section 4.2, the paragraph before Table 6; second paragraph of section 5",
    statement="SupLR rejects a unit root for eleven named real exchange rates out of 28, at 15% or "
    "better.",
    caveat="By the paper's own critical values, the abstract's eleven is ten. Table 6 prints 10.63 "
    "for CAD/GBP, and the lowest 15% point of SupLR in Table 2 is 10.84. The 28 pairs are made "
    "from eight currencies, so their tests are not independent.",
    rests_on={"table": "table6"},
    objection="The pairs that are missed lie just short of a critical value, on another vintage of "
    "the data. The point is that SupLR rejects for many more pairs than ADF, and it does.",
    answer="SupLR does reject for more pairs than ADF, and the pairs that it picks are the "
    "paper's. Part of that lead comes from counting SupLR at 15% and ADF at 5%. The vintage may "
    "explain a near miss of ours, but not the one in print.",
)
def eleven_pairs(numbers: Numbers) -> Iterator[Condition]:
    """Check each SupLR of Table 6. The claim is a count, so it needs all eleven."""
    checks = _sup_lr_rejections(numbers.all("table6", test="sup_lr"), WEAKEST_LEVEL)
    condition = Condition("SupLR rejects at 15%", checks, share=1)
    yield condition.with_remark(_among_all_pairs(numbers))


@claim(
    "Linearity is strongly rejected for ten pairs",
    where="section 4.2, its last sentence, and Table 6",
    statement="The linearity test LML rejects rather strongly for all the eleven pairs but "
    "CAD/GBP.",
    caveat="The sentence names no level, and we take a strong rejection to be one at 5% at least. "
    "Table 6 marks eight of the ten pairs so. If a rejection at 10% or 15% were enough, the claim "
    "would hold in part.",
    objection="The paper counts rejections down to 15%, and most pairs still reject at such "
    "levels, on data of another vintage. The text says only that the correction follows the lines "
    "of Appendix B. A robust score test can have little power, so its failure to reject is no "
    "evidence of linearity.",
    answer="We agree that there is some evidence against linearity for most pairs, and we do not "
    "say that they are linear. It is the strength that we do not find. Four printed statistics "
    "exceed 70, and the formula of Appendix B gives a small fraction of each. The vintage is an "
    "unlikely cause, since on the same data another variance formula gives their magnitudes, but "
    "that formula is not a valid test. We have not seen the authors' program.",
)
def nonlinearity(numbers: Numbers) -> Iterator[Condition]:
    """Check LML at 5% for each pair of Table 6 but CAD/GBP."""
    ten = [lml for lml in numbers.all("table6", test="lml") if lml.keys["series"] != "CAD/GBP"]

    def rejections(alpha: float) -> list[Check]:
        return [rejects(lml, lml_critical_value(alpha), "upper") for lml in ten]

    yield Condition("LML rejects at 5%", rejections(0.05)).with_remark(
        f"It rejects for {true_in(rejections(0.1))} pairs at 10%, and for "
        f"{true_in(rejections(WEAKEST_LEVEL))} at 15%."
    )


@claim(
    "Large departures revert strongly",
    where="section 4.3, the paragraph after Table 7, and the second paragraph of section 5",
    statement="For the eleven pairs, the estimated slope of the outer regime is rather strongly "
    "negative, and always has the expected size relative to the inner slope.",
    caveat="The bound of −0.05 is the weakest reversion in the paper's own power study. We take "
    "the expected size to mean that the outer regime reverts faster. The estimates are biased "
    "downwards, and the pairs were chosen because they reject a unit root.",
)
def outer_regime_reverts(numbers: Numbers) -> Iterator[Condition]:
    """Check ρ_1 for each pair of Table 7, against a fixed bound and against ρ_2."""
    slopes = numbers.all("table7", parameter="rho1", quantity="estimate")
    strong = [below(rho1, SLOWEST_REVERSION) for rho1 in slopes]
    yield Condition("The outer slope is below −0.05", strong)
    faster = [below(rho1, numbers.beside(rho1, parameter="rho2")) for rho1 in slopes]
    yield Condition("It is below the inner slope", faster)


@claim(
    "Nine inner slopes are not significant",
    where="section 4.3, the paragraph after Table 7",
    statement="Except for CAD/GBP and BEF/DEM, the slope of the inner regime does not differ "
    "significantly from zero.",
)
def inner_slope_is_insignificant(numbers: Numbers) -> Iterator[Condition]:
    """Check the t ratio of ρ_2 for the other nine pairs of Table 7."""
    checks = []
    for rho2 in numbers.all("table7", parameter="rho2", quantity="estimate"):
        if rho2.keys["series"] in SIGNIFICANT_INNER_SLOPE:
            continue
        checks.append(within_errors(numbers, rho2, 0))
    yield Condition("Its t ratio is below 1.96 in absolute value", checks)


def _setar_fits(gains: Sequence[Number], share: float) -> Condition:
    """Return the condition that a smooth transition gains little over an abrupt one."""
    checks = [below(gain, _SETAR_BOUND) for gain in gains]
    what = f"The likelihood ratio of the MR-LSTAR against a SETAR is below {_SETAR_BOUND:.2f}"
    return Condition(what, checks, share)


@claim(
    "A SETAR would do for most pairs",
    where="section 4.3, the paragraph after Table 7",
    statement="For most of the eleven pairs the estimated adjustment is almost abrupt, which "
    "supports a SETAR.",
    caveat=_SETAR_CAVEAT,
)
def most_are_nearly_setars(numbers: Numbers) -> Iterator[Condition]:
    """Compare the fit of the MR-LSTAR with a SETAR's for each pair of Table 7."""
    yield _setar_fits(numbers.all("table7_setar"), MOST)


@claim(
    "A SETAR would do for FRF/DEM",
    where="section 5, its last paragraph",
    statement="For FRF/DEM, the simpler SETAR is a good approximation to the MR-LSTAR.",
    caveat=_SETAR_CAVEAT,
)
def nearly_a_setar(numbers: Numbers) -> Iterator[Condition]:
    """Compare the fit of the MR-LSTAR with a SETAR's for FRF/DEM."""
    yield _setar_fits(numbers.all("table7_setar", series="FRF/DEM"), share=1)


def _large_shocks(numbers: Numbers, **where: float) -> list[Number]:
    """Return the half-lives of a 40% shock.

    Our Table 8 follows from the printed estimates, so it would test nothing. We use our own.
    """
    table = "table8" if numbers.printed else "table8_own"
    return numbers.all(table, shock_pct=40, **where)


@claim(
    "From the mean, large shocks fade faster",
    where="section 4.4, its last paragraph, and the first paragraph of section 5",
    statement="From the mean, a large shock has a shorter half-life than a small one.",
)
def large_shocks_fade_faster(numbers: Numbers) -> Iterator[Condition]:
    """Compare the half-lives of the largest and the smallest shock, from a start at zero."""
    checks = []
    for large in _large_shocks(numbers, start_over_lambda=0):
        small = numbers.beside(large, shock_pct=1)
        checks.append(below(large, small))
    yield Condition("A 40% shock halves in fewer months than a 1% shock", checks)


def _beat_linear_model(numbers: Numbers, half_lives: Sequence[Number]) -> list[Check]:
    """Check each half-life against that of the linear model for the same pair."""
    checks = []
    for months in half_lives:
        linear = numbers.one("table8_linear", series=months.keys["series"])
        checks.append(below(months, linear))
    return checks


@claim(
    "Large shocks outpace linear half-lives",
    where="section 4.4, its last paragraph, and the first paragraph of section 5",
    statement="From the mean, large shocks halve sooner than linear models predict, which in most "
    "studies is three to five years.",
    caveat="Those studies have other samples, so we also fit a linear model to the same series.",
)
def short_half_lives(numbers: Numbers) -> Iterator[Condition]:
    """Compare the half-life of the largest shock with three years, and with a linear model's."""
    from_mean = _large_shocks(numbers, start_over_lambda=0)
    within_three_years = [below(months, _THREE_YEARS) for months in from_mean]
    yield Condition(f"A 40% shock halves within {_THREE_YEARS} months", within_three_years)
    if numbers.printed:
        return  # The paper fits no linear model.

    condition = Condition(
        "It halves in fewer months than in a linear AR(2) for the same series",
        _beat_linear_model(numbers, from_mean),
    )
    every_start = _beat_linear_model(numbers, _large_shocks(numbers))
    yield condition.with_remark(
        f"Over all four starting values, that is so in {true_in(every_start)} cases."
    )
