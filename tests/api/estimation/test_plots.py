"""The fan chart's time axis, the titles, and saving a picture."""

import pandas as pd
import pytest
from matplotlib.figure import Figure

from nlroot.api.estimation.plots import plot_fan, plot_fit, plot_responses
from nlroot.api.hypothesis_tests.monitor_plot import plot_monitor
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


def test_dollar_signs_in_a_title_are_not_read_as_mathematics():
    title = "US$ per C$"
    y = pd.Series([1.0, 2.0, 3.0])
    table = pd.DataFrame(dict.fromkeys(["mean", "response", "lower", "upper"], y))
    of_fit = plot_fit(title, series=y, weights=y, residuals=y, weight_label="", delay=1, path=None)
    titles = [
        of_fit.get_suptitle(),
        plot_responses(title, {1: table}, 0.9, None).get_suptitle(),
        title_of(plot_fan(title, y, dict.fromkeys((0.95, 0.8, 0.5), table), None)),
        title_of(plot_monitor(title, y, y, None)),
    ]
    assert titles == [r"US\$ per C\$"] * 4


def title_of(figure):
    (axes,) = figure.axes
    return axes.get_title("left") or axes.get_title()
