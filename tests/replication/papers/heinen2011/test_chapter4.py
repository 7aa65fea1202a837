import numpy as np
import pytest
from scipy.optimize import least_squares

from nlroot import simulate
from nlroot.core.models.non_nested import bootstrap_test
from nlroot.replication.exhibits.numbers import Number, Numbers
from nlroot.replication.papers.heinen2011.chapter4 import (
    claims,
    data,
    departures,
    designs,
    exchanged,
    processes,
)


def test_the_fit_with_a_fixed_increment_is_that_of_scipy():
    y = simulate("estar", 400, phi=-1, gamma=0.02)

    def errors(p):
        return y[1:] - y[:-1] * (p[0] + np.expm1(-p[1] * y[:-1] ** 2))

    expected = 2 * least_squares(errors, [1, 0.02]).cost
    assert departures.ssr_with_fixed_increment(y) == pytest.approx(expected, 1e-7)


def test_a_switching_mean_is_recovered():
    truth = {"mu1": -0.1, "mu2": 0.2, "p11": 0.95, "p22": 0.8, "sigma": 0.05}
    found = departures.switching_mean(simulate("markov", 1500, phi=0, **truth))
    assert found == pytest.approx(truth, rel=0.08)


def bootstrapped(process):
    return designs.Bootstrapped(
        process=process, length=100, burn_in=0, bootstrap_draws=39, batch_size=10
    )


def test_the_bootstrap_stops_early_only_where_it_cannot_reject(rng):
    estar = processes.estar(psi=0.95, phi=-0.55, gamma=1, c=1)
    msar = processes.msar(mu1=1, mu2=9, phi=0.85, p11=0.9, p22=0.9)
    series = [
        *estar.paths(rng.standard_normal((4, 100))),
        *msar.paths(rng.standard_normal((2, 200))),
    ]
    counts = []
    for y in series:
        stopped = bootstrapped(estar).test(y, np.random.default_rng(1))
        whole = bootstrap_test(y, designs.ESTAR, 39, np.random.default_rng(1))
        counts.append(len(stopped.draws))
        if whole.pvalue <= 0.1:
            assert stopped.pvalue == whole.pvalue
        else:
            assert stopped.pvalue > 0.1
    assert (min(counts), max(counts)) == (10, 39)


def test_equation_4_21_as_printed(rng):
    process = processes.literal_msar(mu1=1, mu2=5, phi=0.85, p11=0.9, p22=0.9)
    shocks = rng.standard_normal((1, 400))
    y = process.paths(shocks)[0]
    means = (y[1:] - shocks[0, 1:200]) / 0.85 - y[:-1]
    assert set(means.round(9)) == {1, 5}


def test_the_exchanged_test_draws_from_the_fitted_switching_model(rng):
    y = simulate("markov", 1000, mu1=10, mu2=14, phi=0.3, p11=0.95, p22=0.95, sigma=0.5)
    drawn = exchanged.draws_under_switching(y, 50, rng)
    assert drawn.shape == (50, 1000)
    np.testing.assert_allclose(drawn.mean(axis=1), 0, atol=1e-12)
    assert drawn.std() == pytest.approx(y.std(), rel=0.1)
    assert np.diff(drawn).std() == pytest.approx(np.diff(y).std(), rel=0.1)


def decision(table, country, statistic, critical_value):
    return [
        Number(table, {"country": country, "quantity": "statistic"}, statistic),
        Number(table, {"country": country, "quantity": "critical_value"}, critical_value),
    ]


def test_europe_is_judged_by_the_test_of_the_thesis_and_the_exchanged_one_is_quoted():
    thesis = "table4_3"
    other = "table4_3_exchanged"
    by_table = {
        thesis: decision(thesis, "france", 0, -1) + decision(thesis, "uk", -2, -1),
        other: decision(other, "france", 0, 1) + decision(other, "uk", -2, 1),
    }
    (condition,) = claims.europe_is_smooth.rule(Numbers(by_table))
    assert [check.supports for check in condition.checks] == [True, False]
    assert "0 of the 2" in condition.remark

    del by_table[other]
    (condition,) = claims.europe_is_smooth.rule(Numbers(by_table))
    assert condition.remark == ""


def test_only_the_short_series_is_a_substitute():
    substitutes = [country for country in data.SWITCHING_COUNTRIES if data.stand_in(country)]
    assert substitutes == ["brazil"]
