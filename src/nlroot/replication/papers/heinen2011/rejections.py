"""Section 2.4 says that KSS and F* reject at 5%, and prints no statistic."""

from collections.abc import Iterator

from nlroot.datasets import rates
from nlroot.datasets.sources import Downloads
from nlroot.replication.papers.common.rejections import Rejected
from nlroot.replication.papers.heinen2011 import germany

SOURCES = germany.SOURCES


def rejected(downloads: Downloads) -> Iterator[Rejected]:
    """In the form to which the ESTAR is fitted: zero in its first month, with no lag."""
    real = rates.onward(
        rates.monthly_real_rate(downloads, "germany", month_ends=True), germany.FIRST
    )
    onward, levels = real - real.iloc[0], {"kss": 0.05, "f_star": 0.05}
    yield Rejected(
        "text2_4",
        "Germany, raw",
        series=onward.loc[: germany.LAST],
        onward=onward,
        trend="n",
        lags=(),
        levels=levels,
    )
