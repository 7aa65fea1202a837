"""Line charts, dot plots and heat maps, with their numbers read back off the axes."""

import numpy as np
import pandas as pd
import pytest

from nlroot.replication.exhibits.pictures import Chart, DotPlot, HeatMap
from nlroot.replication.report.charts import line_chart
from nlroot.replication.report.dot_plot import dot_plot
from nlroot.replication.report.heat_map import heat_map

POWERS = pd.DataFrame(
    [
        (200, "kss", 1, 30),
        (200, "kss", 2, 90),
        (200, "df", 1, 20),
        (200, "df", 2, 80),
        (50, "kss", 1, 10),
        (50, "kss", 2, 40),
        (50, "df", 1, 5),
        (50, "df", 2, 25),
    ],
    columns=["T", "test", "speed", "value"],
)


def power_chart(**options):
    return line_chart(Chart("speed", "Speed", "Power", panel="T", line="test", **options), POWERS)


def points(axes):
    return {line.get_label(): line.get_xydata().tolist() for line in axes.lines}


def words(texts):
    return [text.get_text() for text in texts]


def test_each_panel_has_its_own_lines_in_the_order_of_the_numbers():
    figure = power_chart()
    long, short = figure.axes
    assert (long.get_title(), short.get_title()) == ("$T = 200$", "$T = 50$")
    assert points(long) == {"KSS": [[1, 30], [2, 90]], "DF": [[1, 20], [2, 80]]}
    assert points(short) == {"KSS": [[1, 10], [2, 40]], "DF": [[1, 5], [2, 25]]}
    assert (figure.get_supxlabel(), figure.get_supylabel()) == ("Speed", "Power")
    assert words(figure.legends[0].texts) == ["KSS", "DF"]


def test_the_axes_have_the_declared_scales():
    axes = power_chart(log_x=True, y_range=(0, 103)).axes[1]
    assert (axes.get_xscale(), axes.get_yscale(), axes.get_ylim()) == ("log", "linear", (0, 103))
    long, short = power_chart(log_y=True, same_scale=True).axes
    assert (short.get_xscale(), short.get_yscale()) == ("linear", "log")
    assert long.get_ylim() == short.get_ylim()


def test_a_panel_may_have_its_own_axis_labels():
    long, short = power_chart(own_axes={200: ("Lag", "Share")}, x_labels={50: "Delay"}).axes
    assert (long.get_title(), long.get_xlabel(), long.get_ylabel()) == ("", "Lag", "Share")
    assert (short.get_title(), short.get_xlabel()) == ("$T = 50$", "Delay")


def test_events_are_drawn_in_the_periods_that_they_mark():
    numbers = pd.DataFrame(
        {"t": [1, 2, 3, 4], "value": [5, 6, 7, 8], "shift": [0, 1, 0, 0], "alarm": [1, 0, 0, 1]}
    )
    chart = Chart("t", "", "", events={"shift": "Break", "alarm": "Alarm"})
    figure = line_chart(chart, numbers)
    events = [(line.get_label(), list(line.get_xdata())) for line in figure.axes[0].lines[1:]]
    assert events == [("Break", [2, 2]), ("Alarm", [1, 1]), ("Alarm", [4, 4])]
    assert words(figure.legends[0].texts) == ["Break", "Alarm"]


def test_a_single_series_has_its_years_its_reference_line_and_no_legend():
    numbers = pd.DataFrame({"year": [1900, 2000], "value": [1, 3]})
    figure = line_chart(Chart("year", "Year", "Rate", reference=0), numbers)
    (axes,) = figure.axes
    series, reference = axes.lines
    assert series.get_xydata().tolist() == [[1900, 1], [2000, 3]]
    assert list(reference.get_ydata()) == [0, 0]
    assert axes.get_xlim() == pytest.approx((1897, 2003))
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Year", "Rate")
    assert not figure.legends


def test_the_background_is_shaded_only_where_the_line_is_above_its_level():
    numbers = pd.DataFrame({"t": [1, 2, 3, 4], "value": [0.1, 0.9, 0.5, 0.6], "kind": "regime"})
    chart = Chart("t", "", "", line="kind", shaded_above={"regime": 0.5})
    (shading,) = line_chart(chart, numbers).axes[0].collections
    (outline,) = shading.get_paths()
    shaded = [outline.contains_point((t, 0.5)) for t in (1.4, 1.6, 2.4, 2.6, 3.4, 3.6)]
    assert shaded == [False, True, True, False, False, True]


def test_a_heat_map_puts_each_number_in_its_row_and_column():
    numbers = POWERS.assign(row=POWERS["speed"].map({1: "slow", 2: "fast"}))
    long, short = heat_map(HeatMap("T", "row", "test"), numbers).axes
    assert (long.get_title(), short.get_title()) == ("$T = 200$", "$T = 50$")
    assert words(long.get_yticklabels()) == ["slow", "fast"]
    assert words(long.get_xticklabels()) == ["kss", "df"]
    assert long.images[0].get_array().tolist() == [[30, 20], [90, 80]]
    assert short.images[0].get_array().tolist() == [[10, 5], [40, 25]]
    assert short.images[0].get_clim() == (0, 100)
    written = {text.get_position(): (text.get_text(), text.get_color()) for text in long.texts}
    assert written == {
        (0, 0): ("30", "black"),
        (1, 0): ("20", "black"),
        (0, 1): ("90", "white"),
        (1, 1): ("80", "white"),
    }


def test_a_dot_plot_sets_each_p_value_against_the_level_of_its_row():
    numbers = pd.DataFrame(
        [
            ("one", "Yen", "level", 0.05),
            ("one", "Yen", "finite", 0.01),
            ("one", "Yen", "maic", 0.2),
            ("one", "Lira", "level", 0.1),
            ("one", "Lira", "finite", 0.3),
            ("two", "Mark", "level", 0.15),
            ("two", "Mark", "finite", 0.02),
            ("two", "Mark", "maic", 0.04),
        ],
        columns=["paper", "series", "check", "value"],
    )
    labels = {"one": "First paper", "finite": "Finite", "maic": "MAIC"}
    picture = DotPlot("paper", "series", "check", bar="level", x_label="p-value", labels=labels)
    figure = dot_plot(picture, numbers)
    first, second = figure.axes
    assert (first.get_title("right"), second.get_title("right")) == ("First paper", "two")
    assert words(first.get_yticklabels()) == ["Yen", "Lira"]
    assert [bar.get_width() for bar in first.patches] == [0.05, 0.1]
    assert points(first)["Finite"] == [[0.01, 0], [0.3, 1]]
    np.testing.assert_array_equal(points(first)["MAIC"], [[0.2, 0], [np.nan, 1]])
    assert points(second) == {"Finite": [[0.02, 0]], "MAIC": [[0.04, 0]]}
    assert (first.get_xscale(), first.get_xlabel()) == ("log", "p-value")
    assert first.yaxis_inverted()
    assert words(figure.legends[0].texts) == ["Finite", "MAIC", "Survives"]
