"""Section 3.7: Tables 3.10 and 3.11, and Figures 3.1 to 3.4."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import chdtri

from nlroot.core.models.impulse import responses
from nlroot.core.models.star import fit_star
from nlroot.montecarlo.experiment import scaled
from nlroot.montecarlo.streams import stream
from nlroot.replication.exhibits.cells import Cell, Keys, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Departure
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common.empirical import data_cell
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.heinen2011 import germany
from nlroot.replication.papers.heinen2011.chapter3 import simulations
from nlroot.replication.papers.heinen2011.chapter3.checks import ThesisChecks
from nlroot.replication.papers.heinen2011.chapter3.designs import SECOND_DELAY

DOF = {"lm_lstar": 2, "lm_serial": 1, "lm_remaining": 3, "lm_constancy": 6}
LABELS = {
    "lm_lstar": "Against LSTAR",
    "lm_serial": "Serial independence",
    "lm_remaining": "No remaining nonlinearity",
    "lm_constancy": "Parameter constancy",
    "critical_value": "1% critical value",
}
DATES = Departure(
    name="german_dates",
    kind="typo",
    where="section 3.7",
    text="The sample runs from 1980 to 1994, yet has 288 months.",
    ours="the sample is that of chapter 2",
    why="It has 288 months, and the two chapters print the same estimates.",
)
HISTORIES = Departure(
    name="histories",
    kind="open",
    where="section 3.7",
    text="It does not say on which history the responses are conditioned.",
    ours="histories are resampled from the series",
    why="The responses then average over the states that the series visited.",
)
SHOCKS = {f"shock={size}": rf"$\delta = {size}\hat\sigma$" for size in (2, 1, -1, -2)}


def declare(section: Section) -> list[Exhibit]:
    note = f"Errors are resampled from the residuals. {germany.DATA}"
    return [
        germany.estimates_table("table3_10", "pi", "gamma"),
        Table(
            "table3_11",
            "Misspecification tests of the TSTAR",
            compute=_checks,
            layout=Layout(("test", "dof"), ("quantity",), labels=LABELS),
            note=germany.DATA,
            decisions=Decisions(level=0.01),
            sources=germany.SOURCES,
            departures=(
                germany.REBUILT,
                DATES,
                simulations.GRADIENT,
                *simulations.OF_REMAINING,
                germany.DEMEANED,
            ),
        ),
        germany.level_figure("figure3_1"),
        germany.regime_figure("figure3_2"),
        *(
            Figure(
                f"figure3_{number}",
                caption,
                compute=partial(_responses, section=section, asymmetry=number == 4),
                picture=Chart("horizon", "Months", label, line="shock", reference=0, labels=SHOCKS),
                note=f"{note} {remark}".strip(),
                sources=germany.SOURCES,
                departures=(germany.REBUILT, HISTORIES, germany.DEMEANED),
            )
            for number, caption, label, remark in (
                (3, "Generalised impulse responses", "Response", ""),
                (
                    4,
                    "The measure of asymmetry",
                    r"GIRF($\delta$) + GIRF($-\delta$)",
                    "The model is symmetric, so any asymmetry comes from the histories and errors.",
                ),
            )
        ),
    ]


def _checks(inputs: Inputs) -> Iterator[Cell | Note]:
    keys: dict[str, Keys] = {
        t: {"country": "germany", "test": t, "dof": dof} for t, dof in DOF.items()
    }
    for rule in germany.READINGS:
        paths = germany.real_rate(inputs, demeaned=bool(rule)).to_numpy()[None]
        fits = fit_star(paths, germany.TSTAR)
        checks = ThesisChecks(paths, fits)
        results = (
            checks.against_lstar(),
            checks.serial_independence(1),
            checks.remaining_nonlinearity(SECOND_DELAY),
            checks.parameter_constancy(),
        )
        for test, result in zip(DOF, results, strict=True):
            place = {**keys[test], "quantity": "statistic"}
            yield data_cell(place, result.statistic[0], rule, germany.status(fits))
        if germany.status(fits) and not rule:
            yield Note(f"TSTAR: {germany.status(fits)}.")
    for test, dof in DOF.items():
        yield Cell(
            {**keys[test], "quantity": "critical_value"}, float(chdtri(dof, 0.01)), basis="formula"
        )


def _responses(inputs: Inputs, section: Section, asymmetry: bool) -> Iterator[pd.DataFrame]:
    y = germany.real_rate(inputs, demeaned=True).to_numpy()
    fits = fit_star(y, germany.TSTAR)
    process, generator = fits.process(), stream(inputs.seed, section.path)
    count, horizon = scaled(section["replications"], inputs.scale), np.arange(section["T"] + 1)
    residuals = (fits.residuals[0] - fits.residuals[0].mean()) / process.sigma
    errors = generator.choice(residuals, (count, len(horizon)))
    errors -= errors.mean(axis=0)  # so that chance in the baseline does not pass for asymmetry
    histories = generator.choice(sliding_window_view(y, process.order), count)
    pairs = {
        size: responses(process, histories, size * process.sigma, errors, replace=True)
        for size in (2, 1, -1, -2)
    }
    if asymmetry:
        pairs = {size: pairs[size] + pairs[-size] for size in (2, 1)}
    for size, paths in pairs.items():
        error = paths.std(axis=0, ddof=1) / np.sqrt(count)
        yield pd.DataFrame(
            {"shock": size, "horizon": horizon, "value": paths.mean(axis=0), "std_error": error}
        )
