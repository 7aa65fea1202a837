"""Table 5: unit-root tests and SETAR estimates for real exchange rates."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from nlroot.core.models.setar import fit_on_the_tests_grid
from nlroot.core.numerics.arrays import Tail
from nlroot.core.statistics.sample import Sample
from nlroot.core.statistics.unit_root import df
from nlroot.datasets.countries import COUNTRIES
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Reconstruction, as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import (
    PANEL_NOTE,
    VINTAGE,
    as_fallback,
    fit_status,
    significance,
)
from nlroot.replication.papers.ks2006 import departures, series, wald_tests

LAGS = 4
"""The number p of lagged differences in equation (3.13), which section 5 fixes."""
DETRENDED = 3
"""The case in which section 5 tests every series."""
TESTS = {test: wald_tests.SUMMARIES[test] for test in wald_tests.PROPOSED} | {"df": df}
"""The tests of Table 5, in its order."""
SIGNED_PARAMETERS = ("beta1", "beta2", "r1", "r2")
"""The estimates that change if the rate's sign is reversed, which swaps the outer regimes."""


def _critical_value(test: str, alpha: float) -> float:
    values = critical.DF_100 if test == "df" else wald_tests.CRITICAL_VALUES[test]
    return values[alpha][DETRENDED]


def _on_printed_scale(test: str, value: float) -> float:
    """Turn the library's 2 log W_exp into W_exp itself, and leave other statistics as they are."""
    if test in ("w_exp", "ws_exp"):
        return math.exp(value / 2)
    return value


def decisions() -> Decisions:
    """Return how the statistics of Table 5 are decided at 5%."""
    values = {test: _on_printed_scale(test, _critical_value(test, 0.05)) for test in TESTS}
    return Decisions(values, lower=("df",))


def results_table() -> Table:
    """Declare Table 5: the tests (3.11) and DF, and estimates of both SETAR models.

    The asymmetric model is equation (3.13), and the symmetric one is (3.14) with the same lags.
    """
    return Table(
        "table5",
        "Unit root tests and SETAR estimates for real exchange rates against the dollar",
        compute=_result_cells,
        layout=Layout(
            ("test parameter", "quantity"),
            ("country",),
            labels={"statistic": "", "estimate": "", "uk": "UK"},
            decimals_for={"statistic": 2},
        ),
        note="Quarterly, de-trended, with four lagged differences; * and ** mark "
        f"significance at 10% and 5%. {VINTAGE}",
        sources=series.ALL_SOURCES,
        decisions=decisions(),
        departures=(
            departures.GRID,
            departures.SYMMETRIC_VALUES,
            departures.DICKEY_FULLER,
            departures.THRESHOLDS,
            departures.PRODUCER_PRICES,
            departures.REVERSED,
            departures.EARLY_END,
        ),
    )


def _result_cells(inputs: Inputs) -> Iterator[Cell | Note]:
    """Yield both readings of each country, or one from the packaged panel if a file is missing."""
    if not inputs.downloads.has(series.SOURCES):
        for country in series.PRICES:
            for cell in _country_cells(country, series.packaged_rate(country)):
                yield as_fallback(cell)
        yield PANEL_NOTE
        return
    for country in series.PRICES:
        rate = series.real_rate(inputs.downloads, country)
        described = _country_cells(country, rate)
        reconstructed = [
            as_run(cell, _reconstruction_of(cell))
            for cell in _country_cells(country, departures.rate_as_run(rate))
        ]
        stand_in = series.stand_in(country, rate)
        for cell in described + reconstructed:
            yield replace(cell, stand_in=stand_in)
        yield _country_note(country, described)


def _reconstruction_of(cell: Cell) -> Reconstruction:
    """Return the departures that bear on a cell. Only the asymmetric estimates need the sign."""
    if cell.keys["parameter"] in SIGNED_PARAMETERS:
        return (departures.REVERSED, departures.EARLY_END)
    return (departures.EARLY_END,)


def _country_note(country: str, cells: Sequence[Cell]) -> Note:
    """Return a note that has each remark on these cells once."""
    remarks = []
    for cell in cells:
        for remark in cell.note.split("; "):
            if remark not in remarks:
                remarks.append(remark)
    return Note(f"{COUNTRIES[country].name}: {'; '.join(remarks)}.")


def _country_cells(country: str, rate: pd.Series) -> list[Cell]:
    """Return one column of the table."""
    data_note = series.description(country, rate)
    sample = Sample(rate, "ct", LAGS)
    return [
        *_test_cells(country, sample, data_note),
        *_estimate_cells(country, sample, data_note, symmetric=False),
        *_estimate_cells(country, sample, data_note, symmetric=True),
    ]


def _test_cells(country: str, sample: Sample, data_note: str) -> Iterator[Cell]:
    for test, statistic in TESTS.items():
        value = float(statistic(sample)[0])
        marks = {"**": _critical_value(test, 0.05), "*": _critical_value(test, 0.1)}
        tail: Tail = "lower" if test == "df" else "upper"
        mark = significance(value, marks, tail)
        keys = {"country": country, "test": test, "parameter": "", "quantity": "statistic"}
        yield Cell(keys, _on_printed_scale(test, value), mark=mark, note=data_note)


def _estimate_cells(
    country: str, sample: Sample, data_note: str, *, symmetric: bool
) -> Iterator[Cell]:
    """Yield the least-squares thresholds and outer slopes, with the slopes' standard errors."""
    detrended = sample.residuals[0]
    fit = fit_on_the_tests_grid(detrended, LAGS, symmetric)
    note = data_note
    if fit.at_bound:
        note += f"; {fit_status(converged=True, at_bound=fit.at_bound)}"
    for name, std_error in fit.std_errors().items():
        if name.startswith("a"):  # a1 to a4, the slopes of the lagged differences, are not printed
            continue
        keys = {"country": country, "test": "", "parameter": name}
        yield Cell({**keys, "quantity": "estimate"}, fit.parameters[name], note=note)
        if name.startswith("beta"):
            yield Cell({**keys, "quantity": "std_error"}, std_error, note=note)
