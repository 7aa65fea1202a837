"""What the paper concludes about its model and its tests.

The claims about exchange rates are in `empirical.claims`, and the theorems in `theorems.claims`.
"""

from collections.abc import Iterator
from dataclasses import replace

from nlroot.replication.exhibits.checks import Check, below
from nlroot.replication.exhibits.claims import (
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
    "compare the models at parameters from section 5, each on its own series.",
    objection="The claim is about how estimates behave in practice, and rests on the work that "
    "it cites. A given γ does not mean the same speed in the two models, so their standard "
    "errors are not strictly comparable.",
    answer="The two speeds agree near the centre, where both functions are close to γy², and that "
    "is where a series with small errors stays. There the symmetric models are nearly the same, "
    "and both identify little more than the product φγ. Asymmetry can add information. We do not "
    "judge how any particular search behaves.",
)
def eases_identification(numbers: Numbers) -> Iterator[Condition]:
    """Compare the standard errors of γ in the two models, for the paper's small σ."""
    for k in (0, 1):
        checks = _smaller_errors(numbers, k=k, sigma=0.1)
        large = _smaller_errors(numbers, k=k, sigma=1)
        wins = [check for check in large if check.lead > 0]
        yield Condition(
            f"For σ = 0.1 and k = {k}, γ has a smaller standard error than in the ESTAR",
            checks,
            share=MOST,
            remark=f"For σ = 1 that is true in {len(wins)} of {len(large)}.",
        )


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
    yield replace(condition, remark=f"With (33) as printed, the mean size is {as_printed}%.")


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


@claim(
    "QEM has power against the MT-STAR",
    where="section 5.1, end of paragraph 1; section 7",
    statement="QEM has good power against a stationary MT-STAR, above all in large samples.",
)
def has_power(numbers: Numbers) -> Iterator[Condition]:
    """Check QEM's power in Table 4, for the symmetric process and the two largest samples."""
    powers = numbers.all("table4", test="qem", k=0, T=(500, 1000))
    yield good_power("For k = 0 and T of 500 or more, the power", powers)


def _asymmetric_powers(numbers: Numbers, **where: Wanted) -> list[Number]:
    """Return QEM's powers where k is not 0, which is k = 4 in print and k = 1 for us."""
    table = "table4" if numbers.printed else "table4_asymmetric"
    return numbers.all(table, test="qem", k=lambda k: k != 0, **where)


def _beats_each_rival(numbers: Numbers, sigma: float, share: float) -> Iterator[Condition]:
    """Yield a condition for each rival, under symmetric and then under asymmetric adjustment."""
    powers_by_process = {
        "symmetry": numbers.all("table4", test="qem", k=0, sigma=sigma),
        "asymmetry": _asymmetric_powers(numbers, sigma=sigma),
    }
    for process, powers in powers_by_process.items():
        for rival, name in _RIVALS.items():
            what = f"Under {process}, QEM has more power than {name}"
            yield more_power(what, numbers, powers, rival, share)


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
    yield from _beats_each_rival(numbers, sigma=1, share=MOST)


@claim(
    "QEM beats the existing tests at σ = 0.1",
    where="section 5.1, fourth sentence of paragraph 3 and last but one of paragraph 4",
    statement="For de-meaned series QEM has more power than KSS, W_nl and F_NL for any k and T, "
    "and in Table 4 KSS has less power than QEM for any φ and T. The first sentence does not "
    "restrict σ, and the second does not restrict k. We judge them here at σ = 0.1.",
    caveat=_ASYMMETRY_CAVEAT,
    objection="The first sentence follows a result for σ = 1, and the second one about "
    "growing asymmetry, so both should be read with those restrictions. The paper says openly that "
    "every test loses power for σ = 0.1, and that they are then alike in large samples.",
    answer="That reading is possible. We judge σ = 1 apart for that reason, and the gain over KSS "
    "under asymmetry too. But the sentences say any k, and any φ and T, and the abstract claims a "
    "gain without restriction. A reader would not learn that for σ = 0.1 and k = 0 the printed "
    "Table 4 nearly always puts QEM last.",
)
def beats_existing_tests_with_small_errors(numbers: Numbers) -> Iterator[Condition]:
    """Compare QEM's power with each rival's where σ = 0.1. The sentences allow no exception."""
    yield from _beats_each_rival(numbers, sigma=0.1, share=NEARLY_ALL)


@claim(
    "QEM beats KSS near the null (large T, σ = 1)",
    where="section 5.1, first two sentences of paragraph 3",
    statement="For a persistent process, with T of 500 or more and σ = 1, QEM has more power than "
    "KSS for any k.",
    caveat=_ASYMMETRY_CAVEAT,
)
def beats_kss_near_null(numbers: Numbers) -> Iterator[Condition]:
    """Compare QEM with KSS for the two values of φ that are nearest to zero."""
    where: dict[str, Wanted] = {"sigma": 1, "phi": (-0.1, -0.05), "T": (500, 1000)}
    powers = numbers.all("table4", test="qem", k=0, **where) + _asymmetric_powers(numbers, **where)
    yield more_power("For φ of −0.1 and −0.05, QEM has more power than KSS", numbers, powers, "kss")


@claim(
    "QEM gains over KSS under asymmetry",
    where="section 1, last paragraph; section 5.1, end of paragraph 3",
    statement="When adjustment is asymmetric, QEM has more power than KSS.",
    caveat=_ASYMMETRY_CAVEAT,
)
def gains_under_asymmetry(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of QEM and KSS where k is not 0."""
    yield more_power("QEM has more power than KSS", numbers, _asymmetric_powers(numbers), "kss")
