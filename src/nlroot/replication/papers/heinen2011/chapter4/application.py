"""Section 4.4: Tables 4.3 to 4.5, and Figures 4.1 and 4.2."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from nlroot.core.models.estar_speed import fit_speed
from nlroot.core.models.markov.maximum_likelihood import PARAMETER_NAMES, fit_markov
from nlroot.core.models.non_nested import bootstrap_test
from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.numerics.arrays import Floats
from nlroot.core.numerics.summaries import quantile
from nlroot.datasets.countries import COUNTRIES
from nlroot.montecarlo.experiment import scaled
from nlroot.montecarlo.streams import stream
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Reconstruction, as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common.empirical import VINTAGE, data_cell, fit_status, tidy_series
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import estimated_cell
from nlroot.replication.papers.heinen2011.chapter4 import data, departures, exchanged

ESTAR = StarModel("exponential")
"""Equation (4.23): y_t = ψ y_{t-1} + φ y_{t-1} [1 - exp(-γ y²_{t-1})] + ε_t."""

UNRESTRICTED_ESTAR = replace(ESTAR, slowest=1e-4)
"""The same model with a lower bound on its speed that lets it nest the restricted fits."""

LABELS = {
    "gamma estimate": r"Restricted $\hat\gamma$",
    "lr statistic": "LR",
    "lr p_value": "$p$-value",
    "sigma2": r"$\sigma^2$",
    "critical_value": "5% critical value",
}
"""The column headings of the three tables."""


def declare(section: Section) -> list[Exhibit]:
    """Return the tables and figures on real exchange rates. `section` sets the bootstrap."""
    return [
        bootstrap_table(section),
        exchanged.exchanged_table(section, ESTAR),
        estar_table(),
        switching_table(),
        states_figure("figure4_1", "brazil"),
        states_figure("figure4_2", "mexico"),
    ]


def bootstrap_table(section: Section) -> Table:
    """Declare Table 4.3: each country's S of equation (4.19), and the bootstrap's 5% point."""
    return Table(
        "table4_3",
        "ESTAR against Markov switching for real exchange rates",
        compute=partial(_bootstrap_tests, section=section),
        layout=Layout(("country",), ("quantity",), labels=LABELS),
        note="* marks a statistic below the bootstrap's 5% point, which favours switching. "
        f"{data.NOTE}",
        decisions=Decisions(lower=("lr_boot",)),
        sources=data.SOURCES,
        departures=(departures.ESTAR_SEARCH, departures.MARKOV_STARTS, departures.REBUILT_RATES),
    )


def _bootstrap_tests(inputs: Inputs, section: Section) -> Iterator[Cell]:
    draws = scaled(section["replications"], inputs.scale)
    for country in sorted(data.ESTAR_COUNTRIES + data.SWITCHING_COUNTRIES):
        y = data.real_rate(inputs, country).to_numpy()
        test = bootstrap_test(y, ESTAR, draws, stream(inputs.seed, section.path, country))
        critical = quantile(test.draws, 0.05)

        keys = {"country": country, "test": "lr_boot"}
        note = data.MONTH_END_NOTES.get(country, "")
        stand_in = data.stand_in(country)
        yield Cell(
            {**keys, "quantity": "statistic"},
            test.statistic,
            mark="*" if test.statistic < critical.value else "",
            note=note,
            stand_in=stand_in,
        )
        critical_cell = estimated_cell(
            {**keys, "quantity": "critical_value"}, critical, section["replications"]
        )
        yield replace(critical_cell, basis="bootstrap", note=note, stand_in=stand_in)


def estar_table() -> Table:
    """Declare Table 4.4: γ in (4.23) with ψ = 1 and φ = -1, and the test of those restrictions.

    Over n rows, the statistic is LR = n ln(restricted SSR / unrestricted SSR).
    """
    return Table(
        "table4_4",
        r"The ESTAR with $\psi = 1$ and $\phi = -1$",
        compute=_restricted_fits,
        layout=Layout(("country",), ("test parameter quantity",), decimals=4, labels=LABELS),
        note=rf"LR tests the two restrictions; its $p$-value is from $\chi^2(2)$. {data.NOTE}",
        decisions=Decisions(),
        sources=data.SOURCES,
        departures=(departures.SLOWEST_SPEED, departures.REBUILT_RATES, departures.FIXED_INCREMENT),
    )


def _restricted_fits(inputs: Inputs) -> Iterator[Cell | Note]:
    for country in data.ESTAR_COUNTRIES:
        yield from _restricted_fit(country, data.real_rate(inputs, country).to_numpy())


def _restricted_fit(country: str, y: Floats) -> Iterator[Cell | Note]:
    """Yield one country's γ, and its likelihood-ratio test in both readings."""
    restricted = fit_speed(y)
    at_bound = ["gamma"] if restricted.at_bound else []
    yield Cell(
        {"country": country, "test": "", "parameter": "gamma", "quantity": "estimate"},
        restricted.theta,  # The library's θ is the thesis's γ.
        note=fit_status(converged=True, at_bound=at_bound),
    )

    rows = len(y) - 1
    # The restricted fit's σ² is its SSR over the rows less one.
    restricted_ssr = restricted.sigma**2 * (rows - 1)

    def test_cells(ssr: float, reconstruction: Reconstruction, note: str) -> Iterator[Cell]:
        ratio = rows * np.log(restricted_ssr / ssr)
        keys = {"country": country, "test": "lr", "parameter": ""}
        yield data_cell({**keys, "quantity": "statistic"}, ratio, reconstruction, note)
        yield data_cell({**keys, "quantity": "p_value"}, chdtrc(2, ratio), reconstruction, note)

    unrestricted = fit_star(y, UNRESTRICTED_ESTAR)
    at_bound = [f"the unrestricted {name}" for name in unrestricted.names_at_bound()]
    problems = fit_status(unrestricted.converged[0], at_bound)
    yield from test_cells(np.sum(unrestricted.residuals**2), (), problems)
    yield from test_cells(departures.ssr_with_fixed_increment(y), (departures.FIXED_INCREMENT,), "")
    if problems:
        yield Note(f"{COUNTRIES[country].name}: {problems}.")


