"""Theorem 2.2.4: the asymptotic variance of the ESTAR's estimated speed diverges as σ vanishes."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.papers.common import information
from nlroot.replication.papers.common.settings import Section

COEFFICIENTS = ((0.6, -0.3), (0.3, 0.6))
"""Our choices of (ϑ, ξ), one with each sign of ξ. The theorem requires |ξ| + |ϑ| < 1."""


def variance_table(section: Section) -> Table:
    """Declare the table of σ² (U⁻¹)₃₃, equation (2.27), for the ESTAR of equation (2.6).

    y_t = [ξ exp(-γ y²_{t-1}) + ϑ] y_{t-1} + σ ε_t
    """
    grid = []
    for vartheta, xi in COEFFICIENTS:
        grid += [
            {"vartheta": vartheta, "xi": xi, **keys} for keys in section.grid("gamma", "sigma")
        ]
    for keys in grid:
        information.require_admissible(_estar(**keys), section.path)
    labels = {
        "parameter": "Estimate",
        "speed": r"$\hat\gamma$",
        "psi": r"$\hat\vartheta + \hat\xi$",
        "vartheta": r"$\vartheta$",
        "xi": r"$\xi$",
    }
    return Table(
        "theorem2_2_4",
        "Theorem 2.2.4: asymptotic variances in the ESTAR model as the errors shrink",
        compute=partial(_variances, grid=grid),
        layout=Layout(
            ("parameter", "vartheta", "xi", "gamma"), ("sigma",), decimals=2, labels=labels
        ),
        note=r"The variances are those of $\sqrt{T}$ times the error of the estimate, from "
        r"$\sigma^2 U^{-1}$ in the theorem's proof. They are calculated by quadrature, with normal "
        r"errors. The inner regime's coefficient $\vartheta + \xi$ serves as a control, since its "
        "variance stays bounded.",
        printed=False,
        stage=Stage.THEOREMS,
    )


def _estar(vartheta: float, xi: float, gamma: float, sigma: float) -> information.StationaryStar:
    """Return the model in the form of equation (2.2), in which ψ = ϑ + ξ and φ = -ξ."""
    return information.StationaryStar("exponential", vartheta + xi, -xi, gamma, sigma)


def _variances(inputs: Inputs, grid: Sequence[Mapping[str, float]]) -> Iterator[Cell]:
    for keys in grid:
        deviations = information.asymptotic_deviations(_estar(**keys), ("psi", "phi", "speed"))
        for parameter in ("speed", "psi"):
            yield Cell(
                {"parameter": parameter, **keys}, deviations[parameter] ** 2, basis="formula"
            )
