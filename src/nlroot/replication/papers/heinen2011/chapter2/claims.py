"""What the simulations of chapter 2 conclude, and the numbers on which each conclusion is judged.

The claims on the German rate and the theorems are in the packages german_checks and theorems.
"""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import Check, below, exceeds
from nlroot.replication.exhibits.claims import Condition, claim, good_power, right_size
from nlroot.replication.exhibits.findings import quoted
from nlroot.replication.exhibits.numbers import Number, Numbers, Wanted
from nlroot.replication.exhibits.power import more_power
from nlroot.replication.exhibits.theorems import FULL_POWER
from nlroot.replication.papers.common.remarks import true_in

SMALL_SIGMA = 0.2
"""The σ by which Example 2.2.1 illustrates small errors."""

LARGE_SIGMA = 2
"""The σ by which it illustrates large ones."""

CLEAR_REGIMES: dict[str, Wanted] = {
    "phi": lambda phi: phi < 0.9,
    "kappa": lambda kappa: kappa > 0.5,
}
"""Section 2.3.3 expects low power where the regimes are very close or the transition is slow.

So this leaves out the two largest φ and the smallest κ of Tables 2.9 and 2.10.
"""

OUR_DESIGN = (
    "The thesis does not state the design of Figure 2.5. We use the coefficients and speeds of "
    "Table 2.1 in both models, and their information matrices, which need no search or bounds."
)
"""The caveat of the claims that compare the two models' precision."""

UNKNOWN_LENGTH = (
    "The thesis gives no sample size for these figures, so we judge them in a long sample, which "
    "favours the claim. We have not seen the figures, and go by the text."
)
"""The caveat of the claims on Figures 2.6 to 2.9."""


@claim(
    "A small σ leaves the ESTAR's speed unidentified",
    where="section 2.2.1, the paragraphs before Table 2.1; section 2.5, second paragraph",
    statement="With a small error variance, the ESTAR's speed of transition is hard to estimate.",
    caveat="Ours are asymptotic standard deviations, which need no search or bounds. The printed "
    "Table 2.1 has the larger ones for the larger σ, so its two columns may be swapped.",
)
def estar_is_unidentified(numbers: Numbers) -> Iterator[Condition]:
    """Check that the estimated γ is uninformative at the smaller σ of Table 2.1."""

    def exceeds_gamma(sigma: float) -> list[Check]:
        if numbers.printed:
            spreads = numbers.all("table2_1", parameter="gamma", quantity="sd", sigma=sigma)
        else:
            spreads = numbers.all("text2_3_precision", quantity="estar", sigma=sigma)
        return [exceeds(spread, float(spread.keys["gamma"])) for spread in spreads]

    what = "For σ = 0.1, the standard deviation of the estimated γ exceeds γ itself"
    yield Condition(what, exceeds_gamma(sigma=0.1)).with_remark(
        f"For σ = 0.5 that is true in {true_in(exceeds_gamma(sigma=0.5))}."
    )


@claim(
    "The TSTAR is better identified for a small σ",
    where="section 2.3, the paragraph before Figure 2.5; section 2.5, third paragraph",
    statement="As the error variance shrinks, the TSTAR's speed stays estimable for much longer "
    "than the ESTAR's, and its estimate has the smaller standard deviation.",
    caveat=OUR_DESIGN,
    objection="Figure 2.5 comes from 5,000 actual fits, and has every ratio below 1. An asymptotic "
    "standard deviation that is many times the parameter describes no real sample, and the "
    "chapter warns that γ and κ are not on one scale.",
    answer="The asymptotic values do only show the order of the problem, and we cannot rule out "
    "that some optimiser gives Figure 2.5. But the TSTAR's G is the ESTAR's with ln(1 + y²) in "
    "place of y², and the two agree ever more closely as σ and y shrink. For a small σ, γ and κ "
    "are therefore on one scale, and the models are nearly the same in a sample of any size. The "
    "TSTAR's advantage is real for a large σ.",
)
def tstar_is_better_identified(numbers: Numbers) -> Iterator[Condition]:
    """Compare the two asymptotic standard deviations for small errors."""
    ratios = numbers.all("text2_3_precision", quantity="ratio", sigma=lambda s: s <= SMALL_SIGMA)
    checks = [below(ratio, 1) for ratio in ratios]
    yield Condition(f"For σ up to {SMALL_SIGMA}, the ratio SD(κ) / SD(γ) is below 1", checks)


@claim(
    "The TSTAR is better identified for a large σ",
    where="section 2.1, fifth paragraph, on extreme error variances; section 2.3, Figure 2.5",
    statement="With a very large error variance too, the TSTAR's speed is estimated more precisely "
    "than the ESTAR's.",
    caveat=f"{OUR_DESIGN} For a large σ the two speeds are not on one scale, but Figure 2.5 "
    "compares them in this way.",
)
def tstar_with_large_errors(numbers: Numbers) -> Iterator[Condition]:
    """Compare the two asymptotic standard deviations for large errors."""
    ratios = numbers.all("text2_3_precision", quantity="ratio", sigma=lambda s: s >= LARGE_SIGMA)
    checks = [below(ratio, 1) for ratio in ratios]
    yield Condition(f"For σ of {LARGE_SIGMA} or more, the ratio SD(κ) / SD(γ) is below 1", checks)


