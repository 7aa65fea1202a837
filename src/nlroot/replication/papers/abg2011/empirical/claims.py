"""What the paper concludes about exchange rates."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import Check, below, rejects
from nlroot.replication.exhibits.claims import Condition, claim
from nlroot.replication.exhibits.findings import how_many
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.papers.abg2011.series import AGAINST_DOLLAR
from nlroot.replication.papers.common import critical_values as critical

_LEVEL = 0.05


def _qem_rejects(statistic: Number) -> Check:
    case = int(statistic.keys["case"])
    return rejects(statistic, critical.QEM[_LEVEL][case], "upper")


@claim(
    "QEM rejects for the euro's effective rate",
    where="section 6.1; section 1, last paragraph",
    statement="QEM rejects a unit root in the euro's real effective exchange rate, which supports "
    "purchasing power parity.",
    caveat="The reconstruction reproduces the printed rejection, but its F includes the lagged "
    "difference and is not a unit-root test. We do not conclude that the rate has a unit root.",
    rests_on={"table": "text6_1", "test": "qem"},
    objection="The replication does not have the paper's series. It splices an older vintage to "
    "another institution's index, and QEM rests on seventh powers, so a few extreme months can "
    "move it a long way. Three of the printed statistics reject at 1%.",
    answer="The series is not the same, and QEM is sensitive. But the printed τ and W_nl "
    "disagree on any data in which y³ has a negative slope, as the printed KSS suggests that it "
    "has. Our series gives the printed KSS and τ closely. It gives all three rejecting statistics "
    "too, once F also tests the lagged difference, and that F rejects for short-run correlation. "
    "We have not seen the authors' program, and the rate may still be stationary.",
)
def effective_rate(numbers: Numbers) -> Iterator[Condition]:
    """Check that QEM rejects in section 6.1."""
    checks = [_qem_rejects(statistic) for statistic in numbers.all("text6_1", test="qem")]
    what = (
        "No data are needed to see that the printed statistics disagree. Where y³ has a negative "
        "slope, τ is twice W_nl, as in all three pairs of section 6.3. So the printed τ of 7.48 "
        "implies a W_nl of 3.74, and not the printed 14.57. We then ask whether QEM rejects at 5% "
        "on our series"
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
    others = [~check for check in both_reject.values()]
    yield Condition("For the other rates, they are not both below 0.05", others).with_remark(
        "Taken alone, the paper's test rejects for "
        f"{_linearity_rejections(numbers, '6.2', 'lin_mtstar')} rates, or for "
        f"{_linearity_rejections(numbers, '6.2', 'lin_printed')} with (33) as printed. "
        f"Teräsvirta's rejects for {_linearity_rejections(numbers, '6.2', 'terasvirta')}."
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
        yield Condition(f"{name} has a p-value below 0.05", checks).with_remark(remark)
