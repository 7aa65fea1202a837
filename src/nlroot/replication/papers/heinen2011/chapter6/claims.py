"""What chapter 6 concludes, and the numbers on which each conclusion is judged.

The printed boundaries fall to zero just above t = e, against the text's own requirement. A verdict
should not come from that slip, so our numbers are from the tables in which no boundary falls. Nor
should it come from our repair, so the remarks say what happens with the boundary as printed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from nlroot.replication.exhibits.checks import SIZE_BAND, Check, below, exceeds
from nlroot.replication.exhibits.claims import MOST, Condition, claim, right_size
from nlroot.replication.exhibits.findings import how_many, quoted
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.papers.heinen2011.chapter6.alarms import LATEST_FAST_ALARM
from nlroot.replication.papers.heinen2011.chapter6.detection import CONTRASTS

DELAYS = "table6_6 table6_7 table6_8"
"""The tables of mean delays."""

LEVEL = 5
"""The level of the tables of sizes, in per cent."""

LARGEST_SIZE = SIZE_BAND[1]
"""The largest size, in per cent, that counts as near a nominal 5%."""

MONITORED_MONTHS = 455
"""The number of monthly changes that follow the history in section 6.4."""

_HELD = "The printed boundary falls to zero just above t = e. Ours keeps its level there."
_CHANCE = (
    "We judge the chance of an early alarm, given none before the break. The thesis's mean delay "
    f"is lowered by false alarms, and leaves out the runs with no alarm. {_HELD}"
)


def _generally_right_size(sizes: Sequence[Number]) -> Condition:
    """Return the condition on sizes that the thesis says are "generally" right."""
    return replace(right_size("The size", sizes), share=MOST)


def _in_band(sizes: Sequence[Number]) -> str:
    low, high = SIZE_BAND
    return how_many(sizes, lambda size: low < size < high)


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
    caveat="The thesis's sentence speaks of the sizes in general, so most of them must be right. "
    f"It prints no scale for the boundary, so ours is that of the limit. {_HELD}",
)
def monitor_holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of Table 6.3's designs, with a scale that owes nothing to the sample."""
    with_printed_boundary = numbers.all("table6_3")
    if numbers.printed:
        yield _generally_right_size(with_printed_boundary)
        return
    table = "table6_3_limit_scale"
    sizes = numbers.all(table, boundary="b5")
    lower = quoted(numbers.all(table, boundary="b5", d=lambda d: d < 0.4))
    highest = quoted(numbers.all(table, boundary="b5", d=0.4))
    yield (
        _generally_right_size(sizes)
        .with_remark(f"At face value, {_in_band(sizes)} lie in the band.")
        .with_remark(f"The mean size is {lower}% for d up to 0.3, and {highest}% for d = 0.4.")
        .with_remark(
            "With the boundary as printed, whose scale can only be simulated at the sample's own "
            f"size, {_in_band(with_printed_boundary)} lie in the band."
        )
    )


