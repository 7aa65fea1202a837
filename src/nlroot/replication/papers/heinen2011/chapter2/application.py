"""Section 2.4: Table 2.11, the numbers in its text, and Figures 2.10 to 2.13."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import fdtri

from nlroot.core.models.estar_speed import fit_speed
from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.statistics.linearity import expansion
from nlroot.replication.exhibits.cells import Cell, Keys, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common.empirical import tidy_series
from nlroot.replication.papers.heinen2011 import germany
from nlroot.replication.papers.heinen2011.departures import DEMEANED_TSTAR, GERMAN_RATE

DOUBLE_LSTAR = StarModel("logistic", locations=2, unit_root=True)
"""Equation (2.15) with ρ = 0 and G = 1 / [1 + exp(-γ (y_{t-1} - c₁)(y_{t-1} - c₂))]."""

LINEARITY_CRITICAL_VALUE = float(fdtri(3, 283, 0.95))
"""The 5% point of F(3, 283). The 288 months give 287 rows, and three of four terms are tested."""


def declare() -> list[Exhibit]:
    """Return the tables and figures on the German real exchange rate."""
    return [
        germany.estimates_table("table2_11", slope="phi", speed="kappa"),
        text_table(),
        germany.level_figure("figure2_10"),
        inner_weight_figure("figure2_11", "estar"),
        inner_weight_figure("figure2_12", "tstar"),
        germany.regime_figure("figure2_13"),
    ]


def text_table() -> Table:
    """Declare the text's numbers: the linearity test (2.14) and the double logistic fit."""
    return Table(
        "text2_4",
        "The linearity test and the double logistic fit",
        compute=_text_numbers,
        layout=Layout(
            ("test model", "parameter"),
            ("country",),
            decimals=4,
            labels={"lin_tstar": "Linearity, $F$", "double_lstar": "Double logistic"},
        ),
        note=f"The ESTAR's $c$ is cited from earlier studies. {germany.DATA_NOTE}",
        decisions=Decisions({"lin_tstar": LINEARITY_CRITICAL_VALUE}),
        sources=germany.SOURCES,
        departures=(GERMAN_RATE,),
    )


def _text_numbers(inputs: Inputs) -> Iterator[Cell | Note]:
    def keys(test: str = "", model: str = "", parameter: str = "") -> Keys:
        return {"country": "germany", "test": test, "model": model, "parameter": parameter}

    yield Cell(keys(model="estar", parameter="c"), basis="given", note="cited from earlier studies")

    series = germany.real_rate(inputs)
    linearity = expansion(series, 3, even=True)
    yield Cell(keys(test="lin_tstar"), float(linearity.f[0]))

    fits = fit_star(series, DOUBLE_LSTAR)
    problems = germany.search_problems(fits)
    gamma, _asymmetry, *locations = fits.settings[0].tolist()
    c1, c2 = sorted(locations)
    for parameter, value in {"c1": c1, "c2": c2, "gamma": gamma}.items():
        yield Cell(keys(model="double_lstar", parameter=parameter), value, note=problems)
    if problems:
        yield Note(f"Double logistic: {problems}.")


def inner_weight_figure(name: str, model: str) -> Figure:
    """Declare Figure 2.11 or 2.12: the fitted 1 - G against y_{t-1}, and against time.

    `model` is "estar" or "tstar". 1 - G is the weight of the inner regime, the random walk.
    """
    departures = [GERMAN_RATE]
    if model == "tstar":
        departures.append(DEMEANED_TSTAR)
    axes = {"lag": ("$y_{t-1}$", "$1 - G$"), "time": ("Year", "$1 - G$")}
    return Figure(
        name,
        f"One minus the estimated {model.upper()} transition function",
        compute=partial(_inner_weights, model=model),
        picture=Chart("x", "", "", panel="against", same_scale=True, own_axes=axes),
        note=germany.DATA_NOTE,
        sources=germany.SOURCES,
        departures=tuple(departures),
    )


def _inner_weights(inputs: Inputs, model: str) -> Iterator[pd.DataFrame]:
    series = germany.real_rate(inputs, demeaned=model == "tstar")
    lagged = series.to_numpy()[:-1]
    if model == "tstar":
        inner_weight = 1 - fit_star(series, germany.TSTAR).weights[0]
    else:
        gamma = fit_speed(series.to_numpy()).theta
        inner_weight = np.exp(-gamma * lagged**2)
    dated = tidy_series(pd.Series(inner_weight, series.index[1:]))
    yield dated.assign(against="lag", x=lagged).sort_values("x", kind="stable")
    yield dated.assign(against="time", x=dated["year"])
