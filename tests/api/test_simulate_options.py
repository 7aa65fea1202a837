"""Each option of `simulate`, and each parameter of each process, enters as its equation says."""

import inspect

import numpy as np
import pytest
from option_checks import checks
from scipy.special import expit

from nlroot import simulate
from nlroot.core.processes.catalogue import PROCESSES

# No value is a default and no two are equal, so one that is ignored or swapped is noticed.
STAR = {"psi": [0.7, 0.1], "phi": [-0.9, 0.2], "gamma": 0.8, "c": 0.4, "delay": 2, "sigma": 1.5}
PARAMETERS = {
    "random_walk": {"rho": 0.4},
    "ar": {"psi": 0.6},
    "estar": STAR,
    "tstar": STAR,
    "lstar": STAR,
    "mtstar": STAR | {"k": 1.2},
    "setar": {"phi1": 0.3, "phi2": 0.6, "r1": -1, "r2": 0.5, "phi0": 0.9, "sigma": 1.5},
    "mrlstar": {
        "rho1": -0.5,
        "threshold": 1.2,
        "gamma": 3,
        "mu1": 0.3,
        "mu2": 0.1,
        "rho2": -0.05,
        "a": [0.2],
        "sigma": 1.5,
    },
    "markov": {"mu1": -20, "mu2": 30, "phi": 0.5, "p11": 0.9, "p22": 0.7, "sigma": 1.5},
    "arfima": {"d": 0.2},
}


def star_mean(last, before, weight):
    return (0.7 - 0.9 * weight) * last + (0.1 + 0.2 * weight) * before


def estar_mean(last, before):
    return star_mean(last, before, 1 - np.exp(-0.8 * (before - 0.4) ** 2))


def tstar_mean(last, before):
    return star_mean(last, before, 1 - (1 + (before - 0.4) ** 2) ** -0.8)


def lstar_mean(last, before):
    return star_mean(last, before, expit(0.8 * (before - 0.4)))


def mtstar_mean(last, before):
    distance = before - 0.4
    return star_mean(last, before, 1 - (1 + distance**2 + 1.2 * distance) ** -0.8)


def setar_mean(last, before):
    return np.select([last <= -1, last > 0.5], [0.3, 0.6], 0.9) * last


def mrlstar_mean(last, before):
    lower = expit(-3 * (last + 1.2))
    upper = expit(3 * (last - 1.2))
    middle = 1 - lower - upper
    intercept = 0.3 * (upper - lower) + 0.1 * middle
    slope = -0.5 * (lower + upper) - 0.05 * middle
    return last + 0.2 * (last - before) + intercept + slope * last


CONDITIONAL_MEANS = {
    "random_walk": lambda last, before: last + 0.4 * (last - before),
    "ar": lambda last, before: 0.6 * last,
    "estar": estar_mean,
    "tstar": tstar_mean,
    "lstar": lstar_mean,
    "mtstar": mtstar_mean,
    "setar": setar_mean,
    "mrlstar": mrlstar_mean,
}


def test_every_parameter_of_every_process_is_checked():
    assert set(PROCESSES) == {*CONDITIONAL_MEANS, "markov", "arfima"}
    for process, build in PROCESSES.items():
        accepted = set(inspect.signature(build).parameters)
        if process != "mtstar":
            accepted.discard("k")  # the other STAR processes refuse it
        assert set(PARAMETERS[process]) == accepted, process


@checks("simulate", "process", "parameters")
@pytest.mark.parametrize("process", CONDITIONAL_MEANS)
def test_a_process_follows_its_equation(process):
    parameters = PARAMETERS[process]
    y = simulate(process, 200, burn_in=0, **parameters)
    shocks = simulate("ar", 200, burn_in=0, psi=0)
    errors = y[2:] - CONDITIONAL_MEANS[process](y[1:-1], y[:-2])
    np.testing.assert_allclose(errors, parameters.get("sigma", 1) * shocks[2:], atol=1e-9)


@checks("simulate", "parameters")
def test_markov_has_its_means_its_chain_and_its_autoregression():
    y = simulate("markov", 50_000, **PARAMETERS["markov"])
    second = y > 5  # the means are so far apart that the state can be seen
    assert [y[~second].mean(), y[second].mean()] == pytest.approx([-20, 30], abs=0.1)
    assert 1 - second[1:][~second[:-1]].mean() == pytest.approx(0.9, abs=0.02)
    assert second[1:][second[:-1]].mean() == pytest.approx(0.7, abs=0.02)
    deviations = y - np.where(second, 30, -20)
    assert np.corrcoef(deviations[1:], deviations[:-1])[0, 1] == pytest.approx(0.5, abs=0.02)
    assert np.std(deviations[1:] - 0.5 * deviations[:-1]) == pytest.approx(1.5, abs=0.02)


@checks("simulate", "parameters")
def test_arfima_has_the_first_autocorrelation_of_its_memory():
    y = simulate("arfima", 50_000, **PARAMETERS["arfima"])
    assert np.corrcoef(y[1:], y[:-1])[0, 1] == pytest.approx(0.2 / (1 - 0.2), abs=0.02)


@checks("simulate", "length")
@pytest.mark.parametrize("process", PARAMETERS)
def test_length_is_the_number_of_values(process):
    assert simulate(process, 37, **PARAMETERS[process]).shape == (37,)


@checks("simulate", "seed")
def test_a_seed_repeats_its_series_and_another_is_independent():
    noise = simulate("ar", 2000, psi=0, seed=1)
    np.testing.assert_array_equal(simulate("ar", 2000, psi=0, seed=1), noise)
    assert abs(np.corrcoef(simulate("ar", 2000, psi=0, seed=2), noise)[0, 1]) < 0.1


@checks("simulate", "burn_in")
@pytest.mark.parametrize(("process", "default"), [("ar", 200), ("random_walk", 0)])
def test_burn_in_drops_the_first_values(process, default):
    parameters = PARAMETERS[process]
    whole = simulate(process, 300, burn_in=0, **parameters)
    np.testing.assert_allclose(simulate(process, 293, burn_in=7, **parameters), whole[7:])
    np.testing.assert_allclose(simulate(process, 300 - default, **parameters), whole[default:])
