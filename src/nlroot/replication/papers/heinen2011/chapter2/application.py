"""Section 2.4: Table 2.11, the numbers in its text, and Figures 2.10 to 2.13."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import fdtri

from nlroot.core.models.estar_speed import fit_speed
from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.statistics.linearity import expansion
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common.empirical import tidy_series
from nlroot.replication.papers.heinen2011 import germany


def _text(inputs: Inputs) -> Iterator[Cell | Note]:
    def keys(test: str = "", model: str = "", parameter: str = "") -> dict[str, str]:
        return {"country": "germany", "test": test, "model": model, "parameter": parameter}

    yield Cell(keys("", "estar", "c"), basis="given", note="cited from earlier studies")
    series = germany.real_rate(inputs)
    yield Cell(keys("lin_tstar"), float(expansion(series, 3, even=True).f[0]))
    fits = fit_star(series, StarModel("logistic", locations=2, unit_root=True))
    gamma, _, *locations = fits.settings[0].tolist()
    for name, value in zip(("c1", "c2", "gamma"), [*sorted(locations), gamma], strict=True):
        yield Cell(keys("", "double_lstar", name), value, note=germany.status(fits))
    if germany.status(fits):
        yield Note(f"Double logistic: {germany.status(fits)}.")


def _inner_weight(inputs: Inputs, model: str) -> Iterator[pd.DataFrame]:
    series = germany.real_rate(inputs, demeaned=model == "tstar")
    lagged = series.to_numpy()[:-1]
    if model == "tstar":
        inner = 1 - fit_star(series, germany.TSTAR).weights[0]
    else:
        inner = np.exp(-fit_speed(series.to_numpy()).theta * lagged**2)
    dated = tidy_series(pd.Series(inner, series.index[1:]))
    yield dated.assign(against="lag", x=lagged).sort_values("x", kind="stable")
    yield dated.assign(against="time", x=dated["year"])


_AXES = {"lag": ("$y_{t-1}$", "$1 - G$"), "time": ("Year", "$1 - G$")}
EXHIBITS: list[Exhibit] = [
    germany.estimates_table("table2_11", "phi", "kappa"),
    Table(
        "text2_4",
        "The linearity test and the double logistic fit",
        compute=_text,
        layout=Layout(
            ("test model", "parameter"),
            ("country",),
            decimals=4,
            labels={"lin_tstar": "Linearity, $F$", "double_lstar": "Double logistic"},
        ),
        note=rf"The ESTAR's $c$ is cited from earlier studies. {germany.DATA}",
        decisions=Decisions({"lin_tstar": float(fdtri(3, 283, 0.95))}),
        sources=germany.SOURCES,
        departures=(germany.REBUILT,),
    ),
    germany.level_figure("figure2_10"),
    *(
        Figure(
            f"figure2_{number}",
            f"One minus the estimated {model.upper()} transition function",
            compute=partial(_inner_weight, model=model),
            picture=Chart("x", "", "", "against", same_scale=True, own_axes=_AXES),
            note=germany.DATA,
            sources=germany.SOURCES,
            departures=(germany.REBUILT, *inferred),
        )
        for number, model, inferred in ((11, "estar", ()), (12, "tstar", (germany.DEMEANED,)))
    ),
    germany.regime_figure("figure2_13"),
]
