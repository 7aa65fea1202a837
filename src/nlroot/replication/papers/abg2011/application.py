"""The three applications of section 6, and Figures 1 to 3."""

from collections.abc import Callable, Iterator
from functools import partial

import pandas as pd

from nlroot.core.statistics import unit_root
from nlroot.core.statistics.linearity import expansion
from nlroot.core.statistics.sample import Sample
from nlroot.datasets.sources import Downloads
from nlroot.replication.exhibits.cells import Cell, Keys, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.abg2011 import departures, linearity, series
from nlroot.replication.papers.abg2011.series import RatesByCountry
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import (
    PANEL_NOTE,
    VINTAGE,
    as_fallback,
    data_cell,
    tidy_series,
)

TESTS = {
    "kss": unit_root.kss,
    "tau": unit_root.tau,
    "qem": unit_root.qem,
    "w_nl": unit_root.w_nl,
    "f_nl": unit_root.f_nl,
}
"""The unit-root tests of section 6. The package's docstring has their equations."""
CRITICAL_VALUES = {
    "kss": critical.KSS,
    "qem": critical.QEM,
    "w_nl": critical.W_NL,
    "f_nl": critical.F_NL,
    "tau": critical.TAU,
}
"""Each test's critical values."""
TRENDING = ("uk", "south_africa")
"""The rates against the euro that we de-trend and do not just de-mean: `departures.EURO_FORM`."""
LABELS = {
    "euro_area": "Euro area",
    "hong_kong": "Hong Kong",
    "south_africa": "South Africa",
    "2_or_3": "2 or 3",
    **linearity.LABELS,
    "terasvirta": "Teräsvirta",
    "section": "Section",
    "section=6.3": "Section 6.3, nominal rates",
    "6.3_real": "Section 6.3, real rates",
}
"""How the keys of these tables and figures are shown."""

_LAYOUT = Layout(("country", "case"), ("test",), labels=LABELS)
_EFFECTIVE_NOTE = "The log real effective rate of the euro, 1980-10 to 2011-10."
_DOLLAR_NOTE = f"Log real rates against the dollar, 1973-01 to 2008-06. {VINTAGE}"
_EURO_NOTE = "The ECB's reference rates, 1999-01 to 2011-11."


def declare() -> list[Exhibit]:
    """Return the tables and figures of section 6."""
    return [
        effective_rate_tests(),
        dollar_rate_tests(),
        euro_rate_tests(),
        linearity_tests(),
        effective_rate_figure(),
        dollar_rates_figure(),
        euro_rates_figure(),
    ]


def effective_rate_tests() -> Table:
    """Declare section 6.1's tests of the de-meaned effective rate, with p = 1 in equation (37)."""
    return Table(
        "text6_1",
        "Unit root tests for the real effective exchange rate of the euro",
        compute=_effective_rate_cells,
        layout=_LAYOUT,
        note=f"De-meaned, with one lagged difference. {_EFFECTIVE_NOTE}",
        decisions=_decisions(),
        sources=series.EFFECTIVE_SOURCES,
        departures=(departures.F_FORM, departures.SPLICE, departures.OVERALL_F),
    )


def _effective_rate_cells(inputs: Inputs) -> Iterator[Cell]:
    rate = series.effective_rate(inputs.downloads)["euro_area"]
    sample = Sample(rate, "c", lags=1)
    keys: Keys = {"country": "euro_area", "case": 2}
    yield from _test_cells(sample, keys, note="spliced after 2009-09")
    for test, powers in departures.JOINT_TEST_POWERS.items():
        as_run = departures.overall_f(sample, powers)
        yield data_cell({**keys, "test": test}, as_run, (departures.OVERALL_F,))


def dollar_rate_tests() -> Table:
    """Declare section 6.2's tests of five rates against the dollar, with no lagged difference."""
    return Table(
        "text6_2",
        "Unit root tests for real exchange rates against the dollar",
        compute=_dollar_rate_cells,
        layout=_LAYOUT,
        note=f"Raw (case 1) and de-meaned (case 2). {_DOLLAR_NOTE}",
        decisions=_decisions(),
        sources=series.DOLLAR_SOURCES,
        departures=(departures.F_FORM, departures.REBUILT),
    )


def _dollar_rate_cells(inputs: Inputs) -> Iterator[Cell | Note]:
    if inputs.downloads.has(series.DOLLAR_SOURCES):
        yield from _raw_and_demeaned(series.dollar_rates(inputs.downloads))
        return
    for cell in _raw_and_demeaned(series.packaged_dollar_rates()):
        yield as_fallback(cell)
    yield PANEL_NOTE


def _raw_and_demeaned(rates: RatesByCountry) -> Iterator[Cell]:
    for country, rate in rates.items():
        yield from _test_cells(Sample(rate, "n"), {"country": country, "case": 1})
        yield from _test_cells(Sample(rate, "c"), {"country": country, "case": 2})


def euro_rate_tests() -> Table:
    """Declare section 6.3's tests of eight rates against the euro, with no lagged difference."""
    return Table(
        "text6_3",
        "Unit root tests for exchange rates against the euro",
        compute=_euro_rate_cells,
        layout=_LAYOUT,
        note=f"Case 1 is the raw series. {_EURO_NOTE}",
        decisions=_decisions(),
        sources=series.REAL_EURO_SOURCES,
        departures=(
            departures.EURO_FORM,
            departures.EURO_PRICES,
            departures.F_FORM,
            departures.NOMINAL,
        ),
    )


