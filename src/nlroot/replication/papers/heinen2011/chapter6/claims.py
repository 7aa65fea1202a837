"""What chapter 6 concludes, and the numbers on which each conclusion is judged."""

from collections.abc import Iterator
from dataclasses import replace

from nlroot.replication.exhibits.checks import SIZE_BAND, below, exceeds
from nlroot.replication.exhibits.claims import MOST, Condition, claim, right_size
from nlroot.replication.exhibits.numbers import Numbers

DELAYS = "table6_6 table6_7 table6_8"
"""The tables of mean delays."""

LARGEST_SIZE = SIZE_BAND[1]
"""The largest size, in per cent, that counts as near a nominal 5%."""

AFTER_LAST_MONTH = 540
"""The first observation beyond the 539 monthly changes of section 6.4."""


@claim(
    "The short-memory monitor is oversized",
    where="section 6.3",
    statement="Under long memory, the monitor of Leisch, Hornik and Kuan does not keep its size.",
)
def short_memory_monitor_fails(numbers: Numbers) -> Iterator[Condition]:
    """Check that the sizes in Table 6.1 are too large."""
    checks = [exceeds(size, LARGEST_SIZE) for size in numbers.all("table6_1")]
    yield Condition(f"Its size at 5% exceeds {LARGEST_SIZE}%", checks)


@claim(
    "The new monitor holds its size",
    where="sections 6.3 and 6.5",
    statement="With the boundary b5 and a known d, the monitor has about its nominal size.",
    caveat="The thesis gives no scale for the boundary. Ours is simulated for this design, which "
    "favours the claim.",
)
def monitor_holds_size(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes in Table 6.3."""
    yield right_size("The size", numbers.all("table6_3"))


@claim(
    "The monitor's size survives estimating d",
    where="sections 6.3 and 6.5",
    statement="The monitor generally keeps its size when d is estimated from the history.",
)
def monitor_with_estimated_d(numbers: Numbers) -> Iterator[Condition]:
    """Check the sizes in Table 6.5, of which most must hold."""
    yield replace(right_size("The size", numbers.all("table6_5")), share=MOST)


@claim(
    "Small windows detect sooner",
    where="section 6.5",
    statement="A smaller monitoring window generally detects a change in persistence sooner.",
)
def small_windows_are_faster(numbers: Numbers) -> Iterator[Condition]:
    """Compare the delays of the smallest and the largest window."""
    checks = [below(delay, numbers.beside(delay, h=0.75)) for delay in numbers.all(DELAYS, h=0.25)]
    yield Condition("The mean delay is shorter for h = 0.25 than for 0.75", checks, share=MOST)


@claim(
    "Large changes are detected sooner",
    where="section 6.5",
    statement="A larger change in the memory parameter is detected sooner.",
)
def large_changes_are_faster(numbers: Numbers) -> Iterator[Condition]:
    """Compare the delays after the largest and the smallest change."""
    checks = [below(delay, numbers.beside(delay, d1=0.6)) for delay in numbers.all(DELAYS, d1=1)]
    yield Condition(
        "The mean delay is shorter for a change to d = 1 than to 0.6", checks, share=MOST
    )


@claim(
    "US inflation became more persistent",
    where="sections 6.4 and 6.5",
    statement="Inflation in US durables changed from stationary to non-stationary long memory, and "
    "the monitor detects it.",
)
def inflation_changed(numbers: Numbers) -> Iterator[Condition]:
    """Check the estimates of d on either side of the split, and that there is an alarm."""
    before = numbers.one("text6_4", parameter="d0")
    after = numbers.one("text6_4", parameter="d1")
    yield Condition("The estimate of d crosses 0.5", [below(before, 0.5) & exceeds(after, 0.5)])
    alarm = numbers.one("text6_4", test="mosum", parameter="break_index")
    yield Condition("The alarm comes before the sample's end", [below(alarm, AFTER_LAST_MONTH)])
