"""The rejections of Table 5."""

from collections.abc import Iterator

from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.core.statistics.unit_root import df
from nlroot.datasets import rates
from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.printed_tables import PrintedTable
from nlroot.replication.papers.common.rejections import Rejected, marked_levels
from nlroot.replication.papers.ks2006 import series
from nlroot.replication.papers.ks2006.application import LAGS, TESTS

SOURCES = series.ALL_SOURCES
"""The files that `rejected` reads. Like Table 5, it can do without Japan's annual prices."""
_TABLE5 = PrintedTable("ks2006", "table5")
_MARK_LEVELS = {"**": 0.05, "*": 0.1}
_OWN_TESTS = {"df": UnitRootTest(df, "Dickey-Fuller", "", "lower")}


def rejected(downloads: Downloads) -> Iterator[Rejected]:
    """Yield each real exchange rate for which Table 5 marks a rejection."""
    for country in series.PRICES:
        levels = marked_levels(_TABLE5, _MARK_LEVELS, tuple(TESTS), country=country)
        if not levels:
            continue
        rate = series.real_rate(downloads, country)
        yield Rejected(
            "table5",
            COUNTRIES[country].name,
            series=rate,
            onward=rates.onward(series.whole_rate(downloads, country), series.FIRST),
            trend="ct",
            lags=tuple(range(1, LAGS + 1)),
            levels=levels,
            own_tests=_OWN_TESTS,
            stand_in=series.stand_in(country, rate),
        )
