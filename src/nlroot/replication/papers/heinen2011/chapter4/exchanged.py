"""The test of section 4.3.1 with the two models exchanged, which the thesis does not run.

That the ESTAR is not rejected does not show that it describes a series better than its rival does.
A rejection of the switching model in its favour would, though a true ESTAR as slow as those of
Table 4.4 would seldom bring one.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from nlroot.core.models.markov.maximum_likelihood import PARAMETER_NAMES, fit_markov
from nlroot.core.models.non_nested import likelihood_ratio
from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import quantile
from nlroot.core.processes.markov import MarkovSwitching
from nlroot.montecarlo.experiment import scaled
from nlroot.montecarlo.streams import stream
from nlroot.replication.exhibits.cells import Cell
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import estimated_cell
from nlroot.replication.papers.heinen2011.chapter4 import data, departures

BURN_IN = 500
"""The values that are dropped from the start of each drawn series, since φ is near 1."""


def exchanged_table(section: Section, estar: StarModel) -> Table:
    """Declare each European country's S of equation (4.19), and its upper 5% point."""
    return Table(
        "table4_3_exchanged",
        "Markov switching against ESTAR for the European real exchange rates",
        compute=partial(_exchanged_tests, section=section, estar=estar),
        layout=Layout(("country",), ("quantity",), labels={"critical_value": "Upper 5% point"}),
        note="The bootstrap draws from the fitted switching model. * marks a statistic above its "
        f"upper 5% point, which favours the ESTAR. {data.NOTE}",
        sources=data.SOURCES,
        printed=False,
        departures=(departures.ESTAR_SEARCH, departures.MARKOV_STARTS, departures.REBUILT_RATES),
    )


def _exchanged_tests(inputs: Inputs, section: Section, estar: StarModel) -> Iterator[Cell]:
    draws = scaled(section["replications"], inputs.scale)
    for country in data.ESTAR_COUNTRIES:
        y = data.real_rate(inputs, country).to_numpy()
        generator = stream(inputs.seed, section.path, "exchanged", country)
        drawn = draws_under_switching(y, draws, generator)
        statistic = float(likelihood_ratio(y[None], fit_star(y, estar))[0])
        critical = quantile(likelihood_ratio(drawn, fit_star(drawn, estar)), 0.95)

        keys = {"country": country, "test": "lr_boot"}
        mark = "*" if statistic > critical.value else ""
        yield Cell({**keys, "quantity": "statistic"}, statistic, mark=mark)
        critical_cell = estimated_cell(
            {**keys, "quantity": "critical_value"}, critical, section["replications"]
        )
        yield replace(critical_cell, basis="bootstrap")


def draws_under_switching(y: Floats, draws: int, generator: np.random.Generator) -> Floats:
    """Return series from the switching model (4.7) fitted to y, each de-meaned as the data are."""
    estimates = dict(zip(PARAMETER_NAMES, fit_markov(y).parameters[0].tolist(), strict=True))
    process = MarkovSwitching(**estimates)
    shocks = generator.standard_normal((draws, (BURN_IN + len(y)) * process.shocks_per_value))
    paths = process.paths(shocks)[:, BURN_IN:]
    return paths - paths.mean(axis=1, keepdims=True)
