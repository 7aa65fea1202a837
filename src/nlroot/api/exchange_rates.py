"""Building real exchange rates from public data on prices and nominal rates."""

from collections.abc import Iterable
from pathlib import Path

import pandas as pd
import platformdirs

from nlroot.datasets import real_rates
from nlroot.datasets.areas import Area, find_area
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
    """Return monthly log real exchange rates by consumer prices, ready for `unit_root_tests`.

    A rise is a real depreciation against the base. The euro continues the currencies that it
    replaced, and a single missing month of prices is interpolated.

    Parameters
    ----------
    countries, base
        These are names or ISO codes, such as `"germany"`, `"JP"` or `"Euro area"`.
    start, end
        These are the first and the last month or year.
    current
        Ask the BIS for today's data, in place of the pinned files that the pipeline uses. This has
        not been tried against the live service.
    folder
        Downloads are kept here, and so is each reply with its address, date and checksum. By
        default it is nlroot's folder for a user's data. `$NLROOT_DATA_MIRROR` and
        `$NLROOT_OFFLINE` apply.

    Returns
    -------
    pandas.DataFrame
        It has a column for each country. `attrs["notes"]` says what was filled or cut, and
        `attrs["sources"]` says where the data came from.

    Raises
    ------
    NlrootError
        It is raised if a country is not covered, or the data cannot be had.

    Examples
    --------
    >>> rates = real_exchange_rates(["germany", "JP"], base="uk", end=1998)
    >>> list(rates), len(rates)
    (['germany', 'japan'], 312)
    """
    areas = _distinct_areas(countries)
    base_area = find_area(base, "base")
    only_others = len(areas) > 0 and base_area not in areas
    require(only_others, "countries", countries, "some other than the base")

    first_month = _month("start", start, edge="start")
    last_month = None
    if end is not None:
        last_month = _month("end", end, edge="end")
        require(first_month <= last_month, "end", end, "one after start")

    store = Path(folder or platformdirs.user_data_dir("nlroot", appauthor=False))
    fetcher = Fetcher.from_environment()
    all_areas = [*areas, base_area]
    with Progress("getting prices and exchange rates", shown=None):
        if current:
            bis = Bis(store / "replies", fetcher.offline)
            quotes = real_rates.current_quotes(bis, all_areas, first_month)
            sources = bis.replies
        else:
            pinned = read_sources(PROJECT / "data/sources.csv")
            needed = [pinned[file] for file in real_rates.pinned_files(all_areas)]
            quotes = real_rates.pinned_quotes(_downloads(fetcher, needed, store), all_areas)
            sources = [{"address": source.url, "sha256": source.sha256} for source in needed]

    frame, notes = real_rates.real_rates(quotes, areas, base_area, first_month, last_month)
    frame.attrs.update(notes=notes, sources=sources)
    return frame


def _distinct_areas(countries: str | Iterable[str]) -> list[Area]:
    """Return the areas that are named, each once. One string may list several, with commas."""
    names = countries.split(",") if isinstance(countries, str) else countries
    areas = []
    for name in names:
        area = find_area(name, "countries")
        if area not in areas:
            areas.append(area)
    return areas


def _month(argument: str, label: str | int, edge: str) -> str:
    """Return the month at the "start" or "end" of the period that is named, as in 1973-04."""
    try:
        month = str(pd.Period(str(label)).asfreq("M", edge))
    except (ValueError, AttributeError):
        month = ""
    is_month = len(month) == len("1973-04")
    require(is_month, argument, label, "a year or month, such as 1973 or 1973-04")
    return month


def _downloads(fetcher: Fetcher, sources: list[Source], folder: Path) -> Downloads:
    """Return the files from the mirror if it has them all, or else fetch them into the folder."""
    if fetcher.mirror and all(fetcher.mirrored(source) for source in sources):
        return Downloads(fetcher.mirror, sources)
    for source in sources:
        path = folder / source.file
        if not path.is_file() or checksum(path) != source.sha256:
            fetcher.fetch(source, path)
    return Downloads(folder, sources)
