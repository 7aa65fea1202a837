"""What the paper concludes from its simulations, as rules for its numbers and for ours.

The claims about exchange rates and the propositions are in the subpackages of those names.
"""

from collections.abc import Iterator
from dataclasses import replace

from nlroot.replication.exhibits.checks import (
    SIZE_BAND,
    Check,
    below,
    exceeds,
    rejects,
    short_number,
)
from nlroot.replication.exhibits.claims import (
    GOOD_POWER,
    MOST,
    NEARLY_ALL,
    Condition,
    claim,
    good_power,
    right_size,
)
from nlroot.replication.exhibits.findings import quoted
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.exhibits.power import CEILING, more_power

NARROW = 2
"""The smaller threshold λ of Table 4."""
WIDE = 10
"""Its larger threshold."""

COMPARABLE = 10
"""Two powers are comparable if they are this near, in percentage points."""

DESIGN = {"a": 0.3, "mu2": 0, "rho2": 0}
"""The parameters that section 3.4 fixes in every design."""

_NORMAL_FIVE_PERCENT = 1.96
_TEST_NAMES = {"sup_lr": "SupLR", "sup_lrh": "SupLRh", "f2": "F2", "kss": "KSS", "adf": "ADF"}
_BOTH_FORMS = (
    "Table 4 has raw series, so every test but ADF is told that the mean is zero. We also judge "
    "de-meaned series, since the paper uses that table to choose its tests for de-meaned data."
)


def powers(numbers: Numbers, table: str, test: str, lambda_: float) -> list[Number]:
    """Return a test's powers at one threshold."""
    return numbers.all(table, test=test, **{"lambda": lambda_})


def within_errors(numbers: Numbers, estimate: Number, value: float) -> Check:
    """Check that an estimate of Table 7 does not differ significantly from a value, at 5%."""
    std_error = numbers.beside(estimate, quantity="std_error")
    t_ratio = replace(estimate, value=abs(estimate.value - value) / std_error.value)
    return ~rejects(t_ratio, _NORMAL_FIVE_PERCENT, "upper")


def _beats(
    numbers: Numbers, test: str, rival: str, lambda_: float, share: float
) -> Iterator[Condition]:
    """Yield the condition that a test has more power, on raw and then on de-meaned series."""
    tables = {"table4": "raw"}
    if not numbers.printed:
        tables["table4_demeaned"] = "de-meaned"
    for table, form in tables.items():
        what = (
            f"On {form} series with λ = {lambda_}, {_TEST_NAMES[test]} has more power than "
            f"{_TEST_NAMES[rival]}"
        )
        yield more_power(what, numbers, powers(numbers, table, test, lambda_), rival, share)


@claim(
    "A unit root misleads a linearity test",
    where="section 2.4, the paragraph before Table 1",
    statement="Under a random walk, the linearity test WL with chi-square critical values rejects "
    "far more often than its nominal level.",
)
def linearity_test_over_rejects(numbers: Numbers) -> Iterator[Condition]:
    """Check that the size at 5% in Table 1 lies above the band of acceptable sizes."""
    _, highest = SIZE_BAND
    checks = []
    for probability in numbers.all("table1", quantity="p_value", fractile=0.95):
        size = replace(probability, value=100 * probability.value, error=100 * probability.error)
        checks.append(exceeds(size, highest))
    yield Condition(f"The size at 5% exceeds {highest}%", checks)


