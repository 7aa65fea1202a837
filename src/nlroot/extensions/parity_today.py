"""Purchasing power parity on all the data since 1973."""

from collections.abc import Iterator

import pandas as pd
from statsmodels.stats.multitest import multipletests

from nlroot.datasets import rates, readers
from nlroot.datasets.countries import COUNTRIES
from nlroot.exhibits.cells import Cell, Note
from nlroot.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.exhibits.layout import Layout
from nlroot.exhibits.pictures import Chart
from nlroot.inference.unit_root import default_replications, unit_root_tests
from nlroot.papers.empirical import tidy_series

PANEL = (
    "belgium", "canada", "finland", "france", "germany", "italy", "japan", "netherlands",
    "portugal", "spain", "switzerland", "uk",
)  # fmt: skip
"""Those with monthly consumer prices and monthly average exchange rates from 1973."""
SOURCES = (readers.BIS_CPI.file, readers.FED_AVERAGES.file)
DATA = (
    "Monthly log real rates against the dollar from 1973-01, by the BIS's consumer prices. The "
    "euro continues the legacy currencies, so eight of the series share one nominal rate from "
    "1999."
)


def real_rates(inputs: Inputs) -> pd.DataFrame:
    prices = {
        c: readers.BIS_CPI.series(inputs.downloads, COUNTRIES[c].iso2) for c in (*PANEL, "us")
    }
    series = {}
    for country in PANEL:
        nominal = rates.average_rate(inputs.downloads, country)
        real = rates.real_exchange_rate(nominal, prices[country], prices["us"])
        series[country] = rates.onward(real, "1973-01")
    return pd.DataFrame(series)


def _tests(inputs: Inputs) -> Iterator[Cell | Note]:
    count = default_replications(bootstrap=False, scale=inputs.scale)
    results = unit_root_tests(real_rates(inputs), lags="bic", replications=count, seed=inputs.seed)
    warned = results.loc[results["warnings"].map(bool), "series"].nunique()
    results["holm"] = multipletests(results["pvalue"], method="holm")[1]
    for row in results.itertuples():
        keys = {"country": row.series, "test": row.test}
        yield Cell({**keys, "quantity": "statistic"}, row.statistic, note=f"lags: {row.lags}")
        for quantity, value, error in (
            ("p_value", row.pvalue, row.pvalue_std_error),
            ("holm", row.holm, float("nan")),
        ):
            mark = "*" * (value <= 0.05)
            yield Cell(
                {**keys, "quantity": quantity},
                value,
                "simulated",
                "described",
                error,
                count,
                0,
                mark=mark,
            )
    ends = " or ".join(map(str, sorted(set(results["last"]))))
    rejected = [int((results[column] <= 0.05).sum()) for column in ("pvalue", "holm")]
    yield Note(
        f"Each series ends at its last month before any gap in prices: {ends}. "
        f"Of {len(results)} tests, {rejected[0]} reject at 5%, "
        f"and {rejected[1]} after the correction. {warned} of the {len(PANEL)} series carry a "
        "warning, so the uncorrected count may be too high."
    )


def _levels(inputs: Inputs) -> Iterator[pd.DataFrame]:
    for country, series in real_rates(inputs).items():
        yield tidy_series(series.dropna() - series.mean(), country=str(country))


EXHIBITS: list[Exhibit] = [
    Table(
        "ppp",
        "Purchasing power parity today",
        _tests,
        Layout(
            ("country", "quantity"),
            ("test",),
            decimals_for={"statistic": 2},
            labels={"holm": "Holm", "uk": "UK"},
        ),
        "Around a constant, with lags by BIC and finite-sample $p$-values. Holm's correction "
        f"covers the whole table and holds under any dependence; * marks 5%. {DATA}",
        sources=SOURCES,
        printed=False,
    ),
    Figure(
        "ppp",
        "Real exchange rates against the dollar since 1973",
        _levels,
        Chart("year", "", "Log deviation from the mean", "country", columns=3, reference=0),
        DATA,
        sources=SOURCES,
    ),
]
