"""What the chapter concludes."""

from collections.abc import Iterator
from dataclasses import replace

from nlroot.replication.exhibits.checks import SIZE_BAND, below, exceeds
from nlroot.replication.exhibits.claims import MOST, Condition, claim, right_size
from nlroot.replication.exhibits.numbers import Numbers

DELAYS = "table6_6 table6_7 table6_8"


@claim(
    "The short-memory monitor is oversized",
    where="section 6.3",
    statement="Under long memory, the monitor of Leisch, Hornik and Kuan does not keep its size.",
)
def short_memory_monitor_fails(n: Numbers) -> Iterator[Condition]:
    checks = [exceeds(size, SIZE_BAND[1]) for size in n.all("table6_1")]
    yield Condition(f"Its size at 5% exceeds {SIZE_BAND[1]}%", checks)


@claim(
    "The new monitor holds its size",
    where="sections 6.3 and 6.5",
    statement="With the boundary b5 and a known d, the monitor has about its nominal size.",
    caveat="The thesis gives no scale for the boundary. Ours is simulated for this design, which "
    "favours the claim.",
)
def monitor_holds_size(n: Numbers) -> Iterator[Condition]:
    yield right_size("The size", n.all("table6_3"))


@claim(
    "The monitor's size survives estimating d",
    where="sections 6.3 and 6.5",
    statement="The monitor generally keeps its size when d is estimated from the history.",
)
def monitor_with_estimated_d(n: Numbers) -> Iterator[Condition]:
    yield replace(right_size("The size", n.all("table6_5")), share=MOST)


@claim(
    "Small windows detect sooner",
    where="section 6.5",
    statement="A smaller monitoring window generally detects a change in persistence sooner.",
)
def small_windows_are_faster(n: Numbers) -> Iterator[Condition]:
    checks = [below(delay, n.beside(delay, h=0.75)) for delay in n.all(DELAYS, h=0.25)]
    yield Condition("The mean delay is shorter for h = 0.25 than for 0.75", checks, MOST)


@claim(
    "Large changes are detected sooner",
    where="section 6.5",
    statement="A larger change in the memory parameter is detected sooner.",
)
def large_changes_are_faster(n: Numbers) -> Iterator[Condition]:
    checks = [below(delay, n.beside(delay, d1=0.6)) for delay in n.all(DELAYS, d1=1)]
    yield Condition("The mean delay is shorter for a change to d = 1 than to 0.6", checks, MOST)


@claim(
    "US inflation became more persistent",
    where="sections 6.4 and 6.5",
    statement="Inflation in US durables changed from stationary to non-stationary long memory, and "
    "the monitor detects it.",
)
def inflation_changed(n: Numbers) -> Iterator[Condition]:
    before, after = (n.one("text6_4", parameter=d) for d in ("d0", "d1"))
    yield Condition("The estimate of d crosses 0.5", [below(before, 0.5) & exceeds(after, 0.5)])
    alarm = n.one("text6_4", test="mosum", parameter="break_index")
    yield Condition("The alarm comes before the sample's end", [below(alarm, 540)])
