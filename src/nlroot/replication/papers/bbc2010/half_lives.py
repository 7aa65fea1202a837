"""Table 8 and section 4.4, from the printed estimates and from ours."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from nlroot.core.models.impulse import half_life, responses
from nlroot.core.processes.nonlinear import in_levels, logistic_regimes
from nlroot.core.processes.regimes import Regimes
from nlroot.montecarlo.experiment import scaled
from nlroot.montecarlo.streams import stream
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Departure, Reconstruction, as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.bbc2010.estimates import SEARCH, fit_as_in_paper
from nlroot.replication.papers.bbc2010.printed import TABLE7
from nlroot.replication.papers.bbc2010.series import DATA, SOURCES, real_rate
from nlroot.replication.papers.common.empirical import VINTAGE
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import estimated_cell

STARTS = {"-2": r"$-2\lambda$", "-1": r"$-\lambda$", "0": "$0$", "1": r"$\lambda$"}
SHOCKS = (40, 20, 5, 1)
DEFINITION = Departure(
    name="half_life",
    kind="open",
    where="section 4.4",
    text="Half-lives come from the mean response to an additive shock; no rule is given.",
    ours="the shock is added to the first error, and the half-life is the first month in which "
    "the mean response is below half of it",
    why="Adding the shock to the starting value does not give the table.",
    candidates=3,
)
SLOPE = Departure(
    name="slope",
    kind="open",
    where="section 4.3 and Table 7",
    text="The speed is printed as γ over the series' standard deviation, which is not printed.",
    ours="that column is the slope of the logistic itself",
    why="It is so in the reparameterised transition function, and rescaling it fits worse.",
    candidates=3,
)
NO_LAG = Departure(
    name="no_lag",
    kind="contradiction",
    where="section 4.4",
    text="The half-lives follow from the estimates of Table 7.",
    ours="the FRF/DEM block has no lagged difference (a = 0)",
    why="With the printed a, a half-life of one month is impossible in the outer regime.",
    candidates=5,
)
Estimates = dict[str, dict[str, float]]


def declare(section: Section) -> list[Table]:
    shocks = {f"shock_pct={size}": f"{size}% shock" for size in SHOCKS}
    labels = {**STARTS, **shocks, "start_over_lambda": "Start", "outer": "Months"}
    simulated = Layout(("start_over_lambda",), ("shock_pct",), "series", decimals=0, labels=labels)
    outer = Layout((), ("series",), decimals=0)
    tables = []
    for own in (False, True):
        origin = f"From our estimates. {VINTAGE}" if own else "From the printed Table 7."
        for name, caption, compute, layout, from_print in (
            (
                "table8",
                "Half-lives in months",
                partial(_simulated, section=section),
                simulated,
                (SLOPE, NO_LAG),
            ),
            ("text4_4", "Half-lives in the outer regime, in months", _outer, outer, ()),
        ):
            tables.append(
                Table(
                    f"{name}_own" if own else name,
                    f"{caption}, from our estimates" if own else caption,
                    compute=partial(compute, own=own),
                    layout=layout,
                    note=origin,
                    sources=SOURCES if own else (),
                    printed=not own,
                    departures=(DEFINITION, *((SEARCH, *DATA) if own else from_print)),
                )
            )
    return tables


def _estimates(inputs: Inputs, own: bool) -> Estimates:
    if not own:
        return TABLE7
    fits = {pair: fit_as_in_paper(real_rate(inputs.downloads, pair)) for pair in TABLE7}
    return {
        pair: {name.replace("a1", "a"): v for name, v in fit.parameters.items()}
        | {"sigma": fit.sigma}
        for pair, fit in fits.items()
    }


def _simulated(inputs: Inputs, section: Section, own: bool) -> Iterator[Cell]:
    size = (scaled(section["replications"], inputs.scale), section["T"])
    readings: list[tuple[str, dict[str, float], Reconstruction]] = [
        (pair, values, ()) for pair, values in _estimates(inputs, own).items()
    ]
    if not own:
        readings.append(("FRF/DEM", {**TABLE7["FRF/DEM"], "a": 0.0}, (NO_LAG,)))
    for pair, values, rule in readings:
        others = {name: value for name, value in values.items() if name != "a"}
        process = logistic_regimes((values["a"],), **others)
        errors = stream(inputs.seed, section.path, pair).standard_normal(size)
        for start in map(int, STARTS):
            history = np.full(2, start * values["threshold"])
            for percent in SHOCKS:
                shock = math.log1p(percent / 100)
                months = half_life(responses(process, history, shock, errors), shock)
                keys: Keys = {"series": pair, "start_over_lambda": start, "shock_pct": percent}
                cell = estimated_cell(keys, months, section["replications"])
                beyond = "beyond the horizon" if math.isnan(cell.value) else ""
                yield as_run(replace(cell, note=beyond), rule)


def _outer(inputs: Inputs, own: bool) -> Iterator[Cell]:
    for pair, values in _estimates(inputs, own).items():
        linear = Regimes((0.0, *in_levels(values["rho1"], [values["a"]])))
        months = half_life(responses(linear, np.zeros(2), 1, np.zeros((2, 1000))), 1)
        yield Cell({"series": pair}, months.value, basis="data" if own else "formula")
