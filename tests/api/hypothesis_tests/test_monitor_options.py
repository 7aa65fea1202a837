"""Each option of `monitor_persistence` and of its result changes what it should."""

import numpy as np
import pandas as pd
import pytest
from option_checks import checks

from nlroot import monitor_persistence, simulate


@pytest.fixture(scope="module")
def y():
    return simulate("arfima", 200, d=0.1)


def monitor(y, history=60, replications=600, **options):
    return monitor_persistence(y, history, replications=replications, **options)


@checks("monitor_persistence", "y", "history", "h")
@pytest.mark.parametrize(("history", "h", "window"), [(60, 0.5, 30), (80, 0.25, 20)])
def test_the_detector_is_a_moving_sum_over_that_share_of_the_history(y, history, h, window):
    past = y[:history]
    sums = pd.Series(y - past.mean()).rolling(window).sum()[history:]
    expected = sums.abs() / (past.std(ddof=1) * np.sqrt(history))
    np.testing.assert_allclose(monitor(y, history, h=h).detector, expected)


@checks("monitor_persistence", "horizon")
def test_a_fixed_horizon_keeps_the_boundary_as_data_arrive(y):
    final = monitor(y).boundary[:10]
    np.testing.assert_allclose(monitor(y[:70], horizon=200).boundary, final)
    assert (monitor(y[:70]).boundary < final).all()


@checks("monitor_persistence", "d")
def test_a_longer_known_memory_raises_the_boundary(y):
    short = monitor(y, d=0.0)
    long = monitor(y, d=0.4)
    assert (short.d, long.d) == (0.0, 0.4)
    assert (long.boundary > 2 * short.boundary).all()


@checks("monitor_persistence", "boundary")
@pytest.mark.parametrize("name", ["b3", "b4", "b5", "b6"])
def test_the_boundary_has_the_named_shape(y, name):
    t = np.arange(61, 201) / 60
    squared_shapes = {
        "b3": t * np.where(t > np.e, np.log(t), 1),
        "b4": t * np.where(t > np.e, np.log(t), t),
        "b5": np.where(t > np.e, np.log(t), 1),
        "b6": np.where(t > np.e, np.log(t), t),
    }
    scale = monitor(y, boundary=name).boundary / np.sqrt(squared_shapes[name])
    np.testing.assert_allclose(scale, scale.iloc[0])


@checks("monitor_persistence", "alpha")
def test_the_alarm_sounds_once_alpha_exceeds_the_pvalue(y):
    shifted = y + np.repeat([0, 0.6], 100)
    pvalue = monitor(shifted).pvalue
    assert monitor(shifted, alpha=0.7 * pvalue).alarm is None
    assert monitor(shifted, alpha=1.3 * pvalue).alarm is not None


@checks("monitor_persistence", "replications")
def test_the_pvalue_is_a_rank_among_so_many_replications(y):
    broken = y + np.repeat([0, 50], 100)
    assert monitor(broken, replications=120).pvalue == pytest.approx(1 / 121)


@checks("monitor_persistence", "seed")
def test_seed_moves_the_boundary_a_little_and_the_detector_not_at_all(y):
    first = monitor(y, seed=1)
    second = monitor(y, seed=2)
    assert second.detector.equals(first.detector)
    assert monitor(y, seed=1).boundary.equals(first.boundary)
    assert 0 < abs(second.boundary.iloc[0] / first.boundary.iloc[0] - 1) < 0.2


@checks("Monitored.plot", "path")
def test_the_picture_is_saved_at_the_path(y, tmp_path):
    monitor(y).plot(tmp_path / "monitor.svg")
    assert "<svg" in (tmp_path / "monitor.svg").read_text()
