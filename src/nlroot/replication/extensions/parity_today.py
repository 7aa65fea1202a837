"""Purchasing power parity on all the data since 1973."""

import datetime
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import pandas as pd

from nlroot.api.hypothesis_tests.procedure import default_replications
from nlroot.api.hypothesis_tests.unit_root import unit_root_tests
from nlroot.datasets import readers, real_rates
from nlroot.datasets.areas import Area, find_area
from nlroot.datasets.bis import Bis
from nlroot.errors import DataError
from nlroot.io.markup import literal
from nlroot.replication.exhibits.cells import Cell, Keys, Note
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.common.empirical import tidy_series

PANEL = (
    "belgium", "canada", "finland", "france", "germany", "italy", "japan", "netherlands",
    "portugal", "spain", "switzerland", "uk",
)  # fmt: skip
"""The countries with monthly consumer prices and monthly average exchange rates from 1973."""
SOURCES = (readers.BIS_CPI.file, readers.FED_AVERAGES.file)
"""The pinned files of prices and nominal exchange rates."""
REPLIES = Path("data/replies")
"""The folder that keeps the BIS's replies with current data."""

_LEVEL = 0.05
_DATA_NOTE = (
    "Monthly log real rates against the dollar from 1973-01, by the BIS's consumer prices. The "
    "euro continues the legacy currencies, so eight of the series share one nominal rate from "
    "1999."
)


def _areas() -> tuple[list[Area], Area]:
    """Return the countries of the panel, and the base country."""
    panel = [find_area(country, "countries") for country in PANEL]
    return panel, find_area("us", "countries")


def _pinned_rates(inputs: Inputs) -> tuple[pd.DataFrame, list[str]]:
    """Return the real rates from the pinned files, with the notes on them."""
    panel, base = _areas()
    quotes = real_rates.pinned_quotes(inputs.downloads, [*panel, base])
    return real_rates.real_rates(quotes, panel, base)


def _current_rates(offline: bool) -> tuple[pd.DataFrame, list[str]]:
    """Return the real rates from the BIS, with notes that also identify its replies."""
    panel, base = _areas()
    bis = Bis(REPLIES, offline)
    quotes = real_rates.current_quotes(bis, [*panel, base], real_rates.FIRST)
    rates, notes = real_rates.real_rates(quotes, panel, base)
    replies = [f"Reply of {reply['date']}, SHA-256 {reply['sha256']}" for reply in bis.replies]
    return rates, notes + replies


def _pinned_table(inputs: Inputs) -> Iterator[Cell | Note]:
    rates, notes = _pinned_rates(inputs)
    yield from _test_rates(inputs, rates, notes)


def _current_table(inputs: Inputs, day: str, offline: bool) -> Iterator[Cell | Note]:
    """Yield the table on the BIS's current data, or a note that says why there is none.

    Since `day` is part of the declaration, the table is made anew on each day.
    """
    try:
        rates, notes = _current_rates(offline)
        yield from _test_rates(inputs, rates, notes)
    except DataError as error:
        yield Note(literal(f"No data on {day}: {error}."))


def _test_rates(inputs: Inputs, rates: pd.DataFrame, notes: list[str]) -> Iterator[Cell | Note]:
    """Yield the library's default tests of each rate, with Holm's correction over them all."""
    # statsmodels is slow to import, and declaring the table does not need it.
    from statsmodels.stats.multitest import multipletests

    replications = default_replications(bootstrap=False, scale=inputs.scale)
    results = unit_root_tests(rates, lags="bic", replications=replications, seed=inputs.seed)
    _, corrected, _, _ = multipletests(results["pvalue"], method="holm")
    results["holm"] = corrected

    for row in results.itertuples():
        keys = {"country": row.series, "test": row.test}
        yield Cell({**keys, "quantity": "statistic"}, row.statistic, note=f"lags: {row.lags}")
        yield _pvalue_cell(
            {**keys, "quantity": "p_value"}, row.pvalue, row.pvalue_std_error, replications
        )
        yield _pvalue_cell({**keys, "quantity": "holm"}, row.holm, math.nan, replications)
    for note in notes:
        yield Note(f"{note}.")
    yield _summary(results)


def _pvalue_cell(keys: Keys, pvalue: float, std_error: float, replications: int) -> Cell:
    return Cell(
        keys,
        pvalue,
        basis="simulated",
        std_error=std_error,
        replications=replications,
        failed=0,
        mark="*" if pvalue <= _LEVEL else "",
    )


def _summary(results: pd.DataFrame) -> Note:
    """Return the note that counts the rejections, and the series with a warning."""
    ends = " or ".join(str(end) for end in sorted(set(results["last"])))
    rejected = (results["pvalue"] <= _LEVEL).sum()
    rejected_after_holm = (results["holm"] <= _LEVEL).sum()
    has_warning = results["warnings"].map(bool)
    warned = results.loc[has_warning, "series"].nunique()
    return Note(
        f"The series end in {ends}. Of {len(results)} tests, {rejected} reject at 5%, "
        f"and {rejected_after_holm} after the correction. {warned} of the {len(PANEL)} series "
        "carry a warning, so the uncorrected count may be too high."
    )


def _deviations(inputs: Inputs) -> Iterator[pd.DataFrame]:
    """Yield each real rate less its mean, as the numbers of the figure."""
    rates, _ = _pinned_rates(inputs)
    for country, series in rates.items():
        yield tidy_series(series.dropna() - series.mean(), country=str(country))


_TABLE = Table(
    "ppp",
    "Purchasing power parity today",
    compute=_pinned_table,
    layout=Layout(
        rows=("country", "quantity"),
        columns=("test",),
        decimals_for={"statistic": 2},
        labels={"holm": "Holm", "uk": "UK"},
    ),
    note="Around a constant, with lags by BIC and finite-sample $p$-values. Holm's correction "
    f"covers the whole table and holds under any dependence; * marks 5%. {_DATA_NOTE}",
    sources=SOURCES,
    printed=False,
    stage=Stage.APPLICATIONS,
)
EXHIBITS: list[Exhibit] = [
    _TABLE,
    Figure(
        "ppp",
        "Real exchange rates against the dollar since 1973",
        compute=_deviations,
        picture=Chart(
            x="year",
            x_label="",
            y_label="Log deviation from the mean",
            panel="country",
            columns=3,
            reference=0,
        ),
        note=_DATA_NOTE,
        sources=SOURCES,
    ),
]
"""The table and the figure on the pinned data."""


def current(offline: bool) -> list[Exhibit]:
    """Declare the table on today's data. It is built only on request, and is not in the record."""
    compute = partial(_current_table, day=datetime.date.today().isoformat(), offline=offline)
    caption = f"{_TABLE.caption}, on the BIS's current data"
    return [replace(_TABLE, name="ppp_current", caption=caption, compute=compute, sources=())]