@claim(
    "The tests hold their size",
    where="section 3.4, the paragraph after Table 3",
    statement="With Table 2's critical values, SupLR, SupLRh and F2 have about their nominal size.",
)
def holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes at 5% in Table 3."""
    sizes = numbers.all("table3", alpha=0.05, test=("sup_lr", "sup_lrh", "f2"))
    yield right_size("The size", sizes)


@claim(
    "The power design matches the estimates",
    where="section 3.4, the paragraph before Table 4",
    statement="The design of the power study is consistent with the estimates for the exchange "
    "rates. It has a = 0.3, a unit root without drift in the inner regime, and an outer intercept "
    "μ1 that is λ times the outer slope ρ1.",
    caveat="The design and Table 7 both refer to equation (17). Since ρ1 is negative, the design's "
    "μ1 is negative, whereas section 4.3 expects and finds a positive one.",
    objection="This is a slip of sign in the text. The estimated μ1 is close to λρ1 in absolute "
    "value for most pairs, and any reader can see that the outer regime is meant to revert to the "
    "edge of the band.",
    answer="The magnitudes mostly agree. But we come near the printed powers only with the sign "
    "as written, which pulls a series that leaves the band towards its far edge, and not the near "
    "one. With the estimated sign, SupLR has far less power for a wide band. So Table 4 appears to "
    "describe an easier alternative than the one that the paper estimates. That does not weaken "
    "any rejection that it reports.",
)
def design_matches_estimates(numbers: Numbers) -> Iterator[Condition]:
    """Check the fixed parameters against Table 7, and that μ_1 has the sign of λ ρ_1 there."""
    near = []
    for parameter, value in DESIGN.items():
        for estimate in numbers.all("table7", parameter=parameter, quantity="estimate"):
            near.append(within_errors(numbers, estimate, value))
    what = "The estimates of a, μ2 and ρ2 lie within 1.96 standard errors of the design's values"
    yield Condition(what, near, MOST)

    same_signs = []
    for mu1 in numbers.all("table7", parameter="mu1", quantity="estimate"):
        rho1 = numbers.beside(mu1, parameter="rho1")
        same_sign = exceeds(replace(mu1, value=mu1.value * rho1.value), 0)  # λ is positive.
        shown = f"μ1 = {short_number(mu1.value)} and ρ1 = {short_number(rho1.value)}"
        same_signs.append(replace(same_sign, shown=shown))
    condition = Condition("The estimate of μ1 has the sign of λρ1", same_signs, MOST)
    yield condition.with_remark(_powers_by_sign(numbers))


def _powers_by_sign(numbers: Numbers) -> str:
    """Say what the sign of μ_1 does to the powers of SupLR and ADF for a wide band."""
    sentences = []
    for test in ("sup_lr", "adf"):
        other_sign = powers(numbers, "table4_other_sign", test, WIDE)
        as_written = [numbers.at("table4", power.keys) for power in other_sign]
        sentences.append(
            f"At λ = {WIDE}, the mean power of {_TEST_NAMES[test]} is {quoted(other_sign)}% with "
            f"the estimated sign, and {quoted(as_written)}% in the same designs of Table 4."
        )
    return " ".join(sentences)


@claim(
    "Power stays high for a wide band",
    where="section 1, the paragraph on its three contributions",
    statement="In the simulations, the power of SupLR and F2 remains high when the threshold is "
    "large.",
    caveat="The paper itself excepts SupLRh, in section 3.4. These are the designs of Table 4, in "
    "which μ1 has the opposite sign to its estimates. With their sign, the power is much lower.",
)
def keeps_power(numbers: Numbers) -> Iterator[Condition]:
    """Check the powers of SupLR and F_2 in the designs of Table 4 that have a wide band."""
    for test in ("sup_lr", "f2"):
        what = f"At λ = {WIDE}, the power of {_TEST_NAMES[test]}"
        raw = powers(numbers, "table4", test, WIDE)
        demeaned = powers(numbers, "table4_demeaned", test, WIDE)
        remark = f"Its mean is {quoted(raw)}%, and {quoted(demeaned)}% on de-meaned series."
        yield good_power(what, raw).with_remark(remark)


@claim(
    "SupLR beats ADF for a wide band",
    where="section 3.4, the paragraph before Table 4",
    statement="When the threshold is large, SupLR clearly has more power than ADF.",
    caveat=_BOTH_FORMS,
)
def beats_adf(numbers: Numbers) -> Iterator[Condition]:
    """Compare SupLR with ADF in each design of Table 4 that has a wide band."""
    yield from _beats(numbers, "sup_lr", "adf", WIDE, NEARLY_ALL)


@claim(
    "SupLR beats KSS and F2 for a wide band",
    where="section 3.4, the paragraph before Table 4",
    statement="When the threshold is large, SupLR clearly dominates KSS and F2, which use an "
    "auxiliary regression.",
    caveat=f"We read the sentence as restricted to λ = 10, like the one before it. {_BOTH_FORMS}",
    objection="The sentence describes Table 4, whose series are raw, and the table bears it out. "
    "The paper claims nothing about de-meaned series, and says that no test is uniformly most "
    "powerful.",
    answer="The printed table does support the sentence, and on raw series SupLR's lead over F2 is "
    "real. But the table is said to be size-corrected, and we get its KSS column only with the "
    "critical value for de-meaned data, which is too strict for raw series. We add de-meaned "
    "series because the paragraph appeals to the application, and there the data are de-meaned.",
)
def beats_auxiliary_tests(numbers: Numbers) -> Iterator[Condition]:
    """Compare SupLR with KSS and F_2 in each design of Table 4 that has a wide band."""
    for rival in ("kss", "f2"):
        yield from _beats(numbers, "sup_lr", rival, WIDE, NEARLY_ALL)


@claim(
    "SupLRh beats KSS for a narrow band",
    where="section 3.4, the paragraph after Table 4",
    statement="When the threshold is small, the robust test SupLRh has more power than KSS.",
    caveat=_BOTH_FORMS,
    objection="Table 4 shows it, with the critical value that KSS's authors tabulate.",
    answer="The printed table does support the sentence. But its KSS column is consistent with "
    "their value for de-meaned data, which is too strict for raw series and so understates the "
    "power of KSS. On de-meaned series, where that value is the right one, the objection stands. "
    "On raw series alone, the claim would fail.",
)
def robust_test_beats_kss(numbers: Numbers) -> Iterator[Condition]:
    """Compare SupLRh with KSS in each design of Table 4 that has a narrow band."""
    yield from _beats(numbers, "sup_lrh", "kss", NARROW, MOST)


@claim(
    "SupLRh loses power for a wide band",
    where="section 3.4, the paragraph after Table 4",
    statement="The power of SupLRh falls a lot when the threshold is large, even if the outer "
    "regime reverts fast.",
)
def robust_test_loses_power(numbers: Numbers) -> Iterator[Condition]:
    """Compare the power of SupLRh at the two thresholds of Table 4."""
    checks = []
    for power in powers(numbers, "table4", "sup_lrh", WIDE):
        at_narrow = numbers.beside(power, **{"lambda": NARROW})
        far_below = below(power, replace(at_narrow, value=at_narrow.value - COMPARABLE))
        checks.append(replace(far_below, shown=below(power, at_narrow).shown))
    what = f"Its power is over {COMPARABLE} percentage points lower at λ = {WIDE} than at {NARROW}"
    yield Condition(what, checks)


@claim(
    "F1 is poor, and F3 is like F2",
    where="section 3.4, the paragraph after Table 4",
    statement="In simulations that are not printed, the auxiliary test of the first order has very "
    "poor power, and that of the third order has power comparable to F2's.",
    caveat="We assume that those simulations had the designs of Table 4.",
)
def second_order_is_enough(numbers: Numbers) -> Iterator[Condition]:
    """Check the powers of F_1, and the gaps between those of F_3 and F_2."""
    poor = [below(power, GOOD_POWER) for power in numbers.all("text3_4", test="f1")]
    yield Condition(f"The power of F1 is below {GOOD_POWER}%", poor, MOST)

    comparable = []
    for f3 in numbers.all("text3_4", test="f3"):
        f2 = numbers.beside(f3, test="f2")
        if f2.value >= CEILING and f3.value >= CEILING:
            continue
        not_far_below = exceeds(f3, replace(f2, value=f2.value - COMPARABLE))
        not_far_above = below(f3, replace(f2, value=f2.value + COMPARABLE))
        comparable.append(replace(not_far_below & not_far_above, shown=exceeds(f3, f2).shown))
    what = f"At equal size, the power of F3 is within {COMPARABLE} percentage points of F2's"
    yield Condition(what, comparable, MOST)
