"""What the paper concludes. The claims of its theorems are in `theorems.claims`."""

from collections.abc import Iterator
from dataclasses import replace

from nlroot.replication.exhibits.checks import Check, below, rejects
from nlroot.replication.exhibits.claims import (
    MOST,
    NEARLY_ALL,
    Condition,
    claim,
    good_power,
    right_size,
)
from nlroot.replication.exhibits.findings import how_many, quoted
from nlroot.replication.exhibits.numbers import Number, Numbers, Wanted
from nlroot.replication.exhibits.power import more_power
from nlroot.replication.papers.abg2011.series import AGAINST_DOLLAR
from nlroot.replication.papers.common import critical_values as critical

_RIVALS = {"kss": "KSS", "w_nl": "W_nl", "f_nl": "F_NL"}
_LEVEL = 0.05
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
    statement="With its asymptotic critical values, QEM has about its nominal size, and is mildly "
    "undersized in small samples.",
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
)
def beats_existing_tests_with_small_errors(numbers: Numbers) -> Iterator[Condition]:
    """Compare QEM's power with each rival's where σ = 0.1. The sentences allow no exception."""
    yield from _beats_each_rival(numbers, sigma=0.1, share=NEARLY_ALL)


@claim(
    "QEM beats KSS near the null, T ≥ 500, σ = 1",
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


# The applications of section 6.


def _qem_rejects(statistic: Number) -> Check:
    case = int(statistic.keys["case"])
    return rejects(statistic, critical.QEM[_LEVEL][case], "upper")


@claim(
    "QEM rejects for the euro's effective rate",
    where="section 6.1; section 1, last paragraph",
    statement="QEM rejects a unit root in the euro's real effective exchange rate, where KSS and τ "
    "do not, which supports purchasing power parity.",
    caveat="The reconstruction reproduces the printed rejection, but its F includes the lagged "
    "difference and is not a unit-root test. We do not conclude that the rate has a unit root.",
    rests_on={"table": "text6_1", "test": "qem"},
    objection="The replication does not have our series. It splices an older vintage to another "
    "institution's index, and QEM rests on seventh powers, so a few extreme months can move it "
    "a long way. Three of our statistics reject at 1%.",
    answer="The series is not the same, and QEM is sensitive. But the printed τ and W_nl "
    "disagree with each other whatever the data. Our series gives the printed KSS and τ closely. "
    "It gives all three rejecting statistics too, once F also tests the lagged difference, and "
    "that F rejects for short-run correlation. We have not seen the authors' program, and the rate "
    "may still be stationary.",
)
def effective_rate(numbers: Numbers) -> Iterator[Condition]:
    """Check that QEM rejects in section 6.1."""
    checks = [_qem_rejects(statistic) for statistic in numbers.all("text6_1", test="qem")]
    what = (
        "The printed statistics disagree without any data. Where y³ has a negative slope, τ is "
        "twice W_nl, as in all three pairs of section 6.3. So the printed τ of 7.48 implies a W_nl "
        "of 3.74, and not the printed 14.57. On our series, QEM rejects at 5%"
    )
    yield Condition(what, checks)


@claim(
    "QEM rejects for three dollar rates",
    where="section 6.2, on the unit-root tests",
    statement="QEM rejects a unit root in the raw French and German real rates against the dollar, "
    "and in the de-meaned British one.",
    caveat="We could not find the authors' file, so the rates are rebuilt from public data. The "
    "paper has the French and British rejections at 1%, and we ask only for 5%.",
    rests_on={"table": "text6_2", "test": "qem"},
)
def dollar_rates(numbers: Numbers) -> Iterator[Condition]:
    """Check that QEM rejects for each series whose statistic section 6.2 prints."""
    checks = [_qem_rejects(statistic) for statistic in numbers.all("text6_2", test="qem")]
    yield Condition("QEM rejects at 5%", checks)


@claim(
    "QEM rejects for two rates against the euro",
    where="section 6.3, on the unit-root tests",
    statement="QEM rejects a unit root in the Canadian and British real rates against the euro.",
    rests_on={"table": "text6_3", "test": "qem"},
)
def euro_rates(numbers: Numbers) -> Iterator[Condition]:
    """Check that QEM rejects for the two raw series, and for the de-meaned Canadian one."""
    checks = [_qem_rejects(statistic) for statistic in numbers.all("text6_3", test="qem", case=1)]
    demeaned = numbers.one("text6_3", test="qem", country="canada", case="2_or_3")
    checks.append(rejects(demeaned, critical.QEM[_LEVEL][2], "upper"))
    yield Condition("QEM rejects at 5%", checks)


def _is_nonlinear(numbers: Numbers, section: str, country: str, test: str) -> Check:
    """Check that a test rejects linearity at 5%, by its p-value."""
    keys = {"section": section, "country": country, "test": test, "quantity": "p_value"}
    return below(numbers.at("text6_linearity", keys), _LEVEL)


def _linearity_rejections(numbers: Numbers, section: str, test: str) -> str:
    """Return for how many of a section's rates a test rejects linearity, as in "3 of 5"."""
    pvalues = numbers.all("text6_linearity", section=section, test=test, quantity="p_value")
    return how_many(pvalues, lambda pvalue: pvalue < _LEVEL)


@claim(
    "Only Germany's dollar rate is nonlinear",
    where="section 6.2, on the tests of linearity",
    statement="By the paper's test and Teräsvirta's, the German rate is the only one of five "
    "against the dollar that is clearly nonlinear.",
    caveat="The paper gives no statistics and no level. We call a rate clearly nonlinear if both "
    "tests reject at 5%. The rates are rebuilt from public data.",
)
def dollar_linearity(numbers: Numbers) -> Iterator[Condition]:
    """Check that both tests reject for Germany, and for no other country."""
    both_reject = {}
    for country in AGAINST_DOLLAR:
        own = _is_nonlinear(numbers, "6.2", country, "lin_mtstar")
        both_reject[country] = own & _is_nonlinear(numbers, "6.2", country, "terasvirta")
    yield Condition("For Germany, both p-values are below 0.05", [both_reject.pop("germany")])
    yield Condition(
        "For the other rates, they are not both below 0.05",
        [~check for check in both_reject.values()],
        remark="Taken alone, the paper's test rejects for "
        f"{_linearity_rejections(numbers, '6.2', 'lin_mtstar')} rates, or for "
        f"{_linearity_rejections(numbers, '6.2', 'lin_printed')} with (33) as printed. "
        f"Teräsvirta's rejects for {_linearity_rejections(numbers, '6.2', 'terasvirta')}.",
    )


@claim(
    "The named euro rates are nonlinear",
    where="section 6.3, on the tests of linearity",
    statement="The paper's test rejects linearity for the Canadian and British rates against the "
    "euro. Teräsvirta's rejects it for those, and for the Swiss and Japanese ones.",
    caveat="The paper gives no statistics and no level. We test real rates at 5%.",
)
def euro_linearity(numbers: Numbers) -> Iterator[Condition]:
    """Check each rejection that the text names."""
    named = {
        ("lin_mtstar", "The paper's test"): ("canada", "uk"),
        ("terasvirta", "Teräsvirta's test"): ("canada", "switzerland", "uk", "japan"),
    }
    for (test, name), countries in named.items():
        checks = [_is_nonlinear(numbers, "6.3_real", country, test) for country in countries]
        remark = (
            f"In all, it rejects for {_linearity_rejections(numbers, '6.3_real', test)} real "
            f"rates, and for {_linearity_rejections(numbers, '6.3', test)} nominal ones."
        )
        yield Condition(f"{name} has a p-value below 0.05", checks, remark=remark)
