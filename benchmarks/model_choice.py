"""How often `select_model` finds the truth, and how often forecast intervals cover."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from page_parts import paragraph, percent, table

from nlroot import Selection, fit, select_model, simulate

_SELECTIONS = 500
_FORECASTS = 1000
_TWO_LAGS = {"psi": [0.8, -0.4], "phi": [-0.9, 0], "delay": 2}
# The process, and its true order, delay and family. A linear one has the delay 0.
_SELECTED: dict[str, tuple[dict[str, Any], int, int, str]] = {
    "AR(1)": ({"process": "ar", "psi": 0.6}, 1, 0, "ar"),
    "AR(2)": ({"process": "estar", "psi": [0.8, -0.4], "phi": [0, 0], "gamma": 1}, 2, 0, "ar"),
    "LSTAR(1)": ({"process": "lstar", "psi": 0.8, "phi": -1.0, "gamma": 3}, 1, 1, "lstar"),
    "ESTAR(1)": ({"process": "estar", "psi": 0.95, "phi": -1.2, "gamma": 0.2}, 1, 1, "estar"),
    "LSTAR(2), delay 2": ({"process": "lstar", "gamma": 3, **_TWO_LAGS}, 2, 2, "lstar"),
    "ESTAR(2), delay 2": ({"process": "estar", "gamma": 0.4, **_TWO_LAGS}, 2, 2, "estar"),
}
# The process, and the fit of its true model.
_FORECAST_MODELS: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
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
    """Yield the section on how often the order, delay and family are found."""
    yield "## Choosing a model"
    yield paragraph(
        f"What `select_model` finds in {_SELECTIONS} series of 300 values, and after the stroke "
        "with `robust=True`. The order is chosen among linear models, which a nonlinear one can "
        "mislead."
    )
    rows = []
    for name, (process, order, delay, family) in _SELECTED.items():
        series = [simulate(length=300, seed=seed, **process) for seed in range(_SELECTIONS)]
        plain = _shares([select_model(y) for y in series], order, delay, family)
        robust = _shares([select_model(y, robust=True) for y in series], order, delay, family)
        cells = {head: f"{plain[head]} / {robust[head]}" for head in plain}
        if delay == 0:
            cells["Delay"] = ""
        rows.append([name, *cells.values()])
    yield table(["Process", "Called nonlinear", "Order", "Delay", "Family", "All right"], rows)


def forecasts() -> Iterator[str]:
    """Yield the section on the coverage of forecast intervals."""
    yield "## Forecasts"
    yield paragraph(
        f"Coverage of 95% intervals from the true model, for {_FORECASTS:,} series of 500 values."
    )
    rows = []
    for name, (process, options) in _FORECAST_MODELS.items():
        inside = []
        for seed in range(_FORECASTS):
            y = simulate(length=508, seed=seed, **process)
            found = fit(y[:500], **options).forecast(8, replications=2000)
            inside.append((found["lower"] <= y[500:]) & (y[500:] <= found["upper"]))
        rows.append([name, *(percent(np.array(inside)[:, step], 1) for step in (0, 7))])
    yield table(["Process", "One step ahead", "Eight steps ahead"], rows)


def _shares(found: list[Selection], order: int, delay: int, family: str) -> dict[str, str]:
    right_order = np.array([selection.order == order for selection in found])
    right_delay = np.array([delay in (0, selection.delay) for selection in found])
    right_family = np.array([selection.model == family for selection in found])
    return {
        "Called nonlinear": percent([selection.model != "ar" for selection in found]),
        "Order": percent(right_order),
        "Delay": percent(right_delay),
        "Family": percent(right_family),
        "All right": percent(right_order & right_delay & right_family),
    }
