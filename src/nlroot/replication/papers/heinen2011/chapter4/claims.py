"""What chapter 4 concludes, and the numbers on which each conclusion is judged."""

from collections.abc import Iterator

from nlroot.core.numerics.arrays import Tail
from nlroot.replication.exhibits.checks import Check, exceeds, rejects
from nlroot.replication.exhibits.claims import Condition, claim, good_power, right_size
from nlroot.replication.exhibits.findings import quoted
from nlroot.replication.exhibits.numbers import Numbers
from nlroot.replication.papers.heinen2011.chapter4 import data

REBUILT = "We could not find the authors' data, and rebuilt the series from newer vintages."
"""The caveat of every claim about the real exchange rates."""

LATIN_AMERICA = (
    "Our Latin American rates are those of month ends, where the thesis may have averages, and the "
    "two differ in years of very high inflation. Brazil's start in 1980, and decide nothing."
)
"""The further caveat of the claims about the countries of Table 4.5."""

HIGHLY_PERSISTENT = 0.9
"""A regime with a higher probability of staying lasts more than ten months on average."""


@claim(
    "The bootstrap test holds its size",
    where="section 4.3.2, below Table 4.1",
    statement="The bootstrap test of the ESTAR against Markov switching has virtually no size "
    "distortion, even in small samples.",
    caveat="This is the thesis's one design, whose errors are normal as the bootstrap's are. The "
    "search for the ESTAR's estimates does not use the true values.",
    would_decide="The size in the shortest sample is near the edge of our band, in print as well, "
    "so it could take tens of thousands of replications to decide.",
)
def bootstrap_holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes at 5% in Table 4.1."""
    condition = right_size("The size", numbers.all("table4_1", alpha=0.05))
    at_ten = quoted(numbers.all("table4_1", alpha=0.1))
    yield condition.with_remark(f"At a level of 10%, the mean size is {at_ten}%.")


@claim(
    "The bootstrap tells ESTAR from switching",
    where="section 4.3.2, below Table 4.2, and section 4.5, first paragraph",
    statement="The bootstrap test of the ESTAR has good power against a switching mean, even in "
    "small samples.",
    caveat="We simulate the switching-mean model (4.7) that the text describes, and take equation "
    "(4.21) for a misprint of it. Its two means lie four error standard deviations apart, so the "
    "power against smaller switches is not shown.",
)
def bootstrap_discriminates(numbers: Numbers) -> Iterator[Condition]:
    """Check the powers at 5% in Table 4.2."""
    condition = good_power("The power", numbers.all("table4_2", alpha=0.05))
    literal = quoted(numbers.all("table4_2_literal", alpha=0.05))
    yield condition.with_remark(
        f"Against equation (4.21) as printed, the mean power is {literal}%."
    )


def _rejections(
    numbers: Numbers, countries: tuple[str, ...], table: str = "table4_3", tail: Tail = "lower"
) -> list[Check]:
    """Check for each country that S lies beyond the bootstrap's critical value."""
    checks = []
    for statistic in numbers.all(table, quantity="statistic", country=countries):
        critical_value = numbers.beside(statistic, quantity="critical_value")
        checks.append(rejects(statistic, critical_value, tail))
    return checks


@claim(
    "Latin American and Japanese rates switch",
    where="section 4.4, Table 4.3, and section 4.5, last paragraph",
    statement="The real exchange rates of Argentina, Brazil, Japan and Mexico are better described "
    "by Markov switching than by an ESTAR.",
    caveat=f"{REBUILT} {LATIN_AMERICA} The bootstrap draws normal errors, so large devaluations "
    "alone may make it reject.",
    objection="These are not the thesis's data, the three Latin American countries reject as it "
    "says, and section 4.4 itself calls the result for Japan much less clear.",
    answer="We too reject the ESTAR for Latin America. But the conclusion names Japan as an "
    "example, and there we do not. Our Japanese series seems close to the thesis's, since it gives "
    "the printed probabilities of Table 4.5 under our reconstruction.",
)
def high_inflation_switches(numbers: Numbers) -> Iterator[Condition]:
    """Check that Table 4.3 rejects the ESTAR for those four countries."""
    checks = _rejections(numbers, data.SWITCHING_COUNTRIES)
    yield Condition("The test rejects the ESTAR", checks)


