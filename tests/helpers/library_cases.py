"""The calls of the library whose outputs are pinned. Each case fills one transcript."""

from functools import partial
from pathlib import Path

import fixed_files
import fixed_series as fixed
import numpy as np
import pandas as pd
from pin_comparison import ARITHMETIC, SEARCH

import nlroot
from nlroot.core.statistics.catalogue import TESTS

FEW = 99
"""The fewest replications that the library accepts."""
OUTCOME = ("statistic", "pvalue", "critical_values", "lags", "nobs", "specification", "method")
ESTIMATES = ("params", "std_errors", "sigma", "loglik", "weights", "converged", "at_bound")
WARNINGS = ("warnings",)
PATHS = {"horizon": 30, "replications": 100}

# Each model is fitted to a series that suits it, so that its search has one clear end.
MODELS = {
    "ar": fixed.LINEAR,
    "tar": fixed.LOGISTIC,
    "setar": fixed.BAND,
    "estar": fixed.EXPONENTIAL,
    "tstar": fixed.EXPONENTIAL,
    "mtstar": fixed.EXPONENTIAL,
    "lstar": fixed.LOGISTIC,
    "mrlstar": fixed.BAND,
    "markov": fixed.SWITCHING,
}
SMOOTH = ("estar", "tstar", "mtstar", "lstar", "mrlstar")
"""Metropolis chains trace their intervals, and magnify the small differences between searches."""
WITH_REGIMES = (*SMOOTH, "tar", "setar")
"""Their bands rest on draws of the model. Those start from the chains and from a QR factor, whose
signs are a matter of rounding where two regimes share no observation."""


def printed(pin, result):
    """Record each way in which a result shows itself."""
    summary = pin.call(result.summary)
    pin.call(result._repr_html_)
    pin.show("str is the summary", str(result) == summary)
    pin.show("repr is the summary", repr(result) == summary)


def each_unit_root_test(pin):
    for test in TESTS:
        result = pin.call(nlroot.unit_root_test, fixed.LAGGED, test, lags=1, replications=FEW)
    printed(pin, result)


def unit_root_options(pin):
    outcome = partial(pin.attributes, OUTCOME, nlroot.unit_root_test, replications=FEW)
    for rule in ("aic", "bic", "t", "maic", 0, 3):
        outcome(fixed.LAGGED, lags=rule)
    outcome(fixed.LAGGED, lags="t", max_lags=2, seed=5)
    for trend in ("n", "c", "ct"):
        outcome(fixed.LAGGED, "adf", trend=trend)
        outcome(fixed.LAGGED, trend=trend, bootstrap=True)
    for trend in ("c", "ct"):
        outcome(fixed.LAGGED, trend=trend, detrend="gls")
    outcome(fixed.LAGGED, "adf", detrend="gls", lags="maic", bootstrap=True)
    outcome(fixed.BAND, "w_sup", lags=0, grid="wide")
    pin.attributes(OUTCOME, nlroot.unit_root_test, fixed.WALK, lags=0)
    pin.attributes(OUTCOME, nlroot.unit_root_test, fixed.WALK, lags=0, bootstrap=True)


def kinds_of_input(pin):
    padded = fixed.with_added(fixed.OUTLIER, "padded", {0: np.nan, -1: np.nan})
    backwards = fixed.OUTLIERS[::-1].rename("backwards")
    years = fixed.OUTLIER.set_axis(range(1900, 2020)).rename("years")
    for y in (fixed.OUTLIER.tolist(), fixed.OUTLIER.to_numpy(), padded, backwards, years):
        result = nlroot.unit_root_test(y, lags=0, replications=FEW)
        pin.call(result.summary)


def variance_ratio(y):
    return np.var(y) / np.var(np.diff(y))


def correlations(rows, lags):
    return -(rows[:, lags:] * rows[:, :-lags]).sum(axis=1) / (rows**2).sum(axis=1)


def own_functions(pin):
    test = partial(pin.call, nlroot.unit_root_test, fixed.LAGGED, replications=FEW)
    test(variance_ratio, tail="lower")
    test(correlations, tail="upper", batch=True, lags=2)


