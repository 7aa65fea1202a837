"""Table 5 and Figures 1 to 4: real interest and exchange rates."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import chdtri

from nlroot.core.numerics.arrays import Tail
from nlroot.datasets.countries import COUNTRIES
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import significance, tidy_series
from nlroot.replication.papers.kss2003.analysis import ORDER, analyse
from nlroot.replication.papers.kss2003.series import (
    AVERAGES,
    EX_POST,
    EXCHANGE,
    INSTRUMENTS,
    INTEREST,
    SOURCES,
    UK_PRICES,
    RealRate,
    data_note,
    real_rates,
)
from nlroot.replication.papers.kss2003.simulations import DICKEY_FULLER

NAMES = {INTEREST: "Real interest rates", EXCHANGE: "Real exchange rates"}
LAG_RULE = Departure(
    name="lag_rule",
    kind="open",
    where="section 4",
    text="Insignificant lags of an AR(8) are dropped, by robust standard errors.",
    ours="the lags kept are those significant at 5% by White's errors, in one pass",
    why="The text gives neither the level nor the number of passes.",
)
DEPARTURES = {INTEREST: (EX_POST, INSTRUMENTS, UK_PRICES), EXCHANGE: (AVERAGES, UK_PRICES)}
MARKS: dict[str, tuple[dict[str, float], Tail]] = {
    "arch8": ({"*": chdtri(ORDER, 0.05), "**": chdtri(ORDER, 0.1)}, "upper"),
    "adf": ({"*": critical.DF_100[0.05][2], "**": critical.DF_100[0.1][2]}, "lower"),
    "kss": ({"*": critical.KSS[0.05][2], "**": critical.KSS[0.1][2]}, "lower"),
}
LAYOUT = Layout(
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


def declare() -> list[Exhibit]:
    table = Table(
        "table5",
        "Unit root tests and ESTAR estimates for real interest and exchange rates",
        compute=_table,
        layout=LAYOUT,
        note=(
            "Quarterly, de-meaned; * and ** mark significance at 5% and 10%, by the paper's "
            r"critical values for $t_{\mathrm{NL}}$ and Fuller's for ADF. $\chi^2_8$ tests the "
            r"residuals of an AR(8) in $\Delta y_t$ for ARCH(8). $\theta$ is estimated on the "
            r"standardised series with $\gamma = -1$. The data are recent public vintages. The "
            "paper's samples are 1957Q1 to 2000Q3 for interest rates (Spain from 1974Q1) and "
            "1957Q1 to 1998Q4 for exchange rates; ours differ thus."
        ),
        sources=tuple(dict.fromkeys(SOURCES[INTEREST] + SOURCES[EXCHANGE])),
        decisions=Decisions(
            {test: marks["*"] for test, (marks, _) in MARKS.items()}, ("adf", "kss"), mark="*"
        ),
        departures=(LAG_RULE, DICKEY_FULLER, EX_POST, AVERAGES, INSTRUMENTS, UK_PRICES),
    )
    units = {INTEREST: "Per cent a year, ex post", EXCHANGE: "Log deviation from the mean"}
    levels = [
        Figure(
            f"figure{number}",
            NAMES[kind],
            compute=partial(_levels, kind=kind),
            picture=Chart("year", "", units[kind], panel="country", columns=3, reference=0),
            sources=SOURCES[kind],
            departures=DEPARTURES[kind],
        )
        for number, kind in ((1, INTEREST), (2, EXCHANGE))
    ]
    roots = [
        Figure(
            f"figure{number}",
            f"One minus the estimated transition function: {NAMES[kind].lower()}",
            compute=partial(_roots, kind=kind),
            picture=_roots_chart,
            sources=SOURCES[kind],
            departures=(LAG_RULE, *DEPARTURES[kind]),
        )
        for number, kind in ((3, INTEREST), (4, EXCHANGE))
    ]
    return [table, *levels, *roots]


def _table(inputs: Inputs) -> Iterator[Cell | Note]:
    for kind, name in NAMES.items():
        series = real_rates(inputs.downloads, kind)
        for rate in series:
            yield from _cells(kind, rate)
        yield Note(f"{name}. {data_note(series)}")


def _cells(kind: str, rate: RealRate) -> Iterator[Cell]:
    def keys(quantity: str, test: str = "", parameter: str = "") -> dict[str, str]:
        place = {"series": kind, "country": rate.country}
        return {**place, "test": test, "parameter": parameter, "quantity": quantity}

    tests = {test: keys("statistic", test) for test in MARKS}
    estimate, error = keys("estimate", parameter="theta"), keys("std_error", parameter="theta")
    if rate.values is None:
        for absent in (*tests.values(), estimate, error):
            yield Cell(absent, basis="no_data", note=rate.departure)
        return
    result = analyse(rate.values)
    lags = f"lags kept: {', '.join(map(str, result.lags)) or 'none'}"
    note = "; ".join(filter(None, [rate.departure, lags]))
    cell = partial(Cell, stand_in=rate.stand_in)
    for test, value in result.statistics.items():
        yield cell(tests[test], value, mark=significance(value, *MARKS[test]), note=note)
    note += "; theta is at the edge of its search range" if result.speed.at_bound else ""
    yield cell(estimate, result.speed.theta, note=note)
    yield cell(error, result.speed.std_error, note=note)


def _levels(inputs: Inputs, kind: str) -> Iterator[pd.DataFrame | Note]:
    series = real_rates(inputs.downloads, kind)
    for rate in series:
        if rate.values is not None:
            centre = rate.values.mean() if kind == EXCHANGE else 0
            yield tidy_series(rate.values - centre, country=rate.country)
    if kind == EXCHANGE:
        yield Note("Against the US dollar; a rise is a real depreciation.")
    yield Note(f"Departures from the paper's data. {data_note(series)}")


def _roots(inputs: Inputs, kind: str) -> Iterator[pd.DataFrame | Note]:
    series = real_rates(inputs.downloads, kind)
    y = np.arange(-100, 101) / 50
    for rate in series:
        if rate.values is not None:
            theta = analyse(rate.values).speed.theta
            root = np.exp(-theta * y**2)
            yield pd.DataFrame({"country": rate.country, "theta": theta, "y": y, "value": root})
    yield Note(f"Departures from the paper's data. {data_note(series)}")


def _roots_chart(numbers: pd.DataFrame) -> tuple[Chart, pd.DataFrame]:
    titles = {
        country: rf"{COUNTRIES[country].name}, $\hat\theta = {theta:.3f}$"
        for country, theta in numbers.groupby("country")["theta"].first().items()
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
