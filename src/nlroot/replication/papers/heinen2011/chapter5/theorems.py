"""Theorems 5.2.1 and 5.2.2: the limits of δ and its standard error in σ, for a fixed T.

To tend in distribution to a constant is to lie near it with a probability that tends to one. So
each table gives the share of walks that lie near a stated limit, as σ moves towards its extreme.
The tables also hold the t ratio and the rejections, which the thesis deduces from the theorems.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import rejection_rate
from nlroot.core.processes.linear import RandomWalk
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.stages import Stage
from nlroot.replication.exhibits.theorems import CONTROL, CORRECTED, PRINTED
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.limits import FORMULA_LABELS
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter5.studies import (
    EXPONENTIAL,
    LABELS,
    LOGARITHM,
    Transformation,
)

RADIUS = {"delta": 0.01, "std_error": 0.01, "t": 0.1}
"""Each quantity is near a limit if it is within this distance of it."""

Formula = float | Callable[[Floats], Floats]
"""A limit: a constant, or a function of the walks with σ = 1."""


@dataclass(frozen=True, kw_only=True)
class TheoremPart:
    """One part of a theorem, with the limits of each quantity by the keys of their formulas."""

    theorem: str
    transformation: Transformation
    regression: Callable[[Floats, float], Measurements]
    powers_of_ten: tuple[int, ...]
    """The values of log₁₀ σ, which end with the most extreme."""
    limits: Mapping[str, Mapping[str, Formula]]
    note: str
    """The sentences that give these limits."""


def on_exponential(walks: Floats, sigma: float) -> Measurements:
    """Run the regression on y_t = exp(z_t), from t = 0."""
    z = np.column_stack([np.zeros(len(walks)), sigma * walks])
    # Dividing y by its largest lagged value multiplies δ and its error by that value's square.
    largest_z = z[:, :-1].max(axis=1)
    return _regression(np.exp(z - largest_z[:, np.newaxis]), factor=np.exp(-2 * largest_z))


def on_logarithm(walks: Floats, sigma: float) -> Measurements:
    """Run the regression on y_t = ln|z_t|, from t = 1."""
    return _regression(np.log(sigma) + np.log(np.abs(walks)), factor=1.0)


def _regression(y: Floats, factor: Floats | float) -> Measurements:
    """Return δ of (5.13) and the root of (5.14), each times the factor, and their ratio (5.10).

    The library's statistic has no value for an exact fit, which an extreme σ often gives. These
    formulas do, and they agree with it elsewhere.
    """
    cubes = y[:, :-1] ** 2 * y[:, :-1]
    changes = np.diff(y)
    sum_of_squares = np.sum(cubes**2, axis=1)
    delta = np.sum(cubes * changes, axis=1) / sum_of_squares
    residuals = changes - delta[:, np.newaxis] * cubes
    variance = np.sum(residuals**2, axis=1) / (changes.shape[1] - 1)
    std_error = np.sqrt(variance / sum_of_squares)
    return {"delta": factor * delta, "std_error": factor * std_error, "t": delta / std_error}


def slope_for_large_sigma(walks: Floats) -> Floats:
    """Return the limit of δ for exp(z_t): -1 if the walk never rises above its start, and else 0.

    The largest term of (5.13) is -exp(4 max z) in the numerator, and exp(6 max z) below it. This
    leaves out the few walks that end so far above their earlier maximum that δ diverges.
    """
    return np.where(walks.max(axis=1) < 0, -1.0, 0.0)


def t_of_mean_change(y: Floats) -> Floats:
    """Return the t ratio of the mean of Δy_t, to which (5.10) tends as y³ becomes constant."""
    changes = np.diff(y)
    return changes.mean(axis=1) / changes.std(axis=1, ddof=1) * np.sqrt(changes.shape[1])


def _t_of_shocks(walks: Floats) -> Floats:
    return t_of_mean_change(np.column_stack([np.zeros(len(walks)), walks]))


def _t_of_logarithm(walks: Floats, sign: int) -> Floats:
    """Return the limit of t for ln|z_t|, whose cube has the sign of ln σ."""
    return sign * t_of_mean_change(np.log(np.abs(walks)))


_ZERO: dict[str, Formula] = {PRINTED: 0, CONTROL: 0.02}
_ZERO_NOTE = "The thesis gives the limit 0 throughout. The limit that is wrong on purpose is 0.02."
_LOGARITHM_NOTE = (
    f"{_ZERO_NOTE} The corrected limit of the statistic is the $t$ ratio of the mean of "
    r"$\Delta y_t$, times the sign of $\ln\sigma$."
)

PARTS = {
    "theorem5_2_1_i": TheoremPart(
        theorem="5.2.1(i)",
        transformation=EXPONENTIAL,
        regression=on_exponential,
        powers_of_ten=(-1, -2, -4, -6, -8),
        limits={"delta": _ZERO, "std_error": _ZERO, "t": {PRINTED: 0, CORRECTED: _t_of_shocks}},
        note=f"{_ZERO_NOTE} The corrected limit of the statistic is the $t$ ratio of the shocks' "
        "mean, which has Student's distribution.",
    ),
    "theorem5_2_1_ii": TheoremPart(
        theorem="5.2.1(ii)",
        transformation=EXPONENTIAL,
        regression=on_exponential,
        powers_of_ten=(0, 1, 2),
        limits={
            "delta": {PRINTED: -1, CORRECTED: slope_for_large_sigma, CONTROL: 0},
            "std_error": {PRINTED: 1, CORRECTED: 0, CONTROL: 0.02},
        },
        note="The printed limits are $-1$ and $1$. The corrected ones are 0, except that the "
        "estimate tends to $-1$ for a walk that never rises above its start. The limits that are "
        "wrong on purpose are 0 without that exception, and 0.02 for the standard error.",
    ),
    "theorem5_2_2_i": TheoremPart(
        theorem="5.2.2(i)",
        transformation=LOGARITHM,
        regression=on_logarithm,
        powers_of_ten=(-1, -3, -10, -100, -300),
        limits={
            "delta": _ZERO,
            "std_error": _ZERO,
            "t": {PRINTED: 0, CORRECTED: partial(_t_of_logarithm, sign=-1)},
        },
        note=_LOGARITHM_NOTE,
    ),
    "theorem5_2_2_ii": TheoremPart(
        theorem="5.2.2(ii)",
        transformation=LOGARITHM,
        regression=on_logarithm,
        powers_of_ten=(0, 3, 10, 100, 300),
        limits={
            "delta": _ZERO,
            "std_error": _ZERO,
            "t": {PRINTED: 0, CORRECTED: partial(_t_of_logarithm, sign=1)},
        },
        note=_LOGARITHM_NOTE,
    ),
}
"""The four parts, by the names of their tables."""


def declare(section: Section) -> list[Table]:
    """Return a table for each part of the two theorems."""
    return [part_table(name, part, section) for name, part in PARTS.items()]


def part_table(name: str, part: TheoremPart, section: Section) -> Table:
    """Declare the table of the shares of walks near each limit, and of the rejections at 5%."""
    measure = partial(
        _measure, regression=part.regression, powers=part.powers_of_ten, limits=part.limits
    )

    def design(T: int) -> SeriesDesign:
        return SeriesDesign(RandomWalk(), T, measure)

    labels = {
        **FORMULA_LABELS,
        **LABELS,
        "formula": "Limit",
        "log10_sigma": r"$\log_{10}\sigma$",
        "rejections": "Rejections at 5%",
    }
    # The theorems are for any T, so a longer sample joins that of the figures.
    grid = [{"T": section["T"]}, {"T": 4 * section["T"]}]
    experiment = section.experiment(grid, design, name=f"heinen2011.{name}", nanoseconds=100)
    return Table(
        name,
        f"Theorem {part.theorem}: the share of walks near each limit, in per cent",
        compute=partial(_shares, part=part),
        layout=Layout(("log10_sigma",), ("quantity", "formula"), "T", decimals=1, labels=labels),
        note=f"$y_t = {part.transformation.formula}$ for a Gaussian random walk $z_t$ from zero. "
        f"Near means within {RADIUS['delta']}, and within {RADIUS['t']} for the statistic. "
        f"{part.note}",
        experiments=(experiment,),
        printed=False,
        departures=part.transformation.departures,
        stage=Stage.THEOREMS,
    )


def _measure(
    walks: Floats,
    regression: Callable[[Floats, float], Measurements],
    powers: tuple[int, ...],
    limits: Mapping[str, Mapping[str, Formula]],
) -> Measurements:
    """Return each quantity at each σ, and those limits that depend on the walk."""
    measured = {}
    for power in powers:
        # A few estimates overflow, and an exact fit has an infinite t. `_shares` counts both.
        with np.errstate(over="ignore", divide="ignore", invalid="ignore"):
            estimates = regression(walks, 10.0**power)
        for quantity, values in estimates.items():
            measured[f"{quantity}.{power}"] = values
    for quantity, formulas in limits.items():
        for name, formula in formulas.items():
            if callable(formula):
                measured[f"{quantity}.{name}"] = formula(walks)
    return measured


def _shares(inputs: Inputs, part: TheoremPart) -> Iterator[Cell]:
    simulation = inputs.simulation
    for point, power in product(simulation.points, part.powers_of_ten):
        keys = {**point.keys, "log10_sigma": power}
        for quantity, formulas in part.limits.items():
            values = simulation.values(point, f"{quantity}.{power}")
            for name, formula in formulas.items():
                limit = (
                    simulation.values(point, f"{quantity}.{name}") if callable(formula) else formula
                )
                # A value that overflowed is near no limit, so it must not be left out.
                distances = np.nan_to_num(np.abs(values - limit), nan=np.finfo(float).max)
                share = rejection_rate(distances, RADIUS[quantity], "lower")
                place = {**keys, "quantity": quantity, "formula": name}
                yield simulated_cell(simulation, place, share, unit=100)
        if "t" in part.limits:
            t = simulation.values(point, f"t.{power}")
            # The series are raw, which is case 1 of the table of Kapetanios, Shin and Snell.
            rate = rejection_rate(t, critical.KSS[0.05][1], "lower")
            yield simulated_cell(simulation, {**keys, "quantity": "rejections"}, rate, unit=100)
