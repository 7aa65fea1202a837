"""The fan chart's time axis, and saving a picture."""

import pandas as pd
import pytest
from matplotlib.figure import Figure

from nlroot.api.estimation.plots import plot_fan
from nlroot.api.plotting import save_if_asked


@pytest.mark.parametrize(
    ("labels", "past_times", "fan_times"),
    [(["a", "b", "c"], [-2, -1, 0], [0, 1, 2]), ([7, 8, 9], [7, 8, 9], [9, 10, 11])],
)
def test_periods_are_counted_from_the_last_value_if_its_label_cannot_be_continued(
    labels, past_times, fan_times
):
    past = pd.Series([1.0, 2.0, 3.0], labels)
    table = pd.DataFrame({"mean": [4.0, 5.0], "lower": 0.0, "upper": 9.0}, [10, 11])
    figure = plot_fan("Fan", past, dict.fromkeys((0.95, 0.8, 0.5), table), None)
    past_line, mean_line = figure.axes[0].lines
    assert list(past_line.get_xdata()) == past_times
    assert list(mean_line.get_xdata()) == fan_times
    assert list(mean_line.get_ydata()) == [3, 4, 5]


def test_the_files_ending_may_be_in_capitals(tmp_path):
    save_if_asked(Figure(), tmp_path / "EMPTY.SVG")
    assert "<svg" in (tmp_path / "EMPTY.SVG").read_text()
