"""Purchasing power parity on all the data since 1973."""

import datetime
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import pandas as pd

from nlroot.api.hypothesis_tests.unit_root import default_replications, unit_root_tests
from nlroot.datasets import readers, real_rates
from nlroot.datasets.areas import find_area
from nlroot.datasets.bis import Bis
from nlroot.errors import DataError
from nlroot.io.markup import literal
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common.empirical import tidy_series

PANEL = (
    "belgium", "canada", "finland", "france", "germany", "italy", "japan", "netherlands",
    "portugal", "spain", "switzerland", "uk",
)  # fmt: skip
"""Those with monthly consumer prices and monthly average exchange rates from 1973."""
SOURCES = (readers.BIS_CPI.file, readers.FED_AVERAGES.file)
REPLIES = Path("data/replies")
DATA = (
    "Monthly log real rates against the dollar from 1973-01, by the BIS's consumer prices. The "
    "euro continues the legacy currencies, so eight of the series share one nominal rate from "
    "1999."
)


def _rates(inputs: Inputs, offline: bool | None) -> tuple[pd.DataFrame, list[str]]:
    """From the pinned files if `offline` is None, and otherwise from the BIS."""
    *areas, base = every = [find_area(country, "countries") for country in (*PANEL, "us")]
    if offline is None:
        return real_rates.real_rates(real_rates.pinned_quotes(inputs.downloads, every), areas, base)
    bis = Bis(REPLIES, offline)
    frame, notes = real_rates.real_rates(
        real_rates.current_quotes(bis, every, real_rates.FIRST), areas, base
    )
    return frame, notes + [f"Reply of {r['date']}, SHA-256 {r['sha256']}" for r in bis.replies]


def _current(inputs: Inputs, day: str, offline: bool) -> Iterator[Cell | Note]:
    """The `day` is here so that the table is made anew on each."""
    try:
        yield from _tests(inputs, offline)
    except DataError as error:
        yield Note(literal(f"No data on {day}: {error}."))


def _tests(inputs: Inputs, offline: bool | None = None) -> Iterator[Cell | Note]:
    from statsmodels.stats.multitest import multipletests

    frame, notes = _rates(inputs, offline)
    count = default_replications(bootstrap=False, scale=inputs.scale)
    results = unit_root_tests(frame, lags="bic", replications=count, seed=inputs.seed)
    warned = results.loc[results["warnings"].map(bool), "series"].nunique()
    results["holm"] = multipletests(results["pvalue"], method="holm")[1]
    for row in results.itertuples():
        keys = {"country": row.series, "test": row.test}
        yield Cell({**keys, "quantity": "statistic"}, row.statistic, note=f"lags: {row.lags}")
        for quantity, value, error in (
            ("p_value", row.pvalue, row.pvalue_std_error),
            ("holm", row.holm, float("nan")),
        ):
            mark = "*" if value <= 0.05 else ""
            yield Cell(
                {**keys, "quantity": quantity},
                value,
                basis="simulated",
                reading="described",
                std_error=error,
                replications=count,
                failed=0,
                mark=mark,
            )
    ends = " or ".join(map(str, sorted(set(results["last"]))))
    rejected = [int((results[column] <= 0.05).sum()) for column in ("pvalue", "holm")]
    yield from (Note(f"{note}.") for note in notes)
    yield Note(
        f"The series end in {ends}. "
        f"Of {len(results)} tests, {rejected[0]} reject at 5%, "
        f"and {rejected[1]} after the correction. {warned} of the {len(PANEL)} series carry a "
        "warning, so the uncorrected count may be too high."
    )


def _levels(inputs: Inputs) -> Iterator[pd.DataFrame]:
    for country, series in _rates(inputs, None)[0].items():
        yield tidy_series(series.dropna() - series.mean(), country=str(country))


_TABLE = Table(
    "ppp",
    "Purchasing power parity today",
    compute=_tests,
    layout=Layout(
        ("country", "quantity"),
        ("test",),
        decimals_for={"statistic": 2},
        labels={"holm": "Holm", "uk": "UK"},
    ),
    note="Around a constant, with lags by BIC and finite-sample $p$-values. Holm's correction "
    f"covers the whole table and holds under any dependence; * marks 5%. {DATA}",
    sources=SOURCES,
    printed=False,
)
EXHIBITS: list[Exhibit] = [
    _TABLE,
    Figure(
        "ppp",
        "Real exchange rates against the dollar since 1973",
        compute=_levels,
        picture=Chart("year", "", "Log deviation from the mean", "country", columns=3, reference=0),
        note=DATA,
        sources=SOURCES,
    ),
]


def current(offline: bool) -> list[Exhibit]:
    """The same table on today's data. It is built only on request, and is no part of the record."""
    compute = partial(_current, day=datetime.date.today().isoformat(), offline=offline)
    caption = f"{_TABLE.caption}, on the BIS's current data"
    return [replace(_TABLE, name="ppp_current", caption=caption, compute=compute, sources=())]
