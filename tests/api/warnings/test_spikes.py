"""Which values count as spikes, in a series whose other changes all have the size 1."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from nlroot.api.warnings.series import SeriesWarnings
from nlroot.api.warnings.spikes import remove_spikes

USUAL = 1 / stats.norm.ppf(0.75)
"""The robust standard deviation of changes of size 1."""


def zigzag(length=101):
    """Return 0, 1, 2, 1, 0, 1, 2 and so on."""
    return np.resize([0.0, 1.0, 2.0, 1.0], length)


def starts(y):
    _, spikes = remove_spikes(y)
    return [spike.start for spike in spikes]


def test_spikes_are_interpolated_and_listed_with_the_largest_first():
    y = zigzag()
    y[22] += 30
    y[61:64] += 50
    cleaned, spikes = remove_spikes(y)
    assert [(spike.start, spike.length) for spike in spikes] == [(61, 3), (22, 1)]
    assert cleaned[[22, 61, 62, 63]].tolist() == [1, 0, 0, 0]
    assert y[22] == 32


def test_a_drift_does_not_change_a_spikes_size():
    y = zigzag() + 40 * np.arange(101)
    y[22] += 30
    _, (spike,) = remove_spikes(y)
    assert spike.size == pytest.approx(31 / USUAL)


def test_at_most_ten_spikes_are_removed():
    y = zigzag(401)
    y[22:382:32] += 30
    assert len(starts(y)) == 10


@pytest.mark.parametrize("length", [41, 201])
def test_a_first_value_is_significant_at_one_per_cent_over_all_dates_and_lengths(length):
    z = stats.norm.isf(0.01 / 2 / 3 / length)
    limit = USUAL * z * (1 + z**2 / (4 * 0.37 * length))
    y = zigzag(length)
    y[0] = 1 - 0.995 * limit
    assert starts(y) == []
    y[0] = 1 - 1.005 * limit
    assert starts(y) == [0]


def test_a_volatile_spell_raises_the_limit_within_it():
    y = zigzag(201)
    y[100:140] *= 10
    y[[22, 122]] += 20
    assert starts(y) == [22]


def test_two_large_steps_in_one_direction_are_no_spike():
    y = zigzag()
    y[50:] += 30
    y[51:] += 30
    assert starts(y) == []


@pytest.mark.parametrize("position", [0, 50])
def test_a_spike_that_is_negligible_beside_the_other_changes_is_left(position):
    y = zigzag()
    y[position] += 30
    y[80:] += 1000
    assert starts(y) == []


def test_a_series_that_mostly_stands_still_has_no_spikes():
    y = np.zeros(50)
    y[20] = 5
    assert starts(y) == []


@pytest.mark.parametrize(
    ("count", "places"), [(2, "11, 31"), (3, "11, 31, 51"), (4, "11, 31, 51 and elsewhere")]
)
def test_the_three_largest_outliers_are_named(count, places):
    y = zigzag()
    y[[10, 30, 50, 70][:count]] += [60, 50, 40, 30][:count]
    labels = [f"<{number}>" for number in range(1, 102)]
    (warning,) = SeriesWarnings(pd.Series(y, labels)).outliers(harm="misleads")
    text = warning.replace("<", "").replace(">", "")
    assert text.startswith(f"There are outliers at {places}, up to 41 times")
