"""The thesis's rejections of a unit root, for the robustness checks.

Section 2.4 says that KSS and F* reject at 5% for Germany, and prints no statistic.
"""

from collections.abc import Iterator

from nlroot.datasets import rates
from nlroot.datasets.sources import Downloads
from nlroot.replication.papers.common.rejections import Rejected
from nlroot.replication.papers.heinen2011 import germany

SOURCES = germany.SOURCES
"""The files that `rejected` reads."""


def rejected(downloads: Downloads) -> Iterator[Rejected]:
    """Yield the German rate as the ESTAR is fitted to it: zero in its first month, with no lag."""
    whole = rates.monthly_real_rate(downloads, "germany", month_ends=True)
    onward = rates.onward(whole, germany.FIRST_MONTH)
    from_zero = onward - onward.iloc[0]
    yield Rejected(
        "text2_4",
        "Germany, raw",
        series=from_zero.loc[: germany.LAST_MONTH],
        onward=from_zero,
        trend="n",
        lags=(),
        levels={"kss": 0.05, "f_star": 0.05},
    )
