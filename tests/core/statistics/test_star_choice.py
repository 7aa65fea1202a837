import numpy as np
import pytest
import reference

from nlroot.core.statistics.star_choice import AuxiliaryRegression


@pytest.mark.parametrize("delay", [1, 2])
def test_a_power_is_tested_by_f_beside_those_that_are_kept(rng, delay):
    y = rng.standard_normal(82)
    lag = y[1:-1]
    z = y[2 - delay : -delay]
    kept = [np.ones(80), lag, lag * z]
    tested = [lag * z**2]
    if delay == 2:  # z is not the lag, so its own powers enter too
        kept.append(z)
        tested.append(z**2)
    restricted = reference.ols(y[2:], kept)
    f, pvalue, dof = reference.ols(y[2:], kept + tested).compare_f_test(restricted)

    found = AuxiliaryRegression(y, order=1, delay=delay, rows=80, robust=False).test(
        [2], beside=[1]
    )
    assert (found.statistic, found.pvalue, found.dof) == pytest.approx((f, pvalue, dof))
    assert found.strength == pytest.approx(-np.log(pvalue))


def test_outcomes_are_still_ranked_where_the_p_value_underflows(rng):
    y = np.full(3000, 0.3)
    for t in range(1, len(y)):
        y[t] = 3.8 * y[t - 1] * (1 - y[t - 1])
    y += 0.01 * rng.standard_normal(len(y))
    short, long, longer = (
        AuxiliaryRegression(y, order=1, delay=1, rows=rows, robust=False).test([1])
        for rows in (100, 2000, 2900)
    )
    assert short.pvalue > long.pvalue == longer.pvalue == 0
    assert short.strength < long.strength < longer.strength
