"""Table 5 and Figures 1 to 4: real interest and exchange rates."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import chdtri

from nlroot.core.numerics.arrays import Tail
from nlroot.datasets.countries import COUNTRIES
from nlroot.replication.exhibits.cells import Cell, Keys, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import significance, tidy_series
from nlroot.replication.papers.kss2003 import departures
from nlroot.replication.papers.kss2003.analysis import ORDER, analyse
from nlroot.replication.papers.kss2003.series import (
    ALL_SOURCES,
    EXCHANGE,
    INTEREST,
    SOURCES,
    RealRate,
    data_note,
    real_rates,
)

NAMES = {INTEREST: "Real interest rates", EXCHANGE: "Real exchange rates"}
"""The heading for each kind of series."""
UNITS = {INTEREST: "Per cent a year, ex post", EXCHANGE: "Log deviation from the mean"}
"""The unit in which each kind of series is plotted."""
_PRICE_DEPARTURES = (departures.UK_PRICES, departures.DUTCH_PRICES)
DATA_DEPARTURES = {
    INTEREST: (departures.EX_POST, departures.INSTRUMENTS, *_PRICE_DEPARTURES),
    EXCHANGE: (departures.AVERAGES, *_PRICE_DEPARTURES),
}
"""The departures behind each kind of series."""
TAILS: dict[str, Tail] = {"arch8": "upper", "adf": "lower", "kss": "lower"}
"""The tail in which each test rejects."""
_LAYOUT = Layout(
    ("country",),
    ("series", "test parameter quantity"),
    decimals=2,
    decimals_for={"theta": 3, "arch8": 1},
    labels={
        **NAMES,
        "arch8 statistic": r"$\chi^2_8$",
        "adf statistic": "ADF",
        "kss statistic": r"$t_{\mathrm{NL}}$",
        "theta estimate": r"$\hat{\theta}$",
        "theta std_error": "s.e.",
        "uk": "UK",
        "us": "US",
    },
)


def marks_by_test() -> dict[str, dict[str, float]]:
    """Return each test's critical values by mark. In this paper * is 5%, and ** is only 10%."""
    return {
        "arch8": {"*": chdtri(ORDER, 0.05), "**": chdtri(ORDER, 0.1)},  # upper points of χ²
        "adf": {"*": critical.DF_100[0.05][2], "**": critical.DF_100[0.1][2]},
        "kss": {"*": critical.KSS[0.05][2], "**": critical.KSS[0.1][2]},
    }


def declare() -> list[Exhibit]:
    """Return the table and the figures of section 4."""
    return [
        results_table(),
        series_figure("figure1", INTEREST),
        series_figure("figure2", EXCHANGE),
        root_figure("figure3", INTEREST),
        root_figure("figure4", EXCHANGE),
    ]


def results_table() -> Table:
    """Declare Table 5, whose entries for each series come from `analysis.analyse`."""
    five_percent_values = {test: marks["*"] for test, marks in marks_by_test().items()}
    return Table(
        "table5",
        "Unit root tests and ESTAR estimates for real interest and exchange rates",
        compute=_result_cells,
        layout=_LAYOUT,
        note=(
            "Quarterly, de-meaned; * and ** mark significance at 5% and 10%, by the paper's "
            r"critical values for $t_{\mathrm{NL}}$ and Fuller's for ADF. $\chi^2_8$ tests the "
            r"residuals of an AR(8) in $\Delta y_t$ for ARCH(8). $\theta$ is estimated on the "
            r"standardised series with $\gamma = -1$. The data are recent public vintages. The "
            "paper's samples are 1957Q1 to 2000Q3 for interest rates (Spain from 1974Q1) and "
            "1957Q1 to 1998Q4 for exchange rates; ours differ thus."
        ),
        sources=ALL_SOURCES,
        decisions=Decisions(five_percent_values, lower=("adf", "kss"), mark="*"),
        departures=(
            departures.LAG_RULE,
            departures.DICKEY_FULLER,
            departures.EX_POST,
            departures.AVERAGES,
            departures.INSTRUMENTS,
            *_PRICE_DEPARTURES,
        ),
    )


def _result_cells(inputs: Inputs) -> Iterator[Cell | Note]:
    for kind, name in NAMES.items():
        series = real_rates(inputs.downloads, kind)
        for rate in series:
            yield from _country_cells(kind, rate)
        yield Note(f"{name}. {data_note(series)}")


