"""Figures 2 and 3, and the transition functions of Appendix C."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.transitions import Transition
from nlroot.replication.exhibits.declarations import Figure, Inputs
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.bbc2010.estimates import SEARCH, fit_as_in_paper
from nlroot.replication.papers.bbc2010.printed import TABLE7
from nlroot.replication.papers.bbc2010.series import SOURCES, real_rate
from nlroot.replication.papers.common.empirical import VINTAGE

Y = np.arange(-400, 401) / 1000
THRESHOLD = 0.2
LAG = "$y_{t-1}$"


def _middle(gamma: float, threshold: float, y: Floats) -> Floats:
    above_lower, above_upper = (
        Transition("logistic", gamma, (c,)) for c in (-threshold, threshold)
    )
    return above_lower(y) - above_upper(y)


def _inner_weights(gamma: float) -> dict[str, Floats]:
    return {
        "mrlstar": _middle(gamma, THRESHOLD, Y),
        "estar": 1 - Transition("exponential", gamma)(Y),
    }


def _transitions(inputs: Inputs) -> Iterator[pd.DataFrame]:
    for gamma in (0.1, 30, 250, 7500):
        for model, weight in _inner_weights(gamma).items():
            yield pd.DataFrame({"gamma": gamma, "model": model, "y": Y, "value": weight})


def _expected_changes(inputs: Inputs) -> Iterator[pd.DataFrame]:
    for model, weight in _inner_weights(250).items():
        yield pd.DataFrame({"model": model, "y": Y, "value": (0.7 - 1) * Y * (1 - weight)})


def _estimated(inputs: Inputs) -> Iterator[pd.DataFrame]:
    for origin in ("printed", "own"):
        for pair in ("FIM/DEM", "FRF/DEM"):
            values = TABLE7[pair]
            if origin == "own":
                values = fit_as_in_paper(real_rate(inputs.downloads, pair)).parameters
            y = np.linspace(-1.5, 1.5, 601) * TABLE7[pair]["threshold"]
            weight = _middle(values["gamma"], values["threshold"], y)
            yield pd.DataFrame({"series": pair, "estimates": origin, "y": y, "value": weight})


FIGURES = [
    Figure(
        "figure2",
        "MR-LSTAR and ESTAR transition functions", compute=
        _transitions, picture=
        Chart("y", LAG, "Weight of the inner regime", "gamma", "model", same_scale=True), note=
        r"$\lambda = 0.2$ and $\kappa = 0$. The values of $\gamma$ are those that the text names.",
    ),
    Figure(
        "figure3",
        "Conditional expected change", compute=
        _expected_changes, picture=
        Chart("y", LAG, r"$E(\Delta y_t \mid y_{t-1})$", line="model", reference=0), note=
        r"$\phi_1 = 0.7$, $\phi_2 = 1$, $\kappa = 0$, $\lambda = 0.2$ and $\gamma = 250$.",
    ),
    Figure(
        "figureC",
        "Estimated weight of the middle regime", compute=
        _estimated, picture=
        Chart(
            "y", LAG, "$G_2$", "series", "estimates",
            labels={"printed": "Printed estimates", "own": "Our estimates"},
        ), note=
        VINTAGE,
        sources=SOURCES,
        departures=(SEARCH,),
    ),
]  # fmt: skip
