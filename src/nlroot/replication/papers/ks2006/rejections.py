"""The rejections of Table 5."""

from collections.abc import Iterator

from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.core.statistics.unit_root import df
from nlroot.datasets import rates
from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.sources import Downloads
from nlroot.replication.papers.common.empirical import if_short
from nlroot.replication.papers.common.rejections import Rejected, marked_levels
from nlroot.replication.papers.ks2006 import application
from nlroot.replication.papers.ks2006.application import BOUNDS, FIRST, LAGS, LAST, PRICES

SOURCES = application.SOURCES
_OWN = {"df": UnitRootTest(df, "Dickey-Fuller", "", "lower")}


def rejected(downloads: Downloads) -> Iterator[Rejected]:
    for country, (_, _, substitute) in PRICES.items():
        marks = {"**": 0.05, "*": 0.1}
        if levels := marked_levels("ks2006", "table5", marks, tuple(BOUNDS), country=country):
            series = application.real_rate(downloads, country)
            yield Rejected(
                "table5",
                COUNTRIES[country].name,
                series=series,
                onward=rates.onward(application.whole_rate(downloads, country), FIRST),
                trend="ct",
                lags=tuple(range(1, LAGS + 1)),
                levels=levels,
                own_tests=_OWN,
                stand_in="substitute" if substitute else if_short(series, FIRST, LAST),
            )
