"""The unit-root statistics of the German rate, and how far each fitted model leaves the walk."""

from collections.abc import Iterator

import numpy as np

from nlroot.core.models.estar_speed import fit_speed
from nlroot.core.models.least_squares import root_mean_square
from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.transitions import Transition
from nlroot.core.statistics.sample import TRENDS, Sample
from nlroot.core.statistics.unit_root import kss
from nlroot.replication.exhibits.cells import Cell, Note
from nlroot.replication.exhibits.declarations import Inputs, Table
from nlroot.replication.exhibits.layout import Layout
from nlroot.replication.papers.common import critical_values as critical
from nlroot.replication.papers.common.empirical import data_cell
from nlroot.replication.papers.common.simulated import CASES_NOTE
from nlroot.replication.papers.heinen2011 import germany
from nlroot.replication.papers.heinen2011.chapter2 import departures, measures
from nlroot.replication.papers.heinen2011.departures import DEMEANED_TSTAR, GERMAN_RATE

FREE_MODELS = {"tstar": germany.TSTAR, "free_estar": StarModel("exponential", unit_root=True)}
"""The TSTAR as the thesis fits it, with φ estimated, and the ESTAR treated in the same way."""

_LABELS = {
    "estar": r"ESTAR, $\phi = -1$",
    "free_estar": r"ESTAR, $\phi$ free",
    "tstar": r"TSTAR, $\phi$ free",
    "speed": "Speed",
    "largest_weight": "Largest $G$",
    "mean_reversion": r"Mean of $-\phi G$",
}


def tests_table() -> Table:
    """Declare KSS and F* with their 5% values, in each of the three cases."""
    return Table(
        "text2_4_tests",
        "Unit-root tests of the German real exchange rate",
        compute=_statistics,
        layout=Layout(("case",), ("test", "quantity"), decimals=2),
        note="The critical values are the printed asymptotic ones at 5%, and the regressions have "
        f"no lagged difference. {CASES_NOTE} {germany.DATA_NOTE}",
        sources=germany.SOURCES,
        printed=False,
        departures=(GERMAN_RATE, departures.GERMAN_CASE),
    )


def _statistics(inputs: Inputs) -> Iterator[Cell]:
    series = germany.real_rate(inputs).to_numpy()
    tests = (("kss", kss, critical.KSS), ("f_star", measures.f_star, critical.F_STAR))
    for case, trend in enumerate(TRENDS, start=1):
        sample = Sample(series, trend)
        for test, statistic, critical_values in tests:
            keys = {"case": str(case), "test": test}
            yield data_cell({**keys, "quantity": "statistic"}, statistic(sample)[0])
            five_per_cent = critical_values[0.05][case]
            yield Cell({**keys, "quantity": "critical_value"}, five_per_cent, basis="given")


def regimes_table() -> Table:
    """Declare the two fits of Table 2.11, and an ESTAR that is treated as the TSTAR is."""
    return Table(
        "text2_4_regimes",
        "The regimes of the models fitted to the German real exchange rate",
        compute=_regimes,
        layout=Layout(
            ("model",), ("quantity",), decimals=4, decimals_for={"speed": 2}, labels=_LABELS
        ),
        note=r"The model is $\Delta y_t = \phi y_{t-1} G(y_{t-1}) + \varepsilon_t$, so "
        r"$-\phi G$ is the share of a deviation that is corrected in a month. The ESTAR with "
        r"$\phi$ free is ours, and is always fitted to the TSTAR's series. Every $\sigma$ is the "
        f"residuals' root mean square. {germany.DATA_NOTE}",
        sources=germany.SOURCES,
        printed=False,
        departures=(GERMAN_RATE, DEMEANED_TSTAR),
    )


def _regimes(inputs: Inputs) -> Iterator[Cell | Note]:
    y = germany.real_rate(inputs).to_numpy()
    transition = Transition("exponential", fit_speed(y).theta)
    for quantity, value in fit_summary(y, -1, transition).items():
        yield data_cell({"model": "estar", "quantity": quantity}, value)

    for reconstruction in germany.RECONSTRUCTIONS:
        y = germany.real_rate(inputs, demeaned=DEMEANED_TSTAR in reconstruction).to_numpy()
        for name, model in FREE_MODELS.items():
            fit = fit_star(y, model)
            problems = germany.search_problems(fit).replace("gamma", "the speed")
            transition = Transition(model.shape, fit.settings[0, 0])
            for quantity, value in fit_summary(y, fit.phi[0, 0], transition).items():
                keys = {"model": name, "quantity": quantity}
                yield data_cell(keys, value, reconstruction, problems)
            if problems and not reconstruction:
                yield Note(f"{_LABELS[name]}, as described: {problems}.")


def fit_summary(y: Floats, phi: float, transition: Transition) -> dict[str, float]:
    """Describe the fit Δy_t = φ y_{t-1} G(y_{t-1}) + ε_t to this series."""
    lagged = y[:-1]
    G = transition(lagged)
    residuals = np.diff(y) - phi * lagged * G
    return {
        "phi": phi,
        "speed": transition.gamma,
        "sigma": root_mean_square(residuals),
        "largest_weight": G.max(),
        "mean_reversion": -phi * G.mean(),
    }
