import numpy as np
import pytest
import reference
import statsmodels.api as sm

from nlroot import estar_vs_markov_test, simulate
from nlroot.models.star import StarModel, fit_star
from nlroot.models.star_checks import StarChecks
from nlroot.numerics.elementary import argument, cos_sin, exp, log1p
from nlroot.statistics import linearity, memory, mosum
from nlroot.statistics.sample import Sample


@pytest.fixture
def y():
    return simulate("tstar", 300, psi=0.7, phi=-0.5, gamma=1, seed=4)


def test_the_elementary_functions_are_accurate(rng):
    for x in rng.uniform(-600, 600, 300):
        assert exp(x) == pytest.approx(np.exp(x), rel=1e-15, abs=0)
    for x in [*10 ** rng.uniform(-20, 20, 300), *-rng.uniform(0, 1, 100)]:
        assert log1p(x) == pytest.approx(np.log1p(x), rel=2e-15, abs=0)
    for x, y in [*rng.standard_cauchy((300, 2)), (0.0, 0.0), (-1.0, 0.0), (0.0, -2.0)]:
        assert argument(x, y) == pytest.approx(np.arctan2(y, x), rel=2e-15, abs=0)
    for x in rng.uniform(-10, 10, 300):
        assert cos_sin(x) == pytest.approx((np.cos(x), np.sin(x)), abs=3e-15)


@pytest.mark.parametrize(("shift", "unit"), [(0, 1), (5, 1), (0, 1e-6), (0, 1e6)])
@pytest.mark.parametrize(
    ("powers", "intercept", "order", "delay"),
    [
        ((2, 4, 6), False, 1, 1),
        ((1, 2, 3, 4, 5, 6), False, 1, 1),
        ((1, 2, 3), True, 2, 2),
        ((1, 2, 3), True, 1, 3),
    ],
)
def test_linearity_expansions(y, shift, unit, powers, intercept, order, delay):
    x, skip = y + shift, max(order, delay)
    lags, z = [x[skip - j : -j] for j in range(1, order + 1)], x[skip - delay : -delay]
    ones = [np.ones_like(z)] * intercept
    tested = [w * z**power for w in lags + ones * (delay > order) for power in powers]
    expected = reference.wald(x[skip:], lags + ones, tested) / len(tested)
    options = {"even": powers[0] == 2, "intercept": intercept, "order": order, "delay": delay}
    assert linearity.expansion(unit * x, len(powers), **options).f[0] == pytest.approx(
        expected, 1e-7
    )


@pytest.mark.parametrize(("shift", "unit"), [(0, 1), (100, 1), (0, 1e-6), (0, 1e6)])
def test_wl_and_lml(y, shift, unit):
    x = y + shift
    wl = reference.ols(x[1:], [x[:-1], x[:-1] ** 2]).tvalues[1] ** 2
    assert linearity.wl(Sample(unit * x))[0] == pytest.approx(wl, 1e-7)
    change, level, lagged = reference.pieces(y, 1)
    null = [np.ones_like(level), level, *lagged]
    full, restricted = (
        reference.ols(change, [*null, level**2, level**3]),
        reference.ols(change, null),
    )
    assert linearity.lml(unit * x) == pytest.approx(
        len(level) * (1 - full.ssr / restricted.ssr), 1e-7
    )
    scores = full.model.exog * restricted.resid[:, None]
    robust = scores.sum(0) @ np.linalg.solve(scores.T @ scores, scores.sum(0))
    assert linearity.lml(unit * x, robust=True) == pytest.approx(robust, 1e-7)


