"""What chapter 4 concludes, and the numbers on which each conclusion is judged."""

import math
from collections.abc import Iterator
from dataclasses import replace

from nlroot.core.numerics.arrays import Tail
from nlroot.replication.exhibits.checks import Check, exceeds, rejects
from nlroot.replication.exhibits.claims import Condition, claim, good_power, right_size
from nlroot.replication.exhibits.findings import quoted
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.papers.heinen2011.chapter4 import data

HIGHLY_PERSISTENT = 0.9
"""A regime with a higher probability of staying lasts more than ten months on average."""

REBUILT = "We could not find the authors' data, and rebuilt the series from newer vintages."
"""The caveat of every claim about the real exchange rates."""

LATIN_AMERICA = "Our Latin American rates are those of month ends, and Brazil's start in 1980."
"""The further caveat of the claims about the countries of Table 4.5."""


@claim(
    "The bootstrap test holds its size",
    where="section 4.3.2, below Table 4.1",
    statement="The bootstrap test of the ESTAR against Markov switching has virtually no size "
    "distortion, even in small samples.",
    caveat="This is the thesis's one design, whose errors are normal as the bootstrap's are. The "
    "search for the ESTAR's estimates does not use the true values.",
    would_decide="More replications of the shortest samples would decide it.",
)
def bootstrap_holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes at 5% in Table 4.1, pooled with any further replications."""
    sizes = numbers.all("table4_1", alpha=0.05)
    if not numbers.printed:
        sizes = [_pooled(size, numbers.at("table4_1_short", size.keys)) for size in sizes]
    condition = right_size("The size", sizes)
    at_ten = quoted(numbers.all("table4_1", alpha=0.1))
    yield replace(condition, remark=f"At a level of 10%, the mean size is {at_ten}%.")


def _pooled(first: Number, second: Number) -> Number:
    """Return the precision-weighted mean of two independent estimates, if the second exists."""
    if not (first.error > 0 and second.error > 0):
        return first
    first_weight = 1 / first.error**2
    second_weight = 1 / second.error**2
    total = first_weight + second_weight
    value = (first_weight * first.value + second_weight * second.value) / total
    return replace(first, value=value, error=1 / math.sqrt(total))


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
    remark = f"Against equation (4.21) as printed, the mean power is {literal}%."
    yield replace(condition, remark=remark)


def _rejections(
    numbers: Numbers, table: str, countries: tuple[str, ...], tail: Tail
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
    checks = _rejections(numbers, "table4_3", data.SWITCHING_COUNTRIES, "lower")
    yield Condition("The test rejects the ESTAR", checks)


@claim(
    "An ESTAR describes European rates better",
    where="section 4.4, Table 4.3, and section 4.5, last paragraph",
    statement="The seven western European real exchange rates are better described by an ESTAR "
    "than by Markov switching.",
    caveat=f"{REBUILT} The thesis prints only the test that has the ESTAR as its null.",
    objection="The thesis defines its choice of model by this one test. An ESTAR that is not "
    "rejected, and that has fewer parameters than its rival, is the reasonable model to prefer.",
    answer="It is a reasonable choice, and we reproduce most of those decisions. But a test that "
    "does not reject its null does not show that the null fits better. With the models exchanged, "
    "the same test keeps Markov switching too, so it mostly cannot tell them apart on these data.",
)
def europe_is_smooth(numbers: Numbers) -> Iterator[Condition]:
    """Check that the test keeps the ESTAR, and rejects its rival when that is the null."""
    against_estar = _rejections(numbers, "table4_3", data.ESTAR_COUNTRIES, "lower")
    yield Condition("The test keeps the ESTAR", [~check for check in against_estar])
    if not numbers.printed:
        against_switching = _rejections(
            numbers, "table4_3_exchanged", data.ESTAR_COUNTRIES, "upper"
        )
        yield Condition("With the models exchanged, it rejects Markov switching", against_switching)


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
