"""The rejections of section 6."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from nlroot.core.statistics.sample import TRENDS
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.labels import label
from nlroot.replication.exhibits.printed_tables import PrintedTable
from nlroot.replication.exhibits.published import Published
from nlroot.replication.papers.abg2011 import series
from nlroot.replication.papers.abg2011.application import CRITICAL_VALUES, LABELS, TRENDING
from nlroot.replication.papers.common.rejections import Rejected

SOURCES = series.EFFECTIVE_SOURCES + series.DOLLAR_SOURCES
"""The files that `rejected` needs."""
_NOT_REJECTED = {("text6_1", "kss"), ("text6_1", "tau")}
"""The text prints every other statistic as significant at 10% or better."""
_CASE_NAMES = {1: "raw", 2: "de-meaned", 3: "de-trended"}


def rejected(downloads: Downloads) -> Iterator[Rejected]:
    """Yield each series, in each case, for which the text prints a significant statistic."""
    effective = PrintedTable("abg2011", "text6_1")
    dollar = PrintedTable("abg2011", "text6_2")
    euro = PrintedTable("abg2011", "text6_3")
    yield from _in_table(downloads, effective, series.effective_rate, kind="effective", lags=(1,))
    yield from _in_table(downloads, dollar, series.dollar_rates, kind="dollar", lags=())
    yield from _in_table(downloads, euro, series.real_euro_rates, kind="euro", lags=())


def _in_table(
    downloads: Downloads,
    table: PrintedTable,
    load: Callable[..., series.RatesByCountry],
    *,
    kind: str,
    lags: tuple[int, ...],
) -> Iterator[Rejected]:
    """Yield the rejections of one application, whose series `load` returns."""
    in_sample = load(downloads)
    onward = load(downloads, onward=True)
    for (country, case), cells in groupby(table.clean_cells(), _country_and_case):
        yield Rejected(
            table.name,
            f"{label(country, LABELS)}, {kind} rate, {_CASE_NAMES[case]}",
            series=in_sample[country],
            onward=onward[country],
            trend=TRENDS[case - 1],
            lags=lags,
            levels=_levels(table.name, cells, case),
        )


def _country_and_case(cell: Published) -> tuple[str, int]:
    """Return a printed statistic's country and case, with our choice where the text is open."""
    country = cell.keys["country"]
    if cell.keys["case"] != "2_or_3":
        return country, int(cell.keys["case"])
    if country in TRENDING:
        return country, 3
    return country, 2


def _levels(table: str, cells: Iterable[Published], case: int) -> dict[str, float]:
    """Return the level of each printed rejection: 5% if it passes that value, and else 10%."""
    levels = {}
    for cell in cells:
        test = cell.keys["test"]
        if (table, test) in _NOT_REJECTED:
            continue
        # KSS and its critical values are negative, and the other statistics are positive.
        rejects_at_five_percent = abs(float(cell.printed)) > abs(CRITICAL_VALUES[test][0.05][case])
        levels[test] = 0.05 if rejects_at_five_percent else 0.1
    return levels
