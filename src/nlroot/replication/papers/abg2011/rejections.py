"""The rejections of section 6."""

from collections.abc import Iterator
from itertools import groupby

from nlroot.core.statistics.sample import TRENDS
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.labels import label
from nlroot.replication.exhibits.published import shipped_cells
from nlroot.replication.papers.abg2011 import application
from nlroot.replication.papers.abg2011.application import CRITICAL, LABELS, TRENDING
from nlroot.replication.papers.common.rejections import Rejected

SOURCES = application.EFFECTIVE_SOURCES + application.DOLLAR_SOURCES
_SECTIONS = {
    "text6_1": (application.effective_rate, "effective", (1,)),
    "text6_2": (application.dollar_rates, "dollar", ()),
    "text6_3": (application.real_euro_rates, "euro", ()),
}
_NOT_REJECTED = {("text6_1", "kss"), ("text6_1", "tau")}
"""The text prints every other statistic as significant at 10% or better."""
_FORMS = {1: "raw", 2: "de-meaned", 3: "de-trended"}


def rejected(downloads: Downloads) -> Iterator[Rejected]:
    for table, (panel, kind, lags) in _SECTIONS.items():
        sample, onward = panel(downloads), panel(downloads, onward=True)
        cells = shipped_cells("abg2011", table)
        for (country, given), same in groupby(cells, lambda c: (c.keys["country"], c.keys["case"])):
            case = int(given) if given.isdecimal() else 3 if country in TRENDING else 2
            printed = {cell.keys["test"]: abs(float(cell.printed)) for cell in same}
            levels = {
                test: 0.05 if size > abs(CRITICAL[test][0.05][case]) else 0.1
                for test, size in printed.items()
                if (table, test) not in _NOT_REJECTED
            }
            name = f"{label(country, LABELS)}, {kind} rate, {_FORMS[case]}"
            trend = TRENDS[case - 1]
            yield Rejected(
                table,
                name,
                series=sample[country],
                onward=onward[country],
                trend=trend,
                lags=lags,
                levels=levels,
            )
