"""Figures 2 and 3, and the transition functions of Appendix C."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.transitions import Transition
from nlroot.replication.exhibits.declarations import Figure, Inputs
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.bbc2010 import departures, series
from nlroot.replication.papers.bbc2010.estimates import own_estimates
from nlroot.replication.papers.bbc2010.printed import ModelEstimates, printed_estimates
from nlroot.replication.papers.common.empirical import VINTAGE

# Section 2.2 lets y_{t-1} run from -0.4 to 0.4, with λ = 0.2.
_Y = np.arange(-400, 401) / 1000
_LAMBDA = 0.2
_X_LABEL = "$y_{t-1}$"


def mr_lstar_inner_weight(y: Floats, gamma: float, lambda_: float) -> Floats:
    """Return G_2 = 1 - G_1 - G_3 of equation (4), which is 1 - Γ in equation (5).

    Here G_1 = 1 / (1 + exp(γ (y + λ))) and G_3 = 1 / (1 + exp(-γ (y - λ))).
    """
    one_less_g1 = Transition("logistic", gamma, (-lambda_,))
    g3 = Transition("logistic", gamma, (lambda_,))
    return one_less_g1(y) - g3(y)


def estar_inner_weight(y: Floats, gamma: float) -> Floats:
    """Return 1 - G, where G = 1 - exp(-γ (y - κ)²) is equation (2), at κ = 0."""
    g = Transition("exponential", gamma)
    return 1 - g(y)


def _inner_weights(gamma: float) -> dict[str, Floats]:
    return {
        "mrlstar": mr_lstar_inner_weight(_Y, gamma, _LAMBDA),
        "estar": estar_inner_weight(_Y, gamma),
    }


def figure2() -> Figure:
    """Declare Figure 2, the weight of the inner regime in both models at four speeds."""
    return Figure(
        "figure2",
        "MR-LSTAR and ESTAR transition functions",
        compute=_figure2_numbers,
        picture=Chart(
            x="y",
            x_label=_X_LABEL,
            y_label="Weight of the inner regime",
            panel="gamma",
            line="model",
            same_scale=True,
        ),
        note=r"$\lambda = 0.2$ and $\kappa = 0$. The values of $\gamma$ are those that the text "
        "names.",
    )


def _figure2_numbers(inputs: Inputs) -> Iterator[pd.DataFrame]:
    for gamma in (0.1, 30, 250, 7500):
        for model, weight in _inner_weights(gamma).items():
            yield pd.DataFrame({"gamma": gamma, "model": model, "y": _Y, "value": weight})


def figure3() -> Figure:
    """Declare Figure 3, the expected change in the ESTAR (1) and in the MR-LSTAR (5).

    With φ_2 = 1 it is (φ_1 - 1) y_{t-1} times the weight of the outer regime, which is G or Γ.
    """
    return Figure(
        "figure3",
        "Conditional expected change",
        compute=_figure3_numbers,
        picture=Chart(
            x="y",
            x_label=_X_LABEL,
            y_label=r"$E(\Delta y_t \mid y_{t-1})$",
            line="model",
            reference=0,
        ),
        note=r"$\phi_1 = 0.7$, $\phi_2 = 1$, $\kappa = 0$, $\lambda = 0.2$ and $\gamma = 250$.",
    )


def _figure3_numbers(inputs: Inputs) -> Iterator[pd.DataFrame]:
    phi1 = 0.7
    for model, inner_weight in _inner_weights(gamma=250).items():
        expected_change = (phi1 - 1) * _Y * (1 - inner_weight)
        yield pd.DataFrame({"model": model, "y": _Y, "value": expected_change})


def figure_c() -> Figure:
    """Declare the figure of Appendix C, the estimated G_2 of equation (17).

    Its two pairs are those with the smoothest and the sharpest printed transition.
    """
    return Figure(
        "figureC",
        "Estimated weight of the middle regime",
        compute=_figure_c_numbers,
        picture=Chart(
            x="y",
            x_label=_X_LABEL,
            y_label="$G_2$",
            panel="series",
            line="estimates",
            labels={"printed": "Printed estimates", "own": "Our estimates"},
        ),
        note=VINTAGE,
        sources=series.SOURCES,
        departures=(departures.SEARCH,),
    )


def _figure_c_numbers(inputs: Inputs) -> Iterator[pd.DataFrame]:
    pairs = ("FIM/DEM", "FRF/DEM")
    for pair in pairs:
        yield _estimated_curve(pair, "printed", printed_estimates(pair))
    for pair in pairs:
        yield _estimated_curve(pair, "own", own_estimates(inputs.downloads, pair))


def _estimated_curve(pair: str, origin: str, estimates: ModelEstimates) -> pd.DataFrame:
    """Return G_2 at these estimates, out to one and a half times the printed λ on either side."""
    y = np.linspace(-1.5, 1.5, 601) * printed_estimates(pair)["lambda"]
    weight = mr_lstar_inner_weight(y, estimates["gamma"], estimates["lambda"])
    return pd.DataFrame({"series": pair, "estimates": origin, "y": y, "value": weight})
