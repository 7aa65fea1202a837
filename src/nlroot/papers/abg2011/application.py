"""The three applications of section 6, and Figures 1 to 3."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd

from nlroot.datasets import rates, readers
from nlroot.datasets.sources import Downloads
from nlroot.exhibits.cells import Cell, Keys
from nlroot.exhibits.decisions import Decisions
from nlroot.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.exhibits.layout import Layout
from nlroot.exhibits.pictures import Chart
from nlroot.papers.empirical import VINTAGE, data_cell, tidy_series
from nlroot.statistics import unit_root
from nlroot.statistics.linearity import expansion
from nlroot.statistics.regression import on_powers, variables
from nlroot.statistics.sample import TRENDS, Sample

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
TRENDING = ("uk", "south_africa")
LABELS = {
    "euro_area": "Euro area", "hong_kong": "Hong Kong", "south_africa": "South Africa",
    "2_or_3": "2 or 3", "lin_mtstar": "Against MT-STAR", "terasvirta": "Teräsvirta",
    "section": "Section",
}  # fmt: skip
EFFECTIVE_SOURCES = (readers.ECB_EFFECTIVE_RATE.file, readers.BIS_EFFECTIVE_RATE.file)
DOLLAR_SOURCES = (readers.BIS_CPI.file, readers.UK_CPI.file, readers.IMF_MONTH_ENDS.file)
EFFECTIVE = (
    "The log real effective rate of the euro, 1980-10 to 2011-10: the ECB's vintage of 2009, "
    "continued after 2009-09 with the growth of the BIS's narrow index."
)
DOLLAR = (
    "Log real rates against the dollar at month ends, 1973-01 to 2008-06, set to zero in 1973-01. "
    f"The euro continues the mark and the franc. {VINTAGE}"
)
EURO = (
    "Monthly means of the ECB's reference rates, 1999-01 to 2011-11, in levels. They are nominal, "
    "although the paper calls them real."
)
# At 5% in cases 1, 2 and 3: printed for KSS and QEM, and rounded from critical_values for the rest.
_FIVE_PERCENT = {
    "kss": (-2.22, -2.93, -3.40),
    "qem": (3.459, 4.131, 5.132),
    "w_nl": (4.9, 5.1, 6.5),
    "f_nl": (3.7, 3.8, 4.7),
    "tau": (9.8, 10.1, 13.0),
}
DECISIONS = Decisions(
    {
        f"{test}/{key}": values[case - 1]
        for test, values in _FIVE_PERCENT.items()
        for key, case in {"1": 1, "2": 2, "canada": 2, **dict.fromkeys(TRENDING, 3)}.items()
    },
    lower=("kss",),
)
Panel = dict[str, pd.Series]


def effective_rate(downloads: Downloads) -> Panel:
    ecb = np.log(readers.ECB_EFFECTIVE_RATE.series(downloads))
    bis = np.log(readers.BIS_EFFECTIVE_RATE.series(downloads)).loc[ecb.index[-1] :]
    spliced = ecb.combine_first(bis - bis.iloc[0] + ecb.iloc[-1])
    return {"euro_area": rates.window(spliced, "1980-10", "2011-10")}


def dollar_rates(downloads: Downloads) -> Panel:
    panel = {}
    for country in ("uk", "japan", "germany", "france", "switzerland"):
        real = rates.monthly_real_rate(downloads, country, month_ends=True)
        series = rates.window(real, "1973-01", "2008-06")
        panel[country] = series.iloc[0] - series
    return panel


def euro_rates(downloads: Downloads) -> Panel:
    means = readers.euro_reference_rates()
    return {c: rates.window(means[code], "1999-01", "2011-11") for c, code in CURRENCIES.items()}


def _statistics(sample: Sample, keys: Keys, note: str = "") -> Iterator[Cell]:
    for test in TESTS:
        yield Cell({**keys, "test": test.__name__}, float(test(sample)[0]), note=note)


def _effective(inputs: Inputs) -> Iterator[Cell]:
    sample = Sample(effective_rate(inputs.downloads)["euro_area"], "c", 1)
    keys: Keys = {"country": "euro_area", "case": 2}
    yield from _statistics(sample, keys, "spliced after 2009-09")
    rule = (
        "inferred, and not a unit-root test: F for all regressors, the lagged difference included"
    )
    change = variables(Sample(sample.adjusted, lags=1))[0]
    for test, powers in POWERS.items():
        fit = on_powers(sample, powers)
        overall = (change @ change - fit.ssr) / (len(powers) + 1) / fit.variance
        yield data_cell({**keys, "test": test}, overall[0], rule)


def _dollar(inputs: Inputs) -> Iterator[Cell]:
    for country, series in dollar_rates(inputs.downloads).items():
        for case in (1, 2):
            yield from _statistics(
                Sample(series, TRENDS[case - 1]), {"country": country, "case": case}
            )


def _euro(inputs: Inputs) -> Iterator[Cell]:
    for country, series in euro_rates(inputs.downloads).items():
        yield from _statistics(Sample(series), {"country": country, "case": 1})
        trend, note = ("ct", "de-trended") if country in TRENDING else ("c", "de-meaned")
        yield from _statistics(Sample(series, trend), {"country": country, "case": "2_or_3"}, note)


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
        _effective,
        _LAYOUT,
        f"De-meaned, with one lagged difference. {EFFECTIVE}",
        decisions=DECISIONS,
        sources=EFFECTIVE_SOURCES,
    ),
    Table(
        "text6_2",
        "Unit root tests for real exchange rates against the dollar",
        _dollar,
        _LAYOUT,
        f"Raw (case 1) and de-meaned (case 2), with no lagged difference. {DOLLAR}",
        decisions=DECISIONS,
        sources=DOLLAR_SOURCES,
    ),
    Table(
        "text6_3",
        "Unit root tests for exchange rates against the euro",
        _euro,
        _LAYOUT,
        "No lagged difference. Case 1 is the raw series. The paper does not say which series it "
        f"de-trends: we de-trend the UK and South Africa, and de-mean the rest. {EURO}",
        decisions=DECISIONS,
    ),
    Table(
        "text6_linearity",
        "Linearity tests for the series of section 6",
        _linearity,
        Layout(("country",), ("test", "quantity"), "section", labels=LABELS),
        "$F$ tests in a first-order autoregression; * marks 5%. They assume a stationary series. "
        "The paper reports only their decisions.",
        sources=EFFECTIVE_SOURCES + DOLLAR_SOURCES,
        printed=False,
    ),
    Figure(
        "figure1",
        "The real effective exchange rate of the euro",
        partial(_levels, panel=effective_rate),
        Chart("year", "", "Log index"),
        EFFECTIVE,
        sources=EFFECTIVE_SOURCES,
    ),
    Figure(
        "figure2",
        "Normalised real exchange rates against the dollar",
        partial(_levels, panel=dollar_rates),
        Chart("year", "", "Log deviation from January 1973", "country", columns=3, reference=0),
        DOLLAR,
        sources=DOLLAR_SOURCES,
    ),
    Figure(
        "figure3",
        "Exchange rates against the euro",
        partial(_levels, panel=euro_rates),
        Chart("year", "", "Currency per euro", "country", columns=3, labels=LABELS),
        EURO,
    ),
]
