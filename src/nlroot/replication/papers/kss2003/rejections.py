"""The rejections of Table 5."""

from collections.abc import Iterator

from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.core.statistics.unit_root import df
from nlroot.datasets import rates
from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.printed_tables import PrintedTable
from nlroot.replication.papers.common.rejections import Rejected, marked_levels
from nlroot.replication.papers.kss2003 import series
from nlroot.replication.papers.kss2003.analysis import analyse

SOURCES = series.ALL_SOURCES
"""The files that `rejected` needs."""
_TABLE5 = PrintedTable("kss2003", "table5")
_KIND_NAMES = {series.INTEREST: "interest", series.EXCHANGE: "exchange"}
_MARK_LEVELS = {"*": 0.05, "**": 0.1}
_UNIT_ROOT_TESTS = ("adf", "kss")
# The paper's ADF is the library's `df` with lags; `analysis.analyse` says why.
_OWN_TESTS = {"adf": UnitRootTest(df, "Dickey-Fuller", "", "lower")}


def rejected(downloads: Downloads) -> Iterator[Rejected]:
    """Yield each series for which Table 5 marks a rejection."""
    for kind, kind_name in _KIND_NAMES.items():
        for rate in series.real_rates(downloads, kind):
            levels = marked_levels(
                _TABLE5,
                _MARK_LEVELS,
                _UNIT_ROOT_TESTS,
                series=kind,
                country=rate.country,
            )
            if not levels:
                continue
            whole = series.whole_rate(downloads, kind, rate.country)
            assert rate.values is not None  # a missing file would have raised on the line above
            first_quarter = str(rate.values.index[0])
            yield Rejected(
                "table5",
                f"{COUNTRIES[rate.country].name}, {kind_name} rate",
                series=rate.values,
                onward=rates.onward(whole, first_quarter),
                trend="c",
                lags=tuple(analyse(rate.values).lags),
                levels=levels,
                own_tests=_OWN_TESTS,
                stand_in=rate.stand_in,
                kind=kind,
            )
