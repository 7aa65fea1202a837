"""Whether the fits recover known models, and how often their intervals cover."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from page_parts import paragraph, percent, table
from statsmodels.tsa.regime_switching.tests.test_markov_autoregression import rgnp

from nlroot import fit, simulate
from nlroot.core.models import impulse
from nlroot.core.processes.catalogue import build_process
from nlroot.montecarlo.streams import stream

_SERIES = 200
_LENGTH = 300
_ESTAR = {"process": "estar", "phi": -0.5, "gamma": 0.05}
_SETAR = {"process": "setar", "phi1": 0.5, "phi2": 0.5, "r1": -5, "r2": 5}
_MRLSTAR = {"process": "mrlstar", "rho1": -0.3, "gamma": 10, "a": 0.3, "threshold": 8}
_Design = dict[str, Any]
# The process, the fit, and the true parameters.
_MODELS: dict[str, tuple[_Design, _Design, dict[str, float]]] = {
    "ESTAR": (_ESTAR, {"model": "estar", "unit_root": True}, {"phi1": -0.5, "gamma": 0.05}),
    "SETAR": (_SETAR, {"model": "setar", "symmetric": True}, {"beta": -0.5, "r": 5}),
    "MR-LSTAR": (_MRLSTAR, {"model": "mrlstar", "order": 2}, {"rho1": -0.3, "threshold": 8}),
}
_PERSISTENT: dict[str, _Design] = {
    "AR(0.9)": {"process": "ar", "psi": 0.9},
    "AR(0.98)": {"process": "ar", "psi": 0.98},
    "ESTAR": {"process": "estar", "phi": -1, "gamma": 0.01},
    "Random walk": {"process": "random_walk"},
}


def parameters() -> Iterator[str]:
    """Yield the section on estimates and the coverage of their intervals."""
    yield "## Estimates"
    yield paragraph(
        "An ESTAR with a unit root in the middle, and two processes with a wide band. Coverage is "
        f"of 95% intervals, in {_SERIES} series of {_LENGTH} values fitted with the known mean."
    )
    rows = []
    for name, (process, options, truth) in _MODELS.items():
        long = fit(simulate(length=20_000, **process), trend="n", **options)
        series = (simulate(length=_LENGTH, seed=seed, **process) for seed in range(_SERIES))
        fits = [fit(y, trend="n", **options) for y in series]
        intervals = [fitted.conf_int() for fitted in fits]
        for key, value in truth.items():
            usual = [abs(f.params[key] - value) < 1.96 * f.std_errors[key] for f in fits]
            ours = [i.loc[key, "lower"] <= value <= i.loc[key, "upper"] for i in intervals]
            wald = percent(usual) if math.isfinite(long.std_errors[key]) else ""
            estimates = [f"{value:g}", f"{long.params[key]:.3g}"]
            rows.append([f"{name}, `{key}`", *estimates, wald, percent(ours)])
    heads = ["Parameter", "Truth", "Estimate at T = 20,000", "± 1.96 s.e.", "`conf_int`"]
    yield table(heads, rows)
    gnp = fit(rgnp, "lstar", trend="n", order=2, delay=2, intercept=True, locations=1)
    yield paragraph(
        "The LSTAR of order 2 and delay 2 for Hamilton's GNP growth, whose surface has many "
        f"valleys, reaches a sum of squares of {(gnp.residuals**2).sum():.2f}."
    )


def true_half_life(process: str, **settings: float) -> float:
    """Return the half-life of a shock of one sigma, averaged over the stationary distribution."""
    if process == "random_walk":
        return math.inf
    if process == "ar":
        return math.ceil(math.log(0.5) / math.log(settings["psi"]))
    model: Any = build_process(process, settings)
    shocks = stream(1, "truth").standard_normal((100_000, 300))
    pairs = impulse.responses(model, model.paths(shocks[:, :200]), 1, shocks[:, 200:], replace=True)
    return impulse.half_life(pairs, 1).value


def half_lives() -> Iterator[str]:
    """Yield the section on the coverage of half-life intervals."""
    yield "## Half-lives"
    yield paragraph(
        f"`half_life_interval()` of an ESTAR fitted with `unit_root=True` to {_SERIES} series of "
        f"{_LENGTH} values. The estimate and the ends are medians."
    )
    rows = []
    for name, design in _PERSISTENT.items():
        truth = true_half_life(**design)
        found = []
        for seed in range(_SERIES):
            fitted = fit(simulate(length=_LENGTH, seed=seed, **design), "estar", unit_root=True)
            found.append((_estimate(fitted), *fitted.half_life_interval(replications=2000)))
        columns = np.array(found).T
        _, low, high = columns
        medians = (f"{value:g}" for value in np.quantile(columns, 0.5, axis=1, method="lower"))
        covers = percent((low <= truth) & (truth <= high))
        rows.append([name, f"{truth:g}", *medians, covers, percent(np.isinf(high))])
    yield table(["Process", "Truth", "Estimate", "Low", "High", "Covers", "Open-ended"], rows)


def _estimate(fitted: Any) -> float:
    try:
        return fitted.half_life(replications=500)
    except ValueError:  # explosive
        return math.inf
