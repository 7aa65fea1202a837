"""What the paper concludes about its model and its tests.

The claims about exchange rates are in `empirical.claims`, and the theorems in `theorems.claims`.
"""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import Check, below, exceeds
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
from nlroot.replication.exhibits.numbers import Number, Numbers, Wanted
from nlroot.replication.exhibits.power import more_power
from nlroot.replication.papers.common.remarks import true_in

_RIVALS = {"kss": "KSS", "w_nl": "W_nl", "f_nl": "F_NL"}
_ASYMMETRY_CAVEAT = (
    "The printed asymmetric columns are for k = 4, where the process has no real value. Ours are "
    "for k = 1, which the paper ran too."
)

# The model and the test of linearity.


@claim(
    "The MT-STAR eases identification",
    where="the abstract's first contribution; section 1, paragraphs 2 and 3; section 2.3",
    statement="The MT-STAR reduces the ESTAR's problem that the speed γ is hardly identified when "
    "the errors are small.",
    caveat="The paper gives no evidence of its own, and cites Donauer, Heinen and Sibbertsen. We "
    "compare the models' information matrices at parameters from section 5. For k = 0 this is "
    "Heinen's claim for the TSTAR, which we judge in the same way.",
    objection="The claim is about how estimates behave in practice, and rests on the work that "
    "it cites. A given γ does not mean the same speed in the two models, so their standard "
    "errors are not strictly comparable.",
    answer="The two speeds agree near the centre, where both functions are close to γy², and that "
    "is where a series with small errors stays. There the symmetric models are nearly the same, "
    "and both identify little more than the product φγ. With k = 1 the series settles near −1 "
    "instead, where it says more about γ. We do not judge how any particular search behaves.",
)
def eases_identification(numbers: Numbers) -> Iterator[Condition]:
    """Compare the standard errors of γ in the two models, for the paper's small σ."""
    for k in (0, 1):
        what = f"For σ = 0.1 and k = {k}, γ has a smaller standard error than in the ESTAR"
        condition = Condition(what, _smaller_errors(numbers, k=k, sigma=0.1), share=MOST)
        large = _smaller_errors(numbers, k=k, sigma=1)
        yield condition.with_remark(f"For σ = 1 that is true in {true_in(large)}.")


def _smaller_errors(numbers: Numbers, **where: Wanted) -> list[Check]:
    errors = numbers.all("identification", model="mtstar", **where)
    return [below(error, numbers.beside(error, model="estar", k=0)) for error in errors]


@claim(
    "The test of linearity holds its size",
    where="section 4.1.1, after equations (28) and (32)",
    statement="For a linear autoregression, the statistic of the linearity test has about the "
    "usual F distribution.",
    caveat="We give it the degrees of freedom that its regression implies, and take those in "
    "equation (33) for a slip. The series are stationary.",
)
def linearity_test_holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the test's size, and quote that of equation (33) as printed."""
    condition = right_size("The size", numbers.all("linearity_size", test="lin_mtstar"))
    as_printed = quoted(numbers.all("linearity_size", test="lin_printed"))
    yield condition.with_remark(f"With (33) as printed, the mean size is {as_printed}%.")


# The simulations of section 5.


@claim(
    "QEM holds its size",
    where="section 1, last paragraph; section 5, on Table 2",
    statement="With its asymptotic critical values, QEM has about its nominal size. The paper "
    "allows that it is mildly undersized in small samples.",
)
def holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of QEM in Table 2."""
    yield right_size("The size", numbers.all("table2", test="qem"))


def _powers(numbers: Numbers, **where: Wanted) -> list[Number]:
    """Return QEM's powers under symmetric and asymmetric adjustment."""
    return _symmetric_powers(numbers, **where) + _asymmetric_powers(numbers, **where)


def _symmetric_powers(numbers: Numbers, **where: Wanted) -> list[Number]:
    return numbers.all("table4", test="qem", k=0, **where)