@claim(
    "The monitor's size survives estimating d",
    where="section 6.3, above and below Table 6.5",
    statement="The monitor generally keeps its size when d is estimated by a log-periodogram "
    "regression with T^(4/5) frequencies.",
    caveat="We estimate d from the T values of the history, as section 6.4 does. The thesis prints "
    f"no scale, so we take the one that gives exactly 5% whenever d is known. {_HELD}",
    objection=(
        "Table 6.5 shows sizes near 5%. The replicators cannot reproduce it, and have had to "
        "choose a scale, a boundary and a sample for the estimate. With the boundary as printed "
        "their excess is small. The text also prefers an estimator that converges faster."
    ),
    answer=(
        "Table 6.5 does support the sentence, and we have not seen the program behind it. But the "
        "excess does not come from our scale, since every scale that is right for each known d is "
        "the same function of d. It remains with our reconstruction of the program, and with an "
        "efficient estimator. It is smaller with the printed boundary, but that monitor raises "
        "almost no alarms except at t = e. The cause is that the statistic is divided by T to the "
        "power d, which magnifies an error in the estimate. An estimate from the whole series "
        "errs less and may explain the table, but a monitor does not have it. A scale that is "
        "simulated with the estimation would also help, but the thesis describes none."
    ),
)
def monitor_with_estimated_d(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes of Table 6.5's designs, with the thesis's estimator."""
    if numbers.printed:
        yield _generally_right_size(numbers.all("table6_5"))
        return
    table = "table6_5_exact_scale"
    sizes = numbers.all(table, variant="held")
    whittle = numbers.all(table, variant="whittle")
    with_printed_boundary = numbers.all(table, variant="printed")
    yield (
        _generally_right_size(sizes)
        .with_remark(
            f"The mean size is {quoted(sizes)}%, and {quoted(whittle)}% with Whittle's estimator."
        )
        .with_remark(
            f"With the boundary as printed it is {quoted(with_printed_boundary)}%, and at face "
            f"value {_in_band(with_printed_boundary)} lie in the band."
        )
    )


@claim(
    "The boundary b5 has the best size",
    where="section 6.3, below Tables 6.2 and 6.4",
    statement="Over the settings considered, the size is nearer to its level with the boundary b5 "
    "than with the others.",
    caveat=f"We compare it with b3 and b6, whose sizes the thesis prints. {_HELD}",
    would_decide="The authors' scales would decide it, since a boundary's size is set by its scale "
    "and the thesis prints none. With the scales of the limit, the three sizes all but tie.",
)
def b5_is_best(numbers: Numbers) -> Iterator[Condition]:
    """Compare the size with b5 and those with b3 and b6."""
    what = "Its size is nearer to 5% than the other boundary's"
    in_printed_tables = [_advantage(numbers, size) for size in numbers.all("table6_2 table6_4")]
    if numbers.printed:
        yield Condition(what, [exceeds(advantage, 0) for advantage in in_printed_tables], MOST)
        return
    advantages = numbers.all("table6_3_rivals")
    condition = Condition(what, [exceeds(advantage, 0) for advantage in advantages], MOST)
    yield condition.with_remark(
        f"Its mean advantage is {quoted(advantages)} percentage points, and "
        f"{quoted(in_printed_tables)} with the boundaries as printed."
    )


def _advantage(numbers: Numbers, size: Number) -> Number:
    """Return how much nearer to the level Table 6.3's size is than this one of another boundary."""
    with_b5 = numbers.at("table6_3", {**size.keys, "boundary": "b5"})
    return replace(size, value=abs(size.value - LEVEL) - abs(with_b5.value - LEVEL))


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
    what = f"At equal size, an early alarm is more likely {comparison}"
    return Condition(what, _gains(numbers, name), MOST).with_remark(
        f"The mean gain is {quoted(gains)} percentage points. With the boundary as printed, whose "
        f"alarms gather at t = e, the chance is higher in {len(higher)} of {len(chances)} designs, "
        f"lower in {len(lower)}, and the same in the rest."
    )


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
    "The statistic (6.3) flags inflation quickly",
    where="section 6.4, last two paragraphs",
    statement="The MOSUM monitor signals the change in inflation after a short delay, in month 55 "
    "at 1% and a month earlier at 5% and 10%.",
    caveat=f"We count as short anything up to twice the thesis's delay from its break. {_HELD}",
    objection=(
        "The replicators' own reconstruction of the program raises the alarm in the very month "
        "that the thesis reports at 5% and 10%, and nearly raises one at 1% a little later. Their "
        "late alarm may come from their own scale or boundary."
    ),
    answer=(
        "We do not doubt the reported months, and we agree that a moving sum can signal this "
        "change early. But the reconstruction scales the sum by the window's own standard "
        "deviation, and so is not the statistic (6.3) that the thesis defines and studies. A "
        "reader who computes (6.3) gets the alarm years later. That owes nothing to our boundary, "
        "which is the printed one in those years, or to our scale, since any that is low enough "
        "raises too many false alarms. The change itself is detected."
    ),
)
def inflation_alarm_is_fast(numbers: Numbers) -> Iterator[Condition]:
    """Check the month of the alarm at each level."""
    months = _alarm_months(numbers, alpha=(0.01, 0.05, 0.1))
    checks = [below(month, LATEST_FAST_ALARM + 1) for month in months]
    what = f"The alarm comes before month {LATEST_FAST_ALARM + 1} of the monitoring"
    as_printed = quoted(numbers.all("text6_4_alarms", quantity="printed", alpha=0.1))
    false_alarms = quoted(numbers.all("text6_4_alarms", quantity="false_alarms"))
    yield Condition(what, checks).with_remark(
        f"With the boundary as printed, it comes in month {as_printed} even at 10%. With either "
        "boundary, a scale that is low enough for a fast alarm raises a false one in at least "
        f"{false_alarms}% of series."
    )


def _alarm_months(numbers: Numbers, alpha: float | tuple[float, ...]) -> list[Number]:
    """Return the months of the alarms. The only one that is transcribed from print is at 1%."""
    if numbers.printed:
        return numbers.all("text6_4", parameter="first_crossing")
    return numbers.all("text6_4_alarms", quantity="held", alpha=alpha)
