"""Figures 5.1 to 5.11."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import Estimate, mean, median
from nlroot.core.processes.linear import RandomWalk
from nlroot.montecarlo.designs import Measurements, SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.declarations import Figure, Inputs
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.curves import frame, power_curves
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import LEVELS, RejectionRule, simulated_cell
from nlroot.replication.papers.heinen2011.chapter5.measures import on_exponential, on_logarithm

RULES = [RejectionRule({"alpha": a}, "t", critical.KSS[a][1], "lower") for a in LEVELS]
ROOT = Departure(
    name="error_root",
    kind="typo",
    where="equation (5.14)",
    text="The slope's standard error is given by the formula of its variance.",
    ours="the standard error is that formula's root",
    why="As printed, the test does not behave as the text says even for a small σ.",
)
MODULUS = Departure(
    name="modulus",
    kind="open",
    where="sections 5.2 to 5.4",
    text="It takes the logarithm of a random walk, and does not say how where that is negative.",
    ours="the logarithm is of the absolute value, for a walk from zero",
    why="The conclusion mentions it, and it has the peak in rejections that the text reports.",
    candidates=6,
)
SIGMA = r"$\sigma$"
NAMES = {
    "delta": r"$\hat\delta$",
    "std_error": r"s.e.($\hat\delta$)",
    "t": r"$\hat t_{\mathrm{KSS}}$",
}
Summary = Callable[[Floats], Estimate]


@dataclass(frozen=True)
class Study:
    """One transformation over one range of sigma."""

    experiment: Experiment
    title: str
    summary: Summary
    log_x: bool
    note: str
    departures: tuple[Departure, ...]

    def estimates(self, number: int, remark: str) -> Figure:
        return self._panels(
            number,
            "the estimate and its error",
            {"delta": ("delta",), "std_error": ("std_error",)},
            remark,
        )

    def statistic(self, number: int, remark: str, rates: bool = True) -> Figure:
        panels: dict[str, tuple[str, ...]] = {"t": ("t",)}
        return self._panels(
            number,
            "the statistic",
            panels | ({"both": ("delta", "std_error")} if rates else {}),
            remark,
        )

    def power(self, number: int, remark: str) -> Figure:
        chart = Chart(
            "sigma", SIGMA, "Rejections, per cent", line="alpha", log_x=self.log_x, y_range=(0, 103)
        )
        compute = partial(power_curves, rules=RULES)
        caption, note = f"{self.title}: rejection rates", f"{self.note} {remark}"
        return self._figure(number, caption, compute, chart, note)

    def _panels(
        self, number: int, what: str, panels: Mapping[str, tuple[str, ...]], remark: str
    ) -> Figure:
        kind = self.summary.__name__.capitalize()
        axes = {name: (SIGMA, f"{kind} {NAMES.get(name, 'estimate and error')}") for name in panels}
        chart = Chart(
            "sigma", SIGMA, "", "panel", log_x=self.log_x, reference=0, labels=NAMES, own_axes=axes
        )
        if "both" in panels:
            chart = replace(chart, line="line")
        compute = partial(_summaries, panels=panels, summary=self.summary)
        caption, note = f"{self.title}: {what}", f"{self.note} {remark}"
        return self._figure(number, caption, compute, chart, note)

    def _figure(
        self, number: int, caption: str, compute: Callable[..., Any], chart: Chart, note: str
    ) -> Figure:
        name, experiments = f"figure5_{number}", (self.experiment,)
        return Figure(
            name,
            caption,
            compute=compute,
            picture=chart,
            note=note,
            experiments=experiments,
            departures=self.departures,
        )


def declare(section: Section) -> list[Figure]:
    def study(
        name: str, measure: Callable[..., Measurements], sigmas: Floats, summary: Summary
    ) -> Study:
        def design(sigma: float) -> SeriesDesign:
            return SeriesDesign(RandomWalk(), section["T"], partial(measure, sigma=sigma))

        grid = [{"sigma": float(f"{sigma:.3g}")} for sigma in sigmas]
        experiment = section.experiment(grid, design, name=f"{section.path}.{name}", nanoseconds=40)
        title, formula = (
            ("Exponential", r"\exp(z_t)")
            if measure is on_exponential
            else ("Logarithm", r"\ln|z_t|")
        )
        note = (
            rf"$y_t = {formula}$ for a Gaussian random walk $z_t$ from zero; $T = {section['T']}$."
        )
        departures = (ROOT,) if measure is on_exponential else (ROOT, MODULUS)
        title = f"{title} of a random walk"
        return Study(experiment, title, summary, summary is mean, note, departures)

    small = study("small", on_exponential, np.geomspace(1e-4, 1, 33), mean)
    large = study("large", on_exponential, np.linspace(1, 10, 19), median)
    log_small = study("log_small", on_logarithm, np.geomspace(1e-6, 1, 37), mean)
    log_large = study("log_large", on_logarithm, np.geomspace(0.01, 100, 41), mean)
    return [
        small.estimates(1, r"Both vanish with $\sigma$, as Theorem 5.2.1(i) says."),
        small.statistic(
            2, "Only the statistic's mean vanishes; it tends to a standard normal variable."
        ),
        small.power(
            3, r"As $\sigma$ falls, rejections tend to a normal tail probability, not to zero."
        ),
        large.estimates(
            4, "Theorem 5.2.1(ii) gives the limits $-1$ and $1$; here both medians go to zero."
        ),
        large.statistic(
            5, r"The median tends to $-\sqrt{T-1}$, not to the $-1$ of the thesis.", rates=False
        ),
        large.power(6, "Rejections level off below the 100% of the thesis."),
        log_small.estimates(7, "Both approach zero, and not monotonically, as the thesis says."),
        log_small.statistic(8, r"Its mean returns towards zero as $\sigma$ falls."),
        log_small.power(9, r"Rejections fall only slowly as $\sigma$ goes to zero."),
        log_large.estimates(
            10, r"Both approach zero as $\sigma$ grows, as Theorem 5.2.2(ii) says."
        ),
        log_large.power(
            11, r"The peak near $\sigma = 0.1$ is a wide plateau, not the spike of the thesis."
        ),
    ]


def _summaries(
    inputs: Inputs, panels: Mapping[str, tuple[str, ...]], summary: Summary
) -> Iterator[pd.DataFrame]:
    simulation = inputs.simulation
    for panel, columns in panels.items():
        for column in columns:
            keys = {"panel": panel, "line": column}
            yield frame(
                simulated_cell(
                    simulation, {**keys, **p.keys}, summary(simulation.values(p, column))
                )
                for p in simulation.points
            )
