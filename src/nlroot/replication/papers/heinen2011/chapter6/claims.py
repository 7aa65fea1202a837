"""What chapter 6 concludes, and the numbers on which each conclusion is judged.

The printed boundaries fall to zero just above t = e, against the text's own requirement. A verdict
should not come from that slip, so our numbers are from the tables in which no boundary falls.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from nlroot.replication.exhibits.checks import NO_VALUE, SIZE_BAND, Check, below, exceeds
from nlroot.replication.exhibits.claims import MOST, Condition, claim, right_size
from nlroot.replication.exhibits.findings import how_many, quoted
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.papers.heinen2011.chapter6.detection import CONTRASTS

DELAYS = "table6_6 table6_7 table6_8"
"""The tables of mean delays."""

LEVEL = 5
"""The level of the tables of sizes, in per cent."""

LARGEST_SIZE = SIZE_BAND[1]
"""The largest size, in per cent, that counts as near a nominal 5%."""

MONITORED_MONTHS = 455
"""The number of monthly changes that follow the history in section 6.4."""

LATEST_FAST_ALARM = 87
"""The last month of monitoring in which an alarm counts as fast.

The thesis dates the break in month 23, and calls its own delay of 32 months short. This allows
twice that delay.
"""

_HELD = "The printed boundary falls to zero just above t = e. Ours keeps its level there."
_CHANCE = (
    "We judge the chance of an early alarm, given none before the break. The thesis's mean delay "
    f"is lowered by false alarms, and leaves out the runs with no alarm. {_HELD}"
)


def _remark(sentences: str) -> str:
    """Return these sentences, or nothing if one of their numbers is missing."""
    return "" if NO_VALUE in sentences else sentences


@claim(
    "The short-memory monitor is oversized",
    where="section 6.3, below Table 6.1",
    statement="Under long memory, the monitor of Leisch, Hornik and Kuan does not keep its size.",
)
def short_memory_monitor_fails(numbers: Numbers) -> Iterator[Condition]:
    """Check that the sizes in Table 6.1 are too large."""
    checks = [exceeds(size, LARGEST_SIZE) for size in numbers.all("table6_1")]
    yield Condition(f"Its size at 5% exceeds {LARGEST_SIZE}%", checks)


@claim(
    "With d known, the monitor holds its size",
    where="section 6.3, second paragraph below Table 6.4, and section 6.5",
    statement="With the boundary b5 and a known d, the monitor's size is generally near its level.",
    caveat=f"The thesis prints no scale for the boundary, so ours is that of the limit. {_HELD}",
)
def monitor_holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of Table 6.3's designs, with a scale that owes nothing to the sample."""
    printed_designs = numbers.all("table6_3")
    if numbers.printed:
        yield replace(right_size("The size", printed_designs), share=MOST)
        return
    table = "table6_3_limit_scale"
    lower = quoted(numbers.all(table, boundary="b5", d=lambda d: d < 0.4))
    highest = quoted(numbers.all(table, boundary="b5", d=0.4))
    remark = _remark(f"The mean size is {lower}% for d up to 0.3, and {highest}% for d = 0.4.")
    condition = right_size("The size", numbers.all(table, boundary="b5"))
    yield replace(condition, share=MOST, remark=remark)