def _asymmetric_powers(numbers: Numbers, **where: Wanted) -> list[Number]:
    """Return QEM's powers where k is not 0, which is k = 4 in print and k = 1 for us."""
    table = "table4" if numbers.printed else "table4_asymmetric"
    return numbers.all(table, test="qem", k=lambda k: k != 0, **where)


def _beats(numbers: Numbers, powers: list[Number], rival: str) -> str:
    """Return in how many of these designs QEM has more power than the rival, as in "3 of 5"."""
    return true_in(more_power("", numbers, powers, rival).checks)


@claim(
    "QEM has power against the MT-STAR",
    where="section 5.1, end of paragraph 1; section 7",
    statement="QEM has good power overall against a stationary MT-STAR, in all the sample sizes "
    "of Table 4 and above all in the large ones.",
    caveat=_ASYMMETRY_CAVEAT,
    objection="The printed Table 4 meets this rule, and the paper says openly that power falls "
    "for a small φ, a small σ and a short sample.",
    answer="It does, and the power is good for σ = 1 and in large samples. But the printed table "
    "meets the rule with the help of its columns for k = 4, which we can reproduce only with a "
    "complex series. With the paper's k = 1 in their place, the count falls a little short.",
)
def has_power(numbers: Numbers) -> Iterator[Condition]:
    """Check QEM's power in all the designs, and say how it fares in the more favourable ones."""

    def is_good(**where: Wanted) -> str:
        return true_in([exceeds(power, GOOD_POWER) for power in _powers(numbers, **where)])

    yield good_power("The power", _powers(numbers)).with_remark(
        f"It is true in {is_good(T=(500, 1000))} for T of 500 or more, and in {is_good(sigma=1)} "
        "for σ = 1."
    )


@claim(
    "QEM beats the existing tests at σ = 1",
    where="section 5.1, paragraph 2",
    statement="When σ = 1, QEM generally has more power than KSS, W_nl and F_NL, under symmetric "
    "and asymmetric adjustment, whatever φ and T.",
    caveat=_ASYMMETRY_CAVEAT,
    objection="The paper calls this a general finding, and its example of φ = −0.2 and T = 200 is "
    "right. The count leaves out the many designs where every test nearly always rejects, and "
    "treats a loss where no test is useful like a gain where the tests matter.",
    answer="The example is right, and so is the pattern: QEM tends to lead where power is high, "
    "and to trail KSS and W_nl where it is low. But the sentence says that the gain does not "
    "depend on φ or T, and the printed Table 4 shows that it does. Designs in which both tests "
    "nearly always reject cannot rank them.",
)
def beats_existing_tests(numbers: Numbers) -> Iterator[Condition]:
    """Compare QEM's power with each rival's where σ = 1. The paper calls the gain general."""
    powers_by_process = {
        "symmetry": _symmetric_powers(numbers, sigma=1),
        "asymmetry": _asymmetric_powers(numbers, sigma=1),
    }
    for process, powers in powers_by_process.items():
        for rival, name in _RIVALS.items():
            what = f"Under {process}, QEM has more power than {name}"
            yield more_power(what, numbers, powers, rival)


@claim(
    "QEM beats the existing tests for any k and T",
    where="section 5.1, fourth sentence of paragraph 3",
    statement="For de-meaned or de-trended series, QEM has more power than KSS, W_nl and F_NL for "
    "any k and every sample size. The sentence does not restrict σ.",
    caveat="The sentence allows no exception, so it is false as worded. We grade it, as all such "
    "claims, by how often it is true in the designs of Table 4, which are all de-meaned. "
    f"{_ASYMMETRY_CAVEAT}",
    objection="The sentence follows a result for σ = 1, and small errors come only in the next "
    "paragraph, so it should be read for σ = 1.",
    answer="That reading is possible, so we give its counts too, and they also have exceptions. "
    "But the sentence drops the other restrictions of its paragraph, and the abstract claims a "
    "gain without any. A reader would not learn that for σ = 0.1 and k = 0 the printed Table 4 "
    "nearly always puts QEM last.",
)
def beats_existing_tests_throughout(numbers: Numbers) -> Iterator[Condition]:
    """Compare QEM's power with each rival's in all the designs. The sentence has no exception."""
    for rival, name in _RIVALS.items():
        what = f"QEM has more power than {name}"
        condition = more_power(what, numbers, _powers(numbers), rival, NEARLY_ALL)
        unit_errors = _beats(numbers, _powers(numbers, sigma=1), rival)
        small_errors = _beats(numbers, _symmetric_powers(numbers, sigma=0.1), rival)
        yield condition.with_remark(
            f"At equal size it is true in {unit_errors} for σ = 1, and in {small_errors} for "
            "σ = 0.1 and k = 0."
        )


