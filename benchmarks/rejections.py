"""How often the library's tests reject a true null at 5%, and how often they warn."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from nulls import ERRORS, errors, walks
from page_parts import paragraph, percent, table

import nlroot
from nlroot.api.hypothesis_tests.monitor import MonitorDesign, calibrate
from nlroot.api.hypothesis_tests.null import bootstrap_null, simulated_null
from nlroot.api.hypothesis_tests.procedure import REPLICATIONS
from nlroot.api.specification import Specification, specify
from nlroot.core.numerics.arrays import Floats
from nlroot.core.processes.arfima import Arfima
from nlroot.core.processes.catalogue import build_process
from nlroot.core.statistics.catalogue import TESTS, UnitRootTest, find_tests
from nlroot.io.progress import Progress
from nlroot.montecarlo.streams import stream

# The series behind a cell, which are fewer where each is dearer.
_MANY = 5000
_SOME = 1000
_FEW = 200
_SHOWN = ("adf", "kss", "tau", "qem", "w_exp")
_ESTAR = {"phi": -1, "gamma": 0.05}
_Tests = dict[str, UnitRootTest]


def _rates(tests: _Tests, spec: Specification, paths: Floats, null: dict[str, Floats]) -> Floats:
    """Return, for each test, the share of series whose Monte Carlo p-value is at most 0.05."""
    observed = spec.statistics(paths, {name: test.statistic for name, test in tests.items()})
    rates = []
    for name, test in tests.items():
        sign = 1 if test.tail == "upper" else -1
        draws = np.sort(sign * null[name])
        as_extreme = len(draws) - np.searchsorted(draws, sign * observed[name])
        rates.append(np.mean((1 + as_extreme) / (1 + len(draws)) <= 0.05))
    return np.array(rates)


def simulated(tests: _Tests, spec: Specification, paths: Floats) -> Floats:
    """Return each test's rejection rate with p-values from Gaussian walks."""
    null = simulated_null(
        tests, paths.shape[1], spec, replications=REPLICATIONS, seed=0, progress=Progress()
    )
    return _rates(tests, spec, paths, null)


def bootstrapped(tests: _Tests, spec: Specification, paths: Floats) -> Floats:
    """Return each test's rejection rate with a wild bootstrap of 99 draws for each series."""
    rates = []
    for seed, y in enumerate(paths[:_SOME]):
        null = bootstrap_null(tests, y, spec, replications=99, seed=seed, progress=Progress())
        rates.append(_rates(tests, spec, y[None], null))
    return np.mean(rates, axis=0)


def gaussian() -> Iterator[str]:
    """Yield the section on size under the tests' own assumptions."""
    yield "## Gaussian random walks"
    yield paragraph(
        f"The range over all {len(TESTS)} tests, each trend, and T = 50, 100 and 250. A cell tests "
        f"{_MANY:,} walks, and has a standard error of 0.4."
    )
    settings: dict[str, tuple[Any, str, str]] = {
        "`lags=1`": (1, "ols", "paper"),
        '`lags="aic"`': ("aic", "ols", "paper"),
        '`lags="maic", detrend="gls", grid="wide"`': ("maic", "gls", "wide"),
    }
    rows = []
    for name, (lags, detrend, grid) in settings.items():
        trends = ("c", "ct") if detrend == "gls" else ("n", "c", "ct")
        tests = find_tests(TESTS, grid)
        rates = [
            simulated(tests, specify(T, trend, lags, None, detrend), walks("Gaussian", _MANY, T))
            for trend, T in product(trends, (50, 100, 250))
        ]
        rows.append([name, *(percent(f(rates), 1) for f in (np.min, np.mean, np.max))])
    yield table(["Options", "Lowest", "Mean", "Highest"], rows)


def warnings() -> Iterator[str]:
    """Yield the section on false rejections that carry no warning."""
    yield "## Warnings"
    yield paragraph(
        f"With the defaults, on {_SOME:,} walks a row: rejections, and after the stroke those that "
        "carry no warning. The last column is the largest share of series that get any warning. "
        "GARCH(1,1) has the coefficients 0.2 and 0.75."
    )
    rows = []
    kinds = [kind for kind in ERRORS if kind not in ("AR(0.5)", "MA(0.5)")]
    for kind, T in product([*kinds, "ESTAR"], (100, 300)):
        paths = _estar("Gaussian", _SOME, T) if kind == "ESTAR" else walks(kind, _SOME, T)
        found = nlroot.unit_root_tests(pd.DataFrame(paths.T), _SHOWN)
        found = found.assign(rejects=found["pvalue"] <= 0.05, warned=found["warnings"].map(bool))
        tests = [part for _, part in found.groupby("test", sort=False)]
        cells = [f"{percent(t.rejects)} / {percent(t.rejects & ~t.warned)}" for t in tests]
        name = f"{kind} (stationary)" if kind == "ESTAR" else kind
        rows.append([name, str(T), *cells, percent(max(t.warned.mean() for t in tests))])
    yield table(["Errors", "T", *(f"`{test}`" for test in _SHOWN), "Warned"], rows)


