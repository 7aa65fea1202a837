"""The three applications of section 6, and Figures 1 to 3."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd

from nlroot.core.statistics import unit_root
from nlroot.core.statistics.linearity import expansion
from nlroot.core.statistics.regression import on_powers, variables
from nlroot.core.statistics.sample import TRENDS, Sample
from nlroot.datasets import parity, rates, readers
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.cells import Cell, Keys, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Departure, Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.abg2011.simulations import F_FORM
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import (
    PANEL_NOTE,
    VINTAGE,
    data_cell,
    on_panel,
    tidy_series,
)

TESTS = (unit_root.kss, unit_root.tau, unit_root.qem, unit_root.w_nl, unit_root.f_nl)
POWERS = {
    "qem": unit_root.ODD_POWERS,
    "w_nl": unit_root.SQUARE_AND_CUBE,
    "f_nl": unit_root.SQUARE_TO_FOURTH,
}
CURRENCIES = {
    "australia": "AUD", "canada": "CAD", "switzerland": "CHF", "uk": "GBP", "japan": "JPY",
    "us": "USD", "hong_kong": "HKD", "south_africa": "ZAR",
}  # fmt: skip
AGAINST_DOLLAR = ("uk", "japan", "germany", "france", "switzerland")
EURO_AREA = "XM"
TRENDING = ("uk", "south_africa")
LABELS = {
    "euro_area": "Euro area", "hong_kong": "Hong Kong", "south_africa": "South Africa",
    "2_or_3": "2 or 3", "lin_mtstar": "Against MT-STAR", "terasvirta": "Teräsvirta",
    "section": "Section",
}  # fmt: skip
EFFECTIVE_SOURCES = (readers.ECB_EFFECTIVE_RATE.file, readers.BIS_EFFECTIVE_RATE.file)
DOLLAR_SOURCES = (readers.BIS_CPI.file, readers.UK_RPI.file, readers.IMF_MONTH_ENDS.file)
EFFECTIVE = "The log real effective rate of the euro, 1980-10 to 2011-10."
DOLLAR = f"Log real rates against the dollar, 1973-01 to 2008-06. {VINTAGE}"
EURO = "The ECB's reference rates, 1999-01 to 2011-11."
SPLICE = Departure(
    name="splice",
    kind="data",
    where="section 6.1",
    text="The series is the ECB's, as published in 2011.",
    ours="the ECB's vintage of 2009 is continued after 2009-09 with the BIS's narrow index",
    why="No later vintage of that series was found. Either source alone comes less near.",
    candidates=3,
)
OVERALL_F = Departure(
    name="overall_f",
    kind="contradiction",
    where="equations (38) to (41)",
    text="The statistics test the powers of the lagged level alone.",
    ours="F is for all regressors, the lagged difference included",
    why="It gives all three statistics, and the printed τ agrees with the true W_nl instead.",
    candidates=2,
    flaw="that F rejects for short-run correlation, and is not a unit-root test",
)
REBUILT = Departure(
    name="rebuilt",
    kind="data",
    where="section 6.2",
    text="The series are Buncic's normalised real rates. No lag length is given.",
    ours="they are rebuilt from month-end rates, set to zero in 1973-01, with the euro continuing "
    "the mark and the franc and the Retail Prices Index for the UK, and tested with no lag",
    why="That file was not found. The raw statistics depend heavily on the base month.",
    candidates=6,
)
EURO_FORM = Departure(
    name="euro_form",
    kind="open",
    where="section 6.3",
    text="It gives no transformation or lag length, and does not say which series it de-trends.",
    ours="the series are monthly means in levels with no lag, de-trended for the UK and South "
    "Africa and otherwise de-meaned",
    why="With nominal rates, that gives the Canadian and British statistics to three digits.",
    candidates=4,
)
EURO_PRICES = Departure(
    name="euro_prices",
    kind="open",
    where="sections 6 and 6.3",
    text="The rates are real, and test purchasing power parity. No prices are named.",
    ours="real rates use the BIS's consumer prices, which are quarterly for Australia",
    why="The paper's other real rates use consumer prices too.",
)
NOMINAL = Departure(
    name="nominal",
    kind="contradiction",
    where="sections 6 and 6.3",
    text="The rates are real, and test purchasing power parity.",
    ours="the rates are nominal",
    why="They give the Canadian and British statistics to three digits, and real rates do not.",
    candidates=2,
    flaw="nominal rates do not test purchasing power parity",
)
CRITICAL = {
    "kss": critical.KSS, "qem": critical.QEM, "w_nl": critical.W_NL, "f_nl": critical.F_NL,
    "tau": critical.TAU,
}  # fmt: skip
DECISIONS = Decisions(
    {
        f"{test}/{key}": values[0.05][case]
        for test, values in CRITICAL.items()
        for key, case in {"1": 1, "2": 2, "canada": 2, **dict.fromkeys(TRENDING, 3)}.items()
    },
    lower=("kss",),
)
Panel = dict[str, pd.Series]


def _sample(series: pd.Series, first: str, last: str, onward: bool) -> pd.Series:
    return rates.onward(series, first) if onward else rates.window(series, first, last)


def effective_rate(downloads: Downloads, onward: bool = False) -> Panel:
    ecb = np.log(readers.ECB_EFFECTIVE_RATE.series(downloads))
    bis = np.log(readers.BIS_EFFECTIVE_RATE.series(downloads)).loc[ecb.index[-1] :]
    spliced = ecb.combine_first(bis - bis.iloc[0] + ecb.iloc[-1])
    return {"euro_area": _sample(spliced, "1980-10", "2011-10", onward)}


def dollar_rates(downloads: Downloads, onward: bool = False) -> Panel:
    panel = {}
    for country in AGAINST_DOLLAR:
        real = rates.monthly_real_rate(downloads, country, month_ends=True)
        series = _sample(real, "1973-01", "2008-06", onward)
        panel[country] = series.iloc[0] - series
    return panel


def euro_rates(downloads: Downloads, onward: bool = False) -> Panel:
    means = readers.euro_reference_rates()
    return {c: _sample(means[code], "1999-01", "2011-11", onward) for c, code in CURRENCIES.items()}


def real_euro_rates(downloads: Downloads, onward: bool = False) -> Panel:
    prices = partial(readers.BIS_CPI.series, downloads)
    # A currency's code starts with its country's.
    real = {
        country: rate * prices(EURO_AREA) / prices(CURRENCIES[country][:2])
        for country, rate in euro_rates(downloads, onward).items()
    }
    return {country: _sample(y, "1999-01", "2011-11", onward) for country, y in real.items()}


def _statistics(
    sample: Sample, keys: Keys, note: str = "", reconstruction: Reconstruction = ()
) -> Iterator[Cell]:
    for test in TESTS:
        yield data_cell({**keys, "test": test.__name__}, test(sample)[0], reconstruction, note)


def _effective(inputs: Inputs) -> Iterator[Cell]:
    sample = Sample(effective_rate(inputs.downloads)["euro_area"], "c", 1)
    keys: Keys = {"country": "euro_area", "case": 2}
    yield from _statistics(sample, keys, "spliced after 2009-09")
    change = variables(Sample(sample.adjusted, lags=1))[0]
    for test, powers in POWERS.items():
        fit = on_powers(sample, powers)
        overall = (change @ change - fit.ssr) / (len(powers) + 1) / fit.variance
        yield data_cell({**keys, "test": test}, overall[0], (OVERALL_F,))


def _dollar(inputs: Inputs) -> Iterator[Cell | Note]:
    if inputs.downloads.has(DOLLAR_SOURCES):
        yield from _raw_and_demeaned(dollar_rates(inputs.downloads))
    else:
        packaged = {country: parity.real_exchange_rate(country) for country in AGAINST_DOLLAR}
        yield from map(on_panel, _raw_and_demeaned({c: y.iloc[0] - y for c, y in packaged.items()}))
        yield PANEL_NOTE


def _raw_and_demeaned(panel: Panel) -> Iterator[Cell]:
    for country, series in panel.items():
        for case in (1, 2):
            keys: Keys = {"country": country, "case": case}
            yield from _statistics(Sample(series, TRENDS[case - 1]), keys)


def _euro(inputs: Inputs) -> Iterator[Cell]:
    # The nominal rates come first, since they need no download.
    for panel, rule in ((euro_rates, (NOMINAL,)), (real_euro_rates, ())):
        for country, series in panel(inputs.downloads).items():
            yield from _statistics(Sample(series), {"country": country, "case": 1}, "", rule)
            trend, note = ("ct", "de-trended") if country in TRENDING else ("c", "de-meaned")
            keys = {"country": country, "case": "2_or_3"}
            yield from _statistics(Sample(series, trend), keys, note, rule)


def _linearity(inputs: Inputs) -> Iterator[Cell]:
    for section, panel in (("6.3", euro_rates), ("6.2", dollar_rates), ("6.1", effective_rate)):
        for country, series in panel(inputs.downloads).items():
            fits = {
                "lin_mtstar": expansion(series, 6),
                "terasvirta": expansion(series, 3, intercept=True),
            }
            for test, fit in fits.items():
                keys = {"section": section, "country": country, "test": test}
                yield Cell({**keys, "quantity": "statistic"}, float(fit.f[0]))
                pvalue = float(fit.pvalue[0])
                yield Cell({**keys, "quantity": "p_value"}, pvalue, mark="*" * int(pvalue < 0.05))


def _levels(inputs: Inputs, panel: Callable[[Downloads], Panel]) -> Iterator[pd.DataFrame]:
    for country, series in panel(inputs.downloads).items():
        yield tidy_series(series, country=country)


_LAYOUT = Layout(("country", "case"), ("test",), labels=LABELS)
EXHIBITS: list[Exhibit] = [
    Table(
        "text6_1",
        "Unit root tests for the real effective exchange rate of the euro",
        compute=_effective,
        layout=_LAYOUT,
        note=f"De-meaned, with one lagged difference. {EFFECTIVE}",
        decisions=DECISIONS,
        sources=EFFECTIVE_SOURCES,
        departures=(F_FORM, SPLICE, OVERALL_F),
    ),
    Table(
        "text6_2",
        "Unit root tests for real exchange rates against the dollar",
        compute=_dollar,
        layout=_LAYOUT,
        note=f"Raw (case 1) and de-meaned (case 2). {DOLLAR}",
        decisions=DECISIONS,
        sources=DOLLAR_SOURCES,
        departures=(F_FORM, REBUILT),
    ),
    Table(
        "text6_3",
        "Unit root tests for exchange rates against the euro",
        compute=_euro,
        layout=_LAYOUT,
        note=f"Case 1 is the raw series. {EURO}",
        decisions=DECISIONS,
        sources=(readers.BIS_CPI.file,),
        departures=(EURO_FORM, EURO_PRICES, F_FORM, NOMINAL),
    ),
    Table(
        "text6_linearity",
        "Linearity tests for the series of section 6",
        compute=_linearity,
        layout=Layout(("country",), ("test", "quantity"), "section", labels=LABELS),
        note=(
            "$F$ tests in a first-order autoregression; * marks 5%. They assume a stationary "
            "series. The paper reports only their decisions. The rates of section 6.3 are "
            "nominal."
        ),
        sources=EFFECTIVE_SOURCES + DOLLAR_SOURCES,
        printed=False,
    ),
    Figure(
        "figure1",
        "The real effective exchange rate of the euro",
        compute=partial(_levels, panel=effective_rate),
        picture=Chart("year", "", "Log index"),
        note=EFFECTIVE,
        sources=EFFECTIVE_SOURCES,
        departures=(SPLICE,),
    ),
    Figure(
        "figure2",
        "Normalised real exchange rates against the dollar",
        compute=partial(_levels, panel=dollar_rates),
        picture=Chart(
            "year", "", "Log deviation from January 1973", "country", columns=3, reference=0
        ),
        note=DOLLAR,
        sources=DOLLAR_SOURCES,
        departures=(REBUILT,),
    ),
    Figure(
        "figure3",
        "Exchange rates against the euro",
        compute=partial(_levels, panel=euro_rates),
        picture=Chart("year", "", "Currency per euro", "country", columns=3, labels=LABELS),
        note=EURO,
        departures=(NOMINAL,),
    ),
]
