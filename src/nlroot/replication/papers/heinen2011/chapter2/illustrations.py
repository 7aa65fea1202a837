"""The figures that illustrate a formula: 2.1 to 2.4, 2.14 and 2.15."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from nlroot.core.processes.transitions import Transition
from nlroot.montecarlo.streams import stream
from nlroot.replication.exhibits.declarations import Figure, Inputs
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.heinen2011.chapter2 import departures, processes

REALISATION_LENGTH = 500
"""The T of Example 2.2.1."""

SPEEDS = (0.1, 0.5, 1, 2, 5)
"""The values of κ and γ for which G is drawn. They are our choice."""

CURVE_POINTS = 401
"""The number of points on a drawn function. It is odd, so that zero is one of them."""


def declare() -> list[Figure]:
    """Return the six figures."""
    return [
        realisation_figure("figure2_1", sigma=2),
        realisation_figure("figure2_2", sigma=0.2),
        transition_figure("figure2_3", "TSTAR", shape="t", speed_name="kappa", largest_z=10),
        transition_figure(
            "figure2_4", "ESTAR", shape="exponential", speed_name="gamma", largest_z=5
        ),
        appendix_figure("figure2_14", a=-1.2),
        appendix_figure("figure2_15", a=0.2),
    ]


def realisation_figure(name: str, *, sigma: float) -> Figure:
    """Declare Figure 2.1 or 2.2, one path of the ESTAR (2.6). Both use the same shocks."""
    return Figure(
        name,
        rf"A realisation of the ESTAR process with $\sigma = {sigma}$",
        compute=partial(_realisation, sigma=sigma),
        picture=Chart("t", "$t$", "$y_t$", reference=0),
        note=rf"$\vartheta = 1$, $\xi = -0.45$ and $\sigma = {sigma}$.",
        departures=(departures.DRAWN_SPEEDS,),
    )


def _realisation(inputs: Inputs, sigma: float) -> Iterator[pd.DataFrame]:
    # The captions' ϑ = 1 is a unit root in the outer regime, so the process is not stable.
    process = processes.estar_by_outer_regime(vartheta=1, xi=-0.45, gamma=1, sigma=sigma)
    shocks = stream(inputs.seed, "heinen2011.figure2_1").standard_normal((1, REALISATION_LENGTH))
    path = process.paths(shocks)[0]
    yield pd.DataFrame({"t": np.arange(1, REALISATION_LENGTH + 1), "value": path})


def transition_figure(
    name: str, model: str, *, shape: str, speed_name: str, largest_z: float
) -> Figure:
    """Declare Figure 2.3 or 2.4, a transition function at several speeds.

    The TSTAR's (2.10) is G(z) = 1 - (1 + z²)^(-κ), and the ESTAR's (2.5) is 1 - exp(-γ z²).
    """
    return Figure(
        name,
        f"{model} transition functions",
        compute=partial(_transitions, shape=shape, speed_name=speed_name, largest_z=largest_z),
        picture=Chart("z", "$z$", "$G(z)$", line=speed_name),
        departures=(departures.DRAWN_SPEEDS,),
    )


def _transitions(
    inputs: Inputs, shape: str, speed_name: str, largest_z: float
) -> Iterator[pd.DataFrame]:
    z = np.linspace(-largest_z, largest_z, CURVE_POINTS)
    for speed in SPEEDS:
        G = Transition(shape, speed)
        yield pd.DataFrame({speed_name: speed, "z": z, "value": G(z)})


def appendix_figure(name: str, *, a: float) -> Figure:
    """Declare Figure 2.14 or 2.15: g_{0,1}(x) = [a + b exp(-c x²)] x, with b = c = 1."""
    return Figure(
        name,
        f"The function $g_{{0,1}}$ for $a = {a}$ and $b = 1$",
        compute=partial(_appendix_function, a=a),
        picture=Chart("x", "$x$", r"$(a + b\,e^{-x^2})\,x$", reference=0),
        note=f"$a = {a}$ and $b = 1$.",
    )


def _appendix_function(inputs: Inputs, a: float) -> Iterator[pd.DataFrame]:
    x = np.linspace(-4, 4, CURVE_POINTS)
    yield pd.DataFrame({"x": x, "value": (a + np.exp(-(x**2))) * x})
