"""The figures that illustrate a formula: 2.1 to 2.4, 2.14 and 2.15."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from nlroot.core.processes.regimes import Regimes
from nlroot.core.processes.transitions import Transition
from nlroot.montecarlo.streams import stream
from nlroot.replication.exhibits.declarations import Figure, Inputs
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.pictures import Chart

SPEEDS = Departure(
    name="drawn_speeds",
    kind="open",
    where="Figures 2.1 to 2.4",
    text="The captions give no speed of transition.",
    ours="the speeds are our choice, 1 for the realisations",
    why="The figures only illustrate.",
)


def _realisation(inputs: Inputs, sigma: float) -> Iterator[pd.DataFrame]:
    # Equation (2.6) as captioned has a unit root outside, so it is not a stable process.
    process = Regimes((0.0, 0.55), (((0.0, 0.45), Transition("exponential")),), sigma=sigma)
    path = process.paths(stream(inputs.seed, "heinen2011.figure2_1").standard_normal((1, 500)))[0]
    yield pd.DataFrame({"t": np.arange(1, 501), "value": path})


def _transitions(inputs: Inputs, shape: str, name: str, reach: float) -> Iterator[pd.DataFrame]:
    z = np.linspace(-reach, reach, 401)
    for speed in (0.1, 0.5, 1, 2, 5):
        yield pd.DataFrame({name: speed, "z": z, "value": Transition(shape, speed)(z)})


def _skeleton(inputs: Inputs, a: float) -> Iterator[pd.DataFrame]:
    x = np.linspace(-4, 4, 401)
    yield pd.DataFrame({"x": x, "value": (a + np.exp(-(x**2))) * x})


FIGURES = [
    *(
        Figure(
            f"figure2_{number}",
            rf"A realisation of the ESTAR process with $\sigma = {sigma}$",
            compute=partial(_realisation, sigma=sigma),
            picture=Chart("t", "$t$", "$y_t$", reference=0),
            note=rf"$\vartheta = 1$, $\xi = -0.45$ and $\sigma = {sigma}$.",
            departures=(SPEEDS,),
        )
        for number, sigma in ((1, 2), (2, 0.2))
    ),
    *(
        Figure(
            f"figure2_{number}",
            f"{model} transition functions",
            compute=partial(_transitions, shape=shape, name=name, reach=reach),
            picture=Chart("z", "$z$", "$G(z)$", line=name),
            departures=(SPEEDS,),
        )
        for number, model, shape, name, reach in (
            (3, "TSTAR", "t", "kappa", 10),
            (4, "ESTAR", "exponential", "gamma", 5),
        )
    ),
    *(
        Figure(
            f"figure2_{number}",
            f"The function $g_{{0,1}}$ for $a = {a}$ and $b = 1$",
            compute=partial(_skeleton, a=a),
            picture=Chart("x", "$x$", r"$(a + b\,e^{-x^2})\,x$", reference=0),
            note=f"$a = {a}$ and $b = 1$.",
        )
        for number, a in ((14, -1.2), (15, 0.2))
    ),
]