def remedies() -> Iterator[str]:
    """Yield the section on size and power once a warning's advice is taken."""
    yield "## Remedies"
    yield paragraph(
        f"T = 100 and {_MANY:,} series a row, or {_SOME:,} with 99 draws each for the bootstrap. "
        "Nothing but correcting it mends an outlier. The last rows are power, "
        "which the modified AIC costs, above all against fast adjustment."
    )
    tests = find_tests(_SHOWN)
    volatile = [kind for kind in ERRORS if kind.startswith(("σ", "GARCH", "t(3)", "One"))]
    # The errors, the trend, the lag rule, and whether the bootstrap is used.
    cases = [
        ("Drift of σ/4", "ct", "aic", False),
        *((kind, "c", "aic", True) for kind in volatile),
        *((kind, "c", "aic", False) for kind in ("AR(0.5)", "MA(0.5)")),
        ("MA(−0.8)", "c", "maic", False),
        ("MA(−0.8)", "c", "maic", True),
        ("σ falls to a third at 0.2 T", "c", "maic", True),
        *(("ESTAR", "c", lags, wild) for lags, wild in product(("aic", "maic"), (False, True))),
        *(("White noise", "c", lags, False) for lags in ("aic", "maic")),
    ]
    stationary = {
        "ESTAR": _estar("Gaussian", _MANY, 100),
        "White noise": errors("Gaussian", _MANY, 100),
    }
    rows = []
    for kind, trend, lags, wild in cases:
        if kind in stationary:
            name = f"{kind} (stationary)"
            paths = stationary[kind]
        else:
            name = kind
            paths = walks(kind, _MANY, 100)
        rejection_rates = bootstrapped if wild else simulated
        rates = rejection_rates(tests, specify(100, trend, lags, None), paths)
        rows.append([name, _options(trend, lags, wild), *(percent(rate, 1) for rate in rates)])
    yield table(["Errors", "Options", *(f"`{test}`" for test in _SHOWN)], rows)


def _options(trend: str, lags: str, wild: bool) -> str:
    """Write the options that differ from the defaults as code."""
    options = []
    if trend == "ct":
        options.append('trend="ct"')
    if lags == "maic":
        options.append('lags="maic"')
    if wild:
        options.append("bootstrap=True")
    return f"`{', '.join(options)}`" if options else ""


def procedures() -> Iterator[str]:
    """Yield the section on the power and size of whole procedures."""
    yield "## Whole procedures"
    alternatives: list[tuple[str, dict[str, float]]] = [
        ("ar", {"psi": 0.93}),
        ("estar", {"phi": -1, "gamma": 0.004}),
        ("tstar", {"phi": -0.3, "gamma": 0.1}),
        ("mtstar", {"gamma": 0.8, "k": 1.5, "sigma": 0.3, "phi": -0.15}),
        ("setar", {"phi1": 0.5, "phi2": 0.9, "r1": -5, "r2": 5}),
        ("setar", {"phi1": 0.9, "phi2": 0.95, "r1": -2, "r2": 2}),
        ("mrlstar", {"rho1": -0.3, "gamma": 10, "a": 0.3, "threshold": 8}),
    ]
    nulls = ("Drift of σ/4", "One value off by 10σ", "σ falls to a third at 0.2 T")
    yield paragraph(
        f"Each with the bootstrap, a constant and lags by AIC, at T = 200. Power is over "
        f"{len(alternatives)} designs like the contest's. The rest are walks. A cell has {_SOME:,} "
        "series, and `w_exp` its wide grid."
    )
    shocks = errors("Gaussian", _MANY, 400)
    tests = find_tests(("adf", "kss", "tau", "w_exp"), "wide")
    batches = [build_process(*design).paths(shocks)[:, 200:] for design in alternatives]
    batches += [walks(kind, _MANY, 200) for kind in nulls]
    rows = []
    for detrend in ("ols", "gls"):
        specification = specify(200, "c", "aic", None, detrend)
        rates = np.array([bootstrapped(tests, specification, paths) for paths in batches]).T
        for test, row in zip(tests, rates, strict=True):
            power = row[: len(alternatives)]
            sizes = row[len(alternatives) :]
            rows.append(
                [f"`{test}`, {detrend.upper()}", *map(percent, (power, min(power), *sizes))]
            )
    yield table(["Test", "Mean power", "Least power", *nulls], rows)


