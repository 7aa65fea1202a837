import numpy as np
import pytest
import reference

from nlroot import simulate
from nlroot.core.statistics import linearity
from nlroot.core.statistics.sample import Sample


@pytest.fixture
def y():
    return simulate("tstar", 300, psi=0.7, phi=-0.5, gamma=1, seed=4)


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
    x = y + shift
    skip = max(order, delay)
    lags = [x[skip - j : -j] for j in range(1, order + 1)]
    z = x[skip - delay : -delay]
    ones = [np.ones_like(z)] if intercept else []
    expanded = lags + ones if delay > order else lags
    tested = [w * z**power for w in expanded for power in powers]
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
    full = reference.ols(change, [*null, level**2, level**3])
    restricted = reference.ols(change, null)
    assert linearity.lml(unit * x) == pytest.approx(
        len(level) * (1 - full.ssr / restricted.ssr), 1e-7
    )
    scores = full.model.exog * restricted.resid[:, None]
    robust = scores.sum(0) @ np.linalg.solve(scores.T @ scores, scores.sum(0))
    assert linearity.lml(unit * x, robust=True) == pytest.approx(robust, 1e-7)


@pytest.mark.parametrize("delay", [1, 2])
def test_the_robust_expansion_is_wooldridges_test_of_the_same_terms(y, delay):
    response = y[delay:]
    lag = y[delay - 1 : -1]
    z = y[:-delay]
    ones = np.ones_like(z)
    tested = [lag * z, lag * z**2]
    if delay == 2:  # z is not the lag, so its own powers are tested too
        tested += [z, z**2]
    errors = reference.ols(response, [ones, lag]).resid
    scores = [errors * reference.ols(term, [ones, lag]).resid for term in tested]
    found = linearity.robust_expansion(y, 2, intercept=True, order=1, delay=delay)
    assert found.statistic[0] == pytest.approx(len(z) - reference.ssr(ones, scores))
    assert found.dof[0] == len(tested)