def tables_of_tests(pin):
    late = fixed.with_added(fixed.LOUDER, "late", {0: np.nan, 1: np.nan})
    table = pd.concat([fixed.quarterly(fixed.LAGGED), late], axis=1)
    tests = partial(pin.call, nlroot.unit_root_tests, replications=FEW)
    tests(table)
    tests(table[["lagged"]], "all", trend="ct", lags=2, bootstrap=True)
    tests(table[["lagged"]], "all", trend="n", lags=0, seed=1)
    tests(table, ["adf", "kss"], lags="maic", max_lags=5, detrend="gls", progress=False)
    tests(table, "w_sup", lags="bic", grid="wide")
    long = table.rename_axis("quarter").reset_index().melt("quarter", var_name="country")
    tests(long.dropna(), "kss", lags="t")


def linearity_tests(pin):
    outcome = partial(pin.attributes, OUTCOME, nlroot.linearity_test, fixed.BAND)
    for test in ("terasvirta", "tstar", "mtstar", "lml"):
        result = pin.call(nlroot.linearity_test, fixed.EXPONENTIAL, test)
        outcome(test, order=2, robust=True)
    printed(pin, result)
    outcome(order=2, delay=2)
    outcome("tstar", demean=False)
    outcome("mtstar", locations=2)


def estar_against_markov(pin):
    test = partial(pin.call, nlroot.estar_vs_markov_test, replications=FEW)
    printed(pin, test(fixed.SWITCHING[:60]))
    test(fixed.EXPONENTIAL[:60], robust=True, seed=1)


def monitoring(pin):
    monitor = partial(pin.call, nlroot.monitor_persistence, replications=199)
    watched = monitor(fixed.MORE_PERSISTENT, 70)
    printed(pin, watched)
    pin.call(watched.plot, "monitor.png")
    pin.show("file starts", Path("monitor.png").read_bytes()[:4])
    for boundary in ("b3", "b4", "b5", "b6"):
        watched = monitor(fixed.NOISE, 60, horizon=150, h=0.25, d=0.1, boundary=boundary)
    pin.call(watched.summary)
    monitor(fixed.NOISE, 60, alpha=0.2, seed=3)


def fitted_model(model, pin):
    # The logistic series changes regime at zero, and not at its mean.
    trend = "n" if MODELS[model] is fixed.LOGISTIC else "c"
    fitted = pin.call(nlroot.fit, MODELS[model], model, trend=trend)
    pin.call(fitted.diagnostics)
    pin.call(fitted.half_life, **PATHS)
    pin.call(fitted.half_life, -0.5, history=0, **PATHS)
    pin.call(fitted.impulse_response, horizon=4, replications=100)
    pin.call(fitted.plot)
    with pin.roughly(model in SMOOTH):
        printed(pin, fitted)
        pin.call(fitted.conf_int)
        pin.call(fitted.to_latex)
    with pin.roughly(model in WITH_REGIMES):
        pin.call(fitted.half_life_interval, **PATHS)
        pin.call(fitted.impulse_response, horizon=2, replications=100, level=0.9)
    forecast(pin, fitted)


def forecast(pin, fitted):
    with pin.roughly(fitted.model in WITH_REGIMES):
        frame = pin.call(fitted.forecast, 2, level=0.8)
    pin.show("mean", frame["mean"])


def fit_options(pin):
    estimates = partial(pin.attributes, ESTIMATES, nlroot.fit)
    fits = [
        estimates(fixed.LAGGED, "ar", order=3, intercept=True, robust=True),
        estimates(fixed.RISING, "ar", trend="ct"),
        estimates(fixed.LAGGED, "tar", order=2, delay=2, intercept=True, trim=0.15),
        estimates(fixed.BAND, "setar", trend="n", order=2, symmetric=True, robust=True),
        estimates(fixed.EXPONENTIAL, "estar", trend="n", unit_root=True, robust=True),
        estimates(fixed.EXPONENTIAL, "estar", order=2, locations=1),
        estimates(fixed.LOGISTIC, "lstar", trend="n", locations=1, trim=0.1),
        estimates(fixed.BAND, "mrlstar", order=2, trim=0.1),
        estimates(fixed.SWITCHING, "markov", trend="n", order=2),
    ]
    for fitted in fits:
        with pin.roughly(fitted.model in SMOOTH):
            pin.call(fitted.summary)
        pin.call(fitted.diagnostics, 2)
        forecast(pin, fitted)


