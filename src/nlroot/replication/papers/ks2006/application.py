"""Table 5: real exchange rates by producer prices."""

import math
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from nlroot.core.models.setar import fit_on_the_tests_grid
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.threshold import w_avg, w_exp, ws_avg, ws_exp
from nlroot.core.statistics.unit_root import df
from nlroot.datasets import parity, rates, readers
from nlroot.datasets.countries import COUNTRIES
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure, as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import (
    PANEL_NOTE,
    VINTAGE,
    fit_status,
    if_short,
    on_panel,
    significance,
)
from nlroot.replication.papers.ks2006.simulations import DICKEY_FULLER, GRID, SYMMETRIC_VALUES

FIRST, LAST, BEFORE_EURO, LAGS = "1960Q1", "2000Q4", "1998Q4", 4
# The dataset, its column, and how it departs from the paper's wholesale prices.
PRICES = {
    "canada": (readers.OECD_PRICES, "PIEAMP01:CAN", "manufacturing prices"),
    "germany": (readers.WORLD_BANK_PPI, "DEU", ""),
    "italy": (readers.WORLD_BANK_PPI, "ITA", ""),
    "japan": (readers.WORLD_BANK_PPI, "JPN", ""),
    "uk": (readers.UK_PPI, "value", "manufacturing prices"),
}
PRODUCER_PRICES = Departure(
    name="producer_prices",
    kind="data",
    where="section 5 and footnote 12",
    text=f"Prices are the IMF's wholesale indices, from {FIRST} to {LAST}.",
    ours="producer prices stand in for wholesale prices, and three series start late",
    why="No public copy of those series was found.",
)
THRESHOLDS = Departure(
    name="thresholds",
    kind="open",
    where="section 5",
    text="It does not say how the thresholds are estimated.",
    ours="thresholds are chosen by least squares on the tests' grid",
    why="It is the only grid that the paper defines.",
)
REVERSED = Departure(
    name="reversed_sign",
    kind="contradiction",
    where="section 5",
    text="A high real exchange rate is an appreciation. The argument about countries that resist "
    "depreciation needs that to be their own currency's.",
    ours="a rise is a depreciation against the dollar",
    why="That gives Italy's lower threshold, and the printed order of the two speeds.",
    candidates=26,
)
EARLY_END = Departure(
    name="early_end",
    kind="contradiction",
    where="section 5",
    text=f"The sample ends in {LAST}.",
    ours=f"the sample ends in {BEFORE_EURO}",
    why="Dickey-Fuller then comes nearer for Germany, Italy and Japan. The evidence is moderate.",
    candidates=8,
)
SOURCES = (
    *dict.fromkeys(dataset.file for dataset, _, _ in PRICES.values()),
    readers.US_PPI.file,
    readers.FED_AVERAGES.file,
    readers.IMF_MONTH_ENDS.file,
)
BOUNDS = {
    "w_avg": critical.WALD, "w_exp": critical.WALD, "ws_avg": critical.SQUARED_DF,
    "ws_exp": critical.SQUARED_DF, "df": critical.DF_100,
}  # fmt: skip


def _shown(test: str, value: float) -> float:
    """The paper prints the exponential averages themselves."""
    return math.exp(value / 2) if test.endswith("exp") else value


DECISIONS = Decisions(
    {name: _shown(name, bounds[0.05][3]) for name, bounds in BOUNDS.items()}, ("df",)
)


def whole_rate(downloads: Downloads, country: str) -> pd.Series:
    """A rise is a real appreciation, as the paper has it."""
    dataset, column, _ = PRICES[country]
    home, us = dataset.series(downloads, column), readers.US_PPI.series(downloads)
    nominal = rates.quarterly_rate(downloads, country)
    real = rates.real_exchange_rate(nominal, rates.quarterly(home), rates.quarterly(us))
    return -real.rename(country)


def real_rate(downloads: Downloads, country: str) -> pd.Series:
    return rates.window(whole_rate(downloads, country), FIRST, LAST)


def _table(inputs: Inputs) -> Iterator[Cell | Note]:
    if not inputs.downloads.has(SOURCES):
        for country in PRICES:
            yield from map(on_panel, _cells(country, -parity.real_exchange_rate(country)))
        yield PANEL_NOTE
        return
    for country, (_, _, substitute) in PRICES.items():
        series = real_rate(inputs.downloads, country)
        stand_in = "substitute" if substitute else if_short(series, FIRST, LAST)
        described = list(_cells(country, series, substitute))
        inferred = _cells(country, -series.loc[:BEFORE_EURO], substitute)
        for cell in (*described, *(as_run(cell, (REVERSED, EARLY_END)) for cell in inferred)):
            yield replace(cell, stand_in=stand_in)
        remarks = dict.fromkeys(part for cell in described for part in cell.note.split("; "))
        yield Note(f"{COUNTRIES[country].name}: {'; '.join(remarks)}.")


def _cells(country: str, series: pd.Series, substitute: str = "") -> Iterator[Cell]:
    data = ", ".join(filter(None, [substitute, rates.span(series)]))
    sample = Sample(series, "ct", LAGS)
    for test in (w_avg, w_exp, ws_avg, ws_exp, df):
        name, value = test.__name__, float(test(sample)[0])
        marks = {"**": BOUNDS[name][0.05][3], "*": BOUNDS[name][0.1][3]}
        mark = significance(value, marks, "lower" if test is df else "upper")
        keys = {"country": country, "test": name, "parameter": "", "quantity": "statistic"}
        yield Cell(keys, _shown(name, value), mark=mark, note=data)
    for symmetric in (False, True):
        fit = fit_on_the_tests_grid(sample.residuals[0], LAGS, symmetric)
        note = "; ".join(filter(None, [data, fit_status(True, fit.at_bound)]))
        for name, error in fit.std_errors().items():
            keys = {"country": country, "test": "", "parameter": name}
            if not name.startswith("a"):
                yield Cell({**keys, "quantity": "estimate"}, fit.parameters[name], note=note)
            if name.startswith("beta"):
                yield Cell({**keys, "quantity": "std_error"}, error, note=note)


TABLE5 = Table(
    "table5",
    "Unit root tests and SETAR estimates for real exchange rates against the dollar",
    compute=_table,
    layout=Layout(
        ("test parameter", "quantity"),
        ("country",),
        labels={"statistic": "", "estimate": "", "uk": "UK"},
        decimals_for={"statistic": 2},
    ),
    note="Quarterly, de-trended, with four lagged differences; * and ** mark "
    f"significance at 10% and 5%. {VINTAGE}",
    sources=SOURCES,
    decisions=DECISIONS,
    departures=(
        GRID,
        SYMMETRIC_VALUES,
        DICKEY_FULLER,
        THRESHOLDS,
        PRODUCER_PRICES,
        REVERSED,
        EARLY_END,
    ),
)