def switching_table() -> Table:
    """Declare Table 4.5, the maximum-likelihood estimates of the switching model (4.7)."""
    return Table(
        "table4_5",
        "Markov-switching estimates",
        compute=_switching_fits,
        layout=Layout(("country",), ("parameter",), decimals_for={"sigma2": 4}, labels=LABELS),
        note=data.NOTE,
        sources=data.SOURCES,
        departures=(departures.MARKOV_STARTS, departures.REBUILT_RATES, departures.NO_DYNAMICS),
    )


def _switching_fits(inputs: Inputs) -> Iterator[Cell | Note]:
    for country in data.SWITCHING_COUNTRIES:
        series = data.real_rate(inputs, country)
        yield from _switching_as_described(country, series)
        yield from _switching_without_dynamics(country, series)


def _switching_as_described(country: str, series: pd.Series) -> Iterator[Cell | Note]:
    fits = fit_markov(series)
    estimates = dict(zip(PARAMETER_NAMES, fits.parameters[0].tolist(), strict=True))
    estimates["sigma2"] = estimates.pop("sigma") ** 2
    data_note = data.MONTH_END_NOTES.get(country, "")
    problems = fit_status(fits.converged[0], fits.names_at_bound())
    for parameter, value in estimates.items():
        keys = {"country": country, "parameter": parameter}
        yield data_cell(keys, value, (), data_note, problems, stand_in=data.stand_in(country))
    if problems:
        yield Note(f"{COUNTRIES[country].name}: {problems}.")


def _switching_without_dynamics(country: str, series: pd.Series) -> Iterator[Cell]:
    reconstruction = (departures.NO_DYNAMICS,)
    estimates = departures.switching_mean(series.to_numpy())
    # In this reading the column headed σ² holds σ itself.
    estimates["sigma2"] = estimates.pop("sigma")
    data_note = data.MONTH_END_NOTES.get(country, "")
    for parameter, value in estimates.items():
        keys = {"country": country, "parameter": parameter}
        yield data_cell(keys, value, reconstruction, data_note, stand_in=data.stand_in(country))
    yield as_run(Cell({"country": country, "parameter": "phi"}, basis="undefined"), reconstruction)


def states_figure(name: str, country: str) -> Figure:
    """Declare Figure 4.1 or 4.2: a rate, and the smoothed probability of its high-mean state."""
    country_name = COUNTRIES[country].name
    axes = {"rate": ("", "Log real exchange rate"), "state": ("", "P(high-mean state)")}
    return Figure(
        name,
        f"The real exchange rate of {country_name} and its smoothed state",
        compute=partial(_rate_and_state, country=country),
        picture=Chart("year", "", "", panel="panel", columns=1, own_axes=axes),
        note=f"{country_name}, de-meaned. {VINTAGE}",
        sources=data.SOURCES,
        departures=(departures.MARKOV_STARTS, departures.REBUILT_RATES),
    )


def _rate_and_state(inputs: Inputs, country: str) -> Iterator[pd.DataFrame]:
    series = data.real_rate(inputs, country)
    yield tidy_series(series, panel="rate")
    probabilities = fit_markov(series).smoothed()[0]
    yield tidy_series(pd.Series(probabilities, series.index[1:]), panel="state")
