"""How an experiment's rejection rates are drawn: as a heat map, and as power curves."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from nlroot.core.statistics.catalogue import BATTERY
from nlroot.replication.exhibits.labels import label
from nlroot.replication.exhibits.pictures import Chart, HeatMap
from nlroot.replication.extensions.alternatives import family_markup, parameters_markup
from nlroot.replication.extensions.experiment_tests import ExperimentTest
from nlroot.replication.extensions.own_files import FileStatistic

MOST_CURVES = 6
"""The most tests that a panel of power curves shows."""


def drawn_tests(tests: Mapping[str, ExperimentTest]) -> list[str]:
    """Return the names of the tests whose power curves are drawn.

    If there are too many, the library's default battery and the user's own tests are preferred,
    as long as that leaves two to compare.
    """
    names = list(tests)
    if len(names) <= MOST_CURVES:
        return names
    preferred = []
    for name, entry in tests.items():
        if name in BATTERY or isinstance(entry.test.statistic, FileStatistic):
            preferred.append(name)
    if len(preferred) > 1:
        return preferred[-MOST_CURVES:]
    return names[:MOST_CURVES]


def heat_map(numbers: pd.DataFrame, labels: Mapping[str, str]) -> tuple[HeatMap, pd.DataFrame]:
    """Return a map with a row for each alternative and a column for each test, and its numbers."""
    rows = [f"{family_markup(row)} {labels[row['varied']]}" for row in numbers.to_dict("records")]
    picture = HeatMap(panel="T", row="row", column="test")
    return picture, numbers.assign(row=rows, test=numbers["test"].map(labels))


def power_curves(
    numbers: pd.DataFrame, test_labels: Mapping[str, str]
) -> tuple[Chart, pd.DataFrame]:
    """Return a chart with a line for each test, and its numbers.

    The lines run over a family's last varied parameter, or over T if none varies. Each combination
    of the others has a panel.
    """
    panels = []
    positions = []
    x_labels = {}
    for row in numbers.to_dict("records"):
        varied = ["T", *_varied_names(row)]
        on_x_axis = varied.pop()
        panel = family_markup(row)
        if varied:
            panel += f", {parameters_markup(row, varied)}"
        panels.append(panel)
        positions.append(row[on_x_axis])
        x_labels[panel] = label(on_x_axis, {})

    # A panel's name is markup already, so it is its own label.
    panel_labels = {panel: panel for panel in panels}
    chart = Chart(
        x="x",
        x_label="",
        y_label="Rejections, per cent",
        panel="panel",
        line="test",
        columns=3,
        same_scale=True,
        y_range=(0, 103),  # leaves room above a line at 100
        labels={**panel_labels, **test_labels},
        x_labels=x_labels,
    )
    return chart, numbers.assign(panel=panels, x=positions)


def _varied_names(row: Mapping[str, Any]) -> list[str]:
    """Return the names in a row's setting: phi and gamma for "phi=-1;gamma=0.1"."""
    return [part.split("=")[0] for part in row["varied"].split(";") if part]
