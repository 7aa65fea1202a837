"""Tables 6.1 to 6.8, and the simulated scales of the boundaries."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from nlroot.exhibits.cells import Cell, Keys
from nlroot.exhibits.declarations import Inputs, Table
from nlroot.exhibits.departures import Departure, Reconstruction
from nlroot.exhibits.layout import Layout
from nlroot.montecarlo.chunks import Simulation
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.montecarlo.summaries import Estimate, mean, quantile, rejection_rate
from nlroot.papers.heinen2011.chapter6 import designs
from nlroot.papers.heinen2011.chapter6.designs import READINGS, Delay, Monitoring, name
from nlroot.papers.settings import Section, Settings
from nlroot.papers.simulated import simulated_cell
from nlroot.processes.arfima import Arfima
from nlroot.processes.linear import Autoregression
from nlroot.statistics.mosum import BOUNDARIES

SCALE = Departure(
    name="boundary_scale",
    kind="open",
    where="sections 6.2 and 6.3",
    text="The boundary's scale z follows from the limit, but is neither printed nor derived.",
    ours="z is simulated for the statistic (6.3) with its variance known",
    why="That is the limit of Theorem 6.2.1 at this sample size.",
)
RESTART = Departure(
    name="restart",
    kind="open",
    where="section 6.3",
    text="It does not say how the series continues after the break.",
    ours="after the break the series restarts from zero",
    why="Continuing from the last value, or a truncated filter, gives other delays.",
    candidates=3,
)
FALSE_ALARMS = Departure(
    name="false_alarms",
    kind="open",
    where="section 6.3",
    text="It does not say which runs the mean delay covers.",
    ours="false alarms count as negative delays, and runs with no alarm give no value",
    why="Some printed delays are negative.",
)
HORIZON = Departure(
    name="horizon",
    kind="contradiction",
    where="section 6.2",
    text="Monitoring ends at observation τT, and the break follows observation ρτT.",
    ours="τT observations are monitored after the history, from whose end the break is dated",
    why="Otherwise the earliest break would lie inside the history.",
    candidates=2,
)
DETECTOR = Departure(
    name="detector",
    kind="contradiction",
    where="equation (6.3)",
    text="The sum covers a whole window, and is scaled by the history's standard deviation.",
    ours="the sum leaves out the history, and is scaled by the window's own standard deviation",
    why="No simpler form gives both the sizes at the largest d and the delays. It was among the "
    "best five of a later search.",
    candidates=8424,
    flaw="that is not a test of known size",
)
BOUNDARY = Departure(
    name="boundary",
    kind="contradiction",
    where="equations (6.7) to (6.10)",
    text="Above t = e the boundaries grow with ln ln t, which starts from zero there.",
    ours="ln t takes the place of ln ln t, and b6 is frozen at its value for t = e",
    why="The printed boundaries dip to zero, and do not give the tables' pattern. One plus "
    "ln ln t fits equally well.",
    candidates=5,
)
OTHER_SCALE = Departure(
    name="other_scale",
    kind="contradiction",
    where="equation (6.4)",
    text="The scale z gives the monitored statistic its size.",
    ours="z is simulated for another statistic and horizon than the one monitored: (6.3) with "
    "unit innovation variance, up to observation τT",
    why="A scale for the monitored statistic would give 5% throughout, and print does not.",
    candidates=4,
    flaw="that is not a test of known size",
)
CLOCK = Departure(
    name="clock",
    kind="contradiction",
    where="Table 6.1",
    text="The test is Leisch, Hornik and Kuan's, whose boundary counts time from the start.",
    ours="the boundary's clock starts with the monitoring",
    why="The other clock gives none of the informative cells.",
    candidates=2,
)
WHOLE_SERIES = Departure(
    name="whole_series",
    kind="contradiction",
    where="section 6.3",
    text="The history's d is estimated with T to the power 4/5 frequencies.",
    ours="d is estimated from the whole series",
    why="An estimate from the history gives sizes well above print.",
    candidates=4,
    flaw="a monitor does not have the whole series",
)
AS_RUN = (HORIZON, DETECTOR, BOUNDARY, OTHER_SCALE)
RULES: dict[str, Reconstruction] = {
    "leisch": (HORIZON, DETECTOR, CLOCK),
    "known": AS_RUN,
    "estimated": (*AS_RUN, WHOLE_SERIES),
    "scales": (BOUNDARY, OTHER_SCALE),
}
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
                partial(_sizes, section=section, shape=shape, estimated=kind == "estimated"),
                SIZES,
                note,
                (walks, limits),
                departures=(SCALE, *RULES[kind]),
            )
        )
    scales = Table(
        "boundaries",
        "Simulated scales $z$ of the boundaries at 5%",
        partial(_scales, section=section),
        replace(SIZES, panel="boundary"),
        f"$T = {section['T']}$. {PRINTED}",
        (limits,),
        printed=False,
        departures=(SCALE, *RULES["scales"]),
    )
    return [*tables, *_delays(settings["table6_6"], counts), scales]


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
        grid, design, {"d": "d0"} if "d0" in section.values else {}, block=25, nanoseconds=50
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
        partial(_short_memory_sizes, section=section),
        SIZES,
        f"$T = {section['T']}$, with the history's standard deviation, up "
        r"to observation $\tau T$. "
        "The 5% critical values are simulated for that test's own limit.",
        (walks, limits),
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
        section.grid("d0", "d1", "tau"), design, {"d": "d1"}, block=25, nanoseconds=50
    )
    return [
        Table(
            f"table6_{number}",
            rf"Mean detection delay with $b_5$, for a break at $\rho = {rho}$",
            partial(_mean_delays, section=section, rho=rho),
            Layout(("d0", "d1"), ("tau", "h"), decimals=1),
            rf"$T = {section['T']}$. {PRINTED} The break follows observation $\rho\tau T$, even "
            "where that lies in the history.",
            (experiment,),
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
