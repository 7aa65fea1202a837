import numpy as np
import pytest

from nlroot import NlrootError
from nlroot.core.statistics.sample import Sample


def test_the_residuals_keep_their_units_and_the_adjusted_series_has_none(rng):
    y = 50 + 7 * rng.standard_normal(40).cumsum()
    time = np.arange(40)
    expected = y - np.polyval(np.polyfit(time, y, 1), time)
    sample = Sample(y, "ct")
    assert sample.residuals[0] == pytest.approx(expected)
    assert np.mean(sample.adjusted**2) == pytest.approx(1)


def test_an_exact_line_is_no_series_once_it_is_de_trended():
    assert np.isnan(Sample(1 + 0.3 * np.arange(40), "ct").adjusted).all()


def test_the_lags_must_leave_more_rows_than_themselves():
    assert Sample(np.arange(10.0), lags=4).rows == 5
    with pytest.raises(NlrootError, match="fewer than half"):
        Sample(np.arange(9.0), lags=4)
    with pytest.raises(NlrootError, match="positive whole numbers"):
        Sample(np.arange(9.0), lags=[0, 1])
