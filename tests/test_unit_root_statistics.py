import numpy as np
import pytest
import reference

from nlroot.statistics import unit_root
from nlroot.statistics.sample import TRENDS, Sample

NAMES = ["df", "kss", "eg"]


@pytest.mark.parametrize("lags", [0, 2, [1, 4]])
@pytest.mark.parametrize("trend", TRENDS)
@pytest.mark.parametrize("name", NAMES)
def test_agrees_with_the_reference_at_any_level_and_unit(rng, name, trend, lags):
    walk = rng.standard_normal(120).cumsum()
    batch = [walk, walk + 100, walk * 1e-6, walk * 1e6]
    expected = [getattr(reference, name)(y, trend, lags) for y in batch]
    ours = getattr(unit_root, name)(Sample(batch, trend, lags))
    np.testing.assert_allclose(ours, expected, rtol=1e-7)
    np.testing.assert_allclose(ours[2:], ours[0], rtol=1e-7)


@pytest.mark.parametrize("name", NAMES)
def test_a_broken_series_gives_nan(rng, name):
    walk = rng.standard_normal(60).cumsum()
    batch = [np.full(60, 0.1), np.where(np.arange(60) == 9, np.nan, walk), walk]
    assert np.isnan(getattr(unit_root, name)(Sample(batch, "c", 1))).tolist() == [True, True, False]
