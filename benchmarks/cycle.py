"""How often `select_model` finds the truth, and how often forecast intervals cover."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from prose import paragraph, percent, table

from nlroot import fit, select_model, simulate

SERIES, FORECASTS = 500, 1000
_TWO_LAGS = {"psi": [0.8, -0.4], "phi": [-0.9, 0], "delay": 2}
# The process, and its true order, delay and family.
SELECTED: dict[str, tuple[dict[str, Any], int, int, str]] = {
    "AR(1)": ({"process": "ar", "psi": 0.6}, 1, 0, "ar"),
    "AR(2)": ({"process": "estar", "psi": [0.8, -0.4], "phi": [0, 0], "gamma": 1}, 2, 0, "ar"),
    "LSTAR(1)": ({"process": "lstar", "psi": 0.8, "phi": -1.0, "gamma": 3}, 1, 1, "lstar"),
    "ESTAR(1)": ({"process": "estar", "psi": 0.95, "phi": -1.2, "gamma": 0.2}, 1, 1, "estar"),
    "LSTAR(2), delay 2": ({"process": "lstar", "gamma": 3, **_TWO_LAGS}, 2, 2, "lstar"),
    "ESTAR(2), delay 2": ({"process": "estar", "gamma": 0.4, **_TWO_LAGS}, 2, 2, "estar"),
}
FORECAST: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
    "ESTAR": ({"process": "estar", "psi": 0.9, "phi": -0.8, "gamma": 0.5}, {"model": "estar"}),
    "TAR": (
        {"process": "setar", "phi1": 0.8, "phi2": -0.3, "r1": 0.5, "r2": 0.5},
        {"model": "tar", "intercept": True},
    ),
    "Markov switching": (
        {"process": "markov", "mu1": 0, "mu2": 4, "phi": 0.5, "p11": 0.95, "p22": 0.9},
        {"model": "markov"},
    ),
}


def selection() -> Iterator[str]:
    yield "## Choosing a model"
    yield paragraph(
        f"What `select_model` finds in {SERIES} series of 300 values, and after the stroke with "
        "`robust=True`. The order is chosen among linear models, which a nonlinear one can mislead."
    )
    rows = []
    for name, (process, order, delay, family) in SELECTED.items():
        series = [simulate(length=300, seed=seed, **process) for seed in range(SERIES)]
        shares = []
        for robust in (False, True):
            found = [select_model(y, robust=robust) for y in series]
            right = np.array(
                [(c.order == order, delay in (0, c.delay), c.model == family) for c in found]
            )
            shares.append([[c.model != "ar" for c in found], *right.T, right.all(axis=1)])
        cells = [f"{percent(a)} / {percent(b)}" for a, b in zip(*shares, strict=True)]
        rows.append([name, *cells[:2], cells[2] * bool(delay), *cells[3:]])
    yield table(["Process", "Called nonlinear", "Order", "Delay", "Family", "All right"], rows)


def forecasts() -> Iterator[str]:
    yield "## Forecasts"
    yield paragraph(
        f"Coverage of 95% intervals from the true model, for {FORECASTS:,} series of 500 values."
    )
    rows = []
    for name, (process, options) in FORECAST.items():
        inside = []
        for seed in range(FORECASTS):
            y = simulate(length=508, seed=seed, **process)
            found = fit(y[:500], **options).forecast(8, replications=2000)
            inside.append((found["lower"] <= y[500:]) & (y[500:] <= found["upper"]))
        rows.append([name, *(percent(np.array(inside)[:, step], 1) for step in (0, 7))])
    yield table(["Process", "One step ahead", "Eight steps ahead"], rows)