def test_misspecification_tests_are_n_r_squared(y):
    fits, rival = fit_star(y, StarModel("t")), fit_star(y, StarModel("logistic"))
    x, gamma = y[:-1], fits.settings[0, 0]
    weight, logistic = 1 - (1 + x**2) ** -gamma, 1 / (1 + np.exp(-rival.settings[0, 0] * x))
    gradient = [x, x * weight, x * (1 - weight) * np.log1p(x**2)]
    errors, time = reference.ols(y[1:], gradient).resid, np.arange(1, 300) / 299

    def n_r_squared(tested, skip=0):
        null = [column[skip:] for column in gradient]
        response = reference.ols(errors[skip:], null).resid
        return len(response) * (1 - reference.ssr(response, null + tested) / (response @ response))

    checks = StarChecks(y[None], fits)
    expected = [
        (checks.against_lstar(), 2, n_r_squared([x * logistic, x**2 * logistic * (1 - logistic)])),
        (
            checks.serial_independence(2),
            2,
            n_r_squared([np.r_[[0] * q, errors[:-q]] for q in (1, 2)]),
        ),
        (
            checks.remaining_nonlinearity(2),
            3,
            n_r_squared([x[1:] * x[:-1] ** p for p in (2, 4, 6)], 1),
        ),
        (
            checks.parameter_constancy(),
            6,
            n_r_squared([w * time**p for w in gradient[:2] for p in (2, 4, 6)]),
        ),
    ]
    for test, dof, value in expected:
        assert (test.dof[0], test.statistic[0]) == (dof, pytest.approx(value, 1e-7))


def test_with_an_estimated_location_all_six_powers_are_tested(y):
    fits = fit_star(y, StarModel("t", locations=1))
    gradient, residuals = list(fits.gradient()[0]), fits.residuals[0]
    x, time = y[:-1], np.arange(1, 300) / 299

    def n_r_squared(tested, skip=0):
        null = [column[skip:] for column in gradient]
        response = reference.ols(residuals[skip:], null).resid
        return len(response) * (1 - reference.ssr(response, null + tested) / (response @ response))

    checks, powers = StarChecks(y[None], fits), range(1, 7)
    remaining, constancy = checks.remaining_nonlinearity(2), checks.parameter_constancy()
    assert (remaining.dof[0], constancy.dof[0]) == (6, 12)
    assert remaining.statistic[0] == pytest.approx(
        n_r_squared([x[1:] * x[:-1] ** p for p in powers], 1), 1e-6
    )
    assert constancy.statistic[0] == pytest.approx(
        n_r_squared([w * time**p for w in gradient[:2] for p in powers]), 1e-6
    )


def test_the_bootstrap_keeps_an_estar_and_rejects_a_switching_mean():
    def pvalues(process, **parameters):
        series = (simulate(process, 200, seed=seed, **parameters) for seed in range(5))
        return [estar_vs_markov_test(y, replications=99).pvalue for y in series]

    assert max(pvalues("markov", mu1=0, mu2=5, phi=0.5, p11=0.9, p22=0.9)) <= 0.02
    assert np.median(pvalues("estar", psi=0.95, phi=-0.55, gamma=1)) > 0.1


def test_the_log_periodogram_regression(y):
    frequencies = 2 * np.pi * np.arange(1, 18) / 300
    power = np.abs(np.exp(-1j * np.outer(frequencies, np.arange(300))) @ y) ** 2
    fit = sm.OLS(np.log(power), sm.add_constant(np.log(4 * np.sin(frequencies / 2) ** 2))).fit()
    assert memory.log_periodogram(y)[0] == pytest.approx(-fit.params[1])


def test_the_cusum_of_squares(y):
    forward, backward = (
        [x[:i].var() / np.sum(np.diff(x[:i]) ** 2) for i in range(60, 241)] for x in (y, y[::-1])
    )
    ratio, date = memory.cusum_of_squares(y + 50)
    assert (ratio, date) == (pytest.approx(min(forward) / min(backward)), 60 + np.argmin(forward))


def test_the_moving_sums_and_boundaries(y):
    expected = [
        abs(y[k - 50 : k].sum() - y[:100].sum() / 2) / 2 / 100**0.7 for k in range(101, 301)
    ]
    np.testing.assert_allclose(mosum.detector(y, 100, 50, 0.2, 2), expected)
    late = 2 * np.log(np.log(8))
    squares = {"b3": [4, 8 * late], "b4": [8, 8 * late], "b5": [2, late], "b6": [4, late]}
    for name, values in squares.items():
        assert mosum.boundary(name, np.array([2.0, 8.0])) ** 2 == pytest.approx(values)
