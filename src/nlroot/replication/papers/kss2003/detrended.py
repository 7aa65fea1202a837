"""Footnote 12: the two trending real exchange rates, for which the paper prints no numbers."""

from collections.abc import Iterator

import pandas as pd

from nlroot.core.statistics.sample import Sample
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import VINTAGE, significance
from nlroot.replication.papers.kss2003 import departures
from nlroot.replication.papers.kss2003.analysis import analyse
from nlroot.replication.papers.kss2003.series import EXCHANGE, SOURCES, data_note, real_rate

_LABELS = {"adf": "ADF", "kss": r"$t_{\mathrm{NL}}$", "theta": r"$\hat{\theta}$"}


def marks_by_test() -> dict[str, dict[str, float]]:
    """Return each test's critical values for a de-trended series. * is 5%, and ** is 10%."""
    return {
        "adf": {"*": critical.DF_100[0.05][3], "**": critical.DF_100[0.1][3]},
        "kss": {"*": critical.KSS[0.05][3], "**": critical.KSS[0.1][3]},
    }


def trending_rates() -> Table:
    """Declare the tests and the estimates of θ for the de-trended Canadian dollar and yen."""
    return Table(
        "footnote12",
        "Unit root tests for two de-trended real exchange rates",
        compute=_cells,
        layout=Layout(
            ("country",), ("test parameter",), decimals=2, decimals_for={"theta": 3}, labels=_LABELS
        ),
        note="The procedure of Table 5 is applied to the residuals from a linear trend, for 1957Q1 "
        "to 1998Q4. * and ** mark significance at 5% and 10%, by the critical values of case 3. "
        f"{VINTAGE}",
        sources=SOURCES[EXCHANGE],
        printed=False,
        departures=(departures.LAG_RULE, departures.DICKEY_FULLER, departures.AVERAGES),
    )


def _cells(inputs: Inputs) -> Iterator[Cell | Note]:
    series = [real_rate(inputs.downloads, EXCHANGE, country) for country in ("canada", "japan")]
    for rate in series:
        if rate.values is None:
            continue
        residuals = Sample(rate.values, "ct").residuals[0]
        result = analyse(pd.Series(residuals))
        for test, marks in marks_by_test().items():
            keys = {"country": rate.country, "test": test, "parameter": ""}
            value = result.statistics[test]
            mark = significance(value, marks, "lower")
            yield Cell(keys, value, mark=mark, note=rate.remark, stand_in=rate.stand_in)
        keys = {"country": rate.country, "test": "", "parameter": "theta"}
        yield Cell(keys, result.speed.theta, note=rate.remark, stand_in=rate.stand_in)
    if any(rate.remark for rate in series):
        yield Note(data_note(series))