def _euro_rate_cells(inputs: Inputs) -> Iterator[Cell]:
    # The nominal rates come first, since they need no download.
    yield from _raw_and_adjusted(series.euro_rates(inputs.downloads), (departures.NOMINAL,))
    yield from _raw_and_adjusted(series.real_euro_rates(inputs.downloads))


def _raw_and_adjusted(rates: RatesByCountry, reconstruction: Reconstruction = ()) -> Iterator[Cell]:
    for country, rate in rates.items():
        raw_keys: Keys = {"country": country, "case": 1}
        yield from _test_cells(Sample(rate, "n"), raw_keys, reconstruction=reconstruction)
        if country in TRENDING:
            adjusted = Sample(rate, "ct")
            note = "de-trended"
        else:
            adjusted = Sample(rate, "c")
            note = "de-meaned"
        # The text does not say which of the two cases a series is in.
        adjusted_keys = {"country": country, "case": "2_or_3"}
        yield from _test_cells(adjusted, adjusted_keys, note=note, reconstruction=reconstruction)


def _test_cells(
    sample: Sample, keys: Keys, *, note: str = "", reconstruction: Reconstruction = ()
) -> Iterator[Cell]:
    """Yield each unit-root statistic of one series."""
    for test, statistic in TESTS.items():
        yield data_cell({**keys, "test": test}, statistic(sample)[0], reconstruction, note)


def _decisions() -> Decisions:
    """Return the 5% rule for the three tables of unit-root tests.

    A cell's case selects its critical value. Where the case is "2_or_3", its country does, for the
    three countries whose statistics the paper prints.
    """
    case_by_key = {"1": 1, "2": 2, "canada": 2} | dict.fromkeys(TRENDING, 3)
    five_percent_values = {}
    for test, values in CRITICAL_VALUES.items():
        for key, case in case_by_key.items():
            five_percent_values[f"{test}/{key}"] = values[0.05][case]
    return Decisions(five_percent_values, lower=("kss",))


def linearity_tests() -> Table:
    """Declare the linearity tests of all three applications.

    The module `linearity` describes the paper's test. Teräsvirta's adds a constant and stops at y⁴.
    """
    return Table(
        "text6_linearity",
        "Linearity tests for the series of section 6",
        compute=_linearity_cells,
        layout=Layout(("country",), ("test", "quantity"), panel="section", labels=LABELS),
        note=(
            "$F$ tests in a first-order autoregression; * marks 5%. They assume a stationary "
            "series. The paper reports only their decisions. Section 6.3 calls its rates real, "
            "while its unit-root statistics agree with nominal rates, so both are shown."
        ),
        sources=series.EFFECTIVE_SOURCES + series.DOLLAR_SOURCES,
        printed=False,
        departures=(
            departures.LINEARITY_DOF,
            departures.SPLICE,
            departures.REBUILT,
            departures.EURO_PRICES,
        ),
    )


def _linearity_cells(inputs: Inputs) -> Iterator[Cell]:
    # The nominal rates come first, since they need no download.
    yield from _section_linearity("6.3", series.euro_rates(inputs.downloads))
    yield from _section_linearity("6.3_real", series.real_euro_rates(inputs.downloads))
    yield from _section_linearity("6.2", series.dollar_rates(inputs.downloads))
    yield from _section_linearity("6.1", series.effective_rate(inputs.downloads))


def _section_linearity(section: str, rates: RatesByCountry) -> Iterator[Cell]:
    for country, rate in rates.items():
        terasvirta = expansion(rate, degree=3, intercept=True)
        outcomes = linearity.f_tests(rate) | {"terasvirta": (terasvirta.f, terasvirta.pvalue)}
        for test, (statistics, pvalues) in outcomes.items():
            keys = {"section": section, "country": country, "test": test}
            yield Cell({**keys, "quantity": "statistic"}, float(statistics[0]))
            pvalue = float(pvalues[0])
            mark = "*" if pvalue < 0.05 else ""
            yield Cell({**keys, "quantity": "p_value"}, pvalue, mark=mark)


def effective_rate_figure() -> Figure:
    """Declare Figure 1, the series of section 6.1."""
    return Figure(
        "figure1",
        "The real effective exchange rate of the euro",
        compute=partial(_plotted_series, load=series.effective_rate),
        picture=Chart("year", "", "Log index"),
        note=_EFFECTIVE_NOTE,
        sources=series.EFFECTIVE_SOURCES,
        departures=(departures.SPLICE,),
    )


def dollar_rates_figure() -> Figure:
    """Declare Figure 2, the series of section 6.2."""
    return Figure(
        "figure2",
        "Normalised real exchange rates against the dollar",
        compute=partial(_plotted_series, load=series.dollar_rates),
        picture=Chart(
            "year", "", "Log deviation from January 1973", panel="country", columns=3, reference=0
        ),
        note=_DOLLAR_NOTE,
        sources=series.DOLLAR_SOURCES,
        departures=(departures.REBUILT,),
    )


def euro_rates_figure() -> Figure:
    """Declare Figure 3, the nominal series of section 6.3."""
    return Figure(
        "figure3",
        "Exchange rates against the euro",
        compute=partial(_plotted_series, load=series.euro_rates),
        picture=Chart("year", "", "Currency per euro", panel="country", columns=3, labels=LABELS),
        note=_EURO_NOTE,
        departures=(departures.NOMINAL,),
        stage=Stage.APPLICATIONS,
    )


def _plotted_series(
    inputs: Inputs, load: Callable[[Downloads], RatesByCountry]
) -> Iterator[pd.DataFrame]:
    for country, rate in load(inputs.downloads).items():
        yield tidy_series(rate, country=country)
