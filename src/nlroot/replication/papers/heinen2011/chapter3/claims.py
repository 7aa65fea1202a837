"""What the chapter concludes."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import rejects
from nlroot.replication.exhibits.claims import Condition, claim, good_power, right_size
from nlroot.replication.exhibits.numbers import Numbers


@claim(
    "The model checks hold their size",
    where="sections 3.6 and 3.8",
    statement="The four misspecification tests of a fitted TSTAR have about their nominal size.",
)
def checks_hold_size(n: Numbers) -> Iterator[Condition]:
    yield right_size("The size", n.all("table3_1 table3_3 table3_5 table3_8", alpha=0.05))


@claim(
    "The model checks all have power",
    where="section 3.8",
    statement="Each misspecification test has reasonable power against its own alternative.",
    caveat="The test against LSTAR has much more power with the gradient of the estimated "
    "parameters alone. That would not change the verdict.",
)
def checks_have_power(n: Numbers) -> Iterator[Condition]:
    large = {"T": 1000, "alpha": 0.05}
    for what, powers in (
        ("an LSTAR", n.all("table3_2", **large)),
        ("serial correlation", n.all("table3_4", **large)),
        ("a third regime", n.all("table3_6", dgp="tstar", **large)),
        ("drifting parameters", n.all("table3_9", **large)),
    ):
        yield good_power(f"At T = 1000, the power against {what}", powers)


@claim(
    "The German TSTAR passes its checks",
    where="sections 3.7 and 3.8",
    statement="No misspecification test rejects the TSTAR of the German real exchange rate at 1%.",
    reading="reconstructed",
)
def german_tstar_passes(n: Numbers) -> Iterator[Condition]:
    checks = [
        ~rejects(statistic, n.beside(statistic, quantity="critical_value"), "upper")
        for statistic in n.all("table3_11", quantity="statistic")
    ]
    yield Condition("The test does not reject", checks)
