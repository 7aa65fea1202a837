"""Section 3.7: Tables 3.10 and 3.11, and Figures 3.1 to 3.4."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import chdtri

from nlroot.core.models.impulse import responses
from nlroot.core.models.star import fit_star
from nlroot.core.numerics.arrays import Floats
from nlroot.montecarlo.experiment import scaled
from nlroot.montecarlo.streams import stream
from nlroot.replication.exhibits.cells import Cell, Keys, Note
from nlroot.replication.exhibits.decisions import Decisions
from nlroot.replication.exhibits.declarations import Exhibit, Figure, Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.exhibits.pictures import Chart
from nlroot.replication.papers.common.empirical import data_cell
from nlroot.replication.papers.common.settings import Section
from nlroot.replication.papers.heinen2011 import germany
from nlroot.replication.papers.heinen2011.chapter3 import departures
from nlroot.replication.papers.heinen2011.chapter3.asymmetry import asymmetry_table
from nlroot.replication.papers.heinen2011.chapter3.checks import ThesisChecks
from nlroot.replication.papers.heinen2011.departures import DEMEANED_TSTAR, GERMAN_RATE

LEVEL = 0.01
"""The level of the tests in Table 3.11."""

DEGREES_OF_FREEDOM = {
    "lm_lstar": 2,
    "lm_serial": 1,
    "lm_remaining": 3,
    "lm_constancy": 6,
    "other_delay": 3,
}
"""The degrees of freedom of each test's chi-square distribution in Table 3.11."""

SHOCK_SIZES = (2, 1, -1, -2)
"""The shocks δ of Figure 3.3, in standard deviations of the residuals."""

RESPONSES_NOTE = f"Errors are resampled from the residuals. {germany.DATA_NOTE}"
"""What Figures 3.3 and 3.4 both say of their method."""

RESPONSES_DEPARTURES = (GERMAN_RATE, departures.HISTORIES, DEMEANED_TSTAR)
"""The departures behind those two figures."""


def declare(section: Section) -> list[Exhibit]:
    """Return the tables and figures on the German rate. `section` sets the impulse responses."""
    return [
        germany.estimates_table("table3_10", slope="pi", speed="gamma"),
        tests_table(),
        germany.level_figure("figure3_1"),
        germany.regime_figure("figure3_2"),
        responses_figure(section),
        asymmetry_figure(section),
        asymmetry_table(),
    ]


def tests_table() -> Table:
    """Declare Table 3.11, the four statistics T R² for the fitted TSTAR (3.34)."""
    labels = {
        "lm_lstar": "Against LSTAR",
        "lm_serial": "Serial independence",
        "lm_remaining": "No remaining nonlinearity",
        "lm_constancy": "Parameter constancy",
        "other_delay": "No remaining nonlinearity, $e = 2$",
        "critical_value": "1% critical value",
    }
    return Table(
        "table3_11",
        "Misspecification tests of the TSTAR",
        compute=_tests,
        layout=Layout(("test", "dof"), ("quantity",), labels=labels),
        note=f"The thesis does not print the row for $e = 2$. {germany.DATA_NOTE}",
        decisions=Decisions(level=LEVEL),
        sources=germany.SOURCES,
        departures=(
            GERMAN_RATE,
            departures.GERMAN_DATES,
            *departures.GRADIENT,
            departures.FIRST_DELAY,
            departures.SECOND_DELAY,
            departures.DEGREES_OF_FREEDOM,
            DEMEANED_TSTAR,
        ),
    )


def _tests(inputs: Inputs) -> Iterator[Cell | Note]:
    for reconstruction in germany.RECONSTRUCTIONS:
        series = germany.real_rate(inputs, demeaned=DEMEANED_TSTAR in reconstruction)
        paths = np.atleast_2d(series.to_numpy())
        fits = fit_star(paths, germany.TSTAR)
        problems = germany.search_problems(fits)
        checks = ThesisChecks(paths, fits)
        e = 2 if reconstruction else 1
        results = {
            "lm_lstar": checks.against_lstar(),
            "lm_serial": checks.serial_independence(1),
            "lm_remaining": checks.remaining_nonlinearity(e),
            "lm_constancy": checks.parameter_constancy(),
        }
        if not reconstruction:
            # The thesis has no such row. It shows how much turns on the delay.
            results["other_delay"] = checks.remaining_nonlinearity(2)
        for test, result in results.items():
            behind = reconstruction
            if test == "lm_remaining":
                behind += departures.READING_BY_DELAY[e]
            yield data_cell(_keys(test, "statistic"), result.statistic[0], behind, problems)
        if problems and not reconstruction:
            yield Note(f"TSTAR: {problems}.")
    for test, dof in DEGREES_OF_FREEDOM.items():
        yield Cell(_keys(test, "critical_value"), float(chdtri(dof, LEVEL)), basis="formula")


