"""Tables 6.1 to 6.5: how often a monitor raises an alarm when the memory d does not change."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from nlroot.core.numerics.summaries import quantile, rejection_rate
from nlroot.core.processes.linear import Autoregression
from nlroot.montecarlo.designs import SeriesDesign
from nlroot.montecarlo.experiment import Experiment
from nlroot.replication.exhibits.cells import READINGS, Cell, Keys
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.departures import Reconstruction
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section, Settings
from nlroot.replication.papers.common.simulated import simulated_cell
from nlroot.replication.papers.heinen2011.chapter6 import departures, diagnosis, scales
from nlroot.replication.papers.heinen2011.chapter6.designs import (
    ALPHA,
    column_name,
    short_memory_peaks,
)

LAYOUT = Layout(("d",), ("tau", "h"), decimals=2)
"""The layout of all five tables."""

LIMIT_HISTORY = 2000
"""The length of history that stands in for the limit of the short-memory test: a rule of thumb."""

LIMIT_HORIZON = 10
"""Leisch, Hornik and Kuan tabulate the limit for monitoring up to ten times the history."""


def declare(settings: Settings) -> list[Table]:
    """Return Tables 6.1 to 6.5, and the scales that their printed sizes imply."""
    section = settings["table6_2"]
    monitored = scales.monitoring_experiment(section, section["d"], ("b3", "b5", "b6"))
    limits = scales.limits_for_sizes(section, settings["boundaries"])
    table = partial(size_table, section=section, monitored=monitored, limits=limits)
    return [
        short_memory_table(settings["table6_1"], settings["boundaries"]),
        table("table6_2", "b3"),
        table("table6_3", "b5"),
        table("table6_4", "b6"),
        table("table6_5", "b5", d_estimated=True),
        diagnosis.implied_scales_table(monitored, limits),
    ]


def short_memory_table(section: Section, scale_section: Section) -> Table:
    """Declare Table 6.1, the size of a monitor that takes d = 0 when the series has long memory."""
    monitored = scales.monitoring_experiment(section, section["d"], ("leisch",))
    measure = partial(short_memory_peaks, T=LIMIT_HISTORY, windows=tuple(section["h"]))
    white_noise = SeriesDesign(Autoregression(0), LIMIT_HORIZON * LIMIT_HISTORY, measure)
    limits = scale_section.experiment(
        [{}], lambda: white_noise, name=f"{section.path}.scales", block=5, nanoseconds=30
    )
    return Table(
        "table6_1",
        "Size of the short-memory test of Leisch, Hornik and Kuan under long memory, in per cent",
        compute=partial(_short_memory_sizes, section=section),
        layout=LAYOUT,
        note=f"$T = {section['T']}$, with the history's standard deviation, up "
        r"to observation $\tau T$. "
        "The 5% critical values are simulated for that test's own limit.",
        experiments=(monitored, limits),
        departures=departures.SHORT_MEMORY_AS_RUN,
    )


def _short_memory_sizes(inputs: Inputs, section: Section) -> Iterator[Cell]:
    monitored, limits = inputs.simulations.values()
    (white_noise,) = limits.points
    for point, reading, tau, h in product(monitored.points, READINGS, section["tau"], section["h"]):
        z = quantile(limits.values(white_noise, column_name(h)), 1 - ALPHA)
        peaks = monitored.values(point, column_name(reading, "leisch", h, tau))
        keys = {
            "T": section["T"],
            **point.keys,
            "tau": tau,
            "h": h,
            "alpha": ALPHA,
            "test": "mosum_leisch",
        }
        size = rejection_rate(peaks, z, "upper")
        reconstruction = departures.of_reading(reading, departures.SHORT_MEMORY_AS_RUN)
        yield simulated_cell(monitored, keys, size, unit=100, reconstruction=reconstruction)


def size_table(
    name: str,
    shape: str,
    *,
    section: Section,
    monitored: Experiment,
    limits: Experiment,
    d_estimated: bool = False,
) -> Table:
    """Declare one of Tables 6.2 to 6.5, the size of the monitor (6.3) with a boundary's shape."""
    caption = f"Size of monitoring with $b_{shape.removeprefix('b')}$"
    note = f"$T = {section['T']}$. {scales.PROCEDURE_NOTE}"
    as_run = departures.MONITOR_AS_RUN
    if d_estimated:
        caption += " and $d$ estimated"
        note += " $d$ is estimated from the history with $T^{4/5}$ frequencies."
        as_run = ()
    return Table(
        name,
        f"{caption}, in per cent",
        compute=partial(
            _sizes, section=section, shape=shape, d_estimated=d_estimated, as_run=as_run
        ),
        layout=LAYOUT,
        note=note,
        experiments=(monitored, limits),
        departures=(departures.BOUNDARY_SCALE, *as_run),
    )


def _sizes(
    inputs: Inputs, *, section: Section, shape: str, d_estimated: bool, as_run: Reconstruction
) -> Iterator[Cell]:
    monitored, limits = inputs.simulations.values()
    T = section["T"]
    readings = READINGS if as_run else ("described",)
    for point, reading, tau, h in product(monitored.points, readings, section["tau"], section["h"]):
        d = float(point.keys["d"])
        column = column_name(reading, shape, h, tau)
        z = scales.scale(limits, d, column)
        # The measured peaks lack the factor T^(-d) of equation (6.3).
        peaks = monitored.values(point, column)
        if d_estimated:
            estimates = monitored.values(point, "d")
            d_hat = estimates.clip(min(scales.MEMORY_GRID), max(scales.MEMORY_GRID))
            # Each series has the z of its own estimate. Rescaling its peak by the ratio of the
            # two lets all series be compared with the one z, whose simulation error then counts.
            statistics = peaks / T**d_hat * z.value / scales.interpolated(limits, d_hat, column)
        else:
            statistics = peaks / T**d
        keys: Keys = {
            "T": T,
            "boundary": shape,
            "d": d,
            "tau": tau,
            "h": h,
            "alpha": ALPHA,
            "test": "mosum",
        }
        size = rejection_rate(statistics, z, "upper")
        reconstruction = departures.of_reading(reading, as_run)
        yield simulated_cell(monitored, keys, size, unit=100, reconstruction=reconstruction)