@claim(
    "QEM beats KSS at σ = 0.1",
    where="section 5.1, last sentence but one of paragraph 4",
    statement="With σ = 0.1, KSS has less power than QEM for any φ and T. The sentence does not "
    "restrict k.",
    caveat="The sentence allows no exception, so for k = 0 it is false as worded. We grade it, as "
    f"all such claims, by how often it is true. {_ASYMMETRY_CAVEAT}",
    objection="The sentence follows one on how KSS loses power as the asymmetry grows, so it is "
    "about the columns for k = 4. In those it is true without exception.",
    answer="It is true of those printed columns, and mostly of our k = 1. But the sentence before "
    "runs from k = 0, and the next one turns to k = 4 as a special case. For k = 0 the printed "
    "Table 4 nearly always has KSS ahead.",
)
def beats_kss_with_small_errors(numbers: Numbers) -> Iterator[Condition]:
    """Compare QEM with KSS where σ = 0.1. The sentence has no exception."""
    powers = _powers(numbers, sigma=0.1)
    condition = more_power("QEM has more power than KSS", numbers, powers, "kss", NEARLY_ALL)
    symmetric = _beats(numbers, _symmetric_powers(numbers, sigma=0.1), "kss")
    asymmetric = _beats(numbers, _asymmetric_powers(numbers, sigma=0.1), "kss")
    yield condition.with_remark(
        f"At equal size it is true in {symmetric} under symmetry, and in {asymmetric} under "
        "asymmetry."
    )


@claim(
    "QEM beats KSS near the null (large T, σ = 1)",
    where="section 5.1, first two sentences of paragraph 3",
    statement="For a persistent process, with T of 500 or more and σ = 1, QEM has more power than "
    "KSS for any k.",
    caveat=_ASYMMETRY_CAVEAT,
)
def beats_kss_near_null(numbers: Numbers) -> Iterator[Condition]:
    """Compare QEM with KSS for the two values of φ that are nearest to zero."""
    powers = _powers(numbers, sigma=1, phi=(-0.1, -0.05), T=(500, 1000))
    yield more_power("For φ of −0.1 and −0.05, QEM has more power than KSS", numbers, powers, "kss")


@claim(
    "QEM gains over KSS under asymmetry",
    where="section 1, last paragraph; section 5.1, last sentence of paragraph 3",
    statement="When adjustment is asymmetric, QEM has more power than KSS.",
    caveat=_ASYMMETRY_CAVEAT,
)
def gains_under_asymmetry(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of QEM and KSS where k is not 0. The sentences do not restrict σ."""
    what = "QEM has more power than KSS"
    condition = more_power(what, numbers, _asymmetric_powers(numbers), "kss")
    unit_errors = _beats(numbers, _asymmetric_powers(numbers, sigma=1), "kss")
    small_errors = _beats(numbers, _asymmetric_powers(numbers, sigma=0.1), "kss")
    condition = condition.with_remark(
        f"At equal size it is true in {unit_errors} for σ = 1, and in {small_errors} for σ = 0.1."
    )
    if condition.checks and len(condition.supporting) == condition.needed:
        condition = condition.with_remark("The verdict is narrow, with no comparison to spare.")
    yield condition