def method_options(pin):
    smooth = nlroot.fit(fixed.EXPONENTIAL, "estar")
    pin.call(smooth.diagnostics, 2, robust=True)
    pin.call(smooth.impulse_response, -2, history=1.5, horizon=4, replications=100, seed=1)
    pin.call(smooth.half_life, 0.2, history=0, seed=1, **PATHS)
    linear = nlroot.fit(fixed.LAGGED, "ar", order=2)
    pin.call(linear.conf_int, 0.8)
    pin.call(linear.half_life_interval, 0.2, history=0, seed=1, level=0.5, **PATHS)
    pin.call(linear.forecast, 3, replications=200, seed=1)
    pin.call(linear.to_latex, "Prices & 5% of wages", "tab:own")
    persistent = nlroot.fit(fixed.WALK, "ar", order=2)
    pin.call(persistent.half_life)
    pin.call(persistent.half_life, horizon=2)
    pin.call(persistent.impulse_response, history=[1, 2], horizon=3)


def plots(pin):
    fitted = nlroot.fit(fixed.LOGISTIC, "ar")
    pin.call(fitted.plot, "fit.svg")
    pin.call(fitted.plot_impulse_response, "irf.png", -2, history=1, horizon=3, level=0.8, seed=1)
    pin.call(fitted.plot_forecast, "fan.pdf", 3, seed=1)
    pin.call(nlroot.fit(fixed.LINEAR, "ar").plot_forecast)
    pin.call(nlroot.fit(fixed.SWITCHING, "markov").plot_impulse_response, horizon=4)
    for name in ("fit.svg", "irf.png", "fan.pdf"):
        pin.show(f"{name} starts", Path(name).read_bytes()[:4])


def selection(pin):
    for y in (fixed.LINEAR, fixed.LOGISTIC, fixed.EXPONENTIAL):
        chosen = pin.call(nlroot.select_model, y)
        printed(pin, chosen)
        pin.attributes(("model", "params", "loglik"), chosen.fit)
    pin.call(nlroot.select_model, fixed.LAGGED, trend="ct", criterion="aic", max_order=6)
    pin.call(nlroot.select_model, fixed.BAND, trend="n", max_delay=2, alpha=0.2, robust=True)
    # The two sequences of tests disagree about this series.
    pin.call(nlroot.select_model(fixed.JUMP, alpha=0.5).summary)


def simulations(pin):
    simulate = partial(pin.call, nlroot.simulate)
    simulate("random_walk", 50)
    simulate("random_walk", 50, rho=0.4, seed=1, burn_in=10)
    simulate("ar", 50, psi=0.5)
    for process in ("estar", "tstar", "lstar", "mtstar"):
        simulate(process, 50, psi=0.9, phi=-0.6, gamma=0.8)
        simulate(process, 50, psi=[0.6, 0.2], phi=[-0.5, 0.1], gamma=2, c=0.5, delay=2, sigma=0.5)
    simulate("estar", 50, phi=-0.5, gamma=0.1, burn_in=0)
    simulate("mtstar", 50, phi=-0.6, gamma=0.8, k=1)
    simulate("setar", 50, phi1=0.5, phi2=0.8, r1=-1, r2=2)
    simulate("setar", 50, phi1=0.5, phi2=0.8, r1=-1, r2=2, phi0=0.3, sigma=2)
    simulate("mrlstar", 50, rho1=-0.4, threshold=1.5, gamma=4)
    simulate("mrlstar", 50, rho1=-0.4, threshold=1, gamma=4, mu1=0.3, mu2=0.1, rho2=-0.1, a=[0.2])
    simulate("markov", 50, mu1=0, mu2=3, phi=0.4, p11=0.9, p22=0.8, sigma=0.5)
    for d in (-0.3, 0.3, 1.2):
        simulate("arfima", 50, d=d)