def _keys(test: str, quantity: str) -> Keys:
    dof = DEGREES_OF_FREEDOM[test]
    return {"country": "germany", "test": test, "dof": dof, "quantity": quantity}


def responses_figure(section: Section) -> Figure:
    """Declare Figure 3.3, the generalised impulse response (3.31) averaged over histories ω.

    GIRF(n, δ, ω) = E[y_{t+n} | ε_t = δ, ω] - E[y_{t+n} | ω]
    """
    return Figure(
        "figure3_3",
        "Generalised impulse responses",
        compute=partial(_mean_responses, section=section),
        picture=_chart_by_shock("Response"),
        note=RESPONSES_NOTE,
        sources=germany.SOURCES,
        departures=RESPONSES_DEPARTURES,
    )


def asymmetry_figure(section: Section) -> Figure:
    """Declare Figure 3.4, the measure (3.32): ASYM(n, δ, ω) = GIRF(n, δ, ω) + GIRF(n, -δ, ω)."""
    return Figure(
        "figure3_4",
        "The measure of asymmetry",
        compute=partial(_mean_asymmetries, section=section),
        picture=_chart_by_shock(r"GIRF($\delta$) + GIRF($-\delta$)"),
        note=f"{RESPONSES_NOTE} "
        "The model is symmetric, so any asymmetry comes from the histories and errors.",
        sources=germany.SOURCES,
        departures=RESPONSES_DEPARTURES,
    )


def _chart_by_shock(y_label: str) -> Chart:
    labels = {f"shock={size}": rf"$\delta = {size}\hat\sigma$" for size in SHOCK_SIZES}
    return Chart("horizon", "Months", y_label, line="shock", reference=0, labels=labels)


def _mean_responses(inputs: Inputs, section: Section) -> Iterator[pd.DataFrame]:
    for size, paths in _simulated_responses(inputs, section).items():
        yield _mean_by_horizon(size, paths)


def _mean_asymmetries(inputs: Inputs, section: Section) -> Iterator[pd.DataFrame]:
    by_size = _simulated_responses(inputs, section)
    for size in SHOCK_SIZES:
        if size > 0:
            yield _mean_by_horizon(size, by_size[size] + by_size[-size])


def _simulated_responses(inputs: Inputs, section: Section) -> dict[int, Floats]:
    """Return, for each size of shock, the shocked path less the baseline in each replication.

    The columns are the horizons from 0 to the section's T. All sizes share histories and errors.
    """
    y = germany.real_rate(inputs, demeaned=True).to_numpy()
    fits = fit_star(y, germany.TSTAR)
    process = fits.process()
    residuals = fits.residuals[0]
    standardised = (residuals - residuals.mean()) / process.sigma

    generator = stream(inputs.seed, section.path)
    replications = scaled(section["replications"], inputs.scale)
    errors = generator.choice(standardised, (replications, section["T"] + 1))
    # Centring each horizon's errors keeps chance in the baseline from passing for asymmetry.
    errors -= errors.mean(axis=0)
    histories = generator.choice(sliding_window_view(y, process.order), replications)
    return {
        size: responses(process, histories, size * process.sigma, errors, replace=True)
        for size in SHOCK_SIZES
    }


def _mean_by_horizon(shock_size: int, paths: Floats) -> pd.DataFrame:
    replications, horizons = paths.shape
    return pd.DataFrame(
        {
            "shock": shock_size,
            "horizon": np.arange(horizons),
            "value": paths.mean(axis=0),
            "std_error": paths.std(axis=0, ddof=1) / np.sqrt(replications),
        }
    )
