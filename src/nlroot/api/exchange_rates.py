"""Real exchange rates without the chores."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import pandas as pd
import platformdirs

from nlroot.datasets import real_rates
from nlroot.datasets.areas import find_area
from nlroot.datasets.bis import Bis
from nlroot.datasets.fetch import Fetcher
from nlroot.datasets.sources import Downloads, Source, checksum, read_sources
from nlroot.errors import require
from nlroot.io.progress import Progress
from nlroot.support.locations import PROJECT


def real_exchange_rates(
    countries: str | Iterable[str],
    base: str = "us",
    *,
    start: str | int = real_rates.FIRST,
    end: str | int | None = None,
    current: bool = False,
    folder: str | Path | None = None,
) -> pd.DataFrame:
    """Monthly log real exchange rates by consumer prices, ready for `unit_root_tests`.

    A rise is a real depreciation against the base. The euro continues the currencies that it
    replaced, and a single missing month of prices is interpolated.

    Parameters
    ----------
    countries, base
        Names or ISO codes, such as `"germany"`, `"JP"` or `"Euro area"`.
    start, end
        The first and last month or year.
    current
        Ask the BIS for today's data, in place of the pinned files that the pipeline uses. This has
        not been tried against the live service.
    folder
        Where downloads, and each reply with its address, date and checksum, are kept. By default
        it is nlroot's folder for a user's data. `$NLROOT_DATA_MIRROR` and `$NLROOT_OFFLINE` apply.

    Returns
    -------
    pandas.DataFrame
        A column for each country. `attrs["notes"]` says what was filled or cut, and
        `attrs["sources"]` where the data came from.

    Raises
    ------
    NlrootError
        If a country is not covered, or the data cannot be had.

    Examples
    --------
    >>> rates = real_exchange_rates(["germany", "JP"], base="uk", end=1998)
    >>> list(rates), len(rates)
    (['germany', 'japan'], 312)
    """
    names = countries.split(",") if isinstance(countries, str) else list(countries)
    areas = list(dict.fromkeys(find_area(name, "countries") for name in names))
    against = find_area(base, "base")
    require(
        bool(areas) and against not in areas, "countries", countries, "some other than the base"
    )
    first, last = (
        _month("start", start, "start"),
        None if end is None else _month("end", end, "end"),
    )
    require(last is None or first <= last, "end", end, "one after start")
    kept = Path(folder or platformdirs.user_data_dir("nlroot", appauthor=False))
    fetcher, every = Fetcher.from_environment(), [*areas, against]
    with Progress("getting prices and exchange rates", shown=None):
        if current:
            bis = Bis(kept / "replies", fetcher.offline)
            quotes, sources = real_rates.current_quotes(bis, every, first), bis.replies
        else:
            pinned = read_sources(PROJECT / "data/sources.csv")
            needed = [pinned[file] for file in real_rates.pinned_files(every)]
            quotes = real_rates.pinned_quotes(_downloads(fetcher, needed, kept), every)
            sources = [{"address": source.url, "sha256": source.sha256} for source in needed]
    frame, notes = real_rates.real_rates(quotes, areas, against, first, last)
    frame.attrs.update(notes=notes, sources=sources)
    return frame


def _month(name: str, label: str | int, edge: str) -> str:
    month = ""
    with suppress(ValueError, AttributeError):
        month = str(pd.Period(str(label)).asfreq("M", edge))
    require(len(month) == 7, name, label, "a year or month, such as 1973 or 1973-04")
    return month


def _downloads(fetcher: Fetcher, sources: list[Source], folder: Path) -> Downloads:
    if fetcher.mirror and all(map(fetcher.mirrored, sources)):
        return Downloads(fetcher.mirror, sources)
    for source in sources:
        path = folder / source.file
        if not path.is_file() or checksum(path) != source.sha256:
            fetcher.fetch(source, path)
    return Downloads(folder, sources)
