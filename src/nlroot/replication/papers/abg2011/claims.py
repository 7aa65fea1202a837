"""What the paper concludes."""

from collections.abc import Iterator

from nlroot.replication.exhibits.checks import Check, rejects
from nlroot.replication.exhibits.claims import (
    Condition,
    claim,
    good_power,
    right_size,
)
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.exhibits.power import more_power
from nlroot.replication.papers.common import critical_values as critical


@claim(
    "QEM holds its size",
    where="abstract, sections 1 and 5",
    statement="With its asymptotic critical values, QEM has about its nominal size.",
)
def holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of QEM in Table 2."""
    yield right_size("The size", numbers.all("table2", test="qem"))


@claim(
    "QEM has power against the MT-STAR",
    where="sections 5.1 and 7",
    statement="QEM has good power against a stationary MT-STAR, above all in large samples.",
)
def has_power(numbers: Numbers) -> Iterator[Condition]:
    """Check QEM's power in Table 4, for the symmetric process and the two largest samples."""
    powers = numbers.all("table4", test="qem", k=0, T=(500, 1000))
    yield good_power("For k = 0 and T of 500 or more, the power", powers)


@claim(
    "QEM beats the existing tests",
    where="abstract and section 5.1",
    statement="QEM usually has more power than KSS, W_nl and F_NL, also under symmetry.",
)
def beats_existing_tests(numbers: Numbers) -> Iterator[Condition]:
    """Compare QEM's power with each rival's in Table 4, for the symmetric process."""
    powers = numbers.all("table4", test="qem", k=0)
    for test, name in (("kss", "KSS"), ("w_nl", "W_nl"), ("f_nl", "F_NL")):
        yield more_power(f"For k = 0, QEM has more power than {name}", numbers, powers, test)


@claim(
    "QEM gains over KSS under asymmetry",
    where="abstract, sections 1 and 5.1",
    statement="When adjustment is asymmetric, QEM has more power than KSS.",
    caveat="The printed columns are for k = 4, where the process has no real value. Ours are for "
    "k = 1, which the paper ran too.",
)
def gains_under_asymmetry(numbers: Numbers) -> Iterator[Condition]:
    """Compare the powers of QEM and KSS where k is not 0."""
    table = "table4" if numbers.printed else "table4_asymmetric"
    powers = numbers.all(table, test="qem", k=lambda k: k != 0)
    yield more_power("QEM has more power than KSS", numbers, powers, "kss")


def _qem_rejects(statistic: Number) -> Check:
    case = int(statistic.keys["case"])
    return rejects(statistic, critical.QEM[0.05][case], "upper")


@claim(
    "The euro's real effective rate is stationary",
    where="sections 1 and 6.1",
    statement="QEM rejects a unit root in the euro's real effective exchange rate, which supports "
    "purchasing power parity.",
    rests_on={"table": "text6_1", "test": "qem"},
)
def effective_rate(numbers: Numbers) -> Iterator[Condition]:
    """Check that QEM rejects in section 6.1."""
    checks = [_qem_rejects(statistic) for statistic in numbers.all("text6_1", test="qem")]
    yield Condition("QEM rejects at 5%", checks)


@claim(
    "Three dollar rates are stationary",
    where="section 6.2",
    statement="QEM rejects a unit root in the raw French and German real rates against the dollar, "
    "and in the de-meaned British one.",
    rests_on={"table": "text6_2", "test": "qem"},
)
def dollar_rates(numbers: Numbers) -> Iterator[Condition]:
    """Check that QEM rejects for each series whose statistic section 6.2 prints."""
    checks = [_qem_rejects(statistic) for statistic in numbers.all("text6_2", test="qem")]
    yield Condition("QEM rejects at 5%", checks)


@claim(
    "Parity holds for two rates against the euro",
    where="section 6.3",
    statement="QEM rejects a unit root in the Canadian and British real rates against the euro.",
    rests_on={"table": "text6_3", "test": "qem"},
)
def euro_rates(numbers: Numbers) -> Iterator[Condition]:
    """Check that QEM rejects for the two raw series, and for the de-meaned Canadian one."""
    checks = [_qem_rejects(statistic) for statistic in numbers.all("text6_3", test="qem", case=1)]
    demeaned = numbers.one("text6_3", test="qem", country="canada", case="2_or_3")
    checks.append(rejects(demeaned, critical.QEM[0.05][2], "upper"))
    yield Condition("QEM rejects at 5%", checks)
