"""Line charts from tidy numbers: the form that nearly every figure takes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import pandas as pd
from matplotlib.figure import Figure

from nlroot.report import style
from nlroot.report.cells import shown_key
from nlroot.report.labels import heading


@dataclass(frozen=True)
class Chart:
    """Plots the column `value` against `x`, split into panels and lines by two more columns.

    `own_axes` gives a panel its own x and y labels in place of a title.
    """

    x: str
    x_label: str
    y_label: str
    panel: str = ""
    line: str = ""
    columns: int = 2
    same_scale: bool = False
    reference: float | None = None
    log_x: bool = False
    log_y: bool = False
    y_range: tuple[float, float] | None = None
    labels: Mapping[str, str] = field(default_factory=dict)
    own_axes: Mapping[str, tuple[str, str]] = field(default_factory=dict)

    def __call__(self, numbers: pd.DataFrame) -> Figure:
        parts = list(self._split(numbers, self.panel))
        columns = min(self.columns, len(parts))
        height = 1.45 if columns > 2 else 2.5 if len(parts) == columns else 1.7
        figure, panels = style.panels(len(parts), columns, height, sharey=self.same_scale)
        for axes, (name, title, rows) in zip(panels, parts, strict=True):
            lines = list(self._split(rows, self.line))
            for _, label, points in lines:
                width = 0.8 if len(points) > 150 and self.x == "year" else None
                axes.plot(
                    points[self.x], points["value"], label=label * (len(lines) > 1), linewidth=width
                )
            if self.reference is not None:
                style.reference_line(axes, self.reference)
            if self.log_x:
                axes.set_xscale("log")
            if self.log_y:
                axes.set_yscale("log")
            if self.y_range:
                axes.set_ylim(self.y_range)
            if self.x == "year":
                style.year_axis(axes, numbers["year"].min(), numbers["year"].max())
            if name in self.own_axes:
                axes.set(xlabel=self.own_axes[name][0], ylabel=self.own_axes[name][1])
            else:
                axes.set_title(title)
        self._label(figure)
        return figure

    def _label(self, figure: Figure) -> None:
        first, *others = figure.axes
        if not others and not self.own_axes:
            first.set(xlabel=self.x_label, ylabel=self.y_label)
        elif not self.own_axes:
            figure.supylabel(self.y_label, fontsize="medium")
            if self.x_label:
                figure.supxlabel(self.x_label, fontsize="medium")
        lines = {line.get_label(): line for axes in figure.axes for line in axes.lines}
        named = {
            str(label): line for label, line in lines.items() if not str(label).startswith("_")
        }
        if len(named) > 1:
            figure.legend(
                named.values(), named, loc="outside upper center", ncols=min(len(named), 6)
            )

    def _split(self, numbers: pd.DataFrame, key: str) -> Iterator[tuple[str, str, pd.DataFrame]]:
        if not key:
            yield "", "", numbers
            return
        for value, rows in numbers.groupby(key, sort=False):
            yield (
                value,
                heading(key, shown_key(value), self.labels),
                rows,
            )
