import inspect

import numpy as np
import pytest
from scipy.special import expit

from nlroot import NlrootError, simulate
from nlroot.core.processes.catalogue import PROCESSES, build_process


def mrlstar_mean(y, before):
    low = expit(-3 * (y + 2))
    high = expit(3 * (y - 2))
    middle = 1 - low - high
    return (
        y
        + 0.3 * (y - before)
        + 0.4 * (high - low)
        + 0.1 * middle
        + y * (-0.3 * (low + high) + 0.02 * middle)
    )


def setar_mean(y, _):
    if y <= -1:
        return 0.5 * y
    if y > 2:
        return 0.9 * y
    return y


def two_locations(y, before):
    u = (before + 1) * (before - 0.5)
    return 0.9 * y + 0.1 * before + (-0.5 * y - 0.2 * before) * (1 - (1 + u * u + 1.5 * u) ** -0.8)


MEANS = [
    ("random_walk", {"rho": 0.5}, lambda y, before: y + 0.5 * (y - before)),
    ("ar", {"psi": 0.8}, lambda y, _: 0.8 * y),
    ("estar", {"phi": -1, "gamma": 0.1, "c": 1}, lambda y, _: y * np.exp(-0.1 * (y - 1) ** 2)),
    ("tstar", {"phi": -0.5, "gamma": 0.8}, lambda y, _: y - 0.5 * y * (1 - (1 + y * y) ** -0.8)),
    ("lstar", {"psi": 0.7, "phi": -0.5, "gamma": 2}, lambda y, _: y * (0.7 - 0.5 * expit(2 * y))),
    (
        "mtstar",
        {
            "psi": [0.9, 0.1],
            "phi": [-0.5, -0.2],
            "gamma": 0.8,
            "c": [-1, 0.5],
            "k": 1.5,
            "delay": 2,
        },
        two_locations,
    ),
    (
        "setar",
        {"phi1": 0.5, "phi2": 0.9, "r1": -1, "r2": 2},
        setar_mean,
    ),
    (
        "mrlstar",
        {"a": 0.3, "mu1": 0.4, "mu2": 0.1, "rho1": -0.3, "rho2": 0.02, "gamma": 3, "threshold": 2},
        mrlstar_mean,
    ),
]


@pytest.mark.parametrize(("name", "parameters", "mean"), MEANS)
def test_recursions_follow_their_equations(rng, name, parameters, mean):
    shocks = rng.standard_normal((3, 200))
    for path, errors in zip(build_process(name, parameters).paths(shocks), shocks, strict=True):
        y = [0.0, 0.0]
        for error in errors:
            y.append(mean(y[-1], y[-2]) + error)
        np.testing.assert_allclose(path, y[2:], atol=1e-10)


PARAMETERS = {name: parameters for name, parameters, _ in MEANS} | {
    "markov": {"mu1": 0, "mu2": 0, "phi": 0.5, "p11": 0.9, "p22": 0.8},
    "arfima": {"d": 0},
}
CONDITIONAL_MEANS = {name: mean for name, _, mean in MEANS} | {
    "markov": lambda y, _: 0.5 * y,
    "arfima": lambda y, _: 0,
}


@pytest.mark.parametrize("name", PROCESSES)
def test_sigma_is_the_standard_deviation_of_the_errors(name):
    scaled = {"sigma": 0.4} if "sigma" in inspect.signature(PROCESSES[name]).parameters else {}
    y = simulate(name, 5000, **PARAMETERS[name], **scaled)
    errors = [y[t] - CONDITIONAL_MEANS[name](y[t - 1], y[t - 2]) for t in range(2, len(y))]
    assert np.std(errors) == pytest.approx(scaled.get("sigma", 1), rel=0.04)


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("mtstar", {"phi": -0.5, "gamma": 1, "k": 4}, "k = 4 .* -2 < k < 2"),
        ("estar", {"phi": 0.1, "gamma": 1}, "phi = 0.1 .* stable"),
        ("estar", {"phi": -1}, "gamma .* which estar needs"),
        ("estar", {"phi": -1, "gamma": 1, "theta": 1}, "theta = 1 .* the parameters of estar"),
        ("estar", {"phi": -1, "gamma": float("nan")}, "gamma = nan .* finite"),
        ("lstar", {"phi": -0.5, "gamma": 1}, "psi = 1.0 .* stable"),
        ("setar", {"phi1": 0.5, "phi2": 0.5, "r1": 1, "r2": -1}, "r1 = 1"),
        ("garch", {}, "process = 'garch' .* random_walk"),
    ],
)
def test_inadmissible_parameters_are_named(name, parameters, message):
    with pytest.raises(NlrootError, match=message):
        simulate(name, 50, **parameters)


VALID = {
    "random_walk": {},
    "ar": {"psi": 0.5},
    "estar": {"phi": -0.5, "gamma": 1},
    "tstar": {"phi": -0.5, "gamma": 1},
    "mtstar": {"phi": -0.5, "gamma": 1},
    "setar": {"phi1": 0.5, "phi2": 0.5, "r1": 1, "r2": 1},
    "mrlstar": {"rho1": -0.5, "threshold": 1, "gamma": 1, "a": []},
    "markov": {"mu1": 0, "mu2": 1, "phi": 0.5, "p11": 0.9, "p22": 0.8},
    "arfima": {"d": 0},
}


@pytest.mark.parametrize(
    ("name", "parameter", "values"),
    [
        ("random_walk", "rho", [-1, 1]),
        ("ar", "psi", [-1, 1, [0.5], "0.5"]),
        ("estar", "phi", [0, -2, [-0.5, 0.1]]),
        ("estar", "gamma", [0]),
        ("estar", "c", [[], [0, np.inf]]),
        ("estar", "delay", [0, 1.5]),
        ("estar", "sigma", [0]),
        ("tstar", "k", [1]),
        ("mtstar", "k", [-2, 2]),
        ("setar", "phi1", [-1, 1]),
        ("setar", "phi2", [-1, 1]),
        ("setar", "sigma", [0]),
        ("mrlstar", "threshold", [0]),
        ("mrlstar", "rho1", [0, -2]),
        ("mrlstar", "sigma", [0]),
        ("markov", "phi", [-1, 1]),
        ("markov", "p11", [0, 1]),
        ("markov", "p22", [0, 1]),
        ("markov", "sigma", [0]),
        ("arfima", "d", [-0.5, 0.5, 1.5]),
    ],
)
def test_a_parameter_is_refused_at_the_edge_of_its_range(name, parameter, values):
    build_process(name, VALID[name])
    for value in values:
        with pytest.raises(NlrootError, match=f"^{parameter} = "):
            build_process(name, VALID[name] | {parameter: value})


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("estar", {"psi": [1, 0], "phi": [-0.5, 0.6], "gamma": 1}),
        ("mrlstar", {"rho1": -0.5, "threshold": 1, "gamma": 1, "a": 1.1}),
        ("lstar", {"phi": -0.5, "gamma": 1, "c": [-1, 0, 1]}),
    ],
)
def test_stability_depends_on_every_lag_and_location(name, parameters):
    with pytest.raises(NlrootError, match="stable"):
        build_process(name, parameters)


def test_a_double_logistic_process_may_have_a_unit_root_between_its_locations():
    assert build_process("lstar", {"phi": -0.5, "gamma": 1, "c": [-1, 1]}).base == (0, 1)
