"""The rejections of Table 5."""

from collections.abc import Iterator

from nlroot.core.statistics.catalogue import UnitRootTest
from nlroot.core.statistics.unit_root import df
from nlroot.datasets import rates
from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.sources import Downloads
from nlroot.replication.papers.common.rejections import Rejected, marked_levels
from nlroot.replication.papers.kss2003 import series
from nlroot.replication.papers.kss2003.analysis import analyse

SOURCES = tuple(dict.fromkeys(file for files in series.SOURCES.values() for file in files))
_OWN = {"adf": UnitRootTest(df, "Dickey-Fuller", "", "lower")}


def rejected(downloads: Downloads) -> Iterator[Rejected]:
    for kind, name in ((series.INTEREST, "interest"), (series.EXCHANGE, "exchange")):
        for rate in series.real_rates(downloads, kind):
            where = {"series": kind, "country": rate.country}
            marks = {"*": 0.05, "**": 0.1}
            levels = marked_levels("kss2003", "table5", marks, ("adf", "kss"), **where)
            if levels and rate.values is not None:
                whole, _ = series.downloaded(downloads, kind, rate.country)
                yield Rejected(
                    "table5",
                    f"{COUNTRIES[rate.country].name}, {name} rate",
                    series=rate.values,
                    onward=rates.onward(whole, str(rate.values.index[0])),
                    trend="c",
                    lags=tuple(analyse(rate.values).lags),
                    levels=levels,
                    own_tests=_OWN,
                    stand_in=rate.stand_in,
                    kind=kind,
                )