def unit_root_warnings(pin):
    warnings = partial(pin.attributes, WARNINGS, nlroot.unit_root_test, lags=0, replications=FEW)
    for y in fixed.AWKWARD:
        warnings(y)
    warnings(fixed.FAR_FROM_ZERO, trend="n")
    warnings(fixed.RISING, trend="ct")
    warnings(fixed.EXPLOSIVE, trend="ct")
    warnings(fixed.LOUDER, bootstrap=True)
    warnings(fixed.NOISY_WALK, lags="maic")
    warnings(fixed.STRAYING, "f_nl")


def model_warnings(pin):
    warnings = partial(pin.attributes, WARNINGS)
    for y in (fixed.WALK, fixed.RISING, fixed.OUTLIERS, fixed.LOUDER, fixed.PEGGED):
        warnings(nlroot.linearity_test, y)
        warnings(nlroot.fit, y, "ar")
    warnings(nlroot.linearity_test, fixed.LOUDER, robust=True)
    warnings(nlroot.select_model, fixed.WALK)
    warnings(nlroot.fit, fixed.LOUDER, "ar", robust=True)
    warnings(nlroot.fit, fixed.FAR_FROM_ZERO, "ar", trend="n")
    warnings(nlroot.fit, fixed.EXPLOSIVE, "ar")
    warnings(nlroot.fit, fixed.OUTLIERS, "tar")
    warnings(nlroot.fit, fixed.LOUDER, "markov")
    warnings(nlroot.fit, fixed.OUTLIERS, "markov")


def monitor_warnings(pin):
    warnings = partial(pin.attributes, WARNINGS, nlroot.monitor_persistence, replications=FEW)
    changes = fixed.NOISE.diff().rename("changes")
    for y in (fixed.WALK, changes, fixed.OUTLIERS, fixed.LOUDER):
        warnings(y, 110)
    warnings(fixed.WALK, 110, d=0)


def reading(pin):
    fixed_files.write_data_files()
    read = partial(pin.call, nlroot.read_series)
    for name in ("quarters.csv", "german.csv", "wide.csv", "panel.csv", "faulty.csv"):
        read(name)
    read("quarters.csv", ["walk", "l*"], start="1985Q2", end=1986)
    read("panel.csv", "AAA+cpi", log=True)
    read("months.csv", frequency="annual")
    read("months.csv", frequency="quarterly", aggregate="last", end=1990)
    read("months.csv", frequency="monthly", aggregate="mean", end="1990-03")
    read("book.xlsx", sheet="rounded", end="1990-03")
    for order in ("dmy", "mdy"):
        read("days.csv", date_order=order)
    for mark in (".", ","):
        read("marks.csv", decimal=mark)

    refusal = partial(pin.refusal, nlroot.read_series)
    for name in ("absent.csv", "empty.csv", "book.xlsx"):
        refusal(name)
    for column in ("gap", "words", "god"):
        refusal("faulty.csv", column)
    refusal("faulty.csv", "negative", log=True)
    refusal("quarters.csv", frequency="monthly")
    refusal("quarters.csv", start="soon")


def exchange_rates(pin):
    rates = nlroot.real_exchange_rates
    with fixed_files.invented_mirror():
        pin.call(rates, ["germany", "JP"], folder="kept")
        pin.call(rates, "France,Iceland", "uk", start="1998-11", end="1999-02", folder="kept")
    with fixed_files.invented_bis():
        pin.call(rates, "Japan", "GBR", start=2020, current=True, folder="kept")
    pin.refusal(rates, "Germny", folder="kept")
    pin.refusal(rates, "us", folder="kept")
    pin.refusal(rates, "japan", start=2000, end=1990, folder="kept")
    pin.refusal(rates, "japan", start="soon", folder="kept")
    pin.refusal(rates, "japan", current=True, folder="kept")


