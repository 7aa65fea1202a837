"""What chapter 3 concludes, and the numbers on which each conclusion is judged."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import rejects
from nlroot.replication.exhibits.claims import Condition, claim, good_power, right_size
from nlroot.replication.exhibits.numbers import Numbers


@claim(
    "The model checks hold their size",
    where="sections 3.6 and 3.8",
    statement="The four misspecification tests of a fitted TSTAR have about their nominal size.",
)
def checks_hold_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes at 5% in Tables 3.1, 3.3, 3.5 and 3.8."""
    yield right_size("The size", numbers.all("table3_1 table3_3 table3_5 table3_8", alpha=0.05))


@claim(
    "The model checks all have power",
    where="section 3.8",
    statement="Each misspecification test has reasonable power against its own alternative.",
    caveat="The test against LSTAR has much more power with the gradient of the estimated "
    "parameters alone. That would not change the verdict.",
)
def checks_have_power(numbers: Numbers) -> Iterator[Condition]:
    """Check each test's power at 5% in the largest sample."""
    powers_by_alternative = {
        "an LSTAR": numbers.all("table3_2", T=1000, alpha=0.05),
        "serial correlation": numbers.all("table3_4", T=1000, alpha=0.05),
        "a third regime": numbers.all("table3_6", dgp="tstar", T=1000, alpha=0.05),
        "drifting parameters": numbers.all("table3_9", T=1000, alpha=0.05),
    }
    for alternative, powers in powers_by_alternative.items():
        yield good_power(f"At T = 1000, the power against {alternative}", powers)


@claim(
    "The German TSTAR passes its checks",
    where="sections 3.7 and 3.8",
    statement="No misspecification test rejects the TSTAR of the German real exchange rate at 1%.",
)
def german_tstar_passes(numbers: Numbers) -> Iterator[Condition]:
    """Compare each statistic of Table 3.11 with its critical value."""
    checks = []
    for statistic in numbers.all("table3_11", quantity="statistic"):
        critical_value = numbers.beside(statistic, quantity="critical_value")
        checks.append(~rejects(statistic, critical_value, "upper"))
    yield Condition("The test does not reject", checks)
