import numpy as np
import pytest
import reference

from nlroot import simulate
from nlroot.core.models.star import StarModel, fit_star
from nlroot.core.models.star_checks import StarChecks


@pytest.fixture
def y():
    return simulate("tstar", 300, psi=0.7, phi=-0.5, gamma=1, seed=4)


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
            n_r_squared([np.r_[np.zeros(q), errors[:-q]] for q in (1, 2)]),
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
    x, time = y[:-1], np.arange(1, 300) / 299
    gamma, _, c = fits.settings[0]
    base = 1 + (x - c) ** 2
    weight = 1 - base**-gamma
    # By psi, phi, gamma and c, each up to a constant factor.
    gradient = [x, x * weight, x * (1 - weight) * np.log(base), x * (1 - weight) * (x - c) / base]

    def n_r_squared(tested, skip=0):
        null = [column[skip:] for column in gradient]
        response = reference.ols(y[1 + skip :], null).resid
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