@claim(
    "The test chooses the ESTAR for Europe",
    where="section 4.4, Table 4.3, and section 4.5, last paragraph",
    statement="For all seven western European real exchange rates, the test chooses the ESTAR over "
    "Markov switching.",
    caveat=f"{REBUILT} The thesis concludes that the ESTAR describes these rates better. Its test "
    "chooses the ESTAR whenever it does not reject it, which does not show that its rival is "
    "worse. With the models exchanged, it has little power against so slow an ESTAR.",
    objection="Seven tests at 5% will often give one rejection by chance, and the United Kingdom's "
    "rebuilt series may differ from the thesis's. The conclusion names France and Germany, for "
    "which the decision stands.",
    answer="All of that is right, and we reproduce the decision for the six continental countries. "
    "The thesis does count the United Kingdom among the seven, and on our series the test rejects "
    "its ESTAR. That is no evidence against the result for the others.",
)
def europe_is_smooth(numbers: Numbers) -> Iterator[Condition]:
    """Check that Table 4.3 keeps the ESTAR for those seven countries."""
    against_estar = _rejections(numbers, data.ESTAR_COUNTRIES)
    condition = Condition("The test keeps the ESTAR", [~check for check in against_estar])

    # The exchanged test would seldom reject even if the ESTAR were true, so it decides nothing.
    exchanged = _rejections(numbers, data.ESTAR_COUNTRIES, "table4_3_exchanged", "upper")
    if exchanged:
        rejecting = [check for check in exchanged if check.lead > 0]
        condition = condition.with_remark(
            f"With the models exchanged, it rejects Markov switching for {len(rejecting)} of the "
            f"{len(exchanged)}."
        )
    yield condition


@claim(
    "The ESTAR's restrictions are not rejected",
    where="section 4.4, above Table 4.4",
    statement="For the seven European rates, a likelihood-ratio test does not reject a unit root "
    "in the ESTAR's inner regime together with white noise in its outer one.",
    caveat=f"{REBUILT} The p-values are from χ²(2), as the printed ones are. That is only a rough "
    "guide for series so near a unit root.",
)
def restrictions_are_kept(numbers: Numbers) -> Iterator[Condition]:
    """Check the p-values of Table 4.4."""
    checks = [exceeds(pvalue, 0.05) for pvalue in numbers.all("table4_4", quantity="p_value")]
    yield Condition("The p-value exceeds 0.05", checks)


@claim(
    "The switching fits have lasting regimes",
    where="section 4.4, below Table 4.5",
    statement="In all four fitted switching models, both regimes are highly persistent.",
    caveat=f"{REBUILT} {LATIN_AMERICA} The printed estimates for Japan and Mexico are consistent "
    "with a model without dynamics, whose regimes must carry all of a series' persistence.",
    objection="The one exception is Argentina, whose month-end rates in years of hyperinflation "
    "have spikes that the thesis's data may lack. The likelihood also has several peaks.",
    answer="The data may well explain it, and the other three countries agree with the thesis. "
    "Argentina's likelihood does have a lower peak with two lasting regimes. But on our series the "
    "highest peak that we can find has one brief regime.",
)
def regimes_last(numbers: Numbers) -> Iterator[Condition]:
    """Check each country's p11 and p22 in Table 4.5."""
    checks = []
    for p11 in numbers.all("table4_5", parameter="p11"):
        p22 = numbers.beside(p11, parameter="p22")
        checks.append(exceeds(p11, HIGHLY_PERSISTENT) & exceeds(p22, HIGHLY_PERSISTENT))
    yield Condition(f"Both probabilities of staying exceed {HIGHLY_PERSISTENT}", checks)