def model_tests() -> Iterator[str]:
    """Yield the section on linearity tests and diagnostics."""
    yield "## Linearity tests and diagnostics"
    yield paragraph(
        f"Plain, and after the stroke with `robust=True`, at T = 300. Linearity is tested on "
        f"{_SOME:,} AR(0.5) series, and the diagnostics on {_SOME:,} fits of a true ESTAR. The "
        f"test against Markov switching has {_FEW} series and 99 draws. Diagnostics test for ARCH "
        "too, which is there to be found. The last row is power, against a switching mean."
    )
    kinds = ("Gaussian", "GARCH", "σ falls to a third at 0.2 T", "t(3)")
    rows: dict[str, list[str]] = {}
    for kind in kinds:
        plain = _model_rates(kind, robust=False)
        robust = _model_rates(kind, robust=True)
        for test in plain:
            rows.setdefault(test, [test]).append(f"{plain[test]} / {robust[test]}")
    yield table(["Test", *kinds], rows.values())


def _estar(kind: str, count: int, length: int, **parameters: float) -> Floats:
    calm = stream(1, "size", "burn-in").standard_normal((count, 100))
    shocks = np.hstack([calm, errors(kind, count, length)])
    return build_process("estar", parameters or _ESTAR).paths(shocks)[:, 100:]


def _model_rates(kind: str, robust: bool) -> dict[str, str]:
    linear = build_process("ar", {"psi": 0.5}).paths(errors(kind, _SOME, 300))
    pvalues: dict[str, Any] = {}
    for test in ("terasvirta", "tstar", "mtstar", "lml"):
        pvalues[f"`{test}`"] = [
            nlroot.linearity_test(y, test, robust=robust).pvalue for y in linear
        ]
    paths = _estar(kind, _SOME, 300, psi=0.9, phi=-0.8, gamma=0.5)
    checks = pd.concat(
        nlroot.fit(y, "estar", trend="n", robust=robust).diagnostics() for y in paths
    )
    for name, part in checks.groupby("test", sort=False):
        if name != "no ARCH":
            pvalues[name[0].upper() + name[1:]] = part["pvalue"]
    pvalues["`estar_vs_markov_test`"] = [
        nlroot.estar_vs_markov_test(y, replications=99, seed=seed, robust=robust).pvalue
        for seed, y in enumerate(paths[:_FEW])
    ]
    means = {"mu1": 0, "mu2": 3, "phi": 0.5, "p11": 0.9, "p22": 0.9}
    shocks = np.hstack([errors(kind, _FEW, 300), stream(1, "states").standard_normal((_FEW, 300))])
    pvalues["The same, for a Markov process"] = [
        nlroot.estar_vs_markov_test(y, replications=99, seed=seed, robust=robust).pvalue
        for seed, y in enumerate(build_process("markov", means).paths(shocks))
    ]
    return {test: percent(np.asarray(values) <= 0.05) for test, values in pvalues.items()}


def monitor() -> Iterator[str]:
    """Yield the section on the monitor's false alarms."""
    yield "## The persistence monitor"
    rates = []
    for history, horizon in ((100, 300), (250, 500), (250, 1000), (250, 2000)):
        watch = MonitorDesign(history, horizon, history // 2, "b5", None)
        growth, null = calibrate(watch, 12_000, 0)
        for d in (0, 0.1, 0.2, 0.3, 0.4, 0.45):
            shocks = stream(1, "size", "monitor", str(d)).standard_normal((_MANY, 2 * horizon))
            detector, shape, estimate = watch.parts(Arfima(d).paths(shocks))
            peaks = np.log((detector / shape).max(axis=1)) - growth(estimate)
            rates.append(np.mean(peaks > np.quantile(null, 0.95)))
    yield paragraph(
        f"With d estimated, false alarms run from {percent(min(rates), 1)} to "
        f"{percent(max(rates), 1)}. That is on {_MANY:,} series of Gaussian fractional noise for "
        "each d from 0 to 0.45, with histories of 100 and 250 and horizons of 300 to 2,000."
    )
