"""Tables 6.1 to 6.8, and the simulated scales of the boundaries."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from nlroot.core.numerics.summaries import Estimate, mean, quantile, rejection_rate
from nlroot.core.processes.arfima import Arfima
from nlroot.core.processes.linear import Autoregression
from nlroot.core.statistics.mosum import BOUNDARIES
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter6 import designs, diagnosis
from nlroot.replication.papers.heinen2011.chapter6.departures import (
    AS_RUN,
    FALSE_ALARMS,
    RESTART,
    RULES,
    SCALE,
)
from nlroot.replication.papers.heinen2011.chapter6.designs import READINGS, Delay, Monitoring, name

PRINTED = (
    r"Equation (6.3) with the history's standard deviation, up to observation $\tau T$, at 5%. The "
    r"boundary is as printed, although its $\ln\ln t$ falls to zero just above $t = e$."
)
SIZES = Layout(("d",), ("tau", "h"), decimals=2)
ESTIMATED_GRID = (0, 0.1, 0.2, 0.3, 0.4, 0.45, 0.49)
LIMIT_HISTORY, LIMIT_HORIZON = 2000, 10
"""Leisch, Hornik and Kuan tabulate the limit for monitoring up to ten times the history."""


def declare(settings: Settings) -> list[Table]:
    counts, section = settings["boundaries"], settings["table6_2"]
    walks = _monitoring(section, section["d"], ("b3", "b5", "b6"))
    memories = sorted({*ESTIMATED_GRID, *section["d"]})
    limits = _monitoring(section, memories, BOUNDARIES, counts)
    tables = [_short_memory(settings["table6_1"], counts)]
    for number, shape, kind in (
        (2, "b3", "known"),
        (3, "b5", "known"),
        (4, "b6", "known"),
        (5, "b5", "estimated"),
    ):
        caption, note = (
            f"Size of monitoring with $b_{shape[1]}$",
            f"$T = {section['T']}$. {PRINTED}",
        )
        if kind == "estimated":
            caption += " and $d$ estimated"
            note += " $d$ is estimated from the history with $T^{4/5}$ frequencies."
        tables.append(
            Table(
                f"table6_{number}",
                f"{caption}, in per cent",
                compute=partial(
                    _sizes, section=section, shape=shape, estimated=kind == "estimated"
                ),
                layout=SIZES,
                note=note,
                experiments=(walks, limits),
                departures=(SCALE, *RULES[kind]),
            )
        )
    scales = Table(
        "boundaries",
        "Simulated scales $z$ of the boundaries at 5%",
        compute=partial(_scales, section=section),
        layout=replace(SIZES, panel="boundary"),
        note=f"$T = {section['T']}$. {PRINTED}",
        experiments=(limits,),
        printed=False,
        departures=(SCALE, *RULES["scales"]),
    )
    gap = diagnosis.declare(walks, limits)
    return [*tables, gap, *_delays(settings["table6_6"], counts), scales]


def _monitoring(
    section: Section, memories: list[float], shapes: tuple[str, ...], limit: Section | None = None
) -> Experiment:
    """With `limit`, the experiment for the scales, at that section's replications."""

    def design(d: float) -> Monitoring:
        return Monitoring(
            d, section["T"], tuple(section["tau"]), tuple(section["h"]), shapes, bool(limit)
        )

    grid = [{"d": d} for d in memories]
    experiment = section.experiment(
        grid, design, {"d": "d0"} if "d0" in section.values else {}, block=25, nanoseconds=25
    )
    if limit is None:
        return experiment
    return replace(experiment, name=f"{section.path}.scales", replications=limit["replications"])


def _scale(limits: Simulation, d: float, column: str) -> Estimate:
    point = next(point for point in limits.points if point.keys["d"] == d)
    return quantile(limits.values(point, column), 0.95)


def _grid(section: Section) -> Iterator[tuple[str, float, float]]:
    return product(READINGS, section["tau"], section["h"])


def _rule(reading: str, kind: str) -> Reconstruction:
    return RULES[kind] if reading == "reconstructed" else ()


