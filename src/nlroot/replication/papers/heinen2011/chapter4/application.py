"""Section 4.4: Tables 4.3 to 4.5, and Figures 4.1 and 4.2."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from nlroot.core.models.estar_speed import fit_speed
from nlroot.core.models.markov.maximum_likelihood import NAMES, fit_markov
from nlroot.core.models.non_nested import bootstrap_test
from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.numerics.summaries import quantile
from nlroot.datasets import rates, readers
from nlroot.datasets.countries import COUNTRIES
from nlroot.montecarlo.experiment import scaled
from nlroot.montecarlo.streams import stream
from nlroot.replication.exhibits.cells import Cell, Note, StandIn
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.departures import Departure, as_run
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common.empirical import VINTAGE, data_cell, fit_status, tidy_series
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.common.simulated import estimated_cell
from nlroot.replication.papers.heinen2011.chapter4 import departures
from nlroot.replication.papers.heinen2011.chapter4.simulations import STARTS

SMOOTH = ("france", "germany", "italy", "netherlands", "portugal", "spain", "uk")
SWITCHING = ("argentina", "brazil", "japan", "mexico")
"""How the thesis divides the countries between its Tables 4.4 and 4.5."""
MONTH_ENDS = {
    "argentina": "month ends",
    "brazil": "month ends, and only from 1980-01",
    "mexico": "month ends",
}
ESTAR = StarModel("exponential")
SOURCES = tuple(
    d.file for d in (readers.BIS_CPI, readers.UK_RPI, readers.FED_AVERAGES, readers.IMF_MONTH_ENDS)
)
DATA = (
    "De-meaned log real rates against the dollar, from 1973-01 to 1998-12 for the euro's members, "
    f"2002-02 for Japan and otherwise 2002-03. {VINTAGE}"
)
REBUILT = Departure(
    name="smallwood",
    kind="data",
    where="section 4.4",
    text="The series are Smallwood's.",
    ours="they are rebuilt from monthly average rates, but from month ends for Argentina, Brazil "
    "and Mexico; Brazil starts in 1980-01, and UK prices are the Retail Prices Index",
    why="That file was not found, nor were averages for those three or earlier Brazilian prices.",
)
SLOWEST = Departure(
    name="slowest",
    kind="open",
    where="section 4.4",
    text="It gives no bounds for the unrestricted ESTAR.",
    ours="its scale-free speed may fall to 0.0001",
    why="The usual bound would not nest the restricted fits.",
)
FIXED_INCREMENT = Departure(
    name="fixed_increment",
    kind="contradiction",
    where="section 4.4",
    text="The likelihood ratio tests both ψ = 1 and φ = −1 against the unrestricted model.",
    ours="φ stays at −1 in the unrestricted fit",
    why="It gives the printed ratios, though no cell was left on which to confirm it. The thesis "
    "does say that its second regime was nearly white noise.",
    candidates=4,
    flaw="one restriction is then tested with two degrees of freedom",
)
NO_DYNAMICS = Departure(
    name="no_dynamics",
    kind="contradiction",
    where="equation (4.7) and Table 4.5",
    text="The switching model is an autoregression, and the last column is its error variance.",
    ours="the mean switches with no dynamics, and the last column is a standard deviation",
    why="It gives Japan's and Mexico's probabilities and σ. The printed means differ from ours by "
    "φ times the second observation, as if the lag had been frozen there.",
    candidates=2,
    flaw="that model ignores the series' persistence, and its φ is not identified",
)
LABELS = {
    "gamma estimate": r"Restricted $\hat\gamma$",
    "lr statistic": "LR",
    "lr p_value": "$p$-value",
    "sigma2": r"$\sigma^2$",
    "critical_value": "5% critical value",
}


def declare(section: Section) -> list[Exhibit]:
    axes = {"rate": ("", "Log real exchange rate"), "state": ("", "P(high-mean state)")}
    return [
        Table(
            "table4_3",
            "ESTAR against Markov switching for real exchange rates",
            compute=partial(_tests, section=section),
            layout=Layout(("country",), ("quantity",), labels=LABELS),
            note=f"* marks a statistic below the bootstrap's 5% point, which favours switching. {DATA}",
            decisions=Decisions(lower=("lr_boot",)),
            sources=SOURCES,
            departures=(STARTS, REBUILT),
        ),
        Table(
            "table4_4",
            r"The ESTAR with $\psi = 1$ and $\phi = -1$",
            compute=_restricted,
            layout=Layout(("country",), ("test parameter quantity",), decimals=4, labels=LABELS),
            note=rf"LR tests the two restrictions; its $p$-value is from $\chi^2(2)$. {DATA}",
            decisions=Decisions(),
            sources=SOURCES,
            departures=(SLOWEST, REBUILT, FIXED_INCREMENT),
        ),
        Table(
            "table4_5",
            "Markov-switching estimates",
            compute=_switching,
            layout=Layout(("country",), ("parameter",), decimals_for={"sigma2": 4}, labels=LABELS),
            note=DATA,
            sources=SOURCES,
            departures=(STARTS, REBUILT, NO_DYNAMICS),
        ),
        *(
            Figure(
                f"figure4_{number}",
                f"The real exchange rate of {COUNTRIES[country].name} and its smoothed state",
                compute=partial(_states, country=country),
                picture=Chart("year", "", "", "panel", columns=1, own_axes=axes),
                note=f"{COUNTRIES[country].name}, de-meaned. {VINTAGE}",
                sources=SOURCES,
                departures=(STARTS, REBUILT),
            )
            for number, country in ((1, "brazil"), (2, "mexico"))
        ),
    ]


def real_rate(inputs: Inputs, country: str) -> pd.Series:
    last = "2002-02" if country == "japan" else "2002-03"
    real = rates.monthly_real_rate(inputs.downloads, country, month_ends=country in MONTH_ENDS)
    end = rates.LAST_MONTH_BEFORE_EURO if COUNTRIES[country].euro_rate else last
    series = rates.window(real, "1973-01", end)
    return series - series.mean()


def _stand_in(country: str) -> StandIn:
    return "substitute" if country in MONTH_ENDS else ""


def _tests(inputs: Inputs, section: Section) -> Iterator[Cell]:
    draws = scaled(section["replications"], inputs.scale)
    for country in sorted(SMOOTH + SWITCHING):
        generator = stream(inputs.seed, section.path, country)
        test = bootstrap_test(real_rate(inputs, country).to_numpy(), ESTAR, draws, generator)
        bound, note = quantile(test.draws, 0.05), MONTH_ENDS.get(country, "")
        keys = {"country": country, "test": "lr_boot"}
        mark = "*" if test.statistic < bound.value else ""
        statistic = Cell({**keys, "quantity": "statistic"}, test.statistic, mark=mark)
        point = estimated_cell(
            {**keys, "quantity": "critical_value"}, bound, section["replications"]
        )
        for cell in (statistic, replace(point, basis="bootstrap")):
            yield replace(cell, note=note, stand_in=_stand_in(country))


def _restricted(inputs: Inputs) -> Iterator[Cell | Note]:
    for country in SMOOTH:
        y = real_rate(inputs, country).to_numpy()
        restricted, free = fit_speed(y), fit_star(y, replace(ESTAR, slowest=1e-4))
        status = fit_status(
            free.converged[0], [f"the unrestricted {n}" for n in free.names_at_bound()]
        )
        keys = {"country": country, "test": "lr", "parameter": ""}
        speed = {**keys, "test": "", "parameter": "gamma", "quantity": "estimate"}
        yield Cell(speed, restricted.theta, note=fit_status(True, ["gamma"] * restricted.at_bound))
        rows = len(y) - 1
        for ssr, rule, note in (
            (np.sum(free.residuals**2), (), status),
            (departures.ssr_with_fixed_increment(y), (FIXED_INCREMENT,), ""),
        ):
            ratio = rows * np.log(restricted.sigma**2 * (rows - 1) / ssr)
            yield data_cell({**keys, "quantity": "statistic"}, ratio, rule, note)
            yield data_cell({**keys, "quantity": "p_value"}, chdtrc(2, ratio), rule, note)
        if status:
            yield Note(f"{COUNTRIES[country].name}: {status}.")


def _switching(inputs: Inputs) -> Iterator[Cell | Note]:
    for country in SWITCHING:
        fits = fit_markov(real_rate(inputs, country))
        values = dict(zip(NAMES, fits.parameters[0].tolist(), strict=True))
        values["sigma2"] = values.pop("sigma") ** 2
        status = fit_status(fits.converged[0], fits.names_at_bound())
        note = "; ".join(filter(None, [MONTH_ENDS.get(country), status]))
        for name, value in values.items():
            yield Cell(
                {"country": country, "parameter": name},
                value,
                note=note,
                stand_in=_stand_in(country),
            )
        if status:
            yield Note(f"{COUNTRIES[country].name}: {status}.")
        yield from _without_dynamics(country, real_rate(inputs, country))


def _without_dynamics(country: str, series: pd.Series) -> Iterator[Cell]:
    values = departures.switching_mean(series.to_numpy())
    values["sigma2"] = values.pop("sigma")
    for name, value in values.items():
        keys, data = {"country": country, "parameter": name}, MONTH_ENDS.get(country, "")
        yield data_cell(keys, value, (NO_DYNAMICS,), data, stand_in=_stand_in(country))
    yield as_run(Cell({"country": country, "parameter": "phi"}, basis="undefined"), (NO_DYNAMICS,))


def _states(inputs: Inputs, country: str) -> Iterator[pd.DataFrame]:
    series = real_rate(inputs, country)
    yield tidy_series(series, panel="rate")
    yield tidy_series(pd.Series(fit_markov(series).smoothed()[0], series.index[1:]), panel="state")