@claim(
    "The monitor's size survives estimating d",
    where="section 6.3, above and below Table 6.5",
    statement="The monitor generally keeps its size when d is estimated by a log-periodogram "
    "regression with T^(4/5) frequencies.",
    caveat=f"We estimate d from the history, which is all that a monitor has. {_HELD}",
    objection=(
        "Table 6.5 shows sizes near 5%. The thesis does not print the boundary's scale, so the "
        "excess may come from the replicators' scale, or from how it follows the estimate. The "
        "text also says that an estimator that converges faster is to be preferred."
    ),
    answer=(
        "The scale is indeed ours, and we have not seen the authors' program. But the same scale "
        "holds the size when d is known. It falls quickly above d = 0.4, which adds to the excess "
        "there, so we also cap the estimate, and we also try an efficient estimator. Neither "
        "restores the size. The statistic is divided by T to the power d, so that an error in the "
        "estimate is magnified by ln T, and a scale for a known d does not allow for that. A "
        "scale simulated with the estimation would, but the thesis describes none."
    ),
)
def monitor_with_estimated_d(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of Table 6.5's designs, with the thesis's estimator."""
    printed_designs = numbers.all("table6_5")
    if numbers.printed:
        yield replace(right_size("The size", printed_designs), share=MOST)
        return
    sizes = numbers.all("table6_5_limit_scale", estimator="periodogram")
    capped = numbers.all("table6_5_limit_scale", estimator="capped")
    whittle = numbers.all("table6_5_limit_scale", estimator="whittle")
    remark = _remark(
        f"The mean size is {quoted(sizes)}%. It is {quoted(capped)}% if the estimate is capped at "
        f"0.4, and {quoted(whittle)}% with Whittle's estimator. With the boundary as printed and "
        f"our scale for it, the mean is {quoted(printed_designs)}%, and "
        f"{how_many(printed_designs, lambda size: size < LARGEST_SIZE)} sizes are below "
        f"{LARGEST_SIZE}%."
    )
    yield replace(right_size("The size", sizes), share=MOST, remark=remark)


@claim(
    "The boundary b5 performs best",
    where="section 6.3, below Tables 6.2 and 6.4, and section 6.2, after Theorem 6.2.2",
    statement="Of the boundaries, b5 performs best over the settings considered. Its size is the "
    "nearest to the level, and its slow growth helps it to detect a change.",
    caveat=f"We compare it with b3 and b6, whose sizes the thesis prints. {_HELD}",
    objection="The ranking in section 6.3 is about size, and Tables 6.2 to 6.4 bear it out. The "
    "thesis prints no delays for the other boundaries.",
    answer="The printed tables do bear it out. But a boundary's size is set by its scale, and with "
    "the scale of the limit we find next to no difference between the three. What is left to rank "
    "them by is detection at equal size. There b5 is ahead for late breaks, and behind for early "
    "ones.",
)
def b5_is_best(numbers: Numbers) -> Iterator[Condition]:
    """Compare b5 with b3 and b6 in size, and in the chance of an early alarm at equal size."""
    what = "Its size is nearer to 5% than the other boundary's"
    printed_designs = numbers.all("table6_2 table6_4")
    if numbers.printed:
        checks = []
        for size in printed_designs:
            with_b5 = numbers.at("table6_3", {**size.keys, "boundary": "b5"})
            checks.append(below(_distortion(with_b5), _distortion(size)))
        yield Condition(what, checks, MOST)
        return
    advantages = numbers.all("table6_3_rivals")
    remark = _remark(f"Its mean advantage is {quoted(advantages)} percentage points.")
    yield Condition(what, [exceeds(advantage, 0) for advantage in advantages], MOST, remark=remark)

    table = "table6_6_chance_gain"
    early = quoted(numbers.all(table, contrast=("b3", "b6"), rho=0.3))
    late = quoted(numbers.all(table, contrast=("b3", "b6"), rho=0.7))
    yield Condition(
        "At equal size, an early alarm is more likely than with the other boundary",
        [*_gains(numbers, "b3"), *_gains(numbers, "b6")],
        MOST,
        remark=_remark(f"The mean gain is {early} points for ρ = 0.3, and {late} for ρ = 0.7."),
    )


def _distortion(size: Number) -> Number:
    return replace(size, value=abs(size.value - LEVEL))


@claim(
    "Small windows detect sooner",
    where="section 6.3, below Table 6.6, and section 6.5",
    statement="A smaller monitoring window generally detects a change in persistence sooner.",
    caveat=_CHANCE,
)
def small_windows_are_faster(numbers: Numbers) -> Iterator[Condition]:
    """Compare the smallest and the largest window."""
    yield _is_sooner(numbers, "window", "for h = 0.25 than for 0.75")


@claim(
    "Large changes are detected sooner",
    where="section 6.3, below Table 6.6, and section 6.5",
    statement="A larger change in the memory parameter is detected sooner.",
    caveat=_CHANCE,
)
def large_changes_are_faster(numbers: Numbers) -> Iterator[Condition]:
    """Compare the largest and the smallest change."""
    yield _is_sooner(numbers, "change", "for a change to d = 1 than to 0.6")


@claim(
    "Later breaks are detected sooner",
    where="section 6.3, last paragraph before Table 6.7",
    statement="The delay is shorter if the break comes later in the monitoring period.",
    caveat=_CHANCE,
    would_decide="The chances all but tie, so it would take hundreds of times as many replications "
    "to find the sign of each gap. A statement of how large a gain is meant would also decide it.",
)
def later_breaks_are_faster(numbers: Numbers) -> Iterator[Condition]:
    """Compare the latest and the earliest break."""
    yield _is_sooner(numbers, "date", "for a break at ρ = 0.7 than at 0.3")


def _is_sooner(numbers: Numbers, name: str, comparison: str) -> Condition:
    """Return the condition that a contrast gives the earlier alarm. Print has only mean delays."""
    delays = _pairs(numbers, DELAYS, name)
    if numbers.printed:
        checks = [below(delay, rival) for delay, rival in delays]
        return Condition(f"The mean delay is shorter {comparison}", checks, MOST)
    gains = numbers.all("table6_6_chance_gain", contrast=name)
    chances = _pairs(numbers, "table6_6_chance_printed_boundary", name)
    higher = [chance for chance, rival in chances if chance.value > rival.value]
    lower = [chance for chance, rival in chances if chance.value < rival.value]
    remark = _remark(
        f"The mean gain is {quoted(gains)} percentage points. With the boundary as printed, the "
        f"chance is higher in {len(higher)} of {len(chances)} designs, and lower in {len(lower)}."
    )
    what = f"At equal size, an early alarm is more likely {comparison}"
    return Condition(what, _gains(numbers, name), MOST, remark=remark)


def _pairs(numbers: Numbers, tables: str, name: str) -> list[tuple[Number, Number]]:
    """Return each number that a contrast expects to be faster, with the one that it should beat."""
    key, faster, slower = CONTRASTS[name]
    pairs = []
    for number in numbers.all(tables, **{key: faster}):
        # The rival may be in another of the tables, or in none.
        rivals = numbers.all(tables, **{**number.keys, key: slower})
        pairs += [(number, rival) for rival in rivals]
    return pairs


def _gains(numbers: Numbers, name: str) -> Sequence[Check]:
    """Check each paired gain of a contrast, and quote the two chances behind it."""
    key, _faster, slower = CONTRASTS[name]
    checks = []
    for gain in numbers.all("table6_6_chance_gain", contrast=name):
        keys = {other: value for other, value in gain.keys.items() if other != "contrast"}
        chance = numbers.at("table6_6_chance", keys)
        rival = numbers.beside(chance, **{key: slower})
        checks.append(replace(exceeds(gain, 0), shown=exceeds(chance, rival).shown))
    return checks


@claim(
    "US inflation became more persistent",
    where="section 6.4, last paragraph, and section 6.5",
    statement="Inflation in US durables changed from stationary to non-stationary long memory, and "
    "the monitor detects it.",
    caveat="The estimates of d are taken at face value, as in the thesis, though they rest on few "
    f"frequencies. The alarm takes the history's estimate as known. {_HELD}",
)
def inflation_changed(numbers: Numbers) -> Iterator[Condition]:
    """Check the estimates of d on either side of the split, and that there is an alarm at 1%."""
    before = numbers.one("text6_4", parameter="d0")
    after = numbers.one("text6_4", parameter="d1")
    yield Condition("The estimate of d crosses 0.5", [below(before, 0.5) & exceeds(after, 0.5)])
    checks = [below(month, MONITORED_MONTHS + 1) for month in _alarm_months(numbers, alpha=0.01)]
    yield Condition("At 1%, the alarm's month comes before the sample's end", checks)


@claim(
    "The alarm for US inflation comes quickly",
    where="section 6.4, last two paragraphs",
    statement="The monitor signals the change in inflation after a short delay, in month 55 at 1% "
    "and a month earlier at 5% and 10%.",
    caveat=f"We count as short anything up to twice the thesis's delay from its break. {_HELD}",
    objection=(
        "The date of an alarm turns on the boundary's scale, which the replicators had to "
        "simulate. Their own reconstruction of the detector comes close to its boundary soon "
        "after the thesis's date."
    ),
    answer=(
        "That is true of the reconstruction, which may well be nearer to what was run. But it is "
        "not the statistic (6.3), and it is not a test of known size. With (6.3), the alarm is "
        "years later even at 10%, where the scale is far lower than at 1%. The change itself is "
        "detected."
    ),
)
def inflation_alarm_is_fast(numbers: Numbers) -> Iterator[Condition]:
    """Check the month of the alarm at each level."""
    months = _alarm_months(numbers, alpha=(0.01, 0.05, 0.1))
    checks = [below(month, LATEST_FAST_ALARM + 1) for month in months]
    as_printed = quoted(numbers.all("text6_4", parameter="first_crossing"))
    remark = _remark(f"With the boundary as printed, the alarm at 1% is in month {as_printed}.")
    what = f"The alarm comes before month {LATEST_FAST_ALARM + 1} of the monitoring"
    yield Condition(what, checks, remark=remark)


def _alarm_months(numbers: Numbers, alpha: float | tuple[float, ...]) -> list[Number]:
    """Return the months of the alarms. The only one that is transcribed from print is at 1%."""
    if numbers.printed:
        return numbers.all("text6_4", parameter="first_crossing")
    return numbers.all("text6_4_alarms", alpha=alpha)
