import numpy as np
import pytest
import reference

from nlroot.core.statistics import threshold
from nlroot.core.statistics.sample import Sample


@pytest.fixture
def sample(rng):
    return Sample(rng.standard_normal(60).cumsum(), "c", 1)


def test_a_value_on_a_threshold_belongs_to_the_regime_below_it(sample):
    change, x, lagged = reference.pieces(sample.adjusted[0], 1)
    r1 = np.sort(x)[10]
    r2 = np.sort(x)[45]
    null, full = threshold.outer_ssr(sample, np.array([[r1]]), np.array([[r2]]))
    regimes = [np.where(x <= r1, x, 0), np.where(x > r2, x, 0)]
    assert null.item() == pytest.approx(reference.ssr(change, lagged))
    assert full.item() == pytest.approx(reference.ssr(change, lagged + regimes))


@pytest.mark.parametrize("corridor", [False, True])
def test_a_value_on_the_lower_radius_lies_within_the_corridor(sample, corridor):
    change, x, lagged = reference.pieces(sample.adjusted[0], 1)
    radius = -np.sort(x)[10]
    regimes = [np.where(abs(x) > radius, x, 0)]
    if corridor:
        regimes.append(np.where(abs(x) <= radius, x, 0))
    _, full = threshold.symmetric_ssr(sample, np.array([[radius]]), corridor)
    assert full.item() == pytest.approx(reference.ssr(change, lagged + regimes))