@claim(
    "The TSTAR's two tests hold their size",
    where="section 2.3.3, the paragraphs on Tables 2.2, 2.3 and 2.7",
    statement="The linearity test and the unit-root test F* have about their nominal size.",
)
def tstar_tests_hold_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes at 5% in Tables 2.2, 2.3 and 2.7."""
    yield right_size("The linearity test's size", numbers.all("table2_2 table2_3", alpha=0.05))
    yield right_size("The size of F*", numbers.all("table2_7", alpha=0.05))


@claim(
    "The linearity test detects a marked TSTAR",
    where="section 2.3.3, the paragraph before Table 2.4",
    statement="The linearity test has good power where the regimes differ much and the sample "
    "is large.",
)
def linearity_test_has_power(numbers: Numbers) -> Iterator[Condition]:
    """Check the most favourable designs of Tables 2.4 and 2.5."""
    powers = numbers.all("table2_4 table2_5", T=1000, phi=(0.8, 0.9))
    yield good_power("For T = 1000 and the two largest φ, the power", powers)


@claim(
    "F* has good power for σ = 1",
    where="section 2.3.3, the paragraph on Tables 2.7 and 2.8",
    statement="With errors of unit variance, F* has good power overall against a stationary TSTAR.",
)
def f_star_has_power(numbers: Numbers) -> Iterator[Condition]:
    """Check the powers in Table 2.8."""
    yield good_power("For T = 200, the power", numbers.all("table2_8"))


@claim(
    "F* has good power for σ = 0.1 and T = 100",
    where="section 2.3.3, the paragraph after Table 2.8, on Table 2.9",
    statement="With an error standard deviation of 0.1, F* has satisfactory power even at T = 100, "
    "unless the regimes are very close or the transition is slow.",
    objection="Table 2.9 bears the sentence out, and can be reproduced. If its 0.1 is a variance, "
    "that is a slip in a label, and errors with a variance of 0.1 are still small.",
    answer="The table can indeed be reproduced, with a variance of 0.1 and with the critical value "
    "of case 1 in all cases. But the text names a standard deviation, and its motive is the very "
    "small errors of empirical work. The chapter's own German rate has a standard deviation of "
    "about 0.035, so the stated design is the one that matters to a user.",
)
def f_star_in_short_samples(numbers: Numbers) -> Iterator[Condition]:
    """Check the powers in Table 2.9, but for the designs that the thesis excepts."""
    powers = numbers.all("table2_9", **CLEAR_REGIMES)
    yield good_power("For φ below 0.9 and κ above 0.5, the power", powers)


@claim(
    "F* loses no power for σ = 0.1 and T = 500",
    where="section 2.3.3, the paragraph after Table 2.8, on Table 2.10",
    statement="With an error standard deviation of 0.1 and T = 500, F* has satisfactory power, and "
    "works as well as with errors of unit variance.",
    caveat="The only powers that the thesis prints for unit variance are for T = 200, so the "
    "second condition is easier than a comparison at T = 500 would be.",
    objection="Table 2.10 shows no loss of power, and can be reproduced.",
    answer="It can, with a variance of 0.1 and with the critical value of case 1 in all cases. "
    "The sentence names a standard deviation of 0.1, and we judge it for that design, with tests "
    "of the right size.",
)
def f_star_with_small_errors(numbers: Numbers) -> Iterator[Condition]:
    """Check the powers in Table 2.10, and compare them with those of Table 2.8."""
    clear = numbers.all("table2_10", **CLEAR_REGIMES)
    yield good_power("For φ below 0.9 and κ above 0.5, the power", clear)

    checks = []
    for power in numbers.all("table2_10"):
        design = {key: power.keys[key] for key in ("case", "phi", "kappa")}
        for with_unit_variance in numbers.all("table2_8", **design):
            if power.value > FULL_POWER:
                checks.append(exceeds(power, FULL_POWER))
            else:
                checks.append(exceeds(power, with_unit_variance))
    what = f"The power exceeds {FULL_POWER}%, or else that for σ = 1 and T = 200"
    yield Condition(what, checks)


@claim(
    "F* has more power than KSS",
    where="section 2.3.2, last paragraph; section 2.3.3, the sentence before Table 2.9",
    statement="Against a globally stationary TSTAR, F* has more power than the test of Kapetanios, "
    "Shin and Snell. Section 2.3.2 expects this, and section 2.3.3 reports it, straight after its "
    "results for small errors.",
    caveat="The thesis prints no power for KSS. We compare the tests in the designs of its Tables "
    "2.8 to 2.10. F* is the QEM of Addo, Billio and Guégan, whose Table 4 compares it with KSS "
    "under symmetric adjustment too.",
    objection="The regression of F* contains that of KSS, and so approximates the transition "
    "better. The chapter's comparison is with the low powers that Kruse and others report for "
    "existing tests when the errors are small.",
    answer="The two further terms do help where the series spends much of its time in the outer "
    "regime. With small errors it stays where the cubic term alone describes it well, and they "
    "only cost degrees of freedom. The powers that the chapter sets against those of other "
    "studies are consistent with errors of ten times the stated variance.",
)
def f_star_beats_kss(numbers: Numbers) -> Iterator[Condition]:
    """Compare the two tests at equal size. The sentences do not restrict σ."""

    def compared(**where: Wanted) -> Condition:
        powers = numbers.all("text2_3_3_kss", test="f_star", **where)
        return more_power("F* has more power than KSS", numbers, powers, rival="kss")

    yield compared().with_remark(
        f"At equal size it is true in {true_in(compared(sigma=1).checks)} for σ = 1, and in "
        f"{true_in(compared(sigma=0.1).checks)} for σ = 0.1."
    )


@claim(
    "F* has high power unless σ is tiny",
    where="section 2.3.3, the paragraph before Figure 2.6",
    statement="In the designs of Figures 2.6 and 2.7, F* has very high power except where σ is "
    "very small.",
    caveat=f"{UNKNOWN_LENGTH} We do not require the loss of power that the text concedes for a "
    "very small σ. With the captions' coefficients the process is then nearly a stationary AR(1), "
    "which is easy to detect.",
)
def f_star_power_curves(numbers: Numbers) -> Iterator[Condition]:
    """Check the power in the longest sample, and say how it fares in the shortest."""
    shortest, longest = _curve_range(numbers, "T")
    smallest, _ = _curve_range(numbers, "sigma")

    def is_full(**where: Wanted) -> list[Check]:
        return [exceeds(power, FULL_POWER) for power in _curve_points(numbers, "f_star", **where)]

    what = f"From σ = 0.1 up in the longest sample, the power exceeds {FULL_POWER}%"
    yield Condition(what, is_full(T=longest, sigma=lambda s: s >= 0.1)).with_remark(
        f"That sample has T = {longest:g}. With T = {shortest:g} the power is that high in "
        f"{true_in(is_full(T=shortest, sigma=lambda s: s >= 0.1))} of these designs, and in "
        f"{true_in(is_full(T=shortest, sigma=smallest))} with σ = {smallest:g}."
    )


@claim(
    "The linearity test's power rises to 100%",
    where="section 2.3.3, the paragraph before Figure 2.8",
    statement="In the designs of Figures 2.8 and 2.9, the linearity test's power rises to 100% as "
    "σ grows from zero, and stays there as that of F* does.",
    caveat=UNKNOWN_LENGTH,
    objection="The test is consistent, so a long enough sample gives the curves as described.",
    answer="It does, and we therefore go up to the longest sample in which the chapter simulates "
    "this test, that of Tables 2.2 and 2.3. A reader will take the figures to hold for such "
    "samples. In them the power rises to a peak and can then fall again, as section 2.1 says of "
    "the ESTAR's test.",
)
def linearity_power_curves(numbers: Numbers) -> Iterator[Condition]:
    """Check each curve's highest point and its last point, in the longest sample."""
    _, longest = _curve_range(numbers, "T")
    _, largest = _curve_range(numbers, "sigma")
    ends = _curve_points(numbers, "lin_tstar", T=longest, sigma=largest)
    peaks = []
    for end in ends:
        curve = _curve_points(numbers, "lin_tstar", T=longest, psi=end.keys["psi"])
        peaks.append(max(curve, key=lambda power: power.value))

    yield Condition(
        f"In the longest sample, the curve's highest power exceeds {FULL_POWER}%",
        [exceeds(peak, FULL_POWER) for peak in peaks],
    )
    at_end = [exceeds(end, FULL_POWER) for end in ends]
    usual = quoted(_curve_points(numbers, "lin_tstar", T=1000, sigma=largest))
    yield Condition("At the largest σ, the power is still that high", at_end).with_remark(
        f"The longest sample has T = {longest:g}. With T = 1000, the most in Table 2.4, the mean "
        f"power at the largest σ is {usual}%."
    )


def _curve_points(numbers: Numbers, test: str, **where: Wanted) -> list[Number]:
    return numbers.all("text2_3_3_curves", test=test, **where)


def _curve_range(numbers: Numbers, key: str) -> tuple[float, float]:
    """Return the smallest and largest value of a key of the power curves, or zeros without any."""
    values = [float(power.keys[key]) for power in numbers.all("text2_3_3_curves")]
    return min(values, default=0), max(values, default=0)