def _sizes(inputs: Inputs, section: Section, shape: str, estimated: bool) -> Iterator[Cell]:
    walks, limits = inputs.simulations.values()
    T = section["T"]
    for point, (reading, tau, h) in product(walks.points, _grid(section)):
        d, column = float(point.keys["d"]), name(reading, shape, h, tau)
        peaks, scale = walks.values(point, column), _scale(limits, d, column)
        if estimated:
            used = walks.values(point, name(reading, "d", tau)).clip(*designs.MEMORY_RANGE)
            logs = [np.log(_scale(limits, knot, column).value) for knot in ESTIMATED_GRID]
            peaks = peaks / T**used * scale.value / np.exp(np.interp(used, ESTIMATED_GRID, logs))
        else:
            peaks = peaks / T**d
        keys: Keys = {
            "T": T,
            "boundary": shape,
            "d": d,
            "tau": tau,
            "h": h,
            "alpha": 0.05,
            "test": "mosum",
        }
        rule = _rule(reading, "estimated" if estimated else "known")
        yield simulated_cell(walks, keys, rejection_rate(peaks, scale, "upper"), 100, rule)


def _scales(inputs: Inputs, section: Section) -> Iterator[Cell]:
    limits = inputs.simulation
    for shape, d, (reading, tau, h) in product(BOUNDARIES, section["d"], _grid(section)):
        keys = {"boundary": shape, "d": d, "tau": tau, "h": h}
        scale = _scale(limits, d, name(reading, shape, h, tau))
        yield simulated_cell(limits, keys, scale, reconstruction=_rule(reading, "scales"))


def _short_memory(section: Section, counts: Section) -> Table:
    walks = _monitoring(section, section["d"], ("leisch",))
    measure = partial(designs.short_memory_limit, history=LIMIT_HISTORY, widths=tuple(section["h"]))
    noise = SeriesDesign(Autoregression(0), LIMIT_HORIZON * LIMIT_HISTORY, measure)
    limits = counts.experiment(
        [{}], lambda: noise, name=f"{section.path}.scales", block=5, nanoseconds=30
    )
    return Table(
        "table6_1",
        "Size of the short-memory test of Leisch, Hornik and Kuan under long memory, in per cent",
        compute=partial(_short_memory_sizes, section=section),
        layout=SIZES,
        note=f"$T = {section['T']}$, with the history's standard deviation, up "
        r"to observation $\tau T$. "
        "The 5% critical values are simulated for that test's own limit.",
        experiments=(walks, limits),
        departures=RULES["leisch"],
    )


def _short_memory_sizes(inputs: Inputs, section: Section) -> Iterator[Cell]:
    walks, limits = inputs.simulations.values()
    for point, (reading, tau, h) in product(walks.points, _grid(section)):
        scale = quantile(limits.values(limits.points[0], name(h)), 0.95)
        rate = rejection_rate(walks.values(point, name(reading, "leisch", h, tau)), scale, "upper")
        keys = {
            "T": section["T"],
            **point.keys,
            "tau": tau,
            "h": h,
            "alpha": 0.05,
            "test": "mosum_leisch",
        }
        yield simulated_cell(walks, keys, rate, 100, _rule(reading, "leisch"))


def _delays(section: Section, counts: Section) -> list[Table]:
    limits = {d0: _monitoring(section, [d0], ("b5",), counts) for d0 in section["d0"]}

    def design(d0: float, d1: float, tau: float) -> Delay:
        return Delay(Arfima(d0), Arfima(d1), section["T"], tau, tuple(section["h"]), limits[d0])

    experiment = section.experiment(
        section.grid("d0", "d1", "tau"), design, {"d": "d1"}, block=25, nanoseconds=25
    )
    return [
        Table(
            f"table6_{number}",
            rf"Mean detection delay with $b_5$, for a break at $\rho = {rho}$",
            compute=partial(_mean_delays, section=section, rho=rho),
            layout=Layout(("d0", "d1"), ("tau", "h"), decimals=1),
            note=rf"$T = {section['T']}$. {PRINTED} The break follows observation $\rho\tau T$, even "
            "where that lies in the history.",
            experiments=(experiment,),
            departures=(SCALE, RESTART, FALSE_ALARMS, *AS_RUN),
        )
        for number, rho in enumerate(designs.BREAKS, start=6)
    ]


def _mean_delays(inputs: Inputs, section: Section, rho: float) -> Iterator[Cell]:
    runs = inputs.simulation
    for point, reading, h in product(runs.points, READINGS, section["h"]):
        keys = {
            "T": section["T"],
            "rho": rho,
            "boundary": "b5",
            **point.keys,
            "h": h,
            "alpha": 0.05,
            "test": "mosum",
        }
        delay = mean(runs.values(point, name(reading, rho, h)))
        yield simulated_cell(runs, keys, delay, reconstruction=_rule(reading, "known"))