def refusals_of_tests(pin):
    unit_root = partial(pin.refusal, nlroot.unit_root_test)
    for y in (fixed.SHORT, fixed.CONSTANT, fixed.GAP, fixed.INFINITE, "text", np.ones((30, 2))):
        unit_root(y)
    unit_root(fixed.STRAIGHT, trend="ct")
    unit_root(fixed.WALK, "ks")
    unit_root(fixed.WALK, variance_ratio)
    for option, value in (
        ("trend", "quadratic"),
        ("lags", -1),
        ("lags", "hq"),
        ("lags", 100),
        ("max_lags", 100),
        ("detrend", "wls"),
        ("grid", "fine"),
        ("replications", 10),
        ("seed", -1),
        ("tail", "upper"),
    ):
        unit_root(fixed.WALK, **{option: value})
    pin.refusal(nlroot.unit_root_tests, fixed.CONSTANT.to_frame())
    pin.refusal(nlroot.linearity_test, fixed.WALK, "reset")
    pin.refusal(nlroot.linearity_test, fixed.WALK, "lml", delay=2)
    pin.refusal(nlroot.linearity_test, fixed.WALK, locations=2)
    pin.refusal(nlroot.linearity_test, fixed.WALK[:25], order=8)
    pin.refusal(nlroot.estar_vs_markov_test, fixed.LINEAR, replications=10)
    monitor = partial(pin.refusal, nlroot.monitor_persistence, fixed.NOISE)
    monitor(10)
    monitor(120)
    for option, value in (("horizon", 100), ("h", 2), ("d", 0.7), ("boundary", "b9"), ("alpha", 1)):
        monitor(60, **{option: value})


def refusals_of_models(pin):
    fit = partial(pin.refusal, nlroot.fit, fixed.LINEAR)
    fit("star")
    fit("ar", delay=2)
    fit("ar", order=0)
    fit("estar", locations=4)
    fit("tar", trim=0.5)
    fit("markov", robust=True)
    pin.refusal(nlroot.fit, fixed.LINEAR[:25], "ar", order=8)
    fitted = nlroot.fit(fixed.LINEAR, "ar")
    pin.refusal(fitted.conf_int, 95)
    pin.refusal(fitted.diagnostics, 100)
    pin.refusal(fitted.forecast, 0)
    pin.refusal(fitted.impulse_response, 0)
    pin.refusal(fitted.half_life, history="high")
    pin.refusal(fitted.plot, "fit.bmp")
    select = partial(pin.refusal, nlroot.select_model, fixed.LINEAR)
    select(criterion="hq")
    select(max_order=20)
    select(alpha=5)
    simulate = partial(pin.refusal, nlroot.simulate)
    simulate("garch", 50)
    simulate("ar", 0, psi=0.5)
    simulate("ar", 50)
    simulate("ar", 50, psi=0.5, theta=1)
    simulate("estar", 50, phi=0.5, gamma=1)
    simulate("arfima", 50, d=0.5)


CASES = {
    "unit_root_test": (each_unit_root_test, ARITHMETIC),
    "unit_root_options": (unit_root_options, ARITHMETIC),
    "kinds_of_input": (kinds_of_input, ARITHMETIC),
    "own_functions": (own_functions, ARITHMETIC),
    "unit_root_tests": (tables_of_tests, ARITHMETIC),
    "linearity_test": (linearity_tests, ARITHMETIC),
    "estar_vs_markov_test": (estar_against_markov, SEARCH),
    "monitor_persistence": (monitoring, ARITHMETIC),
    "fit_options": (fit_options, SEARCH),
    "method_options": (method_options, SEARCH),
    "plots": (plots, SEARCH),
    "select_model": (selection, SEARCH),
    "simulate": (simulations, ARITHMETIC),
    "unit_root_warnings": (unit_root_warnings, ARITHMETIC),
    "model_warnings": (model_warnings, ARITHMETIC),
    "monitor_warnings": (monitor_warnings, ARITHMETIC),
    "read_series": (reading, ARITHMETIC),
    "real_exchange_rates": (exchange_rates, ARITHMETIC),
    "refusals_of_tests": (refusals_of_tests, ARITHMETIC),
    "refusals_of_models": (refusals_of_models, ARITHMETIC),
}
"""By the name of each pin, the function that fills it and its relative tolerance."""

# Least squares solves these, at most over a grid of thresholds.
for _model in ("ar", "tar", "setar"):
    CASES[f"fit_{_model}"] = (partial(fitted_model, _model), ARITHMETIC)
for _model in (*SMOOTH, "markov"):
    CASES[f"fit_{_model}"] = (partial(fitted_model, _model), SEARCH)
