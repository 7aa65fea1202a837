"""Figures 5.1 to 5.11: the estimate of δ, its t ratio and the rejections, each against σ."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial

import pandas as pd

from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import Estimate
from nlroot.replication.exhibits.declarations import Figure, Inputs
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.curves import cells_frame, power_curves
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import LEVELS, RejectionRule, simulated_cell
from nlroot.replication.papers.heinen2011.chapter5 import studies
from nlroot.replication.papers.heinen2011.chapter5.studies import LABELS, Study

SIGMA_LABEL = r"$\sigma$"
"""The label of every horizontal axis."""


def declare(section: Section) -> list[Figure]:
    """Return the eleven figures, each with a remark on how it compares with the thesis's."""
    exp_small = studies.exponential_small(section)
    exp_large = studies.exponential_large(section)
    log_small = studies.logarithm_small(section)
    log_large = studies.logarithm_large(section)
    return [
        estimates_figure(
            "figure5_1", exp_small, r"Both vanish with $\sigma$, as Theorem 5.2.1(i) says."
        ),
        statistic_figure(
            "figure5_2",
            exp_small,
            "Only the statistic's mean vanishes; it tends to a standard normal variable.",
        ),
        rejections_figure(
            "figure5_3",
            exp_small,
            r"As $\sigma$ falls, rejections tend to a normal tail probability, not to zero.",
        ),
        estimates_figure(
            "figure5_4",
            exp_large,
            "Theorem 5.2.1(ii) gives the limits $-1$ and $1$; here both medians go to zero.",
        ),
        statistic_figure(
            "figure5_5",
            exp_large,
            r"The median tends to $-\sqrt{T-1}$, not to the $-1$ of the thesis.",
            with_estimates=False,
        ),
        rejections_figure(
            "figure5_6", exp_large, "Rejections level off below the 100% of the thesis."
        ),
        estimates_figure(
            "figure5_7", log_small, "Both approach zero, and not monotonically, as the thesis says."
        ),
        statistic_figure(
            "figure5_8", log_small, r"Its mean returns towards zero as $\sigma$ falls."
        ),
        rejections_figure(
            "figure5_9", log_small, r"Rejections fall only slowly as $\sigma$ goes to zero."
        ),
        estimates_figure(
            "figure5_10",
            log_large,
            r"Both approach zero as $\sigma$ grows, as Theorem 5.2.2(ii) says.",
        ),
        rejections_figure(
            "figure5_11",
            log_large,
            r"The peak near $\sigma = 0.1$ is a wide plateau, not the spike of the thesis.",
        ),
    ]


def estimates_figure(name: str, study: Study, remark: str) -> Figure:
    """Declare a figure of the average estimate of δ (5.13) beside its standard error (5.14)."""
    panels = {"delta": ("delta",), "std_error": ("std_error",)}
    return _averages_figure(
        name, study, remark, subject="the estimate and its error", panels=panels
    )


def statistic_figure(
    name: str, study: Study, remark: str, *, with_estimates: bool = True
) -> Figure:
    """Declare a figure of the average t ratio (5.10).

    With `with_estimates`, a second panel shows how fast its numerator and denominator vanish.
    """
    panels: dict[str, tuple[str, ...]] = {"t": ("t",)}
    if with_estimates:
        panels["both"] = ("delta", "std_error")
    return _averages_figure(name, study, remark, subject="the statistic", panels=panels)


def rejections_figure(name: str, study: Study, remark: str) -> Figure:
    """Declare a figure of how often the t ratio (5.10) rejects the unit root at each level."""
    # The series are raw, which is case 1 of the table of Kapetanios, Shin and Snell.
    rules = [
        RejectionRule({"alpha": alpha}, "t", critical.KSS[alpha][1], "lower") for alpha in LEVELS
    ]
    return Figure(
        name,
        f"{study.title}: rejection rates",
        compute=partial(power_curves, rules=rules),
        picture=Chart(
            "sigma",
            SIGMA_LABEL,
            "Rejections, per cent",
            line="alpha",
            log_x=study.log_x,
            y_range=(0, 103),  # A curve at 100 then stays clear of the frame.
        ),
        note=f"{study.note} {remark}",
        experiments=(study.experiment,),
        departures=study.departures,
    )


def _averages_figure(
    name: str, study: Study, remark: str, *, subject: str, panels: Mapping[str, tuple[str, ...]]
) -> Figure:
    """Declare a figure whose `panels` each draw the averages of some measured columns."""
    average_name = study.average.__name__.capitalize()  # "Mean" or "Median"
    axes = {}
    for panel in panels:
        quantity = "estimate and error" if panel == "both" else LABELS[panel]
        axes[panel] = (SIGMA_LABEL, f"{average_name} {quantity}")
    return Figure(
        name,
        f"{study.title}: {subject}",
        compute=partial(_averages, panels=panels, average=study.average),
        picture=Chart(
            "sigma",
            SIGMA_LABEL,
            "",
            panel="panel",
            line="line" if "both" in panels else "",
            log_x=study.log_x,
            reference=0,
            labels=LABELS,
            own_axes=axes,
        ),
        note=f"{study.note} {remark}",
        experiments=(study.experiment,),
        departures=study.departures,
    )


def _averages(
    inputs: Inputs, panels: Mapping[str, tuple[str, ...]], average: Callable[[Floats], Estimate]
) -> Iterator[pd.DataFrame]:
    simulation = inputs.simulation
    for panel, columns in panels.items():
        for column in columns:
            cells = []
            for point in simulation.points:
                keys = {"panel": panel, "line": column, **point.keys}
                estimate = average(simulation.values(point, column))
                cells.append(simulated_cell(simulation, keys, estimate))
            yield cells_frame(cells)
