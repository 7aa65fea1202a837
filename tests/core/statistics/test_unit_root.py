import numpy as np
import pytest
import reference

from nlroot.core.statistics import sup_tests, threshold, unit_root
from nlroot.core.statistics.catalogue import TESTS
from nlroot.core.statistics.sample import TRENDS, Sample

pytestmark = pytest.mark.parametrize("trend", TRENDS)


@pytest.fixture
def batch(rng):
    """A walk, the same far from zero, and the same in tiny and huge units."""
    walk = rng.standard_normal(90).cumsum()
    return [walk, walk + 100, walk * 1e-6, walk * 1e6]


STATISTICS = {name: test.statistic for name, test in TESTS.items()} | {
    "df": unit_root.df,
    "sup_lrh_uncentred": sup_tests.sup_lrh_uncentred,
}


@pytest.mark.parametrize("lags", [0, 2, (1, 4)])
@pytest.mark.parametrize("name", STATISTICS)
def test_every_statistic_equals_its_reference(batch, name, trend, lags):
    expected = [getattr(reference, name)(y, trend, lags) for y in batch[:2]]
    ours = STATISTICS[name](Sample(batch, trend, lags))
    np.testing.assert_allclose(ours[:2], expected, rtol=1e-7)
    np.testing.assert_allclose(ours[2:], ours[0], rtol=1e-7)


@pytest.mark.parametrize("name", TESTS)
def test_white_noise_lies_in_the_tail_that_rejects(rng, name, trend):
    shocks = rng.standard_normal((10, 200))
    noise, walks = (TESTS[name].statistic(Sample(y, trend)) for y in (shocks, shocks.cumsum(1)))
    if TESTS[name].tail == "lower":
        assert noise.max() < walks.min()
    else:
        assert noise.min() > walks.max()


def test_tau_ignores_a_cube_of_the_wrong_sign(rng, trend):
    walks = rng.standard_normal((200, 40)).cumsum(axis=1).cumsum(axis=1)
    tau, wald = (test(Sample(walks, trend)) for test in (unit_root.tau, unit_root.f2))
    wrong = np.argmax(wald - tau)
    assert tau[wrong] < wald[wrong] - 0.01
    assert tau[wrong] == pytest.approx(reference.tau(walks[wrong], trend, 0), rel=1e-7)


def test_the_exponential_average_does_not_overflow(rng, trend):
    sample = Sample(rng.standard_normal(5000), trend)
    assert (
        1500 < threshold.w_avg(sample)[0] < threshold.w_exp(sample)[0] < threshold.w_sup(sample)[0]
    )


@pytest.mark.parametrize("name", TESTS)
def test_a_broken_series_gives_nan(rng, name, trend):
    walk = rng.standard_normal(60).cumsum()
    batch = [np.full(60, 0.1), np.where(np.arange(60) == 9, np.nan, walk), walk]
    with np.errstate(invalid="ignore"):
        values = TESTS[name].statistic(Sample(batch, trend, 1))
    assert np.isnan(values).tolist() == [True, True, False]
