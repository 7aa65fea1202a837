"""Table 8 and section 4.4: half-lives from the printed estimates, and from ours.

Two paths of equation (17) start from the same two values and share their errors. One of them also
receives a shock of k per cent, which is ln(1 + k/100). The half-life is the first month in which
the mean gap between the paths is below half of the shock, where the impact is in month 0.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from nlroot.core.models.impulse import half_life, responses
from nlroot.montecarlo.experiment import scaled
from nlroot.montecarlo.streams import stream
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.bbc2010 import departures, processes, series
from nlroot.replication.papers.bbc2010.estimates import own_estimates
from nlroot.replication.papers.bbc2010.printed import (
    TABLE8_PAIRS,
    ModelEstimates,
    printed_estimates,
)
from nlroot.replication.papers.common.empirical import VINTAGE
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import estimated_cell

_STARTS_OVER_LAMBDA = (-2, -1, 0, 1)
_SHOCKS_IN_PER_CENT = (40, 20, 5, 1)
_OUTER_HORIZON = 1000  # months, far beyond any half-life in the paper

_TABLE8_LAYOUT = Layout(
    rows=("start_over_lambda",),
    columns=("shock_pct",),
    panel="series",
    decimals=0,
    labels={
        "-2": r"$-2\lambda$",
        "-1": r"$-\lambda$",
        "0": "$0$",
        "1": r"$\lambda$",
        **{f"shock_pct={k}": f"{k}% shock" for k in _SHOCKS_IN_PER_CENT},
        "start_over_lambda": "Start",
    },
)
_OUTER_LAYOUT = Layout(rows=(), columns=("series",), decimals=0)
_FROM_PRINT = "From the printed Table 7."
_FROM_OUR_ESTIMATES = f"From our estimates. {VINTAGE}"
_OWN_DEPARTURES = (departures.HALF_LIFE, departures.SEARCH, *departures.DATA)


def table8(section: Section) -> Table:
    """Declare Table 8, the half-lives of equation (17) at the printed estimates."""
    return Table(
        "table8",
        "Half-lives in months",
        compute=partial(_table8_cells, section=section),
        layout=_TABLE8_LAYOUT,
        note=_FROM_PRINT,
        departures=(departures.HALF_LIFE, departures.SLOPE, departures.NO_LAG),
        stage=Stage.APPLICATIONS,
    )


def table8_own(section: Section) -> Table:
    """Declare the half-lives of Table 8 at our own estimates."""
    return Table(
        "table8_own",
        "Half-lives in months, from our estimates",
        compute=partial(_table8_own_cells, section=section),
        layout=_TABLE8_LAYOUT,
        note=_FROM_OUR_ESTIMATES,
        sources=series.SOURCES,
        printed=False,
        departures=_OWN_DEPARTURES,
    )


def _table8_cells(inputs: Inputs, section: Section) -> Iterator[Cell]:
    for pair in TABLE8_PAIRS:
        estimates = printed_estimates(pair)
        yield from _block(inputs, section, pair, estimates)
    for cell in _block(inputs, section, "FRF/DEM", departures.frf_dem_as_run()):
        yield as_run(cell, (departures.NO_LAG,))


def _table8_own_cells(inputs: Inputs, section: Section) -> Iterator[Cell]:
    for pair in TABLE8_PAIRS:
        yield from _block(inputs, section, pair, own_estimates(inputs.downloads, pair))


def _block(
    inputs: Inputs, section: Section, pair: str, estimates: ModelEstimates
) -> Iterator[Cell]:
    """Yield a pair's half-life for each start and shock, all on the same errors."""
    process = processes.estimated_mr_lstar(estimates)
    replications = scaled(section["replications"], inputs.scale)
    horizon = section["T"]
    errors = stream(inputs.seed, section.path, pair).standard_normal((replications, horizon))

    for start in _STARTS_OVER_LAMBDA:
        history = np.full(2, start * estimates["lambda"])  # y_{t-2} and y_{t-1}
        for k in _SHOCKS_IN_PER_CENT:
            shock = math.log1p(k / 100)
            months = half_life(responses(process, history, shock, errors), shock)
            keys: Keys = {"series": pair, "start_over_lambda": start, "shock_pct": k}
            cell = estimated_cell(keys, months, section["replications"])
            if math.isnan(cell.value):
                cell = replace(cell, note="beyond the horizon")
            yield cell


def text4_4() -> Table:
    """Declare the outer regime's half-lives, which section 4.4 quotes, at the printed estimates."""
    return Table(
        "text4_4",
        "Half-lives in the outer regime, in months",
        compute=_text4_4_cells,
        layout=_OUTER_LAYOUT,
        note=_FROM_PRINT,
        departures=(departures.HALF_LIFE,),
        stage=Stage.APPLICATIONS,
    )


def text4_4_own() -> Table:
    """Declare the outer regime's half-lives at our own estimates."""
    return Table(
        "text4_4_own",
        "Half-lives in the outer regime, in months, from our estimates",
        compute=_text4_4_own_cells,
        layout=_OUTER_LAYOUT,
        note=_FROM_OUR_ESTIMATES,
        sources=series.SOURCES,
        printed=False,
        departures=_OWN_DEPARTURES,
    )


def _text4_4_cells(inputs: Inputs) -> Iterator[Cell]:
    for pair in TABLE8_PAIRS:
        estimates = printed_estimates(pair)
        yield Cell({"series": pair}, outer_half_life(estimates), basis="formula")


def _text4_4_own_cells(inputs: Inputs) -> Iterator[Cell]:
    for pair in TABLE8_PAIRS:
        estimates = own_estimates(inputs.downloads, pair)
        yield Cell({"series": pair}, outer_half_life(estimates), basis="data")


def outer_half_life(estimates: ModelEstimates) -> float:
    """Return the half-life of the outer regime, taken as a linear AR(2), in months."""
    process = processes.outer_regime(estimates["a"], estimates["rho1"])
    # A linear response depends on neither the start, the errors nor the size of the shock.
    history = np.zeros(2)
    errors = np.zeros((2, _OUTER_HORIZON))  # two rows, since half_life takes their variance
    shock = 1
    return half_life(responses(process, history, shock, errors), shock).value