def _country_cells(kind: str, rate: RealRate) -> Iterator[Cell]:
    """Yield the three statistics of one series, its estimate of θ and the standard error."""
    row = {"series": kind, "country": rate.country}
    test_keys: dict[str, Keys] = {
        test: {**row, "test": test, "parameter": "", "quantity": "statistic"} for test in TAILS
    }
    estimate_keys = {**row, "test": "", "parameter": "theta", "quantity": "estimate"}
    error_keys = {**estimate_keys, "quantity": "std_error"}
    if rate.values is None:
        for keys in (*test_keys.values(), estimate_keys, error_keys):
            yield Cell(keys, basis="no_data", note=rate.remark)
        return

    result = analyse(rate.values)
    lags = ", ".join(map(str, result.lags)) if result.lags else "none"
    note = f"lags kept: {lags}"
    if rate.remark:
        note = f"{rate.remark}; {note}"
    for test, value in result.statistics.items():
        mark = significance(value, marks_by_test()[test], TAILS[test])
        yield Cell(test_keys[test], value, mark=mark, note=note, stand_in=rate.stand_in)

    if result.speed.at_bound:
        note += "; theta is at the edge of its search range"
    yield Cell(estimate_keys, result.speed.theta, note=note, stand_in=rate.stand_in)
    yield Cell(error_keys, result.speed.std_error, note=note, stand_in=rate.stand_in)


def series_figure(name: str, kind: str) -> Figure:
    """Declare Figure 1 or 2, which plots each country's series of this kind."""
    return Figure(
        name,
        NAMES[kind],
        compute=partial(_plotted_series, kind=kind),
        picture=Chart("year", "", UNITS[kind], panel="country", columns=3, reference=0),
        sources=SOURCES[kind],
        departures=DATA_DEPARTURES[kind],
    )


def _plotted_series(inputs: Inputs, kind: str) -> Iterator[pd.DataFrame | Note]:
    series = real_rates(inputs.downloads, kind)
    for rate in series:
        if rate.values is not None:
            centre = rate.values.mean() if kind == EXCHANGE else 0
            yield tidy_series(rate.values - centre, country=rate.country)
    if kind == EXCHANGE:
        yield Note("Against the US dollar; a rise is a real depreciation.")
    yield Note(f"Departures from the paper's data. {data_note(series)}")


def root_figure(name: str, kind: str) -> Figure:
    """Declare Figure 3 or 4, which plots exp(-θ y²_{t-1}) at each country's estimate of θ.

    That is one minus the transition function (2). With γ = -1 and no lags, it is the
    autoregressive root of the process at y_{t-1}.
    """
    return Figure(
        name,
        f"One minus the estimated transition function: {NAMES[kind].lower()}",
        compute=partial(_roots, kind=kind),
        picture=_roots_chart,
        sources=SOURCES[kind],
        departures=(departures.LAG_RULE, *DATA_DEPARTURES[kind]),
    )


def _roots(inputs: Inputs, kind: str) -> Iterator[pd.DataFrame | Note]:
    series = real_rates(inputs.downloads, kind)
    y = np.arange(-100, 101) / 50  # two standard deviations on either side of the mean
    for rate in series:
        if rate.values is not None:
            theta = analyse(rate.values).speed.theta
            root = np.exp(-theta * y**2)
            yield pd.DataFrame({"country": rate.country, "theta": theta, "y": y, "value": root})
    yield Note(f"Departures from the paper's data. {data_note(series)}")


def _roots_chart(numbers: pd.DataFrame) -> tuple[Chart, pd.DataFrame]:
    """Return the chart, with each country's estimate of θ in its panel's title, and its numbers."""
    estimates = numbers.groupby("country")["theta"].first()
    titles = {
        country: rf"{COUNTRIES[country].name}, $\hat\theta = {theta:.3f}$"
        for country, theta in estimates.items()
    }
    chart = Chart(
        "y",
        "$y_{t-1}$, in standard deviations from the mean",
        r"$\exp(-\hat\theta y_{t-1}^2)$",
        panel="country",
        columns=3,
        same_scale=True,
        reference=1,
        labels=titles,
    )
    return chart, numbers
